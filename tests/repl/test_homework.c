// A sheet on its way through assign, submit and mark.
#include <stdio.h>
#include <unistd.h>

#include "repl/command.h"
#include "tests/support/support.h"

static Console *teacher(bool json) {
    temp_file("owls.yaml", read_file("tests/samples/lesson-2.yaml"));
    temp_file("sheet-1.yaml", read_file("tests/samples/sheet-1.yaml"));
    temp_file("submission-1.yaml", read_file("tests/samples/submission-1.yaml"));
    temp_file("in/.keep", "");
    ck_assert_int_eq(chdir(temp_path("")), 0);
    return console_open(json);
}

START_TEST(a_sheet_goes_through_assign_submit_and_mark) {
    Console *console = teacher(false);
    ASSERT_CONTAINS(console_run(console, "assign owls.yaml ann.yaml --student ann"), "5 exercises");
    console_run(console, "assign owls.yaml bob.yaml --student bob\nassign owls.yaml all.yaml");
    ASSERT_CONTAINS(
        console_run(console, "tutorial all.yaml\n~Owl(x) | Mouse(g(x)); ~Owl(x) | eats(x, g(x))"),
        "Recorded");
    ASSERT_CONTAINS(console_run(console, "hint"), "no hints");
    ASSERT_CONTAINS(console_run(console, "next\nanswer Mouse ⊑"), "error");
    ASSERT_CONTAINS(console_run(console, "answer Mouse SubClassOf Animal\nnext"),
                    "dl> add Mouse SubClassOf Animal");
    ASSERT_LACKS(console_run(console, "1\nnext\nstep\npick 5\nrun\nanswer"), "Not yet");
    ASSERT_CONTAINS(console_run(console, "tutorial --stop\ntutorial --page 3 all.yaml"),
                    "so far: 1");
    ASSERT_CONTAINS(console_run(console, "submit all.yaml"), "would be lost");
    ASSERT_CONTAINS(console_run(console, "submit in/a.yaml"), "no answer for page 5");
    console_run(console, "tutorial bob.yaml\nsubmit in/b.yaml\ntutorial --stop");
    ASSERT_CONTAINS(console_run(console, "mark owls.yaml in --csv marks.csv"), "3/5");
    ck_assert_str_eq(read_file("marks.csv"),
                     "file,student,score,out_of,page 1,page 2,page 3,page 4,page 5,note\n"
                     "in/a.yaml,,3,5,1,1,0,1,,\n"
                     "in/b.yaml,bob,0,5,,,,,,\n");
    ASSERT_CONTAINS(console_run(console, "mark owls.yaml in/a.yaml"), "That is always true.");
    ck_assert_str_ne(strstr(read_file("ann.yaml"), "pages:"),
                     strstr(read_file("bob.yaml"), "pages:"));
    console_close(console);
}
END_TEST

START_TEST(a_sheet_holds_no_solution) {
    static const char *const secrets[] = {"Mouse ⊑ Animal", "prey",     "choice: ", "always true",
                                          "satisfied",      "solution", "practice"};
    Console *console = teacher(false);
    console_run(console, "assign owls.yaml sheet.yaml");
    for (size_t i = 0; i < COUNT_OF(secrets); i++)
        ASSERT_LACKS(read_file("sheet.yaml"), secrets[i]);
    ASSERT_CONTAINS(console_run(console, "assign owls.yaml owls.yaml"), "would be lost");
    temp_file("leak.yaml", "dlrepl-lesson: 2\ntitle: t\npages:\n- title: p\n  axioms: A ⊑ B\n"
                           "  text: Try B ⊑ C.\n"
                           "  exercise: {ask: a, make-follow: A ⊑ C, solution: B ⊑ C}\n");
    ASSERT_CONTAINS(console_run(console, "assign leak.yaml sheet.yaml"), "shows it as well");
    ASSERT_CONTAINS(console_run(console, "mark sheet.yaml in"), "is a sheet");
    for (size_t i = 0; lesson_name_at(i); i++) {
        char line[128];
        snprintf(line, sizeof line, "assign %s sheet.yaml\ntutorial sheet.yaml", lesson_name_at(i));
        const char *reply = console_run(console, line);
        ASSERT_LACKS(reply, "warning");
        ASSERT_LACKS(reply, "error");
    }
    console_close(console);
}
END_TEST

START_TEST(marking_trusts_nothing_and_runs_nothing) {
    Console *console = teacher(true);
    temp_file("in/forged.yaml",
              "dlrepl-submission: 1\ntitle: Owls at home\nstudent: =1+1\nscore: 5\n"
              "commands: [save made]\nanswers:\n  1: save made\n"
              "  2: \"Mouse ⊑ Owl\\ndl> save made\"\n  3: {right: true}\n  4: 4000000000 9 9\n");
    temp_file("in/notes.txt", "no submission");
    temp_file("in/other.yaml", "dlrepl-submission: 1\ntitle: Cats\nanswers: {}\n");
    const char *reply = console_run(console, "mark owls.yaml in submission-1.yaml");
    ASSERT_CONTAINS(reply,
                    "\"file\":\"in/forged.yaml\",\"student\":\"=1+1\",\"score\":0,\"out_of\":5");
    ASSERT_CONTAINS(reply, "another lesson");
    ASSERT_CONTAINS(reply, "\"student\":\"ann\",\"score\":5,\"out_of\":5,\"exercises\"");
    ASSERT_CONTAINS(console_run(console, "tutorial in/forged.yaml"), "is a submission");
    ck_assert_int_ne(access("made", F_OK), 0);
    ck_assert_int_ne(access(".state", F_OK), 0);
    console_run(console, "mark owls.yaml in --csv marks.csv");
    ASSERT_CONTAINS(read_file("marks.csv"), "'=1+1");
    ASSERT_CONTAINS(console_run(console, "tutorial --page 5 sheet-1.yaml"), "Which type");
    console_close(console);
}
END_TEST

SUITE(repl_homework, a_sheet_goes_through_assign_submit_and_mark, a_sheet_holds_no_solution,
      marking_trusts_nothing_and_runs_nothing)
