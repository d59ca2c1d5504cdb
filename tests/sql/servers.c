#include "tests/sql/servers.h"

#include <stdio.h>

static const char functions[] = "sql() { psql -qAt -F ' ' -P null=- \"$@\" 2>&1; }\n"
                                "run() {\n"
                                "    sql -f \"$1\" > log || { cat log; return; }\n"
                                "    sql -c 'SELECT *, NULL FROM answers' | sed 's/ *-$/;/' | "
                                "LC_ALL=C sort | tr -d '\\n'; echo\n"
                                "}\n";

const char *export_script(Console *console, const char *name, const char *arguments) {
    char line[1024];
    const int length = snprintf(line, sizeof line, "export sql %s %s", temp_path(name), arguments);
    REQUIRE(length < (int)sizeof line, "the command is too long");
    return console_run(console, line);
}

const char *with_servers(uint32_t shards, const char *commands) {
    int status;
    const char *printed = shell(&status,
                                "tests/sql/with-servers %u sh -c 'cd \"$0\" && . \"$1\" && . "
                                "\"$2\"; true' '%s' '%s' '%s' 2>&1",
                                shards, temp_path("."), temp_file("functions", functions),
                                temp_file("commands", commands));
    REQUIRE(status == 0, "the servers failed: %s", printed);
    return printed;
}
