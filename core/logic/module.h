// Syntactic locality modules, over all of OWL 2 (Cuenca Grau, Horrocks, Kazakov, Sattler: Modular
// Reuse of Ontologies). A module holds every justification of every axiom over its seeds.
#ifndef DLREPL_MODULE_H
#define DLREPL_MODULE_H

#include "core/logic/kb.h"

// Of a set of logical axioms. All zero but for `kb`, it is that of the empty set.
typedef struct ModuleIndex {
    const Kb *kb;
    Ids axioms;
    Ids global; // those that are in every ⊥-module
    BitSet members;
    // What it knows of each axiom that has ever been a member, by Expr.
    BitSet seen, is_global;
    Map last_use; // by entity: the first of a list in `uses`
    Links uses;   // from an axiom that is not global, to the next use
} ModuleIndex;

// Makes it the index of these axioms, always in the same arena. Those it has seen cost little.
Status module_index_update(Arena *arena, Task *task, IdSpan axioms, ModuleIndex *index);

// AXIOM_NONE unless the axiom of that use is a member.
static inline AxiomId module_user(const ModuleIndex *index, uint32_t use) {
    const AxiomId axiom = kb_find(index->kb, index->uses.at[use].from);
    return bitset_has(&index->members, axiom) ? axiom : AXIOM_NONE;
}

// The seeds are the entities of any expressions. Both yield axioms by rising id.
// The ⊥-module also keeps every subsumer of a seed class.
Status module_bottom(Arena *arena, const ModuleIndex *index, Task *task, IdSpan seeds, Ids *module);
// The ⊥⊤*-module is smaller.
Status module_star(Arena *arena, const ModuleIndex *index, Task *task, IdSpan seeds, Ids *module);

// affected.c
static inline bool op_is_about_individuals(Op op) {
    return op >= OP_SAME && op <= OP_RULE;
}

// Whether it can tie unnamed elements to named ones that they have no edge to. If no axiom does, a
// model of the terminology can stand beside a model of everything. So what a consistent knowledge
// base says about individuals then has no say in its hierarchy.
bool axiom_reaches_across(const Store *store, Expr axiom);
// Appends names outside of which no class gains or loses a subsumer when the axioms, which are
// expressions, are added or removed. `all` is set instead if any class might.
Status module_affected_names(Arena *arena, const ModuleIndex *index, Task *task, IdSpan axioms,
                             Exprs *names, bool *all);

#endif
