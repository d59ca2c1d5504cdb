#include <stdlib.h>

#include "tests/support/files.h"
#include "tests/support/support.h"

// Only a guard against a test that hangs.
enum { TIMEOUT_SECONDS = 600 };

static TCase *add_cases(Suite *suite, const char *tag) {
    TCase *cases = tcase_create(tag);
    tcase_set_tags(cases, tag);
    tcase_set_timeout(cases, (double)TIMEOUT_SECONDS * test_rounds(1));
    tcase_add_checked_fixture(cases, isolate_test, remove_test_files);
    suite_add_tcase(suite, cases);
    return cases;
}

// With DLREPL_TEST_PART, a suite is one of eight jobs that share its tests.
static bool is_in_this_part(size_t position) {
    const char *part = getenv("DLREPL_TEST_PART");
    return !part || !*part || position % 8 == strtoul(part, NULL, 10);
}

// A test whose name starts with judged_ needs an outside program, and gets a tag of its own.
Suite *suite_of(const char *name, const TTest *const *tests, size_t count) {
    static const char mark[] = "judged_";
    Suite *suite = suite_create(name);
    TCase *quick = add_cases(suite, "quick"), *judged = add_cases(suite, "judged");
    for (size_t i = 0; i < count; i++)
        if (is_in_this_part(i))
            tcase_add_test(strncmp(tests[i]->name, mark, strlen(mark)) ? quick : judged, tests[i]);
    return suite;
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
