// The knowledge base as a new document.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "repl/axioms/axioms.h"

// A script is warned, and stopped only where the original would be gone.
static Status allow_loss(Call *call, const char *path) {
    const Document *source = kb_document_at(call->session->kb, path);
    if (call->output->confirm
            ? access(path, F_OK) != 0 || call_confirm(call, "Replace %s all the same?", path)
            : !source)
        return STATUS_OK;
    return task_fail(call->task, STATUS_BAD_INPUT,
                     "%s is left as it is, since something would be lost; export to a new file%s",
                     path, source ? ", or use write" : "");
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

// Only beside the first file is a new one sure to find the imports again.
static bool finds_imports(const Kb *kb, const char *path) {
    const Document *first = kb_first_file(kb);
    char folder[PATH_MAX], real[PATH_MAX];
    if (!path || !first)
        return false;
    snprintf(folder, sizeof folder, "%.*s.", (int)folder_length(path), path);
    return kb_document_at(kb, path) ||
           (realpath(folder, real) && strlen(real) + 1 == folder_length(first->real_path) &&
            strncmp(real, first->real_path, strlen(real)) == 0);
}

static Status export_in(Call *call, Format format, Buffer *contents) {
    OntologyExport export = {.format = format};
    if (!call_take(call, "--keep-imports"))
        export.merged =
            call_take(call, "--merge") || !finds_imports(call->session->kb, call->context);
    TRY(call_end(call));
    TRY(write_ontology(call->session->kb, &export, call->task, contents));
    TRY(call->text->status); // a warning may have failed
    return export.lossy && call->context ? allow_loss(call, call->context) : STATUS_OK;
}

// clang-format off
#define FORMATS(X) \
    X(dl, FORMAT_DL, "DL notation") \
    X(functional, FORMAT_FUNCTIONAL, "OWL functional syntax") \
    X(manchester, FORMAT_MANCHESTER, "Manchester syntax") \
    X(owlxml, FORMAT_OWL_XML, "OWL/XML") \
    X(rdfxml, FORMAT_RDF_XML, "RDF/XML") \
    X(turtle, FORMAT_TURTLE, "Turtle")
// clang-format on

#define X(name, format, title)                                  \
    static Status export_##name(Call *call, Buffer *contents) { \
        return export_in(call, format, contents);               \
    }
FORMATS(X)
#undef X

const Exporter ontology_exporters[ONTOLOGY_EXPORTER_COUNT] = {
#define X(name, format, title) {#name, "the knowledge base in " title, export_##name},
    FORMATS(X)
#undef X
};
