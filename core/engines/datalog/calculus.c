// Evaluation, a round at a time. If a gap is left, one last step searches it for a model.
#include "core/engines/datalog/database.h"
#include "core/engines/datalog/schema.h"

typedef struct Run {
    Arena arena;
    Schema *schema;
    Database *database;
    VEC(DatalogEvent) events;
    Ids facts;
    DatalogFactId logged; // facts of the trace
    bool searching;
} Run;

static void close_run(void *opened) {
    Run *run = opened;
    datalog_close(run->database);
    schema_close(run->schema);
    arena_free_owner(&run->arena);
}

static Status log_event(Run *run, DatalogPhase phase, Verdict verdict) {
    const DatalogTrace *trace = &run->database->trace;
    const DatalogEvent previous = run->events.count ? VEC_LAST(&run->events) : (DatalogEvent){0};
    for (; run->logged < trace->facts.count; run->logged++)
        if (!datalog_is_bookkeeping(run->database->program, trace->facts.at[run->logged].predicate))
            TRY(VEC_PUSH(&run->arena, &run->facts, run->logged));
    return VEC_PUSH(&run->arena, &run->events,
                    (DatalogEvent){phase, previous.end_fact, run->facts.count,
                                   previous.end_instance, trace->instances.count, verdict});
}

static Verdict verdict_of(const Database *database) {
    if (database->contradictory)
        return VERDICT_UNSATISFIABLE;
    const bool has_choices = database->sat.solver || database->open_equations.count;
    return database_at_fixpoint(database) && !has_choices ? VERDICT_SATISFIABLE : VERDICT_OPEN;
}

static Status start(Run *run, const Theory *theory, const EngineOptions *options, Task *task) {
    Statements statements = {0};
    TRY(datalog_terminology(&run->arena, theory, task, &statements));
    const Theory terminology = theory_of(theory->store, &statements);
    TRY(schema_follow(&run->schema, &terminology, options, false, task));
    TRY(schema_reduce(run->schema, theory_demands(theory), task));
    const Contents contents = {.data = theory, .traced = true};
    TRY(database_open(run->schema->reduction->program, &contents, task, &run->database));
    run->database->reduction = run->schema->reduction;
    TRY(database_require_all(run->database));
    return log_event(run, DATALOG_OPENING, verdict_of(run->database));
}

static Status open_run(const Theory *theory, const EngineOptions *options, Task *task,
                       void **opened, AxiomId *culprit) {
    Run *run;
    *culprit = AXIOM_NONE;
    TRY(NEW_OWNER(task->heap, run));
    const Status status = start(run, theory, options, task);
    if (status == STATUS_OK)
        *opened = run;
    else
        close_run(run);
    return status;
}

static Status step(void *opened, Task *task) {
    Run *run = opened;
    Database *database = run->database;
    if (VEC_LAST(&run->events).verdict != VERDICT_OPEN)
        return STATUS_OK;
    run->searching |= database_at_fixpoint(database);
    if (!run->searching) {
        TRY(database_round(database, task));
        return log_event(run, database->in_gap ? DATALOG_UPPER_BOUND : DATALOG_LOWER_BOUND,
                         verdict_of(database));
    }
    bool satisfiable;
    TRY(datalog_satisfiable(database, task, &satisfiable));
    return log_event(run, DATALOG_SEARCH,
                     satisfiable ? VERDICT_SATISFIABLE : VERDICT_UNSATISFIABLE);
}

static RunState state(const void *opened) {
    const Run *run = opened;
    return (RunState){VEC_LAST(&run->events).verdict, run->events.count - 1, run->events.count,
                      run->facts.count};
}

const Database *datalog_run_database(const void *run) {
    return ((const Run *)run)->database;
}

const DatalogEvent *datalog_run_event(const void *run, uint32_t event) {
    assert(event < ((const Run *)run)->events.count);
    return &((const Run *)run)->events.at[event];
}

IdSpan datalog_run_facts(const void *run) {
    return ids_span(&((const Run *)run)->facts);
}

const Calculus datalog_calculus = {
    .name = "datalog",
    .size_unit = "facts",
    .honours_rules = true,
    .open = open_run,
    .step = step,
    .state = state,
    .close = close_run,
};
