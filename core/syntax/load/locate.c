// The file of an import. A file is taken only if something says that it is the one.
#include "core/syntax/load/loader.h"

typedef struct Search {
    Loader *loader;
    Import *import;
    const char *iri, *importer;
    Folder *folders[2]; // the importer's, and that of the given file
    uint32_t folder_count;
    Buffer advice;
    const char *path;
} Search;

static void warn(const Search *search, const char *message) {
    task_warn(search->loader->task, "%s:%u: %s", search->importer, search->import->line, message);
}

static bool is_own_iri(const Search *search) {
    const Store *store = search->loader->kb->store;
    const Opened *importer = search->import->importer;
    return same_ontology(search->iri, leaf_text(store, importer->ontology_iri)) ||
           same_ontology(search->iri, leaf_text(store, importer->version_iri));
}

static bool is_candidate(const Search *search, const char *path) {
    return path && is_regular_file(path) && !is_same_file(path, search->importer);
}

// The catalog of the given file comes first.
static Status try_catalogs(Search *search, bool above) {
    for (uint32_t i = search->folder_count; i-- > 0 && !search->path;) {
        const char *path;
        TRY(folder_find_in_catalog(search->folders[i], search->loader->task, above, search->iri,
                                   &path));
        if (is_candidate(search, path))
            search->path = path;
        else if (path && search->advice.length == 0 && !is_regular_file(path))
            buffer_printf(&search->advice, "a catalog gives %s for it, which is not there", path);
    }
    return STATUS_OK;
}

// A file: IRI may stem from another machine. Its namesake will do unless that is another ontology.
static Status try_namesake(Search *search, Folder *folder, const char *stated) {
    const char *path, *own_iri;
    TRY(folder_join(folder, base_name(stated), &path));
    if (!is_candidate(search, path))
        return STATUS_OK;
    TRY(folder_identify(folder, search->loader->task, path, &own_iri));
    if (!own_iri)
        return STATUS_OK;
    buffer_truncate(&search->advice, 0);
    if (*own_iri && !slice_resembles(stem(own_iri), stem(stated))) {
        buffer_printf(&search->advice, "%s has that name, but it is the ontology <%s>", path,
                      own_iri);
        return STATUS_OK;
    }
    buffer_printf(&search->advice, "the import <%s> is not there, so %s is read for it",
                  search->iri, path);
    search->path = path;
    if (!same_ontology(own_iri, search->iri))
        warn(search, buffer_string(&search->advice));
    return STATUS_OK;
}

static unsigned likeness(const char *path, const char *iri) {
    return (unsigned)(strcmp(base_name(path), base_name(iri)) == 0) +
           slice_resembles(stem(path), stem(iri));
}

// Of several files that claim the IRI, only one that is also named after it is taken.
static void choose(Search *search, const Locations *neighbours, const Location *claim) {
    enum { MOST_NAMED = 6 };
    Buffer names = buffer_new(&search->loader->arena);
    const char *best = NULL;
    uint32_t count = 0;
    for (; claim; claim = locations_next(neighbours, claim)) {
        if (!is_candidate(search, claim->path) || (best && is_same_file(best, claim->path)))
            continue;
        if (++count <= MOST_NAMED)
            buffer_printf(&names, "%s%s", count > 1 ? ", " : "", claim->path);
        if (!best || likeness(claim->path, search->iri) > likeness(best, search->iri))
            best = claim->path;
    }
    if (count == 0)
        return;
    search->import->contested = is_own_iri(search);
    search->path =
        !search->import->contested && (count == 1 || likeness(best, search->iri) > 0) ? best : NULL;
    buffer_truncate(&search->advice, 0);
    buffer_printf(&search->advice,
                  search->import->contested ? "it is this file's own IRI, and also that of %s%s"
                                            : "several files claim it (%s%s)",
                  buffer_string(&names), count > MOST_NAMED ? ", ..." : "");
    search->advice.status = names.status == STATUS_OK ? search->advice.status : names.status;
    if (search->path && count > 1)
        task_warn(search->loader->task, "%s:%u: the import <%s> is read from %s, by its name: %s",
                  search->importer, search->import->line, search->iri, best,
                  buffer_string(&search->advice));
    else if (!search->path)
        buffer_put(&search->advice, "; load the one that you mean too, or name it in a catalog");
}

static Status try_neighbours(Search *search) {
    for (uint32_t i = 0; i < search->folder_count && !search->path; i++) {
        const Location *first = NULL;
        TRY(folder_find_neighbours(search->folders[i], search->loader->task, search->iri, &first));
        choose(search, &search->folders[i]->neighbours, first);
    }
    return STATUS_OK;
}

static bool is_loaded_elsewhere(const Search *search) {
    const Locations *loaded = &search->loader->loaded;
    for (const Location *entry = locations_find(loaded, search->iri); entry;
         entry = locations_next(loaded, entry))
        if (strcmp(entry->path, search->importer) != 0)
            return true;
    return false;
}

static Status try_all(Search *search) {
    const char *stated = NULL;
    TRY(try_catalogs(search, false));
    if (search->path || is_loaded_elsewhere(search))
        return STATUS_OK;
    if (search->folder_count > 0)
        TRY(folder_file_of(search->folders[0], search->iri, &stated));
    search->path = is_candidate(search, stated) ? stated : NULL;
    TRY(try_catalogs(search, true));
    for (uint32_t i = 0; i < search->folder_count && stated && !search->path; i++)
        TRY(try_namesake(search, search->folders[i], stated));
    TRY(try_neighbours(search));
    if (search->path || search->import->contested || !is_own_iri(search))
        return STATUS_OK;
    warn(search,
         "the file imports itself, which adds nothing; if another file was meant, it is missing");
    return locations_add(&search->loader->arena, &search->loader->resolved, search->iri,
                         search->importer);
}

Status import_locate(Loader *loader, Import *import, const char **path) {
    const Opened *importer = import->importer;
    Search search = {.loader = loader,
                     .import = import,
                     .iri = leaf_text(loader->kb->store, import->iri),
                     .importer = importer->input.path,
                     .folders = {importer->folder, importer->root_folder},
                     .folder_count = !importer->folder                           ? 0
                                     : importer->folder == importer->root_folder ? 1
                                                                                 : 2,
                     .advice = buffer_new(&loader->arena)};
    TRY(try_all(&search));
    *path = search.path;
    import->advice = search.advice.length ? search.advice.bytes : NULL;
    return search.advice.status;
}
