// A query is either refused with its place, or answered within a small budget.
#include <stdlib.h>

#include "core/sparql/sparql.h"
#include "tests/fuzz/fuzz.h"

static const char document[] = "prefix e: <u:>\nrole r, t\nr ⊑ t\nt ⊑ t⁻\nTrans(t)\n"
                               "A ⊑ (∃r.B ⊔ e:C) ⊓ ≤1 r.⊤\nA(a)\nr(a, _:x)\ne:s(a, b)\np(b, 1)\n"
                               "e:s(b, c)\np(c, \"é\"@en)\nrdfs:label(A, \"a\")";

static void answer(const Phrase *phrase) {
    Sparql query;
    QueryResult result;
    Reasoner *reasoner;
    Status status = parse_sparql(phrase, &query);
    if (status == STATUS_BAD_INPUT && phrase->task->error.column > 0)
        return;
    if (status == STATUS_OK && (status = reasoner_open(phrase->kb, &reasoner)) == STATUS_OK) {
        status = sparql_answer(reasoner, phrase->task, &query, phrase->arena, &result);
        reasoner_close(reasoner);
    }
    if (status != STATUS_OK && status != STATUS_UNSUPPORTED && status != STATUS_BAD_INPUT &&
        !status_is_limit(status))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Heap heap = {.limit = 256 << 20};
    Task task = {.heap = &heap, .budget.work_limit = 50000};
    Arena arena = arena_new(&heap);
    Phrase phrase = {.task = &task, .arena = &arena, .unknown = UNKNOWN_IS_ERROR};
    Store *store;
    Kb *kb;
    Names *names;
    char *line = strndup((const char *)data, size);
    if (!line || store_open(&heap, &store) != STATUS_OK || kb_open(store, &kb) != STATUS_OK ||
        load_text(kb, &task, "fuzz", document, strlen(document)) != STATUS_OK ||
        names_open(kb, NULL, &task, &names) != STATUS_OK)
        abort();
    phrase.kb = kb;
    phrase.names = names;
    phrase.line = line;
    phrase.end = strlen(line);
    if (phrase_is_sparql(&phrase))
        answer(&phrase);
    names_close(names);
    arena_free(&arena);
    kb_close(kb);
    store_close(store);
    free(line);
    if (heap.used != 0)
        abort();
    return 0;
}
