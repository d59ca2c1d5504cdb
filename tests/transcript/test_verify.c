#include <stdio.h>

#include "tests/transcript/exporting.h"

typedef struct Damage {
    const char *old, *new, *reply;
    ExitStatus status;
} Damage;

static void verify_damaged(const char *sample, const Damage *damages, size_t count) {
    const char *text = read_file(sample);
    Console *console = console_after("");
    for (const Damage *damage = damages; damage < damages + count; damage++) {
        const char *place = strstr(text, damage->old);
        Buffer damaged = buffer_new(&console_session(console)->arena);
        REQUIRE(place, "the sample lacks %s", damage->old);
        buffer_printf(&damaged, "%.*s%s%s", (int)(place - text), text, damage->new,
                      place + strlen(damage->old));
        temp_file("damaged.yaml", buffer_string(&damaged));
        const char *reply = console_run(console, "verify damaged.yaml");
        ASSERT_CONTAINS(reply, damage->reply);
        ASSERT_LACKS(reply, "Verified");
        ck_assert_int_eq(console_status(console), damage->status);
    }
    console_close(console);
}

START_TEST(files_of_version_1_still_verify) {
    Console *console = console_open(false);
    const char *reply = console_run(console, "verify tests/samples/transcript-1.yaml");
    ck_assert_int_eq(console_status(console), EXIT_RAN);
    ASSERT_CONTAINS(reply, "to □ from");
    ASSERT_CONTAINS(reply, "and that S⁻ is the inverse of S");
    ASSERT_CONTAINS(reply, "Not checked: that the assumed clauses say what their sources say.");
    reply = console_run(console, "verify tests/samples/transcript-model-1.yaml");
    ASSERT_CONTAINS(reply, "Verified: a model of ");
    console_close(console);
}
END_TEST

START_TEST(a_damaged_proof_is_rejected) {
    static const Damage damages[] = {
        {"[[not, R, x, y1], [T, x, y1]]", "[[not, R, x, y1], [T, y1, x]]",
         "does not follow from its premises", EXIT_CHECK_FAILED},
        {"rule: input", "rule: definition", "Rejected: step 1 (definition) on line",
         EXIT_CHECK_FAILED},
        {"clause: []", "clause: [[C, x]]", "does not end in the empty clause", EXIT_CHECK_FAILED},
        {"premises: [{id: ", "premises: [{id: 99", "not an earlier step", EXIT_CHECK_FAILED},
        {", literal: ", ", literal: 9", "lacks the literal", EXIT_CHECK_FAILED},
        {"rule: input", "rule: magic", "there is no rule \"magic\"", EXIT_BAD_INPUT},
        {"[T, x, y1]", "[U, x, y1]", "\"U\" is not among the symbols", EXIT_BAD_INPUT},
        {"[T, x, y1]", "[T, x]", "expected a concept", EXIT_BAD_INPUT},
        {"[T, x, y1]", "[T, x, [f]]", "expected a term", EXIT_BAD_INPUT},
        {"name: T,", "name: R,", "the name \"R\" is taken", EXIT_BAD_INPUT},
        {"- id: 2\n", "- id: 1\n", "has the id 1 too", EXIT_BAD_INPUT},
        {"transcript: 1", "transcript: 3", "reads only up to 2", EXIT_BAD_INPUT},
        {"derivations:", "account:", "there is nothing to check", EXIT_BAD_INPUT},
    };
    verify_damaged("tests/samples/transcript-1.yaml", damages, COUNT_OF(damages));
}
END_TEST

START_TEST(a_damaged_model_is_rejected) {
    static const Damage damages[] = {
        {"[ClassAssertion, Class B,", "[ClassAssertion, Class E,", "is false in the model",
         EXIT_CHECK_FAILED},
        {"falsifies: [ClassAssertion, Class C", "falsifies: [ClassAssertion, Class A",
         "is true in the model", EXIT_CHECK_FAILED},
        {"NamedIndividual 0]", "NamedIndividual 77]", "the elements are 0 to", EXIT_BAD_INPUT},
        {"[ClassAssertion, Class B,", "[ClassAssertion, [ObjectComplementOf, Class B],",
         "an assertion of one name", EXIT_BAD_INPUT},
        {"size: ", "size: 0 #", "a size is from 1", EXIT_BAD_INPUT},
    };
    verify_damaged("tests/samples/transcript-model-1.yaml", damages, COUNT_OF(damages));
}
END_TEST

START_TEST(an_argument_verifies_from_its_axioms_alone) {
    Console *console = console_open(false);
    const char *reply = console_run(console, "verify tests/samples/transcript-2.yaml");
    ck_assert_int_eq(console_status(console), EXIT_RAN);
    ASSERT_CONTAINS(reply, "Verified: Squad is unsatisfiable, by 3 steps from 4 axioms alone");
    ASSERT_CONTAINS(reply, "Player and Staff are disjoint");
    ASSERT_LACKS(reply, "assumed");
    console_close(console);
    console = console_after("A(a)\nA ⊑ ∃r.B\nquery q(?x) :- r(?x, ?y), B(?y)\nwhy row 1");
    export_as(console, "yaml", "");
    ASSERT_CONTAINS(console_run(console, "verify out.yaml"), "Verified: The answer holds: r(a, ");
    console_close(console);
}
END_TEST

START_TEST(a_damaged_argument_is_rejected) {
    static const Damage damages[] = {
        {"[ObjectMaxCardinality, 12,", "[ObjectMaxCardinality, 13,", "does not follow",
         EXIT_CHECK_FAILED},
        {"weights: [1, 1, 1]", "weights: [1, 1, 2]", "no surplus", EXIT_CHECK_FAILED},
        {"weights: [1, 1, 1]", "weights: [1, 1]", "a weight for each", EXIT_CHECK_FAILED},
        {"1], with: [x1]}", "1], with: [x0]}", "is not new", EXIT_CHECK_FAILED},
        {"denial, says: [Class Squad", "denial, says: [Class Coach", "does not say this",
         EXIT_CHECK_FAILED},
        {"says: [Class Squad, x0]", "says: [Class Squad, v0]", "no assertion", EXIT_CHECK_FAILED},
        {"from: [1]", "from: [9]", "comes later", EXIT_CHECK_FAILED},
        {"premise: 1", "premise: 7", "no such premise", EXIT_CHECK_FAILED},
        {"conclusion: [SubClassOf, Class Squad", "conclusion: [EquivalentClasses, Class Squad",
         "each part of the conclusion", EXIT_CHECK_FAILED},
        {"{step: 2}", "{step: 1}", "no step before this one", EXIT_BAD_INPUT},
        {"{axiom: 1}", "{axiom: 5}", "no such axiom", EXIT_BAD_INPUT},
        {"rule: denial", "rule: magic", "expected denial", EXIT_BAD_INPUT},
        {"line: 2,", "line: 3,", "expected line 2", EXIT_BAD_INPUT},
        {", x0]", ", x]", "expected a witness", EXIT_BAD_INPUT},
    };
    verify_damaged("tests/samples/transcript-2.yaml", damages, COUNT_OF(damages));
}
END_TEST

START_TEST(whatever_is_exported_verifies) {
    uint32_t refutations = 0, models = 0;
    for (uint32_t seed = 0; seed < test_rounds(40); seed++) {
        World *world = world_generate(seed, &(Shape){3, 2, 2, 8, 2, .largest_number = 2});
        Console *console = console_after(world_dump(world));
        console_run(console, "step 30");
        export_as(console, "yaml", "");
        ASSERT_CONTAINS(console_run(console, "verify out.yaml"), "Verified: ");
        console_run(console, "consistent");
        if (strstr(export_as(console, "yaml", ""), "\nmodel:") ? ++models
            : strstr(read_file("out.yaml"), "\nargument:")     ? ++refutations
                                                               : 0)
            ASSERT_CONTAINS(console_run(console, "verify out.yaml"), "Verified: ");
        console_close(console);
        world_close(world);
    }
    ck_assert_uint_ge(refutations, 4);
    ck_assert_uint_ge(models, 4);
}
END_TEST

START_TEST(an_open_derivation_claims_nothing) {
    Console *console = console_after("example decomposition\nstep 6");
    ASSERT_LACKS(export_as(console, "yaml", ""), "claim:");
    const char *reply = console_run(console, "verify out.yaml");
    ASSERT_CONTAINS(reply, "with no □");
    ASSERT_LACKS(reply, "inconsistent");
    console_close(console);
}
END_TEST

START_TEST(scripts_get_the_answer_and_the_assumptions) {
    Console *console = console_with_awkward_names();
    export_as(console, "yaml", "proof");
    console_close(console);
    console = console_open(true);
    const char *reply = console_run(console, "verify out.yaml");
    ASSERT_CONTAINS(reply, "\"refutation\":true");
    ASSERT_CONTAINS(reply, "\"text\":\"A(x_)\"");
    ASSERT_CONTAINS(reply, "}]}],\"answer\":true}");
    shell(NULL, "sed 's/\\[A, x_\\]/[B, x_]/' out.yaml > wrong.yaml");
    ASSERT_CONTAINS(console_run(console, "verify wrong.yaml"), "\"answer\":false}");
    console_close(console);
}
END_TEST

SUITE(transcript_verify, files_of_version_1_still_verify, a_damaged_proof_is_rejected,
      a_damaged_model_is_rejected, an_argument_verifies_from_its_axioms_alone,
      a_damaged_argument_is_rejected, whatever_is_exported_verifies,
      an_open_derivation_claims_nothing, scripts_get_the_answer_and_the_assumptions)
