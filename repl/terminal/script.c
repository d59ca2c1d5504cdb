// Commands from a pipe or a file, in any encoding and with any line ends.
#include <stdio.h>
#include <unistd.h>

#include "repl/terminal/terminal.h"

bool streams_go_on(const Streams *streams) {
    return !streams->session->quitting && !streams->broken && !*interrupt_flag();
}

ExitStatus worse_status(ExitStatus a, ExitStatus b) {
    return a == EXIT_BAD_INPUT || b == EXIT_BAD_INPUT ? EXIT_BAD_INPUT : MAX_OF(a, b);
}

static void print_warning(void *context, const char *message) {
    (void)context;
    fprintf(stderr, "warning: %s\n", message);
}

static ExitStatus report(const Error *error, Status status) {
    if (error->line)
        fprintf(stderr, "dlrepl: %s:%u: %s\n", error->file, error->line, error->message);
    else if (status != STATUS_CANCELLED)
        fprintf(stderr, "dlrepl: cannot read the commands: %s\n",
                *error->message ? error->message : status_text(status));
    return status == STATUS_CANCELLED ? EXIT_LIMIT : EXIT_BAD_INPUT;
}

ExitStatus streams_run_script(Session *session, Streams *streams) {
    Heap heap = {0}; // the next command must be read also when the session's memory is used up
    Task task = {
        .heap = &heap, .budget.cancel = interrupt_flag(), .listener.warning = print_warning};
    ExitStatus exit_status = EXIT_RAN;
    Script *script;
    const char *line;
    Status status = script_open(&task, "standard input", STDIN_FILENO, &script);
    while (status == STATUS_OK && streams_go_on(streams) &&
           (status = script_next_line(script, &task, &line)) == STATUS_OK && line)
        exit_status = worse_status(exit_status, streams_run(streams, session, line));
    script_close(script);
    return status == STATUS_OK ? exit_status
                               : worse_status(exit_status, report(&task.error, status));
}
