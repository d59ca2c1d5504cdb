// Puts a conclusion together, and applies the simplifications of Figure 2 to its disjuncts.
#include "core/engines/concepts/internal.h"

Status concepts_draft_add(ConceptsDraft *draft, ConceptsPart part, uint32_t individual) {
    return VEC_PUSH(&draft->run->scratch, &draft->disjuncts, (ConceptsDisjunct){part, individual});
}

Status concepts_draft_add_rest(ConceptsDraft *draft, uint32_t concept, uint32_t individual) {
    const ConceptsDisjunction *premise = concepts_disjunction(draft->run, concept);
    for (uint32_t i = 0; i + 1 < premise->count; i++)
        TRY(concepts_draft_add(draft, premise->parts[i],
                               premise->individuals ? premise->individuals[i] : individual));
    return STATUS_OK;
}

//      S6  W ⊔ (≥n R.⊥)      S7  W ⊔ (≤n R.⊥)
//          ────────────          ────────────
//               W                     ⊤
Status concepts_draft_add_restriction(ConceptsDraft *draft, ConceptsRestriction restriction,
                                      const ConceptsDnf *filler) {
    assert(!restriction.at_least || restriction.number > 0);
    if (filler->count == 0) {
        draft->simplifications |= restriction.at_least ? CONCEPTS_S(6) : CONCEPTS_S(7);
        draft->tautology |= !restriction.at_least;
        return STATUS_OK;
    }
    ConceptsPart part;
    TRY(concepts_intern(draft->run, restriction, filler, &part));
    return concepts_draft_add(draft, part, ID_NONE);
}

// By concept and then by individual, so that saying a concept of an individual keeps its order.
static int compare_disjuncts(const void *context, uint32_t a, uint32_t b) {
    const ConceptsDraft *draft = context;
    const ConceptsDisjunct left = draft->disjuncts.at[a], right = draft->disjuncts.at[b];
    const int order = concepts_compare_parts(draft->run, left.part, right.part);
    return order ? order
                 : (left.individual > right.individual) - (left.individual < right.individual);
}

// Whether a later or an earlier, kept, disjunct follows from the one at `position` in `order`.
static Status is_absorbed(ConceptsDraft *draft, const uint32_t *order, uint32_t first_restriction,
                          uint32_t position, bool *absorbed) {
    const ConceptsDisjunct own = draft->disjuncts.at[order[position]];
    *absorbed = false;
    for (uint32_t i = first_restriction; i < draft->disjuncts.count && !*absorbed; i++) {
        if (i == position || order[i] == ID_NONE)
            continue;
        const ConceptsDisjunct other = draft->disjuncts.at[order[i]];
        if (other.individual == own.individual)
            TRY(concepts_implies(draft->run, draft->task, own.part, other.part, absorbed));
    }
    return STATUS_OK;
}

// S1, S4 and, between restrictions, S2. A dropped disjunct becomes ID_NONE in `order`.
static Status simplify(ConceptsDraft *draft, uint32_t *order) {
    Map seen = {0};
    uint32_t first_restriction = 0;
    for (uint32_t i = 0; i < draft->disjuncts.count; i++) {
        const ConceptsDisjunct own = draft->disjuncts.at[order[i]];
        TRY(task_tick(draft->task));
        first_restriction += concepts_is_literal(own.part);
        if (concepts_is_literal(own.part) &&
            map_get(&seen, pair_key(own.part ^ 1, own.individual)) != ID_NONE) {
            draft->simplifications |= CONCEPTS_S(4);
            draft->tautology = true;
        }
        if (map_get(&seen, pair_key(own.part, own.individual)) != ID_NONE) {
            draft->simplifications |= CONCEPTS_S(1);
            order[i] = ID_NONE;
        }
        TRY(map_put(&draft->run->scratch, &seen, pair_key(own.part, own.individual), i));
    }
    for (uint32_t i = draft->disjuncts.count; i-- > first_restriction && !draft->tautology;) {
        bool absorbed = false;
        if (order[i] != ID_NONE)
            TRY(is_absorbed(draft, order, first_restriction, i, &absorbed));
        if (absorbed) {
            draft->simplifications |= CONCEPTS_S(2);
            order[i] = ID_NONE;
        }
    }
    return STATUS_OK;
}

Status concepts_draft_finish(ConceptsDraft *draft, ConceptsDisjunction *disjunction) {
    Arena *scratch = &draft->run->scratch;
    const uint32_t count = draft->disjuncts.count;
    TRY(task_tick(draft->task));
    uint32_t *order, *parts, *individuals;
    TRY(NEW(scratch, order, 3 * (size_t)count));
    parts = order + count;
    individuals = parts + count;
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    TRY(ids_sort_by(scratch, order, count, compare_disjuncts, draft));
    TRY(simplify(draft, order));
    *disjunction = (ConceptsDisjunction){.parts = parts};
    for (uint32_t i = 0; i < count; i++) {
        if (order[i] == ID_NONE)
            continue;
        const ConceptsDisjunct kept = draft->disjuncts.at[order[i]];
        if (kept.individual != ID_NONE)
            disjunction->individuals = individuals;
        individuals[disjunction->count] = kept.individual;
        parts[disjunction->count++] = kept.part;
        disjunction->literal_count += concepts_is_literal(kept.part);
    }
    return STATUS_OK;
}
