// run-tests [PREFIX...]         every suite, or those whose names start so
// run-tests --quick|--judged NAME   those tests of one suite, with one line of output if they pass
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/support.h"

#define X(name) Suite *name##_suite(void);
#include "suites.inc"
#undef X

static const struct {
    const char *name;
    Suite *(*make)(void);
} suites[] = {
#define X(name) {#name, name##_suite},
#include "suites.inc"
#undef X
};

// Each piece of an arena is an allocation here. A deep stack for each, and a large quarantine, add
// half to the time. ASAN_OPTIONS overrides these.
const char *sanitizer_options(void) __asm__("__asan_default_options");

const char *sanitizer_options(void) {
    return "malloc_context_size=2:quarantine_size_mb=16";
}

static bool is_wanted(const char *name, bool one_suite, int argc, char **argv) {
    if (one_suite)
        return strcmp(name, argv[2]) == 0;
    for (int i = 1; i < argc; i++)
        if (strncmp(name, argv[i], strlen(argv[i])) == 0)
            return true;
    return argc == 1;
}

static void run_tagged(SRunner *runner, const char *name, const char *tag) {
    const double start = clock_seconds();
    srunner_run_tagged(runner, NULL, NULL, tag, NULL, CK_SILENT);
    if (srunner_ntests_failed(runner))
        srunner_print(runner, CK_NORMAL);
    else if (srunner_ntests_run(runner))
        printf("%s: %d %s, %.1f s\n", name, srunner_ntests_run(runner), tag,
               clock_seconds() - start);
}

int main(int argc, char **argv) {
    setlocale(LC_CTYPE, "C.UTF-8");
    check_set_max_msg_size(1 << 20);
    const bool one_suite =
        argc == 3 && (strcmp(argv[1], "--quick") == 0 || strcmp(argv[1], "--judged") == 0);
    SRunner *runner = srunner_create(NULL);
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(suites); i++)
        if (is_wanted(suites[i].name, one_suite, argc, argv)) {
            srunner_add_suite(runner, suites[i].make());
            found = true;
        }
    if (one_suite)
        run_tagged(runner, argv[2], argv[1] + strlen("--"));
    else
        srunner_run_all(runner, CK_ENV);
    const bool passed = found && (one_suite || srunner_ntests_run(runner) > 0) &&
                        srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
