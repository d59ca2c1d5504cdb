// assign and submit: a lesson without its solutions, and a student's answers to it.
#include <sys/stat.h>

#include "repl/lessons/lesson.h"

Status call_protect_file(Call *call, const char *path, const char *other, const char *what) {
    struct stat target, source;
    if (stat(path, &target) == 0 && stat(other, &source) == 0 && target.st_ino == source.st_ino &&
        target.st_dev == source.st_dev)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "%s is %s, and would be lost; choose another name", path, what);
    return call_protect_sources(call, path, NULL);
}

typedef struct Sheet {
    Call *call;
    const Lesson *lesson;
    Yaml *yaml;
    uint32_t exercises, varied;
} Sheet;

static void put_texts(Yaml *yaml, const char *key, const Strings *texts) {
    if (texts->count == 0)
        return;
    yaml_begin_list(yaml, key, false);
    VEC_EACH (const char *, text, texts)
        yaml_put_text(yaml, NULL, *text);
    yaml_end_list(yaml);
}

// What the student would see of the exercise, and nothing else.
static Status put_question(Call *call, const Posed *posed, void *context) {
    Yaml *yaml = ((Sheet *)context)->yaml;
    const Exercise *exercise = posed->exercise;
    const char *page = buffer_string(&posed->page->bytes);
    const char *shown = strstr(page, exercise->solution); // the goal may well contain it
    if (exercise->kind->form == &added_form && shown && shown < strstr(page, "Exercise."))
        task_warn(call->task, "the page that asks for %s shows it as well", exercise->solution);
    yaml_begin_table(yaml, "exercise", false);
    yaml_put_text(yaml, "kind", exercise->kind->key);
    yaml_put_text(yaml, "ask", exercise->ask);
    put_texts(yaml, "shown", &posed->shown);
    put_texts(yaml, "options", &posed->options);
    yaml_end_table(yaml);
    return STATUS_OK;
}

static bool is_solved_by(const Exercise *exercise, const char *line, size_t length) {
    const AnswerForm *form = exercise->kind ? exercise->kind->form : NULL;
    const char *verb = form == &added_form ? "add " : "retract ";
    const size_t lead = strncmp(line, verb, strlen(verb)) == 0 ? strlen(verb) : 0;
    return (form == &added_form || (form == &retracted_form && lead > 0)) &&
           lead + strlen(exercise->solution) == length &&
           strncmp(line + lead, exercise->solution, length - lead) == 0;
}

// A lesson often goes on by applying the solution of an earlier page.
static void put_line(const Lesson *lesson, uint32_t page, const char *line, size_t length,
                     Buffer *text) {
    const size_t mark = strlen(LESSON_COMMAND_MARK);
    while (strncmp(line, LESSON_COMMAND_MARK, mark) == 0 && page-- > 0)
        if (is_solved_by(&lesson->pages.at[page].exercise, line + mark, length - mark)) {
            buffer_printf(text, LESSON_COMMAND_MARK OWN_ANSWER_MARK "%u\n", page + 1);
            return;
        }
    buffer_printf(text, "%.*s\n", (int)length, line);
}

static void warn_of_leaks(const Sheet *sheet, uint32_t page, const char *text) {
    for (uint32_t other = 0; other < sheet->lesson->pages.count; other++) {
        const Exercise *exercise = &sheet->lesson->pages.at[other].exercise;
        if (exercise->kind && exercise->kind->form == &added_form && *exercise->solution &&
            strstr(text, exercise->solution))
            task_warn(sheet->call->task, "page %u of the sheet spells out the solution of page %u",
                      page + 1, other + 1);
    }
}

static Status put_page(Sheet *sheet, uint32_t number) {
    const Page *page = &sheet->lesson->pages.at[number];
    Buffer text = buffer_new(sheet->call->scratch);
    size_t length;
    for (const char *line = page->text; *line; line += length + (line[length] == '\n'))
        put_line(sheet->lesson, number, line, length = strcspn(line, "\n"), &text);
    TRY(text.status);
    const char *const fields[][2] = {{"axioms", page->axioms},
                                     {"setup", *page->setup ? page->setup : NULL},
                                     {"text", text.bytes}};
    yaml_begin_table(sheet->yaml, NULL, false);
    yaml_put_text(sheet->yaml, "title", page->title);
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (fields[i][1]) {
            yaml_put_text(sheet->yaml, fields[i][0], fields[i][1]);
            warn_of_leaks(sheet, number, fields[i][1]);
        }
    if (page->exercise.kind)
        TRY(with_fresh_page(sheet->call, sheet->lesson, number, put_question, sheet));
    yaml_end_table(sheet->yaml);
    sheet->exercises += page->exercise.kind != NULL;
    sheet->varied += page->topic || page->exercise.options.count > 1;
    return STATUS_OK;
}

static void put_identity(Yaml *yaml, const Lesson *lesson) {
    yaml_put_text(yaml, "title", lesson->title);
    if (*lesson->student)
        yaml_put_text(yaml, "student", lesson->student);
    yaml_put_text(yaml, "digest", lesson->digest);
}

static Status put_sheet(Yaml *yaml, void *context) {
    Sheet *sheet = context;
    sheet->yaml = yaml;
    put_identity(yaml, sheet->lesson);
    yaml_begin_list(yaml, "pages", false);
    for (uint32_t page = 0; page < sheet->lesson->pages.count; page++)
        TRY(put_page(sheet, page));
    yaml_end_list(yaml);
    return STATUS_OK;
}

Status call_lesson_with_solutions(Call *call, Lesson *lesson) {
    TRY(call_lesson(call, call->scratch, false, lesson));
    if (lesson->is_sheet)
        return task_fail(
            call->task, STATUS_BAD_INPUT,
            "%s is a sheet, which has no solutions; name the lesson that it was made from",
            lesson->file.name);
    return STATUS_OK;
}

static Status take_student(Call *call, const char **student) {
    return call_take(call, "--student") ? call_word(call, "a student's name", student) : STATUS_OK;
}

Status run_assign(Call *call) {
    Buffer contents = buffer_new(call->scratch);
    const char *path, *student = "";
    Lesson lesson;
    Sheet sheet = {call, &lesson, NULL, 0, 0};
    TRY(take_student(call, &student));
    TRY(call_lesson_with_solutions(call, &lesson));
    TRY(take_student(call, &student));
    TRY(call_path(call, false, &path));
    TRY(take_student(call, &student));
    TRY(call_end(call));
    TRY(call_protect_file(call, path, lesson.key, "the lesson"));
    TRY(lesson_vary(call, call->scratch, student, &lesson));
    TRY(yaml_write(call->task, &contents, SHEET_FORMAT, SHEET_VERSION, put_sheet, &sheet));
    if (sheet.exercises == 0)
        return task_fail(call->task, STATUS_BAD_INPUT, "this lesson has no exercise");
    if (*student && sheet.varied == 0)
        task_warn(call->task, "this lesson has no practice page and no choice, so only the name "
                              "differs between students");
    TRY(file_replace(call->task, path, &contents));
    text_printf(call->text, STYLE_VERBATIM, "Wrote %s: ", path);
    text_count(call->text, STYLE_PLAIN, sheet.exercises, "exercise", NULL);
    text_printf(call->text, STYLE_VERBATIM, "%s%s.\n", *student ? " for " : "", student);
    call_hint(call, "A student opens it with tutorial, and hands in the answers with submit.");
    return STATUS_OK;
}

static Status put_submission(Yaml *yaml, void *context) {
    const Playing *playing = context;
    put_identity(yaml, &playing->lesson);
    progress_put_answers(yaml, "answers", &playing->progress);
    return STATUS_OK;
}

Status run_submit(Call *call) {
    Buffer contents = buffer_new(call->scratch), pages = contents;
    const char *path;
    Playing *playing;
    TRY(call_path(call, true, &path));
    TRY(call_end(call));
    TRY(require_lesson(call, &playing));
    if (!playing->lesson.key)
        return task_fail(call->task, STATUS_BAD_INPUT, "practice is not handed in");
    TRY(call_protect_file(call, path, playing->lesson.key, "the sheet"));
    TRY(yaml_write(call->task, &contents, SUBMISSION_FORMAT, SUBMISSION_VERSION, put_submission,
                   playing));
    TRY(file_replace(call->task, path, &contents));
    if (playing->lesson.is_sheet)
        progress_remember(call, &playing->lesson,
                          NULL); // the next user of this account starts afresh
    Lesson as_sheet = playing->lesson;
    as_sheet.is_sheet = true;
    text_printf(call->text, STYLE_VERBATIM, "Wrote %s.", path);
    if (progress_put_lacking(&as_sheet, &playing->progress, &pages) > 0)
        text_printf(call->text, STYLE_NOTICE, " It has no answer for %s.", buffer_string(&pages));
    text_end_line(call->text);
    call_hint(call,
              "You can change answers and submit again until tutorial --stop closes the sheet.");
    return pages.status;
}
