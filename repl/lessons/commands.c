// tutorial, and the table of this group.
#include "repl/bundled.h"
#include "repl/lessons/lesson.h"

static Status show_standing_in(Call *call, const Lesson *lesson, Text *table) {
    Buffer pages = buffer_new(call->scratch);
    Progress progress;
    TRY(progress_recall(call, call->scratch, lesson, &progress));
    const uint32_t lacking = progress_put_lacking(lesson, &progress, &pages);
    if (progress.page == lesson->pages.count && lacking == 0)
        text_put(table, STYLE_GOOD, "  done");
    else if (progress.page == lesson->pages.count)
        text_printf(table, STYLE_NOTICE, "  %u open", lacking);
    else if (progress.page > 0)
        text_printf(table, STYLE_NOTICE, "  %u/%u", progress.page + 1, lesson->pages.count);
    return STATUS_OK;
}

static Status list_lessons(Call *call) {
    Text table = text_new(call->scratch, call->text->ascii);
    const Bundled *file;
    for (uint32_t i = 0; (file = bundled_at(BUNDLED_LESSON, i)); i++) {
        Lesson lesson;
        TRY(lesson_read(call->scratch, call->task, file->name, file->text, file->length, &lesson));
        text_printf(&table, STYLE_NUMBER, "%2u", i + 1);
        text_next_cell(&table);
        text_put(&table, STYLE_KEYWORD, file->name);
        text_next_cell(&table);
        text_put(&table, STYLE_PLAIN, lesson.summary);
        TRY(show_standing_in(call, &lesson, &table));
        text_end_line(&table);
    }
    text_add_table(call->text, &table);
    lesson_say(call, "\n`tutorial 1` starts the first. Each takes about ten minutes, and your own "
                     "axioms are put aside meanwhile. `practice` has exercises without end.");
    return STATUS_OK;
}

// After the end, a lesson goes on at the first exercise that is open, or starts over.
static uint32_t page_to_resume(const Lesson *lesson, const Progress *progress) {
    if (progress->page < lesson->pages.count)
        return progress->page;
    for (uint32_t page = 0; page < lesson->pages.count; page++)
        if (progress_lacks(lesson, progress, page))
            return page;
    return 0;
}

static Status choose_lesson(Call *call, Playing *playing) {
    Lesson *lesson = &playing->lesson;
    uint32_t page = 0;
    if (call_take(call, "--page"))
        TRY(call_number(call, "the number of a page", &page));
    TRY(call_lesson(call, &playing->arena, true, lesson));
    TRY(call_end(call));
    if (page > lesson->pages.count)
        return task_fail(call->task, STATUS_BAD_INPUT, "the lesson has pages 1 to %u",
                         lesson->pages.count);
    TRY(lesson->is_sheet ? STATUS_OK : lesson_vary(call, &playing->arena, "", lesson));
    TRY(progress_recall(call, &playing->arena, lesson, &playing->progress));
    playing->progress.page = page ? page - 1 : page_to_resume(lesson, &playing->progress);
    return STATUS_OK;
}

static Status run_tutorial(Call *call) {
    Playing *playing;
    const bool stops = call_take(call, "--stop");
    if (!stops && !call_take(call, "--again"))
        return *call->rest ? playing_begin(call, choose_lesson) : list_lessons(call);
    TRY(call_end(call));
    TRY(require_lesson(call, &playing));
    if (!stops)
        return lesson_turn_to(call, playing, playing->progress.page);
    playing_end(call->session);
    lesson_say(call, "The lesson is closed, and your own axioms are back.");
    return STATUS_OK;
}

// None may be run by a lesson itself.
static const Command commands[] = {
    {"tutorial", "[[--page N] LESSON | FILE | --again | --stop]", "list the lessons, or play one",
     "A lesson is chosen by name, number or YAML file, and goes on where you left it. The file may "
     "be a sheet from assign. Your own axioms and settings are put aside until it ends or --stop "
     "closes it. Every command works "
     "during a lesson; --again shows the page afresh.",
     "tutorial\ntutorial first-steps\ntutorial --stop", COMPLETE_LESSONS, true, run_tutorial},
    {"practice", "[TOPIC [--level N] [--seed N]]", "get fresh exercises on a topic, without end",
     "Without a topic it lists them. The levels are 1 to 3, and the same seed gives the same "
     "exercise. next gives another, "
     "hint at last a worked solution, and tutorial --stop ends.",
     "practice\npractice types --level 2 --seed 7\nhint", COMPLETE_NOTHING, true, run_practice},
    {"next", "", "turn to the lesson's next page",
     "Enter does the same, unless an exercise is open.", "tutorial --page 1 first-steps\nnext",
     COMPLETE_NOTHING, true, run_next},
    {"previous", "", "turn back a page", NULL, "tutorial --page 2 first-steps\nprevious",
     COMPLETE_NOTHING, true, run_previous},
    {"answer", "[ANSWER]", "answer the page's exercise",
     "The page says what form the answer takes, and the word answer can be left out. An answer is "
     "judged by itself, whatever else you did on the page.",
     "tutorial --page 2 first-steps\nanswer yes", COMPLETE_NAMES, true, run_answer},
    {"hint", "", "get the next hint, and at last the worked solution", NULL,
     "tutorial --page 2 first-steps\nhint", COMPLETE_NOTHING, true, run_hint},
    {"assign", "LESSON FILE [--student NAME]", "turn a lesson into a sheet without solutions",
     "A student opens the sheet with tutorial FILE. With --student, its practice pages and the "
     "order of its options are that student's own.",
     "assign first-steps sheet.yaml --student ann", COMPLETE_LESSONS, true, run_assign},
    {"submit", "FILE", "write your answers to the open sheet", NULL,
     "assign first-steps sheet.yaml\ntutorial --page 2 sheet.yaml\nno\nsubmit ann.yaml",
     COMPLETE_FILES, true, run_submit},
    {"mark", "LESSON FILE... [--csv FILE]", "judge submissions, and list the scores",
     "A FILE may be a folder. Each answer is judged afresh against the lesson, for a point an "
     "exercise. "
     "Nothing in a submission is run. --csv writes the table for a spreadsheet.",
     "assign first-steps sheet.yaml\ntutorial --page 2 sheet.yaml\nno\nsubmit ann.yaml\nmark "
     "first-steps ann.yaml",
     COMPLETE_FILES, true, run_mark},
};

const CommandGroup lesson_commands = {"Lessons", commands, COUNT_OF(commands), NULL, 0};
