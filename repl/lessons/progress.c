// How far the student has got in each lesson. Losing this is no reason to stop a lesson, so faults
// here are passed over.
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "repl/lessons/lesson.h"
#include "views/yaml.h"

static const char format[] = "dlrepl-progress";
enum { PROGRESS_VERSION = 2 };

// Each is a table by lesson. Version 1 has only the pages.
typedef enum Part { PART_PAGES, PART_SOLVED, PART_ANSWERS, PART_COUNT } Part;
static const char *const part_keys[PART_COUNT] = {"pages", "solved", "answers"};

typedef struct Record {
    Task task;
    Buffer path, key;
    YamlFile file;
    const YamlNode *parts[PART_COUNT]; // or NULL
    const Lesson *lesson;
    const Progress *progress;
} Record;

static Status read_record(Call *call, const Lesson *lesson, Record *record) {
    Buffer text = buffer_new(call->scratch);
    *record =
        (Record){.task = {.heap = call->task->heap}, .path = text, .key = text, .lesson = lesson};
    buffer_put(&record->key, lesson->key);
    if (lesson->is_sheet)
        buffer_printf(&record->key, " %s %s", lesson->digest, lesson->student);
    TRY(record->key.status);
    if (!state_path("progress.yaml", &record->path))
        return STATUS_IO_FAILED;
    if (access(record->path.bytes, F_OK) != 0)
        return STATUS_OK;
    TRY(load_string(&record->task, record->path.bytes, &text));
    TRY(yaml_read(call->scratch, &record->task, "", buffer_string(&text), text.length, format,
                  PROGRESS_VERSION, &record->file));
    for (Part part = 0; part < PART_COUNT; part++) {
        const YamlNode *table = yaml_find(&record->file.root, part_keys[part]);
        record->parts[part] = table && table->kind == YAML_TABLE ? table : NULL;
    }
    return STATUS_OK;
}

static const YamlNode *find(const Record *record, Part part, YamlKind kind) {
    const YamlNode *node =
        record->parts[part] ? yaml_find(record->parts[part], record->key.bytes) : NULL;
    return node && node->kind == kind ? node : NULL;
}

// From 1 in the file; ID_NONE if the lesson has no such page.
static uint32_t page_at(const Lesson *lesson, const YamlNode *node) {
    const unsigned long number = node->kind == YAML_TEXT ? strtoul(node->text, NULL, 10) : 0;
    return number >= 1 && number <= lesson->pages.count ? (uint32_t)number - 1 : ID_NONE;
}

static Status recall_solved(Arena *arena, const Record *record, Progress *progress) {
    const YamlNode *solved = find(record, PART_SOLVED, YAML_LIST);
    // Version 1 did not tell solved pages from skipped ones.
    for (uint32_t page = 0; !solved && page < progress->page; page++)
        TRY(bitset_add(arena, &progress->solved, page));
    for (uint32_t i = 0; solved && i < solved->count; i++)
        if (page_at(record->lesson, &solved->at[i]) != ID_NONE)
            TRY(bitset_add(arena, &progress->solved, page_at(record->lesson, &solved->at[i])));
    return STATUS_OK;
}

Status progress_recall(Call *call, Arena *arena, const Lesson *lesson, Progress *progress) {
    Record record;
    *progress = (Progress){0};
    TRY(VEC_RESIZE(arena, &progress->answers, lesson->pages.count));
    const Status status = read_record(call, lesson, &record);
    if (status != STATUS_OK)
        return status == STATUS_NO_MEMORY ? status : STATUS_OK;
    const YamlNode *page = find(&record, PART_PAGES, YAML_TEXT);
    const YamlNode *answers = find(&record, PART_ANSWERS, YAML_TABLE);
    progress->page =
        page ? (uint32_t)MIN_OF(strtoul(page->text, NULL, 10), lesson->pages.count) : 0;
    for (uint32_t i = 0; answers && i < answers->count; i += 2) {
        const uint32_t answered = page_at(lesson, &answers->at[i]);
        if (answered != ID_NONE && answers->at[i + 1].kind == YAML_TEXT)
            TRY(keep_string(arena, answers->at[i + 1].text, &progress->answers.at[answered]));
    }
    return recall_solved(arena, &record, progress);
}

// What is nested deeper than any part has it is left out.
static void copy_value(Yaml *yaml, const char *key, const YamlNode *node) {
    const bool is_table = node->kind == YAML_TABLE;
    if (node->kind == YAML_TEXT) {
        yaml_put_text(yaml, key, node->text);
        return;
    }
    (is_table ? yaml_begin_table : yaml_begin_list)(yaml, key, !is_table);
    for (uint32_t i = is_table; i < node->count; i += 1 + is_table)
        if (node->at[i].kind == YAML_TEXT && node->at[i - is_table].kind == YAML_TEXT)
            yaml_put_text(yaml, is_table ? node->at[i - 1].text : NULL, node->at[i].text);
    (is_table ? yaml_end_table : yaml_end_list)(yaml);
}

void progress_put_answers(Yaml *yaml, const char *key, const Progress *progress) {
    yaml_begin_table(yaml, key, false);
    for (uint32_t page = 0; page < progress->answers.count; page++) {
        char number[sizeof "4294967295"];
        snprintf(number, sizeof number, "%u", page + 1);
        if (progress->answers.at[page])
            yaml_put_text(yaml, number, progress->answers.at[page]);
    }
    yaml_end_table(yaml);
}

static void put_own(Yaml *yaml, const Record *record, Part part) {
    if (part == PART_PAGES) {
        yaml_put_number(yaml, record->key.bytes, record->progress->page);
    } else if (part == PART_SOLVED) {
        yaml_begin_list(yaml, record->key.bytes, true);
        for (uint32_t page = 0; page < record->lesson->pages.count; page++)
            if (bitset_has(&record->progress->solved, page))
                yaml_put_number(yaml, NULL, page + 1);
        yaml_end_list(yaml);
    } else if (record->lesson->is_sheet) {
        progress_put_answers(yaml, record->key.bytes, record->progress);
    }
}

static Status put_parts(Yaml *yaml, void *context) {
    const Record *record = context;
    for (Part part = 0; part < PART_COUNT; part++) {
        const YamlNode *table = record->parts[part];
        yaml_begin_table(yaml, part_keys[part], false);
        for (uint32_t i = 0; table && i < table->count; i += 2)
            if (table->at[i].kind == YAML_TEXT && strcmp(table->at[i].text, record->key.bytes) != 0)
                copy_value(yaml, table->at[i].text, &table->at[i + 1]);
        if (record->progress)
            put_own(yaml, record, part);
        yaml_end_table(yaml);
    }
    return STATUS_OK;
}

void progress_remember(Call *call, const Lesson *lesson, const Progress *progress) {
    Record record;
    Buffer text = buffer_new(call->scratch);
    if (!lesson->key)
        return;
    const Status status = read_record(call, lesson, &record);
    record.progress = progress;
    if (status != STATUS_IO_FAILED && status != STATUS_NO_MEMORY &&
        yaml_write(&record.task, &text, format, PROGRESS_VERSION, put_parts, &record) == STATUS_OK)
        (void)file_replace(&record.task, record.path.bytes, &text);
}

bool progress_lacks(const Lesson *lesson, const Progress *progress, uint32_t page) {
    return page_has_exercise(&lesson->pages.at[page]) &&
           (lesson->is_sheet ? !progress->answers.at[page] : !bitset_has(&progress->solved, page));
}

uint32_t progress_put_lacking(const Lesson *lesson, const Progress *progress, Buffer *pages) {
    uint32_t count = 0, listed = 0;
    for (uint32_t page = 0; page < lesson->pages.count; page++)
        count += progress_lacks(lesson, progress, page);
    buffer_put(pages, count == 1 ? "page " : "pages ");
    for (uint32_t page = 0; page < lesson->pages.count; page++)
        if (progress_lacks(lesson, progress, page))
            buffer_printf(pages, "%s%u", listed++ ? ", " : "", page + 1);
    return count;
}
