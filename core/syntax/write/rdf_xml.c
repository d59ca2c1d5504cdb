// Resources in RDF/XML. A namespace that the document has no prefix for is declared on the spot.
#include "core/syntax/write/resource.h"

#define LOCAL_PREFIX "local"

static Slice namespace_of(Slice iri) {
    return (Slice){iri.at, iri.length - xml_name_at_end(iri).length};
}

static const Abbreviation *prefix_of(const Writer *writer, Slice iri) {
    return prefixes_by_iri(&writer->prefixes, namespace_of(iri));
}

static void write_name(Writer *writer, const char *before, Slice iri) {
    const Abbreviation *prefix = prefix_of(writer, iri);
    const Slice local = xml_name_at_end(iri);
    buffer_printf(writer->out, "%s%s%s%.*s", before, prefix ? prefix->name.at : LOCAL_PREFIX,
                  !prefix || prefix->name.length ? ":" : "", (int)local.length, local.at);
}

static void open_tag(Writer *writer, Slice iri) {
    write_name(writer, "<", iri);
    if (!prefix_of(writer, iri))
        write_xml_attribute(writer, "xmlns:" LOCAL_PREFIX, namespace_of(iri));
}

static void close_tag(Writer *writer, Slice iri) {
    write_name(writer, "</", iri);
    buffer_char(writer->out, '>');
}

// An attribute cannot use the default namespace.
static void write_rdf_attribute(Writer *writer, const char *name, Slice value) {
    const Abbreviation *prefix = prefixes_by_iri(&writer->prefixes, slice_of(RDF_NS));
    const bool usable = prefix && prefix->name.length > 0;
    if (!usable)
        write_xml_attribute(writer, "xmlns:rdf", slice_of(RDF_NS));
    buffer_printf(writer->out, " %s:%s=\"", usable ? prefix->name.at : "rdf", name);
    write_xml_value(writer, relative_iri(writer, value));
    buffer_char(writer->out, '"');
}

static bool has_literal_member(const Resource *list) {
    for (const Arc *arc = list->first; arc; arc = arc->next)
        if (arc->object->kind == RESOURCE_LITERAL)
            return true;
    return false;
}

// A collection cannot hold literals, so such a list is spelled out.
static void write_cells(Writer *writer, const Resource *list, uint32_t depth) {
    const Slice rest = slice_of(RDF_NS "rest");
    Resource nil = {.kind = RESOURCE_IRI, .text = slice_of(RDF_NS "nil")};
    for (const Arc *arc = list->first; arc; arc = arc->next) {
        write_rdf_attribute(writer, "parseType", slice_of("Resource"));
        buffer_char(writer->out, '>');
        writer_new_line(writer, depth);
        write_xml_arc(writer, &(Arc){slice_of(RDF_NS "first"), arc->object, NULL}, depth);
        writer_new_line(writer, depth);
        if (arc->next)
            open_tag(writer, rest);
    }
    write_xml_arc(writer, &(Arc){rest, &nil, NULL}, depth);
    for (const Arc *arc = list->first->next; arc; arc = arc->next)
        close_tag(writer, rest);
}

static void write_member(Writer *writer, const Resource *member, uint32_t depth) {
    const Resource reference = {.kind = member->kind, .text = member->text};
    writer_new_line(writer, depth);
    write_xml_node(writer, resource_is_nested(member) ? member : &reference, depth);
}

static void write_compound(Writer *writer, const Resource *object, uint32_t depth) {
    if (object->kind != RESOURCE_LIST) {
        buffer_char(writer->out, '>');
        write_member(writer, object, depth);
    } else if (has_literal_member(object)) {
        write_cells(writer, object, depth);
    } else {
        write_rdf_attribute(writer, "parseType", slice_of("Collection"));
        buffer_char(writer->out, '>');
        for (const Arc *arc = object->first; arc; arc = arc->next)
            write_member(writer, arc->object, depth);
    }
}

void write_xml_arc(Writer *writer, const Arc *arc, uint32_t depth) {
    const Resource *object = arc->object;
    if (!printer_spend(&writer->printer, 1))
        return;
    open_tag(writer, arc->predicate);
    if (object->kind == RESOURCE_LITERAL) {
        if (object->datatype.length)
            write_rdf_attribute(writer, "datatype", object->datatype);
        if (object->language.length)
            write_xml_attribute(writer, "xml:lang", object->language);
        buffer_char(writer->out, '>');
        write_xml_text(writer, object->text);
    } else if (object->kind == RESOURCE_LIST || resource_is_nested(object)) {
        write_compound(writer, object, depth + 1);
        writer_new_line(writer, depth);
    } else {
        write_rdf_attribute(writer, object->kind == RESOURCE_IRI ? "resource" : "nodeID",
                            object->text);
        buffer_put(writer->out, "/>");
        return;
    }
    close_tag(writer, arc->predicate);
}

static bool gives_element_name(const Arc *arc) {
    return arc && slice_equals(arc->predicate, slice_of(RDF_NS "type")) &&
           arc->object->kind == RESOURCE_IRI &&
           (slice_starts_with(arc->object->text, OWL_NS) ||
            slice_starts_with(arc->object->text, RDFS_NS) ||
            slice_starts_with(arc->object->text, SWRL_NS)) &&
           xml_name_at_end(arc->object->text).length > 0;
}

void write_xml_node(Writer *writer, const Resource *node, uint32_t depth) {
    const bool typed = gives_element_name(node->first);
    const Slice name = typed ? node->first->object->text : slice_of(RDF_NS "Description");
    const Arc *arcs = typed ? node->first->next : node->first;
    open_tag(writer, name);
    if (!resource_is_nested(node))
        write_rdf_attribute(writer, node->kind == RESOURCE_IRI ? "about" : "nodeID", node->text);
    buffer_put(writer->out, arcs ? ">" : "/>");
    for (const Arc *arc = arcs; arc; arc = arc->next) {
        writer_new_line(writer, depth + 1);
        write_xml_arc(writer, arc, depth + 1);
    }
    if (!arcs)
        return;
    writer_new_line(writer, depth);
    close_tag(writer, name);
}
