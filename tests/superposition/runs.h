// Runs of the superposition calculus on a test's knowledge base.
#ifndef DLREPL_TEST_SUPERPOSITION_RUNS_H
#define DLREPL_TEST_SUPERPOSITION_RUNS_H

#include "core/engines/superposition/superposition.h"
#include "tests/support/support.h"

Saturation *saturation_of_world(World *world, const EngineOptions *options);
// Steps to the end and has a refutation checked. VERDICT_OPEN if that takes more ticks.
Verdict saturation_finish(World *world, Saturation *saturation, uint64_t ticks);
// Differs for runs whose closures or events differ.
uint64_t saturation_fingerprint(const Saturation *saturation);

#endif
