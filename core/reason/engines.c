#include "core/reason/reason.h"

extern const Calculus superposition_calculus, datalog_calculus, concepts_calculus,
    dominoes_calculus;
extern const Solver auto_solver, datalog_solver;

const Engine *engine_at(EngineKind kind) {
    static const Engine engines[ENGINE_COUNT] = {
        [ENGINE_AUTO] = {"auto", &superposition_calculus, &auto_solver},
        [ENGINE_SUPERPOSITION] = {"superposition", &superposition_calculus, NULL},
        [ENGINE_DATALOG] = {"datalog", &datalog_calculus, &datalog_solver},
        [ENGINE_CONCEPTS] = {"concepts", &concepts_calculus, NULL},
        [ENGINE_DOMINOES] = {"dominoes", &dominoes_calculus, NULL},
    };
    return &engines[kind];
}

bool engine_honours_rules(EngineKind kind) {
    const Engine *engine = engine_at(kind);
    return engine->solver ? engine->solver->honours_rules : engine->calculus->honours_rules;
}

static Status run_to_end(const Calculus *calculus, void *run, Task *task, RunState *end) {
    for (*end = calculus->state(run); end->verdict == VERDICT_OPEN; *end = calculus->state(run)) {
        TRY(task_tick(task));
        TRY(calculus->step(run, task));
    }
    if (end->verdict == VERDICT_UNSATISFIABLE && calculus->check)
        return calculus->check(run, task);
    return STATUS_OK;
}

Status calculus_decide(const Calculus *calculus, const Theory *theory, const EngineOptions *options,
                       Task *task, RunState *end, AxiomId *culprit) {
    void *run;
    *end = (RunState){0};
    *culprit = AXIOM_NONE;
    TRY(calculus->open(theory, options, task, &run, culprit));
    const Status status = run_to_end(calculus, run, task, end);
    calculus->close(run);
    return status;
}

Status solver_decide(const Solver *solver, const Theory *theory, const EngineOptions *options,
                     Task *task, bool *satisfiable) {
    void *state;
    TRY(solver->open(theory->store, options, task, &state));
    Status status = solver->load(state, theory, task);
    if (status == STATUS_OK)
        status = solver->satisfiable(state, &(Theory){.store = theory->store}, task, satisfiable);
    solver->close(state);
    return status;
}
