#include "tests/mend/expect.h"

#include <stdio.h>

void require_reply(bool json, const char *setup, const char *command, int status,
                   const char *const *parts) {
    Console *console = console_open(json);
    console_run(console, setup);
    const char *reply = console_run(console, command);
    REQUIRE(console_status(console) == status, "%s: status %d\n%s", command,
            console_status(console), reply);
    for (; *parts; parts++)
        assert_contains(reply, *parts + (**parts == '!'), **parts != '!', command, 0);
    console_close(console);
}

const char *with_file(const char *command, const char *name, const char *contents) {
    static char lines[16][1024];
    static size_t used;
    ck_assert_uint_lt(used, COUNT_OF(lines));
    snprintf(lines[used], sizeof lines[used], "%s %s", command, temp_file(name, contents));
    return lines[used++];
}
