// Each command meets a failed allocation or Ctrl-C at one point after another. It says so or gives
// its usual reply, leaves the axioms as they were or as it would have, and the session goes on.
//
// A point is an allocation or a tick. The first hundred of each kind in a command are tried in
// turn. A later one is tried if no other was reached through the same callers.
#include <execinfo.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "repl/dispatch.h"
#include "tests/limits/watch.h"
#include "tests/support/support.h"

typedef enum Fault { FAULT_ALLOCATION, FAULT_INTERRUPTION, FAULT_COUNT } Fault;

enum { POINTS_IN_TURN = 100 };

// Counted from the watcher, and so with the frames of the arena and the vectors.
static const int frames_compared[FAULT_COUNT] = {[FAULT_ALLOCATION] = 11, [FAULT_INTERRUPTION] = 7};

static struct {
    bool on, choosing;
    atomic_bool interrupted;
    uint32_t met[FAULT_COUNT], interrupting_check;
    Heap heap;
    Arena arena;
    Map seen; // hashes of callers
    Ids chosen[FAULT_COUNT];
} watch = {.arena.heap = &watch.heap};

static void meet(Fault fault) {
    watch.met[fault]++;
    if (!watch.choosing)
        return;
    void *frames[16];
    const int count = backtrace(frames, frames_compared[fault]);
    const uint64_t callers = hash_bytes(0, frames, (size_t)count * sizeof *frames);
    if (watch.met[fault] > test_rounds(POINTS_IN_TURN) && map_get(&watch.seen, callers) != ID_NONE)
        return;
    REQUIRE_OK(map_put(&watch.arena, &watch.seen, callers, true));
    REQUIRE_OK(VEC_PUSH(&watch.arena, &watch.chosen[fault], watch.met[fault]));
}

static void meet_allocation(void) {
    meet(FAULT_ALLOCATION);
}

// The linker sends every check here. While the watch is on, each tick is one.
Status watched_task_check(Task *task) {
    if (!watch.on)
        return real_task_check(task);
    meet(FAULT_INTERRUPTION);
    if (watch.met[FAULT_INTERRUPTION] == watch.interrupting_check)
        watch.interrupted = true;
    const Status status = real_task_check(task);
    task->next_check = 0;
    return status;
}

typedef struct Scene {
    Arena *arena;
    const char *setup, *line;
    bool json;
    // Without a fault:
    const char *reply, *before, *after;
    bool repeatable; // it gives the same reply a second time
} Scene;

static const char *keep(const Scene *scene, const char *text) {
    return arena_string(scene->arena, text, strlen(text));
}

// Measured times differ from run to run.
static const char *without_times(const Scene *scene, const char *reply) {
    const bool timed = strstr(scene->line, "stats") || strstr(scene->line, "compare");
    return timed ? "" : keep(scene, reply);
}

// A lesson's progress, and the copies of unsaved sessions.
static void remove_state(void) {
    glob_t files;
    remove(temp_path(".state/dlrepl/progress.yaml"));
    if (glob(".state/dlrepl/unsaved/*", 0, NULL, &files) != 0)
        return;
    for (size_t i = 0; i < files.gl_pathc; i++)
        remove(files.gl_pathv[i]);
    globfree(&files);
}

static Console *set_scene(const Scene *scene) {
    remove_state();
    Console *console = console_open(scene->json);
    console_session(console)->cancel = &watch.interrupted;
    console_run(console, scene->setup);
    return console;
}

// A lesson's axioms are made anew for each page; those that count are the student's own.
static const char *state_of(const Scene *scene, Console *console) {
    if (console_session(console)->parked)
        console_run(console, "answer 1\ntutorial --stop");
    return keep(scene, console_run(console, "axioms --all\nrealize"));
}

// The fault strikes at the point with this ordinal. With 0 it does not, and points are chosen.
static const char *run_with(const Scene *scene, Console *console, Fault fault, uint32_t point) {
    Heap *heap = console_session(console)->arena.heap;
    heap->failing_allocation = fault == FAULT_ALLOCATION && point ? heap->allocations + point : 0;
    heap->on_allocation = meet_allocation;
    watch.interrupting_check = fault == FAULT_INTERRUPTION ? point : 0;
    memset(watch.met, 0, sizeof watch.met);
    watch.choosing = point == 0;
    watch.on = true;
    const char *reply = console_run(console, scene->line);
    watch.on = false;
    watch.interrupted = false;
    heap->failing_allocation = 0;
    heap->on_allocation = NULL;
    return reply;
}

static void run_without_fault(Scene *scene) {
    Console *console = set_scene(scene);
    scene->before = state_of(scene, console);
    console_close(console);
    console = set_scene(scene);
    scene->reply = without_times(scene, run_with(scene, console, 0, 0));
    REQUIRE(console_status(console) <= EXIT_CHECK_FAILED, "%s: %s", scene->line, scene->reply);
    scene->after = state_of(scene, console);
    scene->repeatable =
        strcmp(without_times(scene, console_run(console, scene->line)), scene->reply) == 0;
    console_close(console);
}

// NULL if all went as it should.
static const char *complaint_about(const Scene *scene, Console *console, Fault fault,
                                   const char **reply) {
    const char *reason = fault == FAULT_ALLOCATION ? "limit" : status_text(STATUS_CANCELLED);
    const bool stopped = console_status(console) == EXIT_LIMIT;
    if (stopped ? !strstr(*reply, reason) : strcmp(without_times(scene, *reply), scene->reply) != 0)
        return "the reply neither names the fault nor is the usual one";
    *reply = state_of(scene, console);
    if (strcmp(*reply, scene->after) != 0 && (!stopped || strcmp(*reply, scene->before) != 0))
        return "the knowledge base is neither as before nor as after";
    if (!scene->repeatable)
        return NULL;
    *reply = without_times(scene, console_run(console, scene->line));
    return strcmp(*reply, scene->reply) == 0 ? NULL : "the next try gives another reply";
}

static bool survives(const Scene *scene, Fault fault, uint32_t point) {
    Console *console = set_scene(scene);
    const char *reply = run_with(scene, console, fault, point);
    const char *complaint = complaint_about(scene, console, fault, &reply);
    if (complaint)
        fprintf(stderr, "%s%s\n  with %s at point %u: %s:\n%.1500s\n", scene->setup, scene->line,
                fault == FAULT_ALLOCATION ? "no memory" : "Ctrl-C", point, complaint, reply);
    console_close(console);
    return !complaint;
}

static uint32_t count_failures(Scene *scene) {
    static size_t points; // over all scenes, so that the samples of like ones differ
    uint32_t failures = 0;
    run_without_fault(scene);
    for (Fault fault = 0; fault < FAULT_COUNT; fault++) {
        VEC_EACH (const uint32_t, point, &watch.chosen[fault])
            failures += test_takes(points++) && !survives(scene, fault, *point);
        watch.chosen[fault].count = 0;
    }
    return failures;
}

// Each line of the example that runs the command, after the lines before it.
static uint32_t try_example(const Command *command, const char *example, bool json) {
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    uint32_t failures = 0, tried = 0;
    const char *arguments;
    for (const char *at = example; *at; at += strcspn(at, "\n"), at += *at == '\n') {
        Scene scene = {&arena, arena_string(&arena, example, (size_t)(at - example)),
                       arena_string(&arena, at, strcspn(at, "\n")), .json = json};
        if (line_command(scene.line, &arguments) == command) {
            failures += count_failures(&scene);
            tried++;
        }
    }
    REQUIRE(tried > 0, "the example of %s does not run it", command->name);
    arena_free(&arena);
    return failures;
}

// These stand in for examples that are meant to be hard, or that leave the command nothing to do.
static const char *example_of(const Command *command) {
    static const char *const others[][2] = {
        {"compare", "A ⊑ ∃r.B\nB ⊑ C\ncompare A ⊑ ∃r.C"},
        {"edit", "A ⊑ B\nexport dl edited.dl\nclear\nload edited.dl\nedit A"},
        {"recover", "A ⊑ B\nsave .state/dlrepl/unsaved/session-2147483647.yaml\nclear\nrecover"},
    };
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strcmp(others[i][0], command->name) == 0)
            return others[i][1];
    return command->example;
}

static uint32_t try_examples(bool json) {
    uint32_t failures = 0;
    temp_path(".state/dlrepl/unsaved/");
    setenv("EDITOR", "echo 'B ⊑ C' > edited.dl; true", 1);
    ck_assert_int_eq(chdir(temp_path("")), 0);
    for (size_t i = 0; command_at(i); i++)
        if (strcmp(command_at(i)->name, "explore") != 0) // see tests/explorer/test_faults.c
            failures += try_example(command_at(i), example_of(command_at(i)), json);
    return failures;
}

START_TEST(sampled_every_command_survives) {
    ck_assert_uint_eq(try_examples(false), 0);
}

START_TEST(sampled_every_command_survives_with_json) {
    ck_assert_uint_eq(try_examples(true), 0);
}

static uint32_t try_line(const char *setup, const char *more_setup, const char *line) {
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer both = buffer_new(&arena);
    buffer_printf(&both, "%s\n%s\n", setup, more_setup);
    const uint32_t failures =
        count_failures(&(Scene){.arena = &arena, .setup = both.bytes, .line = line});
    arena_free(&arena);
    return failures;
}

static uint32_t try_lines(const char *setup, const char *more_setup, const char *const *lines) {
    uint32_t failures = 0;
    for (; *lines; lines++)
        failures += try_line(setup, more_setup, *lines);
    return failures;
}

#define LINES(...) ((const char *const[]){__VA_ARGS__, NULL})

START_TEST(sampled_every_engine_survives) {
    static const char *const engines[] = {"set engine auto", "set engine superposition",
                                          "set engine datalog", "set engine concepts",
                                          "set engine dominoes"};
    uint32_t failures = 0;
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        failures += try_lines("A ⊑ B ⊔ ∃r.C\nB ⊑ D\n∃r.C ⊑ D\nA(a)", engines[i],
                              LINES("entails D(a)", "classify", "query q(?x) :- D(?x)", "run"));
        failures += try_line("A ⊑ ∃r.B ⊓ ≤1 r", engines[i], "entails A ⊑ ∀r.B");
        failures += try_line("Trans(t)\nA ⊑ ∀t.B", engines[i], "entails A ⊑ ∀t.∀t.B");
    }
    ck_assert_uint_eq(failures, 0);
}

// What takes the rarer paths: counting, merging, inverses, rules, data, cycles, and axioms beyond
// SHIQ.
START_TEST(sampled_hard_questions_survive) {
    static const char *const counting = "A ⊓ B ⊑ ⊥\nC ⊑ ≥2 r.A ⊓ ≥2 r.B ⊓ ≥3 r.D ⊓ ≤4 r\nC(c)";
    static const char *const merging = "⊤ ⊑ ≤1 f⁻\nf(a, c)\nf(b, c)\n(A ⊔ B)(a)\n(¬A)(b)\na ≉ c";
    static const char *const rules = "r(a, b)\nage(a, 3)\nA ⊑ ∃r.B\n(A ⊔ B)(b)\n"
                                     "B(?x) :- r(?x, ?y), age(?x, ?v)";
    uint32_t failures = try_lines(counting, "", LINES("entails C ⊑ ∃r.(A ⊓ D)", "whynot C ⊑ A"));
    failures += try_lines(merging, "", LINES("realize", "why B(a)", "facts", "repair B(a)"));
    failures += try_lines(rules, "", LINES("query q(?x, ?v) :- B(?x), age(?x, ?v)", "whynot A(b)"));
    failures += try_line(rules, "set engine dominoes", "entails B(a)");
    failures +=
        try_line("example cyclic-query", "", "query q() :- r(?x, ?y), t(?y, ?z), t(?x, ?z)");

    failures += try_lines("A ⊑ {a}\nr ∘ s ⊑ r\nTrans(s)\nB ⊑ ≤1 s\nA ⊑ B", "",
                          LINES("ignored", "entails B ⊑ A", "classify --roles"));
    failures += try_lines("Trans(t)\n⊤ ⊑ ≤1 f\nA ⊑ ∃f.B ⊓ ∃t.B\nA ⊓ B ⊑ ⊥\nA(a)\nf(a, b)", "",
                          LINES("export sql - --no-facts --shards s q(?x) :- t(a, ?y), t(?x, ?y)"));
    failures += try_line("example zoo\nclassify", "", "add Parrot ⊑ Plant");
    failures += try_line("A ⊑ B\nB ⊑ ⊥\nC ⊑ B", "diagnose", "diagnose --apply 1");
    ck_assert_uint_eq(failures, 0);
}

START_TEST(sampled_every_reader_survives) {
    ck_assert_uint_eq(
        try_lines(
            "", "",
            LINES("load tests/syntax/samples/library.ofn", "load tests/syntax/samples/library.owx",
                  "load tests/syntax/samples/library.rdf", "load tests/syntax/samples/library.ttl",
                  "load tests/samples/notation-1.dl", "load tests/samples/session-1.yaml",
                  "load tests/samples/session-2.yaml",
                  "verify tests/samples/transcript-model-1.yaml",
                  "verify tests/samples/transcript-2.yaml", "tutorial tests/samples/sheet-1.yaml",
                  "mark tests/samples/lesson-2.yaml tests/samples/submission-1.yaml --csv -")),
        0);
}

START_TEST(sampled_every_export_survives) {
    static const char *const topics[] = {"run\nquery q(?x) :- A(?x)", "why C(a)", "whynot B(a)"};
    static const char *const construct = "query CONSTRUCT WHERE { ?x a A }";
    uint32_t failures = 0;
    for (size_t i = 0; exporter_at(i); i++)
        for (size_t topic = 0; topic < COUNT_OF(topics); topic++) {
            char line[PATH_MAX];
            snprintf(line, sizeof line, "export %s %s", exporter_at(i)->name,
                     temp_path("exported"));
            const bool of_triples = strcmp(exporter_at(i)->name, "triples") == 0;
            failures += try_line("A ⊑ ∃r.B\nA ⊑ C\nA(a)\nquery q(?x) :- A(?x)",
                                 of_triples ? construct : topics[topic], line);
        }
    ck_assert_uint_eq(failures, 0);
}

SUITE(limits_faults, sampled_every_command_survives, sampled_every_command_survives_with_json,
      sampled_every_engine_survives, sampled_hard_questions_survive, sampled_every_reader_survives,
      sampled_every_export_survives)
