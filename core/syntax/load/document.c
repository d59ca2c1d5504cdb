#include "core/syntax/load/document.h"

#include <strings.h>

#include "core/syntax/obo/obo.h"
#include "core/syntax/rdf/iri.h"
#include "core/syntax/text/operands.h"
#include "core/syntax/xml/xml.h"

Status reading_add(Reading *reading, Expr stated, uint32_t line) {
    Kb *kb = reading->kb;
    const Expr bare = expr_unannotated(kb->store, stated);
    if (expr_op(kb->store, bare) == OP_ANNOTATION)
        return VEC_PUSH(&kb->arena, &kb->documents.at[reading->document].annotations, bare);
    if (expr_op(kb->store, bare) == OP_MISSING_IMPORT)
        return VEC_PUSH(reading->arena, &reading->imports,
                        (Link){expr_operand(kb->store, bare, 0), line});
    if (misplaces_existentials(kb->store, bare))
        return task_fail_at(reading->task, &(Place){.file = reading->input->path, .line = line},
                            MISPLACED_EXISTENTIALS);
    return kb_add(kb, reading->task, stated, (Source){reading->document, line});
}

static void name_syntax(Reading *reading, const char *name) {
    reading->kb->documents.at[reading->document].syntax = name;
}

// RDF/XML may leave out rdf:RDF around a single node.
static bool is_rdf_root(const XmlTag *tag) {
    bool is_rdf = xml_name_in(tag->name, RDF_NS) || xml_name_in(tag->name, OWL_NS);
    for (const char **attribute = tag->attributes; *attribute; attribute += 2)
        is_rdf |= xml_name_in(*attribute, RDF_NS) != NULL;
    return is_rdf;
}

static bool is_owl_xml_root(const XmlTag *tag) {
    return strcmp(xml_local_name(tag->name), "Ontology") == 0 &&
           !xml_attribute(tag, RDF_NS XML_SEPARATOR "about") &&
           !xml_attribute(tag, RDF_NS XML_SEPARATOR "ID") &&
           (xml_name_in(tag->name, OWL_NS) ||
            xml_name_in(tag->name, "http://www.w3.org/2006/12/owl2-xml#") ||
            xml_local_name(tag->name) == tag->name);
}

static Status open_root(Xml *xml, const XmlTag *tag) {
    RdfGraph *graph = xml->handler.state;
    const char *name = xml_local_name(tag->name);
    if (is_owl_xml_root(tag)) {
        name_syntax(xml->reading, "OWL/XML");
        TRY(owl_xml_begin(xml));
    } else if (is_rdf_root(tag)) {
        name_syntax(xml->reading, "RDF/XML");
        TRY(rdf_begin_document(graph, xml->reading->document));
        TRY(rdf_xml_begin(xml, graph));
    } else if (strcasecmp(name, "html") == 0) {
        return xml_fail(xml, HTML_COMPLAINT);
    } else {
        return xml_fail(xml,
                        "this is XML but not an ontology: its root element is %s, not rdf:RDF or "
                        "Ontology in their namespaces",
                        name);
    }
    return xml->handler.open(xml, tag);
}

static Status read_web_syntax(Reading *reading, Syntax syntax, RdfGraph *graph) {
    Buffer base = buffer_new(reading->arena);
    iri_of_path(reading->input->path, &base);
    TRY(base.status);
    if (syntax == SYNTAX_XML)
        return xml_read(reading, buffer_string(&base),
                        (XmlHandler){.state = graph, .open = open_root});
    name_syntax(reading, syntax == SYNTAX_JSON_LD  ? "JSON-LD"
                         : syntax == SYNTAX_TURTLE ? "Turtle"
                                                   : "N-Triples");
    TRY(rdf_begin_document(graph, reading->document));
    return (syntax == SYNTAX_JSON_LD ? read_json_ld : read_turtle)(reading, buffer_string(&base),
                                                                   graph);
}

static Status read_body(Reading *reading, Syntax syntax, RdfGraph *graph) {
    switch (syntax) {
    case SYNTAX_DL:
        name_syntax(reading, "DL notation");
        return read_dl(reading);
    case SYNTAX_MANCHESTER:
        name_syntax(reading, "Manchester syntax");
        return read_manchester(reading);
    case SYNTAX_FUNCTIONAL:
        name_syntax(reading, "functional syntax");
        return read_functional(reading);
    case SYNTAX_OBO:
        name_syntax(reading, "OBO");
        return read_obo(reading);
    default:
        return read_web_syntax(reading, syntax, graph);
    }
}

static Status read_header(Reading *reading, RdfGraph *graph) {
    const bool is_rdf =
        graph->documents.count > 0 && VEC_LAST(&graph->documents).id == reading->document;
    return is_rdf ? rdf_read_header(reading, graph) : STATUS_OK;
}

Status document_read(Reading *reading, Syntax syntax, RdfGraph *graph) {
    TRY(read_body(reading, syntax, graph));
    return read_header(reading, graph);
}

static Status preview(Reading *reading, uint64_t ticks, RdfGraph *graph) {
    Syntax syntax = SYNTAX_DL;
    TRY(kb_add_document(reading->kb, reading->task, reading->input->path, &reading->document));
    const uint64_t outer_limit = task_narrow(reading->task, ticks);
    Status status = sniff_syntax(reading->input, reading->task, &syntax);
    if (status == STATUS_OK)
        status = read_body(reading, syntax, graph);
    task_widen(reading->task, outer_limit);
    if (status_is_limit(status) && status != STATUS_OUT_OF_WORK)
        return status;
    TRY(task_check(reading->task));
    return read_header(reading, graph);
}

Status document_preview(Reading *reading, uint64_t ticks) {
    Task *task = reading->task,
         silent = {.heap = task->heap, .budget = task->budget, .work = task->work};
    RdfGraph graph = rdf_graph_new(task->heap, reading->kb->store);
    reading->task = &silent;
    const Status status = preview(reading, ticks, &graph);
    reading->task = task;
    task->work = silent.work;
    arena_free(&graph.arena);
    return status_is_limit(status) ? status : STATUS_OK;
}
