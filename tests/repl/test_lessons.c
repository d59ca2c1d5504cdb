#include <stdio.h>
#include <unistd.h>

#include "repl/command.h"
#include "tests/support/support.h"

// Asks for hints until the solution comes.
static const char *solution_of(Console *console) {
    const char *reply = console_run(console, "hint");
    ASSERT_CONTAINS(reply, "Hint. ");
    while (strncmp(reply, "Hint.", 5) == 0)
        reply = console_run(console, "hint");
    ASSERT_LACKS(reply, "error:");
    ASSERT_CONTAINS(reply, "Solution. ");
    return strstr(reply, "Solution. ") + strlen("Solution. ");
}

// By what the page says of the answer's form; separated by line feeds.
static const char *wrong_answers(const char *page) {
    static const char *const forms[][2] = {{"Type yes or no", "yes\nno"},
                                           {"from 1 to 8", "1\n2\n3\n4\n5\n6\n7\n8\nnone"},
                                           {"of an option", "1\n2\n3\n1 2"},
                                           {"each such literal", "1\n2\n3\n1 2 3"},
                                           {"that lead there", ""},
                                           {"the individuals, or", "none"},
                                           {"Type your axiom", "Unrelated ⊑ Other\n⊤ ⊑ ⊥"},
                                           {"to retract", "1-40"},
                                           {"of its axioms", "1\n1-5"},
                                           {"Type the concept", "¬¬A\nA ⊔ ¬B"},
                                           {"Type the closure", "none\nZ(x)\n□\nZ(x); Z(f(x))"},
                                           {"Type the rule", "Z(x) :- Y(x)\n~Z(x)\nZ(f(x))"}};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (strstr(page, forms[i][0]))
            return forms[i][1];
    ck_abort_msg("no form of answer in %s", page);
}

// Each wrong answer is told why, and then the solution is taken.
static void exercise(Console *console, const char *page) {
    const char *solution = solution_of(console), *wrong = wrong_answers(page);
    uint32_t refused = 0;
    do {
        char line[128];
        const size_t length = strcspn(wrong, "\n");
        snprintf(line, sizeof line, "answer %.*s\n", (int)length, wrong);
        wrong += length + (wrong[length] == '\n');
        if (strcmp(line, solution) == 0)
            continue;
        const char *reply = console_run(console, line);
        if (strstr(reply, "expected the number of an option"))
            continue;
        REQUIRE(strstr(reply, "Not yet. ") && !strstr(reply, "error:") &&
                    !strstr(reply, "not option"),
                "%s\n%s%s", page, line, reply);
        refused++;
    } while (*wrong);
    const char *reply = console_run(console, solution);
    REQUIRE(refused > 0 && strstr(reply, "Right."), "%s\n%s%s", page, solution, reply);
}

// Returns the number of exercises.
static uint32_t play(Console *console, const char *name) {
    char line[128];
    uint32_t exercises = 0;
    snprintf(line, sizeof line, "tutorial %s", name);
    for (const char *page = console_run(console, line); !strstr(page, "You have finished");
         page = console_run(console, "next")) {
        REQUIRE(console_status(console) == EXIT_RAN, "%s: %s", name, page);
        REQUIRE(!strstr(page, "error:") || strstr(page, "Simple roles"), "%s", page);
        if (strstr(page, "Exercise.")) {
            exercises++;
            exercise(console, page);
        }
    }
    return exercises;
}

START_TEST(every_lesson_plays_with_wrong_and_right_answers) {
    Console *console = console_open(false);
    size_t lessons = 0;
    console_run(console, "Mine ⊑ Own\nset notation manchester");
    for (; lesson_name_at(lessons); lessons++)
        ck_assert_uint_ge(play(console, lesson_name_at(lessons)), 4);
    ck_assert_uint_ge(lessons, 12);
    ASSERT_CONTAINS(console_run(console, "axioms"), "Mine SubClassOf Own");
    ASSERT_CONTAINS(console_run(console, "tutorial"), "done");
    ASSERT_LACKS(console_run(console, "tutorial"), " open\n");
    console_close(console);
}
END_TEST

START_TEST(practice_has_an_exercise_for_each_seed_and_level) {
    static const char *const topics[] = {"normal-forms", "clausification", "types",
                                         "eligible",     "inferences",     "decomposition",
                                         "datalog",      "justifications"};
    Console *console = console_open(false);
    for (uint32_t i = 0; i < COUNT_OF(topics) * 3 * test_rounds(2); i++) {
        char line[128];
        snprintf(line, sizeof line, "practice %s --level %u --seed %u", topics[i % 8],
                 i / 8 % 3 + 1, i);
        const char *page = console_run(console, line);
        REQUIRE(console_status(console) == EXIT_RAN, "%s: %s", line, page);
        exercise(console, page);
        ck_assert_str_eq(console_run(console, line), page);
    }
    ASSERT_CONTAINS(console_run(console, "practice types --seed 4\nnext"), "seed 5");
    ASSERT_CONTAINS(console_run(console, "practice types --level 4"), "levels are 1 to 3");
    ck_assert_int_ne(access(temp_path(".state/dlrepl/progress.yaml"), F_OK), 0);
    console_close(console);
}
END_TEST

START_TEST(an_answer_is_judged_by_itself_and_a_goal_by_any_route) {
    Console *console = console_open(false);
    console_run(console, "tutorial --page 4 first-steps");
    ASSERT_CONTAINS(console_run(console, "Banana ⊑ Mother"), "still does not follow");
    ASSERT_CONTAINS(console_run(console, "Mother SubClassOf hasChild some Person"), "Right.");
    ASSERT_CONTAINS(console_run(console, "answer Banana SubClassOf Fruit"), "Not yet.");
    ASSERT_CONTAINS(console_run(console, "answer Mother ⊑ ∃hasChild.⊤"), "hasChild → ");
    ASSERT_CONTAINS(console_run(console, "tutorial --again\nMother ⊑ Parent"),
                    "without mentioning");
    console_run(console, "tutorial --page 4 debugging");
    ASSERT_CONTAINS(console_run(console, "answer 2 12"), "you can keep axiom 12");
    ASSERT_CONTAINS(console_run(console, "retract 2"), "Right.");
    console_run(console, "tutorial --page 1 ordering-and-selection");
    ASSERT_LACKS(console_run(console, "step"), "Not yet");
    ASSERT_CONTAINS(console_run(console, "⊥(a)\nrun\nanswer"), "no longer the page's");
    ASSERT_CONTAINS(console_run(console, "tutorial --again\nrun"), "Right.");
    console_close(console);
}
END_TEST

START_TEST(answers_that_overshoot_are_wrong) {
    static const char *const cases[][2] = {
        {"4 first-steps", "⊤ ⊑ ∃hasChild.Person"},
        {"4 first-steps", "Mother ⊑ ∃hasChild.Mother"},
        {"8 axioms-to-closures", "Bird ⊑ ∃builds.(Nest ⊓ Bird)"},
        {"8 axioms-to-closures", "Animal ⊑ ∃builds.Nest"},
        {"8 equality-and-markers", "⊤ ⊑ Silent"},
        {"9 decomposition", "Adult ⊑ Rich"},
        {"7 transitivity", "hasDirectPart ≡ hasPart"},
        {"8 datalog", "1 2"},
        {"7 debugging", "Meat ⊑ Stock"},
        {"4 open-world", "Margherita ⊑ ∀hasTopping.(Cheese ⊓ Tomato)"},
        {"6 open-world", "⊤ ⊑ ≥2 hasChild.⊤"},
        {"7 open-world", "Person ⊑ Parent"},
        {"8 three-calculi", "⊤ ⊑ Owl"}};
    Console *console = console_open(false);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char lines[256];
        snprintf(lines, sizeof lines, "tutorial --page %s\nanswer %s", cases[i][0], cases[i][1]);
        ASSERT_CONTAINS(console_run(console, lines), "Not yet.");
    }
    console_close(console);
}
END_TEST

START_TEST(feedback_names_the_pattern_and_the_side_condition) {
    Console *console = console_open(false);
    console_run(console, "tutorial --page 3 eight-types");
    ASSERT_CONTAINS(console_run(console, "4"), "leads from x to");
    ASSERT_CONTAINS(console_run(console, "type 3"), "Right.");
    console_run(console, "tutorial --page 6 ordering-and-selection");
    ASSERT_CONTAINS(console_run(console, "yes"), "condition (iii)");
    ASSERT_CONTAINS(console_run(console, "nxt"), "did you mean next");
    console_run(console, "tutorial --page 10 ordering-and-selection");
    ASSERT_CONTAINS(console_run(console, "~Cow(x) | ~Animal(x) | Plant(x)"), "not the right terms");
    ASSERT_CONTAINS(console_run(console, "Cow(x) | ~Animal(x) | Plant(f(x))"), "wrong sign");
    ASSERT_CONTAINS(console_run(console, "~Cow(x) | Plant(f(x))"), "missing");
    ASSERT_CONTAINS(console_run(console, "~Cow(x) | Plant(f(x)"), "expected )");
    ASSERT_CONTAINS(console_run(console, "Plant(f(z)) or not Cow(z) v -Animal(z)"), "Right.");
    console_close(console);
}
END_TEST

START_TEST(a_skipped_lesson_is_not_done) {
    Console *console = console_open(false);
    ASSERT_CONTAINS(
        console_run(console, "tutorial 1\nnext\nno\nnext\nnext\nnext\nnext\nnext\nnext\nnext"),
        "pages 3, 4, 6");
    ASSERT_CONTAINS(console_run(console, "tutorial"), "3 open");
    ASSERT_CONTAINS(console_run(console, "tutorial 1"), "3/8");
    temp_file(".state/dlrepl/progress.yaml", read_file("tests/samples/progress-1.yaml"));
    ASSERT_CONTAINS(console_run(console, "tutorial 2\nnext\ntutorial"), "first proof  done");
    temp_file(".state/dlrepl/progress.yaml", read_file("tests/samples/progress-2.yaml"));
    ASSERT_CONTAINS(console_run(console, "tutorial"), "first proof  2 open");
    console_close(console);
}
END_TEST

START_TEST(the_place_is_remembered_but_opening_writes_nothing) {
    Console *first = console_open(false), *second = console_open(false);
    console_run(first, "tutorial transitivity");
    ck_assert_int_ne(access(temp_path(".state/dlrepl/progress.yaml"), F_OK), 0);
    console_run(first, "next\nnext\nclear");
    ASSERT_CONTAINS(console_run(second, "tutorial 7"), "3/8");
    ASSERT_CONTAINS(console_run(first, "next\nrun"), "□");
    temp_file(".state/dlrepl/progress.yaml", read_file("tests/samples/progress-1.yaml"));
    ASSERT_CONTAINS(console_run(second, "tutorial eight-types"), " 5/9");
    console_close(first);
    console_close(second);
}
END_TEST

START_TEST(an_added_axiom_is_marked_by_what_it_does) {
    Console *console = console_open(false);
    console_run(console, "tutorial tests/samples/lesson-1.yaml");
    ASSERT_CONTAINS(console_run(console, "answer 3\nnext"), "Right.");
    ASSERT_CONTAINS(console_run(console, "answer Owl ⊑ ∃eats.Animal"), "without mentioning Owl");
    ASSERT_CONTAINS(console_run(console, "answer ⊤ ⊑ ∃eats.Animal"), "your axiom alone");
    ASSERT_CONTAINS(console_run(console, "answer Mouse ⊑ ⊥"), "unsatisfiable");
    ASSERT_CONTAINS(console_run(console, "answer Animal ⊑ Mouse"), "still does not follow");
    ASSERT_CONTAINS(console_run(console, "answer eats only Animal ⊑"), "error");
    ASSERT_CONTAINS(console_run(console, "answer ⊤ ⊑ ∀eats.Animal"), "Right.");
    console_close(console);
}
END_TEST

START_TEST(a_lesson_cannot_write_and_its_slips_have_a_place) {
    Console *console = console_open(false);
    ck_assert_int_eq(chdir(temp_path("")), 0);
    temp_file("l.yaml", "dlrepl-lesson: 1\ntitle: t\npages:\n- title: p\n  text: |\n"
                        "    dl> export\xC2\xA0"
                        "dl made\n    dl> save made\n    dl> next\n");
    ASSERT_CONTAINS(console_run(console, "X ⊑ Y\ntutorial l.yaml"), "a lesson may not use export");
    ck_assert_int_ne(access("made", F_OK), 0);
    temp_file(
        "l.yaml",
        "dlrepl-lesson: 1\ntitle: t\npages:\n- title: p\n  exercise: {ask: a, type-of: A(x)}\n");
    ASSERT_CONTAINS(console_run(console, "tutorial l.yaml"),
                    "l.yaml:5:13: the derivation has no closure");
    ASSERT_CONTAINS(console_run(console, "axioms"), "X ⊑ Y");
    temp_file("l.yaml", "dlrepl-lesson: 1\ntitle: t\npages:\n- titel: p\n");
    ASSERT_CONTAINS(console_run(console, "tutorial l.yaml"), "l.yaml:4:3: there is no key");
    console_close(console);
}
END_TEST

START_TEST(an_option_can_be_given_in_its_own_words) {
    Console *console = console_open(false);
    console_run(console, "tutorial --page 3 axioms-to-closures");
    ASSERT_CONTAINS(console_run(console, "answer 9."), "Right.");
    ASSERT_CONTAINS(console_run(console, "answer 6"), "Not yet.");
    ASSERT_CONTAINS(console_run(console, "answer 12"), "from 1 to 3");
    ASSERT_CONTAINS(console_run(console, "tutorial --page 5 debugging\nanswer no"), "Right.");
    ck_assert_int_eq(chdir(temp_path("")), 0);
    temp_file("l.yaml", "dlrepl-lesson: 1\ntitle: t\npages:\n- title: p\n"
                        "  exercise: {ask: a, choice: 2, options: ['0', '1', '2']}\n");
    ASSERT_CONTAINS(console_run(console, "tutorial l.yaml\nhint"), "answer 2");
    ASSERT_CONTAINS(console_run(console, "answer 2"), "Right.");
    console_close(console);
}
END_TEST

START_TEST(individuals_can_be_listed_with_and) {
    Console *console = console_open(false);
    console_run(console, "tutorial --page 3 datalog");
    ASSERT_CONTAINS(console_run(console, "answer pat and kim"), "Not yet.");
    ASSERT_CONTAINS(console_run(console, "answer pat and sam."), "Right.");
    console_close(console);
}
END_TEST

SUITE(repl_lessons, practice_has_an_exercise_for_each_seed_and_level,
      an_answer_is_judged_by_itself_and_a_goal_by_any_route, answers_that_overshoot_are_wrong,
      feedback_names_the_pattern_and_the_side_condition, a_skipped_lesson_is_not_done,
      individuals_can_be_listed_with_and, an_option_can_be_given_in_its_own_words,
      every_lesson_plays_with_wrong_and_right_answers,
      the_place_is_remembered_but_opening_writes_nothing, an_added_axiom_is_marked_by_what_it_does,
      a_lesson_cannot_write_and_its_slips_have_a_place)
