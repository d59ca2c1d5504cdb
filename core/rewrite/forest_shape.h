// What the canonical models (Definition 6) of a knowledge base can contain at most, read off its
// syntax. Any countermodel unravels into one whose edges are only those that an assertion, a rule
// or an existential restriction makes, and in which only at-most restrictions merge elements.
#ifndef DLREPL_REWRITE_FOREST_SHAPE_H
#define DLREPL_REWRITE_FOREST_SHAPE_H

#include "core/rewrite/atoms.h"

typedef struct ForestShape {
    Arena *arena;
    Task *task;
    const RoleBox *roles;
    Exprs generating; // roles that lead from an element to an unnamed successor
    Exprs derived;    // roles that rules may put between any two individuals
    // By role_index. Merging can give an edge all the roles of a group.
    uint32_t *group_of;
    Graph groups;
    BitSet counted;    // groups in which two neighbours of an element may be merged
    bool any_equality; // any two individuals may have to be equal
    bool derives_values;
    bool open; // any edge may have any roles, and nothing else here is set
} ForestShape;

// `denied` are the disjuncts of the query, whose concepts must stay false where they are.
Status shape_build(ForestShape *shape, const Theory *theory, const Theory *support, bool with_rules,
                   const Disjuncts *denied);

static inline uint32_t shape_group(const ForestShape *shape, Role role) {
    return shape->group_of[role_index(shape->roles->store, role)];
}

// Whether an edge made with one role may end up with another.
bool shape_may_carry(const ForestShape *shape, Role made, Role role);
// Whether an edge to an unnamed successor may have both roles.
bool shape_may_generate(const ForestShape *shape, Role role, Role other);

#endif
