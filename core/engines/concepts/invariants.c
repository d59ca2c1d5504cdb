// What holds of a saturation between steps.
#include "core/engines/concepts/internal.h"

#ifdef NDEBUG
void concepts_check(const ConceptsRun *run) {
    (void)run;
}
#else
// Conjunctions and their literals rise, no conjunction has a name twice (S5), and the witness is a
// model of the filler.
static void check_filler(const ConceptsFiller *filler) {
    assert(filler->dnf.count > 0);
    VEC_EACH (const IdSpan, conjunction, &filler->dnf) {
        assert(conjunction == filler->dnf.at ||
               concepts_compare_conjunctions(conjunction[-1], *conjunction) < 0);
        for (uint32_t i = 1; i < conjunction->count; i++)
            assert(conjunction->at[i - 1] / 2 < conjunction->at[i] / 2);
    }
    assert(!filler->witness || concepts_satisfies(filler->witness, &filler->dnf));
}

// The literals come first, the disjuncts rise, and none is there twice (S1).
static void check_disjunction(const ConceptsRun *run, const ConceptsDisjunction *disjunction) {
    for (uint32_t i = 0; i < disjunction->count; i++) {
        const ConceptsPart part = disjunction->parts[i];
        assert(concepts_is_literal(part) == (i < disjunction->literal_count));
        assert(!concepts_is_literal(part) || part / 2 < run->names.count);
        const int order = i ? concepts_compare_parts(run, disjunction->parts[i - 1], part) : -1;
        assert(order < 0 || (order == 0 && concepts_individual(disjunction, i - 1) <
                                               concepts_individual(disjunction, i)));
    }
}

static void check_concept(const ConceptsRun *run, uint32_t id) {
    const ConceptsConcept *concept = &run->concepts.at[id];
    const ConceptsDisjunction *disjunction = &concept->disjunction;
    check_disjunction(run, disjunction);
    assert(concept->signature == concepts_signature(disjunction));
    assert(run->events.at[concept->event].concept == id);
    assert(disjunction->count > 0 || run->verdict == VERDICT_UNSATISFIABLE);
    assert((concept->form == CONCEPTS_BOOL) ==
           (!disjunction->individuals && disjunction->literal_count == disjunction->count));
}

// These lists are cleared of deleted concepts only when they are read.
static void check_active(const ConceptsRun *run, const Ids *list, ConceptsForm form) {
    VEC_EACH (const uint32_t, id, list)
        assert(run->concepts.at[*id].form == form &&
               run->concepts.at[*id].state != CONCEPTS_WAITING);
}

static uint32_t count_queued(const ConceptsRun *run) {
    uint32_t count = 0;
    for (const ConceptsQueue *queue = run->queues; queue < run->queues + CONCEPTS_QUEUES; queue++)
        for (uint32_t i = queue->taken; i < queue->concepts.count; i++)
            count += run->concepts.at[queue->concepts.at[i]].state == CONCEPTS_WAITING;
    return count;
}

// Fairness: each waiting concept is in a queue, and a saturated set has nothing left to do.
void concepts_check(const ConceptsRun *run) {
    uint32_t live = 0, waiting = 0;
    for (uint32_t id = 0; id < run->concepts.count; id++) {
        check_concept(run, id);
        live += concepts_is_live(run, id);
        waiting +=
            run->concepts.at[id].state == CONCEPTS_WAITING && concepts_disjunction(run, id)->count;
    }
    VEC_EACH (const ConceptsFiller, filler, &run->fillers)
        check_filler(filler);
    check_active(run, &run->active_at_most, CONCEPTS_AT_MOST_MAX);
    check_active(run, &run->active_at_least, CONCEPTS_AT_LEAST_MAX);
    assert(live == run->counters.live && waiting == count_queued(run));
    if (run->verdict == VERDICT_OPEN || run->verdict == VERDICT_UNSATISFIABLE)
        return;
    assert(waiting == 0 && run->agenda.count == 0 && run->postponed_taken == run->postponed.count);
    assert(run->reviewed_at == run->bools.count);
}
#endif
