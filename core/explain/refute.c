#include "core/explain/explain.h"

#include "core/query/query.h"

enum { REFUTATION_TICKS = 5000000 };

static Status open_run(const Theory *premises, const Denial *denial, const EngineOptions *options,
                       Task *task, void **run) {
    Arena scratch = arena_new(task->heap);
    Statements statements = {0};
    AxiomId culprit;
    Status status = statements_append(&scratch, &statements, premises);
    if (status == STATUS_OK)
        status = denial_statements(&scratch, premises, denial, &statements);
    const Theory theory = theory_of(premises->store, &statements);
    if (status == STATUS_OK)
        status = superposition_calculus.open(&theory, options, task, run, &culprit);
    arena_free(&scratch);
    return status;
}

static Status saturate(void *run, Task *task) {
    while (superposition_calculus.state(run).verdict == VERDICT_OPEN)
        TRY(superposition_calculus.step(run, task));
    if (superposition_calculus.state(run).verdict != VERDICT_UNSATISFIABLE)
        return task_fail(task, STATUS_GAVE_UP,
                         "superposition finds no refutation; note that it does not use rules, or "
                         "more than SHIQ");
    return superposition_calculus.check(run, task);
}

Status refute_denial(const Theory *premises, const Denial *denial, const EngineOptions *options,
                     Task *task, Saturation **run) {
    void *opened;
    TRY(open_run(premises, denial, options, task, &opened));
    const Status status = saturate(opened, task);
    if (status == STATUS_OK)
        *run = opened;
    else
        superposition_calculus.close(opened);
    return status;
}

Status try_refuting(const Theory *premises, const Denial *denial, const EngineOptions *options,
                    Task *task, Saturation **run) {
    bool found;
    const uint64_t outer = task_narrow(task, REFUTATION_TICKS);
    *run = NULL;
    return task_end_attempt(task, outer, refute_denial(premises, denial, options, task, run),
                            &found);
}

Status question_goal(Arena *arena, const Translation *translation, const Theory *premises,
                     const Question *question, Task *task, Goal *goal) {
    return question->query ? query_goal(arena, translation, premises, question->query, task, goal)
                           : goal_of(arena, translation, task, question->axiom, goal);
}
