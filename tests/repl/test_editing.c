#include <unistd.h>

#include "repl/command.h"
#include "tests/support/support.h"

START_TEST(undo_and_redo_walk_through_the_changes) {
    Console *console = console_open(false);
    console_run(console, "A ⊑ B\nB ⊑ C\nretract 1\nA ⊑ B");
    ASSERT_CONTAINS(console_run(console, "undo\nentails A ⊑ C"), "No");
    ASSERT_CONTAINS(console_run(console, "undo\nentails A ⊑ C"), "Yes");
    ASSERT_CONTAINS(console_run(console, "redo\nredo\nentails A ⊑ C"), "Yes");
    ASSERT_CONTAINS(console_run(console, "redo"), "no change to the axioms to redo");
    ASSERT_CONTAINS(console_run(console, "example decomposition\nundo\naxioms"), "B ⊑ C");
    console_close(console);
}
END_TEST

START_TEST(a_counted_complex_role_is_refused_with_its_chain) {
    Console *console = console_open(false);
    const char *reply = console_run(console, "Trans(r)\nr ⊑ s\nA ⊑ ≤1 s.B");
    ASSERT_CONTAINS(strstr(reply, "only on a simple role"), "Trans(r)");
    ASSERT_CONTAINS(strstr(reply, "only on a simple role"), "r ⊑ s");
    ck_assert_int_eq(console_status(console), EXIT_BAD_INPUT);
    ASSERT_LACKS(console_run(console, "axioms"), "≤1");
    ASSERT_CONTAINS(console_run(console, "A ⊑ ≤1 t.B\ns ⊑ t"), "is counted in");
    ASSERT_CONTAINS(console_run(console, "entails A ⊑ ≥2 s.B"), "only on a simple role");
    console_close(console);
}
END_TEST

START_TEST(why_agrees_with_the_query_before_it) {
    Console *console = console_open(false);
    console_run(console, "r(a, b)\n⊤ ⊑ A\nquery ASK { ?x a :A }");
    ASSERT_CONTAINS(console_run(console, "why"), "⊤ ⊑ A");
    console_run(console, "p(a, 1)");
    ASSERT_LACKS(console_run(console, "derivation p(a, \"01\"^^xsd:int)"), "does not follow");
    ck_assert_int_eq(console_status(console), 0);
    console_close(console);
}
END_TEST

START_TEST(slips_get_a_suggestion_and_change_nothing) {
    Console *console = console_open(false);
    ASSERT_CONTAINS(console_run(console, "clasify"), "did you mean classify?");
    ASSERT_CONTAINS(console_run(console, "exprot dl out"), "did you mean export?");
    ASSERT_CONTAINS(console_run(console, "set engin auto"), "did you mean engine?");
    ASSERT_CONTAINS(console_run(console, "step two"), "\n  step two\n       ^");
    ASSERT_CONTAINS(console_run(console, "axioms"), "no axioms");
    ASSERT_CONTAINS(console_run(console, "step ⊑ Action\nann likes bob\naxioms"),
                    "likes(ann, bob)");
    console_close(console);
}
END_TEST

START_TEST(an_edit_reports_its_effect_on_the_hierarchy) {
    Console *console = console_open(false);
    console_run(console, "A ⊑ B\nC ⊑ D\nE ⊑ A ⊓ ¬D\nclassify");
    ASSERT_CONTAINS(console_run(console, "B ⊑ C"), "4 new subsumptions; E became unsatisfiable.");
    ASSERT_CONTAINS(console_run(console, "undo"), "4 subsumptions lost; E became satisfiable.");
    ASSERT_CONTAINS(console_run(console, "A ⊑ ∃r.A"), "unchanged");
    ASSERT_CONTAINS(console_run(console, "(A ⊓ ¬B)(a)"), "now inconsistent");
    console_close(console);
}
END_TEST

START_TEST(the_tree_tells_inferred_edges_from_stated_ones) {
    Console *console = console_open(false);
    console_run(console, "Parent ≡ ∃child.⊤\nMother ≡ Woman ⊓ ∃child.⊤\nOdd ⊑ Mother ⊓ ¬Parent");
    ck_assert_str_eq(console_run(console, "classify"), "⊤\n"
                                                       "├─ Parent\n"
                                                       "│  └─ Mother  (inferred)\n"
                                                       "├─ Woman\n"
                                                       "│  └─ Mother\n"
                                                       "└─ ⊥ ≡ Odd\n");
    ck_assert_str_eq(console_run(console, "parents Woman ⊓ ≥2 child.⊤"), "Mother\n");
    console_run(console, "check");
    ck_assert_int_eq(console_status(console), EXIT_CHECK_FAILED);
    console_close(console);
}
END_TEST

START_TEST(json_replies_are_one_object_each) {
    Console *console = console_open(true);
    console_run(console, "A ⊑ B\nA(a)");
    ck_assert_str_eq(console_run(console, "entails B(a)"),
                     "{\"status\":\"ok\",\"complete\":true,\"answer\":true}\n");
    ck_assert_str_eq(console_run(console, "realize"),
                     "{\"status\":\"ok\",\"complete\":true,\"consistent\":true,"
                     "\"individuals\":[{\"iri\":\"a\",\"types\":[\"A\"]}]}\n");
    ASSERT_CONTAINS(console_run(console, "classify"),
                    "{\"iri\":\"A\",\"parents\":[\"B\"],\"equivalents\":[]}");
    ASSERT_CONTAINS(console_run(console, "entails A ⊑"),
                    "{\"status\":\"error\",\"complete\":true,\"message\":");
    ck_assert_str_eq(console_run(console, "# a comment\n   "), "");
    console_close(console);
}
END_TEST

START_TEST(habits_from_elsewhere_do_what_was_meant) {
    Console *console = console_open(false);
    console_run(console,
                "Dog rdfs:subClassOf Animal\nrex a Dog\ntom rdf:type Cat\nAllDifferent(rex, tom)");
    ASSERT_CONTAINS(console_run(console, "entails Animal(rex)"), "Yes");
    ASSERT_CONTAINS(console_run(console, "entails rex ≉ tom"), "Yes");
    ASSERT_CONTAINS(console_run(console, "delete axiom 3"), "did you mean retract?");
    ASSERT_CONTAINS(console_run(console, "why Animal(rex) --all"), "the only justification");
    ASSERT_CONTAINS(console_run(console, "set timeout=5"), "timeout is now 5");
    ASSERT_CONTAINS(console_run(console, "satisfiable Dog ⊓ ¬Animal"), "No");
    ASSERT_CONTAINS(console_run(console, "query q(?x) :- Cat(?x)\nwhy"), "prompt:3");
    ASSERT_LACKS(console_run(console, "axioms Dog"), "tom");
    ASSERT_CONTAINS(console_run(console, "retract 2 - 3"), "a range such as");
    ASSERT_CONTAINS(console_run(console, "axioms 3"), "Cat(tom)");
    ASSERT_CONTAINS(console_run(console, "<http://e.org/GO_01> ⊑ Dog\nentails GO:01 ⊑ Animal"),
                    "Yes");
    console_close(console);
}
END_TEST

START_TEST(a_loaded_file_is_not_written_over_in_another_format) {
    Console *console = console_open(false);
    ck_assert_int_eq(chdir(temp_path("")), 0);
    temp_file("mine.dl", "A ⊑ B\n");
    ASSERT_CONTAINS(console_run(console, "load mine.dl\nsave ./mine.dl"), "would be lost");
    ASSERT_CONTAINS(console_run(console, "export functional mine.dl"), "would be lost");
    ASSERT_CONTAINS(console_run(console, "tutorial 1\nexport dl mine.dl\ntutorial --stop"),
                    "would be lost");
    ck_assert_str_eq(read_file("mine.dl"), "A ⊑ B\n");
    ASSERT_CONTAINS(console_run(console, "B ⊑ C\nexport dl mine.dl"), "Wrote");
    console_close(console);
}
END_TEST

START_TEST(no_command_is_surer_than_it_can_be) {
    Console *console = console_open(false);
    console_run(console, "A ⊑ ∃r.∃s.B\n∃t.B ⊑ D\nclassify");
    ASSERT_CONTAINS(console_run(console, "r o s ⊑ t"), "+ A ⊑ D");
    ASSERT_CONTAINS(console_run(console, "set engine datalog\nclassify\nset engine auto"),
                    "Incomplete");
    ASSERT_CONTAINS(console_run(console, "why r o s ⊑ t"), "follows because it is stated:\n");
    ASSERT_CONTAINS(console_run(console, "proof A ⊑ D"), "or more than SHIQ");
    ASSERT_CONTAINS(console_run(console, "compare A(_:x)"), "makes this a query");
    ASSERT_CONTAINS(console_run(console, "clear\np(a, \"01\"^^xsd:int)\nquery p(a, 1)"), "Yes");
    console_run(console, "clear\nZ(a)\n⊥ :- Thing(?x)");
    ASSERT_CONTAINS(console_run(console, "why inconsistent"), "inconsistent because");
    ASSERT_CONTAINS(console_run(console, "set engine dominoes\nconsistent"), "is inconsistent");
    console_close(console);
}
END_TEST

SUITE(repl_editing, no_command_is_surer_than_it_can_be, habits_from_elsewhere_do_what_was_meant,
      a_loaded_file_is_not_written_over_in_another_format, undo_and_redo_walk_through_the_changes,
      a_counted_complex_role_is_refused_with_its_chain, slips_get_a_suggestion_and_change_nothing,
      an_edit_reports_its_effect_on_the_hierarchy, the_tree_tells_inferred_edges_from_stated_ones,
      why_agrees_with_the_query_before_it, json_replies_are_one_object_each)
