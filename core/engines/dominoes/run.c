// The steps of the method: reduce, eliminate dominoes, compile, evaluate.
#include "core/engines/dominoes/internal.h"

static Status log_event(DominoRun *run, DominoEventKind kind, uint32_t step, uint32_t item) {
    return VEC_PUSH(&run->arena, &run->events,
                    (DominoEvent){.kind = kind, .step = step, .item = item});
}

static Status prepare(DominoRun *run, DominoBuilder *builder, const Theory *theory,
                      const EngineOptions *options) {
    TRY(statements_append(&run->arena, &run->statements, theory));
    run->data_count = theory->count;
    run->terminology.store = theory->store;
    TRY(domino_reduce(builder, theory, options));
    TRY(domino_order_variables(builder));
    run->counters.axioms = run->terminology.axioms.count;
    run->counters.variables = domino_variable_count(&run->terminology);
    for (uint32_t axiom = 0; axiom < run->terminology.axioms.count; axiom++)
        TRY(log_event(run, DOMINO_EVENT_AXIOM, 0, axiom));
    return log_event(run, DOMINO_EVENT_VARIABLES, 0, ID_NONE);
}

static void close_run(void *state) {
    DominoRun *run = state;
    if (run->database)
        datalog_close(run->database);
    arena_free(&run->dominoes.arena);
    arena_free(&run->halves.arena);
    arena_free_owner(&run->arena);
}

static Status open_run(const Theory *theory, const EngineOptions *options, Task *task, void **state,
                       AxiomId *culprit) {
    *culprit = AXIOM_NONE;
    DominoRun *run;
    TRY(NEW_OWNER(task->heap, run));
    run->dominoes.arena = run->halves.arena = arena_new(task->heap);
    Arena scratch = arena_new(task->heap);
    DominoBuilder builder = {
        .arena = &run->arena, .scratch = &scratch, .task = task, .terminology = &run->terminology};
    const Status status = prepare(run, &builder, theory, options);
    arena_free(&scratch);
    if (status != STATUS_OK) {
        close_run(run);
        return status;
    }
    *state = run;
    return STATUS_OK;
}

static bool has_data(const DominoRun *run) {
    VEC_EACH (const Statement, statement, &run->statements)
        if (statement_is_assertion(statement) || statement->kind == STATEMENT_RULE)
            return true;
    return false;
}

static void finish(DominoRun *run, bool satisfiable) {
    run->phase = DOMINO_FINISHED;
    run->verdict = satisfiable ? VERDICT_SATISFIABLE : VERDICT_UNSATISFIABLE;
}

static Status advance(DominoRun *run, Task *task) {
    if (run->phase < DOMINO_COMPILING) {
        TRY(domino_next_set(run, task));
        const bool is_empty = run->dominoes.root == DIAGRAM_FALSE;
        if (run->phase == DOMINO_COMPILING && (is_empty || !has_data(run)))
            finish(run, !is_empty); // Theorem 7
        return STATUS_OK;
    }
    if (run->phase == DOMINO_COMPILING) {
        TRY(domino_compile(run, task));
        run->phase = DOMINO_EVALUATING;
        return log_event(run, DOMINO_EVENT_PROGRAM, run->steps + 1, ID_NONE);
    }
    bool satisfiable;
    TRY(datalog_satisfiable(run->database, task, &satisfiable));
    finish(run, satisfiable); // Lemmas 13 and 14
    return log_event(run, DOMINO_EVENT_EVALUATION, run->steps + 1, ID_NONE);
}

static Status step(void *state, Task *task) {
    DominoRun *run = state;
    if (run->phase == DOMINO_FINISHED)
        return STATUS_OK;
    TRY(advance(run, task));
    run->steps++;
    return STATUS_OK;
}

static RunState state_of(const void *state) {
    const DominoRun *run = state;
    return (RunState){run->verdict, run->steps, run->events.count, run->counters.nodes};
}

const Calculus dominoes_calculus = {.name = "dominoes",
                                    .size_unit = "nodes",
                                    .honours_rules = true,
                                    .open = open_run,
                                    .step = step,
                                    .state = state_of,
                                    .close = close_run};

Status domino_compile_theory(const Theory *theory, uint32_t data_count,
                             const EngineOptions *options, Task *task, Database **database) {
    void *state;
    AxiomId culprit;
    TRY(open_run(theory, options, task, &state, &culprit));
    DominoRun *run = state;
    run->data_count = data_count;
    Status status = STATUS_OK;
    while (status == STATUS_OK && run->phase < DOMINO_COMPILING)
        status = domino_next_set(run, task);
    if (status == STATUS_OK)
        status = domino_compile(run, task);
    *database = run->database;
    run->database = NULL;
    close_run(run);
    return status;
}

Status dominoes_compile(const Theory *theory, const EngineOptions *options, Task *task,
                        Database **database) {
    return domino_compile_theory(theory, theory->count, options, task, database);
}
