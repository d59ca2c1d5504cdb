// The elements of an Abox, and the variables for what can be said of them.
#include "core/engines/auto/abox.h"

static Status new_variable(Abox *abox, Fact fact, Variable *variable) {
    *variable = abox->facts.count;
    if (abox->facts.count == abox->search.values.count)
        TRY(auto_search_grow(&abox->search, (size_t)abox->facts.count + 1));
    return VEC_PUSH(&abox->arena, &abox->facts, fact);
}

static Fact fact_of(FactKind kind, ElementId from, ElementId to, uint32_t subject) {
    return (Fact){.from = from, .to = to, .subject = subject & 0x1FFFFFFF, .kind = kind & 3};
}

Status auto_atom_variable(Abox *abox, ElementId element, Atom atom, Variable *variable) {
    *variable = atom == ATOM_BOTTOM ? VARIABLE_NEVER : abox_find(abox, element, atom);
    if (*variable != ID_NONE)
        return STATUS_OK;
    TRY(new_variable(abox, fact_of(FACT_ATOM, element, element, atom), variable));
    TRY(bitset_add(&abox->arena, &abox->atoms_met, atom));
    return index_add(&abox->arena, &abox_element(abox, element)->variables, atom_key(atom),
                     *variable);
}

Status auto_list_add(Arena *arena, Lists *lists, uint32_t key, uint32_t id) {
    if (map_get(&lists->listed, pair_key(key, id)) != ID_NONE)
        return STATUS_OK;
    TRY(VEC_PUSH(arena, &lists->entries, (Link){id, map_get(&lists->last, key)}));
    TRY(map_put(arena, &lists->last, key, lists->entries.count - 1));
    return map_put(arena, &lists->listed, pair_key(key, id), 0);
}

static Status new_element(Abox *abox, Individual name, ElementId *element) {
    assert(search_level(&abox->search) == LEVEL_FACTS);
    *element = abox->elements.count;
    TRY(VEC_PUSH(
        &abox->arena, &abox->elements,
        (Element){.name = name, .merged_into = ELEMENT_NONE, .weight = 1, .stand_in = *element}));
    const SafeRules *safe = abox->rules->safe;
    const bool named =
        safe && name != EXPR_NONE && expr_naming(abox->rules->store, name) == NAMING_GIVEN;
    const Atom universal[] = {ATOM_TOP, abox->guard, named ? safe->named : ATOM_TOP};
    for (uint32_t i = 0; i < COUNT_OF(universal); i++) {
        Variable variable;
        TRY(auto_atom_variable(abox, *element, universal[i], &variable));
        TRY(auto_imply(&abox->search, literal_true(variable), (IdSpan){0}));
    }
    return STATUS_OK;
}

Status auto_element_named(Abox *abox, Individual name, ElementId *element) {
    *element = map_get(&abox->element_of, name);
    if (*element != ELEMENT_NONE)
        return STATUS_OK;
    TRY(new_element(abox, name, element));
    return map_put(&abox->arena, &abox->element_of, name, *element);
}

Status auto_abox_open(Types *types, Atom guard, Abox **opened) {
    Abox *abox;
    Variable never;
    ElementId anything;
    TRY(NEW_OWNER(types->arena->heap, abox));
    *opened = abox;
    abox->rules = types->rules;
    abox->types = types;
    abox->guard = guard;
    abox->search.arena = &abox->arena;
    TRY(new_variable(abox, fact_of(FACT_ATOM, ELEMENT_ANYTHING, 0, ATOM_BOTTOM), &never));
    TRY(auto_imply(&abox->search, literal_false(never), (IdSpan){0}));
    abox->focus = ELEMENT_NONE;
    return auto_element_named(abox, EXPR_NONE, &anything);
}

void auto_abox_close(Abox *abox) {
    if (abox)
        arena_free_owner(&abox->arena);
}

static uint64_t pair_hash(Fact fact) {
    return hash_mix((uint64_t)fact.subject << 20 | fact.kind, pair_key(fact.from, fact.to));
}

static Variable find_pair(const Abox *abox, Fact fact) {
    Variable variable;
    for (Probe probe = index_probe(&abox->pair_index, pair_hash(fact));
         index_next(&abox->pair_index, &probe, &variable);) {
        const Fact other = abox->facts.at[variable];
        if (other.from == fact.from && other.to == fact.to && other.subject == fact.subject &&
            other.kind == fact.kind)
            return variable;
    }
    return ID_NONE;
}

static Status pair_variable(Abox *abox, Fact fact, Variable *variable) {
    *variable = find_pair(abox, fact);
    if (*variable != ID_NONE)
        return STATUS_OK;
    TRY(new_variable(abox, fact, variable));
    return index_add(&abox->arena, &abox->pair_index, pair_hash(fact), *variable);
}

static Fact edge_fact(RoleId role, ElementId from, ElementId to) {
    return role % 2 ? fact_of(FACT_EDGE, to, from, role ^ 1) : fact_of(FACT_EDGE, from, to, role);
}

Status auto_edge_variable(Abox *abox, RoleId role, ElementId from, ElementId to,
                          Variable *variable) {
    return pair_variable(abox, edge_fact(role, from, to), variable);
}

Status auto_same_variable(Abox *abox, ElementId a, ElementId b, Variable *variable) {
    if (a == b)
        return auto_atom_variable(abox, a, ATOM_TOP, variable);
    return pair_variable(abox, fact_of(FACT_SAME, MIN_OF(a, b), MAX_OF(a, b), 0), variable);
}

Variable auto_find_edge(const Abox *abox, RoleId role, ElementId from, ElementId to) {
    const Store *store = abox->rules->store;
    const IdSpan subs = role_subs(&abox->rules->box, role_at(store, role));
    VEC_EACH (const Role, sub, &subs) {
        const Variable edge = find_pair(abox, edge_fact(role_index(store, *sub), from, to));
        if (edge != ID_NONE && search_holds(&abox->search, edge))
            return edge;
    }
    return ID_NONE;
}

static Status add_atom(Abox *abox, Individual name, Atom atom, Ids *variables) {
    ElementId element;
    Variable variable;
    TRY(auto_element_named(abox, name, &element));
    TRY(auto_atom_variable(abox, element, atom, &variable));
    return VEC_PUSH(&abox->arena, variables, variable);
}

// a ≉ b is ¬{b}(a), and ¬R(a, b) is (∀R.¬{b})(a). Unlike false
// variables, these atoms follow an element when it is merged.
static Status add_denial(Abox *abox, Role role, Individual a, Individual b, Task *task,
                         Ids *variables) {
    Rules *rules = abox->rules;
    Atom mark, denial;
    TRY(auto_nominal_atom(rules, b, false, &mark));
    TRY(auto_not_atom(rules, mark, &denial));
    if (role != EXPR_NONE) {
        const RoleId id = role_index(rules->store, role);
        TRY(auto_all_atom(rules, (IdSpan){&id, 1}, denial, task, &denial));
    }
    TRY(add_atom(abox, a, denial, variables));
    return add_atom(abox, b, mark, variables);
}

static Status add_pair(Abox *abox, Role role, Individual a, Individual b, Ids *variables) {
    ElementId from, to;
    Variable variable;
    TRY(auto_element_named(abox, a, &from));
    TRY(auto_element_named(abox, b, &to));
    if (role == EXPR_NONE) {
        TRY(auto_same_variable(abox, from, to, &variable));
    } else {
        const RoleId id = role_index(abox->rules->store, role);
        TRY(auto_use_role(abox->rules, id));
        TRY(auto_edge_variable(abox, id, from, to, &variable));
    }
    return VEC_PUSH(&abox->arena, variables, variable);
}

Status auto_assertion_variables(Abox *abox, const Statement *statement, Task *task,
                                Ids *variables) {
    Atom atom;
    TRY(task_tick(task));
    switch (statement->kind) {
    case STATEMENT_INSTANCE:
        TRY(auto_implier(abox->rules, statement->a, task, &atom));
        return add_atom(abox, statement->b, atom, variables);
    case STATEMENT_RELATED:
        return add_pair(abox, statement->a, statement->b, statement->c, variables);
    case STATEMENT_SAME:
        return add_pair(abox, EXPR_NONE, statement->a, statement->b, variables);
    case STATEMENT_UNRELATED:
        return add_denial(abox, statement->a, statement->b, statement->c, task, variables);
    case STATEMENT_DIFFERENT:
        return add_denial(abox, EXPR_NONE, statement->a, statement->b, task, variables);
    default:
        return STATUS_OK;
    }
}
