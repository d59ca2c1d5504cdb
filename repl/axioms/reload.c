// Files that were changed elsewhere.
#include "repl/axioms/axioms.h"

static Status retract_gone(Call *call, Editing *editing, Following *following) {
    Ids gone = {0};
    TRY(following_begin(following, &gone));
    VEC_EACH (const AxiomId, axiom, &gone)
        TRY(edit_retract(call, editing, *axiom));
    return STATUS_OK;
}

// `opening` is the outcome of making `following`, which this closes.
static Status follow(Call *call, Editing *editing, Status opening, Following *following) {
    Status status = edit_end(
        call, editing, opening == STATUS_OK ? retract_gone(call, editing, following) : opening);
    call->session->files_version++;
    if (status == STATUS_OK)
        status = following_finish(following);
    following_close(following);
    return status == STATUS_OK ? edit_note_documents(call, editing) : status;
}

Status call_follow_patch(Call *call, Patch *patch) {
    Editing editing;
    Following *following = NULL;
    TRY(edit_begin(call, &editing));
    const Status opening = following_of_patch(call->session->kb, patch, call->task, &following);
    TRY(follow(call, &editing, opening, following));
    return edit_join_previous(call, &editing);
}

Status call_reload(Call *call, IdSpan restored, bool quiet) {
    Editing editing;
    Following *following = NULL;
    uint32_t pending;
    TRY(edit_begin(call, &editing));
    const Status opening = following_of_files(call->session->kb, restored, call->task, &following);
    TRY(follow(call, &editing, opening, following));
    if (quiet)
        return STATUS_OK;
    TRY(edit_report(call, &editing, "No axiom has changed on disk.\n"));
    TRY(session_pending_edits(call->session, call->task, &pending));
    if (pending > 0) {
        text_count(call->text, STYLE_DIM, pending, "edit is", "edits are");
        text_put(call->text, STYLE_DIM, " still pending; see changes.\n");
    }
    return STATUS_OK;
}

Status run_reload(Call *call) {
    TRY(call_end(call));
    return call_reload(call, (IdSpan){0}, false);
}

Status call_notice_stale(Call *call) {
    Session *session = call->session;
    const Document *document = kb_stale_document(session->kb);
    const uint64_t stamp = document ? hash_mix(1, document_stamp_now(document)) : 0;
    if (document && stamp != session->noticed_stamp)
        task_warn(call->task, "%s has changed on disk; reload takes the difference",
                  document->path);
    session->noticed_stamp = stamp;
    return STATUS_OK;
}
