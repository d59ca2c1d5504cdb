// Imports are resolved on this machine alone.
#include "core/syntax/load/loader.h"
#include "core/syntax/text/prefixes.h"

static const char *const built_in_ontologies[] = {OWL_NS, RDF_NS,  RDFS_NS,
                                                  XSD_NS, SWRL_NS, SWRLB_NS};

// A document stays listed when its load is undone, so it counts only with a live axiom.
static Status note_earlier_documents(Loader *loader, const Kb *kb, uint32_t axiom_count) {
    DocumentId latest = DOCUMENT_PROMPT;
    for (AxiomId id = 0; id < axiom_count; id++) {
        const Axiom *axiom = &kb->axioms.at[id];
        TRY(task_tick(loader->task));
        if (!axiom->live || axiom->document == latest)
            continue;
        latest = axiom->document;
        TRY(locations_add_document(&loader->arena, &loader->resolved, kb->store,
                                   &kb->documents.at[latest]));
    }
    return STATUS_OK;
}

static Status note_what_is_there(Loader *loader) {
    for (size_t i = 0; i < COUNT_OF(built_in_ontologies); i++)
        TRY(locations_add(&loader->arena, &loader->resolved, built_in_ontologies[i], ""));
    TRY(note_earlier_documents(loader, loader->kb, loader->before.axioms));
    return loader->context
               ? note_earlier_documents(loader, loader->context, loader->context->axioms.count)
               : STATUS_OK;
}

static Place import_place(const Import *import) {
    return (Place){.file = import->importer->input.path, .line = import->line};
}

static Status follow(Loader *loader, uint32_t position) {
    const Import import = loader->imports.at[position]; // opening a file adds more
    const char *iri = leaf_text(loader->kb->store, import.iri), *path = NULL;
    TRY(task_tick(loader->task));
    if (!locations_find(&loader->resolved, iri))
        TRY(import_locate(loader, &loader->imports.at[position], &path));
    if (!path)
        return STATUS_OK;
    const Place place = import_place(&import);
    if (import.importer->depth >= LIMIT_IMPORT_DEPTH)
        return task_fail_at(loader->task, &place, "imports are nested more than %d deep",
                            LIMIT_IMPORT_DEPTH);
    TRY(locations_add(&loader->arena, &loader->resolved, iri, path));
    return loader_open_file(loader, path, import.importer);
}

Status imports_follow(Loader *loader) {
    if (loader->imports_followed == 0 && loader->imports.count > 0)
        TRY(note_what_is_there(loader));
    while (loader->imports_followed < loader->imports.count)
        TRY(follow(loader, loader->imports_followed++));
    return STATUS_OK;
}

static bool is_supplied(const Loader *loader, Expr iri) {
    const char *text = leaf_text(loader->kb->store, iri);
    return locations_find(&loader->resolved, text) || locations_find(&loader->loaded, text);
}

static Status record_missing(Loader *loader, uint32_t position, BitSet *seen, Ids *missing) {
    const Import *import = &loader->imports.at[position];
    if ((is_supplied(loader, import->iri) && !import->contested) || bitset_has(seen, import->iri))
        return STATUS_OK;
    Expr gap;
    TRY(bitset_add(&loader->arena, seen, import->iri));
    TRY(VEC_PUSH(&loader->arena, missing, position));
    TRY(MAKE(loader->kb->store, OP_MISSING_IMPORT, &gap, import->iri));
    return kb_add(loader->kb, loader->task, gap,
                  (Source){import->importer->document, import->line});
}

static void warn_of_one(const Loader *loader, const Import *import) {
    const Place place = import_place(import);
    task_warn(loader->task,
              "%s:%u: the import <%s> was not found, so answers may be incomplete; %s", place.file,
              place.line, leaf_text(loader->kb->store, import->iri),
              import->advice ? import->advice : "put its file in the same folder, or load it too");
}

static Status warn_of_many(Loader *loader, const Ids *missing) {
    enum { MOST_LISTED = 8 };
    Buffer list = buffer_new(&loader->arena);
    for (uint32_t i = 0; i < MIN_OF(missing->count, (uint32_t)MOST_LISTED); i++) {
        const Import *import = &loader->imports.at[missing->at[i]];
        buffer_printf(&list, "\n  %s:%u: <%s>%s%s", import_place(import).file, import->line,
                      leaf_text(loader->kb->store, import->iri), import->advice ? ": " : "",
                      import->advice ? import->advice : "");
    }
    if (missing->count > MOST_LISTED)
        buffer_printf(&list, "\n  and %u more, which `ignored` lists",
                      missing->count - MOST_LISTED);
    TRY(list.status);
    task_warn(loader->task,
              "%u imports were not found, so answers may be incomplete; put their files in the "
              "same folder, or load them too:%s",
              missing->count, list.bytes);
    return STATUS_OK;
}

Status imports_settle(Loader *loader) {
    Kb *kb = loader->kb;
    BitSet seen = {0};
    Ids missing = {0};
    for (uint32_t i = 0; i < loader->imports.count; i++)
        TRY(record_missing(loader, i, &seen, &missing));
    if (missing.count == 1)
        warn_of_one(loader, &loader->imports.at[missing.at[0]]);
    else if (missing.count > 1)
        TRY(warn_of_many(loader, &missing));
    // Nothing may fail from here on: rolling back would not revive these.
    for (AxiomId axiom = 0; axiom < loader->before.axioms; axiom++) {
        const Expr expr = kb_expr(kb, axiom);
        if (expr_op(kb->store, expr) == OP_MISSING_IMPORT &&
            is_supplied(loader, expr_operand(kb->store, expr, 0)) &&
            !bitset_has(&seen, expr_operand(kb->store, expr, 0)))
            kb_set_live(kb, axiom, false);
    }
    return STATUS_OK;
}
