#include "tests/fuzz/text.h"

#include <stdio.h>
#include <stdlib.h>

static Status read_bytes(Status read(Reading *), Kb *kb, Task *task, const char *bytes,
                         size_t size) {
    Input input;
    Arena arena = arena_new(task->heap);
    Reading reading = {.kb = kb, .task = task, .input = &input, .arena = &arena};
    TRY(kb_add_document(kb, task, "fuzz", &reading.document));
    TRY(input_open_text(task, "fuzz", bytes, size, &input));
    const Status status = read(&reading);
    input_close(&input);
    arena_free(&arena);
    return status;
}

// Blank nodes get new labels, and missing imports become imports again.
static bool is_read_back(const Kb *kb, const Kb *copy, const Buffer *text) {
    VEC_EACH (const Axiom, axiom, &kb->axioms)
        if (kb_find(copy, axiom->expr) == AXIOM_NONE && !strstr(text->bytes, "_:b") &&
            expr_op(kb->store, axiom->expr) != OP_MISSING_IMPORT)
            return false;
    return true;
}

static void write_and_read(const Kb *kb, Task *task, Notation notation) {
    static Status (*const readers[])(Reading *) = {read_dl, read_manchester, read_functional};
    Arena arena = arena_new(task->heap);
    Buffer text = buffer_new(&arena);
    OntologyExport export = {.format = (Format)notation};
    Kb *copy;
    if (kb_open(kb->store, &copy) != STATUS_OK ||
        write_ontology(kb, &export, task, &text) != STATUS_OK ||
        read_bytes(readers[notation], copy, task, text.bytes, text.length) != STATUS_OK ||
        (!export.inexact && !is_read_back(kb, copy, &text))) {
        fprintf(stderr, "not read back: %s\n%s\n", task->error.message, buffer_string(&text));
        abort();
    }
    kb_close(copy);
    arena_free(&arena);
}

void fuzz_reader(Status read(Reading *), const uint8_t *data, size_t size) {
    Heap heap = {0};
    Task task = {.heap = &heap};
    Store *store;
    Kb *kb;
    if (store_open(&heap, &store) != STATUS_OK || kb_open(store, &kb) != STATUS_OK)
        abort();
    const Status status = read_bytes(read, kb, &task, (const char *)data, size);
    for (Notation notation = NOTATION_DL; status == STATUS_OK && notation <= NOTATION_FUNCTIONAL;
         notation++)
        write_and_read(kb, &task, notation);
    kb_close(kb);
    store_close(store);
    if (heap.used != 0 || (status != STATUS_OK && !task.error.message[0]))
        abort();
}
