// What the symbols stand for that the user did not write.
#include "views/superposition/parts.h"

bool closure_symbol_is_made_up(const Saturation *saturation, SymbolId id) {
    const ClosureSymbol *symbol = saturation_symbol(saturation, id);
    const Store *store = saturation_form(saturation)->store;
    return symbol->kind == SYMBOL_FUNCTION || symbol->kind == SYMBOL_DEFINITION ||
           (symbol->kind != SYMBOL_EQUALITY && expr_naming(store, symbol->expr) == NAMING_FRESH &&
            leaf_length(store, symbol->expr) > 0);
}

static void put_function_meaning(const Canvas *canvas, const ClosureSymbol *symbol) {
    const NormalForm *form = saturation_form(canvas->saturation);
    const Skolem *skolem = normal_form_skolem(form, symbol->skolem);
    const Concept restriction = form->axioms.at[skolem->axiom].restriction;
    if (skolem->functionality != ID_NONE) {
        text_put(canvas->text, STYLE_PLAIN, "(x) is the one successor along the functional role ");
        canvas_expr(canvas, skolem->role);
        return;
    }
    if (expr_op(form->store, restriction) == OP_SOME)
        text_put(canvas->text, STYLE_PLAIN, "(x) is the successor for ");
    else
        text_printf(canvas->text, STYLE_PLAIN, "(x) is successor %u for ",
                    symbol->skolem - skolem->first + 1);
    canvas_expr(canvas, restriction);
}

void show_symbol_meaning(Text *text, const View *view, const Saturation *saturation, SymbolId id) {
    const Canvas canvas = {text, view, saturation};
    const ClosureSymbol *symbol = saturation_symbol(saturation, id);
    const Store *store = saturation_form(saturation)->store;
    show_closure_symbol(text, view, saturation, id);
    if (symbol->kind == SYMBOL_FUNCTION) {
        put_function_meaning(&canvas, symbol);
    } else if (symbol->kind == SYMBOL_DEFINITION) {
        text_put(text, STYLE_PLAIN, "(x) stands for ");
        canvas_expr(&canvas, symbol->expr);
        text_put(text, STYLE_PLAIN, "(x, ");
        show_closure_symbol(text, view, saturation, symbol->function);
        text_put(text, STYLE_PLAIN, "(x))");
    } else if (leaf_tag(store, symbol->expr) != EXPR_NONE) {
        text_put(text, STYLE_PLAIN, " stands for ");
        canvas_expr(&canvas, leaf_tag(store, symbol->expr));
    } else {
        text_put(text, STYLE_PLAIN,
                 symbol->kind == SYMBOL_CONSTANT ? " is a supposed counterexample"
                                                 : " is a class that nothing is known about");
    }
    text_end_line(text);
}
