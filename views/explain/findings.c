#include "views/explain/explain.h"

void show_conclusion(Text *text, const View *view, const Question *question) {
    if (question->query) {
        VEC_EACH (const Expr, body, &question->query->disjuncts) {
            text_put(text, STYLE_PLAIN, body == question->query->disjuncts.at ? "" : " | ");
            show_expr(text, view, *body);
        }
    } else if (question->axiom == EXPR_NONE) {
        text_put(text, STYLE_BAD, "a contradiction");
    } else {
        show_expr(text, view, question->axiom);
    }
}

void show_finding(Text *text, const View *view, const Question *question, bool holds) {
    const Store *store = view->kb->store;
    const Op op = expr_op(store, question->axiom);
    const IdSpan sides = expr_operands(store, question->axiom);
    if (question->query) {
        text_put(text, STYLE_PLAIN, holds ? "The answer holds" : "The answer does not hold");
    } else if (op == OP_NONE) {
        text_printf(text, STYLE_PLAIN, "The knowledge base is %sconsistent", holds ? "in" : "");
    } else if (op == OP_SUBCLASS && sides.at[1] == EXPR_BOTTOM &&
               asks_for_any_successor(store, sides.at[0])) {
        show_expr(text, view, expr_operand(store, sides.at[0], 0));
        text_printf(text, STYLE_PLAIN, " is %sempty", holds ? "" : "not ");
    } else if (op == OP_SUBCLASS && sides.at[1] == EXPR_BOTTOM) {
        show_expr(text, view, sides.at[0]);
        text_printf(text, STYLE_PLAIN, " is %ssatisfiable", holds ? "un" : "");
    } else {
        show_expr(text, view, question->axiom);
        text_put(text, STYLE_PLAIN, holds ? " follows" : " does not follow");
    }
}
