// The least interpretation that a branch suggests. A clause that holds in it needs no case split.
#include "core/explain/prover/prover.h"

static Status evaluate_junction(Prover *prover, IdSpan parts, bool all, Constant x, Truth *truth) {
    *truth = truth_of(all);
    for (uint32_t i = 0; i < parts.count && *truth != truth_of(!all); i++) {
        Truth part;
        TRY(branch_evaluate(prover, assert_member(prover->store, parts.at[i], x), &part));
        *truth = all ? truth_and(*truth, part) : truth_or(*truth, part);
    }
    return STATUS_OK;
}

static Status evaluate_cardinality(Prover *prover, const Cardinality *bound, Truth *truth) {
    const int64_t threshold = bound->n + bound->at_most;
    int64_t least = 0, most = 0;
    Ids found = {0};
    TRY(branch_neighbours(prover, bound->subject, bound->property, &found));
    for (uint32_t i = 0; i < found.count && least < threshold; i++) {
        Assertion both[2];
        cardinality_counts(prover->store, bound, found.at[i], both);
        TRY(branch_evaluate(prover, both[1], truth));
        least += *truth == TRUTH_TRUE;
        most += *truth != TRUTH_FALSE;
    }
    VEC_RELEASE(&prover->arena, &found);
    *truth = least >= threshold ? TRUTH_TRUE : most >= threshold ? TRUTH_UNKNOWN : TRUTH_FALSE;
    *truth = bound->at_most ? truth_not(*truth) : *truth;
    return STATUS_OK;
}

// Whether a witness lies in a datatype is unknown until a case says so.
static Status evaluate_member(Prover *prover, Assertion said, Truth *truth) {
    Store *store = prover->store;
    const Op op = expr_op(store, said.predicate);
    const IdSpan parts = expr_operands(store, said.predicate);
    Cardinality bound;
    Concept halves[2];
    if (op == OP_AND || op == OP_DATA_AND)
        return evaluate_junction(prover, parts, true, said.a, truth);
    if (op == OP_OR || op == OP_DATA_OR || op == OP_ONE_OF || op == OP_DATA_ONE_OF)
        return evaluate_junction(prover, parts, false, said.a, truth);
    if (op == OP_HAS_SELF)
        return branch_evaluate(prover, assert_related(store, parts.at[0], said.a, said.a), truth);
    if (assertion_cardinality(store, said, &bound))
        return evaluate_cardinality(prover, &bound, truth);
    *truth = op == OP_CLASS ? TRUTH_FALSE : TRUTH_UNKNOWN;
    if (op != OP_EXACTLY && op != OP_DATA_EXACTLY)
        return STATUS_OK;
    TRY(exact_cardinality_halves(store, said.predicate, halves));
    return evaluate_junction(prover, (IdSpan){halves, 2}, true, said.a, truth);
}

Status branch_evaluate(Prover *prover, Assertion assertion, Truth *truth) {
    const bool negated = assertion.negated;
    TRY(constant_for(prover, assertion.a, &assertion.a));
    TRY(constant_for(prover, assertion.b, &assertion.b));
    assertion.a = representative(prover, assertion.a);
    assertion.b = representative(prover, assertion.b);
    assertion.negated = false;
    *truth = branch_says(prover, assertion);
    if (*truth == TRUTH_UNKNOWN && assertion.kind == ASSERT_MEMBER)
        TRY(evaluate_member(prover, assertion, truth));
    else if (*truth == TRUTH_UNKNOWN)
        *truth = TRUTH_FALSE;
    *truth = negated ? truth_not(*truth) : *truth;
    return STATUS_OK;
}
