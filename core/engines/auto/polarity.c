#include "core/engines/auto/polarity.h"

static Outline counting(const Store *store, Concept restriction, bool negative) {
    const Op op = expr_op(store, restriction);
    Outline outline = {.op = op == OP_SOME || op == OP_AT_LEAST ? OP_AT_LEAST : OP_AT_MOST,
                       .subject = restriction_role(store, restriction),
                       .number = restriction_number(store, restriction),
                       .filler =
                           as_stated(restriction_filler(store, restriction)) ^ (op == OP_ALL)};
    if (outline.op == OP_AT_LEAST && outline.number == 0)
        return (Outline){.op = negative ? OP_BOTTOM : OP_TOP};
    if (negative) {
        outline.number = outline.op == OP_AT_LEAST ? outline.number - 1 : outline.number + 1;
        outline.op = outline.op == OP_AT_LEAST ? OP_AT_MOST : OP_AT_LEAST;
    }
    return outline;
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
        return (Outline){.op = negative ? OP_NOT : OP_CLASS, .subject = expr};
    case OP_AND:
    case OP_OR:
        return (Outline){.op = (op == OP_AND) != negative ? OP_AND : OP_OR,
                         .operands = expr_operands(store, expr),
                         .negates_operands = negative};
    default:
        assert(op >= OP_SOME && op <= OP_AT_MOST);
        return counting(store, expr, negative);
    }
}

Status auto_is_triggered(Triggers *triggers, Signed concept, bool *triggered) {
    const Outline outline = auto_outline(triggers->store, concept);
    *triggered = outline.op == OP_BOTTOM || outline.op == OP_CLASS || outline.op == OP_AT_LEAST;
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
