// Flat ALCIb terminologies (section 2), and the Boolean variables of their dominoes (section 4).
#ifndef DLREPL_DOMINOES_TERMINOLOGY_H
#define DLREPL_DOMINOES_TERMINOLOGY_H

#include "core/clausify/clausify.h"

// BuDDy recurses once for each variable, and counts of dominoes must fit a long double.
enum { DOMINO_MOST_VARIABLES = 16000 };

// A symbol has two variables, 2 × symbol and the next: ⟨C, 1⟩ and ⟨C, 2⟩, or R and R⁻. So turning
// a domino round flips the lowest bit.
typedef uint32_t DominoVariable;
// 2 × variable + negated.
typedef uint32_t DominoLiteral;

typedef enum DominoKind { DOMINO_ROLE, DOMINO_NAME, DOMINO_SOME, DOMINO_ALL } DominoKind;

// A role name, or a member of P(T).
typedef struct DominoSymbol {
    DominoKind kind;
    Expr expr;        // EXPR_NONE for a restriction on a Boolean role expression
    IdSpan roles;     // U in ∃U.A and ∀U.A: a conjunction of literals
    Concept filler;   // a literal concept, ⊤ or ⊥
    bool is_asserted; // it is an axiom by itself
    // Not 0 for what only serves to count neighbours: 1 for the roles F, and 1 + i for Wᵢ. A
    // restriction has the highest of its roles.
    uint32_t column;
} DominoSymbol;

// The stages of the reduction of Theorem 2.
typedef enum DominoStage {
    DOMINO_FLATTENED,
    DOMINO_TRANSITIVITY,
    DOMINO_AT_LEAST,
    DOMINO_AT_MOST,
    DOMINO_HIERARCHY,
    DOMINO_FUNCTIONALITY,
    DOMINO_STAGE_COUNT
} DominoStage;

typedef struct DominoAxiom {
    IdSpan literals; // a disjunction, over the first half
    DominoStage stage;
    uint32_t source; // the normal axiom
} DominoAxiom;

typedef struct DominoLoop {
    Role role;       // transitive, and read by a rule or a query
    uint32_t symbol; // ∃(R ⊓ R⁻).⊤
} DominoLoop;

typedef struct DominoTerminology {
    Store *store;
    NormalForm *normal_form;
    VEC(DominoSymbol) symbols;
    Map symbol_of; // for those with an `expr`
    VEC(DominoAxiom) axioms;
    Exprs functional; // the roles that stand in for at-most restrictions
    VEC(DominoLoop) loops;
    uint32_t *levels;          // by variable: its place in the OBDD's order
    DominoVariable *variables; // by level
} DominoTerminology;

static inline uint32_t domino_variable_count(const DominoTerminology *terminology) {
    return 2 * terminology->symbols.count;
}

static inline const DominoSymbol *domino_symbol(const DominoTerminology *terminology,
                                                DominoVariable variable) {
    assert(variable < domino_variable_count(terminology));
    return &terminology->symbols.at[variable / 2];
}

// R or R⁻.
static inline Role domino_role(const DominoTerminology *terminology, DominoVariable variable) {
    const Role role = domino_symbol(terminology, variable)->expr;
    return variable % 2 ? role_inverse(terminology->store, role) : role;
}

#endif
