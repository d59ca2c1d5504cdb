// `contained QUERY in QUERY`.
#include <ctype.h>

#include "repl/query/query.h"
#include "views/query/query.h"

// The space before the first word "in" outside brackets and quotes, or NULL.
static const char *find_separator(const char *text) {
    int depth = 0;
    char quote = 0;
    for (const char *at = text; *at; at++) {
        if (quote && *at == '\\' && at[1])
            at++;
        else if (quote)
            quote = (char)(*at == quote ? 0 : quote);
        else if (*at == '"' || (*at == '\'' && (at == text || !isalnum((unsigned char)at[-1]))))
            quote = *at;
        else if (depth == 0 && strncmp(at, " in ", strlen(" in ")) == 0)
            return at;
        else
            depth += (strchr("({[", *at) != NULL) - (strchr(")}]", *at) != NULL);
    }
    return NULL;
}

static Status take_unlimited(Call *call, Query *query) {
    TRY(call_query(call, query));
    TRY(call_end(call));
    if (query->limit == ID_NONE)
        return STATUS_OK;
    return task_fail(call->task, STATUS_BAD_INPUT, "queries with LIMIT cannot be compared");
}

static Status take_queries(Call *call, Query *first, Query *second) {
    const char *separator = find_separator(call->rest), *end = separator;
    if (!separator)
        return call_fail(call, "expected two queries with the word in between them, such as "
                               "q(?x) :- r(?x, ?y), B(?y) in q(?x) :- A(?x)");
    while (end[-1] == ' ')
        end--;
    Call start = *call;
    start.line = arena_string(call->scratch, call->line, (size_t)(end - call->line));
    TRY(allocated(start.line != NULL));
    start.rest = start.line + (call->rest - call->line);
    TRY(take_unlimited(&start, first));
    call->rest = separator + 1;
    call_take(call, "in");
    TRY(take_unlimited(call, second));
    if (first->head.count == second->head.count)
        return STATUS_OK;
    return task_fail(call->task, STATUS_BAD_INPUT,
                     "the queries must have the same number of answer variables, not %u and %u",
                     first->head.count, second->head.count);
}

Status run_contained(Call *call) {
    Query first, second;
    Containment containment;
    View view;
    TRY(take_queries(call, &first, &second));
    TRY(query_contained(call->session->reasoner, call->task, &first, &second, call->scratch,
                        &containment));
    TRY(call_view(call, &view));
    call->complete = containment.answer.complete;
    if (call->json)
        json_containment(call->json, &view, &containment);
    else
        show_containment(call->text, &view, &containment);
    return STATUS_OK;
}
