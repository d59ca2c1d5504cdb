#include "tests/support/support.h"

// Runs the setup, and keeps what the command prints until the next call.
static const char *output_of(bool json, const char *setup, const char *command) {
    Console *console = console_open(json);
    console_run(console, setup);
    const char *path = temp_file("output", console_run(console, command));
    console_close(console);
    return read_file(path);
}

static void expect_program(const char *example, const char *const *rules, size_t count) {
    static const char *const ways[] = {"rules --final", "run\nrules", "set engine datalog\nrules"};
    for (size_t way = 0; way < COUNT_OF(ways); way++) {
        const char *output = output_of(true, example, ways[way]);
        size_t found = 0;
        for (const char *at = output; (at = strstr(at, "\"origin\":\"closure\"")); at++)
            found++;
        ck_assert_uint_eq(found, count);
        for (size_t i = 0; i < count; i++)
            ASSERT_CONTAINS(output, rules[i]);
    }
}

START_TEST(the_examples_give_the_programs_of_the_paper) {
    expect_program("example kb1", NULL, 0);
    expect_program("example kb2", (const char *[]){"\"← C(x)\"", "\"← D(x)\""}, 2);
    expect_program(
        "example kb3",
        (const char *[]){"\"C(x) ← B(x)\"", "\"D(x) ← R(x, y), C(y)\"", "\"D(x) ← A(x)\""}, 3);
    expect_program("example kb4",
                   (const char *[]){"\"R(x, x_f) ← S_f(x, x_f)\"", "\"C(x_f) ← S_f(x, x_f)\"",
                                    "\"y₁ ≈ y₂ ← R(x, y₁), R(x, y₂)\"", "\"Q₁(x) ← R(x, y)\"",
                                    "\"D(x) ← R(x, y), Q₁(y)\"", "\"Q₁(x) ← HU(x)\"",
                                    "\"D(x) ← HU(x)\""},
                   7);
}
END_TEST

START_TEST(rules_follow_the_saturation) {
    const char *before = output_of(false, "example kb3", "rules");
    ASSERT_CONTAINS(before, "DD(KB) so far: 2 rules");
    ASSERT_LACKS(before, "D(x) ← A(x)");
    const char *after = output_of(false, "example kb3\nrun", "rules");
    ASSERT_CONTAINS(after, "*  D(x) ← A(x)");
    ASSERT_CONTAINS(after, "kb3.dl:3, kb3.dl:4, kb3.dl:5");
    ASSERT_LACKS(after, "not finished");
    ASSERT_CONTAINS(output_of(true, "example kb3\nrun", "rules"),
                    "\"derived\":true,\"axioms\":[1,2,3]");
}
END_TEST

START_TEST(each_stage_and_each_dropped_closure_is_shown) {
    const char *kb = "⊤ ⊑ ≤1 r.⊤\nA ⊑ ∃r.B\n∃r.C ⊑ D\nrun";
    ASSERT_CONTAINS(output_of(false, kb, "rules gamma"), "¬C([f(x)])");
    ASSERT_CONTAINS(output_of(false, kb, "rules ff"), "¬C(x_f) ∨ ¬S_f(x, x_f) ∨ D(x)");
    ASSERT_LACKS(output_of(false, kb, "rules ffr"), "¬C(x_f)");
    ASSERT_CONTAINS(output_of(false, kb, "rules dropped"), "irrelevant");
    ASSERT_CONTAINS(output_of(false, "example kb3", "rules 1"), "No at-most restriction");
    ASSERT_CONTAINS(output_of(false, "example kb3", "rules 3"), "Rule: C(x) ← B(x)");
    ASSERT_CONTAINS(output_of(false, "example kb3", "rules 99"), "no such closure");
    ASSERT_CONTAINS(output_of(false, "example kb3", "rules 0"), "no such closure");
    ASSERT_CONTAINS(output_of(false, "example kb3", "rules fff"), "expected gamma");
    const char *inverse = output_of(false, "A ⊑ ∃r.⊤\nB ⊑ ∀r⁻.C\nA(a)\nrun", "rules dropped");
    ASSERT_CONTAINS(inverse, "type 4 or 6");
    ASSERT_CONTAINS(inverse, "inverse");
    ASSERT_CONTAINS(inverse, "about individuals");
    ASSERT_CONTAINS(output_of(false, "A(?x) ∨ B(?x) :- r(?x, ?x)", "rules"),
                    "A(?x) ∨ B(?x) ← r(?x, ?x), O(?x)");
    ASSERT_CONTAINS(output_of(false, "example kb3\nset engine dominoes", "rules"), "OBDD");
}
END_TEST

START_TEST(generators_are_made_on_demand) {
    const char *kb = "role r, s, u\ns ⊑ r\nu ⊑ r\nA ⊑ ∃s.⊤ ⊓ ∃u.⊤ ⊓ ≤2 r.⊤\nB ⊑ ≤1 s⁻.⊤\nC ⊑ ∃v.⊤";
    ASSERT_LACKS(output_of(false, kb, "rules --final"), "Q_{");
    const char *related = output_of(false, kb, "r(a, b)\nrules --final");
    ASSERT_CONTAINS(related, "s(x, x_g) ← Q_{s,g}(x), S_g(x, x_g)");
    ASSERT_CONTAINS(related, "Q_{s,g}(x) ← s(x, x_g), S_g(x, x_g)");
    ASSERT_LACKS(related, "Q_{u");
    ASSERT_LACKS(related, "v(x");
}
END_TEST

START_TEST(horn_names_the_axioms_at_fault) {
    ASSERT_CONTAINS(output_of(true, "example kb4", "horn"), "\"answer\":true");
    const char *output = output_of(false, "A ⊔ B ⊑ C\nA ⊑ ∃r.(B ⊔ D)\nA ⊑ ≤2 r.⊤", "horn");
    ASSERT_CONTAINS(output, "because of 2 axioms");
    ASSERT_CONTAINS(output, "a choice in B ⊔ D");
    ASSERT_LACKS(output, "A ⊔ B");
    ASSERT_CONTAINS(output_of(true, "A ⊑ B ⊔ ≥0 r.C", "horn"), "\"answer\":true");
    ASSERT_CONTAINS(output_of(true, "Trans(t)\nA ⊑ ∀t.B", "horn"), "\"answer\":true");
    ASSERT_CONTAINS(output_of(true, "Trans(t)\nA ⊑ ∀t.B\nset transitivity paper", "horn"),
                    "\"by_transitivity\":true");
}
END_TEST

START_TEST(facts_come_round_by_round) {
    const char *kb = "set engine datalog\n∃r.A ⊑ A\nr(a, b)\nr(b, c)\nA(c)";
    ASSERT_CONTAINS(output_of(false, kb, "step"),
                    "round 1: 1 new fact\n  A(b)  by A(x) ← r(x, y), A(y)");
    ASSERT_LACKS(output_of(false, kb, "step\nfacts A"), "A(a)");
    ASSERT_CONTAINS(output_of(false, kb, "facts --derived A"), "2 facts");
    ASSERT_CONTAINS(output_of(true, kb, "facts a"),
                    "\"predicate\":\"A\",\"arguments\":[\"a\"],\"reason\":\"rule\"");
    const char *choice = "set engine datalog\nA ⊑ B ⊔ C\n∃r.B ⊑ D\n∃r.C ⊑ D\nr(a, b)\nA(b)";
    ASSERT_CONTAINS(output_of(false, choice, "step 2"), "C(b) ∨ B(b) ← A(b)");
    ASSERT_CONTAINS(output_of(false, choice, "facts D"), "D(a)  by cases");
    ASSERT_CONTAINS(output_of(false, "A(a)\nA ⊑ ⊥", "facts"), "inconsistent");
}
END_TEST

START_TEST(derivations_reach_the_assertions) {
    const char *merged = output_of(false, "example kb4", "derivation C(b)");
    ASSERT_CONTAINS(merged, "└─ a_f ≈ b");
    ASSERT_CONTAINS(merged, "asserted, kb4.dl:6");
    ASSERT_CONTAINS(output_of(false, "example kb4", "derivation C(a)"), "C(a) does not follow");
    const char *cases =
        output_of(false, "A ⊑ B ⊔ C\n∃r.B ⊑ D\n∃r.C ⊑ D\nr(a, b)\nA(b)\nA(c)", "derivation D(a)");
    ASSERT_CONTAINS(cases, "├─ C(b) ∨ B(b) ← A(b)");
    ASSERT_CONTAINS(cases, "D(a) ← r(a, b), C(b)");
    ASSERT_LACKS(cases, "(c)");
    ASSERT_CONTAINS(output_of(false, "A ⊑ ⊥\nB(a)", "derivation (¬A)(a)"), "(¬A)(a) ∨ A(a)");
    ASSERT_CONTAINS(output_of(false, "A(a)\na ≈ b\n(¬A)(b)", "derivation inconsistent"), "a ≈ b");
    ASSERT_CONTAINS(output_of(false, "A(a)\na ≈ b", "derivation A(b)"), "a ≈ b");
    ASSERT_CONTAINS(output_of(true, "A(a)", "derivation inconsistent"), "\"answer\":false");
    ASSERT_CONTAINS(output_of(false, "A(a)", "derivation A(a) ∨ A(a)"), "one fact");
}
END_TEST

START_TEST(plans_show_magic_and_the_join_order) {
    const char *kb = "Trans(t)\nt(a, b)\nt(b, c)\nt(c, d)\nA(c)";
    const char *bound = output_of(false, kb, "plan q(?x) :- t(a, ?x)");
    ASSERT_CONTAINS(bound, "magic_t⁺^bf(a)");
    ASSERT_CONTAINS(bound, "3 answers");
    const char *unbound = output_of(false, kb, "plan q(?x, ?y) :- t(?x, ?y), A(?y)");
    ASSERT_CONTAINS(unbound, "No magic sets");
    ASSERT_CONTAINS(unbound, "1  scan     A(?y)");
    ASSERT_CONTAINS(unbound, "2  look up  t⁺(?x, ?y)");
    ASSERT_CONTAINS(output_of(true, kb, "set magic-sets off\nplan q(?x) :- t(a, ?x)"),
                    "\"magic\":[]");
}
END_TEST

START_TEST(judged_clingo_runs_the_export_unchanged) {
    const char *owl = temp_file(
        "kb.ofn", "Ontology(SubDataPropertyOf(<x:nick> <x:name>) SameIndividual(<x:a> <x:b>)"
                  "DataPropertyAssertion(<x:nick> <x:a> \"say \\\"hi\\\"\")"
                  "ClassAssertion(<x:Größe> <x:a>) SubClassOf(<x:Größe> <x:B>))");
    const char *path = temp_path("kb.lp");
    static const char *const engines[] = {"auto", "dominoes"};
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        int status;
        const char *output = shell(&status,
                                   "%s %s --engine %s -c 'export clingo %s' 2>&1 && "
                                   "clingo --enum-mode=cautious --quiet=1 %s 2>&1",
                                   program_path(), owl, engines[i], path, path);
        ASSERT_CONTAINS(output, "instance(\"x:b\",\"x:B\")");
        ASSERT_CONTAINS(output, "same(\"x:a\",\"x:b\")");
        ASSERT_CONTAINS(output, "value(\"x:b\",\"x:name\",literal(\"say \\\"hi\\\"\",");
    }
}
END_TEST

SUITE(datalog_commands, the_examples_give_the_programs_of_the_paper, rules_follow_the_saturation,
      each_stage_and_each_dropped_closure_is_shown, generators_are_made_on_demand,
      horn_names_the_axioms_at_fault, facts_come_round_by_round, derivations_reach_the_assertions,
      plans_show_magic_and_the_join_order, judged_clingo_runs_the_export_unchanged)
