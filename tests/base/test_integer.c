#include "tests/support/support.h"

enum { UNKNOWNS = 4, ROWS = 6, LARGEST = 4 };

static bool satisfies(const LinearSums *tallies, const uint32_t *values) {
    VEC_EACH (const LinearSum, tally, tallies) {
        uint32_t sum = 0;
        VEC_EACH (const uint32_t, unknown, &tally->unknowns)
            sum += values[*unknown];
        if (tally->at_most ? sum > tally->bound : sum < tally->bound)
            return false;
    }
    return true;
}

// No unknown need exceed the largest bound.
static bool solvable_by_trying(const LinearSums *tallies) {
    uint32_t values[UNKNOWNS] = {0};
    while (!satisfies(tallies, values)) {
        uint32_t digit = 0;
        for (; digit < UNKNOWNS && values[digit] == LARGEST; digit++)
            values[digit] = 0;
        if (digit == UNKNOWNS)
            return false;
        values[digit]++;
    }
    return true;
}

// Rows come in pairs over the same unknowns, as equations are what gives fractions.
START_TEST(agrees_with_trying_everything) {
    Heap heap = {0};
    Task task = {.heap = &heap};
    for (uint32_t seed = 0; seed < test_rounds(3000); seed++) {
        Random random = {hash_mix(3, seed)};
        uint32_t members[ROWS][UNKNOWNS], values[UNKNOWNS];
        LinearSum rows[2 * ROWS];
        LinearSums tallies = {.at = rows};
        for (uint32_t row = 0; row < 2 + seed % (ROWS - 1); row++) {
            LinearSum tally = {{members[row], 0}, 1 + random_below(&random, LARGEST), false};
            for (uint32_t unknown = 0; unknown < UNKNOWNS; unknown++)
                if (random_below(&random, 5) < 3)
                    members[row][tally.unknowns.count++] = unknown;
            for (int side = 0; side < 2; side++, tally.at_most = true)
                if (random_below(&random, 5))
                    rows[tallies.count++] = tally;
        }
        bool solvable;
        REQUIRE_OK(solve_integer_program(&tallies, UNKNOWNS, &task, &solvable, values));
        REQUIRE(solvable ? satisfies(&tallies, values) : !solvable_by_trying(&tallies), "seed %u",
                seed);
    }
    ck_assert_uint_eq(heap.used, 0);
}
END_TEST

SUITE(base_integer, agrees_with_trying_everything)
