// Looks into the files of a folder for the IRIs that they give themselves.
#include <dirent.h>
#include <stdlib.h>
#include <strings.h>

#include "core/syntax/load/document.h"
#include "core/syntax/load/folder.h"

// The header is nearly always at the start, but in RDF it may be anywhere: a second search goes
// some ten megabytes into the files that the first could not identify.
static const uint64_t search_ticks[] = {4 << 10, 512 << 10};

static bool may_be_ontology(const char *name) {
    static const char *const extensions[] = {
        ".owl", ".rdf", ".rdfs", ".xml", ".owx", ".ttl",  ".n3",     ".nt", ".ofn", ".fss",
        ".omn", ".dl",  ".txt",  ".obo", ".nq",  ".trig", ".jsonld", ".gz", ".zip"};
    const char *extension = strrchr(name, '.');
    for (size_t i = 0; extension && i < COUNT_OF(extensions); i++)
        if (strcasecmp(extension, extensions[i]) == 0)
            return name[0] != '.';
    return !extension;
}

static int compare_paths(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static Status consider(Folder *folder, Task *task, const char *name) {
    const char *path;
    TRY(task_spend(task, 8));
    if (!may_be_ontology(name))
        return STATUS_OK;
    TRY(folder_join(folder, name, &path));
    return is_regular_file(path) ? VEC_PUSH(folder->arena, &folder->unidentified, path) : STATUS_OK;
}

static Status list_files(Folder *folder, Task *task) {
    DIR *listing = opendir(*folder->path ? folder->path : ".");
    if (!listing)
        return STATUS_OK;
    Status status = STATUS_OK;
    for (const struct dirent *entry; status == STATUS_OK && (entry = readdir(listing));)
        status = consider(folder, task, entry->d_name);
    closedir(listing);
    if (folder->unidentified.count > 0)
        qsort(folder->unidentified.at, folder->unidentified.count, sizeof *folder->unidentified.at,
              compare_paths);
    return status;
}

// `iri` is as for folder_identify.
static Status identify(Folder *folder, Reading *reading, uint64_t ticks, const char **iri) {
    TRY(document_preview(reading, ticks));
    const Document *document = &VEC_LAST(&reading->kb->documents);
    const char *text = leaf_text(reading->kb->store, document->ontology_iri);
    if (document->syntax)
        TRY(NEW_COPY(folder->arena, *iri, text, strlen(text) + 1));
    return locations_add_document(folder->arena, &folder->neighbours, reading->kb->store, document);
}

// In a store of its own, so that the session keeps nothing of a file that is not wanted.
static Status look_into(Folder *folder, Task *task, const char *path, uint64_t ticks,
                        const char **iri) {
    *iri = NULL;
    Arena scratch = arena_new(task->heap);
    Input input = {0};
    Store *store = NULL;
    Reading reading = {.task = task, .input = &input, .arena = &scratch};
    Status status = input_open_file(task, path, &input);
    if (status == STATUS_OK)
        status = store_open(task->heap, &store);
    if (status == STATUS_OK)
        status = kb_open(store, &reading.kb);
    if (status == STATUS_OK)
        status = identify(folder, &reading, ticks, iri);
    kb_close(reading.kb);
    store_close(store);
    input_close(&input);
    arena_free(&scratch);
    return status == STATUS_IO_FAILED ? STATUS_OK : status;
}

static Status search(Folder *folder, Task *task) {
    if (folder->searches == 0)
        TRY(list_files(folder, task));
    uint32_t kept = 0;
    for (uint32_t i = 0; i < folder->unidentified.count; i++) {
        const char *iri;
        task_progress(task, "looking for imports", i, folder->unidentified.count);
        TRY(look_into(folder, task, folder->unidentified.at[i], search_ticks[folder->searches],
                      &iri));
        if (iri && !*iri)
            folder->unidentified.at[kept++] = folder->unidentified.at[i];
    }
    folder->unidentified.count = kept;
    folder->searches++;
    return STATUS_OK;
}

Status folder_find_neighbours(Folder *folder, Task *task, const char *iri, const Location **first) {
    while (folder->searches == 0 || (!(*first = locations_find(&folder->neighbours, iri)) &&
                                     folder->searches < COUNT_OF(search_ticks)))
        TRY(search(folder, task));
    return STATUS_OK;
}

Status folder_identify(Folder *folder, Task *task, const char *path, const char **iri) {
    return look_into(folder, task, path, search_ticks[COUNT_OF(search_ticks) - 1], iri);
}
