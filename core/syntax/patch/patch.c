// One file's edits, from its old bytes to new ones that have been read back.
#include <errno.h>
#include <stdio.h>

#include "core/syntax/patch/patcher.h"

Status patcher_refuse(Patcher *patcher, const char *problem, Expr stated) {
    Buffer axiom = buffer_new(&patcher->arena);
    Printer printer = {.store = patcher->store, .names = patcher->names, .out = &axiom};
    print_expr(&printer, expr_unannotated(patcher->store, stated));
    TRY(axiom.status);
    patcher->task->error = (Error){0};
    return task_fail(patcher->task, STATUS_UNSUPPORTED,
                     "%s is left as it is, since %s:\n    %.*s\nMake that change with edit, or "
                     "export the ontology to a new file",
                     patcher->path, problem, QUOTE(buffer_slice(&axiom)));
}

static Status find_format(Patcher *patcher, const Document *document) {
    for (patcher->format = 0; patcher->format < FORMAT_COUNT; patcher->format++)
        if (document->real_path && strcmp(format_name(patcher->format), document->syntax) == 0)
            return STATUS_OK;
    return task_fail(patcher->task, STATUS_UNSUPPORTED,
                     "%s is %s%s, which cannot be edited in place; export writes a new file",
                     document->path, document->real_path ? "in " : "",
                     document->real_path ? document->syntax : "not a plain file on disk");
}

static Status read_bytes(Patcher *patcher, const Document *document, Buffer *bytes) {
    enum { PIECE_BYTES = 64 << 10 };
    FILE *file = fopen(document->real_path, "rbe");
    Status status = STATUS_OK;
    while (file && !feof(file) && !ferror(file) && status == STATUS_OK &&
           buffer_reserve(bytes, PIECE_BYTES)) {
        bytes->length += fread(bytes->bytes + bytes->length, 1, PIECE_BYTES, file);
        bytes->bytes[bytes->length] = '\0';
        status = task_spend(patcher->task, PIECE_BYTES / BYTES_PER_TICK);
    }
    if (!file || ferror(file))
        status = task_fail(patcher->task, STATUS_IO_FAILED, "cannot read %s: %s", document->path,
                           strerror(errno));
    if (file)
        fclose(file);
    if (status == STATUS_OK && bytes->length > INT32_MAX)
        return task_fail(patcher->task, STATUS_UNSUPPORTED,
                         "%s is above the limit of 2 GiB for editing in place", document->path);
    return status == STATUS_OK ? bytes->status : status;
}

static bool escape_for_xml(Buffer *out, int32_t code) {
    buffer_printf(out, "&#%d;", code);
    return true;
}

static bool escape_for_turtle(Buffer *out, int32_t code) {
    buffer_printf(out, "\\U%08X", (unsigned)code);
    return true;
}

// Gives the items of the text with insertions the marks that they had before.
static void carry_marks(const Patcher *patcher, Outline *outline) {
    const Splice *splice = patcher->splices.at;
    uint32_t spliced = 0, shift = 0, next = 0; // the shift may wrap around
    for (uint32_t id = 0; id < patcher->outline.items.count; id++) {
        const Item *old = &patcher->outline.items.at[id];
        for (; spliced < patcher->splices.count && splice[spliced].end <= old->start; spliced++)
            shift +=
                (uint32_t)splice[spliced].text.length - splice[spliced].end + splice[spliced].start;
        while (next < outline->items.count && outline->items.at[next].start < old->start + shift)
            next++;
        if (next == outline->items.count || outline->items.at[next].start != old->start + shift)
            continue;
        Item *item = &outline->items.at[next++];
        item->states = old->states;
        item->survives = old->survives;
        item->dispensable = old->dispensable;
        item->removed = old->removed && !bitset_has(&patcher->overwritten, id);
    }
}

static Status edit_text(Patcher *patcher, Draft *edited) {
    Draft enlarged;
    Outline outline;
    Splices cuts = {0};
    patcher->splices = (Splices){0};
    patcher->opened = patcher->overwritten = (BitSet){0};
    patcher->writer.variables = (BitSet){0};
    TRY(insert_additions(patcher));
    TRY(draft_splice(&patcher->arena, &patcher->draft, &patcher->splices, &enlarged));
    TRY(outline_make(&patcher->arena, patcher->task, patcher->format, enlarged.text, &outline));
    carry_marks(patcher, &outline);
    TRY(cut_removed(&outline, patcher->format, &cuts));
    return draft_splice(&patcher->arena, &enlarged, &cuts, edited);
}

static Status attempt(Patcher *patcher, Patch *patch, Draft *edited) {
    Escaper *escape = format_is_xml(patcher->format)   ? escape_for_xml
                      : format_is_rdf(patcher->format) ? escape_for_turtle
                                                       : NULL;
    TRY(edit_text(patcher, edited));
    buffer_truncate(&patch->bytes, 0);
    TRY(draft_encode(patcher->task, patcher->path, edited, escape, &patch->bytes));
    const Status status = patcher_parse(patcher, buffer_slice(&patch->bytes), &patcher->result);
    if (status != STATUS_BAD_INPUT)
        return status;
    const Error error = patcher->task->error;
    patcher->task->error = (Error){0};
    return task_fail(patcher->task, STATUS_UNSUPPORTED,
                     "%s is left as it is, since it could not be read after the edits (%.200s):\n"
                     "    %s\nMake that change with edit, or export the ontology to a new file",
                     patcher->path, error.message, error.excerpt);
}

// Where only its use told the kind of a name, a second attempt declares it. In OBO, it
// does without tags.
static Status edit_and_verify(Patcher *patcher, Patch *patch) {
    Draft edited;
    Mismatch mismatch;
    const uint32_t declarations = patcher->declarations.count;
    TRY(attempt(patcher, patch, &edited));
    TRY(compare_result(patcher, &mismatch));
    VEC_EACH (const Expr, entity, &mismatch.entities)
        if (patcher->format != FORMAT_OBO && expr_op(patcher->store, *entity) != OP_INDIVIDUAL &&
            (expr_op(patcher->store, *entity) != OP_CLASS || patcher->format != FORMAT_DL))
            TRY(declare(patcher, *entity));
    patcher->second_attempt = patcher->declarations.count > declarations ||
                              (mismatch.problem && patcher->format == FORMAT_OBO);
    if (patcher->second_attempt) {
        TRY(attempt(patcher, patch, &edited));
        TRY(compare_result(patcher, &mismatch));
    }
    if (mismatch.problem)
        return patcher_refuse(patcher, mismatch.problem, mismatch.example);
    TRY(draft_diff(patcher->task, patcher->path, &patcher->draft, &edited, &patch->diff));
    for (const char *line = strstr(patch->diff.bytes, "\n@@"); line;
         line = strchr(line + 1, '\n')) {
        patch->lines_removed += line[1] == '-';
        patch->lines_added += line[1] == '+';
    }
    return STATUS_OK;
}

static Status refuse_losses(Patcher *patcher) {
    for (ShortfallKind kind = SHORTFALL_RETURN; kind < SHORTFALL_COUNT; kind++)
        if (patcher->writer.shortfalls[kind].count > 0)
            return patcher_refuse(patcher, "its syntax cannot hold this",
                                  patcher->writer.shortfalls[kind].first);
    return STATUS_OK;
}

static Status make(Patcher *patcher, Patch *patch) {
    const Document *document = &patcher->kb->documents.at[patcher->edits->document];
    Buffer bytes = buffer_new(&patcher->arena), out = bytes;
    TRY(find_format(patcher, document));
    TRY(read_bytes(patcher, document, &bytes));
    TRY(document_check_stamp(document, patcher->task));
    patcher->path = document_path(patcher->kb, document);
    TRY(draft_decode(&patcher->arena, patcher->task, patcher->path, buffer_slice(&bytes),
                     &patcher->draft));
    TRY(outline_make(&patcher->arena, patcher->task, patcher->format, patcher->draft.text,
                     &patcher->outline));
    TRY(patcher_parse_draft(patcher));
    TRY(names_open(patcher->kb, NULL, patcher->task, &patcher->names));
    writer_open(&patcher->writer, patcher->store, patcher->task, patcher->format, patcher->names);
    patcher->writer.out = patcher->writer.printer.out = &out;
    TRY(mark_retracted_items(patcher));
    TRY(adopt_style(patcher));
    TRY(gather_additions(patcher));
    TRY(refuse_losses(patcher));
    TRY(edit_and_verify(patcher, patch));
    return writer_warn(&patcher->writer);
}

Status patch_make(Arena *arena, const Kb *kb, const FileEdits *edits, Task *task, Patch *patch) {
    Patcher patcher = {
        .arena = arena_new(task->heap), .task = task, .kb = kb, .store = kb->store, .edits = edits};
    *patch = (Patch){.edits = edits, .bytes = buffer_new(arena), .diff = buffer_new(arena)};
    const Status status = make(&patcher, patch);
    if (status == STATUS_OK) {
        patch->reread = patcher.result.kb;
        patcher.result.kb = NULL;
    }
    parsed_close(&patcher.original);
    parsed_close(&patcher.result);
    kb_close(patcher.others);
    if (patcher.names)
        names_close(patcher.names);
    arena_free(&patcher.writer.arena);
    arena_free(&patcher.arena);
    return status;
}
