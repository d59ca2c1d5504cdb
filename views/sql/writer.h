// What the files of this folder share. Each needed predicate has a table of ids with the columns x
// and y. Rules write to its _new table, and a recursive one also has a _delta table.
#ifndef DLREPL_VIEWS_SQL_WRITER_H
#define DLREPL_VIEWS_SQL_WRITER_H

#include "views/sql/sql.h"

// A class or property whose facts the user supplies.
typedef struct SqlInput {
    Expr entity;
    DatalogPredicate predicate; // ID_NONE for owl:Thing
    const char *view;
} SqlInput;

typedef struct Sql {
    const SqlScript *script;
    const DatalogStrata *strata;
    const DatalogProgram *program;
    const Store *store;
    const View *view;
    Arena *arena;
    Task *task;
    Buffer *out;
    const char *indent;  // for each line of a template
    const char **tables; // by predicate, without the schema
    VEC(SqlInput) inputs;
    Strings columns; // of the answers
} Sql;

static inline bool sql_is_needed(const Sql *sql, DatalogPredicate predicate) {
    return predicate != ID_NONE && sql->strata->stratum_of[predicate] != ID_NONE;
}

static inline const DatalogSymbol *sql_symbol(const Sql *sql, DatalogPredicate predicate) {
    return datalog_symbol(sql->program, predicate);
}

// quoting.c: the only ways in which the user's text gets into the script.
void sql_string(Buffer *out, const char *bytes, size_t length);
void sql_identifier(Buffer *out, const char *name);
void sql_copy_field(Buffer *out, const char *bytes, size_t length);
void sql_comment(const Sql *sql, const Text *text);
// Bad input if PostgreSQL cannot hold the text of the leaf.
Status sql_check_text(const Sql *sql, Expr leaf);
// Writes a template, with the table of the predicate in place of each @.
void sql_about(const Sql *sql, DatalogPredicate predicate, const char *template);

// names.c: sets `tables`, `inputs` and `columns`.
Status sql_choose_names(Sql *sql);

// facts.c: fills the table of terms, and the _new tables with what is given.
Status sql_write_facts(const Sql *sql);

// rules.c
// With `delta` other than ID_NONE, that atom of the body reads only the last round's rows.
Status sql_write_rule(const Sql *sql, uint32_t id, uint32_t delta);
Status sql_write_constraint(const Sql *sql, uint32_t id);
Status sql_write_query(const Sql *sql, uint32_t id);

// strata.c
Status sql_write_stratum(Sql *sql, uint32_t number);

// routines.c: the parts of the script that are the same for every program.
extern const char sql_reset_schema[], sql_detach_answers[], sql_create_table[],
    sql_create_sharded_table[], sql_advance[], sql_equality[], sql_read_views[], sql_show[],
    sql_report_violations[];

#endif
