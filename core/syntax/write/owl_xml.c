// "OWL 2 XML Serialization", whose elements are the constructors of the functional syntax.
#include "core/syntax/write/writer.h"

// Writes the abbreviation of the IRI, and says whether it has one.
static bool write_abbreviated(Writer *writer, const char *before, Slice iri, const char *after) {
    const Abbreviation *prefix = prefixes_abbreviate(&writer->prefixes, iri);
    if (!prefix || relative_iri(writer, iri).length < iri.length)
        return false;
    buffer_printf(writer->out, "%s%s:", before, prefix->name.at);
    write_xml_text(writer, short_name(iri));
    buffer_put(writer->out, after);
    return true;
}

static void write_literal(Writer *writer, Expr literal) {
    const Expr tag = leaf_tag(writer->store, literal);
    buffer_put(writer->out, "<Literal");
    if (tag != EXPR_XSD_STRING)
        write_xml_attribute(writer,
                            expr_op(writer->store, tag) == OP_LANGUAGE ? "xml:lang" : "datatypeIRI",
                            leaf_slice(writer->store, tag));
    buffer_char(writer->out, '>');
    write_xml_text(writer, leaf_slice(writer->store, literal));
    buffer_put(writer->out, "</Literal>");
}

static void write_iri_element(Writer *writer, const char *name, Expr iri) {
    buffer_printf(writer->out, "<%s>", name);
    write_xml_text(writer, relative_iri(writer, leaf_slice(writer->store, iri)));
    buffer_printf(writer->out, "</%s>", name);
}

static void write_leaf(Writer *writer, Expr leaf) {
    const Op op = expr_op(writer->store, leaf);
    const Slice iri = leaf_slice(writer->store, leaf);
    if (expr_naming(writer->store, leaf) == NAMING_ANONYMOUS) {
        buffer_printf(writer->out, "<AnonymousIndividual nodeID=\"b%u\"/>",
                      leaf_index(writer->store, leaf));
    } else if (op == OP_LITERAL) {
        write_literal(writer, leaf);
    } else if (op != OP_IRI) {
        buffer_printf(writer->out, "<%s", op_table[op].keyword);
        if (op == OP_VARIABLE || !write_abbreviated(writer, " abbreviatedIRI=\"", iri, "\""))
            write_xml_attribute(writer, "IRI", relative_iri(writer, iri));
        buffer_put(writer->out, "/>");
    } else if (!write_abbreviated(writer, "<AbbreviatedIRI>", iri, "</AbbreviatedIRI>")) {
        write_iri_element(writer, "IRI", leaf);
    }
}

// The two lists of a key run together.
static void write_children(Writer *writer, IdSpan children, uint32_t depth) {
    VEC_EACH (const Expr, child, &children)
        if (expr_op(writer->store, *child) == OP_LIST) {
            write_children(writer, expr_operands(writer->store, *child), depth);
        } else {
            writer_new_line(writer, depth);
            write_owl_element(writer, *child, depth);
        }
}

// Writes those that stand for operands, and returns the operands that are left.
static IdSpan write_attributes(Writer *writer, const Form *form) {
    const Expr *parts = form->operands.at;
    if (form->op == OP_FACET || form->op == OP_BUILTIN_ATOM) {
        write_xml_attribute(writer, form->op == OP_FACET ? "facet" : "IRI",
                            leaf_slice(writer->store, parts[0]));
        return span_from(form->operands, 1);
    }
    if (*op_table[form->op].operands != 'n')
        return form->op == OP_ANNOTATION ? (IdSpan){parts, 2} : form->operands;
    buffer_printf(writer->out, " cardinality=\"%u\"", form->number);
    return (IdSpan){parts, parts[1] == EXPR_TOP || parts[1] == EXPR_RDFS_LITERAL ? 1 : 2};
}

void write_owl_element(Writer *writer, Expr expr, uint32_t depth) {
    const Form form = form_of(writer->store, expr_unannotated(writer->store, expr));
    if (!printer_spend(&writer->printer, 1))
        return;
    if (op_is_leaf(form.op)) {
        write_leaf(writer, expr);
        return;
    }
    const char *name = form.op == OP_FACET ? "FacetRestriction" : op_table[form.op].keyword;
    buffer_printf(writer->out, "<%s", name);
    const IdSpan children = write_attributes(writer, &form);
    buffer_char(writer->out, '>');
    write_children(writer, expr_annotations(writer->store, expr), depth + 1);
    write_children(writer, children, depth + 1);
    writer_new_line(writer, depth);
    buffer_printf(writer->out, "</%s>", name);
}

static void write_header(Writer *writer, const Ontology *ontology) {
    buffer_put(writer->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                            "<Ontology xmlns=\"" OWL_NS "\"");
    write_xml_attribute(writer, "xml:base",
                        ontology->iri ? leaf_slice(writer->store, ontology->iri)
                                      : slice_of(OWL_NS));
    if (ontology->iri)
        write_xml_attribute(writer, "ontologyIRI", leaf_slice(writer->store, ontology->iri));
    if (ontology->iri && ontology->version)
        write_xml_attribute(writer, "versionIRI", leaf_slice(writer->store, ontology->version));
    buffer_char(writer->out, '>');
    VEC_EACH (const Abbreviation, prefix, &writer->prefixes.all) {
        buffer_put(writer->out, "\n    <Prefix");
        write_xml_attribute(writer, "name", prefix->name);
        write_xml_attribute(writer, "IRI", prefix->iri);
        buffer_put(writer->out, "/>");
    }
    VEC_EACH (const Expr, import, &ontology->imports) {
        writer_new_line(writer, 1);
        write_iri_element(writer, "Import", *import);
    }
    write_children(writer, ids_span(&ontology->annotations), 1);
}

Status write_owl_xml(Writer *writer, const Ontology *ontology) {
    write_header(writer, ontology);
    VEC_EACH (const Expr, entity, &ontology->entities) {
        Expr declaration;
        if (!bitset_has(&ontology->declared, *entity))
            continue;
        TRY(MAKE(writer->store, OP_DECLARATION, &declaration, *entity));
        write_children(writer, (IdSpan){&declaration, 1}, 1);
    }
    VEC_EACH (const Expr, axiom, &ontology->axioms) {
        TRY(writer->out->status);
        write_children(writer, (IdSpan){axiom, 1}, 1);
    }
    buffer_put(writer->out, "\n</Ontology>\n");
    return STATUS_OK;
}
