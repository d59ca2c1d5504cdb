#include "repl/command.h"
#include "tests/support/support.h"

static uint32_t count_lines(const char *text) {
    uint32_t lines = 0;
    for (; (text = strchr(text, '\n')); text++)
        lines++;
    return lines;
}

START_TEST(help_leads_with_what_to_do_and_fits_a_small_screen) {
    Console *console = console_open(false);
    ASSERT_CONTAINS(console_run(console, "help"), "Start here\n  tutorial");
    ck_assert_uint_le(count_lines(console_run(console, "help")), 22);
    const char *all = console_run(console, "help commands");
    ck_assert_uint_le(count_lines(all), 22);
    for (size_t i = 0; command_name_at(i); i++)
        ASSERT_CONTAINS(all, command_name_at(i));
    console_close(console);
}
END_TEST

START_TEST(help_knows_groups_commands_and_the_rules_of_proofs) {
    Console *console = console_open(false);
    ASSERT_CONTAINS(console_run(console, "help lessons"), "judge submissions");
    ASSERT_CONTAINS(console_run(console, "help Closures"), "show how an axiom becomes");
    ASSERT_CONTAINS(console_run(console, "help closures"), "See also");
    ASSERT_CONTAINS(console_run(console, "help by"), "cases");
    ASSERT_LACKS(console_run(console, "help cases\nhelp by cases"), "error");
    ASSERT_CONTAINS(console_run(console, "help by magic"), "no such rule");
    ASSERT_CONTAINS(console_run(console, "help mend"), "diagnose");
    ASSERT_CONTAINS(console_run(console, "help import"), "did you mean load?");
    ASSERT_CONTAINS(console_run(console, "help clasify"), "did you mean classify");
    console_close(console);
}
END_TEST

SUITE(repl_help, help_leads_with_what_to_do_and_fits_a_small_screen,
      help_knows_groups_commands_and_the_rules_of_proofs)
