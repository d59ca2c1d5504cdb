#include "core/rewrite/rewrite.h"

static Status visit(const Store *store, Task *task, Expr expr, Arena *scratch, BitSet *seen,
                    Reach *reach) {
    const Op op = expr_op(store, expr);
    const IdSpan operands = expr_operands(store, expr);
    reach->cycles |= op == OP_ONE_OF || op == OP_HAS_VALUE || op == OP_HAS_SELF || op == OP_CHAIN ||
                     op == OP_REFLEXIVE || expr == EXPR_TOP_ROLE;
    reach->values |=
        (op >= OP_DATA_SOME && op <= OP_DATA_EXACTLY) || expr == EXPR_TOP_DATA_PROPERTY;
    if (operands.count == 0 || bitset_has(seen, expr))
        return STATUS_OK;
    TRY(bitset_add(scratch, seen, expr));
    VEC_EACH (const Expr, operand, &operands)
        TRY(visit(store, task, *operand, scratch, seen, reach));
    return task_tick(task);
}

Status exprs_reach(const Store *store, Task *task, IdSpan exprs, Reach *reach) {
    Arena scratch = arena_new(task->heap);
    BitSet seen = {0};
    Status status = STATUS_OK;
    for (uint32_t i = 0; i < exprs.count && status == STATUS_OK; i++)
        status = visit(store, task, exprs.at[i], &scratch, &seen, reach);
    arena_free(&scratch);
    return status;
}
