// Answers a question. Values for two properties can be chosen apart unless a property above both is
// counted, or properties above them are disjoint. So each group that these tie together is decided
// by itself, and its verdict is kept: many elements ask the same.
#include "core/datatypes/solver.h"

enum { LONGEST_KEPT = 64, MOST_VERDICT_WORDS = 1 << 18, MOST_TRIALS = 400, ROOMY_MAP = 256 };

static Status node_of(DataSolver *solver, DataProperty *property, uint32_t *node) {
    if (property->group == ID_NONE) {
        TRY(VEC_PUSH(&solver->arena, &solver->groups, solver->groups.count));
        property->group = solver->groups.count - 1;
    }
    *node = set_root(solver->groups.at, property->group);
    return STATUS_OK;
}

static Status tie(DataSolver *solver, DataProperty *property, Expr name) {
    DataProperty *other;
    uint32_t a, b;
    TRY(solver_property(solver, name, &other));
    TRY(node_of(solver, property, &a));
    TRY(node_of(solver, other, &b));
    solver->groups.at[a] = b;
    return task_tick(solver->task);
}

// The first property of a disjointness axiom stands for the axiom.
static Status tie_need(DataSolver *solver, Expr name) {
    DataProperty *property, *super;
    TRY(solver_property(solver, name, &property));
    TRY(tie(solver, property, name));
    VEC_EACH (const Expr, above, &property->supers) {
        TRY(solver_property(solver, *above, &super));
        if (super->counted)
            TRY(tie(solver, property, *above));
    }
    VEC_EACH (const Link, side, &property->all_sides)
        TRY(tie(solver, property, expr_operand(solver->store, side->from, 0)));
    return STATUS_OK;
}

// Stated values that are not opaque, and open restrictions, are what values must be found for.
static Status is_need(DataSolver *solver, uint32_t position, bool *needs) {
    const DataRestriction *restriction = &solver->asked->restrictions[position];
    Expr value = restriction_value(solver->store, restriction);
    DataProperty *property;
    bool opaque;
    *needs = ids_sorted_contain(solver->open.at, solver->open.count, position);
    if (restriction->at_most || value == EXPR_NONE)
        return STATUS_OK;
    TRY(solver_property(solver, restriction->property, &property));
    TRY(literal_resolve(solver->datatypes, solver->task, value, &value, &opaque));
    *needs = !opaque && !property->universal;
    return STATUS_OK;
}

static Status group_of(DataSolver *solver, uint32_t position, uint32_t *group) {
    DataProperty *property;
    TRY(solver_property(solver, solver->asked->restrictions[position].property, &property));
    return node_of(solver, property, group);
}

// The needs of a group, and the limits on their properties or those above.
static Status find_members(DataSolver *solver, uint32_t group) {
    const DataRestriction *all = solver->asked->restrictions;
    BitSet *reached = &solver->reached;
    solver->members.count = reached->count = 0;
    for (uint32_t i = 0; i < solver->asked->count; i++) {
        uint32_t own = ID_NONE;
        IdSpan supers;
        bool needs;
        TRY(task_tick(solver->task));
        TRY(is_need(solver, i, &needs));
        if (needs)
            TRY(group_of(solver, i, &own));
        if (own != group)
            continue;
        TRY(VEC_PUSH(&solver->arena, &solver->members, i));
        TRY(data_solver_supers(solver, solver->task, all[i].property, &supers));
        VEC_EACH (const Expr, super, &supers)
            TRY(bitset_add(&solver->arena, reached, leaf_index(solver->store, *super)));
    }
    for (uint32_t i = 0; i < solver->asked->count; i++)
        if (all[i].at_most && bitset_has(reached, leaf_index(solver->store, all[i].property)))
            TRY(VEC_PUSH(&solver->arena, &solver->members, i));
    return STATUS_OK;
}

// Decides the members but for `skipped` of them from the one at `from`.
static Status decide(DataSolver *solver, uint32_t from, uint32_t skipped, bool choose,
                     bool *satisfiable) {
    solver->group.count = 0;
    for (uint32_t i = 0; i < solver->members.count; i++)
        if (i < from || i >= from + skipped)
            TRY(VEC_PUSH(&solver->arena, &solver->group,
                         solver->asked->restrictions[solver->members.at[i]]));
    return solver_count(solver, &solver->group, choose, satisfiable);
}

// Leaves out ever shorter stretches of the members, wherever the rest still contradict.
static Status shrink_members(DataSolver *solver) {
    Ids *members = &solver->members;
    uint32_t trials = 0;
    for (uint32_t stretch = members->count / 2; stretch > 0; stretch /= 2)
        for (uint32_t from = 0; from < members->count && trials++ < MOST_TRIALS;) {
            const uint32_t skipped = MIN_OF(stretch, members->count - from);
            bool satisfiable;
            TRY(decide(solver, from, skipped, false, &satisfiable));
            if (satisfiable) {
                from += skipped;
                continue;
            }
            members->count -= skipped;
            memmove(members->at + from, members->at + from + skipped,
                    (members->count - from) * sizeof from);
        }
    return STATUS_OK;
}

// A group as its verdict is filed: the number of words, and three for each member.
typedef struct GroupKey {
    uint32_t words[1 + 3 * LONGEST_KEPT], positions[LONGEST_KEPT];
    uint64_t hash;
} GroupKey;

static void make_key(const DataSolver *solver, GroupKey *key) {
    uint32_t *word = key->words;
    *word++ = 1 + 3 * solver->members.count;
    for (uint32_t i = 0; i < solver->members.count; i++) {
        const DataRestriction *member = &solver->asked->restrictions[solver->members.at[i]];
        key->positions[i] = solver->members.at[i];
        *word++ = member->property;
        *word++ = member->range;
        *word++ = 4 * member->n + 2U * member->at_most + member->negated;
    }
    key->hash = hash_bytes(0, key->words, key->words[0] * sizeof *word);
}

// What follows the key, or NULL.
static const uint32_t *find_verdict(const DataSolver *solver, const GroupKey *key) {
    const Index *index = &solver->verdict_index;
    uint32_t start;
    for (Probe probe = index_probe(index, key->hash);
         solver->verdicts.count && index_next(index, &probe, &start);) {
        const uint32_t *words = solver->verdicts.at + start;
        if (spans_equal((IdSpan){words, words[0]}, (IdSpan){key->words, key->words[0]}))
            return words + words[0];
    }
    return NULL;
}

static Status keep_verdict(DataSolver *solver, const GroupKey *key, bool satisfiable) {
    Ids *verdicts = &solver->verdicts;
    Index *index = &solver->verdict_index;
    if (verdicts->count == 0 || verdicts->count > MOST_VERDICT_WORDS) {
        arena_release(&solver->arena, index->slots, index->capacity * sizeof *index->slots);
        *index = (Index){0};
        verdicts->count = 0;
    }
    const uint32_t start = verdicts->count;
    TRY(ids_append(&solver->arena, verdicts, key->words, key->words[0]));
    TRY(VEC_PUSH(&solver->arena, verdicts, satisfiable ? ID_NONE : solver->members.count));
    for (uint32_t i = 0; i < solver->members.count && !satisfiable; i++)
        TRY(VEC_PUSH(&solver->arena, verdicts,
                     ids_position(key->positions, key->words[0] / 3, solver->members.at[i])));
    return index_add(&solver->arena, index, key->hash, start);
}

static Status settle_group(DataSolver *solver) {
    const bool kept = solver->members.count <= LONGEST_KEPT, choose = solver->asked->wants_witness;
    GroupKey key;
    bool satisfiable;
    if (kept)
        make_key(solver, &key);
    const uint32_t *verdict = kept ? find_verdict(solver, &key) : NULL;
    if (verdict && (*verdict != ID_NONE || !choose)) {
        for (uint32_t i = 0; *verdict != ID_NONE && i < *verdict; i++)
            TRY(solver_blame(solver, key.positions[verdict[1 + i]]));
        return STATUS_OK;
    }
    TRY(decide(solver, 0, 0, choose, &satisfiable));
    if (!satisfiable)
        TRY(shrink_members(solver));
    for (uint32_t i = 0; i < solver->members.count && !satisfiable; i++)
        TRY(solver_blame(solver, solver->members.at[i]));
    return kept && !verdict ? keep_verdict(solver, &key, satisfiable) : STATUS_OK;
}

static Status settle_open(DataSolver *solver) {
    for (uint32_t i = 0; i < solver->asked->count; i++) {
        bool needs;
        TRY(is_need(solver, i, &needs));
        if (needs)
            TRY(tie_need(solver, solver->asked->restrictions[i].property));
    }
    for (uint32_t i = 0; i < solver->open.count && !solver->refuted; i++) {
        uint32_t group, earlier = ID_NONE;
        TRY(group_of(solver, solver->open.at[i], &group));
        for (uint32_t j = 0; j < i && earlier != group; j++)
            TRY(group_of(solver, solver->open.at[j], &earlier));
        if (earlier == group)
            continue;
        TRY(find_members(solver, group));
        TRY(settle_group(solver));
    }
    return STATUS_OK;
}

// One large question must not make all later ones pay for clearing its table.
static void empty_map(DataSolver *solver, Map *map) {
    if (map->capacity > ROOMY_MAP) {
        arena_release(&solver->arena, map->slots, map->capacity * sizeof *map->slots);
        *map = (Map){0};
    }
    map_clear(map);
}

Status data_solver_ask(DataSolver *solver, Task *task, const DataQuestion *question,
                       DataAnswer *answer) {
    solver->task = task;
    solver->asked = question;
    solver->question++;
    solver->core.count = solver->pairs.count = solver->open.count = solver->groups.count = 0;
    solver->chosen.count = solver->witness.count = 0;
    empty_map(solver, &solver->pair_of);
    empty_map(solver, &solver->side_of);
    TRY(solver_check_universal(solver));
    TRY(solver_check_stated(solver));
    if (solver->open.count && !solver->refuted)
        TRY(settle_open(solver));
    if (question->wants_witness && !solver->refuted)
        TRY(solver_make_witness(solver));
    ids_sort_unique(&solver->core);
    *answer = (DataAnswer){!solver->refuted, ids_span(&solver->core), solver->witness.at,
                           solver->witness.count};
    return STATUS_OK;
}
