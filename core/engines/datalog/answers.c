// The rows that the rules of a query yield.
#include "core/engines/datalog/database.h"

Answers answers_new(Arena *arena, uint32_t width, uint32_t candidate_width, uint32_t limit) {
    return (Answers){.arena = arena,
                     .certain.rows.width = width,
                     .candidates.rows.width = candidate_width,
                     .limit = width ? limit : MIN_OF(limit, 1)};
}

static Status add_certain(Answers *answers, const Expr *cells) {
    if (answers->certain.rows.count >= answers->limit)
        return STATUS_OK;
    return row_set_add(answers->arena, &answers->certain, cells);
}

static Status read_match(const Database *database, const Production *production, Answers *answers) {
    TRY(VEC_RESIZE(answers->arena, &answers->cells, production->answer.count));
    for (uint32_t i = 0; i < production->answer.count; i++) {
        Expr cell = production->answer.at[i];
        if (datalog_is_variable(cell)) {
            const uint32_t value = database->values.at[datalog_variable_number(cell)];
            cell = datalog_element(database, value & ~NAME_OF(0))->expr;
        }
        answers->cells.at[i] = cell;
    }
    return STATUS_OK;
}

Status answers_accept(Database *database, const Production *production) {
    Answers *answers = database->answers;
    TRY(read_match(database, production, answers));
    TRY(add_certain(answers, answers->cells.at));
    database->halted = answers->certain.rows.count >= answers->limit;
    return STATUS_OK;
}

Status answers_propose(Database *database, const Production *production, SatVariable *variable) {
    Answers *answers = database->answers;
    TRY(read_match(database, production, answers));
    *variable = SAT_TRUE;
    if (row_set_has(&answers->certain, answers->cells.at))
        return STATUS_OK;
    const uint32_t known = row_set_find(&answers->candidates, answers->cells.at);
    if (known != ID_NONE) {
        *variable = answers->variables.at[known];
        return STATUS_OK;
    }
    TRY(sat_variable(&database->sat, variable));
    TRY(VEC_PUSH(answers->arena, &answers->variables, *variable));
    return row_set_add(answers->arena, &answers->candidates, answers->cells.at);
}

Status answers_collect(Database *database, Answers *answers, Task *task) {
    assert(database->has_model);
    database->answers = answers;
    TRY(database_compile(database, task));
    TRY(database_fixpoint(database, task));
    if (answers->variables.count == 0)
        return STATUS_OK;
    bool found;
    TRY(database_find_model(database, task, (IdSpan){0}, (IdSpan){0}, &found));
    if (database->halted) // by the limit
        return STATUS_OK;
    if (!found)
        return task_fail(task, STATUS_BUG, "a satisfiable program lost its model");
    // A candidate that turns up later is false in the model just found.
    Ids positions = {0};
    for (uint32_t i = 0; i < answers->variables.count; i++)
        if (!row_set_has(&answers->certain, row_set_at(&answers->candidates, i)))
            TRY(VEC_PUSH(answers->arena, &positions, i));
    TRY(database_keep_cautious(database, task, (IdSpan){0}, &answers->variables, answers->arena,
                               &positions));
    VEC_EACH (const uint32_t, position, &positions)
        TRY(add_certain(answers, row_set_at(&answers->candidates, *position)));
    return STATUS_OK;
}
