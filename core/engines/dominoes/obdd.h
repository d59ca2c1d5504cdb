// Boolean functions over the variables of a terminology, computed by BuDDy.
#ifndef DLREPL_DOMINOES_OBDD_H
#define DLREPL_DOMINOES_OBDD_H

#include "core/engines/dominoes/diagram.h"

// Without BuDDy the program still builds, and this engine says what it lacks.
#if !defined(WITHOUT_BUDDY) && !__has_include(<bdd.h>)
#define WITHOUT_BUDDY
#endif

// Valid within one obdd_compute. Equal functions are equal. Each value is used up by the one
// operation that it is given to, unless that says it only reads; obdd_copy makes another.
typedef int Obdd;
enum { OBDD_FALSE, OBDD_TRUE };

// Starts BuDDy, calls `work`, and stops BuDDy. When a limit is reached, the operation under way
// does not return and this does, so `work` must hold nothing but memory in arenas that outlive it.
Status obdd_compute(const DominoTerminology *terminology, size_t expected_nodes, Task *task,
                    Status (*work)(void *context), void *context);

Obdd obdd_literal(DominoLiteral literal);
Obdd obdd_copy(Obdd function);
void obdd_drop(Obdd function);
Obdd obdd_not(Obdd function);
Obdd obdd_and(Obdd left, Obdd right);
Obdd obdd_or(Obdd left, Obdd right);
// ∃V.(left ∧ right), where `variables` is the conjunction of V.
Obdd obdd_exists(Obdd variables, Obdd left, Obdd right);

// These only read.
bool obdd_holds(Obdd function, const uint64_t *domino);
// Sets, in a cleared set, the true variables of a domino in `whole` but not in its proper subset.
void obdd_difference(Obdd whole, Obdd subset, uint64_t *domino);
// Into an empty diagram.
Status obdd_save(Obdd function, Diagram *diagram);

// With `mirrored`, the halves change places and the roles are inverted.
Status obdd_load(Arena *scratch, const Diagram *diagram, bool mirrored, Obdd *function);

#endif
