// Writes generated universities and the 14 queries into a folder, for tests/sql/lubm to time.
// Usage: bench_sql UNIVERSITIES FOLDER
#include <stdlib.h>
#include <unistd.h>

#include "tests/bench/university.h"

static int write_query(uint32_t number) {
    char name[16];
    snprintf(name, sizeof name, "q%u.rq", number + 1);
    FILE *file = fopen(name, "w");
    return file && fprintf(file, "%s%s\n", university_prefixes, university_queries[number]) > 0 &&
           fclose(file) == 0;
}

int main(int argc, char **argv) {
    if (argc != 3 || chdir(argv[2]) != 0) {
        fputs("usage: bench_sql UNIVERSITIES FOLDER\n", stderr);
        return EXIT_FAILURE;
    }
    FILE *file = fopen("universities.ofn", "w");
    if (!file)
        return EXIT_FAILURE;
    write_universities(file, (uint32_t)strtoul(argv[1], NULL, 10));
    int written = fclose(file) == 0;
    for (uint32_t i = 0; i < UNIVERSITY_QUERY_COUNT; i++)
        written &= write_query(i);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}
