// The kinds of atoms, each with the rules that give it its meaning.
#include "core/engines/auto/rules.h"

enum { HEAVY = 64 };

Status auto_class_atom(Rules *rules, Concept class, Atom *atom) {
    const Store *store = rules->store;
    if (expr_op(store, class) == OP_ONE_OF)
        return auto_nominal_atom(rules, expr_operand(store, class, 0), true, atom);
    if (expr_op(store, class) == OP_HAS_SELF)
        return auto_self_atom(rules, role_index(store, restriction_role(store, class)), atom);
    assert(expr_op(store, class) == OP_CLASS);
    if ((*atom = rules_class_atom(rules, class)) != ATOM_NONE)
        return STATUS_OK;
    const uint32_t index = leaf_index(store, class);
    if (index >= rules->class_atoms.count)
        TRY(VEC_RESIZE(rules->arena, &rules->class_atoms, (size_t)index + 1));
    TRY(auto_new_atom(rules, ATOM_CLASS, atom));
    rules->atoms.at[*atom].is.number = class;
    rules->class_atoms.at[index] = *atom;
    return STATUS_OK;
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

// Disjuncts are tried by rising cost. A class that is chosen freely has to be refuted as a subsumer
// afterwards, and what speaks of another element has to be agreed with that.
static int cost_of(const Rules *rules, Atom atom) {
    static const int costs[ATOM_KIND_COUNT] = {
        [ATOM_ALL] = -3,     [ATOM_PATHS] = -3,    [ATOM_DATA_AT_MOST] = -3,
        [ATOM_AT_MOST] = -2, [ATOM_AT_LEAST] = -1, [ATOM_DATA_AT_LEAST] = -1,
        [ATOM_CLASS] = 1,    [ATOM_LINK] = 1,      [ATOM_AT] = 2,
        [ATOM_PARENT] = 2,   [ATOM_EDGE] = 2,      [ATOM_NOMINAL] = 3,
        [ATOM_IS_PARENT] = 3};
    const Meaning *is = atom_meaning(rules, atom);
    const bool denies = is->kind == ATOM_AT && atom_meaning(rules, is->filler)->kind == ATOM_NOT;
    return denies ? 0 : costs[is->kind];
}

static int cheaper_first(const void *context, Atom a, Atom b) {
    return cost_of(context, a) - cost_of(context, b);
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

// How many atoms a class implies outright, up to HEAVY.
static int weight_of(const Rules *rules, Atom atom) {
    Atom found[HEAVY] = {atom};
    uint32_t count = atom_meaning(rules, atom)->kind == ATOM_CLASS;
    for (uint32_t i = 0; i < count; i++) {
        const Ids *implied = &rules->atoms.at[found[i]].implied;
        for (uint32_t j = 0; j < MIN_OF(implied->count, HEAVY) && count < HEAVY; j++)
            if (!ids_contain(found, count, implied->at[j]))
                found[count++] = implied->at[j];
    }
    return (int)count;
}

static int lighter_first(const void *context, Atom a, Atom b) {
    const int cheaper = cheaper_first(context, a, b);
    return cheaper ? cheaper : weight_of(context, a) - weight_of(context, b);
}

// What a class implies is not known yet when its disjunction is made.
Status auto_disjuncts(Rules *rules, Atom disjunction, IdSpan *disjuncts) {
    AtomInfo *info = &rules->atoms.at[disjunction];
    *disjuncts = info->is.operands;
    if (disjuncts->count > HEAVY)
        return STATUS_OK;
    if (!info->disjuncts) {
        TRY(NEW_COPY(rules->arena, info->disjuncts, disjuncts->at, disjuncts->count));
        TRY(ids_sort_by(rules->arena, info->disjuncts, disjuncts->count, lighter_first, rules));
    }
    disjuncts->at = info->disjuncts;
    return STATUS_OK;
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

Status auto_make_room_for(Rules *rules, RoleId role) {
    if (role < rules->roles.count)
        return STATUS_OK;
    return VEC_RESIZE(rules->arena, &rules->roles, (size_t)(role | 1) + 1);
}

Status auto_has_atom(Rules *rules, RoleId role, Atom *atom) {
    TRY(auto_make_room_for(rules, role));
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
    TRY(auto_make_room_for(rules, role));
    if (rules->roles.at[role].used)
        return STATUS_OK;
    TRY(use_direction(rules, role));
    return use_direction(rules, role ^ 1);
}

static Status imply_presence(Rules *rules, Atom atom) {
    const RoleId role = atom_meaning(rules, atom)->role;
    TRY(auto_use_role(rules, role));
    if (atom_meaning(rules, atom)->kind == ATOM_SELF)
        TRY(auto_add_implication(rules, atom, rules->roles.at[role ^ 1].presence));
    return auto_add_implication(rules, atom, rules->roles.at[role].presence);
}

Status auto_seal(Rules *rules, Task *task) {
    TRY(auto_recognize_chains(rules, task));
    rules->sealed = true;
    for (Atom atom = 0; atom < rules->atoms.count; atom++) {
        TRY(task_tick(task));
        const AtomKind kind = atom_meaning(rules, atom)->kind;
        auto_defer_joins(rules, atom);
        if (kind == ATOM_AT_LEAST || kind == ATOM_LINK || kind == ATOM_SELF)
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
    if (number == 1 && atom_meaning(rules, filler)->kind == ATOM_NOMINAL)
        return auto_link_atom(rules, role, atom_meaning(rules, filler)->number, atom);
    const Meaning meaning = {
        .kind = ATOM_AT_LEAST, .role = role, .number = number, .filler = filler};
    TRY(auto_intern(rules, &meaning, atom, &made));
    rules->atoms.at[filler].fills = true;
    return made && rules->sealed ? imply_presence(rules, *atom) : STATUS_OK;
}

Status auto_link_atom(Rules *rules, RoleId role, Individual target, Atom *atom) {
    bool made;
    assert(rules_nominal(rules, target));
    TRY(rules_note_edge(rules, role, false));
    TRY(auto_intern(rules, &(Meaning){.kind = ATOM_LINK, .role = role, .number = target}, atom,
                    &made));
    return made && rules->sealed ? imply_presence(rules, *atom) : STATUS_OK;
}

static Status intern_self(Rules *rules, RoleId role, Atom *atom, bool *made) {
    TRY(auto_intern(rules, &(Meaning){.kind = ATOM_SELF, .role = role & ~1U}, atom, made));
    return *made && rules->sealed ? imply_presence(rules, *atom) : STATUS_OK;
}

// The loops of all superroles are made with it, so a later one is never missing from an old label.
Status auto_self_atom(Rules *rules, RoleId role, Atom *atom) {
    const IdSpan supers = role_supers(&rules->box, role_at(rules->store, role));
    const Atom first_new = rules->atoms.count;
    Atom sub, super;
    bool made;
    TRY(intern_self(rules, role, atom, &made));
    for (uint32_t i = 0; *atom >= first_new && i < supers.count; i++) {
        const IdSpan above = role_supers(&rules->box, supers.at[i]);
        TRY(intern_self(rules, role_index(rules->store, supers.at[i]), &sub, &made));
        for (uint32_t j = 1; sub >= first_new && j < above.count; j++) {
            TRY(intern_self(rules, role_index(rules->store, above.at[j]), &super, &made));
            TRY(auto_add_implication(rules, sub, super));
        }
    }
    return STATUS_OK;
}
