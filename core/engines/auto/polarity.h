// Concepts seen in negation normal form, without building that form.
#ifndef DLREPL_AUTO_POLARITY_H
#define DLREPL_AUTO_POLARITY_H

#include "core/logic/logic.h"

// A concept or its negation.
typedef uint32_t Signed;

static inline Signed as_stated(Concept concept) {
    return 2 * concept;
}

static inline Signed negated(Signed concept) {
    return concept ^ 1;
}

// The outermost constructor: ⊤, ⊥, a class, OP_NOT of a class, ⊓, ⊔, ≥n with n > 0, or ≤n.
// ∃R.C is seen as ≥1 R.C, and ∀R.C as ≤0 R.¬C. {a} and ∃R.Self count as classes. A data restriction
// is OP_DATA_AT_LEAST or OP_DATA_AT_MOST likewise, and its filler is a data range or a literal.
typedef struct Outline {
    Op op;
    Expr subject; // the class or the property
    uint32_t number;
    Signed filler;
    IdSpan operands;
    bool negates_operands;
} Outline;

Outline auto_outline(const Store *store, Signed concept);

static inline Signed outline_operand(const Outline *outline, uint32_t position) {
    return as_stated(outline->operands.at[position]) ^ outline->negates_operands;
}

typedef struct Triggers {
    Arena *arena;
    const Store *store;
    Map known;
} Triggers;

// Whether the concept is empty as long as all classes and roles are, so that a rule about its
// instances can wait until one of those turns up.
Status auto_is_triggered(Triggers *triggers, Signed concept, bool *triggered);

#endif
