// The lexical forms of the datatypes, and regular expressions. The first line is the local name of
// a datatype, or "pattern"; the rest is the text.
#include <stdio.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "core/datatypes/datatypes.h"
#include "tests/fuzz/fuzz.h"

typedef struct Values {
    Task task;
    Arena arena;
    Store *store;
    Datatypes *datatypes;
} Values;

static Status name_of(Values *values, Op op, const char *space, const char *local, Expr *leaf) {
    char iri[128];
    snprintf(iri, sizeof iri, "%s%s", space, local);
    return store_name(values->store, op, iri, strlen(iri), leaf);
}

static Status try_literal(Values *values, const char *local, const char *text) {
    const char *space = strcmp(local, "rational") == 0 ? OWL_NS
                        : strstr(local, "Literal")     ? RDF_NS
                                                       : XSD_NS;
    Expr datatype, literal, again;
    LiteralInfo info;
    Truth inside;
    TRY(name_of(values, OP_DATATYPE, space, local, &datatype));
    TRY(store_literal(values->store, text, strlen(text), datatype, &literal));
    TRY(literal_inspect(values->datatypes, &values->task, literal, &info));
    TRY(literal_canonical(values->datatypes, &values->task, info.canonical, &again));
    demand(again == info.canonical, "a canonical literal is its own");
    TRY(range_contains(values->datatypes, &values->task, datatype, info.canonical, &inside));
    demand(inside == TRUTH_TRUE || info.space == VALUES_OPAQUE, "a value lies in its datatype");
    return STATUS_OK;
}

static Status try_facet(Values *values, Expr pattern) {
    SignedRange range = {0};
    Expr iri, facet;
    Exprs samples = {0};
    Truth inside;
    TRY(name_of(values, OP_IRI, XSD_NS, "pattern", &iri));
    TRY(MAKE(values->store, OP_FACET, &facet, iri, pattern));
    TRY(MAKE(values->store, OP_DATA_RESTRICTION, &range.range, EXPR_XSD_STRING, facet));
    TRY(ranges_sample(values->datatypes, &values->task, &range, 1, 2, &values->arena, &samples));
    VEC_EACH (const Expr, sample, &samples) {
        TRY(range_contains(values->datatypes, &values->task, range.range, *sample, &inside));
        demand(inside == TRUTH_TRUE, "a sample matches its pattern");
    }
    return STATUS_OK;
}

// The text is the expression, its subject and the replacement at once.
static Status try_pattern(Values *values, const char *text) {
    Expr pattern, iri;
    Exprs rows = {0};
    bool certain = true;
    TRY(store_literal(values->store, text, strlen(text), EXPR_XSD_STRING, &pattern));
    TRY(name_of(values, OP_IRI, "http://www.w3.org/2003/11/swrlb#", "replace", &iri));
    const Expr arguments[] = {EXPR_NONE, pattern, pattern, pattern};
    TRY(builtin_evaluate(values->datatypes, &values->task, builtin_find(values->store, iri, 4),
                         (IdSpan){arguments, 4}, &values->arena, &rows, &certain));
    return try_facet(values, pattern);
}

static void try_text(const char *local, const char *text) {
    Heap heap = {.limit = 64 << 20};
    Values values = {{.heap = &heap, .budget.work_limit = 100000}, .arena = arena_new(&heap)};
    demand(store_open(&heap, &values.store) == STATUS_OK &&
               datatypes_open(values.store, &values.datatypes) == STATUS_OK,
           "a start");
    const Status status = strcmp(local, "pattern") == 0 ? try_pattern(&values, text)
                                                        : try_literal(&values, local, text);
    demand(status == STATUS_OK || status_is_limit(status), "an answer or a limit");
    datatypes_close(values.datatypes);
    store_close(values.store);
    arena_free(&values.arena);
    demand(heap.used == 0, "no leak");
}

// Every reader sees to that.
static bool is_utf8(const char *text) {
    int32_t code;
    for (utf8proc_ssize_t length; *text; text += length)
        if ((length = utf8proc_iterate((const uint8_t *)text, -1, &code)) < 0)
            return false;
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *local = strndup((const char *)data, size), *text = local;
    if (local && is_utf8(local) && strsep(&text, "\n") && text)
        try_text(local, text);
    free(local);
    return 0;
}
