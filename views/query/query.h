// The answers of a query, and its rewritings.
#ifndef DLREPL_VIEWS_QUERY_H
#define DLREPL_VIEWS_QUERY_H

#include "core/query/query.h"
#include "views/views.h"

// The first `shown` rows as a numbered table under the variables.
Status show_query_rows(Text *text, const View *view, Task *task, const Query *query,
                       const Rows *rows, uint32_t shown);
// "variables" and "rows", into an open object.
void json_query_rows(Json *json, const Store *store, const Query *query, const Rows *rows);
// Quoted where it must be, and so that no spreadsheet takes it for a formula.
void csv_add_cell(Buffer *csv, const char *cell, size_t length);
// RFC 4180, but for the line end. No cell is one that a spreadsheet would take for a formula.
void csv_query_rows(Buffer *csv, const Store *store, const Query *query, const Rows *rows,
                    const char *line_end);

// Each writes the rows in one of the W3C's formats. The last is only for those of CONSTRUCT.
typedef void RowWriter(Buffer *out, const Store *store, const Query *query, const Rows *rows);
RowWriter tsv_query_rows, sparql_json_query_rows, triples_query_rows;

void show_cell(Text *text, const View *view, Expr cell);
void json_row(Json *json, const char *key, const Store *store, IdSpan cells);
// "_:b7" for a blank node, unique in the session; otherwise NULL.
enum { BLANK_LABEL_BYTES = 16 };
const char *blank_label(const Store *store, Expr cell, char label[BLANK_LABEL_BYTES]);

void show_containment(Text *text, const View *view, const Containment *containment);
// "answer" and any "counterexample", into an open object.
void json_containment(Json *json, const View *view, const Containment *containment);

void show_query_counters(Text *text, const QueryResult *result);
void json_query_counters(Json *json, const char *key, const QueryResult *result);

// Rewritings in the order of the steps, numbered from 1.
typedef struct RewritingList {
    const Inspection *inspection;
    Ids order;         // the entries that are listed
    uint32_t *numbers; // by entry; 0 if it is not listed
} RewritingList;

// Unless `all`, only those that lead to a rewriting that was kept.
Status list_rewritings(Arena *arena, const Inspection *inspection, bool all, RewritingList *list);
// Of each step at most `most`, besides those that are needed.
Status show_rewritings(Text *text, const View *view, Task *task, const RewritingList *list,
                       uint32_t most);
Status json_rewritings(Json *json, const View *view, Task *task, const RewritingList *list);

#endif
