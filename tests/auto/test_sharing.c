// What keeps large models small: wide types, forgotten types, and nominals that many link to.
#include <stdio.h>

#include "core/explain/explain.h"
#include "tests/support/support.h"

// Each step of the ladder has two sides, and each side says something else of all that is below it.
// Only the last step tells them apart.
static World *open_ladder(const char *roles, uint32_t steps) {
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer text = buffer_new(&arena);
    buffer_printf(&text, "%s\nS%u ⊑ End\n∃d.Both ⊑ Told\n", roles, steps);
    for (uint32_t i = 0; i < steps; i++)
        for (const char *side = "LR"; *side; side++)
            buffer_printf(&text, "S%u ⊑ ∃d.%c%u\n%c%u ⊑ ∃d.S%u\nEnd ⊓ ∃d⁻.%c%u ⊑ After%c%u\n", i,
                          *side, i, *side, i, i + 1, *side, i, *side, i);
    buffer_printf(&text, "AfterL0 ⊓ AfterR%u ⊑ Both\nAfterL1 ⊓ AfterR1 ⊑ ⊥\n", steps - 1);
    World *world = world_open(text.bytes);
    arena_free(&arena);
    return world;
}

static bool follows(World *world, Reasoner *reasoner, Expr axiom) {
    Answer answer;
    REQUIRE_OK(reasoner_entails(reasoner, &world->task, (IdSpan){&axiom, 1}, &answer));
    ck_assert(answer.complete);
    return answer.holds;
}

static void add(World *world, const char *phrase) {
    REQUIRE_OK(kb_add(world->kb, &world->task, world_axiom(world, phrase), (Source){0}));
}

static void climb_ladder(const char *roles) {
    World *world = open_ladder(roles, 30);
    Reasoner *reasoner;
    REQUIRE_OK(reasoner_open(world->kb, &reasoner));
    task_narrow(&world->task, 20000000);
    ck_assert(follows(world, reasoner, world_axiom(world, "S0 ⊑ Told")));
    ck_assert(follows(world, reasoner, world_axiom(world, "L0 ⊑ Told")));
    ck_assert(!follows(world, reasoner, world_axiom(world, "R0 ⊑ Told")));
    ck_assert(!follows(world, reasoner, world_axiom(world, "S1 ⊑ Told")));
    ck_assert(follows(world, reasoner, world_axiom(world, "R3 ⊑ ∃d.(AfterR3 ⊓ AfterL7)")));
    ck_assert(!follows(world, reasoner, world_axiom(world, "R3 ⊑ ∃d.AfterL3")));
    reasoner_close(reasoner);
    world_close(world);
}

START_TEST(a_billion_paths_need_few_types) {
    climb_ladder("d ∘ p ⊑ d\nTrans(d)");
    climb_ladder("Trans(d)");
}
END_TEST

// Each of the 2¹³ leaves of its model has its own type.
START_TEST(types_are_forgotten_when_memory_runs_short) {
    enum { DEPTH = 13 };
    World *world = world_open("");
    for (uint32_t i = 0; i < DEPTH; i++) {
        char phrase[160];
        snprintf(phrase, sizeof phrase,
                 "D%u ⊑ ∃r.(D%u ⊓ P%u) ⊓ ∃r.(D%u ⊓ Q%u) ⊓ (¬P%u ⊔ ∀t.P%u) ⊓ (¬Q%u ⊔ ∀t.Q%u)", i,
                 i + 1, i + 1, i + 1, i + 1, i, i, i, i);
        add(world, phrase);
    }
    const char *const more[] = {"r ⊑ t", "Trans(t)", "Q1 ⊓ Q5 ⊓ Q13 ⊑ Last", "∃t.Last ⊑ Told"};
    for (size_t i = 0; i < COUNT_OF(more); i++)
        add(world, more[i]);
    Reasoner *reasoner;
    REQUIRE_OK(reasoner_open(world->kb, &reasoner));
    world->heap.limit = world->heap.used + (6 << 20);
    ck_assert(follows(world, reasoner, world_axiom(world, "D0 ⊑ Told")));
    ck_assert(!follows(world, reasoner, world_axiom(world, "D0 ⊑ Last")));
    ck_assert(!follows(world, reasoner, world_axiom(world, "D1 ⊓ P1 ⊑ Told")));
    Countermodel model;
    bool found;
    REQUIRE_OK(countermodel_find(&world->arena, reasoner, &world->task,
                                 world_axiom(world, "D11 ⊑ Told"), &model, &found));
    ck_assert(found && model.standing == MODEL_CHECKED);
    reasoner_close(reasoner);
    world_close(world);
}
END_TEST

START_TEST(many_guess_an_edge_to_one_nominal_without_waking_each_other) {
    World *world = world_open("W ⊑ ∃r.{o, p}\nRed ≡ ∃r.{o}\n∃r⁻.⊤ ⊑ Used\n");
    const Realization *realization;
    Reasoner *reasoner;
    for (uint32_t i = 0; i < 1000; i++) {
        char phrase[16];
        snprintf(phrase, sizeof phrase, "W(w%u)", i);
        add(world, phrase);
    }
    REQUIRE_OK(reasoner_open(world->kb, &reasoner));
    task_narrow(&world->task, 500000);
    REQUIRE_OK(reasoner_realize(reasoner, &world->task, &realization));
    ck_assert(realization->hierarchy.complete);
    task_widen(&world->task, 0);
    add(world, "(¬Used)(p)");
    ck_assert(follows(world, reasoner, world_axiom(world, "Used(o)")));
    add(world, "(∀r⁻.Seen)(o)");
    ck_assert(follows(world, reasoner, world_axiom(world, "Seen(w7)")));
    reasoner_close(reasoner);
    world_close(world);
}
END_TEST

// Each is asked of a model in which the edges are guesses.
START_TEST(a_nominal_wakes_those_that_guess_an_edge_when_it_changes) {
    World *world = world_open("W ⊑ ∃r.{o, p}\n∃r⁻.⊤ ⊑ Used\nW(a)\nW(b)\nW(c)\n");
    const char *const questions[] = {"(∃s.Used ⊔ ¬∃s.{o} ⊔ ¬∃s.{p})(d)",
                                     "(∃s.∃r⁻.{a} ⊔ ¬∃s.{o} ⊔ ¬∃s.{p})(d)",
                                     "(∃s.∃r⁻.W ⊔ ¬∃s.{o} ⊔ ¬∃s.{p})(d)"};
    Reasoner *reasoner;
    REQUIRE_OK(reasoner_open(world->kb, &reasoner));
    ck_assert(!follows(world, reasoner, world_axiom(world, "Used(o)")));
    for (size_t i = 0; i < COUNT_OF(questions); i++)
        ck_assert(follows(world, reasoner, world_axiom(world, questions[i])));
    reasoner_close(reasoner);
    world_close(world);
}
END_TEST

enum { CLASSES = 14 };

// Existentials lead to later classes only, so that the models are finite and can be checked.
static World *generate_anatomy(Random *random) {
    static const char *const roles[] = {"p", "d", "d", "f", "d⁻"};
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer text = buffer_new(&arena);
    buffer_printf(&text, "d ∘ p ⊑ d\np ∘ d ⊑ d\nd ∘ d ⊑ d\nf ⊑ p\nD0 ⊓ D1 ⊓ D2 ⊑ ⊥\n");
    for (uint32_t i = 0; i + 1 < CLASSES; i++) {
        for (uint32_t j = 0; j < 2; j++)
            buffer_printf(&text, "C%u ⊑ ∃%s.C%u\n", i, roles[random_below(random, COUNT_OF(roles))],
                          i + 1 + random_below(random, MIN_OF(4, CLASSES - 1 - i)));
        buffer_printf(&text, "C%u ⊓ ∃d⁻.C%u ⊑ D%u\n", CLASSES - 1 - random_below(random, 3), i, i);
        buffer_printf(&text, "∃d.D%u ⊑ E%u\n", i, random_below(random, 4));
        if (random_below(random, 4) == 0)
            buffer_printf(&text, "C%u ⊑ C%u ⊔ ≤1 f.⊤\n", i, i + 1);
    }
    World *world = world_open(text.bytes);
    arena_free(&arena);
    return world;
}

// One reasoner answers all questions, and so has wide types by the end. A fresh one has few.
START_TEST(wide_types_make_true_models_and_no_false_lemmas) {
    uint32_t proved = 0, refuted = 0;
    for (uint32_t seed = 0; seed < test_rounds(6); seed++) {
        Random random = {seed + 1};
        World *world = generate_anatomy(&random);
        Reasoner *reasoner, *fresh;
        REQUIRE_OK(reasoner_open(world->kb, &reasoner));
        for (uint32_t i = 0; i < 2 * CLASSES; i++) {
            char phrase[32];
            Countermodel model;
            bool found;
            snprintf(phrase, sizeof phrase, "C%u ⊑ E%u", i / 2, random_below(&random, 4));
            const Expr axiom = world_axiom(world, phrase);
            const bool holds = follows(world, reasoner, axiom);
            REQUIRE_OK(reasoner_open(world->kb, &fresh));
            REQUIRE(holds == follows(world, fresh, axiom), "seed %u, %s", seed, phrase);
            reasoner_close(fresh);
            proved += holds;
            if (holds || i < CLASSES)
                continue;
            REQUIRE_OK(
                countermodel_find(&world->arena, reasoner, &world->task, axiom, &model, &found));
            REQUIRE(found && model.standing == MODEL_CHECKED, "seed %u, %s", seed, phrase);
            refuted++;
        }
        reasoner_close(reasoner);
        world_close(world);
    }
    ck_assert_uint_gt(proved, 10);
    ck_assert_uint_gt(refuted, 10);
}
END_TEST

SUITE(auto_sharing, a_billion_paths_need_few_types, types_are_forgotten_when_memory_runs_short,
      many_guess_an_edge_to_one_nominal_without_waking_each_other,
      a_nominal_wakes_those_that_guess_an_edge_when_it_changes,
      wide_types_make_true_models_and_no_false_lemmas)
