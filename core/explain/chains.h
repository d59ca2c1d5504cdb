// Chains of inclusions, told once.
#ifndef DLREPL_CHAINS_H
#define DLREPL_CHAINS_H

#include "core/explain/explain.h"

// A chain within a chain becomes part of it, and a stretch that several chains have in common
// becomes a step of its own. Steps that are new or changed are put in `changed`, and have only
// their conclusion and their reasons.
Status share_chains(Arena *arena, Arena *scratch, Store *store, Task *task, Argument *argument,
                    BitSet *changed);

#endif
