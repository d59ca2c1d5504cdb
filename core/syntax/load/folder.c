#include "core/syntax/load/folder.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "core/syntax/rdf/iri.h"

static Slice telling_part(const char *iri) {
    Slice part = slice_of(iri);
    while (part.length > 0 && (iri[part.length - 1] == '#' || iri[part.length - 1] == '/'))
        part.length--;
    const size_t bare = part.length - strlen(".owl");
    if (slice_starts_with(part, OBO_NS) && slice_is_among(slice_from(part, bare), ".owl .obo"))
        part.length = bare;
    return part;
}

bool same_ontology(const char *a, const char *b) {
    return slice_equals(telling_part(a), telling_part(b));
}

static uint64_t hash_of(const char *iri) {
    return hash_bytes(0, iri, telling_part(iri).length);
}

const Location *locations_find(const Locations *locations, const char *iri) {
    uint32_t id;
    for (Probe probe = index_probe(&locations->index, hash_of(iri));
         index_next(&locations->index, &probe, &id);)
        if (same_ontology(locations->entries.at[id].iri, iri))
            return &locations->entries.at[id];
    return NULL;
}

const Location *locations_next(const Locations *locations, const Location *entry) {
    return entry->next == ID_NONE ? NULL : &locations->entries.at[entry->next];
}

Status locations_add(Arena *arena, Locations *locations, const char *iri, const char *path) {
    enum { MOST_PATHS = 100 }; // for one IRI, to keep this linear
    uint32_t last = ID_NONE, count = 0;
    for (const Location *entry = locations_find(locations, iri); entry;
         entry = locations_next(locations, entry)) {
        last = (uint32_t)(entry - locations->entries.at);
        if (strcmp(entry->path, path) == 0 || ++count == MOST_PATHS)
            return STATUS_OK;
    }
    const Location entry = {arena_string(arena, iri, strlen(iri)),
                            arena_string(arena, path, strlen(path)), ID_NONE};
    const uint32_t id = locations->entries.count;
    TRY(allocated(entry.iri && entry.path));
    TRY(VEC_PUSH(arena, &locations->entries, entry));
    if (last == ID_NONE)
        return index_add(arena, &locations->index, hash_of(iri), id);
    locations->entries.at[last].next = id;
    return STATUS_OK;
}

Status locations_add_document(Arena *arena, Locations *locations, const Store *store,
                              const Document *document) {
    const Expr iris[] = {document->ontology_iri, document->version_iri};
    for (size_t i = 0; i < COUNT_OF(iris); i++)
        if (iris[i] != EXPR_NONE)
            TRY(locations_add(arena, locations, leaf_text(store, iris[i]), document->path));
    return STATUS_OK;
}

bool is_regular_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

Slice stem(const char *path) {
    Slice name = short_name(telling_part(path));
    name = is_absolute_iri(slice_of(path)) ? name : slice_of(base_name(path));
    const char *dot = memchr(name.at, '.', name.length);
    return (Slice){name.at, dot ? (size_t)(dot - name.at) : name.length};
}

Status folder_join(const Folder *folder, const char *name, const char **path) {
    Buffer joined = buffer_new(folder->arena);
    buffer_put(&joined, folder->path);
    buffer_put(&joined, name);
    *path = buffer_string(&joined);
    return joined.status;
}

// Sources read better when a file in the folder is cited the way the user named the folder.
static Status shorten(const Folder *folder, const char **path) {
    char absolute[PATH_MAX];
    if (!realpath(*folder->path ? folder->path : ".", absolute))
        return STATUS_OK;
    const size_t length = strlen(absolute);
    const bool inside = strncmp(*path, absolute, length) == 0 && (*path)[length] == '/';
    return inside ? folder_join(folder, *path + length + 1, path) : STATUS_OK;
}

Status folder_file_of(const Folder *folder, const char *iri, const char **path) {
    Buffer stated = buffer_new(folder->arena);
    iri_to_path(iri, &stated);
    TRY(stated.status);
    *path = stated.length ? stated.bytes : NULL;
    return *path ? shorten(folder, path) : STATUS_OK;
}
