// How long the first repair of a subsumption takes, with its losses, once an ontology is loaded.
// Each sample has a new reasoner, so nothing is classified or indexed beforehand.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "core/repair/repair.h"
#include "core/syntax/syntax.h"

enum { SAMPLES = 41, GENERATED_CLASSES = 20000 };

typedef struct Bench {
    Arena arena;
    Task task;
    Kb *kb;
    Link pairs[SAMPLES];
    double milliseconds[SAMPLES];
} Bench;

static Status generate(Bench *bench) {
    Buffer text = buffer_new(&bench->arena);
    for (uint32_t i = 1; i < GENERATED_CLASSES; i++)
        buffer_printf(&text, "Part%u ⊑ Part%u\nLesion%u ≡ Lesion ⊓ ∃site.Part%u\n", i, i / 3, i, i);
    TRY(text.status);
    return load_text(bench->kb, &bench->task, "generated.dl", text.bytes, text.length);
}

// Any class, and any of its superclasses.
static Status draw_pairs(Bench *bench, Reasoner *reasoner) {
    Hierarchy hierarchy;
    Climber climber;
    TRY(reasoner_classify(reasoner, &bench->task, &hierarchy));
    const Taxonomy *taxonomy = hierarchy.taxonomy;
    uint32_t count = 0;
    if (taxonomy)
        TRY(climber_init(&bench->arena, taxonomy, &climber));
    for (uint64_t seed = 0; taxonomy && count < SAMPLES && seed < 1000 * (uint64_t)SAMPLES;
         seed++) {
        const Taxon sub = (Taxon)(hash_mix(1, seed) % taxonomy->bottom);
        const IdSpan above = climber_ancestors(&climber, sub);
        const Taxon super = above.at[hash_mix(2, seed) % above.count];
        if (super != sub && super != TAXON_TOP)
            bench->pairs[count++] =
                (Link){taxon_entity(taxonomy, sub), taxon_entity(taxonomy, super)};
    }
    return count == SAMPLES ? STATUS_OK
                            : task_fail(&bench->task, STATUS_BAD_INPUT, "too few subsumptions");
}

static Status assess_first(Bench *bench, Reasoner *reasoner, Justifications *justifications,
                           Link pair) {
    RepairSearch *search;
    Impact *impact;
    Difference lost;
    Ids repair;
    bool found;
    TRY(repair_search_open(&bench->arena, justifications, &(BitSet){0}, &search));
    TRY(repair_search_next(search, &bench->task, &repair, &found));
    TRY(impact_open(reasoner, &bench->task, &impact));
    const Status status =
        impact_of_removal(impact, &bench->task, ids_span(&repair), pair, &bench->arena, &lost);
    impact_close(impact);
    return status;
}

static Status repair(Bench *bench, Reasoner *reasoner, Link pair) {
    Question question = {0};
    Justifications *justifications;
    TRY(MAKE(bench->kb->store, OP_SUBCLASS, &question.axiom, pair.from, pair.to));
    TRY(justifications_open(reasoner, &bench->task, &question, &justifications));
    const Status status = assess_first(bench, reasoner, justifications, pair);
    justifications_close(justifications);
    return status;
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static Status measure(Bench *bench, const char *path) {
    Reasoner *reasoner;
    TRY(path ? load_files(bench->kb, &bench->task, &path, 1) : generate(bench));
    TRY(reasoner_open(bench->kb, &reasoner));
    Status status = draw_pairs(bench, reasoner);
    reasoner_close(reasoner);
    for (uint32_t i = 0; i < SAMPLES && status == STATUS_OK; i++) {
        const clock_t start = clock();
        TRY(reasoner_open(bench->kb, &reasoner));
        status = repair(bench, reasoner, bench->pairs[i]);
        bench->milliseconds[i] = 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
        reasoner_close(reasoner);
    }
    TRY(status);
    qsort(bench->milliseconds, SAMPLES, sizeof(double), compare_times);
    printf("%-32s %9.1f %9.1f %9.1f\n", path ? path : "generated", bench->milliseconds[SAMPLES / 2],
           bench->milliseconds[SAMPLES * 9 / 10], bench->milliseconds[SAMPLES - 1]);
    return STATUS_OK;
}

static bool run(const char *path) {
    Heap heap = {0};
    Store *store;
    Bench bench = {.arena = arena_new(&heap), .task = {.heap = &heap}};
    if (store_open(&heap, &store) != STATUS_OK || kb_open(store, &bench.kb) != STATUS_OK)
        return false;
    const Status status = measure(&bench, path);
    if (status != STATUS_OK)
        fprintf(stderr, "%s: %s\n", status_text(status), bench.task.error.message);
    kb_close(bench.kb);
    store_close(store);
    arena_free(&bench.arena);
    return status == STATUS_OK;
}

// Arguments name other ontologies to measure.
int main(int count, char **arguments) {
    printf("%-32s %9s %9s %9s\n", "CPU time, 41 samples", "median ms", "90% ms", "worst ms");
    bool well = count > 1 || run(NULL);
    for (int i = 1; i < count; i++)
        well = well && run(arguments[i]);
    return well ? 0 : 1;
}
