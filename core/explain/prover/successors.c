// Successors: making those that ≥n demands, and merging those that ≤n does not allow.
#include "core/explain/prover/prover.h"

Status branch_neighbours(Prover *prover, Constant subject, Expr property, Ids *found) {
    const Store *store = prover->store;
    const Expr name = role_name(store, property);
    if (name == EXPR_TOP_ROLE || name == EXPR_TOP_DATA_PROPERTY) {
        VEC_EACH (const Constant, other, &prover->present)
            if (constant_is_value(store, *other) == (name != EXPR_TOP_ROLE) &&
                !is_merged(prover, *other))
                TRY(VEC_PUSH(&prover->arena, found, *other));
        return task_spend(prover->task, prover->present.count / 16);
    }
    const Ids *facts = &term_of(prover, subject)->facts;
    VEC_EACH (const Literal, fact, facts) {
        const Assertion *edge = &atom_of(prover, *fact)->assertion;
        const Constant from = name == property ? edge->a : edge->b;
        const Constant to = name == property ? edge->b : edge->a;
        if (edge->predicate == name && !(*fact & 1) && from == subject && !is_merged(prover, to))
            TRY(VEC_PUSH(&prover->arena, found, to));
    }
    return task_spend(prover->task, 1 + facts->count / 16);
}

// The neighbours that are known to be in the filler or, if `possibly`, that are not seen to be
// outside it.
static Status counted(Prover *prover, const Cardinality *cardinality, bool possibly, Ids *found) {
    uint32_t kept = 0;
    TRY(branch_neighbours(prover, cardinality->subject, cardinality->property, found));
    for (uint32_t i = 0; i < found->count; i++) {
        Assertion both[2];
        cardinality_counts(prover->store, cardinality, found->at[i], both);
        Truth truth = branch_says(prover, both[1]);
        if (possibly)
            TRY(branch_evaluate(prover, both[1], &truth));
        if (possibly ? truth != TRUTH_FALSE : truth == TRUTH_TRUE)
            found->at[kept++] = found->at[i];
    }
    found->count = kept;
    return STATUS_OK;
}

static uint32_t undecided_pairs(const Prover *prover, const Constant *chosen, uint32_t count,
                                Constant other) {
    uint32_t pairs = 0;
    for (uint32_t i = 0; i < count; i++)
        pairs += !(is_literal_value(prover, chosen[i]) && is_literal_value(prover, other)) &&
                 branch_says(prover, assert_same(chosen[i], other)) != TRUTH_FALSE;
    return pairs;
}

// Moves n terms to the front that are mostly known to differ, beginning with the one at `first`.
// Returns how many of their pairs are not.
static uint32_t choose_from(const Prover *prover, Ids *terms, uint32_t n, uint32_t first) {
    uint32_t undecided = 0;
    for (uint32_t placed = 0; placed < n; placed++) {
        uint32_t best = first, fewest = placed ? UINT32_MAX : 0;
        for (uint32_t i = placed; i < terms->count && fewest > 0; i++) {
            const uint32_t pairs = undecided_pairs(prover, terms->at, placed, terms->at[i]);
            best = pairs < fewest ? i : best;
            fewest = MIN_OF(fewest, pairs);
        }
        const Constant next = terms->at[best];
        memmove(terms->at + placed + 1, terms->at + placed, (best - placed) * sizeof next);
        terms->at[placed] = next;
        undecided += fewest;
    }
    return undecided;
}

// Witnesses that differ come together, so the last term is the other likely beginning.
static Status choose_different(Prover *prover, Ids *terms, uint32_t n, uint32_t *undecided) {
    assert(n <= terms->count);
    TRY(task_spend(prover->task, (uint64_t)terms->count * n * n / 16));
    *undecided = choose_from(prover, terms, n, 0);
    if (*undecided > 0 && terms->count > n)
        *undecided = choose_from(prover, terms, n, terms->count - 1);
    return STATUS_OK;
}

static Status is_met(Prover *prover, const Cardinality *demand, uint32_t n, bool *met) {
    Ids found = {0};
    uint32_t undecided = 1;
    TRY(counted(prover, demand, false, &found));
    if (found.count >= n)
        TRY(choose_different(prover, &found, n, &undecided));
    *met = undecided == 0;
    VEC_RELEASE(&prover->arena, &found);
    return STATUS_OK;
}

static Status say_of_witness(Prover *prover, Literal origin, Assertion assertion,
                             Constant witness) {
    TRY(clause_if(prover, origin));
    TRY(clause_then_assertion(prover, assertion));
    return clause_apply(prover, by_meaning(MOVE_OF_WITNESS, &witness, 1));
}

// To show ∀r.C, one takes any successor and aims at C.
static void pass_on_aim(Prover *prover, Literal demanding, uint32_t assigned_before) {
    const Op op = expr_op(prover->store, atom_of(prover, demanding)->assertion.predicate);
    if (atom_of(prover, demanding)->aim && (op == OP_ALL || op == OP_DATA_ALL) &&
        prover->trail.count > assigned_before)
        atom_of(prover, VEC_LAST(&prover->trail))->aim = VEC_LAST(&prover->trail) & 1;
}

static Status introduce(Prover *prover, Literal demanding, const Cardinality *demand,
                        const Ids *witnesses, Literal origin) {
    TRY(clause_if(prover, demanding));
    TRY(clause_then(prover, origin));
    TRY(clause_apply(
        prover,
        (Clause){.rule = LINE_WITNESS, .move = MOVE_WITNESS, .constants = ids_span(witnesses)}));
    VEC_EACH (const Constant, witness, witnesses) {
        Assertion both[2];
        term_of(prover, *witness)->origin = origin;
        term_of(prover, *witness)->depth = term_of(prover, demand->subject)->depth + 1;
        cardinality_counts(prover->store, demand, *witness, both);
        TRY(term_appear(prover, *witness));
        TRY(say_of_witness(prover, origin, both[0], *witness));
        const uint32_t assigned = prover->trail.count;
        TRY(say_of_witness(prover, origin, both[1], *witness));
        pass_on_aim(prover, demanding, assigned);
        for (const Constant *other = witnesses->at; other < witness; other++)
            TRY(say_of_witness(prover, origin, assertion_not(assert_same(*other, *witness)),
                               *witness));
    }
    return STATUS_OK;
}

static Status expand_literal(Prover *prover, Literal literal) {
    Cardinality demand;
    if (!assertion_cardinality(prover->store, assertion_of(prover, literal), &demand) ||
        demand.at_most || demand.n == 0 || is_merged(prover, demand.subject) ||
        is_constant_filler(prover->store, demand.filler))
        return STATUS_OK;
    const uint32_t n = (uint32_t)MIN_OF(demand.n, prover->strategy.most_witnesses);
    const bool values = expr_sort(prover->store, demand.property) != SORT_ROLE;
    const uint32_t first = map_get(&prover->witness_of, pair_key(literal, 0));
    bool met = first != ID_NONE && prover->terms.at[first].present;
    prover->truncated |= n < demand.n;
    if (!met)
        TRY(is_met(prover, &demand, n, &met));
    const bool deep = !values && term_of(prover, demand.subject)->depth >= prover->depth;
    prover->withheld |= !met && deep;
    if (met || deep)
        return STATUS_OK;
    Ids witnesses = {0};
    Literal origin;
    TRY(VEC_RESIZE(&prover->arena, &witnesses, n));
    for (uint32_t i = 0; i < n; i++)
        TRY(witness_for(prover, pair_key(literal, i), values, &witnesses.at[i]));
    TRY(literal_for(prover, (Assertion){.kind = ASSERT_INTRODUCED, .a = witnesses.at[0]}, &origin));
    TRY(introduce(prover, literal, &demand, &witnesses, origin));
    VEC_RELEASE(&prover->arena, &witnesses);
    return STATUS_OK;
}

Status branch_expand(Prover *prover) {
    const uint32_t end = prover->trail.count, start = prover->expanded;
    while (prover->expanded < end && prover->trail.count == end && prover->conflict == ID_NONE)
        TRY(expand_literal(prover, prover->trail.at[prover->expanded++]));
    return task_spend(prover->task, (prover->expanded - start) / 16);
}

//   r(x, y₁), C(y₁), …, r(x, yₙ), C(yₙ)  →  ≥n r.C (x)  ∨  some yᵢ ≈ yⱼ
static Status add_pigeonhole(Prover *prover, const Cardinality *threshold, Literal reached,
                             Ids *terms) {
    terms->count = (uint32_t)threshold->n;
    if (value_of(prover, reached) == TRUTH_FALSE)
        TRY(clause_if(prover, reached ^ 1));
    VEC_EACH (const Constant, term, terms) {
        Assertion both[2];
        cardinality_counts(prover->store, threshold, *term, both);
        TRY(clause_if_assertion(prover, both[0]));
        TRY(clause_if_assertion(prover, both[1]));
    }
    for (uint32_t i = 0; i < terms->count; i++)
        for (uint32_t j = 0; j < i; j++)
            TRY(clause_then_assertion(prover, assert_same(terms->at[j], terms->at[i])));
    TRY(clause_then(prover, reached));
    TRY(VEC_PUSH(&prover->arena, terms, threshold->subject));
    return clause_add(prover, by_meaning(MOVE_NUMBER, terms->at, terms->count));
}

static Status limit_restriction(Prover *prover, uint32_t atom, bool any) {
    Cardinality threshold;
    Literal reached;
    Ids found = {0};
    uint32_t undecided;
    threshold_of(prover, atom, &threshold, &reached);
    const Truth value = value_of(prover, reached);
    if (threshold.n < 2 || value == TRUTH_TRUE || (any && value != TRUTH_FALSE))
        return STATUS_OK;
    TRY(counted(prover, &threshold, any, &found));
    if (found.count >= threshold.n) {
        const bool limits = value == TRUTH_FALSE && !atom_of(prover, reached)->aim;
        TRY(choose_different(prover, &found, (uint32_t)threshold.n, &undecided));
        if (any || undecided <= (value == TRUTH_FALSE && (limits || !prover->strategy.direct)))
            TRY(add_pigeonhole(prover, &threshold, reached, &found));
    }
    VEC_RELEASE(&prover->arena, &found);
    return STATUS_OK;
}

Status limit_successors(Prover *prover, bool any) {
    const uint32_t clauses = prover->clauses.count;
    for (uint32_t i = 0; i < prover->present.count; i++) {
        const Constant x = prover->present.at[i];
        TRY(task_spend(prover->task, 1 + term_of(prover, x)->restrictions.count / 8));
        for (uint32_t j = 0; j < term_of(prover, x)->restrictions.count && !is_merged(prover, x);
             j++) {
            TRY(limit_restriction(prover, term_of(prover, x)->restrictions.at[j], any));
            if (any && prover->clauses.count > clauses)
                return STATUS_OK;
        }
    }
    return STATUS_OK;
}
