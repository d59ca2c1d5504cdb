// Puts a satisfiability test to the right engine.
#include "core/reason/reasoner.h"

static Status ask_solver(Reasoner *reasoner, EngineKind engine, Task *task, const Theory *extra,
                         bool *satisfiable) {
    void *solver;
    TRY(reasoner_solver(reasoner, engine, task, &solver));
    return reasoner_settle(
        reasoner, engine, engine_at(engine)->solver->satisfiable(solver, extra, task, satisfiable));
}

Status reasoner_module_with(Reasoner *reasoner, Task *task, Arena *scratch, const Theory *extra,
                            Theory *theory) {
    const Translation *translation;
    const ModuleIndex *index;
    Exprs seeds = {0};
    Ids module = {0};
    Statements statements = {0};
    TRY(reasoner_translation(reasoner, task, &translation));
    TRY(reasoner_modules(reasoner, task, &index));
    TRY(theory_entities(scratch, extra, &seeds));
    TRY(module_star(scratch, index, task, ids_span(&seeds), &module));
    TRY(translation_select(scratch, translation, ids_span(&module), &statements));
    TRY(statements_append(scratch, &statements, extra));
    *theory = theory_of(extra->store, &statements);
    return STATUS_OK;
}

static Status run_on_module(Reasoner *reasoner, Task *task, Arena *scratch, const Theory *extra,
                            bool *satisfiable) {
    Theory theory;
    TRY(reasoner_module_with(reasoner, task, scratch, extra, &theory));
    const Calculus *calculus = engine_at(reasoner->engine)->calculus;
    RunState end;
    AxiomId culprit;
    const Status status =
        calculus_decide(calculus, &theory, &reasoner->options, task, &end, &culprit);
    task->error.culprit = culprit + 1;
    TRY(status);
    if (end.verdict == VERDICT_UNPROVEN)
        return task_fail(task, STATUS_GAVE_UP,
                         "the %s engine found no contradiction, but on this input that is no proof",
                         calculus->name);
    *satisfiable = end.verdict == VERDICT_SATISFIABLE;
    return STATUS_OK;
}

static Status ask(Reasoner *reasoner, Task *task, const Theory *extra, bool *satisfiable) {
    if (engine_at(reasoner->engine)->solver)
        return ask_solver(reasoner, reasoner->engine, task, extra, satisfiable);
    Arena scratch = arena_new(task->heap);
    const Status status = run_on_module(reasoner, task, &scratch, extra, satisfiable);
    arena_free(&scratch);
    return status;
}

static Status fill_consistency(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch) {
    (void)arena, (void)scratch;
    reasoner->consistency_weakened = reasoner->weakened;
    return ask(reasoner, task, &(Theory){.store = reasoner->kb->store}, &reasoner->consistent);
}

Status reasoner_has_model(Reasoner *reasoner, Task *task, bool *consistent) {
    TRY(reasoner_attempt_cache(reasoner, task, CACHE_CONSISTENCY, fill_consistency));
    *consistent = reasoner->consistent;
    return STATUS_OK;
}

typedef struct Test {
    const Theory *extra;
    bool satisfiable;
} Test;

// Consistency comes first under auto, so that it is not tried in vain with every question.
static Status run_test(Reasoner *reasoner, Task *task, void *context) {
    Test *test = context;
    test->satisfiable = true;
    if (test->extra->count == 0 || reasoner->attempting)
        TRY(reasoner_has_model(reasoner, task, &test->satisfiable));
    if (test->extra->count == 0 || !test->satisfiable)
        return STATUS_OK;
    return ask(reasoner, task, test->extra, &test->satisfiable);
}

Status reasoner_satisfiable(Reasoner *reasoner, Task *task, const Theory *extra,
                            bool *satisfiable) {
    Test test = {.extra = extra};
    TRY(reasoner_attempt(reasoner, task, run_test, &test));
    *satisfiable = test.satisfiable;
    return STATUS_OK;
}
