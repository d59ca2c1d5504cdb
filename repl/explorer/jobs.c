// Running commands, and the explorer's own work in the manner of a command.
#include "repl/dispatch.h"
#include "repl/explorer/state.h"

static const double brief_seconds = 0.003, unnoticed_seconds = 0.15;

static Status hear(void *context, const Text *text) {
    Explorer *explorer = context;
    VEC_EACH (const Line, line, &text->lines) {
        explorer->said.open.subject = line->subject;
        text_add_line(&explorer->said, text, line);
        text_end_line(&explorer->said);
    }
    const Status status = explorer->said.status;
    if (status != STATUS_OK)
        text_clear(&explorer->said);
    return status;
}

static void hear_progress(void *context, const char *phase, uint64_t done, uint64_t total) {
    explorer_show_progress(context, phase, done, total);
}

static bool confirm(void *context, const char *question) {
    return explorer_confirm(context, question);
}

static void lend_terminal(void *context, bool lent) {
    const Explorer *explorer = context;
    explorer->host.lend_terminal(lent);
}

static Output listen_anew(Explorer *explorer, uint32_t width) {
    text_clear(&explorer->said);
    explorer->next_progress = clock_seconds() + unnoticed_seconds;
    return (Output){.context = explorer,
                    .result = hear,
                    .notice = hear,
                    .progress = hear_progress,
                    .confirm = explorer->host.await_key ? confirm : NULL,
                    .lend_terminal = explorer->host.lend_terminal ? lend_terminal : NULL,
                    .width = width,
                    .interactive = true};
}

static uint32_t text_width(uint32_t pane_width) {
    return pane_text_width(&(Pane){.area.width = pane_width});
}

typedef struct RunningJob {
    Explorer *explorer;
    Job *job;
    Pane *pane;
    Patience patience;
    bool *gave_way;
} RunningJob;

static Status run_job(Call *call) {
    const RunningJob *running = call->context;
    const atomic_bool *interrupted = call->session->cancel;
    const atomic_bool *input_waits = running->explorer->host.input_waits;
    if (running->patience == PATIENCE_BRIEF)
        call->task->budget.deadline = clock_seconds() + brief_seconds;
    else if (running->patience == PATIENCE_UNTIL_INPUT && input_waits)
        call->task->budget.cancel = input_waits;
    Status status = running->job(running->explorer, running->pane, call);
    status = status == STATUS_OK ? call->text->status : status;
    *running->gave_way = running->patience == PATIENCE_BRIEF
                             ? status == STATUS_TIMED_OUT
                             : running->patience == PATIENCE_UNTIL_INPUT && input_waits &&
                                   status == STATUS_CANCELLED && !(interrupted && *interrupted);
    return *running->gave_way ? STATUS_OK : status;
}

Outcome explorer_perform(Explorer *explorer, Job *job, Pane *pane, Patience patience) {
    bool gave_way = false;
    const RunningJob running = {explorer, job, pane, patience, &gave_way};
    const Output output =
        listen_anew(explorer, text_width(pane ? pane->area.width : explorer->grid.width));
    const ExitStatus status = command_perform(explorer->session, &output, run_job, &running);
    return gave_way ? OUTCOME_GAVE_WAY : status == EXIT_RAN ? OUTCOME_DONE : OUTCOME_FAILED;
}

void explorer_reply(Explorer *explorer) {
    Pane *pane = &explorer->panes[PANE_REPLY];
    pane_clear(pane, explorer->grid.ascii);
    pane->top = pane->shift = 0;
    pane->area.width = explorer->grid.width;
    pane_add_wrapped(pane, &explorer->view, &explorer->said);
    explorer_check(explorer, pane->page.status);
    explorer->replying = pane->page.lines.count > 0;
    explorer->helping = explorer->zoomed = false;
    pane->turn = ++explorer->turns;
    explorer_arrange(explorer);
    if (explorer->replying && pane->page.lines.count >= pane->area.height)
        explorer_focus(explorer, PANE_REPLY);
}

// A command may replace anything that the panes refer to.
static void let_go(Explorer *explorer) {
    motion_pause(explorer);
    steps_release(explorer);
    proof_forget(explorer);
    explorer->motion.unsettled = true;
    explorer->search.going = false;
    explorer->view.names = NULL;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        explorer->panes[id].shift = explorer->panes[id].panned_for = 0;
}

// The screen for what the command did. True if that says all that its reply would.
static bool follow_command(Explorer *explorer, const char *line) {
    const Session *session = explorer->session;
    const Explanations *explained = last_explanations(session);
    const char *arguments;
    const Command *command = line_command(line, &arguments);
    const bool argued = command && strcmp(command->name, "why") == 0 &&
                        !strstr(arguments, "--all") && explained &&
                        explained->argument_stamp.command_number == session->command_number;
    if (argued)
        explorer_turn_to(explorer, SCREEN_PROOF);
    else if (session->last_stepping_command == session->command_number)
        explorer_turn_to(explorer, SCREEN_STEPS);
    return argued;
}

// Ctrl-C gives up the lines that remain. Returns the last one if it ran well, or else NULL.
static const char *run_lines(Explorer *explorer, const Output *output, const char *lines) {
    Session *session = explorer->session;
    for (;;) {
        const size_t length = strcspn(lines, "\n");
        const char *line = arena_string(&explorer->scratch, lines, length);
        if (!explorer_check(explorer, allocated(line != NULL)))
            return NULL;
        const bool ran = command_run(session, output, line) == EXIT_RAN;
        lines += length + strspn(lines + length, "\n");
        if (!*lines || session->quitting || (session->cancel && *session->cancel))
            return ran ? line : NULL;
    }
}

void explorer_command(Explorer *explorer, const char *lines) {
    Session *session = explorer->session;
    const uint64_t version = session->kb->version;
    let_go(explorer);
    explorer->next_progress = 0;
    explorer_show_progress(explorer, "working", 0, 0);
    const char *arguments;
    const uint32_t width = lesson_owns(line_command(lines, &arguments))
                               ? explorer_lesson_width(explorer)
                               : explorer->grid.width;
    const Output output = listen_anew(explorer, text_width(width));
    const char *line = run_lines(explorer, &output, lines);
    explorer->succeeded = line != NULL;
    if (line && follow_command(explorer, line))
        text_clear(&explorer->said);
    if (session->kb->version != version) // the run may number its symbols anew
        explorer->steps.filter.symbol = ID_NONE;
    explorer->grid.ascii = setting_is_on(&session->settings, SETTING_ASCII);
    ontology_recheck(explorer);
    mend_recheck(explorer);
    explorer_outdate(explorer, PANE_KEYS);
    lesson_take_page(explorer);
    explorer_reply(explorer);
}
