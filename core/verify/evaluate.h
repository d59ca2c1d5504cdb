// The value of an expression at an element, in Kleene's three-valued logic.
#ifndef DLREPL_EVALUATE_H
#define DLREPL_EVALUATE_H

#include "core/verify/model.h"

struct ModelChecker {
    Arena *arena;
    Store *store;
    Datatypes *datatypes;
    Task *task;
    Ids domain, named; // all elements; those that an individual with a given name denotes
    Map row_of;        // (role or data property, element) → row; (class, ID_NONE) → row;
                       // (valued class, literal) → row
    Graph rows;        // → elements or literals, without repeats
    Map in_row;        // (row, element or literal)
    Map element_of;    // individual →
    IdSpan axioms;
    BitSet values, opaque; // the canonical literals of the facts; those of them that are opaque
    BitSet named_values;   // those that rules range over, once `values_named`
    bool values_named;
    Map known; // (restriction, element) → Truth
};

bool model_relates(const ModelChecker *checker, Expr property, uint32_t from, uint32_t to);
// At least all instances of the concept.
IdSpan model_candidates(const ModelChecker *checker, Concept concept);
Status model_has_value(ModelChecker *checker, Expr property, uint32_t element, Expr literal,
                       Truth *truth);
// Whether the element has at least n values in the range.
Status model_has_values(ModelChecker *checker, Expr property, uint32_t element, SignedRange range,
                        uint32_t n, Truth *truth);

// DL-safe rules and keys, which speak of named elements only.
Status model_satisfies_rule(ModelChecker *checker, Expr rule, Truth *truth);
Status model_satisfies_key(ModelChecker *checker, Expr key, Truth *truth);

#endif
