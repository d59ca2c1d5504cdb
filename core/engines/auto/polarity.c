#include "core/engines/auto/polarity.h"

static Outline counting(const Store *store, Concept restriction, bool negative) {
    const Op op = expr_op(store, restriction);
    const bool all = op == OP_ALL || op == OP_DATA_ALL;
    const bool some = op == OP_SOME || op == OP_DATA_SOME || op == OP_DATA_HAS_VALUE;
    const bool lower = some || op == OP_AT_LEAST || op == OP_DATA_AT_LEAST;
    const uint32_t number = some ? 1 : expr_number(store, restriction);
    if (lower && number == 0)
        return (Outline){.op = negative ? OP_BOTTOM : OP_TOP};
    static const Op ops[2][2] = {{OP_AT_MOST, OP_AT_LEAST}, {OP_DATA_AT_MOST, OP_DATA_AT_LEAST}};
    return (Outline){.op = ops[op >= OP_DATA_SOME][lower != negative],
                     .subject = restriction_role(store, restriction),
                     .number = !negative ? number
                               : lower   ? number - 1
                                         : number + 1,
                     .filler = as_stated(restriction_filler(store, restriction)) ^ all};
}

Outline auto_outline(const Store *store, Signed concept) {
    Concept expr = concept / 2;
    bool negative = concept % 2;
    for (; expr_op(store, expr) == OP_NOT; expr = expr_operand(store, expr, 0))
        negative = !negative;
    const Op op = expr_op(store, expr);
    switch (op) {
    case OP_TOP:
    case OP_BOTTOM:
        return (Outline){.op = (op == OP_TOP) != negative ? OP_TOP : OP_BOTTOM};
    case OP_CLASS:
    case OP_ONE_OF:
    case OP_HAS_SELF:
        return (Outline){.op = negative ? OP_NOT : OP_CLASS, .subject = expr};
    case OP_AND:
    case OP_OR:
        return (Outline){.op = (op == OP_AND) != negative ? OP_AND : OP_OR,
                         .operands = expr_operands(store, expr),
                         .negates_operands = negative};
    default:
        assert(op >= OP_SOME && op <= OP_DATA_AT_MOST && op != OP_EXACTLY && op != OP_HAS_VALUE);
        return counting(store, expr, negative);
    }
}

Status auto_is_triggered(Triggers *triggers, Signed concept, bool *triggered) {
    const Outline outline = auto_outline(triggers->store, concept);
    *triggered = outline.op == OP_BOTTOM || outline.op == OP_CLASS || outline.op == OP_AT_LEAST ||
                 outline.op == OP_DATA_AT_LEAST;
    if (outline.op != OP_AND && outline.op != OP_OR)
        return STATUS_OK;
    const uint32_t known = map_get(&triggers->known, concept);
    if (known != ID_NONE) {
        *triggered = known;
        return STATUS_OK;
    }
    // One triggered conjunct settles it, and so does one disjunct that is not.
    const bool settling = outline.op == OP_AND;
    *triggered = !settling;
    for (uint32_t i = 0; i < outline.operands.count && *triggered != settling; i++)
        TRY(auto_is_triggered(triggers, outline_operand(&outline, i), triggered));
    return map_put(triggers->arena, &triggers->known, concept, *triggered);
}
