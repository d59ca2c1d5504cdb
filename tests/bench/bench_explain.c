// How long the first justification of an inferred subsumption takes, with its checked proof, once
// an ontology is loaded and classified.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "core/explain/explain.h"
#include "core/syntax/syntax.h"

enum { SAMPLES = 100, GENERATED_CLASSES = 3000 };

#define CORPUS "../shared/corpus/"

static const char *const paths[] = {CORPUS "real/pizza/pizza.owl",
                                    CORPUS "shiq/tambis-tambis-owl.ofn",
                                    CORPUS "shiq/galen-galen.ofn"};

typedef struct Bench {
    Arena arena;
    Task task;
    Kb *kb;
    Reasoner *reasoner;
    double milliseconds[SAMPLES];
    uint32_t checked, axioms, steps;
} Bench;

// A tree of primitive classes, and for each a class that is defined by a site in it.
static Status generate(Bench *bench) {
    Buffer text = buffer_new(&bench->arena);
    buffer_put(&text, "role site, partOf\nTrans(partOf)\n");
    for (uint32_t i = 1; i < GENERATED_CLASSES; i++)
        buffer_printf(&text, "Part%u ⊑ Part%u\nLesion%u ≡ Lesion ⊓ ∃site.Part%u\n", i, i / 3, i, i);
    TRY(text.status);
    return load_text(bench->kb, &bench->task, "generated.dl", text.bytes, text.length);
}

// All subsumptions that are not stated as such. An unsatisfiable class counts once, as below ⊥.
static Status list_inferred(Bench *bench, const Taxonomy *taxonomy, Links *pairs) {
    const IdSpan empty = graph_successors(&taxonomy->members, taxonomy->bottom);
    Climber climber;
    TRY(climber_init(&bench->arena, taxonomy, &climber));
    for (uint32_t i = 1; i < empty.count; i++)
        TRY(VEC_PUSH(&bench->arena, pairs, (Link){empty.at[i], EXPR_BOTTOM}));
    for (Taxon taxon = 1; taxon < taxonomy->bottom; taxon++) {
        const IdSpan above = climber_ancestors(&climber, taxon);
        VEC_EACH (const Taxon, upper, &above) {
            const Link pair = {taxon_entity(taxonomy, taxon), taxon_entity(taxonomy, *upper)};
            Expr axiom;
            TRY(MAKE(bench->kb->store, OP_SUBCLASS, &axiom, pair.from, pair.to));
            if (*upper != taxon && *upper != TAXON_TOP && kb_find(bench->kb, axiom) == AXIOM_NONE)
                TRY(VEC_PUSH(&bench->arena, pairs, pair));
        }
    }
    return STATUS_OK;
}

static Status explain(Bench *bench, Link pair) {
    Question question = {0};
    Justifications *finder;
    Argument argument = {0};
    bool found = false;
    TRY(MAKE(bench->kb->store, OP_SUBCLASS, &question.axiom, pair.from, pair.to));
    TRY(justifications_open(bench->reasoner, &bench->task, &question, &finder));
    Status status = justifications_advance(finder, &bench->task, &found);
    if (found)
        status = argument_build(&bench->arena, bench->reasoner, &bench->task, &question,
                                justifications_at(finder, 0), &argument);
    justifications_close(finder);
    bench->checked += argument.checked;
    bench->axioms += argument.axioms.count;
    bench->steps += argument.steps.count;
    return status;
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static Status measure(Bench *bench, const char *path) {
    Hierarchy hierarchy;
    Links pairs = {0};
    TRY(path ? load_files(bench->kb, &bench->task, &path, 1) : generate(bench));
    TRY(reasoner_classify(bench->reasoner, &bench->task, &hierarchy));
    TRY(list_inferred(bench, hierarchy.taxonomy, &pairs));
    for (uint32_t i = 0; i < SAMPLES; i++) {
        const clock_t start = clock();
        TRY(explain(bench, pairs.at[hash_mix(1, i) % pairs.count]));
        bench->milliseconds[i] = 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
    }
    qsort(bench->milliseconds, SAMPLES, sizeof(double), compare_times);
    printf("%-24s %9.1f %9.1f %8u %7.1f %6.1f\n", path ? strrchr(path, '/') + 1 : "generated",
           bench->milliseconds[SAMPLES / 2], bench->milliseconds[SAMPLES - 1], bench->checked,
           (double)bench->axioms / SAMPLES, (double)bench->steps / SAMPLES);
    return STATUS_OK;
}

static bool run(const char *path) {
    Heap heap = {0};
    Store *store;
    Bench bench = {.arena = arena_new(&heap), .task = {.heap = &heap}};
    if (store_open(&heap, &store) != STATUS_OK || kb_open(store, &bench.kb) != STATUS_OK ||
        reasoner_open(bench.kb, &bench.reasoner) != STATUS_OK)
        return false;
    const Status status = measure(&bench, path);
    if (status != STATUS_OK)
        fprintf(stderr, "%s: %s\n", status_text(status), bench.task.error.message);
    reasoner_close(bench.reasoner);
    kb_close(bench.kb);
    store_close(store);
    arena_free(&bench.arena);
    return status == STATUS_OK;
}

// Arguments name other ontologies to measure.
int main(int count, char **arguments) {
    printf("%-24s %9s %9s %8s %7s %6s\n", "CPU time, 100 samples", "median ms", "worst ms",
           "checked", "axioms", "steps");
    bool well = count > 1 || run(NULL);
    for (size_t i = 0; i < COUNT_OF(paths) && count == 1; i++)
        well = well && (access(paths[i], R_OK) != 0 || run(paths[i]));
    for (int i = 1; i < count; i++)
        well = well && run(arguments[i]);
    return well ? 0 : 1;
}
