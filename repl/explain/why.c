// `why`, and the reason that `check` gives for an inconsistency.
#include "repl/explain/state.h"
#include "repl/query/query.h"

static void json_reasons(Call *call, const View *view, const Explanations *state, uint32_t first,
                         uint32_t end) {
    const bool argued = first < end && state->argument_stamp.command_number > 0;
    json_begin_array(call->json, "justifications");
    for (uint32_t i = first; i < end; i++)
        json_axioms(call->json, NULL, view, justifications_at(state->finder, i));
    json_end_array(call->json);
    json_bool(call->json, "proof_checked", argued && state->argument.checked);
    if (argued)
        json_argument(call->json, "proof", view, &state->argument);
}

static Status report_no_reason(Call *call, const View *view, const Explanations *state) {
    const Question *question = justifications_question(state->finder);
    TRY(justifications_are_complete(state->finder, call->task, &call->complete));
    show_finding(call->text, view, question, false);
    text_put(call->text, STYLE_PLAIN, ".\n");
    if (strncmp(call->line, "why not ", strlen("why not ")) == 0)
        text_put(call->text, STYLE_NOTICE,
                 "The word not was read as part of the axiom; the command whynot is one word.\n");
    else if (!question->query)
        call_hint(call, "whynot shows a model in which this is so.");
    return STATUS_OK;
}

static Status stream_the_rest(Call *call, const View *view, Explanations *state) {
    for (bool found = true;; state->justifications_shown++) {
        TRY(call_flush(call));
        if (state->justifications_shown == justifications_count(state->finder))
            TRY(justifications_advance(state->finder, call->task, &found));
        if (!found)
            return justifications_are_complete(state->finder, call->task, &call->complete);
        task_progress(call->task, "finding justifications", state->justifications_shown, 0);
        if (call->json)
            continue;
        const IdSpan axioms = justifications_at(state->finder, state->justifications_shown);
        text_printf(call->text, STYLE_HEADING, "\nJustification %u, ",
                    state->justifications_shown + 1);
        text_count(call->text, STYLE_HEADING, axioms.count, "axiom:", "axioms:");
        text_end_line(call->text);
        VEC_EACH (const AxiomId, axiom, &axioms)
            show_axiom_line(call->text, view, *axiom);
    }
}

static Status explain_all(Call *call, const View *view, Explanations *state) {
    const Status status = stream_the_rest(call, view, state);
    const uint32_t count = justifications_count(state->finder);
    if (call->json) {
        json_involvement(call->json, "involvement", view, state->finder);
    } else if (count > 1) {
        text_printf(call->text, STYLE_PLAIN, "\nThere are %s%u justifications.\n",
                    status == STATUS_OK ? "" : "at least ", count);
        show_involvement(call->text, view, state->finder);
    } else if (status == STATUS_OK) {
        text_put(call->text, STYLE_PLAIN, "This is the only justification.\n");
    }
    return status;
}

// Sets `next` to the justification to show, which is past the last if there is no more.
static Status find_more(Call *call, Explanations *state, uint32_t *next) {
    bool found = true;
    *next = state->justifications_shown;
    if (*next == justifications_count(state->finder))
        TRY(justifications_advance(state->finder, call->task, &found));
    if (found) {
        text_printf(call->text, STYLE_HEADING, "Justification %u:\n", *next + 1);
        return STATUS_OK;
    }
    text_put(call->text, STYLE_PLAIN, "There is no other justification.\n");
    return justifications_are_complete(state->finder, call->task, &call->complete);
}

// An axiom that the engine cannot read may simply have been stated.
static Status report_stated(Call *call, const View *view, AxiomId axiom, bool all) {
    text_put(call->text, STYLE_PLAIN, "This is stated as it is:\n");
    show_axiom_line(call->text, view, axiom);
    call->complete = !all;
    if (!call->json)
        return STATUS_OK;
    json_bool(call->json, "answer", true);
    json_bool(call->json, "proof_checked", false);
    json_begin_array(call->json, "justifications");
    json_axioms(call->json, NULL, view, (IdSpan){&axiom, 1});
    return STATUS_OK;
}

static Status answer_why(Call *call, const Question *question, bool all, bool more) {
    Explanations *state;
    View view;
    uint32_t first = 0;
    TRY(explain_search(call, question, &state));
    TRY(call_view(call, &view));
    const bool follows = justifications_count(state->finder) > 0;
    const AxiomId stated = kb_find(call->session->kb, question->axiom);
    if (!follows && stated != AXIOM_NONE)
        return report_stated(call, &view, stated, all);
    TRY(!follows ? report_no_reason(call, &view, state)
        : more   ? find_more(call, state, &first)
                 : STATUS_OK);
    const bool found = first < justifications_count(state->finder);
    Status status = found ? explain_argue(call, state, first) : STATUS_OK;
    if (found && all && status == STATUS_OK)
        status = explain_all(call, &view, state);
    if (call->json) {
        json_bool(call->json, "answer", follows);
        json_reasons(call, &view, state, first, found ? state->justifications_shown : first);
    }
    if (found && !all && !more && status == STATUS_OK && state->argument.axioms.count > 0 &&
        !argument_is_stated(&state->argument) && state->introductions++ == 0)
        call_hint(call,
                  "Each line of the tree follows from those that hang from it; `help by` lists the "
                  "rules. Next: `why more`, `repair`, `proof N` to open a step, or `enter` to step "
                  "through it.");
    return status;
}

Status explain_why(Call *call, const Question *question) {
    return answer_why(call, question, false, false);
}

Status run_why(Call *call) {
    const bool all = call_take(call, "--all");
    const bool more = !all && strcmp(call->rest, "more") == 0 && call_take(call, "more");
    bool explained = false;
    Question question;
    TRY(all || more ? STATUS_OK : explain_row_facts(call, &explained));
    if (explained)
        return STATUS_OK;
    TRY(explain_take_question(call, &question));
    return answer_why(call, &question, all, more);
}

Status explain_report_faults(Call *call) {
    Explanations *state;
    IdSpan axioms;
    View view;
    TRY(call_view(call, &view));
    if (call->json)
        json_bool(call->json, "consistent", false);
    TRY(explain_justify(call, &(Question){0}, &state, &axioms));
    const Status status = explain_argue(call, state, 0);
    if (call->json)
        json_reasons(call, &view, state, 0, 1);
    return status;
}
