// Building the model of an Abox piece by piece, and trying assumptions on it.
#include "core/engines/auto/abox.h"

enum { FEW_ELEMENTS = 32 };

static Status load_value(Abox *abox, const Statement *statement, Task *task) {
    const Expr property = leaf_tag(abox->rules->store, statement->a);
    ElementId element;
    Atom value;
    bool matters;
    TRY(task_tick(task));
    TRY(auto_value_matters(abox->rules, property, statement->c, task, &matters));
    if (!matters)
        return STATUS_OK;
    TRY(auto_data_atom(abox->rules, (DataRestriction){property, statement->c, .n = 1}, task,
                       &value));
    TRY(auto_element_named(abox, statement->b, &element));
    return auto_derive(abox, element, value, (IdSpan){0});
}

// A value is left out until something can tell it from another, so most data costs nothing.
static Status load_values(Abox *abox, const Theory *theory, Task *task) {
    const DataTheory *data = &abox->rules->data;
    if (abox->bounded_count != data->bounded.count)
        abox->values_loaded = 0;
    abox->bounded_count = data->bounded.count;
    if (data->bounded.count == 0 && !data->has_ranges)
        abox->values_loaded = theory->count;
    for (; abox->values_loaded < theory->count; abox->values_loaded++) {
        const Statement *statement = &theory->at[abox->values_loaded];
        if (statement->kind == STATEMENT_INSTANCE && statement->c != EXPR_NONE)
            TRY(load_value(abox, statement, task));
    }
    return STATUS_OK;
}

Status auto_abox_load(Abox *abox, const Theory *theory, Task *task) {
    assert(search_level(&abox->search) == LEVEL_FACTS);
    for (; abox->loaded < theory->count; abox->loaded++) {
        abox->options.count = 0;
        TRY(auto_assertion_variables(abox, &theory->at[abox->loaded], task, &abox->options));
        VEC_EACH (const Variable, variable, &abox->options) {
            const Fact fact = abox->facts.at[*variable];
            abox_element(abox, fact.from)->stated = abox_element(abox, fact.to)->stated = true;
            TRY(auto_imply(&abox->search, literal_true(*variable), (IdSpan){0}));
        }
    }
    return load_values(abox, theory, task);
}

void auto_abox_retreat(Abox *abox) {
    abox->untried.count = abox->probes.count = 0;
    while (abox->children.count) {
        Children children = VEC_POP(&abox->children);
        VEC_RELEASE(&abox->arena, &children);
    }
    if (search_level(&abox->search) == LEVEL_FACTS)
        return;
    const Status status = auto_undo(abox, LEVEL_FACTS);
    assert(status == STATUS_OK); // nothing is queued at level 0
    (void)status;
    while (abox->awake.count) {
        Element *element = abox_element(abox, VEC_POP(&abox->awake));
        element->awake = element->queued = false;
        element->cursor = 0;
    }
    abox->queue.count = abox->queue_start = abox->finished.count = 0;
}

static Status add_guess(Abox *abox, ElementId element, Variable variable) {
    assert(abox_element(abox, element)->awake);
    abox->facts.at[variable].guessed = true;
    return VEC_PUSH(&abox->arena, &abox_element(abox, element)->guesses, variable);
}

// Many may guess an edge to one nominal. If that counts nothing and merges with nothing, the edge
// is the guess of the other end alone, so that waking one of them does not wake all.
static bool leaves_edge(const Element *end, const Element *other) {
    return end->passive && other->awake && !other->passive && !element_is_merged(other);
}

static void mark_passive(Abox *abox) {
    const Search *search = &abox->search;
    VEC_EACH (const ElementId, id, &abox->awake) {
        Element *element = abox_element(abox, *id);
        element->passive = element->is_nominal && !element->limited &&
                           !element_is_merged(element) && !abox->rules->safe;
    }
    for (uint32_t i = search->levels.at[0].trail; i < search->trail.count; i++) {
        const Fact fact = abox->facts.at[literal_variable(search->trail.at[i])];
        if (!literal_is_negative(search->trail.at[i]) && fact.kind == FACT_SAME)
            abox_element(abox, fact.from)->passive = abox_element(abox, fact.to)->passive = false;
    }
}

// A sleeping element keeps its guesses, and they are all that the trail says about it. An equality
// is also a guess of the neighbours that it takes an element away from.
static Status keep_guess(Abox *abox, Variable variable) {
    const Fact fact = abox->facts.at[variable];
    const ElementId ends[] = {fact.from, fact.to};
    for (uint32_t i = 0; i < (fact.from == fact.to ? 1 : 2); i++) {
        Element *end = abox_element(abox, ends[i]);
        if (!end->awake)
            continue;
        if (leaves_edge(end, abox_element(abox, ends[!i]))) {
            abox->rules->atoms.at[abox->rules->roles.at[fact.subject ^ i].presence].fills = true;
            end->is_hub = true;
            TRY(auto_depend(abox, ends[!i], ends[i]));
            continue;
        }
        TRY(add_guess(abox, ends[i], variable));
        if (element_is_merged(end) && end->merged_by == variable)
            VEC_EACH (const Arc, arc, &end->arcs)
                if (abox_element(abox, arc->other)->awake)
                    TRY(add_guess(abox, arc->other, variable));
    }
    return STATUS_OK;
}

static Status keep_guesses(Abox *abox) {
    const Search *search = &abox->search;
    mark_passive(abox);
    VEC_EACH (const ElementId, id, &abox->awake) {
        Element *element = abox_element(abox, *id);
        while (element->guesses.count)
            abox->facts.at[VEC_POP(&element->guesses)].guessed = false;
        element->stand_in = abox_leader(abox, *id);
        element->unsolved = false;
    }
    for (uint32_t i = search->levels.at[0].trail; i < search->trail.count; i++)
        if (!literal_is_negative(search->trail.at[i]))
            TRY(keep_guess(abox, literal_variable(search->trail.at[i])));
    return STATUS_OK;
}

// If one element has woken many, as many unsolved ones are taken along, so that the many are not
// woken again by each of those.
static Status solve_next(Abox *abox, Task *task) {
    Search *search = &abox->search;
    TRY(auto_open_level(search, 0));
    TRY(auto_touch(abox, VEC_LAST(&abox->unsolved)));
    TRY(auto_complete(abox, task));
    const uint32_t woken = abox->awake.count > FEW_ELEMENTS ? abox->awake.count : 0;
    for (uint32_t i = 1;
         i < MIN_OF(woken, abox->unsolved.count) && !search->clashed && !abox_lags(abox); i++) {
        const ElementId next = abox->unsolved.at[abox->unsolved.count - 1 - i];
        if (!abox_element(abox, next)->unsolved || abox_element(abox, next)->awake)
            continue;
        TRY(auto_touch(abox, next));
        TRY(auto_complete(abox, task));
    }
    abox->inconsistent = search->clashed;
    return abox->inconsistent || abox_lags(abox) ? STATUS_OK : keep_guesses(abox);
}

Status auto_abox_solve(Abox *abox, Task *task) {
    while (!abox->inconsistent) {
        TRY(auto_tidy_search(&abox->search, 0));
        TRY(auto_complete(abox, task));
        abox->inconsistent = abox->search.clashed;
        while (abox->unsolved.count && !abox_element(abox, VEC_LAST(&abox->unsolved))->unsolved)
            abox->unsolved.count--;
        if (abox->inconsistent || abox->unsolved.count == 0)
            break;
        if (abox->unsolved.count <= abox->elements.count)
            task_progress(task, "checking individuals", abox->elements.count - abox->unsolved.count,
                          abox->elements.count);
        const Status status = solve_next(abox, task);
        auto_abox_retreat(abox);
        TRY(status);
    }
    return STATUS_OK;
}

static Status assume(Abox *abox, Task *task) {
    if (abox->assumptions.count == 0 && abox->focus == ELEMENT_NONE && !abox->wants_model)
        return STATUS_OK;
    TRY(auto_open_level(&abox->search, 0));
    VEC_EACH (const Variable, variable, &abox->assumptions)
        TRY(auto_imply(&abox->search, literal_true(*variable), (IdSpan){0}));
    if (abox->focus != ELEMENT_NONE)
        TRY(auto_touch(abox, abox_leader(abox, abox->focus)));
    TRY(auto_complete(abox, task));
    if (!abox->wants_model || abox->search.clashed || abox_lags(abox))
        return STATUS_OK;
    // Those that slept take up their guesses again, which puts the whole model on the trail.
    TRY(VEC_RESIZE(&abox->arena, &abox->children, abox->elements.count));
    for (ElementId id = 0; id < abox->elements.count; id++)
        TRY(auto_touch(abox, id));
    return auto_complete(abox, task);
}

Status auto_abox_assume(Abox *abox, Task *task, bool *satisfiable) {
    *satisfiable = false;
    do {
        auto_abox_retreat(abox);
        TRY(auto_abox_solve(abox, task));
        if (abox->inconsistent)
            return STATUS_OK;
        TRY(assume(abox, task));
    } while (abox_lags(abox) && !abox->search.clashed);
    *satisfiable = !abox->search.clashed;
    return STATUS_OK;
}
