// All entailed facts about given names, each with the way in which it was found.
#include "core/engines/datalog/database.h"

bool datalog_is_users(const DatalogProgram *program, DatalogPredicate predicate) {
    const DatalogSymbol *symbol = datalog_symbol(program, predicate);
    if (symbol->kind == DATALOG_EQUAL)
        return true;
    return (symbol->kind <= DATALOG_DATA || symbol->kind == DATALOG_CLOSED) &&
           op_is_leaf(expr_op(program->store, symbol->expr)) &&
           expr_naming(program->store, symbol->expr) == NAMING_GIVEN;
}

// Whether R⁺ stands in for this R.
static bool has_paths(const DatalogProgram *program, DatalogPredicate predicate) {
    const DatalogSymbol *symbol = datalog_symbol(program, predicate);
    return symbol->kind == DATALOG_ROLE &&
           program_find(program, DATALOG_CLOSED, symbol->expr) != ID_NONE;
}

static const DatalogFact *find_fact(const Database *database, DatalogPredicate predicate,
                                    Tuple tuple) {
    const Table *table = database_table(database, predicate);
    const uint32_t row = relation_find(&table->relation, tuple);
    return row == ID_NONE ? NULL : &database->trace.facts.at[table->facts.at[row]];
}

static DatalogFact account_for(const Database *database, DatalogPredicate predicate, Tuple tuple) {
    const DatalogSymbol *symbol = datalog_symbol(database->program, predicate);
    const DatalogPredicate plain = symbol->kind == DATALOG_CLOSED
                                       ? program_find(database->program, DATALOG_ROLE, symbol->expr)
                                       : predicate;
    const Tuple roots = {
        {database_root(database, tuple.at[0]), database_root(database, tuple.at[1])}};
    const DatalogFact *found = find_fact(database, plain, tuple);
    if (!found && predicate == database->equal)
        found = find_fact(database, plain, (Tuple){{tuple.at[1], tuple.at[0]}});
    if (!found || found->reason == DATALOG_POSSIBLE)
        found = find_fact(database, predicate, tuple);
    DatalogFact fact = {.reason = DATALOG_POSSIBLE};
    if (found) {
        fact = *found;
    } else {
        found = find_fact(database, predicate, roots);
        if (predicate == database->equal ? roots.at[0] == roots.at[1]
                                         : found && found->reason != DATALOG_POSSIBLE)
            fact.reason = DATALOG_REWRITTEN;
    }
    fact.predicate = plain;
    memcpy(fact.arguments, tuple.at, sizeof fact.arguments);
    return fact;
}

static int by_predicate_and_arguments(const void *context, uint32_t a, uint32_t b) {
    const uint32_t *cells = context;
    for (size_t i = 0; i < LISTING_WIDTH; i++) {
        const uint32_t x = cells[a + i], y = cells[b + i];
        if (x != y)
            return x < y ? -1 : 1;
    }
    return 0;
}

static Status list(Database *database, Task *task, Arena *scratch, Arena *arena,
                   DatalogFacts *facts) {
    for (DatalogPredicate predicate = 0; predicate < database->tables.count; predicate++)
        if (datalog_is_users(database->program, predicate) &&
            !has_paths(database->program, predicate))
            TRY(database_add_listing(database, predicate, predicate));
    Answers answers = answers_new(scratch, LISTING_WIDTH, LISTING_WIDTH, ID_NONE);
    TRY(answers_collect(database, &answers, task));
    Exprs *cells = &answers.certain.rows.cells;
    Ids order = {0};
    for (uint32_t i = 0; i < cells->count; i += LISTING_WIDTH) {
        uint32_t *row = cells->at + i;
        TRY(task_tick(task));
        for (size_t j = 1; j < LISTING_WIDTH; j++)
            row[j] = row[j] == EXPR_NONE ? ID_NONE : database_find_constant(database, row[j]);
        if (row[0] != database->equal || row[1] < row[2])
            TRY(VEC_PUSH(scratch, &order, i));
    }
    TRY(ids_sort_by(scratch, order.at, order.count, by_predicate_and_arguments, cells->at));
    VEC_EACH (const uint32_t, start, &order) {
        const uint32_t *row = cells->at + *start;
        TRY(task_tick(task));
        TRY(VEC_PUSH(arena, facts, account_for(database, row[0], (Tuple){{row[1], row[2]}})));
    }
    return STATUS_OK;
}

Status datalog_materialize(Database *database, Task *task, bool *satisfiable) {
    TRY(database_require_all(database));
    TRY(database_fixpoint(database, task));
    return datalog_satisfiable(database, task, satisfiable);
}

Status datalog_entailed_facts(Database *database, Task *task, Arena *arena, DatalogFacts *facts) {
    assert(database->traced);
    Arena scratch = arena_new(task->heap);
    const Status status = list(database, task, &scratch, arena, facts);
    arena_free(&scratch);
    database->answers = NULL;
    return status;
}
