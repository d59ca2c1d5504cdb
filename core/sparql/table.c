// Tables of solutions, with an index for each column that is looked up.
#include "core/sparql/evaluator.h"

enum { ROWS_TO_SCAN = 8 };

typedef struct ColumnIndex {
    bool built;
    bool has_gaps; // an unbound cell fits every term, so the index is of no use
    Map node_of;
    Graph rows;
} ColumnIndex;

Status table_add(Evaluator *evaluator, Table *table, const RdfTerm *cells, Provenance provenance) {
    assert(!table->indexes);
    TRY(task_spend(evaluator->task, 1 + table->width / 16));
    TRY(ids_append(&evaluator->arena, &table->cells, cells, table->width));
    if (evaluator->records_facts)
        TRY(VEC_PUSH(&evaluator->arena, &table->provenance, provenance));
    table->count++;
    return STATUS_OK;
}

Status table_add_solution(Table *table, const Exprs *variables, const Solution *solution) {
    Evaluator *evaluator = solution->evaluator;
    assert(variables->count == table->width);
    TRY(table_add(evaluator, table, variables->at, solution->provenance));
    for (uint32_t i = table->cells.count - table->width; i < table->cells.count; i++)
        table->cells.at[i] = solution_get(solution, table->cells.at[i]);
    return STATUS_OK;
}

static Status build_index(Evaluator *evaluator, const Table *table, uint32_t column,
                          ColumnIndex *index) {
    Arena *arena = &evaluator->arena;
    Links rows = {0};
    for (uint32_t row = 0; row < table->count && !index->has_gaps; row++) {
        Expr key;
        TRY(task_tick(evaluator->task));
        TRY(evaluator_key(evaluator, table_row(table, row)[column], &key));
        index->has_gaps = key == EXPR_NONE;
        if (map_get(&index->node_of, key) == ID_NONE)
            TRY(map_put(arena, &index->node_of, key, index->node_of.count));
        TRY(VEC_PUSH(arena, &rows, (Link){map_get(&index->node_of, key), row}));
    }
    TRY(graph_build(arena, index->node_of.count, &rows, &index->rows));
    VEC_RELEASE(arena, &rows);
    index->built = true;
    return STATUS_OK;
}

Status table_narrow(Evaluator *evaluator, Table *table, uint32_t column, RdfTerm term,
                    IdSpan *rows) {
    if (!term || table->transient || rows->count <= ROWS_TO_SCAN)
        return STATUS_OK;
    if (!table->indexes)
        TRY(NEW(&evaluator->arena, table->indexes, table->width));
    ColumnIndex *index = &table->indexes[column];
    if (!index->built)
        TRY(build_index(evaluator, table, column, index));
    TRY(evaluator_key(evaluator, term, &term));
    const IdSpan found = graph_successors(&index->rows, map_get(&index->node_of, term));
    if (!index->has_gaps && found.count < rows->count)
        *rows = found;
    return STATUS_OK;
}

Status table_candidates(Table *table, const Exprs *variables, const Solution *solution,
                        IdSpan *rows) {
    assert(variables->count == table->width);
    *rows = (IdSpan){NULL, table->count};
    for (uint32_t column = 0; column < table->width; column++)
        TRY(table_narrow(solution->evaluator, table, column,
                         solution_get(solution, variables->at[column]), rows));
    return STATUS_OK;
}

Status table_bind_row(const Table *table, uint32_t row, const Exprs *variables, Solution *solution,
                      bool *fits) {
    *fits = true;
    for (uint32_t column = 0; column < table->width && *fits; column++)
        TRY(solution_bind(solution, variables->at[column], table_row(table, row)[column], fits));
    return task_spend(solution->evaluator->task, 1 + table->width / 16);
}

Status table_join(Table *table, const Exprs *variables, Solution *solution, Sink *sink) {
    const SolutionMark mark = solution_mark(solution);
    IdSpan rows;
    TRY(table_candidates(table, variables, solution, &rows));
    for (uint32_t i = 0; i < rows.count && !solution->done; i++) {
        const uint32_t row = rows.at ? rows.at[i] : i;
        bool fits;
        TRY(table_bind_row(table, row, variables, solution, &fits));
        if (fits) {
            TRY(provenance_join(solution->evaluator, &solution->provenance,
                                table_provenance(table, row)));
            TRY(sink->take(sink, solution));
        }
        solution_undo(solution, mark);
    }
    return STATUS_OK;
}

Status evaluator_table(Evaluator *evaluator, uint64_t key, uint32_t width, Table **table,
                       bool *fresh) {
    const uint32_t known = map_get(&evaluator->table_of, key);
    *fresh = known == ID_NONE;
    if (!*fresh) {
        *table = evaluator->tables.at[known];
        return STATUS_OK;
    }
    TRY(NEW(&evaluator->arena, *table, 1));
    (*table)->width = width;
    TRY(VEC_PUSH(&evaluator->arena, &evaluator->tables, *table));
    return map_put(&evaluator->arena, &evaluator->table_of, key, evaluator->tables.count - 1);
}
