// One stratum. Without recursion, a table is the union of what its rules yield. With it, each round
// applies the rules to the rows that the round before added (semi-naive evaluation).
#include "views/sql/writer.h"

// Most loops end before indexes would pay. A commit frees what the rounds leave in the catalog.
enum { INDEXING_ROUND = 32, ROUNDS_PER_COMMIT = 64 };

static bool is_recursive(const Sql *sql, const DatalogRule *rule, uint32_t atom) {
    const uint32_t *stratum_of = sql->strata->stratum_of;
    return stratum_of[rule->body[atom].predicate] == stratum_of[rule->head->predicate];
}

static bool is_exit_rule(const Sql *sql, const DatalogRule *rule) {
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (is_recursive(sql, rule, i))
            return false;
    return true;
}

static void create_table(const Sql *sql, DatalogPredicate predicate, const char *suffix) {
    sql_about(sql, predicate, "CALL dlrepl.create_table('@");
    buffer_printf(sql->out, "%s', '%s');\n", suffix,
                  sql_symbol(sql, predicate)->arity == 1 ? "x bigint" : "x bigint, y bigint");
}

static void create_tables(const Sql *sql, const DatalogStratum *stratum, IdSpan tables) {
    VEC_EACH (const DatalogPredicate, predicate, &tables) {
        create_table(sql, *predicate, "");
        if (stratum->recursive)
            create_table(sql, *predicate, "_delta");
    }
}

static void replace_equals(const Sql *sql, IdSpan tables) {
    if (sql->strata->equal == ID_NONE)
        return;
    VEC_EACH (const DatalogPredicate, predicate, &tables) {
        sql_about(sql, *predicate, "CALL dlrepl.replace_equals('dlrepl.@', 'x');\n");
        if (sql_symbol(sql, *predicate)->arity == 2)
            sql_about(sql, *predicate, "CALL dlrepl.replace_equals('dlrepl.@', 'y');\n");
    }
}

static Status write_indexes(const Sql *sql, const DatalogStratum *stratum, IdSpan tables) {
    Ids read = {0};
    TRY(ids_append(sql->arena, &read, tables.at, tables.count));
    VEC_EACH (const uint32_t, id, &stratum->rules) {
        const DatalogRule *rule = &sql->strata->rules[*id];
        for (uint32_t i = 0; i < rule->body_count && !is_exit_rule(sql, rule); i++)
            TRY(VEC_PUSH(sql->arena, &read, rule->body[i].predicate));
    }
    ids_sort_unique(&read);
    buffer_printf(sql->out, "  IF round = %d THEN\n", INDEXING_ROUND);
    VEC_EACH (const DatalogPredicate, predicate, &read)
        sql_about(sql, *predicate,
                  sql_symbol(sql, *predicate)->arity == 1
                      ? "  CREATE INDEX IF NOT EXISTS @_x ON dlrepl.@ (x);\n"
                      : "  CREATE INDEX IF NOT EXISTS @_x ON dlrepl.@ (x, y);\n"
                        "  CREATE INDEX IF NOT EXISTS @_y ON dlrepl.@ (y);\n");
    buffer_put(sql->out, "  END IF;\n");
    return STATUS_OK;
}

// The rules that have a body atom of this predicate, with that atom reading the last round's rows.
static Status write_consequences(Sql *sql, DatalogPredicate predicate, const Links *readers,
                                 IdSpan own) {
    if (own.count == 0)
        return STATUS_OK;
    sql_about(sql, predicate, "IF '@' = ANY (grown) THEN\n");
    sql->indent = "    ";
    VEC_EACH (const uint32_t, reader, &own)
        TRY(sql_write_rule(sql, readers->at[*reader].from, readers->at[*reader].to));
    sql->indent = "  ";
    sql_about(sql, predicate, "END IF;\n");
    return STATUS_OK;
}

static Status write_recursive_rules(Sql *sql, const DatalogStratum *stratum, IdSpan tables) {
    Links readers = {0}, by_table = {0}; // rule → atom; position of a table → reader
    Graph readers_of;
    VEC_EACH (const uint32_t, id, &stratum->rules) {
        const DatalogRule *rule = &sql->strata->rules[*id];
        for (uint32_t i = 0; i < rule->body_count; i++) {
            if (!is_recursive(sql, rule, i))
                continue;
            const uint32_t table =
                ids_lower_bound(tables.at, tables.count, rule->body[i].predicate);
            assert(tables.at[table] == rule->body[i].predicate);
            TRY(VEC_PUSH(sql->arena, &by_table, (Link){table, readers.count}));
            TRY(VEC_PUSH(sql->arena, &readers, (Link){*id, i}));
        }
    }
    TRY(graph_build(sql->arena, tables.count, &by_table, &readers_of));
    for (uint32_t i = 0; i < tables.count; i++)
        TRY(write_consequences(sql, tables.at[i], &readers, graph_successors(&readers_of, i)));
    return STATUS_OK;
}

static Status write_round(Sql *sql, const DatalogStratum *stratum, IdSpan tables) {
    if (tables.count < stratum->predicates.count) {
        buffer_put(sql->out, "  CALL dlrepl.merge_equals();\n");
        replace_equals(sql, tables);
    }
    buffer_put(sql->out, "  grown := dlrepl.advance(round, '{");
    for (uint32_t i = 0; i < tables.count; i++)
        sql_about(sql, tables.at[i], i ? ",\n  @" : "@");
    buffer_put(sql->out, "}');\n  EXIT WHEN grown = '{}';\n");
    TRY(write_recursive_rules(sql, stratum, tables));
    return sql->script->shards.count ? STATUS_OK : write_indexes(sql, stratum, tables);
}

static Status write_loop(Sql *sql, const DatalogStratum *stratum, IdSpan tables) {
    buffer_put(sql->out, "DO $$ DECLARE round bigint := 1; grown text[]; BEGIN LOOP\n");
    sql->indent = "  ";
    TRY(write_round(sql, stratum, tables));
    sql->indent = "";
    buffer_printf(sql->out,
                  "  IF round %% %d = 0 THEN COMMIT; END IF;\n"
                  "  round := round + 1;\n"
                  "END LOOP; END $$;\n",
                  ROUNDS_PER_COMMIT);
    return STATUS_OK;
}

Status sql_write_stratum(Sql *sql, uint32_t number) {
    const DatalogStratum *stratum = &sql->strata->strata.at[number];
    Ids tables = {0}; // ≈ has none: its rows are merged
    VEC_EACH (const DatalogPredicate, predicate, &stratum->predicates)
        if (*predicate != sql->strata->equal)
            TRY(VEC_PUSH(sql->arena, &tables, *predicate));
    const bool equates = tables.count < stratum->predicates.count;
    assert(stratum->recursive || (tables.count == 1 && !equates));
    buffer_printf(sql->out, "\n-- Stratum %u%s.\n", number + 1,
                  equates              ? ": equality, and all that it depends on"
                  : stratum->recursive ? ", which is recursive"
                                       : "");
    create_tables(sql, stratum, ids_span(&tables));
    replace_equals(sql, equates ? (IdSpan){0} : ids_span(&tables));
    VEC_EACH (const uint32_t, id, &stratum->rules)
        if (is_exit_rule(sql, &sql->strata->rules[*id]))
            TRY(sql_write_rule(sql, *id, ID_NONE));
    if (stratum->recursive)
        TRY(write_loop(sql, stratum, ids_span(&tables)));
    else
        sql_about(sql, tables.at[0],
                  "INSERT INTO dlrepl.@ SELECT DISTINCT * FROM dlrepl.@_new;\nANALYZE dlrepl.@;\n");
    VEC_EACH (const DatalogPredicate, predicate, &tables)
        sql_about(sql, *predicate, "DROP TABLE dlrepl.@_new;\n");
    return task_spend(sql->task, 8 * (uint64_t)tables.count);
}
