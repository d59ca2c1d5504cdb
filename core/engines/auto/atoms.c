// The kinds of atoms, each with the rules that give it its meaning.
#include "core/engines/auto/rules.h"

Status auto_class_atom(Rules *rules, Concept class, Atom *atom) {
    return auto_intern(rules, &(Meaning){.kind = ATOM_CLASS, .number = class}, atom, NULL);
}

Status auto_not_atom(Rules *rules, Atom operand, Atom *atom) {
    bool made;
    TRY(auto_intern(rules, &(Meaning){.kind = ATOM_NOT, .filler = operand}, atom, &made));
    if (!made)
        return STATUS_OK;
    Ids premises = {0};
    TRY(ids_append(rules->arena, &premises, (const Atom[]){operand, *atom}, 2));
    TRY(auto_add_rule(rules, &premises, ATOM_BOTTOM));
    VEC_RELEASE(rules->arena, &premises);
    return STATUS_OK;
}

// Disjuncts are tried in this order. Classes come last: one that is chosen freely has to be
// refuted as a subsumer afterwards.
static int cheaper_first(const void *context, Atom a, Atom b) {
    static const int costs[] = {[ATOM_ALL] = -3,  [ATOM_AT_MOST] = -2, [ATOM_AT_LEAST] = -1,
                                [ATOM_CLASS] = 1, [ATOM_PARENT] = 2,   [ATOM_EDGE] = 2};
    return costs[atom_meaning(context, a)->kind] - costs[atom_meaning(context, b)->kind];
}

Status auto_or_atom(Rules *rules, Ids *operands, Atom *atom) {
    ids_sort_unique(operands);
    const uint32_t skipped = operands->count > 0 && operands->at[0] == ATOM_BOTTOM;
    const uint32_t count = operands->count - skipped;
    if (count <= 1 || operands->at[0] == ATOM_TOP) {
        *atom = count ? operands->at[skipped] : ATOM_BOTTOM;
        return STATUS_OK;
    }
    Atom *kept = operands->at + skipped;
    TRY(ids_sort_by(rules->arena, kept, count, cheaper_first, rules));
    return auto_intern(rules, &(Meaning){.kind = ATOM_OR, .operands = {kept, count}}, atom, NULL);
}

Status auto_parent_atom(Rules *rules, Atom operand, Atom *atom) {
    *atom = rules->atoms.at[operand].of_parent;
    if (*atom != ATOM_TOP || operand == ATOM_TOP)
        return STATUS_OK;
    TRY(auto_new_atom(rules, ATOM_PARENT, atom));
    rules->atoms.at[*atom].is.filler = operand;
    rules->atoms.at[operand].of_parent = *atom;
    return STATUS_OK;
}

static Status make_room_for(Rules *rules, RoleId role) {
    if (role < rules->roles.count)
        return STATUS_OK;
    return VEC_RESIZE(rules->arena, &rules->roles, (size_t)(role | 1) + 1);
}

Status auto_has_atom(Rules *rules, RoleId role, Atom *atom) {
    TRY(make_room_for(rules, role));
    if (rules->roles.at[role].has == ATOM_TOP)
        TRY(auto_new_atom(rules, ATOM_HAS, &rules->roles.at[role].has));
    *atom = rules->roles.at[role].has;
    return STATUS_OK;
}

// One atom must stand for the ATOM_HAS of every superrole.
static Status add_presence(Rules *rules, RoleId role, Atom has) {
    const Atom earlier = rules->roles.at[role].presence;
    if (earlier == ATOM_TOP) {
        rules->roles.at[role].presence = has;
        return STATUS_OK;
    }
    if (atom_meaning(rules, earlier)->kind == ATOM_HAS) {
        TRY(auto_new_atom(rules, ATOM_HELPER, &rules->roles.at[role].presence));
        TRY(auto_add_implication(rules, rules->roles.at[role].presence, earlier));
    }
    return auto_add_implication(rules, rules->roles.at[role].presence, has);
}

static Status use_direction(Rules *rules, RoleId role) {
    const IdSpan supers = role_supers(&rules->box, role_at(rules->store, role));
    rules->roles.at[role].used = true;
    VEC_EACH (const Role, super, &supers) {
        const RoleId id = role_index(rules->store, *super);
        if (id != role)
            TRY(bitset_add(rules->arena, &rules->roles.at[role].supers, id));
        if (id < rules->roles.count && rules->roles.at[id].has != ATOM_TOP)
            TRY(add_presence(rules, role, rules->roles.at[id].has));
    }
    return STATUS_OK;
}

Status auto_use_role(Rules *rules, RoleId role) {
    assert(rules->sealed);
    TRY(make_room_for(rules, role));
    if (rules->roles.at[role].used)
        return STATUS_OK;
    TRY(use_direction(rules, role));
    return use_direction(rules, role ^ 1);
}

static Status imply_presence(Rules *rules, Atom atom) {
    const RoleId role = atom_meaning(rules, atom)->role;
    TRY(auto_use_role(rules, role));
    return auto_add_implication(rules, atom, rules->roles.at[role].presence);
}

Status auto_seal(Rules *rules, Task *task) {
    rules->sealed = true;
    for (Atom atom = 0; atom < rules->atoms.count; atom++) {
        TRY(task_tick(task));
        if (atom_meaning(rules, atom)->kind == ATOM_AT_LEAST)
            TRY(imply_presence(rules, atom));
    }
    return STATUS_OK;
}

Status auto_edge_atom(Rules *rules, RoleId role, Atom *atom) {
    Atom at_parent;
    *atom = rules->roles.at[role].edge;
    if (*atom != ATOM_TOP)
        return STATUS_OK;
    TRY(auto_new_atom(rules, ATOM_EDGE, atom));
    rules->atoms.at[*atom].is.role = role;
    rules->roles.at[role].edge = *atom;
    TRY(imply_presence(rules, *atom));
    TRY(auto_parent_atom(rules, rules->roles.at[role ^ 1].presence, &at_parent));
    return auto_add_implication(rules, *atom, at_parent);
}

Status auto_at_least_atom(Rules *rules, uint32_t number, RoleId role, Atom filler, Atom *atom) {
    bool made;
    *atom = ATOM_BOTTOM;
    if (filler == ATOM_BOTTOM)
        return STATUS_OK;
    const Meaning meaning = {
        .kind = ATOM_AT_LEAST, .role = role, .number = number, .filler = filler};
    TRY(auto_intern(rules, &meaning, atom, &made));
    rules->atoms.at[filler].fills = true;
    return made && rules->sealed ? imply_presence(rules, *atom) : STATUS_OK;
}

// The filler may have to go up an edge in the middle of a search, when no atom can be made.
static Status over_edges(Rules *rules, Meaning meaning, Atom *atom, bool *made) {
    Atom at_parent;
    meaning.kind = ATOM_ALL;
    rules->atoms.at[meaning.filler].fills = true;
    TRY(auto_parent_atom(rules, meaning.filler, &at_parent));
    return auto_intern(rules, &meaning, atom, made);
}

// ∀T.C for a transitive T is ∀T.X, where X ⊑ C and X ⊑ ∀T.X.
static Status over_paths(Rules *rules, RoleId role, Atom filler, Atom *atom) {
    bool made;
    Atom along;
    TRY(auto_intern(rules, &(Meaning){.kind = ATOM_ALONG, .role = role, .filler = filler}, &along,
                    &made));
    TRY(over_edges(rules, (Meaning){.role = role, .filler = along}, atom, NULL));
    if (!made)
        return STATUS_OK;
    TRY(auto_add_implication(rules, along, filler));
    return auto_add_implication(rules, along, *atom);
}

static Status find_paths(Rules *rules, RoleId role) {
    TRY(make_room_for(rules, role));
    RoleInfo *info = &rules->roles.at[role];
    if (info->has_paths)
        return STATUS_OK;
    TRY(role_transitive_subroles(rules->arena, &rules->box, role_at(rules->store, role),
                                 &info->paths));
    info->has_paths = true;
    return STATUS_OK;
}

Status auto_all_atom(Rules *rules, IdSpan roles, Atom filler, Atom *atom) {
    const Meaning meaning = {
        .role = roles.at[0], .filler = filler, .operands = {roles.at + 1, roles.count - 1}};
    const Role role = role_at(rules->store, meaning.role);
    bool made;
    *atom = ATOM_TOP;
    if (filler == ATOM_TOP)
        return STATUS_OK;
    if (roles.count > 1 || filler == ATOM_BOTTOM || role_is_simple(&rules->box, role))
        return over_edges(rules, meaning, atom, NULL);
    if (role_is_transitive(&rules->box, role))
        return over_paths(rules, meaning.role, filler, atom);
    TRY(over_edges(rules, meaning, atom, &made));
    TRY(find_paths(rules, meaning.role));
    const IdSpan paths = ids_span(&rules->roles.at[meaning.role].paths);
    for (uint32_t i = 0; made && i < paths.count; i++) {
        Atom part;
        TRY(over_paths(rules, role_index(rules->store, paths.at[i]), filler, &part));
        TRY(auto_add_implication(rules, *atom, part));
    }
    return STATUS_OK;
}

// The number sets it apart from the true ∀R.¬Q, which a child might take its parent to satisfy.
Status auto_uncounted_atom(Rules *rules, Atom at_most, Atom *atom) {
    const Meaning limit = *atom_meaning(rules, at_most);
    Meaning meaning = {.role = limit.role, .number = 1, .filler = ATOM_BOTTOM};
    if (limit.filler != ATOM_TOP)
        TRY(auto_not_atom(rules, limit.filler, &meaning.filler));
    return over_edges(rules, meaning, atom, NULL);
}
