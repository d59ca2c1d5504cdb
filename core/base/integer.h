// Systems of counting constraints, solved over the natural numbers.
#ifndef DLREPL_INTEGER_H
#define DLREPL_INTEGER_H

#include "core/base/task.h"
#include "core/base/vector.h"

// The sum of some unknowns is at least, or at most, the bound.
typedef struct Tally {
    IdSpan unknowns;
    uint32_t bound;
    bool at_most;
} Tally;

typedef VEC(Tally) Tallies;

// Fills in `values`, one for each unknown, if there is a solution.
Status solve_tallies(const Tallies *tallies, uint32_t unknown_count, Task *task, bool *solvable,
                     uint32_t *values);

#endif
