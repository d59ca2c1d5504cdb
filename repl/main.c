#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "repl/axioms/axioms.h"
#include "repl/options.h"
#include "repl/sessions/sessions.h"
#include "repl/terminal/terminal.h"

static Status load_given_files(Call *call) {
    const Options *options = call->context;
    return options->files.count ? call_load(call, &options->files) : STATUS_OK;
}

static Status greet(Call *call) {
    text_put(call->text, STYLE_HEADING, "dlrepl " DLREPL_VERSION);
    text_put(call->text, STYLE_PLAIN,
             ". Type an axiom, help, example or tutorial. Ctrl-D leaves.\n");
    return recovery_offer(call);
}

// A reader that has gone away, such as `head`, needs no message.
static Status pass_bytes(void *context, const char *bytes, size_t length) {
    Streams *streams = context;
    if (write_all(STDOUT_FILENO, bytes, length))
        return STATUS_OK;
    if (errno != EPIPE)
        perror("dlrepl: cannot write the results");
    streams->broken = true;
    return STATUS_IO_FAILED;
}

static ExitStatus work(Session *session, const Options *options) {
    const bool prompts = !options->commands.count && !options->explore && isatty(STDIN_FILENO);
    Streams streams;
    streams_open(&streams, session, options->json, prompts);
    streams.output.bytes = isatty(STDOUT_FILENO) ? NULL : pass_bytes;
    if (prompts)
        streams_perform(&streams, session, greet, NULL);
    ExitStatus status = streams_perform(&streams, session, load_given_files, options);
    if (prompts) {
        prompt_loop(session, &streams);
        return streams.broken ? EXIT_BAD_INPUT : EXIT_RAN;
    }
    if (status != EXIT_RAN)
        return status;
    for (uint32_t i = 0; i < options->commands.count && streams_go_on(&streams); i++)
        status = worse_status(status, streams_run(&streams, session, options->commands.at[i]));
    if (options->explore && streams_go_on(&streams))
        status = worse_status(status, streams_run(&streams, session, "explore"));
    else if (!options->commands.count)
        status = streams_run_script(session, &streams);
    return *interrupt_flag() ? worse_status(status, EXIT_LIMIT) : status;
}

static ExitStatus print_and_leave(const char *text) {
    if (write_all(STDOUT_FILENO, text, strlen(text)) || errno == EPIPE)
        return EXIT_RAN;
    perror("dlrepl");
    return EXIT_BAD_INPUT;
}

static ExitStatus start(Session *session, int argc, char **argv) {
    Task task = {.heap = session->arena.heap};
    Options options;
    const Status status = options_parse(session, &task, argc, argv, &options);
    if (status != STATUS_OK) {
        fprintf(stderr, "dlrepl: %s\n",
                *task.error.message ? task.error.message : status_text(status));
        return EXIT_BAD_INPUT;
    }
    if (options.help || options.version)
        return print_and_leave(options.help ? options_usage : "dlrepl " DLREPL_VERSION "\n");
    const ExitStatus exit_status = work(session, &options);
    uint32_t pending = 0;
    const bool abandoned = !session->quitting && !options.commands.count && isatty(STDIN_FILENO);
    session_end_workspace(session);
    if (terminal_is_gone() ||
        (abandoned && session_pending_edits(session, &task, &pending) == STATUS_OK && pending > 0))
        recovery_keep(session, true);
    else if (options.explore || (!options.commands.count && isatty(STDIN_FILENO)))
        recovery_drop(session);
    return exit_status;
}

int main(int argc, char **argv) {
    Heap heap = {0};
    Session *session;
    signals_install();
    if (session_open(&heap, interrupt_flag(), &session) != STATUS_OK) {
        fputs("dlrepl: out of memory\n", stderr);
        return EXIT_LIMIT;
    }
    const ExitStatus status = start(session, argc, argv);
    session_close(session);
    return (int)status;
}
