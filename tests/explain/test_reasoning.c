#include "repl/explain/explain.h"
#include "tests/support/support.h"

static void expect(const char *axioms, const char *command, const char *const *parts) {
    Console *console = console_open(false);
    console_run(console, axioms);
    const char *output = console_run(console, command);
    for (; *parts; parts++)
        assert_contains(output, *parts + (**parts == '!'), **parts != '!', command, 0);
    console_close(console);
}

// The output must hold each part; one that begins with ! must not be there.
#define EXPECT(axioms, command, ...) \
    expect(axioms, command, (const char *const[]){__VA_ARGS__, NULL})

START_TEST(the_example_of_each_rule_is_by_that_rule) {
    static const char *const examples[][2] = {
#define X(constant, name, meaning, premises, conclusion) {premises, "why " conclusion},
        STEP_RULES(X)
#undef X
    };
    for (StepRule rule = 0; rule < STEP_RULE_COUNT; rule++) {
        Console *console = console_open(false);
        char premises[256];
        memcpy(premises, examples[rule][0], strlen(examples[rule][0]) + 1);
        for (char *end = premises; (end = strchr(end, ';'));)
            *end = '\n';
        console_run(console, "Cat ⊓ Pet ⊓ Person ⊑ ⊤");
        console_run(console, premises);
        const char *output = console_run(console, examples[rule][1]);
        const Explanations *state = last_explanations(console_session(console));
        REQUIRE(state && state->argument.checked && state->argument.steps.at[0].rule == rule,
                "not by %s:\n%s", step_rule_name(rule), output);
        console_close(console);
    }
}
END_TEST

START_TEST(cases_turn_on_the_plainest_question) {
    EXPECT("cites has domain Work\nReview ≡ ∀cites.Source\nReview ⊑ Work\nPerson(p)",
           "why Person ⊑ Work", "by generality", "─ ⊤ ⊑ Work", "Case 1: x cites something.",
           "Case 2: x cites nothing.", "!contradiction");
    EXPECT("r(i, o)\nr(i, p)\nr(o, p)\nr(p, t)\nK(o)\n(¬K)(t)", "why (∃r.(K ⊓ ∃r.¬K))(i)",
           "Case 1: p is a K.", "Case 2: p is not a K.", "!Case 3", "!contradiction");
    EXPECT("A ⊑ B ⊔ C ⊔ D\nB ⊑ E\nC ⊑ E\nD ⊑ E", "why A ⊑ E", "Case 1: x is a B.",
           "Case 2: x is a C.", "Case 3: x is a D.", "!not");
}
END_TEST

START_TEST(merges_and_counts_are_spelled_out) {
    EXPECT("A ⊑ ∃r.B ⊓ ∃r.C\nFunctionalObjectProperty(r)", "why A ⊑ ∃r.(B ⊓ C)", "By merging",
           "y and z are the same");
    EXPECT("S ⊑ ≥11000 has.P ⊓ ≥2000 has.C ⊓ ≤12999 has.⊤\nP and C are disjoint", "why S",
           "(proof checked)", "11,000 + 2,000 > 12,999", "is a P and a C");
}
END_TEST

// Superposition uses up all the work that it is allowed.
START_TEST(slow_a_count_beyond_superposition_has_only_its_reasoning) {
    EXPECT("S ⊑ ≥110 has.P ⊓ ≥20 has.C ⊓ ≤120 has.⊤\nP and C are disjoint\nwhy S", "proof 1",
           "110 + 20 > 120", "no closures to show");
}
END_TEST

START_TEST(a_shared_chain_is_told_once) {
    EXPECT("A ⊑ B\nB ⊑ C\nC ⊑ D\nD ⊑ E\nD ⊑ F\nE ⊓ ∃r.F ⊑ G\nA ⊑ ∃r.A", "why A ⊑ G", "─ A ⊑ D ",
           ", above");
}
END_TEST

START_TEST(only_what_holds_of_everything_is_said_of_everything) {
    EXPECT("¬A ⊑ B\nB ⊑ A\nC(c)", "why A(c)", "by generality", "─ ⊤ ⊑ A");
    EXPECT("{c} ⊑ B\nB ⊑ A", "why A(c)", "(proof checked)", "!⊤");
}
END_TEST

START_TEST(justifications_go_beyond_shiq) {
    EXPECT("role r, s, t\nr ∘ s ⊑ t\nA ⊑ ∃r.∃s.{o}\nB(o)\nC(o)", "why --all A ⊑ ∃t.B",
           "3 axioms (proof checked)", "only justification", "!Incomplete", "!C(o)");
    // The SHIQ reading needs both axioms, since it does not see that the first is enough.
    EXPECT("SubClassOf(A DataSomeValuesFrom(p DataIntersectionOf(xsd:int xsd:string)))\n"
           "SubClassOf(DataSomeValuesFrom(p rdfs:Literal) owl:Nothing)",
           "why --all A", "because of 1 axiom (proof checked)", "only justification");
}
END_TEST

START_TEST(witnesses_avoid_the_names_of_individuals) {
    EXPECT("A(x)\nA ⊑ ∃r.B ⊓ ∀r.C\nr(y, x)\n(∀r.∀r.¬(B ⊓ C))(y)", "why inconsistent",
           "r-successor z", "!r-successor y");
}
END_TEST

START_TEST(scripts_get_the_rule_and_the_sentences) {
    Console *console = console_open(true);
    const char *reply = console_run(console, "A ⊑ B\nB ⊑ C\nC ⊑ D\nD ⊑ E\nwhy A ⊑ E");
    ASSERT_CONTAINS(reply, "\"rule\":\"chaining\",\"reasoning\":[{\"text\":\"Let x be an A.\"");
    ASSERT_CONTAINS(reply, "{\"text\":\"So x is an E.\",\"depth\":0,\"axioms\":[4],\"steps\":[]}]");
    ASSERT_LACKS(console_run(console, "why A ⊑ C"), "reasoning");
    console_close(console);
}
END_TEST

// The prover and the kernel share nothing with the engines.
START_TEST(a_deduction_exists_exactly_if_the_engine_says_so) {
    const Shape shape = {3, 2, 2, 9, 2, .largest_number = 3};
    uint32_t proved = 0;
    for (uint32_t seed = 0; seed < test_rounds(150); seed++) {
        World *world = world_generate(seed, &shape);
        Reasoner *reasoner;
        Answer answer;
        Exprs axioms = {0};
        Deduction deduction;
        DeductionFault fault;
        bool found;
        const Expr goal = generate_axiom(world, &(Random){seed}, &shape);
        REQUIRE_OK(reasoner_open(world->kb, &reasoner));
        REQUIRE_OK(reasoner_entails(reasoner, &world->task, (IdSpan){&goal, 1}, &answer));
        REQUIRE_OK(kb_logical_axioms(&world->arena, world->kb, &axioms));
        VEC_EACH (Expr, axiom, &axioms)
            *axiom = kb_expr(world->kb, *axiom);
        const Entailment entailment = {ids_span(&axioms), goal, NULL};
        const uint64_t outer = task_narrow(&world->task, answer.holds ? 5000000 : 10000);
        const Status status =
            deduction_find(&world->arena, world->store, &world->task, &entailment, &deduction);
        REQUIRE_OK(task_end_attempt(&world->task, outer, status, &found));
        REQUIRE(found == answer.holds, "seed %u:\n%s", seed, world_dump(world));
        if (found)
            REQUIRE_OK(
                deduction_check(world->store, &world->task, &entailment, &deduction, &fault));
        REQUIRE(!found || !fault.reason, "seed %u: %s", seed, fault.reason);
        proved += found;
        reasoner_close(reasoner);
        world_close(world);
    }
    ck_assert_uint_ge(proved, 20);
}
END_TEST

SUITE(explain_reasoning, the_example_of_each_rule_is_by_that_rule,
      cases_turn_on_the_plainest_question, merges_and_counts_are_spelled_out,
      slow_a_count_beyond_superposition_has_only_its_reasoning, a_shared_chain_is_told_once,
      only_what_holds_of_everything_is_said_of_everything, justifications_go_beyond_shiq,
      witnesses_avoid_the_names_of_individuals, scripts_get_the_rule_and_the_sentences,
      a_deduction_exists_exactly_if_the_engine_says_so)
