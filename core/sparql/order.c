// The comparison operators, and the order of ORDER BY (section 15.1 of the standard).
#include "core/sparql/functions.h"

static int compare_texts(const Store *store, Expr a, Expr b) {
    const uint32_t first = leaf_length(store, a), second = leaf_length(store, b);
    const int sign = memcmp(leaf_text(store, a), leaf_text(store, b), MIN_OF(first, second));
    return sign ? (sign > 0) - (sign < 0) : (first > second) - (first < second);
}

static Status compare_literals(Evaluator *evaluator, RdfTerm a, RdfTerm b, ValueOrder *order) {
    const Store *store = evaluator->store;
    int64_t first, second;
    if (term_is_string(store, a) && leaf_tag(store, a) == leaf_tag(store, b))
        *order = order_of_sign(compare_texts(store, a, b));
    else if (term_is_string(store, a) && term_is_string(store, b))
        *order = COMPARED_INCOMPARABLE;
    else if (term_small_integer(evaluator, a, &first) && term_small_integer(evaluator, b, &second))
        *order = order_of_sign((first > second) - (first < second));
    else
        return literals_compare(evaluator->datatypes, evaluator->task, a, b, order);
    return STATUS_OK;
}

// Values of different kinds are unequal. Whether an unknown datatype's are equal is an error.
Status terms_compare(Evaluator *evaluator, SparqlFunction comparison, RdfTerm a, RdfTerm b,
                     Truth *truth) {
    const bool literals =
        term_is_literal(evaluator->store, a) && term_is_literal(evaluator->store, b);
    const bool equates = comparison == FUNCTION_EQUAL || comparison == FUNCTION_UNEQUAL;
    ValueOrder order = a && b ? COMPARED_INCOMPARABLE : COMPARED_UNKNOWN;
    TRY(literals ? compare_literals(evaluator, a, b, &order) : STATUS_OK);
    if (equates && a && a == b && order != COMPARED_UNORDERED)
        order = COMPARED_EQUAL;
    const bool less = order == COMPARED_LESS, equal = order == COMPARED_EQUAL,
               greater = order == COMPARED_GREATER;
    *truth = truth_of(comparison == FUNCTION_EQUAL     ? equal
                      : comparison == FUNCTION_UNEQUAL ? !equal
                      : comparison == FUNCTION_LESS    ? less
                      : comparison == FUNCTION_AT_MOST ? less || equal
                      : comparison == FUNCTION_GREATER ? greater
                                                       : greater || equal);
    if (order == COMPARED_UNKNOWN || (order == COMPARED_INCOMPARABLE && !equates))
        *truth = TRUTH_UNKNOWN;
    return STATUS_OK;
}

// Unbound, blank nodes, IRIs, then the literals by their kind of value.
static Status rank_of(Evaluator *evaluator, RdfTerm term, int *rank) {
    enum { RANK_UNBOUND, RANK_BLANK, RANK_IRI, RANK_LITERAL };
    const Store *store = evaluator->store;
    LiteralInfo info = {.space = VALUES_STRING};
    *rank = !term ? RANK_UNBOUND : term_is_blank(store, term) ? RANK_BLANK : RANK_IRI;
    if (!term_is_literal(store, term))
        return STATUS_OK;
    if (expr_op(store, leaf_tag(store, term)) == OP_DATATYPE && !term_is_simple(store, term))
        TRY(term_inspect(evaluator, term, &info));
    *rank = RANK_LITERAL + (int)(space_is_number(info.space) ? VALUES_REAL : info.space);
    return STATUS_OK;
}

Status terms_order(Evaluator *evaluator, RdfTerm a, RdfTerm b, int *sign) {
    const Store *store = evaluator->store;
    ValueOrder order = COMPARED_UNORDERED;
    int first, second;
    *sign = 0;
    TRY(task_tick(evaluator->task));
    if (a == b)
        return STATUS_OK;
    TRY(rank_of(evaluator, a, &first));
    TRY(rank_of(evaluator, b, &second));
    *sign = (first > second) - (first < second);
    if (*sign)
        return STATUS_OK;
    TRY(term_is_literal(store, a) ? compare_literals(evaluator, a, b, &order) : STATUS_OK);
    *sign = order == COMPARED_LESS      ? -1
            : order == COMPARED_GREATER ? 1
            : order == COMPARED_EQUAL   ? 0
                                        : compare_texts(store, a, b);
    return STATUS_OK;
}
