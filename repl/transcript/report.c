// Exports what a command shows, by running it again at the width of a page.
#include "repl/dispatch.h"
#include "repl/lessons/lessons.h"
#include "repl/transcript/topic.h"

enum { REPORT_WIDTH = 88 };

// The commands that change nothing, and have no transcript of their own.
static const char reports[] =
    " alcib axioms changes check children classify closure closures combine compare concepts "
    "contained derivation describe diagnose diff dominoes equivalents event events expect facts "
    "find horn ignored instances module parents plan query realize repair rewritings rules stages "
    "state "
    "stats summary types unmapped uses ";

// Those that are about an ontology as a whole, and never about a derivation.
static const char reviews[] = " changes check contained describe diagnose diff expect find ";

static bool is_listed(const char *listed, const Command *command) {
    while ((listed = strstr(listed + 1, command->name)) &&
           (listed[-1] != ' ' || listed[strlen(command->name)] != ' '))
        continue;
    return listed;
}

static bool is_report(const char *line) {
    const char *arguments;
    const Command *command = line_command(line, &arguments);
    if (!command || strstr(arguments, "--apply") || strstr(arguments, "--weaken"))
        return false;
    return is_listed(reports, command) ||
           (strcmp(command->name, "precedence") == 0 && *arguments == '\0');
}

const char *report_asked_for(Call *call) {
    const char *arguments, *line = call->rest;
    // A bare `derivation` is the transcript of the stepping.
    if (call_take(call, "derivation") &&
        (*call->rest == '\0' || strcmp(call->rest, "--all") == 0)) {
        call->rest = line;
        return NULL;
    }
    call->rest = line;
    if (*line)
        return is_report(line) || strcmp(line, "page") == 0 ? line : NULL;
    line = line_shown_last(call->session);
    const Command *command = line ? line_command(line, &arguments) : NULL;
    for (size_t i = 0; command && lesson_page(call->session) && i < lesson_commands.command_count;
         i++)
        if (command == &lesson_commands.commands[i])
            return "page";
    // A script that lists closures and then exports means the derivation.
    return line && is_report(line) && (call->output->interactive || is_listed(reviews, command))
               ? line
               : NULL;
}

static Status run_report(Call *call, const char *line, Text *screen) {
    const Output output = {.context = screen,
                           .result = output_collect,
                           .notice = output_collect,
                           .width = REPORT_WIDTH};
    Text text = text_new(call->scratch, screen->ascii);
    Call quiet = {.session = call->session,
                  .output = &output,
                  .task = call->task,
                  .scratch = call->scratch,
                  .line = line,
                  .rest = line + strspn(line, " \t"),
                  .text = &text,
                  .complete = true};
    SettingValue *ascii = &call->session->settings.of[SETTING_ASCII];
    const SettingValue before = *ascii;
    ascii->choice = screen->ascii;
    const Status status = dispatch_line(&quiet);
    *ascii = before;
    TRY(status);
    if (text.open.span_count)
        text_end_line(&text);
    TRY(text.status);
    call->complete = quiet.complete;
    return output_collect(screen, &text);
}

Status report_compose(Call *call, const char *line, TranscriptOptions options,
                      Transcript **transcript) {
    const bool is_page = strcmp(line, "page") == 0;
    Text screen = text_new(call->scratch, options.ascii);
    View view;
    if (is_page && !lesson_page(call->session))
        return call_fail(call, "no lesson is open");
    TRY(is_page ? output_collect(&screen, lesson_page(call->session))
                : run_report(call, line, &screen));
    call->rest += strlen(call->rest);
    TRY(call_view(call, &view));
    TRY(transcript_open(&view, call->task, options, transcript));
    TRY(transcript_add_remark(*transcript,
                              is_page ? "A page of a lesson" : line + strspn(line, " \t")));
    TRY(transcript_add_screen(*transcript, &screen));
    return remark_if_incomplete(call, *transcript);
}
