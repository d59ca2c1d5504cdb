// What other documents need to know before any is mapped: Tables 4 to 7 of the mapping.
#include "core/syntax/rdf/mapper.h"

static Status declare(Reading *reading, RdfGraph *graph, const Triple *triple, bool reified) {
    const Op op = rdf_declared_op(triple->object);
    if (op == OP_NONE || !rdf_is_iri(graph, triple->subject))
        return STATUS_OK;
    Expr entity, declaration;
    TRY(rdf_leaf(graph, triple->subject, op, &entity));
    TRY(MAKE(graph->store, OP_DECLARATION, &declaration, entity));
    return (reified ? kb_annotate : kb_add)(reading->kb, reading->task, declaration,
                                            (Source){reading->document, triple->line});
}

// Table 7: a declaration may stand only in the annotated form.
static Triple annotated_triple(const RdfGraph *graph, const Triple *typing) {
    Triple stated = {.line = typing->line};
    for (uint32_t part = graph->terms.at[typing->subject].parts; part;
         part = graph->parts.at[part].next) {
        const Triple *triple = &graph->triples.at[graph->parts.at[part].triple];
        if (triple->predicate == OWL_ANNOTATED_SOURCE)
            stated.subject = triple->object;
        else if (triple->predicate == OWL_ANNOTATED_PROPERTY)
            stated.predicate = triple->object;
        else if (triple->predicate == OWL_ANNOTATED_TARGET)
            stated.object = triple->object;
    }
    return stated;
}

static Status add_import(Reading *reading, RdfGraph *graph, const Triple *triple) {
    Expr iri;
    TRY(rdf_leaf(graph, triple->object, OP_IRI, &iri));
    return VEC_PUSH(reading->arena, &reading->imports, (Link){iri, triple->line});
}

static bool mentions_ontology(RdfId predicate) {
    return predicate == OWL_IMPORTS ||
           rdf_between(predicate, OWL_PRIOR_VERSION, OWL_INCOMPATIBLE_WITH);
}

// OWL 1 also types the ontologies that a document only mentions.
static Status find_own_iri(Reading *reading, RdfGraph *graph, uint32_t first_triple) {
    BitSet mentioned = {0};
    RdfId own = RDF_NONE, version = RDF_NONE;
    const Triple *start = graph->triples.at + first_triple,
                 *end = graph->triples.at + graph->triples.count;
    for (const Triple *triple = start; triple < end; triple++)
        if (mentions_ontology(triple->predicate) && rdf_is_iri(graph, triple->object) &&
            triple->object != triple->subject)
            TRY(bitset_add(reading->arena, &mentioned, triple->object));
    for (const Triple *triple = start; triple < end && own == RDF_NONE; triple++)
        if (triple->predicate == RDF_TYPE && triple->object == OWL_ONTOLOGY &&
            !bitset_has(&mentioned, triple->subject))
            own = triple->subject;
    VEC_LAST(&graph->documents).ontology = own;
    if (!rdf_is_iri(graph, own))
        return STATUS_OK;
    for (const Triple *triple = start; triple < end && version == RDF_NONE; triple++)
        if (triple->predicate == OWL_VERSION_IRI && triple->subject == own)
            version = triple->object;
    Document *document = &reading->kb->documents.at[reading->document];
    TRY(rdf_leaf(graph, own, OP_IRI, &document->ontology_iri));
    return rdf_is_iri(graph, version) ? rdf_leaf(graph, version, OP_IRI, &document->version_iri)
                                      : STATUS_OK;
}

Status rdf_read_header(Reading *reading, RdfGraph *graph) {
    const uint32_t first_triple = VEC_LAST(&graph->documents).first_triple;
    BitSet annotated = {0}; // a triple may come any number of times
    for (uint32_t i = first_triple; i < graph->triples.count; i++) {
        const Triple *triple = &graph->triples.at[i];
        Triple stated;
        TRY(task_tick(reading->task));
        if (triple->predicate == RDF_TYPE && triple->object == OWL_AXIOM &&
            !bitset_has(&annotated, triple->subject)) {
            TRY(bitset_add(reading->arena, &annotated, triple->subject));
            stated = annotated_triple(graph, triple);
            triple = stated.predicate == RDF_TYPE ? &stated : triple;
        }
        if (triple->predicate == RDF_TYPE)
            TRY(declare(reading, graph, triple, triple == &stated));
        else if (triple->predicate == OWL_IMPORTS && rdf_is_iri(graph, triple->object))
            TRY(add_import(reading, graph, triple));
    }
    return first_triple < graph->triples.count ? find_own_iri(reading, graph, first_triple)
                                               : STATUS_OK;
}
