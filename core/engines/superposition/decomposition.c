// Decomposition (Definition 20):
//
//     D ∨ R([t], [f(t)])  ⇝  D ∨ Q_{R,f}([t])       ¬Q_{R,f}(x) ∨ R(x, [f(x)])
//     D ∨ R([f(t)], [t])  ⇝  D ∨ Q_{R⁻,f}([t])      ¬Q_{R⁻,f}(x) ∨ R([f(x)], x)
//
// It applies to what superposition into a generator gives. Types 3 and 4 that come from the role
// axioms are left whole, as the end of section 6.2 allows.
#include "core/engines/superposition/saturation.h"

uint32_t decomposable_literal(const Saturation *saturation, ClosureId closure) {
    const Closure *record = saturation_closure(saturation, closure);
    if (record->rule != INFERENCE_POSITIVE_SUPERPOSITION || saturation->options.no_decomposition)
        return ID_NONE;
    for (uint32_t i = 0; i < record->literal_count; i++) {
        const ClosureAtom *atom = atom_of(&saturation->vocabulary, record->literals[i]);
        const ClosureTerm *top = saturation_term(saturation, atom->top);
        if (atom_is_role(atom) && top->depth > 0)
            return i;
    }
    return ID_NONE;
}

// The literal of a fixed part, and its definition predicate.
typedef struct FixedPart {
    PackedLiteral literal;
    SymbolId predicate;
} FixedPart;

static Status fixed_part_for(Saturation *saturation, SymbolId role, SymbolId function, bool turned,
                             FixedPart *part) {
    Vocabulary *vocabulary = &saturation->vocabulary;
    const SymbolId first = saturation_symbol_count(saturation);
    const Role named = saturation_symbol(saturation, role)->expr;
    const ClosureSymbol wanted = {SYMBOL_DEFINITION,
                                  turned ? role_inverse(vocabulary->store, named) : named, function,
                                  ID_NONE, 0};
    TRY(symbol_intern(vocabulary, wanted, &part->predicate));
    precedence_assign(saturation, first, NULL);
    ClosureLiteral literal = {role, false, 2, {TERM_X, TERM_X}, {true, true}};
    TRY(term_make(vocabulary, function, TERM_X, &literal.arguments[!turned]));
    return literal_pack(vocabulary, literal, &part->literal);
}

static Status add_definition_literal(Saturation *saturation, SymbolId predicate, bool negative,
                                     TermId term) {
    PackedLiteral literal;
    TRY(literal_pack(&saturation->vocabulary,
                     (ClosureLiteral){predicate, negative, 1, {term, ID_NONE}, {true, false}},
                     &literal));
    return draft_add(saturation, literal);
}

static Status define(Saturation *saturation, FixedPart part, ClosureId *definition) {
    *definition = map_get(&saturation->fixed_parts, part.literal);
    if (*definition != ID_NONE)
        return STATUS_OK;
    *definition = saturation->closures.count;
    TRY(map_put(&saturation->arena, &saturation->fixed_parts, part.literal, *definition));
    draft_begin(saturation, INFERENCE_DEFINITION);
    TRY(add_definition_literal(saturation, part.predicate, true, TERM_X));
    TRY(draft_add(saturation, part.literal));
    draft_end(saturation);
    return draft_submit(saturation);
}

static Status submit_variable_part(Saturation *saturation, ClosureId closure, uint32_t literal,
                                   SymbolId predicate, TermId term) {
    const IdSpan literals = packed_literals(saturation, closure);
    draft_begin(saturation, INFERENCE_DECOMPOSITION);
    TRY(VEC_PUSH(&saturation->arena, &saturation->draft.premises,
                 (ClosurePremise){closure, literal, ID_NONE, 0, TERM_X, ID_NONE}));
    for (uint32_t i = 0; i < literals.count; i++)
        TRY(i == literal ? add_definition_literal(saturation, predicate, false, term)
                         : draft_add(saturation, literals.at[i]));
    draft_end(saturation);
    return draft_submit(saturation);
}

Status decompose(Saturation *saturation, ClosureId closure, uint32_t literal) {
    const ClosureAtom atom =
        *atom_of(&saturation->vocabulary, packed_literals(saturation, closure).at[literal]);
    const ClosureTerm successor = *saturation_term(saturation, atom.top);
    const bool turned = atom.arguments[0] == atom.top;
    assert(successor.argument == atom.arguments[turned]);
    FixedPart part;
    TRY(fixed_part_for(saturation, atom.predicate, successor.symbol, turned, &part));
    const uint32_t event = saturation->events.count;
    const ClosureId variable_part = saturation->closures.count;
    ClosureId fixed_part;
    TRY(saturation_log(saturation, SATURATION_DECOMPOSITION, closure));
    TRY(closure_delete(saturation, closure, DELETION_DECOMPOSED, variable_part));
    TRY(submit_variable_part(saturation, closure, literal, part.predicate, successor.argument));
    TRY(define(saturation, part, &fixed_part));
    saturation->events.at[event].variable_part = variable_part;
    saturation->events.at[event].fixed_part = fixed_part;
    return STATUS_OK;
}

Status saturation_add_generator(Saturation *saturation, Role role, SymbolId function,
                                SymbolId *predicate) {
    const SymbolId first = saturation_symbol_count(saturation);
    SymbolId symbol;
    FixedPart part;
    ClosureId definition;
    assert(!saturation->in_step);
    TRY(symbol_for(&saturation->vocabulary, role, &symbol));
    precedence_assign(saturation, first, NULL);
    TRY(input_link_inverses(saturation, role));
    TRY(fixed_part_for(saturation, symbol, function, false, &part));
    *predicate = part.predicate;
    TRY(define(saturation, part, &definition));
    return saturation_settle(saturation);
}
