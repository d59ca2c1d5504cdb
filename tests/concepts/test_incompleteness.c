// The example `parity` is inconsistent, and the published rules cannot show it.
//
// Its bool concepts leave four kinds of individual, so a filler is one of sixteen sets of kinds.
// The tables below call some restrictions true. The input is true, ≥n r.⊥ is false, and Rules 3
// and 4 lead from true premises to a true conclusion. The other rules keep the meaning of each
// filler. So no derivation reaches ⊥.
#include "core/engines/concepts/concepts.h"
#include "repl/session.h"
#include "tests/support/support.h"

enum { ONLY_A = 1, BOTH = 2, ONLY_B = 4, BOTH_AND_D = 8, SETS = 16, UNBOUNDED = 99 };
enum {
    A = ONLY_A | BOTH | BOTH_AND_D,
    B = ONLY_B | BOTH | BOTH_AND_D,
    C = ONLY_A | ONLY_B,
    D = C | BOTH_AND_D,
};

// ≥k r.X is true for k up to least[X], and ≤n r.X for n from most[X].
static const int least[SETS] = {0, 2, 1, 4, 2, 5, 4, 5, 0, 2, 1, 4, 2, 5, 4, 5};
static const int most[SETS] = {0, 3, 2, 4, 3, 5, 4, UNBOUNDED, 0, 3, 2, 4, 3, 5, 4, UNBOUNDED};

START_TEST(the_published_rules_cannot_refute_it) {
    ck_assert(least[A] >= 4 && most[A] <= 4 && least[B] >= 4 && most[B] <= 4);
    ck_assert(least[C] >= 5 && most[D] <= 5 && least[0] == 0);
    for (int counted = 0; counted < SETS; counted++)
        for (int required = 0; required < SETS; required++)
            for (int n = most[counted]; n <= 5; n++)
                for (int k = 1; k <= least[required]; k++) {
                    const int outside = least[required & ~counted];
                    REQUIRE(n < k ? outside >= k - n
                                  : outside >= 1 || most[counted & ~required] <= n - k,
                            "not closed for ≤%d %d and ≥%d %d", n, counted, k, required);
                }
}
END_TEST

START_TEST(rule_4_plus_does) {
    Console *console = console_open(false);
    console_run(console, "example parity");
    ASSERT_CONTAINS(console_run(console, "consistent"), "inconsistent");
    console_run(console, "set engine concepts");
    ASSERT_CONTAINS(console_run(console, "run until extension"), "no verdict yet");
    ASSERT_CONTAINS(console_run(console, "run"), "inconsistent");
    ck_assert_uint_gt(
        ((const ConceptsRun *)console_session(console)->walk->run)->counters.rule_4_plus, 0);
    console_close(console);
}
END_TEST

SUITE(concepts_incompleteness, the_published_rules_cannot_refute_it, rule_4_plus_does)
