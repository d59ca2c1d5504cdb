// The W3C's formats for results: SPARQL JSON and TSV, and N-Triples for what CONSTRUCT makes.
#include <stdio.h>

#include "views/query/query.h"

// Labels are local to their documents, so they are made anew.
const char *blank_label(const Store *store, Expr cell, char label[BLANK_LABEL_BYTES]) {
    if (expr_naming(store, cell) != NAMING_ANONYMOUS)
        return NULL;
    snprintf(label, BLANK_LABEL_BYTES, "_:b%u", leaf_index(store, cell));
    return label;
}

// `special` bytes, and control characters, become \u escapes unless a string has a shorter one.
static void add_escaped_leaf(Buffer *out, const Store *store, Expr leaf, const char *special) {
    static const char bytes[] = "\t\n\r\"\\", letters[] = "tnr\"\\";
    const char *text = leaf_text(store, leaf);
    for (uint32_t i = 0; i < leaf_length(store, leaf); i++) {
        const unsigned char byte = (unsigned char)text[i];
        if (byte && !*special && strchr(bytes, byte))
            buffer_printf(out, "\\%c", letters[strchr(bytes, byte) - bytes]);
        else if (byte < ' ' || byte == 0x7F || strchr(special, byte))
            buffer_printf(out, "\\u%04X", byte);
        else
            buffer_char(out, text[i]);
    }
}

static void add_iri(Buffer *out, const Store *store, Expr leaf) {
    buffer_char(out, '<');
    add_escaped_leaf(out, store, leaf, " <>\"{}|^`\\");
    buffer_char(out, '>');
}

static void add_term(Buffer *out, const Store *store, Expr cell) {
    char label[BLANK_LABEL_BYTES];
    if (blank_label(store, cell, label)) {
        buffer_put(out, label);
    } else if (expr_op(store, cell) != OP_LITERAL) {
        add_iri(out, store, cell);
    } else {
        const Expr tag = leaf_tag(store, cell);
        buffer_char(out, '"');
        add_escaped_leaf(out, store, cell, "");
        buffer_char(out, '"');
        if (expr_op(store, tag) == OP_LANGUAGE) {
            buffer_printf(out, "@%s", leaf_text(store, tag));
        } else if (tag != EXPR_XSD_STRING) {
            buffer_put(out, "^^");
            add_iri(out, store, tag);
        }
    }
}

static void add_rows(Buffer *out, const Store *store, const Rows *rows, const char *between,
                     const char *end) {
    for (size_t i = 0; i < (size_t)rows->count * rows->width; i++) {
        if (rows->cells.at[i])
            add_term(out, store, rows->cells.at[i]);
        buffer_put(out, (i + 1) % rows->width ? between : end);
    }
}

void tsv_query_rows(Buffer *tsv, const Store *store, const Query *query, const Rows *rows) {
    if (rows->width == 0)
        buffer_printf(tsv, "?answer\n%s\n", rows->count ? "true" : "false");
    VEC_EACH (const Expr, variable, &query->head)
        buffer_printf(tsv, "?%s%c", leaf_text(store, *variable),
                      variable == &VEC_LAST(&query->head) ? '\n' : '\t');
    add_rows(tsv, store, rows, "\t", "\n");
}

void triples_query_rows(Buffer *out, const Store *store, const Query *query, const Rows *rows) {
    assert(query->head.count == 3 && rows->width == 3);
    (void)query;
    add_rows(out, store, rows, " ", " .\n");
}

static void json_term(Json *json, const char *variable, const Store *store, Expr cell) {
    const bool is_literal = expr_op(store, cell) == OP_LITERAL;
    char label[BLANK_LABEL_BYTES];
    const char *blank = blank_label(store, cell, label);
    json_begin_object(json, variable);
    json_string(json, "type", blank ? "bnode" : is_literal ? "literal" : "uri");
    if (blank)
        json_string(json, "value", blank + strlen("_:"));
    else
        json_leaf(json, "value", store, cell);
    const Expr tag = is_literal ? leaf_tag(store, cell) : EXPR_XSD_STRING;
    if (tag != EXPR_XSD_STRING)
        json_leaf(json, expr_op(store, tag) == OP_LANGUAGE ? "xml:lang" : "datatype", store, tag);
    json_end_object(json);
}

static void json_bindings(Json *json, const Store *store, const Query *query, const Rows *rows) {
    json_begin_object(json, "results");
    json_begin_array(json, "bindings");
    for (size_t row = 0; row < rows->count; row++) {
        const Expr *cells = rows->cells.at + row * rows->width;
        json_begin_object(json, NULL);
        for (uint32_t i = 0; i < rows->width; i++)
            if (cells[i] && span_position(ids_span(&query->head), query->head.at[i]) == i)
                json_term(json, leaf_text(store, query->head.at[i]), store, cells[i]);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

void sparql_json_query_rows(Buffer *out, const Store *store, const Query *query, const Rows *rows) {
    Json json = {.out = *out};
    json_begin_object(&json, NULL);
    json_begin_object(&json, "head");
    if (rows->width > 0)
        json_leaves(&json, "vars", store, ids_span(&query->head));
    json_end_object(&json);
    if (rows->width > 0)
        json_bindings(&json, store, query, rows);
    else
        json_bool(&json, "boolean", rows->count > 0);
    json_end_object(&json);
    *out = json.out;
    buffer_char(out, '\n');
}
