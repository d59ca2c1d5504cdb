#include "core/engines/datalog/database.h"

Status database_make_tables(Database *database) {
    return VEC_RESIZE(&database->arena, &database->tables, database->program->symbols.count);
}

Status database_new_constant(Database *database, DatalogElement element,
                             DatalogConstant *constant) {
    *constant = database->elements.count;
    if (*constant == NAME_OF(0) - 1)
        return STATUS_NO_MEMORY;
    return VEC_PUSH(&database->arena, &database->elements, element);
}

DatalogConstant database_find_constant(const Database *database, Expr leaf) {
    const Store *store = database->program->store;
    const Ids *known =
        expr_op(store, leaf) == OP_LITERAL ? &database->of_literal : &database->of_individual;
    const uint32_t index = leaf_index(store, leaf);
    return index < known->count ? known->at[index] - 1 : ID_NONE;
}

Status database_constant(Database *database, Expr leaf, DatalogConstant *constant) {
    *constant = database_find_constant(database, leaf);
    if (*constant != ID_NONE)
        return STATUS_OK;
    const Store *store = database->program->store;
    const Op op = expr_op(store, leaf);
    assert(op == OP_LITERAL || op == OP_INDIVIDUAL);
    Ids *known = op == OP_LITERAL ? &database->of_literal : &database->of_individual;
    if (leaf_index(store, leaf) >= known->count)
        TRY(VEC_RESIZE(&database->arena, known, leaf_index(store, leaf) + 1));
    TRY(database_new_constant(database, (DatalogElement){leaf, ID_NONE, ID_NONE}, constant));
    known->at[leaf_index(store, leaf)] = *constant + 1;
    return STATUS_OK;
}

Status database_add_names(Database *database, IdSpan names, Task *task) {
    TRY(task_spend(task, names.count / 8));
    VEC_EACH (const Individual, name, &names) {
        DatalogConstant constant;
        if (database_find_constant(database, *name) != ID_NONE)
            continue;
        TRY(database_constant(database, *name, &constant));
        TRY(database_touch(database, database->name));
        database->further_names++;
        database->has_model = false;
    }
    return STATUS_OK;
}

Status database_cite(Database *database, DatalogPredicate predicate, uint32_t row) {
    if (!database->traced)
        return STATUS_OK;
    return VEC_PUSH(&database->arena, &database->trace.links,
                    database_table(database, predicate)->facts.at[row]);
}

static Status record(Database *database, DatalogPredicate predicate, Tuple tuple, Cause cause) {
    DatalogTrace *trace = &database->trace;
    const DatalogFact fact = {
        .predicate = predicate,
        .arguments = {tuple.at[0], tuple.at[1]},
        .reason = cause.reason,
        .source = cause.source,
        .round = (uint32_t)database->counters[DATALOG_COUNT_ROUNDS],
        .first_premise = cause.first_premise,
        .premise_count = trace->links.count - cause.first_premise,
    };
    TRY(VEC_PUSH(&database->arena, &database_table(database, predicate)->facts,
                 trace->facts.count));
    return VEC_PUSH(&database->arena, &trace->facts, fact);
}

Status database_touch(Database *database, DatalogPredicate predicate) {
    Table *table = database_table(database, predicate);
    if (table->dirty)
        return STATUS_OK;
    table->dirty = true;
    return VEC_PUSH(&database->arena, &database->dirty, predicate);
}

Status database_insert(Database *database, DatalogPredicate predicate, Tuple tuple, Cause cause,
                       uint32_t *row) {
    Table *table = database_table(database, predicate);
    const uint32_t known = table->relation.rows.count;
    assert(cause.reason != DATALOG_POSSIBLE || database->in_gap);
    TRY(relation_insert(&database->arena, &table->relation, tuple, row));
    if (*row < known) {
        database->trace.links.count = cause.first_premise;
        return STATUS_OK;
    }
    database->counters[DATALOG_COUNT_ROWS]++;
    SatVariable variable = SAT_TRUE;
    if (cause.reason == DATALOG_POSSIBLE) {
        database->counters[DATALOG_COUNT_POSSIBLE]++;
        TRY(sat_variable(&database->sat, &variable));
    }
    if (variable != SAT_TRUE || table->variables.count)
        TRY(VEC_PUSH(&database->arena, &table->variables, variable));
    TRY(database_touch(database, predicate));
    return database->traced ? record(database, predicate, tuple, cause) : STATUS_OK;
}

Status database_give(Database *database, DatalogPredicate predicate, Tuple tuple, AxiomId axiom) {
    uint32_t row;
    TRY(database_insert(database, predicate, tuple, database_cause(database, DATALOG_GIVEN, axiom),
                        &row));
    return tuple_is_stale(database, tuple) ? database_rewrite_row(database, predicate, row)
                                           : STATUS_OK;
}

// A new database may have millions, so they are made a few at a time.
static Status make_first_tables(Database *database, Task *task) {
    enum { TABLES_AT_ONCE = 1024, TABLES_PER_TICK = 8 };
    const uint32_t count = database->program->symbols.count;
    TRY(VEC_RESERVE(&database->arena, &database->tables, count));
    while (count - database->tables.count > TABLES_AT_ONCE) {
        TRY(task_spend(task, TABLES_AT_ONCE / TABLES_PER_TICK));
        TRY(VEC_RESIZE(&database->arena, &database->tables,
                       (size_t)database->tables.count + TABLES_AT_ONCE));
    }
    return database_make_tables(database);
}

static Status declare_built_ins(Database *database, Task *task) {
    static const DatalogKind domains[DOMAIN_COUNT] = {DATALOG_NAME, DATALOG_UNIVERSE, DATALOG_NAMED,
                                                      DATALOG_ORIGINAL};
    DatalogProgram *program = database->program;
    TRY(datalog_auxiliary(program, "⊥", 0, &database->falsum));
    TRY(datalog_predicate(program, DATALOG_EQUAL, EXPR_NONE, &database->equal));
    TRY(datalog_predicate(program, DATALOG_MERGED, EXPR_NONE, &database->merged));
    for (uint32_t i = 0; i < DOMAIN_COUNT; i++)
        TRY(datalog_predicate(program, domains[i], EXPR_NONE, &database->domains[i]));
    database->name = database->domains[0];
    TRY(make_first_tables(database, task));
    return database_require(database, database->equal);
}

static Status add_theory(Database *database, const Theory *theory, Task *task) {
    if (!theory)
        return STATUS_OK;
    TRY(database_add_assertions(database, theory, task));
    return datalog_add_theory_rules(database->program, theory, task);
}

static Status populate(Database *database, const DatalogProgram *program, const Contents *contents,
                       Task *task) {
    database->traced = contents->traced;
    database->sat.heap = task->heap;
    TRY(program_copy(program, task, &database->program));
    TRY(declare_built_ins(database, task));
    TRY(add_theory(database, contents->data, task));
    TRY(add_theory(database, contents->extra, task));
    for (DatalogPredicate predicate = 0; predicate < database->program->symbols.count; predicate++)
        TRY(program_add_valued_class(database->program, predicate));
    TRY(database_compile(database, task));
    database->theory_constants = database->elements.count;
    TRY(database_add_names(database, contents->names, task));
    DatalogConstant constant;
    if (database->of_individual.count) // otherwise the domain would be empty
        return STATUS_OK;
    return database_new_constant(database, (DatalogElement){EXPR_NONE, ID_NONE, ID_NONE},
                                 &constant);
}

Status database_open(const DatalogProgram *program, const Contents *contents, Task *task,
                     Database **database) {
    TRY(NEW_OWNER(task->heap, *database));
    const Status status = populate(*database, program, contents, task);
    if (status != STATUS_OK) {
        datalog_close(*database);
        *database = NULL;
    }
    return status;
}

Status datalog_open(const DatalogProgram *program, const Theory *data, Task *task,
                    Database **database) {
    return database_open(program, &(Contents){.data = data}, task, database);
}

void datalog_close(Database *database) {
    if (!database)
        return;
    sat_close(&database->sat);
    datalog_program_close(database->program);
    arena_free_owner(&database->arena);
}

const DatalogProgram *datalog_program(const Database *database) {
    return database->program;
}

const DatalogReduction *datalog_reduction(const Database *database) {
    return database->reduction;
}

uint32_t datalog_constant_count(const Database *database) {
    return database->elements.count;
}

const DatalogElement *datalog_element(const Database *database, DatalogConstant constant) {
    assert(constant < database->elements.count);
    return &database->elements.at[constant];
}

uint32_t datalog_row_count(const Database *database, DatalogPredicate predicate) {
    return database_table(database, predicate)->relation.rows.count;
}

const DatalogConstant *datalog_row(const Database *database, DatalogPredicate predicate,
                                   uint32_t row) {
    assert(row < datalog_row_count(database, predicate));
    return database_table(database, predicate)->relation.rows.at[row].at;
}

const DatalogTrace *datalog_trace(const Database *database) {
    return &database->trace;
}

uint64_t datalog_counter(const Database *database, DatalogCounter counter) {
    return database->counters[counter];
}
