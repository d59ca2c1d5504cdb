// Realization and retrieval. An individual has the atoms that are facts, and lacks those that the
// model does without. Each guess between the two is refuted or proved by assuming its negation, and
// the elements that this wakes try to do without theirs, so one model refutes many.
#include "core/engines/auto/engine.h"

typedef struct Retrieval {
    Arena arena;
    Abox *abox;
    Task *task;
    BitSet wanted;    // atoms
    BitSet doubted;   // the variables of candidates that are guesses, and not yet refuted
    Ids elements;     // by position among the individuals
    Graph candidates; // from an element to atoms; ATOM_NONE once refuted
} Retrieval;

// The stand-in has all that the element has in the model.
static Status add_candidates(Retrieval *retrieval, ElementId id, Links *links) {
    const Abox *abox = retrieval->abox;
    const ElementId stand_in = abox_leader(abox, abox_element(abox, id)->stand_in);
    const Element *element = abox_element(abox, stand_in);
    for (uint32_t i = 0; stand_in != id && i < element->atoms.count; i++)
        if (bitset_has(&retrieval->wanted, element->atoms.at[i]))
            TRY(VEC_PUSH(&retrieval->arena, links, (Link){id, element->atoms.at[i]}));
    VEC_EACH (const Variable, guess, &element->guesses) {
        const Fact fact = abox->facts.at[*guess];
        if (fact.kind != FACT_ATOM || !bitset_has(&retrieval->wanted, fact.subject))
            continue;
        TRY(VEC_PUSH(&retrieval->arena, links, (Link){id, fact.subject}));
        TRY(bitset_add(&retrieval->arena, &retrieval->doubted, *guess));
    }
    return STATUS_OK;
}

static Status find_candidates(Retrieval *retrieval, IdSpan individuals) {
    Abox *abox = retrieval->abox;
    Links links = {0};
    BitSet listed = {0};
    TRY(VEC_RESIZE(&retrieval->arena, &retrieval->elements, individuals.count));
    // An individual that nothing is said of is like anything else, unless rules range over it.
    for (uint32_t i = 0; abox->rules->safe && i < individuals.count; i++)
        TRY(auto_element_named(abox, individuals.at[i], &retrieval->elements.at[i]));
    TRY(auto_abox_solve(abox, retrieval->task));
    assert(!abox->inconsistent);
    for (uint32_t i = 0; i < individuals.count; i++) {
        const ElementId named = map_get(&abox->element_of, individuals.at[i]);
        const ElementId id = named == ELEMENT_NONE ? ELEMENT_ANYTHING : abox_leader(abox, named);
        retrieval->elements.at[i] = id;
        TRY(task_tick(retrieval->task));
        if (bitset_has(&listed, id))
            continue;
        TRY(bitset_add(&retrieval->arena, &listed, id));
        TRY(add_candidates(retrieval, id, &links));
    }
    return graph_build(&retrieval->arena, abox->elements.count, &links, &retrieval->candidates);
}

static void refute_by_model(Retrieval *retrieval) {
    const Abox *abox = retrieval->abox;
    const Graph *graph = &retrieval->candidates;
    VEC_EACH (const ElementId, id, &abox->awake) {
        const ElementId leader = abox_leader(abox, *id);
        if (*id >= graph->node_count || !abox_element(abox, leader)->awake)
            continue;
        for (uint32_t i = graph->starts[*id]; i < graph->starts[*id + 1]; i++)
            if (graph->targets[i] != ATOM_NONE && !abox_has(abox, leader, graph->targets[i])) {
                bitset_remove(&retrieval->doubted, abox_find(abox, *id, graph->targets[i]));
                graph->targets[i] = ATOM_NONE;
            }
    }
}

// What is proved becomes a fact, and with it its consequences.
static Status test_candidate(Retrieval *retrieval, ElementId element, Atom atom) {
    Abox *abox = retrieval->abox;
    Variable variable;
    Atom denial;
    bool refuted;
    TRY(auto_not_atom(abox->rules, atom, &denial));
    TRY(auto_atom_variable(abox, element, denial, &variable));
    abox->assumptions.count = 0;
    TRY(VEC_PUSH(&abox->arena, &abox->assumptions, variable));
    TRY(auto_abox_solve(abox, retrieval->task));
    abox->doubted = &retrieval->doubted;
    const Status status = auto_abox_assume(abox, retrieval->task, &refuted);
    abox->doubted = NULL;
    if (status == STATUS_OK && refuted)
        refute_by_model(retrieval);
    auto_abox_retreat(abox);
    if (status != STATUS_OK || refuted)
        return status;
    TRY(auto_atom_variable(abox, element, atom, &variable));
    TRY(auto_imply(&abox->search, literal_true(variable), (IdSpan){0}));
    return auto_propagate(abox, retrieval->task);
}

// Afterwards the wanted atoms that follow are facts of the elements' leaders.
static Status prove_candidates(Retrieval *retrieval, IdSpan individuals) {
    const Abox *abox = retrieval->abox;
    const Graph *graph = &retrieval->candidates;
    TRY(find_candidates(retrieval, individuals));
    for (ElementId id = 0; id < graph->node_count; id++)
        for (uint32_t i = graph->starts[id]; i < graph->starts[id + 1]; i++) {
            const Atom atom = graph->targets[i];
            if (atom == ATOM_NONE || abox_has(abox, abox_leader(abox, id), atom))
                continue;
            task_progress(retrieval->task, "realizing", id, graph->node_count);
            TRY(test_candidate(retrieval, id, atom));
        }
    return STATUS_OK;
}

static Status realize(Retrieval *retrieval, IdSpan classes, IdSpan individuals, Arena *arena,
                      Links *links) {
    const Abox *abox = retrieval->abox;
    VEC_EACH (const Concept, class, &classes) {
        TRY(task_tick(retrieval->task));
        const Atom atom = rules_class_atom(abox->rules, *class);
        if (atom != ATOM_NONE)
            TRY(bitset_add(&retrieval->arena, &retrieval->wanted, atom));
    }
    TRY(prove_candidates(retrieval, individuals));
    for (uint32_t i = 0; i < individuals.count; i++) {
        const Element *element = abox_element(abox, abox_leader(abox, retrieval->elements.at[i]));
        TRY(task_spend(retrieval->task, 1 + element->atoms.count / 16));
        VEC_EACH (const Atom, atom, &element->atoms)
            if (bitset_has(&retrieval->wanted, *atom))
                TRY(VEC_PUSH(arena, links,
                             (Link){individuals.at[i], atom_meaning(abox->rules, *atom)->number}));
    }
    return STATUS_OK;
}

Status auto_realize(void *solver, IdSpan classes, IdSpan individuals, Task *task, Arena *arena,
                    Links *links) {
    Retrieval retrieval = {.arena = arena_new(task->heap), .task = task};
    TRY(auto_plain_abox(solver, task, &retrieval.abox));
    const Status status = realize(&retrieval, classes, individuals, arena, links);
    arena_free(&retrieval.arena);
    return auto_conclude(solver, retrieval.abox->rules, task, status);
}

// Anything but a class is given a recognizer, whose rules a guard keeps from other questions.
static Status find_abox(AutoEngine *engine, Concept concept, Task *task, Abox **abox, Atom *atom) {
    if (concept_is_atomic(engine->theory.store, concept)) {
        TRY(auto_plain_abox(engine, task, abox));
        return auto_implier((*abox)->rules, concept, task, atom);
    }
    Atom guard;
    TRY(auto_compile(engine, task));
    Compiled *compiled = engine->compiled;
    TRY(auto_new_atom(&compiled->rules, ATOM_GUARD, &guard));
    TRY(auto_recognizer(&compiled->rules, concept, guard, task, atom));
    TRY(auto_open_guarded(engine, guard, task));
    *abox = compiled->guarded;
    return auto_abox_load(*abox, &engine->theory, task);
}

static Status retrieve(Retrieval *retrieval, Atom atom, IdSpan individuals, Arena *arena,
                       Exprs *instances) {
    const Abox *abox = retrieval->abox;
    TRY(bitset_add(&retrieval->arena, &retrieval->wanted, atom));
    TRY(prove_candidates(retrieval, individuals));
    for (uint32_t i = 0; i < individuals.count; i++)
        if (abox_has(abox, abox_leader(abox, retrieval->elements.at[i]), atom))
            TRY(VEC_PUSH(arena, instances, individuals.at[i]));
    return STATUS_OK;
}

Status auto_instances(void *solver, Concept concept, IdSpan individuals, Task *task, Arena *arena,
                      Exprs *instances) {
    Retrieval retrieval = {.arena = arena_new(task->heap), .task = task};
    Atom atom;
    TRY(find_abox(solver, concept, task, &retrieval.abox, &atom));
    const Status status = retrieve(&retrieval, atom, individuals, arena, instances);
    arena_free(&retrieval.arena);
    return status;
}
