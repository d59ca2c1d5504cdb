#include <stdlib.h>
#include <sys/stat.h>

#include "tests/syntax/loading.h"

static const char *const samples[] = {SAMPLES "library.ttl.gz", SAMPLES "library.zip",
                                      SAMPLES "stored.zip"};

static size_t size_of(const char *path) {
    struct stat facts;
    ck_assert_int_eq(stat(path, &facts), 0);
    return (size_t)facts.st_size;
}

START_TEST(a_packed_file_reads_like_the_plain_one) {
    World *plain = loading_open_file(SAMPLES "library.ttl");
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        World *world = loading_open_file(samples[i]);
        ck_assert_str_eq(loading_axioms(world, true), loading_axioms(plain, true));
        ck_assert_ptr_null(world->kb->documents.at[1].real_path);
        world_close(world);
    }
    world_close(plain);
}

START_TEST(damage_is_noticed) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const size_t size = size_of(samples[i]);
        char *bytes = memcpy(malloc(size), read_file(samples[i]), size);
        for (size_t length = 5; length < size; length += 29)
            loading_assert_refused(bytes, length, "cut off");
        bytes[size / 2] ^= 1;
        loading_assert_refused(bytes, size, "damaged");
        free(bytes);
    }
}

START_TEST(among_several_files_none_is_guessed) {
    loading_assert_refused(read_file(SAMPLES "two.zip"), size_of(SAMPLES "two.zip"),
                           "several files (a.dl, b.dl)");
}

START_TEST(expansion_has_a_limit) {
    int exit_status;
    const char *part = temp_path("part.gz"), *path = temp_path("large.gz");
    shell(&exit_status,
          "(echo '@base <a:> .'; head -c 1000000 /dev/zero | tr '\\0' ' ') | gzip >'%s'; for i in "
          "$(seq 70); do cat '%s'; done >'%s'",
          part, part, path);
    loading_assert_refused(read_file(path), size_of(path), "unpacks to more than 200 times");
}

SUITE(syntax_packed, a_packed_file_reads_like_the_plain_one, damage_is_noticed,
      among_several_files_none_is_guessed, expansion_has_a_limit)
