// Scripts for real PostgreSQL servers.
#ifndef DLREPL_TESTS_SQL_SERVERS_H
#define DLREPL_TESTS_SQL_SERVERS_H

#include "tests/support/support.h"

// Runs `export sql NAME ARGUMENTS` in the test's folder, and returns the reply.
const char *export_script(Console *console, const char *name, const char *arguments);
// Starts servers, runs shell commands in the test's folder, stops the servers, and returns what was
// printed. There, `sql` is a quiet psql, and `run FILE` runs a script and prints the sorted answers
// as "a b;c d;", or the error.
const char *with_servers(uint32_t shards, const char *commands);

#endif
