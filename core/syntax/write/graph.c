// A whole ontology as an RDF graph, with the triples of each subject together.
#include "core/syntax/write/resource.h"

typedef struct Subjects {
    Map position; // by subject_key
    Links axioms; // position → axiom
} Subjects;

Status subject_key(Store *store, Expr leaf, Expr *key) {
    *key = leaf;
    if (leaf == EXPR_NONE || expr_naming(store, leaf) != NAMING_GIVEN)
        return STATUS_OK;
    return store_name(store, OP_IRI, leaf_text(store, leaf), leaf_length(store, leaf), key);
}

static Status place(Writer *writer, Subjects *subjects, Expr stated) {
    Expr key;
    TRY(task_tick(writer->task));
    TRY(subject_key(writer->store, triple_subject(writer->store, stated), &key));
    const uint64_t own = key ? key : pair_key(1, stated);
    if (map_get(&subjects->position, own) == ID_NONE)
        TRY(map_put(&writer->arena, &subjects->position, own, subjects->position.count));
    return VEC_PUSH(&writer->arena, &subjects->axioms,
                    (Link){map_get(&subjects->position, own), stated});
}

// The mapping from triples needs to know what each name is, unless it is an individual.
static Status place_declaration(Writer *writer, const Ontology *ontology, Subjects *subjects,
                                Expr entity) {
    const bool needed =
        expr_op(writer->store, entity) != OP_INDIVIDUAL && !is_built_in(writer->store, entity);
    Expr declaration;
    if (bitset_has(&ontology->declared_with_annotations, entity) ||
        !(needed || bitset_has(&ontology->declared, entity)))
        return STATUS_OK;
    TRY(MAKE(writer->store, OP_DECLARATION, &declaration, entity));
    return place(writer, subjects, declaration);
}

void write_root(Writer *writer, const Resource *root, uint32_t depth) {
    if (writer->format == FORMAT_RDF_XML)
        write_xml_node(writer, root, depth);
    else
        write_turtle_root(writer, root);
}

static Status write_roots(Describer *describer) {
    Writer *writer = describer->writer;
    const uint32_t depth = writer->format == FORMAT_RDF_XML;
    VEC_EACH (Resource *const, root, &describer->roots)
        if ((*root)->first && writer->out->status == STATUS_OK) {
            writer_new_line(writer, depth);
            write_root(writer, *root, depth);
            buffer_char(writer->out, '\n');
        }
    arena_free(&describer->arena);
    return writer->out->status;
}

static Status write_subject(Writer *writer, IdSpan axioms) {
    Describer describer = {.writer = writer, .arena = arena_new(writer->task->heap)};
    const Expr leaf = triple_subject(writer->store, axioms.at[0]);
    Resource *subject = leaf ? add_root(&describer, describe(&describer, leaf)) : NULL;
    VEC_EACH (const Expr, stated, &axioms)
        describe_axiom(&describer, *stated, subject);
    return write_roots(&describer);
}

static Status write_header(Writer *writer, const Ontology *ontology) {
    Describer describer = {.writer = writer, .arena = arena_new(writer->task->heap)};
    Resource *node = add_root(&describer, ontology->iri ? describe(&describer, ontology->iri)
                                                        : new_blank(&describer, NULL));
    add_arc(&describer, node, RDF_NS "type", new_iri(&describer, OWL_NS "Ontology"));
    if (ontology->iri && ontology->version)
        add_arc(&describer, node, OWL_NS "versionIRI", describe(&describer, ontology->version));
    VEC_EACH (const Expr, import, &ontology->imports)
        add_arc(&describer, node, OWL_NS "imports", describe(&describer, *import));
    describe_annotations(&describer, node, ids_span(&ontology->annotations));
    return write_roots(&describer);
}

static void write_prefixes(Writer *writer) {
    const bool xml = writer->format == FORMAT_RDF_XML;
    buffer_put(writer->out, xml ? "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF" : "");
    VEC_EACH (const Abbreviation, prefix, &writer->prefixes.all) {
        buffer_printf(writer->out, xml ? "\n    xmlns%s%s=\"" : "@prefix %s%s: ",
                      xml && prefix->name.length ? ":" : "", prefix->name.at);
        if (xml)
            write_xml_value(writer, prefix->iri);
        else
            add_delimited(writer->out, '<', prefix->iri);
        buffer_put(writer->out, xml ? "\"" : " .\n");
    }
    buffer_put(writer->out, xml ? ">" : "");
}

Status write_graph(Writer *writer, const Ontology *ontology) {
    Subjects subjects = {0};
    Graph groups;
    VEC_EACH (const Expr, entity, &ontology->entities)
        TRY(place_declaration(writer, ontology, &subjects, *entity));
    VEC_EACH (const Expr, stated, &ontology->axioms)
        TRY(place(writer, &subjects, *stated));
    TRY(graph_build(&writer->arena, subjects.position.count, &subjects.axioms, &groups));
    write_prefixes(writer);
    TRY(write_header(writer, ontology));
    for (uint32_t subject = 0; subject < groups.node_count; subject++)
        TRY(write_subject(writer, graph_successors(&groups, subject)));
    buffer_put(writer->out, writer->format == FORMAT_RDF_XML ? "</rdf:RDF>\n" : "");
    return STATUS_OK;
}
