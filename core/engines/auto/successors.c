// Finding a child that suits its parent. The key starts with as little of the parent as can be, so
// that many parents share the type, and gains only what a proposal turns out to get wrong.
#include "core/engines/auto/expansion.h"

// Merges from the end, and closes the gap that repeats have left.
Status auto_ask_all(Expansion *expansion, Ids *key, IdSpan literals) {
    uint32_t own = key->count, end = own + literals.count;
    TRY(VEC_RESERVE(expansion->arena, key, end));
    const uint32_t room = end;
    for (uint32_t i = literals.count; i-- > 0;) {
        while (own > 0 && key->at[own - 1] > literals.at[i])
            key->at[--end] = key->at[--own];
        if (own == 0 || key->at[own - 1] != literals.at[i])
            key->at[--end] = literals.at[i];
    }
    key->count = own + room - end;
    for (uint32_t gap = end - own; gap && own < key->count; own++)
        key->at[own] = key->at[own + gap];
    return STATUS_OK;
}

static Status ask(Expansion *expansion, Literal literal) {
    return auto_ask_all(expansion, &expansion->key, (IdSpan){&literal, 1});
}

static Status ask_of_parent(Expansion *expansion, Atom atom, bool holds) {
    Atom at_parent;
    TRY(auto_parent_atom(expansion->rules, atom, &at_parent));
    return ask(expansion, holds ? literal_true(at_parent) : literal_false(at_parent));
}

static bool reaches(const Expansion *expansion, Atom all, RoleId role) {
    return rules_reaches(expansion->rules, atom_meaning(expansion->rules, all), role);
}

// Found once an expansion.
static Status find_reaching(Expansion *expansion, RoleId role, Reaching **found) {
    if (role >= expansion->reaching.count)
        TRY(VEC_RESIZE(expansion->arena, &expansion->reaching, (size_t)role + 1));
    Reaching *reaching = *found = &expansion->reaching.at[role];
    if (reaching->stamp == expansion->stamp)
        return task_spend(expansion->task,
                          1 + (reaching->fixed.count + reaching->varying.count) / 16);
    reaching->fixed.count = reaching->varying.count = reaching->fillers.count = 0;
    VEC_EACH (const Atom, all, &expansion->alls) {
        Atom at_parent;
        if (!reaches(expansion, *all, role))
            continue;
        TRY(auto_parent_atom(expansion->rules, *all, &at_parent));
        Ids *side = auto_may_widen(expansion->rules, *all) ? &reaching->varying : &reaching->fixed;
        TRY(VEC_PUSH(expansion->arena, side, literal_true(at_parent)));
    }
    ids_sort(reaching->fixed.at, reaching->fixed.count);
    ids_sort(reaching->varying.at, reaching->varying.count);
    reaching->stamp = expansion->stamp;
    return task_spend(expansion->task, 1 + expansion->alls.count / 16);
}

// A wide key has the fillers instead, since it must say nothing untrue of any parent.
static Status find_fillers(Expansion *expansion, RoleId role, Reaching *reaching) {
    Rules *rules = expansion->rules;
    if (reaching->fillers.count)
        return STATUS_OK;
    VEC_EACH (const Literal, literal, &reaching->varying) {
        Atom filler;
        TRY(auto_filler_over(rules, atom_meaning(rules, literal_variable(*literal))->filler, role,
                             &filler));
        TRY(VEC_PUSH(expansion->arena, &reaching->fillers, literal_true(filler)));
    }
    ids_sort_unique(&reaching->fillers);
    return STATUS_OK;
}

static Status ask_over(Expansion *expansion, RoleId role, bool with_varying) {
    Reaching *reaching;
    TRY(find_reaching(expansion, role, &reaching));
    TRY(auto_ask_all(expansion, &expansion->key, ids_span(&reaching->fixed)));
    if (with_varying)
        TRY(auto_ask_all(expansion, &expansion->key, ids_span(&reaching->varying)));
    VEC_EACH (const Atom, all, &expansion->uncounted)
        if (reaches(expansion, *all, role))
            TRY(ask_of_parent(expansion, *all, true));
    return STATUS_OK;
}

static bool requests_role(const Expansion *expansion, RoleId role, uint32_t among_first) {
    for (uint32_t i = 0; i < among_first; i++)
        if (expansion->needs.at[expansion->request.needs.at[i]].role == role)
            return true;
    return false;
}

// For a single need, it lacks the ∀ that may be widened.
static Status first_key(Expansion *expansion) {
    expansion->key.count = expansion->uncounted.count = 0;
    VEC_EACH (const uint32_t, limit, &expansion->request.limits) {
        Atom uncounted;
        TRY(auto_uncounted_atom(expansion->rules, expansion->limits.at[*limit].atom, &uncounted));
        TRY(VEC_PUSH(expansion->arena, &expansion->uncounted, uncounted));
    }
    for (uint32_t i = 0; i < expansion->request.needs.count; i++) {
        const Need *need = &expansion->needs.at[expansion->request.needs.at[i]];
        if (!requests_role(expansion, need->role, i))
            TRY(ask_over(expansion, need->role, expansion->request.needs.count > 1));
        TRY(ask(expansion, literal_true(need->edge)));
        TRY(ask(expansion, literal_true(need->filler)));
    }
    VEC_EACH (const Atom, guard, &expansion->guards)
        TRY(ask(expansion, literal_true(*guard)));
    return STATUS_OK;
}

static Status weigh_demand(Expansion *expansion, TypeId child, const Demand *demand) {
    const bool has = expansion_has(expansion, demand->subject);
    if (has == (demand->kind != DEMAND_ABSENT))
        return STATUS_OK;
    if (demand->kind == DEMAND_CHOSEN &&
        atom_meaning(expansion->rules, demand->subject)->kind == ATOM_AT)
        return ask(expansion, literal_false(demand->subject));
    if (demand->kind != DEMAND_CERTAIN)
        return ask_of_parent(expansion, demand->subject, has);
    return VEC_PUSH(expansion->arena, &expansion->clashes,
                    (Clash){child, demand->blame, demand->subject});
}

// A child is a new element. The other members of an enumeration are ruled out along with the first.
static Status exclude_old_elements(Expansion *expansion, const Type *type) {
    VEC_EACH (const Atom, atom, &type->label) {
        const Meaning *is = atom_meaning(expansion->rules, *atom);
        const IdSpan atoms = is->kind == ATOM_OR ? is->operands : (IdSpan){atom, 1};
        VEC_EACH (const Atom, identity, &atoms) {
            const AtomKind kind = atom_meaning(expansion->rules, *identity)->kind;
            if (kind == ATOM_NOMINAL || kind == ATOM_IS_PARENT)
                TRY(ask(expansion, literal_false(*identity)));
        }
    }
    assert(expansion->key.count > type->key.count);
    return task_spend(expansion->task, 1 + expansion->key.count / 16);
}

// Lets the key grow until its type suits the element or is refused.
static Status refine(Expansion *expansion, TypeId *child) {
    expansion->clashes.count = 0;
    for (;;) {
        TRY(auto_type_of(expansion->types, ids_span(&expansion->key), expansion->task, child));
        const Type *type = &expansion->types->types.at[*child];
        if (type->state == TYPE_NOT_NEW) {
            TRY(exclude_old_elements(expansion, type));
            continue;
        }
        if (type->state == TYPE_IMPOSSIBLE)
            TRY(VEC_PUSH(expansion->arena, &expansion->clashes,
                         (Clash){*child, type->core, ATOM_NONE}));
        VEC_EACH (const RoleId, role, &type->edges)
            if (!requests_role(expansion, *role ^ 1, expansion->request.needs.count))
                TRY(ask_over(expansion, *role ^ 1, true));
        VEC_EACH (const Demand, demand, &type->demands)
            TRY(weigh_demand(expansion, *child, demand));
        if (expansion->clashes.count)
            *child = TYPE_NONE;
        if (expansion->clashes.count || expansion->key.count == type->key.count)
            return STATUS_OK;
    }
}

static Status find_wide(Expansion *expansion, RoleId role, Family *family, TypeId *child) {
    Reaching *reaching = &expansion->reaching.at[role];
    TRY(find_fillers(expansion, role, reaching));
    TRY(auto_widen(expansion, family, ids_span(&reaching->fillers), child));
    if (*child == TYPE_NONE)
        return STATUS_OK;
    expansion->key.count = 0;
    TRY(auto_ask_all(expansion, &expansion->key, expansion->types->types.at[*child].key));
    TRY(refine(expansion, child));
    return *child == TYPE_NONE ? first_key(expansion) : STATUS_OK;
}

// The blame for a long key is coarse. The type of just the blamed literals tells more exactly.
static Status narrow_clash(Expansion *expansion, Clash *clash) {
    const IdSpan key = expansion->types->types.at[clash->type].key;
    TypeId id;
    expansion->wide_key.count = 0;
    if (key.count <= BLAME_BITS)
        return STATUS_OK;
    for (uint32_t i = 0; i < key.count; i++)
        if (clash->blame & blame_of_position(i))
            TRY(VEC_PUSH(expansion->arena, &expansion->wide_key, key.at[i]));
    TRY(auto_type_of(expansion->types, ids_span(&expansion->wide_key), expansion->task, &id));
    const Type *type = &expansion->types->types.at[id];
    if (type->state == TYPE_IMPOSSIBLE && clash->wanted == ATOM_NONE)
        *clash = (Clash){id, type->core, ATOM_NONE};
    VEC_EACH (const Demand, demand, &type->demands)
        if (demand->kind == DEMAND_CERTAIN && demand->subject == clash->wanted)
            *clash = (Clash){id, demand->blame, demand->subject};
    return STATUS_OK;
}

static Status find_exact(Expansion *expansion, TypeId *child) {
    TRY(refine(expansion, child));
    VEC_EACH (Clash, clash, &expansion->clashes)
        TRY(narrow_clash(expansion, clash));
    return STATUS_OK;
}

// Only an exact key is ever refused, so that a lemma cites nothing but what the element has.
Status auto_find_successor(Expansion *expansion, TypeId *child) {
    const RoleId role = expansion->needs.at[expansion->request.needs.at[0]].role;
    const uint64_t made = expansion->types->made;
    Family *family;
    TRY(first_key(expansion));
    if (expansion->request.needs.count > 1 || expansion->reaching.at[role].varying.count == 0)
        return find_exact(expansion, child);
    TRY(auto_family_of(expansion->types, ids_span(&expansion->key), &family));
    *child = TYPE_NONE;
    if (family->exact == 0)
        TRY(find_wide(expansion, role, family, child));
    if (*child != TYPE_NONE)
        return STATUS_OK;
    TRY(auto_ask_all(expansion, &expansion->key, ids_span(&expansion->reaching.at[role].varying)));
    TRY(find_exact(expansion, child));
    family->exact -= family->exact && expansion->types->made > made;
    return STATUS_OK;
}

// Puts a requested need with this filler or edge into the core, if none is there yet.
static Status blame_need(Expansion *expansion, Atom atom) {
    const Ids *lists[] = {&expansion->core.needs, &expansion->request.needs};
    for (uint32_t i = 0; i < COUNT_OF(lists); i++)
        VEC_EACH (const uint32_t, need, lists[i])
            if (expansion->needs.at[*need].filler == atom ||
                expansion->needs.at[*need].edge == atom)
                return i == 0 ? STATUS_OK
                              : VEC_PUSH(expansion->arena, &expansion->core.needs, *need);
    assert(false);
    return STATUS_BUG;
}

static Status blame_literal(Expansion *expansion, Literal literal, Assertions *assertions) {
    const Atom atom = literal_variable(literal);
    const Meaning *is = atom_meaning(expansion->rules, atom);
    if (is->kind == ATOM_GUARD)
        return expansion_premise(expansion, assertions, atom);
    if (is->kind != ATOM_PARENT && literal_is_negative(literal))
        return VEC_PUSH(expansion->arena, assertions,
                        is->kind == ATOM_AT ? (Assertion){ASSERT_OWN, 0, atom, true}
                                            : (Assertion){ASSERT_NEW, 0, atom, false});
    if (is->kind != ATOM_PARENT)
        return blame_need(expansion, atom);
    for (uint32_t i = 0; i < expansion->uncounted.count; i++)
        if (expansion->uncounted.at[i] == is->filler)
            return VEC_PUSH(expansion->arena, &expansion->core.limits,
                            expansion->request.limits.at[i]);
    return VEC_PUSH(expansion->arena, assertions,
                    (Assertion){ASSERT_OWN, 0, is->filler, literal_is_negative(literal)});
}

// Edges are blamed last, since a need that is blamed for its filler brings its edge along.
Status auto_explain_clash(Expansion *expansion, const Clash *clash, Assertions *assertions) {
    const IdSpan key = expansion->types->types.at[clash->type].key;
    expansion->core.needs.count = expansion->core.limits.count = 0;
    for (uint32_t edges = 0; edges < 2; edges++)
        for (uint32_t i = 0; i < key.count; i++)
            if ((clash->blame & blame_of_position(i)) &&
                (atom_meaning(expansion->rules, literal_variable(key.at[i]))->kind == ATOM_EDGE) ==
                    edges)
                TRY(blame_literal(expansion, key.at[i], assertions));
    if (expansion->core.needs.count == 0)
        TRY(VEC_PUSH(expansion->arena, &expansion->core.needs, expansion->request.needs.at[0]));
    if (clash->wanted == ATOM_NONE)
        return STATUS_OK;
    return VEC_PUSH(expansion->arena, assertions, (Assertion){ASSERT_OWN, 0, clash->wanted, true});
}
