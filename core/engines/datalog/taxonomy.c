// Subsumers, types and instances, many at a time.
#include "core/engines/datalog/solver.h"

// One individual without neighbours, of which each class is possible. A ⊑ B holds iff B is a
// cautious consequence of A there (section 3.7).
typedef struct TestIndividual {
    Database *database;
    Arena *arena;
    Exprs classes;
    Ids variables, positions;
} TestIndividual;

static Status suppose_classes(TestIndividual *test, IdSpan classes, Task *task) {
    Database *database = test->database;
    TRY(database_require_all(database));
    TRY(database_fixpoint(database, task));
    database->in_gap = true;
    VEC_EACH (const Concept, concept, &classes) {
        const DatalogPredicate predicate = program_find(database->program, DATALOG_CLASS, *concept);
        uint32_t row;
        TRY(task_tick(task));
        if (predicate == ID_NONE)
            continue;
        TRY(database_insert(database, predicate, (Tuple){{0, ID_NONE}},
                            database_cause(database, DATALOG_POSSIBLE, ID_NONE), &row));
        TRY(VEC_PUSH(test->arena, &test->classes, *concept));
        TRY(VEC_PUSH(test->arena, &test->variables,
                     table_variable(database_table(database, predicate), row)));
    }
    return STATUS_OK;
}

static Status link_subsumers(TestIndividual *test, Concept sub, SatVariable variable, Task *task,
                             Arena *arena, Links *links) {
    const IdSpan assumed = {&variable, variable != SAT_TRUE};
    bool found;
    TRY(database_find_model(test->database, task, assumed, (IdSpan){0}, &found));
    if (!found)
        return VEC_PUSH(arena, links, (Link){sub, EXPR_BOTTOM});
    test->positions.count = 0;
    for (uint32_t i = 0; i < test->classes.count; i++)
        if (test->classes.at[i] != sub)
            TRY(VEC_PUSH(test->arena, &test->positions, i));
    TRY(database_keep_cautious(test->database, task, assumed, &test->variables, test->arena,
                               &test->positions));
    VEC_EACH (const uint32_t, position, &test->positions)
        TRY(VEC_PUSH(arena, links, (Link){sub, test->classes.at[*position]}));
    return STATUS_OK;
}

static Status classify(DatalogSolver *solver, IdSpan classes, Task *task, Arena *scratch,
                       Arena *arena, Links *links) {
    TRY(solver_reduce(solver, 0, task));
    TRY(database_open(solver->schema->reduction->program, &(Contents){0}, task,
                      &solver->transient));
    TestIndividual test = {.database = solver->transient, .arena = scratch};
    TRY(suppose_classes(&test, classes, task));
    TRY(link_subsumers(&test, EXPR_TOP, SAT_TRUE, task, arena, links));
    for (uint32_t i = 0; i < test.classes.count; i++) {
        task_progress(task, "classifying", i, test.classes.count);
        TRY(link_subsumers(&test, test.classes.at[i], test.variables.at[i], task, arena, links));
    }
    return STATUS_OK;
}

Status solver_classify(void *solver, IdSpan classes, Task *task, Arena *arena, Links *links) {
    Arena scratch = arena_new(task->heap);
    return solver_finish(solver, &scratch, classify(solver, classes, task, &scratch, arena, links));
}

static Status list_types(Database *database, IdSpan classes, Task *task, Answers *answers) {
    VEC_EACH (const Concept, concept, &classes) {
        const DatalogPredicate predicate = program_find(database->program, DATALOG_CLASS, *concept);
        if (predicate != ID_NONE)
            TRY(database_add_listing(database, predicate, *concept));
    }
    return answers_collect(database, answers, task);
}

static Status set_of(Arena *arena, IdSpan individuals, BitSet *set) {
    VEC_EACH (const Individual, individual, &individuals)
        TRY(bitset_add(arena, set, *individual));
    return STATUS_OK;
}

static Status realize(DatalogSolver *solver, IdSpan classes, IdSpan individuals, Task *task,
                      Arena *scratch, Arena *arena, Links *links) {
    Database *database;
    DatabaseMark mark;
    bool consistent;
    TRY(solver_database(solver, &(DatalogQuestion){.individuals = individuals}, task, scratch,
                        &database));
    TRY(datalog_satisfiable(database, task, &consistent));
    if (!consistent)
        return task_fail(task, STATUS_GAVE_UP, "the rules contradict the declared individuals");
    Answers answers = answers_new(scratch, LISTING_WIDTH, LISTING_WIDTH, ID_NONE);
    TRY(database_mark(database, task, &mark));
    TRY(database_roll_back(database, mark, list_types(database, classes, task, &answers)));
    BitSet wanted = {0};
    TRY(set_of(scratch, individuals, &wanted));
    const Exprs *cells = &answers.certain.rows.cells;
    for (uint32_t i = 0; i < cells->count; i += LISTING_WIDTH)
        if (bitset_has(&wanted, cells->at[i + 1]))
            TRY(VEC_PUSH(arena, links, (Link){cells->at[i + 1], cells->at[i]}));
    return STATUS_OK;
}

Status solver_realize(void *solver, IdSpan classes, IdSpan individuals, Task *task, Arena *arena,
                      Links *links) {
    Arena scratch = arena_new(task->heap);
    return solver_finish(solver, &scratch,
                         realize(solver, classes, individuals, task, &scratch, arena, links));
}

static Status retrieve(DatalogSolver *solver, Concept concept, IdSpan individuals, Task *task,
                       Arena *scratch, Arena *arena, Exprs *instances) {
    Store *store = solver->theory.store;
    Expr variable, atom, body;
    TRY(store_name(store, OP_VARIABLE, "x", 1, &variable));
    TRY(MAKE(store, OP_CLASS_ATOM, &atom, concept, variable));
    TRY(MAKE(store, OP_BODY, &body, atom));
    const Query query = {.head = {&variable, 1, 1}, .disjuncts = {&body, 1, 1}, .limit = ID_NONE};
    Rows rows;
    bool consistent;
    TRY(datalog_answer(solver, &(DatalogQuestion){&query, individuals, NULL}, task, scratch, &rows,
                       &consistent));
    BitSet found = {0};
    TRY(set_of(scratch, ids_span(&rows.cells), &found));
    VEC_EACH (const Individual, individual, &individuals)
        if (!consistent || bitset_has(&found, *individual))
            TRY(VEC_PUSH(arena, instances, *individual));
    return STATUS_OK;
}

Status solver_instances(void *solver, Concept concept, IdSpan individuals, Task *task, Arena *arena,
                        Exprs *instances) {
    Arena scratch = arena_new(task->heap);
    return solver_finish(solver, &scratch,
                         retrieve(solver, concept, individuals, task, &scratch, arena, instances));
}
