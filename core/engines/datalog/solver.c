// The engine behind questions. Nothing is saturated or evaluated until a question needs it.
#include "core/engines/datalog/solver.h"

// With fewer statements it does not pay to ask whether a question concerns the data at all.
enum { LARGE_THEORY = 1000 };

static Status open_solver(Store *store, const EngineOptions *options, Task *task, void **opened) {
    DatalogSolver *solver;
    TRY(NEW_OWNER(task->heap, solver));
    solver->options = *options;
    solver->theory.store = store;
    solver->loaded = arena_new(task->heap);
    *opened = solver;
    return STATUS_OK;
}

static void drop(Database **database) {
    datalog_close(*database);
    *database = NULL;
}

static void close_solver(void *opened) {
    DatalogSolver *solver = opened;
    drop(&solver->database);
    schema_close(solver->schema);
    schema_close(solver->extended);
    arena_free(&solver->loaded);
    arena_free_owner(&solver->arena);
}

static Status load(void *opened, const Theory *theory, Task *task) {
    DatalogSolver *solver = opened;
    drop(&solver->database);
    arena_free(&solver->loaded);
    solver->theory = *theory;
    solver->terminology = (Statements){0};
    solver->followed = false;
    solver->has_rules = theory_has_rules(theory);
    solver->demands = theory_demands(theory);
    return datalog_terminology(&solver->loaded, theory, task, &solver->terminology);
}

Status solver_reduce(DatalogSolver *solver, unsigned demands, Task *task) {
    const Theory terminology = theory_of(solver->theory.store, &solver->terminology);
    if (!solver->followed)
        TRY(schema_follow(&solver->schema, &terminology, &solver->options, true, task));
    solver->followed = true;
    return schema_reduce(solver->schema, demands, task);
}

// Theorem 18 (3): complex concepts in a question change the program.
static Status reduce_for(DatalogSolver *solver, const DatalogQuestion *question, unsigned demands,
                         Task *task, Arena *scratch, const Schema **schema) {
    Store *store = solver->theory.store;
    Statements own = {0}, all = {0};
    if (question->support)
        TRY(datalog_terminology(scratch, question->support, task, &own));
    if (question->query)
        TRY(terminology_of_query(scratch, store, question->query, &own));
    if (question->support)
        demands |= theory_demands(question->support);
    if (own.count == 0) {
        TRY(solver_reduce(solver, demands, task));
        *schema = solver->schema;
        return STATUS_OK;
    }
    const Theory parts[] = {theory_of(store, &solver->terminology), theory_of(store, &own)};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        TRY(statements_append(scratch, &all, &parts[i]));
    const Theory terminology = theory_of(store, &all);
    TRY(schema_follow(&solver->extended, &terminology, &solver->options, false, task));
    *schema = solver->extended;
    return schema_reduce(solver->extended, demands, task);
}

// Whether the names beyond those of the theory are the ones that the database was opened with.
static Status has_same_names(const Database *database, const Exprs *names, Arena *scratch,
                             bool *same) {
    Ids further = {0};
    *same = false;
    VEC_EACH (const Individual, name, names) {
        const DatalogConstant constant = database_find_constant(database, *name);
        if (constant == ID_NONE)
            return STATUS_OK;
        if (constant >= database->theory_constants)
            TRY(VEC_PUSH(scratch, &further, constant));
    }
    ids_sort_unique(&further);
    *same = further.count == database->further_names;
    return STATUS_OK;
}

static Status open_database(DatalogSolver *solver, const Schema *schema, Contents contents,
                            Task *task, Database **database) {
    TRY(database_open(schema->reduction->program, &contents, task, database));
    (*database)->no_magic_sets = solver->options.no_magic_sets;
    (*database)->reduction = schema->reduction;
    return STATUS_OK;
}

Status solver_database(DatalogSolver *solver, const DatalogQuestion *question, Task *task,
                       Arena *scratch, Database **database) {
    const Schema *schema;
    Exprs names = {0};
    TRY(reduce_for(solver, question, solver->demands, task, scratch, &schema));
    TRY(question_names(scratch, solver->theory.store, question, &names));
    const Contents contents = {&solver->theory, question->support, ids_span(&names), false};
    if (schema != solver->schema || (question->support && question->support->count)) {
        TRY(open_database(solver, schema, contents, task, &solver->transient));
        *database = solver->transient;
        return STATUS_OK;
    }
    bool fits = solver->database != NULL;
    // Without rules, further names do not change whether there is a model.
    if (fits && (question->query || names.count || solver->has_rules))
        TRY(has_same_names(solver->database, &names, scratch, &fits));
    if (!fits) {
        drop(&solver->database);
        TRY(open_database(solver, schema, contents, task, &solver->database));
    }
    *database = solver->database;
    return STATUS_OK;
}

Status solver_finish(DatalogSolver *solver, Arena *scratch, Status outcome) {
    drop(&solver->transient);
    arena_free(scratch);
    return outcome;
}

// Whether `extra` holds only assertions, about unnamed individuals that are not in the
// data. Models are closed under disjoint union, so the data then plays no part.
static Status is_apart(const Database *database, const Theory *extra, Task *task, Arena *scratch,
                       bool *apart) {
    Exprs entities = {0};
    TRY(task_spend(task, extra->count));
    TRY(theory_entities(scratch, extra, &entities));
    *apart = true;
    VEC_EACH (const Statement, statement, extra)
        *apart &= statement_is_assertion(statement);
    VEC_EACH (const Expr, entity, &entities)
        if (expr_op(extra->store, *entity) == OP_INDIVIDUAL)
            *apart &= expr_naming(extra->store, *entity) != NAMING_GIVEN &&
                      database_find_constant(database, *entity) == ID_NONE;
    return STATUS_OK;
}

static Status decide(DatalogSolver *solver, const Theory *extra, Task *task, Arena *scratch,
                     bool *satisfiable) {
    const DatalogQuestion question = {.support = extra};
    Database *database;
    bool apart = false;
    if (extra && extra->count && solver->theory.count > LARGE_THEORY) {
        TRY(solver_database(solver, &(DatalogQuestion){0}, task, scratch, &database));
        TRY(datalog_satisfiable(database, task, satisfiable));
        if (!*satisfiable)
            return STATUS_OK;
        TRY(is_apart(database, extra, task, scratch, &apart));
    }
    if (!apart) {
        TRY(solver_database(solver, &question, task, scratch, &database));
        return datalog_satisfiable(database, task, satisfiable);
    }
    const Schema *schema;
    TRY(reduce_for(solver, &question, 0, task, scratch, &schema));
    TRY(open_database(solver, schema, (Contents){.data = extra}, task, &solver->transient));
    return datalog_satisfiable(solver->transient, task, satisfiable);
}

static Status satisfiable(void *solver, const Theory *extra, Task *task, bool *result) {
    Arena scratch = arena_new(task->heap);
    return solver_finish(solver, &scratch, decide(solver, extra, task, &scratch, result));
}

Status datalog_answer(void *solver, const DatalogQuestion *question, Task *task, Arena *arena,
                      Rows *rows, bool *consistent) {
    Arena scratch = arena_new(task->heap);
    Database *database;
    Status status = solver_database(solver, question, task, &scratch, &database);
    if (status == STATUS_OK) // the database has the individuals already
        status = datalog_database_answer(database, &(DatalogQuestion){.query = question->query},
                                         task, arena, rows, consistent);
    return solver_finish(solver, &scratch, status);
}

static Status inspect(DatalogSolver *solver, const DatalogQuestion *question, bool traced,
                      Task *task, Arena *scratch, Database **database) {
    const Schema *schema;
    Exprs names = {0};
    TRY(reduce_for(solver, question, solver->demands, task, scratch, &schema));
    TRY(question_names(scratch, solver->theory.store, question, &names));
    const Contents contents = {&solver->theory, question->support, ids_span(&names), traced};
    return open_database(solver, schema, contents, task, database);
}

Status datalog_inspect(void *solver, const DatalogQuestion *question, bool traced, Task *task,
                       Database **database) {
    Arena scratch = arena_new(task->heap);
    return solver_finish(solver, &scratch,
                         inspect(solver, question, traced, task, &scratch, database));
}

void datalog_expect_any_data(void *solver) {
    DatalogSolver *loaded = solver;
    loaded->demands |= SCHEMA_RELATED;
}

Status datalog_solver_reduction(void *solver, Task *task, const DatalogReduction **reduction) {
    const DatalogSolver *loaded = solver;
    TRY(solver_reduce(solver, loaded->demands | SCHEMA_SHOWN, task));
    *reduction = loaded->schema->reduction;
    return STATUS_OK;
}

const Solver datalog_solver = {
    .honours_rules = true,
    .open = open_solver,
    .load = load,
    .satisfiable = satisfiable,
    .close = close_solver,
    .classify = solver_classify,
    .realize = solver_realize,
    .instances = solver_instances,
};
