// The pairs that follow for a role, a data property or equality. Only those of one model can, and
// each of them that is not a fact is put to the test.
#include "core/engines/auto/engine.h"

typedef struct Relation {
    Arena arena;
    Abox *abox;
    Task *task;
    Expr property;
    Graph names; // from an element of the model to the individuals that it stands for
    Ids targets;
    Links candidates;
} Relation;

static ElementId leader_of(const Abox *abox, Individual name) {
    return abox_leader(abox, map_get(&abox->element_of, name));
}

static ElementId in_model(const Abox *abox, ElementId element) {
    return abox_leader(abox, abox_element(abox, abox_leader(abox, element))->stand_in);
}

static Status note_edge(Relation *relation, RoleId role, ElementId other) {
    const Abox *abox = relation->abox;
    if (!rules_subrole(abox->rules, role, role_index(abox->rules->store, relation->property)))
        return STATUS_OK;
    const IdSpan names = graph_successors(&relation->names, in_model(abox, other));
    return ids_append(&relation->arena, &relation->targets, names.at, names.count);
}

static Status note_value(Relation *relation, Atom atom) {
    Rules *rules = relation->abox->rules;
    const Meaning *is = atom_meaning(rules, atom);
    bool below = false;
    if (atom_is_value(rules, is))
        TRY(auto_is_subproperty(rules, is->role, relation->property, relation->task, &below));
    return below ? VEC_PUSH(&relation->arena, &relation->targets, is->filler / 2) : STATUS_OK;
}

static Status note_guesses(Relation *relation, ElementId id, ElementId holder, bool is_role) {
    const Abox *abox = relation->abox;
    VEC_EACH (const Variable, guess, &abox_element(abox, holder)->guesses) {
        const Fact fact = abox->facts.at[*guess];
        if (!is_role && fact.kind == FACT_ATOM)
            TRY(note_value(relation, fact.subject));
        if (is_role && fact.kind == FACT_EDGE && fact.from == id)
            TRY(note_edge(relation, fact.subject, fact.to));
        if (is_role && fact.kind == FACT_EDGE && fact.to == id)
            TRY(note_edge(relation, fact.subject ^ 1U, fact.from));
    }
    return STATUS_OK;
}

static Status find_targets(Relation *relation, ElementId id) {
    const Abox *abox = relation->abox;
    const Element *element = abox_element(abox, id);
    const bool is_role = expr_sort(abox->rules->store, relation->property) == SORT_ROLE;
    for (uint32_t i = 0; is_role && i < element->arcs.count; i++)
        TRY(note_edge(relation, element->arcs.at[i].role, element->arcs.at[i].other));
    for (uint32_t i = 0; !is_role && i < element->atoms.count; i++)
        TRY(note_value(relation, element->atoms.at[i]));
    if (is_role && element->is_hub)
        LIST_EACH(entry, &abox->dependents, id)
    TRY(note_guesses(relation, id, abox->dependents.entries.at[entry].from, true));
    return note_guesses(relation, id, id, is_role);
}

static Status find_candidates(Relation *relation, IdSpan individuals) {
    const Abox *abox = relation->abox;
    Links names = {0};
    VEC_EACH (const Individual, name, &individuals)
        TRY(VEC_PUSH(&relation->arena, &names,
                     (Link){in_model(abox, leader_of(abox, *name)), *name}));
    TRY(graph_build(&relation->arena, abox->elements.count, &names, &relation->names));
    for (ElementId id = 0; id < abox->elements.count; id++) {
        const IdSpan own = graph_successors(&relation->names, id);
        relation->targets.count = 0;
        if (relation->property == EXPR_NONE && own.count > 1)
            TRY(ids_append(&relation->arena, &relation->targets, own.at, own.count));
        else if (relation->property != EXPR_NONE && own.count)
            TRY(find_targets(relation, id));
        ids_sort_unique(&relation->targets);
        VEC_EACH (const Individual, name, &own) {
            TRY(task_spend(relation->task, 1 + relation->targets.count));
            VEC_EACH (const Expr, target, &relation->targets)
                if (relation->property != EXPR_NONE || *name < *target)
                    TRY(VEC_PUSH(&relation->arena, &relation->candidates, (Link){*name, *target}));
        }
    }
    return STATUS_OK;
}

static Status is_fact(Relation *relation, Link pair, bool *fact) {
    const Abox *abox = relation->abox;
    const Store *store = abox->rules->store;
    const ElementId from = leader_of(abox, pair.from);
    if (relation->property == EXPR_NONE) {
        *fact = from == leader_of(abox, pair.to);
    } else if (expr_sort(store, relation->property) == SORT_ROLE) {
        *fact = auto_find_edge(abox, role_index(store, relation->property), from,
                               leader_of(abox, pair.to)) != ID_NONE;
    } else {
        relation->targets.count = 0;
        VEC_EACH (const Atom, atom, &abox_element(abox, from)->atoms)
            if (atom_meaning(abox->rules, *atom)->filler == as_stated(pair.to))
                TRY(note_value(relation, *atom));
        *fact = relation->targets.count > 0;
    }
    return STATUS_OK;
}

static Status follows(Relation *relation, Link pair, bool *holds) {
    Abox *abox = relation->abox;
    Store *store = abox->rules->store;
    Statement denial = {STATEMENT_UNRELATED, relation->property, pair.from, pair.to, AXIOM_NONE};
    bool refuted;
    TRY(task_tick(relation->task));
    TRY(is_fact(relation, pair, holds));
    if (*holds)
        return STATUS_OK;
    if (relation->property == EXPR_NONE) {
        denial = (Statement){STATEMENT_DIFFERENT, pair.from, pair.to, EXPR_NONE, AXIOM_NONE};
    } else if (expr_sort(store, relation->property) != SORT_ROLE) {
        denial = (Statement){STATEMENT_INSTANCE, EXPR_NONE, pair.from, EXPR_NONE, AXIOM_NONE};
        TRY(MAKE(store, OP_DATA_HAS_VALUE, &denial.a, relation->property, pair.to));
        TRY(concept_not(store, denial.a, &denial.a));
    }
    abox->assumptions.count = 0;
    TRY(auto_assertion_variables(abox, &denial, relation->task, &abox->assumptions));
    const Status status = auto_abox_assume(abox, relation->task, &refuted);
    auto_abox_retreat(abox);
    *holds = !refuted;
    return status;
}

// The edges that paths imply would slow later questions down, so they get an Abox of their own.
static Status open_abox(Relation *relation, AutoEngine *engine, IdSpan individuals) {
    Task *task = relation->task;
    const Store *store = engine->theory.store;
    const Expr property = relation->property;
    const bool is_role = property != EXPR_NONE && expr_sort(store, property) == SORT_ROLE;
    TRY(auto_plain_abox(engine, task, &relation->abox));
    Rules *rules = relation->abox->rules;
    const bool traced = is_role && !role_is_simple(&rules->box, property);
    if (traced) {
        TRY(auto_open_guarded(engine, ATOM_TOP, task));
        relation->abox = engine->compiled->guarded;
    }
    Abox *abox = relation->abox;
    const bool newly_read = property && !is_role && !bitset_has(&rules->data.read, property);
    for (ElementId id = 0; newly_read && id < abox->elements.count; id++)
        if (rules->data.has_atoms)
            TRY(auto_touch(abox, id));
    if (newly_read)
        TRY(auto_read_values(rules, property));
    TRY(auto_abox_load(abox, &engine->theory, task));
    VEC_EACH (const Individual, name, &individuals) {
        ElementId element;
        Atom tracing = ATOM_TOP;
        TRY(task_tick(task));
        TRY(auto_element_named(abox, *name, &element));
        if (traced)
            TRY(auto_tracing_atom(rules, role_index(store, property), *name, task, &tracing));
        TRY(auto_derive(abox, element, tracing, (IdSpan){0}));
    }
    return auto_abox_solve(abox, task);
}

static Status relate(Relation *relation, AutoEngine *engine, IdSpan individuals, Arena *arena,
                     Links *pairs) {
    TRY(open_abox(relation, engine, individuals));
    assert(!relation->abox->inconsistent);
    TRY(find_candidates(relation, individuals));
    VEC_EACH (const Link, pair, &relation->candidates) {
        bool holds;
        TRY(follows(relation, *pair, &holds));
        if (holds)
            TRY(VEC_PUSH(arena, pairs, *pair));
    }
    return STATUS_OK;
}

Status auto_pairs(void *solver, Expr property, IdSpan individuals, Task *task, Arena *arena,
                  Links *pairs) {
    Relation relation = {.arena = arena_new(task->heap), .task = task, .property = property};
    const Status status = relate(&relation, solver, individuals, arena, pairs);
    arena_free(&relation.arena);
    return status;
}
