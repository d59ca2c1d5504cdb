#include "views/ontology/ontology.h"

enum { DETAIL_INDENT = 6, STATEMENTS_SHOWN = 6 };

static const char *fidelity_word(const Loss *loss) {
    return loss->fidelity == FIDELITY_WEAKENED ? "weakened" : "ignored";
}

// The transitivity axiom or chain, and the inclusions, that make the role of a loss not simple.
static Status chain_of(const View *view, const Translation *translation, const Loss *loss,
                       Ids *chain) {
    if ((loss->obstacle != OBSTACLE_NON_SIMPLE_ROLE && loss->obstacle != OBSTACLE_NON_SIMPLE_USE) ||
        role_is_simple(translation->roles, loss->role))
        return STATUS_OK;
    return role_why_complex(view->scratch, translation->roles, loss->role, chain);
}

static void show_chain(Text *text, const View *view, Role role, const Ids *chain) {
    text_pad(text, DETAIL_INDENT);
    show_expr(text, view, role);
    text_put(text, STYLE_PLAIN, " is not simple because of\n");
    VEC_EACH (const AxiomId, axiom, chain) {
        text_pad(text, DETAIL_INDENT + 2);
        show_expr(text, view, kb_expr(view->kb, *axiom));
        text_put(text, STYLE_PLAIN, "   ");
        show_source(text, view, *axiom);
        text_end_line(text);
    }
}

static void show_kept(Text *text, const View *view, const Theory *kept) {
    for (uint32_t i = 0; i < MIN_OF(kept->count, STATEMENTS_SHOWN + 1); i++) {
        text_pad(text, DETAIL_INDENT);
        text_put(text, STYLE_DIM, i == 0 ? "kept: " : "      ");
        if (i == STATEMENTS_SHOWN && kept->count > i + 1)
            text_printf(text, STYLE_DIM, "and %u more", kept->count - i);
        else
            show_statement(text, view, &kept->at[i]);
        text_end_line(text);
    }
}

// The full reading keeps the axiom as it is, and the engine draws only some of its consequences.
static void show_use(Text *text, const Loss *loss) {
    text_pad(text, DETAIL_INDENT);
    text_put(text, STYLE_DIM, "kept: ");
    text_put(text, STYLE_PLAIN,
             loss->role != EXPR_NONE                      ? "what it says of direct edges\n"
             : loss->obstacle == OBSTACLE_IRREGULAR_CHAIN ? "what follows without recursion\n"
                                                          : "what follows whatever that means\n");
}

Status show_loss(Text *text, const View *view, const Translation *translation, const Loss *loss) {
    const Theory kept = translation_of_axiom(translation, loss->axiom);
    Ids chain = {0};
    TRY(chain_of(view, translation, loss, &chain));
    show_axiom_line(text, view, loss->axiom);
    text_pad(text, DETAIL_INDENT);
    text_printf(text, STYLE_NOTICE, "%s: %s\n", fidelity_word(loss), obstacle_text(loss->obstacle));
    if (chain.count > 0)
        show_chain(text, view, loss->role, &chain);
    if (translation->reading == READING_SHIQ)
        show_kept(text, view, &kept);
    else if (loss->fidelity == FIDELITY_WEAKENED)
        show_use(text, loss);
    return STATUS_OK;
}

void show_loss_legend(Text *text, const View *view, const Translation *translation) {
    VEC_EACH (const Loss, loss, &translation->losses)
        if (loss->fidelity == FIDELITY_WEAKENED && translation->reading == READING_SHIQ) {
            text_wrap(text, STYLE_DIM,
                      "In what is kept, a part beyond SHIQ is read as just a class name.",
                      view->width);
            text_end_line(text);
            return;
        }
}

Status json_loss(Json *json, const View *view, const Translation *translation, const Loss *loss) {
    const Theory kept = translation_of_axiom(translation, loss->axiom);
    Text line = view_text(view);
    Ids chain = {0};
    TRY(chain_of(view, translation, loss, &chain));
    json_begin_object(json, NULL);
    json_axiom(json, "axiom", view, loss->axiom);
    json_string(json, "treatment", fidelity_word(loss));
    json_string(json, "reason", obstacle_text(loss->obstacle));
    json_begin_array(json, "kept");
    VEC_EACH (const Statement, statement, &kept) {
        text_clear(&line);
        show_statement(&line, view, statement);
        TRY(line.status);
        json_text(json, NULL, &line);
    }
    json_end_array(json);
    json_begin_array(json, "because");
    VEC_EACH (const AxiomId, axiom, &chain)
        json_axiom(json, NULL, view, *axiom);
    json_end_array(json);
    json_end_object(json);
    return STATUS_OK;
}

void json_unmapped(Json *json, const View *view, AxiomId axiom) {
    static const char *const keys[] = {"subject", "predicate", "object"};
    const Store *store = view->kb->store;
    const Expr triple = kb_expr(view->kb, axiom);
    json_begin_object(json, NULL);
    json_axiom(json, "axiom", view, axiom);
    for (uint32_t i = 0; i < COUNT_OF(keys); i++)
        json_leaf(json, keys[i], store, expr_operand(store, triple, i));
    json_bool(json, "malformed", expr_op(store, triple) == OP_BROKEN_TRIPLE);
    json_end_object(json);
}
