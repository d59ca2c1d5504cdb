// Commands on the standard input, and the locale.
#include "tests/support/support.h"

static const char *piped(const char *producer, int *status) {
    return shell(status, "{ %s; } | '%s' 2>&1", producer, program_path());
}

START_TEST(a_script_is_decoded_like_a_file) {
    static const char *const producers[] = {
        "printf 'Café [= B\\rentails Café [= B\\r'",
        "printf 'Café [= B\\r\\nentails Café [= B' | iconv -f UTF-8 -t UTF-16",
        "printf 'Café [= B\\nentails Café [= B\\n' | iconv -f UTF-8 -t ISO-8859-1",
    };
    for (size_t i = 0; i < COUNT_OF(producers); i++) {
        int status;
        const char *printed = piped(producers[i], &status);
        ASSERT_CONTAINS(printed, "Café");
        ASSERT_CONTAINS(printed, "Yes");
        ck_assert_int_eq(status, 0);
    }
}

START_TEST(a_bad_byte_ends_a_script_at_its_line) {
    int status;
    const char *printed = piped("printf 'Café [= B\\n\\377\\377\\377\\377\\nB [= C\\n'", &status);
    ASSERT_CONTAINS(printed, "added 1");
    ASSERT_CONTAINS(printed, "standard input:2: the byte 0xFF");
    ck_assert_int_eq(status, 2);
}

START_TEST(each_line_is_answered_before_the_next_comes) {
    const char *printed = shell(NULL,
                                "cd '%s' && mkfifo replies && { echo 'A [= B'; read -r reply "
                                "<replies; echo \"$reply\" >heard; } | '%s' >replies; cat heard",
                                temp_path(""), program_path());
    ASSERT_CONTAINS(printed, "added 1");
}

START_TEST(labels_follow_the_locale) {
    const char *path =
        temp_file("a.dl", "A ⊑ B\nrdfs:label(A, \"dog\"@en)\nrdfs:label(A, \"Hund\"@de)\n");
    ASSERT_CONTAINS(shell(NULL, "LC_ALL= LC_MESSAGES=de_AT.UTF-8 '%s' '%s' -c axioms 2>&1",
                          program_path(), path),
                    "Hund");
    ASSERT_CONTAINS(shell(NULL, "LC_ALL=C '%s' '%s' -c axioms 2>&1", program_path(), path), "dog");
}

SUITE(repl_scripts, a_script_is_decoded_like_a_file, a_bad_byte_ends_a_script_at_its_line,
      each_line_is_answered_before_the_next_comes, labels_follow_the_locale)
