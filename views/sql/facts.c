// The terms, numbered as the database numbers its constants, and the facts that are given.
#include "views/query/query.h"
#include "views/sql/writer.h"

static Status mark_constants(const Sql *sql, DatalogPredicate predicate, BitSet *used) {
    const Database *database = sql->script->database;
    for (uint32_t row = 0; row < datalog_row_count(database, predicate); row++) {
        TRY(task_tick(sql->task));
        for (uint32_t i = 0; i < sql_symbol(sql, predicate)->arity; i++)
            TRY(bitset_add(sql->arena, used, datalog_row(database, predicate, row)[i]));
    }
    return STATUS_OK;
}

static Status write_term(const Sql *sql, DatalogConstant constant, bool used) {
    static const char *const kinds[] = {
        [NAMING_GIVEN] = "named", [NAMING_ANONYMOUS] = "blank", [NAMING_FRESH] = "unnamed"};
    const Expr leaf = datalog_element(sql->script->database, constant)->expr;
    const bool is_value = expr_op(sql->store, leaf) == OP_LITERAL;
    const Naming naming = leaf == EXPR_NONE ? NAMING_FRESH : expr_naming(sql->store, leaf);
    char label[BLANK_LABEL_BYTES];
    if (!used && (is_value || !sql->strata->needs_all_individuals))
        return STATUS_OK;
    buffer_printf(sql->out, "%u\t%s\t", constant, is_value ? "value" : kinds[naming]);
    if (naming == NAMING_ANONYMOUS)
        buffer_put(sql->out, blank_label(sql->store, leaf, label));
    if (naming == NAMING_GIVEN) {
        TRY(sql_check_text(sql, leaf));
        sql_copy_field(sql->out, leaf_text(sql->store, leaf), leaf_length(sql->store, leaf));
    }
    buffer_char(sql->out, '\n');
    return STATUS_OK;
}

static Status write_terms(const Sql *sql) {
    BitSet used = {0};
    for (DatalogPredicate predicate = 0; predicate < sql->program->symbols.count; predicate++)
        if (sql_is_needed(sql, predicate))
            TRY(mark_constants(sql, predicate, &used));
    buffer_put(sql->out,
               "CREATE TABLE dlrepl.term (id bigint, kind text, name text COLLATE \"C\");\n"
               "COPY dlrepl.term FROM stdin;\n");
    for (DatalogConstant i = 0; i < datalog_constant_count(sql->script->database); i++) {
        TRY(task_tick(sql->task));
        TRY(write_term(sql, i, bitset_has(&used, i)));
    }
    buffer_put(sql->out, "\\.\n");
    return STATUS_OK;
}

static Status write_rows(const Sql *sql, DatalogPredicate predicate) {
    const Database *database = sql->script->database;
    if (datalog_row_count(database, predicate) == 0)
        return STATUS_OK;
    sql_about(sql, predicate, "COPY dlrepl.@_new FROM stdin;\n");
    for (uint32_t row = 0; row < datalog_row_count(database, predicate); row++) {
        const DatalogConstant *constants = datalog_row(database, predicate, row);
        TRY(task_tick(sql->task));
        if (sql_symbol(sql, predicate)->arity == 1)
            buffer_printf(sql->out, "%u\n", constants[0]);
        else
            buffer_printf(sql->out, "%u\t%u\n", constants[0], constants[1]);
    }
    buffer_put(sql->out, "\\.\n");
    return STATUS_OK;
}

static void write_input(const Sql *sql, const SqlInput *input) {
    const Sort sort = expr_sort(sql->store, input->entity);
    sql_string(sql->out, input->view, strlen(input->view));
    buffer_put(sql->out, sort == SORT_CONCEPT ? ", NULL, "
                         : sort == SORT_ROLE  ? ", 'named', "
                                              : ", 'value', ");
    if (sql_is_needed(sql, input->predicate))
        sql_about(sql, input->predicate, "'dlrepl.@_new'");
    else
        buffer_put(sql->out, "NULL");
}

static Status read_views(const Sql *sql) {
    buffer_put(sql->out, "CREATE TABLE dlrepl.input (view text, second_kind text, target text);\n");
    VEC_EACH (const SqlInput, input, &sql->inputs) {
        TRY(task_tick(sql->task));
        buffer_put(sql->out, "INSERT INTO dlrepl.input VALUES (");
        write_input(sql, input);
        buffer_put(sql->out, ");\n");
    }
    buffer_put(sql->out, sql_read_views);
    return STATUS_OK;
}

static void fill_domain(const Sql *sql, DatalogPredicate predicate) {
    const DatalogKind kind = sql_symbol(sql, predicate)->kind;
    if (kind != DATALOG_NAMED && kind != DATALOG_UNIVERSE && kind != DATALOG_ORIGINAL)
        return;
    sql_about(sql, predicate, "INSERT INTO dlrepl.@_new SELECT id FROM dlrepl.term WHERE kind ");
    buffer_put(sql->out, kind == DATALOG_NAMED ? "= 'named';\n" : "<> 'value';\n");
}

Status sql_write_facts(const Sql *sql) {
    buffer_put(sql->out, "\n-- Terms and facts.\n");
    TRY(write_terms(sql));
    TRY(sql->script->reads_views ? read_views(sql) : STATUS_OK);
    buffer_put(sql->out, "ANALYZE dlrepl.term;\n");
    VEC_EACH (const DatalogStratum, stratum, &sql->strata->strata)
        VEC_EACH (const DatalogPredicate, predicate, &stratum->predicates) {
            TRY(write_rows(sql, *predicate));
            fill_domain(sql, *predicate);
        }
    return STATUS_OK;
}
