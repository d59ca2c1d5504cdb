// Finite interpretations, and the truth of source axioms in them by the OWL 2 direct semantics.
#ifndef DLREPL_VERIFY_MODEL_H
#define DLREPL_VERIFY_MODEL_H

#include "core/datatypes/datatypes.h"

// A class holds of `from`, an individual denotes `from`, a role name holds of `from` and `to`, or
// a data property gives `from` the literal `to`.
typedef struct ModelFact {
    Expr entity;
    uint32_t from, to;
} ModelFact;

// The elements are 0 to size - 1. What no fact mentions is empty, and such an individual denotes 0.
typedef struct Interpretation {
    uint32_t size;
    VEC(ModelFact) facts;
    // The axioms that it is meant for. Datatypes mean what these define them to, and the variables
    // of rules range over the values that these mention or compute. Without any, over all values.
    IdSpan axioms;
} Interpretation;

typedef struct ModelChecker ModelChecker;

// An answer is TRUTH_UNKNOWN where it depends on something opaque, or on missing input.
// The checker lives in the arena, and copies what it needs of the interpretation.
Status model_checker_open(Arena *arena, Store *store, const Interpretation *interpretation,
                          Task *task, ModelChecker **checker);
// Anonymous individuals are taken as constants.
Status model_satisfies(ModelChecker *checker, Expr axiom, Truth *truth);
Status model_evaluate(ModelChecker *checker, Concept concept, uint32_t element, Truth *truth);
uint32_t model_element(const ModelChecker *checker, Individual individual);
Status model_in_range(ModelChecker *checker, Expr range, Expr literal, Truth *truth);
// The neighbours along a role, or the canonical values of a data property.
IdSpan model_related(const ModelChecker *checker, Expr property, uint32_t element);

#endif
