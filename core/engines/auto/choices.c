// The choices that an element of an Abox calls for: its earlier guesses, then its disjunctions.
#include "core/engines/auto/abox.h"

enum { FEW_ARCS = 16, FEW_PROBES = 8 };

// Only a neighbour with guesses or limits can have relied on what the element guessed.
static Status wake_neighbours(Abox *abox, const Element *element, Task *task) {
    TRY(auto_wake_dependents(abox, (ElementId)(element - abox->elements.at), task));
    TRY(task_spend(task, element->arcs.count / 16));
    VEC_EACH (const Arc, arc, &element->arcs) {
        const Element *other = abox_element(abox, arc->other);
        if (other->guesses.count || other->limited)
            TRY(abox_wake(abox, arc->other));
    }
    return STATUS_OK;
}

// A filler that was guessed is chosen again if it can be, for the sake of sleeping neighbours.
static Status review_guess(Abox *abox, const Element *element, Variable guess, Task *task,
                           bool *chose) {
    Search *search = &abox->search;
    const Fact fact = abox->facts.at[guess];
    const bool relied_on = fact.kind == FACT_ATOM && abox->rules->atoms.at[fact.subject].fills;
    if (fact.kind != FACT_ATOM) {
        TRY(abox_wake(abox, fact.from));
        TRY(abox_wake(abox, fact.to));
    }
    if (fact.kind == FACT_SAME &&
        (element == abox_element(abox, fact.from) || element == abox_element(abox, fact.to)))
        TRY(wake_neighbours(abox, element, task));
    if (search_value(search, guess) == VALUE_OPEN && abox->doubted &&
        bitset_has(abox->doubted, guess)) {
        *chose = true;
        return auto_decide(search, literal_false(guess), 0);
    }
    if (search_value(search, guess) == VALUE_OPEN &&
        (abox->children.count || (relied_on && (element->arcs.count || element->watched)))) {
        *chose = true;
        return auto_decide(search, literal_true(guess), 0);
    }
    if (relied_on && !search_holds(search, guess))
        return wake_neighbours(abox, element, task);
    return STATUS_OK;
}

// How many children a ≤ may have to count, which would otherwise fall to the neighbours.
static uint64_t needed_for(const Abox *abox, ElementId element, const Meaning *at_most) {
    uint64_t count = 0;
    VEC_EACH (const Atom, atom, &abox_element(abox, element)->atoms) {
        const Meaning *is = atom_meaning(abox->rules, *atom);
        if (is->kind == ATOM_AT_LEAST && is->filler != ATOM_TOP &&
            rules_subrole(abox->rules, is->role, at_most->role))
            count += is->number;
    }
    return count;
}

// Whether the atom would force something on the element's neighbours.
static bool disturbs(const Abox *abox, ElementId element, Atom atom) {
    const Meaning *is = atom_meaning(abox->rules, atom);
    if (is->kind != ATOM_ALL && is->kind != ATOM_AT_MOST)
        return false;
    uint32_t excess = 0;
    VEC_EACH (const Arc, arc, &abox_element(abox, element)->arcs) {
        if (!rules_subrole(abox->rules, arc->role, is->role))
            continue;
        const Variable filler = abox_find(abox, arc->other, is->filler);
        const bool has = filler != ID_NONE &&
                         (search_holds(&abox->search, filler) || abox->facts.at[filler].guessed);
        if (has == (is->kind == ATOM_AT_MOST) && ++excess > is->number)
            return true;
    }
    return is->kind == ATOM_AT_MOST && excess &&
           excess + needed_for(abox, element, is) > is->number;
}

// Brings to the front the first open option that leaves the neighbours alone.
static void prefer_calm_option(Abox *abox, ElementId element) {
    Variable *first = NULL;
    VEC_EACH (Variable, option, &abox->options) {
        const Variable variable = *option;
        if (search_value(&abox->search, variable) != VALUE_OPEN)
            continue;
        first = first ? first : option;
        if (!disturbs(abox, element, abox->facts.at[variable].subject)) {
            *option = *first;
            *first = variable;
            return;
        }
    }
}

static Status review_atom(Abox *abox, ElementId element, Atom atom, Task *task, bool *chose) {
    const Meaning *meaning = atom_meaning(abox->rules, atom);
    if (meaning->kind != ATOM_OR)
        return STATUS_OK;
    VEC_EACH (const Atom, operand, &meaning->operands)
        if (abox_has(abox, element, *operand))
            return STATUS_OK;
    *chose = true;
    TRY(VEC_RESIZE(&abox->arena, &abox->options, meaning->operands.count));
    for (uint32_t i = 0; i < meaning->operands.count; i++) {
        TRY(task_tick(task));
        TRY(auto_atom_variable(abox, element, meaning->operands.at[i], &abox->options.at[i]));
    }
    if (search_level(&abox->search) > LEVEL_FACTS)
        prefer_calm_option(abox, element);
    return auto_choose_disjunct(&abox->search, abox_find(abox, element, atom),
                                ids_span(&abox->options), 0);
}

Status auto_make_next_choice(Abox *abox, ElementId id, Task *task, bool *chose) {
    Element *element = abox_element(abox, id);
    const uint32_t guess_count = element->guesses.count;
    *chose = search_level(&abox->search) == LEVEL_FACTS && guess_count > 0;
    while (!*chose && element->cursor < guess_count + element->atoms.count) {
        const uint32_t place = element->cursor;
        if (place < guess_count)
            TRY(review_guess(abox, element, element->guesses.at[place], task, chose));
        else if (!element_is_merged(element))
            TRY(review_atom(abox, id, element->atoms.at[place - guess_count], task, chose));
        element->cursor += !*chose;
    }
    return STATUS_OK;
}

static Status add_options(Abox *abox, ElementId id, const Meaning *disjunction) {
    VEC_EACH (const Atom, operand, &disjunction->operands)
        if (abox_has(abox, id, *operand))
            return STATUS_OK;
    VEC_EACH (const Atom, operand, &disjunction->operands) {
        Variable option;
        TRY(auto_atom_variable(abox, id, *operand, &option));
        TRY(VEC_PUSH(&abox->arena, &abox->probes, option));
    }
    return abox_wake(abox, id);
}

// Rules fire only forward, so a choice does not strike out the options of a neighbour that it rules
// out. Failed literal probing does, and what is left alone is then chosen before it is too late.
static Status probe_around(Abox *abox, ElementId id, Task *task) {
    const Element *element = abox_element(abox, id);
    for (uint32_t i = 0; element->arcs.count <= FEW_ARCS && i < element->arcs.count; i++) {
        const Element *other = abox_element(abox, element->arcs.at[i].other);
        if (element_is_merged(other) || other->arcs.count > FEW_ARCS ||
            (!other->awake && !other->unsolved))
            continue;
        TRY(task_spend(task, 1 + other->atoms.count / 8));
        VEC_EACH (const Atom, atom, &other->atoms) {
            const Meaning *is = atom_meaning(abox->rules, *atom);
            if (is->kind == ATOM_OR && is->operands.count <= FEW_PROBES)
                TRY(add_options(abox, element->arcs.at[i].other, is));
        }
    }
    return STATUS_OK;
}

Status auto_add_probes(Abox *abox, Task *task) {
    const Search *search = &abox->search;
    abox->probed = MAX_OF(abox->probed, search->levels.at[0].trail);
    for (; abox->probed < search->trail.count; abox->probed++) {
        const Literal literal = search->trail.at[abox->probed];
        const Fact fact = abox->facts.at[literal_variable(literal)];
        if (!literal_is_negative(literal) && fact.kind == FACT_ATOM &&
            atom_is_universal(atom_meaning(abox->rules, fact.subject)))
            TRY(probe_around(abox, fact.from, task));
    }
    return STATUS_OK;
}

// Has the disjunctions of an element imply an option that is the only one left.
static Status imply_last_options(Abox *abox, ElementId id) {
    VEC_EACH (const Atom, atom, &abox_element(abox, id)->atoms) {
        const Meaning *is = atom_meaning(abox->rules, *atom);
        uint32_t possible = 0;
        bool holds = false;
        abox->options.count = 0;
        for (uint32_t i = 0; is->kind == ATOM_OR && i < is->operands.count && possible < 2; i++) {
            const Variable option = abox_find(abox, id, is->operands.at[i]);
            possible += option == ID_NONE ? 2 : search_value(&abox->search, option) != VALUE_FALSE;
            holds |= option != ID_NONE && search_holds(&abox->search, option);
            TRY(VEC_PUSH(&abox->arena, &abox->options, option));
        }
        if (is->kind != ATOM_OR || holds || possible > 1)
            continue;
        return auto_choose_disjunct(&abox->search, abox_find(abox, id, *atom),
                                    ids_span(&abox->options), 0);
    }
    return STATUS_OK;
}

Status auto_probe(Abox *abox, Task *task) {
    Search *search = &abox->search;
    const Variable option = VEC_LAST(&abox->probes);
    const ElementId id = abox->facts.at[option].from;
    const uint32_t level = search_level(search);
    if (search_value(search, option) == VALUE_OPEN) {
        TRY(auto_decide(search, literal_true(option), 0));
        TRY(auto_propagate(abox, task));
        search->conflicts -= search->clashed && search->conflicts; // it is no sign of hardness
        if (search->clashed)
            return STATUS_OK;
        TRY(auto_undo(abox, level));
    }
    abox->probes.count--;
    if (search_value(search, option) == VALUE_FALSE && !element_is_merged(abox_element(abox, id)))
        TRY(imply_last_options(abox, id));
    return STATUS_OK;
}
