// Ground queries (section 5): the program is compiled for the concepts and roles that they read.
#include "core/engines/dominoes/internal.h"

// Each disjunct as the body of a rule that is never evaluated, which makes the reduction name its
// complex concepts and keep track of its transitive roles.
static Status add_bodies(Arena *arena, Store *store, const Query *query, Statements *statements) {
    Expr head, rule;
    TRY(store_make(store, OP_HEAD, 0, NULL, 0, &head));
    VEC_EACH (const Expr, body, &query->disjuncts) {
        TRY(MAKE(store, OP_RULE, &rule, *body, head));
        TRY(VEC_PUSH(arena, statements,
                     (Statement){.kind = STATEMENT_RULE, .a = rule, .origin = AXIOM_NONE}));
    }
    return STATUS_OK;
}

static Status compile_for(Arena *scratch, const Theory *theory, const EngineOptions *options,
                          const DatalogQuestion *question, Task *task, Database **database) {
    Statements statements = {0};
    TRY(statements_append(scratch, &statements, theory));
    if (question->support)
        TRY(statements_append(scratch, &statements, question->support));
    VEC_EACH (const Individual, individual, &question->individuals)
        TRY(VEC_PUSH(scratch, &statements,
                     (Statement){STATEMENT_INSTANCE, EXPR_TOP, *individual, 0, AXIOM_NONE}));
    const uint32_t data_count = statements.count;
    TRY(add_bodies(scratch, theory->store, question->query, &statements));
    const Theory extended = theory_of(theory->store, &statements);
    return domino_compile_theory(&extended, data_count, options, task, database);
}

Status dominoes_answer(const Theory *theory, const EngineOptions *options,
                       const DatalogQuestion *question, Task *task, Arena *arena, Rows *rows,
                       bool *consistent) {
    Arena scratch = arena_new(task->heap);
    Database *database;
    Status status = compile_for(&scratch, theory, options, question, task, &database);
    arena_free(&scratch);
    TRY(status);
    const DatalogQuestion plain = {.query = question->query, .individuals = question->individuals};
    status = datalog_database_answer(database, &plain, task, arena, rows, consistent);
    datalog_close(database);
    return status;
}
