// Redundancy elimination: a concept that extends another, or weakens its restrictions, can go.
#include "core/engines/concepts/internal.h"

uint64_t concepts_signature(const ConceptsDisjunction *disjunction) {
    uint64_t signature = 0;
    for (uint32_t i = 0; i < disjunction->literal_count; i++)
        signature |=
            UINT64_C(1) << ((disjunction->parts[i] + 7 * concepts_individual(disjunction, i)) % 64);
    return signature;
}

IdSpan concepts_live(const ConceptsRun *run, Ids *concepts) {
    uint32_t kept = 0;
    VEC_EACH (const uint32_t, concept, concepts)
        if (concepts_is_live(run, *concept))
    concepts->at[kept++] = *concept;
    concepts->count = kept;
    return ids_span(concepts);
}

Status concepts_implies(ConceptsRun *run, Task *task, ConceptsPart stronger, ConceptsPart weaker,
                        bool *implies) {
    const ConceptsRestriction *a = concepts_restriction(run, stronger),
                              *b = concepts_restriction(run, weaker);
    const ConceptsRestriction *inner = a->at_least ? a : b, *outer = a->at_least ? b : a;
    *implies = a->at_least == b->at_least && inner->number >= outer->number &&
               role_is_subrole(&run->roles, inner->role, outer->role);
    return *implies ? concepts_filler_included(run, task, inner->filler, outer->filler, implies)
                    : STATUS_OK;
}

Status concepts_is_implied(ConceptsRun *run, Task *task, const ConceptsDisjunction *disjunction,
                           bool *implied) {
    *implied = false;
    for (uint32_t i = disjunction->literal_count; i < disjunction->count && !*implied; i++) {
        const ConceptsRestriction *restriction = concepts_restriction(run, disjunction->parts[i]);
        if (restriction->at_least)
            continue;
        TRY(concepts_update_witness(run, task, restriction->filler));
        *implied = !run->fillers.at[restriction->filler].witness;
    }
    if (*implied || disjunction->individuals || disjunction->literal_count == disjunction->count)
        return STATUS_OK;
    IdSpan denial;
    TRY(concepts_negate(&run->scratch, concepts_literals(disjunction), &denial));
    bool consistent;
    uint32_t conflict;
    TRY(concepts_is_consistent(run, task, denial, &consistent, &conflict));
    *implied = !consistent;
    return STATUS_OK;
}

static bool has_literals_of(const ConceptsDisjunction *whole, const ConceptsDisjunction *part) {
    uint32_t found = 0;
    for (uint32_t i = 0; i < whole->literal_count && found < part->literal_count; i++)
        found += whole->parts[i] == part->parts[found] &&
                 concepts_individual(whole, i) == concepts_individual(part, found);
    return found == part->literal_count;
}

// A ≤-concept stands in only for a larger one. The completeness proof settles the ≤-concepts from
// the smallest up, and must not find one true that it has taken to be false.
static Status has_weaker(ConceptsRun *run, Task *task, const ConceptsDisjunction *whole,
                         ConceptsPart part, uint32_t individual, bool *found) {
    *found = false;
    for (uint32_t i = whole->count; i-- > whole->literal_count && !*found;) {
        if (concepts_individual(whole, i) != individual)
            continue;
        TRY(concepts_implies(run, task, part, whole->parts[i], found));
        *found = *found && (concepts_restriction(run, part)->at_least ||
                            concepts_compare_parts(run, part, whole->parts[i]) <= 0);
    }
    return STATUS_OK;
}

static Status subsumes(ConceptsRun *run, Task *task, const ConceptsConcept *general,
                       const ConceptsConcept *special, bool *result) {
    const ConceptsDisjunction *part = &general->disjunction, *whole = &special->disjunction;
    *result = (general->signature & ~special->signature) == 0 && has_literals_of(whole, part);
    for (uint32_t i = part->count; *result && i-- > part->literal_count;) {
        TRY(task_tick(task));
        TRY(has_weaker(run, task, whole, part->parts[i], concepts_individual(part, i), result));
    }
    return STATUS_OK;
}

static Status search_subsumer(ConceptsRun *run, Task *task, Ids *list,
                              const ConceptsConcept *concept, uint32_t ignored,
                              uint32_t *subsumer) {
    const IdSpan candidates = concepts_live(run, list);
    TRY(task_spend(task, 1 + candidates.count / 32));
    for (uint32_t i = 0; i < candidates.count && *subsumer == ID_NONE; i++) {
        bool found = false;
        if (candidates.at[i] != ignored)
            TRY(subsumes(run, task, &run->concepts.at[candidates.at[i]], concept, &found));
        if (found)
            *subsumer = candidates.at[i];
    }
    return STATUS_OK;
}

Status concepts_find_subsumer(ConceptsRun *run, Task *task, const ConceptsConcept *concept,
                              uint32_t ignored, uint32_t *subsumer) {
    *subsumer = ID_NONE;
    TRY(search_subsumer(run, task, &run->without_literals, concept, ignored, subsumer));
    const IdSpan literals = concepts_literals(&concept->disjunction);
    for (uint32_t i = 0; i < literals.count && *subsumer == ID_NONE; i++)
        TRY(search_subsumer(run, task, &run->occurrences[literals.at[i]].as_largest_literal,
                            concept, ignored, subsumer));
    return STATUS_OK;
}

Status concepts_find_subsumed(ConceptsRun *run, Task *task, const ConceptsConcept *concept,
                              Ids *subsumed) {
    const IdSpan literals = concepts_literals(&concept->disjunction);
    Ids *shortest = literals.count ? NULL : &run->with_restrictions;
    VEC_EACH (const ConceptsPart, literal, &literals)
        if (!shortest || run->occurrences[*literal].anywhere.count < shortest->count)
            shortest = &run->occurrences[*literal].anywhere;
    const IdSpan candidates = concepts_live(run, shortest);
    TRY(task_spend(task, 1 + candidates.count / 32));
    VEC_EACH (const uint32_t, candidate, &candidates) {
        bool found;
        TRY(subsumes(run, task, concept, &run->concepts.at[*candidate], &found));
        if (found)
            TRY(VEC_PUSH(&run->scratch, subsumed, *candidate));
    }
    return STATUS_OK;
}
