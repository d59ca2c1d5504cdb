// The parts of an axiom that a format cannot take as they are: names without an IRI, characters
// that it has no escape for, and lists that are shorter than OWL allows.
#include "core/syntax/write/writer.h"

#define VARIABLE_NS "urn:swrl:var#" // as in Protégé

static bool fits_in_iri(Format format, char byte) {
    return (unsigned char)byte >= ' ' && !strchr(format == FORMAT_FUNCTIONAL   ? "<>\\"
                                                 : format == FORMAT_MANCHESTER ? " <>\\"
                                                 : format == FORMAT_RDF_XML    ? "<>\\\"{}|^`"
                                                                               : " <>\\\"{}|^`",
                                                 byte);
}

// Where a name without an IRI is put; empty if it can stay as it is.
static Slice namespace_for(const Writer *writer, Expr leaf) {
    const Slice name = leaf_slice(writer->store, leaf);
    if (is_absolute_iri(name))
        return slice_of("");
    if (expr_op(writer->store, leaf) == OP_VARIABLE)
        return slice_of(writer->format >= FORMAT_OWL_XML ? VARIABLE_NS : "");
    const bool has_no_spelling =
        writer->format == FORMAT_MANCHESTER &&
        (name_length(name) < name.length || has_unportable_character(name));
    return has_no_spelling && writer->namespace.length == 0 ? slice_of(TYPED_NS)
                                                            : writer->namespace;
}

static Status respell_name(Writer *writer, Expr leaf, Buffer *text) {
    const Slice name = leaf_slice(writer->store, leaf), namespace = namespace_for(writer, leaf);
    const bool variable = expr_op(writer->store, leaf) == OP_VARIABLE,
               minted = namespace.length > 0;
    bool encoded = false;
    buffer_add(text, namespace.at, namespace.length);
    for (size_t i = 0; i < name.length; i++) {
        const char byte = name.at[i];
        const bool fits =
            minted ? fits_in_iri(FORMAT_TURTLE, byte) && !strchr("#%", byte)
                   : writer->format == FORMAT_DL ||
                         (fits_in_iri(writer->format, byte) && (i > 0 || !strchr("=- ", byte)));
        encoded |= !fits;
        if (fits)
            buffer_char(text, byte);
        else
            buffer_printf(text, "%%%02X", (unsigned char)byte);
    }
    while (minted && text->status == STATUS_OK &&
           names_kinds(writer->printer.names, buffer_slice(text)))
        buffer_char(text, '_'); // it must not merge with another name
    if (minted ? !variable : encoded)
        writer_fall_short(writer, minted ? SHORTFALL_NAMED : SHORTFALL_RENAMED, leaf);
    return text->status;
}

// How many bytes at the start the format cannot hold.
static size_t forbidden_length(Format format, Slice text) {
    const unsigned char byte = (unsigned char)*text.at;
    if (!format_is_xml(format))
        return byte == 0 && (format == FORMAT_MANCHESTER || format == FORMAT_FUNCTIONAL);
    if (byte == 0xEF)
        return slice_starts_with(text, "\uFFFE") || slice_starts_with(text, "\uFFFF") ? 3 : 0;
    return byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
}

static Status respell_lexical_form(Writer *writer, Expr literal, Buffer *text) {
    const Slice lexical = leaf_slice(writer->store, literal);
    size_t done = 0;
    for (size_t i = 0; i < lexical.length; i++) {
        const size_t forbidden = forbidden_length(writer->format, slice_from(lexical, i));
        if (forbidden == 0)
            continue;
        buffer_add(text, lexical.at + done, i - done);
        buffer_put(text, "\uFFFD");
        done = i + forbidden;
    }
    buffer_add(text, lexical.at + done, lexical.length - done);
    if (done > 0)
        writer_fall_short(writer, SHORTFALL_CHARACTER, literal);
    if ((writer->format == FORMAT_MANCHESTER || writer->format == FORMAT_FUNCTIONAL) &&
        memchr(lexical.at, '\r', lexical.length))
        writer_fall_short(writer, SHORTFALL_RETURN, literal);
    return text->status;
}

static Status respell_leaf(Writer *writer, Expr leaf, Expr *spelled) {
    Store *store = writer->store;
    const Op op = expr_op(store, leaf);
    Buffer text = buffer_new(&writer->arena);
    if (op == OP_LANGUAGE || expr_naming(store, leaf) != NAMING_GIVEN)
        return STATUS_OK;
    TRY(task_spend(writer->task, leaf_length(store, leaf) / BYTES_PER_TICK));
    Expr tag = EXPR_NONE;
    if (op == OP_LITERAL)
        TRY(respell(writer, leaf_tag(store, leaf), &tag));
    if (expr_op(store, tag) == OP_DATATYPE && !is_built_in(store, tag))
        TRY(VEC_PUSH(&writer->arena, &writer->datatypes, tag));
    TRY(op == OP_LITERAL ? respell_lexical_form(writer, leaf, &text)
                         : respell_name(writer, leaf, &text));
    if (op == OP_LITERAL)
        TRY(store_literal(store, buffer_string(&text), text.length, tag, spelled));
    else if (text.length != leaf_length(store, leaf))
        TRY(store_name(store, op, buffer_string(&text), text.length, spelled));
    arena_release(&writer->arena, text.bytes, text.capacity);
    return STATUS_OK;
}

// ⊓(A) is A, ⊓() is ⊤, and so on.
static Status fill_short_list(Writer *writer, Expr *expr) {
    const Op op = expr_op(writer->store, *expr);
    const IdSpan operands = expr_operands(writer->store, *expr);
    const bool joins = op == OP_AND || op == OP_OR || op == OP_DATA_AND || op == OP_DATA_OR;
    if (operands.count == 1 && (joins || op == OP_CHAIN || op == OP_DATA_RESTRICTION))
        *expr = operands.at[0];
    else if (operands.count == 0 && (op == OP_DATA_OR || op == OP_DATA_ONE_OF))
        return MAKE(writer->store, OP_DATA_NOT, expr, EXPR_RDFS_LITERAL);
    else if (operands.count == 0 && (joins || op == OP_ONE_OF))
        *expr = op == OP_AND ? EXPR_TOP : op == OP_DATA_AND ? EXPR_RDFS_LITERAL : EXPR_BOTTOM;
    return STATUS_OK;
}

static Status respell_operands(Writer *writer, Expr expr, Expr *spelled) {
    const Form form = form_of(writer->store, expr);
    Expr *operands = NULL;
    for (uint32_t i = 0; i < form.operands.count; i++) {
        Expr operand;
        TRY(respell(writer, form.operands.at[i], &operand));
        if (operand != form.operands.at[i] && !operands)
            TRY(NEW_COPY(&writer->arena, operands, form.operands.at, form.operands.count));
        if (operands)
            operands[i] = operand;
    }
    if (operands)
        TRY(store_make(writer->store, form.op, form.number, operands, form.operands.count,
                       spelled));
    const Expr listed = *spelled;
    TRY(writer->format == FORMAT_DL ? STATUS_OK : fill_short_list(writer, spelled));
    if (*spelled != listed)
        writer_fall_short(writer, SHORTFALL_REWORDED, expr);
    return STATUS_OK;
}

Status respell(Writer *writer, Expr expr, Expr *spelled) {
    *spelled = expr;
    if (bitset_has(&writer->holdable, expr))
        return STATUS_OK;
    if (map_get(&writer->respelled, expr) != ID_NONE) {
        *spelled = map_get(&writer->respelled, expr);
        return STATUS_OK;
    }
    TRY(task_tick(writer->task));
    TRY(op_is_leaf(expr_op(writer->store, expr)) ? respell_leaf(writer, expr, spelled)
                                                 : respell_operands(writer, expr, spelled));
    return *spelled == expr ? bitset_add(&writer->arena, &writer->holdable, expr)
                            : map_put(&writer->arena, &writer->respelled, expr, *spelled);
}
