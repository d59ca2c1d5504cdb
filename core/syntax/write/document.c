// What of a knowledge base goes into a new document.
#include "core/syntax/write/writer.h"

typedef struct Gathering {
    Writer *writer;
    const Kb *kb;
    OntologyExport *export;
    Ontology ontology;
    BitSet seen, stated; // expressions whose entities are listed; copies that are taken
    Map inverses;        // by key
    Exprs restated;
    uint32_t imported, retracted_in_imports; // axioms
    uint32_t merged_files;
} Gathering;

static bool is_included(const Gathering *gathering, const Document *document) {
    return !document->withdrawn && (gathering->export->merged || !document->imported);
}

static bool names_included_document(const Gathering *gathering, const Document *importer,
                                    Expr iri) {
    VEC_EACH (const Document, document, &gathering->kb->documents)
        if (document != importer && is_included(gathering, document) &&
            (document->ontology_iri == iri || document->version_iri == iri))
            return true;
    return false;
}

static Status take_import(Gathering *gathering, Expr iri) {
    Exprs *imports = &gathering->ontology.imports;
    uint32_t position;
    TRY(task_spend(gathering->writer->task, imports->count / BYTES_PER_TICK));
    return ids_place(&gathering->writer->arena, imports, iri, &position);
}

static Status take_annotations(Gathering *gathering, const Document *document) {
    Writer *writer = gathering->writer;
    Ontology *ontology = &gathering->ontology;
    VEC_EACH (const Expr, annotation, &document->annotations) {
        Expr spelled;
        TRY(respell(writer, *annotation, &spelled));
        TRY(VEC_PUSH(&writer->arena, &ontology->annotations, spelled));
        TRY(expr_entities(&writer->arena, writer->store, spelled, &gathering->seen,
                          &ontology->entities));
    }
    return STATUS_OK;
}

static void warn_of_header(Gathering *gathering, const Document *main, const Document *other) {
    gathering->merged_files += other->imported;
    if (other->imported || (other->annotations.count == 0 && other->ontology_iri == EXPR_NONE))
        return;
    gathering->export->lossy = true;
    task_warn(gathering->writer->task,
              "a document has one header, here that of %s: the IRI and the annotations of %s are "
              "left out",
              main->path, other->path);
}

// The first file that was given lends its header.
static Status take_headers(Gathering *gathering) {
    const Kb *kb = gathering->kb;
    const Document *main = NULL;
    for (const Document *document = kb->documents.at + 1;
         document < kb->documents.at + kb->documents.count; document++) {
        TRY(task_tick(gathering->writer->task));
        if (!is_included(gathering, document))
            continue;
        VEC_EACH (const Expr, import, &document->imports)
            if (!gathering->export->merged &&
                !names_included_document(gathering, document, *import))
                TRY(take_import(gathering, *import));
        if (main)
            warn_of_header(gathering, main, document);
        else
            main = document;
    }
    if (!main)
        return STATUS_OK;
    gathering->ontology.iri = main->ontology_iri;
    gathering->ontology.version = main->version_iri;
    return take_annotations(gathering, main);
}

static Status take_restated(Gathering *gathering, Expr stated) {
    Arena *arena = &gathering->writer->arena;
    const Store *store = gathering->kb->store;
    Ontology *ontology = &gathering->ontology;
    const Expr axiom = expr_unannotated(store, stated);
    TRY(expr_entities(arena, store, stated, &gathering->seen, &ontology->entities));
    if (expr_op(store, axiom) == OP_DECLARATION)
        TRY(bitset_add(arena,
                       axiom == stated ? &ontology->declared : &ontology->declared_with_annotations,
                       expr_operand(store, axiom, 0)));
    return expr_op(store, stated) == OP_DECLARATION ? STATUS_OK
                                                    : VEC_PUSH(arena, &ontology->axioms, stated);
}

// The OWL API keeps whichever of InverseObjectProperties(r s) and (s r) it meets first. A format
// that sorts axioms by subject therefore gets only the first.
static Status is_repeated_inverse(Gathering *gathering, Expr stated, bool *repeated) {
    const Store *store = gathering->kb->store;
    const Format format = gathering->export->format;
    *repeated = false;
    if (expr_op(store, expr_unannotated(store, stated)) != OP_INVERSE_ROLES ||
        (format != FORMAT_MANCHESTER && !format_is_rdf(format)))
        return STATUS_OK;
    *repeated = map_get(&gathering->inverses, axiom_key(store, stated)) != ID_NONE;
    gathering->export->inexact |= *repeated;
    return map_put(&gathering->writer->arena, &gathering->inverses, axiom_key(store, stated), 0);
}

static Status take_copy(Gathering *gathering, Expr stated) {
    bool repeated;
    if (bitset_has(&gathering->stated, stated))
        return STATUS_OK;
    TRY(bitset_add(&gathering->writer->arena, &gathering->stated, stated));
    TRY(is_repeated_inverse(gathering, stated, &repeated));
    if (repeated)
        return STATUS_OK;
    gathering->restated.count = 0;
    TRY(restate(gathering->writer, stated, &gathering->restated));
    VEC_EACH (const Expr, restated, &gathering->restated)
        TRY(take_restated(gathering, *restated));
    return STATUS_OK;
}

static Status take_axiom(Gathering *gathering, AxiomId id, Copies *copies) {
    const Kb *kb = gathering->kb;
    const Axiom *axiom = &kb->axioms.at[id];
    if (expr_op(kb->store, axiom->expr) == OP_MISSING_IMPORT)
        return axiom->live && is_included(gathering, &kb->documents.at[axiom->document])
                   ? take_import(gathering, expr_operand(kb->store, axiom->expr, 0))
                   : STATUS_OK;
    uint32_t left_to_imports = 0;
    TRY(kb_copies(&gathering->writer->arena, kb, id, copies));
    VEC_EACH (const Copy, copy, copies) {
        const bool in_import =
            axiom->stored && !is_included(gathering, &kb->documents.at[copy->source.document]);
        left_to_imports += in_import;
        if (axiom->live && !in_import)
            TRY(take_copy(gathering, copy->stated));
    }
    gathering->imported += axiom->live && left_to_imports > 0 && left_to_imports == copies->count;
    gathering->retracted_in_imports += !axiom->live && left_to_imports > 0;
    return axiom->live && copies->count == 0 ? take_copy(gathering, axiom->expr) : STATUS_OK;
}

static void keep_named(const Store *store, Exprs *entities) {
    uint32_t kept = 0;
    VEC_EACH (const Expr, entity, entities)
        if (expr_naming(store, *entity) == NAMING_GIVEN)
            entities->at[kept++] = *entity;
    entities->count = kept;
}

static Status find_namespace(Writer *writer, const Kb *kb) {
    Signature signature;
    if (writer->format < FORMAT_OWL_XML)
        return STATUS_OK;
    TRY(kb_signature(&writer->arena, kb, writer->task, &signature));
    return choose_namespace(writer, ids_span(&signature.classes));
}

static void warn_of_imports(Gathering *gathering) {
    Task *task = gathering->writer->task;
    if (gathering->merged_files > 0)
        task_warn(task,
                  "the axioms of %u imported file%s stand in place of the imports; --keep-imports "
                  "after the name leaves those as they are",
                  gathering->merged_files, gathering->merged_files > 1 ? "s" : "");
    if (gathering->imported > 0)
        task_warn(task,
                  "imports stay imports, so %u of the axioms are not in the document; "
                  "--merge after its name puts them in",
                  gathering->imported);
    if (gathering->retracted_in_imports > 0)
        task_warn(task, "the imports still state %u of the axioms that were retracted",
                  gathering->retracted_in_imports);
}

static Status write_gathered(Gathering *gathering) {
    Writer *writer = gathering->writer;
    Ontology *ontology = &gathering->ontology;
    Copies copies = {0};
    TRY(find_namespace(writer, gathering->kb));
    TRY(take_headers(gathering));
    for (AxiomId axiom = 0; axiom < gathering->kb->axioms.count; axiom++) {
        TRY(task_tick(writer->task));
        TRY(take_axiom(gathering, axiom, &copies));
    }
    VEC_EACH (const Expr, datatype, &writer->datatypes)
        if (writer->format == FORMAT_MANCHESTER)
            TRY(expr_entities(&writer->arena, writer->store, *datatype, &gathering->seen,
                              &ontology->entities));
    keep_named(writer->store, &ontology->entities);
    TRY(choose_prefixes(writer, gathering->kb, ids_span(&ontology->entities)));
    TRY(format_is_rdf(writer->format)         ? write_graph(writer, ontology)
        : writer->format == FORMAT_OWL_XML    ? write_owl_xml(writer, ontology)
        : writer->format == FORMAT_MANCHESTER ? write_frames(writer, ontology)
                                              : write_lines(writer, ontology));
    TRY(writer->out->status);
    warn_of_imports(gathering);
    return writer_warn(writer);
}

Status write_ontology(const Kb *kb, OntologyExport *export, Task *task, Buffer *text) {
    assert(export->format <= FORMAT_TURTLE);
    Names *names;
    Writer writer;
    TRY(names_open(kb, NULL, task, &names));
    writer_open(&writer, kb->store, task, export->format, names);
    writer.out = writer.printer.out = text;
    const Status status =
        write_gathered(&(Gathering){.writer = &writer, .kb = kb, .export = export});
    for (ShortfallKind kind = 0; kind < SHORTFALL_COUNT; kind++) {
        export->inexact |= writer.shortfalls[kind].count > 0 && kind != SHORTFALL_COMMENTED;
        export->lossy |= writer.shortfalls[kind].count > 0 && kind >= SHORTFALL_RENAMED;
    }
    export->inexact |= writer.respelled.count > 0;
    arena_free(&writer.arena);
    names_close(names);
    return status;
}
