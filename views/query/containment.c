#include "views/query/query.h"

static void show_row(Text *text, const View *view, const Exprs *row) {
    text_put(text, STYLE_PLAIN, row->count > 1 ? "(" : "");
    VEC_EACH (const Expr, cell, row) {
        text_put(text, STYLE_PLAIN, cell == row->at ? "" : ", ");
        show_cell(text, view, *cell);
    }
    text_put(text, STYLE_PLAIN, row->count > 1 ? ")" : "");
}

void show_containment(Text *text, const View *view, const Containment *containment) {
    const bool certain = containment->answer.complete;
    if (containment->answer.holds) {
        text_put(text, STYLE_GOOD, "Yes.");
        text_put(text, STYLE_PLAIN,
                 " Whatever the facts, each answer to the first query is one to the second.\n");
        return;
    }
    text_put(text, certain ? STYLE_BAD : STYLE_NOTICE, certain ? "No." : "Not shown.");
    text_put(text, STYLE_PLAIN, containment->facts.count ? " Add these facts:\n" : "\n");
    VEC_EACH (const Expr, fact, &containment->facts) {
        text_put(text, STYLE_PLAIN, "  ");
        show_expr(text, view, *fact);
        text_end_line(text);
    }
    text_put(text, STYLE_PLAIN, "Then ");
    show_row(text, view, &containment->row);
    text_put(text, STYLE_PLAIN,
             containment->row.count ? " is an answer to the first query, but "
                                    : "the first query holds, but ");
    text_put(text, STYLE_PLAIN,
             !certain                 ? "the same was not found for the second.\n"
             : containment->row.count ? "not a certain answer to the second.\n"
                                      : "the second need not.\n");
}

void json_containment(Json *json, const View *view, const Containment *containment) {
    json_bool(json, "answer", containment->answer.holds);
    if (containment->answer.holds)
        return;
    json_begin_object(json, "counterexample");
    json_begin_array(json, "facts");
    VEC_EACH (const Expr, fact, &containment->facts) {
        Text text = view_text(view);
        show_expr(&text, view, *fact);
        json_text(json, NULL, &text);
    }
    json_end_array(json);
    json_row(json, "row", view->kb->store, ids_span(&containment->row));
    json_end_object(json);
}
