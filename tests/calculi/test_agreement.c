// Looks for a knowledge base on which two engines disagree, or one denies a small model.
#include <stdio.h>

#include "tests/support/support.h"

enum { TICKS = 60000, DOCUMENT_BYTES = 1024 };

typedef struct Tally {
    uint32_t worlds, unsatisfiable;
    uint32_t decided[ENGINE_COUNT];
} Tally;

// VERDICT_OPEN if the engine refuses the theory or does not finish.
static Verdict ask(EngineKind kind, World *world, const Theory *theory,
                   const EngineOptions *options) {
    const Engine *engine = engine_at(kind);
    RunState end = {0};
    AxiomId culprit;
    bool satisfiable = false;
    const uint64_t outer = task_narrow(&world->task, TICKS);
    const Status status =
        engine->solver
            ? solver_decide(engine->solver, theory, options, &world->task, &satisfiable)
            : calculus_decide(engine->calculus, theory, options, &world->task, &end, &culprit);
    task_widen(&world->task, outer);
    REQUIRE(status == STATUS_OK || status == STATUS_UNSUPPORTED || status_is_limit(status),
            "%s: %s\n%s", engine->name, world->task.error.message, world_dump(world));
    if (status != STATUS_OK)
        return VERDICT_OPEN;
    return !engine->solver ? end.verdict
           : satisfiable   ? VERDICT_SATISFIABLE
                           : VERDICT_UNSATISFIABLE;
}

static void compare_on(World *world, uint32_t seed, Tally *tally) {
    const Theory theory = world_translate(world).theory;
    const EngineOptions options = {.transformation = seed % 3, .transitivity = seed / 3 % 4 == 0};
    Verdict agreed = VERDICT_OPEN;
    for (EngineKind kind = 0; kind < ENGINE_COUNT; kind++) {
        const Verdict verdict = ask(kind, world, &theory, &options);
        if (verdict == VERDICT_OPEN)
            continue;
        REQUIRE(agreed == VERDICT_OPEN || agreed == verdict, "%s disagrees on seed %u:\n%s",
                engine_at(kind)->name, seed, world_dump(world));
        agreed = verdict;
        tally->decided[kind]++;
    }
    REQUIRE(agreed != VERDICT_UNSATISFIABLE || !has_small_model(&theory, 1 + (seed % 8 == 0)),
            "a model is denied on seed %u:\n%s", seed, world_dump(world));
    tally->worlds++;
    tally->unsatisfiable += agreed == VERDICT_UNSATISFIABLE;
    world_close(world);
}

// Both verdicts must be common, and the engine must have reached most of them.
static void check_tally(const Tally *tally, EngineKind engine) {
    ck_assert_uint_gt(tally->unsatisfiable, tally->worlds / 20);
    ck_assert_uint_lt(tally->unsatisfiable, tally->worlds - tally->worlds / 20);
    ck_assert_uint_gt(tally->decided[engine], tally->worlds / 2);
}

static void compare_on_shape(const Shape *shape, uint32_t rounds, EngineKind engine) {
    Tally tally = {0};
    for (uint32_t seed = 0; seed < test_rounds(rounds); seed++)
        compare_on(world_generate(seed, shape), seed, &tally);
    check_tally(&tally, engine);
}

START_TEST(concepts_with_concept_assertions) {
    compare_on_shape(&(Shape){3, 2, 1, 7, 2, 2, .no_inverses = true, .no_role_assertions = true},
                     50, ENGINE_CONCEPTS);
}
END_TEST

START_TEST(shi_with_an_abox) {
    compare_on_shape(&(Shape){.classes = 2, .roles = 2, .individuals = 2, .axioms = 8, .depth = 1},
                     60, ENGINE_DOMINOES);
}
END_TEST

START_TEST(shiq_with_an_abox) {
    compare_on_shape(&(Shape){.classes = 2,
                              .roles = 2,
                              .individuals = 2,
                              .axioms = 7,
                              .depth = 1,
                              .largest_number = 1},
                     60, ENGINE_DOMINOES);
}
END_TEST

// Number restrictions that crowd each other, which the general generator seldom makes.
static World *crowded_world(uint32_t seed, bool with_inverses) {
    static const char *const fillers[] = {"⊤", "⊤", "A", "¬A", "B", "¬B", "(A ⊓ B)", "(¬A ⊔ B)"};
    static const char *const roles[] = {"r", "r", "s", "u", "r⁻", "s⁻"};
    static const char *const guards[] = {"⊤", "⊤", "A", "¬B"};
    Random random = {hash_mix(2, seed)};
    char document[DOCUMENT_BYTES];
    int length = snprintf(document, sizeof document, "role r, s, u\ns ⊑ r\nu%s ⊑ r\n%s",
                          with_inverses && seed % 2 ? "⁻" : "",
                          with_inverses ? "s(a, b)\nu(a, c)\nA(b)\n(¬A)(c)\n" : "");
    for (uint32_t i = 0; i < (with_inverses ? 3 : 6); i++) {
        const char *guard = guards[random_below(&random, COUNT_OF(guards))];
        const uint32_t number = 1 + random_below(&random, with_inverses ? 2 : 3);
        const char *role = roles[random_below(&random, with_inverses ? 6 : 4)];
        length += snprintf(document + length, sizeof document - (size_t)length, "%s ⊑ %s%u %s.%s\n",
                           guard, i % 2 ? "≥" : "≤", number, role,
                           fillers[random_below(&random, COUNT_OF(fillers))]);
    }
    return world_open(document);
}

START_TEST(crowded_successors) {
    Tally tally = {0};
    for (uint32_t seed = 0; seed < test_rounds(30); seed++)
        compare_on(crowded_world(seed, false), seed, &tally);
    check_tally(&tally, ENGINE_CONCEPTS);
}
END_TEST

START_TEST(crowded_neighbours) {
    Tally tally = {0};
    for (uint32_t seed = 0; seed < test_rounds(30); seed++)
        compare_on(crowded_world(seed, true), seed, &tally);
    check_tally(&tally, ENGINE_DOMINOES);
}
END_TEST

// The generator's role s may be transitive.
START_TEST(dl_safe_rules) {
    static const char *const rules[] = {
        "B(?x) :- s(?x, ?x)",           "s(?x, ?y) :- A(?x), B(?y)",
        "r(?y, ?x) :- s(?x, ?y)",       "(¬A)(?y) :- s(?x, ?y), A(?x)",
        "(∃r.A)(?x) :- (∃s.¬B)(?x)",    "(∀s.B)(?y) :- r(?x, ?y), s(?y, ?x)",
        "(¬B)(?x) :- s(?x, ?y), B(?y)", "?x ≈ ?y :- s(?x, ?y), A(?y)"};
    const Shape shape = {.classes = 2, .roles = 2, .individuals = 3, .axioms = 8, .depth = 1};
    Tally tally = {0};
    for (uint32_t seed = 0; seed < test_rounds(50); seed++) {
        World *world = world_generate(seed, &shape);
        Random random = {hash_mix(3, seed)};
        for (uint32_t line = 1; line <= 3; line++) {
            const Expr rule = world_axiom(world, rules[random_below(&random, COUNT_OF(rules))]);
            REQUIRE_OK(kb_add(world->kb, &world->task, rule, (Source){DOCUMENT_PROMPT, line}));
        }
        const Theory theory = world_translate(world).theory;
        const Verdict ours = ask(ENGINE_DOMINOES, world, &theory, &(EngineOptions){0});
        const Verdict theirs = ask(ENGINE_DATALOG, world, &theory, &(EngineOptions){0});
        REQUIRE(ours == theirs || !ours || !theirs, "seed %u:\n%s", seed, world_dump(world));
        tally.worlds++;
        tally.decided[ENGINE_DOMINOES] += ours && theirs;
        tally.unsatisfiable += ours == VERDICT_UNSATISFIABLE;
        world_close(world);
    }
    check_tally(&tally, ENGINE_DOMINOES);
}
END_TEST

// A refutation by the ABox rules must be one of the theory with all its names distinct.
START_TEST(abox_rules_are_sound) {
    const Shape shape = {2, 2, 3, 10, 1, 1, .no_inverses = true};
    uint32_t refuted = 0;
    for (uint32_t seed = 0; seed < test_rounds(200); seed++) {
        World *world = world_generate(seed, &shape);
        Theory theory = world_translate(world).theory;
        const Verdict verdict =
            ask(ENGINE_CONCEPTS, world, &theory, &(EngineOptions){.unique_names = true});
        Expr distinct;
        REQUIRE_OK(
            MAKE(world->store, OP_DIFFERENT, &distinct, world_name(world, OP_INDIVIDUAL, "a"),
                 world_name(world, OP_INDIVIDUAL, "b"), world_name(world, OP_INDIVIDUAL, "c")));
        REQUIRE_OK(kb_add(world->kb, &world->task, distinct, (Source){DOCUMENT_PROMPT, 1}));
        theory = world_translate(world).theory;
        const Verdict truth = ask(ENGINE_AUTO, world, &theory, &(EngineOptions){0});
        REQUIRE(verdict == truth || verdict == VERDICT_UNPROVEN || !verdict || !truth,
                "seed %u:\n%s", seed, world_dump(world));
        refuted += verdict == VERDICT_UNSATISFIABLE;
        world_close(world);
    }
    ck_assert_uint_gt(refuted, 20);
}
END_TEST

SUITE(calculi_agreement, concepts_with_concept_assertions, shi_with_an_abox, shiq_with_an_abox,
      crowded_successors, crowded_neighbours, dl_safe_rules, abox_rules_are_sound)
