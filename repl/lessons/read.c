// Lessons and sheets from their files.
#include <limits.h>
#include <stdlib.h>

#include "repl/bundled.h"
#include "repl/lessons/lesson.h"

// A single text counts as a list of one.
static Status read_texts(Arena *arena, const YamlFile *file, const YamlNode *table, const char *key,
                         Strings *texts) {
    const YamlNode *list = yaml_find(table, key);
    if (!list || list->kind == YAML_TEXT)
        return list ? VEC_PUSH(arena, texts, list->text) : STATUS_OK;
    TRY(yaml_expect(file, list, YAML_LIST));
    VEC_EACH (const YamlNode, item, list) {
        TRY(yaml_expect(file, item, YAML_TEXT));
        TRY(VEC_PUSH(arena, texts, item->text));
    }
    return STATUS_OK;
}

static Status read_kind(Arena *arena, const YamlFile *file, Exercise *exercise) {
    Buffer keys = buffer_new(arena), all_keys = buffer_new(arena);
    uint32_t kinds = 0;
    const ExerciseKind *kind;
    for (size_t i = 0; (kind = exercise_kind_at(i)); i++) {
        buffer_printf(&keys, " %s", kind->key);
        if (yaml_find(exercise->node, kind->key)) {
            exercise->kind = kind;
            kinds++;
        }
    }
    buffer_printf(
        &all_keys,
        "ask hints explain solution options feedback avoid mention exact keep-true keep-false%s",
        buffer_string(&keys));
    TRY(keys.status);
    TRY(all_keys.status);
    TRY(yaml_expect_keys(file, exercise->node, all_keys.bytes));
    if (kinds != 1)
        return yaml_fail(file, exercise->node, "an exercise has exactly one of the keys%s",
                         keys.bytes);
    return yaml_get_text(file, exercise->node, exercise->kind->key, true, &exercise->subject);
}

static Status read_exercise(Arena *arena, const YamlFile *file, const YamlNode *node,
                            Exercise *exercise) {
    exercise->node = node;
    TRY(read_kind(arena, file, exercise));
    TRY(yaml_get_text(file, node, "ask", true, &exercise->ask));
    TRY(yaml_get_text(file, node, "solution", false, &exercise->solution));
    TRY(yaml_get_text(file, node, "explain", false, &exercise->explanation));
    TRY(read_texts(arena, file, node, "hints", &exercise->hints));
    TRY(read_texts(arena, file, node, "options", &exercise->options));
    TRY(read_texts(arena, file, node, "feedback", &exercise->feedback));
    if (exercise->feedback.count && exercise->feedback.count != exercise->options.count)
        return yaml_fail(file, yaml_find(node, "feedback"), "expected one item for each option");
    TRY(yaml_get_flag(file, node, "exact", &exercise->exact));
    TRY(read_texts(arena, file, node, "mention", &exercise->mentioned));
    TRY(read_texts(arena, file, node, "avoid", &exercise->avoided));
    TRY(read_texts(arena, file, node, "keep-true", &exercise->true_after));
    return read_texts(arena, file, node, "keep-false", &exercise->false_after);
}

static Status read_question(Arena *arena, const YamlFile *file, const YamlNode *node,
                            Exercise *exercise) {
    const char *kind;
    *exercise = (Exercise){.node = node, .solution = "", .explanation = ""};
    TRY(yaml_expect_keys(file, node, "kind ask shown options"));
    TRY(yaml_get_text(file, node, "kind", true, &kind));
    if (!(exercise->kind = exercise_kind_find(kind)))
        return yaml_fail(file, yaml_find(node, "kind"), "there is no such kind of exercise");
    TRY(yaml_get_text(file, node, "ask", true, &exercise->ask));
    TRY(read_texts(arena, file, node, "shown", &exercise->shown));
    return read_texts(arena, file, node, "options", &exercise->options);
}

static Status read_practice(const YamlFile *file, const YamlNode *node, Page *page) {
    const char *name;
    TRY(yaml_expect_keys(file, node, "title practice level"));
    TRY(yaml_get_text(file, node, "practice", true, &name));
    for (size_t i = 0; practice_topic_name_at(i); i++)
        if (strcmp(practice_topic_name_at(i), name) == 0)
            page->topic = practice_topic_at(i);
    if (!page->topic)
        return yaml_fail(file, yaml_find(node, "practice"),
                         "there is no such topic; practice lists them");
    page->level = 1;
    if (yaml_find(node, "level"))
        TRY(yaml_get_number(file, node, "level", true, &page->level));
    return page->level >= 1 && page->level <= HARDEST_LEVEL
               ? STATUS_OK
               : yaml_fail(file, yaml_find(node, "level"), "the levels are 1 to %d", HARDEST_LEVEL);
}

static Status read_page(Arena *arena, const Lesson *lesson, const YamlNode *node, Page *page) {
    const YamlFile *file = &lesson->file;
    *page = (Page){.node = node};
    TRY(yaml_expect_keys(file, node,
                         lesson->is_sheet ? "title axioms setup text exercise"
                                          : "title axioms setup text exercise practice level"));
    TRY(yaml_get_text(file, node, "title", true, &page->title));
    if (yaml_find(node, "practice") || yaml_find(node, "level"))
        return read_practice(file, node, page);
    TRY(yaml_get_text(file, node, "text", false, &page->text));
    TRY(yaml_get_text(file, node, "setup", false, &page->setup));
    if (yaml_find(node, "axioms"))
        TRY(yaml_get_text(file, node, "axioms", true, &page->axioms));
    const YamlNode *exercise = yaml_find(node, "exercise");
    if (!exercise)
        return STATUS_OK;
    return (lesson->is_sheet ? read_question : read_exercise)(arena, file, exercise,
                                                              &page->exercise);
}

// Whether a line starts with the format's key.
static bool has_format(const char *text, const char *format) {
    const char *found = strstr(text, format);
    return found && (found == text || found[-1] == '\n') && found[strlen(format)] == ':';
}

static Status read_head(Arena *arena, Task *task, const char *name, const char *text, size_t length,
                        Lesson *lesson) {
    YamlFile *file = &lesson->file;
    if (has_format(text, SUBMISSION_FORMAT))
        return task_fail(task, STATUS_BAD_INPUT, "%s is a submission; mark LESSON %s judges it",
                         name, name);
    if (!lesson->is_sheet) {
        TRY(yaml_read(arena, task, name, text, length, "dlrepl-lesson", LESSON_VERSION, file));
        return yaml_expect_keys(file, &file->root, "dlrepl-lesson title summary pages");
    }
    TRY(yaml_read(arena, task, name, text, length, SHEET_FORMAT, SHEET_VERSION, file));
    TRY(yaml_expect_keys(file, &file->root, SHEET_FORMAT " title student digest pages"));
    TRY(yaml_get_text(file, &file->root, "student", false, &lesson->student));
    return yaml_get_text(file, &file->root, "digest", true, &lesson->digest);
}

Status lesson_read(Arena *arena, Task *task, const char *name, const char *text, size_t length,
                   Lesson *lesson) {
    const YamlFile *file = &lesson->file;
    const YamlNode *pages;
    *lesson = (Lesson){.key = name, .student = "", .is_sheet = has_format(text, SHEET_FORMAT)};
    TRY(read_head(arena, task, name, text, length, lesson));
    TRY(yaml_get_text(file, &file->root, "title", true, &lesson->title));
    TRY(yaml_get_text(file, &file->root, "summary", false, &lesson->summary));
    TRY(yaml_get(file, &file->root, "pages", YAML_LIST, true, &pages));
    if (pages->count == 0)
        return yaml_fail(file, pages, "a lesson needs a page");
    TRY(VEC_RESIZE(arena, &lesson->pages, pages->count));
    for (uint32_t i = 0; i < pages->count; i++)
        TRY(read_page(arena, lesson, &pages->at[i], &lesson->pages.at[i]));
    return STATUS_OK;
}

static Status read_lesson_file(Call *call, Arena *arena, bool last, Lesson *lesson) {
    Buffer text = buffer_new(call->scratch);
    const char *path;
    char real[PATH_MAX];
    TRY(call_path(call, last, &path));
    TRY(load_string(call->task, path, &text));
    TRY(keep_string(arena, path, &path));
    TRY(lesson_read(arena, call->task, path, buffer_string(&text), text.length, lesson));
    return realpath(path, real) ? keep_string(arena, real, &lesson->key) : STATUS_OK;
}

Status call_lesson(Call *call, Arena *arena, bool last, Lesson *lesson) {
    const size_t length =
        last || strchr("\"'", *call->rest) ? strlen(call->rest) : strcspn(call->rest, " \t");
    if (strcspn(call->rest, "./") < length)
        return read_lesson_file(call, arena, last, lesson);
    uint32_t number;
    size_t index;
    if (call_take_number(call, &number))
        index = (size_t)number - 1;
    else
        TRY(call_choice(call, "lesson", lesson_name_at, &index));
    const Bundled *file = bundled_at(BUNDLED_LESSON, index);
    if (!file)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "no lesson has this number; tutorial lists them");
    return lesson_read(arena, call->task, file->name, file->text, file->length, lesson);
}
