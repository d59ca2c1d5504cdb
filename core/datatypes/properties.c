// The axioms about data properties, and what follows from them for each property.
#include "core/datatypes/solver.h"

Status data_solver_open(Store *store, DataSolver **solver) {
    TRY(NEW_OWNER(store->arena.heap, *solver));
    (*solver)->store = store;
    (*solver)->version = 1;
    const Status status = datatypes_open(store, &(*solver)->datatypes);
    if (status != STATUS_OK) {
        data_solver_close(*solver);
        *solver = NULL;
    }
    return status;
}

void data_solver_close(DataSolver *solver) {
    if (!solver)
        return;
    datatypes_close(solver->datatypes);
    arena_free_owner(&solver->arena);
}

Datatypes *data_solver_datatypes(DataSolver *solver) {
    return solver->datatypes;
}

bool data_solver_takes(Op op) {
    return op >= OP_SUB_DATA_PROPERTY && op <= OP_DATATYPE_DEFINITION && op != OP_DATA_DOMAIN;
}

static Status told_property(DataSolver *solver, Expr name, DataProperty **property) {
    const uint32_t index = leaf_index(solver->store, name);
    assert(expr_op(solver->store, name) == OP_DATA_PROPERTY);
    if (index >= solver->properties.count)
        TRY(VEC_RESIZE(&solver->arena, &solver->properties, index + 1));
    if (!solver->properties.at[index])
        TRY(NEW(&solver->arena, solver->properties.at[index], 1));
    *property = solver->properties.at[index];
    (*property)->name = name;
    return STATUS_OK;
}

static Status tell_of_operand(DataSolver *solver, Expr axiom, uint32_t position) {
    const IdSpan operands = expr_operands(solver->store, axiom);
    DataProperty *property;
    TRY(told_property(solver, operands.at[position], &property));
    switch (expr_op(solver->store, axiom)) {
    case OP_DISJOINT_DATA_PROPERTIES:
        return VEC_PUSH(&solver->arena, &property->sides, (Link){axiom, position});
    case OP_DATA_RANGE:
        return VEC_PUSH(&solver->arena, &property->ranges, operands.at[1]);
    case OP_DATA_FUNCTIONAL:
        property->functional = true;
        return STATUS_OK;
    default: // equivalent properties make a ring
        return VEC_PUSH(&solver->arena, &property->parents,
                        operands.at[(position + 1) % operands.count]);
    }
}

Status data_solver_tell(DataSolver *solver, Task *task, Expr axiom, bool *accepted) {
    const Op op = expr_op(solver->store, axiom);
    const bool of_each = op == OP_EQUIVALENT_DATA_PROPERTIES || op == OP_DISJOINT_DATA_PROPERTIES;
    assert(data_solver_takes(op));
    solver->version++;
    solver->verdicts.count = 0;
    *accepted = true;
    if (op == OP_DATATYPE_DEFINITION)
        return datatypes_define(solver->datatypes, task, axiom, accepted);
    for (uint32_t i = 0; i < (of_each ? expr_operands(solver->store, axiom).count : 1); i++)
        TRY(tell_of_operand(solver, axiom, i));
    return task_tick(task);
}

bool sides_clash(const Links *a, const Links *b) {
    VEC_EACH (const Link, x, a)
        VEC_EACH (const Link, y, b)
            if (x->from == y->from && x->to != y->to)
                return true;
    return false;
}

// A search upward, which stops at the properties that `top` implies unless that is NULL.
static Status find_supers(DataSolver *solver, DataProperty *property, const DataProperty *top) {
    Exprs *supers = &property->supers;
    supers->count = property->all_sides.count = 0;
    TRY(VEC_PUSH(&solver->arena, supers, property->name));
    for (uint32_t i = 0; i < supers->count; i++) {
        DataProperty *super;
        TRY(told_property(solver, supers->at[i], &super));
        TRY(task_spend(solver->task, 1 + super->parents.count * supers->count / 256));
        VEC_EACH (const Link, side, &super->sides)
            TRY(VEC_PUSH(&solver->arena, &property->all_sides, *side));
        VEC_EACH (const Expr, parent, &super->parents)
            if (!ids_contain(supers->at, supers->count, *parent) &&
                !(top && ids_contain(top->supers.at, top->supers.count, *parent)))
                TRY(VEC_PUSH(&solver->arena, supers, *parent));
    }
    return STATUS_OK;
}

static Status derive(DataSolver *solver, DataProperty *property) {
    DataProperty *top = property;
    if (property->name != EXPR_TOP_DATA_PROPERTY)
        TRY(solver_property(solver, EXPR_TOP_DATA_PROPERTY, &top));
    TRY(find_supers(solver, property, top == property ? NULL : top));
    property->universal = ids_contain(top->supers.at, top->supers.count, property->name);
    property->empty =
        ids_contain(property->supers.at, property->supers.count, EXPR_BOTTOM_DATA_PROPERTY) ||
        sides_clash(&property->all_sides, &property->all_sides) ||
        sides_clash(&property->all_sides, &top->all_sides);
    property->version = solver->version;
    property->question = solver->question - 1;
    return STATUS_OK;
}

Status solver_property(DataSolver *solver, Expr name, DataProperty **found) {
    TRY(told_property(solver, name, found));
    DataProperty *property = *found;
    if (property->version != solver->version)
        TRY(derive(solver, property));
    if (property->question != solver->question) {
        property->question = solver->question;
        property->last_pair = property->known_pair = property->group = ID_NONE;
        property->counted = property->functional;
    }
    return STATUS_OK;
}

Status data_solver_supers(DataSolver *solver, Task *task, Expr property, IdSpan *supers) {
    DataProperty *known;
    solver->task = task;
    TRY(solver_property(solver, property, &known));
    *supers = ids_span(&known->supers);
    return STATUS_OK;
}

// A universal property has all values, so a restriction on it speaks of the size of its range.
static Status fails_universally(DataSolver *solver, DataRestriction restriction, bool *fails) {
    RangeSize size;
    TRY(ranges_count(solver->datatypes, solver->task,
                     &(SignedRange){restriction.range, restriction.negated}, 1, restriction.n + 1,
                     &size));
    *fails = restriction.at_most ? size.at_least > restriction.n : size.at_most < restriction.n;
    return STATUS_OK;
}

static Status check_axioms(DataSolver *solver) {
    DataProperty *top, *super;
    TRY(solver_property(solver, EXPR_TOP_DATA_PROPERTY, &top));
    bool fails = top->empty;
    for (uint32_t i = 0; i < top->supers.count && !fails; i++) {
        TRY(told_property(solver, top->supers.at[i], &super));
        fails = super->functional;
        for (uint32_t j = 0; j < super->ranges.count && !fails; j++)
            TRY(fails_universally(
                solver, (DataRestriction){super->name, super->ranges.at[j], 0, true, true},
                &fails));
    }
    solver->has_no_element = fails;
    solver->checked_version = solver->version;
    return STATUS_OK;
}

Status solver_check_universal(DataSolver *solver) {
    if (solver->checked_version != solver->version)
        TRY(check_axioms(solver));
    solver->refuted = solver->has_no_element;
    for (uint32_t i = 0; i < solver->asked->count && !solver->refuted; i++) {
        DataProperty *property;
        bool fails = false;
        TRY(solver_property(solver, solver->asked->restrictions[i].property, &property));
        if (property->universal)
            TRY(fails_universally(solver, solver->asked->restrictions[i], &fails));
        if (fails)
            TRY(solver_blame(solver, i));
    }
    return STATUS_OK;
}
