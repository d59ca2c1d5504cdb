// The passes over the triples, and what becomes of those that match nothing.
#include "core/syntax/rdf/mapper.h"

enum {
    PREFETCH_DISTANCE = 8,
    STEPS_PER_TRIPLE = 64,
    SPARE_STEPS = 1 << 20,
    TRIPLES_BETWEEN_REPORTS = 1 << 14
};

static bool is_main(Mapper *mapper, const Triple *triple) {
    const bool named = !rdf_is(mapper->graph, triple->subject, TERM_BLANK);
    if (triple->predicate == OWL_INVERSE_OF) // the first one of a blank node defines it
        return named || mapper_peek(mapper, triple->subject, OWL_INVERSE_OF) != triple->object;
    return !rdf_is_part(triple->predicate) || (named && rdf_defines_expression(triple->predicate));
}

// In data, objects come in no order, so each would otherwise be a wait for memory.
static void prefetch_object(const RdfGraph *graph, uint32_t index) {
    if (index < graph->triples.count && !(graph->triples.at[index].object & RDF_LITERAL_BIT))
        __builtin_prefetch(&graph->terms.at[graph->triples.at[index].object]);
}

static void map_main_triple(Mapper *mapper, uint32_t index) {
    prefetch_object(mapper->graph, index + PREFETCH_DISTANCE);
    const Triple *triple = &mapper->graph->triples.at[index];
    if (is_main(mapper, triple) && rdf_map_triple(mapper, triple))
        bit_set(mapper->used, index);
}

static void map_annotations(Mapper *mapper, uint32_t index) {
    const Triple *triple = &mapper->graph->triples.at[index];
    if (!rdf_is_plain(triple->predicate))
        rdf_map_annotations(mapper, triple);
}

// Not so for the parts of an expression that nothing uses. If something failed to use them, its
// own triple is broken.
static bool could_have_meaning(const RdfGraph *graph, const Triple *triple) {
    const RdfId predicate = triple->predicate, object = triple->object;
    const RdfTerm *subject = &graph->terms.at[triple->subject];
    if (rdf_between(predicate, RDF_FIRST, OWL_ANNOTATED_TARGET))
        return false;
    if (predicate < RDF_FIRST && (subject->kinds & TERM_BLANK))
        return subject->expr != EXPR_NONE;
    if (predicate == RDF_TYPE)
        return true;
    if (!rdf_is_plain(predicate)) {
        const bool on_annotations = (subject->kinds & TERM_PROPERTIES) == TERM_ANNOTATION_PROPERTY;
        return !on_annotations || (predicate != RDFS_DOMAIN && predicate != RDFS_RANGE);
    }
    // A declared property with the wrong kind of value, or a misspelt word of RDFS or OWL.
    return rdf_is(graph, predicate, TERM_PROPERTIES) ||
           (!rdf_in_namespace(graph, predicate, RDF_NS) && !rdf_is(graph, object, TERM_LITERAL));
}

static void keep_unused_triple(Mapper *mapper, uint32_t index) {
    if (bit_test(mapper->used, index))
        return;
    const Triple *triple = &mapper->graph->triples.at[index];
    const Op op = could_have_meaning(mapper->graph, triple) ? OP_BROKEN_TRIPLE : OP_STRAY_TRIPLE;
    const Expr subject = rdf_annotation_value(mapper, triple->subject);
    const Expr predicate = rdf_annotation_value(mapper, triple->predicate);
    mapper_add(mapper,
               BUILD(mapper, op, subject, predicate, rdf_annotation_value(mapper, triple->object)));
}

static Status each_triple(Mapper *mapper, void (*visit)(Mapper *mapper, uint32_t index)) {
    const RdfGraph *graph = mapper->graph;
    const RdfDocument *document = graph->documents.at;
    for (uint32_t index = 0; index < graph->triples.count; index++) {
        while (document < &VEC_LAST(&graph->documents) && document[1].first_triple <= index)
            document++;
        if (visit == map_main_triple && index % TRIPLES_BETWEEN_REPORTS == 0)
            task_progress(mapper->task, "mapping triples", index, graph->triples.count);
        TRY(task_tick(mapper->task));
        mapper->source = (Source){document->id, graph->triples.at[index].line};
        mapper->ontology = document->ontology;
        visit(mapper, index);
        TRY(mapper->status);
        assert(mapper->stack.count == 0 && mapper->depth == 0);
    }
    return STATUS_OK;
}

Status rdf_map(RdfGraph *graph, Kb *kb, const Kb *context, Task *task) {
    if (graph->triples.count == 0)
        return STATUS_OK;
    Mapper mapper = {.graph = graph,
                     .kb = kb,
                     .task = task,
                     .source.document = graph->documents.at[0].id,
                     .steps_left = SPARE_STEPS + (uint64_t)STEPS_PER_TRIPLE * graph->triples.count};
    TRY(NEW(&graph->arena, mapper.used, bit_words(graph->triples.count)));
    TRY(rdf_infer_kinds(&mapper, context));
    TRY(each_triple(&mapper, map_main_triple));
    TRY(each_triple(&mapper, map_annotations));
    TRY(each_triple(&mapper, keep_unused_triple));
    rdf_map_other_remarks(&mapper);
    return mapper.status;
}
