// The orders on values, which are partial for floats, times and durations.
#include "core/datatypes/value.h"

static int compare_texts(const Text *a, const Text *b) {
    const int order = memcmp(a->bytes, b->bytes, MIN_OF(a->size, b->size));
    return order ? order : (a->size > b->size) - (a->size < b->size);
}

// A time without a zone could be in any, so it is ordered against one that has a zone only if they
// are more than fourteen hours apart.
static ValueOrder order_times(Call *call, const Value *a, const Value *b) {
    const Rational ahead =
        rational_subtract(&call->calculator, time_instant(call, a), time_instant(call, b));
    const Rational gap = rational_sign(ahead) < 0 ? rational_negate(ahead) : ahead;
    if ((a->zone == ZONE_NONE) != (b->zone == ZONE_NONE) &&
        rational_compare(&call->calculator, gap, rational_of(SECONDS_A_MINUTE * ZONE_MOST)) <= 0)
        return COMPARED_UNORDERED;
    return order_of_sign(rational_sign(ahead));
}

static ValueOrder order_durations(Call *call, const Value *a, const Value *b) {
    const Rational longer = rational_subtract(&call->calculator, a->number, b->number);
    ValueOrder order = COMPARED_EQUAL;
    for (uint32_t i = 0; i < REFERENCE_DATES; i++) {
        const int64_t shorter = seconds_of_months(i, b->months) - seconds_of_months(i, a->months);
        const ValueOrder there =
            order_of_sign(rational_compare(&call->calculator, longer, rational_of(shorter)));
        order = i == 0 || there == order ? there : COMPARED_UNORDERED;
    }
    return order;
}

ValueOrder values_order(Call *call, const Value *a, const Value *b) {
    assert(a->space == b->space && a->space != VALUES_OPAQUE);
    if (a->space == VALUES_REAL || a->space == VALUES_BOOLEAN) {
        const int order = rational_compare(&call->calculator, a->number, b->number);
        return order_of_sign(order ? order : (a->kind == NUMBER_REAL) - (b->kind == NUMBER_REAL));
    }
    if (space_is_numeric(a->space))
        return a->floating == b->floating  ? COMPARED_EQUAL
               : a->floating < b->floating ? COMPARED_LESS
               : a->floating > b->floating ? COMPARED_GREATER
                                           : COMPARED_UNORDERED;
    if (space_is_time(a->space))
        return order_times(call, a, b);
    if (a->space == VALUES_DURATION)
        return order_durations(call, a, b);
    const ValueOrder order = order_of_sign(compare_texts(&a->text, &b->text));
    if (a->space == VALUES_TAGGED_STRING)
        return compare_texts(&a->tag, &b->tag) == 0 ? order : COMPARED_UNORDERED;
    return a->space == VALUES_STRING || order == COMPARED_EQUAL ? order : COMPARED_UNORDERED;
}

void values_promote(Call *call, Value *a, Value *b) {
    assert(space_is_numeric(a->space) && space_is_numeric(b->space));
    if (a->space < b->space)
        *a = value_to_floating(call, a, b->space);
    else if (b->space < a->space)
        *b = value_to_floating(call, b, a->space);
}

ValueOrder values_compare(Call *call, Value a, Value b) {
    if (a.space == VALUES_OPAQUE || b.space == VALUES_OPAQUE)
        return COMPARED_UNKNOWN;
    if (space_is_numeric(a.space) && space_is_numeric(b.space))
        values_promote(call, &a, &b);
    return a.space == b.space ? values_order(call, &a, &b) : COMPARED_INCOMPARABLE;
}

static Status compare(Call *call, Expr a, Expr b, ValueOrder *order) {
    Value left, right;
    TRY(value_read(call, a, &left));
    TRY(value_read(call, b, &right));
    *order = values_compare(call, left, right);
    return STATUS_OK;
}

Status literals_compare(Datatypes *datatypes, Task *task, Expr a, Expr b, ValueOrder *order) {
    Call call;
    data_call_begin(&call, datatypes, task);
    return data_call_end(&call, compare(&call, a, b, order));
}
