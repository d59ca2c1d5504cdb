// Answering: by `answer`, by a bare answer, or by doing what the page asks for.
#include "repl/dispatch.h"
#include "repl/lessons/lesson.h"

enum { MOST_AXIOMS_NOTICED = 20 };

static const AnswerForm *open_form(const Playing *playing) {
    const Exercise *exercise = playing ? playing->posed.exercise : NULL;
    return exercise && exercise->kind ? exercise->kind->form : NULL;
}

static Status require_exercise(Call *call, Playing **playing) {
    TRY(require_lesson(call, playing));
    return open_form(*playing)
               ? STATUS_OK
               : task_fail(call->task, STATUS_BAD_INPUT, "this page has no exercise; next goes on");
}

// What the student has made of the page's axioms.
typedef struct Deeds {
    Exprs added;
    Ids retracted;
} Deeds;

static Status find_deeds(Call *call, const Playing *playing, Deeds *deeds) {
    const Kb *kb = call->session->kb;
    const Exprs *before = &playing->axioms;
    *deeds = (Deeds){0};
    for (AxiomId axiom = 0; axiom < before->count; axiom++)
        if (before->at[axiom] != EXPR_NONE && kb_find(kb, before->at[axiom]) == AXIOM_NONE)
            TRY(VEC_PUSH(call->scratch, &deeds->retracted, axiom));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        TRY(task_spend(call->task, 1 + before->count / 8));
        if (kb_is_logical(kb, axiom) && !ids_contain(before->at, before->count, kb_expr(kb, axiom)))
            TRY(VEC_PUSH(call->scratch, &deeds->added, kb_expr(kb, axiom)));
    }
    return STATUS_OK;
}

static Status is_pages_derivation(Call *call, const Playing *playing, bool *is) {
    const Walk *detour = call->session->detour;
    Deeds deeds;
    TRY(find_deeds(call, playing, &deeds));
    *is = deeds.added.count + deeds.retracted.count == 0 &&
          (detour ? detour->question : EXPR_NONE) == playing->question;
    return STATUS_OK;
}

typedef struct Judgement {
    const Lesson *lesson;
    Buffer remark;
    Text *evidence; // or NULL
} Judgement;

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
static Status judge(Call *call, const Playing *playing, Judgement *judgement) {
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

static Status congratulate(Call *call, Playing *playing) {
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

static Status put_axioms(Call *call, IdSpan axioms, Buffer *answer) {
    VEC_EACH (const Expr, axiom, &axioms) {
        buffer_put(answer, answer->length ? "; " : "");
        TRY(lesson_put_expr(call, *axiom, answer));
    }
    return STATUS_OK;
}

static Status put_route(Call *call, const Playing *playing, Buffer *answer) {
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
    TRY(form == &route_form ? put_route(call, playing, &answer)
        : by_number         ? put_axioms(call, ids_span(&reply.ids), &answer)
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

static Status drop_full_stop(Call *call) {
    const size_t length = strlen(call->line), start = (size_t)(call->rest - call->line);
    if (*call->rest == '\0' || !strchr(".!", call->line[length - 1]))
        return STATUS_OK;
    TRY(allocated((call->line = arena_string(call->scratch, call->line, length - 1)) != NULL));
    call->rest = call->line + start;
    return STATUS_OK;
}

// A lesson can be submitted too, so its answers are noted in the form that `mark` reads.
static Status note_judged(Call *call, Playing *playing, const char *typed, bool right) {
    Buffer route = buffer_new(call->scratch);
    if (open_form(playing) != &route_form)
        return note_answer(playing, typed);
    TRY(right ? put_route(call, playing, &route) : STATUS_OK);
    return right ? note_answer(playing, route.bytes) : STATUS_OK;
}

Status run_answer(Call *call) {
    Playing *playing;
    Text evidence = text_new(call->scratch, call->text->ascii);
    Judgement judgement = {.evidence = &evidence};
    TRY(require_exercise(call, &playing));
    TRY(drop_full_stop(call));
    if (*call->rest == '\0' && open_form(playing) != &route_form)
        return call_fail(call, "expected %s", open_form(playing)->how);
    if (playing->lesson.is_sheet)
        return record(call, playing);
    Call reading = *call;
    TRY(judge(&reading, playing, &judgement));
    TRY(note_judged(call, playing, call->rest, judgement.remark.length == 0));
    if (judgement.remark.length == 0) {
        TRY(take_effect(call, playing));
        TRY(congratulate(call, playing));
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

// What the student did, as an answer; or none. Of several axioms the latest is also tried alone.
static Status deeds_as_answers(Call *call, const Playing *playing, Strings *answers) {
    const AnswerForm *form = open_form(playing);
    Buffer all = buffer_new(call->scratch), latest = all;
    Deeds deeds;
    TRY(find_deeds(call, playing, &deeds));
    if (form == &added_form && deeds.added.count > 1) {
        TRY(put_axioms(call, (IdSpan){&VEC_LAST(&deeds.added), 1}, &latest));
        TRY(VEC_PUSH(call->scratch, answers, latest.bytes));
    }
    if (form == &added_form && deeds.added.count <= MOST_AXIOMS_NOTICED)
        TRY(put_axioms(call, ids_span(&deeds.added), &all));
    for (uint32_t i = 0; form == &retracted_form && i < deeds.retracted.count; i++)
        buffer_printf(&all, "%s%u", i ? " " : "", deeds.retracted.at[i] + 1);
    TRY(all.status);
    return all.length || form == &route_form ? VEC_PUSH(call->scratch, answers, buffer_string(&all))
                                             : STATUS_OK;
}

static Status try_deeds(Call *call, Playing *playing, bool tell_if_not) {
    Strings answers = {0};
    const char *remark = NULL;
    TRY(deeds_as_answers(call, playing, &answers));
    VEC_EACH (const char *, answer, &answers) {
        Call reading = call_on_text(call, *answer);
        Judgement judgement = {0};
        TRY(judge(&reading, playing, &judgement));
        remark = remark ? remark : judgement.remark.bytes;
        if (judgement.remark.length > 0)
            continue;
        TRY(note_judged(call, playing, *answer, true));
        return congratulate(call, playing);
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
    const Status status = try_deeds(call, playing, tell_if_not);
    call->task->listener = listener;
    return status >= STATUS_GAVE_UP && status <= STATUS_UNSUPPORTED ? STATUS_OK : status;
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
    TRY(drop_full_stop(&reading));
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
