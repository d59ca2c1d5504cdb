// The part of a long axiom that a step needs.
#ifndef DLREPL_PARTS_H
#define DLREPL_PARTS_H

#include "core/explain/explain.h"

// Sets `abridged` and `parts` of the reasons that are axioms, from the step's deduction.
Status step_find_parts(Arena *arena, Arena *scratch, Store *store, Task *task, ArgumentStep *step);

#endif
