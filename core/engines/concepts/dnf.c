// Bool concepts in their simplest disjunctive normal form (section 3.2).
#include <stdlib.h>

#include "core/engines/concepts/internal.h"

Status concepts_merge(Arena *arena, IdSpan a, IdSpan b, IdSpan *merged) {
    ConceptsPart *literals;
    TRY(NEW(arena, literals, a.count + b.count));
    uint32_t count = 0;
    for (uint32_t i = 0, j = 0; i < a.count || j < b.count; count++) {
        const ConceptsPart left = i < a.count ? a.at[i] : ID_NONE;
        const ConceptsPart right = j < b.count ? b.at[j] : ID_NONE;
        literals[count] = MIN_OF(left, right);
        i += left <= right;
        j += right <= left;
    }
    *merged = (IdSpan){literals, count};
    return STATUS_OK;
}

Status concepts_negate(Arena *arena, IdSpan literals, IdSpan *negated) {
    ConceptsPart *opposites;
    TRY(NEW(arena, opposites, literals.count));
    for (uint32_t i = 0; i < literals.count; i++)
        opposites[i] = literals.at[i] ^ 1;
    *negated = (IdSpan){opposites, literals.count};
    return STATUS_OK;
}

// Whether each literal of `part` is in `whole`, except that one may be there negated. `opposite` is
// then its position in `whole`, and otherwise ID_NONE.
static bool nearly_contains(IdSpan whole, IdSpan part, uint32_t *opposite) {
    *opposite = ID_NONE;
    uint32_t position = 0;
    VEC_EACH (const ConceptsPart, literal, &part) {
        while (position < whole.count && whole.at[position] / 2 < *literal / 2)
            position++;
        if (position == whole.count || whole.at[position] / 2 != *literal / 2)
            return false;
        if (whole.at[position] == *literal)
            continue;
        if (*opposite != ID_NONE)
            return false;
        *opposite = position;
    }
    return true;
}

static bool contains(IdSpan whole, IdSpan part) {
    uint32_t opposite;
    return nearly_contains(whole, part, &opposite) && opposite == ID_NONE;
}

//      S1  C ⊔ D ⊔ D        S2  C ⊔ D ⊔ (D ⊓ E)
//          ─────────            ───────────────
//            C ⊔ D                   C ⊔ D
static Status add_conjunction(ConceptsConclusion *conclusion, ConceptsDnf *dnf,
                              IdSpan conjunction) {
    TRY(task_spend(conclusion->task, 1 + dnf->count / 16));
    VEC_EACH (const IdSpan, other, dnf)
        if (contains(conjunction, *other)) {
            conclusion->simplifications |=
                other->count == conjunction.count ? CONCEPTS_S(1) : CONCEPTS_S(2);
            return STATUS_OK;
        }
    uint32_t kept = 0;
    VEC_EACH (const IdSpan, other, dnf)
        if (contains(*other, conjunction))
            conclusion->simplifications |= CONCEPTS_S(2);
        else
            dnf->at[kept++] = *other;
    dnf->count = kept;
    return VEC_PUSH(&conclusion->run->scratch, dnf, conjunction);
}

// Adds dnf(K ⊓ (L₁ ⊔ … ⊔ Lₙ)).      S5  C ⊔ (D ⊓ E ⊓ ¬E)
//                                       ────────────────
//                                              C
static Status add_product(ConceptsConclusion *conclusion, ConceptsDnf *dnf, IdSpan conjunction,
                          IdSpan literals) {
    VEC_EACH (const ConceptsPart, literal, &literals) {
        if (ids_sorted_contain(conjunction.at, conjunction.count, *literal ^ 1)) {
            conclusion->simplifications |= CONCEPTS_S(5);
            continue;
        }
        IdSpan longer;
        TRY(concepts_merge(&conclusion->run->scratch, conjunction, (IdSpan){literal, 1}, &longer));
        TRY(add_conjunction(conclusion, dnf, longer));
    }
    return STATUS_OK;
}

//      S3  C ⊔ D ⊔ (¬D ⊓ E)      S4  C ⊔ D ⊔ ¬D
//          ────────────────          ──────────      also beneath a common conjunct
//             C ⊔ D ⊔ E                  ⊤
static Status shorten_one(ConceptsConclusion *conclusion, ConceptsDnf *dnf, bool *shortened) {
    *shortened = false;
    VEC_EACH (const IdSpan, whole, dnf) {
        TRY(task_spend(conclusion->task, 1 + dnf->count / 16));
        VEC_EACH (const IdSpan, part, dnf) {
            uint32_t at;
            if (!nearly_contains(*whole, *part, &at) || at == ID_NONE)
                continue;
            IdSpan shorter;
            TRY(concepts_merge(&conclusion->run->scratch, (IdSpan){whole->at, at},
                               (IdSpan){whole->at + at + 1, whole->count - at - 1}, &shorter));
            const unsigned before = conclusion->simplifications;
            TRY(add_conjunction(conclusion, dnf, shorter));
            conclusion->simplifications = before | (shorter.count ? CONCEPTS_S(3) : CONCEPTS_S(4));
            *shortened = true;
            return STATUS_OK;
        }
    }
    return STATUS_OK;
}

static int by_ordering(const void *a, const void *b) {
    return concepts_compare_conjunctions(*(const IdSpan *)a, *(const IdSpan *)b);
}

static void sort_conjunctions(ConceptsDnf *dnf) {
    if (dnf->count > 1)
        qsort(dnf->at, dnf->count, sizeof *dnf->at, by_ordering);
}

Status concepts_dnf_without(ConceptsConclusion *conclusion, const ConceptsDnf *kept,
                            const ConceptsDnf *removed, ConceptsDnf *result) {
    Arena *scratch = &conclusion->run->scratch;
    *result = (ConceptsDnf){0};
    VEC_EACH (const IdSpan, conjunction, kept)
        TRY(VEC_PUSH(scratch, result, *conjunction));
    VEC_EACH (const IdSpan, excluded, removed) {
        IdSpan clause;
        TRY(concepts_negate(scratch, *excluded, &clause));
        ConceptsDnf product = {0};
        VEC_EACH (const IdSpan, conjunction, result)
            TRY(add_product(conclusion, &product, *conjunction, clause));
        *result = product;
    }
    for (bool shortened = true; shortened;)
        TRY(shorten_one(conclusion, result, &shortened));
    sort_conjunctions(result);
    return STATUS_OK;
}

// Without S3, which could undo the refinement: it takes (K ⊓ L) ⊔ ¬L back to K ⊔ ¬L.
Status concepts_dnf_refine(ConceptsConclusion *conclusion, const ConceptsDnf *dnf, IdSpan literals,
                           ConceptsDnf *result) {
    assert(dnf->count > 0);
    *result = (ConceptsDnf){0};
    for (uint32_t i = 0; i + 1 < dnf->count; i++)
        TRY(VEC_PUSH(&conclusion->run->scratch, result, dnf->at[i]));
    TRY(add_product(conclusion, result, VEC_LAST(dnf), literals));
    sort_conjunctions(result);
    return STATUS_OK;
}
