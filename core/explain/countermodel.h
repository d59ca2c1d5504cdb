// Countermodels.
#ifndef DLREPL_COUNTERMODEL_H
#define DLREPL_COUNTERMODEL_H

#include "core/reason/reason.h"
#include "core/verify/verify.h"

typedef enum ModelStanding {
    MODEL_CHECKED,        // the model checker finds every axiom true and the question false
    MODEL_PARTLY_CHECKED, // so too, but for the axioms in `unmet`, which go beyond SHIQ
    MODEL_REPEATING,      // no finite model was found; this one has parts that repeat without end
    MODEL_TOO_LARGE,      // to be checked, and perhaps to be written out in full
} ModelStanding;

typedef enum SketchKind {
    SKETCH_ELEMENT,
    SKETCH_SEEN,   // an edge to an element that is drawn elsewhere
    SKETCH_REPEAT, // a fresh copy of `same_as` and of all below it, and so on without end
} SketchKind;

// One line of the drawing: a tree in preorder.
typedef struct SketchNode {
    SketchKind kind;
    uint32_t depth, element;
    uint32_t same_as; // the node that is meant, unless this is a SKETCH_ELEMENT
    Exprs roles;      // the most specific ones that lead here from the parent
    Exprs individuals;
    Exprs classes; // the most specific ones, and those that the question turns on
    Exprs lacks;   // classes that the question turns on, and that the element is not in
} SketchNode;

typedef VEC(SketchNode) Sketch;

typedef struct Countermodel {
    Expr claim; // the part of the question that fails; EXPR_NONE if the question is inconsistency
    ModelStanding standing;
    Ids unmet;
    Interpretation interpretation;
    Links repeats; // element → the element that it is a copy of
    // Both begin where the claim fails. `relevant` has only the edges that bear on it.
    Sketch relevant, whole;
} Countermodel;

// `found` is cleared if the axiom follows from the SHIQ reading without rules.
Status countermodel_find(Arena *arena, Reasoner *reasoner, Task *task, Expr axiom,
                         Countermodel *model, bool *found);

#endif
