// The value of an expression at an element, in Kleene's three-valued logic.
#ifndef DLREPL_EVALUATE_H
#define DLREPL_EVALUATE_H

#include "core/verify/model.h"

struct ModelChecker {
    Arena *arena;
    const Store *store;
    Task *task;
    Ids domain, named; // all elements; those that an individual with a given name denotes
    Map row_of;        // (role or data property, element) → row; (class, ID_NONE) → row
    Graph rows;        // → elements or literals, without repeats
    Map in_row;        // (row, element or literal)
    Map element_of;    // individual →
    Map known;         // (restriction, element) → Truth
};

bool model_relates(const ModelChecker *checker, Expr property, uint32_t from, uint32_t to);
// At least all instances of the concept.
IdSpan model_candidates(const ModelChecker *checker, Concept concept);
Truth model_has_value(const ModelChecker *checker, Expr property, uint32_t element, Expr literal);
Truth model_in_range(const ModelChecker *checker, Expr range, Expr literal);

// DL-safe rules and keys, which speak of named elements only.
Status model_satisfies_rule(ModelChecker *checker, Expr rule, Truth *truth);
Status model_satisfies_key(ModelChecker *checker, Expr key, Truth *truth);

#endif
