// The auto engine's forest stands for an infinite tree. It is written out until a branch would
// repeat itself, and there it is folded back.
#include "core/explain/draft.h"

enum { MOST_UNNAMED_ELEMENTS = 3000 };

typedef struct Unraveller {
    Oracle *oracle;
    const AutoModel *forest;
    Folding folding;
    uint32_t laps;
    Draft *draft;
    uint32_t named_count;
    Graph children, edges; // of the forest: element → its children; → its loops, and its edges to
                           // its parent and to roots
    Ids sources;         // by element: the one of the forest whose classes and children it has
    Ids mirrors;         // by element: the ancestor whose successors it has, or ID_NONE
    Ids latest;          // by element of the forest: its latest copy, or ID_NONE
    Ids first_successor; // by element: a position in `successors`
    Links successors;    // the child in the forest → the element that it became
} Unraveller;

static Status add_fact(Unraveller *unraveller, Expr entity, uint32_t from, uint32_t to) {
    TRY(task_tick(unraveller->oracle->task));
    return VEC_PUSH(unraveller->oracle->scratch, &unraveller->draft->world.facts,
                    (ModelFact){entity, from, to});
}

static Status add_label(Unraveller *unraveller, uint32_t source, uint32_t element) {
    VEC_EACH (const Concept, concept, &unraveller->forest->elements.at[source].classes)
        TRY(add_fact(unraveller, *concept, element, 0));
    VEC_EACH (const Link, value, &unraveller->forest->elements.at[source].values)
        TRY(add_fact(unraveller, value->from, element, value->to));
    return STATUS_OK;
}

static Status add_element(Unraveller *unraveller, uint32_t source, uint32_t parent, uint32_t mirror,
                          uint32_t *element) {
    Arena *scratch = unraveller->oracle->scratch;
    *element = unraveller->draft->world.size++;
    if (mirror == ID_NONE)
        unraveller->latest.at[source] = *element;
    TRY(VEC_PUSH(scratch, &unraveller->sources, source));
    TRY(VEC_PUSH(scratch, &unraveller->mirrors, mirror));
    TRY(VEC_PUSH(scratch, &unraveller->draft->parents, parent));
    return add_label(unraveller, source, *element);
}

// Gives `lower` the edges that `child` has in the forest, with `upper` for its parent.
static Status connect(Unraveller *unraveller, uint32_t upper, uint32_t child, uint32_t lower) {
    const IdSpan edges = graph_successors(&unraveller->edges, child);
    const uint32_t parent = unraveller->forest->elements.at[child].parent;
    VEC_EACH (const uint32_t, id, &edges) {
        const AutoEdge *edge = &unraveller->forest->edges.at[*id];
        uint32_t ends[] = {edge->from, edge->to};
        for (size_t i = 0; i < COUNT_OF(ends); i++)
            ends[i] = ends[i] == child ? lower : ends[i] == parent ? upper : ends[i];
        TRY(add_fact(unraveller, edge->role, ends[0], ends[1]));
    }
    return VEC_PUSH(unraveller->oracle->scratch, &unraveller->successors, (Link){child, lower});
}

// The ancestor with this source, so many laps back. In a large tree, any element with it will do.
static uint32_t repeated(const Unraveller *unraveller, uint32_t element, uint32_t source) {
    if (unraveller->draft->world.size - unraveller->named_count > MOST_UNNAMED_ELEMENTS / 10 &&
        unraveller->folding == FOLDING_MERGE && unraveller->laps == 1)
        return unraveller->latest.at[source];
    for (uint32_t laps = 0; element != ID_NONE; element = unraveller->draft->parents.at[element])
        if (unraveller->sources.at[element] == source && ++laps == unraveller->laps)
            break;
    return element;
}

static Status add_successor(Unraveller *unraveller, uint32_t element, uint32_t child) {
    const uint32_t blocker = unraveller->forest->elements.at[child].blocker;
    const uint32_t source = blocker == ID_NONE ? child : blocker;
    uint32_t successor = repeated(unraveller, element, source);
    if (successor == ID_NONE || unraveller->folding != FOLDING_MERGE)
        TRY(add_element(unraveller, source, element, successor, &successor));
    return connect(unraveller, element, child, successor);
}

static Status expand(Unraveller *unraveller, uint32_t element) {
    Draft *draft = unraveller->draft;
    Arena *scratch = unraveller->oracle->scratch;
    const uint32_t mirror = unraveller->mirrors.at[element];
    TRY(VEC_PUSH(scratch, &unraveller->first_successor, unraveller->successors.count));
    if (mirror != ID_NONE && unraveller->folding == FOLDING_NONE)
        return VEC_PUSH(scratch, &draft->repeats, (Link){element, mirror});
    if (mirror != ID_NONE) {
        const uint32_t *first = &unraveller->first_successor.at[mirror];
        for (uint32_t i = first[0]; i < first[1]; i++)
            TRY(connect(unraveller, element, unraveller->successors.at[i].from,
                        unraveller->successors.at[i].to));
        return STATUS_OK;
    }
    const IdSpan children =
        graph_successors(&unraveller->children, unraveller->sources.at[element]);
    const uint32_t most = MOST_UNNAMED_ELEMENTS + 2 * unraveller->forest->elements.count;
    VEC_EACH (const uint32_t, child, &children)
        for (uint32_t i = 0; i < unraveller->forest->elements.at[*child].copies; i++) {
            draft->cut = draft->cut || draft->world.size >= most;
            if (draft->cut)
                return STATUS_OK;
            TRY(add_successor(unraveller, element, *child));
        }
    return STATUS_OK;
}

static Status add_roots(Unraveller *unraveller) {
    const AutoModel *forest = unraveller->forest;
    Arena *scratch = unraveller->oracle->scratch;
    Links children = {0}, edges = {0};
    for (uint32_t id = 0, element; id < forest->elements.count; id++) {
        TRY(VEC_PUSH(scratch, &unraveller->latest, ID_NONE));
        if (forest->elements.at[id].parent != ID_NONE) {
            TRY(VEC_PUSH(scratch, &children, (Link){forest->elements.at[id].parent, id}));
            continue;
        }
        TRY(add_element(unraveller, id, ID_NONE, ID_NONE, &element));
        assert(element == id);
        VEC_EACH (const Individual, individual, &forest->elements.at[id].individuals)
            TRY(add_fact(unraveller, *individual, element, 0));
    }
    unraveller->named_count = unraveller->draft->world.size;
    for (uint32_t id = 0; id < forest->edges.count; id++) {
        const AutoEdge *edge = &forest->edges.at[id];
        const uint32_t lower = MAX_OF(edge->from, edge->to);
        TRY(lower < unraveller->named_count ? add_fact(unraveller, edge->role, edge->from, edge->to)
                                            : VEC_PUSH(scratch, &edges, (Link){lower, id}));
    }
    TRY(graph_build(scratch, forest->elements.count, &children, &unraveller->children));
    return graph_build(scratch, forest->elements.count, &edges, &unraveller->edges);
}

Status draft_unravel(Oracle *oracle, const AutoModel *forest, Folding folding, uint32_t laps,
                     Draft *draft) {
    Unraveller unraveller = {
        .oracle = oracle, .forest = forest, .folding = folding, .laps = laps, .draft = draft};
    *draft = (Draft){0};
    TRY(add_roots(&unraveller));
    for (uint32_t element = 0; element < draft->world.size; element++)
        TRY(expand(&unraveller, element));
    return STATUS_OK;
}
