// What a command shows, as a file; fragments; and Markdown with mathematics.
#include "tests/transcript/exporting.h"

START_TEST(what_was_shown_last_is_exported) {
    Console *console = console_after("example only-heir\nrun\nrules");
    ASSERT_CONTAINS(export_as(console, "markdown", "rules"), "DD(KB)");
    ASSERT_CONTAINS(export_as(console, "text", "derivation"), "decomposition 18");
    ASSERT_CONTAINS(export_as(console, "latex", "stages 6"), "\\textbf{NNF}");
    ASSERT_CONTAINS(export_as(console, "html", "closures 7"), "<pre class=\"screen\">");
    ASSERT_CONTAINS(export_as(console, "markdown", "check"), "inconsistent");
    ASSERT_CONTAINS(console_run(console, "step\nexport text -"), "A derivation by basic");
    ASSERT_CONTAINS(console_run(console, "export text - retract 6"), "error");
    ASSERT_CONTAINS(console_run(console, "export text - repair --apply 1"), "error");
    ASSERT_CONTAINS(console_run(console, "consistent"), "inconsistent");
    ASSERT_CONTAINS(console_run(console, "practice types --seed 1\nexport text -"),
                    "A page of a lesson");
    console_close(console);
}
END_TEST

START_TEST(a_fragment_has_no_document_around_it) {
    Console *console = console_after("A ⊑ B\nB ⊑ C\nwhy A ⊑ C");
    ASSERT_LACKS(export_as(console, "latex", "--fragment"), "document}");
    ASSERT_LACKS(export_as(console, "beamer", "explanation --fragment A ⊑ C"), "document}");
    ASSERT_LACKS(export_as(console, "html", "--fragment"), "<body");
    ASSERT_LACKS(export_as(console, "markdown", "--fragment"), "A ⊑ C follows");
    console_close(console);
}
END_TEST

START_TEST(markdown_has_formulas_but_no_markup_from_names) {
    Console *console = console_after("Cat ⊑ ≥2 eats⁻.A\nwhy Cat ⊑ ∃eats⁻.A");
    ASSERT_CONTAINS(export_as(console, "markdown", "--math"),
                    "$\\mathit{Cat} \\sqsubseteq {\\geq}2\\ \\mathit{eats}^-.A$");
    console_close(console);
    console = console_with_awkward_names();
    ASSERT_LACKS(export_as(console, "markdown", "--math"), "\\textit{\\input");
    console_close(console);
}
END_TEST

START_TEST(reasoning_is_in_every_format) {
    static const char *const formats[] = {"text", "markdown", "latex", "beamer", "html", "dot"};
    Console *console = console_after("example only-heir\nretract 10\nwhy Prince ⊑ Adult");
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        ASSERT_CONTAINS(export_as(console, formats[i], ""), "are the same");
    ASSERT_CONTAINS(export_as(console, "markdown", "--math"), "- Let $x$ be");
    console_close(console);
}
END_TEST

SUITE(transcript_reports, reasoning_is_in_every_format, what_was_shown_last_is_exported,
      a_fragment_has_no_document_around_it, markdown_has_formulas_but_no_markup_from_names)
