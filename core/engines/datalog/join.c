// Semi-naive evaluation of one rule: index nested loops over the plan, with an explicit stack.
#include "core/engines/datalog/database.h"

enum { ROWS_PER_TICK = 8 };

static uint32_t value_at(const uint32_t *values, uint32_t slot) {
    return slot == ID_NONE ? ID_NONE : values[slot];
}

static void rewind_step(JoinStep *step, const uint32_t *values) {
    if (step->access == DATALOG_SCAN) {
        step->next = step->start;
    } else if (step->access == DATALOG_LOOKUP) {
        step->next =
            relation_newest(step->relation, step->column, values[step->slots[step->column]]);
    } else {
        const Tuple tuple = {{value_at(values, step->slots[0]), value_at(values, step->slots[1])}};
        step->next = relation_find(step->relation, tuple);
    }
}

// Unlinks stale rows on the way. Rewriting still finds them, under the constant that was merged.
static uint32_t older_row(const Database *database, const JoinStep *step, uint32_t row) {
    uint32_t *older = step->relation->columns[step->column].older.at;
    while (database->counters[DATALOG_COUNT_MERGES] && older[row] != ID_NONE &&
           tuple_is_stale(database, step->relation->rows.at[older[row]]))
        older[row] = older[older[row]];
    return older[row];
}

// The next row that the access path offers, or ID_NONE.
static uint32_t take_row(const Database *database, JoinStep *step) {
    const uint32_t row = step->next;
    if (step->access == DATALOG_SCAN)
        return row < step->end ? step->next++ : ID_NONE;
    if (row == ID_NONE || row < step->start)
        return ID_NONE;
    step->next = step->access == DATALOG_LOOKUP ? older_row(database, step, row) : ID_NONE;
    return row;
}

static bool unify(const Database *database, const JoinStep *step, uint32_t row, uint32_t *values) {
    if (row >= step->end)
        return false;
    if (step->access == DATALOG_CHECK)
        return true;
    const Tuple tuple = step->relation->rows.at[row];
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t value = tuple.at[i];
        if (!step->binds[i]) {
            if (value != value_at(values, step->slots[i]))
                return false;
        } else if ((step->above[i] != ID_NONE && value <= values[step->above[i]]) ||
                   (step->below[i] != ID_NONE && value >= values[step->below[i]])) {
            return false;
        } else {
            values[step->slots[i]] = value;
        }
    }
    return !tuple_is_stale(database, tuple);
}

// After a merge the match may rest on a stale row, which comes again once it is rewritten.
static uint32_t first_stale_step(const Database *database) {
    uint32_t depth = 0;
    for (; depth + 1 < database->steps.count; depth++) {
        const JoinStep *step = &database->steps.at[depth];
        if (tuple_is_stale(database, step->relation->rows.at[database->rows.at[step->atom]]))
            break;
    }
    return depth;
}

static Status join(Database *database, uint32_t rule, Task *task) {
    JoinStep *steps = database->steps.at;
    uint32_t *values = database->values.at;
    const uint32_t last = database->steps.count - 1;
    assert(database->steps.count == database->productions.at[rule].body.count);
    rewind_step(steps, values);
    for (uint32_t depth = 0; !database->halted;) {
        if (++database->counters[DATALOG_COUNT_LOOKED_AT] % ROWS_PER_TICK == 0)
            TRY(task_tick(task));
        const uint32_t row = take_row(database, &steps[depth]);
        if (row == ID_NONE && depth-- == 0)
            break;
        if (row == ID_NONE || !unify(database, &steps[depth], row, values))
            continue;
        database->rows.at[steps[depth].atom] = row;
        if (depth < last) {
            rewind_step(&steps[++depth], values);
            continue;
        }
        const uint64_t merges = database->counters[DATALOG_COUNT_MERGES];
        TRY(task_spend(task, database->productions.at[rule].head.count / 2));
        TRY(database_fire(database, rule));
        if (database->counters[DATALOG_COUNT_MERGES] != merges)
            depth = first_stale_step(database);
    }
    return STATUS_OK;
}

static uint32_t visible_rows(const Database *database, const Pattern *pattern) {
    return database_table(database, pattern->predicate)->relation.visible;
}

Status database_advance(Database *database, uint32_t rule, Task *task) {
    Production *production = &database->productions.at[rule];
    assert(production->active);
    TRY(task_tick(task));
    if (production->body.count == 0)
        return database_fire(database, rule);
    VEC_EACH (const Pattern, pattern, &production->body)
        if (visible_rows(database, pattern) == 0)
            return STATUS_OK;
    TRY(VEC_RESIZE(&database->arena, &database->rows, production->body.count));
    for (uint32_t delta = 0; delta < production->body.count; delta++) {
        const Pattern *pattern = &production->body.at[delta];
        if (pattern->seen < visible_rows(database, pattern)) {
            TRY(database_plan(database, production, delta, task));
            TRY(join(database, rule, task));
        }
        if (database->halted)
            return STATUS_OK;
        if (pattern->seen == 0) // the later joins would need an old row of this atom
            break;
    }
    VEC_EACH (Pattern, pattern, &production->body)
        pattern->seen = visible_rows(database, pattern);
    return STATUS_OK;
}
