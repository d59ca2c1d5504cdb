// A round applies each rule to the facts that were new in the round before. It can be interrupted
// anywhere and taken up again, since a match that is made twice adds nothing.
#include "core/engines/datalog/database.h"

Status database_enqueue(Database *database, uint32_t rule) {
    Production *production = &database->productions.at[rule];
    if (!production->active || production->queued)
        return STATUS_OK;
    production->queued = true;
    // A choice waits for the Horn rules, which may settle it.
    const bool is_choice = production->head.count + production->is_query > 1;
    Ids *list = is_choice ? &database->deferred : &database->queue;
    return VEC_PUSH(&database->arena, list, rule);
}

static Status publish(Database *database) {
    VEC_EACH (const DatalogPredicate, predicate, &database->dirty) {
        Table *table = database_table(database, *predicate);
        table->relation.visible = table->relation.rows.count;
        table->dirty = false;
        VEC_EACH (const uint32_t, reader, &table->readers)
            TRY(database_enqueue(database, *reader));
    }
    database->dirty.count = 0;
    return STATUS_OK;
}

static Status begin_round(Database *database, Task *task) {
    assert(database->cursor == database->agenda.count);
    if (!database->rewriting) {
        database->counters[DATALOG_COUNT_ROUNDS]++;
        TRY(database_fill_domains(database));
        TRY(publish(database));
    }
    database->rewriting = true;
    TRY(database_rewrite(database, task));
    database->rewriting = false;
    TRY(publish(database));
    const uint64_t round = database->counters[DATALOG_COUNT_ROUNDS];
    if ((round & (round - 1)) == 0)
        database_check(database);
    Ids *next = database->queue.count ? &database->queue : &database->deferred;
    database->in_gap |= next == &database->deferred && next->count > 0;
    const Ids done = database->agenda;
    database->agenda = *next;
    *next = (Ids){done.at, 0, done.capacity};
    database->cursor = 0;
    ids_sort(database->agenda.at, database->agenda.count);
    VEC_EACH (const uint32_t, rule, &database->agenda)
        database->productions.at[*rule].queued = false;
    return STATUS_OK;
}

bool database_at_fixpoint(const Database *database) {
    return database->halted ||
           (database->cursor == database->agenda.count && !database->dirty.count &&
            !database->replaced.count && !database->queue.count && !database->deferred.count);
}

Status database_round(Database *database, Task *task) {
    if (database->cursor == database->agenda.count)
        TRY(begin_round(database, task));
    for (; database->cursor < database->agenda.count; database->cursor++) {
        TRY(database_advance(database, database->agenda.at[database->cursor], task));
        if (database->halted)
            break;
    }
    return STATUS_OK;
}

Status database_fixpoint(Database *database, Task *task) {
    TRY(database_add_substitutions(database, task));
    while (!database_at_fixpoint(database)) {
        task_progress(task, "deriving facts", database->counters[DATALOG_COUNT_ROWS], 0);
        TRY(database_round(database, task));
    }
    return STATUS_OK;
}
