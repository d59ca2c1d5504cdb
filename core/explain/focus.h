// What in a countermodel makes the claim fail.
#ifndef DLREPL_FOCUS_H
#define DLREPL_FOCUS_H

#include "core/explain/oracle.h"

// About as many elements as a reader will look at.
enum { FOCUS_ELEMENTS = 12 };

typedef struct Focus {
    ModelChecker *checker;
    Map definitions;  // class → the axiom that defines it
    uint32_t witness; // where the claim fails
    bool everything;  // no part matters more than the rest
    BitSet elements;
    // From an element to what matters there: the classes that it is in and the data properties
    // that it has; and the classes, roles and data properties that it lacks.
    Graph holds, lacks;
} Focus;

// `denial` is true in `model`, and `axioms` are searched for definitions.
Status focus_find(Oracle *oracle, const Interpretation *model, Expr claim, const Theory *denial,
                  IdSpan axioms, Focus *focus);
// The first operand of an equivalence that is no class name, or EXPR_NONE.
Concept definition_in(const Store *store, Expr equivalence);

// Fills in the model's `parts` and `definitions`.
Status focus_split_claim(Arena *arena, Oracle *oracle, Reasoner *reasoner, Focus *focus,
                         Countermodel *model);

#endif
