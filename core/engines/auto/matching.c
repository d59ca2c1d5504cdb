// Matching the bodies of DL-safe rules, starting from a fact that has just come true.
#include "core/engines/auto/match.h"

typedef enum Access {
    ACCESS_TEST,      // every slot is bound
    ACCESS_ELEMENT,   // through the arcs or atoms of an element, or the name of a nominal
    ACCESS_VALUE,     // through the elements that have a literal
    ACCESS_SCAN,      // through all elements
    ACCESS_SCAN_ALL,  // the same, for an atom that hardly narrows them
    ACCESS_COMPUTING, // by a built-in; last, so that it compares a value that the data has
    ACCESS_NONE,
} Access;

static Status extend(Match *match, uint32_t depth);

static Status list_arguments(Match *match, const RuleAtom *atom) {
    Abox *abox = match->abox;
    abox->options.count = 0;
    VEC_EACH (const Slot, slot, &atom->slots)
        TRY(VEC_PUSH(&abox->arena, &abox->options,
                     match->bound[*slot] == ID_NONE ? EXPR_NONE : match->bound[*slot]));
    return STATUS_OK;
}

static Status access_of(Match *match, const RuleAtom *atom, Access *access) {
    const Rules *rules = match->abox->rules;
    uint32_t unbound = 0;
    VEC_EACH (const Slot, slot, &atom->slots)
        unbound += match->bound[*slot] == ID_NONE;
    *access = unbound ? ACCESS_NONE : ACCESS_TEST;
    if (unbound && atom->op == OP_CLASS_ATOM) {
        const bool wide = atom->subject == ATOM_TOP || atom->subject == rules->safe->named;
        *access = atom_meaning(rules, atom->subject)->kind == ATOM_NOMINAL ? ACCESS_ELEMENT
                  : wide                                                   ? ACCESS_SCAN_ALL
                                                                           : ACCESS_SCAN;
    } else if (unbound && atom->op == OP_BUILTIN_ATOM) {
        TRY(list_arguments(match, atom));
        if (builtin_can_run(atom->builtin, ids_span(&match->abox->options)))
            *access = ACCESS_COMPUTING;
    } else if (unbound == 1 && atom->op != OP_RANGE_ATOM) {
        const bool by_value =
            atom->op == OP_DATA_ATOM && match->bound[atom->slots.at[0]] == ID_NONE;
        *access = by_value ? ACCESS_VALUE : ACCESS_ELEMENT;
    }
    return STATUS_OK;
}

// A guess is not on the trail until its element wakes, and is matched from there when it is.
static Status visit(Abox *abox, ElementId id) {
    return abox_element(abox, id)->guesses.count ? abox_wake(abox, id) : STATUS_OK;
}

// Goes on with the atom at `depth` matched by `values`, because of `ground` unless that is ID_NONE.
static Status unify(Match *match, uint32_t depth, const uint32_t *values, Variable ground) {
    Abox *abox = match->abox;
    const IdSpan slots = match->rule->body.at[match->order[depth]].slots;
    const uint32_t bindings = abox->bindings.count, grounds = abox->grounds.count;
    bool agrees = true;
    TRY(task_tick(match->task));
    for (uint32_t i = 0; i < slots.count && agrees; i++) {
        if (match->bound[slots.at[i]] == ID_NONE) {
            match->bound[slots.at[i]] = values[i];
            TRY(VEC_PUSH(&abox->arena, &abox->bindings, slots.at[i]));
        }
        agrees = match->bound[slots.at[i]] == values[i];
    }
    if (ground != ID_NONE)
        TRY(VEC_PUSH(&abox->arena, &abox->grounds, ground));
    if (agrees && !abox->search.clashed)
        TRY(extend(match, depth + 1));
    while (abox->bindings.count > bindings)
        match->bound[VEC_POP(&abox->bindings)] = ID_NONE;
    abox->grounds.count = grounds;
    return STATUS_OK;
}

static Status match_element(Match *match, uint32_t depth, ElementId id, Atom atom) {
    Abox *abox = match->abox;
    if (element_is_merged(abox_element(abox, id)))
        return STATUS_OK;
    TRY(visit(abox, id));
    return abox_has(abox, id, atom) ? unify(match, depth, &id, abox_find(abox, id, atom))
                                    : task_tick(match->task);
}

static Status match_class(Match *match, uint32_t depth, const RuleAtom *atom, Access access) {
    Abox *abox = match->abox;
    ElementId id = match->bound[atom->slots.at[0]];
    if (access == ACCESS_ELEMENT)
        id = abox_leader(
            abox, map_get(&abox->element_of, atom_meaning(abox->rules, atom->subject)->number));
    if (id != ID_NONE)
        return match_element(match, depth, id, atom->subject);
    for (id = 0; id < abox->elements.count && bitset_has(&abox->atoms_met, atom->subject); id++)
        TRY(match_element(match, depth, id, atom->subject));
    return STATUS_OK;
}

static Status match_role(Match *match, uint32_t depth, const RuleAtom *atom, Access access) {
    Abox *abox = match->abox;
    uint32_t ends[] = {match->bound[atom->slots.at[0]], match->bound[atom->slots.at[1]]};
    const bool backward = ends[0] == ID_NONE;
    TRY(visit(abox, ends[backward]));
    if (access == ACCESS_TEST) {
        const Variable edge = auto_find_edge(abox, atom->subject, ends[0], ends[1]);
        return edge == ID_NONE ? STATUS_OK : unify(match, depth, ends, edge);
    }
    const Element *element = abox_element(abox, ends[backward]);
    TRY(task_spend(match->task, element->arcs.count / 16));
    VEC_EACH (const Arc, arc, &element->arcs) {
        ends[!backward] = arc->other;
        if (rules_subrole(abox->rules, arc->role, atom->subject ^ backward) &&
            !element_is_merged(abox_element(abox, arc->other)))
            TRY(unify(match, depth, ends, arc->variable));
    }
    return STATUS_OK;
}

static Status match_value(Match *match, uint32_t depth, Expr property, Variable variable) {
    Abox *abox = match->abox;
    const Fact fact = abox->facts.at[variable];
    const Meaning value = *atom_meaning(abox->rules, fact.subject);
    bool below;
    TRY(visit(abox, fact.from));
    if (!search_holds(&abox->search, variable) || element_is_merged(abox_element(abox, fact.from)))
        return task_tick(match->task);
    TRY(auto_is_subproperty(abox->rules, value.role, property, match->task, &below));
    return below ? unify(match, depth, (const uint32_t[]){fact.from, value.filler / 2}, variable)
                 : STATUS_OK;
}

static Status match_data(Match *match, uint32_t depth, const RuleAtom *atom, Access access) {
    Abox *abox = match->abox;
    const ElementId id = match->bound[atom->slots.at[0]];
    if (access == ACCESS_VALUE) {
        LIST_EACH(entry, &abox->valued, match->bound[atom->slots.at[1]])
        TRY(match_value(match, depth, atom->subject, abox->valued.entries.at[entry].from));
        return STATUS_OK;
    }
    TRY(visit(abox, id));
    VEC_EACH (const Atom, own, &abox_element(abox, id)->atoms)
        if (atom_is_value(abox->rules, atom_meaning(abox->rules, *own)))
            TRY(match_value(match, depth, atom->subject, abox_find(abox, id, *own)));
    return STATUS_OK;
}

Status auto_evaluate(Match *match, const RuleAtom *atom, bool *certain) {
    Abox *abox = match->abox;
    Datatypes *datatypes = data_solver_datatypes(abox->rules->data.solver);
    Truth inside;
    TRY(list_arguments(match, atom));
    if (atom->op == OP_BUILTIN_ATOM)
        return builtin_evaluate(datatypes, match->task, atom->builtin, ids_span(&abox->options),
                                &abox->arena, &abox->pending, certain);
    TRY(range_contains(datatypes, match->task, atom->subject, abox->options.at[0], &inside));
    *certain &= inside != TRUTH_UNKNOWN;
    return inside == TRUTH_TRUE ? VEC_PUSH(&abox->arena, &abox->pending, abox->options.at[0])
                                : STATUS_OK;
}

static Status match_computed(Match *match, uint32_t depth, const RuleAtom *atom) {
    Ids *rows = &match->abox->pending;
    const uint32_t start = rows->count;
    bool certain = true;
    TRY(auto_evaluate(match, atom, &certain));
    for (uint32_t row = start, end = rows->count; row < end; row += atom->slots.count)
        TRY(unify(match, depth, rows->at + row, ID_NONE));
    rows->count = start;
    return STATUS_OK;
}

// Takes the atom that is cheapest to match next.
static Status extend(Match *match, uint32_t depth) {
    const RuleAtoms *body = &match->rule->body;
    Access best = ACCESS_NONE, access;
    if (depth == body->count)
        return auto_fire(match);
    for (uint32_t i = depth; i < body->count && best != ACCESS_TEST; i++) {
        const uint32_t position = match->order[i];
        TRY(access_of(match, &body->at[position], &access));
        if (access >= best)
            continue;
        best = access;
        match->order[i] = match->order[depth];
        match->order[depth] = position;
    }
    assert(best != ACCESS_NONE);
    const RuleAtom *atom = &body->at[match->order[depth]];
    return atom->op == OP_CLASS_ATOM  ? match_class(match, depth, atom, best)
           : atom->op == OP_ROLE_ATOM ? match_role(match, depth, atom, best)
           : atom->op == OP_DATA_ATOM ? match_data(match, depth, atom, best)
                                      : match_computed(match, depth, atom);
}

static Status start(Abox *abox, uint32_t occurrence, Variable variable, Task *task) {
    const Link place = abox->rules->safe->occurrences.at[occurrence];
    const SafeRule *rule = &abox->rules->safe->rules.at[place.from];
    const RuleAtom *atom = &rule->body.at[place.to];
    const Fact fact = abox->facts.at[variable];
    const bool forward =
        fact.kind == FACT_EDGE && rules_subrole(abox->rules, fact.subject, atom->subject);
    const bool backward =
        fact.kind == FACT_EDGE && rules_subrole(abox->rules, fact.subject ^ 1U, atom->subject);
    if (fact.kind == FACT_EDGE && !forward && !backward)
        return STATUS_OK;
    abox->slots.count = abox->bindings.count = abox->grounds.count = abox->pending.count = 0;
    TRY(ids_append(&abox->arena, &abox->slots, rule->constants.at, rule->constants.count));
    for (uint32_t i = 0; i < rule->body.count; i++)
        TRY(VEC_PUSH(&abox->arena, &abox->slots, (place.to + i) % rule->body.count));
    Match match = {abox, task, rule, abox->slots.at, abox->slots.at + rule->constants.count};
    if (atom->op == OP_DATA_ATOM)
        return match_value(&match, 0, atom->subject, variable);
    if (forward || atom->op == OP_CLASS_ATOM)
        TRY(unify(&match, 0, (const uint32_t[]){fact.from, fact.to}, variable));
    return backward ? unify(&match, 0, (const uint32_t[]){fact.to, fact.from}, variable)
                    : STATUS_OK;
}

static Status note_value(Abox *abox, Variable variable, Expr literal) {
    const ElementId holder = map_get(&abox->holder_of, literal);
    if (holder != ELEMENT_NONE)
        TRY(auto_touch(abox, abox_leader(abox, holder)));
    return auto_list_add(&abox->arena, &abox->valued, literal, variable);
}

Status auto_match(Abox *abox, Variable variable, Task *task) {
    const SafeRules *safe = abox->rules->safe;
    const Fact fact = abox->facts.at[variable];
    if (fact.kind == FACT_SAME || element_is_merged(abox_element(abox, fact.from)) ||
        element_is_merged(abox_element(abox, fact.to)))
        return STATUS_OK;
    IdSpan occurrences = fact.kind == FACT_EDGE ? ids_span(&safe->of_roles)
                                                : graph_successors(&safe->of_atom, fact.subject);
    if (fact.kind == FACT_ATOM &&
        atom_is_value(abox->rules, atom_meaning(abox->rules, fact.subject))) {
        TRY(note_value(abox, variable, atom_meaning(abox->rules, fact.subject)->filler / 2));
        occurrences = ids_span(&safe->of_values);
    }
    TRY(task_spend(task, occurrences.count / 8));
    VEC_EACH (const uint32_t, occurrence, &occurrences)
        TRY(start(abox, *occurrence, variable, task));
    return STATUS_OK;
}
