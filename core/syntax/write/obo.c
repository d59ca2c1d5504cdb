#include "core/syntax/write/obo.h"

static const char *const logical_tags[OP_COUNT] = {
    [OP_SUBCLASS] = "is_a",
    [OP_EQUIVALENT_CLASSES] = "equivalent_to",
    [OP_DISJOINT_CLASSES] = "disjoint_from",
    [OP_SUBROLE] = "is_a",
    [OP_EQUIVALENT_ROLES] = "equivalent_to",
    [OP_DISJOINT_ROLES] = "disjoint_from",
    [OP_INVERSE_ROLES] = "inverse_of",
    [OP_DOMAIN] = "domain",
    [OP_RANGE] = "range",
    [OP_TRANSITIVE] = "is_transitive",
    [OP_SYMMETRIC] = "is_symmetric",
    [OP_ASYMMETRIC] = "is_asymmetric",
    [OP_REFLEXIVE] = "is_reflexive",
    [OP_FUNCTIONAL] = "is_functional",
    [OP_INVERSE_FUNCTIONAL] = "is_inverse_functional",
    [OP_CLASS_ASSERTION] = "instance_of",
};

// With `after`, the value is quoted, and that and the cross-references follow it.
typedef struct NoteTag {
    const char *property, *tag, *after;
} NoteTag;

static const NoteTag note_tags[] = {
    {RDFS_NS "label", "name", NULL},
    {RDFS_NS "comment", "comment", NULL},
    {OBO_IN_OWL_NS "hasDbXref", "xref", NULL},
    {OBO_NS "IAO_0000115", "def", ""},
    {OBO_IN_OWL_NS "hasExactSynonym", "synonym", " EXACT"},
    {OBO_IN_OWL_NS "hasBroadSynonym", "synonym", " BROAD"},
    {OBO_IN_OWL_NS "hasNarrowSynonym", "synonym", " NARROW"},
    {OBO_IN_OWL_NS "hasRelatedSynonym", "synonym", " RELATED"},
};

uint32_t obo_tag_rank(Slice tag) {
    static const char *const order[] = {
        "id is_anonymous",
        "name",
        "namespace alt_id",
        "def",
        "comment subset",
        "synonym",
        "xref",
        "property_value builtin instance_of",
        "domain",
        "range",
        "holds_over_chain",
        "is_anti_symmetric is_cyclic is_reflexive is_symmetric is_asymmetric",
        "is_transitive is_functional is_inverse_functional",
        "is_a",
        "intersection_of",
        "union_of",
        "equivalent_to",
        "disjoint_from",
        "inverse_of transitive_over equivalent_to_chain",
        "relationship"};
    uint32_t rank = 0;
    while (rank < COUNT_OF(order) && !slice_is_among(tag, order[rank]))
        rank++;
    return rank;
}

static uint64_t iri_key(const Store *store, Expr leaf) {
    return hash_bytes(0, leaf_text(store, leaf), leaf_length(store, leaf));
}

static bool is_called(const Store *store, Expr leaf, const char *iri) {
    return strcmp(leaf_text(store, leaf), iri) == 0;
}

Status obo_writer_open(OboWriter *obo, Writer *writer, const Kb *kb) {
    const Store *store = kb->store;
    *obo = (OboWriter){.writer = writer};
    VEC_EACH (const Axiom, axiom, &kb->axioms) {
        const Expr *parts = expr_operands(store, axiom->expr).at;
        TRY(task_tick(writer->task));
        if (!axiom->live || expr_op(store, axiom->expr) != OP_ANNOTATION_ASSERTION ||
            (parts[0] != EXPR_RDFS_LABEL && !is_called(store, parts[0], OBO_IN_OWL_NS "id")))
            continue;
        TRY(map_put(&writer->arena, parts[0] == EXPR_RDFS_LABEL ? &obo->names : &obo->ids,
                    iri_key(store, parts[1]), parts[2]));
    }
    return STATUS_OK;
}

static bool has_id(const Store *store, Expr expr) {
    return expr >= EXPR_BUILT_IN_COUNT && expr_op(store, expr) < OP_LANGUAGE &&
           expr_naming(store, expr) == NAMING_GIVEN;
}

static bool is_plain_literal(const Store *store, Expr expr) {
    return expr_op(store, expr) == OP_LITERAL && leaf_tag(store, expr) == EXPR_XSD_STRING &&
           leaf_length(store, expr) > 0;
}

static bool all_have_ids(const Store *store, Expr expr, bool or_relationships) {
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (!has_id(store, *operand) && !(or_relationships && expr_op(store, *operand) == OP_SOME &&
                                          all_have_ids(store, *operand, false)))
            return false;
    return true;
}

// The key of {key="value"}, or an empty one if the annotation cannot be written so.
static Slice qualifier_key(const Store *store, Expr annotation) {
    const IdSpan parts = expr_operands(store, annotation);
    const Slice property = leaf_slice(store, parts.at[0]);
    const bool fits = parts.count == 2 && is_plain_literal(store, parts.at[1]) &&
                      (slice_starts_with(property, OBO_IN_OWL_NS) ||
                       slice_equals(property, slice_of(RDFS_NS "comment")));
    return fits ? short_name(property) : slice_of("");
}

static const NoteTag *note_tag(const Store *store, Expr axiom) {
    for (size_t i = 0; i < COUNT_OF(note_tags); i++)
        if (expr_op(store, axiom) == OP_ANNOTATION_ASSERTION &&
            is_called(store, expr_operand(store, axiom, 0), note_tags[i].property) &&
            is_plain_literal(store, expr_operand(store, axiom, 2)))
            return &note_tags[i];
    return NULL;
}

static const char *tag_of_compound(const Store *store, const Form *form) {
    const Expr last = VEC_LAST(&form->operands), first = form->operands.at[0];
    const Op op = expr_op(store, last);
    if (form->op == OP_SUBROLE && expr_op(store, first) == OP_CHAIN)
        return expr_operands(store, first).count == 2 && all_have_ids(store, first, false)
                   ? "holds_over_chain"
                   : NULL;
    if (form->op == OP_SUBCLASS && op == OP_SOME && all_have_ids(store, last, false))
        return "relationship";
    if (form->op == OP_EQUIVALENT_CLASSES && (op == OP_AND || op == OP_OR) &&
        all_have_ids(store, last, op == OP_AND))
        return op == OP_AND ? "intersection_of" : "union_of";
    return NULL;
}

const char *obo_tag(const Store *store, Expr stated) {
    const Expr axiom = expr_unannotated(store, stated);
    const Form form = form_of(store, axiom);
    const IdSpan annotations = expr_annotations(store, stated);
    if (!has_id(store, axiom_subject(store, axiom)))
        return NULL;
    VEC_EACH (const Expr, annotation, &annotations)
        if (qualifier_key(store, *annotation).length == 0)
            return NULL;
    if (form.op == OP_ANNOTATION_ASSERTION)
        return note_tag(store, axiom) ? note_tag(store, axiom)->tag : NULL;
    if (form.operands.count > 2)
        return form.op == OP_ROLE_ASSERTION && all_have_ids(store, axiom, false) ? "relationship"
                                                                                 : NULL;
    return all_have_ids(store, axiom, false) ? logical_tags[form.op]
                                             : tag_of_compound(store, &form);
}

static void write_escaped(Buffer *out, Slice text, const char *special) {
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.at[i];
        if (byte == '\n' || byte == '\\' || strchr(special, byte))
            buffer_char(out, '\\');
        buffer_char(out, (char)(byte == '\n' ? 'n' : byte));
    }
}

// obo:GO_1 is GO:1, and a name in the ontology's own namespace has no prefix.
static void write_id(const OboWriter *obo, Expr leaf) {
    const Writer *writer = obo->writer;
    const Expr known = map_get(&obo->ids, iri_key(writer->store, leaf));
    Slice id = leaf_slice(writer->store, known == ID_NONE ? leaf : known);
    const Slice local = short_name(id), space = {id.at, id.length - local.length};
    const char *bar = memchr(local.at, '_', local.length);
    buffer_char(writer->out, ' ');
    if (known == ID_NONE && slice_equals(space, writer->namespace)) {
        id = local;
    } else if (known == ID_NONE && slice_equals(space, slice_of(OBO_NS)) && bar &&
               !strchr(bar + 1, '_')) {
        buffer_printf(writer->out, "%.*s:", (int)(bar - local.at), local.at);
        id = slice_of(bar + 1);
    }
    write_escaped(writer->out, id, "!{");
}

static bool is_cross_reference(const Store *store, Expr annotation) {
    return is_called(store, expr_operand(store, annotation, 0), OBO_IN_OWL_NS "hasDbXref");
}

static void write_qualifiers(const Writer *writer, IdSpan annotations, bool with_references) {
    const Store *store = writer->store;
    uint32_t count = 0;
    VEC_EACH (const Expr, annotation, &annotations) {
        if (!with_references && is_cross_reference(store, *annotation))
            continue;
        buffer_printf(writer->out, "%s%s=\"", count++ ? ", " : " {",
                      qualifier_key(store, *annotation).at);
        write_escaped(writer->out, leaf_slice(store, expr_operand(store, *annotation, 1)), "\"");
        buffer_char(writer->out, '"');
    }
    buffer_put(writer->out, count ? "}" : "");
}

static void write_note(const Writer *writer, Expr axiom, IdSpan annotations) {
    const Store *store = writer->store;
    const NoteTag *note = note_tag(store, axiom);
    uint32_t references = 0;
    buffer_printf(writer->out, "%s: %s", note->tag, note->after ? "\"" : "");
    write_escaped(writer->out, leaf_slice(store, expr_operand(store, axiom, 2)),
                  note->after ? "\"" : "!{");
    if (note->after) {
        buffer_printf(writer->out, "\"%s [", note->after);
        VEC_EACH (const Expr, annotation, &annotations)
            if (is_cross_reference(store, *annotation)) {
                buffer_put(writer->out, references++ ? ", " : "");
                write_escaped(writer->out, leaf_slice(store, expr_operand(store, *annotation, 1)),
                              ",]\"{");
            }
        buffer_char(writer->out, ']');
    }
    write_qualifiers(writer, annotations, !note->after);
}

// tag: id id {qualifiers} ! the name of the last
static void write_clause(const OboWriter *obo, const char *tag, IdSpan ids, IdSpan annotations) {
    const Writer *writer = obo->writer;
    buffer_printf(writer->out, "%s:%s", tag, ids.count ? "" : " true");
    VEC_EACH (const Expr, id, &ids)
        write_id(obo, *id);
    write_qualifiers(writer, annotations, true);
    const Expr name =
        ids.count ? map_get(&obo->names, iri_key(writer->store, VEC_LAST(&ids))) : ID_NONE;
    if (name != ID_NONE) {
        buffer_put(writer->out, " ! ");
        write_escaped(writer->out, leaf_slice(writer->store, name), "");
    }
}

static IdSpan ids_of(const Store *store, const Expr *expr) {
    return op_is_leaf(expr_op(store, *expr)) ? (IdSpan){expr, 1} : expr_operands(store, *expr);
}

void write_obo_clauses(const OboWriter *obo, Expr stated) {
    const Store *store = obo->writer->store;
    const Expr axiom = expr_unannotated(store, stated);
    const Form form = form_of(store, axiom);
    const Expr *parts = form.operands.at;
    const IdSpan annotations = expr_annotations(store, stated);
    const char *tag = obo_tag(store, stated);
    if (form.op == OP_ANNOTATION_ASSERTION) {
        write_note(obo->writer, axiom, annotations);
    } else if (form.op == OP_ROLE_ASSERTION) {
        write_clause(obo, tag, (IdSpan){(const Expr[]){parts[0], parts[2]}, 2}, annotations);
    } else if (form.op == OP_EQUIVALENT_CLASSES && !op_is_leaf(expr_op(store, parts[1]))) {
        const IdSpan operands = expr_operands(store, parts[1]);
        VEC_EACH (const Expr, operand, &operands) {
            const bool first = operand == operands.at;
            buffer_put(obo->writer->out, first ? "" : "\n");
            write_clause(obo, tag, ids_of(store, operand), first ? annotations : (IdSpan){0});
        }
    } else {
        const bool subject_last =
            form.op == OP_CLASS_ASSERTION || expr_op(store, parts[0]) == OP_CHAIN;
        write_clause(obo, tag,
                     form.operands.count == 1 ? (IdSpan){0} : ids_of(store, &parts[!subject_last]),
                     annotations);
    }
}

void write_obo_stanza_head(const OboWriter *obo, Expr entity) {
    const Op op = expr_op(obo->writer->store, entity);
    buffer_printf(obo->writer->out, "[%s]\nid:",
                  op == OP_CLASS  ? "Term"
                  : op == OP_ROLE ? "Typedef"
                                  : "Instance");
    write_id(obo, entity);
}

void write_owl_axioms(Writer *writer, IdSpan axioms) {
    Buffer text = buffer_new(&writer->arena);
    Printer printer = writer->printer;
    printer.out = &text;
    printer.prefixes = &(Prefixes){0};
    buffer_put(&text, "Ontology(\n");
    print_joined(&printer, axioms, " ", BINDING_ANY);
    buffer_put(&text, "\n)");
    buffer_put(writer->out, "owl-axioms: ");
    write_escaped(writer->out, buffer_slice(&text), "\"!{}");
    if (text.status != STATUS_OK)
        writer->out->status = text.status;
}
