// What each screen shows, and what the keys do to the session.
#include "tests/explorer/pilot.h"

#define CHAIN "A ⊑ B\nB ⊑ C\nC ⊑ D\nA(a)"

static unsigned meaning_at(Pilot *pilot, const char *text) {
    return pilot_cell(pilot, text)->style & STYLE_MEANING_MASK;
}

START_TEST(a_decomposition_is_shown_in_every_pane) {
    Pilot *pilot = pilot_open("example decomposition", 200, 60);
    const char *screen = pilot_keys(pilot, "d");
    ASSERT_CONTAINS(screen, "type 2 (2) ¬R(x, y) ∨ S(x, y)");
    ASSERT_CONTAINS(screen, "── positive superposition");
    ASSERT_CONTAINS(screen, "x ↦ g(x)");
    ASSERT_CONTAINS(screen, "█ step ");
    ASSERT_CONTAINS(screen, "T(x, y) ← R(x, y)");
    ASSERT_CONTAINS(pilot_line(pilot, "○ 19"), " new ");
    ASSERT_CONTAINS(pilot_line(pilot, "✗ 18"), " deleted ");
    ASSERT_CONTAINS(pilot_line(pilot, "● 17"), " premise ");
    ck_assert_uint_eq(meaning_at(pilot, "[f(x)]"), STYLE_MARK);
    pilot_close(pilot);
}

START_TEST(a_selected_closure_lights_what_it_is_related_to) {
    Pilot *pilot = pilot_open("example decomposition\nrun until decomposition", 200, 60);
    pilot_keys(pilot, "/T(x, [f(x)])\n");
    ASSERT_CONTAINS(pilot_line(pilot, "●  3"), " premise ");
    ASSERT_CONTAINS(pilot_line(pilot, "○ 19"), " descendant ");
    ASSERT_LACKS(pilot_line(pilot, "● 13"), " descendant ");
    ASSERT_CONTAINS(pilot->screen, "↑  4 R ⊑ T");
    ASSERT_LACKS(pilot->screen, "↑  5 S ⊑ T");
    ASSERT_CONTAINS(pilot_keys(pilot, "g/¬R(x, y) ∨ T\n"), "→ 1 ");
    ASSERT_CONTAINS(pilot_keys(pilot, "\n"), "descendants");
    pilot_close(pilot);
}

START_TEST(keys_and_commands_move_the_same_walk) {
    Pilot *pilot = pilot_open("example decomposition", 80, 24);
    ASSERT_CONTAINS(pilot_keys(pilot, "bsssb"), "Step 2:");
    ASSERT_CONTAINS(pilot_keys(pilot, ":step 2\ns"), "Step 5:");
    ASSERT_CONTAINS(pilot_keys(pilot, "t1\n"), "Step 1:");
    ASSERT_CONTAINS(pilot_keys(pilot, "tlast\n"), "expected the number of a step");
    ck_assert_uint_eq(pilot->session->walk->position, 1);
    ASSERT_CONTAINS(pilot_keys(pilot, "r"), "running");
    ASSERT_LACKS(pilot_keys(pilot, "r"), "running");
    ASSERT_CONTAINS(pilot_keys(pilot, "R"), "inconsistent (proof checked)");
    ASSERT_CONTAINS(pilot_keys(pilot, "P"), "the derivation of □");
    ASSERT_CONTAINS(pilot_keys(pilot, "w"), "inconsistent because of 5 axioms");
    pilot_close(pilot);
}

START_TEST(a_pick_is_kept_in_the_walk) {
    Pilot *pilot = pilot_open(CHAIN, 80, 24);
    ASSERT_CONTAINS(pilot_keys(pilot, "p"), "select something that is waiting");
    ASSERT_CONTAINS(pilot_keys(pilot, "\x1B/A(a)\np"), "Step 1:");
    ck_assert_uint_eq(pilot->session->walk->moves.count, 1);
    ck_assert_uint_eq(pilot->session->walk->moves.at[0].value, 4);
    pilot_close(pilot);
}

START_TEST(filters_keep_only_some_closures) {
    Pilot *pilot = pilot_open("example decomposition\nstep 4", 100, 50);
    ASSERT_CONTAINS(pilot_keys(pilot, "7"), "Closures: only type 7");
    ASSERT_LACKS(pilot->screen, "type 2 (");
    ASSERT_CONTAINS(pilot_keys(pilot, "7"), "type 2 (");
    ASSERT_CONTAINS(pilot_keys(pilot, "fwaiting g\n"), "only waiting, with g");
    ASSERT_LACKS(pilot->screen, "●");
    ASSERT_CONTAINS(pilot_keys(pilot, "fnonsense\n"), "no closure has a symbol nonsense");
    ASSERT_CONTAINS(pilot_keys(pilot, "0"), "●");
    pilot_close(pilot);
}

START_TEST(a_proof_opens_down_to_inferences_and_folds) {
    Pilot *pilot = pilot_open("example zoo", 160, 48);
    ASSERT_CONTAINS(pilot_keys(pilot, "P"), "nothing to prove yet");
    ASSERT_CONTAINS(pilot_keys(pilot, ":why Penguin\n"), "Proof from justification 1");
    ASSERT_CONTAINS(pilot_keys(pilot, "/Penguin ⊑ Flier\n\n"), "denying Penguin ⊑ Flier");
    ASSERT_CONTAINS(pilot_keys(pilot, "jj"), "unifier");
    ASSERT_LACKS(pilot_keys(pilot, "hhhhh"), "denying");
    ASSERT_CONTAINS(pilot_keys(pilot, "h"), "▸ └─ Penguin ⊑ Flier");
    ASSERT_CONTAINS(pilot_keys(pilot, "gjl"), "▸ └─ Penguin ⊑ Flier");
    ASSERT_CONTAINS(pilot_keys(pilot, "]"), "∃hasPart.Wing ⊑ Flier");
    ASSERT_CONTAINS(pilot_keys(pilot, "]"), "There is no other justification");
    ASSERT_CONTAINS(pilot->screen, "Proof from justification 2");
    ASSERT_LACKS(pilot_keys(pilot, "["), "Wing");
    ASSERT_CONTAINS(pilot_keys(pilot, "eR"), "Penguin ⊑ ⊥ follows");
    ASSERT_CONTAINS(pilot->screen, "suppose Penguin(");
    pilot_keys(pilot, "e");
    ck_assert_ptr_null(pilot->session->detour);
    ASSERT_CONTAINS(pilot_keys(pilot, ":entails Lion ⊑ Plant\nP"), "does not follow");
    pilot_close(pilot);
}

START_TEST(reasoning_folds_beneath_its_step) {
    Pilot *pilot = pilot_open("A ⊑ B ⊔ C\nB ⊑ D\nC ⊑ D", 160, 48);
    ASSERT_CONTAINS(pilot_keys(pilot, ":why A ⊑ D\n"), "Case 2: x is a C.");
    ASSERT_LACKS(pilot_keys(pilot, "jjh"), "Case 2");
    ASSERT_CONTAINS(pilot_keys(pilot, "l"), "Case 2");
    pilot_close(pilot);
}

START_TEST(the_hierarchy_is_searched_and_asked_why) {
    Pilot *pilot = pilot_open("example zoo\nLion(leo)", 80, 40);
    pilot_keys(pilot, "O");
    ck_assert_uint_eq(meaning_at(pilot, "Flytrap"), STYLE_BAD);
    ck_assert_uint_ne(meaning_at(pilot, "Parrot"), STYLE_BAD);
    ASSERT_CONTAINS(pilot_keys(pilot, "w"), "EmperorPenguin is unsatisfiable because");
    ASSERT_LACKS(pilot_keys(pilot, "O/animal\nh"), "Parrot");
    ASSERT_CONTAINS(pilot_keys(pilot, "/lion\n"), "Axioms about Lion");
    ASSERT_CONTAINS(pilot->screen, "Parrot");
    ASSERT_CONTAINS(pilot_keys(pilot, "w"), "Lion ⊑ Carnivore follows because");
    ASSERT_CONTAINS(pilot_keys(pilot, "Ok\t\tw"), "Carnivore(leo) follows because");
    ASSERT_CONTAINS(pilot_keys(pilot, "O/unicorn\n"), "Not found in this pane: unicorn");
    ASSERT_CONTAINS(pilot_keys(pilot, ":Penguin(pingu)\n"), "The knowledge base is inconsistent.");
    ASSERT_CONTAINS(pilot_keys(pilot, "w"), "inconsistent because of");
    pilot_close(pilot);
}

START_TEST(a_deep_class_is_brought_into_view) {
    Pilot *pilot =
        pilot_open("A ⊑ B\nB ⊑ C\nC ⊑ D\nD ⊑ E\nE ⊑ F\nF ⊑ G\nAVeryLongNameOfALeaf ⊑ A", 80, 24);
    ASSERT_LACKS(pilot_keys(pilot, "O"), "└─ AVeryLongNameOfALeaf");
    ASSERT_CONTAINS(pilot_keys(pilot, "G"), "└─ AVeryLongNameOfALeaf");
    ASSERT_CONTAINS(pilot_keys(pilot, "g"), "▾ ⊤");
    pilot_close(pilot);
}

START_TEST(what_ignored_axioms_could_change_says_so) {
    Pilot *pilot =
        pilot_open("set engine superposition\nSubClassOf(C ObjectHasSelf(r))\n⊤ ⊑ ∀r.D", 100, 24);
    pilot_keys(pilot, "R");
    ASSERT_CONTAINS(pilot_line(pilot, "is consistent"), "incomplete");
    ASSERT_CONTAINS(pilot_keys(pilot, "O"), "Classes, incomplete");
    pilot_close(pilot);
}

START_TEST(every_calculus_has_its_screen) {
    Pilot *pilot = pilot_open(CHAIN, 160, 48);
    ASSERT_CONTAINS(pilot_keys(pilot, ":set engine dominoes\nss"), "Sample dominoes");
    ASSERT_CONTAINS(pilot->screen, "OBDD");
    ASSERT_CONTAINS(pilot->screen, "delex");
    ASSERT_CONTAINS(pilot_keys(pilot, ":set engine datalog\ns"), "Facts");
    ASSERT_CONTAINS(pilot_line(pilot, "B(a)"), "by B(x) ← A(x)");
    ASSERT_CONTAINS(pilot_keys(pilot, ":set engine concepts\n:¬D(a)\nR"), "is inconsistent");
    ASSERT_CONTAINS(pilot->screen, "Precedence");
    ASSERT_CONTAINS(pilot_keys(pilot, "P"), "inconsistent because of 5 axioms");
    ASSERT_CONTAINS(pilot_keys(pilot, ":A ⊑ ∃r⁻.B\nS"), "inverse");
    pilot_close(pilot);
}

START_TEST(a_long_reply_scrolls_and_closes) {
    Pilot *pilot = pilot_open("example zoo", 80, 24);
    ASSERT_LACKS(pilot_keys(pilot, ":axioms\n"), "zoo.dl:31");
    ASSERT_CONTAINS(pilot_keys(pilot, "G"), "zoo.dl:31");
    ASSERT_LACKS(pilot_keys(pilot, "\x1B"), "Reply");
    ASSERT_CONTAINS(pilot_keys(pilot, "?"), "run to a decomposition");
    ASSERT_CONTAINS(pilot_keys(pilot, "G"), "descendant");
    ck_assert(!explorer_is_done(pilot->explorer));
    pilot_keys(pilot, ":quit\n");
    ck_assert(explorer_is_done(pilot->explorer));
    pilot_close(pilot);
}

START_TEST(a_lesson_has_a_pane_and_keys) {
    Pilot *pilot = pilot_open("", 160, 48);
    ASSERT_CONTAINS(pilot_keys(pilot, " "), "No lesson is open");
    ASSERT_CONTAINS(pilot_keys(pilot, ":tutorial --page 1 first-steps\n"), ", 1/");
    ASSERT_CONTAINS(pilot->screen, " Lesson ");
    ASSERT_LACKS(pilot->screen, "Reply");
    ASSERT_CONTAINS(pilot_keys(pilot, " "), ", 2/");
    ASSERT_CONTAINS(pilot_keys(pilot, "H"), "Hint.");
    ASSERT_CONTAINS(pilot_keys(pilot, "B"), ", 1/");
    ASSERT_LACKS(pilot_keys(pilot, ":tutorial --stop\n"), " Lesson ");
    pilot_close(pilot);
}

START_TEST(wide_characters_line_up_and_long_lines_scroll) {
    Pilot *pilot = pilot_open("動物 ⊑ Être\n動物 ⊑ 生物生物生物生物生物 ⊔ 生物生物生物生物生命 ⊔ "
                              "生物生物生物生物動物 ⊔ Z",
                              80, 24);
    ASSERT_LACKS(pilot->screen, "生物生物生物生物生物(x)");
    for (int shifts = 0; shifts < 8; shifts++) {
        const char *line = pilot_keys(pilot, shifts ? ">" : "5");
        for (; *line; line = strchr(line, '\n') + 1)
            ck_assert_uint_eq(string_width(line, strcspn(line, "\n")), 80);
    }
    ASSERT_CONTAINS(pilot->screen, "生物生物生物生物生物(x)");
    pilot_close(pilot);
}

START_TEST(ascii_screens_hold_nothing_else) {
    Pilot *pilot = pilot_open("example decomposition\nset ascii on", 160, 48);
    for (const char *key = "d\nRPwj\n?:example zoo\nO"; *key; key++) {
        const char *screen = pilot_keys(pilot, *key == ':' ? ":example zoo\n" : (char[]){*key, 0});
        for (const char *byte = screen; *byte; byte++)
            REQUIRE((unsigned char)*byte < 0x80, "%.40s", byte);
        key = *key == ':' ? strchr(key, '\n') : key;
    }
    ASSERT_CONTAINS(pilot->screen, "Bottom  4 unsatisfiable");
    pilot_close(pilot);
}

START_TEST(a_derivation_is_handed_in_with_an_empty_answer) {
    Pilot *pilot = pilot_open("tutorial --page 1 ordering-and-selection", 160, 48);
    ASSERT_CONTAINS(pilot_keys(pilot, "a\n"), "Not yet.");
    ASSERT_CONTAINS(pilot_keys(pilot, "Ra\n"), "Right.");
    pilot_close(pilot);
}

SUITE(explorer_screens, a_derivation_is_handed_in_with_an_empty_answer,
      a_decomposition_is_shown_in_every_pane, a_selected_closure_lights_what_it_is_related_to,
      keys_and_commands_move_the_same_walk, a_pick_is_kept_in_the_walk,
      filters_keep_only_some_closures, a_proof_opens_down_to_inferences_and_folds,
      reasoning_folds_beneath_its_step, the_hierarchy_is_searched_and_asked_why,
      a_deep_class_is_brought_into_view, what_ignored_axioms_could_change_says_so,
      every_calculus_has_its_screen, a_long_reply_scrolls_and_closes, a_lesson_has_a_pane_and_keys,
      wide_characters_line_up_and_long_lines_scroll, ascii_screens_hold_nothing_else)
