// The eight types of ALCHIQ-closures (Table 4 and Definition 21).
#include "core/engines/superposition/saturation.h"

static uint8_t type_with_y(const Vocabulary *vocabulary, IdSpan literals) {
    const PackedLiteral last = literals.at[literals.count - 1];
    const ClosureAtom *atom = atom_of(vocabulary, last);
    if (!atom_is_role(atom) || packed_is_negative(last))
        return 7;
    return atom->arguments[0] == TERM_X ? 2 : 1;
}

// Roles relate constants only, and a function is applied to a constant.
static uint8_t ground_type(const Vocabulary *vocabulary, IdSpan literals) {
    VEC_EACH (const PackedLiteral, literal, &literals) {
        const ClosureAtom *atom = atom_of(vocabulary, *literal);
        if (vocabulary->terms.at[atom->top].depth > (atom_is_role(atom) ? 0 : 1))
            return CLOSURE_UNTYPED;
    }
    return 8;
}

// P(x) ∨ R(x, ⟨f(x)⟩) or P(x) ∨ R([f(x)], x)
static uint8_t role_type(const Vocabulary *vocabulary, IdSpan literals) {
    const ClosureAtom *role = atom_of(vocabulary, literals.at[literals.count - 1]);
    if (vocabulary->terms.at[role->top].depth != 1 ||
        (literals.count > 1 && atom_of(vocabulary, literals.at[literals.count - 2])->top != TERM_X))
        return CLOSURE_UNTYPED;
    return role->arguments[0] == TERM_X ? 3 : role->arguments[1] == TERM_X ? 4 : CLOSURE_UNTYPED;
}

// With `inner` x, the terms of type 5; with g(x), those of type 6.
static bool has_terms_around(const Vocabulary *vocabulary, IdSpan literals, TermId inner) {
    VEC_EACH (const PackedLiteral, literal, &literals) {
        const ClosureAtom *atom = atom_of(vocabulary, *literal);
        if (atom_is_role(atom))
            return false;
        for (uint32_t i = 0; i < 2 && atom->arguments[i] != ID_NONE; i++) {
            const TermId term = atom->arguments[i];
            if (term != TERM_X && term != inner && vocabulary->terms.at[term].argument != inner)
                return false;
        }
    }
    return true;
}

uint8_t closure_type_of(const Vocabulary *vocabulary, IdSpan literals) {
    if (literals.count == 0)
        return 5;
    const ClosureAtom *last = atom_of(vocabulary, literals.at[literals.count - 1]);
    const ClosureTerm *top = &vocabulary->terms.at[last->top];
    if (atom_has_y(vocabulary, last))
        return type_with_y(vocabulary, literals);
    if (top->ground)
        return ground_type(vocabulary, literals);
    if (atom_is_role(last))
        return role_type(vocabulary, literals);
    if (top->depth > 2 ||
        !has_terms_around(vocabulary, literals, top->depth == 2 ? top->argument : TERM_X))
        return CLOSURE_UNTYPED;
    return top->depth == 2 ? 6 : 5;
}
