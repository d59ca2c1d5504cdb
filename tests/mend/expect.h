// A command's reply, held against the parts that it must have.
#ifndef DLREPL_TEST_MEND_EXPECT_H
#define DLREPL_TEST_MEND_EXPECT_H

#include "tests/support/support.h"

// Runs `setup`, then `command`, which must end in `status`. A part that begins with ! must not be
// in the reply.
#define REPLY(json, setup, command, status, ...) \
    require_reply(json, setup, command, status, (const char *const[]){__VA_ARGS__, NULL})

void require_reply(bool json, const char *setup, const char *command, int status,
                   const char *const *parts);
// "COMMAND PATH", for a new file with these contents; valid until the test ends.
const char *with_file(const char *command, const char *name, const char *contents);

#endif
