// The datalog engine on generated data of the shape of the Lehigh University Benchmark: growth from
// one university to ten, memory for each fact, materializing against clingo, and the 14 queries.
// Times are CPU times. Each size runs in a process of its own, so that its peak memory shows.
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "core/query/query.h"
#include "core/syntax/sparql.h"
#include "core/syntax/syntax.h"
#include "tests/bench/university.h"
#include "views/datalog/datalog.h"

typedef struct Figures {
    uint64_t asserted, stored;
    double reading, materializing, clingo;
    double peak_bytes;
    double first[UNIVERSITY_QUERY_COUNT], again[UNIVERSITY_QUERY_COUNT];
    uint32_t rows[UNIVERSITY_QUERY_COUNT];
} Figures;

typedef struct Bench {
    Heap heap;
    Task task;
    Arena arena;
    Kb *kb;
    Reasoner *reasoner;
    void *solver;
    Figures figures;
} Bench;

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static Status read_data(Bench *bench, const char *path) {
    Store *store;
    const double start = cpu_seconds();
    TRY(store_open(&bench->heap, &store));
    TRY(kb_open(store, &bench->kb));
    TRY(load_files(bench->kb, &bench->task, &path, 1));
    TRY(reasoner_open(bench->kb, &bench->reasoner));
    reasoner_configure(bench->reasoner, ENGINE_DATALOG, &(EngineOptions){0});
    TRY(reasoner_solver(bench->reasoner, ENGINE_DATALOG, &bench->task, &bench->solver));
    bench->figures.reading = cpu_seconds() - start;
    return STATUS_OK;
}

// Saturation, reduction, storing the facts, and every rule to its fixpoint.
static Status materialize(Bench *bench) {
    Database *database;
    bool consistent;
    const double start = cpu_seconds();
    TRY(datalog_inspect(bench->solver, &(DatalogQuestion){0}, false, &bench->task, &database));
    TRY(datalog_materialize(database, &bench->task, &consistent));
    bench->figures.materializing = cpu_seconds() - start;
    bench->figures.asserted = datalog_counter(database, DATALOG_COUNT_ASSERTED);
    bench->figures.stored = datalog_counter(database, DATALOG_COUNT_ROWS);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    bench->figures.peak_bytes = (double)usage.ru_maxrss * 1024;
    datalog_close(database);
    return consistent ? STATUS_OK : STATUS_BUG;
}

static Status ask(Bench *bench, const Names *names, uint32_t number, double *seconds) {
    const double start = cpu_seconds();
    Buffer text = buffer_new(&bench->arena);
    buffer_printf(&text, "%s%s", university_prefixes, university_queries[number]);
    TRY(text.status);
    const Phrase phrase = {bench->kb,  names, &bench->task, &bench->arena, UNKNOWN_IS_ERROR,
                           text.bytes, 0,     text.length};
    Sparql sparql;
    QueryResult result;
    TRY(parse_sparql(&phrase, &sparql));
    TRY(query_answer(bench->reasoner, &bench->task, &sparql.conjunctive, &bench->arena, &result));
    *seconds = cpu_seconds() - start;
    bench->figures.rows[number] = result.rows.count;
    arena_free(&bench->arena);
    return STATUS_OK;
}

// Loading ends with the check for consistency; nothing is derived beforehand.
static Status ask_all(Bench *bench) {
    Names *names;
    const Signature *signature;
    Answer consistent;
    TRY(names_open(bench->kb, &(NameOptions){0}, &bench->task, &names));
    TRY(reasoner_signature(bench->reasoner, &bench->task, &signature));
    TRY(reasoner_consistent(bench->reasoner, &bench->task, &consistent));
    for (uint32_t i = 0; i < UNIVERSITY_QUERY_COUNT; i++)
        TRY(ask(bench, names, i, &bench->figures.first[i]));
    for (uint32_t i = 0; i < UNIVERSITY_QUERY_COUNT; i++)
        TRY(ask(bench, names, i, &bench->figures.again[i]));
    return STATUS_OK;
}

// Clingo is spared the last part of the program, which only restates facts for display.
static Status run_clingo(Bench *bench) {
    Database *database;
    Buffer program = buffer_new(&bench->arena);
    TRY(datalog_inspect(bench->solver, &(DatalogQuestion){0}, false, &bench->task, &database));
    TRY(write_clingo(database, &bench->task, &program));
    FILE *clingo = popen("clingo --outf=3", "w");
    if (!clingo)
        return STATUS_IO_FAILED;
    fwrite(program.bytes, 1, (size_t)(strstr(program.bytes, "% What is shown") - program.bytes),
           clingo);
    enum { SATISFIABLE = 10, EXHAUSTED = 30 };
    const int status = pclose(clingo);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    bench->figures.clingo = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                            (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    return WEXITSTATUS(status) == SATISFIABLE || WEXITSTATUS(status) == EXHAUSTED
               ? STATUS_OK
               : STATUS_IO_FAILED;
}

static Status measure(Bench *bench, const char *path) {
    bench->task.heap = &bench->heap;
    bench->arena = arena_new(&bench->heap);
    TRY(read_data(bench, path));
    TRY(materialize(bench));
    TRY(ask_all(bench));
    return run_clingo(bench);
}

static bool measure_apart(uint32_t universities, Figures *figures) {
    char path[] = "/tmp/dlrepl-universities-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    int channel[2];
    if (!file || pipe(channel) != 0)
        return false;
    write_universities(file, universities);
    const bool written = fclose(file) == 0;
    if (written && fork() == 0) {
        static Bench bench;
        const Status status = measure(&bench, path);
        if (status != STATUS_OK)
            fprintf(stderr, "%s %s\n", status_text(status), bench.task.error.message);
        _exit(status != STATUS_OK || write(channel[1], &bench.figures, sizeof bench.figures) < 0);
    }
    close(channel[1]);
    const bool measured = read(channel[0], figures, sizeof *figures) == sizeof *figures;
    close(channel[0]);
    wait(NULL);
    remove(path);
    return measured;
}

static void report_target(const char *what, double value, const char *target, bool met) {
    printf("%-52s %7.1f   %-12s %s\n", what, value, target, met ? "met" : "MISSED");
}

static void report_size(uint32_t universities, const Figures *figures) {
    printf("%12u %10lu %10lu %9.3f %13.3f %8.3f %8.1f\n", universities,
           (unsigned long)figures->asserted, (unsigned long)figures->stored, figures->reading,
           figures->materializing, figures->clingo, figures->peak_bytes / (1 << 20));
}

static void report_targets(const Figures *one, const Figures *ten, double slowest) {
    const double facts = (double)ten->asserted / (double)one->asserted;
    const double time = (ten->reading + ten->materializing) / (one->reading + one->materializing);
    const double memory = ten->peak_bytes / one->peak_bytes;
    report_target("time for each fact, ten over one", time / facts, "about 1", time < 2 * facts);
    report_target("memory for each fact, ten over one", memory / facts, "about 1",
                  memory < 1.5 * facts);
    for (const Figures *size = one; size; size = size == one ? ten : NULL) {
        const double bytes = size->peak_bytes / (double)size->asserted;
        const double lead = size->clingo / size->materializing;
        const double whole = size->clingo / (size->reading + size->materializing);
        printf("%s:\n", size == one ? "one university" : "ten universities");
        report_target("  peak bytes of the process for each asserted fact", bytes, "at most 200",
                      bytes <= 200);
        report_target("  clingo's time over materializing", lead, "at least 3", lead >= 3);
        printf("%-52s %7.1f\n", "  clingo's time over reading and materializing", whole);
    }
    report_target("slowest query on one university, ms", slowest, "under 20", slowest < 20);
}

int main(void) {
    Figures one, ten;
    if (!measure_apart(1, &one) || !measure_apart(10, &ten))
        return EXIT_FAILURE;
    puts("universities   asserted     stored reading s materialize s clingo s peak MiB");
    report_size(1, &one);
    report_size(10, &ten);
    puts("\nquery     rows first ms again ms   (ten universities:) rows first ms again ms");
    double slowest = 0;
    for (uint32_t i = 0; i < UNIVERSITY_QUERY_COUNT; i++) {
        printf("%5u %8u %8.2f %8.2f %26u %8.2f %8.2f\n", i + 1, one.rows[i], 1e3 * one.first[i],
               1e3 * one.again[i], ten.rows[i], 1e3 * ten.first[i], 1e3 * ten.again[i]);
        slowest = MAX_OF(slowest, 1e3 * MAX_OF(one.first[i], one.again[i]));
    }
    putchar('\n');
    report_targets(&one, &ten, slowest);
    return EXIT_SUCCESS;
}
