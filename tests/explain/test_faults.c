// Every allocation fails in turn, and every cancellation point is taken.
#include "repl/explain/explain.h"
#include "tests/support/support.h"

typedef struct Rig {
    World *world;
    Reasoner *reasoner;
    Arena arena;
    Expr axiom;
} Rig;

// Yields a number that tells whether the answer is right.
typedef Status Job(Rig *rig, uint32_t *result);

static Status argue_and_repair(Rig *rig, Justifications *finder, uint32_t *result) {
    Task *task = &rig->world->task;
    Argument argument;
    RepairSearch *search;
    Ids repair;
    bool found;
    TRY(justifications_advance(finder, task, &found));
    TRY(argument_build(&rig->arena, rig->reasoner, task, justifications_question(finder),
                       justifications_at(finder, 0), &argument));
    TRY(repair_search_open(&rig->arena, finder, &(BitSet){0}, &search));
    TRY(repair_search_next(search, task, &repair, &found));
    *result = 100 * argument.checked + 10 * argument.steps.count + repair.count;
    return STATUS_OK;
}

static Status explain(Rig *rig, uint32_t *result) {
    Justifications *finder;
    TRY(justifications_open(rig->reasoner, &rig->world->task, &(Question){rig->axiom, NULL},
                            &finder));
    const Status status = argue_and_repair(rig, finder, result);
    justifications_close(finder);
    return status;
}

static Status refute_and_hint(Rig *rig, uint32_t *result) {
    Task *task = &rig->world->task;
    Countermodel model;
    Hints hints;
    bool found;
    TRY(countermodel_find(&rig->arena, rig->reasoner, task, rig->axiom, &model, &found));
    TRY(hints_find(&rig->arena, rig->reasoner, task, rig->axiom, &hints));
    *result =
        100U * (model.standing == MODEL_CHECKED) + 10 * model.interpretation.size + hints.count;
    return STATUS_OK;
}

static Status deduce(Rig *rig, uint32_t *result) {
    World *world = rig->world;
    Exprs axioms = {0};
    Deduction deduction;
    DeductionFault fault;
    VEC_EACH (const Axiom, axiom, &world->kb->axioms)
        TRY(VEC_PUSH(&rig->arena, &axioms, axiom->expr));
    const Entailment entailment = {ids_span(&axioms), rig->axiom, NULL};
    TRY(deduction_find(&rig->arena, world->store, &world->task, &entailment, &deduction));
    TRY(deduction_check(world->store, &world->task, &entailment, &deduction, &fault));
    *result = !fault.reason;
    return STATUS_OK;
}

static void stress(const char *document, const char *question, Job *job, uint32_t expected) {
    Rig rig = {.world = world_open(document)};
    World *world = rig.world;
    rig.arena = arena_new(&world->heap);
    rig.axiom = world_axiom(world, question);
    REQUIRE_OK(reasoner_open(world->kb, &rig.reasoner));
    for (uint32_t cancelling = 0; cancelling < 2; cancelling++) {
        uint32_t n = 0, result = 0;
        for (Status status = STATUS_CANCELLED; status != STATUS_OK; arena_free(&rig.arena)) {
            while (!test_takes(n))
                n++;
            const uint64_t outer = cancelling ? task_narrow(&world->task, n) : 0;
            world->heap.failing_allocation = cancelling ? 0 : world->heap.allocations + n + 1;
            status = job(&rig, &result);
            task_widen(&world->task, outer);
            REQUIRE(status == STATUS_OK ||
                        status == (cancelling ? STATUS_OUT_OF_WORK : STATUS_NO_MEMORY),
                    "%s at %u", status_text(status), n);
            n++;
        }
        ck_assert_uint_gt(n, 10);
        ck_assert_uint_eq(result, expected);
    }
    reasoner_close(rig.reasoner);
    world_close(world);
}

START_TEST(sampled_explaining_fails_cleanly) {
    stress("A ⊑ B ⊓ E\nB ⊑ C\nA ⊑ ¬C\n", "A ⊑ ⊥", explain, 121);
}
END_TEST

START_TEST(sampled_deducing_fails_cleanly) {
    stress("A ⊑ B ⊔ ∃r.C\nB ⊑ D\nr has domain D\n", "A ⊑ D", deduce, 1);
    stress("SubClassOf(A DataMinCardinality(3 p xsd:boolean))\n", "A ⊑ ⊥", deduce, 1);
}
END_TEST

START_TEST(sampled_countermodels_and_hints_fail_cleanly) {
    stress("A ⊑ ∃r.B\n", "A ⊑ ∀r.B", refute_and_hint, 131);
    stress("A ⊑ ∃r.A ⊓ ≤1 r⁻.⊤\n", "A ⊑ ⊥", refute_and_hint, 110);
}
END_TEST

START_TEST(an_interrupted_search_goes_on) {
    World *world = world_open("A ⊑ B\nA ⊑ C\nB ⊑ D\nC ⊑ D\nA ⊑ D\nD ⊑ E\nD ⊑ E ⊓ F\n");
    Reasoner *reasoner;
    Justifications *finder;
    REQUIRE_OK(reasoner_open(world->kb, &reasoner));
    REQUIRE_OK(justifications_open(reasoner, &world->task,
                                   &(Question){world_axiom(world, "A ⊑ E"), NULL}, &finder));
    uint32_t failures = 0;
    for (uint32_t n = 1, done = false; !done; n++) {
        bool found = true;
        const uint64_t outer = task_narrow(&world->task, n % 2 ? 7 * n : UINT32_MAX);
        world->heap.failing_allocation = n % 2 ? 0 : world->heap.allocations + n;
        failures += justifications_advance(finder, &world->task, &found) != STATUS_OK;
        task_widen(&world->task, outer);
        done = !found;
    }
    ck_assert_uint_gt(failures, 5);
    ck_assert_uint_eq(justifications_count(finder), 6);
    justifications_close(finder);
    reasoner_close(reasoner);
    world_close(world);
}
END_TEST

START_TEST(commands_report_failed_allocations) {
    static const char *const commands[] = {"why --all A",  "proof A",     "repair A", "check",
                                           "whynot B ⊑ A", "lock A ⊑ ¬B", "uses B"};
    Console *console = console_open(false);
    Heap *heap = console_session(console)->arena.heap;
    console_run(console, "A ⊑ B ⊓ ∃r.B\nA ⊑ ¬B");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *expected = console_run(console, commands[i]);
        for (size_t n = 1, failed = true; failed; n++) {
            heap->failing_allocation = heap->allocations + n;
            const char *output = console_run(console, commands[i]);
            failed = heap->allocations >= heap->failing_allocation;
            heap->failing_allocation = 0;
            REQUIRE(strcmp(output, expected) == 0 || (failed && strstr(output, "memory")),
                    "%s, with allocation %zu failing, gives\n%s", commands[i], n, output);
        }
    }
    console_close(console);
}
END_TEST

SUITE(explain_faults, commands_report_failed_allocations, sampled_explaining_fails_cleanly,
      sampled_deducing_fails_cleanly, sampled_countermodels_and_hints_fail_cleanly,
      an_interrupted_search_goes_on)
