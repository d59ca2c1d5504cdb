// `horn`: Definition 21, axiom by axiom.
#include "repl/datalog/commands.h"

typedef struct Violation {
    AxiomId axiom;
    Expr culprit;
    bool by_omega; // the axiom is Horn, but what Ω adds for it is not
} Violation;

typedef struct HornCheck {
    Call *call;
    HornTest test;
    VEC(Violation) violations;
    BitSet broken;
} HornCheck;

static Status examine(HornCheck *check, const Statement *statement, bool by_omega) {
    Violation violation = {statement->origin, EXPR_NONE, by_omega};
    TRY(task_tick(check->call->task));
    TRY(horn_test_statement(&check->test, check->call->task, statement, &violation.culprit));
    if (violation.culprit == EXPR_NONE || bitset_has(&check->broken, violation.axiom))
        return STATUS_OK;
    TRY(bitset_add(check->call->scratch, &check->broken, violation.axiom));
    return VEC_PUSH(check->call->scratch, &check->violations, violation);
}

// The definition is about Ω(KB), and the paper's Ω adds ∀R.C ⊑ ∀S.∀S.C.
static Status examine_omega(HornCheck *check, const Theory *theory, const EngineOptions *options) {
    NormalForm *form;
    TRY(normal_form_new(check->call->scratch, theory->store, options, &form));
    TRY(normal_form_add(form, check->call->task, theory));
    VEC_EACH (const Propagation, propagation, &form->propagations) {
        const AxiomId axiom = form->statements.at[propagation->source].origin;
        TRY(examine(
            check, &(Statement){STATEMENT_SUBCLASS, EXPR_TOP, propagation->added, EXPR_NONE, axiom},
            true));
    }
    return STATUS_OK;
}

static Status find_violations(Call *call, const Theory *theory, HornCheck *check) {
    *check = (HornCheck){.call = call, .test = {.arena = call->scratch, .store = theory->store}};
    VEC_EACH (const Statement, statement, theory)
        TRY(examine(check, statement, false));
    const EngineOptions *options = reasoner_options(call->session->reasoner);
    return options->transitivity == TRANSITIVITY_PAPER ? examine_omega(check, theory, options)
                                                       : STATUS_OK;
}

static void show_violation(Call *call, const View *view, const Violation *violation) {
    Text culprit = text_new(call->scratch, view->ascii);
    show_expr(&culprit, view, violation->culprit);
    if (call->json) {
        json_begin_object(call->json, NULL);
        json_axiom(call->json, "axiom", view, violation->axiom);
        json_text(call->json, "culprit", &culprit);
        json_bool(call->json, "by_transitivity", violation->by_omega);
        json_end_object(call->json);
        return;
    }
    show_axiom_line(call->text, view, violation->axiom);
    text_put(call->text, STYLE_DIM,
             violation->by_omega ? "      Ω adds a choice for it: " : "      a choice in ");
    text_append(call->text, &culprit);
    text_end_line(call->text);
}

static void show_verdict(Call *call, uint32_t count) {
    if (call->json) {
        json_bool(call->json, "answer", count == 0);
    } else if (count == 0) {
        text_put(call->text, STYLE_GOOD, "Horn");
        text_put(call->text, STYLE_PLAIN, ": no axiom needs reasoning by cases.\n");
    } else {
        text_put(call->text, STYLE_BAD, "Not Horn");
        text_put(call->text, STYLE_PLAIN, ", because of ");
        text_count(call->text, STYLE_PLAIN, count, "axiom", NULL);
        text_put(call->text, STYLE_PLAIN, ":\n");
    }
}

Status run_horn(Call *call) {
    const bool all = call_take(call, "--all");
    const Translation *translation;
    View view;
    TRY(call_end(call));
    TRY(call_view(call, &view));
    TRY(call_program_source(call, &translation));
    HornCheck check;
    TRY(find_violations(call, &translation->theory, &check));
    const uint32_t count = check.violations.count, shown = call_row_limit(call, count, all);
    show_verdict(call, count);
    if (call->json)
        json_begin_array(call->json, "axioms");
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_spend(call->task, 16));
        show_violation(call, &view, &check.violations.at[i]);
    }
    if (call->json)
        json_end_array(call->json);
    call_note_cut(call, shown, count);
    return STATUS_OK;
}

Status call_require_horn(Call *call, const Theory *theory, const char *advice) {
    enum { SHOWN = 8 };
    HornCheck check;
    View view;
    TRY(find_violations(call, theory, &check));
    if (check.violations.count == 0)
        return STATUS_OK;
    TRY(call_view(call, &view));
    Text text = view_text(&view);
    text_printf(&text, STYLE_PLAIN, "the program is not Horn; %s.\nIt takes cases because of:\n",
                advice);
    for (uint32_t i = 0; i < MIN_OF(check.violations.count, SHOWN); i++)
        show_axiom_line(&text, &view, check.violations.at[i].axiom);
    if (check.violations.count > SHOWN)
        text_printf(&text, STYLE_PLAIN, "and %u more, which `horn` lists.\n",
                    check.violations.count - SHOWN);
    Buffer message = buffer_new(call->scratch);
    text_plain(&text, &message);
    TRY(message.status);
    return task_fail(call->task, STATUS_BAD_INPUT, "%.*s", (int)message.length - 1, message.bytes);
}
