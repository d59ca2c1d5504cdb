// The clauses that tie a concept or a range to its parts, in both directions. Reasoning upward,
// from the parts, is what lets the left side of an inclusion apply without a case split.
#include "core/explain/prover/prover.h"

//   C₁ ⊓ … ⊓ Cₙ → Cᵢ      C₁, …, Cₙ → C₁ ⊓ … ⊓ Cₙ
static Status define_conjunction(Prover *prover, Literal whole, IdSpan parts, Constant x) {
    VEC_EACH (const Expr, part, &parts) {
        TRY(clause_if(prover, whole));
        TRY(clause_then_assertion(prover, assert_member(prover->store, *part, x)));
        TRY(clause_add(prover, by_meaning(MOVE_PART, &x, 1)));
    }
    VEC_EACH (const Expr, part, &parts)
        TRY(clause_if_assertion(prover, assert_member(prover->store, *part, x)));
    TRY(clause_then(prover, whole));
    return clause_add(prover, by_meaning(MOVE_WHOLE, &x, 1));
}

//   C₁ ⊔ … ⊔ Cₙ → C₁ ∨ … ∨ Cₙ      Cᵢ → C₁ ⊔ … ⊔ Cₙ
static Status define_disjunction(Prover *prover, Literal whole, IdSpan parts, Constant x) {
    TRY(clause_if(prover, whole));
    VEC_EACH (const Expr, part, &parts)
        TRY(clause_then_assertion(prover, assert_member(prover->store, *part, x)));
    TRY(clause_add(prover, by_meaning(parts.count == 1 ? MOVE_PART : MOVE_REMAINING, &x, 1)));
    VEC_EACH (const Expr, part, &parts) {
        TRY(clause_if_assertion(prover, assert_member(prover->store, *part, x)));
        TRY(clause_then(prover, whole));
        TRY(clause_add(prover, by_meaning(MOVE_WHOLE, &x, 1)));
    }
    return STATUS_OK;
}

static Status add_implication(Prover *prover, Literal from, Literal to, ProofMove move,
                              Constant x) {
    TRY(clause_if(prover, from));
    TRY(clause_then(prover, to));
    return clause_add(prover, by_meaning(move, &x, 1));
}

static Status add_unit(Prover *prover, Literal literal, ProofMove move) {
    TRY(clause_then(prover, literal));
    return clause_apply(prover, by_meaning(move, NULL, 0));
}

bool threshold_of(const Prover *prover, uint32_t atom, Cardinality *threshold, Literal *reached) {
    const Assertion assertion = prover->atoms.at[atom].assertion;
    if (!assertion_cardinality(prover->store, assertion, threshold))
        return false;
    *reached = 2 * atom + threshold->at_most;
    return assertion_cardinality(prover->store, assertion_of(prover, *reached), threshold);
}

//   r(x, y), C(y) → ∃r.C (x)      r(x, y), ∀r.C (x) → C(y)
// Greater numbers are left to limit_successors.
static Status restrict_successor(Prover *prover, uint32_t atom, Constant successor) {
    Cardinality threshold;
    Literal reached, filler;
    Assertion both[2];
    threshold_of(prover, atom, &threshold, &reached);
    cardinality_counts(prover->store, &threshold, successor, both);
    TRY(literal_for(prover, both[1], &filler));
    if (threshold.n > 1)
        return atom_define(prover, filler);
    TRY(clause_if_assertion(prover, both[0]));
    TRY(clause_if(prover, reached & 1 ? reached ^ 1 : filler));
    TRY(clause_then(prover, reached & 1 ? filler ^ 1 : reached));
    return clause_add(
        prover, by_meaning(MOVE_RESTRICTION, (const Constant[]){threshold.subject, successor}, 2));
}

static bool counts_all(const Cardinality *cardinality) {
    return !cardinality->outside &&
           (cardinality->filler == EXPR_TOP || cardinality->filler == EXPR_RDFS_LITERAL);
}

//   ≥n r.C → ≥m r.C      ≥n r.C → ≥m r.⊤      for m ≤ n
static Status compare_restrictions(Prover *prover, uint32_t stronger, uint32_t weaker) {
    Cardinality more, fewer;
    Literal from, to;
    threshold_of(prover, stronger, &more, &from);
    threshold_of(prover, weaker, &fewer, &to);
    if (more.property != fewer.property || more.n < fewer.n ||
        is_constant_filler(prover->store, more.filler) ||
        !(counts_all(&fewer) || (more.filler == fewer.filler && more.outside == fewer.outside)))
        return STATUS_OK;
    const ProofMove move = fewer.n > 1 ? MOVE_NUMBER : MOVE_RESTRICTION;
    return from & 1 ? add_implication(prover, to ^ 1, from ^ 1, move, more.subject)
                    : add_implication(prover, from, to, move, more.subject);
}

static Status define_restriction(Prover *prover, uint32_t atom) {
    Cardinality threshold;
    Literal reached;
    Ids found = {0};
    if (!threshold_of(prover, atom, &threshold, &reached))
        return STATUS_OK;
    if (threshold.n == 0)
        return add_unit(prover, reached, MOVE_RESTRICTION);
    const Constant x = threshold.subject;
    const uint32_t earlier = term_of(prover, x)->restrictions.count;
    prover->met_numbers |= threshold.n > 2 || (threshold.n == 2 && !(reached & 1));
    TRY(VEC_PUSH(&prover->arena, &term_of(prover, x)->restrictions, atom));
    TRY(task_spend(prover->task, earlier / 8));
    for (uint32_t i = 0; i < earlier; i++) {
        TRY(compare_restrictions(prover, atom, term_of(prover, x)->restrictions.at[i]));
        TRY(compare_restrictions(prover, term_of(prover, x)->restrictions.at[i], atom));
    }
    TRY(branch_neighbours(prover, x, threshold.property, &found));
    VEC_EACH (const Constant, successor, &found)
        TRY(restrict_successor(prover, atom, *successor));
    VEC_RELEASE(&prover->arena, &found);
    return STATUS_OK;
}

// Of a literal, the datatypes say whether it lies in a range, and whether it is another.
static Status define_by_datatypes(Prover *prover, Literal literal, bool *settled) {
    const Assertion said = assertion_of(prover, literal);
    Truth truth = TRUTH_UNKNOWN;
    if (said.kind == ASSERT_MEMBER && is_literal_value(prover, said.a))
        TRY(range_contains(prover->datatypes, prover->task, said.predicate, said.a, &truth));
    if (said.kind == ASSERT_SAME && is_literal_value(prover, said.a) &&
        is_literal_value(prover, said.b))
        TRY(literals_identical(prover->datatypes, prover->task, said.a, said.b, &truth));
    *settled = truth != TRUTH_UNKNOWN;
    return *settled ? add_unit(prover, literal ^ (truth == TRUTH_FALSE), MOVE_DATATYPE) : STATUS_OK;
}

static Status define_member(Prover *prover, Literal whole) {
    Store *store = prover->store;
    const Assertion said = assertion_of(prover, whole);
    const Op op = expr_op(store, said.predicate);
    const IdSpan parts = expr_operands(store, said.predicate);
    if (op == OP_AND || op == OP_DATA_AND)
        return define_conjunction(prover, whole, parts, said.a);
    if (op == OP_OR || op == OP_DATA_OR || op == OP_ONE_OF || op == OP_DATA_ONE_OF)
        return define_disjunction(prover, whole, parts, said.a);
    if (op == OP_EXACTLY || op == OP_DATA_EXACTLY) {
        Concept halves[2];
        TRY(exact_cardinality_halves(store, said.predicate, halves));
        return define_conjunction(prover, whole, (IdSpan){halves, 2}, said.a);
    }
    if (op == OP_HAS_SELF || op == OP_HAS_VALUE || op == OP_DATA_HAS_VALUE) {
        const Constant end = op == OP_HAS_SELF ? said.a : parts.at[1];
        Literal edge;
        TRY(literal_for(prover, assert_related(store, parts.at[0], said.a, end), &edge));
        TRY(add_implication(prover, whole, edge, MOVE_PART, said.a));
        if (op == OP_HAS_SELF)
            return add_implication(prover, edge, whole, MOVE_WHOLE, said.a);
    }
    return define_restriction(prover, whole / 2);
}

Status atom_define(Prover *prover, Literal literal) {
    const Atom atom = *atom_of(prover, literal);
    bool settled;
    if (atom.defined || atom.trivial || atom.assertion.kind == ASSERT_INTRODUCED)
        return STATUS_OK;
    TRY(VEC_PUSH(&prover->arena, &prover->defined, literal / 2));
    atom_of(prover, literal)->defined = true;
    TRY(term_appear(prover, atom.assertion.a));
    TRY(term_appear(prover, atom.assertion.b));
    TRY(define_by_datatypes(prover, literal & ~1U, &settled));
    if (settled || atom.assertion.kind != ASSERT_MEMBER || is_merged(prover, atom.assertion.a))
        return STATUS_OK;
    return define_member(prover, literal & ~1U);
}

static Status restrict_along(Prover *prover, Constant subject, Expr property, Constant successor) {
    const uint32_t count = term_of(prover, subject)->restrictions.count;
    TRY(task_spend(prover->task, count / 16));
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t atom = term_of(prover, subject)->restrictions.at[i];
        if (expr_operand(prover->store, prover->atoms.at[atom].assertion.predicate, 0) == property)
            TRY(restrict_successor(prover, atom, successor));
    }
    return STATUS_OK;
}

Status restrict_edge(Prover *prover, Assertion edge) {
    TRY(restrict_along(prover, edge.a, edge.predicate, edge.b));
    return constant_is_value(prover->store, edge.b)
               ? STATUS_OK
               : restrict_along(prover, edge.b, role_inverse(prover->store, edge.predicate),
                                edge.a);
}

Status restrict_by_top_role(Prover *prover, Constant newcomer) {
    const bool value = constant_is_value(prover->store, newcomer);
    for (uint32_t i = 0; i < prover->admitted; i++) {
        const Constant other = prover->present.at[i];
        TRY(restrict_along(prover, other, value ? EXPR_TOP_DATA_PROPERTY : EXPR_TOP_ROLE,
                           newcomer));
        if (!value)
            TRY(restrict_along(prover, other, role_inverse(prover->store, EXPR_TOP_ROLE),
                               newcomer));
    }
    return STATUS_OK;
}
