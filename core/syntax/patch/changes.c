// What has changed in the session, and what on disk.
#include <limits.h>
#include <stdlib.h>

#include "core/syntax/input.h"
#include "core/syntax/patch.h"

typedef struct Standing {
    bool in_document;
    bool typed_with_annotations;
} Standing;

static Status standing_of(Arena *arena, const Kb *kb, AxiomId axiom, Copies *copies,
                          Standing *standing) {
    *standing = (Standing){0};
    TRY(kb_copies(arena, kb, axiom, copies));
    VEC_EACH (const Copy, copy, copies)
        if (copy->source.document != DOCUMENT_PROMPT)
            standing->in_document = kb->axioms.at[axiom].stored;
        else
            standing->typed_with_annotations |= copy->stated != kb_expr(kb, axiom);
    return STATUS_OK;
}

static Status keep_those_unlike(Arena *arena, const Kb *kb, Ids *axioms, const Map *others,
                                Map *keys) {
    uint32_t kept = 0;
    VEC_EACH (const AxiomId, axiom, axioms) {
        const uint64_t key = axiom_key(kb->store, kb_expr(kb, *axiom));
        TRY(keys ? map_put(arena, keys, key, *axiom) : STATUS_OK);
        if (map_get(others, key) == ID_NONE)
            axioms->at[kept++] = *axiom;
    }
    axioms->count = kept;
    return STATUS_OK;
}

// A missing import is a state of the disk: to retract it is only to go on without.
Status kb_changes(Arena *arena, const Kb *kb, Task *task, Changes *changes) {
    Copies copies = {0};
    Ids annotated = {0};
    Map retyped = {0}, retracted = {0};
    *changes = (Changes){0};
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        const bool live = kb->axioms.at[axiom].live;
        Standing standing;
        TRY(task_tick(task));
        if (expr_op(kb->store, kb_expr(kb, axiom)) == OP_MISSING_IMPORT)
            continue;
        TRY(standing_of(arena, kb, axiom, &copies, &standing));
        if (live && standing.typed_with_annotations)
            TRY(VEC_PUSH(arena, &annotated, axiom));
        else if (live != standing.in_document)
            TRY(VEC_PUSH(arena, live ? &changes->added : &changes->retracted, axiom));
    }
    // An axiom that was retracted and then typed again stays in its file as it is.
    TRY(keep_those_unlike(arena, kb, &changes->retracted, &(Map){0}, &retracted));
    TRY(keep_those_unlike(arena, kb, &changes->added, &retracted, &retyped));
    TRY(keep_those_unlike(arena, kb, &changes->retracted, &retyped, NULL));
    TRY(ids_append(arena, &changes->added, annotated.at, annotated.count));
    ids_sort_unique(&changes->added);
    return STATUS_OK;
}

const Document *kb_first_file(const Kb *kb) {
    VEC_EACH (const Document, document, &kb->documents)
        if (document_is_file(document) && !document->imported)
            return document;
    return NULL;
}

const Document *kb_document_at(const Kb *kb, const char *path) {
    char real_path[PATH_MAX];
    if (!realpath(path, real_path))
        return NULL;
    VEC_EACH (const Document, document, &kb->documents)
        if (document_is_file(document) && strcmp(document->real_path, real_path) == 0)
            return document;
    return NULL;
}

uint64_t document_stamp_now(const Document *document) {
    return file_stamp(document->real_path);
}

const Document *kb_stale_document(const Kb *kb) {
    VEC_EACH (const Document, document, &kb->documents)
        if (document_is_file(document) && file_stamp(document->real_path) != document->stamp)
            return document;
    return NULL;
}

Status document_check_stamp(const Document *document, Task *task) {
    if (file_stamp(document->real_path) == document->stamp)
        return STATUS_OK;
    return task_fail(task, STATUS_BAD_INPUT,
                     "%s has changed on disk since it was read; reload takes the difference, and "
                     "keeps your edits",
                     document->path);
}

const char *document_path(const Kb *kb, const Document *document) {
    const Document *found = kb_document_at(kb, document->path);
    return found && strcmp(found->real_path, document->real_path) == 0 ? document->path
                                                                       : document->real_path;
}

bool kb_same_file(const Kb *kb, DocumentId a, DocumentId b) {
    const char *first = kb->documents.at[a].real_path, *second = kb->documents.at[b].real_path;
    return a == b || (first && second && strcmp(first, second) == 0);
}
