// Contexts in other files: beside the document, or where a catalog puts their IRI.
#include "core/syntax/json_ld/context.h"
#include "core/syntax/load/folder.h"
#include "core/syntax/rdf/iri.h"

static Status find_file(JsonLd *reader, const JsonValue *reference, const char **path) {
    const size_t length = (size_t)(base_name(reader->source) - reader->source);
    Folder folder = {.arena = reader->arena,
                     .path = arena_string(reader->arena, reader->source, length)};
    Buffer base = buffer_new(reader->arena), iri = base;
    iri_of_path(reader->source, &base);
    iri_resolve(buffer_string(&base), reference->text.at, &iri);
    TRY(allocated(folder.path && base.status == STATUS_OK && iri.status == STATUS_OK));
    TRY(folder_file_of(&folder, buffer_string(&iri), path));
    for (int above = 0; above <= 1 && !*path; above++)
        TRY(folder_find_in_catalog(&folder, reader->task, above, buffer_string(&iri), path));
    if (*path && is_regular_file(*path))
        return STATUS_OK;
    return json_ld_fail(
        reader, reference,
        "the context <%.*s> is not a file here, and dlrepl fetches nothing; save it, and give its "
        "path in \"@context\" or in catalog-v001.xml",
        QUOTE(reference->text));
}

static Status read_file(JsonLd *reader, const JsonValue *reference, ContextFile *file) {
    Input input;
    const JsonValue *root = NULL;
    TRY(input_open_file(reader->task, file->path, &input));
    const Status status = json_tree_read(reader->arena, reader->task, &input, &root);
    input_close(&input);
    TRY(status);
    file->local = json_member(root, "@context");
    return file->local ? STATUS_OK
                       : json_ld_fail(reader, reference, "%s has no \"@context\"", file->path);
}

Status context_read_file(JsonLd *reader, const JsonValue *reference, const JsonValue **local,
                         const char **path) {
    ContextFile file = {0};
    TRY(task_spend(reader->task, 32 + reader->files.count));
    TRY(find_file(reader, reference, &file.path));
    VEC_EACH (const ContextFile, known, &reader->files)
        file.local = strcmp(known->path, file.path) == 0 ? known->local : file.local;
    if (!file.local) {
        TRY(read_file(reader, reference, &file));
        TRY(VEC_PUSH(reader->arena, &reader->files, file));
    }
    *local = file.local;
    *path = file.path;
    return STATUS_OK;
}
