// E judges what is exported. Since the first-order form shares no code with clausification, its
// agreeing on both forms checks that too.
#include <stdio.h>

#include "tests/transcript/exporting.h"

typedef enum Judgement { NO_PROOF_EXISTS, PROVED, UNDECIDED } Judgement;

// The limits that count clauses end every run alike. With --auto, E can loop before it heeds them.
static Judgement ask_e(const char *file) {
    const char *output = shell(NULL,
                               "eprover --cpu-limit=5 -W SelectMaxLComplexAvoidPosPred "
                               "--silent --processed-clauses-limit=400 "
                               "--generated-limit=20000 --tstp-format %s 2>&1",
                               file);
    REQUIRE(strstr(output, "SZS status "), "%s\n%s", output, read_file(file));
    if (strstr(output, "status Satisfiable") || strstr(output, "status CounterSatisfiable"))
        return NO_PROOF_EXISTS;
    return strstr(output, "status Theorem") || strstr(output, "status Unsatisfiable") ||
                   strstr(output, "status ContradictoryAxioms")
               ? PROVED
               : UNDECIDED;
}

static Judgement judge(Console *console, const char *what) {
    export_as(console, "tptp", what);
    return ask_e("out.tptp");
}

static bool answers_yes(Console *console, const char *question) {
    const char *reply = console_run(console, question);
    REQUIRE(console_status(console) == EXIT_RAN, "%s: %s", question, reply);
    return strncmp(reply, "Yes", 3) == 0;
}

START_TEST(judged_e_confirms_the_verdicts_on_generated_knowledge_bases) {
    static const char *const options[] = {"", "set transformation plain", "set transitivity paper",
                                          "set transformation optimized"};
    static const char *const forms[] = {"problem", "closures"};
    uint32_t confirmed[2][2] = {{0}};
    const uint32_t rounds = test_rounds(40);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        const Shape shape = {3, 2, 2, 5 + seed % 6, 2, .largest_number = seed % 3};
        World *world = world_generate(seed, &shape);
        Console *console = console_after(world_dump(world));
        console_run(console, options[seed % COUNT_OF(options)]);
        const bool refuted = !answers_yes(console, "consistent");
        for (size_t form = 0; form < COUNT_OF(forms); form++) {
            const Judgement judgement = judge(console, forms[form]);
            REQUIRE(judgement == UNDECIDED || (judgement == PROVED) == refuted,
                    "E disagrees on the %s of seed %u:\n%s", forms[form], seed, world_dump(world));
            confirmed[form][refuted] += judgement != UNDECIDED;
        }
        console_close(console);
        world_close(world);
    }
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        ck_assert_uint_ge(confirmed[form][false], rounds / 5);
        ck_assert_uint_ge(confirmed[form][true], rounds / 10);
    }
}
END_TEST

START_TEST(judged_each_kind_of_axiom_means_the_same_to_e) {
    static const char *const cases[][3] = {
        // axioms, what follows, what does not
        {"DisjointUnion(A B C D)", "A ⊓ ¬B ⊑ C ⊔ D", "A ⊑ B ⊔ C"},
        {"DisjointClasses(A B C)", "A ⊑ ¬C", "¬A ⊑ B ⊔ C"},
        {"EquivalentClasses(A B C)\nD ⊑ A", "C ≡ A", "D ≡ C"},
        {"InverseObjectProperties(r s)\nr(a, b)", "s(b, a)", "s(a, b)"},
        {"EquivalentObjectProperties(r s)\nSymmetricObjectProperty(r)\nr(a, b)", "s(b, a)",
         "s(a, a)"},
        {"ObjectPropertyDomain(r A)\nObjectPropertyRange(r B)\nr(a, b)", "(A ⊓ ∃r.B)(a)", "A(b)"},
        {"InverseFunctionalObjectProperty(r)\nr(a, c)\nr(b, c)", "a ≈ b", "a ≈ c"},
        {"Trans(r)\nr ⊑ s\nA(a)", "∃r.∃r.A ⊑ ∃s.A", "Trans(s)"},
        {"SubClassOf(A ObjectExactCardinality(2 r ObjectUnionOf(B C)))", "A ⊑ ≤2 r.B", "A ⊑ ∃r.B"},
        {"DifferentIndividuals(a b c)\n¬r(a, b)\nr(a, d)", "b ≉ d", "c ≉ d"},
        {"DataPropertyDomain(p A)\nDataPropertyAssertion(p a \"1\")\nB ⊑ A", "A(a)", "B(a)"},
        {"B(?x) :- r(?x, ?y)\nr(a, b)\n(∃r.⊤)(c)\n(∃s.∃r.⊤)(d)", "B(a)", "(∃s.B)(d)"},
        {"Trans(r)\ns ⊑ r", "SubObjectPropertyOf(ObjectPropertyChain(r s) r)",
         "SubObjectPropertyOf(ObjectPropertyChain(r s) s)"},
        {"ClassAssertion(named named)\nClassAssertion(B b)", "named(named)", "named(b)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Console *console = console_after(cases[i][0]);
        for (size_t j = 1; j <= 2; j++) {
            char line[128];
            snprintf(line, sizeof line, "entails %s", cases[i][j]);
            REQUIRE(answers_yes(console, line) == (j == 1), "%s", line);
            REQUIRE(judge(console, "") == (j == 1 ? PROVED : NO_PROOF_EXISTS), "%s",
                    read_file("out.tptp"));
        }
        console_close(console);
    }
}
END_TEST

START_TEST(judged_a_refutation_is_tstp_whose_inputs_e_refutes) {
    Console *console = console_after("example decomposition\nrun");
    const char *derivation = export_as(console, "tptp", "derivation");
    ASSERT_CONTAINS(derivation, "inference(decomposition, [status(esa)]");
    ASSERT_CONTAINS(derivation, "introduced(definition)");
    ck_assert_int_eq(ask_e("out.tptp"), PROVED);
    console_run(console, "proof");
    const char *proof = export_as(console, "tptp", "");
    ASSERT_CONTAINS(proof, "plain, $false, inference(hyperresolution, [status(thm)], [c");
    shell(NULL, "grep ', axiom, ' out.tptp > inputs.p");
    ck_assert_int_eq(ask_e("inputs.p"), PROVED);
    console_close(console);
}
END_TEST

START_TEST(judged_awkward_and_equal_names_stay_apart) {
    Console *console = console_with_awkward_names();
    ck_assert_int_eq(judge(console, "problem"), PROVED);
    ck_assert_int_eq(judge(console, "closures"), PROVED);
    console_close(console);
    console = console_after("ClassAssertion(<http://one/A> f)\n"
                            "ClassAssertion(ObjectComplementOf(<http://two/A>) f)\nB ⊑ ∃r.⊤");
    ck_assert_int_eq(judge(console, "problem"), NO_PROOF_EXISTS);
    ck_assert_int_eq(judge(console, "closures"), NO_PROOF_EXISTS);
    console_close(console);
}
END_TEST

START_TEST(what_goes_beyond_shiq_is_said) {
    Console *console = console_after("IrreflexiveObjectProperty(r)\nr(a, a)");
    ASSERT_CONTAINS(console_run(console, "export tptp out.p"), "only a proof of it is conclusive");
    ASSERT_CONTAINS(read_file("out.p"), "left out: ");
    console_close(console);
}
END_TEST

SUITE(transcript_tptp, judged_e_confirms_the_verdicts_on_generated_knowledge_bases,
      judged_each_kind_of_axiom_means_the_same_to_e,
      judged_a_refutation_is_tstp_whose_inputs_e_refutes, judged_awkward_and_equal_names_stay_apart,
      what_goes_beyond_shiq_is_said)
