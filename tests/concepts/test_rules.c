// Each rule and simplification of the DL calculus, as a user sees it.
#include "core/engines/concepts/concepts.h"
#include "core/engines/concepts/internal.h"
#include "tests/calculi/verdicts.h"

// What `run` prints, with runs of spaces made single. Valid until the next call.
static const char *derivation(const char *lines) {
    static char squeezed[1 << 15];
    Console *console = console_open(false);
    console_run(console, "set engine concepts\nrole r, s, t");
    console_run(console, lines);
    size_t length = 0;
    for (const char *at = console_run(console, "run"); *at && length + 1 < sizeof squeezed; at++)
        if (at[0] != ' ' || at[1] != ' ')
            squeezed[length++] = *at;
    squeezed[length] = '\0';
    console_close(console);
    return squeezed;
}

START_TEST(preprocessing_gives_the_three_forms) {
    const char *shown = derivation("A ⊑ B ⊔ C\nA ⊑ ∃s.∀r.B\nTrans(t)\nC ⊑ ∀t.A");
    ASSERT_CONTAINS(shown, "1 ¬A ⊔ B ⊔ [C] prompt");
    ASSERT_CONTAINS(shown, "¬A ⊔ [≥1 s.Q₁] prompt");
    ASSERT_CONTAINS(shown, "¬Q₁ ⊔ [≤0 r.¬B] definition");
    ASSERT_CONTAINS(shown, "¬Q₂ ⊔ [≤0 t.¬Q₂] transitivity");
}
END_TEST

START_TEST(rule_1_resolves_maximal_disjuncts_only) {
    ASSERT_CONTAINS(derivation("A ⊑ A ⊔ B\nA ⊑ C\nC ⊑ B"), "¬A ⊔ [B] Rule 1 on 1, 2");
    ASSERT_LACKS(derivation("A ⊑ B\nB ⊑ C"), "Rule 1");
}
END_TEST

START_TEST(rule_2_refines_a_filler_until_it_is_empty) {
    const char *shown = derivation("A ⊑ ∃r.(B ⊓ C)\nB ⊓ C ⊑ ⊥\nD ⊑ ∃r.E\nE ⊑ ⊥");
    ASSERT_CONTAINS(shown, "[¬D] Rule 2 on 6, 5; S6");
    ASSERT_CONTAINS(derivation("A ⊑ ∃r.B\nA ⊑ ∀r.C\nB ⊓ C ⊑ ⊥"), "[¬A] Rule 2 on 3, 4; S5, S6");
}
END_TEST

START_TEST(rules_3_and_4_count_along_the_hierarchy) {
    ASSERT_CONTAINS(derivation("s ⊑ r\nA ⊑ ≥3 s.B\nC ⊑ ≤1 r.¬D"),
                    "¬A ⊔ ¬C ⊔ [≥2 s.(B ⊓ D)] Rule 3 on 2, 1");
    ASSERT_CONTAINS(derivation("s ⊑ r\nA ⊑ ≥2 s.B\nC ⊑ ≤3 r.¬D"),
                    "¬A ⊔ ¬C ⊔ ≤1 r.(¬B ⊓ ¬D) ⊔ [≥1 s.(B ⊓ D)] Rule 4 on 2, 1");
    ASSERT_LACKS(derivation("r ⊑ s\nA ⊑ ≥3 s.B\nC ⊑ ≤1 r.¬D"), "Rule 3");
}
END_TEST

START_TEST(simplifications_are_named) {
    ASSERT_CONTAINS(derivation("A ⊑ ∃r.B\nA ⊑ ∀r.¬B"), "[¬A] Rule 3 on 2, 1; S1, S5, S6");
    ASSERT_CONTAINS(derivation("A ⊑ ∃r.B\n¬A ⊑ ∀r.C"), "⊤ Rule 3 on 2, 1; S4");
    ASSERT_CONTAINS(derivation("A ⊑ ∃r.B\nA ⊑ ≤1 r.B"), "S6, S7");
    ASSERT_CONTAINS(derivation("example parity"), "S2");
}
END_TEST

// Multiplying out leaves nothing for S3 to do, so only a filler that Rule 2 refined can need it.
START_TEST(s3_shortens_a_conjunction) {
    enum { A, NOT_A, B, C = 4 };
    Heap heap = {0};
    ConceptsRun run = {.scratch = arena_new(&heap)};
    ConceptsConclusion conclusion = {.run = &run, .task = &(Task){.heap = &heap}};
    IdSpan conjunctions[] = {{(ConceptsPart[]){A}, 1}, {(ConceptsPart[]){NOT_A, B}, 2}};
    IdSpan removed = {(ConceptsPart[]){C ^ 1}, 1};
    ConceptsDnf result;
    REQUIRE_OK(concepts_dnf_without(&conclusion, &(ConceptsDnf){conjunctions, 2, 0},
                                    &(ConceptsDnf){&removed, 1, 0}, &result));
    ck_assert_uint_eq(conclusion.simplifications, CONCEPTS_S(3));
    ck_assert_uint_eq(result.count, 2);
    ck_assert_int_eq(
        concepts_compare_conjunctions(result.at[0], (IdSpan){(ConceptsPart[]){A, C}, 2}), 0);
    ck_assert_int_eq(
        concepts_compare_conjunctions(result.at[1], (IdSpan){(ConceptsPart[]){B, C}, 2}), 0);
    arena_free(&run.scratch);
}
END_TEST

START_TEST(redundant_concepts_go) {
    const char *shown = derivation("A ⊑ ≥2 r.B\nB ⊑ C\nA ⊓ D ⊑ ∃r.C\nE ⊓ F ⊑ G\nE ⊑ G");
    ASSERT_CONTAINS(shown, "not kept: 1 subsumes it");
    ASSERT_CONTAINS(shown, "3 is deleted: 4 subsumes it");
}
END_TEST

START_TEST(individuals_without_neighbours_are_decided) {
    const EngineOptions plain = {0};
    const struct {
        const char *document;
        Verdict verdict;
    } cases[] = {{"A(a)\n(¬A)(b)\na ≉ b", VERDICT_SATISFIABLE},
                 {"A(a)\n(¬A)(b)\na ≈ c\nb ≈ c", VERDICT_UNSATISFIABLE},
                 {"a ≈ b\nb ≉ a", VERDICT_UNSATISFIABLE},
                 {"role r\n(∃r.⊤)(a)\n¬r(a, a)", VERDICT_SATISFIABLE},
                 {"role r\n(≥2 r.A)(a)\n(≤1 r.⊤)(a)", VERDICT_UNSATISFIABLE}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        ck_assert_msg(verdict_on(&concepts_calculus, cases[i].document, &plain) == cases[i].verdict,
                      "%s", cases[i].document);
}
END_TEST

START_TEST(abox_rules_need_unique_names) {
    const char *shown = derivation("set unique-names on\ns ⊑ r\nA ⊑ ≤1 r.B\nB ⊑ C\nA(a)\n"
                                   "r(a, b)\ns(a, c)\nB(b)\nB(c)");
    ASSERT_CONTAINS(shown, "¬A(a) ⊔ ¬B(b) ⊔ [¬B(c)] Rule 7 on 1, r(a, b), s(a, c)");
    ASSERT_CONTAINS(shown, "⊥ Rule 6");
    ASSERT_CONTAINS(derivation("set unique-names on\nA ⊑ B\n(¬B)(a)"), "[¬A(a)] Rule 5 on 1, 2");
    shown = derivation("set unique-names on\nA ⊑ ∀s.B ⊔ ∀r.B\nA(a)\nr(a, b)\ns(a, b)\n(¬B)(b)");
    ASSERT_CONTAINS(shown, "inconsistent");
    ASSERT_CONTAINS(derivation("r(a, b)"), "set unique-names on");
}
END_TEST

// The successor b must be the required one, but no ABox rule looks at a ≥-concept.
START_TEST(abox_rules_prove_no_model) {
    const EngineOptions unique = {.unique_names = true};
    const char *missed = "role r, s\ns ⊑ r\n(∃s.⊤ ⊓ ≤1 r.⊤)(a)\nr(a, b)\n¬s(a, b)";
    ck_assert_int_eq(verdict_on(&concepts_calculus, missed, &unique), VERDICT_UNPROVEN);
    ck_assert_int_eq(verdict_on(&concepts_calculus, "A ⊑ B", &unique), VERDICT_SATISFIABLE);
    ck_assert_int_eq(verdict_on(&concepts_calculus, "a ≈ b", &unique), VERDICT_UNSATISFIABLE);
    const char *blank = "Ontology(FunctionalObjectProperty(r) ObjectPropertyAssertion(r a b) "
                        "ObjectPropertyAssertion(r a _:c))";
    ck_assert_int_eq(verdict_on(&concepts_calculus, blank, &unique), VERDICT_UNPROVEN);
}
END_TEST

START_TEST(inverse_roles_are_refused_with_their_axiom) {
    const char *shown = derivation("A ⊑ B\nB ⊑ ∃r.∀s⁻.A");
    ASSERT_CONTAINS(shown, "inverse role");
    ASSERT_CONTAINS(shown, "B ⊑ ∃r.∀s⁻.A");
}
END_TEST

START_TEST(large_numbers_are_no_burden) {
    const EngineOptions plain = {0};
    ck_assert_int_eq(
        verdict_on(&concepts_calculus, "role r\n⊤ ⊑ ≥2000 r.A ⊓ ≥3000 r.¬A ⊓ ≤4999 r.⊤", &plain),
        VERDICT_UNSATISFIABLE);
    ck_assert_int_eq(
        verdict_on(&concepts_calculus, "role r\n⊤ ⊑ ≥20 r.A ⊓ ≥30 r.¬A ⊓ ≤50 r.⊤", &plain),
        VERDICT_SATISFIABLE);
}
END_TEST

START_TEST(concepts_are_listed_and_explained) {
    Console *console = console_open(false);
    console_run(console, "example counting\nA(a)\n(≤1 r.C)(a)\nset engine concepts\nstep");
    const char *listed = console_run(console, "concepts at-most");
    ASSERT_CONTAINS(listed, "¬A ⊔ [≤1 r.B]");
    ASSERT_LACKS(listed, "≥");
    ASSERT_CONTAINS(console_run(console, "event 13"), "≥2 r.dnf(Q₁ ⊓ ¬C), that is");
    ASSERT_CONTAINS(console_run(console, "run until rule 1"), "Step 4");
    ASSERT_LACKS(console_run(console, "concepts"), "deleted");
    ASSERT_CONTAINS(console_run(console, "concepts --all"), "(deleted)");
    ASSERT_CONTAINS(console_run(console, "concepts nonsense"), "expected bool");
    console_close(console);
    console = console_open(true);
    console_run(console, "role r\nA ⊑ ∀r.B");
    ASSERT_CONTAINS(
        console_run(console, "concepts"),
        "{\"id\":1,\"form\":\"at-most\",\"state\":\"waiting\",\"text\":\"¬A ⊔ ≤0 r.¬B\","
        "\"maximal\":\"≤0 r.¬B\",\"rule\":\"input\"");
    console_close(console);
}
END_TEST

static const char every_rule[] = "role r, s\ns ⊑ r\nA ⊑ ≥2 s.B ⊓ ≤2 r.C\nA ⊑ ∃r.D\nD ⊑ C ⊓ ¬B\n"
                                 "B ⊑ C ⊔ E\nE ⊑ ∃s.F\nF ⊑ ⊥\nA(a)\n";
static const char every_abox_rule[] =
    "role r\nA ⊑ ≤1 r.B\nC ⊑ B\nA(a)\nr(a, b)\nr(a, c)\nC(b)\nC(c)";

START_TEST(survives_interruptions) {
    check_interruptions(ENGINE_CONCEPTS, every_rule, &(EngineOptions){0}, 3);
    check_interruptions(ENGINE_CONCEPTS, every_abox_rule, &(EngineOptions){.unique_names = true},
                        1);
}
END_TEST

START_TEST(survives_failing_allocations) {
    check_failing_allocations(ENGINE_CONCEPTS, every_rule, &(EngineOptions){0}, 1);
    check_failing_allocations(ENGINE_CONCEPTS, every_abox_rule,
                              &(EngineOptions){.unique_names = true}, 1);
}
END_TEST

START_TEST(does_not_depend_on_ids) {
    check_independence_of_ids(ENGINE_CONCEPTS, every_rule);
}
END_TEST

SUITE(concepts_rules, preprocessing_gives_the_three_forms, rule_1_resolves_maximal_disjuncts_only,
      rule_2_refines_a_filler_until_it_is_empty, rules_3_and_4_count_along_the_hierarchy,
      simplifications_are_named, s3_shortens_a_conjunction, redundant_concepts_go,
      individuals_without_neighbours_are_decided, abox_rules_need_unique_names,
      abox_rules_prove_no_model, inverse_roles_are_refused_with_their_axiom,
      large_numbers_are_no_burden, concepts_are_listed_and_explained, survives_interruptions,
      survives_failing_allocations, does_not_depend_on_ids)
