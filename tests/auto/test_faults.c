// Every allocation fails in turn, and every cancellation point stops the engine in turn.
#include "tests/auto/trial.h"

static const char document[] = "role r, t\nTrans(t)\n"
                               "A ⊑ ∃r.B ⊓ ∃r.¬B ⊓ ∃r.C ⊓ ≤2 r.⊤\n"
                               "B ⊑ ∀r⁻.(E ⊔ F) ⊓ ∀t.C\n"
                               "E ⊔ F ⊑ G\n"
                               "A(a)\n(≤1 s.⊤)(a)\ns(a, b)\ns(a, c)\n(E ⊔ F)(b)";

// Asks one question of each kind. The answers are summed up in a number.
static Status ask_all(const Trial *trial, void *solver, Arena *arena, uint32_t *summary) {
    World *world = trial->world;
    Task *task = &world->task;
    const IdSpan classes = ids_span(&trial->signature.classes);
    const IdSpan individuals = ids_span(&trial->signature.individuals);
    const Statement *definition = trial->theory.at;
    while (expr_op(world->store, definition->b) != OP_AND)
        definition++;
    const Statement question = {.kind = STATEMENT_SUBCLASS, definition->a, EXPR_BOTTOM};
    const Theory none = trial_theory(trial, NULL, 0), extra = trial_theory(trial, &question, 1);
    bool consistent, with_extra;
    Links subsumptions = {0}, types = {0};
    Exprs instances = {0};
    AutoModel model;
    TRY(auto_find_model(solver, &none, task, arena, &consistent, &model));
    TRY(auto_solver.satisfiable(solver, &extra, task, &with_extra));
    TRY(auto_solver.classify(solver, classes, task, arena, &subsumptions));
    TRY(auto_solver.classify(solver, classes, task, arena, &subsumptions));
    TRY(auto_solver.realize(solver, classes, individuals, task, arena, &types));
    TRY(auto_solver.instances(solver, definition->b, individuals, task, arena, &instances));
    *summary = 1000U * consistent + 100U * with_extra + 10 * types.count + instances.count;
    world->heap.failing_allocation = 0;
    VEC_EACH (const Concept, class, &classes)
        *summary += 10000U * trial_links_reach(trial, &subsumptions, *class,
                                               world_name(world, OP_CLASS, "G"));
    return STATUS_OK;
}

// G has four subclasses; a is an A and a G, b and c are a G, and only a is an instance.
enum { RIGHT_SUMMARY = 41041 };

static Status open_and_ask(const Trial *trial, Arena *arena, uint32_t *summary) {
    World *world = trial->world;
    void *solver;
    TRY(auto_solver.open(world->store, &(EngineOptions){0}, &world->task, &solver));
    Status status = auto_solver.load(solver, &trial->theory, &world->task);
    if (status == STATUS_OK)
        status = ask_all(trial, solver, arena, summary);
    auto_solver.close(solver);
    return status;
}

START_TEST(each_allocation_may_fail) {
    Trial trial = trial_open(world_open(document));
    Heap *heap = &trial.world->heap;
    uint32_t summary = 0, failures = 0;
    for (Status status = STATUS_NO_MEMORY; status != STATUS_OK; failures++) {
        Arena arena = arena_new(heap);
        const size_t used = heap->used;
        heap->failing_allocation = heap->allocations + failures + 1;
        status = open_and_ask(&trial, &arena, &summary);
        heap->failing_allocation = 0;
        arena_free(&arena);
        REQUIRE(status == STATUS_OK || (status == STATUS_NO_MEMORY && heap->used == used),
                "allocation %u: %s", failures, status_text(status));
    }
    ck_assert_uint_gt(failures, 20);
    ck_assert_uint_eq(summary, RIGHT_SUMMARY);
    trial_close(&trial);
}
END_TEST

START_TEST(each_cancellation_point_leaves_it_sound) {
    Trial trial = trial_open(world_open(document));
    World *world = trial.world;
    uint32_t ticks = 0, summary;
    for (Status status = STATUS_OUT_OF_WORK; status != STATUS_OK; ticks++) {
        Arena arena = arena_new(&world->heap);
        void *solver;
        REQUIRE_OK(auto_solver.open(world->store, &(EngineOptions){0}, &world->task, &solver));
        const uint64_t outer = task_narrow(&world->task, ticks);
        status = auto_solver.load(solver, &trial.theory, &world->task);
        const bool loaded = status == STATUS_OK;
        if (loaded)
            status = ask_all(&trial, solver, &arena, &summary);
        task_widen(&world->task, outer);
        REQUIRE(status == STATUS_OK || status == STATUS_OUT_OF_WORK, "%s", status_text(status));
        if (loaded) {
            REQUIRE_OK(ask_all(&trial, solver, &arena, &summary));
            REQUIRE(summary == RIGHT_SUMMARY, "%u after %u ticks", summary, ticks);
        }
        auto_solver.close(solver);
        arena_free(&arena);
    }
    ck_assert_uint_gt(ticks, 100);
    trial_close(&trial);
}
END_TEST

SUITE(auto_faults, each_allocation_may_fail, each_cancellation_point_leaves_it_sound)
