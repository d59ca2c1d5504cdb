// The inference rules of basic superposition (Table 2).
//
// A closure without selected literals has at most one variable, so its literals are totally ordered
// and stay so under substitution. Which literal is eligible never depends on the unifier.
#include "core/engines/superposition/saturation.h"

void draft_begin(Saturation *saturation, InferenceRule rule) {
    Draft *draft = &saturation->draft;
    draft->rule = rule;
    draft->source = ID_NONE;
    draft->literals.count = draft->premises.count = 0;
    draft->complementary = false;
    saturation->conclusions[rule]++;
}

// A literal that comes twice is kept once, with the marks of both.
Status draft_add(Saturation *saturation, PackedLiteral literal) {
    Draft *draft = &saturation->draft;
    uint32_t *place = &saturation->vocabulary.places.at[packed_atom(literal)];
    if (*place) {
        PackedLiteral *earlier = &draft->literals.at[*place - 1];
        if (packed_is_negative(*earlier) == packed_is_negative(literal)) {
            *earlier |= literal;
            return STATUS_OK;
        }
        draft->complementary = true;
    }
    *place = draft->literals.count + 1;
    return VEC_PUSH(&saturation->arena, &draft->literals, literal);
}

void draft_end(Saturation *saturation) {
    VEC_EACH (const PackedLiteral, literal, &saturation->draft.literals)
        saturation->vocabulary.places.at[packed_atom(*literal)] = 0;
    saturation->effort += 1 + saturation->draft.literals.count / 8;
}

// Adds a premise with all its literals but the one acted on; in hyperresolution, but the selected.
static Status add_premise(Saturation *saturation, ClosurePremise premise, const TermId *bindings) {
    Vocabulary *vocabulary = &saturation->vocabulary;
    const Closure *closure = saturation_closure(saturation, premise.closure);
    const uint32_t acted_on = saturation->draft.rule == INFERENCE_HYPERRESOLUTION
                                  ? MAX_OF(closure->selected_count, 1)
                                  : 1;
    for (uint32_t i = 0; i < closure->literal_count; i++) {
        PackedLiteral literal;
        if (i >= premise.literal && i < premise.literal + acted_on)
            continue;
        TRY(literal_instance(vocabulary, closure->literals[i], bindings, &literal));
        TRY(draft_add(saturation, literal));
    }
    return VEC_PUSH(&saturation->arena, &saturation->draft.premises, premise);
}

// A premise whose eligible literal has an argument that is to become `common`.
static ClosurePremise premise_at(const Saturation *saturation, ClosureId closure, uint32_t argument,
                                 TermId common) {
    const TermId own = eligible_atom(saturation, closure)->arguments[argument];
    const TermId x = term_match(&saturation->vocabulary, own, common);
    assert(x != ID_NONE);
    return (ClosurePremise){closure, eligible_position(saturation, closure), ID_NONE, 0, x,
                            ID_NONE};
}

//  C₁ ∨ A₁  ...  Cₙ ∨ Aₙ    D ∨ ¬B₁ ∨ ... ∨ ¬Bₙ
//  ─────────────────────────────────────────────   Aᵢθ = Bᵢθ
//             (C₁ ∨ ... ∨ Cₙ ∨ D) θ
Status draft_hyperresolution(Saturation *saturation, IdSpan sides, ClosureId main) {
    Vocabulary *vocabulary = &saturation->vocabulary;
    const bool binds_y = atom_has_y(vocabulary, eligible_atom(saturation, main));
    TermId common = eligible_atom(saturation, main)->arguments[0];
    VEC_EACH (const ClosureId, side, &sides)
        common = term_unify(vocabulary, common, eligible_atom(saturation, *side)->arguments[0]);
    const ClosurePremise last = premise_at(saturation, main, 0, common);
    TRY(VEC_RESERVE(&saturation->arena, &saturation->bindings, sides.count + 1));
    TermId *bindings = saturation->bindings.at;
    bindings[0] = last.x;
    draft_begin(saturation, INFERENCE_HYPERRESOLUTION);
    for (uint32_t i = 0; i < sides.count; i++) {
        ClosurePremise side = premise_at(saturation, sides.at[i], 0, common);
        side.against = last.literal + i;
        if (binds_y)
            TRY(term_instance(vocabulary, eligible_atom(saturation, side.closure)->arguments[1],
                              &side.x, &side.y));
        bindings[i + 1] = side.y;
        TRY(add_premise(saturation, side, &side.x));
    }
    TRY(add_premise(saturation, last, bindings));
    draft_end(saturation);
    return STATUS_OK;
}

bool is_open_position(const Vocabulary *vocabulary, PackedLiteral literal, uint32_t position) {
    const ClosureAtom *atom = atom_of(vocabulary, literal);
    const TermId term = atom->arguments[position];
    return term != ID_NONE && !term_is_variable(vocabulary, term) &&
           !packed_is_marked(literal, position) && !(atom_is_equality(atom) && position == 1);
}

// A positive equality with an open position is between constants, so no unifier comes into it.
bool is_smaller_equality(const Saturation *saturation, ClosureId side, ClosureId main) {
    const PackedLiteral into = eligible_literal(saturation, main);
    return packed_is_negative(into) || !atom_is_equality(atom_of(&saturation->vocabulary, into)) ||
           literal_compare(&saturation->vocabulary, eligible_literal(saturation, side), into) < 0;
}

//  C ∨ s ≈ t    D ∨ L[w]
//  ─────────────────────   sθ = wθ, and w is not marked
//    (C ∨ D ∨ L[t]) θ
Status draft_superposition(Saturation *saturation, ClosureId side, ClosureId main,
                           uint32_t position) {
    Vocabulary *vocabulary = &saturation->vocabulary;
    PackedLiteral equality = eligible_literal(saturation, side);
    PackedLiteral target = eligible_literal(saturation, main);
    const TermId common = term_unify(vocabulary, atom_of(vocabulary, equality)->arguments[0],
                                     atom_of(vocabulary, target)->arguments[position]);
    ClosurePremise from = premise_at(saturation, side, 0, common);
    ClosurePremise into = premise_at(saturation, main, position, common);
    from.against = into.literal;
    from.position = into.position = position;
    draft_begin(saturation, packed_is_negative(target) ? INFERENCE_NEGATIVE_SUPERPOSITION
                                                       : INFERENCE_POSITIVE_SUPERPOSITION);
    TRY(add_premise(saturation, from, &from.x));
    TRY(add_premise(saturation, into, &into.x));
    TRY(literal_instance(vocabulary, equality, &from.x, &equality));
    TRY(literal_instance(vocabulary, target, &into.x, &target));
    ClosureLiteral rewritten = literal_unpack(vocabulary, target);
    rewritten.arguments[position] = atom_of(vocabulary, equality)->arguments[1];
    rewritten.marked[position] = packed_is_marked(equality, 1);
    TRY(literal_pack(vocabulary, rewritten, &target));
    TRY(draft_add(saturation, target));
    draft_end(saturation);
    return STATUS_OK;
}

//  C ∨ s ≈ t′ ∨ s ≈ t
//  ──────────────────
//  C ∨ s ≈ t′ ∨ t ≉ t′
Status draft_equality_factoring(Saturation *saturation, ClosureId main, uint32_t other) {
    const ClosurePremise premise = {main,   eligible_position(saturation, main), other, 0, TERM_X,
                                    ID_NONE};
    ClosureLiteral difference = closure_literal(saturation, main, other);
    const ClosureLiteral larger = closure_literal(saturation, main, premise.literal);
    difference.negative = true;
    difference.arguments[0] = larger.arguments[1];
    difference.marked[0] = larger.marked[1];
    PackedLiteral packed;
    draft_begin(saturation, INFERENCE_EQUALITY_FACTORING);
    TRY(add_premise(saturation, premise, &premise.x));
    TRY(literal_pack(&saturation->vocabulary, difference, &packed));
    TRY(draft_add(saturation, packed));
    draft_end(saturation);
    return STATUS_OK;
}

//  C ∨ t ≉ t       C ∨ L    D ∨ ¬Lη
//  ─────────       ────────────────   Cη ⊆ D
//      C                  D
Status draft_without(Saturation *saturation, InferenceRule rule, const ClosurePremise *side,
                     ClosureId main, uint32_t literal) {
    Draft *draft = &saturation->draft;
    const IdSpan literals = packed_literals(saturation, main);
    draft_begin(saturation, rule);
    TRY(ids_append(&saturation->arena, &draft->literals, literals.at, literal));
    TRY(ids_append(&saturation->arena, &draft->literals, literals.at + literal + 1,
                   literals.count - literal - 1));
    if (side)
        TRY(VEC_PUSH(&saturation->arena, &draft->premises, *side));
    return VEC_PUSH(&saturation->arena, &draft->premises,
                    (ClosurePremise){main, literal, ID_NONE, 0, TERM_X, ID_NONE});
}
