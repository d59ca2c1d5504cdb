// The clauses before the first frame.
#include "core/syntax/obo/reader.h"
#include "core/syntax/rdf/iri.h"

static Document *own_document(const Obo *obo) {
    return &obo->reading->kb->documents.at[obo->reading->document];
}

static void add_idspace(Obo *obo, Slice prefix, Slice iri) {
    obo_keep(obo, prefixes_set(obo->arena, &obo->idspaces, prefix, iri));
    obo_keep(obo, kb_add_prefix(obo->reading->kb, prefix.at, prefix.length, iri.at, iri.length));
}

// go is obo:go.owl, and its version 2020 is obo:go/2020/go.owl.
static Expr ontology_iri(Obo *obo, Slice id, Slice version) {
    if (is_absolute_iri(version.length ? version : id))
        return obo_leaf(obo, OP_IRI, version.length ? version : id);
    buffer_truncate(&obo->iri, 0);
    buffer_put(&obo->iri, is_absolute_iri(id) ? "" : OBO_NS);
    buffer_add(&obo->iri, id.at, id.length);
    if (version.length)
        buffer_printf(&obo->iri, "/%.*s/%.*s", (int)version.length, version.at,
                      (int)short_name(id).length, short_name(id).at);
    buffer_put(&obo->iri, is_absolute_iri(id) ? "" : ".owl");
    return obo_leaf(obo, OP_IRI, buffer_slice(&obo->iri));
}

// What ids depend on, wherever in the header it stands.
static void scan_header(Obo *obo, bool with_idspaces) {
    const Clause start = obo->clause;
    Slice version = slice_of("");
    while (obo_next_clause(obo) && !obo_at_heading(obo)) {
        if (obo_tag_is(obo, "ontology")) {
            obo->ontology = obo_rest(obo);
            own_document(obo)->ontology_iri = ontology_iri(obo, obo->ontology, slice_of(""));
        } else if (obo_tag_is(obo, "data-version")) {
            version = obo_rest(obo);
        } else if (obo_tag_is(obo, "idspace") && with_idspaces) {
            const Slice prefix = obo_word(obo, "a prefix");
            add_idspace(obo, prefix, obo_unescape(obo, obo_word(obo, "its IRI")));
        }
    }
    if (version.length && own_document(obo)->ontology_iri)
        own_document(obo)->version_iri = ontology_iri(obo, obo->ontology, version);
    obo->clause = start;
}

// An IRI, the id of an ontology, or a path from this file.
static void read_import(Obo *obo) {
    const Slice name = obo_unescape(obo, obo_rest(obo));
    Buffer base = buffer_new(obo->arena), reference = base, iri = base;
    iri_of_path(obo->reading->input->path, &base);
    buffer_add(&reference, name.at, name.length);
    iri_resolve(buffer_string(&base), buffer_string(&reference), &iri);
    obo_keep(obo, allocated(base.status == STATUS_OK && reference.status == STATUS_OK &&
                            iri.status == STATUS_OK));
    if (name.length == 0)
        obo_fail(obo, "expected what to import");
    const Expr import = memchr(name.at, '.', name.length)
                            ? obo_leaf(obo, OP_IRI, buffer_slice(&iri))
                            : ontology_iri(obo, name, slice_of(""));
    obo_finish(obo);
    obo_state_bare(obo, OBO_MAKE(obo, OP_MISSING_IMPORT, import));
}

// subsetdef: id "description", and synonymtypedef: id "name" SCOPE
static void read_definition(Obo *obo, const char *text_tag) {
    const Slice id = obo_word(obo, "an id");
    const Expr property = obo_entity(obo, OP_ANNOTATION_PROPERTY, id),
               iri = obo_entity(obo, OP_IRI, id);
    const Expr text = obo_string(obo, obo_quoted(obo));
    const Expr scope =
        obo_at(obo, 0) ? obo_scope_property(obo, obo_word(obo, "a scope")) : EXPR_NONE;
    obo_finish(obo);
    obo_declare(obo, property);
    obo_state(obo, OBO_MAKE(obo, OP_SUB_ANNOTATION_PROPERTY, property,
                            obo_tag_property(obo, obo->clause.tag)));
    obo_state(obo, OBO_MAKE(obo, OP_ANNOTATION_ASSERTION, obo_tag_property(obo, slice_of(text_tag)),
                            iri, text));
    if (scope != EXPR_NONE)
        obo_state(obo,
                  OBO_MAKE(obo, OP_ANNOTATION_ASSERTION, obo_tag_property(obo, slice_of("scope")),
                           iri, obo_leaf(obo, OP_IRI, leaf_slice(obo->store, scope))));
}

// Its axioms are all cited with this line.
static Status read_embedded(Obo *obo, Slice text, Kb *embedded) {
    Reading *outer = obo->reading;
    Input input;
    TRY(input_open_text(outer->task, outer->input->path, text.at, text.length, &input));
    Reading inner = {embedded, outer->kb, outer->task, &input, outer->document, obo->arena, {0}};
    Status status = VEC_RESIZE(&embedded->arena, &embedded->documents, (size_t)outer->document + 1);
    if (status == STATUS_OK)
        status = read_functional(&inner);
    input_close(&input);
    TRY(status);
    Copies copies = {0};
    for (AxiomId axiom = 0; axiom < embedded->axioms.count; axiom++) {
        TRY(kb_copies(obo->arena, embedded, axiom, &copies));
        VEC_EACH (const Copy, copy, &copies)
            obo_state_bare(obo, copy->stated);
    }
    VEC_EACH (const Expr, annotation, &embedded->documents.at[outer->document].annotations)
        obo_state_bare(obo, *annotation);
    VEC_EACH (const Link, import, &inner.imports)
        obo_state_bare(obo, OBO_MAKE(obo, OP_MISSING_IMPORT, import->from));
    return STATUS_OK;
}

// What OBO cannot state, as a document in functional syntax.
static void read_owl_axioms(Obo *obo) {
    const Slice text = obo_unescape(obo, obo->clause.rest);
    Kb *embedded = NULL;
    if (obo->status != STATUS_OK || !obo_keep(obo, kb_open(obo->store, &embedded)))
        return;
    const Status status = read_embedded(obo, text, embedded);
    kb_close(embedded);
    if (status == STATUS_BAD_INPUT && obo->status == STATUS_OK)
        obo_fail(obo, "in these axioms: %s", obo->reading->task->error.message);
    obo_keep(obo, status);
}

static void read_header_clause(Obo *obo) {
    if (obo_tag_is(obo, "import") || obo_tag_is(obo, "typeref")) {
        read_import(obo);
    } else if (obo_tag_is(obo, "subsetdef") || obo_tag_is(obo, "synonymtypedef")) {
        read_definition(obo, obo_tag_is(obo, "subsetdef") ? "comment" : "name");
    } else if (obo_tag_is(obo, "owl-axioms")) {
        read_owl_axioms(obo);
    } else if (!obo_tag_is(obo, "ontology") && !obo_tag_is(obo, "idspace") &&
               !(obo_tag_is(obo, "data-version") && own_document(obo)->version_iri)) {
        Expr property = EXPR_NONE;
        const Expr value = obo_read_annotation(obo, &property);
        obo->default_namespace =
            obo_tag_is(obo, "default-namespace") ? value : obo->default_namespace;
        obo_state(obo, OBO_MAKE(obo, OP_ANNOTATION, property, value));
    }
}

static void read_all(Obo *obo) {
    obo_keep(obo, prefixes_add_standard(obo->arena, &obo->idspaces));
    add_idspace(obo, slice_of("obo"), slice_of(OBO_NS));
    add_idspace(obo, slice_of("oboInOwl"), slice_of(OBO_IN_OWL_NS));
    scan_header(obo, true);
    obo_scan_relations(obo);
    bool more;
    while ((more = obo_next_clause(obo)) && !obo_at_heading(obo))
        read_header_clause(obo);
    while (more) {
        task_progress(obo->reading->task, "reading", (uint64_t)(obo->clause.next - obo->text.at),
                      obo->text.length);
        more = obo_read_frame(obo);
    }
}

static void start_on(Obo *obo, Slice text) {
    obo->text = text;
    obo->clause = (Clause){.next = text.at, .next_line = 1};
}

Status read_obo(Reading *reading) {
    Arena arena = arena_new(reading->task->heap);
    Buffer text = buffer_new(&arena);
    Obo obo = {.reading = reading,
               .store = reading->kb->store,
               .arena = &arena,
               .ontology = slice_of("TEMP"),
               .unescaped = buffer_new(&arena),
               .iri = buffer_new(&arena)};
    // The search for an import wants the ontology's IRI, and has no time for all of a large file.
    const char *last_line = strrchr(reading->input->at, '\n');
    start_on(&obo,
             (Slice){reading->input->at, last_line ? (size_t)(last_line - reading->input->at) : 0});
    scan_header(&obo, false);
    obo_keep(&obo, obo.status == STATUS_OK ? input_take_all(reading->input, reading->task, &text)
                                           : STATUS_OK);
    start_on(&obo, buffer_slice(&text));
    if (obo.status == STATUS_OK)
        read_all(&obo);
    arena_free(&arena);
    return obo.status;
}
