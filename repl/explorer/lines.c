// The lines that keys ask for: a command, a step, a filter, words to search for.
#include "repl/explorer/state.h"

const char *explorer_prompt(const Explorer *explorer) {
    return explorer->line_prompt ? explorer->line_prompt->prompt : NULL;
}

bool explorer_wants_command(const Explorer *explorer) {
    return explorer->line_prompt == &command_line_prompt;
}

void explorer_echo(Explorer *explorer, const char *prompt, const char *line, size_t caret) {
    assert(caret <= strlen(line));
    explorer->echo_prompt = prompt;
    explorer->echo = line;
    explorer->caret = caret;
}

void explorer_offer(Explorer *explorer, char *const *completions, size_t count) {
    enum { GAP = 2 };
    Text *text = &explorer->said;
    uint32_t column = 0, cell = 0;
    text_clear(text);
    for (size_t i = 0; i < count; i++)
        cell = MAX_OF(cell, string_width(completions[i], strlen(completions[i])) + GAP);
    for (size_t i = 0; i < count; i++) {
        text_pad(text, column);
        text_put(text, STYLE_VERBATIM, completions[i]);
        column += cell;
        if (column + cell > explorer->grid.width || i + 1 == count) {
            text_end_line(text);
            column = 0;
        }
    }
    explorer_reply(explorer);
}

void explorer_answer(Explorer *explorer, const char *line) {
    const LinePrompt *line_prompt = explorer->line_prompt;
    explorer->line_prompt = NULL;
    explorer->echo = NULL;
    explorer->replying = false;
    explorer_arrange(explorer);
    if (line && (line[strspn(line, " \t")] || line_prompt->may_be_empty))
        line_prompt->answer(explorer, line);
}

const LinePrompt command_line_prompt = {":", "a command or an axiom   Tab completes   ↑ recalls",
                                        explorer_command, false};

// Runs a job whose call has the line as its arguments.
static bool read_line(Explorer *explorer, const char *line, Job *job) {
    explorer->echo = line + strspn(line, " \t");
    const bool read = explorer_perform(explorer, job, NULL, PATIENCE_FULL) == OUTCOME_DONE;
    explorer->echo = NULL;
    if (!read)
        explorer_reply(explorer);
    return read;
}

static Status read_step(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    uint32_t step;
    call->line = call->rest = explorer->echo;
    TRY(call_number(call, "the number of a step", &step));
    TRY(call_end(call));
    motion_begin(explorer, MOTION_SEEK, step);
    return STATUS_OK;
}

static void jump(Explorer *explorer, const char *line) {
    read_line(explorer, line, read_step);
}

const LinePrompt jump_line_prompt = {"to step: ", "the number of a step; 0 starts over", jump,
                                     false};

static Status read_filter(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    ClosureFilter filter;
    if (!explorer->steps.saturation)
        return task_fail(call->task, STATUS_BAD_INPUT, "there are no closures to filter");
    TRY(closure_filter_parse(&explorer->view, explorer->steps.saturation, explorer->echo,
                             call->task, &filter));
    explorer->steps.filter = filter;
    return STATUS_OK;
}

static void filter(Explorer *explorer, const char *line) {
    if (read_line(explorer, line, read_filter))
        explorer_outdate(explorer, PANE_CLOSURES);
}

const LinePrompt filter_line_prompt = {
    "filter: ", "types 1 to 8, active, waiting, deleted, one symbol", filter, true};
