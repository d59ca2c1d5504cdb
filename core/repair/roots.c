// A class inherits its fault if its conflict properly includes one of another class (Kalyanpur,
// Parsia, Sirin, Hendler: Debugging Unsatisfiable Classes in OWL Ontologies). Most such classes are
// told to lie below, or to need a successor in, another unsatisfiable class, and cost no reasoning.
#include "core/repair/internal.h"

typedef struct RootFinder {
    Arena *arena, *scratch;
    const Faults *faults;
    Store *store;
    Task *task;
    IdSpan classes;
    Map position_of;    // class → position in `classes`
    uint32_t *conflict; // by position: a position in `conflicts`, or ID_NONE
    Conflicts *conflicts;
} RootFinder;

static Status link_causes(RootFinder *finder, uint32_t position, Concept concept, Links *links) {
    const Store *store = finder->store;
    const uint32_t cause = map_get(&finder->position_of, concept);
    const IdSpan operands = expr_operands(store, concept);
    TRY(task_tick(finder->task));
    if (concept_needs_successor(store, concept))
        return link_causes(finder, position, restriction_filler(store, concept), links);
    for (uint32_t i = 0; i < operands.count && expr_op(store, concept) == OP_AND; i++)
        TRY(link_causes(finder, position, operands.at[i], links));
    return cause == ID_NONE ? STATUS_OK : VEC_PUSH(finder->scratch, links, (Link){position, cause});
}

static Status told_causes(RootFinder *finder, Graph *causes) {
    const Kb *kb = finder->faults->sandbox->kb;
    Links links = {0};
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        const Op op = expr_op(finder->store, kb_expr(kb, axiom));
        const IdSpan sides = expr_operands(finder->store, kb_expr(kb, axiom));
        if (!kb_is_logical(kb, axiom) || (op != OP_SUBCLASS && op != OP_EQUIVALENT_CLASSES))
            continue;
        for (uint32_t i = 0; i < (op == OP_SUBCLASS ? 1 : sides.count); i++) {
            const uint32_t position = map_get(&finder->position_of, sides.at[i]);
            if (position != ID_NONE)
                TRY(link_causes(finder, position, sides.at[(i + 1) % sides.count], &links));
        }
    }
    return graph_build(finder->scratch, finder->classes.count, &links, causes);
}

// Replaces the conflict by a smaller one of another class among its own axioms, if there is one.
static Status shrink_in(RootFinder *finder, Sandbox **sandbox, Conflict *conflict) {
    const Kb *kb = finder->faults->sandbox->original;
    BitSet seen = {0};
    Exprs entities = {0};
    VEC_EACH (const AxiomId, axiom, &conflict->axioms)
        TRY(expr_entities(finder->scratch, kb->store, kb_expr(kb, *axiom), &seen, &entities));
    VEC_RELEASE(finder->scratch, &seen);
    VEC_EACH (const Expr, entity, &entities) {
        Ids fewer;
        bool found;
        if (*entity == conflict->concept || map_get(&finder->position_of, *entity) == ID_NONE)
            continue;
        if (!*sandbox)
            TRY(sandbox_open(finder->faults->reasoner, finder->task, ids_span(&conflict->axioms),
                             sandbox));
        TRY(sandbox_justify(finder->scratch, *sandbox, finder->task, *entity, &fewer, &found));
        if (found && fewer.count < conflict->axioms.count) {
            *conflict = (Conflict){.concept = *entity, .axioms = fewer};
            break;
        }
    }
    return STATUS_OK;
}

static Status descend(RootFinder *finder, Conflict *conflict) {
    for (uint32_t before = ID_NONE; conflict->axioms.count < before;) {
        Sandbox *sandbox = NULL;
        before = conflict->axioms.count;
        const Status status = shrink_in(finder, &sandbox, conflict);
        sandbox_close(sandbox);
        TRY(status);
    }
    return STATUS_OK;
}

static Status trace(RootFinder *finder, uint32_t position) {
    Conflict found = {.concept = finder->classes.at[position]};
    bool justified;
    TRY(sandbox_justify(finder->scratch, finder->faults->sandbox, finder->task, found.concept,
                        &found.axioms, &justified));
    if (!justified)
        return task_fail(finder->task, STATUS_GAVE_UP,
                         "no reason was found why %s is unsatisfiable",
                         leaf_text(finder->store, found.concept));
    TRY(descend(finder, &found));
    uint32_t *root = &finder->conflict[map_get(&finder->position_of, found.concept)];
    if (*root == ID_NONE) {
        Conflict kept = {.concept = found.concept};
        TRY(ids_append(finder->arena, &kept.axioms, found.axioms.at, found.axioms.count));
        *root = finder->conflicts->count;
        TRY(VEC_PUSH(finder->arena, finder->conflicts, kept));
    }
    finder->conflict[position] = *root;
    return STATUS_OK;
}

static int compare_components(const void *components, uint32_t a, uint32_t b) {
    const uint32_t *of = ((const Components *)components)->of;
    return (of[a] > of[b]) - (of[a] < of[b]);
}

// Each class comes after its told causes.
static Status attribute_all(RootFinder *finder, uint32_t *order, uint64_t end) {
    const uint32_t count = finder->classes.count;
    Graph causes;
    Components components;
    TRY(told_causes(finder, &causes));
    TRY(graph_components(finder->scratch, &causes, &components));
    TRY(ids_sort_by(finder->scratch, order, count, compare_components, &components));
    for (uint32_t i = 0; i < count; i++) {
        const IdSpan told = graph_successors(&causes, order[i]);
        uint32_t *conflict = &finder->conflict[order[i]];
        task_progress(finder->task, "tracing unsatisfiable classes", i, count);
        VEC_EACH (const uint32_t, cause, &told)
            *conflict = *conflict == ID_NONE ? finder->conflict[*cause] : *conflict;
        if (*conflict == ID_NONE && finder->conflicts->count < end)
            TRY(trace(finder, order[i]));
    }
    return STATUS_OK;
}

static Status find_in(RootFinder *finder, uint32_t most) {
    const uint32_t count = finder->classes.count;
    uint32_t *order;
    TRY(NEW(finder->scratch, order, (size_t)count + 1));
    TRY(NEW(finder->scratch, finder->conflict, (size_t)count + 1));
    for (uint32_t position = 0; position < count; position++) {
        TRY(map_put(finder->scratch, &finder->position_of, finder->classes.at[position], position));
        order[position] = position;
        finder->conflict[position] = ID_NONE;
    }
    TRY(attribute_all(finder, order, (uint64_t)finder->conflicts->count + most));
    for (uint32_t position = 0; position < count; position++) {
        if (finder->conflict[position] == ID_NONE)
            continue;
        Conflict *root = &finder->conflicts->at[finder->conflict[position]];
        if (root->concept != finder->classes.at[position])
            TRY(VEC_PUSH(finder->arena, &root->derived, finder->classes.at[position]));
    }
    return STATUS_OK;
}

Status find_roots(Arena *arena, const Faults *faults, Task *task, IdSpan classes, uint32_t most,
                  Conflicts *conflicts) {
    Arena scratch = arena_new(task->heap);
    RootFinder finder = {.arena = arena,
                         .scratch = &scratch,
                         .faults = faults,
                         .store = faults->sandbox->kb->store,
                         .task = task,
                         .classes = classes,
                         .conflicts = conflicts};
    const Status status = find_in(&finder, most);
    arena_free(&scratch);
    return status;
}
