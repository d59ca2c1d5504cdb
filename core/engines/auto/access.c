// The instances of one atom of a rule's body, given the slots that are bound.
#include "core/engines/auto/match.h"

static Status list_arguments(Match *match, const RuleAtom *atom) {
    Abox *abox = match->abox;
    abox->options.count = 0;
    VEC_EACH (const Slot, slot, &atom->slots)
        TRY(VEC_PUSH(&abox->arena, &abox->options,
                     match->bound[*slot] == ID_NONE ? EXPR_NONE : match->bound[*slot]));
    return STATUS_OK;
}

Status auto_access_of(Match *match, const RuleAtom *atom, Access *access) {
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

static bool is_test_on_values(const RuleAtom *atom) {
    return atom->op == OP_BUILTIN_ATOM || atom->op == OP_RANGE_ATOM;
}

// The element whose arcs or atoms a role or data atom is looked up in.
static ElementId anchor_of(const Match *match, const RuleAtom *atom) {
    const ElementId first = match->bound[atom->slots.at[0]];
    return first != ID_NONE ? first : match->bound[atom->slots.at[1]];
}

static void begin_class(Match *match, const RuleAtom *atom, JoinStep *step) {
    const Abox *abox = match->abox;
    const Individual name = atom_meaning(abox->rules, atom->subject)->number;
    if (step->access >= ACCESS_SCAN) {
        step->end = bitset_has(&abox->atoms_met, atom->subject) ? abox->elements.count : 0;
        return;
    }
    step->cursor = step->access == ACCESS_TEST
                       ? match->bound[atom->slots.at[0]]
                       : abox_leader(abox, map_get(&abox->element_of, name));
    step->end = step->cursor + 1;
}

Status auto_begin_step(Match *match, JoinStep *step) {
    Abox *abox = match->abox;
    const RuleAtom *atom = &match->rule->body.at[step->position];
    bool certain = true;
    step->cursor = 0;
    if (atom->op == OP_CLASS_ATOM) {
        begin_class(match, atom, step);
    } else if (is_test_on_values(atom)) {
        step->cursor = abox->pending.count;
        TRY(auto_evaluate(match, atom, &certain));
        step->end = abox->pending.count;
    } else if (step->access == ACCESS_VALUE) {
        step->cursor = map_get(&abox->valued.last, match->bound[atom->slots.at[1]]);
        step->end = ID_NONE;
    } else {
        const Element *anchor = abox_element(abox, anchor_of(match, atom));
        step->end = atom->op == OP_DATA_ATOM      ? anchor->atoms.count
                    : step->access == ACCESS_TEST ? 1
                                                  : anchor->arcs.count;
        return visit(abox, anchor_of(match, atom));
    }
    return STATUS_OK;
}

static void yield(Instance *instance, uint32_t first, uint32_t second, Variable ground) {
    *instance = (Instance){instance->pair, {first, second}, ground};
}

static Status class_instance(Abox *abox, ElementId id, Atom atom, Instance *instance) {
    if (element_is_merged(abox_element(abox, id)))
        return STATUS_OK;
    if (abox_has(abox, id, atom))
        yield(instance, id, id, abox_find(abox, id, atom));
    return visit(abox, id);
}

static void role_instance(const Match *match, const RuleAtom *atom, uint32_t place,
                          Instance *instance) {
    const Abox *abox = match->abox;
    const ElementId from = match->bound[atom->slots.at[0]], to = match->bound[atom->slots.at[1]];
    const bool backward = from == ID_NONE;
    if (!backward && to != ID_NONE) {
        const Variable edge = auto_find_edge(abox, atom->subject, from, to);
        if (edge != ID_NONE)
            yield(instance, from, to, edge);
        return;
    }
    const Arc arc = abox_element(abox, anchor_of(match, atom))->arcs.at[place];
    if (rules_subrole(abox->rules, arc.role, atom->subject ^ backward) &&
        !element_is_merged(abox_element(abox, arc.other)))
        yield(instance, backward ? arc.other : from, backward ? to : arc.other, arc.variable);
}

Status auto_value_instance(Match *match, Expr property, Variable variable, Instance *instance) {
    Abox *abox = match->abox;
    const Fact fact = abox->facts.at[variable];
    const Meaning value = *atom_meaning(abox->rules, fact.subject);
    bool below = false;
    assert(atom_is_value(abox->rules, &value));
    if (search_holds(&abox->search, variable) && !element_is_merged(abox_element(abox, fact.from)))
        TRY(auto_is_subproperty(abox->rules, value.role, property, match->task, &below));
    if (below)
        yield(instance, fact.from, value.filler / 2, variable);
    return visit(abox, fact.from);
}

Status auto_next_instance(Match *match, JoinStep *step, Instance *instance) {
    Abox *abox = match->abox;
    const RuleAtom *atom = &match->rule->body.at[step->position];
    const uint32_t place = step->cursor++;
    assert(place != step->end);
    instance->values = NULL;
    if (atom->op == OP_CLASS_ATOM)
        return class_instance(abox, place, atom->subject, instance);
    if (atom->op == OP_ROLE_ATOM) {
        role_instance(match, atom, place, instance);
    } else if (is_test_on_values(atom)) {
        *instance = (Instance){.values = abox->pending.at + place, .ground = ID_NONE};
        step->cursor = place + atom->slots.count;
    } else if (step->access == ACCESS_VALUE) {
        const Link entry = abox->valued.entries.at[place];
        step->cursor = entry.to;
        return auto_value_instance(match, atom->subject, entry.from, instance);
    } else {
        const ElementId id = anchor_of(match, atom);
        const Atom own = abox_element(abox, id)->atoms.at[place];
        if (atom_is_value(abox->rules, atom_meaning(abox->rules, own)))
            return auto_value_instance(match, atom->subject, abox_find(abox, id, own), instance);
    }
    return STATUS_OK;
}
