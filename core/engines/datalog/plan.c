// Join ordering: next comes the atom that is expected to match least often, judged by the number of
// rows and of distinct values in each argument.
#include "core/engines/datalog/database.h"

// While planning, `values` says which slots are bound.
static bool is_bound(const Database *database, uint32_t slot) {
    return slot == ID_NONE || database->values.at[slot];
}

static void choose_access(const Database *database, JoinStep *step) {
    const bool first = is_bound(database, step->slots[0]);
    const bool second = is_bound(database, step->slots[1]);
    step->column = !first;
    step->matches = step->end - step->start;
    if (first && second) {
        step->access = DATALOG_CHECK;
        step->matches = 0;
    } else {
        step->access =
            step->slots[1] != ID_NONE && (first || second) ? DATALOG_LOOKUP : DATALOG_SCAN;
    }
}

// Also builds the index, which knows the number of distinct values.
static Status estimate_lookup(Database *database, const Production *production, JoinStep *step,
                              Task *task) {
    Relation *relation =
        &database_table(database, production->body.at[step->atom].predicate)->relation;
    const Column *column = &relation->columns[step->column];
    TRY(task_spend(task, (relation->visible - column->older.count) / 8));
    TRY(relation_index(&database->arena, relation, step->column));
    step->matches /= MAX_OF(column->newest.count, 1);
    return STATUS_OK;
}

// Moves the best of the steps from `first` on to the front.
static Status choose_step(Database *database, const Production *production, uint32_t first,
                          Task *task) {
    JoinStep *steps = database->steps.at;
    const uint32_t count = database->steps.count;
    uint32_t best = first;
    for (uint32_t i = first; i < count; i++) {
        choose_access(database, &steps[i]);
        if (steps[i].matches < steps[best].matches)
            best = i;
    }
    for (uint32_t i = first; i < count && steps[best].access != DATALOG_CHECK; i++) {
        if (steps[i].access != DATALOG_LOOKUP)
            continue;
        TRY(estimate_lookup(database, production, &steps[i], task));
        if (steps[i].matches <= steps[best].matches)
            best = i;
    }
    const JoinStep chosen = steps[best];
    steps[best] = steps[first];
    steps[first] = chosen;
    return task_spend(task, 1 + (count - first) / 16);
}

// The interchangeable variables of an at-most rule are matched in rising order only.
static void bind(Database *database, const Production *production, JoinStep *step) {
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t slot = step->slots[i];
        step->binds[i] = !is_bound(database, slot);
        step->above[i] = step->below[i] = ID_NONE;
        if (!step->binds[i])
            continue;
        for (uint32_t other = 1; other <= production->counted && slot - 1 < production->counted;
             other++)
            if (is_bound(database, other) && other < slot)
                step->above[i] = other;
            else if (is_bound(database, other) && step->below[i] == ID_NONE)
                step->below[i] = other;
        database->values.at[slot] = true;
    }
}

Status database_plan(Database *database, const Production *production, uint32_t delta, Task *task) {
    database->values.count = 0;
    TRY(VEC_RESIZE(&database->arena, &database->values, production->slot_count));
    TRY(VEC_RESIZE(&database->arena, &database->steps, production->body.count));
    for (uint32_t i = 0; i < production->body.count; i++) {
        const Pattern *pattern = &production->body.at[i];
        Relation *relation = &database_table(database, pattern->predicate)->relation;
        database->steps.at[i] = (JoinStep){
            .relation = relation,
            .atom = i,
            .start = i == delta ? pattern->seen : 0,
            .end = delta != ID_NONE && i < delta ? pattern->seen : relation->visible,
            .slots = {pattern->slots[0], pattern->slots[1]},
        };
    }
    for (uint32_t i = 0; i < production->body.count; i++) {
        TRY(choose_step(database, production, i, task));
        bind(database, production, &database->steps.at[i]);
    }
    return STATUS_OK;
}

// Puts back the constant that a slot stands for.
static DatalogTerm term_of(const Database *database, const Production *production, uint32_t slot) {
    VEC_EACH (const Pattern, pattern, &production->body) {
        const DatalogSymbol *symbol = datalog_symbol(database->program, pattern->predicate);
        if (symbol->kind == DATALOG_CONSTANT && pattern->slots[0] == slot)
            return symbol->expr;
    }
    return slot == ID_NONE ? 0 : DATALOG_VARIABLE(slot);
}

Status datalog_join_plan(Database *database, uint32_t rule, Task *task, Arena *arena,
                         DatalogJoin *join) {
    const Production *production = &database->productions.at[rule];
    TRY(database_plan(database, production, ID_NONE, task));
    VEC_EACH (const JoinStep, step, &database->steps) {
        const DatalogAtom atom = {production->body.at[step->atom].predicate,
                                  {term_of(database, production, step->slots[0]),
                                   term_of(database, production, step->slots[1])}};
        const DatalogKind kind = atom_kind(database->program, &atom);
        if (kind != DATALOG_CONSTANT && (kind != DATALOG_NAME || step->access == DATALOG_SCAN))
            TRY(VEC_PUSH(
                arena, join,
                (DatalogJoinStep){atom, step->access, step->column, step->end, step->matches}));
    }
    return STATUS_OK;
}
