// The exercise on negation normal form. Its working pushes one negation inward at a time:
//
//     ¬¬C ⇝ C      ¬(C ⊓ D) ⇝ ¬C ⊔ ¬D      ¬∃R.C ⇝ ∀R.¬C      ¬≥n+1 R.C ⇝ ≤n R.C
//
// and their duals.
#include "repl/lessons/lesson.h"

enum { MOST_STEPS = 200 };

static const struct {
    Op dual;
    const char *law;
} duals[OP_COUNT] = {
    [OP_TOP] = {OP_BOTTOM, "¬⊤ is ⊥"},
    [OP_BOTTOM] = {OP_TOP, "¬⊥ is ⊤"},
    [OP_NOT] = {OP_NOT, "¬¬ cancels"},
    [OP_AND] = {OP_OR, "De Morgan"},
    [OP_OR] = {OP_AND, "De Morgan"},
    [OP_SOME] = {OP_ALL, "¬∃ is ∀¬"},
    [OP_ALL] = {OP_SOME, "¬∀ is ∃¬"},
    [OP_AT_LEAST] = {OP_AT_MOST, "¬≥n is ≤n−1"},
    [OP_AT_MOST] = {OP_AT_LEAST, "¬≤n is ≥n+1"},
};

// The outermost negation that can go inward, or EXPR_NONE.
static Concept find_redex(const Store *store, Expr expr) {
    const IdSpan operands = expr_operands(store, expr);
    if (expr_op(store, expr) == OP_NOT && duals[expr_op(store, operands.at[0])].law)
        return expr;
    Concept redex = EXPR_NONE;
    for (uint32_t i = 0; i < operands.count && redex == EXPR_NONE; i++)
        redex = find_redex(store, operands.at[i]);
    return redex;
}

static Status dual_of(Call *call, Concept concept, Concept *dual) {
    Store *store = call->session->store;
    const Op op = expr_op(store, concept);
    const IdSpan own = expr_operands(store, concept);
    const bool counts = op == OP_AT_LEAST || op == OP_AT_MOST;
    const uint32_t number = counts ? expr_number(store, concept) : 0;
    Exprs operands = {0};
    if (op == OP_NOT || op_is_leaf(op) || (op == OP_AT_LEAST && number == 0)) {
        *dual = op == OP_NOT ? own.at[0] : op == OP_BOTTOM ? EXPR_TOP : EXPR_BOTTOM;
        return STATUS_OK;
    }
    TRY(ids_append(call->scratch, &operands, own.at, own.count));
    VEC_EACH (Expr, operand, &operands)
        if (!counts && expr_sort(store, *operand) == SORT_CONCEPT)
            TRY(MAKE(store, OP_NOT, operand, *operand));
    return store_make(store, duals[op].dual, number + (op == OP_AT_MOST) - (op == OP_AT_LEAST),
                      operands.at, operands.count, dual);
}

static Status replace(Call *call, Expr from, Expr to, Expr *expr) {
    Store *store = call->session->store;
    const IdSpan own = expr_operands(store, *expr);
    Exprs operands = {0};
    if (*expr == from || expr_sort(store, *expr) != SORT_CONCEPT || own.count == 0) {
        *expr = *expr == from ? to : *expr;
        return STATUS_OK;
    }
    TRY(ids_append(call->scratch, &operands, own.at, own.count));
    VEC_EACH (Expr, operand, &operands)
        TRY(replace(call, from, to, operand));
    return store_make(store, expr_op(store, *expr), expr_number(store, *expr), operands.at,
                      operands.count, expr);
}

static Status read_subject(Call *call, const Posed *posed, Concept *concept) {
    Call reading = call_on_text(call, posed->exercise->subject);
    Phrase phrase;
    TRY(call_phrase(&reading, UNKNOWN_IS_NEW, &phrase));
    return parse_concept(&phrase, concept);
}

Status pose_normal_form(Call *call, Posed *posed) {
    const Store *store = call->session->store;
    Concept concept, redex, dual;
    TRY(read_subject(call, posed, &concept));
    buffer_printf(&posed->working, "    %s\n", posed->exercise->subject);
    for (uint32_t steps = 0; (redex = find_redex(store, concept)) != EXPR_NONE; steps++) {
        const Concept negated = expr_operand(store, redex, 0);
        if (steps == MOST_STEPS)
            return task_fail(call->task, STATUS_BAD_INPUT,
                             "this concept is too large for an exercise");
        TRY(dual_of(call, negated, &dual));
        TRY(replace(call, redex, dual, &concept));
        buffer_put(&posed->working, "  ≡ ");
        TRY(lesson_put_expr(call, concept, &posed->working));
        buffer_printf(&posed->working, "     (%s)\n", duals[expr_op(store, negated)].law);
    }
    return lesson_put_expr(call, concept, &posed->solution);
}

// The inclusion is added to the evidence if it fails.
static Status expect_inclusion(Marking *marking, Concept sub, Concept super, const char *fault) {
    Call *call = marking->call;
    Expr inclusion;
    bool holds = true;
    TRY(MAKE(call->session->store, OP_SUBCLASS, &inclusion, sub, super));
    TRY(marking->remark.length ? STATUS_OK : lesson_entails(call, inclusion, &holds));
    if (holds)
        return STATUS_OK;
    buffer_printf(&marking->remark, "That is in normal form, but it means something else: %s.",
                  fault);
    buffer_put(&marking->evidence, "dl> whynot ");
    return lesson_put_expr(call, inclusion, &marking->evidence);
}

Status mark_normal_form(Marking *marking) {
    Call *call = marking->call;
    const Concept given = marking->given.ids.at[0];
    const Concept redex = find_redex(call->session->store, given);
    Concept asked;
    if (redex != EXPR_NONE) {
        buffer_put(&marking->remark, "In `");
        TRY(lesson_put_expr(call, redex, &marking->remark));
        buffer_put(&marking->remark, "` a negation still stands before more than a name.");
        return STATUS_OK;
    }
    TRY(read_subject(call, marking->posed, &asked));
    for (AxiomId axiom = 0; axiom < call->session->kb->axioms.count; axiom++)
        kb_set_live(call->session->kb, axiom, false);
    TRY(declare_names(call, asked));
    TRY(declare_names(call, given));
    TRY(expect_inclusion(marking, asked, given,
                         "a thing can be in the given concept and not in yours"));
    return expect_inclusion(marking, given, asked,
                            "a thing can be in your concept and not in the given one");
}
