#include <stdlib.h>

#include "tests/support/files.h"
#include "tests/support/support.h"

// Only a guard against a test that hangs.
enum { TIMEOUT_SECONDS = 600 };

enum { SAMPLE_STRIDE = 8 };

static bool in_quick_run;

static bool starts_with(const char *name, const char *start) {
    return strncmp(name, start, strlen(start)) == 0;
}

static void begin_quick_test(void) {
    in_quick_run = true;
    isolate_test();
}

static void begin_judged_test(void) {
    in_quick_run = false;
    isolate_test();
}

bool test_takes(size_t point) {
    assert(starts_with(tcase_name(), "sampled_"));
    return (point % SAMPLE_STRIDE == 0) == in_quick_run;
}

static TCase *add_cases(Suite *suite, const char *tag, SFun begin) {
    TCase *cases = tcase_create(tag);
    tcase_set_tags(cases, tag);
    tcase_set_timeout(cases, (double)TIMEOUT_SECONDS * test_rounds(1));
    tcase_add_checked_fixture(cases, begin, remove_test_files);
    suite_add_tcase(suite, cases);
    return cases;
}

// With DLREPL_TEST_PART, a suite is one of eight jobs that share its tests.
static bool is_in_this_part(size_t position) {
    const char *part = getenv("DLREPL_TEST_PART");
    return !part || !*part || position % 8 == strtoul(part, NULL, 10);
}

// The start of a test's name tells in which of the two runs it takes part.
Suite *suite_of(const char *name, const TTest *const *tests, size_t count) {
    Suite *suite = suite_create(name);
    TCase *quick = add_cases(suite, "quick", begin_quick_test);
    TCase *judged = add_cases(suite, "judged", begin_judged_test);
    for (size_t i = 0; i < count; i++) {
        const char *test = tests[i]->name;
        const bool only_judged = starts_with(test, "judged_") || starts_with(test, "slow_");
        if (is_in_this_part(i) && !only_judged)
            tcase_add_test(quick, tests[i]);
        if (is_in_this_part(i) && (only_judged || starts_with(test, "sampled_")))
            tcase_add_test(judged, tests[i]);
    }
    return suite;
}

// Check logs the place of each assertion that holds, and reads the log in quadratic time. A failure
// or a crash names its own place, so the linker sends those entries here instead.
void forget_place(const char *file, int line) __asm__("__wrap__mark_point");

void forget_place(const char *file, int line) {
    (void)file, (void)line;
}

void require_ok(Status status, const char *call, const char *file, int line) {
    REQUIRE(status == STATUS_OK, "%s:%d: %s: %s", file, line, call, status_text(status));
}

void assert_contains(const char *text, const char *part, bool wanted, const char *file, int line) {
    ck_assert_msg((strstr(text, part) != NULL) == wanted, "%s:%d: \"%s\" is %s:\n%.6000s", file,
                  line, part, wanted ? "missing from" : "not wanted in", text);
}

uint32_t random_below(Random *random, uint32_t bound) {
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)((hash_mix(0, random->state) >> 16) % bound);
}

uint32_t test_rounds(uint32_t quick) {
    const char *scale = getenv("DLREPL_TEST_SCALE");
    return scale ? quick * (uint32_t)strtoul(scale, NULL, 10) : quick;
}
