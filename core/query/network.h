// Bounds on how the individuals are related, and the matches of a query within them. The lower
// bound holds in every model. The upper one covers the roots of the models that a ForestShape
// allows.
#ifndef DLREPL_QUERY_NETWORK_H
#define DLREPL_QUERY_NETWORK_H

#include "core/rewrite/rewrite.h"

typedef struct Network {
    Arena *arena;
    Task *task;
    const Theory *theory;
    const RoleBox *roles;
    const ForestShape *shape; // NULL for the lower bound
    const Ids *individuals;   // sorted
    const Links *equalities;  // if given, the upper bound has only these besides the told ones
    // Built on first use. Nodes are Exprs.
    uint32_t *leader; // of the individuals that are, or may be, equal
    Graph equals;     // leader → all of them
    Graph edges;      // leader → positions in `steps`
    Links steps;      // predicate → neighbour
    Map relation_of;
    VEC(struct Relation) relations;
    Map known; // (predicate, leader) → position in `lists`
    VEC(IdSpan) lists;
    uint32_t *stamps, stamp;
    bool merges; // it has equalities that are not told
} Network;

Status network_build(Network *network);
// The individuals or literals that the other term of a binary atom can be, sorted.
Status network_related(Network *network, const QueryAtom *atom, bool forward, Expr from,
                       IdSpan *related);

// A search for matches, which ignores class atoms: they are up to the domains.
typedef struct Matching {
    Network *network;
    const QueryAtoms *atoms;
    IdSpan terms;        // all those of the atoms; it may list more, which stay EXPR_NONE
    const Ids **domains; // by term, sorted; NULL for a constant or literal that is unrestricted
    uint32_t distinct;   // one match is enough for each choice of this many first terms
    const bool *enough;  // ends the search
    void *context;
    Status (*found)(void *context, const Expr *values);
} Matching;

Status network_match(const Matching *matching);
// Appends what the term at this position can be: itself, or those of its domain that remain.
Status matching_candidates(const Matching *matching, uint32_t position, Arena *arena,
                           Ids *candidates);
// Appends those of a sorted domain that the variable's atoms with constants allow.
Status network_narrow(Network *network, const QueryAtoms *atoms, Expr variable, const Ids *domain,
                      Arena *arena, Ids *narrowed);

#endif
