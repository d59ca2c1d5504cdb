// The entries uri, rewriteURI and nextCatalog of OASIS XML catalogs.
#include <limits.h>
#include <stdlib.h>

#include "core/syntax/load/folder.h"
#include "core/syntax/rdf/iri.h"
#include "core/syntax/xml/xml.h"

#define CATALOG_NAME "catalog-v001.xml"

enum { MOST_CATALOGS = 200 }; // for one folder

typedef struct Catalog {
    Arena *arena;
    const char *path;
    Locations entries; // its paths are IRIs
    Prefixes rewrites; // from the start of an IRI to what replaces it
    VEC(const char *) next;
} Catalog;

static Status add_entry(Catalog *catalog, const char *kind, const char *name, const char *iri) {
    if (strcmp(kind, "nextCatalog") == 0)
        return VEC_PUSH(catalog->arena, &catalog->next, iri);
    if (strcmp(kind, "uri") == 0)
        return locations_add(catalog->arena, &catalog->entries, name, iri);
    return prefixes_by_name(&catalog->rewrites, slice_of(name))
               ? STATUS_OK
               : prefixes_set(catalog->arena, &catalog->rewrites, slice_of(name), slice_of(iri));
}

static Status on_open(Xml *xml, const XmlTag *tag) {
    static const struct {
        const char *element, *name, *reference;
    } kinds[] = {{"uri", "name", "uri"},
                 {"rewriteURI", "uriStartString", "rewritePrefix"},
                 {"nextCatalog", "catalog", "catalog"}};
    Catalog *catalog = xml->handler.state;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const char *name = xml_attribute(tag, kinds[i].name),
                   *reference = xml_attribute(tag, kinds[i].reference);
        if (strcmp(xml_local_name(tag->name), kinds[i].element) != 0 || !name || !reference)
            continue;
        Buffer iri = buffer_new(catalog->arena);
        iri_resolve(xml->scope.base, reference, &iri);
        TRY(iri.status);
        return add_entry(catalog, kinds[i].element, name, buffer_string(&iri));
    }
    return STATUS_OK;
}

static Status on_close(Xml *xml, const char *name) {
    (void)xml, (void)name;
    return STATUS_OK;
}

static Status read_entries(Catalog *catalog, Task *task, Input *input) {
    Buffer base = buffer_new(catalog->arena);
    iri_of_path(input->path, &base);
    TRY(base.status);
    TRY(input_more(input, task));
    Reading reading = {.task = task, .input = input, .arena = catalog->arena};
    return xml_read(&reading, buffer_string(&base), (XmlHandler){catalog, on_open, on_close});
}

static Status read_catalog(Catalog *catalog, Task *task) {
    Input input;
    Status status = input_open_file(task, catalog->path, &input);
    if (status == STATUS_OK)
        status = read_entries(catalog, task, &input);
    input_close(&input);
    if (status == STATUS_OK || status_is_limit(status))
        return status;
    task_warn(task, "%s:%u: the rest of this catalog is not used: %s", catalog->path,
              MAX_OF(task->error.line, 1), task->error.message);
    task->error = (Error){0};
    return STATUS_OK;
}

static Status add_catalog(Folder *folder, Task *task, const char *path) {
    TRY(task_spend(task, UINT64_C(8) * (1 + folder->catalogs.count)));
    if (!path || !is_regular_file(path) || folder->catalogs.count >= MOST_CATALOGS)
        return STATUS_OK;
    VEC_EACH (Catalog *const, known, &folder->catalogs)
        if (is_same_file((*known)->path, path))
            return STATUS_OK;
    Catalog *catalog;
    TRY(NEW(folder->arena, catalog, 1));
    *catalog = (Catalog){.arena = folder->arena, .path = path};
    TRY(VEC_PUSH(folder->arena, &folder->catalogs, catalog));
    TRY(read_catalog(catalog, task));
    VEC_EACH (const char *const, iri, &catalog->next) {
        TRY(folder_file_of(folder, *iri, &path));
        TRY(add_catalog(folder, task, path));
    }
    return STATUS_OK;
}

static Status read_catalogs(Folder *folder, Task *task) {
    const char *own;
    TRY(folder_join(folder, CATALOG_NAME, &own));
    TRY(add_catalog(folder, task, own));
    folder->own_catalogs = folder->catalogs.count;
    char above[PATH_MAX];
    if (!realpath(*folder->path ? folder->path : ".", above))
        return STATUS_OK;
    for (char *slash; (slash = strrchr(above, '/'));) {
        Buffer path = buffer_new(folder->arena);
        *slash = '\0';
        buffer_printf(&path, "%s/" CATALOG_NAME, above);
        TRY(path.status);
        TRY(add_catalog(folder, task, path.bytes));
    }
    return STATUS_OK;
}

// An entry for the whole IRI comes first, and then the rewrite with the longest start.
static void resolve(const Catalog *catalog, const char *iri, Buffer *resolved) {
    const Location *entry = locations_find(&catalog->entries, iri);
    const Abbreviation *longest = NULL;
    VEC_EACH (const Abbreviation, rewrite, &catalog->rewrites.all)
        if (strncmp(iri, rewrite->name.at, rewrite->name.length) == 0 &&
            (!longest || rewrite->name.length > longest->name.length))
            longest = rewrite;
    if (entry)
        buffer_put(resolved, entry->path);
    else if (longest)
        buffer_printf(resolved, "%s%s", longest->iri.at, iri + longest->name.length);
}

Status folder_find_in_catalog(Folder *folder, Task *task, bool above, const char *iri,
                              const char **path) {
    if (!folder->catalogs_read)
        TRY(read_catalogs(folder, task));
    folder->catalogs_read = true;
    *path = NULL;
    const uint32_t end = above ? folder->catalogs.count : folder->own_catalogs;
    for (uint32_t i = above ? folder->own_catalogs : 0;
         i < end && !(*path && is_regular_file(*path)); i++) {
        Buffer resolved = buffer_new(folder->arena);
        resolve(folder->catalogs.at[i], iri, &resolved);
        TRY(resolved.status);
        TRY(task_spend(task, 1 + folder->catalogs.at[i]->rewrites.all.count));
        if (resolved.length > 0)
            TRY(folder_file_of(folder, resolved.bytes, path));
    }
    return STATUS_OK;
}
