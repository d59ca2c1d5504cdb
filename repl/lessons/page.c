// Showing a page. It always starts from the lesson's own axioms and commands, so it reads the same
// whatever the student tried in between.
#include <stdlib.h>

#include "repl/lessons/lesson.h"

enum { WIDEST_PROSE = 88 };

static uint32_t prose_width(const Call *call) {
    return MIN_OF(call->output->width - 1, WIDEST_PROSE);
}

void lesson_say(Call *call, const char *prose) {
    show_prose(call->text, prose, strlen(prose), prose_width(call));
}

// A reply that is an error is shown like any other: a lesson may want to show one.
static Status run_command(const Showing *showing, const char *lead, const char *line,
                          size_t length) {
    Call *call = showing->call;
    Session *session = call->session;
    Buffer command = buffer_new(call->scratch);
    buffer_printf(&command, "%s%.*s", lead, (int)length, line);
    TRY(command.status);
    text_put(showing->text, STYLE_DIM, LESSON_COMMAND_MARK);
    text_printf(showing->text, STYLE_HEADING, "%s\n", buffer_string(&command));
    const Output output = {showing->text, output_collect, .notice = output_collect,
                           .width = call->output->width};
    const uint32_t typed = session->commands.count;
    const size_t limit = call->task->heap->limit;
    session->guarded = true;
    const ExitStatus status = command_run(session, &output, buffer_string(&command));
    session->guarded = false;
    session->commands.count = typed;
    call->task->heap->limit = limit;
    TRY(task_check(call->task));
    if (status == EXIT_LIMIT)
        return task_fail(call->task, STATUS_GAVE_UP, "the lesson's command \"%s\" reached a limit",
                         buffer_string(&command));
    return STATUS_OK;
}

static Status apply_own_answer(const Showing *showing, unsigned long number) {
    const char *answer =
        number - 1 < showing->answers->count ? showing->answers->at[number - 1] : NULL;
    if (!answer) {
        text_printf(showing->text, STYLE_NOTICE,
                    "(Your answer to page %lu would be applied here.)\n", number);
        return STATUS_OK;
    }
    const ExerciseKind *kind = showing->lesson->pages.at[number - 1].exercise.kind;
    const char *lead = kind && kind->form == &retracted_form ? "retract " : "add ";
    for (size_t length; *answer; answer += length + strspn(answer + length, "; ")) {
        length = answer_part_length(answer);
        TRY(run_command(showing, lead, answer, length));
    }
    return STATUS_OK;
}

static Status run_line(const Showing *showing, const char *line, size_t length) {
    const size_t mark = strlen(OWN_ANSWER_MARK);
    return showing->answers && strncmp(line, OWN_ANSWER_MARK, mark) == 0
               ? apply_own_answer(showing, strtoul(line + mark, NULL, 10))
               : run_command(showing, "", line, length);
}

Status show_script(const Showing *showing, const char *script) {
    const size_t mark = strlen(LESSON_COMMAND_MARK);
    const uint32_t width = prose_width(showing->call);
    const char *prose = script, *line = script;
    for (size_t length; *line; line += length + (line[length] == '\n')) {
        length = strcspn(line, "\n");
        if (strncmp(line, LESSON_COMMAND_MARK, mark) != 0)
            continue;
        show_prose(showing->text, prose, (size_t)(line - prose), width);
        TRY(run_line(showing, line + mark, length - mark));
        prose = line + length + (line[length] == '\n');
    }
    show_prose(showing->text, prose, (size_t)(line - prose), width);
    return STATUS_OK;
}

// The teacher's slip is reported at its place in the lesson.
static Status blame(const Showing *showing, const YamlNode *node, Status status) {
    const Error error = showing->call->task->error;
    YamlFile file = showing->lesson->file;
    file.task = showing->call->task;
    if (status != STATUS_BAD_INPUT || !node)
        return status;
    return yaml_fail(&file, node, "%.700s%s%s", error.message, *error.excerpt ? ", in: " : "",
                     error.excerpt);
}

static Status set_up(const Showing *showing, const Page *page) {
    Call *call = showing->call;
    size_t length;
    if (page->axioms && *page->axioms)
        TRY(blame(showing, page->node ? yaml_find(page->node, "axioms") : NULL,
                  load_text(call->session->kb, call->task, "lesson", page->axioms,
                            strlen(page->axioms))));
    for (const char *line = page->setup; *line; line += length + (line[length] == '\n'))
        TRY(run_command(showing, "", line, length = strcspn(line, "\n")));
    return STATUS_OK;
}

static Status lead_up_to(const Showing *showing, uint32_t page) {
    const Page *pages = showing->lesson->pages.at;
    uint32_t first = page;
    while (first > 0 && !pages[first].axioms)
        first--;
    for (; first < page; first++) {
        TRY(set_up(showing, &pages[first]));
        TRY(show_script(showing, pages[first].text));
    }
    TRY(set_up(showing, &pages[page]));
    text_clear(showing->text);
    return STATUS_OK;
}

static Status show_exercise(const Showing *showing, Posed *posed) {
    const Exercise *exercise = posed->exercise;
    const uint32_t width = prose_width(showing->call);
    Text *text = showing->text;
    if (exercise->subject)
        TRY(blame(showing, exercise->node, exercise->kind->pose(showing->call, posed)));
    text_put(text, STYLE_NOTICE, "Exercise.");
    show_prose(text, exercise->ask, strlen(exercise->ask), width);
    VEC_EACH (const char *, line, &posed->shown)
        text_printf(text, STYLE_PLAIN, "    %s\n", *line);
    for (uint32_t i = 0; i < posed->options.count; i++) {
        text_printf(text, STYLE_NUMBER, "  %u  ", i + 1);
        text_wrap(text, STYLE_PLAIN, posed->options.at[i], width);
        text_end_line(text);
    }
    TRY(posed->solution.status);
    TRY(posed->working.status);
    return posed->reason.status;
}

Status show_page(const Showing *showing, uint32_t page, Arena *arena, Posed *posed) {
    const Lesson *lesson = showing->lesson;
    const Page *shown = &lesson->pages.at[page];
    const Buffer empty = buffer_new(arena);
    Text *text = showing->text;
    *posed = (Posed){&shown->exercise,
                     arena,
                     .shown = shown->exercise.shown,
                     .options = shown->exercise.subject ? (Strings){0} : shown->exercise.options,
                     .solution = empty,
                     .reason = empty,
                     .working = empty};
    posed->page = text;
    TRY(lead_up_to(showing, page));
    if (shown->node)
        text_printf(text, STYLE_DIM, "%s, %u/%u: ", lesson->title, page + 1, lesson->pages.count);
    text_printf(text, STYLE_HEADING, "%s\n\n", shown->title);
    TRY(show_script(showing, shown->text));
    if (*shown->text)
        text_end_line(text);
    TRY(shown->exercise.kind ? show_exercise(showing, posed) : STATUS_OK);
    return text->status;
}

static Status use_page(Call *call, const Session *outer, const Lesson *lesson, uint32_t page,
                       PageUse *use, void *context) {
    static const SettingId kept[] = {SETTING_TIMEOUT, SETTING_MEMORY, SETTING_ASCII};
    Text unseen = text_new(call->scratch, false);
    Posed posed;
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        TRY(session_set(call->session, call->task, kept[i], outer->settings.of[kept[i]].text));
    TRY(show_page(&(Showing){call, lesson, &unseen, NULL}, page, call->scratch, &posed));
    return use(call, &posed, context);
}

Status with_fresh_page(Call *call, const Lesson *lesson, uint32_t page, PageUse *use,
                       void *context) {
    Call apart = *call;
    apart.json = NULL;
    TRY(session_open(call->task->heap, call->session->cancel, &apart.session));
    const Status status = use_page(&apart, call->session, lesson, page, use, context);
    session_close(apart.session);
    call->task->error.culprit = 0; // it names an axiom of the session that is gone
    return status;
}

Status mark_answer(Call *call, const Posed *posed, Marking *marking) {
    const ExerciseKind *kind = posed->exercise->kind;
    *marking = (Marking){call, posed, .remark = buffer_new(call->scratch),
                         .evidence = buffer_new(call->scratch)};
    TRY(kind->form->read(call, posed, &marking->given));
    TRY(kind->mark(marking));
    TRY(marking->evidence.status);
    return marking->remark.status;
}
