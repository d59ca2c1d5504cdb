// The role hierarchy ⊑* with its transitive and simple roles (Definition 1).
#ifndef DLREPL_ROLES_H
#define DLREPL_ROLES_H

#include "core/logic/theory.h"

// For each role, a stretch of `members`. The stretches of a chain of roles overlap.
typedef struct RoleLists {
    uint32_t count;
    Link *bounds; // by role_index
    const Role *members;
} RoleLists;

// A role that is younger than the box is simple, and is included only in itself.
// (RoleBox){.store = store} is the box of a theory without role axioms.
typedef struct RoleBox {
    const Store *store;
    RoleLists supers, subs;
    BitSet transitive;
    BitSet complex, composite; // have a subrole that is transitive; that a chain implies
    BitSet irregular;          // by AxiomId: the chains that OWL 2 DL forbids
    Statements statements;     // the role inclusions, chains and transitivity axioms
    Graph inclusions;          // from role_index to the statements that lead up from it
} RoleBox;

Status role_box_build(Arena *arena, const Theory *theory, Task *task, RoleBox *box);

static inline IdSpan role_list(const Store *store, const RoleLists *lists, Role role) {
    const uint32_t index = role_index(store, role);
    if (index >= lists->count)
        return role_alone(store, role);
    const Link bounds = lists->bounds[index];
    return (IdSpan){lists->members + bounds.from, bounds.to - bounds.from};
}

// Every S with R ⊑* S, nearest first: R itself, then the others in an order that only the
// statements decide.
static inline IdSpan role_supers(const RoleBox *box, Role role) {
    return role_list(box->store, &box->supers, role);
}

// Every S with S ⊑* R, ordered likewise.
static inline IdSpan role_subs(const RoleBox *box, Role role) {
    return role_list(box->store, &box->subs, role);
}

bool role_is_subrole(const RoleBox *box, Role sub, Role super);

static inline bool role_is_transitive(const RoleBox *box, Role role) {
    return bitset_has(&box->transitive, role_index(box->store, role));
}

static inline bool role_has_transitive_subrole(const RoleBox *box, Role role) {
    return bitset_has(&box->complex, role_index(box->store, role));
}

static inline bool role_is_composite(const RoleBox *box, Role role) {
    return bitset_has(&box->composite, role_index(box->store, role));
}

static inline bool role_is_simple(const RoleBox *box, Role role) {
    return !role_has_transitive_subrole(box, role) && !role_is_composite(box, role);
}

// role_chains.c
// Which members of a chain may be the role that it implies: R ∘ … ⊑ R, … ∘ R ⊑ R and R ∘ R ⊑ R.
typedef struct Recursion {
    bool first, last;
} Recursion;

Recursion role_chain_recursion(const RoleBox *box, const Statement *chain);
// For role_box_build: fills in `composite` and `irregular`.
Status role_box_add_chains(Arena *arena, Arena *scratch, Task *task, RoleBox *box);

// role_reasons.c
// Appends the origins of a shortest chain of inclusions from `sub` up to `super`.
Status role_why_subrole(Arena *arena, const RoleBox *box, Role sub, Role super, Ids *axioms);
// Appends the origins of a transitivity axiom or a chain, and of the inclusions from its role up to
// `role`, which must not be simple.
Status role_why_complex(Arena *arena, const RoleBox *box, Role role, Ids *axioms);

// role_sets.c
// Adds the role to a conjunction, keeping only those that no other one implies.
Status role_conjoin(Arena *arena, const RoleBox *box, Role role, Exprs *conjunction);
// The same for a union of roles.
Status role_unite(Arena *arena, const RoleBox *box, Role role, Exprs *united);
// The one role, or their OP_ROLE_AND.
Status role_make_conjunction(Store *store, const Exprs *conjunction, Role *role);
// Unites the transitive subroles, which leaves the largest, one of each set of equivalent ones.
Status role_transitive_subroles(Arena *arena, const RoleBox *box, Role role, Exprs *subroles);
// Roles whose neighbours may be merged by at-most restrictions on the `counted` roles are of one
// family, and so are their inverses. Gives, by role_index, the index of one member of the family.
Status role_families(Arena *arena, const RoleBox *box, Task *task, IdSpan counted,
                     uint32_t **family_of);

#endif
