// Sets up a group for counting: its generators, its constraints and the cells of their ranges.
//
// Stated and denied values are no constraints. They only label cells, so that thousands of them
// make a few cells and no more rows.
#include "core/datatypes/counting.h"

typedef struct Labeller {
    Map row_of; // canonical literal →
    Exprs literals;
    VEC(uint64_t) rows;
} Labeller;

static uint32_t generator_position(const Counting *counting, Expr property) {
    for (uint32_t i = 0; i < counting->generators.count; i++)
        if (counting->generators.at[i]->name == property)
            return i;
    return ID_NONE;
}

static Status find_generators(Counting *counting, const DataRestrictions *group) {
    Arena *arena = &counting->call.arena;
    VEC_EACH (const DataRestriction, restriction, group) {
        DataProperty *property;
        TRY(task_spend(counting->call.task, 1 + counting->generators.count / 64));
        TRY(solver_property(counting->solver, restriction->property, &property));
        if (!restriction->at_most && generator_position(counting, property->name) == ID_NONE)
            TRY(VEC_PUSH(arena, &counting->generators, property));
    }
    const uint32_t count = counting->generators.count;
    counting->words = bit_words(count + 1);
    TRY(NEW(arena, counting->disjoint, (count + 1) * counting->words));
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < count; j++) {
            TRY(task_tick(counting->call.task));
            if (sides_clash(&counting->generators.at[i]->all_sides,
                            &counting->generators.at[j]->all_sides))
                bit_set(counting->disjoint + i * counting->words, j);
        }
    return STATUS_OK;
}

static void add_below(const Counting *counting, Expr property, Generators set) {
    for (uint32_t i = 0; i < counting->generators.count; i++) {
        const Exprs *supers = &counting->generators.at[i]->supers;
        if (ids_contain(supers->at, supers->count, property))
            bit_set(set, i);
    }
}

static Status add_constraint(Counting *counting, DataRestriction restriction) {
    Arena *arena = &counting->call.arena;
    Partition *partition = &counting->partition;
    Constraint constraint = {.restriction = restriction};
    Range *range;
    TRY(NEW(arena, constraint.below, counting->words));
    add_below(counting, restriction.property, constraint.below);
    TRY(range_compile(&counting->call, restriction.range, &range));
    TRY(VEC_PUSH(arena, &partition->ranges, range));
    if (!restriction.at_most) {
        partition->spaces |= restriction.negated ? ALL_SPACES : range->spaces;
        partition->bound = add_capped(partition->bound, restriction.n, INT32_MAX / 2);
    }
    return VEC_PUSH(arena, &counting->constraints, constraint);
}

// A range D is ≤0 p.¬D, and functionality is ≤1 p.Literal.
static Status add_axioms(Counting *counting) {
    Exprs reached = {0};
    for (uint32_t i = 0; i < counting->generators.count; i++) {
        const Exprs *supers = &counting->generators.at[i]->supers;
        TRY(ids_append(&counting->call.arena, &reached, supers->at, supers->count));
    }
    ids_sort_unique(&reached);
    VEC_EACH (const Expr, name, &reached) {
        DataProperty *property;
        TRY(solver_property(counting->solver, *name, &property));
        VEC_EACH (const Expr, range, &property->ranges)
            TRY(add_constraint(counting, (DataRestriction){*name, *range, 0, true, true}));
        if (property->functional)
            TRY(add_constraint(counting,
                               (DataRestriction){*name, EXPR_RDFS_LITERAL, 1, true, false}));
    }
    return STATUS_OK;
}

static Status add_restriction(Counting *counting, Labeller *labeller,
                              const DataRestriction *restriction) {
    Call *call = &counting->call;
    const Expr value = restriction_value(call->store, restriction);
    LiteralInfo info = {.space = VALUES_OPAQUE};
    if (value)
        TRY(literal_inspect(call->datatypes, call->task, value, &info));
    if (info.space == VALUES_OPAQUE)
        return add_constraint(counting, *restriction);
    if (map_get(&labeller->row_of, info.canonical) == ID_NONE) {
        TRY(map_put(&call->arena, &labeller->row_of, info.canonical, labeller->rows.count));
        TRY(VEC_PUSH(&call->arena, &labeller->literals, info.canonical));
        TRY(VEC_RESIZE(&call->arena, &labeller->rows, labeller->rows.count + 2 * counting->words));
    }
    Generators row = labeller->rows.at + map_get(&labeller->row_of, info.canonical);
    if (restriction->at_most) {
        add_below(counting, restriction->property, row + counting->words);
    } else {
        bit_set(row, generator_position(counting, restriction->property));
        counting->partition.spaces |= SPACE_BIT(info.space);
    }
    return STATUS_OK;
}

static Status add_label(Counting *counting, Expr literal, Generators row, bool avoid) {
    const DataQuestion *asked = counting->solver->asked;
    Arena *arena = &counting->call.arena;
    uint32_t *cells, label;
    if (avoid && generators_meet(counting, row, row) && asked->rejects(asked->context, literal))
        for (size_t i = 0; i < counting->words; i++)
            row[counting->words + i] |= ~row[i];
    TRY(NEW_COPY(arena, cells, row, counting->labels.rows.width));
    TRY(row_number(arena, &counting->labels, cells, &label));
    return VEC_PUSH(arena, &counting->partition.labels, (Link){literal, label + 1});
}

Status counting_set_up(Counting *counting, const DataRestrictions *group, bool avoid) {
    Labeller labeller = {0};
    TRY(find_generators(counting, group));
    counting->labels.rows.width = (uint32_t)(4 * counting->words);
    VEC_EACH (const DataRestriction, restriction, group)
        TRY(add_restriction(counting, &labeller, restriction));
    TRY(add_axioms(counting));
    for (uint32_t i = 0; i < labeller.literals.count; i++)
        TRY(add_label(counting, labeller.literals.at[i], labeller.rows.at + 2 * counting->words * i,
                      avoid));
    return partition_build(&counting->call, &counting->partition);
}

bool cell_is_stated(const Counting *counting, uint32_t cell) {
    const uint32_t label = counting->partition.cells.at[cell].label;
    for (size_t i = 0; label && i < 2 * counting->words; i++)
        if (row_set_at(&counting->labels, label - 1)[i])
            return true;
    return false;
}
