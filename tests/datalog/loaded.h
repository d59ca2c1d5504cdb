// A knowledge base loaded into the datalog solver.
#ifndef DLREPL_TESTS_DATALOG_LOADED_H
#define DLREPL_TESTS_DATALOG_LOADED_H

#include "core/engines/datalog/datalog.h"
#include "tests/support/support.h"

typedef struct Loaded {
    World *world;
    Translation translation;
    Signature signature;
    void *solver;
} Loaded;

// Takes over the world. `options` may be NULL.
Loaded loaded_open(World *world, const EngineOptions *options);
// After axioms were added or retracted.
void loaded_reload(Loaded *loaded);
void loaded_close(Loaded *loaded);

Query loaded_query(Loaded *loaded, const char *rule);
// The rows in sorted order, as "a b; c d". The empty row is "yes".
const char *rows_as_text(World *world, const Rows *rows);
// The same, or "inconsistent".
Status loaded_try(Loaded *loaded, const Query *query, const char **text);
const char *loaded_answer(Loaded *loaded, const char *rule);

// A generated knowledge base, often with counted roles between its individuals.
World *world_with_data(uint64_t seed);
// The facts that the traced engine lists, in the form that clingo shows them, sorted and joined by
// spaces; or "inconsistent".
Status loaded_facts(Loaded *loaded, const char **text);
const char *sorted_words(World *world, Strings *words, const char *separator);

#endif
