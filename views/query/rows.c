#include "views/query/query.h"

void show_cell(Text *text, const View *view, Expr cell) {
    if (cell)
        show_expr(text, view, cell);
    else
        text_put(text, STYLE_DIM, "-");
}

Status show_query_rows(Text *text, const View *view, Task *task, const Query *query,
                       const Rows *rows, uint32_t shown) {
    Text table = view_text(view);
    const int digits = digit_count(shown);
    text_printf(&table, STYLE_DIM, "%*s", digits, "#");
    VEC_EACH (const Expr, variable, &query->head) {
        text_next_cell(&table);
        text_printf(&table, STYLE_HEADING | STYLE_VERBATIM, "?%s",
                    leaf_text(view->kb->store, *variable));
    }
    text_end_line(&table);
    for (uint32_t row = 0; row < shown; row++) {
        TRY(task_spend(task, rows->width));
        text_printf(&table, STYLE_NUMBER, "%*u", digits, row + 1);
        for (uint32_t column = 0; column < rows->width; column++) {
            text_next_cell(&table);
            show_cell(&table, view, rows->cells.at[(size_t)row * rows->width + column]);
        }
        text_end_line(&table);
    }
    text_add_table(text, &table);
    return STATUS_OK;
}

void json_row(Json *json, const char *key, const Store *store, IdSpan cells) {
    char label[BLANK_LABEL_BYTES];
    json_begin_array(json, key);
    VEC_EACH (const Expr, cell, &cells)
        if (!*cell)
            json_null(json, NULL);
        else if (blank_label(store, *cell, label))
            json_string(json, NULL, label);
        else
            json_leaf(json, NULL, store, *cell);
    json_end_array(json);
}

void json_query_rows(Json *json, const Store *store, const Query *query, const Rows *rows) {
    json_begin_array(json, "variables");
    VEC_EACH (const Expr, variable, &query->head)
        json_string(json, NULL, leaf_text(store, *variable));
    json_end_array(json);
    json_begin_array(json, "rows");
    for (size_t row = 0; row < rows->count; row++)
        json_row(json, NULL, store, (IdSpan){rows->cells.at + row * rows->width, rows->width});
    json_end_array(json);
}

void show_query_counters(Text *text, const QueryResult *result) {
    text_printf(text, STYLE_DIM, "%8s  engine\n", engine_at(result->engine)->name);
#define X(field, description) \
    text_printf(text, STYLE_DIM, "%8ju  %s\n", (uintmax_t)result->counters.field, description);
    QUERY_COUNTERS(X)
#undef X
}

void json_query_counters(Json *json, const char *key, const QueryResult *result) {
    json_begin_object(json, key);
    json_string(json, "engine", engine_at(result->engine)->name);
#define X(field, description) json_count(json, #field, result->counters.field);
    QUERY_COUNTERS(X)
#undef X
    json_end_object(json);
}
