#include "core/syntax/write/writer.h"

enum { EXAMPLE_BYTES = 200 };

const char *format_name(Format format) {
    static const char *const names[FORMAT_COUNT] = {"DL notation",       "Manchester syntax",
                                                    "functional syntax", "OWL/XML",
                                                    "RDF/XML",           "Turtle",
                                                    "N-Triples",         "OBO"};
    return names[format];
}

void writer_open(Writer *writer, Store *store, Task *task, Format format, const Names *names) {
    *writer = (Writer){.arena = arena_new(task->heap),
                       .store = store,
                       .task = task,
                       .format = format,
                       .step = slice_of("    "),
                       .label_stem = slice_of("genid")};
    writer->printer =
        (Printer){.store = store,
                  .notation = format <= FORMAT_FUNCTIONAL ? (Notation)format : NOTATION_FUNCTIONAL,
                  .names = names,
                  .prefixes = &writer->prefixes,
                  .portable = format != FORMAT_DL,
                  .raw_strings = format != FORMAT_DL,
                  .task = task};
}

void writer_new_line(Writer *writer, uint32_t depth) {
    enum { DEEPEST_INDENTATION = 40 };
    buffer_char(writer->out, '\n');
    buffer_add(writer->out, writer->margin.at, writer->margin.length);
    for (uint32_t level = 0; level < MIN_OF(depth, DEEPEST_INDENTATION); level++)
        buffer_add(writer->out, writer->step.at, writer->step.length);
}

void writer_fall_short(Writer *writer, ShortfallKind kind, Expr expr) {
    Shortfall *shortfall = &writer->shortfalls[kind];
    if (shortfall->count++ == 0)
        shortfall->first = expr;
}

static const struct {
    const char *noun, *problem, *outcome;
} wordings[SHORTFALL_COUNT] = {
    [SHORTFALL_REWORDED] = {"axiom", "has no form for", "said in other words"},
    [SHORTFALL_NAMED] = {"new name", "needs an IRI for", "put into the namespace "},
    [SHORTFALL_COMMENTED] = {"axiom", "cannot state", "kept in comments that only dlrepl reads"},
    [SHORTFALL_RETURN] = {"literal", "has no escape for the carriage returns in",
                          "written raw, which dlrepl reads as line feeds"},
    [SHORTFALL_RENAMED] = {"IRI", "cannot hold some characters of", "percent-encoded"},
    [SHORTFALL_CHARACTER] = {"literal", "cannot hold the control characters in",
                             "replaced by U+FFFD"},
    [SHORTFALL_LEFT_OUT] = {"statement", "cannot hold", "left out"},
};

Status writer_warn(const Writer *writer) {
    Arena arena = arena_new(writer->task->heap);
    Buffer example = buffer_new(&arena);
    Printer printer = {.store = writer->store, .names = writer->printer.names, .out = &example};
    for (ShortfallKind kind = 0; kind < SHORTFALL_COUNT && example.status == STATUS_OK; kind++) {
        const Shortfall *shortfall = &writer->shortfalls[kind];
        if (shortfall->count == 0)
            continue;
        buffer_truncate(&example, 0);
        print_expr(&printer, expr_unannotated(writer->store, shortfall->first));
        const Slice shown = slice_start(buffer_slice(&example), EXAMPLE_BYTES);
        const bool many = shortfall->count > 1;
        task_warn(writer->task, "%s %s %u %s%s (%s%.*s%s): %s%s", format_name(writer->format),
                  wordings[kind].problem, shortfall->count, wordings[kind].noun, many ? "s" : "",
                  many ? "such as " : "", (int)shown.length, shown.at,
                  shown.length < example.length ? "…" : "", wordings[kind].outcome,
                  kind != SHORTFALL_NAMED    ? ""
                  : writer->namespace.length ? writer->namespace.at
                                             : TYPED_NS);
    }
    const Status status = example.status;
    arena_free(&arena);
    return status;
}

bool is_plain_name(Slice name) {
    for (size_t i = 0; i < name.length; i++) {
        const char byte = name.at[i];
        if (!is_ascii_letter(byte) && byte != '_' &&
            !(i > 0 && (is_ascii_digit(byte) || (byte == '-' && i + 1 < name.length))))
            return false;
    }
    return name.length > 0;
}

bool is_built_in(const Store *store, Expr entity) {
    return entity < EXPR_BUILT_IN_COUNT ||
           built_in_kinds(leaf_slice(store, entity)) == op_kind(expr_op(store, entity));
}

static bool is_foreign(const Store *store, const Form *form) {
    switch (form->op) {
    case OP_STRAY_TRIPLE:
    case OP_BROKEN_TRIPLE:
    case OP_DISJUNCTIVE_HEAD:
    case OP_EXISTS_ATOM:
        return true;
    case OP_ANNOTATION_ASSERTION:
        return expr_op(store, form->operands.at[1]) == OP_LITERAL;
    case OP_DISJOINT_UNION:
    case OP_DATATYPE_DEFINITION:
    case OP_DATA_RESTRICTION:
        return !op_is_leaf(expr_op(store, form->operands.at[0]));
    case OP_FACET:
        return !facet_word(store, form->operands.at[0]);
    case OP_BUILTIN_ATOM:
        return form->operands.count == 1;
    default:
        return form->op == OP_CHAIN && form->operands.count == 0;
    }
}

bool is_extension(const Store *store, Expr axiom) {
    const Form form = form_of(store, axiom);
    VEC_EACH (const Expr, operand, &form.operands)
        if (is_extension(store, *operand))
            return true;
    return is_foreign(store, &form);
}

Expr axiom_subject(const Store *store, Expr stated) {
    const Expr axiom = expr_unannotated(store, stated);
    const IdSpan operands = expr_operands(store, axiom);
    switch (expr_op(store, axiom)) {
    case OP_RULE:
        return EXPR_NONE;
    case OP_SUBROLE:
        return operands.at[expr_op(store, operands.at[0]) == OP_CHAIN];
    case OP_CLASS_ASSERTION:
    case OP_ROLE_ASSERTION:
    case OP_NEGATIVE_ROLE_ASSERTION:
    case OP_DATA_ASSERTION:
    case OP_NEGATIVE_DATA_ASSERTION:
    case OP_ANNOTATION_ASSERTION:
        return operands.at[1];
    default:
        return operands.count ? operands.at[0] : EXPR_NONE;
    }
}
