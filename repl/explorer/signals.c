#include "repl/explorer/signals.h"

#include <curses.h>
#include <errno.h>
#include <signal.h>
#include <termcap.h>
#include <termios.h>
#include <unistd.h>

#include "repl/files.h"

// How the terminal is set up for one of its two users.
typedef struct Setup {
    struct termios modes;
    char codes[256];
    size_t length;
} Setup;

static const int taken_signals[] = {SIGTSTP, SIGQUIT, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL};
static struct sigaction outer_actions[COUNT_OF(taken_signals)];
static Setup for_shell, for_explorer;
static Setup *collecting; // tputs passes no context
static atomic_bool resumed;

static void set_up(const Setup *setup) {
    // First, so that a process in the background stops here until it is brought forward.
    tcsetattr(STDIN_FILENO, TCSANOW, &setup->modes);
    write_all(STDOUT_FILENO, setup->codes, setup->length);
}

static void on_suspend(int signal_number) {
    const int outer_error = errno;
    struct sigaction own;
    set_up(&for_shell);
    sigaction(signal_number, &(struct sigaction){.sa_handler = SIG_DFL}, &own);
    raise(signal_number);
    sigaction(signal_number, &own, NULL);
    set_up(&for_explorer);
    resumed = true;
    errno = outer_error;
}

static void on_fatal_signal(int signal_number) {
    job_control_restore();
    set_up(&for_shell);
    raise(signal_number);
}

static int collect(int byte) {
    if (collecting->length < sizeof collecting->codes)
        collecting->codes[collecting->length++] = (char)byte;
    return byte;
}

// NULL for a capability that the terminal lacks.
static void add_code(Setup *setup, const char *code) {
    collecting = setup;
    if (code)
        tputs(code, 1, collect);
}

void job_control_prepare(void) {
    tcgetattr(STDIN_FILENO, &for_shell.modes);
    for (size_t i = 0; i < COUNT_OF(taken_signals); i++)
        sigaction(taken_signals[i], NULL, &outer_actions[i]);
}

void job_control_install(bool has_mouse) {
    tcgetattr(STDIN_FILENO, &for_explorer.modes);
    for_shell.length = for_explorer.length = 0;
    add_code(&for_explorer, tigetstr("smcup"));
    add_code(&for_explorer, "Working; Ctrl-C interrupts."); // until the screen is next drawn
    add_code(&for_shell, "\x1B[?2004l");                    // no bracketed pastes
    add_code(&for_shell, has_mouse ? "\x1B[?1006;1000l" : NULL);
    add_code(&for_shell, tigetstr("sgr0"));
    add_code(&for_shell, tigetstr("cnorm"));
    add_code(&for_shell, tigetstr("rmkx"));
    add_code(&for_shell, tigetstr(tigetstr("rmcup") ? "rmcup" : "clear"));
    for (size_t i = 0; i < COUNT_OF(taken_signals); i++) {
        const struct sigaction action = {
            .sa_handler = taken_signals[i] == SIGTSTP ? on_suspend : on_fatal_signal,
            .sa_flags = SA_RESTART | SA_NODEFER};
        if (outer_actions[i].sa_handler != SIG_IGN)
            sigaction(taken_signals[i], &action, NULL);
    }
}

void job_control_restore(void) {
    for (size_t i = 0; i < COUNT_OF(taken_signals); i++)
        sigaction(taken_signals[i], &outer_actions[i], NULL);
}

bool job_control_has_resumed(void) {
    return atomic_exchange(&resumed, false);
}
