// pdflatex takes each document as it is, and finds nothing that sticks out of the page.
#include <stdio.h>

#include "tests/transcript/exporting.h"

static const char *compile(const char *source) {
    int status;
    temp_file("out.latex", source);
    const char *log = shell(&status, "pdflatex -interaction=nonstopmode -halt-on-error "
                                     "-no-shell-escape out.latex 2>&1 && cat out.log");
    REQUIRE(status == 0, "%s", log);
    ASSERT_LACKS(log, "Overfull");
    ASSERT_LACKS(log, "Missing character");
    ASSERT_LACKS(log, "mktexpk");
    for (const char *byte = source; *byte; byte++)
        REQUIRE(*byte == '\n' || (*byte >= ' ' && *byte <= '~'), "not ASCII: %s", byte);
    return source;
}

static const char *typeset(Console *console, const char *what) {
    return compile(export_as(console, "latex", what));
}

START_TEST(judged_a_derivation_has_numbered_steps_and_a_tree) {
    Console *console = console_after("example decomposition\nrun");
    const char *source = typeset(console, "");
    ASSERT_CONTAINS(source, "\\dlRow{1}{type 2}{$\\underline{\\neg R(x, y)} \\lor T(x, y)$}");
    ASSERT_CONTAINS(source, "Q_{R^-,g}(x)");
    ASSERT_CONTAINS(source, "\\dlFigure{\\dlInfer{resolution}");
    ASSERT_LACKS(source, "\\dlUnicode{");
    console_close(console);
}
END_TEST

START_TEST(judged_the_other_calculi_need_no_missing_symbol) {
    static const char *const sessions[] = {
        "set engine concepts\nexample parity\nrun", "set engine dominoes\nexample phd-student\nrun",
        "set engine datalog\nexample two-sons\nrun", "example zoo\nwhynot Giraffe ⊑ Herbivore"};
    for (size_t i = 0; i < COUNT_OF(sessions); i++) {
        Console *console = console_after(sessions[i]);
        ASSERT_LACKS(typeset(console, ""), "\\dlUnicode{");
        console_close(console);
    }
}
END_TEST

START_TEST(judged_names_stay_text) {
    Console *console = console_with_awkward_names();
    const char *source = typeset(console, "");
    ASSERT_LACKS(source, "\\input");
    ASSERT_CONTAINS(source, "\\dlUnicode{732B}");
    ASSERT_CONTAINS(source, "Caf\\'{e}");
    console_close(console);
}
END_TEST

START_TEST(judged_long_lines_and_large_proofs_are_broken) {
    Console *console = console_after("");
    Buffer lines = buffer_new(&console_session(console)->arena);
    for (int i = 0; i < 40; i++)
        buffer_printf(&lines, "A%d ⊑ A%d\nA40 ⊑ Wide%d\n", i, i + 1, i);
    for (int i = 0; i < 40; i++)
        buffer_printf(&lines, "Wide%d ⊓ ", i);
    buffer_printf(&lines, "⊤ ⊑ Long%0300d\nLong%0300d ⊑ Z", 0, 0);
    console_run(console, buffer_string(&lines));
    ASSERT_CONTAINS(typeset(console, "proof A0 ⊑ Z"), "\\dlDerived{\\dlNumber");
    ASSERT_CONTAINS(export_as(console, "text", "proof"), "see below");
    typeset(console, "explanation");
    console_close(console);
}
END_TEST

START_TEST(judged_slides_reveal_the_decomposition) {
    Console *console = console_after("example only-heir\nrun");
    const char *source = compile(export_as(console, "beamer", ""));
    ASSERT_CONTAINS(source, "\\uncover<2->{\\dlRow");
    ASSERT_CONTAINS(source, "\\dlInfer{decomposition}");
    compile(export_as(console, "beamer", "explanation"));
    console_close(console);
}
END_TEST

START_TEST(judged_fragments_go_together_into_a_document_with_amsmath) {
    static const char *const parts[] = {"proof", "rules", "stages 6", "closures", "types"};
    Console *console = console_after("example only-heir\nrun");
    Buffer document = buffer_new(&console_session(console)->arena);
    buffer_put(&document, "\\documentclass{article}\\usepackage{amsmath,amssymb,graphicx}\n"
                          "\\textwidth=17cm\\begin{document}\n");
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        char what[32];
        snprintf(what, sizeof what, "%s --fragment", parts[i]);
        buffer_put(&document, export_as(console, "latex", what));
    }
    buffer_put(&document, "\\end{document}\n");
    ASSERT_LACKS(compile(document.bytes), "\\dlUnicode{");
    console_close(console);
}
END_TEST

SUITE(transcript_latex, judged_slides_reveal_the_decomposition,
      judged_fragments_go_together_into_a_document_with_amsmath,
      judged_a_derivation_has_numbered_steps_and_a_tree,
      judged_the_other_calculi_need_no_missing_symbol, judged_names_stay_text,
      judged_long_lines_and_large_proofs_are_broken)
