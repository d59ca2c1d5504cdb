// The modifiers of solutions: HAVING, expressions, ORDER BY, projection, DISTINCT and the slice.
#include "core/sparql/functions.h"

typedef struct Selector {
    Sink sink;
    Evaluator *evaluator;
    const SparqlSelection *selection;
    Table *table;
    Table unordered; // the projection, then the keys of ORDER BY
    RdfTerm *row;    // likewise
    RowSet seen;
    uint32_t skipped;
} Selector;

static bool is_full(const Selector *selector) {
    const SparqlSelection *selection = selector->selection;
    const Table *table = selector->table;
    return table->count >= selection->limit ||
           (table->count > 0 && table->width == 0 && selection->distinct);
}

static Status emit(Selector *selector, const RdfTerm *row, Provenance provenance) {
    if (selector->selection->distinct) {
        if (row_set_has(&selector->seen, row))
            return STATUS_OK;
        TRY(row_set_add(&selector->evaluator->arena, &selector->seen, row));
    }
    if (selector->skipped < selector->selection->offset) {
        selector->skipped++;
        return STATUS_OK;
    }
    return table_add(selector->evaluator, selector->table, row, provenance);
}

static Status fill_row(Selector *selector, Solution *solution) {
    const SparqlSelection *selection = selector->selection;
    RdfTerm *cell = selector->row;
    VEC_EACH (const SparqlAssignment, assignment, &selection->assignments) {
        RdfTerm value;
        bool fits = true;
        TRY(formula_value(&assignment->formula, solution, &value));
        TRY(solution_bind(solution, assignment->variable, value, &fits));
    }
    VEC_EACH (const Expr, variable, &selection->projection)
        *cell++ = solution_get(solution, *variable);
    VEC_EACH (const SparqlOrderKey, key, &selection->order_by)
        TRY(formula_value(&key->formula, solution, cell++));
    return STATUS_OK;
}

static Status take_solution(Sink *sink, Solution *solution) {
    Selector *selector = (Selector *)sink;
    const SparqlSelection *selection = selector->selection;
    const SolutionMark mark = solution_mark(solution);
    bool passes = true;
    for (uint32_t i = 0; i < selection->having.count && passes; i++)
        TRY(formula_holds(&selection->having.at[i], solution, &passes));
    TRY(passes ? fill_row(selector, solution) : STATUS_OK);
    if (passes && selection->order_by.count > 0)
        TRY(table_add(selector->evaluator, &selector->unordered, selector->row,
                      solution->provenance));
    else if (passes)
        TRY(emit(selector, selector->row, solution->provenance));
    functions_end_solution(selector->evaluator);
    solution_undo(solution, mark);
    solution->done = is_full(selector);
    return STATUS_OK;
}

typedef struct Sorting {
    const Selector *selector;
    Status *status; // the first failure, after which the rest is left as it is
} Sorting;

// Rows with equal keys are ordered by their cells, so that the order does not depend on the search.
static int compare_rows(const void *context, uint32_t a, uint32_t b) {
    const Sorting *sorting = context;
    const Selector *selector = sorting->selector;
    const Table *table = &selector->unordered;
    const uint32_t cells = selector->table->width;
    int sign = 0;
    for (uint32_t i = 0; i < table->width && !sign && *sorting->status == STATUS_OK; i++) {
        const uint32_t column = (cells + i) % table->width;
        *sorting->status = terms_order(selector->evaluator, table_row(table, a)[column],
                                       table_row(table, b)[column], &sign);
        if (column >= cells && selector->selection->order_by.at[column - cells].descending)
            sign = -sign;
    }
    return sign;
}

static Status emit_in_order(Selector *selector) {
    Arena *arena = &selector->evaluator->arena;
    const Table *table = &selector->unordered;
    Status status = STATUS_OK;
    uint32_t *rows;
    TRY(NEW(arena, rows, table->count + 1));
    for (uint32_t row = 0; row < table->count; row++)
        rows[row] = row;
    TRY(ids_sort_by(arena, rows, table->count, compare_rows, &(Sorting){selector, &status}));
    TRY(status);
    for (uint32_t i = 0; i < table->count && !is_full(selector); i++)
        TRY(emit(selector, table_row(table, rows[i]), table_provenance(table, rows[i])));
    return STATUS_OK;
}

Status selection_solve(Evaluator *evaluator, const SparqlSelection *selection, Table *table) {
    Selector selector = {{take_solution},
                         evaluator,
                         selection,
                         table,
                         .unordered.width = table->width + selection->order_by.count,
                         .seen.rows.width = table->width};
    assert(table->width == selection->projection.count);
    TRY(NEW(&evaluator->arena, selector.row, selector.unordered.width + 1));
    if (is_full(&selector))
        return STATUS_OK;
    TRY(selection->grouped ? groups_solve(evaluator, selection, &selector.sink)
                           : group_solve(evaluator, selection->where, NULL, &selector.sink));
    return emit_in_order(&selector);
}
