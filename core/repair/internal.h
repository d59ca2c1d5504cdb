// What the files of this folder share.
#ifndef DLREPL_REPAIR_INTERNAL_H
#define DLREPL_REPAIR_INTERNAL_H

#include "core/repair/repair.h"
#include "core/syntax/syntax.h"

// Some axioms in a knowledge base of their own, where edits are tried. Its functions take and give
// the ids of the original; of mirrored axioms, the first stands for all.
typedef struct Sandbox {
    Arena arena;
    const Kb *original;
    Kb *kb;
    Reasoner *reasoner;
    bool doubted; // an answer of sandbox_entails was incomplete
    Map own_id;
    Graph mirrors; // own id → original ids
} Sandbox;

// The reasoner gives the original and the engine. The axioms rise.
Status sandbox_open(const Reasoner *reasoner, Task *task, IdSpan axioms, Sandbox **sandbox);
void sandbox_close(Sandbox *sandbox);
// Takes back the last edit and makes this one. Declarations that were added to `kb` stay.
Status sandbox_edit(Sandbox *sandbox, Task *task, IdSpan removed, IdSpan added_exprs);
IdSpan sandbox_mirrors(const Sandbox *sandbox, AxiomId axiom);
// Replaces axioms by all their mirrors, by rising id.
Status sandbox_add_mirrors(Arena *arena, const Sandbox *sandbox, Ids *axioms);
// EXPR_NONE asks for inconsistency.
Status sandbox_entails(Sandbox *sandbox, Task *task, Expr axiom, bool *entailed);
// A justification of C ⊑ ⊥, if it follows. No axiom may have been added.
Status sandbox_justify(Arena *arena, Sandbox *sandbox, Task *task, Concept concept, Ids *axioms,
                       bool *found);

// Appends conflicts for at most `most` roots among `classes`, which are all the unsatisfiable ones
// that matter in a consistent sandbox.
Status find_roots(Arena *arena, const Faults *faults, Task *task, IdSpan classes, uint32_t most,
                  Conflicts *conflicts);

// Whether a fault is left after an edit.
Status faults_remain(Faults *faults, Task *task, IdSpan removed, IdSpan added_exprs, bool *remain);
// The same, and adds at most `most` conflicts among what is left.
Status faults_learn(Faults *faults, Task *task, IdSpan removed, uint32_t most, bool *remain);
// As many as are known, so that the rounds of learning are few.
uint32_t faults_batch(const Faults *faults);
// Adds axioms until each known conflict has one, always the one that is in the most.
Status hit_greedily(Arena *arena, const Faults *faults, Task *task, const BitSet *locked,
                    Ids *removed);
// The locks, extended to mirrors.
Status faults_locks(Arena *arena, const Faults *faults, const BitSet *locked, BitSet *extended);

#endif
