// Each allocation fails in turn, and each cancellation point is forced.
#include "repl/command.h"
#include "tests/datalog/loaded.h"

static const struct {
    const char *document, *query, *rows;
} cases[] = {
    {"Trans(t)\n⊤ ⊑ ≤1 r.⊤\nA ⊑ ∃r.B\nB ⊑ C\nA(a)\nr(a, b)\nr(a, c)\nt(d, a)\nt(a, b)",
     "q(?x) :- t(d, ?x), C(?x)", "b; c"},
    {"(≤2 r.⊤)(a)\nr(a, b)\nr(a, c)\nr(a, d)\nb ≉ c\nA(b)\nA(c)\nB(?x) ∨ C(?x) :- A(?x)",
     "q(?x) :- B(?x) | C(?x)", "b; c; d"},
};

START_TEST(every_allocation_may_fail) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Loaded loaded = loaded_open(world_open(cases[i].document), NULL);
        World *world = loaded.world;
        const Query query = loaded_query(&loaded, cases[i].query);
        const char *rows = "";
        size_t failing = 1;
        for (Status status = STATUS_NO_MEMORY; status != STATUS_OK; failing++) {
            world->heap.failing_allocation = world->heap.allocations + failing;
            status = loaded_try(&loaded, &query, &rows);
            world->heap.failing_allocation = 0;
            REQUIRE(status == STATUS_OK || status == STATUS_NO_MEMORY, "%s", status_text(status));
            datalog_solver.close(loaded.solver);
            REQUIRE_OK(datalog_solver.open(world->store, &(EngineOptions){0}, &world->task,
                                           &loaded.solver));
            REQUIRE_OK(
                datalog_solver.load(loaded.solver, &loaded.translation.theory, &world->task));
        }
        ck_assert_uint_gt(failing, 30);
        ck_assert_str_eq(rows, cases[i].rows);
        loaded_close(&loaded);
    }
}
END_TEST

START_TEST(an_interrupted_solver_can_be_asked_again) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Status status = STATUS_OUT_OF_WORK;
        for (uint64_t ticks = 0; status != STATUS_OK; ticks += 1 + ticks / 400) {
            Loaded loaded = loaded_open(world_open(cases[i].document), NULL);
            const Query query = loaded_query(&loaded, cases[i].query);
            const char *rows = "";
            const uint64_t outer = task_narrow(&loaded.world->task, ticks);
            status = loaded_try(&loaded, &query, &rows);
            task_widen(&loaded.world->task, outer);
            REQUIRE(status == STATUS_OK || status == STATUS_OUT_OF_WORK, "%s", status_text(status));
            REQUIRE_OK(loaded_try(&loaded, &query, &rows));
            REQUIRE(strcmp(rows, cases[i].rows) == 0, "after %u ticks: %s", (unsigned)ticks, rows);
            loaded_close(&loaded);
        }
    }
}
END_TEST

// A digest of the rounds. With `interrupt`, each is cut short again and again.
static uint64_t run_digest(World *world, bool interrupt) {
    const Translation translation = world_translate(world);
    void *run;
    AxiomId culprit;
    REQUIRE_OK(datalog_calculus.open(&translation.theory, &(EngineOptions){0}, &world->task, &run,
                                     &culprit));
    for (uint64_t ticks = 0; datalog_calculus.state(run).verdict == VERDICT_OPEN;) {
        if (interrupt)
            task_narrow(&world->task, ticks);
        const Status status = datalog_calculus.step(run, &world->task);
        task_widen(&world->task, 0);
        REQUIRE(status == STATUS_OK || status == STATUS_OUT_OF_WORK, "%s", status_text(status));
        ticks = status == STATUS_OK ? 0 : ticks + 1;
    }
    const RunState state = datalog_calculus.state(run);
    uint64_t digest = hash_mix(state.verdict, state.steps);
    for (uint32_t id = 0; id < state.events && datalog_run_event(run, id)->phase != DATALOG_SEARCH;
         id++)
        for (uint32_t i = datalog_run_event(run, id)->first_fact;
             i < datalog_run_event(run, id)->end_fact; i++) {
            const DatalogFact *fact =
                &datalog_trace(datalog_run_database(run))->facts.at[datalog_run_facts(run).at[i]];
            digest = hash_mix(hash_mix(digest, pair_key(id, fact->predicate)),
                              pair_key(fact->arguments[0], fact->arguments[1]));
        }
    datalog_calculus.close(run);
    return digest;
}

START_TEST(interrupted_rounds_end_alike) {
    for (uint32_t seed = 0; seed < test_rounds(30); seed++) {
        World *world = seed < COUNT_OF(cases) ? world_open(cases[seed].document)
                                              : world_with_data(4 * seed + seed % 2);
        REQUIRE(run_digest(world, true) == run_digest(world, false), "%s", world_dump(world));
        world_close(world);
    }
}
END_TEST

START_TEST(commands_survive_failing_allocations) {
    static const char *const commands[] = {
        "rules --final",          "horn",    "facts", "derivation B(b)", "derivation D(b)",
        "plan q(?x) :- t(a, ?x)", "classify"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Console *console = console_open(false);
        console_run(console,
                    "set engine datalog\nTrans(t)\nA ⊑ ∀t.B\nB ⊑ C ⊔ D\nC ⊑ D\nA(a)\nt(a, b)");
        const char *expected = console_run(console, commands[i]);
        Heap *heap = console_session(console)->arena.heap;
        for (size_t failing = 1; heap->failing_allocation <= heap->allocations; failing++) {
            heap->failing_allocation = heap->allocations + failing;
            const char *output = console_run(console, commands[i]);
            REQUIRE(console_status(console) == EXIT_LIMIT || strcmp(output, expected) == 0,
                    "%s, allocation %zu: %s", commands[i], failing, output);
        }
        heap->failing_allocation = 0;
        ck_assert_str_eq(console_run(console, commands[i]), expected);
        console_close(console);
    }
}
END_TEST

SUITE(datalog_faults, every_allocation_may_fail, an_interrupted_solver_can_be_asked_again,
      interrupted_rounds_end_alike, commands_survive_failing_allocations)
