// One DL-safe rule, in the middle of being matched against an Abox: a nested loop join.
#ifndef DLREPL_AUTO_MATCH_H
#define DLREPL_AUTO_MATCH_H

#include "core/engines/auto/abox.h"

// How the instances of an atom are found, from the cheapest way on.
typedef enum Access {
    ACCESS_TEST,      // every slot is bound
    ACCESS_ELEMENT,   // through the arcs or atoms of an element, or the name of a nominal
    ACCESS_VALUE,     // through the elements that have a literal
    ACCESS_SCAN,      // through all elements
    ACCESS_SCAN_ALL,  // the same, for an atom that hardly narrows them
    ACCESS_COMPUTING, // by a built-in; last, so that it compares a value that the data has
    ACCESS_NONE,
} Access;

// One loop of the join.
typedef struct JoinStep {
    uint32_t position; // in the body
    Access access;
    uint32_t cursor, end;
    uint32_t bindings, grounds, pending; // how many there were before it
} JoinStep;

typedef struct Match {
    Abox *abox;
    Task *task;
    const SafeRule *rule;
    uint32_t *bound; // by slot: an element, a literal or ID_NONE
} Match;

// One way for an atom to hold.
typedef struct Instance {
    const uint32_t *values; // NULL if this one does not
    uint32_t pair[2];       // room for them
    Variable ground;        // ID_NONE for a test on values
} Instance;

// access.c
Status auto_access_of(Match *match, const RuleAtom *atom, Access *access);
Status auto_begin_step(Match *match, JoinStep *step);
// Looks at the step's next candidate, of which there must be one.
Status auto_next_instance(Match *match, JoinStep *step, Instance *instance);
// Whether a variable gives its element a value for the property.
Status auto_value_instance(Match *match, Expr property, Variable variable, Instance *instance);
// Appends to abox->pending a row of literals for each way that a built-in or range atom holds.
// `certain` is cleared if there may be more.
Status auto_evaluate(Match *match, const RuleAtom *atom, bool *certain);

// heads.c
// Applies a rule whose body holds because of abox->grounds.
Status auto_fire(Match *match);

#endif
