// Axioms with every constructor of OWL 2, and with names that look like keywords or need escapes.
#ifndef DLREPL_TEST_AWKWARD_H
#define DLREPL_TEST_AWKWARD_H

#include "tests/support/support.h"

typedef struct Generator {
    World *world;
    Random random;
    bool proper; // only what OWL allows: IRIs, no punning, no short lists
    uint32_t first_name, first_namespace, namespace_count;
} Generator;

Generator any_world(uint64_t seed, bool proper);
// Perhaps with annotations.
Expr any_axiom(Generator *generator);
// Each live copy in `part`, but for bare declarations, is in `whole`, in some order of operands.
void require_included(World *world, const Kb *part, const Kb *whole, const char *document);

#endif
