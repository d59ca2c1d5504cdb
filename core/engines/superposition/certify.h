// Hands a refutation to the independent checker.
#ifndef DLREPL_CERTIFY_H
#define DLREPL_CERTIFY_H

#include "core/engines/superposition/superposition.h"
#include "core/verify/verify.h"

// The derivation of the run's empty closure, without marks. A step's number is its closure's as
// users see it; a definition that a decomposition needs but no step uses may have none. The names
// of different symbols may coincide.
Status saturation_proof(Arena *arena, const Saturation *saturation, Task *task, Proof *proof);

// Calculus.check
Status superposition_check(void *run, Task *task);

#endif
