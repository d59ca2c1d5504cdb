// Cautious consequences: each model strikes out all the candidates that are false in it.
#include "core/engines/datalog/database.h"

Status database_find_model(Database *database, Task *task, IdSpan assumed, IdSpan one_false,
                           bool *found) {
    for (bool changed = true; changed;) {
        TRY(database_fixpoint(database, task));
        *found = false;
        if (database->halted)
            return STATUS_OK;
        database->counters[DATALOG_COUNT_SEARCHES] += database->sat.solver != NULL;
        TRY(sat_search(&database->sat, task, assumed, one_false, found));
        if (!*found)
            return STATUS_OK;
        TRY(database_activate_equations(database, &changed));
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
    Ids one_false = {0};
    TRY(VEC_RESERVE(arena, &one_false, positions->count));
    for (bool found = true; found;) {
        uint32_t kept = one_false.count = 0;
        TRY(task_spend(task, positions->count / 8));
        VEC_EACH (const uint32_t, position, positions) {
            const SatVariable variable = variables->at[*position];
            if (!sat_holds(&database->sat, variable))
                continue;
            positions->at[kept++] = *position;
            if (variable != SAT_TRUE)
                one_false.at[one_false.count++] = variable;
        }
        positions->count = kept;
        if (one_false.count == 0)
            break;
        TRY(database_find_model(database, task, assumed, ids_span(&one_false), &found));
    }
    VEC_RELEASE(arena, &one_false);
    return STATUS_OK;
}
