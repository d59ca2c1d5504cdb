// The given-clause loop, as a calculus that can be stepped.
#include "core/engines/superposition/certify.h"
#include "core/engines/superposition/saturation.h"

// Adding cannot be interrupted, so more statements than this start a new run.
enum { MOST_ADDED_STATEMENTS = 5000 };

Status saturation_charge(Saturation *saturation, Task *task) {
    const uint64_t ticks = saturation->effort + 1;
    saturation->effort = 0;
    return task_spend(task, ticks);
}

Status saturation_settle(Saturation *saturation) {
    if (saturation->verdict == VERDICT_UNSATISFIABLE)
        return STATUS_OK;
    if (saturation->refutation != ID_NONE) {
        saturation->verdict = VERDICT_UNSATISFIABLE;
        return saturation_log(saturation, SATURATION_REFUTED, saturation->refutation);
    }
    if (saturation->waiting_count > 0)
        saturation->verdict = VERDICT_OPEN;
    if (saturation->waiting_count > 0 || !saturation->in_step)
        return STATUS_OK;
    saturation->verdict =
        saturation->counters[COUNTER_TOO_DEEP] ? VERDICT_UNPROVEN : VERDICT_SATISFIABLE;
    return saturation_log(saturation, SATURATION_SATURATED, ID_NONE);
}

static Status add_theory(Saturation *saturation, const Theory *theory, Task *task) {
    TRY(normal_form_add(saturation->form, task, theory));
    TRY(input_read(saturation, task));
    return saturation_settle(saturation);
}

static Status start(Saturation *saturation, const Theory *theory, const EngineOptions *options,
                    Task *task) {
    Arena *arena = &saturation->arena;
    saturation->options = *options;
    saturation->refutation = saturation->picked = ID_NONE;
    if (options->precedence)
        TRY(NEW_COPY(arena, saturation->options.precedence, options->precedence,
                     strlen(options->precedence) + 1));
    TRY(vocabulary_init(arena, theory->store, &saturation->vocabulary));
    TRY(normal_form_new(arena, theory->store, options, &saturation->form));
    return add_theory(saturation, theory, task);
}

void saturation_close(Saturation *saturation) {
    arena_free_owner(&saturation->arena);
}

static void close_run(void *run) {
    saturation_close(run);
}

static Status open_run(const Theory *theory, const EngineOptions *options, Task *task, void **run,
                       AxiomId *culprit) {
    Saturation *saturation;
    if (culprit)
        *culprit = AXIOM_NONE;
    TRY(NEW_OWNER(task->heap, saturation));
    const Status status = start(saturation, theory, options, task);
    if (status == STATUS_OK)
        *run = saturation;
    else
        saturation_close(saturation);
    return status;
}

static Status activate_next(Saturation *saturation) {
    ClosureId given = saturation->picked;
    const SaturationEventKind kind = given == ID_NONE ? SATURATION_SELECTION : SATURATION_PICK;
    saturation->step_is_done = kind == SATURATION_PICK;
    saturation->picked = ID_NONE;
    if (given == ID_NONE)
        given = queue_take(saturation);
    assert(saturation_closure(saturation, given)->state == CLOSURE_WAITING);
    TRY(simplify_forward(saturation, given));
    if (closure_is_deleted(saturation, given))
        return STATUS_OK;
    saturation->closures.at[given].state = CLOSURE_ACTIVE;
    saturation->waiting_count--;
    saturation->active_count++;
    saturation->counters[COUNTER_SELECTED]++;
    TRY(saturation_log(saturation, kind, given));
    TRY(simplify_backward(saturation, given));
    return agenda_plan(saturation, given);
}

static bool step_is_over(const Saturation *saturation) {
    return saturation->step_is_done || saturation->waiting_count == 0 ||
           saturation->refutation != ID_NONE;
}

static Status step_run(void *run, Task *task) {
    Saturation *saturation = run;
    if (saturation->verdict != VERDICT_OPEN)
        return STATUS_OK;
    if (!saturation->in_step) {
        saturation->in_step = true;
        saturation->step_is_done = false;
    }
    TRY(agenda_work_off(saturation, task));
    while (!step_is_over(saturation)) {
        TRY(activate_next(saturation));
        TRY(saturation_charge(saturation, task));
        TRY(agenda_work_off(saturation, task));
    }
    TRY(saturation_settle(saturation));
    saturation->in_step = false;
    saturation->steps++;
    return STATUS_OK;
}

static RunState state_of_run(const void *run) {
    const Saturation *saturation = run;
    return (RunState){saturation->verdict, saturation->steps, saturation->events.count,
                      saturation->counters[COUNTER_KEPT]};
}

// A trial on their own shows that the statements fit the budget. Then only memory can stop the
// adding halfway.
static Status extend_run(void *run, const Theory *added, Task *task, bool *taken) {
    Saturation *saturation = run;
    *taken = false;
    if (saturation->in_step || added->count > MOST_ADDED_STATEMENTS)
        return STATUS_OK;
    void *trial;
    TRY(open_run(added, &saturation->options, task, &trial, NULL));
    saturation_close(trial);
    Task unlimited = {.heap = task->heap};
    *taken = true;
    return add_theory(saturation, added, &unlimited);
}

static Status pick_closure(void *run, uint32_t item, Task *task) {
    Saturation *saturation = run;
    if (item == 0 || item > saturation->closures.count)
        return task_fail(task, STATUS_BAD_INPUT, "there is no closure %u; the last is %u", item,
                         saturation->closures.count);
    if (saturation->in_step)
        return task_fail(task, STATUS_BAD_INPUT, "a step was interrupted; finish it with `step`");
    const Closure *closure = saturation_closure(saturation, item - 1);
    if (closure->state != CLOSURE_WAITING)
        return task_fail(task, STATUS_BAD_INPUT,
                         "closure %u is %s; `closures waiting` lists those that can be picked",
                         item, closure->state == CLOSURE_ACTIVE ? "active already" : "deleted");
    saturation->picked = item - 1;
    return STATUS_OK;
}

const Calculus superposition_calculus = {.name = "superposition",
                                         .size_unit = "closures",
                                         .open = open_run,
                                         .step = step_run,
                                         .state = state_of_run,
                                         .close = close_run,
                                         .extend = extend_run,
                                         .pick = pick_closure,
                                         .check = superposition_check};
