// Countermodels.
#ifndef DLREPL_COUNTERMODEL_H
#define DLREPL_COUNTERMODEL_H

#include "core/reason/reason.h"
#include "core/verify/verify.h"

typedef enum ModelStanding {
    MODEL_CHECKED,        // the model checker finds every axiom true and the question false
    MODEL_PARTLY_CHECKED, // so too, but for the axioms in `unmet`, which the engine cannot fully
                          // use
    MODEL_REPEATING,      // no finite model was found; this one has parts that repeat without end
    MODEL_TOO_LARGE,      // to be checked, and perhaps to be written out in full
} ModelStanding;

typedef enum ModelNodeKind {
    MODEL_NODE_ELEMENT,
    MODEL_NODE_SEEN,   // an edge to an element that is drawn elsewhere
    MODEL_NODE_REPEAT, // a fresh copy of `same_as` and of all below it, and so on without end
} ModelNodeKind;

// One line of the drawing: a tree in preorder.
typedef struct ModelNode {
    ModelNodeKind kind;
    uint32_t depth, element;
    uint32_t same_as; // the node that is meant, unless this is a MODEL_NODE_ELEMENT
    Exprs roles;      // the most specific ones that lead here from the parent
    Exprs individuals;
    Exprs classes; // the most specific ones, and those that the question turns on
    Exprs lacks; // of what the question turns on: classes that it is not in, properties it has none
                 // of
    Links values; // from a data property to a literal
} ModelNode;

typedef VEC(ModelNode) ModelTree;

typedef struct ClaimPart {
    Expr axiom;
    bool follows;
} ClaimPart;

typedef struct Countermodel {
    Expr claim; // the part of the question that fails; EXPR_NONE if the question is inconsistency
    // What the claim comes to by ⊓ and by these definitions. Empty unless that says more.
    VEC(ClaimPart) parts;
    Ids definitions;
    ModelStanding standing;
    Ids unmet;
    Interpretation interpretation;
    Links repeats; // element → the element that it is a copy of
    // Both begin where the claim fails. `relevant` has only the edges that bear on it.
    ModelTree relevant, whole;
} Countermodel;

// `found` is cleared if the axiom follows after all.
Status countermodel_find(Arena *arena, Reasoner *reasoner, Task *task, Expr axiom,
                         Countermodel *model, bool *found);

#endif
