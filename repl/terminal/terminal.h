// The real terminal: painting, the standard streams, signals, the prompt.
#ifndef DLREPL_REPL_TERMINAL_H
#define DLREPL_REPL_TERMINAL_H

#include "repl/command.h"

// How a style looks, in terms that ANSI codes and ncurses share. The colours are the terminal's
// own basic ones, which its theme keeps readable on light and dark backgrounds.
typedef enum Ink { INK_RED = 1, INK_GREEN, INK_YELLOW, INK_BLUE, INK_MAGENTA, INK_CYAN } Ink;

typedef struct Look {
    Ink ink; // 0 for the default
    bool bold, dim, underlined;
} Look;

Look style_look(unsigned style);
// Whether it is a terminal that understands ANSI codes.
bool takes_codes(int descriptor);
// Whether to colour what goes to this file descriptor.
bool wants_color(const Settings *settings, int descriptor);

// Results to standard output; notices and progress to standard error.
typedef struct Streams {
    Output output;
    const Session *session;
    bool broken;          // standard output takes no more
    double next_progress; // when the bar may be drawn again
    bool progress_shown;
} Streams;

void streams_open(Streams *streams, const Session *session, bool json, bool interactive);
// command_run and command_perform on these streams.
ExitStatus streams_run(Streams *streams, Session *session, const char *line);
ExitStatus streams_perform(Streams *streams, Session *session, Status (*run)(Call *call),
                           const void *context);

// Whether there is a point in running another command.
bool streams_go_on(const Streams *streams);
// Bad input outweighs a limit, which outweighs a failed check.
ExitStatus worse_status(ExitStatus a, ExitStatus b);
// Runs the lines of the standard input.
ExitStatus streams_run_script(Session *session, Streams *streams);

// Ctrl-C sets the returned flag, and a closed pipe becomes a failed write.
atomic_bool *interrupt_flag(void);
void signals_install(void);
// From now on a hang-up or SIGTERM interrupts like Ctrl-C, and terminal_is_gone then says that it
// is time to leave.
void signals_watch_terminal(void);
bool terminal_is_gone(void);

// Sets up readline once, with history and completion, for the prompt and the explorer alike.
void line_editor_install(Session *session);
void line_editor_remember(const char *line);
void completion_install(Session *session);

// Reads and runs commands until the user leaves.
void prompt_loop(Session *session, Streams *streams);

#endif
