// What assertions say, by the OWL 2 direct semantics.
#include "core/verify/deduction.h"

Assertion assert_same(Constant a, Constant b) {
    return (Assertion){.kind = ASSERT_SAME, .a = a, .b = b};
}

Assertion assert_member(const Store *store, Expr predicate, Constant a) {
    const Op op = expr_op(store, predicate);
    if (op == OP_NOT || op == OP_DATA_NOT)
        return assertion_not(assert_member(store, expr_operand(store, predicate, 0), a));
    if (op == OP_INDIVIDUAL || op == OP_LITERAL)
        return assert_same(a, predicate);
    return (Assertion){.kind = ASSERT_MEMBER, .predicate = predicate, .a = a};
}

Assertion assert_related(const Store *store, Expr property, Constant a, Constant b) {
    if (role_is_inverse(store, property))
        return assert_related(store, role_name(store, property), b, a);
    return (Assertion){.kind = ASSERT_RELATED, .predicate = property, .a = a, .b = b};
}

bool assertions_equal(Assertion a, Assertion b) {
    return a.kind == b.kind && a.negated == b.negated && a.predicate == b.predicate &&
           ((a.a == b.a && a.b == b.b) || (a.kind == ASSERT_SAME && a.a == b.b && a.b == b.a));
}

static bool has_name(const Store *store, Constant constant) {
    return !constant_is_witness(constant) && expr_naming(store, constant) == NAMING_GIVEN;
}

Truth assertion_triviality(const Store *store, Assertion assertion) {
    const Expr predicate = assertion.predicate;
    if (assertion.kind == ASSERT_FALSE || predicate == EXPR_BOTTOM ||
        predicate == EXPR_BOTTOM_ROLE || predicate == EXPR_BOTTOM_DATA_PROPERTY)
        return truth_of(assertion.negated);
    if (predicate == EXPR_TOP || predicate == EXPR_RDFS_LITERAL || predicate == EXPR_TOP_ROLE ||
        predicate == EXPR_TOP_DATA_PROPERTY ||
        (assertion.kind == ASSERT_SAME && assertion.a == assertion.b) ||
        (assertion.kind == ASSERT_NAMED && has_name(store, assertion.a)))
        return truth_of(!assertion.negated);
    return TRUTH_UNKNOWN;
}

bool assertion_cardinality(const Store *store, Assertion assertion, Cardinality *cardinality) {
    const Op op = expr_op(store, assertion.predicate);
    const bool some =
        op == OP_SOME || op == OP_DATA_SOME || op == OP_HAS_VALUE || op == OP_DATA_HAS_VALUE;
    const bool all = op == OP_ALL || op == OP_DATA_ALL;
    const bool at_most = op == OP_AT_MOST || op == OP_DATA_AT_MOST;
    if (!some && !all && !at_most && op != OP_AT_LEAST && op != OP_DATA_AT_LEAST)
        return false;
    *cardinality = (Cardinality){.subject = assertion.a,
                                 .property = expr_operand(store, assertion.predicate, 0),
                                 .filler = expr_operand(store, assertion.predicate, 1),
                                 .outside = all,
                                 .at_most = all || at_most,
                                 .n = some || all ? some : expr_number(store, assertion.predicate)};
    if (assertion.negated) {
        cardinality->n += cardinality->at_most ? 1 : -1;
        cardinality->at_most = !cardinality->at_most;
    }
    return true;
}

void cardinality_counts(const Store *store, const Cardinality *cardinality, Constant successor,
                        Assertion both[2]) {
    both[0] = assert_related(store, cardinality->property, cardinality->subject, successor);
    both[1] = assert_member(store, cardinality->filler, successor);
    both[1].negated ^= cardinality->outside;
}

Status exact_cardinality_halves(Store *store, Concept exact, Concept halves[2]) {
    const bool data = expr_op(store, exact) == OP_DATA_EXACTLY;
    const uint32_t n = expr_number(store, exact);
    const Expr *operands = expr_operands(store, exact).at;
    assert(data || expr_op(store, exact) == OP_EXACTLY);
    TRY(store_make(store, data ? OP_DATA_AT_LEAST : OP_AT_LEAST, n, operands, 2, &halves[0]));
    return store_make(store, data ? OP_DATA_AT_MOST : OP_AT_MOST, n, operands, 2, &halves[1]);
}

Assertion assertion_instance(Assertion pattern, const Constant *binding) {
    pattern.a = constant_is_witness(pattern.a) ? binding[witness_number(pattern.a)] : pattern.a;
    pattern.b = constant_is_witness(pattern.b) ? binding[witness_number(pattern.b)] : pattern.b;
    return pattern;
}
