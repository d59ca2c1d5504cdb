// Closures that a student types, and the example that needs its decomposition.
#include <stdio.h>

#include "repl/superposition/typed.h"
#include "tests/support/support.h"

static Status discard(void *context, const Text *text) {
    (void)context;
    return text->status;
}

static Status compare_types(Call *call) {
    const Saturation *run;
    View view;
    TRY(call_saturation(call, &run, &view));
    for (ClosureId closure = 0; closure < MIN_OF(saturation_closure_count(run), 40); closure++) {
        TypedClosures typed = {0};
        Buffer mismatch = buffer_new(call->scratch);
        const char *text;
        ClosureId found;
        if (saturation_closure(run, closure)->literal_count > 10)
            continue;
        TRY(closure_string(call, run, closure, &text));
        TRY(read_typed_closures(call, text, &typed));
        TRY(typed_find(call, run, typed.at, &found));
        REQUIRE(found <= closure, "%s", text);
        for (uint32_t type = 1; type <= CLOSURE_TYPE_COUNT; type++)
            REQUIRE(typed_fits(typed.at, type, &mismatch) ==
                        (type == saturation_closure(run, closure)->type),
                    "%s, type %u: %s", text, type, buffer_string(&mismatch));
    }
    return STATUS_OK;
}

START_TEST(the_patterns_agree_with_the_engines_types) {
    const Output output = {.result = discard, .notice = discard, .width = 80};
    for (size_t i = 0; example_name_at(i); i++) {
        Console *console = console_open(false);
        char lines[128];
        snprintf(lines, sizeof lines, "example %s\nstep 8", example_name_at(i));
        console_run(console, lines);
        ck_assert_int_eq(command_perform(console_session(console), &output, compare_types, NULL),
                         EXIT_RAN);
        console_close(console);
    }
}
END_TEST

START_TEST(a_right_prediction_makes_the_step_and_a_wrong_one_does_not) {
    Console *console = console_open(false);
    ASSERT_CONTAINS(console_run(console, "example decomposition\npredict"), "resolution 1; 3");
    ASSERT_CONTAINS(console_run(console, "predict ~C(x) | T(f(x), x)"), "not the right terms");
    ASSERT_CONTAINS(console_run(console, "predict T(x,[f(x)]) ∨ ¬C(x)"), "Step 1:");
    ASSERT_CONTAINS(console_run(console, "closure ~T(x,y2) | y2 = y1 | ~T(x,y1)"), "   5  type 7");
    ASSERT_CONTAINS(console_run(console, "closure ~C(g(x)) | R(g(x), x)"),
                    "no concept literal about x");
    ASSERT_CONTAINS(console_run(console, "closure Z(f(g(x)))"), "of type 6");
    ASSERT_CONTAINS(console_run(console, "run\npredict □"), "nothing is left");
    console_close(console);
}
END_TEST

// Under any of these precedences, and without any one of its axioms there is a model.
START_TEST(the_refutation_of_only_heir_needs_its_decomposition) {
    static const char *const precedences[] = {"default", "g > f", "f > g > Adult > King > Prince",
                                              "g > f > Prince > King > Adult > child > heir > son"};
    Console *console = console_open(false);
    char lines[128];
    console_run(console, "example only-heir");
    for (size_t i = 0; i < COUNT_OF(precedences); i++) {
        snprintf(lines, sizeof lines, "precedence %s\nrun", precedences[i]);
        ASSERT_CONTAINS(console_run(console, lines), "a contradiction");
        ASSERT_CONTAINS(console_run(console, "proof"), "   decomposition ");
    }
    console_run(console, "set decomposition off\nrun");
    ASSERT_CONTAINS(console_run(console, "proof"),
                    "heir([f(x)], x) ∨ ¬King([f(x)])   superposition");
    for (int axiom = 4; axiom <= 10; axiom++) {
        snprintf(lines, sizeof lines, "retract %d\nset decomposition on\nrun\nundo", axiom);
        ASSERT_CONTAINS(console_run(console, lines), "saturated");
    }
    console_close(console);
}
END_TEST

SUITE(repl_typed_closures, the_patterns_agree_with_the_engines_types,
      a_right_prediction_makes_the_step_and_a_wrong_one_does_not,
      the_refutation_of_only_heir_needs_its_decomposition)
