// Completing the elements of an Abox: expanding what their labels ask for, and acting on lemmas.
#include "core/engines/auto/abox.h"

enum { FEW_OPTIONS = 16 };

// The expansion has met a guess of a sleeping neighbour, which it cannot see on the trail.
static void meet_guess(Abox *abox, ElementId neighbour) {
    abox->saw_guess = true;
    if (search_level(&abox->search) > LEVEL_FACTS && abox->peeking == STATUS_OK)
        abox->peeking = abox_wake(abox, neighbour);
}

static bool neighbour_has(void *context, uint32_t neighbour, Atom atom) {
    Abox *abox = context;
    const Variable variable = abox_find(abox, neighbour, atom);
    if (variable == ID_NONE)
        return false;
    if (search_holds(&abox->search, variable))
        return true;
    if (abox->facts.at[variable].guessed && abox->rules->atoms.at[atom].counted)
        meet_guess(abox, neighbour);
    return false;
}

// What an element has to be for a nominal depends on its edges, so it is expanded again with them.
static uint32_t locate(void *context, Atom identity) {
    Abox *abox = context;
    const Meaning *is = atom_meaning(abox->rules, identity);
    const ElementId id = abox->queue.at[abox->queue_start];
    abox_element(abox, id)->limited = true;
    if (is->kind == ATOM_IS_PARENT)
        return id;
    assert(!abox_lags(abox));
    return abox_leader(abox, map_get(&abox->element_of, is->number));
}

static Status list_edges(Abox *abox, const Element *element) {
    VEC_EACH (const Arc, arc, &element->arcs) {
        const Element *other = abox_element(abox, arc->other);
        if (element_is_merged(other))
            continue;
        if (other->stand_in != arc->other)
            meet_guess(abox, arc->other);
        TRY(VEC_PUSH(&abox->arena, &abox->edges, (Edge){arc->role, arc->other}));
    }
    return STATUS_OK;
}

static Status expand_element(Abox *abox, ElementId id, Task *task) {
    const Element *element = abox_element(abox, id);
    const Site site = {
        ids_span(&element->atoms), &abox->edges, abox->elements.count, abox, neighbour_has, locate};
    Expansion *expansion = abox->types->expansion;
    assert(id == abox->queue.at[abox->queue_start]);
    for (bool limited = !element->limited; limited != element->limited;) {
        limited = element->limited;
        abox->edges.count = 0;
        if (limited || abox->children.count)
            TRY(list_edges(abox, element));
        TRY(auto_expand(expansion, &site, task));
    }
    if (expansion->has_data && expansion->lemma_ends.count == 0 && abox->rules->data.read.count)
        TRY(auto_expose_values(abox, id, task));
    return abox->peeking;
}

static Status assertion_variable(Abox *abox, ElementId element, const Assertion *assertion,
                                 Variable *variable) {
    switch (assertion->kind) {
    case ASSERT_OWN:
        return auto_atom_variable(abox, element, assertion->subject, variable);
    case ASSERT_NEIGHBOUR:
        return auto_atom_variable(abox, assertion->neighbour, assertion->subject, variable);
    case ASSERT_EDGE:
        return auto_edge_variable(abox, assertion->subject, element, assertion->neighbour,
                                  variable);
    default:
        return auto_same_variable(abox, assertion->neighbour, assertion->subject, variable);
    }
}

// A lemma about the element alone becomes a rule for all, unless it is about one of the many
// values. The others are not kept: an expansion finds them again when they matter.
static Status apply_lemma(Abox *abox, ElementId element, Lemma lemma, bool may_choose, Task *task) {
    bool local = true;
    Variable variable;
    abox->causes.count = abox->options.count = 0;
    VEC_EACH (const Assertion, assertion, &lemma) {
        local = local && assertion->kind == ASSERT_OWN &&
                !atom_is_value(abox->rules, atom_meaning(abox->rules, assertion->subject));
        TRY(task_tick(task));
        TRY(assertion_variable(abox, element, assertion, &variable));
        if (assertion->concluded && search_holds(&abox->search, variable))
            return STATUS_OK;
        Ids *side = assertion->concluded ? &abox->options : &abox->causes;
        TRY(VEC_PUSH(&abox->arena, side, variable));
    }
    if (local) {
        Atom conclusion;
        TRY(auto_keep_lemma(abox->types, lemma, &conclusion));
        TRY(auto_atom_variable(abox, element, conclusion, &variable));
        return auto_imply(&abox->search, literal_true(variable), ids_span(&abox->causes));
    }
    if (abox->options.count > 1 && !may_choose)
        return STATUS_OK;
    abox->untried.count = 0;
    const bool many =
        abox->options.count > FEW_OPTIONS && search_level(&abox->search) > LEVEL_FACTS;
    for (uint32_t i = abox->options.count; many && i-- > 0;)
        TRY(VEC_PUSH(&abox->arena, &abox->untried, abox->options.at[i]));
    return auto_choose(&abox->search, ids_span(&abox->causes), ids_span(&abox->options), 0);
}

static Status apply_lemmas(Abox *abox, ElementId element, Task *task) {
    const Expansion *expansion = abox->types->expansion;
    for (uint32_t i = 0; i < expansion->lemma_ends.count && !abox->search.clashed; i++)
        TRY(apply_lemma(abox, element, expansion_lemma(expansion, i), false, task));
    for (uint32_t i = 0; i < expansion->lemma_ends.count && abox_is_stable(abox); i++)
        TRY(apply_lemma(abox, element, expansion_lemma(expansion, i), true, task));
    return STATUS_OK;
}

// Settling may change the children, and spoils the expansion, so another one must follow it.
static Status settle_children(Abox *abox, Task *task, bool *settled) {
    const Types *types = abox->types;
    abox->options.count = 0;
    VEC_EACH (const Child, child, &types->expansion->children) {
        types->types.at[child->type].pinned = true;
        if (types->types.at[child->type].state != TYPE_SETTLED)
            TRY(VEC_PUSH(&abox->arena, &abox->options, child->type));
    }
    *settled = abox->options.count == 0;
    VEC_EACH (const TypeId, type, &abox->options) {
        TRY(auto_settle(abox->types, *type, task));
        if (types->types.at[*type].state != TYPE_SETTLED)
            break;
    }
    return STATUS_OK;
}

static Status meet_restrictions(Abox *abox, ElementId element, Task *task, bool *met) {
    const Expansion *expansion = abox->types->expansion;
    for (*met = false; !*met;) {
        TRY(expand_element(abox, element, task));
        if (expansion->lemma_ends.count)
            return apply_lemmas(abox, element, task);
        TRY(settle_children(abox, task, met));
        if (abox_lags(abox))
            return STATUS_OK;
    }
    if (abox->rules->nominals.needed)
        TRY(auto_note_reliance(abox, element, &expansion->children));
    if (!abox->children.count)
        return STATUS_OK;
    abox->children.at[element].count = 0;
    VEC_EACH (const Child, child, &expansion->children)
        TRY(VEC_PUSH(&abox->arena, &abox->children.at[element], *child));
    return STATUS_OK;
}

static Status dequeue(Abox *abox, bool complete) {
    const ElementId id = abox->queue.at[abox->queue_start++];
    const uint32_t level = search_level(&abox->search);
    Element *element = abox_element(abox, id);
    element->queued = false;
    if (abox->queue_start == abox->queue.count)
        abox->queue_start = abox->queue.count = 0;
    if (level > LEVEL_FACTS)
        return VEC_PUSH(&abox->arena, &abox->finished, (Link){id, level});
    if (!complete && !element->unsolved)
        TRY(VEC_PUSH(&abox->arena, &abox->unsolved, id));
    element->unsolved = !complete;
    return STATUS_OK;
}

// At level 0 an element is expanded even before its choices, so that the lemmas' conclusions
// become facts.
static Status look_at(Abox *abox, ElementId id, Task *task) {
    const bool may_choose = search_level(&abox->search) > LEVEL_FACTS;
    bool chose, met = true;
    TRY(auto_make_next_choice(abox, id, task, &chose));
    if (!abox_is_stable(abox))
        return STATUS_OK;
    abox->saw_guess = false;
    if (!element_is_merged(abox_element(abox, id)))
        TRY(meet_restrictions(abox, id, task, &met));
    if (!abox_is_stable(abox) || abox_lags(abox))
        return STATUS_OK;
    assert(!may_choose || (met && !chose));
    return dequeue(abox, may_choose || (met && !chose && !abox->saw_guess));
}

// The options of the latest lemma are tried in turn without another expansion, for they can be
// many.
static Literal next_untried(Abox *abox) {
    const Search *search = &abox->search;
    Ids *untried = &abox->untried;
    while (untried->count && search_value(search, VEC_LAST(untried)) == VALUE_FALSE)
        untried->count--;
    return untried->count && search_value(search, VEC_LAST(untried)) == VALUE_OPEN
               ? literal_true(VEC_LAST(untried))
               : ID_NONE;
}

static Status advance(Abox *abox, Task *task) {
    if (abox->search.has_jumped_far)
        TRY(auto_add_probes(abox, task));
    if (abox->probes.count)
        return auto_probe(abox, task);
    Literal literal = auto_most_active(&abox->search);
    if (literal == ID_NONE)
        literal = next_untried(abox);
    return literal != ID_NONE ? auto_decide(&abox->search, literal, 0)
                              : look_at(abox, abox->queue.at[abox->queue_start], task);
}

Status auto_complete(Abox *abox, Task *task) {
    Search *search = &abox->search;
    for (;;) {
        TRY(task_tick(task));
        if (abox->rules->nominals.list.count)
            TRY(auto_follow_types(abox, task));
        if (abox_lags(abox))
            return STATUS_OK;
        TRY(auto_propagate(abox, task));
        if (!search->clashed && abox->reopenings != abox->types->reopenings)
            continue;
        if (search->clashed) {
            uint32_t level;
            TRY(auto_analyze(search, task, &level));
            if (level == LEVEL_FACTS)
                return STATUS_OK;
            TRY(auto_undo(abox, level));
            TRY(auto_assert_learned(search));
        } else if (abox->queue.count) {
            TRY(advance(abox, task));
        } else {
            assert(auto_awake_are_complete(abox));
            return STATUS_OK;
        }
    }
}
