// Cautious consequences: each model strikes out all the candidates that are false in it.
#include "core/engines/datalog/database.h"

Status database_find_model(Database *database, Task *task, IdSpan assumed, IdSpan doubted,
                           bool *found) {
    for (bool changed = true; changed;) {
        TRY(database_settle(database, task));
        *found = false;
        if (database->halted)
            return STATUS_OK;
        database->counters[DATALOG_COUNT_SEARCHES] += database->sat.solver != NULL;
        TRY(sat_search(&database->sat, task, assumed, doubted, found));
        if (!*found)
            return STATUS_OK;
        TRY(database_release_equations(database, &changed));
    }
    return STATUS_OK;
}

Status datalog_satisfiable(Database *database, Task *task, bool *satisfiable) {
    *satisfiable = true;
    if (!database->has_model)
        TRY(database_find_model(database, task, (IdSpan){0}, (IdSpan){0}, satisfiable));
    database->has_model = *satisfiable;
    return STATUS_OK;
}

Status database_keep_cautious(Database *database, Task *task, IdSpan assumed, const Ids *variables,
                              Arena *arena, Ids *positions) {
    Ids doubted = {0};
    TRY(VEC_RESERVE(arena, &doubted, positions->count));
    for (bool found = true; found;) {
        uint32_t kept = doubted.count = 0;
        TRY(task_spend(task, positions->count / 8));
        VEC_EACH (const uint32_t, position, positions) {
            const SatVariable variable = variables->at[*position];
            if (!sat_holds(&database->sat, variable))
                continue;
            positions->at[kept++] = *position;
            if (variable != SAT_TRUE)
                doubted.at[doubted.count++] = variable;
        }
        positions->count = kept;
        if (doubted.count == 0)
            break;
        TRY(database_find_model(database, task, assumed, ids_span(&doubted), &found));
    }
    VEC_RELEASE(arena, &doubted);
    return STATUS_OK;
}
