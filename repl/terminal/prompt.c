#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/select.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "repl/axioms/axioms.h"
#include "repl/dispatch.h"
#include "repl/lessons/lessons.h"
#include "repl/sessions/sessions.h"
#include "repl/terminal/terminal.h"

enum { HISTORY_LINES = 2000 };

static char history_path[4096];
static bool input_ended; // in answer to the last question

static void open_history(Heap *heap) {
    Arena arena = arena_new(heap);
    Buffer path = buffer_new(&arena);
    using_history();
    stifle_history(HISTORY_LINES);
    if (state_path("history", &path) && path.length < sizeof history_path) {
        memcpy(history_path, path.bytes, path.length + 1);
        history_truncate_file(history_path, HISTORY_LINES);
        read_history(history_path);
    }
    arena_free(&arena);
}

void line_editor_install(Session *session) {
    static bool installed;
    completion_install(session);
    if (installed)
        return;
    installed = true;
    // The notation is UTF-8 whatever the locale says.
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0) {
        setenv("LC_ALL", "C.UTF-8", 1);
        setlocale(LC_CTYPE, "C.UTF-8");
    }
    rl_readline_name = "dlrepl";
    open_history(session->arena.heap);
    // Readline learns about the terminal only once, and not while the explorer replaces its
    // display.
    rl_initialize();
}

// Each line is saved at once, so that a killed session keeps its history.
void line_editor_remember(const char *line) {
    const HIST_ENTRY *latest = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t")] == '\0' || (latest && strcmp(latest->line, line) == 0))
        return;
    add_history(line);
    if (*history_path && append_history(1, history_path) != 0)
        write_history(history_path);
}

// False if a signal came first. Readline's handlers only take note of one, so none may slip in
// between the look at that note and the wait, and no call may be restarted.
static bool await_input(int descriptor) {
    sigset_t all, before;
    fd_set readable;
    sigfillset(&all);
    FD_ZERO(&readable);
    FD_SET(descriptor, &readable);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const bool ready =
        !rl_pending_signal() && !*interrupt_flag() &&
        (pselect(descriptor + 1, &readable, NULL, NULL, NULL, &before) >= 0 || errno != EINTR);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return ready;
}

// Readline's own reader goes on after a signal, in a search too. After Ctrl-C this one reports the
// end of input, which ends whatever readline is in the middle of.
static int read_key(FILE *stream) {
    for (rl_check_signals(); !*interrupt_flag(); rl_check_signals()) {
        unsigned char byte;
        if (!await_input(fileno(stream)))
            continue;
        const ssize_t count = read(fileno(stream), &byte, 1);
        if (count >= 0 || (errno != EINTR && errno != EAGAIN))
            return count == 1 ? byte : EOF;
    }
    return EOF;
}

static bool confirm(void *context, const char *question) {
    (void)context;
    char prompt[1024];
    snprintf(prompt, sizeof prompt, "%.1000s [y/N] ", question);
    for (char *at = prompt; *at; at++) // it may hold a file's name
        *at = (char)((unsigned char)*at < ' ' ? '?' : *at);
    char *answer = readline(prompt);
    const bool interrupted = atomic_exchange(interrupt_flag(), false),
               agreed = answer && !interrupted &&
                        (strcasecmp(answer, "y") == 0 || strcasecmp(answer, "yes") == 0);
    input_ended = !answer && !interrupted;
    if (input_ended)
        rl_crlf();
    free(answer);
    return agreed;
}

// A change made while the prompt waited is told before the answer that it outdates.
static void notice_stale(Session *session, Streams *streams, const char *line) {
    const char *arguments;
    const Command *command = line_command(line, &arguments);
    if (!command ||
        (command->run != run_reload && command->run != run_load && command->run != run_write))
        streams_perform(streams, session, call_notice_stale, NULL);
}

// A paste may bring several lines at once; Ctrl-C gives up those that remain.
static void run_lines(Session *session, Streams *streams, char *lines) {
    atomic_store(interrupt_flag(), false);
    if (*lines == '\0' && lesson_page(session))
        streams_perform(streams, session, lesson_enter, NULL);
    for (char *line = lines, *next; line && !session->quitting && !*interrupt_flag(); line = next) {
        next = strchr(line, '\n');
        if (next)
            *next++ = '\0';
        line_editor_remember(line);
        notice_stale(session, streams, line);
        streams_run(streams, session, line);
    }
    atomic_store(interrupt_flag(), false);
    recovery_keep(session, false);
    atomic_store(interrupt_flag(), false);
}

void prompt_loop(Session *session, Streams *streams) {
    line_editor_install(session);
    signals_watch_terminal();
    streams->output.confirm = confirm;
    if (!isatty(STDOUT_FILENO))
        rl_outstream = stderr;
    while (!session->quitting && !streams->broken && !terminal_is_gone()) {
        rl_getc_function = read_key;
        rl_reset_screen_size(); // readline misses a resize that comes during a command
        char *lines = readline(session->detour ? "dl?> " : "dl> ");
        // At the end of input readline may hand over a line that is half typed.
        if (atomic_exchange(interrupt_flag(), false) || terminal_is_gone()) {
            free(lines);
            continue;
        }
        if (!lines) {
            rl_crlf();
            input_ended = false;
            streams_perform(streams, session, call_quit, NULL);
            if (input_ended) // a second Ctrl-D leaves, and the edits stay in the recovery file
                return;
            continue;
        }
        run_lines(session, streams, lines);
        free(lines);
    }
}
