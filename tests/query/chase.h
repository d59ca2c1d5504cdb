// An oracle for certain answers that shares no code with the product: random knowledge bases whose
// universal models are few and finite, and queries that are evaluated on them by brute force.
#ifndef DLREPL_TEST_CHASE_H
#define DLREPL_TEST_CHASE_H

#include "tests/support/support.h"

enum { CHASE_INDIVIDUALS = 3, CHASE_QUERIES = 6 };

typedef struct ChaseQuery {
    char text[2048];
    uint32_t width;
    // The row (a₁, …) is bit Σ aᵢ · CHASE_INDIVIDUALSⁱ⁻¹, where a is 0 and b is 1.
    uint32_t certain;
} ChaseQuery;

typedef struct ChaseCase {
    char document[8192];
    ChaseQuery queries[CHASE_QUERIES];
    uint32_t types[CHASE_INDIVIDUALS]; // the classes that each is certainly in; A is bit 0
} ChaseCase;

typedef enum ChaseLogic { CHASE_SHIQ, CHASE_WEAKLY_SAFE_RULES, CHASE_CHAINS } ChaseLogic;

// False if the seed's knowledge base is inconsistent or its models are too large.
bool chase_generate(uint64_t seed, ChaseLogic logic, ChaseCase *generated);
// Likewise. The first query is contained in each other one whose `certain` is not 0.
bool chase_generate_containments(uint64_t seed, ChaseCase *generated);

#endif
