#include "core/verify/clash.h"

static Status root_of(Situation *situation, Constant constant, uint32_t *root) {
    if (!constant_is_witness(constant) && constant_is_value(situation->store, constant))
        TRY(literal_canonical(situation->datatypes, situation->task, constant, &constant));
    uint32_t slot = map_get(&situation->slots, constant);
    if (slot == ID_NONE) {
        slot = situation->constants.count;
        TRY(VEC_PUSH(situation->arena, &situation->constants, constant));
        TRY(VEC_PUSH(situation->arena, &situation->parents, slot));
        TRY(map_put(situation->arena, &situation->slots, constant, slot));
    }
    *root = set_root(situation->parents.at, slot);
    return STATUS_OK;
}

// The roots of an assertion's constants. One that it lacks counts as the constant 0.
static Status roots_of(Situation *situation, Assertion assertion, Link *roots) {
    TRY(root_of(situation, assertion.a, &roots->from));
    TRY(root_of(situation, assertion.b, &roots->to));
    if (assertion.kind == ASSERT_SAME && roots->from > roots->to)
        *roots = (Link){roots->to, roots->from};
    return task_tick(situation->task);
}

static Status key_of(Situation *situation, Assertion assertion, Link roots, uint64_t *key) {
    const uint64_t pair = pair_key(roots.from, roots.to);
    if (map_get(&situation->pairs, pair) == ID_NONE)
        TRY(map_put(situation->arena, &situation->pairs, pair, situation->pairs.count));
    *key = pair_key(assertion.predicate ? ASSERTION_KINDS + assertion.predicate : assertion.kind,
                    map_get(&situation->pairs, pair));
    return STATUS_OK;
}

Status situation_knows(Situation *situation, Assertion assertion, Truth *truth) {
    Link roots;
    uint64_t key;
    *truth = assertion_triviality(situation->store, assertion);
    if (*truth != TRUTH_UNKNOWN)
        return STATUS_OK;
    TRY(roots_of(situation, assertion, &roots));
    TRY(key_of(situation, assertion, roots, &key));
    if (assertion.kind == ASSERT_SAME && roots.from == roots.to)
        *truth = TRUTH_TRUE;
    else if (map_get(&situation->truths, key) != ID_NONE)
        *truth = (Truth)map_get(&situation->truths, key);
    *truth = assertion.negated ? truth_not(*truth) : *truth;
    return STATUS_OK;
}

Status situation_counts(Situation *situation, const Cardinality *cardinality, Constant successor,
                        Truth *truth) {
    Assertion both[2];
    Truth second;
    cardinality_counts(situation->store, cardinality, successor, both);
    TRY(situation_knows(situation, both[0], truth));
    TRY(situation_knows(situation, both[1], &second));
    *truth = truth_and(*truth, second);
    return STATUS_OK;
}

// Whether n successors are known to be counted, and to differ.
static Status has_successors(Situation *situation, const Cardinality *wanted, bool *has) {
    const bool values = expr_sort(situation->store, wanted->property) != SORT_ROLE;
    Ids found = {0};
    for (uint32_t i = 0; i < situation->constants.count && found.count < wanted->n; i++) {
        const Constant candidate = situation->constants.at[i];
        Truth fits = TRUTH_FALSE;
        if (candidate != EXPR_NONE && constant_is_value(situation->store, candidate) == values)
            TRY(situation_counts(situation, wanted, candidate, &fits));
        for (uint32_t j = 0; j < found.count && fits == TRUTH_TRUE; j++)
            TRY(situation_knows(situation, assertion_not(assert_same(candidate, found.at[j])),
                                &fits));
        if (fits == TRUTH_TRUE)
            TRY(VEC_PUSH(situation->arena, &found, candidate));
    }
    *has = found.count >= wanted->n;
    return STATUS_OK;
}

// Whether there cannot be n: the filler is too small, or a ≤m with m < n counts them all.
static Status lacks_successors(Situation *situation, const Cardinality *wanted, bool *lacks) {
    const Store *store = situation->store;
    *lacks = expr_op(store, wanted->filler) == OP_ONE_OF && !wanted->outside &&
             expr_operands(store, wanted->filler).count < wanted->n;
    if (expr_sort(store, wanted->filler) == SORT_DATA_RANGE && wanted->n <= UINT32_MAX) {
        RangeSize size;
        TRY(ranges_count(situation->datatypes, situation->task,
                         &(SignedRange){wanted->filler, wanted->outside}, 1, (uint32_t)wanted->n,
                         &size));
        *lacks = size.at_most < wanted->n;
    }
    VEC_EACH (const Assertion, other, &situation->assertions) {
        Cardinality limit;
        if (!assertion_cardinality(store, *other, &limit) || !limit.at_most)
            continue;
        const bool all = !limit.outside && (limit.filler == EXPR_TOP || //
                                            limit.filler == EXPR_RDFS_LITERAL);
        *lacks |= limit.subject == wanted->subject && limit.property == wanted->property &&
                  limit.n < wanted->n &&
                  (all || (limit.filler == wanted->filler && limit.outside == wanted->outside));
    }
    return task_spend(situation->task, situation->assertions.count);
}

static Status cardinality_fails(Situation *situation, Cardinality cardinality, bool *fails) {
    if (!cardinality.at_most)
        return cardinality.n > 0 ? lacks_successors(situation, &cardinality, fails) : STATUS_OK;
    cardinality.n++;
    return has_successors(situation, &cardinality, fails);
}

// Whether `subject` is in all of the operands, or in some.
static Status junction(Situation *situation, IdSpan operands, bool all, Constant subject,
                       Truth *truth) {
    *truth = truth_of(all);
    VEC_EACH (const Expr, operand, &operands) {
        Truth part;
        TRY(situation_knows(situation, assert_member(situation->store, *operand, subject), &part));
        *truth = all ? truth_and(*truth, part) : truth_or(*truth, part);
    }
    return STATUS_OK;
}

static Status constructor_fails(Situation *situation, Assertion assertion, bool *fails) {
    Store *store = situation->store;
    const Op op = expr_op(store, assertion.predicate);
    const IdSpan operands = expr_operands(store, assertion.predicate);
    const Constant a = assertion.a;
    Truth truth = TRUTH_UNKNOWN;
    Concept halves[2];
    Cardinality cardinality;
    if (op == OP_AND || op == OP_DATA_AND) {
        TRY(junction(situation, operands, true, a, &truth));
    } else if (op == OP_OR || op == OP_DATA_OR || op == OP_ONE_OF || op == OP_DATA_ONE_OF) {
        TRY(junction(situation, operands, false, a, &truth));
    } else if (op == OP_EXACTLY || op == OP_DATA_EXACTLY) {
        TRY(exact_cardinality_halves(store, assertion.predicate, halves));
        TRY(junction(situation, (IdSpan){halves, 2}, true, a, &truth));
    } else if (op == OP_HAS_SELF || op == OP_HAS_VALUE || op == OP_DATA_HAS_VALUE) {
        const Constant b = op == OP_HAS_SELF ? a : operands.at[1];
        TRY(situation_knows(situation, assert_related(store, operands.at[0], a, b), &truth));
    } else if (assertion_cardinality(store, assertion, &cardinality)) {
        return cardinality_fails(situation, cardinality, fails);
    }
    *fails = truth == truth_of(assertion.negated);
    return STATUS_OK;
}

// Whether no value lies in all the ranges that this one is said to lie in. What it is said to be,
// or not to be, are ranges too.
static Status value_fails(Situation *situation, uint32_t root, bool *fails) {
    VEC(SignedRange) ranges = {0};
    RangeSize size;
    for (uint32_t slot = 0; slot < situation->constants.count; slot++) {
        const Constant other = situation->constants.at[slot];
        Truth same = TRUTH_UNKNOWN;
        if (!constant_is_witness(other) && constant_is_value(situation->store, other))
            TRY(situation_knows(situation, assert_same(situation->constants.at[root], other),
                                &same));
        if (same != TRUTH_UNKNOWN)
            TRY(VEC_PUSH(situation->arena, &ranges, (SignedRange){other, same == TRUTH_FALSE}));
    }
    VEC_EACH (const Assertion, assertion, &situation->assertions) {
        Link roots;
        TRY(roots_of(situation, *assertion, &roots));
        if (assertion->kind == ASSERT_MEMBER && roots.from == root)
            TRY(VEC_PUSH(situation->arena, &ranges,
                         (SignedRange){assertion->predicate, assertion->negated}));
    }
    TRY(ranges_count(situation->datatypes, situation->task, ranges.at, ranges.count, 1, &size));
    *fails = size.at_most == 0;
    return STATUS_OK;
}

static Status take_in(Situation *situation, bool *clashes) {
    Link roots;
    VEC_EACH (const Assertion, assertion, &situation->assertions) {
        TRY(roots_of(situation, *assertion, &roots));
        if (assertion->kind == ASSERT_SAME && !assertion->negated)
            situation->parents.at[roots.to] = roots.from;
    }
    VEC_EACH (const Assertion, assertion, &situation->assertions) {
        Truth truth;
        uint64_t key;
        TRY(situation_knows(situation, *assertion, &truth));
        *clashes |= truth == TRUTH_FALSE;
        TRY(roots_of(situation, *assertion, &roots));
        TRY(key_of(situation, *assertion, roots, &key));
        TRY(map_put(situation->arena, &situation->truths, key, truth_of(!assertion->negated)));
    }
    return STATUS_OK;
}

Status situation_clashes(Situation *situation, bool *clashes) {
    *clashes = false;
    TRY(take_in(situation, clashes));
    for (uint32_t i = 0; i < situation->assertions.count && !*clashes; i++)
        TRY(constructor_fails(situation, situation->assertions.at[i], clashes));
    for (uint32_t slot = 0; slot < situation->constants.count && !*clashes; slot++)
        if (situation->parents.at[slot] == slot &&
            constant_is_value(situation->store, situation->constants.at[slot]))
            TRY(value_fails(situation, slot, clashes));
    return STATUS_OK;
}
