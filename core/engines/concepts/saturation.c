// Section 3.6: the rules are applied, one inference a step, until ⊥ appears or nothing is new.
#include "core/engines/concepts/concepts.h"
#include "core/engines/concepts/internal.h"

// The lightest waiting concept in the queues below `end`, or ID_NONE.
static uint32_t next_waiting(ConceptsRun *run, uint32_t end) {
    for (ConceptsQueue *queue = run->queues; queue < run->queues + end; queue++)
        for (; queue->taken < queue->concepts.count; queue->taken++)
            if (run->concepts.at[queue->concepts.at[queue->taken]].state == CONCEPTS_WAITING)
                return queue->concepts.at[queue->taken];
    return ID_NONE;
}

// Queues the same premises with the next j, if there is one.
static Status postpone_next(ConceptsRun *run, ConceptsInference inference) {
    if (inference.outside ==
        concepts_restriction(run, concepts_maximal(run, inference.premises[1]))->number)
        return STATUS_OK;
    inference.rule = CONCEPTS_RULE_4_PLUS;
    inference.outside++;
    return VEC_PUSH(&run->arena, &run->postponed, inference);
}

static Status schedule(ConceptsRun *run, Task *task, uint32_t concept) {
    ConceptsInferences found = {0};
    TRY(concepts_find_inferences(run, task, concept, &found));
    run->concepts.at[concept].paired_at = run->bools.count;
    while (found.count > 0) {
        const ConceptsInference inference = VEC_POP(&found);
        TRY(VEC_PUSH(&run->arena, &run->agenda, inference));
        if (inference.outside > 0)
            TRY(map_put(&run->arena, &run->paired,
                        pair_key(inference.premises[0], inference.premises[1]), 0));
    }
    return STATUS_OK;
}

static Status activate(ConceptsRun *run, Task *task, uint32_t id) {
    TRY(schedule(run, task, id));
    ConceptsConcept *concept = &run->concepts.at[id];
    assert(concept->state == CONCEPTS_WAITING);
    concept->state = CONCEPTS_ACTIVE;
    const ConceptsPart maximal = concepts_maximal(run, id);
    Ids *list = concepts_is_literal(maximal) ? &run->occurrences[maximal].maximal_in_active
                : concept->form == CONCEPTS_AT_MOST_MAX  ? &run->active_at_most
                : concept->form == CONCEPTS_AT_LEAST_MAX ? &run->active_at_least
                                                         : NULL;
    if (list)
        TRY(VEC_PUSH(&run->arena, list, id));
    return concepts_log(run, CONCEPTS_EVENT_SELECTION, id, ID_NONE);
}

// New bool concepts may have overturned witnesses, and the new witnesses call for new inferences.
static Status review_witnesses(ConceptsRun *run, Task *task) {
    const IdSpan active = concepts_live(run, &run->active_at_least);
    VEC_EACH (const uint32_t, concept, &active) {
        const uint32_t filler = concepts_restriction(run, concepts_maximal(run, *concept))->filler;
        TRY(task_tick(task));
        TRY(concepts_update_witness(run, task, filler));
        if (run->fillers.at[filler].found_at > run->concepts.at[*concept].paired_at)
            return schedule(run, task, *concept);
    }
    run->reviewed_at = run->bools.count;
    return STATUS_OK;
}

// Makes the inference on top of the agenda, unless it is no longer called for.
static Status infer(ConceptsRun *run, Task *task, bool *made) {
    ConceptsInference inference = VEC_POP(&run->agenda);
    ConceptsConclusion conclusion = {.run = run, .task = task};
    const ConceptsInference as_planned = inference;
    Status status = concepts_conclude(&conclusion, &inference, made);
    if (status == STATUS_OK && *made)
        status = concepts_retain(&conclusion, &inference);
    if (status != STATUS_OK) {
        run->agenda.at[run->agenda.count++] = as_planned;
        return status;
    }
    return *made && inference.outside > 0 ? postpone_next(run, inference) : STATUS_OK;
}

static Status resume_postponed(ConceptsRun *run) {
    const ConceptsInference inference = run->postponed.at[run->postponed_taken++];
    assert(inference.rule == CONCEPTS_RULE_4_PLUS && run->agenda.count == 0);
    if (!concepts_is_live(run, inference.premises[0]) ||
        !concepts_is_live(run, inference.premises[1]))
        return STATUS_OK;
    if (!run->extended)
        TRY(concepts_log(run, CONCEPTS_EVENT_EXTENSION, ID_NONE, ID_NONE));
    run->extended = true;
    return VEC_PUSH(&run->arena, &run->agenda, inference);
}

// Does the most urgent thing. Rule 1 comes before all else, so the other rules always find the bool
// concepts saturated.
static Status advance(ConceptsRun *run, Task *task, bool *stepped) {
    if (run->agenda.count > 0 && VEC_LAST(&run->agenda).rule == CONCEPTS_RULE_1)
        return infer(run, task, stepped);
    uint32_t given = next_waiting(run, CONCEPTS_BOOL_QUEUES);
    if (given != ID_NONE)
        return activate(run, task, given);
    if (run->agenda.count > 0)
        return infer(run, task, stepped);
    if (run->reviewed_at < run->bools.count)
        return review_witnesses(run, task);
    given = next_waiting(run, CONCEPTS_QUEUES);
    if (given != ID_NONE)
        return activate(run, task, given);
    if (run->postponed_taken < run->postponed.count)
        return resume_postponed(run);
    run->verdict = run->individuals.count > 0 ? VERDICT_UNPROVEN : VERDICT_SATISFIABLE;
    *stepped = true;
    return concepts_log(run, CONCEPTS_EVENT_SATURATION, ID_NONE, ID_NONE);
}

static Status step(void *state, Task *task) {
    ConceptsRun *run = state;
    if (run->verdict != VERDICT_OPEN)
        return STATUS_OK;
    for (bool stepped = false; !stepped;) {
        TRY(task_tick(task));
        const Status status = advance(run, task, &stepped);
        arena_free(&run->scratch);
        TRY(status);
    }
    run->steps++;
    if ((run->steps & (run->steps - 1)) == 0 || run->verdict != VERDICT_OPEN)
        concepts_check(run);
    return STATUS_OK;
}

static Status take_input(ConceptsRun *run, Task *task) {
    const NormalForm *form = run->normal_form;
    for (uint32_t i = 0; i < form->axioms.count && run->verdict == VERDICT_OPEN; i++) {
        const StatementKind kind = form->axioms.at[i].statement.kind;
        if (kind != STATEMENT_SUBCLASS && kind != STATEMENT_INSTANCE)
            continue;
        ConceptsConclusion conclusion = {.run = run, .task = task};
        TRY(concepts_internalize(&conclusion, &form->axioms.at[i]));
        TRY(concepts_retain(
            &conclusion, &(ConceptsInference){.rule = CONCEPTS_INPUT, .premises = {i, ID_NONE}}));
        arena_free(&run->scratch);
    }
    run->opened = true;
    return STATUS_OK;
}

static void close_run(void *state) {
    ConceptsRun *run = state;
    arena_free(&run->scratch);
    arena_free_owner(&run->arena);
}

static Status open_run(const Theory *theory, const EngineOptions *options, Task *task, void **state,
                       AxiomId *culprit) {
    ConceptsRun *run;
    TRY(NEW_OWNER(task->heap, run));
    run->scratch = arena_new(task->heap);
    run->store = theory->store;
    Status status = concepts_preprocess(run, task, theory, options, culprit);
    if (status == STATUS_OK)
        status = take_input(run, task);
    if (status != STATUS_OK) {
        close_run(run);
        return status;
    }
    *state = run;
    return STATUS_OK;
}

static RunState state_of(const void *state) {
    const ConceptsRun *run = state;
    return (RunState){run->verdict, run->steps, run->events.count, run->counters.live};
}

const Calculus concepts_calculus = {.name = "concepts",
                                    .size_unit = "concepts",
                                    .open = open_run,
                                    .step = step,
                                    .state = state_of,
                                    .close = close_run};
