// answer and hint.
#include "repl/lessons/answer.h"

static Status require_exercise(Call *call, Playing **playing) {
    TRY(require_lesson(call, playing));
    return open_form(*playing)
               ? STATUS_OK
               : task_fail(call->task, STATUS_BAD_INPUT, "this page has no exercise; next goes on");
}

static Status judge_here(Call *call, const Posed *posed, void *context) {
    Judgement *judgement = context;
    Marking marking;
    TRY(mark_answer(call, posed, &marking));
    judgement->remark = marking.remark;
    if (!judgement->evidence)
        return STATUS_OK;
    return show_script(&(Showing){call, judgement->lesson, judgement->evidence, NULL},
                       buffer_string(&marking.evidence));
}

// A derivation is judged where the student made it, and anything else by itself.
Status answer_judge(Call *call, const Playing *playing, Judgement *judgement) {
    bool is_pages;
    judgement->lesson = &playing->lesson;
    judgement->remark = buffer_new(call->scratch);
    if (open_form(playing) != &route_form)
        return with_fresh_page(call, &playing->lesson, playing->progress.page, judge_here,
                               judgement);
    TRY(is_pages_derivation(call, playing, &is_pages));
    if (is_pages)
        return judge_here(call, &playing->posed, judgement);
    buffer_put(&judgement->remark,
               "This is no longer the page's derivation; `tutorial --again` brings that back.");
    return judgement->remark.status;
}

static Status note_answer(Playing *playing, const char *answer) {
    return keep_string(&playing->arena, answer,
                       &playing->progress.answers.at[playing->progress.page]);
}

static void hint_at_turning(Call *call, const Playing *playing) {
    if (call->session->attachments[ATTACHMENT_EXPLORER].state)
        call_hint(call, "Press Space to go on.");
    else
        call_hint(call,
                  playing->lesson.key
                      ? "Press Enter to go on."
                      : "Enter gives another, hint shows the working, and tutorial --stop ends.");
}

Status answer_congratulate(Call *call, Playing *playing) {
    const Posed *posed = &playing->posed;
    const char *explanation = posed->exercise->explanation;
    TRY(bitset_add(&playing->arena, &playing->progress.solved, playing->progress.page));
    playing->answered = true;
    progress_remember(call, &playing->lesson, &playing->progress);
    text_put(call->text, STYLE_GOOD, "Right.");
    lesson_say(call, *explanation ? explanation : buffer_string(&posed->reason));
    hint_at_turning(call, playing);
    return STATUS_OK;
}

// So that the student can look at the result. An axiom that has gone already cannot be read.
static Status take_effect(Call *call, const Playing *playing) {
    const AnswerForm *form = open_form(playing);
    Reply reply = {0};
    if (form != &added_form && form != &retracted_form)
        return STATUS_OK;
    const Status status = form->read(call, &playing->posed, &reply);
    TRY(status == STATUS_BAD_INPUT ? STATUS_OK : status);
    if (status != STATUS_OK || (form == &added_form && reply.ids.count == 1 &&
                                kb_find(call->session->kb, reply.ids.at[0]) != AXIOM_NONE))
        return STATUS_OK;
    return form == &added_form ? call_edit(call, (IdSpan){0}, ids_span(&reply.ids))
                               : call_edit(call, ids_span(&reply.ids), (IdSpan){0});
}

// Axioms are recorded by their text, since on the sheet they may have other numbers than in the
// lesson.
static Status record(Call *call, Playing *playing) {
    const AnswerForm *form = open_form(playing);
    const bool by_number = form->bareness == BARE_IF_NUMBER;
    Buffer answer = buffer_new(call->scratch);
    const char *typed = call->rest;
    Reply reply = {0};
    TRY(form->read(call, &playing->posed, &reply));
    for (uint32_t i = 0; by_number && i < reply.ids.count; i++)
        reply.ids.at[i] = kb_expr(call->session->kb, reply.ids.at[i]);
    TRY(form == &route_form ? answer_put_route(call, playing, &answer)
        : by_number         ? answer_put_axioms(call, ids_span(&reply.ids), &answer)
                            : STATUS_OK);
    TRY(note_answer(playing, answer.length ? answer.bytes : typed));
    playing->answered = true;
    progress_remember(call, &playing->lesson, &playing->progress);
    text_printf(call->text, STYLE_PLAIN, "Recorded: %s%s\n",
                form == &route_form ? "the derivation up to step " : "",
                playing->progress.answers.at[playing->progress.page]);
    hint_at_turning(call, playing);
    return STATUS_OK;
}

Status call_drop_full_stop(Call *call) {
    const size_t length = strlen(call->line), start = (size_t)(call->rest - call->line);
    if (*call->rest == '\0' || !strchr(".!", call->line[length - 1]))
        return STATUS_OK;
    TRY(allocated((call->line = arena_string(call->scratch, call->line, length - 1)) != NULL));
    call->rest = call->line + start;
    return STATUS_OK;
}

// A lesson can be submitted too, so its answers are noted in the form that `mark` reads.
Status answer_note(Call *call, Playing *playing, const char *typed, bool right) {
    Buffer route = buffer_new(call->scratch);
    if (open_form(playing) != &route_form)
        return note_answer(playing, typed);
    TRY(right ? answer_put_route(call, playing, &route) : STATUS_OK);
    return right ? note_answer(playing, route.bytes) : STATUS_OK;
}

Status run_answer(Call *call) {
    Playing *playing;
    Text evidence = text_new(call->scratch, call->text->ascii);
    Judgement judgement = {.evidence = &evidence};
    TRY(require_exercise(call, &playing));
    TRY(call_drop_full_stop(call));
    if (*call->rest == '\0' && open_form(playing) != &route_form)
        return call_fail(call, "expected %s", open_form(playing)->how);
    if (playing->lesson.is_sheet)
        return record(call, playing);
    Call reading = *call;
    TRY(answer_judge(&reading, playing, &judgement));
    TRY(answer_note(call, playing, call->rest, judgement.remark.length == 0));
    if (judgement.remark.length == 0) {
        TRY(take_effect(call, playing));
        TRY(answer_congratulate(call, playing));
    } else {
        text_put(call->text, STYLE_BAD, "Not yet.");
        lesson_say(call, judgement.remark.bytes);
        text_append(call->text, &evidence);
        call_hint(call, "Try again, or type hint.");
    }
    if (call->json) {
        json_bool(call->json, "answer", judgement.remark.length == 0);
        json_text(call->json, "text", call->text);
    }
    return STATUS_OK;
}

static Status show_working(Call *call, const Posed *posed, void *context) {
    lesson_say(call, buffer_string(&posed->reason));
    return show_script(&(Showing){call, context, call->text, NULL}, buffer_string(&posed->working));
}

Status run_hint(Call *call) {
    Playing *playing;
    TRY(call_end(call));
    TRY(require_exercise(call, &playing));
    const Exercise *exercise = playing->posed.exercise;
    if (playing->lesson.is_sheet)
        return task_fail(call->task, STATUS_BAD_INPUT, "a sheet has no hints and no solutions");
    if (playing->hints_given < exercise->hints.count && !playing->answered) {
        text_put(call->text, STYLE_NOTICE, "Hint.");
        lesson_say(call, exercise->hints.at[playing->hints_given++]);
        return STATUS_OK;
    }
    TRY(with_fresh_page(call, &playing->lesson, playing->progress.page, show_working,
                        &playing->lesson));
    text_put(call->text, STYLE_NOTICE, "Solution. ");
    text_printf(call->text, STYLE_PLAIN, open_form(playing) == &route_form ? "%s\n" : "answer %s\n",
                buffer_string(&playing->posed.solution));
    return STATUS_OK;
}
