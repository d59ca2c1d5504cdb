// Where the ontologies of a folder are, by their IRIs.
#ifndef DLREPL_LOAD_FOLDER_H
#define DLREPL_LOAD_FOLDER_H

#include "core/logic/logic.h"
#include "core/syntax/text/characters.h"

typedef struct Location {
    const char *iri, *path;
    uint32_t next; // another path for the IRI, or ID_NONE
} Location;

// From ontology IRIs to paths. A final # or / makes no difference, and in the OBO library neither
// does .owl or .obo.
typedef struct Locations {
    VEC(Location) entries;
    Index index;
} Locations;

bool same_ontology(const char *a, const char *b);
Status locations_add(Arena *arena, Locations *locations, const char *iri, const char *path);
// The first entry for the IRI, and then the others. NULL if there is none.
const Location *locations_find(const Locations *locations, const char *iri);
const Location *locations_next(const Locations *locations, const Location *entry);
// Under the document's ontology IRI and version IRI.
Status locations_add_document(Arena *arena, Locations *locations, const Store *store,
                              const Document *document);

// With only `arena` and `path` set, it is ready: the disk is read on demand.
typedef struct Folder {
    Arena *arena;
    const char *path;               // empty, or ends in a slash
    VEC(struct Catalog *) catalogs; // its own and those that it names, then those above it
    uint32_t own_catalogs;
    bool catalogs_read;
    Locations neighbours;
    uint32_t searches;
    VEC(const char *) unidentified; // files whose ontology IRI has not turned up
} Folder;

// By catalog-v001.xml, which Protégé writes: the folder's own, or else those of the folders above.
// Gives the file that is named, which need not exist, or NULL.
Status folder_find_in_catalog(Folder *folder, Task *task, bool above, const char *iri,
                              const char **path);
// The file that a file: IRI names, which need not exist. NULL for another IRI.
Status folder_file_of(const Folder *folder, const char *iri, const char **path);
// The first of the `neighbours` that give themselves this IRI, or NULL.
Status folder_find_neighbours(Folder *folder, Task *task, const char *iri, const Location **first);
// The ontology IRI that a file gives itself: empty if it has none, NULL if it is no ontology.
Status folder_identify(Folder *folder, Task *task, const char *path, const char **iri);

// The folder's path followed by the name.
Status folder_join(const Folder *folder, const char *name, const char **path);
bool is_regular_file(const char *path);
bool is_same_file(const char *a, const char *b);
// What follows the last slash of a path or an IRI, and that up to its first dot.
const char *base_name(const char *path);
Slice stem(const char *path);

#endif
