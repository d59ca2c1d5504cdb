#include <stdio.h>
#include <stdlib.h>

#include "tests/fuzz/fuzz.h"

enum { MEMORY_BYTES = 256 << 20, WORK_TICKS = 1 << 20 };

void demand(bool condition, const char *what) {
    if (condition)
        return;
    fprintf(stderr, "expected: %s\n", what);
    abort();
}

static void use(const Kb *kb, Task *task) {
    Arena arena = arena_new(task->heap);
    Translation translation;
    Buffer text = buffer_new(&arena);
    Status status = kb_translate(&arena, kb, task, &translation);
    if (status == STATUS_OK)
        status = write_document(kb, NOTATION_FUNCTIONAL, task, &text);
    demand(status == STATUS_OK || status_is_limit(status), "what was read can be used");
    arena_free(&arena);
}

void fuzz_load(const char *bytes, size_t length) {
    Heap heap = {.limit = MEMORY_BYTES};
    Task task = {.heap = &heap, .budget.work_limit = WORK_TICKS};
    Store *store = NULL;
    Kb *kb = NULL;
    demand(store_open(&heap, &store) == STATUS_OK && kb_open(store, &kb) == STATUS_OK, "a start");
    const Status status = load_text(kb, &task, "fuzz", bytes, length);
    if (status == STATUS_OK) {
        use(kb, &task);
    } else {
        demand(status_is_limit(status) || (status == STATUS_BAD_INPUT && task.error.message[0]),
               "a message");
        demand(kb->axioms.count == 0 && kb->documents.count == 1, "an unchanged knowledge base");
    }
    kb_close(kb);
    store_close(store);
    demand(heap.used == 0, "no leak");
}

void fuzz_load_between(const char *start, const uint8_t *data, size_t size, const char *end) {
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer text = buffer_new(&arena);
    buffer_put(&text, start);
    buffer_add(&text, (const char *)data, size);
    buffer_put(&text, end);
    fuzz_load(buffer_string(&text), text.length);
    arena_free(&arena);
}
