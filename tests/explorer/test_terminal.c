// The real binary in a real terminal.
#include <stdio.h>
#include <sys/stat.h>

#include "tests/support/tmux.h"

#define ALTERNATE_SCREEN "display-message -p '#{alternate_on}#{mouse_any_flag}#{cursor_flag}'"
#define STTY "stty -g > before; "
#define SAME_STTY "; stty -g | cmp - before && echo same' 'modes"

static void require_restored(void) {
    tmux_await("same modes");
    ck_assert_str_eq(tmux(ALTERNATE_SCREEN), "001\n");
}

// The pigeonhole principle, which resolution takes exponential time for.
static void write_hard_input(void) {
    enum { HOLES = 16 };
    FILE *file = fopen(temp_path("hard.dl"), "w");
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        for (int hole = 0; hole < HOLES; hole++)
            fprintf(file, "%s P%dH%d", hole ? " ⊔" : "\n⊤ ⊑", pigeon, hole);
        for (int pair = 0; pair < pigeon * HOLES; pair++)
            fprintf(file, "\nP%dH%d ⊑ ¬P%dH%d", pigeon, pair % HOLES, pair / HOLES, pair % HOLES);
    }
    ck_assert_int_eq(fclose(file), 0);
}

START_TEST(each_screen_is_reached_and_the_terminal_restored) {
    tmux_start(80, 24, STTY "TERM=screen dlrepl -c 'example decomposition' --explore" SAME_STTY);
    tmux_await("q quit");
    tmux_type("d");
    tmux_await("Decomposed into");
    tmux_type("b");
    tmux_await("Step 5:");
    tmux_type("++r");
    tmux_await("inconsistent (proof checked)");
    tmux_type("P");
    tmux_await("the derivation of □");
    tmux_enter(":example zoo");
    tmux_type("O");
    tmux_await("4 unsatisfiable");
    ASSERT_CONTAINS(tmux("capture-pane -p -e"), "\x1B[31m");
    tmux("send-keys Down");
    tmux_await("Axioms about Flytrap");
    tmux_type("\x1B[Ma%%"); // the wheel
    tmux_await("Axioms about ⊤");
    tmux_type("\x1B[M )'\x1B[M#)'"); // a click
    tmux_await("Axioms about Penguin");
    tmux_type("w");
    tmux_await("Penguin is unsatisfiable because of 3 axioms");
    tmux_type("?");
    tmux_await("run to a decomposition");
    tmux_type("q");
    require_restored();
    tmux_stop();
}

START_TEST(the_command_line_is_the_prompts) {
    tmux_start(80, 24, "dlrepl");
    tmux_await("dl>");
    tmux_enter("Elephant ⊑ Animal");
    tmux_await("Animal\ndl>");
    tmux_enter("explore");
    tmux_await("q quit");
    tmux_type(":enta\tEle\t \\sqsubseteq\t Anima");
    tmux_await(":entails Elephant ⊑ Anima");
    tmux("send-keys Left Left BSpace i End l Enter");
    tmux_await("Reply");
    tmux_type(":ex\t\t");
    tmux_await("export");
    tmux("send-keys C-u Up");
    tmux_await(":entails Elephant ⊑ Animal");
    tmux("send-keys Up Enter");
    tmux_await("this is the explorer already");
    tmux("send-keys : C-r E l e p");
    tmux_await("reverse-i-search");
    tmux("send-keys C-c");
    tmux_await("q quit");
    tmux_type(":\x1B[200~Animal ⊑ 生物\nElephant(dumbo)\x1B[201~");
    tmux("send-keys Enter");
    tmux_await("¬Animal(x) ∨ 生物(x)");
    tmux_type("sq");
    tmux_await("dl>");
    tmux("send-keys Up");
    tmux_await("dl> Elephant(dumbo)");
    tmux("send-keys C-u");
    tmux_enter("stats");
    tmux_await("Step 1:");
    tmux_enter("explore");
    tmux_await("Closures");
    tmux("send-keys Down : q u i t Enter");
    tmux_enter("echo left' 'it");
    tmux_await("left it");
    tmux_stop();
}

START_TEST(it_survives_resizing_and_suspending) {
    tmux_start(160, 48, "dlrepl -c 'example decomposition' --explore");
    tmux_await("Events");
    tmux("resize-window -x 3 -y 2");
    tmux_type("s?j?:st");
    tmux("resize-window -x 1 -y 1");
    tmux("resize-window -x 90 -y 30");
    tmux_await("Axioms ─ Rules");
    tmux_enter("ep");
    tmux_await("Step 2:");
    tmux("send-keys C-z");
    tmux_await("Stopped");
    ck_assert_str_eq(tmux(ALTERNATE_SCREEN), "001\n");
    tmux("resize-window -x 160 -y 48");
    tmux_enter("fg");
    tmux_await("z zoom");
    tmux_type("s");
    tmux_await("Step 3:");
    ck_assert_str_eq(tmux(ALTERNATE_SCREEN), "110\n");
    tmux_type(":");
    tmux_await("Esc cancel");
    tmux("send-keys C-z");
    tmux_await("Stopped");
    tmux_enter("fg");
    tmux_await("Esc cancel");
    tmux("set-buffer 'Pasted ⊑ One\nPasted ⊑ Two' \\; paste-buffer -p");
    tmux_await(":Pasted ⊑ One ↺ Pasted ⊑ Two");
    tmux_stop();
}

START_TEST(a_long_run_takes_keys_and_a_long_command_is_interrupted) {
    write_hard_input();
    tmux_start(80, 24, "dlrepl hard.dl --explore");
    tmux_await("q quit");
    tmux_type("SRR");
    tmux_await("running at full speed");
    tmux_type("?");
    tmux_await("scroll sideways");
    tmux_type("?R");
    ASSERT_LACKS(tmux_await("s step  b back"), "Reply");
    tmux_enter(":run");
    tmux_await("Ctrl-C interrupts");
    tmux("send-keys C-c");
    tmux_await("Unknown: interrupted");
    tmux_enter("t0");
    tmux_await("Step 0:");
    tmux_stop();
}

START_TEST(an_editor_gets_the_terminal_and_quitting_asks_about_edits) {
    const char *path = temp_file("two.dl", "A ⊑ B\nA ⊑ ¬B\nC ⊑ A\n");
    tmux_start(80, 24, "env VISUAL= EDITOR=./shorten dlrepl two.dl --explore");
    tmux_await("q quit");
    ck_assert_int_eq(chmod(temp_file("shorten", "#!/bin/sh\nsed -i 3d two.dl\n"), 0700), 0);
    tmux_type("M");
    tmux_await("Repair 1");
    tmux_type("DjE");
    tmux_await("1 class is unsatisfiable");
    ASSERT_LACKS(read_file(path), "C ⊑ A");
    tmux_await("Repair 1");
    tmux_enter("D");
    tmux_await("1 edit is not written");
    tmux_enter(":quit");
    tmux_await("(y/n)");
    tmux_type("n");
    tmux_await("1 edit is not written");
    tmux_stop();
}

START_TEST(signals_restore_the_terminal) {
    static const char *const signals[] = {"TERM", "QUIT", "ABRT"};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        tmux_start(80, 24,
                   STTY "sh -c 'ulimit -c 0; echo $$ > pid; exec dlrepl --explore'" SAME_STTY);
        tmux_await("q quit");
        tmux_type(":A");
        tmux_await("Esc cancel");
        shell(NULL, "kill -%s $(cat '%s')", signals[i], temp_path("pid"));
        require_restored();
    }
    tmux_stop();
}

START_TEST(it_does_without_colour_but_not_without_a_terminal) {
    int status;
    ck_assert_str_eq(shell(&status, "'%s' --explore < /dev/null 2>&1", program_path()),
                     "error: the explorer needs a terminal for both its input and its output\n");
    ck_assert_int_eq(status, 2);
    tmux_start(100, 24,
               "TERM=dumb dlrepl --explore; TERM=no-such dlrepl --explore; echo both' 'left");
    ASSERT_CONTAINS(tmux_await("both left"), "a terminal that can move its cursor");
    tmux_enter("NO_COLOR=1 dlrepl -c 'example zoo' --explore");
    tmux_await("q quit");
    for (char code[] = "\x1B[31m"; code[3] <= '6'; code[3]++)
        ASSERT_LACKS(tmux("capture-pane -p -e"), code);
    tmux_stop();
}

SUITE(explorer_terminal, each_screen_is_reached_and_the_terminal_restored,
      the_command_line_is_the_prompts, it_survives_resizing_and_suspending,
      a_long_run_takes_keys_and_a_long_command_is_interrupted,
      an_editor_gets_the_terminal_and_quitting_asks_about_edits, signals_restore_the_terminal,
      it_does_without_colour_but_not_without_a_terminal)
