// Which rules are needed. A predicate that no active rule reads can be taken to hold of everything,
// which satisfies each rule that has it in its head. So a rule stays idle until all its head
// predicates are required; constraints and queries are active from the start.
#include "core/engines/datalog/database.h"

// P^b(x) ← magic(x), P(x) takes what there is of P, and is there to avoid computing the rest.
static DatalogPredicate bypassed_by(const Database *database, const Production *production) {
    if (production->head.count != 1)
        return ID_NONE;
    const DatalogSymbol *head = datalog_symbol(database->program, production->head.at[0].predicate);
    return head->kind == DATALOG_ADORNED ? head->base : ID_NONE;
}

static Status activate(Database *database, uint32_t rule) {
    Production *production = &database->productions.at[rule];
    const DatalogPredicate bypassed = bypassed_by(database, production);
    assert(!production->active && production->missing == 0);
    production->active = true;
    VEC_EACH (const Pattern, pattern, &production->body)
        if (pattern->predicate != bypassed)
            TRY(VEC_PUSH(&database->arena, &database->worklist, pattern->predicate));
    return database_enqueue(database, rule);
}

static Status propagate(Database *database) {
    while (database->worklist.count) {
        Table *table = database_table(database, VEC_POP(&database->worklist));
        if (table->required)
            continue;
        table->required = true;
        VEC_EACH (const uint32_t, writer, &table->writers)
            if (--database->productions.at[*writer].missing == 0)
                TRY(activate(database, *writer));
    }
    return STATUS_OK;
}

Status database_require(Database *database, DatalogPredicate predicate) {
    TRY(VEC_PUSH(&database->arena, &database->worklist, predicate));
    return propagate(database);
}

Status database_require_all(Database *database) {
    for (DatalogPredicate predicate = 0; predicate < database->tables.count; predicate++)
        if (database_table(database, predicate)->writers.count)
            TRY(database_require(database, predicate));
    return STATUS_OK;
}

Status database_register(Database *database) {
    const uint32_t rule = database->productions.count - 1;
    Production *production = &database->productions.at[rule];
    VEC_EACH (const Pattern, pattern, &production->body)
        TRY(VEC_PUSH(&database->arena, &database_table(database, pattern->predicate)->readers,
                     rule));
    for (uint32_t i = 0; i < production->head.count && !production->is_query; i++) {
        Table *table = database_table(database, production->head.at[i].predicate);
        production->missing += !table->required;
        TRY(VEC_PUSH(&database->arena, &table->writers, rule));
    }
    if (production->missing == 0)
        TRY(activate(database, rule));
    return propagate(database);
}

Status database_mark(Database *database, Task *task, DatabaseMark *mark) {
    const DatalogProgram *program = database->program;
    TRY(database_fixpoint(database, task));
    *mark = (DatabaseMark){program->symbols.count, program->rules.count, database->substituted};
    return STATUS_OK;
}

static void keep_below(Ids *ids, uint32_t from, uint32_t bound) {
    uint32_t kept = 0;
    for (uint32_t i = from; i < ids->count; i++)
        if (ids->at[i] < bound)
            ids->at[kept++] = ids->at[i];
    ids->count = kept;
}

static void drop_production(Database *database) {
    Production *production = &VEC_POP(&database->productions);
    VEC_EACH (const Pattern, pattern, &production->body)
        database_table(database, pattern->predicate)->readers.count--;
    for (uint32_t i = 0; i < production->head.count && !production->is_query; i++)
        database_table(database, production->head.at[i].predicate)->writers.count--;
    VEC_RELEASE(&database->arena, &production->head);
    VEC_RELEASE(&database->arena, &production->body);
    VEC_RELEASE(&database->arena, &production->answer);
}

static void drop_table(Database *database) {
    Table *table = &VEC_POP(&database->tables);
    database->counters[DATALOG_COUNT_ROWS] -= table->relation.rows.count;
    relation_release(&database->arena, &table->relation);
    VEC_RELEASE(&database->arena, &table->variables);
    VEC_RELEASE(&database->arena, &table->facts);
    VEC_RELEASE(&database->arena, &table->readers);
    VEC_RELEASE(&database->arena, &table->writers);
}

Status database_roll_back(Database *database, DatabaseMark mark, Status outcome) {
    if (outcome == STATUS_NO_MEMORY)
        return outcome;
    assert(mark.rules <= database->program->rules.count &&
           mark.symbols <= database->program->symbols.count);
    while (database->productions.count > mark.rules)
        drop_production(database);
    while (database->tables.count > mark.symbols)
        drop_table(database);
    keep_below(&database->dirty, 0, mark.symbols);
    keep_below(&database->queue, 0, mark.rules);
    keep_below(&database->deferred, 0, mark.rules);
    keep_below(&database->agenda, database->cursor, mark.rules);
    database->cursor = 0;
    database->substituted = mark.substituted;
    database->halted = database->contradictory;
    database->answers = NULL;
    TRY(program_truncate(database->program, mark.symbols, mark.rules));
    return outcome;
}
