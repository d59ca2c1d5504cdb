#include "repl/explain/state.h"
#include "repl/mend/mend.h"

static Status take_source(Call *call, Ids *axioms) {
    const Kb *kb = call->session->kb;
    const char *name;
    TRY(call_path(call, true, &name));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        const DocumentId document = kb->axioms.at[axiom].document;
        const char *path = document == DOCUMENT_PROMPT ? "prompt" : kb->documents.at[document].path;
        const char *slash = strrchr(path, '/');
        if (kb_is_logical(kb, axiom) &&
            (strcmp(path, name) == 0 || (slash && strcmp(slash + 1, name) == 0)))
            TRY(VEC_PUSH(call->scratch, axioms, axiom));
    }
    return axioms->count ? STATUS_OK
                         : task_fail(call->task, STATUS_BAD_INPUT, "no axiom comes from %s", name);
}

static Status change_locks(Call *call, bool locking) {
    Session *session = call->session;
    Ids axioms = {0};
    TRY(call_take(call, "--source") ? take_source(call, &axioms) : call_axioms(call, &axioms));
    TRY(VEC_RESERVE(&session->arena, &session->locked, bit_words(session->kb->axioms.count)));
    forget_repairs(session);
    VEC_EACH (const AxiomId, axiom, &axioms)
        if (locking)
            TRY(bitset_add(&session->arena, &session->locked, *axiom));
        else
            bitset_remove(&session->locked, *axiom);
    return STATUS_OK;
}

static Status list_locks(Call *call, bool all) {
    const Kb *kb = call->session->kb;
    Ids locked = {0};
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        if (kb->axioms.at[axiom].live && bitset_has(&call->session->locked, axiom))
            TRY(VEC_PUSH(call->scratch, &locked, axiom));
    text_count(call->text, STYLE_PLAIN, locked.count, "axiom is", "axioms are");
    text_put(call->text, STYLE_PLAIN, locked.count ? " locked:\n" : " locked.\n");
    return call_list_axioms(call, "locked", "", ids_span(&locked), all);
}

Status run_lock(Call *call) {
    const bool all = call_take(call, "--all");
    if (*call->rest != '\0')
        TRY(change_locks(call, true));
    return list_locks(call, all);
}

Status run_unlock(Call *call) {
    if (call_take(call, "--all")) {
        TRY(call_end(call));
        call->session->locked.count = 0;
        forget_repairs(call->session);
    } else {
        TRY(change_locks(call, false));
    }
    return list_locks(call, false);
}
