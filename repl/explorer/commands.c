// `explore`: takes the terminal and serves the explorer until the user leaves.
#include <unistd.h>

#include "repl/explorer/display.h"
#include "repl/sessions/sessions.h"
#include "repl/terminal/terminal.h"

// How often an idle explorer looks whether its terminal is still there.
static const double look_seconds = 0.25;

static Status take_input(Explorer *explorer, Session *session, const Input *input) {
    if (input->kind == INPUT_RESIZE)
        return explorer_fit(explorer);
    if (input->kind == INPUT_MOUSE)
        explorer_point(explorer, input->gesture, input->x, input->y);
    else
        explorer_press(explorer, input->key);
    if (!explorer_prompt(explorer))
        return STATUS_OK;
    explorer_edit_line(explorer);
    // A Ctrl-C that stopped a command must not stop the work on the screen too.
    if (!terminal_is_gone())
        atomic_store(interrupt_flag(), false);
    recovery_keep(session, false);
    return STATUS_OK;
}

static Status serve(Explorer *explorer, Session *session) {
    bool changed = true;
    TRY(explorer_fit(explorer));
    explorer_work(explorer, true);
    while (!explorer_is_done(explorer) && !terminal_is_gone()) {
        if (changed) {
            display_set_color(wants_color(&session->settings, STDOUT_FILENO));
            display_paint(explorer_draw(explorer));
        }
        const double idle = explorer_idle_seconds(explorer);
        const Input input = display_read(idle < 0 ? look_seconds : MIN_OF(idle, look_seconds));
        changed = input.kind != INPUT_NONE || idle == 0;
        if (input.kind != INPUT_NONE) {
            TRY(take_input(explorer, session, &input));
            explorer_work(explorer, true);
        } else if (idle == 0) {
            display_watch(true);
            explorer_work(explorer, false);
            display_watch(false);
        } else if (idle < 0) {
            recovery_keep(session, false);
            changed = explorer_notice_files(explorer);
        }
    }
    return STATUS_OK;
}

static void close_attached(void *explorer) {
    explorer_close(explorer);
}

static Press await_key(void) {
    Input input = {0};
    while (input.kind != INPUT_KEY && !terminal_is_gone())
        input = display_read(look_seconds);
    return input.kind == INPUT_KEY ? input.key : PRESS_ESCAPE;
}

static Status explore(Session *session, bool ends_program) {
    const Host host = {display_input_waits(), display_paint, await_key, display_lend, ends_program};
    Attachment *attachment = &session->attachments[ATTACHMENT_EXPLORER];
    Explorer *explorer;
    TRY(explorer_open(session, host, &explorer));
    *attachment = (Attachment){explorer, close_attached};
    const Status status = serve(explorer, session);
    *attachment = (Attachment){0};
    explorer_close(explorer);
    return status;
}

static Status run_explore(Call *call) {
    TRY(call_end(call));
    if (call->session->attachments[ATTACHMENT_EXPLORER].state)
        return task_fail(call->task, STATUS_BAD_INPUT, "this is the explorer already; q leaves it");
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "the explorer needs a terminal for both its input and its output");
    line_editor_install(call->session);
    signals_watch_terminal();
    if (!display_open())
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "the explorer needs a terminal that can move its cursor; check TERM");
    const Status status = explore(call->session, !call->output->interactive);
    display_close();
    return status;
}

static const Command commands[] = {
    {.name = "explore",
     .usage = "",
     .summary = "open the full-screen explorer on this session",
     .details = "It has four screens: the saturation, a proof, the class hierarchy, and the "
                "problems with their repairs. s steps, b steps back, : takes any command, ? shows "
                "all keys, and q comes back here with the session as it then is.",
     .example = "example decomposition\nexplore",
     .touches_outside = true,
     .run = run_explore},
};

const CommandGroup explorer_commands = {"Explorer", commands, COUNT_OF(commands), NULL, 0};
