// The script from its first line to the view `answers`.
#include "views/sql/writer.h"

enum { LOSSES_SHOWN = 50 };

static const char settings[] = "\n\\set ON_ERROR_STOP on\n"
                               "\\set QUIET on\n"
                               "\\set AUTOCOMMIT on\n"
                               "\\set SHOW_CONTEXT never\n"
                               "SET client_encoding = 'UTF8';\n"
                               "SET standard_conforming_strings = on;\n"
                               "SET client_min_messages = warning;\n"
                               "SET default_statistics_target = 30;\n"
                               "SET jit = off;\n";

// Why there may be more answers than the script finds, or NULL.
static const char *incompleteness(const SqlScript *script) {
    return script->strata->lower_bound         ? "the disjunctive rules are left out"
           : script->translation->losses.count ? "axioms beyond SHIQ are weakened or ignored"
           : !script->exact_query              ? "the query goes beyond SHIQ"
                                               : NULL;
}

static void show_losses(Text *text, const Sql *sql) {
    const Translation *translation = sql->script->translation;
    if (incompleteness(sql->script))
        text_printf(text, STYLE_PLAIN,
                    "\nIncomplete: %s.\nEach row is an answer, but answers or an inconsistency "
                    "may be missed.\n",
                    incompleteness(sql->script));
    if (translation->losses.count)
        text_put(text, STYLE_PLAIN, "Beyond SHIQ:\n");
    for (uint32_t i = 0; i < MIN_OF(translation->losses.count, LOSSES_SHOWN); i++)
        show_axiom_line(text, sql->view, translation->losses.at[i].axiom);
    if (translation->losses.count > LOSSES_SHOWN)
        text_printf(text, STYLE_PLAIN, "and %u more\n", translation->losses.count - LOSSES_SHOWN);
}

static Status show_inputs(Text *text, const Sql *sql) {
    if (sql->script->reads_views)
        text_put(text, STYLE_PLAIN, "\nIt reads these views, and takes a missing one as empty:\n");
    VEC_EACH (const SqlInput, input, &sql->inputs) {
        const Sort sort = expr_sort(sql->store, input->entity);
        TRY(task_spend(sql->task, 8));
        text_printf(text, STYLE_VERBATIM, "  facts.%s %s  ", input->view,
                    sort == SORT_CONCEPT ? "(individual)"
                    : sort == SORT_ROLE  ? "(subject, object)"
                                         : "(subject, value)");
        text_put(text, STYLE_VERBATIM, leaf_text(sql->store, input->entity));
        text_end_line(text);
    }
    return STATUS_OK;
}

static Status write_preface(const Sql *sql) {
    Text text = view_text(sql->view);
    text_put(
        &text, STYLE_PLAIN,
        "A datalog program for PostgreSQL 14 or later, written by dlrepl. Run it with psql -f.\n"
        "It replaces the schema dlrepl and the view answers, and changes nothing else.\n");
    show_losses(&text, sql);
    TRY(show_inputs(&text, sql));
    sql_comment(sql, &text);
    buffer_put(sql->out, settings);
    return STATUS_OK;
}

static void write_reset(Buffer *out, const char *schema) {
    static const char blank[] = "%1$s";
    const char *rest = sql_reset_schema;
    buffer_put(out, "DO $$\n");
    for (const char *next; (next = strstr(rest, blank)); rest = next + strlen(blank))
        buffer_printf(out, "%.*s%s", (int)(next - rest), rest, schema);
    buffer_printf(out, "%s $$", rest);
}

static void write_shards(const Sql *sql) {
    const Strings *shards = &sql->script->shards;
    Buffer *out = sql->out;
    buffer_put(out, "\n-- Shards: foreign servers of postgres_fdw. Each gets a schema of its own.\n"
                    "SET enable_partitionwise_join = on;\n"
                    "SET enable_partitionwise_aggregate = on;\n"
                    "CREATE TABLE dlrepl.shard (number int, server text, schema text);\n");
    for (uint32_t i = 0; i < shards->count; i++) {
        buffer_printf(out, "INSERT INTO dlrepl.shard VALUES (%u, ", i);
        sql_string(out, shards->at[i], strlen(shards->at[i]));
        buffer_printf(out, ", 'dlrepl_shard_%u');\n", i);
    }
    buffer_put(
        out, "DO $shards$ DECLARE shard record; BEGIN\n"
             "  FOR shard IN TABLE dlrepl.shard LOOP\n"
             "    IF NOT EXISTS (SELECT FROM pg_foreign_server WHERE srvname = shard.server) THEN\n"
             "      RAISE 'there is no foreign server %', shard.server;\n"
             "    END IF;\n"
             "    IF shard.schema = ANY (dblink_get_connections()) THEN\n"
             "      PERFORM dblink_disconnect(shard.schema);\n"
             "    END IF;\n"
             "    PERFORM dblink_connect(shard.schema, shard.server);\n"
             "    PERFORM dblink_exec(shard.schema, format($reset$");
    write_reset(out, "%1$s");
    buffer_put(out, "$reset$, shard.schema));\n  END LOOP;\nEND $shards$;\n");
}

static void write_schema(const Sql *sql) {
    buffer_put(sql->out, sql_detach_answers);
    write_reset(sql->out, "dlrepl");
    buffer_put(sql->out, ";\n");
    if (sql->script->shards.count)
        write_shards(sql);
    buffer_put(sql->out, sql->script->shards.count ? sql_create_sharded_table : sql_create_table);
    buffer_put(sql->out, sql_advance);
    buffer_put(sql->out, sql->strata->equal == ID_NONE ? "" : sql_equality);
    buffer_put(sql->out,
               "\n-- Facts and conclusions wait in these tables until their stratum runs.\n");
    VEC_EACH (const DatalogStratum, stratum, &sql->strata->strata)
        VEC_EACH (const DatalogPredicate, predicate, &stratum->predicates)
            sql_about(sql, *predicate,
                      sql_symbol(sql, *predicate)->arity == 1
                          ? "CREATE UNLOGGED TABLE dlrepl.@_new (x bigint);\n"
                          : "CREATE UNLOGGED TABLE dlrepl.@_new (x bigint, y bigint);\n");
}

static void write_names(const Sql *sql) {
    const bool equates = sql->strata->equal != ID_NONE;
    const bool blanks = sql->script->query && sql->script->query->blanks;
    buffer_put(sql->out, "\n-- x is a name of the individual y.\n");
    buffer_put(sql->out,
               equates
                   ? "CREATE UNLOGGED TABLE dlrepl.name AS SELECT name x, coalesce(same.y, id) y\n"
                     "  FROM dlrepl.term LEFT JOIN dlrepl.same ON same.x = id"
                   : "CREATE VIEW dlrepl.name AS SELECT name x, id y FROM dlrepl.term");
    buffer_put(sql->out,
               blanks ? " WHERE kind IN ('named', 'blank');\n" : " WHERE kind = 'named';\n");
    buffer_put(sql->out, equates ? "ANALYZE dlrepl.name;\n" : "");
}

static Status write_constraints(const Sql *sql) {
    if (sql->strata->constraints.count == 0)
        return STATUS_OK;
    buffer_put(sql->out, sql_show);
    VEC_EACH (const uint32_t, rule, &sql->strata->constraints)
        TRY(sql_write_constraint(sql, *rule));
    buffer_put(sql->out, sql_report_violations);
    return STATUS_OK;
}

static Status write_answers(const Sql *sql) {
    const Query *query = sql->script->query;
    const uint32_t width = sql->columns.count, limit = query ? query->limit : ID_NONE;
    Buffer *out = sql->out;
    buffer_put(out, "\n-- Answers.\nCREATE TABLE dlrepl.result (");
    for (uint32_t i = 0; i < width; i++)
        buffer_printf(out, "%sc%u text", i ? ", " : "", i + 1);
    buffer_put(out, ");\n");
    VEC_EACH (const uint32_t, rule, &sql->strata->queries)
        TRY(sql_write_query(sql, *rule));
    buffer_put(out, "CREATE OR REPLACE VIEW answers AS SELECT");
    for (uint32_t i = 0; i < width; i++) {
        buffer_printf(out, "%s c%u AS ",
                      i                                ? ","
                      : sql->strata->queries.count > 1 ? " DISTINCT"
                                                       : "",
                      i + 1);
        sql_identifier(out, sql->columns.at[i]);
    }
    buffer_put(out, " FROM dlrepl.result");
    if (limit != ID_NONE || width == 0)
        buffer_printf(out, " LIMIT %u", width ? limit : MIN_OF(limit, 1));
    buffer_put(out, ";\nCOMMENT ON VIEW answers IS 'Made by dlrepl';\n");
    if (incompleteness(sql->script))
        buffer_printf(out,
                      "DO $$ BEGIN RAISE WARNING 'the answers may be incomplete: %s'; END $$;\n",
                      incompleteness(sql->script));
    return STATUS_OK;
}

Status write_sql(const SqlScript *script, const View *view, Task *task, Buffer *out,
                 uint32_t *view_count) {
    const DatalogProgram *program = datalog_program(script->database);
    Sql sql = {.script = script,
               .strata = script->strata,
               .program = program,
               .store = program->store,
               .view = view,
               .arena = view->scratch,
               .task = task,
               .out = out,
               .indent = ""};
    TRY(sql_choose_names(&sql));
    *view_count = sql.inputs.count;
    TRY(write_preface(&sql));
    write_schema(&sql);
    TRY(sql_write_facts(&sql));
    for (uint32_t i = 0; i < script->strata->strata.count; i++)
        TRY(sql_write_stratum(&sql, i));
    write_names(&sql);
    TRY(write_constraints(&sql));
    TRY(write_answers(&sql));
    return out->status;
}
