// What a diff found, put to `why`. What was lost is explained by the axioms of the earlier version.
#include "repl/explain/state.h"
#include "repl/mend/mend.h"

static Baseline *current_baseline(const Session *session) {
    const Mending *state = session->attachments[ATTACHMENT_MEND].state;
    return state && state->baseline && stamp_is_current(state->baseline->stamp, session)
               ? state->baseline
               : NULL;
}

static Status argue_then(Call *call, const Baseline *baseline, Justifications *search,
                         bool *found) {
    Argument argument;
    View view;
    TRY(justifications_advance(search, call->task, found));
    if (!*found)
        return STATUS_OK;
    const IdSpan axioms = justifications_at(search, 0);
    TRY(argument_build(call->scratch, baseline->reasoner, call->task,
                       justifications_question(search), axioms, &argument));
    TRY(call_view(call, &view));
    view.kb = baseline->kb;
    view.names = baseline->names;
    text_put(call->text, STYLE_HEADING, "Before, in ");
    text_printf(call->text, STYLE_HEADING | STYLE_VERBATIM, "%s:\n", baseline->path);
    show_argument(call->text, &view, &argument);
    if (!call->json)
        return STATUS_OK;
    json_begin_object(call->json, "before");
    json_begin_array(call->json, "justifications");
    json_axioms(call->json, NULL, &view, axioms);
    json_end_array(call->json);
    json_bool(call->json, "proof_checked", argument.checked);
    json_argument(call->json, "proof", &view, &argument);
    json_end_object(call->json);
    return STATUS_OK;
}

static Status explain_in_baseline(Call *call, Baseline *baseline, Expr axiom) {
    const Reasoner *present = call->session->reasoner;
    Justifications *search;
    bool found;
    reasoner_configure(baseline->reasoner, reasoner_engine(present), reasoner_options(present));
    TRY(justifications_open(baseline->reasoner, call->task, &(Question){.axiom = axiom}, &search));
    const Status status = argue_then(call, baseline, search, &found);
    justifications_close(search);
    return status;
}

// Makes change N the last question.
static Status take_change(Call *call, const Baseline *baseline) {
    const char *start = call->rest;
    uint32_t number;
    if (!call_take(call, "change") || !call_take_number(call, &number) || *call->rest) {
        call->rest = start;
        return STATUS_OK;
    }
    if (!baseline)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "no changes are listed for the present axioms; use diff first");
    if (number < 1 || number > baseline->changes.count)
        return task_fail(call->task, STATUS_BAD_INPUT, "there is no change %u; %u were listed",
                         number, baseline->changes.count);
    explain_remember(call, &(Question){.axiom = baseline->changes.at[number - 1]},
                     number <= baseline->gained);
    return STATUS_OK;
}

Status run_why_of_any_version(Call *call) {
    Baseline *baseline = current_baseline(call->session);
    const LastQuestion *asked = &call->session->question;
    TRY(take_change(call, baseline));
    TRY(run_why(call));
    if (!baseline || asked->entailed || asked->command_number != call->session->command_number)
        return STATUS_OK;
    return explain_in_baseline(call, baseline, asked->axiom);
}
