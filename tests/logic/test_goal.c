// Normal forms, denials and modules, held against the search for small models.
#include "tests/support/support.h"

static const Shape shape = {
    .classes = 3, .roles = 2, .individuals = 2, .axioms = 6, .depth = 2, .largest_number = 2};

static bool satisfiable_with(World *world, const Theory *theory, const Statements *extra) {
    Statements all = {0};
    const Theory more = theory_of(world->store, extra);
    REQUIRE_OK(statements_append(&world->arena, &all, theory));
    REQUIRE_OK(statements_append(&world->arena, &all, &more));
    const Theory whole = theory_of(world->store, &all);
    return has_small_model(&whole, 2);
}

START_TEST(nnf_is_equivalent) {
    for (uint32_t seed = 0; seed < test_rounds(300); seed++) {
        World *world = world_open("");
        Random random = {seed};
        Nnf nnf = {.arena = &world->arena, .store = world->store, .task = &world->task};
        Concept concept = generate_concept(world, &random, &shape, 3), normal, opposite;
        REQUIRE_OK(nnf_of(&nnf, concept, &normal));
        REQUIRE_OK(nnf_of_negation(&nnf, concept, &opposite));
        Concept negation, first, second, differ;
        REQUIRE_OK(concept_not(world->store, concept, &negation));
        REQUIRE_OK(MAKE(world->store, OP_AND, &first, concept, opposite));
        REQUIRE_OK(MAKE(world->store, OP_AND, &second, negation, normal));
        REQUIRE_OK(MAKE(world->store, OP_OR, &differ, first, second));
        const Statement witness = {STATEMENT_INSTANCE, differ,
                                   world_name(world, OP_INDIVIDUAL, "a"), EXPR_NONE, AXIOM_NONE};
        REQUIRE(!has_small_model(&(Theory){world->store, &witness, 1}, 2), "seed %u", seed);
        world_close(world);
    }
}
END_TEST

START_TEST(an_axiom_contradicts_each_of_its_denials) {
    for (uint32_t seed = 0; seed < test_rounds(100); seed++) {
        World *world = world_generate(seed, &shape);
        const Translation translation = world_translate(world);
        for (AxiomId axiom = 0; axiom < world->kb->axioms.count; axiom++) {
            Goal goal;
            REQUIRE_OK(goal_of(&world->arena, &translation, &world->task, kb_expr(world->kb, axiom),
                               &goal));
            const Theory own = translation_of_axiom(&translation, axiom);
            REQUIRE(goal.exact, "seed %u", seed);
            VEC_EACH (const Denial, denial, &goal.denials)
                REQUIRE(!satisfiable_with(world, &own, &denial->statements), "axiom %u of\n%s",
                        axiom, world_dump(world));
        }
        world_close(world);
    }
}
END_TEST

START_TEST(a_module_answers_as_the_whole_does) {
    uint32_t smaller = 0;
    for (uint32_t seed = 0; seed < test_rounds(400); seed++) {
        World *world = world_generate(seed, &shape);
        Random random = {seed};
        const Expr question = generate_axiom(world, &random, &shape);
        const Translation translation = world_translate(world);
        Ids axioms = {0}, module = {0};
        ModuleIndex index = {.kb = world->kb};
        Statements statements = {0};
        Goal goal;
        REQUIRE_OK(kb_logical_axioms(&world->arena, world->kb, &axioms));
        REQUIRE_OK(module_index_update(&world->arena, &world->task, ids_span(&axioms), &index));
        REQUIRE_OK(
            module_star(&world->arena, &index, &world->task, (IdSpan){&question, 1}, &module));
        REQUIRE_OK(translation_select(&world->arena, &translation, ids_span(&module), &statements));
        REQUIRE_OK(goal_of(&world->arena, &translation, &world->task, question, &goal));
        const Theory part = theory_of(world->store, &statements);
        smaller += module.count < axioms.count;
        VEC_EACH (const Denial, denial, &goal.denials)
            REQUIRE(satisfiable_with(world, &part, &denial->statements) ==
                        satisfiable_with(world, &translation.theory, &denial->statements),
                    "seed %u:\n%s", seed, world_dump(world));
        world_close(world);
    }
    ck_assert_uint_gt(smaller, 100);
}
END_TEST

SUITE(logic_goal, nnf_is_equivalent, an_axiom_contradicts_each_of_its_denials,
      a_module_answers_as_the_whole_does)
