// `export sql FILE [--no-facts] [--lower-bound] [--shards A,B] [--all | QUERY]`
#include "views/sql/sql.h"

#include "repl/datalog/commands.h"
#include "repl/query/query.h"

static const char advice[] = "with --lower-bound the script finds the answers that take no cases";

typedef struct Export {
    Call *call;
    SqlScript script;
    bool lower_bound, all;
    Query asked, rewritten;
    Statements support;
    Theory theory;
    uint32_t facts_left_out; // axioms
} Export;

static Status read_shards(Call *call, Strings *shards) {
    const char *list;
    TRY(call_word(call, "the names of foreign servers, such as east,west", &list));
    for (size_t length;; list += length + 1) {
        length = strcspn(list, ",");
        const char *name = arena_string(call->scratch, list, length);
        TRY(allocated(name != NULL));
        if (length == 0 || length > SQL_LONGEST_NAME)
            return task_fail(call->task, STATUS_BAD_INPUT,
                             "the name of a foreign server has 1 to %d bytes", SQL_LONGEST_NAME);
        TRY(VEC_PUSH(call->scratch, shards, name));
        if (!list[length])
            return STATUS_OK;
    }
}

static Status read_options(Export *export) {
    Call *call = export->call;
    for (;;)
        if (call_take(call, "--no-facts"))
            export->script.reads_views = true;
        else if (call_take(call, "--lower-bound"))
            export->lower_bound = true;
        else if (call_take(call, "--all"))
            export->all = true;
        else if (call_take(call, "--shards"))
            TRY(read_shards(call, &export->script.shards));
        else
            return STATUS_OK;
}

// The query that is given, or else the last one; without either, all facts are the answers.
static Status read_query(Export *export) {
    Call *call = export->call;
    if (export->all || (!*call->rest && !last_query(call->session)))
        return call_end(call);
    TRY(call_query(call, &export->asked));
    TRY(read_options(export));
    export->script.query = &export->asked;
    return query_over_individuals(call->session->reasoner, call->task, &export->asked,
                                  call->scratch, &export->rewritten, &export->support,
                                  &export->script.exact_query);
}

// What a nominal in the terminology says of its individual is no fact of the data, and stays.
static Status leave_out_facts(Export *export) {
    const Kb *kb = export->call->session->kb;
    Statements kept = {0};
    AxiomId last = AXIOM_NONE;
    VEC_EACH (const Statement, statement, &export->theory) {
        const Op op = expr_op(kb->store, kb->axioms.at[statement->origin].expr);
        TRY(task_tick(export->call->task));
        if (op < OP_SAME || op > OP_NEGATIVE_DATA_ASSERTION)
            TRY(VEC_PUSH(export->call->scratch, &kept, *statement));
        else
            export->facts_left_out += statement->origin != last;
        last = statement->origin;
    }
    export->theory = theory_of(kb->store, &kept);
    return STATUS_OK;
}

static void report(const Export *export, uint32_t view_count) {
    Text *text = export->call->text;
    if (!export->script.query)
        text_put(text, STYLE_PLAIN, "There is no query, so `answers` will hold every fact.\n");
    if (export->script.reads_views) {
        text_put(text, STYLE_PLAIN, "The script reads ");
        text_count(text, STYLE_PLAIN, view_count, "view", NULL);
        text_put(text, STYLE_PLAIN, " of the schema `facts`, which its first lines list.\n");
    }
    if (export->facts_left_out) {
        text_put(text, STYLE_PLAIN, "It leaves out ");
        text_count(text, STYLE_PLAIN, export->facts_left_out, "assertion", NULL);
        text_put(text, STYLE_PLAIN, " of the knowledge base.\n");
    }
    if (export->script.strata->lower_bound)
        text_put(text, STYLE_NOTICE, "Incomplete: answers that hold only by cases are missed.\n");
}

static Status write_script(Export *export, Database *database, Buffer *contents) {
    Call *call = export->call;
    const Signature *signature;
    DatalogStrata strata;
    View view;
    uint32_t view_count;
    TRY(reasoner_signature(call->session->reasoner, call->task, &signature));
    TRY(datalog_stratify(database, signature, export->script.query ? &export->rewritten : NULL,
                         call->task, call->scratch, &strata));
    if (strata.lower_bound && !export->lower_bound)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "the program is not Horn, because of the query or of the setting "
                         "`transformation`; %s",
                         advice);
    export->script.database = database;
    export->script.strata = &strata;
    TRY(call_view(call, &view));
    TRY(write_sql(&export->script, &view, call->task, contents, &view_count));
    // In text, the report gives the reason for a lower bound better than the general note would.
    call->complete &= export->script.exact_query && !(strata.lower_bound && call->json);
    report(export, view_count);
    return STATUS_OK;
}

static Status compile(Export *export, void *solver, Buffer *contents) {
    Call *call = export->call;
    const Theory support = theory_of(call->session->store, &export->support);
    const Signature *signature;
    TRY(reasoner_signature(call->session->reasoner, call->task, &signature));
    const DatalogQuestion question = {
        .query = export->script.query ? &export->rewritten : NULL,
        .individuals = export->script.reads_views ? (IdSpan){0} : ids_span(&signature->individuals),
        .support = &support};
    Database *database;
    TRY(datalog_solver.load(solver, &export->theory, call->task));
    if (export->script.reads_views)
        datalog_expect_any_data(solver);
    TRY(datalog_inspect(solver, &question, false, call->task, &database));
    const Status status = write_script(export, database, contents);
    datalog_close(database);
    return status;
}

Status export_sql(Call *call, Buffer *contents) {
    Export export = {.call = call, .script.exact_query = true};
    TRY(read_options(&export));
    TRY(read_query(&export));
    TRY(call_program_source(call, &export.script.translation));
    export.theory = export.script.translation->theory;
    if (export.script.reads_views)
        TRY(leave_out_facts(&export));
    if (!export.lower_bound)
        TRY(call_require_horn(call, &export.theory, advice));
    void *solver;
    TRY(datalog_solver.open(call->session->store, reasoner_options(call->session->reasoner),
                            call->task, &solver));
    const Status status = compile(&export, solver, contents);
    datalog_solver.close(solver);
    return status;
}
