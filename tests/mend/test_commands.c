#include <stdio.h>

#include "repl/session.h"
#include "tests/mend/expect.h"

#define TURTLE                                                  \
    "@prefix : <http://example.org/t#> .\n"                     \
    "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"         \
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n" \
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"

static const char three_roots[] = "A ⊑ F ⊓ V\nB ⊑ F ⊓ V\nC ⊑ F ⊓ V\nD ⊑ A\nF and V are disjoint";
static const char empty_role[] = "role r\n⊤ ⊑ ∀r.A\n⊤ ⊑ ∀r.B\nA ⊓ B ⊑ ⊥";

START_TEST(check_tells_roots_from_the_rest) {
    REPLY(false, "example zoo", "check", 1, "from 2 causes", "Penguin is unsatisfiable because",
          "EmperorPenguin and LeopardSeal");
    // Nothing tells that A needs a B, and A comes first.
    REPLY(true, "A ⊑ ∃r.⊤\n⊤ ⊑ ∀r.B\nB ⊑ C\nB ⊑ ¬C", "check", 1, "\"roots\":[{\"iri\":\"B\"",
          "\"derived\":[\"A\"]");
    REPLY(true, "A ⊑ ∃r.B\nB ⊑ ∃r.A\nB ⊑ C ⊓ ¬C", "check", 1, "\"roots\":[{\"iri\":\"B\"",
          "\"derived\":[\"A\"]}]");
    REPLY(true, "A ⊑ ⊥\nA(a)", "check", 1, "\"consistent\":false", "\"proof_checked\":true");
}
END_TEST

START_TEST(check_shows_a_shared_cause_once) {
    REPLY(false, three_roots, "check", 1, "from 1 cause", "The proofs of 3 of them share 1 axiom",
          "2 other classes fail likewise: B and C", "!B is unsatisfiable", "!second fault");
    // The subclasses of R have a fault of their own, which R's hides.
    const char *const hidden = "R ⊑ P ⊓ ¬P\nS ⊑ R\nX ⊑ R ⊓ Q\nY ⊑ X\nZ ⊑ X\nX ⊑ ¬Q";
    REPLY(false, hidden, "check", 1, "from 2 causes", "Cause 1 breaks 5 classes", "mends only 2",
          "Cause 2 breaks 3 classes", "X is unsatisfiable");
    REPLY(true, hidden, "check", 1, "\"mends\":2");
}
END_TEST

START_TEST(a_failed_check_stands_when_its_reasons_run_out_of_memory) {
    Console *console = console_open(true);
    Heap *heap = console_session(console)->arena.heap;
    console_run(console, three_roots);
    const char *const usual = console_run(console, "check");
    const size_t before = heap->allocations;
    console_run(console, "check");
    const size_t made = heap->allocations - before;
    uint32_t stood = 0;
    for (size_t ordinal = 1; ordinal < made; ordinal += 1 + made / 150) {
        heap->failing_allocation = heap->allocations + ordinal;
        const char *reply = console_run(console, "check");
        heap->failing_allocation = 0;
        REQUIRE(console_status(console) == 1 || console_status(console) == 3, "%s", reply);
        stood += console_status(console) == 1 && strstr(reply, "not all shown") != NULL;
    }
    ck_assert_uint_gt(stood, 10);
    ck_assert_str_eq(console_run(console, "check"), usual);
    console_close(console);
}
END_TEST

START_TEST(check_reports_likely_slips) {
    REPLY(false, empty_role, "check", 0, "1 role is empty");
    REPLY(true, empty_role, "check --strict", 1, "\"empty_roles\":[\"r\"]", "\"answer\":false");
    REPLY(true, "X ≡ ∃r.Z\nY ≡ ∃r.Z", "check", 0, "\"equivalent\":[[\"X\",\"Y\"]]");
    REPLY(false, "X ⊑ Y\nY ⊑ X", "check --strict", 1, "X ≡ Y", "an equivalence is not stated");
    REPLY(true, "X ≡ Y\nY ≡ Z", "check --strict", 0, "\"equivalent\":[]", "\"answer\":true");
    const char *const importing = with_file(
        "load", "a.ofn", "Ontology(<urn:a> Import(<urn:none>) SubClassOf(<urn:A> <urn:B>))");
    REPLY(false, importing, "check", 0, "every class is satisfiable");
    REPLY(true, importing, "check --strict", 1, "\"complete\":false", "\"answer\":false");
    const char *const ill_typed =
        with_file("load", "b.ttl", TURTLE ":kim rdfs:comment \"many\"^^xsd:integer .");
    REPLY(false, ill_typed, "check", 0, "1 literal does not fit", "b.ttl:5", "many");
}
END_TEST

START_TEST(repairs_respect_locks_and_can_be_undone) {
    REPLY(false, "example zoo\nlock Penguin ⊑ Bird\nlock 14", "repair Penguin", 0,
          "Repair 2: remove\n10  Bird ⊑ Flier", "!Repair 3", "Loses 4 subsumptions",
          "Also makes satisfiable: EmperorPenguin and LeopardSeal");
    REPLY(false, "example zoo\nlock --source zoo.dl", "repair Penguin", 0, "no repair");
    REPLY(false, "example zoo\nlock --source zoo.dl\nunlock 13", "repair Penguin", 0, "!Repair 2");
    REPLY(false, "example zoo\nrepair Penguin\nrepair --apply 3", "entails Penguin ⊑ ⊥", 0, "No");
    REPLY(false, "example zoo\nrepair Penguin\nrepair --apply 3\nundo", "why --all Penguin", 0,
          "There are 2");
    REPLY(false, "example zoo\nrepair Penguin\nlock 13", "repair --apply 1", 2, "use repair first");
    REPLY(false, "A and B are disjoint\nB and A are disjoint\nC ⊑ A ⊓ B\nlock 3", "repair C", 0,
          "A and B are disjoint", "prompt:1, 2", "!Repair 2");
    REPLY(true, "A ⊑ B\nB ⊑ C\nX ⊑ B\nlock 1", "repair A ⊑ C", 0,
          "\"lost_count\":2,\"lost\":[[\"B\",\"C\"]]");
    REPLY(false, "A ⊑ B\nA(a)\n(¬B)(a)\nlock 2 3", "repair inconsistent", 0, "Loses 1 subsumption");
}
END_TEST

START_TEST(repairs_are_ranked_by_what_they_mend) {
    REPLY(false, three_roots, "repair B", 0, "Repair 1: remove\n 5  F and V are disjoint");
}
END_TEST

START_TEST(diagnose_mends_everything_with_the_fewest) {
    REPLY(false, three_roots, "diagnose", 0, "Removing 1 axiom mends everything",
          "Repair 1: remove\n 5  F and V", "Repair 2: remove\n 1  A", "!Repair 3");
    REPLY(false, "example zoo\ndiagnose --apply 2", "check", 0, "every class is satisfiable");
    REPLY(false, "A ⊑ B", "diagnose", 0, "nothing to mend");
    REPLY(true, "A ⊑ B", "diagnose", 0, "\"repairs\":[]");
    REPLY(false, "A ⊑ B", "diagnose --apply 1", 2, "there is no repair 1");
    // Consistency alone is not enough: retracting the assertion would leave A unsatisfiable.
    REPLY(false, "A(a)\nA ⊑ B\nA ⊑ ¬B", "diagnose", 0, "inconsistent", "Repair 2", "!A(a)");
    REPLY(false, "A ⊑ B\nA ⊑ ¬B\nC ⊑ ⊥\nlock 1 2", "diagnose", 0,
          "A is unsatisfiable by these locked", "!Repair 1");
    // Through the universal role, an assertion can empty a class.
    REPLY(false, "A ⊑ B\n(∀owl:topObjectProperty.¬B)(a)\nlock 1", "diagnose", 0,
          "Repair 1: remove\n 2");
    // A lock on either of two mirrored axioms holds for both.
    REPLY(false, "A and B are disjoint\nB and A are disjoint\nC ⊑ A ⊓ B\nlock 2", "diagnose", 0,
          "Repair 1: remove\n 3  C", "!Repair 2");
}
END_TEST

START_TEST(diagnose_copes_with_many_faults) {
    enum { CLASSES = 400, OWN_FAULTS = 40 };
    static char document[CLASSES * 64];
    int length = sprintf(document, "F and V are disjoint\n");
    for (int i = 0; i < CLASSES; i++)
        length += sprintf(document + length, "A%d ⊑ F\nA%d ⊑ V\n", i, i);
    for (int i = 0; i < OWN_FAULTS; i++)
        length += sprintf(document + length, "A%d ⊑ B%d\nA%d ⊑ ¬B%d\n", i, i, i, i);
    REPLY(false, with_file("load", "many.dl", document), "diagnose", 0,
          "Removing 41 axioms mends everything, and no fewer do", "as repair 1, but keep");
}
END_TEST

START_TEST(a_weaker_axiom_may_stay) {
    REPLY(false, "A ⊑ ∃r.(B ⊓ C ⊓ D)\nB ⊑ ¬C\nlock 2", "diagnose", 0,
          "weaken it to  A ⊑ ∃r.(C ⊓ D)");
    REPLY(false, "A ≡ B ⊓ C\nX ⊑ B ⊓ C ⊓ ¬A\nlock 2", "repair X", 0, "weaken it to  A ⊑ B ⊓ C");
    const char *const six =
        "DisjointClasses(A B C D E F)\nX ⊑ C\nX ⊑ F\nlock 2 3\ndiagnose --weaken 1";
    REPLY(false, six, "check", 0, "every class is satisfiable");
    REPLY(false, six, "expect C ⊓ E ⊑ ⊥", 0, "As expected");
    REPLY(false, six, "expect A ⊓ F ⊑ ⊥", 0, "As expected");
    // No one conjunct is enough here.
    REPLY(false, "A ⊑ B ⊓ C\nB ⊑ ⊥\nC ⊑ ⊥\nlock 2 3\nrepair A", "repair --weaken 1", 2,
          "no weaker");
}
END_TEST

START_TEST(expect_names_what_failed) {
    const char *const chain = "A ⊑ B\nB ⊑ C";
    const char *const tests = "A ⊑ C\nC ⊑ B\n";
    REPLY(false, chain, "expect A ⊑ C", 0, "As expected");
    REPLY(false, chain, "expect --not A ⊑ C", 1, "A ⊑ C follows, but should not");
    REPLY(false, chain, "expect --not inconsistent", 0, "As expected");
    REPLY(false, chain, with_file("expect --file", "t.dl", tests), 1,
          "t.dl:2: C ⊑ B does not follow", "!t.dl:1", "1 of 2");
    REPLY(true, chain, with_file("expect --not --file", "u.dl", tests), 1, "u.dl:1", "!u.dl:2");
    REPLY(false, chain, with_file("expect --not --file", "v.dl", "A ⊑ Typo\n"), 0,
          "does not mention Typo");
    REPLY(false, chain, with_file("expect --file", "w.dl", "# nothing\n"), 2, "no logical axiom");
    REPLY(false,
          with_file("load", "a.ofn", "Ontology(Import(<urn:none>) SubClassOf(<urn:A> <urn:B>))"),
          "expect --not <urn:B> ⊑ <urn:A>", 1, "cannot be decided in full");
}
END_TEST

START_TEST(diff_lists_axioms_and_entailments) {
    const char *const diff = with_file("diff", "old.dl", "A ⊑ B\nC ⊑ D\nP and Q are disjoint\n");
    const char *const now = "A ⊑ B\nB ⊑ C\nQ and P are disjoint\nX ⊑ P ⊓ Q";
    char both[1024];
    snprintf(both, sizeof both, "%s\n%s", now, diff);
    REPLY(true, now, diff, 0, "\"subsumptions_gained\":2", "\"lost\":[[\"C\",\"D\"]]",
          "\"became_unsatisfiable\":[\"X\"]", "old.dl:2", "!DisjointClasses");
    REPLY(false, now, diff, 0, "2 axioms added", "- C ⊑ D", "unsatisfiable\n   1  X\n", "3  C ⊑ D");
    REPLY(false, both, "why change 1", 0, "X is unsatisfiable because", "!Before");
    REPLY(false, both, "why change 3", 0, "C ⊑ D does not follow", "Before, in", "old.dl:2");
    REPLY(false, both, "why change 4", 2, "no change 4");
    REPLY(false, now, "why change 1", 2, "use diff first");
    REPLY(true, "A ⊑ B\nB(a)\nA(b)\nB(c)", with_file("diff", "facts.dl", "A ⊑ B\nA(a)\nA(b)\n"), 0,
          "\"types_gained\":[[\"c\",\"B\"]],\"types_lost\":[[\"a\",\"A\"]]");
    REPLY(false, "A ⊑ ⊥\nA(a)", diff, 0, "now inconsistent");
    REPLY(false, now, "diff /nonexistent/old.dl", 2, "old.dl");
}
END_TEST

static const char foods[] = TURTLE
    "@prefix obo: <http://www.geneontology.org/formats/oboInOwl#> .\n"
    ":X_1 a owl:Class ; rdfs:label \"Old crème\" ; owl:deprecated true .\n"
    ":X_2 a owl:Class ; rdfs:label \"Topping with Crème fraîche\" ; rdfs:comment \"tart\" .\n"
    ":X_3 a owl:Class ; obo:hasExactSynonym \"Smør\" ; rdfs:subClassOf :X_2 .\n"
    ":SourCream a owl:Class ; owl:disjointWith :X_1, :X_2 . :X_3 owl:disjointWith :SourCream .\n";

START_TEST(find_matches_any_part_of_any_name) {
    const char *const load = with_file("load", "foods.ttl", foods);
    REPLY(true, load, "find CREME", 0,
          "t#X_2\",\"kind\":\"class\",\"label\":\"Topping with Crème fraîche\",\"obsolete\":false},"
          "{\"iri\":\"http://example.org/t#X_1\"");
    REPLY(false, load, "find old", 0, "class, obsolete");
    REPLY(false, load, "find smor", 0, "X_3", "\"Smør\"");
    REPLY(false, load, "find x:2", 0, "Topping", "!X_3");
    REPLY(false, load, "find sour cream", 0, "SourCream");
    REPLY(false, load, "find tart", 0, "No name");
    REPLY(false, load, "find example", 0, "No name");
    REPLY(false, load, "find", 2, "expected part of a name");
}
END_TEST

START_TEST(describe_keeps_stated_and_inferred_apart) {
    const char *const load = with_file("load", "foods.ttl", foods);
    REPLY(false, load, "describe SourCream", 0,
          "Disjoint with\n      'Old crème', 'Topping with Crème fraîche' and X_3\n");
    REPLY(true, load, "describe X_1", 0, "\"obsolete\":true", "\"value\":\"Old crème\"");
    const char *const family =
        "P ≡ ∃c.⊤\nM ⊑ W ⊓ ∃c.W\nW ⊑ ∃n.N\nM(m)\nc(a, m)\nc ⊑ d\nd ⊑ e\ne ⊑ d";
    REPLY(false, family, "describe M", 0, "Instances\n      m\n",
          "Inferred\nSubclass of\n      P\nInherited from ancestors", "∃n.N");
    REPLY(false, family, "describe P", 0, "Instances\n      a and m");
    REPLY(false, family, "describe a", 0, "Facts", "c(a, m)", "Inferred\nTypes\n      P");
    REPLY(false, family, "describe d", 0, "Inferred\nEquivalent to\n      e");
    REPLY(false, "A ⊑ B ⊓ ¬B", "describe A", 0, "Equivalent to\n      ⊥");
    REPLY(false, "A ⊑ ⊥\nA(a)", "describe A", 0, "Stated", "inconsistent");
    REPLY(false, family, "describe M W", 2, "one name");
}
END_TEST

SUITE(mend_commands, check_tells_roots_from_the_rest, check_shows_a_shared_cause_once,
      a_failed_check_stands_when_its_reasons_run_out_of_memory, check_reports_likely_slips,
      repairs_respect_locks_and_can_be_undone, repairs_are_ranked_by_what_they_mend,
      diagnose_mends_everything_with_the_fewest, diagnose_copes_with_many_faults,
      a_weaker_axiom_may_stay, expect_names_what_failed, diff_lists_axioms_and_entailments,
      find_matches_any_part_of_any_name, describe_keeps_stated_and_inferred_apart)
