// Settling a type: surveying it and all it rests on, depth first, until no survey brings a lemma.
#include "core/engines/auto/survey.h"

static Status claim_atom(Rules *rules, const Claim *claim, Atom *atom) {
    assert(claim->kind != CLAIM_SAME);
    *atom = claim->subject;
    if (claim->kind == CLAIM_NEIGHBOUR)
        return auto_parent_atom(rules, claim->subject, atom);
    return claim->kind == CLAIM_EDGE ? auto_edge_atom(rules, claim->subject, atom) : STATUS_OK;
}

Status auto_keep_lemma(Types *types, Lemma lemma, Atom *conclusion) {
    types->premises.count = types->conclusions.count = 0;
    VEC_EACH (const Claim, claim, &lemma) {
        Atom atom;
        Ids *side = claim->concluded ? &types->conclusions : &types->premises;
        TRY(claim_atom(types->rules, claim, &atom));
        TRY(VEC_PUSH(types->arena, side, atom));
    }
    TRY(auto_or_atom(types->rules, &types->conclusions, conclusion));
    return auto_add_lemma(types->rules, &types->premises, *conclusion);
}

static Status survey_type(Types *types, TypeId id, Task *task) {
    const Type *type = &types->types.at[id];
    Contacts *contacts = &types->survey->parent_contacts;
    contacts->count = 0;
    VEC_EACH (const RoleId, role, &type->edges)
        TRY(VEC_PUSH(types->arena, contacts, (Contact){.role = *role}));
    const Site site = {.label = ids_span(&type->label), .contacts = contacts, .neighbour_count = 1};
    return auto_survey(types->survey, &site, task);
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

// Its users must be surveyed again. If the type is impossible, their other children need no more
// work.
static Status alert_users(Types *types, TypeId id) {
    const Type *type = &types->types.at[id];
    VEC_EACH (const Link, link, &type->users) {
        if (!is_current(types, link))
            continue;
        Type *user = &types->types.at[link->from];
        user->version += type->state == TYPE_IMPOSSIBLE;
        user->state = TYPE_PROPOSED;
        TRY(stack(types, link->from));
    }
    return STATUS_OK;
}

static Status adopt_children(Types *types, TypeId id) {
    const Children *children = &types->survey->children;
    Type *type = &types->types.at[id];
    TRY(VEC_PUSH(types->arena, &types->touched, id));
    type->state = TYPE_SURVEYED;
    type->children.count = 0;
    TRY(VEC_RESERVE(types->arena, &type->children, children->count));
    VEC_EACH (const Child, child, children) {
        Type *used = &types->types.at[child->type];
        type->children.at[type->children.count++] = *child;
        if (used->state == TYPE_SETTLED)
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
    const Survey *survey = types->survey;
    types->types.at[id].version++;
    for (bool changed = false;; changed = true) {
        TRY(survey_type(types, id, task));
        if (survey->lemma_ends.count == 0) {
            TRY(adopt_children(types, id));
            return changed ? alert_users(types, id) : STATUS_OK;
        }
        for (uint32_t i = 0; i < survey->lemma_ends.count; i++) {
            Atom conclusion;
            TRY(auto_keep_lemma(types, survey_lemma(survey, i), &conclusion));
        }
        TRY(auto_propose(types, id, task));
        if (types->types.at[id].state == TYPE_IMPOSSIBLE)
            return alert_users(types, id);
    }
}

// A type stays on the stack below its children, and is looked at again when they are done.
static Status settle(Types *types, TypeId root, Task *task) {
    TRY(stack(types, root));
    while (types->stack.count) {
        const TypeId id = VEC_LAST(&types->stack);
        Type *type = &types->types.at[id];
        if (type->state == TYPE_PROPOSED && (id == root || is_used(types, type))) {
            TRY(work_on(types, id, task));
            continue;
        }
        type->version += type->state == TYPE_PROPOSED;
        type->stacked = false;
        types->stack.count--;
    }
    return STATUS_OK;
}

Status auto_settle(Types *types, TypeId root, Task *task) {
    if (types->types.at[root].state != TYPE_PROPOSED)
        return STATUS_OK;
    const Status status = settle(types, root, task);
    while (types->stack.count)
        types->types.at[VEC_POP(&types->stack)].stacked = false;
    while (types->touched.count) {
        Type *type = &types->types.at[VEC_POP(&types->touched)];
        if (type->state == TYPE_SURVEYED)
            type->state = status == STATUS_OK ? TYPE_SETTLED : TYPE_PROPOSED;
        VEC_RELEASE(types->arena, &type->users);
    }
    return status;
}

Status auto_settle_root(Types *types, Ids *key, Task *task, const Type **root) {
    ids_sort_unique(key);
    types->types.at[TYPE_ROOT].key = ids_span(key);
    TRY(auto_propose(types, TYPE_ROOT, task));
    TRY(auto_settle(types, TYPE_ROOT, task));
    *root = types->types.at[TYPE_ROOT].state == TYPE_SETTLED ? &types->types.at[TYPE_ROOT] : NULL;
    return STATUS_OK;
}
