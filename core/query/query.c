// Answering on a reasoner: the choice of the engine, and the rows as the user gets them.
#include "core/query/inquiry.h"

enum {
    LARGE_DATA = 2000, // assertions
    SMALL_TERMINOLOGY = 600,
    DATALOG_TICKS = 500000,
    DATALOG_TICKS_PER_STATEMENT = 20,
    PATIENCE_WITH_RULES = 100, // the other engine would ignore them
    MOST_TRIVIAL_ROWS = 100000,
};

typedef struct Table {
    Arena *arena;
    Inquiry *inquiry;
    RowSet rows;
    Expr *row;
} Table;

static Status add_row(Table *table) {
    TRY(row_set_add(table->arena, &table->rows, table->row));
    table->inquiry->enough =
        table->rows.rows.width == 0 || table->rows.rows.count >= table->inquiry->query->limit;
    return STATUS_OK;
}

static Status project_row(void *context, const Expr *values) {
    Table *table = context;
    const Inquiry *inquiry = table->inquiry;
    for (uint32_t i = 0; i < table->rows.rows.width; i++) {
        const uint32_t position =
            span_position(ids_span(&inquiry->current->variables), inquiry->query->head.at[i]);
        table->row[i] = position == ID_NONE ? EXPR_NONE : values[position];
    }
    return add_row(table);
}

// Without a model, every tuple of names is a certain answer.
static Status list_all_tuples(Table *table) {
    Inquiry *inquiry = table->inquiry;
    const Exprs *head = &inquiry->query->head;
    TRY(inquiry_survey(inquiry));
    for (uint32_t number = 0; !inquiry->enough; number++) {
        uint32_t rest = number;
        if (head->count > 0 && inquiry->named.count == 0)
            break;
        TRY(task_spend(inquiry->task, head->count));
        for (uint32_t i = 0; i < head->count; i++) {
            const uint32_t first = span_position(ids_span(head), head->at[i]);
            table->row[i] =
                first < i ? table->row[first] : inquiry->named.at[rest % inquiry->named.count];
            rest /= first < i ? 1 : inquiry->named.count;
        }
        if (rest > 0)
            break;
        if (number == MOST_TRIVIAL_ROWS)
            return task_fail(inquiry->task, STATUS_GAVE_UP,
                             "every tuple of individuals is an answer; these are the first %d",
                             MOST_TRIVIAL_ROWS);
        TRY(add_row(table));
    }
    return STATUS_OK;
}

static Status fill_table(Table *table, QueryResult *result) {
    Inquiry *inquiry = table->inquiry;
    bool consistent;
    result->engine = inquiry->engine;
    inquiry->enough = table->rows.rows.count >= inquiry->query->limit;
    TRY(inquiry_consistent(inquiry, &consistent));
    result->inconsistent = !consistent;
    if (!consistent)
        TRY(list_all_tuples(table));
    for (uint32_t i = 0; consistent && i < inquiry->unions.count && !inquiry->enough; i++) {
        inquiry->current = &inquiry->unions.at[i];
        TRY(inquiry_answer(inquiry, &(Recipient){table, project_row}));
    }
    // No further axiom can take an answer away, or add one to a full table.
    result->complete = !consistent || inquiry->enough;
    return result->complete ? STATUS_OK : inquiry_is_complete(inquiry, &result->complete);
}

// Large data under a small terminology, and a query that is a datalog rule once it is rolled up.
static Status suits_datalog(Inquiry *inquiry, bool *suits) {
    uint32_t assertions = 0;
    VEC_EACH (const Statement, statement, &inquiry->theory)
        assertions += statement_is_assertion(statement);
    *suits = assertions >= LARGE_DATA && inquiry->theory.count - assertions <= SMALL_TERMINOLOGY &&
             !inquiry_names_blanks(inquiry);
    for (uint32_t i = 0; i < inquiry->unions.count && *suits; i++) {
        Disjuncts rolled = {0};
        inquiry->current = &inquiry->unions.at[i];
        TRY(inquiry_roll_up_union(inquiry, &rolled));
        *suits = inquiry_is_all_named(inquiry, &rolled);
    }
    return STATUS_OK;
}

// For the auto engine. The saturation may explode, so the attempt is bounded.
static Status try_datalog(Table *table, QueryResult *result, bool *done) {
    Inquiry *inquiry = table->inquiry;
    Task *task = inquiry->task;
    EngineKind engine;
    TRY(reasoner_data_engine(inquiry->reasoner, task, &engine));
    const bool needed = engine == ENGINE_DATALOG;
    *done = needed;
    if (!needed)
        TRY(suits_datalog(inquiry, done));
    if (!*done)
        return STATUS_OK;
    const uint64_t ticks =
        DATALOG_TICKS + (uint64_t)DATALOG_TICKS_PER_STATEMENT * inquiry->theory.count;
    const uint64_t outer = task_narrow(task, needed ? PATIENCE_WITH_RULES * ticks : ticks);
    return task_end_attempt(task, outer, fill_table(table, result), done);
}

static Status attempt(Reasoner *reasoner, Task *task, const Query *query, bool tentative,
                      Table *table, QueryResult *result, bool *done) {
    Inquiry inquiry;
    table->inquiry = &inquiry;
    *done = true;
    Status status = inquiry_open(reasoner, tentative ? ENGINE_DATALOG : reasoner_engine(reasoner),
                                 task, query, &inquiry);
    if (status == STATUS_OK)
        status = tentative ? try_datalog(table, result, done) : fill_table(table, result);
    result->counters = inquiry.counters;
    result->counters.rewritings = inquiry.rewriter.kept;
    result->counters.dropped = inquiry.rewriter.dropped;
    inquiry_close(&inquiry);
    table->inquiry = NULL;
    return status;
}

typedef struct RowOrder {
    const Store *store;
    const RowSet *rows;
    Task *task;
} RowOrder;

static int compare_rows(const void *context, uint32_t a, uint32_t b) {
    const RowOrder *order = context;
    const atomic_bool *cancel = order->task->budget.cancel;
    const Expr *first = row_set_at(order->rows, a), *second = row_set_at(order->rows, b);
    if (cancel && atomic_load_explicit(cancel, memory_order_relaxed))
        return 0;
    for (uint32_t i = 0; i < order->rows->rows.width; i++) {
        const int sign = first[i] == second[i] ? 0
                                               : strcmp(leaf_text(order->store, first[i]),
                                                        leaf_text(order->store, second[i]));
        if (sign)
            return sign;
    }
    return 0;
}

static Status sort_rows(const RowOrder *order, Arena *arena, Arena *scratch, Rows *sorted) {
    const Rows *rows = &order->rows->rows;
    uint32_t *positions;
    Exprs cells = {0};
    if (rows->count < 2)
        return STATUS_OK;
    TRY(NEW(scratch, positions, rows->count));
    for (uint32_t i = 0; i < rows->count; i++)
        positions[i] = i;
    TRY(ids_sort_by(scratch, positions, rows->count, compare_rows, order));
    TRY(VEC_RESERVE(arena, &cells, rows->cells.count));
    for (uint32_t i = 0; i < rows->count; i++)
        TRY(ids_append(arena, &cells, row_set_at(order->rows, positions[i]), rows->width));
    VEC_RELEASE(arena, &sorted->cells);
    sorted->cells = cells;
    return STATUS_OK;
}

Status query_sort_rows(Arena *arena, const Store *store, Task *task, Rows *rows) {
    Arena scratch = arena_new(task->heap);
    const Status status =
        sort_rows(&(RowOrder){store, &(RowSet){.rows = *rows}, task}, arena, &scratch, rows);
    arena_free(&scratch);
    return status;
}

Status query_answer(Reasoner *reasoner, Task *task, const Query *query, Arena *arena,
                    QueryResult *result) {
    Table table = {.arena = arena, .rows.rows.width = query->head.count};
    bool done = false;
    *result = (QueryResult){.rows = table.rows.rows};
    TRY(NEW(arena, table.row, query->head.count + 1));
    Status status = STATUS_OK;
    if (reasoner_engine(reasoner) == ENGINE_AUTO)
        status = attempt(reasoner, task, query, true, &table, result, &done);
    if (status == STATUS_OK && !done)
        status = attempt(reasoner, task, query, false, &table, result, &done);
    result->rows = table.rows.rows;
    const Status sorted = query_sort_rows(arena, reasoner_kb(reasoner)->store, task, &result->rows);
    return status == STATUS_OK ? sorted : status;
}

Status query_decide(Reasoner *reasoner, Task *task, const Query *query, Answer *answer) {
    Arena scratch = arena_new(task->heap);
    Query one = *query;
    QueryResult result;
    one.limit = 1;
    const Status status = query_answer(reasoner, task, &one, &scratch, &result);
    *answer = (Answer){result.rows.count > 0, result.complete};
    arena_free(&scratch);
    return status;
}
