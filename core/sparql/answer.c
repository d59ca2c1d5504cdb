// The forms of a query, and the facts behind a row.
#include "core/sparql/functions.h"

static Status evaluator_open(Reasoner *reasoner, Task *task, Evaluator *evaluator) {
    const Sparql *sparql = evaluator->sparql;
    Arena *arena = &evaluator->arena;
    evaluator->arena = arena_new(task->heap);
    evaluator->task = task;
    evaluator->reasoner = reasoner;
    evaluator->kb = reasoner_kb(reasoner);
    evaluator->store = evaluator->kb->store;
    TRY(VEC_RESIZE(arena, &evaluator->slots, evaluator->store->leaves[OP_VARIABLE].count));
    for (uint32_t slot = 0; slot < sparql->variables.count; slot++)
        evaluator->slots.at[leaf_index(evaluator->store, sparql->variables.at[slot])] = slot + 1;
    TRY(NEW(arena, evaluator->groups, sparql->group_count));
    TRY(NEW(arena, evaluator->elements, sparql->element_count + 1));
    TRY(datatypes_open(evaluator->store, &evaluator->datatypes));
    TRY(functions_open(evaluator));
    return vocabulary_open(evaluator);
}

static void evaluator_close(Evaluator *evaluator) {
    datatypes_close(evaluator->datatypes);
    arena_free(&evaluator->arena);
}

// A blank node of the template is a new one for each solution; `blanks` has those made so far.
static Status construct_term(Solution *solution, Expr pattern, Map *blanks, RdfTerm *term) {
    Evaluator *evaluator = solution->evaluator;
    if (expr_op(evaluator->store, pattern) != OP_VARIABLE ||
        evaluator_slot(evaluator, pattern) != ID_NONE)
        return evaluator_term(evaluator, solution_get(solution, pattern), term);
    *term = map_get(blanks, pattern);
    if (*term != ID_NONE)
        return STATUS_OK;
    TRY(make_blank(evaluator, term));
    return map_put(&evaluator->arena, blanks, pattern, *term);
}

typedef struct Constructor {
    Sink sink;
    RowSet seen;
    Table *triples;
    Map blanks;
} Constructor;

// What is no RDF triple is left out, as the standard says.
static Status construct(Sink *sink, Solution *solution) {
    Constructor *constructor = (Constructor *)sink;
    Evaluator *evaluator = solution->evaluator;
    const Store *store = evaluator->store;
    map_clear(&constructor->blanks);
    VEC_EACH (const TriplePattern, pattern, &evaluator->sparql->constructed) {
        RdfTerm triple[] = {pattern->subject, pattern->predicate, pattern->object};
        for (size_t i = 0; i < COUNT_OF(triple); i++)
            TRY(construct_term(solution, triple[i], &constructor->blanks, &triple[i]));
        if (!triple[0] || expr_op(store, triple[0]) == OP_LITERAL ||
            !term_is_iri(store, triple[1]) || !triple[2] || row_set_has(&constructor->seen, triple))
            continue;
        TRY(row_set_add(&evaluator->arena, &constructor->seen, triple));
        TRY(table_add(evaluator, constructor->triples, triple, solution->provenance));
    }
    return STATUS_OK;
}

static Status evaluate(Evaluator *evaluator, Table *table) {
    SparqlSelection selection = evaluator->sparql->selection;
    if (evaluator->sparql->form == SPARQL_ASK)
        selection.limit = MIN_OF(selection.limit, 1U);
    if (evaluator->sparql->form != SPARQL_CONSTRUCT)
        return selection_solve(evaluator, &selection, table);
    Table solutions = {.width = selection.projection.count};
    Constructor constructor = {{construct}, .seen.rows.width = 3, .triples = table};
    Solution solution = {0};
    TRY(selection_solve(evaluator, &selection, &solutions));
    TRY(solution_reset(evaluator, NULL, &solution));
    return table_join(&solutions, &selection.projection, &solution, &constructor.sink);
}

static Table empty_table(const Sparql *sparql) {
    return (Table){.width =
                       sparql->form == SPARQL_CONSTRUCT ? 3 : sparql->selection.projection.count};
}

static Status hand_over(const Evaluator *evaluator, const Table *table, Arena *arena, Rows *rows) {
    TRY(ids_append(arena, &rows->cells, table->cells.at, table->count * table->width));
    rows->count = table->count;
    if (evaluator->sparql->selection.order_by.count > 0)
        return STATUS_OK;
    return query_sort_rows(arena, evaluator->store, evaluator->task, rows);
}

Status sparql_answer(Reasoner *reasoner, Task *task, const Sparql *sparql, Arena *arena,
                     QueryResult *result) {
    if (!sparql->beyond)
        return query_answer(reasoner, task, &sparql->conjunctive, arena, result);
    Evaluator evaluator = {.sparql = sparql, .result = result};
    Table table = empty_table(sparql);
    *result = (QueryResult){
        .rows.width = table.width, .complete = true, .engine = reasoner_engine(reasoner)};
    Status status = evaluator_open(reasoner, task, &evaluator);
    if (status == STATUS_OK)
        status = evaluate(&evaluator, &table);
    const Status handed = hand_over(&evaluator, &table, arena, &result->rows);
    evaluator_close(&evaluator);
    return status == STATUS_OK ? handed : status;
}

// In the order in which they were matched.
static Status list_facts(Evaluator *evaluator, Provenance provenance, Arena *arena,
                         RowFacts *facts) {
    Exprs latest_first = {0};
    BitSet listed = {0};
    for (; provenance; provenance = evaluator->facts.at[provenance - 1].from)
        TRY(VEC_PUSH(&evaluator->arena, &latest_first, evaluator->facts.at[provenance - 1].to));
    while (latest_first.count > 0) {
        const Expr fact = VEC_POP(&latest_first);
        facts->absence |= fact == FACT_ABSENCE;
        facts->abridged |= fact == FACT_MORE;
        if (fact != FACT_ABSENCE && fact != FACT_MORE && !bitset_has(&listed, fact))
            TRY(VEC_PUSH(arena, &facts->facts, fact));
        TRY(bitset_add(&evaluator->arena, &listed, fact));
    }
    return STATUS_OK;
}

static Status trace_row(Evaluator *evaluator, const Expr *row, Arena *arena, RowFacts *facts) {
    Table table = empty_table(evaluator->sparql);
    TRY(evaluate(evaluator, &table));
    for (uint32_t i = 0; i < table.count; i++)
        if (spans_equal((IdSpan){table_row(&table, i), table.width}, (IdSpan){row, table.width}))
            return list_facts(evaluator, table_provenance(&table, i), arena, facts);
    return task_fail(evaluator->task, STATUS_BAD_INPUT,
                     "the query does not give this row again, so it cannot be explained");
}

Status sparql_row_facts(Reasoner *reasoner, Task *task, const Sparql *sparql, const Expr *row,
                        Arena *arena, RowFacts *facts) {
    QueryResult result = {0};
    Evaluator evaluator = {.sparql = sparql, .result = &result, .records_facts = true};
    *facts = (RowFacts){0};
    Status status = evaluator_open(reasoner, task, &evaluator);
    if (status == STATUS_OK)
        status = trace_row(&evaluator, row, arena, facts);
    evaluator_close(&evaluator);
    return status;
}
