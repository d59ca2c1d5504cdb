// All that follows on a branch without a case split, in the order in which a reader would want it.
#include "core/explain/prover/prover.h"

enum { FEW_TERMS = 24 };

//   a ≈ b, φ(a) → φ(b)
static Status substitute(Prover *prover, Literal literal, Constant old) {
    const Term term = *term_of(prover, old);
    const uint32_t assigned = prover->trail.count;
    Assertion said = assertion_of(prover, literal);
    if (literal == term.merger)
        return STATUS_OK;
    said.a = said.a == old ? term.merged_into : said.a;
    said.b = said.b == old ? term.merged_into : said.b;
    TRY(clause_if(prover, literal));
    TRY(clause_if(prover, term.merger));
    TRY(clause_then_assertion(prover, said));
    TRY(clause_apply(prover, by_meaning(MOVE_SUBSTITUTION, NULL, 0)));
    if (prover->trail.count > assigned)
        atom_of(prover, VEC_LAST(&prover->trail))->aim = atom_of(prover, literal)->aim;
    return STATUS_OK;
}

// The lower stays: what has a name, then what lies higher, then what came first.
static uint64_t seniority(const Prover *prover, Constant constant) {
    const Term *term = term_of(prover, constant);
    const bool named =
        !constant_is_witness(constant) && expr_naming(prover->store, constant) == NAMING_GIVEN;
    return pair_key(named ? 0 : 1 + term->depth, (uint32_t)(term - prover->terms.at));
}

static Status merge(Prover *prover, Literal equality) {
    const Assertion said = assertion_of(prover, equality);
    const bool first_stays = seniority(prover, said.a) < seniority(prover, said.b);
    const Constant gone = first_stays ? said.b : said.a;
    Term *term = term_of(prover, gone);
    term->merged_into = first_stays ? said.a : said.b;
    term->merger = equality;
    const Ids facts = term->facts;
    VEC_EACH (const Literal, fact, &facts)
        TRY(substitute(prover, *fact, gone));
    return constant_is_witness(gone) ? STATUS_OK : match_from_scratch(prover, true);
}

static Status note_fact(Prover *prover, Literal literal, Assertion said) {
    TRY(VEC_PUSH(&prover->arena, &term_of(prover, said.a)->facts, literal));
    if (said.b == EXPR_NONE || said.b == said.a)
        return STATUS_OK;
    return VEC_PUSH(&prover->arena, &term_of(prover, said.b)->facts, literal);
}

static Status propagate_literal(Prover *prover, Literal literal) {
    const Assertion said = assertion_of(prover, literal);
    if (said.kind == ASSERT_INTRODUCED)
        return STATUS_OK;
    TRY(note_fact(prover, literal, said));
    TRY(atom_define(prover, literal));
    const uint32_t count = atom_of(prover, literal)->clauses[~literal & 1].count;
    TRY(task_spend(prover->task, 1 + count / 4));
    for (uint32_t i = 0; i < count; i++)
        TRY(clause_examine(prover, atom_of(prover, literal)->clauses[~literal & 1].at[i], false));
    if (is_merged(prover, said.a) || is_merged(prover, said.b))
        return substitute(prover, literal, is_merged(prover, said.a) ? said.a : said.b);
    if (said.negated || prover->conflict != ID_NONE)
        return STATUS_OK;
    if (said.kind == ASSERT_SAME)
        return merge(prover, literal);
    if (said.kind != ASSERT_RELATED)
        return STATUS_OK;
    TRY(restrict_edge(prover, said));
    return match_edge(prover, said);
}

static Status admit(Prover *prover, Constant newcomer) {
    if (prover->has_top_role)
        TRY(restrict_by_top_role(prover, newcomer));
    return match_term(prover, newcomer);
}

static Status step_backward(Prover *prover) {
    VEC_EACH (const uint32_t, clause, &prover->postponed)
        TRY(clause_examine(prover, *clause, true));
    prover->postponed.count = 0;
    return STATUS_OK;
}

static bool is_busy(const Prover *prover) {
    return prover->conflict != ID_NONE || prover->admitted < prover->present.count ||
           prover->propagated < prover->trail.count;
}

static bool deepens_eagerly(const Prover *prover) {
    return prover->withheld && prover->depth < prover->strategy.eager_depth &&
           (prover->present.count < FEW_TERMS || prover->strategy.looks_ahead);
}

void branch_deepen(Prover *prover) {
    prover->depth++;
    prover->expanded = 0;
    prover->withheld = false;
}

// Takes the first kind of step that there is to take.
static Status advance(Prover *prover) {
    TRY(propagate_counts(prover));
    if (!is_busy(prover))
        TRY(branch_expand(prover));
    if (!is_busy(prover))
        TRY(check_values(prover));
    if (!is_busy(prover))
        TRY(limit_successors(prover, false));
    while (!is_busy(prover) && deepens_eagerly(prover)) {
        branch_deepen(prover);
        TRY(branch_expand(prover));
    }
    return is_busy(prover) ? STATUS_OK : step_backward(prover);
}

Status branch_saturate(Prover *prover) {
    do {
        while (is_busy(prover) && prover->conflict == ID_NONE)
            TRY(prover->admitted < prover->present.count
                    ? admit(prover, prover->present.at[prover->admitted++])
                    : propagate_literal(prover, prover->trail.at[prover->propagated++]));
        if (prover->conflict == ID_NONE)
            TRY(advance(prover));
    } while (is_busy(prover) && prover->conflict == ID_NONE);
    return STATUS_OK;
}
