// The values that the variables of DL-safe rules range over.
#include "core/datatypes/datatypes.h"

#include "core/datatypes/value.h"

enum { MOST_IN_A_RANGE = 64 };

static bool has_only_bounds(const Store *store, Expr restriction) {
    const IdSpan operands = expr_operands(store, restriction);
    for (uint32_t i = 1; i < operands.count; i++)
        if (!strstr(leaf_text(store, expr_operand(store, operands.at[i], 0)), "clusive"))
            return false;
    return operands.count > 2;
}

Status datatypes_mentioned(Datatypes *datatypes, Task *task, Expr expr, Arena *arena,
                           Exprs *literals) {
    const Store *store = datatypes->store;
    const IdSpan operands = expr_operands(store, expr);
    const SignedRange range = {expr, false};
    RangeSize size;
    TRY(task_tick(task));
    if (expr_op(store, expr) == OP_LITERAL) {
        TRY(literal_canonical(datatypes, task, expr, &expr));
        return VEC_PUSH(arena, literals, expr);
    }
    if (expr_op(store, expr) != OP_DATA_RESTRICTION) {
        VEC_EACH (const Expr, operand, &operands)
            TRY(datatypes_mentioned(datatypes, task, *operand, arena, literals));
        return STATUS_OK;
    }
    if (!has_only_bounds(store, expr))
        return STATUS_OK;
    TRY(ranges_count(datatypes, task, &range, 1, MOST_IN_A_RANGE + 1, &size));
    return size.at_most > MOST_IN_A_RANGE
               ? STATUS_OK
               : ranges_sample(datatypes, task, &range, 1, size.at_most, arena, literals);
}
