// Sets the writer to the habits of the file: its prefixes, its indentation, its kind of notation.
#include "core/syntax/patch/patcher.h"

static bool holds(Slice text, const char *before, const char *name, const char *after) {
    const size_t lead = strlen(before), length = strlen(name);
    for (size_t at = 0; at + lead + length + strlen(after) <= text.length; at++)
        if (slice_starts_with(slice_from(text, at), before) &&
            slice_starts_with(slice_from(text, at + lead), name) &&
            slice_starts_with(slice_from(text, at + lead + length), after))
            return true;
    return false;
}

// A reader also records those that hold only inside some element, or from some line on.
static bool holds_throughout(const Patcher *patcher, uint32_t index) {
    const Outline *outline = &patcher->outline;
    const char *name = patcher->original.kb->prefixes.at[index].name;
    if (patcher->format == FORMAT_RDF_XML)
        return holds(outline->root, *name ? "xmlns:" : "xmlns", name, "=") &&
               !prefixes_by_name(&patcher->writer.prefixes, slice_of(name));
    if (patcher->format != FORMAT_OWL_XML)
        return !format_is_rdf(patcher->format) || index < outline->first_prefixes;
    VEC_EACH (const Item, item, &outline->items)
        if (item->states)
            break;
        else if (holds(slice_between(outline->text, item->start, item->end), "name=\"", name, "\""))
            return true;
    return false;
}

static Status adopt_prefixes(Patcher *patcher) {
    const Kb *read = patcher->original.kb;
    Writer *writer = &patcher->writer;
    for (uint32_t i = 0; i < read->prefixes.count; i++) {
        TRY(task_spend(patcher->task, 1 + read->prefixes.count));
        if (holds_throughout(patcher, i))
            TRY(prefixes_set(&writer->arena, &writer->prefixes, slice_of(read->prefixes.at[i].name),
                             slice_of(read->prefixes.at[i].iri)));
    }
    return patcher->format == FORMAT_DL ? prefixes_add_standard(&writer->arena, &writer->prefixes)
                                        : STATUS_OK;
}

// IRI="#A", in a file that has such references and its own IRI for their base.
static void adopt_base(Patcher *patcher) {
    const Expr iri = patcher->original.kb->documents.at[patcher->edits->document].ontology_iri;
    if (iri != EXPR_NONE && strstr(patcher->draft.text.at, "=\"#") &&
        holds(patcher->outline.root, "xml:base=\"", leaf_text(patcher->store, iri), "\""))
        patcher->writer.base = leaf_slice(patcher->store, iri);
}

static void adopt_step(Patcher *patcher) {
    const Slice text = patcher->draft.text;
    if (patcher->outline.items.count == 0)
        return;
    const uint32_t start = patcher->outline.items.at[0].start;
    if (starts_line(text, start) && skip_blanks_back(text, start) < start)
        patcher->writer.step = slice_between(text, skip_blanks_back(text, start), start);
}

// Symbols, unless the file has axioms and manages without.
static bool prefers_words(const Patcher *patcher) {
    return !strchr(patcher->draft.text.at, '\xE2') &&
           (patcher->draft.encoding.name[0] || patcher->original.assertions.count > 0);
}

static Status choose_label_stem(Patcher *patcher) {
    Buffer stem = buffer_new(&patcher->arena);
    buffer_put(&stem, "node");
    for (uint32_t number = 1;
         stem.status == STATUS_OK && strstr(patcher->draft.text.at, stem.bytes); number++) {
        TRY(task_spend(patcher->task, patcher->draft.text.length / BYTES_PER_TICK));
        buffer_truncate(&stem, strlen("node"));
        buffer_printf(&stem, "%ux", number);
    }
    patcher->writer.label_stem = buffer_slice(&stem);
    return stem.status;
}

// That of ids without a prefix: obo:go# in obo:go.owl.
static Status adopt_obo_namespace(Patcher *patcher) {
    const Expr iri = patcher->original.kb->documents.at[patcher->edits->document].ontology_iri;
    Slice own = iri ? leaf_slice(patcher->store, iri) : slice_of(OBO_NS "TEMP");
    Buffer namespace = buffer_new(&patcher->arena);
    if (iri && slice_starts_with(own, OBO_NS) && strcmp(own.at + own.length - 4, ".owl") == 0)
        own.length -= 4;
    buffer_printf(&namespace, "%.*s#", (int)own.length, own.at);
    patcher->writer.namespace = buffer_slice(&namespace);
    return namespace.status;
}

Status adopt_style(Patcher *patcher) {
    Writer *writer = &patcher->writer;
    if (patcher->format == FORMAT_DL && prefers_words(patcher))
        writer->printer.notation = NOTATION_MANCHESTER;
    writer->printer.raw_strings &= !has_first_export_header(patcher->draft.text);
    if (format_is_xml(patcher->format)) {
        adopt_base(patcher);
        adopt_step(patcher);
    }
    TRY(patcher->format == FORMAT_OBO ? adopt_obo_namespace(patcher) : adopt_prefixes(patcher));
    return format_is_rdf(patcher->format) ? choose_label_stem(patcher) : STATUS_OK;
}
