// Symbols, terms and atoms, each stored once, with their ordering (Definition 9).
#ifndef DLREPL_VOCABULARY_H
#define DLREPL_VOCABULARY_H

#include "core/engines/superposition/superposition.h"

typedef uint32_t AtomId;

// An atom, then a bit for the sign and a bit for each argument's mark.
typedef uint32_t PackedLiteral;
enum { PACKED_MARKS = 3, PACKED_NEGATIVE = 4, PACKED_ATOM_SHIFT = 3, PACKED_SIGN_SHIFT = 2 };

// The atom is general{x ↦ binding}.
typedef struct Generalization {
    AtomId general;
    TermId binding;
} Generalization;

typedef struct ClosureAtom {
    SymbolId predicate;
    TermId arguments[2];                   // the second is ID_NONE for a unary predicate
    TermId top;                            // the larger argument
    uint32_t first_general, general_count; // the atom itself comes first
} ClosureAtom;

typedef struct Vocabulary {
    Arena *arena;
    const Store *store;
    VEC(ClosureSymbol) symbols;
    VEC(ClosureTerm) terms;
    VEC(ClosureAtom) atoms;
    VEC(Generalization) generalizations;
    Ids places; // by atom; zero except while one closure's literals are marked out
    Map symbol_of, term_of;
    Index atom_index;
} Vocabulary;

static inline AtomId packed_atom(PackedLiteral literal) {
    return literal >> PACKED_ATOM_SHIFT;
}

static inline bool packed_is_negative(PackedLiteral literal) {
    return literal & PACKED_NEGATIVE;
}

static inline bool packed_is_marked(PackedLiteral literal, uint32_t position) {
    return (literal >> position) & 1;
}

static inline const ClosureAtom *atom_of(const Vocabulary *vocabulary, PackedLiteral literal) {
    return &vocabulary->atoms.at[packed_atom(literal)];
}

static inline const Generalization *generalizations_of(const Vocabulary *vocabulary,
                                                       const ClosureAtom *atom) {
    return &vocabulary->generalizations.at[atom->first_general];
}

static inline bool atom_is_equality(const ClosureAtom *atom) {
    return atom->predicate == EQUALITY_SYMBOL;
}

static inline bool atom_is_role(const ClosureAtom *atom) {
    return !atom_is_equality(atom) && atom->arguments[1] != ID_NONE;
}

// Whether it mentions some yᵢ.
static inline bool atom_has_y(const Vocabulary *vocabulary, const ClosureAtom *atom) {
    return vocabulary->terms.at[atom->top].variable > 0;
}

static inline bool packed_is_selected(const Vocabulary *vocabulary, PackedLiteral literal) {
    return packed_is_negative(literal) && atom_is_role(atom_of(vocabulary, literal));
}

static inline bool term_is_variable(const Vocabulary *vocabulary, TermId term) {
    return vocabulary->terms.at[term].symbol == ID_NONE;
}

// symbols.c
Status vocabulary_init(Arena *arena, const Store *store, Vocabulary *vocabulary);
// Finds or adds the symbol with this kind, expr, function and skolem. A new one has rank 0.
Status symbol_intern(Vocabulary *vocabulary, ClosureSymbol wanted, SymbolId *symbol);
// The same for a class, role or individual.
Status symbol_for(Vocabulary *vocabulary, Expr expr, SymbolId *symbol);

// precedence.c: ranks the symbols from `first` on. The earlier ones keep their order.
// `occurrences` counts from `first` too, and may be NULL.
void precedence_assign(Saturation *saturation, SymbolId first, const uint32_t *occurrences);
// The same, with the occurrences in the normal axioms that are not read yet.
Status precedence_assign_input(Saturation *saturation, Task *task, SymbolId first);

// terms.c
Status term_variable(Vocabulary *vocabulary, uint32_t variable, TermId *term);
// f(argument), or a constant for ID_NONE.
Status term_make(Vocabulary *vocabulary, SymbolId symbol, TermId argument, TermId *term);
// `bindings` is by variable.
Status term_instance(Vocabulary *vocabulary, TermId term, const TermId *bindings, TermId *instance);
// What x must become for `general` to equal `specific`, or ID_NONE.
TermId term_match(const Vocabulary *vocabulary, TermId general, TermId specific);
// The most general common instance of terms from two closures, which is one of them, or ID_NONE.
TermId term_unify(const Vocabulary *vocabulary, TermId a, TermId b);
int term_compare(const Vocabulary *vocabulary, TermId a, TermId b);

// literals.c
Status literal_pack(Vocabulary *vocabulary, ClosureLiteral literal, PackedLiteral *packed);
ClosureLiteral literal_unpack(const Vocabulary *vocabulary, PackedLiteral packed);
// Marks what takes a variable's place.
Status literal_instance(Vocabulary *vocabulary, PackedLiteral literal, const TermId *bindings,
                        PackedLiteral *instance);
// The atom that becomes this one by x ↦ binding, or ID_NONE.
AtomId atom_before(const Vocabulary *vocabulary, const ClosureAtom *atom, TermId binding);
// An IdOrder whose context is the vocabulary.
int literal_compare(const void *context, PackedLiteral a, PackedLiteral b);

#endif
