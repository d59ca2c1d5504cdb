// Whether a few assertions contradict each other at a glance.
#ifndef DLREPL_CLASH_H
#define DLREPL_CLASH_H

#include "core/verify/deduction.h"

// The caller sets the members up to `assertions`, and leaves the rest zero.
typedef struct Situation {
    Arena *arena;
    Store *store;
    Task *task;
    Datatypes *datatypes;
    Assertions assertions;

    Ids constants, parents; // by slot; equal constants have one root
    Map slots;              // constant, or canonical literal → slot
    Map pairs;              // two roots → a number
    Map truths;             // predicate, kind and pair → Truth
} Situation;

// Finds a contradiction if two assertions are opposite, if one is false by the meaning of its
// outermost constructor, or if no value can be as they say. It must come before situation_knows.
Status situation_clashes(Situation *situation, bool *clashes);
// Whether an assertion is trivial or among those of the situation, up to equality.
Status situation_knows(Situation *situation, Assertion assertion, Truth *truth);
// The same for "the cardinality counts this successor".
Status situation_counts(Situation *situation, const Cardinality *cardinality, Constant successor,
                        Truth *truth);

#endif
