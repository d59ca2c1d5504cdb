// DL notation and functional syntax, with one axiom a line, and the head that Manchester shares.
#include "core/syntax/write/writer.h"

enum { DECLARATION_LINE_BYTES = 80 };

// What stands around each part of a document's head.
typedef struct Head {
    const char *prefix, *prefix_equals, *ontology, *import, *close;
} Head;

static const Head heads[] = {
    [NOTATION_DL] = {"prefix ", ": ", "ontology", "import ", "\n"},
    [NOTATION_MANCHESTER] = {"Prefix: ", ": ", "Ontology:", "Import: ", "\n"},
    [NOTATION_FUNCTIONAL] = {"Prefix(", ":=", "Ontology(", "Import(", ")\n"},
};

static void write_full_iri(Writer *writer, const char *before, Expr iri) {
    if (iri == EXPR_NONE)
        return;
    buffer_put(writer->out, before);
    add_delimited(writer->out, '<', leaf_slice(writer->store, iri));
}

static void write_prefixes(Writer *writer, const Head *head) {
    VEC_EACH (const Abbreviation, prefix, &writer->prefixes.all) {
        const bool standard = is_standard_iri(prefix->iri),
                   rules = !strcmp(prefix->iri.at, SWRLB_NS);
        if (prefixes_by_iri(&writer->prefixes, prefix->iri) != prefix ||
            (prefix->name.length > 0 && (standard || rules) && head == &heads[NOTATION_DL]))
            continue;
        buffer_printf(writer->out, "%s%s%s", head->prefix, prefix->name.at, head->prefix_equals);
        add_delimited(writer->out, '<', prefix->iri);
        buffer_put(writer->out, head->close);
    }
}

void write_head(Writer *writer, const Ontology *ontology) {
    const Notation notation = writer->printer.notation;
    const Head *head = &heads[notation];
    buffer_put(writer->out,
               notation == NOTATION_DL ? DL_VERSION_MARK DL_VERSION "\n" : EXPORT_MARK);
    write_prefixes(writer, head);
    if (notation != NOTATION_DL || ontology->iri != EXPR_NONE) {
        buffer_put(writer->out, head->ontology);
        write_full_iri(writer, notation == NOTATION_FUNCTIONAL ? "" : " ", ontology->iri);
        write_full_iri(writer, " ", ontology->iri ? ontology->version : EXPR_NONE);
        buffer_char(writer->out, '\n');
    }
    VEC_EACH (const Expr, import, &ontology->imports) {
        write_full_iri(writer, head->import, *import);
        buffer_put(writer->out, head->close);
    }
}

void write_extension(Writer *writer, Expr stated) {
    Printer printer = writer->printer;
    printer.notation = NOTATION_FUNCTIONAL;
    buffer_put(writer->out, EXTENSION_MARK);
    printer.raw_strings = false;
    print_expr(&printer, stated);
    writer_fall_short(writer, SHORTFALL_COMMENTED, stated);
}

// A file in DL notation may hold Manchester style, but no frames.
static Notation notation_for(const Writer *writer, Expr stated) {
    const Form form = form_of(writer->store, stated);
    const Wording *wording = wording_for(form.op, form.operands.count, WORDING_MANCHESTER);
    if (writer->printer.notation != NOTATION_MANCHESTER)
        return writer->printer.notation;
    if (form.op == OP_DECLARATION || op_family(form.op) == OP_ROLE_ASSERTION ||
        op_family(form.op) == OP_NEGATIVE_ROLE_ASSERTION)
        return NOTATION_DL;
    return form.op == OP_RULE || (wording && wording->layout == LAYOUT_HEADED)
               ? NOTATION_FUNCTIONAL
               : NOTATION_MANCHESTER;
}

void write_line(Writer *writer, Expr stated) {
    Printer printer = writer->printer;
    printer.notation = notation_for(writer, stated);
    if (writer->format == FORMAT_FUNCTIONAL &&
        is_extension(writer->store, expr_unannotated(writer->store, stated)))
        write_extension(writer, stated);
    else
        print_expr(&printer, stated);
}

// DL notation takes a name for a class or an individual unless it is told otherwise.
static bool dl_needs_declaration(const Writer *writer, const Ontology *ontology, Expr entity) {
    const Kinds kind = op_kind(expr_op(writer->store, entity));
    const Slice iri = leaf_slice(writer->store, entity);
    if (bitset_has(&ontology->declared, entity) || kind == KIND_INDIVIDUAL)
        return bitset_has(&ontology->declared, entity);
    const Kinds all = names_kinds(writer->printer.names, iri) | built_in_kinds(iri);
    return !is_built_in(writer->store, entity) && (all & KINDS_PREDICATE) != KIND_CLASS;
}

// role r, s, t
static Status write_dl_declarations(Writer *writer, const Ontology *ontology, Op op) {
    Buffer *out = writer->out;
    size_t line_start = out->length;
    VEC_EACH (const Expr, entity, &ontology->entities) {
        TRY(task_tick(writer->task));
        if (op_kind(expr_op(writer->store, *entity)) != op_kind(op) ||
            !dl_needs_declaration(writer, ontology, *entity))
            continue;
        if (out->length > line_start &&
            (out->length - line_start > DECLARATION_LINE_BYTES || *entity < EXPR_BUILT_IN_COUNT)) {
            buffer_char(out, '\n');
            line_start = out->length;
        }
        if (out->length == line_start) {
            print_form(&writer->printer, OP_DECLARATION, (IdSpan){entity, 1});
        } else {
            buffer_put(out, ", ");
            print_expr(&writer->printer, *entity);
        }
    }
    buffer_put(out, out->length > line_start ? "\n" : "");
    return STATUS_OK;
}

static Status write_each(Writer *writer, const char *lead, const Exprs *exprs) {
    VEC_EACH (const Expr, expr, exprs) {
        TRY(writer->out->status);
        buffer_put(writer->out, lead);
        write_line(writer, *expr);
        buffer_char(writer->out, '\n');
    }
    return STATUS_OK;
}

Status write_lines(Writer *writer, const Ontology *ontology) {
    const bool functional = writer->format == FORMAT_FUNCTIONAL;
    write_head(writer, ontology);
    TRY(write_each(writer, functional ? "" : "ontology ", &ontology->annotations));
    for (Op op = OP_CLASS; !functional && op <= OP_INDIVIDUAL; op++)
        TRY(write_dl_declarations(writer, ontology, op));
    VEC_EACH (const Expr, entity, &ontology->entities)
        if (functional && bitset_has(&ontology->declared, *entity)) {
            TRY(task_tick(writer->task));
            print_form(&writer->printer, OP_DECLARATION, (IdSpan){entity, 1});
            buffer_char(writer->out, '\n');
        }
    TRY(write_each(writer, "", &ontology->axioms));
    buffer_put(writer->out, functional ? ")\n" : "");
    return STATUS_OK;
}
