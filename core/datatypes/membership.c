// Whether a value lies in a range, and what keeps that from being known.
#include "core/datatypes/range.h"

static bool is_in_datatype(const Datatype *datatype, const Value *value) {
    switch (datatype->variety) {
    case WITH_ZONE:
        return value->zone != ZONE_NONE;
    case WITHOUT_MONTHS:
        return value->months == 0;
    case ONLY_MONTHS:
        return rational_sign(value->number) == 0;
    default:
        return value->space != VALUES_REAL || value->kind <= datatype->kind;
    }
}

static Status apply_test(Call *call, const Range *test, const Subject *subject, bool *holds) {
    const Value *value = subject->value;
    if (!(test->spaces & SPACE_BIT(value->space)))
        *holds = false;
    else if (test->kind == RANGE_ONE_OF)
        *holds = ids_sorted_contain(test->values.at, test->values.count, subject->canonical);
    else if (test->kind == RANGE_DATATYPE)
        *holds = is_in_datatype(test->datatype, value);
    else if (test->kind == RANGE_BOUND)
        *holds = test->orders >> values_order(call, value, &test->bound) & 1;
    else if (test->kind == RANGE_LENGTH)
        *holds =
            value->text.length >= test->lengths.least && value->text.length <= test->lengths.most;
    else
        return pattern_matches(call, &test->pattern,
                               test->kind == RANGE_PATTERN ? &value->text : &value->tag, holds);
    return STATUS_OK;
}

// Whatever a datatype means, its own literals are in it.
static Truth test_opaque(const Call *call, const Range *range, const Subject *subject) {
    const Expr literal = subject->value->literal;
    if (subject->value->space == VALUES_OPAQUE &&
        (literal == range->opaque || leaf_tag(call->store, literal) == range->opaque))
        return TRUTH_TRUE;
    if (subject->assumes && range->slot != ID_NONE)
        return truth_of(subject->assumptions >> range->slot & 1);
    return TRUTH_UNKNOWN;
}

static Status evaluate(Call *call, Range *range, const Subject *subject, uint64_t stamp) {
    bool holds;
    if (range->stamp == stamp)
        return STATUS_OK;
    if (range->kind <= RANGE_OR) {
        // A complement is a union of one part, negated.
        const Truth decisive = truth_of(range->kind != RANGE_AND);
        Truth truth = truth_not(decisive);
        TRY(task_spend(call->task, range->parts.count / 16));
        for (uint32_t i = 0; i < range->parts.count && truth != decisive; i++) {
            TRY(evaluate(call, range->parts.at[i], subject, stamp));
            truth =
                (range->kind == RANGE_AND ? truth_and : truth_or)(truth, range->parts.at[i]->truth);
        }
        range->truth = range->kind == RANGE_NOT ? truth_not(truth) : truth;
    } else if (range->kind == RANGE_OPAQUE) {
        range->truth = test_opaque(call, range, subject);
    } else if (subject->value->space == VALUES_OPAQUE) {
        range->truth = TRUTH_UNKNOWN;
    } else {
        TRY(apply_test(call, range, subject, &holds));
        range->truth = truth_of(holds);
    }
    range->stamp = stamp;
    return STATUS_OK;
}

Status range_test(Call *call, Range *range, const Subject *subject, Truth *truth) {
    TRY(evaluate(call, range, subject, ++call->datatypes->stamp));
    *truth = range->truth;
    return call_tick(call);
}

static Status test_literal(Call *call, Expr expr, Expr literal, Truth *contains) {
    Value value;
    Subject subject = {.value = &value};
    Range *range;
    TRY(range_compile(call, expr, &range));
    TRY(literal_canonical(call->datatypes, call->task, literal, &subject.canonical));
    TRY(value_read(call, subject.canonical, &value));
    return range_test(call, range, &subject, contains);
}

Status range_contains(Datatypes *datatypes, Task *task, Expr range, Expr literal, Truth *contains) {
    bool opaque = false;
    Expr canonical;
    if (expr_op(datatypes->store, range) == OP_LITERAL)
        return literals_identical(datatypes, task, range, literal, contains);
    // The everyday case needs no value.
    *contains = TRUTH_TRUE;
    TRY(literal_resolve(datatypes, task, literal, &canonical, &opaque));
    if (range == EXPR_RDFS_LITERAL || (range == leaf_tag(datatypes->store, literal) && !opaque))
        return STATUS_OK;
    Call call;
    data_call_begin(&call, datatypes, task);
    return data_call_end(&call, test_literal(&call, range, literal, contains));
}

static Expr first_opaque(Range *range, uint64_t stamp) {
    Expr opaque = range->kind == RANGE_OPAQUE ? range->opaque : EXPR_NONE;
    for (uint32_t i = 0; range->stamp != stamp && i < range->parts.count && !opaque; i++)
        opaque = first_opaque(range->parts.at[i], stamp);
    range->stamp = stamp;
    return opaque;
}

static Status find_in_range(Call *call, Expr expr, Expr *opaque) {
    Range *range;
    TRY(range_compile(call, expr, &range));
    *opaque = first_opaque(range, ++call->datatypes->stamp);
    return STATUS_OK;
}

Status datatypes_find_opaque(Datatypes *datatypes, Task *task, Expr expr, Expr *opaque) {
    const Store *store = datatypes->store;
    const IdSpan operands = expr_operands(store, expr);
    *opaque = EXPR_NONE;
    TRY(task_tick(task));
    if (expr_sort(store, expr) == SORT_DATA_RANGE) {
        Call call;
        data_call_begin(&call, datatypes, task);
        return data_call_end(&call, find_in_range(&call, expr, opaque));
    }
    bool unknown = expr_op(store, expr) == OP_BUILTIN_ATOM &&
                   !builtin_find(store, operands.at[0], operands.count - 1);
    if (expr_op(store, expr) == OP_LITERAL)
        TRY(literal_resolve(datatypes, task, expr, &expr, &unknown));
    *opaque = unknown ? expr : EXPR_NONE;
    for (uint32_t i = 0; i < operands.count && !*opaque; i++)
        TRY(datatypes_find_opaque(datatypes, task, operands.at[i], opaque));
    return STATUS_OK;
}
