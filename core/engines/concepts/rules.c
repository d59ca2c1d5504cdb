// The inference rules of Figure 1: what they conclude, and where they are called for.
#include "core/engines/concepts/internal.h"

static uint32_t maximal_individual(const ConceptsRun *run, uint32_t concept) {
    const ConceptsDisjunction *disjunction = concepts_disjunction(run, concept);
    return concepts_individual(disjunction, disjunction->count - 1);
}

//      Rule 1  C₁ ⊔ A    C₂ ⊔ ¬A      5  C ⊔ L    W ⊔ ¬L(a)      6  C ⊔ L(a)    W ⊔ ¬L(a)
//              ─────────────────         ──────────────────         ─────────────────────
//                   C₁ ⊔ C₂                   C(a) ⊔ W                      C ⊔ W
static Status resolve(ConceptsConclusion *conclusion, const ConceptsInference *inference) {
    const uint32_t individual = maximal_individual(conclusion->run, inference->premises[1]);
    assert(concepts_maximal(conclusion->run, inference->premises[0]) ==
           (concepts_maximal(conclusion->run, inference->premises[1]) ^ 1));
    TRY(concepts_add_side_disjuncts(conclusion, inference->premises[0], individual));
    return concepts_add_side_disjuncts(conclusion, inference->premises[1], individual);
}

//      Rule 2  C    W ⊔ (≥n R.D)
//              ─────────────────────      E follows from C and D by Rule 1
//              W ⊔ (≥n R.dnf(D ⊓ E))
//
// Given C, the conclusion says the same as the second premise, and replaces it. So the rule is of
// use only on the way to removing a conjunction from D, and its first premise is chosen for that.
static Status refine(ConceptsConclusion *conclusion, ConceptsInference *inference, bool *applies) {
    ConceptsRun *run = conclusion->run;
    const ConceptsRestriction at_least =
        *concepts_restriction(run, concepts_maximal(run, inference->premises[1]));
    const ConceptsDnf filler = *concepts_filler(run, &at_least);
    bool consistent;
    TRY(concepts_is_consistent(run, conclusion->task, VEC_LAST(&filler), &consistent,
                               &inference->premises[0]));
    *applies = !consistent;
    if (consistent)
        return STATUS_OK;
    const ConceptsDisjunction *clause = concepts_disjunction(run, inference->premises[0]);
    assert(ids_contain(VEC_LAST(&filler).at, VEC_LAST(&filler).count,
                       concepts_maximal(run, inference->premises[0]) ^ 1));
    ConceptsDnf refined;
    TRY(concepts_dnf_refine(conclusion, &filler, (IdSpan){clause->parts, clause->count - 1},
                            &refined));
    TRY(concepts_add_side_disjuncts(conclusion, inference->premises[1], ID_NONE));
    return concepts_add_restriction(conclusion, at_least, &refined);
}

//      W₁ ⊔ (≤n R.C)    W₂ ⊔ (≥k S.D)                                          S ⊑* R
//      ────────────────────────────────────────────────────────────────
//      W₁ ⊔ W₂ ⊔ (≤(n−k+j−1) R.dnf(C ⊓ ¬D)) ⊔ (≥j S.dnf(D ⊓ ¬C))               max(1, k−n) ≤ j ≤ k
//
// Either j of the k successors lie outside C, or the others use up k−j+1 of C's n places.
// Rule 3 is j = k−n, where the ≤-disjunct is false; Rule 4 is j = 1; the rest is Rule 4+.
static Status count(ConceptsConclusion *conclusion, const ConceptsInference *inference) {
    ConceptsRun *run = conclusion->run;
    ConceptsRestriction at_most =
        *concepts_restriction(run, concepts_maximal(run, inference->premises[0]));
    ConceptsRestriction at_least =
        *concepts_restriction(run, concepts_maximal(run, inference->premises[1]));
    const ConceptsDnf counted = *concepts_filler(run, &at_most),
                      required = *concepts_filler(run, &at_least);
    TRY(concepts_add_side_disjuncts(conclusion, inference->premises[0], ID_NONE));
    TRY(concepts_add_side_disjuncts(conclusion, inference->premises[1], ID_NONE));
    ConceptsDnf filler;
    if (inference->rule != CONCEPTS_RULE_3) {
        assert(at_most.number + inference->outside > at_least.number);
        at_most.number = at_most.number + inference->outside - at_least.number - 1;
        TRY(concepts_dnf_without(conclusion, &counted, &required, &filler));
        TRY(concepts_add_restriction(conclusion, at_most, &filler));
    }
    at_least.number = inference->outside;
    TRY(concepts_dnf_without(conclusion, &required, &counted, &filler));
    return concepts_add_restriction(conclusion, at_least, &filler);
}

Status concepts_conclude(ConceptsConclusion *conclusion, ConceptsInference *inference,
                         bool *applies) {
    *applies = true;
    for (size_t i = 0; i < COUNT_OF(inference->premises); i++)
        if (inference->premises[i] != ID_NONE &&
            !concepts_is_live(conclusion->run, inference->premises[i]))
            *applies = false;
    if (!*applies)
        return STATUS_OK;
    switch (inference->rule) {
    case CONCEPTS_RULE_2:
        return refine(conclusion, inference, applies);
    case CONCEPTS_RULE_3:
    case CONCEPTS_RULE_4:
    case CONCEPTS_RULE_4_PLUS:
        return count(conclusion, inference);
    case CONCEPTS_RULE_7:
    case CONCEPTS_RULE_8:
        return concepts_conclude_counting(conclusion, inference);
    default:
        return resolve(conclusion, inference);
    }
}

static Status find_resolutions(ConceptsRun *run, Task *task, uint32_t given,
                               ConceptsInferences *found) {
    const ConceptsPart literal = concepts_maximal(run, given);
    const uint32_t own = maximal_individual(run, given);
    const IdSpan partners = concepts_live(run, &run->occurrences[literal ^ 1].maximal_in_active);
    VEC_EACH (const uint32_t, partner, &partners) {
        TRY(task_tick(task));
        const uint32_t other = maximal_individual(run, *partner);
        if (own != other && own != ID_NONE && other != ID_NONE)
            continue;
        const bool given_first = own == other ? literal % 2 == 0 : own == ID_NONE;
        const ConceptsInference inference = {
            .rule = own != other     ? CONCEPTS_RULE_5
                    : own == ID_NONE ? CONCEPTS_RULE_1
                                     : CONCEPTS_RULE_6,
            .premises = {given_first ? given : *partner, given_first ? *partner : given}};
        TRY(VEC_PUSH(&run->scratch, found, inference));
    }
    return STATUS_OK;
}

// A model needs no other successors than the witnesses of the ≥-concepts' fillers. So a ≤-concept
// that does not count the witness cannot clash with the ≥-concept, and the inference is redundant.
static Status find_count(ConceptsRun *run, Task *task, uint32_t upper, uint32_t lower,
                         ConceptsInferences *found) {
    TRY(task_tick(task));
    const ConceptsRestriction *at_most = concepts_restriction(run, concepts_maximal(run, upper));
    const ConceptsRestriction *at_least = concepts_restriction(run, concepts_maximal(run, lower));
    assert(at_least->at_least && !at_most->at_least);
    if (!role_is_subrole(&run->roles, at_least->role, at_most->role) ||
        map_get(&run->paired, pair_key(upper, lower)) != ID_NONE)
        return STATUS_OK;
    TRY(concepts_update_witness(run, task, at_least->filler));
    const uint64_t *witness = run->fillers.at[at_least->filler].witness;
    if (!witness || !concepts_satisfies(witness, concepts_filler(run, at_most)))
        return STATUS_OK;
    const bool overflows = at_most->number < at_least->number;
    return VEC_PUSH(
        &run->scratch, found,
        (ConceptsInference){.rule = overflows ? CONCEPTS_RULE_3 : CONCEPTS_RULE_4,
                            .premises = {upper, lower},
                            .outside = overflows ? at_least->number - at_most->number : 1});
}

static Status find_for_at_least(ConceptsRun *run, Task *task, uint32_t given,
                                ConceptsInferences *found) {
    const uint32_t filler = concepts_restriction(run, concepts_maximal(run, given))->filler;
    TRY(concepts_update_witness(run, task, filler));
    if (run->fillers.at[filler].refinable)
        return VEC_PUSH(&run->scratch, found,
                        (ConceptsInference){.rule = CONCEPTS_RULE_2, .premises = {ID_NONE, given}});
    const IdSpan partners = concepts_live(run, &run->active_at_most);
    VEC_EACH (const uint32_t, partner, &partners)
        TRY(find_count(run, task, *partner, given, found));
    return STATUS_OK;
}

Status concepts_find_inferences(ConceptsRun *run, Task *task, uint32_t concept,
                                ConceptsInferences *found) {
    if (concepts_is_literal(concepts_maximal(run, concept)))
        return find_resolutions(run, task, concept, found);
    const ConceptsForm form = run->concepts.at[concept].form;
    if (form == CONCEPTS_AT_LEAST_MAX)
        return find_for_at_least(run, task, concept, found);
    if (form == CONCEPTS_AT_MOST_MAX) {
        const IdSpan partners = concepts_live(run, &run->active_at_least);
        VEC_EACH (const uint32_t, partner, &partners)
            TRY(find_count(run, task, concept, *partner, found));
    }
    return concepts_find_countings(run, task, concept, found);
}
