// Answering on a reasoner: the choice of the engine, and the rows as the user gets them.
#include "core/query/state.h"

enum {
    LARGE_DATA = 2000, // assertions
    SMALL_TERMINOLOGY = 600,
    DATALOG_TICKS = 500000,
    DATALOG_TICKS_PER_STATEMENT = 20,
    SHIQ_PART_TICKS = 30000000,
    MOST_TRIVIAL_ROWS = 100000,
};

typedef struct Table {
    Arena *arena;
    QueryState *state;
    RowSet rows;
    Expr *row;
} Table;

static Status add_row(Table *table) {
    TRY(row_set_add(table->arena, &table->rows, table->row));
    table->state->enough =
        table->rows.rows.width == 0 || table->rows.rows.count >= table->state->query->limit;
    return STATUS_OK;
}

static Status project_row(void *context, const Expr *values) {
    Table *table = context;
    const QueryState *state = table->state;
    for (uint32_t i = 0; i < table->rows.rows.width; i++) {
        const uint32_t position =
            span_position(ids_span(&state->current->variables), state->query->head.at[i]);
        table->row[i] = position == ID_NONE ? EXPR_NONE : values[position];
    }
    return add_row(table);
}

// Without a model, every tuple of names is a certain answer.
static Status list_all_tuples(Table *table) {
    QueryState *state = table->state;
    const Exprs *head = &state->query->head;
    TRY(state_prepare_bounds(state));
    for (uint32_t number = 0; !state->enough; number++) {
        uint32_t rest = number;
        if (head->count > 0 && state->named.count == 0)
            break;
        TRY(task_spend(state->task, head->count));
        for (uint32_t i = 0; i < head->count; i++) {
            const uint32_t first = span_position(ids_span(head), head->at[i]);
            table->row[i] =
                first < i ? table->row[first] : state->named.at[rest % state->named.count];
            rest /= first < i ? 1 : state->named.count;
        }
        if (rest > 0)
            break;
        if (number == MOST_TRIVIAL_ROWS)
            return task_fail(state->task, STATUS_GAVE_UP,
                             "every tuple of individuals is an answer; these are the first %d",
                             MOST_TRIVIAL_ROWS);
        TRY(add_row(table));
    }
    return STATUS_OK;
}

static Status check_consistency(QueryState *state, bool *consistent) {
    Answer answer;
    if (!state->beyond_shiq)
        return state_consistent(state, consistent);
    TRY(reasoner_consistent(state->reasoner, state->task, &answer));
    state->exact &= answer.complete;
    *consistent = answer.holds;
    return STATUS_OK;
}

// Clears `done` if the paper's method may yet find more rows, in the part that is SHIQ.
static Status fill_table(Table *table, QueryResult *result, bool *done) {
    QueryState *state = table->state;
    const Recipient recipient = {table, project_row};
    bool consistent, only_joins = true;
    result->engine = state->engine;
    state->enough = table->rows.rows.count >= state->query->limit;
    TRY(check_consistency(state, &consistent));
    result->inconsistent = !consistent;
    if (!consistent)
        TRY(list_all_tuples(table));
    for (uint32_t i = 0; consistent && i < state->unions.count && !state->enough; i++) {
        bool joined = true;
        state->current = &state->unions.at[i];
        TRY(state->beyond_shiq ? state_answer_beyond_shiq(state, &recipient, &joined)
                               : state_answer(state, &recipient));
        only_joins &= joined;
    }
    // No further axiom can take an answer away, or add one to a full table.
    result->complete = !consistent || state->enough || (state->beyond_shiq && state->exact);
    *done = result->complete || only_joins;
    return result->complete || state->beyond_shiq ? STATUS_OK
                                                  : state_is_complete(state, &result->complete);
}

// The paper's method knows only the values that are told.
static bool may_derive_values(const QueryState *state) {
    VEC_EACH (const Union, each, &state->unions)
        VEC_EACH (const QueryAtoms, atoms, &each->disjuncts)
            VEC_EACH (const QueryAtom, atom, atoms)
                if (atom->op == OP_DATA_ATOM && state->translation->rule_count > 0)
                    return true;
    return false;
}

static Status exceeds_shiq(Reasoner *reasoner, Task *task, const Query *query, bool *exceeds) {
    QueryState state;
    bool complete = true;
    Status status = state_open(reasoner, ENGINE_AUTO, task, query, &state);
    if (status == STATUS_OK)
        status = reasoner_is_complete(reasoner, task, ids_span(&query->disjuncts), true, &complete);
    *exceeds = status == STATUS_OK && (!complete || !state.exact || may_derive_values(&state));
    state_close(&state);
    return status;
}

// Large data under a small terminology, and a query that is a datalog rule once it is rolled up.
static Status suits_datalog(QueryState *state, bool *suits) {
    uint32_t assertions = 0;
    VEC_EACH (const Statement, statement, &state->theory)
        assertions += statement_is_assertion(statement);
    *suits = assertions >= LARGE_DATA && state->theory.count - assertions <= SMALL_TERMINOLOGY &&
             !state_names_blanks(state);
    for (uint32_t i = 0; i < state->unions.count && *suits; i++) {
        Disjuncts rolled = {0};
        state->current = &state->unions.at[i];
        TRY(state_roll_up_union(state, &rolled));
        *suits = state_is_all_named(state, &rolled);
    }
    return STATUS_OK;
}

// For the auto engine. The saturation may explode, so the attempt is bounded.
static Status try_datalog(Table *table, QueryResult *result, bool *done) {
    QueryState *state = table->state;
    Task *task = state->task;
    TRY(suits_datalog(state, done));
    if (!*done)
        return STATUS_OK;
    const uint64_t ticks =
        DATALOG_TICKS + (uint64_t)DATALOG_TICKS_PER_STATEMENT * state->theory.count;
    const uint64_t outer = task_narrow(task, ticks);
    return task_end_attempt(task, outer, fill_table(table, result, done), done);
}

// The rows that are known already are sound, so this is only given a fixed amount of work.
static Status try_shiq_part(Table *table, QueryResult *result, bool *done) {
    Task *task = table->state->task;
    const uint64_t outer = task_narrow(task, SHIQ_PART_TICKS);
    return task_end_attempt(task, outer, fill_table(table, result, done), done);
}

typedef enum Method { METHOD_BEYOND_SHIQ, METHOD_DATALOG, METHOD_REWRITING } Method;

static Status attempt(Reasoner *reasoner, Task *task, const Query *query, Method method,
                      Table *table, QueryResult *result, bool *done) {
    const EngineKind engine = method == METHOD_DATALOG ? ENGINE_DATALOG : reasoner_engine(reasoner);
    QueryState state;
    table->state = &state;
    Status status = method == METHOD_BEYOND_SHIQ
                        ? state_open_beyond_shiq(reasoner, task, query, &state)
                        : state_open(reasoner, engine, task, query, &state);
    if (status == STATUS_OK)
        status = method == METHOD_DATALOG ? try_datalog(table, result, done)
                 : method == METHOD_REWRITING && result->beyond_shiq
                     ? try_shiq_part(table, result, done)
                     : fill_table(table, result, done);
    result->counters = state.counters;
    result->counters.rewritings = state.rewriter.kept;
    result->counters.dropped = state.rewriter.dropped;
    state_close(&state);
    table->state = NULL;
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
    const bool chooses = reasoner_engine(reasoner) == ENGINE_AUTO;
    TRY(chooses ? exceeds_shiq(reasoner, task, query, &result->beyond_shiq) : STATUS_OK);
    Status status = STATUS_OK;
    for (Method method = !chooses              ? METHOD_REWRITING
                         : result->beyond_shiq ? METHOD_BEYOND_SHIQ
                                               : METHOD_DATALOG;
         method <= METHOD_REWRITING && status == STATUS_OK && !done; method++)
        status = attempt(reasoner, task, query, method, &table, result, &done);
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
