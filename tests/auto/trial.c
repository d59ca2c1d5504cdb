#include "tests/auto/trial.h"

Trial trial_open(World *world) {
    Trial trial = {.world = world};
    REQUIRE_OK(auto_solver.open(world->store, &(EngineOptions){0}, &world->task, &trial.solver));
    trial_reload(&trial);
    return trial;
}

void trial_reload(Trial *trial) {
    World *world = trial->world;
    trial->theory = world_translate(world).theory;
    REQUIRE_OK(kb_signature(&world->arena, world->kb, &world->task, &trial->signature));
    REQUIRE_OK(auto_solver.load(trial->solver, &trial->theory, &world->task));
}

void trial_close(Trial *trial) {
    auto_solver.close(trial->solver);
    world_close(trial->world);
}

World *trial_generate(uint64_t seed, Shape *shape) {
    static const Shape shapes[] = {
        {.classes = 4, .roles = 2, .individuals = 2, .axioms = 9, .depth = 2, .largest_number = 2},
        {.classes = 3, .roles = 1, .individuals = 1, .axioms = 7, .depth = 2, .largest_number = 3},
        {.classes = 5, .roles = 3, .individuals = 4, .axioms = 18, .depth = 1, .largest_number = 1},
        {.classes = 3, .roles = 2, .individuals = 6, .axioms = 20, .depth = 1, .largest_number = 2},
        {.classes = 4, .roles = 2, .individuals = 2, .axioms = 12, .depth = 3},
        {.classes = 4,
         .roles = 2,
         .individuals = 3,
         .axioms = 12,
         .depth = 2,
         .largest_number = 2,
         .no_transitivity = true},
    };
    *shape = shapes[seed % COUNT_OF(shapes)];
    return world_generate(seed, shape);
}

Theory trial_theory(const Trial *trial, const Statement *statements, uint32_t count) {
    return (Theory){trial->world->store, statements, count};
}

Theory trial_joined(const Trial *trial, const Theory *extra) {
    Statements all = {0};
    REQUIRE_OK(statements_append(&trial->world->arena, &all, &trial->theory));
    REQUIRE_OK(statements_append(&trial->world->arena, &all, extra));
    return theory_of(trial->world->store, &all);
}

Statement trial_instance(const Trial *trial, Concept concept, bool negated, Individual individual) {
    if (negated)
        REQUIRE_OK(concept_not(trial->world->store, concept, &concept));
    return (Statement){STATEMENT_INSTANCE, concept, individual, EXPR_NONE, AXIOM_NONE};
}

bool trial_satisfiable(const Trial *trial, const Theory *extra) {
    const Theory none = trial_theory(trial, NULL, 0);
    bool satisfiable;
    REQUIRE_OK(auto_solver.satisfiable(trial->solver, extra ? extra : &none, &trial->world->task,
                                       &satisfiable));
    return satisfiable;
}

bool trial_satisfiable_afresh(const Trial *trial, const Theory *extra) {
    const Theory all = trial_joined(trial, extra);
    bool satisfiable;
    REQUIRE_OK(
        solver_decide(&auto_solver, &all, &(EngineOptions){0}, &trial->world->task, &satisfiable));
    return satisfiable;
}

Links trial_classify(const Trial *trial) {
    Links links = {0};
    REQUIRE_OK(auto_solver.classify(trial->solver, ids_span(&trial->signature.classes),
                                    &trial->world->task, &trial->world->arena, &links));
    return links;
}

bool trial_links_reach(const Trial *trial, const Links *links, Concept sub, Concept super) {
    Arena *arena = &trial->world->arena;
    Exprs reached = {0};
    REQUIRE_OK(ids_append(arena, &reached, (const Expr[]){sub, EXPR_TOP}, 2));
    for (uint32_t i = 0; i < reached.count; i++)
        VEC_EACH (const Link, link, links)
            if (link->from == reached.at[i] && !ids_contain(reached.at, reached.count, link->to))
                REQUIRE_OK(VEC_PUSH(arena, &reached, link->to));
    const bool reaches = ids_contain(reached.at, reached.count, super) ||
                         ids_contain(reached.at, reached.count, EXPR_BOTTOM);
    VEC_RELEASE(arena, &reached);
    return reaches;
}
