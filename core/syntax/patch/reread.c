// The documents of a new reading, and the old ones that they stand for.
#include "core/syntax/input.h"
#include "core/syntax/load.h"
#include "core/syntax/patch/follow.h"

static Status open_following(Kb *kb, Task *task, Following **following) {
    TRY(NEW_OWNER(task->heap, *following));
    (*following)->kb = kb;
    (*following)->task = task;
    return VEC_PUSH(&(*following)->arena, &(*following)->documents, DOCUMENT_PROMPT);
}

void following_close(Following *following) {
    if (!following)
        return;
    kb_close(following->fresh);
    arena_free_owner(&following->arena);
}

static Status take_patch(Following *following, Patch *patch) {
    const Kb *kb = following->kb;
    const DocumentId written = patch->edits->document;
    following->written = patch->edits;
    following->fresh = patch->reread;
    patch->reread = NULL;
    following->fresh->documents.at[written].stamp = file_stamp(kb->documents.at[written].real_path);
    for (uint32_t id = 1; id <= written; id++)
        TRY(VEC_PUSH(&following->arena, &following->documents, id));
    for (uint32_t id = 1; id < kb->documents.count; id++)
        if (kb_same_file(kb, (DocumentId)id, written) && !kb->documents.at[id].withdrawn)
            TRY(bitset_add(&following->arena, &following->replaced, id));
    return STATUS_OK;
}

Status following_of_patch(Kb *kb, Patch *patch, Task *task, Following **following) {
    TRY(open_following(kb, task, following));
    return take_patch(*following, patch);
}

static uint64_t file_key(const Document *document) {
    const char *path = document->real_path ? document->real_path : document->path;
    return hash_bytes(0, path, strlen(path));
}

// What a compressed or piped file imports would not be reached again.
static bool has_unreadable_importer(const Kb *kb) {
    VEC_EACH (const Document, document, &kb->documents)
        if (!document->withdrawn && !document->real_path && !document->imported &&
            document->imports.count > 0)
            return true;
    return false;
}

static Status read_again(Following *following) {
    const Kb *kb = following->kb;
    const bool with_imports = has_unreadable_importer(kb);
    VEC(const char *) paths = {0};
    for (uint32_t id = 1; id < kb->documents.count; id++) {
        const Document *document = &kb->documents.at[id];
        const bool is_root = document_is_file(document) && (with_imports || !document->imported);
        if (is_root)
            TRY(VEC_PUSH(&following->arena, &paths, document_path(kb, document)));
        if (is_root || (document->imported && !document->withdrawn && !with_imports))
            TRY(bitset_add(&following->arena, &following->replaced, id));
    }
    if (paths.count == 0)
        return task_fail(following->task, STATUS_BAD_INPUT,
                         "no file is loaded; load FILE does that");
    TRY(kb_open(kb->store, &following->fresh));
    return load_files(following->fresh, following->task, paths.at, paths.count);
}

static Status adopt_document(Following *following, const Document *fresh, uint32_t *id) {
    Kb *kb = following->kb;
    DocumentId added;
    TRY(kb_add_document(kb, following->task, fresh->path, &added));
    Document *document = &kb->documents.at[ *id = added];
    document->imported = fresh->imported;
    document->syntax = fresh->syntax;
    return fresh->real_path ? NEW_COPY(&kb->arena, document->real_path, fresh->real_path,
                                       strlen(fresh->real_path) + 1)
                            : STATUS_OK;
}

static Status pair_documents(Following *following) {
    const Kb *kb = following->kb, *fresh = following->fresh;
    Map known = {0};
    for (uint32_t id = kb->documents.count; id-- > 1;)
        if (bitset_has(&following->replaced, id))
            TRY(map_put(&following->arena, &known, file_key(&kb->documents.at[id]), id));
    for (uint32_t i = 1; i < fresh->documents.count; i++) {
        uint32_t id = map_get(&known, file_key(&fresh->documents.at[i]));
        if (id == ID_NONE)
            TRY(adopt_document(following, &fresh->documents.at[i], &id));
        TRY(VEC_PUSH(&following->arena, &following->documents, id));
    }
    return STATUS_OK;
}

Status following_of_files(Kb *kb, IdSpan restored, Task *task, Following **following) {
    TRY(open_following(kb, task, following));
    VEC_EACH (const uint32_t, document, &restored)
        TRY(bitset_add(&(*following)->arena, &(*following)->restored, *document));
    TRY(read_again(*following));
    return pair_documents(*following);
}

static Status take_header(Kb *kb, Document *document, const Document *fresh) {
    document->annotations.count = document->imports.count = 0;
    TRY(ids_append(&kb->arena, &document->annotations, fresh->annotations.at,
                   fresh->annotations.count));
    TRY(ids_append(&kb->arena, &document->imports, fresh->imports.at, fresh->imports.count));
    document->ontology_iri = fresh->ontology_iri;
    document->version_iri = fresh->version_iri;
    document->syntax = fresh->syntax;
    document->stamp = fresh->stamp;
    return STATUS_OK;
}

static uint64_t prefix_key(const Prefix *prefix) {
    return hash_bytes(hash_bytes(0, prefix->name, strlen(prefix->name)), prefix->iri,
                      strlen(prefix->iri));
}

static Status take_prefixes(Following *following) {
    Map known = {0};
    VEC_EACH (const Prefix, prefix, &following->kb->prefixes)
        TRY(map_put(&following->arena, &known, prefix_key(prefix), 0));
    VEC_EACH (const Prefix, prefix, &following->fresh->prefixes)
        if (map_get(&known, prefix_key(prefix)) == ID_NONE)
            TRY(kb_add_prefix(following->kb, prefix->name, strlen(prefix->name), prefix->iri,
                              strlen(prefix->iri)));
    return STATUS_OK;
}

// An import that is no longer reached is withdrawn.
Status following_take_headers(Following *following) {
    Kb *kb = following->kb;
    const uint32_t first = following->written ? following->written->document : 1;
    TRY(take_prefixes(following));
    for (uint32_t i = first; i < following->documents.count; i++) {
        TRY(take_header(kb, &kb->documents.at[following->documents.at[i]],
                        &following->fresh->documents.at[i]));
        bitset_remove(&following->replaced, following->documents.at[i]);
    }
    for (uint32_t id = 1; id < kb->documents.count; id++)
        if (bitset_has(&following->replaced, id))
            kb_set_withdrawn(kb, (DocumentId)id, true);
    return STATUS_OK;
}
