// The scores as a table, as JSON and as CSV.
#include "repl/lessons/marks.h"
#include "views/query/query.h"

enum { LONGEST_SHOWN = 200 };

void show_scores(Call *call, const Results *results) {
    static const struct {
        const char *sign;
        Style style;
    } signs[] = {{"-", STYLE_DIM}, {"0", STYLE_BAD}, {"1", STYLE_GOOD}, {"?", STYLE_NOTICE}};
    Text table = text_new(call->scratch, call->text->ascii);
    static const char *const headings[] = {"file", "student", "score"};
    for (size_t i = 0; i < COUNT_OF(headings); i++) {
        text_put(&table, STYLE_HEADING, headings[i]);
        text_next_cell(&table);
    }
    VEC_EACH (const Marked, marked, &results->at->exercises)
        text_printf(&table, STYLE_HEADING, "%*sp%u",
                    marked == results->at->exercises.at ? 0 : 3 - digit_count(marked->page + 1), "",
                    marked->page + 1);
    VEC_EACH (const Result, result, results) {
        text_end_line(&table);
        text_put(&table, STYLE_VERBATIM, result->file);
        text_next_cell(&table);
        text_printf(&table, STYLE_VERBATIM, "%.*s", (int)strcspn(result->student, "\n"),
                    result->student);
        text_next_cell(&table);
        text_printf(&table, STYLE_PLAIN, result->unread ? "unread" : "%u/%u", result->score,
                    result->exercises.count);
        text_next_cell(&table);
        VEC_EACH (const Marked, marked, &result->exercises)
            text_printf(&table, signs[marked->outcome].style, "%*s",
                        marked == result->exercises.at ? 1 + digit_count(marked->page + 1) : 4,
                        signs[marked->outcome].sign);
    }
    text_end_line(&table);
    text_add_table(call->text, &table);
    VEC_EACH (const Result, result, results)
        if (*result->note)
            text_printf(call->text, STYLE_NOTICE | STYLE_VERBATIM, "%s: %s\n", result->file,
                        result->note);
}

// Of a single submission, also what is wrong with it.
void show_score_remarks(Call *call, const Result *result) {
    VEC_EACH (const Marked, marked, &result->exercises) {
        if (!*marked->remark)
            continue;
        text_printf(call->text, STYLE_HEADING, "Page %u: ", marked->page + 1);
        text_printf(call->text, STYLE_VERBATIM, "%.*s\n  ", LONGEST_SHOWN, marked->answer);
        lesson_say(call, marked->remark);
    }
}

void json_scores(Json *json, const Results *results) {
    static const char *const outcomes[] = {"blank", "wrong", "right", "undecided"};
    json_begin_array(json, "results");
    VEC_EACH (const Result, result, results) {
        json_begin_object(json, NULL);
        json_string(json, "file", result->file);
        json_string(json, "student", result->student);
        json_count(json, "score", result->score);
        json_count(json, "out_of", result->exercises.count);
        if (*result->note)
            json_string(json, result->unread ? "error" : "note", result->note);
        json_begin_array(json, "exercises");
        VEC_EACH (const Marked, marked, &result->exercises) {
            json_begin_object(json, NULL);
            json_count(json, "page", marked->page + 1);
            json_string(json, "outcome", outcomes[marked->outcome]);
            json_string(json, "remark", marked->remark);
            json_end_object(json);
        }
        json_end_array(json);
        json_end_object(json);
    }
    json_end_array(json);
}

static void put_cell(const char *cell, Buffer *csv) {
    if (*cell)
        csv_add_cell(csv, cell, strlen(cell));
}

Status write_scores_csv(Call *call, const char *path, const Results *results) {
    static const char *const points[] = {"", "0", "1", "?"};
    Buffer csv = buffer_new(call->scratch);
    buffer_put(&csv, "file,student,score,out_of");
    VEC_EACH (const Marked, marked, &results->at->exercises)
        buffer_printf(&csv, ",page %u", marked->page + 1);
    buffer_put(&csv, ",note\n");
    VEC_EACH (const Result, result, results) {
        TRY(result->unread ? STATUS_OK
                           : call_protect_file(call, path, result->file, "a submission"));
        put_cell(result->file, &csv);
        buffer_char(&csv, ',');
        put_cell(result->student, &csv);
        buffer_printf(&csv, ",%u,%u,", result->score, result->exercises.count);
        VEC_EACH (const Marked, marked, &result->exercises)
            buffer_printf(&csv, "%s,", points[marked->outcome]);
        put_cell(result->note, &csv);
        buffer_char(&csv, '\n');
    }
    TRY(csv.status);
    if (strcmp(path, "-") == 0 && call->json)
        json_string(call->json, "csv", csv.bytes);
    if (strcmp(path, "-") == 0)
        text_put(call->text, STYLE_VERBATIM, csv.bytes);
    return strcmp(path, "-") == 0 ? STATUS_OK : file_replace(call->task, path, &csv);
}
