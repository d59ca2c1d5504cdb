// The auto engine on generated knowledge bases. A model is checked by the semantics, a refutation
// by superposition, and whatever reuses state against a solver that has none.
#include "tests/auto/trial.h"

enum { SUPERPOSITION_TICKS = 30000 };

static void require_no_model(const Trial *trial, const Theory *theory) {
    Task *task = &trial->world->task;
    RunState end;
    AxiomId culprit;
    const uint64_t outer = task_narrow(task, SUPERPOSITION_TICKS);
    const Status status = calculus_decide(engine_at(ENGINE_SUPERPOSITION)->calculus, theory,
                                          &(EngineOptions){0}, task, &end, &culprit);
    task_widen(task, outer);
    REQUIRE(status == STATUS_OK ? end.verdict == VERDICT_UNSATISFIABLE
                                : !has_small_model(theory, 2),
            "wrongly refuted:\n%s", world_dump(trial->world));
}

static bool checked_model_exists(const Trial *trial, const Theory *extra) {
    World *world = trial->world;
    const Theory all = trial_joined(trial, extra);
    AutoModel model;
    bool satisfiable;
    REQUIRE_OK(
        auto_find_model(trial->solver, extra, &world->task, &world->arena, &satisfiable, &model));
    if (satisfiable)
        require_unravels_to_model(world, &all, &model);
    return satisfiable;
}

// Axioms are added until the first refutation, where the answers on both sides are hardest.
START_TEST(agrees_with_the_semantics_and_superposition) {
    uint32_t refuted = 0;
    for (uint32_t seed = 0; seed < test_rounds(150); seed++) {
        Shape shape;
        Trial trial = trial_open(trial_generate(seed, &shape));
        World *world = trial.world;
        const Theory none = trial_theory(&trial, NULL, 0);
        Random random = {seed + 1};
        for (uint32_t added = 0; added < 12; added++) {
            if (!checked_model_exists(&trial, &none)) {
                require_no_model(&trial, &trial.theory);
                refuted++;
                break;
            }
            REQUIRE_OK(kb_add(world->kb, &world->task, generate_axiom(world, &random, &shape),
                              (Source){0}));
            trial_reload(&trial);
        }
        trial_close(&trial);
    }
    ck_assert_uint_gt(refuted, test_rounds(150) / 4);
}
END_TEST

static Individual some_individual(World *world, Random *random, const Shape *shape) {
    const char name[] = {(char)('a' + random_below(random, shape->individuals + 1)), '\0'};
    return world_name(world, OP_INDIVIDUAL, name);
}

static Role some_role(World *world, Random *random, const Shape *shape) {
    const char name[] = {(char)('r' + random_below(random, shape->roles)), '\0'};
    return world_name(world, OP_ROLE, name) + random_below(random, 2);
}

static Concept some_role_conjunction(World *world, Random *random, const Shape *shape, Op op) {
    const Role first = some_role(world, random, shape), second = some_role(world, random, shape);
    const Concept filler = generate_concept(world, random, shape, 1);
    Expr both, restriction;
    REQUIRE_OK(MAKE(world->store, OP_ROLE_AND, &both, first, second));
    REQUIRE_OK(MAKE(world->store, op, &restriction, both, filler));
    return restriction;
}

static Statement some_statement(World *world, Random *random, const Shape *shape) {
    const Individual a = some_individual(world, random, shape);
    const Individual b = some_individual(world, random, shape);
    const Concept concept = random_below(random, 8)
                                ? generate_concept(world, random, shape, 2)
                                : some_role_conjunction(world, random, shape, OP_ALL);
    switch (random_below(random, 10)) {
    case 0:
        return (Statement){
            .kind = STATEMENT_SUBCLASS, generate_concept(world, random, shape, 1), concept};
    case 1:
        return (Statement){.kind = STATEMENT_SAME, a, b};
    case 2:
        return (Statement){.kind = STATEMENT_DIFFERENT, a, b};
    case 3:
    case 4:
        return (Statement){.kind = STATEMENT_RELATED, some_role(world, random, shape), a, b};
    default:
        return (Statement){.kind = STATEMENT_INSTANCE, concept, a};
    }
}

START_TEST(questions_leave_no_trace) {
    for (uint32_t seed = 0; seed < test_rounds(100); seed++) {
        Shape shape;
        Trial trial = trial_open(trial_generate(seed, &shape));
        Random random = {seed + 1};
        for (uint32_t question = 0; question < 12 && trial_satisfiable(&trial, NULL); question++) {
            Statement statements[3];
            const Theory extra = trial_theory(&trial, statements, 1 + question % 3);
            for (uint32_t i = 0; i < extra.count; i++)
                statements[i] = some_statement(trial.world, &random, &shape);
            const bool satisfiable = question % 4 ? trial_satisfiable(&trial, &extra)
                                                  : checked_model_exists(&trial, &extra);
            REQUIRE(satisfiable == trial_satisfiable_afresh(&trial, &extra),
                    "seed %u, question %u:\n%s", seed, question, world_dump(trial.world));
        }
        trial_close(&trial);
    }
}
END_TEST

static bool follows_afresh(const Trial *trial, Concept given, Concept wanted, Individual of) {
    const Statement denial[] = {trial_instance(trial, given, false, of),
                                trial_instance(trial, wanted, true, of)};
    const Theory extra = trial_theory(trial, denial, 2);
    return !trial_satisfiable_afresh(trial, &extra);
}

static void require_right_hierarchy(const Trial *trial, uint32_t seed) {
    const Individual anyone = world_name(trial->world, OP_INDIVIDUAL, "anyone");
    const Exprs *classes = &trial->signature.classes;
    const Links links = trial_classify(trial);
    for (uint32_t i = 0; i <= classes->count; i++)
        for (uint32_t j = 0; j <= classes->count; j++) {
            const Concept sub = i < classes->count ? classes->at[i] : EXPR_TOP;
            const Concept super = j < classes->count ? classes->at[j] : EXPR_BOTTOM;
            REQUIRE(trial_links_reach(trial, &links, sub, super) ==
                        follows_afresh(trial, sub, super, anyone),
                    "seed %u, classes %u and %u:\n%s", seed, i, j, world_dump(trial->world));
        }
}

static void require_right_types(const Trial *trial, uint32_t seed) {
    World *world = trial->world;
    const Signature *signature = &trial->signature;
    Links links = {0};
    REQUIRE_OK(auto_solver.realize(trial->solver, ids_span(&signature->classes),
                                   ids_span(&signature->individuals), &world->task, &world->arena,
                                   &links));
    VEC_EACH (const Individual, individual, &signature->individuals)
        VEC_EACH (const Concept, class, &signature->classes) {
            bool listed = false;
            VEC_EACH (const Link, link, &links)
                listed |= link->from == *individual && link->to == *class;
            REQUIRE(listed == follows_afresh(trial, EXPR_TOP, *class, *individual), "seed %u:\n%s",
                    seed, world_dump(world));
        }
}

static void require_right_instances(const Trial *trial, Concept concept, uint32_t seed) {
    World *world = trial->world;
    Exprs found = {0};
    REQUIRE_OK(auto_solver.instances(trial->solver, concept,
                                     ids_span(&trial->signature.individuals), &world->task,
                                     &world->arena, &found));
    VEC_EACH (const Individual, individual, &trial->signature.individuals)
        REQUIRE(ids_contain(found.at, found.count, *individual) ==
                    follows_afresh(trial, EXPR_TOP, concept, *individual),
                "seed %u:\n%s", seed, world_dump(world));
}

START_TEST(types_and_instances_are_those_that_follow) {
    for (uint32_t seed = 0; seed < test_rounds(100); seed++) {
        Shape shape;
        Trial trial = trial_open(trial_generate(seed, &shape));
        Random random = {seed + 1};
        if (trial_satisfiable(&trial, NULL)) {
            require_right_types(&trial, seed);
            require_right_instances(&trial, generate_concept(trial.world, &random, &shape, 2),
                                    seed);
            require_right_instances(
                &trial, some_role_conjunction(trial.world, &random, &shape, OP_SOME), seed);
        }
        trial_close(&trial);
    }
}
END_TEST

// Many classes and few axioms leave parts of the hierarchy that an edit does not reach.
START_TEST(incremental_equals_from_scratch) {
    const Shape sparse = {
        .classes = 8, .roles = 3, .individuals = 2, .axioms = 10, .depth = 1, .largest_number = 2};
    for (uint32_t seed = 0; seed < test_rounds(24); seed++) {
        Shape shape = sparse;
        Trial trial =
            trial_open(seed % 2 ? world_generate(seed, &shape) : trial_generate(seed / 2, &shape));
        Kb *kb = trial.world->kb;
        Random random = {seed + 1};
        for (uint32_t edit = 0; edit < 10; edit++) {
            const bool asks = random_below(&random, 4) > 0;
            const bool consistent = !asks || trial_satisfiable(&trial, NULL);
            if (asks && consistent) {
                require_right_hierarchy(&trial, seed);
                require_right_types(&trial, seed);
            }
            const AxiomId axiom = random_below(&random, kb->axioms.count);
            if (!consistent || random_below(&random, 3))
                kb_set_live(kb, axiom, kb_find(kb, kb_expr(kb, axiom)) == AXIOM_NONE);
            else
                REQUIRE_OK(kb_add(kb, &trial.world->task,
                                  generate_axiom(trial.world, &random, &shape), (Source){0}));
            trial_reload(&trial);
        }
        trial_close(&trial);
    }
}
END_TEST

// Individuals with many choices and few places to go, so that guesses and merges abound.
static World *generate_crowd(Random *random, Shape *shape) {
    *shape = (Shape){.classes = 4, .roles = 2, .axioms = 2, .depth = 1, .largest_number = 2};
    World *world = world_generate(random->state, shape);
    shape->individuals = 8;
    for (uint32_t i = 0; i < 18; i++) {
        const Individual a = some_individual(world, random, shape);
        const Individual b = some_individual(world, random, shape);
        const Role role = some_role(world, random, shape);
        const Concept first = generate_concept(world, random, shape, 1);
        const Concept second = generate_concept(world, random, shape, 1);
        Expr either, axiom;
        REQUIRE_OK(MAKE(world->store, OP_OR, &either, first, second));
        REQUIRE_OK(i < 11   ? MAKE(world->store, OP_ROLE_ASSERTION, &axiom, role, a, b)
                   : i < 15 ? MAKE(world->store, OP_CLASS_ASSERTION, &axiom, either, a)
                            : MAKE(world->store, OP_SUBCLASS, &axiom, EXPR_TOP, either));
        REQUIRE_OK(kb_add(world->kb, &world->task, axiom, (Source){0}));
    }
    return world;
}

START_TEST(sleeping_individuals_stay_right) {
    for (uint32_t seed = 0; seed < test_rounds(40); seed++) {
        Random random = {hash_mix(2, seed)};
        Shape shape;
        Trial trial = trial_open(generate_crowd(&random, &shape));
        for (uint32_t round = 0; round < 3 && trial_satisfiable(&trial, NULL); round++) {
            require_right_types(&trial, seed);
            for (uint32_t question = 0; question < 6; question++) {
                const Statement statement = some_statement(trial.world, &random, &shape);
                const Theory extra = trial_theory(&trial, &statement, 1);
                REQUIRE(trial_satisfiable(&trial, &extra) == checked_model_exists(&trial, &extra),
                        "seed %u:\n%s", seed, world_dump(trial.world));
            }
            REQUIRE_OK(kb_add(trial.world->kb, &trial.world->task,
                              generate_axiom(trial.world, &random, &shape), (Source){0}));
            trial_reload(&trial);
        }
        trial_close(&trial);
    }
}
END_TEST

SUITE(auto_properties, agrees_with_the_semantics_and_superposition, questions_leave_no_trace,
      types_and_instances_are_those_that_follow, incremental_equals_from_scratch,
      sleeping_individuals_stay_right)
