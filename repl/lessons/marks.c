// mark. Of a submission only the student's name and the answers count. They are read as answers
// and never as commands, and each is judged in a session of its own.
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "repl/lessons/marks.h"

// So that one answer cannot hold up the rest. Unlike a timeout, it gives the same marks each time.
enum { TICKS_PER_ANSWER = 20000000, LONGEST_ANSWER = 4000, LONGEST_NAME = 200 };

static Status judge_answer(Call *call, const Posed *posed, void *context) {
    Marked *marked = context;
    Call reading = call_on_text(call, marked->answer);
    Marking marking;
    const uint64_t outer_limit = task_narrow(call->task, TICKS_PER_ANSWER);
    const Status status = strlen(marked->answer) > LONGEST_ANSWER
                              ? task_fail(call->task, STATUS_BAD_INPUT, "the answer is too long")
                              : mark_answer(&reading, posed, &marking);
    task_widen(call->task, outer_limit);
    const bool undecided = status == STATUS_OUT_OF_WORK || status == STATUS_GAVE_UP;
    if (status != STATUS_OK && status != STATUS_BAD_INPUT && status != STATUS_UNSUPPORTED &&
        !undecided)
        return status;
    marked->outcome = undecided                                           ? OUTCOME_UNDECIDED
                      : status == STATUS_OK && marking.remark.length == 0 ? OUTCOME_RIGHT
                                                                          : OUTCOME_WRONG;
    marked->remark = status == STATUS_OK            ? buffer_string(&marking.remark)
                     : status == STATUS_OUT_OF_WORK ? status_text(status)
                                                    : call->task->error.message;
    return keep_string(call->scratch, marked->remark, &marked->remark);
}

// Other keys are passed over, whatever they claim.
static Status read_submission(Call *call, const Lesson *lesson, Result *result, YamlFile *file,
                              const YamlNode **answers) {
    Buffer text = buffer_new(call->scratch);
    const char *title;
    struct stat about;
    if (stat(result->file, &about) == 0 && !S_ISREG(about.st_mode))
        return task_fail(call->task, STATUS_BAD_INPUT, "this is no plain file");
    TRY(load_string(call->task, result->file, &text));
    TRY(yaml_read(call->scratch, call->task, result->file, buffer_string(&text), text.length,
                  SUBMISSION_FORMAT, SUBMISSION_VERSION, file));
    TRY(yaml_get_text(file, &file->root, "student", false, &result->student));
    TRY(yaml_get_text(file, &file->root, "title", true, &title));
    if (strcmp(title, lesson->title) != 0)
        return task_fail(call->task, STATUS_BAD_INPUT, "it answers another lesson, \"%.*s\"",
                         LONGEST_NAME, title);
    return yaml_get(file, &file->root, "answers", YAML_TABLE, true, answers);
}

static Status judge_all(Call *call, const Lesson *lesson, const YamlNode *answers, Result *result) {
    VEC_EACH (Marked, marked, &result->exercises) {
        char number[sizeof "4294967295"];
        snprintf(number, sizeof number, "%u", marked->page + 1);
        const YamlNode *answer = yaml_find(answers, number);
        if (!answer || answer->kind != YAML_TEXT || !answer->text[strspn(answer->text, " ")])
            continue;
        marked->answer = answer->text + strspn(answer->text, " ");
        TRY(with_fresh_page(call, lesson, marked->page, judge_answer, marked));
        result->score += marked->outcome == OUTCOME_RIGHT;
        if (marked->outcome == OUTCOME_UNDECIDED)
            result->note = "an answer could not be decided; look at it yourself";
    }
    return STATUS_OK;
}

static Status mark_file(Call *call, const Lesson *original, Result *result) {
    Lesson lesson = *original;
    const YamlNode *answers = NULL;
    YamlFile file;
    for (uint32_t page = 0; page < lesson.pages.count; page++)
        if (page_has_exercise(&lesson.pages.at[page]))
            TRY(VEC_PUSH(call->scratch, &result->exercises, (Marked){page, OUTCOME_BLANK, "", ""}));
    const Status status = read_submission(call, &lesson, result, &file, &answers);
    result->unread = status >= STATUS_BAD_INPUT;
    if (result->unread)
        return keep_string(call->scratch, call->task->error.message, &result->note);
    TRY(status);
    TRY(NEW_COPY(call->scratch, lesson.pages.at, lesson.pages.at, lesson.pages.count));
    TRY(lesson_vary(call, call->scratch, result->student, &lesson));
    const YamlNode *digest = yaml_find(&file.root, "digest");
    if (!digest || digest->kind != YAML_TEXT || strcmp(digest->text, lesson.digest) != 0)
        result->note = "its sheet had other questions than the lesson now gives this student";
    return judge_all(call, &lesson, answers, result);
}

static Status add_file(Call *call, const char *folder, const char *name, Results *results) {
    Buffer path = buffer_new(call->scratch);
    buffer_printf(&path, "%s%s%s", folder, *folder && folder[strlen(folder) - 1] != '/' ? "/" : "",
                  name);
    TRY(path.status);
    return VEC_PUSH(call->scratch, results,
                    (Result){.file = buffer_string(&path), .student = "", .note = ""});
}

static int by_file(const void *a, const void *b) {
    return strcmp(((const Result *)a)->file, ((const Result *)b)->file);
}

static Status add_path(Call *call, const char *path, Results *results) {
    const uint32_t first = results->count;
    DIR *folder = opendir(path);
    Status status = STATUS_OK;
    if (!folder)
        return errno == ENOTDIR ? add_file(call, "", path, results)
                                : task_fail(call->task, STATUS_IO_FAILED, "cannot read %s: %s",
                                            path, strerror(errno));
    for (const struct dirent *entry; status == STATUS_OK && (entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            status = add_file(call, path, entry->d_name, results);
    closedir(folder);
    TRY(status);
    if (results->count == first)
        return task_fail(call->task, STATUS_BAD_INPUT, "the folder %s is empty", path);
    qsort(results->at + first, results->count - first, sizeof *results->at, by_file);
    return STATUS_OK;
}

static void note_repeated_students(Results *results) {
    VEC_EACH (Result, result, results)
        VEC_EACH (const Result, other, results)
            if (other != result && *result->student && !*result->note &&
                strcmp(result->student, other->student) == 0)
                result->note = "another file names the same student";
}

static Status take_arguments(Call *call, Lesson *lesson, Results *results, const char **csv) {
    TRY(call_take(call, "--csv") ? call_path(call, false, csv) : STATUS_OK);
    TRY(call_lesson_with_solutions(call, lesson));
    while (*call->rest || results->count == 0) {
        const bool is_csv = call_take(call, "--csv");
        const char *path;
        TRY(call_path(call, false, is_csv ? csv : &path));
        TRY(is_csv ? STATUS_OK : add_path(call, path, results));
    }
    return *csv ? call_protect_file(call, *csv, lesson->key, "the lesson") : STATUS_OK;
}

Status run_mark(Call *call) {
    Results results = {0};
    const char *csv = NULL;
    Lesson lesson;
    TRY(take_arguments(call, &lesson, &results, &csv));
    const Listener listener = call->task->listener;
    Status status = STATUS_OK;
    call->task->listener.warning = NULL; // about the students' spelling
    for (uint32_t i = 0; i < results.count && status == STATUS_OK; i++) {
        task_progress(call->task, "submissions", i, results.count);
        status = mark_file(call, &lesson, &results.at[i]);
    }
    call->task->listener = listener;
    TRY(status);
    note_repeated_students(&results);
    TRY(csv ? write_scores_csv(call, csv, &results) : STATUS_OK);
    if (call->json)
        json_scores(call->json, &results);
    if (csv && strcmp(csv, "-") == 0)
        return STATUS_OK;
    show_scores(call, &results);
    if (results.count == 1)
        show_score_remarks(call, results.at);
    if (csv)
        text_printf(call->text, STYLE_VERBATIM, "Wrote %s.\n", csv);
    return STATUS_OK;
}
