// Nominals in an Abox: what their atoms do to its elements, and keeping up with the types.
#include "core/engines/auto/abox.h"

enum { MOST_MERGES = 32 }; // in a row, since each at least doubles a weight

Status auto_depend(Abox *abox, ElementId dependent, ElementId element) {
    if (dependent == element || search_level(&abox->search) == LEVEL_FACTS)
        return STATUS_OK;
    abox_element(abox, element)->watched = true;
    return auto_list_add(&abox->arena, &abox->dependents, element, dependent);
}

// What an element without guesses calls for is a fact, and cannot be lost.
Status auto_wake_dependents(Abox *abox, ElementId element, Task *task) {
    if (!abox_element(abox, element)->watched)
        return STATUS_OK;
    LIST_EACH(entry, &abox->dependents, element) {
        const ElementId dependent = abox->dependents.entries.at[entry].from;
        task->work++;
        if (abox_element(abox, dependent)->guesses.count)
            TRY(abox_wake(abox, dependent));
    }
    return STATUS_OK;
}

static Status note_universals(Abox *abox, ElementId id, Individual name) {
    Element *element = abox_element(abox, id);
    element->is_nominal = true;
    VEC_EACH (const Atom, atom, &element->atoms) {
        const Meaning *is = atom_meaning(abox->rules, *atom);
        if (atom_is_universal(is) || is->kind == ATOM_AT_MOST)
            TRY(auto_note_universal(abox->types, name, *atom));
    }
    return STATUS_OK;
}

Status auto_apply_universal(Abox *abox, ElementId element, Atom atom) {
    VEC_EACH (const Atom, own, &abox_element(abox, element)->atoms)
        if (atom_meaning(abox->rules, *own)->kind == ATOM_NOMINAL)
            TRY(auto_note_universal(abox->types, atom_meaning(abox->rules, *own)->number, atom));
    return STATUS_OK;
}

// The atom goes straight to the element that stands for the individual, which then knows on whom it
// bears if it gives the atom up.
static Status apply_at(Abox *abox, Variable variable, ElementId element, const Meaning *at) {
    const ElementId leader = abox_leader(abox, element);
    Variable causes[MOST_MERGES + 1] = {variable};
    uint32_t count = 1;
    for (; element != leader; element = abox_element(abox, element)->merged_into)
        causes[count++] = abox_element(abox, element)->merged_by;
    TRY(auto_depend(abox, abox->facts.at[variable].from, leader));
    return auto_derive(abox, leader, at->filler, (IdSpan){causes, count});
}

// The nominal rule.
//
//    ∃R.Self(a)        ∃R.{o}(a)        {o}(a)        "o has C"(a)
//    ──────────        ─────────        ──────        ────────────
//     R(a, a)           R(a, o)         a ≈ o             C(o)
Status auto_apply_named(Abox *abox, Variable variable) {
    const Fact fact = abox->facts.at[variable];
    const Meaning *is = atom_meaning(abox->rules, fact.subject);
    if (is->kind > ATOM_AT)
        return STATUS_OK;
    const ElementId other =
        is->kind == ATOM_SELF ? fact.from : map_get(&abox->element_of, is->number);
    Variable implied;
    assert(other != ELEMENT_NONE);
    if (is->kind == ATOM_AT)
        return apply_at(abox, variable, other, is);
    if (is->kind != ATOM_NOMINAL) {
        TRY(auto_edge_variable(abox, is->role, fact.from, other, &implied));
        return search_derive(&abox->search, implied, variable);
    }
    if (rules_nominal(abox->rules, is->number))
        TRY(note_universals(abox, fact.from, is->number));
    if (abox_leader(abox, other) == fact.from)
        return STATUS_OK;
    TRY(auto_same_variable(abox, fact.from, other, &implied));
    return search_derive(&abox->search, implied, variable);
}

Status auto_note_reliance(Abox *abox, ElementId element, const Children *children) {
    VEC_EACH (const Child, child, children) {
        const uint64_t key = pair_key(element, child->type);
        const Reliance reliance = {element, child->type,
                                   abox->types->types.at[child->type].version};
        const uint32_t place = map_get(&abox->reliance_of, key);
        if (place == ID_NONE) {
            TRY(VEC_PUSH(&abox->arena, &abox->reliances, reliance));
            TRY(map_put(&abox->arena, &abox->reliance_of, key, abox->reliances.count - 1));
        } else {
            abox->reliances.at[place] = reliance;
        }
    }
    return STATUS_OK;
}

static Status follow_reopenings(Abox *abox, Task *task) {
    TRY(task_spend(task, abox->reliances.count / 16));
    VEC_EACH (Reliance, reliance, &abox->reliances) {
        const uint32_t version = abox->types->types.at[reliance->type].version;
        if (reliance->version == version || reliance->version == ID_NONE)
            continue;
        reliance->version = ID_NONE;
        TRY(auto_touch(abox, reliance->element));
        if (search_level(&abox->search) > LEVEL_FACTS)
            TRY(VEC_PUSH(&abox->arena, &abox->outdated, reliance->element));
    }
    abox->reopenings = abox->types->reopenings;
    return STATUS_OK;
}

// ELEMENT_NONE if the individual has none.
static ElementId leader_in_all_models(const Abox *abox, Individual individual) {
    ElementId id = map_get(&abox->element_of, individual);
    while (id != ELEMENT_NONE && element_is_merged(abox_element(abox, id)) &&
           search_level_of(&abox->search, abox_element(abox, id)->merged_by) == LEVEL_FACTS)
        id = abox_element(abox, id)->merged_into;
    return id;
}

bool auto_is_fact(const void *context, Individual individual, Atom atom) {
    const Abox *abox = context;
    const ElementId id = leader_in_all_models(abox, individual);
    const Variable variable = id == ELEMENT_NONE ? ID_NONE : abox_find(abox, id, atom);
    return variable != ID_NONE && search_holds(&abox->search, variable) &&
           search_level_of(&abox->search, variable) == LEVEL_FACTS;
}

static Status copy_facts(Abox *abox, ElementId element, Individual name) {
    const ElementId original = leader_in_all_models(abox->plain, name);
    if (original != ELEMENT_NONE)
        VEC_EACH (const Atom, atom, &abox_element(abox->plain, original)->atoms)
            TRY(auto_derive(abox, element, *atom, (IdSpan){0}));
    return STATUS_OK;
}

static Status add_nominal(Abox *abox, Individual name, Atom atom) {
    ElementId element;
    TRY(auto_element_named(abox, name, &element));
    TRY(auto_derive(abox, element, atom, (IdSpan){0}));
    if (abox->plain)
        TRY(copy_facts(abox, element, name));
    element = abox_leader(abox, element);
    TRY(note_universals(abox, element, name));
    return auto_touch(abox, element);
}

Status auto_follow_types(Abox *abox, Task *task) {
    const bool at_root = search_level(&abox->search) == LEVEL_FACTS;
    for (; at_root && abox_lags(abox); abox->nominal_count++) {
        const Nominal *nominal = &abox->rules->nominals.list.at[abox->nominal_count];
        TRY(task_tick(task));
        TRY(add_nominal(abox, nominal->name, nominal->atom));
    }
    while (at_root && abox->outdated.count)
        TRY(auto_touch(abox, VEC_POP(&abox->outdated)));
    return abox->reopenings == abox->types->reopenings ? STATUS_OK : follow_reopenings(abox, task);
}

static bool is_in_model(const Abox *abox, ElementId element, Atom atom) {
    const Variable variable = abox_find(abox, element, atom);
    return variable != ID_NONE &&
           (search_holds(&abox->search, variable) || abox->facts.at[variable].guessed);
}

// Nothing follows from a denial but that its filler is false.
bool auto_model_admits(const Abox *abox, Atom at) {
    const Meaning *is = atom_meaning(abox->rules, at);
    const Meaning *filler = atom_meaning(abox->rules, is->filler);
    ElementId element = map_get(&abox->element_of, is->number);
    assert(is->kind == ATOM_AT && search_level(&abox->search) == LEVEL_FACTS);
    if (element == ELEMENT_NONE)
        return false;
    element = abox_leader(abox, abox_element(abox, abox_leader(abox, element))->stand_in);
    return filler->kind == ATOM_NOT ? !is_in_model(abox, element, filler->filler)
                                    : is_in_model(abox, element, is->filler);
}
