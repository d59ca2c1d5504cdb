// SELECT, and the modifiers of solutions.
#include "core/syntax/sparql/reader.h"

// Rows are counted up to ID_NONE, which stands for all.
static Status read_row_count(SparqlReader *reader, uint32_t *count) {
    const Slice digits = reader->token.value;
    uint64_t number = 0;
    for (size_t i = 0; i < MAX_OF(digits.length, (size_t)1); i++) {
        if (reader->token.kind != SPARQL_NUMBER || !is_ascii_digit(digits.at[i]))
            return sparql_expected(reader, "a number of rows");
        number = MIN_OF(10 * number + (uint64_t)(digits.at[i] - '0'), (uint64_t)ID_NONE);
    }
    *count = (uint32_t)number;
    sparql_advance(reader);
    return STATUS_OK;
}

static bool at_key(const SparqlReader *reader) {
    return reader->token.kind == SPARQL_VARIABLE || sparql_at_constraint(reader);
}

static Status read_key(SparqlReader *reader, SparqlFormula *formula) {
    *formula = (SparqlFormula){.function = FUNCTION_TERM};
    return reader->token.kind == SPARQL_VARIABLE ? sparql_read_variable(reader, &formula->term)
           : at_key(reader)                      ? sparql_read_constraint(reader, formula)
                            : sparql_expected(reader, "a variable or an expression");
}

static Status read_group_key(SparqlReader *reader, SparqlSelection *selection) {
    SparqlAssignment key = {0};
    const bool enclosed = sparql_accept(reader, "(");
    TRY(enclosed ? sparql_read_formula(reader, &key.formula) : read_key(reader, &key.formula));
    if (enclosed && sparql_accept(reader, "AS"))
        TRY(sparql_read_variable(reader, &key.variable));
    else if (expr_op(reader->text.store, key.formula.term) == OP_VARIABLE)
        key.variable = key.formula.term;
    else
        TRY(sparql_new_variable(reader, &key.variable));
    selection->grouped = true;
    TRY(VEC_PUSH(reader->text.arena, &selection->group_by, key));
    return enclosed ? sparql_expect(reader, ")") : STATUS_OK;
}

static Status read_condition(SparqlReader *reader, SparqlSelection *selection) {
    SparqlFormula condition;
    TRY(sparql_read_constraint(reader, &condition));
    return VEC_PUSH(reader->text.arena, &selection->having, condition);
}

static Status read_order_key(SparqlReader *reader, SparqlSelection *selection) {
    SparqlOrderKey key = {.descending = sparql_accept(reader, "DESC")};
    TRY(key.descending || sparql_accept(reader, "ASC")
            ? sparql_read_constraint(reader, &key.formula)
            : read_key(reader, &key.formula));
    return VEC_PUSH(reader->text.arena, &selection->order_by, key);
}

static Status read_clause(SparqlReader *reader, const char *keyword, bool by,
                          Status read(SparqlReader *, SparqlSelection *),
                          SparqlSelection *selection) {
    if (!sparql_accept(reader, keyword))
        return STATUS_OK;
    TRY(by ? sparql_expect(reader, "BY") : STATUS_OK);
    do {
        TRY(task_tick(reader->text.task));
        TRY(read(reader, selection));
    } while (at_key(reader));
    return STATUS_OK;
}

Status sparql_read_modifiers(SparqlReader *reader, SparqlSelection *selection) {
    reader->aggregated = NULL;
    TRY(read_clause(reader, "GROUP", true, read_group_key, selection));
    reader->aggregated = selection;
    TRY(read_clause(reader, "HAVING", false, read_condition, selection));
    TRY(read_clause(reader, "ORDER", true, read_order_key, selection));
    reader->aggregated = NULL;
    selection->limit = ID_NONE;
    const bool limited = sparql_accept(reader, "LIMIT");
    TRY(limited ? read_row_count(reader, &selection->limit) : STATUS_OK);
    if (sparql_accept(reader, "OFFSET"))
        TRY(read_row_count(reader, &selection->offset));
    if (!limited && sparql_accept(reader, "LIMIT"))
        TRY(read_row_count(reader, &selection->limit));
    return sparql_accept(reader, "VALUES") ? sparql_read_final_values(reader, selection)
                                           : STATUS_OK;
}

// ?x, or (expression AS ?x). The formula of the former is the variable itself.
typedef struct Column {
    SparqlAssignment assignment;
    SparqlToken name;
    bool computed;
} Column;

typedef VEC(Column) Columns;

static Status read_column(SparqlReader *reader, Columns *columns) {
    Column column = {.computed = sparql_accept(reader, "(")};
    if (column.computed) {
        TRY(sparql_read_formula(reader, &column.assignment.formula));
        TRY(sparql_expect(reader, "AS"));
    }
    column.name = reader->token;
    TRY(sparql_read_variable(reader, &column.assignment.variable));
    if (!column.computed)
        column.assignment.formula.term = column.assignment.variable;
    TRY(VEC_PUSH(reader->text.arena, columns, column));
    return column.computed ? sparql_expect(reader, ")") : STATUS_OK;
}

static bool survives_grouping(const SparqlSelection *selection, Expr variable) {
    VEC_EACH (const SparqlAssignment, key, &selection->group_by)
        if (key->variable == variable)
            return true;
    return ids_contain(selection->projection.at, selection->projection.count, variable);
}

static Expr find_ungrouped(const Store *store, const SparqlSelection *selection,
                           const SparqlFormula *formula) {
    const Expr term = formula->term;
    if (expr_op(store, term) == OP_VARIABLE && expr_naming(store, term) == NAMING_GIVEN)
        return survives_grouping(selection, term) ? EXPR_NONE : term;
    Expr found = EXPR_NONE;
    for (uint32_t i = 0; i < formula->operands.count && !found; i++)
        found = find_ungrouped(store, selection, &formula->operands.at[i]);
    return found;
}

static Status add_column(SparqlReader *reader, const Column *column, SparqlSelection *selection) {
    Parser *text = &reader->text;
    const Expr variable = column->assignment.variable;
    const Exprs *matched = &selection->where->variables;
    const bool known = survives_grouping(selection, variable) ||
                       (!selection->grouped && ids_contain(matched->at, matched->count, variable));
    const Expr ungrouped = selection->grouped
                               ? find_ungrouped(text->store, selection, &column->assignment.formula)
                               : EXPR_NONE;
    uint32_t position;
    if (ungrouped)
        return parser_fail(text, column->name.start,
                           "?%.*s has no one value in a group; list it in GROUP BY, or put it in "
                           "an aggregate such as SAMPLE",
                           QUOTE(leaf_slice(text->store, ungrouped)));
    if (column->computed && known)
        return parser_fail(text, column->name.start,
                           "?%.*s is in use already; AS needs a new variable",
                           QUOTE(column->name.value));
    if (column->computed)
        TRY(VEC_PUSH(text->arena, &selection->assignments, column->assignment));
    else if (!known)
        task_warn(text->task, "?%.*s is selected, but the pattern does not have it",
                  QUOTE(column->name.value));
    return ids_place(text->arena, &selection->projection, variable, &position);
}

// In order of first occurrence.
static Status select_all(SparqlReader *reader, uint32_t start, SparqlSelection *selection) {
    const Exprs *matched = &selection->where->variables;
    if (selection->grouped)
        return parser_fail(&reader->text, start,
                           "SELECT * cannot be used with groups; list the columns");
    VEC_EACH (const Expr, variable, &reader->sparql->variables) {
        TRY(task_tick(reader->text.task));
        if (expr_naming(reader->text.store, *variable) == NAMING_GIVEN &&
            ids_contain(matched->at, matched->count, *variable))
            TRY(VEC_PUSH(reader->text.arena, &selection->projection, *variable));
    }
    return STATUS_OK;
}

Status sparql_read_selection(SparqlReader *reader, SparqlSelection *selection) {
    Columns columns = {0};
    selection->distinct = sparql_accept(reader, "DISTINCT") || sparql_accept(reader, "REDUCED");
    const uint32_t start = reader->token.start;
    reader->aggregated = selection;
    if (!sparql_accept(reader, "*")) {
        while (reader->token.kind == SPARQL_VARIABLE || sparql_at(reader, "("))
            TRY(read_column(reader, &columns));
        if (columns.count == 0)
            return sparql_expected(reader, "a variable, `*`, or (expression AS ?name)");
    }
    sparql_accept(reader, "WHERE");
    TRY(sparql_read_group(reader, &selection->where));
    TRY(sparql_read_modifiers(reader, selection));
    VEC_EACH (const Column, column, &columns) {
        TRY(task_tick(reader->text.task));
        TRY(add_column(reader, column, selection));
    }
    return columns.count ? STATUS_OK : select_all(reader, start, selection);
}
