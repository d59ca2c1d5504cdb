#include "tests/query/asking.h"

Status world_parse_sparql(World *world, const char *text, Sparql *sparql) {
    Names *names;
    TRY(names_open(world->kb, &(NameOptions){0}, &world->task, &names));
    const Phrase phrase = {.kb = world->kb,
                           .names = names,
                           .task = &world->task,
                           .arena = &world->arena,
                           .unknown = UNKNOWN_IS_ERROR,
                           .line = text,
                           .end = strlen(text)};
    const Status status = phrase_is_sparql(&phrase)
                              ? parse_sparql(&phrase, sparql)
                              : parse_rule_query(&phrase, &sparql->conjunctive);
    names_close(names);
    return status;
}

Status world_parse_query(World *world, const char *text, Query *query) {
    Sparql sparql = {0};
    TRY(world_parse_sparql(world, text, &sparql));
    REQUIRE(!sparql.beyond, "%.200s has %s", text, sparql.beyond);
    *query = sparql.conjunctive;
    return STATUS_OK;
}

Query world_query(World *world, const char *text) {
    Query query;
    REQUIRE(world_parse_query(world, text, &query) == STATUS_OK, "%s: %s", text,
            world->task.error.message);
    return query;
}

Reasoner *world_reasoner(World *world, EngineKind engine) {
    Reasoner *reasoner;
    REQUIRE_OK(reasoner_open(world->kb, &reasoner));
    reasoner_configure(reasoner, engine, &(EngineOptions){0});
    return reasoner;
}

const char *world_rows(World *world, const Rows *rows) {
    if (rows->width == 0)
        return rows->count ? "yes" : "no";
    Buffer text = buffer_new(&world->arena);
    for (uint32_t i = 0; i < rows->count * rows->width; i++) {
        buffer_put(&text, i == 0 ? "" : i % rows->width ? " " : "; ");
        buffer_put(&text, rows->cells.at[i] ? leaf_text(world->store, rows->cells.at[i]) : "-");
    }
    REQUIRE_OK(text.status);
    return buffer_string(&text);
}
