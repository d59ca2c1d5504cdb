// What other commands may know of queries.
#ifndef DLREPL_REPL_QUERY_H
#define DLREPL_REPL_QUERY_H

#include "core/sparql/sparql.h"
#include "repl/command.h"

typedef struct LastQuery {
    Arena arena;
    Query query;          // without disjuncts if there is a `sparql`; the head names the columns
    const Sparql *sparql; // NULL for a union of conjunctive queries, however it was written
    QueryResult result;   // users count its rows from 1
    bool partial;         // a limit was reached
    uint64_t kb_version;
    uint32_t command_number;
} LastQuery;

// NULL if there was none.
static inline const LastQuery *last_query(const Session *session) {
    return session->attachments[ATTACHMENT_QUERY].state;
}

// arguments.c
// Takes a rule, a ground disjunction, SPARQL, or --file and a file that holds one of these. Both
// results are as in a LastQuery, and lie in the arena.
Status call_any_query(Call *call, Arena *arena, Query *query, const Sparql **sparql);
// The same, but only a union of conjunctive queries. If nothing is left to take, the last query.
Status call_query(Call *call, Query *query);
// Bad input unless there is a last query, and the knowledge base has not changed since.
Status call_last_query(Call *call, const LastQuery **last);
// Takes a row number, and gives the cells of that row of the last query.
Status call_row(Call *call, const LastQuery **last, const Expr **row);
// Takes a row number, and gives the Boolean query which says that this row of the last query is an
// answer. Bad input if there is no such row.
Status call_query_row(Call *call, Query *boolean);

// facts.c
// For `why`. If the rest is "row N", and that row is best explained fact by fact, this does so.
Status explain_row_facts(Call *call, bool *explained);

// contained.c
Status run_contained(Call *call);

#endif
