// An axiom is more than its main triple. With that go the nodes that reify it, and the blank nodes
// that nothing else refers to, wherever in the file they stand.
#include "core/syntax/patch/patcher.h"

typedef struct Sweep {
    Patcher *patcher;
    const RdfGraph *graph;
    uint32_t *items;      // by triple
    uint32_t *references; // by term: from triples that are not dead, reifiers aside
    Graph about;          // subject → triples
    Graph reifiers;       // node → those that have it as their annotatedSource
    BitSet dead;          // triples
    Map dead_shapes;
    Ids pending; // dead triples whose nodes are still to be looked at
} Sweep;

static bool is_reifying(RdfId predicate) {
    return predicate == OWL_ANNOTATED_SOURCE || predicate == OWL_ANNOTATED_TARGET;
}

static bool is_cell_part(RdfId predicate) {
    return predicate == RDF_FIRST || predicate == RDF_REST;
}

// One that exists only for the sake of an axiom.
static bool is_auxiliary(const RdfGraph *graph, RdfId term) {
    return rdf_is(graph, term, TERM_BLANK | TERM_AXIOM);
}

static Item *item_of(const Sweep *sweep, uint32_t triple) {
    const uint32_t id = sweep->items[triple];
    return id == ID_NONE ? NULL : &sweep->patcher->outline.items.at[id];
}

// The cells of ( … ) and of a collection have no text, and are cited at their neighbours.
static bool is_spelled_out(const Sweep *sweep, const Triple *triple, const Item *item) {
    const Outline *outline = &sweep->patcher->outline;
    if (!is_cell_part(triple->predicate))
        return true;
    if (item->kind != ITEM_ENTRY)
        return false;
    const Item *section = &outline->items.at[item->parent];
    const Slice name = section->kind == ITEM_SECTION
                           ? slice_between(outline->text, section->start, section->head_end)
                           : xml_tag_name(outline->text, item->start);
    const char *word = triple->predicate == RDF_FIRST ? "first" : "rest";
    const size_t end = name.length - (name.at[0] == '<');
    return end >= strlen(word) && strncmp(name.at + end - strlen(word), word, strlen(word)) == 0;
}

static Status index_triple(Sweep *sweep, uint32_t index, Links *about, Links *reifiers) {
    Patcher *patcher = sweep->patcher;
    const Triple *triple = &sweep->graph->triples.at[index];
    const RdfTerm *predicate = &sweep->graph->terms.at[triple->predicate];
    const Slice name = {predicate->text, predicate->length};
    const bool has_literal = rdf_is(sweep->graph, triple->object, TERM_LITERAL);
    sweep->items[index] = item_at_line(patcher, triple->line, has_literal ? name : slice_of(""));
    Item *item = item_of(sweep, index);
    if (item && !is_spelled_out(sweep, triple, item))
        sweep->items[index] = ID_NONE;
    else if (item && item->kind != ITEM_ATTRIBUTE && !item->heading.at &&
             rdf_is_iri(sweep->graph, triple->subject)) {
        item->heading = name;
        TRY(rdf_leaf(&patcher->original.graph, triple->subject, OP_IRI, &item->subject));
    }
    if (item_of(sweep, index))
        item->states = true; // a triple at least, such as the type of the ontology
    if (!has_literal && triple->predicate == OWL_ANNOTATED_SOURCE)
        TRY(VEC_PUSH(&patcher->arena, reifiers, (Link){triple->object, triple->subject}));
    if (!has_literal && !is_reifying(triple->predicate))
        sweep->references[triple->object]++;
    return VEC_PUSH(&patcher->arena, about, (Link){triple->subject, index});
}

static Status index_triples(Sweep *sweep) {
    Arena *arena = &sweep->patcher->arena;
    const RdfGraph *graph = sweep->graph;
    Links about = {0}, reifiers = {0};
    TRY(NEW(arena, sweep->items, graph->triples.count + 1));
    TRY(NEW(arena, sweep->references, graph->terms.count + 1));
    for (uint32_t index = 0; index < graph->triples.count; index++) {
        TRY(task_tick(sweep->patcher->task));
        TRY(index_triple(sweep, index, &about, &reifiers));
    }
    TRY(graph_build(arena, graph->terms.count, &about, &sweep->about));
    return graph_build(arena, graph->terms.count, &reifiers, &sweep->reifiers);
}

// Equal for two blank nodes that spell one expression: a reifier may hold a copy of the original.
static Status shape_of(Sweep *sweep, RdfId term, uint32_t depth, uint64_t *shape) {
    const RdfGraph *graph = sweep->graph;
    *shape = 0;
    for (uint32_t cells = 0; rdf_is(graph, term, TERM_BLANK) && depth <= 2 * LIMIT_NESTING &&
                             cells < graph->triples.count;
         cells++) {
        const IdSpan triples = graph_successors(&sweep->about, term);
        uint64_t sum = 0, part;
        RdfId rest = RDF_NONE;
        VEC_EACH (const uint32_t, index, &triples) {
            const Triple *triple = &graph->triples.at[*index];
            TRY(task_tick(sweep->patcher->task));
            if (triple->predicate == RDF_REST) {
                rest = triple->object;
            } else if (rdf_is_part(triple->predicate) && triple->object != term) {
                TRY(shape_of(sweep, triple->object, depth + 1, &part));
                sum += hash_mix(part, triple->predicate);
            }
        }
        *shape = hash_mix(*shape, sum);
        term = sum ? rest : term;
        if (sum == 0)
            break;
    }
    *shape = hash_mix(*shape, term);
    return STATUS_OK;
}

static Status triple_shape(Sweep *sweep, Triple triple, uint64_t *shape) {
    uint64_t subject, object;
    TRY(shape_of(sweep, triple.subject, 0, &subject));
    TRY(shape_of(sweep, triple.object, 0, &object));
    *shape = hash_mix(hash_mix(subject, triple.predicate), object);
    return STATUS_OK;
}

static Status kill_triple(Sweep *sweep, uint32_t index) {
    const Triple *triple = &sweep->graph->triples.at[index];
    if (bitset_has(&sweep->dead, index))
        return STATUS_OK;
    if (item_of(sweep, index))
        item_of(sweep, index)->removed = true;
    if (!rdf_is(sweep->graph, triple->object, TERM_LITERAL) && !is_reifying(triple->predicate))
        sweep->references[triple->object]--;
    TRY(bitset_add(&sweep->patcher->arena, &sweep->dead, index));
    return VEC_PUSH(&sweep->patcher->arena, &sweep->pending, index);
}

static Status kill_node(Sweep *sweep, RdfId node) {
    const IdSpan triples = graph_successors(&sweep->about, node);
    VEC_EACH (const uint32_t, index, &triples)
        TRY(kill_triple(sweep, *index));
    return task_spend(sweep->patcher->task, triples.count);
}

static Status kill_if_unused(Sweep *sweep, RdfId node) {
    if (!is_auxiliary(sweep->graph, node) || sweep->references[node] > 0)
        return STATUS_OK;
    const IdSpan triples = graph_successors(&sweep->about, node),
                 reifiers = graph_successors(&sweep->reifiers, node);
    VEC_EACH (const uint32_t, index, &triples)
        if (item_of(sweep, *index) && item_of(sweep, *index)->survives)
            return STATUS_OK;
    VEC_EACH (const RdfId, reifier, &reifiers)
        TRY(kill_node(sweep, *reifier));
    return kill_node(sweep, node);
}

// In OWL 1 the parts of an expression may hang on the name that it defines.
static Status kill_definition(Sweep *sweep, RdfId name) {
    const IdSpan triples = graph_successors(&sweep->about, name);
    VEC_EACH (const uint32_t, index, &triples)
        if (rdf_defines_expression(sweep->graph->triples.at[*index].predicate) &&
            !bitset_has(&sweep->dead, *index))
            return STATUS_OK;
    VEC_EACH (const uint32_t, index, &triples) {
        const RdfId predicate = sweep->graph->triples.at[*index].predicate;
        if (rdf_is_part(predicate) && predicate != OWL_INVERSE_OF)
            TRY(kill_triple(sweep, *index));
    }
    return STATUS_OK;
}

static Triple reified_triple(const Sweep *sweep, RdfId node) {
    const IdSpan triples = graph_successors(&sweep->about, node);
    Triple reified = {0};
    VEC_EACH (const uint32_t, index, &triples) {
        const Triple *triple = &sweep->graph->triples.at[*index];
        if (triple->predicate == OWL_ANNOTATED_SOURCE)
            reified.subject = triple->object;
        else if (triple->predicate == OWL_ANNOTATED_PROPERTY)
            reified.predicate = triple->object;
        else if (triple->predicate == OWL_ANNOTATED_TARGET)
            reified.object = triple->object;
    }
    return reified;
}

static Status kill_main_triples(Sweep *sweep) {
    for (uint32_t index = 0; index < sweep->graph->triples.count; index++) {
        const Item *item = item_of(sweep, index);
        uint64_t shape;
        if (!item || !item->removed)
            continue;
        TRY(triple_shape(sweep, sweep->graph->triples.at[index], &shape));
        TRY(map_put(&sweep->patcher->arena, &sweep->dead_shapes, shape, index));
        TRY(kill_triple(sweep, index));
    }
    return STATUS_OK;
}

static Status kill_reifiers(Sweep *sweep) {
    VEC_EACH (const Triple, triple, &sweep->graph->triples) {
        uint64_t shape;
        if (triple->predicate != OWL_ANNOTATED_PROPERTY || sweep->dead_shapes.count == 0)
            continue;
        TRY(triple_shape(sweep, reified_triple(sweep, triple->subject), &shape));
        if (map_get(&sweep->dead_shapes, shape) != ID_NONE)
            TRY(kill_node(sweep, triple->subject));
    }
    return STATUS_OK;
}

// RDF/XML may declare a name again wherever it uses it: <owl:Class rdf:about="#A"/>.
static Status mark_dispensable(Patcher *patcher) {
    Item *const items = patcher->outline.items.at;
    BitSet endangered = {0}, safe = {0};
    for (uint32_t id = 0; id < patcher->outline.items.count; id++)
        if (items[id].removed ||
            (items[id].parent == ID_NONE && items[id].next > id + 1 &&
             all_children_removed(items, id)) ||
            (items[id].parent != ID_NONE && bitset_has(&endangered, items[id].parent)))
            TRY(bitset_add(&patcher->arena, &endangered, id));
    VEC_EACH (const Assertion, assertion, &patcher->original.assertions)
        if (assertion->item != ID_NONE && !bitset_has(&endangered, assertion->item))
            TRY(bitset_add(&patcher->arena, &safe, assertion->stated));
    VEC_EACH (const Assertion, assertion, &patcher->original.assertions)
        if (assertion->item != ID_NONE)
            items[assertion->item].dispensable = bitset_has(&safe, assertion->stated);
    return STATUS_OK;
}

Status mark_triples(Patcher *patcher) {
    Sweep sweep = {.patcher = patcher, .graph = &patcher->original.graph};
    TRY(index_triples(&sweep));
    TRY(kill_main_triples(&sweep));
    TRY(kill_reifiers(&sweep));
    while (sweep.pending.count > 0) {
        const Triple triple = sweep.graph->triples.at[VEC_POP(&sweep.pending)];
        if (rdf_defines_expression(triple.predicate) && rdf_is_iri(sweep.graph, triple.subject))
            TRY(kill_definition(&sweep, triple.subject));
        TRY(kill_if_unused(&sweep, triple.subject));
        TRY(kill_if_unused(&sweep, triple.object));
    }
    return mark_dispensable(patcher);
}
