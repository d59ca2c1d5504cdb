#include "repl/explain/state.h"

static Status report_entailed(Call *call, const View *view, const Question *question) {
    explain_remember(call, question, true);
    if (call->json) {
        json_bool(call->json, "answer", true);
        json_null(call->json, "model");
        json_bool(call->json, "model_checked", false);
    }
    show_finding(call->text, view, question, true);
    text_put(call->text, STYLE_PLAIN, ", so there is no counterexample.\n");
    call_hint(call, "why shows the reason.");
    return STATUS_OK;
}

static void report_model(Call *call, const View *view, const Question *question,
                         const Countermodel *model, bool all) {
    if (call->json) {
        json_bool(call->json, "answer", false);
        json_countermodel(call->json, "model", view, model);
        json_bool(call->json, "model_checked", model->standing == MODEL_CHECKED);
        return;
    }
    show_finding(call->text, view, question, false);
    if (model->claim != question->axiom) {
        text_put(call->text, STYLE_PLAIN, ", since ");
        show_finding(call->text, view, &(Question){model->claim, NULL}, false);
    }
    text_put(call->text, STYLE_PLAIN, ".\n");
    show_claim_parts(call->text, view, model);
    const ModelTree *drawing = all ? &model->whole : &model->relevant;
    const uint32_t rows = call_row_limit(call, drawing->count, all);
    show_countermodel(call->text, view, model, drawing, rows);
    if (rows < model->whole.count) {
        text_put(call->text, STYLE_DIM, "whynot --all shows the whole model, of ");
        text_count(call->text, STYLE_DIM, model->interpretation.size, "element", NULL);
        text_put(call->text, STYLE_DIM, ".\n");
    }
}

Status run_whynot(Call *call) {
    Reasoner *reasoner = call->session->reasoner;
    const bool all = call_take(call, "--all");
    Question question;
    Explanations *state;
    View view;
    Answer answer;
    TRY(explain_take_question(call, &question));
    if (question.query)
        return task_fail(call->task, STATUS_BAD_INPUT, "a row of an answer holds; why explains it");
    TRY(explanations_of(call, &state));
    TRY(call_view(call, &view));
    TRY(question.axiom == EXPR_NONE
            ? reasoner_consistent(reasoner, call->task, &answer)
            : reasoner_entails(reasoner, call->task, (IdSpan){&question.axiom, 1}, &answer));
    bool found = answer.holds == (question.axiom == EXPR_NONE);
    arena_free(&state->model_arena);
    state->model_stamp = (Stamp){0};
    state->hints = (Hints){0};
    if (found)
        TRY(countermodel_find(&state->model_arena, reasoner, call->task, question.axiom,
                              &state->model, &found));
    if (!found)
        return report_entailed(call, &view, &question);
    explain_remember(call, &question, false);
    state->model_stamp = stamp_now(call->session);
    call->complete = answer.complete || state->model.standing == MODEL_CHECKED;
    report_model(call, &view, &question, &state->model, all);
    TRY(call_flush(call));
    TRY(hints_find(&state->model_arena, reasoner, call->task, question.axiom, &state->hints));
    if (call->json)
        json_hints(call->json, "hints", &view, &state->hints);
    show_hints(call->text, &view, &state->hints);
    return STATUS_OK;
}
