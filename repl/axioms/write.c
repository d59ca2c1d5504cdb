// Pending edits, and how they get into their files.
#include <errno.h>
#include <unistd.h>

#include "repl/axioms/axioms.h"

bool call_confirm(Call *call, const char *format, ...) {
    Buffer question = buffer_new(call->scratch);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&question, format, arguments);
    va_end(arguments);
    const bool agreed = call->output->confirm && question.status == STATUS_OK &&
                        call->output->confirm(call->output->context, question.bytes);
    if (call->output->confirm)
        call->task->budget = session_task(call->session).budget;
    return agreed;
}

Status run_changes(Call *call) {
    const bool all = call_take(call, "--all");
    Changes changes;
    TRY(call_end(call));
    TRY(kb_changes(call->scratch, call->session->kb, call->task, &changes));
    TRY(call_list_axioms(call, "retracted", "-", ids_span(&changes.retracted), all));
    TRY(call_list_axioms(call, "added", "+", ids_span(&changes.added), all));
    if (changes.retracted.count + changes.added.count == 0)
        text_put(call->text, STYLE_PLAIN, "No edits are pending.\n");
    else if (kb_first_file(call->session->kb))
        call_hint(call, "write puts them into the files, and write --dry-run shows how.");
    return STATUS_OK;
}

typedef struct Writing {
    Call *call;
    bool dry_run, with_imports;
    VEC(Patch) patches;
    const char *spared; // an import that was not to be touched
} Writing;

static const Document *document_of(const Writing *writing, const FileEdits *edits) {
    return &writing->call->session->kb->documents.at[edits->document];
}

static Status prepare(Writing *writing, const FileEdits *edits) {
    Call *call = writing->call;
    const Document *document = document_of(writing, edits);
    if (document->imported && !writing->with_imports && !writing->dry_run &&
        !call_confirm(call, "%s is an import, which other ontologies may use. Change it?",
                      document->path)) {
        writing->spared = document->path;
        return STATUS_OK;
    }
    if (!writing->dry_run && document->real_path && access(document->real_path, W_OK) != 0)
        return task_fail(call->task, STATUS_IO_FAILED, "cannot write %s: %s", document->path,
                         strerror(errno));
    TRY(VEC_PUSH(call->scratch, &writing->patches, (Patch){0}));
    return patch_make(call->scratch, call->session->kb, edits, call->task,
                      &VEC_LAST(&writing->patches));
}

static void show_diff(Text *text, const Buffer *diff) {
    for (const char *line = buffer_string(diff); *line;) {
        const size_t length = strcspn(line, "\n") + 1;
        const bool in_head = line - diff->bytes <= (ptrdiff_t)strcspn(diff->bytes, "\n") + 1;
        const Style style = in_head        ? STYLE_HEADING
                            : *line == '+' ? STYLE_GOOD
                            : *line == '-' ? STYLE_BAD
                            : *line == '@' ? STYLE_DIM
                                           : STYLE_PLAIN;
        text_add(text, style | STYLE_VERBATIM, line, length);
        line += length;
    }
}

static Status show_patches(Writing *writing) {
    Call *call = writing->call;
    Buffer all = buffer_new(call->scratch);
    VEC_EACH (const Patch, patch, &writing->patches) {
        buffer_add(&all, patch->diff.bytes, patch->diff.length);
        if (!call->json && !call->output->bytes)
            show_diff(call->text, &patch->diff);
    }
    TRY(all.status);
    if (call->json)
        json_bytes(call->json, "patch", buffer_string(&all), all.length);
    else if (call->output->bytes)
        return call->output->bytes(call->output->context, buffer_string(&all), all.length);
    return STATUS_OK;
}

// Once the file is replaced, the session must learn of it, whatever the limits.
static Status replace_file(Writing *writing, Patch *patch) {
    Call *call = writing->call;
    const Document *document = document_of(writing, patch->edits);
    TRY(document_check_stamp(document, call->task));
    TRY(file_replace(call->task, document->real_path, &patch->bytes));
    text_printf(call->text, STYLE_VERBATIM, "Wrote %s: ", document->path);
    text_count(call->text, STYLE_PLAIN, patch->lines_removed, "line", NULL);
    text_printf(call->text, STYLE_PLAIN, " out, %u in.\n", patch->lines_added);
    call->task->budget = (Budget){0};
    return call_follow_patch(call, patch);
}

// No file is replaced until all have been edited in memory.
static Status write_files(Writing *writing) {
    Call *call = writing->call;
    Changes changes;
    AllFileEdits all = {0};
    TRY(kb_changes(call->scratch, call->session->kb, call->task, &changes));
    TRY(kb_assign_changes(call->scratch, call->session->kb, call->task, &changes, &all));
    VEC_EACH (const FileEdits, edits, &all)
        TRY(prepare(writing, edits));
    if (call->json)
        json_begin_array(call->json, "files");
    VEC_EACH (Patch, patch, &writing->patches) {
        if (call->json)
            json_string(call->json, NULL, document_of(writing, patch->edits)->path);
        TRY(writing->dry_run ? STATUS_OK : replace_file(writing, patch));
    }
    if (call->json)
        json_end_array(call->json);
    if (all.count == 0)
        text_put(call->text, STYLE_PLAIN, "No edits are pending.\n");
    return writing->dry_run ? show_patches(writing) : STATUS_OK;
}

Status run_write(Call *call) {
    Writing writing = {.call = call, .dry_run = call_take(call, "--dry-run")};
    writing.with_imports = call_take(call, "--imports");
    writing.dry_run |= call_take(call, "--dry-run");
    if (*call->rest)
        return call_fail(call, "write edits the loaded files; export FORMAT FILE writes a new one");
    const Status status = write_files(&writing);
    VEC_EACH (const Patch, patch, &writing.patches)
        kb_close(patch->reread);
    if (status != STATUS_OK || !writing.spared)
        return status;
    if (!call->output->confirm)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "%s is an import, so its edits are still pending%s; write --imports "
                         "changes it too",
                         writing.spared, writing.patches.count ? ", unlike the others" : "");
    text_printf(call->text, STYLE_VERBATIM, "The edits of %s are still pending.\n", writing.spared);
    return STATUS_OK;
}

Status call_quit(Call *call) {
    Session *session = call->session;
    uint32_t pending = 0;
    TRY(call_end(call));
    if (call->output->confirm)
        TRY(session_pending_edits(session->parked ? session->parked : session, call->task,
                                  &pending));
    session->quitting =
        pending == 0 || call_confirm(call, "%u %s not been written. Quit all the same?", pending,
                                     pending == 1 ? "edit has" : "edits have");
    if (!session->quitting)
        call_hint(call, "changes lists them, write puts them into the files, and save FILE keeps "
                        "them for later.");
    return STATUS_OK;
}
