// Resources in Turtle, and in N-Triples, which is Turtle without prefixes and nesting.
#include "core/syntax/write/resource.h"

static void write_iri(Writer *writer, Slice iri) {
    const Abbreviation *prefix = prefixes_abbreviate(&writer->prefixes, iri);
    if (prefix && is_plain_name(short_name(iri))) {
        buffer_printf(writer->out, "%s:", prefix->name.at);
        iri = short_name(iri);
        buffer_add(writer->out, iri.at, iri.length);
    } else {
        add_delimited(writer->out, '<', iri);
    }
}

// The OWL API takes \n for n, so line feeds and tabs stand raw, and a CR by its number.
static void write_string(Writer *writer, Slice text) {
    const bool raw = writer->format == FORMAT_TURTLE,
               is_long = raw && memchr(text.at, '\n', text.length);
    buffer_put(writer->out, is_long ? "\"\"\"" : "\"");
    for (const char *stop; (stop = memchr(text.at, '\r', text.length));) {
        add_escaped(writer->out, '"', (Slice){text.at, (size_t)(stop - text.at)}, raw);
        buffer_put(writer->out, "\\u000D");
        text = slice_from(text, (size_t)(stop + 1 - text.at));
    }
    add_escaped(writer->out, '"', text, raw);
    buffer_put(writer->out, is_long ? "\"\"\"" : "\"");
}

static void write_literal(Writer *writer, const Resource *literal) {
    if (!printer_spend(&writer->printer, literal->text.length / BYTES_PER_TICK))
        return;
    write_string(writer, literal->text);
    if (literal->language.length)
        buffer_printf(writer->out, "@%s", literal->language.at);
    if (literal->datatype.length) {
        buffer_put(writer->out, "^^");
        write_iri(writer, literal->datatype);
    }
}

static void write_reference(Writer *writer, const Resource *resource) {
    if (resource->kind == RESOURCE_IRI)
        write_iri(writer, resource->text);
    else if (resource->kind == RESOURCE_LITERAL)
        write_literal(writer, resource);
    else
        buffer_printf(writer->out, "_:%s", resource->text.at);
}

static bool is_compound(const Resource *resource) {
    return resource->kind == RESOURCE_LIST || resource_is_nested(resource);
}

// One that holds no other is written on one line.
static void separate(Writer *writer, const Resource *around, uint32_t depth) {
    for (const Arc *arc = around->first; arc; arc = arc->next)
        if (is_compound(arc->object)) {
            writer_new_line(writer, depth);
            return;
        }
    buffer_char(writer->out, ' ');
}

static void write_list(Writer *writer, const Resource *list, uint32_t depth) {
    bool flat = true;
    for (const Arc *arc = list->first; arc; arc = arc->next)
        flat &= !is_compound(arc->object);
    buffer_char(writer->out, '(');
    for (const Arc *arc = list->first; arc; arc = arc->next) {
        if (flat)
            buffer_char(writer->out, ' ');
        else
            writer_new_line(writer, depth + 1);
        write_turtle_object(writer, arc->object, depth + 1);
    }
    buffer_put(writer->out, " )");
}

void write_turtle_object(Writer *writer, const Resource *object, uint32_t depth) {
    if (!printer_spend(&writer->printer, 1))
        return;
    if (object->kind == RESOURCE_LIST) {
        write_list(writer, object, depth);
    } else if (resource_is_nested(object)) {
        buffer_put(writer->out, "[ ");
        for (const Arc *arc = object->first; arc; arc = arc->next) {
            write_turtle_arc(writer, arc, depth + 1);
            buffer_put(writer->out, arc->next ? " ;" : " ");
            if (arc->next)
                separate(writer, object, depth + 1);
        }
        buffer_char(writer->out, ']');
    } else {
        write_reference(writer, object);
    }
}

void write_turtle_arc(Writer *writer, const Arc *arc, uint32_t depth) {
    if (slice_equals(arc->predicate, slice_of(RDF_NS "type")))
        buffer_char(writer->out, 'a');
    else
        write_iri(writer, arc->predicate);
    buffer_char(writer->out, ' ');
    write_turtle_object(writer, arc->object, depth);
}

// A resource as N-Triples refers to it: with a number if it has no name.
typedef struct Term {
    const Resource *resource;
    uint32_t number;
} Term;

static Term term_of(Writer *writer, const Resource *resource) {
    return (Term){resource, is_compound(resource) ? ++writer->labels : 0};
}

static void write_term(Writer *writer, Term term) {
    if (term.number)
        buffer_printf(writer->out, "_:%s%u", writer->label_stem.at, term.number);
    else
        write_reference(writer, term.resource);
}

static void write_triple(Writer *writer, Term subject, Slice predicate, Term object) {
    write_term(writer, subject);
    buffer_char(writer->out, ' ');
    write_iri(writer, predicate);
    buffer_char(writer->out, ' ');
    write_term(writer, object);
    buffer_put(writer->out, " .\n");
}

static void write_triples(Writer *writer, Term subject) {
    const Resource nil = {.kind = RESOURCE_IRI, .text = slice_of(RDF_NS "nil")};
    const bool list = subject.resource->kind == RESOURCE_LIST;
    for (const Arc *arc = subject.resource->first; arc; arc = arc->next) {
        const Term object = term_of(writer, arc->object);
        write_triple(writer, subject, list ? slice_of(RDF_NS "first") : arc->predicate, object);
        if (object.number)
            write_triples(writer, object);
        if (!list)
            continue;
        const Term rest = term_of(writer, arc->next ? subject.resource : &nil);
        write_triple(writer, subject, slice_of(RDF_NS "rest"), rest);
        subject = rest;
    }
}

void write_turtle_root(Writer *writer, const Resource *root) {
    if (writer->format == FORMAT_N_TRIPLES) {
        write_triples(writer, term_of(writer, root));
        buffer_truncate(writer->out, writer->out->length - (writer->out->length > 0));
        return;
    }
    if (resource_is_nested(root))
        buffer_put(writer->out, "[]");
    else
        write_reference(writer, root);
    buffer_char(writer->out, ' ');
    for (const Arc *arc = root->first; arc; arc = arc->next) {
        write_turtle_arc(writer, arc, 1);
        buffer_put(writer->out, arc->next ? " ;" : " .");
        if (arc->next)
            writer_new_line(writer, 1);
    }
}
