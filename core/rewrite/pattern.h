// The cyclic part of a query in a form that is small enough to rewrite by the million.
#ifndef DLREPL_REWRITE_PATTERN_H
#define DLREPL_REWRITE_PATTERN_H

#include "core/rewrite/rewrite.h"

enum {
    CYCLIC_TERMS = 16,
    CYCLIC_ATOMS = 32,
    CYCLIC_LETTERS = 64,
    PLACEMENT_NODES = 2 * CYCLIC_TERMS,             // each term may bring one fresh variable
    PATTERN_TERMS = PLACEMENT_NODES + CYCLIC_ATOMS, // and so may each loop
    PATTERN_BUNDLES = CYCLIC_ATOMS * PLACEMENT_NODES / 4,
    NO_NODE = UINT8_MAX
};

// A set of terms, concepts or roles by their position. A role is followed by its inverse.
typedef uint64_t Mask;

static inline Mask mask_of(uint32_t position) {
    return UINT64_C(1) << position;
}

static inline uint32_t mask_first(Mask mask) {
    return (uint32_t)__builtin_ctzll(mask);
}

static inline bool mask_is_plural(Mask mask) {
    return (mask & (mask - 1)) != 0;
}

static inline bool mask_within(Mask part, Mask whole) {
    return (part & ~whole) == 0;
}

static inline Mask mask_inverse(Mask roles) {
    const Mask names = UINT64_C(0x5555555555555555);
    return (roles & names) << 1 | (roles >> 1 & names);
}

// Roles that all hold along one and the same path.
typedef struct Bundle {
    Mask roles;
    uint8_t from, to;
} Bundle;

// The atoms of a rolled-up query on variables that may match unnamed elements.
typedef struct CyclicPart {
    Exprs terms; // each joined to an earlier one where possible
    Mask fixed;  // the terms that only a root can match
    Mask concepts_of[CYCLIC_TERMS], neighbours[CYCLIC_TERMS];
    VEC(Bundle) atoms; // one role each
    QueryAtoms rest;   // what no step changes
    Exprs concepts, roles;
    Mask supers[CYCLIC_LETTERS], transitive;
    Mask shortcuts[CYCLIC_LETTERS]; // the largest transitive subroles
    VEC(Mask) tree_edges;           // the roles that an edge down a tree can have together
} CyclicPart;

Status cyclic_part_build(Rewriter *rewriter, const QueryAtoms *rolled, CyclicPart *cyclic);
Mask cyclic_part_supers(const CyclicPart *cyclic, Mask roles);

// Where a match puts the terms in a canonical model, up to the lengths of paths: a forest whose
// roots are individuals. A node without terms is a root or a branching point that needs a name.
typedef struct Placement {
    uint32_t node_count, placed;
    uint8_t parent[PLACEMENT_NODES], node_of[CYCLIC_TERMS];
    uint16_t terms_at[PLACEMENT_NODES];
} Placement;

typedef struct Placing {
    const CyclicPart *cyclic;
    Task *task;
    const bool *enough;
    uint64_t until; // the task's work at which the search ends, finished or not
    void *context;
    Status (*found)(void *context, const Placement *placement);
} Placing;

// Finds every placement that the knowledge base leaves room for.
Status placements_list(const Placing *placing);
// The nodes from one to another, both included; roots are all neighbours. Returns their number.
uint32_t placement_path(const Placement *placement, uint8_t from, uint8_t to, uint8_t *path);
// Whether an atom can only be a short-cut: its ends are no neighbours, or it is an unnamed loop.
bool placement_is_shortcut(const Placement *placement, const Bundle *atom);

// A rewriting. Its first terms are the nodes of the placement that guided it.
typedef struct Pattern {
    uint32_t term_count, bundle_count;
    Mask roots;
    Mask core; // the terms that are left after rolling up, and have to be grounded
    uint16_t stands_for[PATTERN_TERMS];
    Mask concepts[PATTERN_TERMS];
    Bundle bundles[PATTERN_BUNDLES];
} Pattern;

// Applies the steps up to `last`. `shortcuts` has, by atom, the transitive role that replaces it.
void pattern_rewrite(const CyclicPart *cyclic, const Placement *placement, const Mask *shortcuts,
                     RewritingStep last, Pattern *pattern);
// Drops the roles and atoms that others imply, and finds the core.
void pattern_simplify(const CyclicPart *cyclic, Pattern *pattern);
// The terms that have an atom.
Mask pattern_terms(const Pattern *pattern);

// A pattern with the roles that its atoms imply between any two terms.
typedef struct Saturated {
    const Pattern *pattern;
    Mask between[PATTERN_TERMS * PATTERN_TERMS];
} Saturated;

void pattern_saturate(const CyclicPart *cyclic, const Pattern *pattern, Saturated *saturated);
// Whether the spoilers of `general` rule out every match that those of `special` do.
Status pattern_subsumes(const CyclicPart *cyclic, const Pattern *general, const Saturated *special,
                        Task *task, bool *subsumes);

// As atoms, together with the cyclic part's rest. `roots` may be NULL.
Status pattern_write(Rewriter *rewriter, Arena *arena, const CyclicPart *cyclic,
                     const Pattern *pattern, RewritingStep step, QueryAtoms *atoms, Exprs *roots);

#endif
