// DD(KB): assertions, DL-safe rules and ground queries, and what the commands show.
#include "core/engines/dominoes/dominoes.h"
#include "tests/calculi/verdicts.h"

static Console *console_with(bool json, const char *lines) {
    Console *console = console_open(json);
    console_run(console, "set engine dominoes");
    console_run(console, lines);
    return console;
}

static void check_entails(Console *console, const char *question, bool expected) {
    ASSERT_CONTAINS(console_run(console, question),
                    expected ? "\"answer\":true" : "\"answer\":false");
}

START_TEST(the_phd_student) {
    Console *console = console_with(false, "example phd-student");
    const char *shown = console_run(console, "run");
    ASSERT_CONTAINS(shown, "12 Boolean variables, for 5 concepts and 1 role");
    ASSERT_CONTAINS(shown, "D₀: 1,496 dominoes");
    ASSERT_CONTAINS(shown, "whose first half has no witness for ∃has.Diploma");
    ASSERT_CONTAINS(shown, "is the canonical set: 262 dominoes");
    ASSERT_CONTAINS(shown, "The program has no model");
    ASSERT_CONTAINS(console_run(console, "event 9"), "sym     removes 902 dominoes");
    ASSERT_CONTAINS(console_run(console, "rules"), "A₁(laureus, laureus)");
    ASSERT_CONTAINS(console_run(console, "back 6\ndominoes 1"), "D₀ has 1,496 dominoes");
    console_run(console, "retract Diploma(laureus)");
    ASSERT_CONTAINS(console_run(console, "entails Graduate(laureus)"), "Yes");
    console_close(console);
}
END_TEST

START_TEST(deluni_removes_a_false_universal_without_exception) {
    Console *console = console_with(false, "role r\n⊤ ⊑ B\nA ⊑ ∀r.B");
    ASSERT_CONTAINS(console_run(console, "run"), "whose first half has no exception to ∀r.B");
    console_close(console);
}
END_TEST

START_TEST(named_neighbours_are_counted_and_merged) {
    Console *console =
        console_with(true, "role r, s\nA ⊑ ≤1 r.B\nA(a)\nr(a, b)\nr(a, c)\nB(b)\ns(c, d)");
    check_entails(console, "entails b ≈ c", false);
    console_run(console, "B(c)");
    check_entails(console, "entails b ≈ c", true);
    check_entails(console, "entails s(b, d)", true);
    console_run(console, "A ⊑ ∃r.(B ⊓ C)");
    check_entails(console, "entails C(c)", true);
    console_close(console);
}
END_TEST

START_TEST(rules_meet_the_terminology) {
    Console *console = console_with(true, "role r, s, t\nA ⊑ ∃r.B\nA ⊑ ∀s.C\nA(a)\nD(b)\n"
                                          "s(?x, ?y) :- (∃r.B)(?x), D(?y)");
    check_entails(console, "entails C(b)", true);
    check_entails(console, "entails C(a)", false);
    console_run(console,
                "Trans(t)\nr ⊑ t\nt(b, c)\nt(c, d)\nE(?y) :- D(?x), t(?x, ?y)\nF(?x) :- t(?x, ?x)");
    check_entails(console, "entails E(d)", true);
    check_entails(console, "entails F(a)", false);
    console_run(console, "r⁻ ⊑ t");
    check_entails(console, "entails F(a)", true);
    console_close(console);
}
END_TEST

START_TEST(ground_queries_reason_by_cases) {
    Console *console =
        console_with(true, "role r, t\nTrans(t)\nr ⊑ t\nA ⊑ B ⊔ C\nB ⊑ ∃r.D\nC ⊑ ∃r.D\n"
                           "A(a)\nr(a, b)\nr(b, c)");
    ASSERT_CONTAINS(console_run(console, "query q(?x) :- (∃t.D)(?x)"), "\"rows\":[[\"a\"]]");
    ASSERT_CONTAINS(console_run(console, "query q(?x) :- B(?x)"), "\"rows\":[]");
    ASSERT_CONTAINS(console_run(console, "query q(?y) :- t(a, ?y)"), "\"rows\":[[\"b\"],[\"c\"]]");
    console_close(console);
}
END_TEST

START_TEST(only_the_pairs_that_need_it_are_evaluated) {
    World *world = world_open("role r, s\nA ⊑ ∀r.B\nr(a, b)\nr(b, a)\nr(b, c)\ns(a, c)\ns(d, e)");
    DominoRun *run = calculus_open_world(&dominoes_calculus, world, &(EngineOptions){0});
    calculus_finish(&dominoes_calculus, world, run);
    ck_assert_uint_eq(run->counters.pairs, 4); // ab, bc, dd and ee
    dominoes_calculus.close(run);
    world_close(world);
}
END_TEST

START_TEST(the_reduction_is_shown_by_stage) {
    Console *console = console_open(false);
    console_run(console, "role r, s, t\ns ⊑ r\nTrans(t)\nA ⊑ ≥2 s.B ⊓ ≤1 r.C ⊓ ∀t.∃t.A");
    const char *shown = console_run(console, "alcib");
    const char *const parts[] = {"¬Q₁ ⊔ ∃t.A",
                                 "Transitivity",
                                 "∀(W₁ ⊓ W₂).⊥",
                                 "¬A ⊔ ∀(r ⊓ ¬F₁).¬C",
                                 "∀(s ⊓ ¬r).⊥",
                                 "∀(F₁ ⊓ W₂).⊥ ⊔ ∀(F₁ ⊓ ¬W₂).⊥",
                                 "F₁ is a role for ≤1 r.C"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        ASSERT_CONTAINS(shown, parts[i]);
    console_close(console);
}
END_TEST

START_TEST(a_small_set_is_listed_whole) {
    Console *console = console_with(true, "⊤ ⊑ A\nA ⊑ B ⊔ C\nB ⊑ ⊥");
    ASSERT_CONTAINS(console_run(console, "dominoes"),
                    "\"count\":1,\"nodes\":6,\"dominoes\":[{\"first\":[\"A\",\"C\"],\"roles\":[],"
                    "\"second\":[\"A\",\"C\"]}]");
    ASSERT_CONTAINS(console_run(console, "C ⊑ ⊥\ndominoes"), "\"count\":0");
    console_close(console);
}
END_TEST

static const char *exported(Console *console, const char *format) {
    const char *path = temp_path(format);
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer line = buffer_new(&arena);
    buffer_printf(&line, "export %s %s", format, path);
    console_run(console, buffer_string(&line));
    ck_assert_int_eq(console_status(console), 0);
    arena_free(&arena);
    return path;
}

START_TEST(judged_graphviz_and_clingo_take_the_exports) {
    Console *console =
        console_with(false, "example phd-student\n<http://example.org/a\\b> ⊑ Diploma");
    int status;
    const char *drawn = shell(&status, "dot -Tplain %s", exported(console, "obdd"));
    ck_assert_int_eq(status, 0);
    ASSERT_CONTAINS(drawn, "⟨∃has.Diploma, 2⟩");
    ASSERT_CONTAINS(drawn, "dashed");
    ASSERT_CONTAINS(shell(&status, "clingo %s", exported(console, "clingo")), "UNSATISFIABLE");
    console_run(console, "retract Diploma(laureus)");
    ASSERT_CONTAINS(shell(&status, "clingo %s", exported(console, "clingo")), "\nSATISFIABLE");
    console_close(console);
}
END_TEST

SUITE(dominoes_program, the_phd_student, deluni_removes_a_false_universal_without_exception,
      named_neighbours_are_counted_and_merged, rules_meet_the_terminology,
      ground_queries_reason_by_cases, only_the_pairs_that_need_it_are_evaluated,
      the_reduction_is_shown_by_stage, a_small_set_is_listed_whole,
      judged_graphviz_and_clingo_take_the_exports)
