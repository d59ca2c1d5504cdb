// What a student does on a page without saying `answer`: a bare answer, or reaching its goal.
#include "repl/dispatch.h"
#include "repl/lessons/answer.h"

enum { MOST_AXIOMS_NOTICED = 20 };

// What the student has made of the page's axioms.
typedef struct PageEdits {
    Exprs added;
    Ids retracted;
} PageEdits;

static Status find_edits(Call *call, const Playing *playing, PageEdits *edits) {
    const Kb *kb = call->session->kb;
    const Exprs *before = &playing->axioms;
    *edits = (PageEdits){0};
    for (AxiomId axiom = 0; axiom < before->count; axiom++)
        if (before->at[axiom] != EXPR_NONE && kb_find(kb, before->at[axiom]) == AXIOM_NONE)
            TRY(VEC_PUSH(call->scratch, &edits->retracted, axiom));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        TRY(task_spend(call->task, 1 + before->count / 8));
        if (kb_is_logical(kb, axiom) && !ids_contain(before->at, before->count, kb_expr(kb, axiom)))
            TRY(VEC_PUSH(call->scratch, &edits->added, kb_expr(kb, axiom)));
    }
    return STATUS_OK;
}

Status is_pages_derivation(Call *call, const Playing *playing, bool *is) {
    const Walk *detour = call->session->detour;
    PageEdits edits;
    TRY(find_edits(call, playing, &edits));
    *is = edits.added.count + edits.retracted.count == 0 &&
          (detour ? detour->question : EXPR_NONE) == playing->question;
    return STATUS_OK;
}

Status answer_put_axioms(Call *call, IdSpan axioms, Buffer *answer) {
    VEC_EACH (const Expr, axiom, &axioms) {
        buffer_put(answer, answer->length ? "; " : "");
        TRY(lesson_put_expr(call, *axiom, answer));
    }
    return STATUS_OK;
}

Status answer_put_route(Call *call, const Playing *playing, Buffer *answer) {
    Walk *walk;
    bool is_pages;
    TRY(is_pages_derivation(call, playing, &is_pages));
    if (!is_pages)
        return task_fail(
            call->task, STATUS_BAD_INPUT,
            "this is no longer the page's derivation; tutorial --again brings that back");
    TRY(session_walk(call->session, call->task, &walk));
    buffer_printf(answer, "%u", walk->position);
    VEC_EACH (const Move, move, &walk->moves)
        if (move->kind == MOVE_PICK && move->step < walk->position)
            buffer_printf(answer, " %u %u", move->step, move->value);
    return answer->status;
}

// What the student did, as an answer; or none. Of several axioms the latest is also tried alone.
static Status edits_as_answers(Call *call, const Playing *playing, Strings *answers) {
    const AnswerForm *form = open_form(playing);
    Buffer all = buffer_new(call->scratch), latest = all;
    PageEdits edits;
    TRY(find_edits(call, playing, &edits));
    if (form == &added_form && edits.added.count > 1) {
        TRY(answer_put_axioms(call, (IdSpan){&VEC_LAST(&edits.added), 1}, &latest));
        TRY(VEC_PUSH(call->scratch, answers, latest.bytes));
    }
    if (form == &added_form && edits.added.count <= MOST_AXIOMS_NOTICED)
        TRY(answer_put_axioms(call, ids_span(&edits.added), &all));
    for (uint32_t i = 0; form == &retracted_form && i < edits.retracted.count; i++)
        buffer_printf(&all, "%s%u", i ? " " : "", edits.retracted.at[i] + 1);
    TRY(all.status);
    return all.length || form == &route_form ? VEC_PUSH(call->scratch, answers, buffer_string(&all))
                                             : STATUS_OK;
}

static Status try_edits(Call *call, Playing *playing, bool tell_if_not) {
    Strings answers = {0};
    const char *remark = NULL;
    TRY(edits_as_answers(call, playing, &answers));
    VEC_EACH (const char *, answer, &answers) {
        Call reading = call_on_text(call, *answer);
        Judgement judgement = {0};
        TRY(answer_judge(&reading, playing, &judgement));
        remark = remark ? remark : judgement.remark.bytes;
        if (judgement.remark.length > 0)
            continue;
        TRY(answer_note(call, playing, *answer, true));
        return answer_congratulate(call, playing);
    }
    if (remark && tell_if_not) {
        text_put(call->text, STYLE_BAD, "Not yet.");
        lesson_say(call, remark);
        call_hint(call, "undo takes it back. With answer before it, you get the reason in full.");
    }
    return STATUS_OK;
}

// The student's own command has run, so what cannot be judged is passed over.
Status notice_goal(Call *call, Playing *playing, bool tell_if_not) {
    const AnswerForm *form = open_form(playing);
    const Listener listener = call->task->listener;
    if (playing->answered || playing->lesson.is_sheet ||
        (form != &added_form && form != &retracted_form && form != &route_form))
        return STATUS_OK;
    call->task->listener.warning = NULL;
    const Status status = try_edits(call, playing, tell_if_not);
    call->task->listener = listener;
    return status == STATUS_BAD_INPUT || status == STATUS_UNSUPPORTED ? STATUS_OK : status;
}

// A line that looks like a closure is one, so that its slip is reported as such.
static Status is_bare_answer(Call *call, const Playing *playing, bool *is) {
    const AnswerForm *form = open_form(playing);
    const bool is_number = strchr("0123456789", *call->rest) != NULL;
    const bool wants_closure =
        form == &closure_form || form == &closures_form || form == &rule_form;
    const char *arguments;
    Call reading = *call;
    Reply reply = {0};
    *is = false;
    if (!form || form->bareness == BARE_NEVER || line_command(call->line, &arguments))
        return STATUS_OK;
    *is = is_number || (wants_closure && strstr(call->rest, "(x"));
    if (*is || form->bareness == BARE_IF_NUMBER)
        return STATUS_OK;
    TRY(call_drop_full_stop(&reading));
    const Status status =
        *reading.rest ? form->read(&reading, &playing->posed, &reply) : STATUS_BAD_INPUT;
    *is = status == STATUS_OK;
    return status == STATUS_BAD_INPUT ? STATUS_OK : status;
}

Status lesson_dispatch(Call *call) {
    Session *session = call->session;
    const Playing *playing = playing_in(session);
    const uint64_t version = session->kb->version;
    const char *arguments;
    bool is_answer;
    if (session->guarded || !open_form(playing))
        return dispatch_line(call);
    TRY(is_bare_answer(call, playing, &is_answer));
    if (is_answer)
        return run_answer(call);
    const Command *command = line_command(call->line, &arguments);
    TRY(dispatch_line(call));
    if ((command && command->touches_outside) || playing != playing_in(session))
        return STATUS_OK;
    const bool edited = session->kb->version != version;
    if (edited && playing->lesson.is_sheet && !playing->answered)
        call_hint(call, "That is not recorded: only what you give as the answer is.");
    if (open_form(playing) == &route_form
            ? session->last_stepping_command != session->command_number
            : !edited)
        return STATUS_OK;
    return notice_goal(call, playing_in(session),
                       edited && !(command && strcmp(command->name, "undo") == 0));
}
