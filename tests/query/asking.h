// Queries on a World.
#ifndef DLREPL_TEST_ASKING_H
#define DLREPL_TEST_ASKING_H

#include "core/query/query.h"
#include "tests/support/support.h"

// A rule or SPARQL. The first two may fail, with the error in the world's task.
Status world_parse_sparql(World *world, const char *text, Sparql *sparql);
Status world_parse_query(World *world, const char *text, Query *query);
Query world_query(World *world, const char *text);
Reasoner *world_reasoner(World *world, EngineKind engine);
// "a b; a c", with - for an unbound cell; "yes" or "no" for a query without answer variables.
const char *world_rows(World *world, const Rows *rows);

#endif
