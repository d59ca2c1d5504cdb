// Takes a conclusion into the set of concepts, and takes out what it makes redundant.
#include "core/engines/concepts/internal.h"

static Status log_event(ConceptsRun *run, ConceptsEvent event) {
    event.step = run->opened ? run->steps + 1 : 0;
    return VEC_PUSH(&run->arena, &run->events, event);
}

Status concepts_log(ConceptsRun *run, ConceptsEventKind kind, uint32_t concept, uint32_t by) {
    return log_event(run, (ConceptsEvent){.kind = kind, .concept = concept, .by = by});
}

static ConceptsForm form_of(const ConceptsRun *run, const ConceptsDisjunction *disjunction) {
    if (disjunction->individuals)
        return CONCEPTS_ASSERTION;
    if (disjunction->literal_count == disjunction->count)
        return CONCEPTS_BOOL;
    return concepts_restriction(run, disjunction->parts[disjunction->count - 1])->at_least
               ? CONCEPTS_AT_LEAST_MAX
               : CONCEPTS_AT_MOST_MAX;
}

// Bool concepts come first, since they tell what else is redundant; then the small before the
// large.
static uint32_t queue_of(const ConceptsRun *run, const ConceptsConcept *concept) {
    const ConceptsDisjunction *disjunction = &concept->disjunction;
    if (concept->form == CONCEPTS_BOOL)
        return MIN_OF(disjunction->count, (uint32_t)CONCEPTS_BOOL_QUEUES - 1);
    uint32_t weight = CONCEPTS_BOOL_QUEUES + disjunction->literal_count;
    for (uint32_t i = disjunction->literal_count; i < disjunction->count; i++)
        weight +=
            3 + run->fillers.at[concepts_restriction(run, disjunction->parts[i])->filler].size / 2;
    return MIN_OF(weight, (uint32_t)CONCEPTS_QUEUES - 1);
}

static Status keep(ConceptsRun *run, ConceptsConcept concept) {
    Arena *arena = &run->arena;
    const uint32_t id = run->concepts.count;
    const IdSpan literals = concepts_literals(&concept.disjunction);
    TRY(VEC_PUSH(arena, &run->concepts, concept));
    run->counters.live++;
    if (concept.disjunction.count == 0) {
        run->verdict = VERDICT_UNSATISFIABLE;
        return STATUS_OK;
    }
    VEC_EACH (const ConceptsPart, literal, &literals)
        TRY(VEC_PUSH(arena, &run->occurrences[*literal].anywhere, id));
    Ids *home = literals.count ? &run->occurrences[VEC_LAST(&literals)].as_largest_literal
                               : &run->without_literals;
    TRY(VEC_PUSH(arena, home, id));
    if (literals.count < concept.disjunction.count)
        TRY(VEC_PUSH(arena, &run->with_restrictions, id));
    if (concept.form == CONCEPTS_BOOL) {
        TRY(VEC_PUSH(arena, &run->bools, id));
        TRY(VEC_PUSH(arena, &run->occurrences[VEC_LAST(&literals)].maximal_in_bool, id));
    }
    Ids *queue = &run->queues[queue_of(run, &concept)].concepts;
    return VEC_PUSH(arena, queue, id);
}

static Status delete_concept(ConceptsRun *run, uint32_t concept, uint32_t by) {
    if (!concepts_is_live(run, concept))
        return STATUS_OK;
    run->concepts.at[concept].state = CONCEPTS_DELETED;
    run->counters.live--;
    run->counters.deleted++;
    return concepts_log(run, CONCEPTS_EVENT_DELETION, concept, by);
}

static uint64_t *counter_of(ConceptsCounters *counters, ConceptsRule rule) {
    uint64_t *const own[] = {
        [CONCEPTS_INPUT] = &counters->input,   [CONCEPTS_RULE_1] = &counters->rule_1,
        [CONCEPTS_RULE_2] = &counters->rule_2, [CONCEPTS_RULE_3] = &counters->rule_3,
        [CONCEPTS_RULE_4] = &counters->rule_4, [CONCEPTS_RULE_4_PLUS] = &counters->rule_4_plus};
    return own[rule] ? own[rule] : &counters->abox_rules;
}

// What the retention test decided.
typedef struct Retention {
    ConceptsEvent event;
    ConceptsConcept concept;
    uint32_t replaced; // the second premise of Rule 2
    Ids subsumed;
    bool refinable;
} Retention;

static Status test_retention(ConceptsConclusion *conclusion, Retention *retention) {
    ConceptsRun *run = conclusion->run;
    ConceptsEvent *event = &retention->event;
    const ConceptsConcept *concept = &retention->concept;
    const bool is_input = event->kind == CONCEPTS_EVENT_INPUT;
    if (conclusion->tautology) {
        event->fate = CONCEPTS_TAUTOLOGY;
        return STATUS_OK;
    }
    TRY(concepts_find_subsumer(run, conclusion->task, concept, retention->replaced, &event->by));
    bool implied = false;
    if (event->by == ID_NONE && !is_input)
        TRY(concepts_is_implied(run, conclusion->task, &concept->disjunction, &implied));
    event->fate = event->by != ID_NONE ? CONCEPTS_SUBSUMED
                  : implied            ? CONCEPTS_IMPLIED
                                       : CONCEPTS_KEPT;
    if (event->fate != CONCEPTS_KEPT || concept->disjunction.count == 0)
        return STATUS_OK;
    if (concept->form == CONCEPTS_AT_LEAST_MAX && !is_input) {
        const ConceptsPart maximal = concept->disjunction.parts[concept->disjunction.count - 1];
        const uint32_t filler = concepts_restriction(run, maximal)->filler;
        TRY(concepts_update_witness(run, conclusion->task, filler));
        retention->refinable = run->fillers.at[filler].refinable;
    }
    return concepts_find_subsumed(run, conclusion->task, concept, &retention->subsumed);
}

static Status commit(ConceptsRun *run, Retention *retention) {
    ConceptsEvent *event = &retention->event;
    const ConceptsDisjunction *derived = &retention->concept.disjunction;
    event->conclusion = *derived;
    TRY(NEW_COPY(&run->arena, event->conclusion.parts, derived->parts, derived->count));
    if (derived->individuals)
        TRY(NEW_COPY(&run->arena, event->conclusion.individuals, derived->individuals,
                     derived->count));
    ++*counter_of(&run->counters, event->inference.rule);
    if (event->fate == CONCEPTS_KEPT) {
        event->concept = run->concepts.count;
        retention->concept.disjunction = event->conclusion;
        retention->concept.event = run->events.count;
        TRY(keep(run, retention->concept));
    } else {
        run->counters.discarded++;
    }
    TRY(log_event(run, *event));
    if (retention->replaced != ID_NONE && run->verdict == VERDICT_OPEN)
        TRY(delete_concept(run, retention->replaced, MIN_OF(event->concept, event->by)));
    VEC_EACH (const uint32_t, subsumed, &retention->subsumed)
        TRY(delete_concept(run, *subsumed, event->concept));
    if (!retention->refinable)
        return STATUS_OK;
    return VEC_PUSH(
        &run->arena, &run->agenda,
        (ConceptsInference){.rule = CONCEPTS_RULE_2, .premises = {ID_NONE, event->concept}});
}

Status concepts_retain(ConceptsConclusion *conclusion, const ConceptsInference *inference) {
    ConceptsDisjunction simplified;
    TRY(concepts_simplify(conclusion, &simplified));
    Retention retention = {
        .event = {.kind = inference->rule == CONCEPTS_INPUT ? CONCEPTS_EVENT_INPUT
                                                            : CONCEPTS_EVENT_INFERENCE,
                  .concept = ID_NONE,
                  .by = ID_NONE,
                  .inference = *inference,
                  .simplifications = conclusion->simplifications},
        .concept = {.disjunction = simplified,
                    .signature = concepts_signature(&simplified),
                    .form = form_of(conclusion->run, &simplified)},
        .replaced = inference->rule == CONCEPTS_RULE_2 ? inference->premises[1] : ID_NONE};
    TRY(test_retention(conclusion, &retention));
    return commit(conclusion->run, &retention);
}
