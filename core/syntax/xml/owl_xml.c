// "OWL 2 XML Serialization". Its elements are the constructors of the functional syntax.
#include "core/syntax/literal.h"
#include "core/syntax/rdf/iri.h"
#include "core/syntax/rdf/operands.h"
#include "core/syntax/text/operands.h"
#include "core/syntax/xml/xml.h"

// The elements that are no constructors.
enum { ELEMENT_ONTOLOGY = OP_COUNT, ELEMENT_PREFIX, ELEMENT_ANONYMOUS, ELEMENT_ABBREVIATED_IRI };
typedef uint32_t Element; // one of those, or an Op

static const struct {
    const char *name;
    Element element;
} further_elements[] = {
    {"Ontology", ELEMENT_ONTOLOGY},
    {"Prefix", ELEMENT_PREFIX},
    {"AnonymousIndividual", ELEMENT_ANONYMOUS},
    {"AbbreviatedIRI", ELEMENT_ABBREVIATED_IRI},
    {"Class", OP_CLASS},
    {"IRI", OP_IRI},
    {"Literal", OP_LITERAL},
    {"FacetRestriction", OP_FACET},
};

typedef struct Frame {
    Element element;
    uint32_t first_operand, line, number;
    Expr datatype;
} Frame;

typedef struct OwlXml {
    Xml *xml;
    Reading *reading;
    Store *store;
    Map element_of; // by the hash of its name
    Prefixes prefixes;
    VEC(Frame) frames;
    Exprs operands;
    Buffer iri;
} OwlXml;

static uint64_t name_hash(const char *name) {
    return hash_bytes(0, name, strlen(name));
}

// The OWL API writes and reads a relative IRI as whatever follows the base, even "/A".
static void resolve(OwlXml *reader, const char *reference) {
    const char *base = reader->xml->scope.base;
    if (iri_is_absolute(reference) || *reference == '.' ||
        strncmp(base, "file:", strlen("file:")) == 0 || (*reference == '#' && strchr(base, '#'))) {
        iri_resolve(base, reference, &reader->iri);
        return;
    }
    buffer_put(&reader->iri, base);
    buffer_put(&reader->iri, reference);
}

static Status make_leaf(OwlXml *reader, Op op, const char *text, bool abbreviated, Expr *leaf) {
    buffer_truncate(&reader->iri, 0);
    if (!abbreviated)
        resolve(reader, text);
    else if (!iri_expand(&reader->prefixes, slice_of(text), &reader->iri))
        return xml_fail(reader->xml, "the prefix of %s has no Prefix element", text);
    TRY(reader->iri.status);
    return store_name(reader->store, op, buffer_string(&reader->iri), reader->iri.length, leaf);
}

static Status push(OwlXml *reader, Expr operand) {
    return VEC_PUSH(reader->reading->arena, &reader->operands, operand);
}

static Status need_attribute(OwlXml *reader, const XmlTag *tag, const char *name,
                             const char **value) {
    *value = xml_attribute(tag, name);
    return *value ? STATUS_OK
                  : xml_fail(reader->xml, "%s needs the attribute %s", xml_local_name(tag->name),
                             name);
}

static Status push_named(OwlXml *reader, const XmlTag *tag, Op op, const char *attribute) {
    const char *abbreviation = xml_attribute(tag, "abbreviatedIRI"), *text = abbreviation;
    Expr leaf = EXPR_NONE;
    if (!text)
        TRY(need_attribute(reader, tag, attribute, &text));
    TRY(make_leaf(reader, op, text, abbreviation != NULL, &leaf));
    return push(reader, leaf);
}

static Status optional_leaf(OwlXml *reader, const XmlTag *tag, const char *attribute, Op op,
                            Expr *leaf) {
    const char *text = xml_attribute(tag, attribute);
    return text ? make_leaf(reader, op, text, false, leaf) : STATUS_OK;
}

static Status read_prefix(OwlXml *reader, const XmlTag *tag) {
    const char *name, *iri;
    TRY(need_attribute(reader, tag, "name", &name));
    TRY(need_attribute(reader, tag, "IRI", &iri));
    return iri_declare_prefix(&reader->prefixes, reader->reading, name, reader->xml->scope.base,
                              iri);
}

static Status read_cardinality(OwlXml *reader, const XmlTag *tag, uint32_t *number) {
    const char *text;
    TRY(need_attribute(reader, tag, "cardinality", &text));
    if (!cardinality_of(text, number) || *number > LIMIT_CARDINALITY)
        return xml_fail(reader->xml, "a cardinality is a number from 0 to %d", LIMIT_CARDINALITY);
    return STATUS_OK;
}

static Status read_attributes(OwlXml *reader, const XmlTag *tag, Frame *frame) {
    Document *document = &reader->reading->kb->documents.at[reader->reading->document];
    const char *label;
    Expr individual;
    switch (frame->element) {
    case ELEMENT_ONTOLOGY:
        TRY(optional_leaf(reader, tag, "ontologyIRI", OP_IRI, &document->ontology_iri));
        return optional_leaf(reader, tag, "versionIRI", OP_IRI, &document->version_iri);
    case ELEMENT_PREFIX:
        return read_prefix(reader, tag);
    case ELEMENT_ANONYMOUS:
        TRY(need_attribute(reader, tag, "nodeID", &label));
        label += strncmp(label, "_:", 2) == 0 ? 2 : 0;
        TRY(store_anonymous(reader->store, label, strlen(label), reader->reading->document,
                            &individual));
        return push(reader, individual);
    case OP_LITERAL:
        return optional_leaf(reader, tag, "datatypeIRI", OP_DATATYPE, &frame->datatype);
    case OP_FACET:
        return push_named(reader, tag, OP_IRI, "facet");
    case OP_BUILTIN_ATOM:
        return push_named(reader, tag, OP_IRI, "IRI");
    default:
        if (frame->element < OP_IRI)
            return push_named(reader, tag, (Op)frame->element, "IRI");
        return frame->element < OP_COUNT && op_table[frame->element].operands[0] == 'n'
                   ? read_cardinality(reader, tag, &frame->number)
                   : STATUS_OK;
    }
}

static Status on_open(Xml *xml, const XmlTag *tag) {
    OwlXml *reader = xml->handler.state;
    const char *name = xml_local_name(tag->name);
    Frame frame = {.element = map_get(&reader->element_of, name_hash(name)),
                   .first_operand = reader->operands.count};
    TRY(xml_expect_no_text(xml));
    if (frame.element == ID_NONE || (frame.element == ELEMENT_ONTOLOGY) != (xml->depth == 1))
        return xml_fail(xml, "OWL/XML has no element %s here", name);
    if (xml->depth >
        LIMIT_NESTING + 6) // the ontology, a rule, its body and an atom are around a concept
        return xml_fail(xml, "the axiom is nested more than %d deep", LIMIT_NESTING);
    frame.line = xml->depth == 2 ? xml_line(xml) : 0;
    TRY(read_attributes(reader, tag, &frame));
    return VEC_PUSH(reader->reading->arena, &reader->frames, frame);
}

static Status text_leaf(OwlXml *reader, bool abbreviated, Expr *leaf) {
    Buffer *text = &reader->xml->text;
    while (text->length && strchr(" \t\n", text->bytes[text->length - 1]))
        buffer_truncate(text, text->length - 1);
    const char *start = buffer_string(text);
    return make_leaf(reader, OP_IRI, start + strspn(start, " \t\n"), abbreviated, leaf);
}

// Replaces the properties of a key by a list of its roles and one of its data properties.
static Status group_key(OwlXml *reader, uint32_t first) {
    Exprs parts[2] = {0};
    for (uint32_t i = first + 1; i < reader->operands.count; i++) {
        const Sort sort = expr_sort(reader->store, reader->operands.at[i]);
        if (sort != SORT_ROLE && sort != SORT_DATA_PROPERTY)
            return xml_fail(reader->xml, "HasKey takes a class and then properties");
        TRY(VEC_PUSH(reader->reading->arena, &parts[sort == SORT_DATA_PROPERTY],
                     reader->operands.at[i]));
    }
    reader->operands.count = MIN_OF(reader->operands.count, first + 1);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        Expr list;
        TRY(store_make(reader->store, OP_LIST, 0, parts[i].at, parts[i].count, &list));
        TRY(push(reader, list));
    }
    return STATUS_OK;
}

static Status check_operands(OwlXml *reader, Op op, const char *name, IdSpan operands) {
    const Places places = written_places(op);
    for (uint32_t i = 0; i < operands.count || i < places.required; i++) {
        const Kinds wanted = place_kinds(&places, i);
        if (i == operands.count || !(wanted & expr_kinds(reader->store, operands.at[i])))
            return xml_fail(reader->xml, "the %s that ends here takes %s as its part %u", name,
                            kind_noun(wanted), i + 1);
    }
    return STATUS_OK;
}

// Where the operands start, past the annotations.
static uint32_t first_proper_operand(const OwlXml *reader, const Frame *frame) {
    uint32_t first = frame->first_operand;
    while (op_takes_annotations((Op)frame->element) && first < reader->operands.count &&
           expr_op(reader->store, reader->operands.at[first]) == OP_ANNOTATION)
        first++;
    return first;
}

static Status construct(OwlXml *reader, const Frame *frame, const char *name, Expr *expr) {
    const Op op = (Op)frame->element;
    const uint32_t first = first_proper_operand(reader, frame);
    if (op == OP_HAS_KEY)
        TRY(group_key(reader, first));
    if (op_table[op].operands[0] == 'n' && reader->operands.count == first + 1)
        TRY(push(reader, op_table[op].operands[1] == 'R' ? EXPR_TOP : EXPR_RDFS_LITERAL));
    const uint32_t count = reader->operands.count - first;
    const IdSpan operands = {count ? reader->operands.at + first : NULL, count};
    TRY(check_operands(reader, op, name, operands));
    reader->operands.count = first;
    TRY(expression_of(reader->store, op, frame->number, operands, expr));
    return pop_annotations(reader->reading->arena, reader->store, &reader->operands,
                           frame->first_operand, expr);
}

// In this syntax the language of an rdf:PlainLiteral is an attribute, so an @ is just text.
static Status literal(OwlXml *reader, Expr datatype, Expr *leaf) {
    const Xml *xml = reader->xml;
    const bool plain = strcmp(leaf_text(reader->store, datatype), RDF_NS "PlainLiteral") == 0;
    return literal_of(reader->store, buffer_string(&xml->text), xml->text.length,
                      plain ? EXPR_NONE : datatype, xml->scope.language, leaf);
}

// Of an element that has no children, or EXPR_NONE if it stands for nothing.
static Status leaf_of(OwlXml *reader, const Frame *frame, Expr *leaf) {
    const Xml *xml = reader->xml;
    const uint32_t from_attributes = frame->element < OP_IRI || frame->element == ELEMENT_ANONYMOUS;
    if (reader->operands.count != frame->first_operand + from_attributes)
        return xml_fail(xml, "the element that ends here cannot hold others");
    if (from_attributes)
        *leaf = VEC_POP(&reader->operands);
    else if (frame->element == OP_LITERAL)
        return literal(reader, frame->datatype, leaf);
    else if (frame->element != ELEMENT_PREFIX && frame->element != ELEMENT_ONTOLOGY)
        return text_leaf(reader, frame->element == ELEMENT_ABBREVIATED_IRI, leaf);
    return xml_expect_no_text(xml);
}

static Status add_axiom(OwlXml *reader, const Frame *frame, const char *name, Expr expr) {
    Reading *reading = reader->reading;
    if (frame->element == OP_MISSING_IMPORT)
        return VEC_PUSH(reading->arena, &reading->imports, (Link){expr, frame->line});
    if (!op_takes_annotations(expr_op(reader->store, expr)))
        return xml_fail(reader->xml, "%s is not an axiom, so it cannot stand directly in Ontology",
                        name);
    if (expr_operands(reader->store, expr).count == 0)
        return STATUS_OK;
    return reading_add(reading, expr, frame->line);
}

static Status on_close(Xml *xml, const char *name) {
    OwlXml *reader = xml->handler.state;
    const Frame frame = VEC_POP(&reader->frames);
    Expr expr = EXPR_NONE;
    if (frame.element >= OP_COUNT || op_is_leaf((Op)frame.element) ||
        frame.element == OP_MISSING_IMPORT) {
        TRY(leaf_of(reader, &frame, &expr));
    } else {
        TRY(xml_expect_no_text(xml));
        TRY(construct(reader, &frame, xml_local_name(name), &expr));
    }
    if (expr == EXPR_NONE)
        return STATUS_OK;
    return xml->depth == 2 ? add_axiom(reader, &frame, xml_local_name(name), expr)
                           : push(reader, expr);
}

Status owl_xml_begin(Xml *xml) {
    Arena *arena = xml->reading->arena;
    OwlXml *reader;
    TRY(NEW(arena, reader, 1));
    *reader = (OwlXml){.xml = xml,
                       .reading = xml->reading,
                       .store = xml->reading->kb->store,
                       .iri = buffer_new(arena)};
    for (Op op = 0; op < OP_COUNT; op++)
        if (op_table[op].keyword[0])
            TRY(map_put(arena, &reader->element_of, name_hash(op_table[op].keyword), op));
    for (size_t i = 0; i < COUNT_OF(further_elements); i++)
        TRY(map_put(arena, &reader->element_of, name_hash(further_elements[i].name),
                    further_elements[i].element));
    xml->handler = (XmlHandler){reader, on_open, on_close};
    return prefixes_add_standard(arena, &reader->prefixes);
}
