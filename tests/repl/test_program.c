// The command line, the standard streams and the exit status.
#include "tests/support/support.h"

static void expect(const char *arguments, int wanted_status, const char *wanted_text) {
    int status;
    const char *printed =
        shell(&status, "cd '%s' && '%s' 2>&1 %s", temp_path(""), program_path(), arguments);
    ASSERT_CONTAINS(printed, wanted_text);
    ck_assert_msg(status == wanted_status, "%s: exit status %d\n%s", arguments, status, printed);
}

START_TEST(exit_statuses) {
    temp_file("odd.dl", "A ⊑ B ⊓ ¬B\n");
    temp_file("broken.dl", "A ⊑ B\nB ⊑ ∃r C\n");
    temp_file("hard.dl", "⊤ ⊑ ≥9 r.A ⊓ ≥9 r.B ⊓ ≥9 r⁻.C ⊓ ≤12 r.⊤ ⊓ ≤11 r⁻.⊤\nA ⊑ ¬C ⊔ ≤8 r.B\n");
    expect("odd.dl -c 'entails B ⊑ A'", 0, "No");
    expect("-c check odd.dl", 1, "unsatisfiable");
    expect("broken.dl -c check", 2, "broken.dl:2:");
    expect("missing.dl --json -c check", 2, "{\"status\":\"error\"");
    expect("--engine magic", 2, "auto|superposition");
    expect("--frobnicate", 2, "--frobnicate is not an option");
    expect("hard.dl --timeout 0.2 --json -c run", 3, "{\"status\":\"unknown\"");
    expect("hard.dl --memory 3 -c run -c 'entails A ⊑ A'", 3, "memory limit was reached.\nYes");
    expect("--version", 0, "dlrepl " DLREPL_VERSION);
}
END_TEST

START_TEST(piped_commands_go_on_after_an_error) {
    temp_file("script", "\xEF\xBB\xBF"
                        "A ⊑ B\r\n\r\n# note\r\nA ⊑\r\nentails\xC2\xA0"
                        "A ⊑ B");
    expect("< script", 2, "Yes");
    temp_file("script", "A ⊑ (B ⊓");
    expect("< script", 2, "expected");
}
END_TEST

START_TEST(colour_and_symbols_follow_the_options) {
    const char *plain = shell(NULL, "'%s' --ascii -c 'A ⊑ ∃r.⊤'", program_path());
    ASSERT_CONTAINS(plain, "A [= exists r.Top");
    ASSERT_LACKS(plain, "\x1B");
    expect("--color always -c 'A ⊑ ∃r.⊤'", 0, "\x1B[0m");
}
END_TEST

START_TEST(a_full_disk_and_a_closed_pipe_end_cleanly) {
    expect("-c help -c help > /dev/full", 2, "No space left");
    expect("-c 'A ⊑ B' -c 'export dl /dev/full'", 2, "cannot write /dev/full");
    expect("-c 'export dl no/such/folder'", 2, "cannot write no/such/folder");
    ck_assert_str_eq(
        shell(NULL, "{ yes help | '%s' | head -c 6; } 2>&1 | grep -v ^yes:", program_path()),
        "Start \n");
}
END_TEST

SUITE(repl_program, exit_statuses, piped_commands_go_on_after_an_error,
      colour_and_symbols_follow_the_options, a_full_disk_and_a_closed_pipe_end_cleanly)
