// What all suites share. tests/FOLDER/test_NAME.c ends in SUITE(FOLDER_NAME, test, ...), and the
// Makefile finds it.
#ifndef DLREPL_TEST_SUPPORT_H
#define DLREPL_TEST_SUPPORT_H

#include <check.h>

#include "core/reason/reason.h"
#include "core/syntax/syntax.h"

Suite *suite_of(const char *name, const TTest *const *tests, size_t count);

#define SUITE(name, ...)                                \
    Suite *name##_suite(void);                          \
    Suite *name##_suite(void) {                         \
        const TTest *const tests[] = {__VA_ARGS__};     \
        return suite_of(#name, tests, COUNT_OF(tests)); \
    }

// Unlike ck_assert_msg, REQUIRE makes no call when it holds.
#define REQUIRE(condition, ...) ((condition) ? (void)0 : (void)ck_abort_msg(__VA_ARGS__))
#define REQUIRE_OK(call) require_ok(call, #call, __FILE__, __LINE__)
#define ASSERT_CONTAINS(text, part) assert_contains(text, part, true, __FILE__, __LINE__)
#define ASSERT_LACKS(text, part) assert_contains(text, part, false, __FILE__, __LINE__)
void require_ok(Status status, const char *call, const char *file, int line);
void assert_contains(const char *text, const char *part, bool wanted, const char *file, int line);

// A knowledge base with all that working on it takes.
typedef struct World {
    Heap heap;
    Task task;
    Arena arena;
    Store *store;
    Kb *kb;
} World;

// `document` is in any syntax, usually DL notation.
World *world_open(const char *document);
// Fails the test if memory is still in use.
void world_close(World *world);
Translation world_translate(World *world);
Expr world_axiom(World *world, const char *phrase);
Concept world_concept(World *world, const char *phrase);
Expr world_name(World *world, Op op, const char *name);

// A session driven by command lines.
typedef struct Console Console;

Console *console_open(bool json);
void console_close(Console *console);
// Runs each line and returns all that was printed, notices too; valid until the console closes.
const char *console_run(Console *console, const char *lines);
// The exit status of the last line.
int console_status(const Console *console);
struct Session *console_session(const Console *console);

// A file in a folder that is removed when the test ends. `name` may hold subfolders.
const char *temp_path(const char *name);
const char *temp_file(const char *name, const char *contents);
// Valid until the test ends.
const char *read_file(const char *path);
// Runs a shell command; returns what it printed, valid until the test ends.
const char *shell(int *exit_status, const char *format, ...) PRINTF_LIKE(2);
// The dlrepl binary of this build, as an absolute path.
const char *program_path(void);

typedef struct Random {
    uint64_t state; // the seed
} Random;

uint32_t random_below(Random *random, uint32_t bound);
// How many seeds a property test tries: `quick`, times DLREPL_TEST_SCALE if that is set.
uint32_t test_rounds(uint32_t quick);
// For a test whose name starts with sampled_: `make test` takes every eighth point, and
// `make test-judged` all the others.
bool test_takes(size_t point);

// What a generated knowledge base may use beyond SHIQ. It stays within OWL 2 DL.
typedef enum Beyond {
    BEYOND_NOMINALS = 1 << 0,
    BEYOND_CHAINS = 1 << 1, // given two roles and transitivity; it adds one role more
    BEYOND_SELF = 1 << 2,
    BEYOND_ROLE_AXIOMS = 1 << 3, // reflexive, disjoint and the like
    BEYOND_TOP_ROLE = 1 << 4,    // and the bottom role
    BEYOND_DATA = 1 << 5,        // data properties p0 to p2, small integers and truth values
    BEYOND_KEYS = 1 << 6,
    BEYOND_RULES = 1 << 7, // with data, also built-ins
    BEYOND_ANONYMOUS = 1 << 8,
    BEYOND_ALL = (1 << 9) - 1,
} Beyond;

// Generated knowledge bases have classes A, B, ..., roles r, s, ... and individuals a, b, ....
typedef struct Shape {
    uint32_t classes, roles, individuals, axioms, depth;
    uint32_t largest_number; // 0: no number restrictions
    bool no_inverses, no_transitivity, no_role_assertions;
    uint32_t beyond; // a set of Beyond
} Shape;

// A knowledge base that only the seed and the shape decide.
World *world_generate(uint64_t seed, const Shape *shape);
Concept generate_concept(World *world, Random *random, const Shape *shape, uint32_t depth);
// Counts only roles that no generated axiom makes complex, so it can be added to any such world.
Expr generate_axiom(World *world, Random *random, const Shape *shape);
// With full IRIs; a name without an IRI stands as typed.
void write_functional(const Store *store, Expr expr, Buffer *text);
// The live axioms in functional syntax, for the message of a failed test.
const char *world_dump(World *world);

// Tries every interpretation with up to `size` elements; shares no code with an engine.
bool has_small_model(const Theory *theory, uint32_t size);
// The same for the live axioms, in all of OWL 2 DL and with rules, where `denied` must be false
// unless it is EXPR_NONE. The values are those mentioned and a few more. The model checker must
// confirm what is found.
bool world_has_small_model(World *world, Expr denied, uint32_t size);

#endif
