// A declaration in one document applies to all, so the documents are read in stages:
//     1. functional syntax, OWL/XML, other OBO, and the declarations of RDF, as each is opened
//     2. Manchester syntax, which needs the declarations of properties
//     3. the axioms of RDF, which need them too
//     4. OBO that has imports, whose relations it may know only by their ids
//     5. DL notation, whose short names may stand for any entity
#include "core/syntax/load/loader.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

// How much of a waiting document is read ahead for its declarations.
enum { DECLARATION_BYTES = 1 << 20 };

static Status note_header(Loader *loader, Opened *opened, const Reading *reading) {
    const Document *document = &reading->kb->documents.at[reading->document];
    opened->ontology_iri = document->ontology_iri;
    opened->version_iri = document->version_iri;
    VEC_EACH (const Link, import, &reading->imports)
        TRY(VEC_PUSH(&loader->arena, &loader->imports,
                     (Import){.iri = import->from, .line = import->to, .importer = opened}));
    return locations_add_document(&loader->arena, &loader->loaded, loader->kb->store, document);
}

static Status keep_imports(const Reading *reading) {
    Kb *kb = reading->kb;
    BitSet kept = {0};
    VEC_EACH (const Link, import, &reading->imports) {
        if (!bitset_has(&kept, import->from))
            TRY(VEC_PUSH(&kb->arena, &kb->documents.at[reading->document].imports, import->from));
        TRY(bitset_add(reading->arena, &kept, import->from));
    }
    return STATUS_OK;
}

static Status read_opened(Loader *loader, Opened *opened) {
    Arena scratch = arena_new(loader->task->heap);
    Reading reading = {.kb = loader->kb,
                       .context = loader->context,
                       .task = loader->task,
                       .input = &opened->input,
                       .document = opened->document,
                       .arena = &scratch};
    Status status = document_read(&reading, opened->syntax, &loader->graph);
    if (status == STATUS_OK)
        status = note_header(loader, opened, &reading);
    if (status == STATUS_OK)
        status = keep_imports(&reading);
    input_close(&opened->input);
    arena_free(&scratch);
    return status;
}

static Status copy_declarations(Loader *loader, const Opened *opened, const Kb *previewed) {
    VEC_EACH (const Axiom, axiom, &previewed->axioms)
        if (expr_op(previewed->store, axiom->expr) == OP_DECLARATION)
            TRY(kb_add(loader->kb, loader->task, axiom->expr,
                       (Source){opened->document, axiom->line}));
    return STATUS_OK;
}

// Reads the whole lines in the window, which stays unread, for the header or the declarations.
static Status read_ahead(Loader *loader, Opened *opened, bool for_declarations) {
    const char *start = opened->input.at, *end = opened->input.end;
    while (!opened->input.exhausted && end > start && end[-1] != '\n')
        end--;
    Arena scratch = arena_new(loader->task->heap);
    Input input;
    Reading reading = {
        .context = loader->kb, .task = loader->task, .input = &input, .arena = &scratch};
    Status status =
        input_open_text(loader->task, opened->input.path, start, (size_t)(end - start), &input);
    if (status == STATUS_OK)
        status = kb_open(loader->kb->store, &reading.kb);
    if (status == STATUS_OK)
        status = document_preview(&reading, UINT32_MAX);
    if (status == STATUS_OK)
        status = for_declarations ? copy_declarations(loader, opened, reading.kb)
                                  : note_header(loader, opened, &reading);
    kb_close(reading.kb);
    input_close(&input);
    arena_free(&scratch);
    return status;
}

// Spares most files in DL notation from being read ahead.
static bool mentions_import(const char *text) {
    for (; (text = strpbrk(text, "iI")); text++)
        if (strncasecmp(text, "import", strlen("import")) == 0)
            return true;
    return false;
}

static Status note_file(Kb *kb, const Opened *opened) {
    Document *document = &kb->documents.at[opened->document];
    char real_path[PATH_MAX];
    document->imported = opened->depth > 0;
    document->stamp = file_stamp(document->path);
    if (document->stamp == 0 || !realpath(document->path, real_path))
        return STATUS_OK;
    return NEW_COPY(&kb->arena, document->real_path, real_path, strlen(real_path) + 1);
}

static Status begin(Loader *loader, Opened *opened) {
    TRY(kb_add_document(loader->kb, loader->task, opened->input.path, &opened->document));
    if (opened->folder)
        TRY(note_file(loader->kb, opened));
    TRY(sniff_syntax(&opened->input, loader->task, &opened->syntax));
    if (opened->folder && opened->input.at == opened->input.end)
        return task_fail_at(loader->task, &(Place){.file = opened->input.path},
                            "the file is empty");
    if (input_is_packed(&opened->input))
        loader->kb->documents.at[opened->document].real_path = NULL;
    if (opened->syntax == SYNTAX_MANCHESTER ||
        (opened->syntax == SYNTAX_DL && mentions_import(opened->input.at)) ||
        (opened->syntax == SYNTAX_OBO && strstr(opened->input.at, "import:")))
        return read_ahead(loader, opened, false);
    return opened->syntax == SYNTAX_DL ? STATUS_OK : read_opened(loader, opened);
}

static Status new_opened(Loader *loader, Opened **opened) {
    TRY(NEW(&loader->arena, *opened, 1));
    return VEC_PUSH(&loader->arena, &loader->opened, *opened);
}

static Status folder_of(Loader *loader, const char *path, Folder **folder) {
    const char *slash = strrchr(path, '/');
    const size_t length = slash ? (size_t)(slash + 1 - path) : 0;
    for (uint32_t i = loader->folders.count; i-- > 0;) {
        TRY(task_tick(loader->task));
        *folder = loader->folders.at[i];
        if (strncmp((*folder)->path, path, length) == 0 && (*folder)->path[length] == '\0')
            return STATUS_OK;
    }
    TRY(NEW(&loader->arena, *folder, 1));
    **folder =
        (Folder){.arena = &loader->arena, .path = arena_string(&loader->arena, path, length)};
    return (*folder)->path ? VEC_PUSH(&loader->arena, &loader->folders, *folder) : STATUS_NO_MEMORY;
}

Status loader_open_file(Loader *loader, const char *path, const Opened *importer) {
    struct stat facts;
    if (stat(path, &facts) == 0) {
        const uint64_t identity = hash_mix(hash_mix(0, facts.st_dev), facts.st_ino);
        if (map_get(&loader->files, identity) != ID_NONE)
            return STATUS_OK;
        TRY(map_put(&loader->arena, &loader->files, identity, loader->opened.count));
    }
    Opened *opened;
    TRY(new_opened(loader, &opened));
    TRY(folder_of(loader, path, &opened->folder));
    opened->root_folder =
        importer && importer->root_folder ? importer->root_folder : opened->folder;
    opened->depth = importer ? importer->depth + 1 : 0;
    TRY(input_open_file(loader->task, path, &opened->input));
    return begin(loader, opened);
}

Status loader_open_text(Loader *loader, const char *name, const char *text, size_t length) {
    Opened *opened;
    TRY(new_opened(loader, &opened));
    TRY(input_open_text(loader->task, name, text, length, &opened->input));
    return begin(loader, opened);
}

static bool is_waiting(const Opened *opened, Syntax syntax) {
    return opened->input.decoder && opened->syntax == syntax;
}

static Status declare_ahead(Loader *loader, Opened *opened) {
    Input *input = &opened->input;
    while (!input->exhausted && input->end - input->at < DECLARATION_BYTES)
        TRY(input_more(input, loader->task));
    return read_ahead(loader, opened, true);
}

// The first document's declarations come in time anyway.
static Status read_waiting(Loader *loader, Syntax syntax) {
    uint32_t waiting = 0;
    VEC_EACH (Opened *const, opened, &loader->opened)
        if (is_waiting(*opened, syntax) && waiting++ > 0)
            TRY(declare_ahead(loader, *opened));
    VEC_EACH (Opened *const, opened, &loader->opened)
        if (is_waiting(*opened, syntax))
            TRY(read_opened(loader, *opened));
    return STATUS_OK;
}

// An import was opened after the file that names it.
static Status read_waiting_obo(Loader *loader) {
    for (uint32_t i = loader->opened.count; i-- > 0;)
        if (is_waiting(loader->opened.at[i], SYNTAX_OBO))
            TRY(read_opened(loader, loader->opened.at[i]));
    return STATUS_OK;
}

static Status map_triples(Loader *loader) {
    const Status status = rdf_map(&loader->graph, loader->kb, loader->context, loader->task);
    arena_free(&loader->graph.arena);
    loader->graph = rdf_graph_new(loader->task->heap, loader->kb->store);
    return status;
}

Status loader_finish(Loader *loader) {
    do {
        TRY(imports_follow(loader));
        TRY(read_waiting(loader, SYNTAX_MANCHESTER));
        TRY(map_triples(loader));
        TRY(read_waiting_obo(loader));
        TRY(read_waiting(loader, SYNTAX_DL));
    } while (loader->imports_followed < loader->imports.count);
    return imports_settle(loader);
}
