// PostgreSQL against the datalog engine, on generated Horn knowledge bases.
#include <jansson.h>
#include <stdio.h>

#include "tests/datalog/loaded.h"
#include "tests/sql/servers.h"

// In these, C is any class, R any role, S a simple one, I an individual and V a value.
static const char *const axioms[] = {"C ⊑ C",
                                     "C ⊓ C ⊑ C",
                                     "∃R.C ⊑ C",
                                     "∃R.C ⊑ C",
                                     "C ⊑ ∀R.C",
                                     "C ⊑ ∃R.C",
                                     "C ⊑ ∃S.C",
                                     "S ⊑ R",
                                     "Trans(t)",
                                     "Trans(t)",
                                     "⊤ ⊑ ≤1 S.⊤",
                                     "C ⊑ ≤1 S.C",
                                     "C ⊓ C ⊓ ∃R.C ⊑ ⊥",
                                     "⊤ ⊑ ∃R.C",
                                     "DataPropertyDomain(p C)",
                                     "SubDataPropertyOf(p o)",
                                     "R(?x, ?z) :- R(?x, ?y), R(?y, ?z), C(?y)",
                                     "?x ≈ ?y :- p(?x, ?v), p(?y, ?v), C(?x)",
                                     "C(?x) :- R(?x, I)",
                                     "C(I) :- o(?x, V)"};
static const char *const facts[] = {"C(I)", "C(I)", "r(I, I)", "s(I, I)", "t(I, I)", "p(I, V)"};
static const char *const facts_without_views[] = {"I ≈ I",
                                                  "i0 ≉ i1",
                                                  "(∃R.C)(I)",
                                                  "¬S(I, I)",
                                                  "ObjectPropertyAssertion(t I _:x)",
                                                  "ObjectPropertyAssertion(t _:x I)"};
static const char *const queries[] = {"q(?x) :- C(?x)",
                                      "q(?x, ?y) :- R(?x, ?y)",
                                      "q(?x) :- R(I, ?x)",
                                      "q(?x) :- R(?x, ?y), C(?y)",
                                      "q(?x, ?y) :- R(?x, ?z), R(?y, ?z)",
                                      "q(?x) :- R(?x, ?y), R(?y, ?z), R(?x, ?z)",
                                      "q(?x, ?v) :- C(?x), o(?x, ?v) | p(?x, ?v)",
                                      "q(?x) :- t(?x, ?x) | ?x ≈ I",
                                      "q() :- R(?x, ?y), C(?y), C(?z)",
                                      "q(?x, ?y) :- C(?x) | t(?x, ?y), t(I, ?y)",
                                      "q(?x) :- ⊤(?x)",
                                      "SELECT * { ?x :t ?y }",
                                      "SELECT ?x { ?x :t ?y . ?y :r [] }"};

#define ANY(random, list) (list)[random_below(random, COUNT_OF(list))]

static const char *fill(Arena *arena, Random *random, const char *form) {
    static const char *const roles[] = {"r", "s", "r⁻", "s⁻", "t", "t", "t⁻"};
    Buffer text = buffer_new(arena);
    for (const char *at = form; *at; at++) {
        const char next = at[1];
        if ((next >= 'A' && next <= 'Z') || (next >= 'a' && next <= 'z') || !strchr("CRSIV", *at))
            buffer_char(&text, *at);
        else if (*at == 'C')
            buffer_char(&text, (char)('A' + random_below(random, 4)));
        else if (*at == 'I' || *at == 'V')
            buffer_printf(&text, *at == 'I' ? "i%u" : "\"v%u\"",
                          random_below(random, *at == 'I' ? 6 : 2));
        else
            buffer_put(&text, roles[random_below(random, *at == 'S' ? 4 : COUNT_OF(roles))]);
    }
    return buffer_string(&text);
}

// r(a, b) becomes a row of the table facts.r.
static void add_row(Buffer *tables, const char *fact) {
    char first[4], second[8];
    if (sscanf(fact + 1, "(%2s, %7[^)]", first, second) == 2)
        buffer_printf(tables, "INSERT INTO facts.%c VALUES ('%s', btrim('%s', '\"'));\n", *fact,
                      first, second);
    else
        buffer_printf(tables, "INSERT INTO facts.%c VALUES ('%s');\n", *fact, first);
}

static void generate(Arena *arena, Random *random, bool views, Buffer *kb, Buffer *tables) {
    buffer_put(kb, "role r, s, t\nDeclaration(DataProperty(p))\nDeclaration(DataProperty(o))\n"
                   "A ⊓ B ⊓ C ⊓ D ⊑ ⊤\n⊤(i0)\n⊤(i1)\n⊤(i2)\n⊤(i3)\n⊤(i4)\n⊤(i5)\n");
    buffer_put(tables, "DROP SCHEMA IF EXISTS facts CASCADE; CREATE SCHEMA facts;\n"
                       "CREATE VIEW facts.thing AS SELECT 'i' || generate_series(0, 5);\n");
    for (const char *name = "abcdrstpo"; *name; name++)
        buffer_printf(tables, "CREATE TABLE facts.%c (x text%s);\n", *name,
                      *name > 'd' ? ", y text" : "");
    for (uint32_t i = 0; i < 6; i++)
        buffer_printf(kb, "%s\n", fill(arena, random, ANY(random, axioms)));
    for (uint32_t i = 0; i < 12; i++) {
        const char *fact = fill(arena, random, ANY(random, facts));
        buffer_printf(kb, "%s\n", fact);
        add_row(tables, fact);
    }
    if (!views)
        buffer_printf(kb, "%s\n", fill(arena, random, ANY(random, facts_without_views)));
}

// As `run` prints them; NULL unless the engine is sure of them.
static const char *rows_of_reply(World *world, const char *text) {
    json_t *reply = json_loads(text, JSON_DISABLE_EOF_CHECK, NULL), *row, *cell;
    Strings rows = {0};
    size_t i, j;
    json_array_foreach(json_object_get(reply, "rows"), i, row) {
        Buffer line = buffer_new(&world->arena);
        json_array_foreach(row, j, cell) buffer_printf(
            &line, "%s%s", j ? " " : "", json_is_null(cell) ? "-" : json_string_value(cell));
        buffer_char(&line, ';');
        REQUIRE_OK(VEC_PUSH(&world->arena, &rows, buffer_string(&line)));
    }
    const char *result = json_is_false(json_object_get(reply, "consistent")) ? "inconsistent"
                         : json_is_true(json_object_get(reply, "answer"))
                             ? ";"
                             : sorted_words(world, &rows, "");
    json_decref(reply);
    return strstr(text, "{\"status\":\"ok\",\"complete\":true") == text ? result : NULL;
}

typedef struct Trial {
    World *world; // for its memory
    Buffer commands;
    Strings expected, inputs;
} Trial;

static void add_case(Trial *trial, uint32_t seed, const char *options) {
    Arena *arena = &trial->world->arena;
    Random random = {hash_mix(hash_bytes(0, options, strlen(options)), seed)};
    Buffer kb = buffer_new(arena), tables = buffer_new(arena), line = buffer_new(arena);
    char name[32];
    generate(arena, &random, strstr(options, "--no-facts") != NULL, &kb, &tables);
    const char *query = fill(arena, &random, ANY(&random, queries));
    Console *console = console_open(true);
    ASSERT_LACKS(console_run(console, buffer_string(&kb)), "\"error\"");
    console_run(console, "set engine datalog\nset timeout 2"); // a saturation may explode
    buffer_printf(&line, "query %s", query);
    const char *expected = rows_of_reply(trial->world, console_run(console, buffer_string(&line)));
    buffer_truncate(&line, 0);
    buffer_printf(&line, "%s %s", options, query);
    snprintf(name, sizeof name, "%u.sql", seed);
    if (expected &&
        strstr(export_script(console, name, buffer_string(&line)), "\"ok\",\"complete\":true")) {
        buffer_printf(&trial->commands, "sql > log <<'END'\n%sEND\nrun %s | head -n 1\n",
                      tables.bytes, name);
        buffer_printf(&kb, "export sql - %s", line.bytes);
        REQUIRE_OK(VEC_PUSH(arena, &trial->expected, expected));
        REQUIRE_OK(VEC_PUSH(arena, &trial->inputs, buffer_string(&kb)));
    }
    console_close(console);
}

static void compare(uint32_t rounds, uint32_t shards, const char *options) {
    Trial trial = {.world = world_open("")};
    trial.commands = buffer_new(&trial.world->arena);
    for (uint32_t seed = 0; seed < rounds; seed++)
        add_case(&trial, seed, options);
    const char *printed = with_servers(shards, buffer_string(&trial.commands));
    uint32_t with_rows = 0;
    for (uint32_t i = 0; i < trial.expected.count; i++) {
        const char *expected = trial.expected.at[i];
        const char *found = arena_string(&trial.world->arena, printed, strcspn(printed, "\n"));
        const bool inconsistent = strstr(found, "is inconsistent") != NULL;
        REQUIRE(strcmp(expected, inconsistent ? "inconsistent" : found) == 0,
                "the engine: %s\nPostgreSQL: %s\n%s", expected, found, trial.inputs.at[i]);
        with_rows += *found && !inconsistent;
        printed += strlen(found) + 1;
    }
    ck_assert_uint_ge(with_rows, rounds / 3);
    world_close(trial.world);
}

START_TEST(judged_one_server_agrees) {
    compare(test_rounds(40), 0, "");
}
END_TEST

START_TEST(judged_one_server_agrees_over_views) {
    compare(test_rounds(40), 0, "--no-facts");
}
END_TEST

START_TEST(judged_two_shards_agree) {
    compare(test_rounds(15), 2, "--shards shard1,shard2");
}
END_TEST

START_TEST(judged_two_shards_agree_over_views) {
    compare(test_rounds(15), 2, "--no-facts --shards shard1,shard2");
}
END_TEST

SUITE(sql_properties, judged_one_server_agrees, judged_one_server_agrees_over_views,
      judged_two_shards_agree, judged_two_shards_agree_over_views)
