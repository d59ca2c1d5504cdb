#include "repl/query/query.h"
#include "views/query/query.h"

typedef struct QueryOptions {
    bool all, csv, stats;
    RowWriter *format; // or NULL
} QueryOptions;

static void take_options(Call *call, QueryOptions *options) {
    for (;;)
        if (call_take(call, "--all"))
            options->all = true;
        else if (call_take(call, "--csv"))
            options->csv = true;
        else if (call_take(call, "--tsv"))
            options->format = tsv_query_rows;
        else if (call_take(call, "--sparql-json"))
            options->format = sparql_json_query_rows;
        else if (call_take(call, "--stats"))
            options->stats = true;
        else
            return;
}

static void close_last_query(void *state) {
    LastQuery *last = state;
    arena_free_owner(&last->arena);
}

// `options` may be NULL. `asked` is set once the query is read, after which there may be rows.
static Status read_and_answer(Call *call, QueryOptions *options, LastQuery *last, bool *asked) {
    Reasoner *reasoner = call->session->reasoner;
    TRY(call_any_query(call, &last->arena, &last->query, &last->sparql));
    if (options)
        take_options(call, options);
    TRY(call_end(call));
    *asked = true;
    return last->sparql
               ? sparql_answer(reasoner, call->task, last->sparql, &last->arena, &last->result)
               : query_answer(reasoner, call->task, &last->query, &last->arena, &last->result);
}

// After an error, `made` is NULL and the earlier query is still the last one.
static Status answer_and_keep(Call *call, QueryOptions *options, const LastQuery **made) {
    Session *session = call->session;
    LastQuery *last;
    bool asked = false;
    TRY(NEW_OWNER(call->task->heap, last));
    const Status status = read_and_answer(call, options, last, &asked);
    if (!asked || (status != STATUS_OK && !status_is_limit(status))) {
        close_last_query(last);
        return status;
    }
    last->partial = status != STATUS_OK;
    last->kb_version = session->kb->version;
    last->command_number = session->command_number;
    Attachment *attachment = &session->attachments[ATTACHMENT_QUERY];
    if (attachment->state)
        close_last_query(attachment->state);
    *attachment = (Attachment){last, close_last_query};
    *made = last;
    return status;
}

static void write_json(Call *call, const LastQuery *last, const QueryOptions *options) {
    const QueryResult *result = &last->result;
    if (last->query.head.count > 0)
        json_query_rows(call->json, call->session->store, &last->query, &result->rows);
    else if (!last->partial)
        json_bool(call->json, "answer", result->rows.count > 0);
    if (result->inconsistent)
        json_bool(call->json, "consistent", false);
    if (options->stats)
        json_query_counters(call->json, "statistics", result);
}

// The rows that were found before a limit are shown although the call's budget is spent.
static Status show_table(Call *call, const View *view, const LastQuery *last, bool all) {
    const Rows *rows = &last->result.rows;
    const uint32_t shown = call_row_limit(call, rows->count, all);
    Task unlimited = {.heap = call->task->heap};
    if (rows->count > 0)
        TRY(show_query_rows(call->text, view, last->partial ? &unlimited : call->task, &last->query,
                            rows, shown));
    call_note_cut(call, shown, rows->count);
    if (rows->count > 0)
        text_count(call->text, STYLE_PLAIN, rows->count, "answer", NULL);
    else
        text_put(call->text, STYLE_PLAIN, "No answers");
    text_put(call->text, STYLE_PLAIN,
             last->partial                      ? " so far; there may be more."
             : rows->count == last->query.limit ? ", as many as LIMIT allows."
                                                : ".");
    text_end_line(call->text);
    if (rows->count > 0)
        call_hint(call, last->sparql
                            ? "`why row N` explains the facts behind an answer."
                            : "`why row N` explains an answer; `rewritings` shows the method.");
    return STATUS_OK;
}

// Text would show a tab as an escape.
static Status show_in_format(Call *call, const LastQuery *last, RowWriter *format) {
    Buffer out = buffer_new(call->scratch);
    format(&out, call->session->store, &last->query, &last->result.rows);
    TRY(out.status);
    if (call->output->bytes)
        return call->output->bytes(call->output->context, out.bytes, out.length);
    text_add(call->text, STYLE_VERBATIM, out.bytes, out.length);
    return STATUS_OK;
}

static Status show_result(Call *call, const View *view, const LastQuery *last,
                          const QueryOptions *options) {
    const QueryResult *result = &last->result;
    const bool boolean = last->query.head.count == 0;
    if (result->inconsistent)
        task_warn(call->task, "the knowledge base is inconsistent, so everything follows from it; "
                              "`why inconsistent` shows the reason");
    if (options->format && !(boolean && last->partial)) {
        TRY(show_in_format(call, last, options->format));
    } else if (options->csv && !(boolean && last->partial)) {
        Buffer csv = buffer_new(call->scratch);
        csv_query_rows(&csv, call->session->store, &last->query, &result->rows, "\n");
        TRY(csv.status);
        text_add(call->text, STYLE_VERBATIM, csv.bytes, csv.length);
    } else if (!boolean) {
        TRY(show_table(call, view, last, options->all));
    } else if (!last->partial) {
        text_put(call->text, result->rows.count ? STYLE_GOOD : STYLE_BAD,
                 result->rows.count ? "Yes.\n"
                 : result->complete ? "No.\n"
                                    : "Not shown.\n");
    }
    if (options->stats)
        show_query_counters(call->text, result);
    return STATUS_OK;
}

static Status run_query(Call *call) {
    QueryOptions options = {0};
    View view;
    const LastQuery *last = NULL;
    take_options(call, &options);
    TRY(call_view(call, &view));
    const Status status = answer_and_keep(call, &options, &last);
    if (!last)
        return status;
    call->complete = last->partial || last->result.complete;
    if (call->json)
        write_json(call, last, &options);
    else
        TRY(show_result(call, &view, last, &options));
    return status;
}

static Status run_rewritings(Call *call) {
    Query query;
    View view;
    Inspection inspection;
    RewritingList list;
    bool all = call_take(call, "--all");
    TRY(call_take(call, "--row") ? call_query_row(call, &query) : call_query(call, &query));
    all |= call_take(call, "--all");
    TRY(call_end(call));
    TRY(call_view(call, &view));
    TRY(query_inspect(call->session->reasoner, call->task, &query, all, call->scratch,
                      &inspection));
    TRY(list_rewritings(call->scratch, &inspection, all, &list));
    call->complete = inspection.answer.complete;
    if (!call->json) {
        TRY(show_rewritings(call->text, &view, call->task, &list,
                            call_row_limit(call, list.order.count, all)));
        if (!all)
            call_hint(call, "`rewritings --all` adds those that are isomorphic or subsumed.");
        return STATUS_OK;
    }
    if (inspection.decided)
        json_bool(call->json, "answer", inspection.answer.holds);
    return json_rewritings(call->json, &view, call->task, &list);
}

static Status take_exported(Call *call, const LastQuery **last) {
    TRY(*call->rest ? answer_and_keep(call, NULL, last) : STATUS_OK);
    TRY(call_last_query(call, last));
    if ((*last)->partial)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "the last query was cut short, and a file would not say so; ask it again "
                         "with a higher limit");
    call->complete = (*last)->result.complete;
    return STATUS_OK;
}

static void write_csv(Buffer *csv, const Store *store, const Query *query, const Rows *rows) {
    csv_query_rows(csv, store, query, rows, "\r\n");
}

static Status export_rows(Call *call, RowWriter *format, Buffer *contents) {
    const LastQuery *last;
    TRY(take_exported(call, &last));
    if (format == triples_query_rows && (!last->sparql || last->sparql->form != SPARQL_CONSTRUCT))
        return task_fail(call->task, STATUS_BAD_INPUT, "only a CONSTRUCT query gives triples");
    format(contents, call->session->store, &last->query, &last->result.rows);
    return contents->status;
}

static Status export_csv(Call *call, Buffer *contents) {
    return export_rows(call, write_csv, contents);
}

static Status export_tsv(Call *call, Buffer *contents) {
    return export_rows(call, tsv_query_rows, contents);
}

static Status export_sparql_json(Call *call, Buffer *contents) {
    return export_rows(call, sparql_json_query_rows, contents);
}

static Status export_triples(Call *call, Buffer *contents) {
    return export_rows(call, triples_query_rows, contents);
}

static const Command commands[] = {
    {.name = "query",
     .usage = "[--all] [--csv | --tsv | --sparql-json] [--stats] QUERY | --file FILE",
     .summary = "answer a SPARQL query or a conjunctive query",
     .details =
         "A query is SPARQL 1.1 (SELECT, ASK or CONSTRUCT) over all that is entailed: variables "
         "match names, literals and the data's blank nodes, and a blank node matches anything. It "
         "can also be a rule such as q(?x) :- r(?x, ?y), B(?y) | s(?x, ?z), where | separates "
         "alternatives and a variable outside the head may match something that has no name, or a "
         "ground disjunction such as A(a) | r(a, b). --all shows every row, --csv, --tsv and "
         "--sparql-json print them in those formats, and --stats tells what the answer took.",
     .example =
         "example grandmother\n"
         "query q(?x) :- hasSon(?x, ?y), hasDaughter(?y, ?z), hasDescendant(?x, ?z)\n"
         "query SELECT ?x { ?x :hasDescendant [] }\n"
         "query SELECT ?x (COUNT(?c) AS ?n) { ?x a ?c FILTER regex(STR(?x), \"^M\") } GROUP BY ?x",
     .completion = COMPLETE_NAMES,
     .run = run_query},
    {.name = "contained",
     .usage = "QUERY in QUERY",
     .summary = "ask whether each answer to one query is an answer to another",
     .details =
         "Decides this for all facts that could be added to the knowledge base, not just the "
         "present ones. If the answer is no, it shows facts that give the first query an "
         "answer which the second lacks. Both are unions of conjunctive queries, written as "
         "rules or in SPARQL, or given by --file FILE.",
     .example = "example grandmother\n"
                "contained q(?x) :- hasSon(?x, ?y), hasDaughter(?y, ?z) in q(?x) :- "
                "hasDescendant(?x, ?y)\n"
                "contained q(?x) :- hasDescendant(?x, ?y) in q(?x) :- hasSon(?x, ?y)",
     .completion = COMPLETE_NAMES,
     .run = run_contained},
    {.name = "rewritings",
     .usage = "[--all] [QUERY | --file FILE | --row N]",
     .summary = "show how a query is rewritten into concepts and spoilers",
     .details =
         "Lists the rewritings of a query, or of the last one, step by step: collapsing, split, "
         "loop and forest rewriting, rolling up and grounding. A spoiler is what a model must "
         "satisfy for a rewriting to be false. If a query without answer variables follows, the "
         "rewritings that this needs are starred; --row N does that for a row of the last answer. "
         "--all adds those that were dropped as isomorphic or subsumed.",
     .example = "example grandmother\n"
                "rewritings q() :- hasSon(Mary, ?y), hasDaughter(?y, ?z), hasDescendant(Mary, ?z)",
     .completion = COMPLETE_NAMES,
     .run = run_rewritings},
};

static const Exporter exporters[] = {
    {"csv", "the rows of the last query, or of the query that follows the file", export_csv},
    {"tsv", "the same rows in the W3C's format of tab-separated values", export_tsv},
    {"sparql-json", "the same rows in the W3C's JSON format for results", export_sparql_json},
    {"triples", "what a CONSTRUCT query makes, as N-Triples", export_triples},
};

const CommandGroup query_commands = {"Queries", commands, COUNT_OF(commands), exporters,
                                     COUNT_OF(exporters)};
