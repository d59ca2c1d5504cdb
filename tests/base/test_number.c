#include <gmp.h>

#include "tests/support/support.h"

// Near powers of two, where carries and the change from one limb to two happen.
static Big random_number(Calculator *calculator, Random *random) {
    static const uint64_t exponents[] = {0, 5, 31, 62, 63, 64, 127, 128, 300};
    const Big power =
        big_power(calculator, big_of(2), exponents[random_below(random, COUNT_OF(exponents))]);
    const Big number = big_add(calculator, power, big_of((int64_t)random_below(random, 5) - 2));
    return random_below(random, 2) ? number : big_negate(number);
}

static void convert(Calculator *calculator, Big number, mpz_t converted) {
    Buffer text = buffer_new(calculator->arena);
    big_write(calculator, number, &text);
    ck_assert_int_eq(mpz_set_str(converted, text.bytes, 10), 0);
    REQUIRE(!number.limbs == (mpz_sizeinbase(converted, 2) < 64), "%s is stored wrongly",
            text.bytes);
}

START_TEST(arithmetic_agrees_with_mpz) {
    static Big (*const ours[])(Calculator *, Big, Big) = {big_add, big_subtract, big_multiply};
    static void (*const theirs[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul,
                                                                      mpz_fdiv_q, mpz_fdiv_r};
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Calculator calculator = {.arena = &arena};
    Random random = {1};
    mpz_t x, y, expected, found;
    mpz_inits(x, y, expected, found, NULL);
    for (uint32_t round = 0; round < test_rounds(2000); round++) {
        const Big a = random_number(&calculator, &random), b = random_number(&calculator, &random);
        Big results[COUNT_OF(theirs)];
        convert(&calculator, a, x);
        convert(&calculator, b, y);
        REQUIRE(big_compare(a, b) == (mpz_cmp(x, y) > 0) - (mpz_cmp(x, y) < 0), "round %u", round);
        if (big_sign(b) > 0)
            results[3] = big_divide(&calculator, a, b, &results[4]);
        for (size_t i = 0; i < (big_sign(b) > 0 ? COUNT_OF(theirs) : COUNT_OF(ours)); i++) {
            convert(&calculator, i < COUNT_OF(ours) ? ours[i](&calculator, a, b) : results[i],
                    found);
            theirs[i](expected, x, y);
            REQUIRE(mpz_cmp(expected, found) == 0, "round %u, operation %zu", round, i);
        }
    }
    ck_assert_int_eq(calculator.status, STATUS_OK);
    mpz_clears(x, y, expected, found, NULL);
    arena_free(&arena);
}
END_TEST

START_TEST(failures_are_remembered) {
    Heap heap = {.failing_allocation = 1};
    Arena arena = arena_new(&heap);
    Calculator starved = {.arena = &arena}, overgrown = {.arena = &arena};
    big_power(&starved, big_of(10), 30);
    big_power(&overgrown, big_of(10), 1000000);
    ck_assert_int_eq(starved.status, STATUS_NO_MEMORY);
    ck_assert_int_eq(overgrown.status, STATUS_GAVE_UP);
    arena_free(&arena);
}
END_TEST

// The sums of a random 0/1 matrix pin down a known solution. Its minors, scaled by the bounds,
// need over 63 bits.
START_TEST(the_integer_program_outgrows_machine_words) {
    enum { SIZE = 48 };
    Heap heap = {0};
    Random random = {7};
    uint32_t members[SIZE][SIZE], values[SIZE];
    LinearSum sums[2 * SIZE];
    bool solvable;
    for (size_t row = 0; row < SIZE; row++) {
        LinearSum sum = {.unknowns.at = members[row]};
        for (uint32_t unknown = 0; unknown < SIZE; unknown++)
            if (random_below(&random, 2)) {
                members[row][sum.unknowns.count++] = unknown;
                sum.bound += 20000 + unknown;
            }
        sums[2 * row] = sums[2 * row + 1] = sum;
        sums[2 * row].at_most = true;
    }
    REQUIRE_OK(solve_integer_program(&(LinearSums){sums, 2 * SIZE, 2 * SIZE}, SIZE,
                                     &(Task){.heap = &heap}, &solvable, values));
    ck_assert(solvable);
    for (uint32_t unknown = 0; unknown < SIZE; unknown++)
        ck_assert_uint_eq(values[unknown], 20000 + unknown);
}
END_TEST

SUITE(base_number, the_integer_program_outgrows_machine_words, arithmetic_agrees_with_mpz,
      failures_are_remembered)
