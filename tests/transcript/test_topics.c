// Which thing `export` writes, and the plain formats.
#include <stdio.h>

#include "tests/transcript/exporting.h"

#define CHAIN "A ⊑ B\nB ⊑ C\nC ⊑ ∃r.D\n"

START_TEST(the_last_thing_looked_at_is_exported) {
    static const char *const cases[][2] = {
        {"", "A derivation by basic superposition\n"},
        {"entails A ⊑ C", "A ⊑ C follows\n"},
        {"entails C ⊑ A", "C ⊑ A does not follow\n"},
        {"consistent", "The knowledge base is consistent\n"},
        {"why A ⊑ C\nstep", "A derivation by basic superposition\n"},
        {"step\nwhy A ⊑ C", "A ⊑ C follows\n"},
        {"why A ⊑ C\nproof", "Denying A ⊑ C leads to □"},
        {"why A ⊑ C\nproof 1", "Denying A ⊑ C leads to □"},
        {"why A ⊑ C\nwhynot B ⊑ A", "B ⊑ A does not follow\n"},
        {"whynot C ⊑ A\nwhynot B ⊑ A\nentails C ⊑ B", "C ⊑ B does not follow\n"},
        {"why A ⊑ C\nentails B ⊑ C", "B ⊑ C follows\n"},
        {"why A ⊑ C\nretract B ⊑ C", "A ⊑ C does not follow\n"},
        {"whynot C ⊑ A\nC ⊑ A", "C ⊑ A follows\n"},
        {"refute A ⊑ C", "supposed, to deny the question"},
        {"A(a)\nquery q(?x) :- r(?x, ?y)\nwhy row 1", "The answer holds\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Console *console = console_after(CHAIN);
        console_run(console, cases[i][0]);
        const char *first = export_as(console, "text", "");
        ASSERT_CONTAINS(first, cases[i][1]);
        export_as(console, "yaml", "");
        export_as(console, "tptp", "");
        ck_assert_str_eq(export_as(console, "text", ""), first);
        console_close(console);
    }
}
END_TEST

START_TEST(a_named_part_is_made_if_need_be) {
    Console *console = console_after(CHAIN "why A ⊑ C\nentails C ⊑ A");
    ASSERT_CONTAINS(export_as(console, "text", "explanation"), "A ⊑ C follows");
    ASSERT_CONTAINS(export_as(console, "text", "problem"), "Does C ⊑ A follow?");
    ASSERT_CONTAINS(export_as(console, "text", "proof A ⊑ ∃r.D"), "Denying A ⊑ ∃r.D");
    ASSERT_CONTAINS(export_as(console, "text", "countermodel C ⊑ ∀r.A"), "r → x₂");
    ASSERT_CONTAINS(export_as(console, "text", "derivation --all"), "becomes active");
    ASSERT_LACKS(export_as(console, "text", "derivation"), "becomes active");
    console_close(console);
}
END_TEST

START_TEST(what_makes_no_sense_is_refused) {
    static const char *const cases[][2] = {
        {"export text out proof", "The knowledge base is consistent"},
        {"export text out explanation C ⊑ A", "C ⊑ A does not follow, so there is no explanation"},
        {"export html out countermodel A ⊑ C", "A ⊑ C follows, so there is no countermodel"},
        {"export dot out problem", "a problem is no graph"},
        {"export tptp out countermodel", "export yaml"},
        {"export dot out closures", "only tptp"},
        {"export latex out prof", "did you mean proof?"},
        {"export tptp out closures A ≡ B", "closures --part N"},
        {"A ⊑ ≥1000 r.B\nexport tptp out problem", "only for numbers up to"},
        {"undo\nset engine concepts\nexport tptp out derivation", "derives no clauses"},
    };
    Console *console = console_after(CHAIN);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ASSERT_CONTAINS(console_run(console, cases[i][0]), cases[i][1]);
        ck_assert_int_eq(console_status(console), EXIT_BAD_INPUT);
    }
    ck_assert_str_eq(shell(NULL, "ls"), "");
    console_close(console);
}
END_TEST

START_TEST(a_derivation_is_written_as_far_as_it_was_stepped) {
    Console *console = console_after("example decomposition");
    ASSERT_CONTAINS(export_as(console, "text", ""), "the knowledge base is inconsistent");
    ASSERT_CONTAINS(console_run(console, "step 2"), "Step 2: ");
    const char *text = export_as(console, "text", "");
    ASSERT_CONTAINS(text, "no verdict yet");
    ASSERT_LACKS(text, "□");
    console_close(console);
}
END_TEST

START_TEST(judged_every_calculus_gets_every_document_format) {
    static const char *const engines[][2] = {{"superposition", "resolution"},
                                             {"concepts", "Rule 1 on"},
                                             {"datalog", "asserted, "},
                                             {"dominoes", "delex"}};
    static const char *const formats[] = {"text", "markdown", "latex", "html"};
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        char lines[128];
        snprintf(lines, sizeof lines, "set engine %s\n" CHAIN "D ⊑ ⊥\nA(a)\nrun", engines[i][0]);
        Console *console = console_after(lines);
        for (size_t j = 0; j < COUNT_OF(formats); j++) {
            const char *text = export_as(console, formats[j], "");
            ASSERT_CONTAINS(text, engines[i][1]);
            ASSERT_CONTAINS(text, "inconsistent");
        }
        export_as(console, "dot", "");
        ASSERT_CONTAINS(shell(NULL, "dot -Tplain out.dot 2>&1"), "\nnode ");
        export_as(console, "yaml", "");
        ASSERT_CONTAINS(console_run(console, "verify out.yaml"), "to □ from");
        console_close(console);
    }
}
END_TEST

START_TEST(a_round_of_datalog_is_not_cut_short) {
    Console *console = console_after("set engine datalog\nA ⊑ B");
    for (int i = 0; i < 30; i++) {
        char line[16];
        snprintf(line, sizeof line, "A(a%d)", i);
        console_run(console, line);
    }
    ASSERT_CONTAINS(export_as(console, "text", ""), "B(a29)");
    ASSERT_CONTAINS(export_as(console, "dot", ""), " -> ");
    console_close(console);
}
END_TEST

START_TEST(judged_a_model_shows_cycles_and_endless_parts) {
    Console *console = console_after("r(a, b)\nr(b, c)\nr(c, a)\nA(a)\nB ⊑ ⊤");
    const char *text = export_as(console, "text", "countermodel --all B(a)");
    ASSERT_CONTAINS(text, "─ r → b");
    ASSERT_CONTAINS(text, "  see ");
    export_as(console, "dot", "countermodel --all");
    ck_assert_str_eq(shell(NULL, "dot -Tplain out.dot | cut -c1-4 | grep -c 'node\\|edge'"), "6\n");
    console_run(console, "⊤ ⊑ ∃s.⊤ ⊓ ≤1 s⁻.⊤\nC ⊑ ∀s⁻.⊥");
    ASSERT_CONTAINS(export_as(console, "text", "countermodel --all C ⊑ ⊥"), "without end");
    ASSERT_CONTAINS(export_as(console, "dot", ""), "style=dashed");
    console_close(console);
}
END_TEST

START_TEST(judged_names_stay_text_in_markdown_and_dot) {
    Console *console = console_with_awkward_names();
    const char *markdown = export_as(console, "markdown", "explanation C ⊑ A");
    ASSERT_CONTAINS(markdown, "### ```` '\"q\" ``` @me");
    ASSERT_CONTAINS(markdown, "\n````text\n");
    export_as(console, "dot", "derivation");
    int status;
    const char *drawing = shell(&status, "dot -Tsvg out.dot");
    ck_assert_int_eq(status, 0);
    ASSERT_CONTAINS(drawing, "&lt;/script&gt;&lt;b&gt;&amp;amp;");
    ASSERT_CONTAINS(drawing, "\\N");
    console_close(console);
}
END_TEST

START_TEST(no_format_holds_a_control_character) {
    static const char *const formats[] = {"text", "markdown", "latex", "dot",
                                          "html", "yaml",     "tptp"};
    Console *console = console_with_awkward_names();
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const char *text = export_as(console, formats[i], "");
        ASSERT_CONTAINS(text, "bell");
        ck_assert_ptr_null(strpbrk(text, "\a\x1B"));
    }
    console_close(console);
}
END_TEST

START_TEST(ascii_mode_holds_for_text_alone) {
    Console *console = console_after(CHAIN "set ascii on\nwhy A ⊑ C");
    ASSERT_CONTAINS(export_as(console, "text", ""), "`- 2  B [= C");
    ASSERT_CONTAINS(export_as(console, "html", ""), "⊑");
    console_close(console);
}
END_TEST

START_TEST(a_countermodel_that_ignores_an_axiom_says_so) {
    static const char *const formats[] = {"text", "markdown", "latex", "dot", "html", "yaml"};
    Console *console = console_after("set engine superposition\nA ⊑ {a}\nC(a)\nwhynot A ⊑ C");
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        ASSERT_CONTAINS(export_as(console, formats[i], ""), "(incomplete)");
    ASSERT_CONTAINS(console_run(console, "export dot -"), "Incomplete:");
    console_run(console, "retract 1\nwhynot C ⊑ ⊥");
    ASSERT_LACKS(export_as(console, "text", ""), "ncomplete");
    console_close(console);
}

SUITE(transcript_topics, a_countermodel_that_ignores_an_axiom_says_so,
      the_last_thing_looked_at_is_exported, a_named_part_is_made_if_need_be,
      what_makes_no_sense_is_refused, a_derivation_is_written_as_far_as_it_was_stepped,
      judged_every_calculus_gets_every_document_format, a_round_of_datalog_is_not_cut_short,
      judged_a_model_shows_cycles_and_endless_parts, judged_names_stay_text_in_markdown_and_dot,
      no_format_holds_a_control_character, ascii_mode_holds_for_text_alone)
