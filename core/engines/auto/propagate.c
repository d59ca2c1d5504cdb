// What follows in an Abox without a choice: the rules, ∀ over edges, and merging.
#include "core/engines/auto/abox.h"

Status auto_touch(Abox *abox, ElementId id) {
    Element *element = abox_element(abox, id);
    if (!element->awake && search_level(&abox->search) > LEVEL_FACTS) {
        element->awake = true;
        element->cursor = 0;
        TRY(VEC_PUSH(&abox->arena, &abox->awake, id));
    }
    if (element->queued)
        return STATUS_OK;
    element->queued = true;
    return VEC_PUSH(&abox->arena, &abox->queue, id);
}

// A sleeping element has already allowed for what is guessed.
static Status notify(Abox *abox, ElementId element, Fact news) {
    return news.guessed && !abox_element(abox, element)->awake ? STATUS_OK
                                                               : auto_touch(abox, element);
}

Status auto_derive(Abox *abox, ElementId element, Atom atom, IdSpan causes) {
    Variable variable;
    TRY(auto_atom_variable(abox, element, atom, &variable));
    if (causes.count == 1)
        return search_derive(&abox->search, variable, causes.at[0]);
    return auto_imply(&abox->search, literal_true(variable), causes);
}

static Status try_rule(Abox *abox, ElementId element, uint32_t rule) {
    const IdSpan premises = rule_premises(abox->rules, rule);
    abox->causes.count = 0;
    VEC_EACH (const Atom, premise, &premises) {
        const Variable variable = abox_find(abox, element, *premise);
        if (variable == ID_NONE || !search_holds(&abox->search, variable))
            return STATUS_OK;
        TRY(VEC_PUSH(&abox->arena, &abox->causes, variable));
    }
    return auto_derive(abox, element, rule_conclusion(abox->rules, rule), ids_span(&abox->causes));
}

static Status try_joins(Abox *abox, ElementId element, const Joins *joins) {
    VEC_EACH (const Join, join, joins)
        if (bitset_has(&abox->atoms_met, join->partner) && abox_has(abox, element, join->partner))
            TRY(try_rule(abox, element, join->rule));
    return STATUS_OK;
}

// The ∀ rule, between individuals.
//
//    ∀R.C(a)   R(a, b)
//    ─────────────────
//           C(b)
static Status cross_arc(Abox *abox, ElementId element, Atom atom, const Arc *arc) {
    const Meaning *all = atom_meaning(abox->rules, atom);
    if (element_is_merged(abox_element(abox, arc->other)))
        return STATUS_OK;
    abox->causes.count = 0;
    TRY(VEC_PUSH(&abox->arena, &abox->causes, abox_find(abox, element, atom)));
    TRY(VEC_PUSH(&abox->arena, &abox->causes, arc->variable));
    for (uint32_t i = 0; i < all->operands.count; i++) {
        const Variable edge = auto_find_edge(abox, all->operands.at[i], element, arc->other);
        if (edge == ID_NONE)
            return STATUS_OK;
        TRY(VEC_PUSH(&abox->arena, &abox->causes, edge));
    }
    Atom filler = all->filler;
    if (all->kind == ATOM_PATHS)
        TRY(auto_filler_over(abox->rules, atom, arc->role, &filler));
    return auto_derive(abox, arc->other, filler, ids_span(&abox->causes));
}

// The new edge may be the last one that a conjunction of roles was waiting for.
static Status cross_new_arc(Abox *abox, ElementId element, Atom atom, Arc arc) {
    const Meaning *all = atom_meaning(abox->rules, atom);
    if (all->operands.count)
        arc.variable = auto_find_edge(abox, all->role, element, arc.other);
    else if (!rules_reaches(abox->rules, all, arc.role))
        return STATUS_OK;
    return arc.variable == ID_NONE ? STATUS_OK : cross_arc(abox, element, atom, &arc);
}

static Status apply_rules(Abox *abox, Variable variable, Fact fact, Task *task) {
    const AtomInfo *info = &abox->rules->atoms.at[fact.subject];
    task->work += (info->implied.count + info->joins.count + info->lemma_joins.count) / 16;
    VEC_EACH (const Atom, implied, &info->implied)
        TRY(auto_derive(abox, fact.from, *implied, (IdSpan){&variable, 1}));
    TRY(try_joins(abox, fact.from, &info->joins));
    return try_joins(abox, fact.from, &info->lemma_joins);
}

// The rules of a link make up, in a type, for the edge that it is here.
static Status apply_atom(Abox *abox, Variable variable, Fact fact, Task *task) {
    const Meaning is = *atom_meaning(abox->rules, fact.subject);
    const bool counted = abox->rules->atoms.at[fact.subject].counted;
    const bool universal = atom_is_universal(&is);
    Element *element = abox_element(abox, fact.from);
    if (is.kind != ATOM_LINK)
        TRY(apply_rules(abox, variable, fact, task));
    if (is.kind >= ATOM_SELF)
        TRY(auto_apply_named(abox, variable));
    abox->rules->monitor.alarmed |= fact.subject && fact.subject == abox->rules->monitor.alarm;
    element->limited |= is.kind == ATOM_AT_MOST;
    if (element->is_nominal && (universal || is.kind == ATOM_AT_MOST))
        TRY(auto_apply_universal(abox, fact.from, fact.subject));
    if (element->is_hub && (is.kind == ATOM_AT_MOST || ((universal || counted) && !fact.guessed)))
        TRY(auto_wake_dependents(abox, fact.from, task));
    if (!universal && !counted)
        return STATUS_OK;
    task->work += element->arcs.count / 16;
    VEC_EACH (const Arc, arc, &element->arcs) {
        if (counted && abox_element(abox, arc->other)->limited)
            TRY(notify(abox, arc->other, fact));
        if (universal && rules_reaches(abox->rules, &is, arc->role))
            TRY(cross_arc(abox, fact.from, fact.subject, arc));
    }
    return STATUS_OK;
}

static Status apply_arc(Abox *abox, ElementId id, Arc arc, Task *task) {
    const Element *element = abox_element(abox, id);
    const Atom presence = abox->rules->roles.at[arc.role].presence;
    if (presence != ATOM_TOP)
        TRY(auto_derive(abox, id, presence, (IdSpan){&arc.variable, 1}));
    task->work += element->atoms.count / 16;
    VEC_EACH (const Atom, atom, &element->atoms)
        if (atom_is_universal(atom_meaning(abox->rules, *atom)))
            TRY(cross_new_arc(abox, id, *atom, arc));
    return STATUS_OK;
}

// Restates a fact about a merged element for the element that it was merged into.
static Status pass_on(Abox *abox, Variable variable, const Element *merged) {
    const Fact fact = abox->facts.at[variable];
    const ElementId id = (ElementId)(merged - abox->elements.at);
    const ElementId from = fact.from == id ? merged->merged_into : fact.from;
    const ElementId to = fact.to == id ? merged->merged_into : fact.to;
    Variable copy;
    if (fact.kind == FACT_ATOM)
        TRY(auto_atom_variable(abox, from, fact.subject, &copy));
    else if (fact.kind == FACT_EDGE)
        TRY(auto_edge_variable(abox, fact.subject, from, to, &copy));
    else
        TRY(auto_same_variable(abox, from, to, &copy));
    return auto_imply(&abox->search, literal_true(copy),
                      (IdSpan){(const Variable[]){variable, merged->merged_by}, 2});
}

// The merge rule.
//
//    a ≈ b   φ(a)
//    ────────────
//        φ(b)
//
// The lighter element goes into the heavier one, so no fact is passed on more than log n times.
static Status merge(Abox *abox, Variable variable, Fact fact, Task *task) {
    const bool forward =
        abox_element(abox, fact.from)->weight < abox_element(abox, fact.to)->weight;
    const ElementId id = forward ? fact.from : fact.to;
    Element *merged = abox_element(abox, id);
    merged->merged_into = forward ? fact.to : fact.from;
    merged->merged_by = variable;
    abox_element(abox, merged->merged_into)->weight += merged->weight;
    task->work += merged->atoms.count + merged->arcs.count;
    VEC_EACH (const Atom, atom, &merged->atoms)
        TRY(pass_on(abox, abox_find(abox, id, *atom), merged));
    VEC_EACH (const Arc, arc, &merged->arcs) {
        TRY(pass_on(abox, arc->variable, merged));
        TRY(auto_touch(abox, arc->other));
    }
    TRY(auto_wake_dependents(abox, id, task));
    TRY(auto_touch(abox, fact.from));
    return auto_touch(abox, fact.to);
}

static Status propagate_variable(Abox *abox, Variable variable, Task *task) {
    const Fact fact = abox->facts.at[variable];
    Element *from = abox_element(abox, fact.from), *to = abox_element(abox, fact.to);
    const Arc forth = {fact.subject, fact.to, variable};
    const Arc back = {fact.subject ^ 1U, fact.from, variable};
    TRY(notify(abox, fact.from, fact));
    if (fact.kind == FACT_ATOM) {
        TRY(VEC_PUSH(&abox->arena, &from->atoms, fact.subject));
        return element_is_merged(from) ? pass_on(abox, variable, from)
                                       : apply_atom(abox, variable, fact, task);
    }
    TRY(notify(abox, fact.to, fact));
    if (fact.kind == FACT_EDGE) {
        TRY(VEC_PUSH(&abox->arena, &from->arcs, forth));
        TRY(VEC_PUSH(&abox->arena, &to->arcs, back));
    }
    if (element_is_merged(from) || element_is_merged(to))
        return pass_on(abox, variable, element_is_merged(from) ? from : to);
    if (fact.kind == FACT_SAME)
        return merge(abox, variable, fact, task);
    TRY(rules_note_edge(abox->rules, fact.subject, from == to));
    if (from == to) {
        Atom self;
        TRY(auto_self_atom(abox->rules, fact.subject, &self));
        TRY(auto_derive(abox, fact.from, self, (IdSpan){&variable, 1}));
    }
    TRY(apply_arc(abox, fact.from, forth, task));
    return apply_arc(abox, fact.to, back, task);
}

// Unlike the rest of propagation, matching can be cut short, and is then begun again.
static Status match(Abox *abox, Variable variable, Task *task) {
    abox->unmatched = variable;
    if (search_holds(&abox->search, variable))
        TRY(auto_match(abox, variable, task));
    abox->unmatched = VARIABLE_NEVER;
    return STATUS_OK;
}

Status auto_propagate(Abox *abox, Task *task) {
    Search *search = &abox->search;
    TRY(match(abox, abox->unmatched, task));
    while (!search->clashed && search->expanded < search->trail.count) {
        Literal literal;
        TRY(task_tick(task));
        TRY(search_take(search, &literal));
        if (literal_is_negative(literal))
            continue;
        TRY(propagate_variable(abox, literal_variable(literal), task));
        if (abox->rules->safe)
            TRY(match(abox, literal_variable(literal), task));
    }
    return STATUS_OK;
}

static void split(Abox *abox, Element *element, Variable equality) {
    if (!element_is_merged(element) || element->merged_by != equality)
        return;
    abox_element(abox, element->merged_into)->weight -= element->weight;
    element->merged_into = ELEMENT_NONE;
}

static void retract(Abox *abox, Variable variable) {
    const Fact fact = abox->facts.at[variable];
    Element *from = abox_element(abox, fact.from), *to = abox_element(abox, fact.to);
    if (fact.kind == FACT_ATOM) {
        from->atoms.count--;
    } else if (fact.kind == FACT_EDGE) {
        from->arcs.count--;
        to->arcs.count--;
    } else {
        split(abox, from, variable);
        split(abox, to, variable);
    }
    from->cursor = to->cursor = 0;
}

Status auto_undo(Abox *abox, uint32_t level) {
    Search *search = &abox->search;
    if (level >= search_level(search))
        return STATUS_OK;
    for (uint32_t i = search->expanded; i-- > search->levels.at[level].trail;)
        if (!literal_is_negative(search->trail.at[i]))
            retract(abox, literal_variable(search->trail.at[i]));
    auto_backtrack(search, level);
    abox->probed = MIN_OF(abox->probed, search->trail.count);
    while (level > LEVEL_FACTS && abox->finished.count && VEC_LAST(&abox->finished).to > level)
        TRY(auto_touch(abox, VEC_POP(&abox->finished).from));
    return STATUS_OK;
}
