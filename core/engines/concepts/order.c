// The ordering of section 3.3. Equal restrictions share one number.
#include "core/engines/concepts/internal.h"

static int compare_numbers(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

// The path ordering on a ⊓ or ⊔ whose operands are written from the largest down.
int concepts_compare_conjunctions(IdSpan a, IdSpan b) {
    for (uint32_t i = 1; i <= MIN_OF(a.count, b.count); i++)
        if (a.at[a.count - i] != b.at[b.count - i])
            return compare_numbers(a.at[a.count - i], b.at[b.count - i]);
    return compare_numbers(a.count, b.count);
}

static int compare_fillers(const ConceptsDnf *a, const ConceptsDnf *b) {
    for (uint32_t i = 1; i <= MIN_OF(a->count, b->count); i++) {
        const int order = concepts_compare_conjunctions(a->at[a->count - i], b->at[b->count - i]);
        if (order != 0)
            return order;
    }
    return compare_numbers(a->count, b->count);
}

// A subrole is larger than its superroles, so that the weaker of two ≤-concepts is the larger.
static uint64_t role_precedence(const ConceptsRun *run, Role role) {
    return pair_key(role_supers(&run->roles, role).count, map_get(&run->rank_of, role));
}

int concepts_compare_parts(const ConceptsRun *run, ConceptsPart a, ConceptsPart b) {
    if (a == b || concepts_is_literal(a) || concepts_is_literal(b))
        return compare_numbers(a, b);
    const ConceptsRestriction *left = concepts_restriction(run, a),
                              *right = concepts_restriction(run, b);
    if (left->at_least != right->at_least)
        return compare_numbers(left->at_least, right->at_least);
    if (left->role != right->role)
        return compare_numbers(role_precedence(run, left->role), role_precedence(run, right->role));
    if (left->number != right->number)
        return compare_numbers(left->number, right->number);
    return compare_fillers(concepts_filler(run, left), concepts_filler(run, right));
}

static Status intern_filler(ConceptsRun *run, const ConceptsDnf *dnf, uint32_t *id) {
    uint64_t hash = dnf->count;
    VEC_EACH (const IdSpan, conjunction, dnf)
        VEC_EACH (const ConceptsPart, literal, conjunction)
            hash = hash_mix(hash, pair_key(conjunction->count, *literal));
    for (Probe probe = index_probe(&run->filler_index, hash);
         index_next(&run->filler_index, &probe, id);)
        if (compare_fillers(&run->fillers.at[*id].dnf, dnf) == 0)
            return STATUS_OK;
    ConceptsFiller filler = {0};
    TRY(VEC_RESERVE(&run->arena, &filler.dnf, dnf->count));
    VEC_EACH (const IdSpan, conjunction, dnf) {
        IdSpan copy = *conjunction;
        TRY(NEW_COPY(&run->arena, copy.at, conjunction->at, conjunction->count));
        TRY(VEC_PUSH(&run->arena, &filler.dnf, copy));
        filler.size += copy.count;
    }
    *id = run->fillers.count;
    TRY(VEC_PUSH(&run->arena, &run->fillers, filler));
    return index_add(&run->arena, &run->filler_index, hash, *id);
}

Status concepts_intern(ConceptsRun *run, ConceptsRestriction restriction, const ConceptsDnf *filler,
                       ConceptsPart *part) {
    TRY(intern_filler(run, filler, &restriction.filler));
    const uint64_t hash = hash_mix(pair_key(restriction.at_least, restriction.number),
                                   hash_mix(0, pair_key(restriction.role, restriction.filler)));
    uint32_t id;
    for (Probe probe = index_probe(&run->restriction_index, hash);
         index_next(&run->restriction_index, &probe, &id);) {
        const ConceptsRestriction *known = &run->restrictions.at[id];
        *part = CONCEPTS_RESTRICTION + id;
        if (known->at_least == restriction.at_least && known->number == restriction.number &&
            known->role == restriction.role && known->filler == restriction.filler)
            return STATUS_OK;
    }
    id = run->restrictions.count;
    *part = CONCEPTS_RESTRICTION + id;
    TRY(VEC_PUSH(&run->arena, &run->restrictions, restriction));
    return index_add(&run->arena, &run->restriction_index, hash, id);
}
