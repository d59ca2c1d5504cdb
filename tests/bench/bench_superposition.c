// Superposition on generated families, each aimed at one part of the engine. Times are CPU times.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "core/engines/superposition/superposition.h"
#include "core/reason/reason.h"
#include "core/syntax/syntax.h"

// Indexing: the links come in a scrambled order.
static void write_chain(Buffer *text, uint32_t size) {
    for (uint64_t i = 0; i < size; i++) {
        const uint32_t link = (uint32_t)(i * 7919 % size);
        buffer_printf(text, "A%u ⊑ A%u\n", link, link + 1);
    }
    buffer_printf(text, "A0(a)\n(¬A%u)(a)\n", size);
}

// Ground closures: a universal restriction travels along a transitive role.
static void write_path(Buffer *text, uint32_t size) {
    buffer_printf(text, "Trans(r)\n(∀r.A)(a0)\n(¬A)(a%u)\n", size);
    for (uint32_t i = 0; i < size; i++)
        buffer_printf(text, "r(a%u, a%u)\n", i, i + 1);
}

// Superposition and decomposition: the successors along all subroles merge.
static void write_merges(Buffer *text, uint32_t size) {
    buffer_put(text, "⊤ ⊑ ≤1 r.⊤\n");
    for (uint32_t i = 0; i < size; i++)
        buffer_printf(text, "A%u ⊑ ∃s%u.B%u\ns%u ⊑ r\n", i, i, i, i);
}

// Subsumption: two groups of successors that do not fit into two limits.
static void write_counting(Buffer *text, uint32_t size) {
    buffer_printf(text, "s ⊑ r\n⊤ ⊑ ≥%u s.B ⊓ ≥%u r.¬B ⊓ ≤%u r.D ⊓ ≤%u r.¬D\n", size, size,
                  size - 1, size - 1);
}

typedef struct Family {
    const char *name;
    void (*write)(Buffer *text, uint32_t size);
    uint32_t size;
} Family;

static Status time_family(const Family *family, Kb *kb, Task *task) {
    Buffer text = buffer_new(&kb->arena);
    Translation translation;
    RunState end;
    AxiomId culprit;
    buffer_put(&text, "role r, s\n");
    family->write(&text, family->size);
    TRY(text.status);
    TRY(load_text(kb, task, family->name, text.bytes, text.length));
    TRY(kb_translate(&kb->arena, kb, task, &translation));
    const clock_t start = clock();
    TRY(calculus_decide(&superposition_calculus, &translation.theory, &(EngineOptions){0}, task,
                        &end, &culprit));
    printf("%-9s %7u  %-10s %9ju closures %8.1f ms\n", family->name, family->size,
           end.verdict == VERDICT_SATISFIABLE ? "saturated" : "refuted", (uintmax_t)end.size,
           1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC);
    return STATUS_OK;
}

int main(void) {
    static const Family families[] = {
        {"chain", write_chain, 10000},   {"chain", write_chain, 100000},
        {"path", write_path, 10000},     {"path", write_path, 100000},
        {"merges", write_merges, 10},    {"merges", write_merges, 20},
        {"counting", write_counting, 3}, {"counting", write_counting, 5}};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        Heap heap = {0};
        Store *store;
        Kb *kb;
        if (store_open(&heap, &store) != STATUS_OK || kb_open(store, &kb) != STATUS_OK ||
            time_family(&families[i], kb, &(Task){.heap = &heap}) != STATUS_OK)
            return EXIT_FAILURE;
        kb_close(kb);
        store_close(store);
    }
    return EXIT_SUCCESS;
}
