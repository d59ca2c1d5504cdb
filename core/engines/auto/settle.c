// Settling a type: expanding it and all it rests on, depth first, until no expansion brings a
// lemma.
#include "core/engines/auto/expansion.h"

static const Nominal *nominal_at(const Rules *rules, uint32_t neighbour) {
    assert(neighbour >= NEIGHBOUR_NOMINALS);
    return &rules->nominals.list.at[neighbour - NEIGHBOUR_NOMINALS];
}

static Status neighbour_atom(Rules *rules, uint32_t neighbour, Atom subject, Atom *atom) {
    *atom = subject;
    if (neighbour == NEIGHBOUR_PARENT)
        return auto_parent_atom(rules, subject, atom);
    if (neighbour == NEIGHBOUR_SELF)
        return STATUS_OK;
    return auto_at_atom(rules, nominal_at(rules, neighbour)->name, subject, atom);
}

static Status assertion_atom(Rules *rules, const Assertion *assertion, Atom *atom) {
    const uint32_t neighbour = assertion->neighbour, subject = assertion->subject;
    switch (assertion->kind) {
    case ASSERT_NEIGHBOUR:
        return neighbour_atom(rules, neighbour, subject, atom);
    case ASSERT_EDGE:
        if (neighbour == NEIGHBOUR_PARENT)
            return auto_edge_atom(rules, subject, atom);
        if (neighbour == NEIGHBOUR_SELF)
            return auto_self_atom(rules, subject, atom);
        return auto_link_atom(rules, subject, nominal_at(rules, neighbour)->name, atom);
    case ASSERT_SAME:
        if (MAX_OF(neighbour, subject) == NEIGHBOUR_SELF)
            return auto_intern(rules, &(Meaning){.kind = ATOM_IS_PARENT}, atom, NULL);
        return neighbour_atom(rules, MIN_OF(neighbour, subject),
                              nominal_at(rules, MAX_OF(neighbour, subject))->atom, atom);
    default:
        assert(assertion->kind == ASSERT_OWN);
        *atom = subject;
        return STATUS_OK;
    }
}

Status auto_keep_lemma(Types *types, Lemma lemma, Atom *conclusion) {
    types->premises.count = types->conclusions.count = 0;
    VEC_EACH (const Assertion, assertion, &lemma) {
        Atom atom;
        Ids *side = assertion->concluded ? &types->conclusions : &types->premises;
        TRY(assertion_atom(types->rules, assertion, &atom));
        TRY(VEC_PUSH(types->arena, side, atom));
    }
    TRY(auto_or_atom(types->rules, &types->conclusions, conclusion));
    return auto_add_lemma(types->rules, &types->premises, *conclusion);
}

static Status expand_type(Types *types, TypeId id, Task *task) {
    const Type *type = &types->types.at[id];
    Edges *edges = &types->expansion->type_edges;
    edges->count = 0;
    VEC_EACH (const RoleId, role, &type->edges)
        TRY(VEC_PUSH(types->arena, edges, (Edge){.role = *role}));
    const Site site = {.label = ids_span(&type->label), .edges = edges, .neighbour_count = 1};
    return auto_expand(types->expansion, &site, task);
}

static Status stack(Types *types, TypeId id) {
    Type *type = &types->types.at[id];
    if (type->stacked)
        return STATUS_OK;
    type->stacked = true;
    return VEC_PUSH(types->arena, &types->stack, id);
}

static bool is_current(const Types *types, const Link *user) {
    return types->types.at[user->from].version == user->to;
}

static bool is_used(Types *types, Type *type) {
    while (type->users.count && !is_current(types, &VEC_LAST(&type->users)))
        type->users.count--;
    return type->users.count > 0;
}

// Its users must be expanded again. If the type is impossible, their other children need no more
// work.
static Status alert_users(Types *types, TypeId id) {
    const Type *type = &types->types.at[id];
    VEC_EACH (const Link, link, &type->users) {
        if (!is_current(types, link))
            continue;
        Type *user = &types->types.at[link->from];
        user->version += type->state >= TYPE_IMPOSSIBLE;
        user->state = TYPE_PROPOSED;
        TRY(stack(types, link->from));
    }
    return STATUS_OK;
}

static Status note_links(Types *types, TypeId id) {
    VEC_EACH (const Edge, edge, &types->expansion->type_edges)
        if (edge->neighbour >= NEIGHBOUR_NOMINALS)
            TRY(VEC_PUSH(
                types->arena,
                &types->rules->nominals.list.at[edge->neighbour - NEIGHBOUR_NOMINALS].linked,
                (Link){edge->role, id}));
    return STATUS_OK;
}

static Status adopt_children(Types *types, TypeId id) {
    const Children *children = &types->expansion->children;
    Type *type = &types->types.at[id];
    TRY(VEC_PUSH(types->arena, &types->touched, id));
    const bool may_reopen = types->rules->nominals.needed;
    if (may_reopen && id != TYPE_ROOT)
        TRY(note_links(types, id));
    type->state = TYPE_EXPANDED;
    type->children.count = 0;
    TRY(VEC_RESERVE(types->arena, &type->children, children->count));
    VEC_EACH (const Child, child, children) {
        Type *used = &types->types.at[child->type];
        type->children.at[type->children.count++] = *child;
        if (used->state == TYPE_SETTLED && (!may_reopen || id == TYPE_ROOT))
            continue;
        if (used->users.capacity == 0)
            TRY(VEC_PUSH(types->arena, &types->touched, child->type));
        TRY(VEC_PUSH(types->arena, &used->users, (Link){id, type->version}));
        if (used->state == TYPE_PROPOSED)
            TRY(stack(types, child->type));
    }
    return STATUS_OK;
}

static Status work_on(Types *types, TypeId id, Task *task) {
    const Expansion *expansion = types->expansion;
    types->types.at[id].version++;
    for (bool changed = false;; changed = true) {
        TRY(expand_type(types, id, task));
        if (expansion->lemma_ends.count == 0) {
            TRY(adopt_children(types, id));
            return changed ? alert_users(types, id) : STATUS_OK;
        }
        for (uint32_t i = 0; i < expansion->lemma_ends.count; i++) {
            Atom conclusion;
            TRY(auto_keep_lemma(types, expansion_lemma(expansion, i), &conclusion));
        }
        TRY(auto_propose(types, id, task));
        if (types->types.at[id].state != TYPE_PROPOSED)
            return alert_users(types, id);
    }
}

static bool rests_on_settled(const Types *types, const Type *type) {
    VEC_EACH (const Child, child, &type->children)
        if (types->types.at[child->type].state != TYPE_SETTLED)
            return false;
    return type->state == TYPE_EXPANDED;
}

// A type stays on the stack below its children, and is looked at again when they are done.
static Status settle(Types *types, TypeId root, Task *task) {
    TRY(stack(types, root));
    while (types->stack.count) {
        const TypeId id = VEC_LAST(&types->stack);
        Type *type = &types->types.at[id];
        if (type->state == TYPE_PROPOSED && (id == root || is_used(types, type))) {
            TRY(work_on(types, id, task));
            TRY(auto_should_forget(types) ? auto_forget_types(types, task) : STATUS_OK);
            continue;
        }
        type->version += type->state == TYPE_PROPOSED;
        if (rests_on_settled(types, type))
            type->state = TYPE_SETTLED;
        type->stacked = false;
        types->stack.count--;
    }
    return STATUS_OK;
}

Status auto_settle(Types *types, TypeId root, Task *task) {
    if (types->types.at[root].state != TYPE_PROPOSED)
        return STATUS_OK;
    const Status status = settle(types, root, task);
    assert(status != STATUS_OK || auto_types_bear_out(types, ids_span(&types->touched)));
    while (types->stack.count)
        types->types.at[VEC_POP(&types->stack)].stacked = false;
    while (types->touched.count) {
        Type *type = &types->types.at[VEC_POP(&types->touched)];
        if (type->state == TYPE_EXPANDED) {
            type->state = status == STATUS_OK ? TYPE_SETTLED : TYPE_PROPOSED;
            type->version += status != STATUS_OK;
        }
        if (!types->rules->nominals.needed)
            VEC_RELEASE(types->arena, &type->users);
    }
    types->types.at[TYPE_ROOT].version++;
    return status;
}

// The types that rest on it are reopened too. None is expanded until it is needed again.
static Status reopen(Types *types, TypeId first) {
    assert(types->stack.count == 0);
    TRY(VEC_PUSH(types->arena, &types->stack, first));
    while (types->stack.count) {
        Type *type = &types->types.at[VEC_POP(&types->stack)];
        if (type->state != TYPE_SETTLED)
            continue;
        type->state = TYPE_PROPOSED;
        type->version++;
        types->reopenings++;
        for (; type->users.count; type->users.count--)
            if (is_current(types, &VEC_LAST(&type->users)))
                TRY(VEC_PUSH(types->arena, &types->stack, VEC_LAST(&type->users).from));
    }
    return STATUS_OK;
}

Status auto_note_universal(Types *types, Individual name, Atom universal) {
    Rules *rules = types->rules;
    Nominal *nominal = rules_nominal(rules, name);
    const Meaning *is = atom_meaning(rules, universal);
    if (!nominal || map_get(&rules->nominals.universals, pair_key(name, universal)) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(rules->arena, &rules->nominals.universals, pair_key(name, universal), 0));
    TRY(VEC_PUSH(rules->arena, &nominal->universals, universal));
    uint32_t kept = 0;
    VEC_EACH (const Link, link, &nominal->linked) {
        if (is->kind == ATOM_AT_MOST ? rules_subrole(rules, link->from ^ 1, is->role)
                                     : rules_reaches(rules, is, link->from ^ 1))
            TRY(reopen(types, link->to));
        else
            nominal->linked.at[kept++] = *link;
    }
    nominal->linked.count = kept;
    return STATUS_OK;
}

Status auto_settle_root(Types *types, Ids *key, Task *task, const Type **root) {
    ids_sort_unique(key);
    types->types.at[TYPE_ROOT].key = ids_span(key);
    TRY(auto_propose(types, TYPE_ROOT, task));
    TRY(auto_settle(types, TYPE_ROOT, task));
    *root =
        types->types.at[TYPE_ROOT].state == TYPE_IMPOSSIBLE ? NULL : &types->types.at[TYPE_ROOT];
    return STATUS_OK;
}
