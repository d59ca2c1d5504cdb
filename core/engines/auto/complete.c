// Completing the elements of an Abox: surveying what their labels ask for, and acting on lemmas.
#include "core/engines/auto/abox.h"

enum { FEW_OPTIONS = 16 };

// The survey has met a guess of a sleeping neighbour, which it cannot see on the trail.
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

static Status survey_element(Abox *abox, ElementId id, Task *task) {
    const Element *element = abox_element(abox, id);
    const Site site = {ids_span(&element->atoms), &abox->contacts, abox->elements.count, abox,
                       neighbour_has};
    abox->contacts.count = 0;
    for (uint32_t i = 0; (element->limited || abox->children) && i < element->arcs.count; i++) {
        const Arc *arc = &element->arcs.at[i];
        const Element *other = abox_element(abox, arc->other);
        if (element_is_merged(other))
            continue;
        if (other->stand_in != arc->other)
            meet_guess(abox, arc->other);
        TRY(VEC_PUSH(&abox->arena, &abox->contacts, (Contact){arc->role, arc->other}));
    }
    TRY(auto_survey(abox->types->survey, &site, task));
    return abox->peeking;
}

static Status claim_variable(Abox *abox, ElementId element, const Claim *claim,
                             Variable *variable) {
    switch (claim->kind) {
    case CLAIM_OWN:
        return auto_atom_variable(abox, element, claim->subject, variable);
    case CLAIM_NEIGHBOUR:
        return auto_atom_variable(abox, claim->neighbour, claim->subject, variable);
    case CLAIM_EDGE:
        return auto_edge_variable(abox, claim->subject, element, claim->neighbour, variable);
    default:
        return auto_same_variable(abox, claim->neighbour, claim->subject, variable);
    }
}

// A lemma about the element alone becomes a rule for all. The others are not kept: a survey finds
// them again when they matter.
static Status apply_lemma(Abox *abox, ElementId element, Lemma lemma, bool may_choose, Task *task) {
    bool local = true;
    Variable variable;
    abox->causes.count = abox->options.count = 0;
    VEC_EACH (const Claim, claim, &lemma) {
        local = local && claim->kind == CLAIM_OWN;
        TRY(task_tick(task));
        TRY(claim_variable(abox, element, claim, &variable));
        if (claim->concluded && search_holds(&abox->search, variable))
            return STATUS_OK;
        Ids *side = claim->concluded ? &abox->options : &abox->causes;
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

static bool is_stable(const Search *search) {
    return !search->clashed && search->expanded == search->trail.count;
}

static Status apply_lemmas(Abox *abox, ElementId element, Task *task) {
    const Survey *survey = abox->types->survey;
    for (uint32_t i = 0; i < survey->lemma_ends.count && !abox->search.clashed; i++)
        TRY(apply_lemma(abox, element, survey_lemma(survey, i), false, task));
    for (uint32_t i = 0; i < survey->lemma_ends.count && is_stable(&abox->search); i++)
        TRY(apply_lemma(abox, element, survey_lemma(survey, i), true, task));
    return STATUS_OK;
}

// Settling may change the children, and spoils the survey, so another one must follow it.
static Status settle_children(Abox *abox, Task *task, bool *settled) {
    const Types *types = abox->types;
    abox->options.count = 0;
    VEC_EACH (const Child, child, &types->survey->children)
        if (types->types.at[child->type].state != TYPE_SETTLED)
            TRY(VEC_PUSH(&abox->arena, &abox->options, child->type));
    *settled = abox->options.count == 0;
    VEC_EACH (const TypeId, type, &abox->options) {
        TRY(auto_settle(abox->types, *type, task));
        if (types->types.at[*type].state == TYPE_IMPOSSIBLE)
            break;
    }
    return STATUS_OK;
}

static Status meet_restrictions(Abox *abox, ElementId element, Task *task, bool *met) {
    const Survey *survey = abox->types->survey;
    for (*met = false; !*met;) {
        TRY(survey_element(abox, element, task));
        if (survey->lemma_ends.count)
            return apply_lemmas(abox, element, task);
        TRY(settle_children(abox, task, met));
    }
    if (!abox->children)
        return STATUS_OK;
    abox->children[element].count = 0;
    VEC_EACH (const Child, child, &survey->children)
        TRY(VEC_PUSH(&abox->arena, &abox->children[element], *child));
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

// At level 0 an element is surveyed even before its choices, so that the lemmas' conclusions
// become facts.
static Status look_at(Abox *abox, ElementId id, Task *task) {
    const bool may_choose = search_level(&abox->search) > LEVEL_FACTS;
    bool chose, met = true;
    TRY(auto_make_next_choice(abox, id, task, &chose));
    if (!is_stable(&abox->search))
        return STATUS_OK;
    abox->saw_guess = false;
    if (!element_is_merged(abox_element(abox, id)))
        TRY(meet_restrictions(abox, id, task, &met));
    if (!is_stable(&abox->search))
        return STATUS_OK;
    assert(!may_choose || (met && !chose));
    return dequeue(abox, may_choose || (met && !chose && !abox->saw_guess));
}

// The options of the latest lemma are tried in turn without another survey, for they can be many.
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
    Literal literal = auto_most_troubled(&abox->search);
    if (literal == ID_NONE)
        literal = next_untried(abox);
    return literal != ID_NONE ? auto_decide(&abox->search, literal, 0)
                              : look_at(abox, abox->queue.at[abox->queue_start], task);
}

Status auto_complete(Abox *abox, Task *task) {
    Search *search = &abox->search;
    for (;;) {
        TRY(task_tick(task));
        TRY(auto_propagate(abox, task));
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
            return STATUS_OK;
        }
    }
}
