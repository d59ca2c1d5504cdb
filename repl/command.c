// Runs one call and delivers its reply, whatever its outcome.
#include "repl/lessons/lessons.h"

static Status notify(const Call *call, Text *text) {
    text_end_line(text);
    TRY(text->status);
    return call->output->notice(call->output->context, text);
}

static Text notice_text(const Call *call, Arena *arena) {
    return text_new(arena, setting_is_on(&call->session->settings, SETTING_ASCII));
}

static void on_warning(void *context, const char *message) {
    const Call *call = context;
    Arena arena = arena_new(call->task->heap);
    Text text = notice_text(call, &arena);
    text_put(&text, STYLE_NOTICE, "warning: ");
    text_put(&text, STYLE_PLAIN, message);
    if (notify(call, &text) == STATUS_NO_MEMORY) // a warning must not get lost in silence
        call->text->status = STATUS_NO_MEMORY;
    arena_free(&arena);
}

static void on_progress(void *context, const char *phase, uint64_t done, uint64_t total) {
    const Output *output = ((const Call *)context)->output;
    if (output->progress)
        output->progress(output->context, phase, done, total);
}

static void show_reason(Text *text, Call *call, Status status) {
    const Error *error = &call->task->error;
    const bool has_message = status >= STATUS_GAVE_UP && *error->message;
    View view;
    if (has_message)
        show_error(text, error, !call->json);
    else
        text_put(text, STYLE_PLAIN, status_text(status));
    if (status == STATUS_BUG && has_message)
        text_printf(text, STYLE_PLAIN, " (%s)", status_text(status));
    if (status == STATUS_UNSUPPORTED && error->culprit && call_view(call, &view) == STATUS_OK) {
        text_put(text, STYLE_PLAIN, "\n  ");
        show_expr(text, &view, kb_expr(view.kb, error->culprit - 1));
        text_put(text, STYLE_PLAIN, "   ");
        show_source(text, &view, error->culprit - 1);
    }
}

static Status deliver_text(Call *call, Status status) {
    const Output *output = call->output;
    Text *text = call->text;
    if (text->status != STATUS_OK)
        text_clear(text);
    if (text->open.span_count)
        text_end_line(text);
    if (status == STATUS_OK && !call->complete)
        call_note_incomplete(call);
    if (status_is_limit(status)) {
        text_put(text, STYLE_NOTICE, "Unknown: ");
        show_reason(text, call, status);
        text_put(text, STYLE_PLAIN, ".\n");
    }
    TRY(text->status);
    TRY(text->lines.count ? output->result(output->context, text) : STATUS_OK);
    if (status == STATUS_OK || status_is_limit(status))
        return STATUS_OK;
    Text error = notice_text(call, call->scratch);
    text_put(&error, STYLE_BAD, "error: ");
    show_reason(&error, call, status);
    return notify(call, &error);
}

static Status deliver_json(Call *call, Status status) {
    const Error *error = &call->task->error;
    const bool failed = status != STATUS_OK && !status_is_limit(status);
    Json head = {.out = buffer_new(call->scratch)}, *fields = call->json;
    json_begin_object(&head, NULL);
    json_string(&head, "status", failed ? "error" : status == STATUS_OK ? "ok" : "unknown");
    json_bool(&head, "complete", call->complete);
    if (status != STATUS_OK) {
        Text reason = notice_text(call, call->scratch);
        show_reason(&reason, call, status);
        json_text(&head, "message", &reason);
    }
    if (failed && *error->file)
        json_string(&head, "file", error->file);
    if (failed && error->line)
        json_count(&head, "line", error->line);
    if (failed && error->column)
        json_count(&head, "column", error->column);
    json_unwind(fields, 0);
    if (failed || fields->out.status != STATUS_OK)
        fields->out = buffer_new(call->scratch);
    else if (fields->out.length == 0 && call->text->spans.count && call->text->status == STATUS_OK)
        json_text(&head, "text", call->text);
    TRY(head.out.status);
    const Output *output = call->output;
    TRY(output->json(output->context, head.out.bytes, head.out.length));
    TRY(output->json(output->context, fields->out.bytes, fields->out.length));
    return output->json(output->context, "}\n", 2);
}

static Status deliver(Call *call, Status status) {
    return call->json ? deliver_json(call, status) : deliver_text(call, status);
}

static ExitStatus conclude(Call *call, Status status, bool always_reply) {
    if (status == STATUS_OK)
        status = call->json && call->json->out.status != STATUS_OK ? call->json->out.status
                                                                   : call->text->status;
    // Telling the user what happened is not subject to the limits.
    call->task->heap->limit = 0;
    call->task->budget = (Budget){0};
    Status delivery = STATUS_OK;
    if (always_reply || status != STATUS_OK || !call->json)
        delivery = deliver(call, status);
    if (delivery == STATUS_NO_MEMORY) {
        text_clear(call->text);
        delivery = deliver(call, status = STATUS_NO_MEMORY);
    }
    if (delivery != STATUS_OK || (status != STATUS_OK && !status_is_limit(status)))
        return EXIT_BAD_INPUT;
    return status != STATUS_OK ? EXIT_LIMIT : call->check_failed ? EXIT_CHECK_FAILED : EXIT_RAN;
}

// The line without space at its end, and with plain spaces for no-break ones.
static Status tidy_line(Call *call, const char *line) {
    static const char no_break[] = "\xC2\xA0";
    Buffer tidy = buffer_new(call->scratch);
    bool quoted = false;
    for (; *line; line++) {
        const bool replaced = !quoted && strncmp(line, no_break, strlen(no_break)) == 0;
        quoted |= *line == '"' || *line == '\'';
        buffer_char(&tidy, (char)(replaced ? ' ' : *line));
        line += replaced;
    }
    while (tidy.length && strchr(" \t\r\n", tidy.bytes[tidy.length - 1]))
        buffer_truncate(&tidy, tidy.length - 1);
    call->line = buffer_string(&tidy);
    call->rest = call->line + strspn(call->line, " \t");
    return tidy.status;
}

static Status run_typed_line(Call *call) {
    Session *session = call->session;
    const char *kept;
    TRY(tidy_line(call, call->context));
    TRY(NEW_COPY(&session->shell, kept, call->line, strlen(call->line) + 1));
    TRY(VEC_PUSH(&session->shell, &session->commands, kept));
    const uint32_t count = session->commands.count;
    const Status status = lesson_dispatch(call);
    if (status != STATUS_OK && !status_is_limit(status) && session->commands.count == count)
        session->commands.count--;
    return status;
}

static ExitStatus perform(Session *session, const Output *output, Status (*run)(Call *call),
                          const void *context, bool always_reply) {
    Task task = session_task(session);
    Arena scratch = arena_new(task.heap), reply = arena_new(task.heap);
    Text text = text_new(&reply, setting_is_on(&session->settings, SETTING_ASCII));
    Json fields = {.out = buffer_new(&reply), .after_value = true};
    Call call = {.session = session,
                 .output = output,
                 .task = &task,
                 .scratch = &scratch,
                 .line = "",
                 .text = &text,
                 .json = output->json ? &fields : NULL,
                 .complete = true,
                 .context = context};
    call.rest = call.line;
    text.task = fields.task = &task;
    task.listener = (Listener){&call, on_progress, on_warning};
    const atomic_bool *const outer_hurry = task.heap->hurried;
    task.heap->hurried = session->cancel;
    const Status status = run(&call);
    arena_free(&scratch);
    task.heap->hurried = outer_hurry;
    const ExitStatus exit_status = conclude(&call, status, always_reply);
    heap_sweep(task.heap);
    arena_free(&scratch);
    arena_free(&reply);
    return exit_status;
}

ExitStatus command_run(Session *session, const Output *output, const char *line) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const char *start = line + (strncmp(line, byte_order_mark, 3) == 0 ? 3 : 0);
    start += strspn(start, " \t\r\n");
    session->command_number++;
    if (*start == '\0' || *start == '#')
        return EXIT_RAN;
    return perform(session, output, run_typed_line, start, true);
}

ExitStatus command_perform(Session *session, const Output *output, Status (*run)(Call *call),
                           const void *context) {
    return perform(session, output, run, context, false);
}
