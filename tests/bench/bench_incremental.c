// What the auto engine saves by keeping its state: the CPU time from an edit to the new hierarchy,
// and of one question to a small theory, a large terminology and a large Abox.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "core/engines/auto/auto.h"
#include "core/reason/reason.h"
#include "core/syntax/syntax.h"
#include "tests/bench/university.h"

enum { EDITS = 100, QUESTIONS = 2000, SMALL_STATEMENTS = 30, GENERATED_CLASSES = 10000 };

#define CORPUS "../shared/corpus/"

typedef struct Bench {
    Arena arena;
    Task task;
    Kb *kb;
    Reasoner *reasoner;
} Bench;

typedef Status Loader(Bench *bench, const char *path);

static double milliseconds_since(clock_t start) {
    return 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
}

static Status read_path(Bench *bench, const char *path) {
    return load_files(bench->kb, &bench->task, &path, 1);
}

// Kinds of things, each made of one or another smaller kind, and a class defined by each.
static Status generate_classes(Bench *bench, const char *name) {
    Buffer text = buffer_new(&bench->arena);
    for (uint32_t i = 1; i < GENERATED_CLASSES / 2; i++)
        buffer_printf(&text, "K%u ⊑ K%u ⊓ ∃part.(K%u ⊔ K%u)\nWith%u ≡ ∃part.K%u\n", i, i / 4, i / 2,
                      i / 2 + 1, i, i);
    TRY(text.status);
    return load_text(bench->kb, &bench->task, name, text.bytes, text.length);
}

static Status generate_university(Bench *bench, const char *name) {
    char *text;
    size_t length;
    FILE *file = open_memstream(&text, &length);
    if (!file)
        return STATUS_NO_MEMORY;
    write_universities(file, 1);
    const Status status =
        fclose(file) ? STATUS_NO_MEMORY : load_text(bench->kb, &bench->task, name, text, length);
    free(text);
    return status;
}

// Axioms all over the knowledge base are retracted and put back.
static Status time_edits(Bench *bench) {
    Hierarchy hierarchy;
    Ids axioms = {0};
    uint32_t microseconds[EDITS];
    clock_t start = clock();
    TRY(reasoner_classify(bench->reasoner, &bench->task, &hierarchy));
    printf(" %9.2f", milliseconds_since(start));
    TRY(kb_logical_axioms(&bench->arena, bench->kb, &axioms));
    for (uint32_t edit = 0; edit < EDITS; edit++) {
        start = clock();
        kb_set_live(bench->kb, axioms.at[hash_mix(1, edit / 2) % axioms.count], edit % 2);
        TRY(reasoner_classify(bench->reasoner, &bench->task, &hierarchy));
        microseconds[edit] = (uint32_t)(1000 * milliseconds_since(start));
    }
    ids_sort(microseconds, EDITS);
    const uint32_t median = microseconds[EDITS / 2], worst = microseconds[EDITS - 1];
    printf(" %9.2f %9.2f", median / 1000.0, worst / 1000.0);
    return STATUS_OK;
}

// Whether an individual, or failing that a class, is below some class.
static Status time_questions(Bench *bench) {
    Store *store = bench->kb->store;
    const Signature *signature;
    Individual fresh;
    TRY(reasoner_signature(bench->reasoner, &bench->task, &signature));
    TRY(store_fresh(store, OP_INDIVIDUAL, "x", EXPR_NONE, &fresh));
    const Exprs *classes = &signature->classes, *named = &signature->individuals;
    const clock_t start = clock();
    for (uint32_t i = 0; i < QUESTIONS; i++) {
        const Individual subject = named->count ? named->at[hash_mix(2, i) % named->count] : fresh;
        const Concept given =
            named->count ? EXPR_TOP : classes->at[hash_mix(3, i) % classes->count];
        Statement denial[] = {{.kind = STATEMENT_INSTANCE, .a = given, .b = subject},
                              {.kind = STATEMENT_INSTANCE, .b = subject}};
        bool satisfiable;
        TRY(concept_not(store, classes->at[hash_mix(4, i) % classes->count], &denial[1].a));
        TRY(reasoner_satisfiable(bench->reasoner, &bench->task, &(Theory){store, denial, 2},
                                 &satisfiable));
    }
    printf(" %12.1f", 1000 * milliseconds_since(start) / QUESTIONS);
    return STATUS_OK;
}

// A solver's whole life on a few statements, as in the search for a justification.
static Status time_small_theories(Bench *bench) {
    const Translation *translation;
    TRY(reasoner_translation(bench->reasoner, &bench->task, &translation));
    const Theory *whole = &translation->theory;
    const clock_t start = clock();
    for (uint32_t i = 0; i < QUESTIONS; i++) {
        const Theory part = {whole->store,
                             whole->at + hash_mix(5, i) % (whole->count - SMALL_STATEMENTS),
                             SMALL_STATEMENTS};
        bool satisfiable;
        TRY(solver_decide(&auto_solver, &part, &(EngineOptions){0}, &bench->task, &satisfiable));
    }
    printf(" %12.1f\n", 1000 * milliseconds_since(start) / QUESTIONS);
    return STATUS_OK;
}

static Status measure(Bench *bench, Loader *load, const char *path) {
    TRY(load(bench, path));
    TRY(reasoner_open(bench->kb, &bench->reasoner));
    TRY(time_edits(bench));
    TRY(time_questions(bench));
    return time_small_theories(bench);
}

static bool run(const char *name, Loader *load, const char *path) {
    Heap heap = {0};
    Bench bench = {.arena = arena_new(&heap), .task.heap = &heap};
    Store *store;
    if (load == read_path && access(path, R_OK) != 0)
        return true;
    if (store_open(&heap, &store) != STATUS_OK || kb_open(store, &bench.kb) != STATUS_OK)
        return false;
    printf("%-14s", name);
    const Status status = measure(&bench, load, path);
    if (status != STATUS_OK)
        fprintf(stderr, "%s %s\n", status_text(status), bench.task.error.message);
    if (bench.reasoner)
        reasoner_close(bench.reasoner);
    arena_free(&bench.arena);
    kb_close(bench.kb);
    store_close(store);
    return status == STATUS_OK;
}

int main(void) {
    printf("%-14s %9s %9s %9s %12s %12s\n", "", "first ms", "median ms", "worst ms", "question us",
           "small us");
    return !(run("pizza", read_path, CORPUS "real/pizza/pizza.owl") &&
             run("GALEN", read_path, CORPUS "shiq/galen-galen.ofn") &&
             run("Gene Ontology", read_path, CORPUS "large/go-2013.ofn.gz") &&
             run("10000 classes", generate_classes, "classes.dl") &&
             run("1 university", generate_university, "university.ofn"));
}
