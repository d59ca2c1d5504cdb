// Tables 10 and 17 of the mapping: annotations of ontologies, of axioms and of annotations.
//
//     s p o .                                            the main triple, or a remark
//     x a owl:Axiom ; owl:annotatedSource s ;            x is its reifier
//       owl:annotatedProperty p ; owl:annotatedTarget o .
//     x rdfs:comment "why" .                             a remark on x
#include "core/syntax/rdf/mapper.h"

bool rdf_takes_remarks(const Mapper *mapper, RdfId subject) {
    const unsigned kinds = rdf_kinds(mapper->graph, subject);
    return (kinds & (TERM_ONTOLOGY | TERM_AXIOM)) && !(kinds & (TERM_CLASS | TERM_PROPERTIES)) &&
           (!(kinds & TERM_INDIVIDUAL) || subject == mapper->ontology);
}

void rdf_add_remark(Mapper *mapper, RdfId subject, RdfId predicate, RdfId object) {
    Arena *arena = &mapper->graph->arena;
    const uint32_t id = mapper->remarks.count, last = map_get(&mapper->last_remark, subject);
    const uint32_t first = last == ID_NONE ? id : mapper->remarks.at[last].next;
    const Remark remark = {subject, predicate, object, mapper->source, first, false};
    if (mapper_keep(mapper, VEC_PUSH(arena, &mapper->remarks, remark)) &&
        mapper_keep(mapper, map_put(arena, &mapper->last_remark, subject, id)) && last != ID_NONE)
        mapper->remarks.at[last].next = id;
}

static Triple reified_triple(Mapper *mapper, RdfId node) {
    Triple stated = {.subject = mapper_take(mapper, node, OWL_ANNOTATED_SOURCE)};
    stated.predicate = mapper_take(mapper, node, OWL_ANNOTATED_PROPERTY);
    stated.object = mapper_take(mapper, node, OWL_ANNOTATED_TARGET);
    const bool whole = stated.subject && !rdf_is(mapper->graph, stated.subject, TERM_LITERAL) &&
                       rdf_is_iri(mapper->graph, stated.predicate) && stated.object;
    return whole ? stated : (Triple){0};
}

// Tools differ in whether they type the reifier of a remark as owl:Annotation or as owl:Axiom.
static bool is_remark(const Mapper *mapper, Triple triple) {
    return rdf_is_plain(triple.predicate) && rdf_takes_remarks(mapper, triple.subject);
}

static uint64_t triple_hash(RdfId subject, RdfId predicate, RdfId object) {
    return hash_mix(hash_mix(0, pair_key(subject, predicate)), object);
}

void rdf_note_reifier(Mapper *mapper, RdfId node) {
    const Triple about = reified_triple(mapper, node);
    if (is_remark(mapper, about))
        mapper_keep(mapper,
                    map_put(&mapper->graph->arena, &mapper->reifiers,
                            triple_hash(about.subject, about.predicate, about.object), node));
}

static void push_annotations(Mapper *mapper, RdfId node);

static Expr annotation_of(Mapper *mapper, const Remark *remark) {
    const uint32_t base = mapper->stack.count;
    const RdfId reifier =
        map_get(&mapper->reifiers, triple_hash(remark->subject, remark->predicate, remark->object));
    mapper_push(mapper, mapper_leaf(mapper, remark->predicate, OP_ANNOTATION_PROPERTY));
    mapper_push(mapper, rdf_annotation_value(mapper, remark->object));
    if (reifier != ID_NONE && mapper->depth < LIMIT_NESTING) {
        mapper->depth++;
        push_annotations(mapper, reifier);
        mapper->depth--;
    }
    return mapper_reduce(mapper, OP_ANNOTATION, base);
}

static bool has_fresh_remarks(const Mapper *mapper, RdfId node) {
    const uint32_t last = map_get(&mapper->last_remark, node);
    return last != ID_NONE && !mapper->remarks.at[last].taken;
}

// A node gives its remarks only once, so cycles end.
static void push_annotations(Mapper *mapper, RdfId node) {
    if (!has_fresh_remarks(mapper, node))
        return;
    const uint32_t last = map_get(&mapper->last_remark, node);
    mapper->remarks.at[last].taken = true;
    uint32_t id = last;
    do {
        id = mapper->remarks.at[id].next;
        mapper->remarks.at[id].taken = true;
        mapper_push(mapper, annotation_of(mapper, &mapper->remarks.at[id]));
    } while (id != last && mapper_keep(mapper, task_tick(mapper->task)));
}

static void give_back_remarks(Mapper *mapper, RdfId node) {
    const uint32_t last = map_get(&mapper->last_remark, node);
    for (uint32_t id = last; id != ID_NONE; id = id == last ? ID_NONE : id) {
        id = mapper->remarks.at[id].next;
        mapper->remarks.at[id].taken = false;
    }
}

// The axiom is usually there already, but the blank nodes of a reified triple may be copies.
static void annotate(Mapper *mapper, RdfId node, const Triple *stated) {
    Arena *arena = &mapper->graph->arena;
    Exprs annotations = {0};
    push_annotations(mapper, node);
    mapper_keep(mapper, ids_append(arena, &annotations, mapper->stack.at, mapper->stack.count));
    mapper->stack.count = 0;
    mapper->annotations = ids_span(&annotations);
    mapper->annotating = true;
    mapper->annotated = false;
    if (mapper->status == STATUS_OK)
        rdf_map_triple(mapper, stated);
    if (!mapper->annotated && annotations.count > 0)
        give_back_remarks(mapper, node);
    mapper->annotating = false;
    VEC_RELEASE(arena, &annotations);
}

// These axioms have no main triple to reify: their own node bears the annotations.
static bool states_own_axiom(const Triple *triple) {
    return triple->predicate == RDF_TYPE
               ? triple->object == OWL_NEGATIVE_PROPERTY_ASSERTION || triple->object == SWRL_IMP
               : triple->predicate == OWL_MEMBERS || triple->predicate == OWL_DISTINCT_MEMBERS;
}

void rdf_map_annotations(Mapper *mapper, const Triple *triple) {
    if (states_own_axiom(triple) && has_fresh_remarks(mapper, triple->subject))
        annotate(mapper, triple->subject, triple);
    if (triple->predicate != RDF_TYPE ||
        (triple->object != OWL_AXIOM && triple->object != OWL_ANNOTATION))
        return;
    const Triple stated = reified_triple(mapper, triple->subject);
    if (stated.subject && !is_remark(mapper, stated) &&
        (triple->object == OWL_AXIOM || rdf_is_plain(stated.predicate)))
        annotate(mapper, triple->subject, &stated);
}

// One about another ontology is an assertion like any other.
static void keep_remark(Mapper *mapper, const Remark *remark) {
    const Expr subject = rdf_annotation_value(mapper, remark->subject),
               value = rdf_annotation_value(mapper, remark->object);
    mapper->source = remark->source;
    if (rdf_is_iri(mapper->graph, remark->subject))
        mapper_add(mapper, BUILD(mapper, OP_ANNOTATION_ASSERTION,
                                 mapper_leaf(mapper, remark->predicate, OP_ANNOTATION_PROPERTY),
                                 subject, value));
    else
        mapper_add(mapper, BUILD(mapper, OP_STRAY_TRIPLE, subject,
                                 mapper_leaf(mapper, remark->predicate, OP_IRI), value));
}

void rdf_map_other_remarks(Mapper *mapper) {
    Kb *kb = mapper->kb;
    VEC_EACH (const RdfDocument, document, &mapper->graph->documents) {
        push_annotations(mapper, document->ontology);
        if (mapper->status == STATUS_OK)
            mapper_keep(mapper, ids_append(&kb->arena, &kb->documents.at[document->id].annotations,
                                           mapper->stack.at, mapper->stack.count));
        mapper->stack.count = 0;
    }
    VEC_EACH (const Remark, remark, &mapper->remarks)
        if (!remark->taken && mapper_keep(mapper, task_tick(mapper->task)))
            keep_remark(mapper, remark);
}
