// Systems of counting constraints, solved over the natural numbers.
#ifndef DLREPL_INTEGER_H
#define DLREPL_INTEGER_H

#include "core/base/graph.h"
#include "core/base/task.h"
#include "core/base/vector.h"

// The sum of some unknowns is at least, or at most, the bound.
typedef struct LinearSum {
    IdSpan unknowns;
    uint32_t bound;
    bool at_most;
} LinearSum;

typedef VEC(LinearSum) LinearSums;

// Fills in `values`, one for each unknown, if there is a solution.
Status solve_integer_program(const LinearSums *tallies, uint32_t unknown_count, Task *task,
                             bool *solvable, uint32_t *values);

#endif
