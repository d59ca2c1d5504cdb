// One load: the files given together, and all that they import.
#ifndef DLREPL_LOAD_LOADER_H
#define DLREPL_LOAD_LOADER_H

#include "core/syntax/load/document.h"
#include "core/syntax/load/folder.h"

typedef struct Opened {
    DocumentId document;
    Input input; // open until the document is read
    Syntax syntax;
    Expr ontology_iri, version_iri; // known before a waiting document is read
    uint32_t depth;                 // of imports
    Folder *folder, *root_folder;   // its own, and that of the given file; NULL for a text
} Opened;

typedef struct Import {
    Expr iri;
    uint32_t line;
    const Opened *importer;
    const char *advice; // if it was not found, and there is more to say; else NULL
    bool contested;     // it is the importer's own IRI, and another file's too
} Import;

typedef struct Loader {
    Arena arena;
    Kb *kb;
    const Kb *context;
    Task *task;
    KbMark before;
    RdfGraph graph;
    VEC(Opened *) opened;
    Map files; // device and inode of each opened file
    VEC(Folder *) folders;
    VEC(Import) imports;
    uint32_t imports_followed;
    Locations resolved; // imports that have their document
    Locations loaded;   // what the documents of this load call themselves
} Loader;

// loader.c
// Opens a file unless it is open already. `importer` is NULL for a given one.
Status loader_open_file(Loader *loader, const char *path, const Opened *importer);
Status loader_open_text(Loader *loader, const char *name, const char *text, size_t length);
// Follows the imports and reads all that still waits.
Status loader_finish(Loader *loader);

// locate.c
// The path is NULL if no further file is to be opened.
Status import_locate(Loader *loader, Import *import, const char **path);

// imports.c
Status imports_follow(Loader *loader);
// Records the imports that stay missing, and retires those of earlier loads that no longer are.
Status imports_settle(Loader *loader);

#endif
