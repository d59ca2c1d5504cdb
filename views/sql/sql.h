// A Horn program and a query as a script for PostgreSQL's psql.
#ifndef DLREPL_VIEWS_SQL_H
#define DLREPL_VIEWS_SQL_H

#include "views/datalog/datalog.h"

enum { SQL_LONGEST_NAME = 63 }; // bytes; PostgreSQL cuts a longer one short

typedef struct SqlScript {
    const Database *database;
    const DatalogStrata *strata;
    const Translation *translation;
    const Query *query; // as it was asked; NULL if the answers are all facts
    bool exact_query;   // the rules of the query say all that it does
    bool reads_views;   // the facts are in the user's views
    Strings shards;     // foreign servers
} SqlScript;

Status write_sql(const SqlScript *script, const View *view, Task *task, Buffer *out,
                 uint32_t *view_count);

#endif
