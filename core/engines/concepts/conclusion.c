// Puts a conclusion together, and applies the simplifications of Figure 2 to its disjuncts.
#include "core/engines/concepts/internal.h"

Status concepts_add_disjunct(ConceptsConclusion *conclusion, ConceptsPart part,
                             uint32_t individual) {
    return VEC_PUSH(&conclusion->run->scratch, &conclusion->disjuncts,
                    (ConceptsDisjunct){part, individual});
}

Status concepts_add_side_disjuncts(ConceptsConclusion *conclusion, uint32_t concept,
                                   uint32_t individual) {
    const ConceptsDisjunction *premise = concepts_disjunction(conclusion->run, concept);
    for (uint32_t i = 0; i + 1 < premise->count; i++)
        TRY(concepts_add_disjunct(conclusion, premise->parts[i],
                                  premise->individuals ? premise->individuals[i] : individual));
    return STATUS_OK;
}

//      S6  W ⊔ (≥n R.⊥)      S7  W ⊔ (≤n R.⊥)
//          ────────────          ────────────
//               W                     ⊤
Status concepts_add_restriction(ConceptsConclusion *conclusion, ConceptsRestriction restriction,
                                const ConceptsDnf *filler) {
    assert(!restriction.at_least || restriction.number > 0);
    if (filler->count == 0) {
        conclusion->simplifications |= restriction.at_least ? CONCEPTS_S(6) : CONCEPTS_S(7);
        conclusion->tautology |= !restriction.at_least;
        return STATUS_OK;
    }
    ConceptsPart part;
    TRY(concepts_intern(conclusion->run, restriction, filler, &part));
    return concepts_add_disjunct(conclusion, part, ID_NONE);
}

// By concept and then by individual, so that saying a concept of an individual keeps its order.
static int compare_disjuncts(const void *context, uint32_t a, uint32_t b) {
    const ConceptsConclusion *conclusion = context;
    const ConceptsDisjunct left = conclusion->disjuncts.at[a], right = conclusion->disjuncts.at[b];
    const int order = concepts_compare_parts(conclusion->run, left.part, right.part);
    return order ? order
                 : (left.individual > right.individual) - (left.individual < right.individual);
}

// Whether a later or an earlier, kept, disjunct follows from the one at `position` in `order`.
static Status is_absorbed(ConceptsConclusion *conclusion, const uint32_t *order,
                          uint32_t first_restriction, uint32_t position, bool *absorbed) {
    const ConceptsDisjunct own = conclusion->disjuncts.at[order[position]];
    *absorbed = false;
    for (uint32_t i = first_restriction; i < conclusion->disjuncts.count && !*absorbed; i++) {
        if (i == position || order[i] == ID_NONE)
            continue;
        const ConceptsDisjunct other = conclusion->disjuncts.at[order[i]];
        if (other.individual == own.individual)
            TRY(concepts_implies(conclusion->run, conclusion->task, own.part, other.part,
                                 absorbed));
    }
    return STATUS_OK;
}

// S1, S4 and, between restrictions, S2. A dropped disjunct becomes ID_NONE in `order`.
static Status simplify(ConceptsConclusion *conclusion, uint32_t *order) {
    Map seen = {0};
    uint32_t first_restriction = 0;
    for (uint32_t i = 0; i < conclusion->disjuncts.count; i++) {
        const ConceptsDisjunct own = conclusion->disjuncts.at[order[i]];
        TRY(task_tick(conclusion->task));
        first_restriction += concepts_is_literal(own.part);
        if (concepts_is_literal(own.part) &&
            map_get(&seen, pair_key(own.part ^ 1, own.individual)) != ID_NONE) {
            conclusion->simplifications |= CONCEPTS_S(4);
            conclusion->tautology = true;
        }
        if (map_get(&seen, pair_key(own.part, own.individual)) != ID_NONE) {
            conclusion->simplifications |= CONCEPTS_S(1);
            order[i] = ID_NONE;
        }
        TRY(map_put(&conclusion->run->scratch, &seen, pair_key(own.part, own.individual), i));
    }
    for (uint32_t i = conclusion->disjuncts.count;
         i-- > first_restriction && !conclusion->tautology;) {
        bool absorbed = false;
        if (order[i] != ID_NONE)
            TRY(is_absorbed(conclusion, order, first_restriction, i, &absorbed));
        if (absorbed) {
            conclusion->simplifications |= CONCEPTS_S(2);
            order[i] = ID_NONE;
        }
    }
    return STATUS_OK;
}

Status concepts_simplify(ConceptsConclusion *conclusion, ConceptsDisjunction *disjunction) {
    Arena *scratch = &conclusion->run->scratch;
    const uint32_t count = conclusion->disjuncts.count;
    TRY(task_tick(conclusion->task));
    uint32_t *order, *parts, *individuals;
    TRY(NEW(scratch, order, 3 * (size_t)count));
    parts = order + count;
    individuals = parts + count;
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    TRY(ids_sort_by(scratch, order, count, compare_disjuncts, conclusion));
    TRY(simplify(conclusion, order));
    *disjunction = (ConceptsDisjunction){.parts = parts};
    for (uint32_t i = 0; i < count; i++) {
        if (order[i] == ID_NONE)
            continue;
        const ConceptsDisjunct kept = conclusion->disjuncts.at[order[i]];
        if (kept.individual != ID_NONE)
            disjunction->individuals = individuals;
        individuals[disjunction->count] = kept.individual;
        parts[disjunction->count++] = kept.part;
        disjunction->literal_count += concepts_is_literal(kept.part);
    }
    return STATUS_OK;
}
