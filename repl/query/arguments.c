// Queries and their rows as arguments of commands.
#include <stdio.h>

#include "repl/query/query.h"

static Status name_columns(const Phrase *phrase, const Sparql *sparql, Query *query) {
    static const char *const parts[] = {"subject", "predicate", "object"};
    *query = (Query){.head = sparql->selection.projection, .limit = sparql->selection.limit};
    if (sparql->form != SPARQL_CONSTRUCT)
        return STATUS_OK;
    *query = (Query){.limit = ID_NONE};
    TRY(VEC_RESIZE(phrase->arena, &query->head, COUNT_OF(parts)));
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        TRY(store_name(phrase->kb->store, OP_VARIABLE, parts[i], strlen(parts[i]),
                       &query->head.at[i]));
    return STATUS_OK;
}

static Status parse_any(const Phrase *phrase, Query *query, const Sparql **general) {
    Sparql *sparql;
    *general = NULL;
    if (!phrase_is_sparql(phrase))
        return parse_rule_query(phrase, query);
    TRY(NEW(phrase->arena, sparql, 1));
    TRY(parse_sparql(phrase, sparql));
    *query = sparql->conjunctive;
    *general = sparql->beyond ? sparql : NULL;
    return *general ? name_columns(phrase, sparql, query) : STATUS_OK;
}

static Status read_query_file(Call *call, Arena *arena, Query *query, const Sparql **sparql) {
    const char *path;
    Buffer contents = buffer_new(call->scratch);
    Phrase phrase = {
        .kb = call->session->kb, .task = call->task, .arena = arena, .unknown = UNKNOWN_IS_ERROR};
    TRY(call_path(call, !strstr(call->rest, " --"), &path));
    TRY(load_string(call->task, path, &contents));
    TRY(session_names(call->session, call->task, &phrase.names));
    phrase.line = buffer_string(&contents);
    phrase.end = contents.length;
    const Status status = parse_any(&phrase, query, sparql);
    Error *error = &call->task->error;
    if (status == STATUS_BAD_INPUT)
        snprintf(error->file, sizeof error->file, "%s", path);
    return status;
}

Status call_any_query(Call *call, Arena *arena, Query *query, const Sparql **sparql) {
    if (call_take(call, "--file"))
        return read_query_file(call, arena, query, sparql);
    if (!*call->rest)
        return call_fail(call, "expected a query, such as q(?x) :- r(?x, ?y), B(?y)");
    if (strncmp(call->rest, "--", 2) == 0)
        return call_fail(call, "there is no such option");
    Phrase phrase;
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    phrase.arena = arena;
    return parse_any(&phrase, query, sparql);
}

static Status require_conjunctive(Call *call, const Sparql *sparql, const char *advice) {
    if (!sparql)
        return STATUS_OK;
    return task_fail(call->task, STATUS_BAD_INPUT,
                     "this takes a union of conjunctive queries, but the query has %s%s",
                     sparql->beyond, advice);
}

Status call_query(Call *call, Query *query) {
    const LastQuery *last = last_query(call->session);
    const Sparql *sparql = last ? last->sparql : NULL;
    if (last && !*call->rest)
        *query = last->query;
    else
        TRY(call_any_query(call, call->scratch, query, &sparql));
    return require_conjunctive(call, sparql, "");
}

Status call_last_query(Call *call, const LastQuery **last) {
    *last = last_query(call->session);
    if (!*last)
        return task_fail(call->task, STATUS_BAD_INPUT, "there has been no query yet");
    if ((*last)->kb_version != call->session->kb->version)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "the knowledge base has changed since the last query; ask it again");
    return STATUS_OK;
}

Status call_row(Call *call, const LastQuery **last, const Expr **row) {
    uint32_t number;
    TRY(call_number(call, "a row number", &number));
    TRY(call_last_query(call, last));
    const Rows *rows = &(*last)->result.rows;
    if (number == 0 || number > rows->count)
        return task_fail(call->task, STATUS_BAD_INPUT, "there is no row %u: the last query has %u",
                         number, rows->count);
    *row = rows->width ? rows->cells.at + (size_t)(number - 1) * rows->width : NULL;
    return STATUS_OK;
}

Status call_query_row(Call *call, Query *boolean) {
    const LastQuery *last;
    const Expr *row;
    TRY(call_row(call, &last, &row));
    TRY(require_conjunctive(call, last->sparql, "; `why row N` lists the facts behind a row"));
    return query_of_row(call->scratch, call->session->store, &last->query, row, boolean);
}
