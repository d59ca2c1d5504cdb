// What the suites of the auto engine share.
#ifndef DLREPL_TEST_TRIAL_H
#define DLREPL_TEST_TRIAL_H

#include "core/engines/auto/auto.h"
#include "tests/support/support.h"

// A world with an auto solver that has its theory loaded.
typedef struct Trial {
    World *world;
    Theory theory;
    Signature signature;
    void *solver;
} Trial;

// Takes over the world.
Trial trial_open(World *world);
// After the knowledge base has changed.
void trial_reload(Trial *trial);
void trial_close(Trial *trial);

// A generated world; the seed picks one of several shapes too.
World *trial_generate(uint64_t seed, Shape *shape);
Theory trial_theory(const Trial *trial, const Statement *statements, uint32_t count);
Theory trial_joined(const Trial *trial, const Theory *extra);
Statement trial_instance(const Trial *trial, Concept concept, bool negated, Individual individual);

bool trial_satisfiable(const Trial *trial, const Theory *extra);
// By a solver that has seen nothing else, with `extra` as part of its theory.
bool trial_satisfiable_afresh(const Trial *trial, const Theory *extra);
// Whether the links that `classify` yields lead from `sub` to `super`.
bool trial_links_reach(const Trial *trial, const Links *links, Concept sub, Concept super);
Links trial_classify(const Trial *trial);

// Unravels the first elements of the model, and fails if that makes a statement false.
void require_unravels_to_model(World *world, const Theory *theory, const AutoModel *model);

#endif
