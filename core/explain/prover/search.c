// Case splits, with backjumping: a supposition that a contradiction does not rest on is dropped.
#include "core/explain/prover/prover.h"

typedef struct Choice {
    Literal literal;
    uint64_t rank; // the lower the better
} Choice;

static void consider(Choice *choice, Literal literal, uint64_t rank) {
    if (choice->literal == LITERAL_NONE || rank < choice->rank)
        *choice = (Choice){literal, rank};
}

// Of a clause that no literal satisfies: the open literal that has been in the latest conflicts,
// or else its first open alternative. Going forward, the alternatives are taken in turn.
static Choice choice_in(const Prover *prover, const Clause *clause) {
    Choice choice = {LITERAL_NONE, 0};
    for (uint32_t i = 0; i < clause->literals.count; i++) {
        const Literal literal = clause->literals.at[i];
        const Truth value = value_of(prover, literal);
        if (value == TRUTH_TRUE)
            return (Choice){LITERAL_NONE, 0};
        if (value == TRUTH_UNKNOWN && prover->strategy.forward && i >= clause->body_count &&
            choice.literal == LITERAL_NONE)
            choice = (Choice){literal, !ids_sorted_contain(prover->candidates.at,
                                                           prover->candidates.count, literal / 2)};
        if (value == TRUTH_UNKNOWN && !prover->strategy.forward)
            consider(&choice, literal,
                     pair_key(~atom_of(prover, literal)->activity, i < clause->body_count));
    }
    return choice;
}

static Status is_violated(Prover *prover, IdSpan literals, bool *violated) {
    Truth truth = TRUTH_FALSE;
    for (uint32_t i = 0; i < literals.count && truth != TRUTH_TRUE; i++) {
        const Atom *atom = atom_of(prover, literals.at[i]);
        if (atom->value != TRUTH_UNKNOWN)
            continue;
        if (expr_op(prover->store, atom->assertion.predicate) == OP_CLASS &&
            !is_merged(prover, atom->assertion.a))
            truth = truth_of(literals.at[i] & 1);
        else
            TRY(branch_evaluate(prover, assertion_of(prover, literals.at[i]), &truth));
    }
    *violated = truth != TRUTH_TRUE;
    return STATUS_OK;
}

static Status choose_in_violated_clause(Prover *prover, Choice *best) {
    TRY(task_spend(prover->task, 1 + prover->clauses.count / 16));
    VEC_EACH (const Clause, clause, &prover->clauses) {
        const Choice choice = choice_in(prover, clause);
        bool violated;
        if (choice.literal == LITERAL_NONE || !clause_is_live(prover, clause) ||
            (best->literal != LITERAL_NONE && choice.rank >= best->rank))
            continue;
        TRY(is_violated(prover, clause->literals, &violated));
        if (violated)
            *best = choice;
    }
    return STATUS_OK;
}

enum { STAYS_OPEN = 1 << 20 };

// The size of the contradiction that a literal leads to without another split.
static Status probe(Prover *prover, Literal literal, uint32_t *size) {
    const uint32_t level = prover->levels.count;
    uint32_t contradiction;
    TRY(branch_suppose(prover, literal));
    TRY(branch_saturate(prover));
    *size = STAYS_OPEN;
    if (prover->conflict != ID_NONE) {
        TRY(infer_conflict(prover, &contradiction));
        *size = MIN_OF(prover->inferences.at[contradiction].size, STAYS_OPEN / 4);
    }
    branch_backtrack(prover, level);
    return STATUS_OK;
}

static bool is_in_play(const Prover *prover, Constant constant) {
    return constant == EXPR_NONE ||
           (term_of(prover, constant)->present && !is_merged(prover, constant));
}

static Status look_ahead(Prover *prover, Choice *best) {
    const bool withheld = prover->withheld;
    VEC_EACH (const uint32_t, candidate, &prover->candidates) {
        const Assertion said = prover->atoms.at[*candidate].assertion;
        uint32_t sizes[2];
        if (prover->atoms.at[*candidate].value != TRUTH_UNKNOWN || !is_in_play(prover, said.a) ||
            !is_in_play(prover, said.b))
            continue;
        TRY(probe(prover, 2 * *candidate, &sizes[0]));
        TRY(probe(prover, 2 * *candidate + 1, &sizes[1]));
        if (MIN_OF(sizes[0], sizes[1]) < STAYS_OPEN)
            consider(best, 2 * *candidate + (sizes[0] == STAYS_OPEN), sizes[0] + sizes[1]);
    }
    prover->withheld = withheld;
    return STATUS_OK;
}

// Takes the next step on a saturated branch: it finds a ⊥ by counting, adds clauses, or supposes
// something. If it can do none of these, the branch is open at the present depth.
static Status split(Prover *prover, uint32_t *refuted, bool *open) {
    const uint32_t clauses = prover->clauses.count;
    Choice choice = {LITERAL_NONE, 0};
    if (prover->strategy.looks_ahead)
        TRY(look_ahead(prover, &choice));
    if (choice.literal == LITERAL_NONE)
        choice.literal = unsettled_count(prover);
    if (choice.literal == LITERAL_NONE)
        TRY(choose_in_violated_clause(prover, &choice));
    *open = false;
    if (choice.literal != LITERAL_NONE)
        return branch_suppose(prover, choice.literal);
    if (prover->strategy.counts)
        TRY(try_counting(prover, refuted));
    if (*refuted == ID_NONE && prover->clauses.count == clauses)
        TRY(limit_successors(prover, true));
    if (*refuted == ID_NONE && prover->clauses.count == clauses)
        TRY(enumerate_values(prover));
    *open = *refuted == ID_NONE && prover->clauses.count == clauses;
    return STATUS_OK;
}

Status branch_search(Prover *prover, uint32_t floor, uint32_t *refuted) {
    for (;;) {
        bool open = false;
        *refuted = ID_NONE;
        TRY(branch_saturate(prover));
        TRY(prover->conflict != ID_NONE ? infer_conflict(prover, refuted)
                                        : split(prover, refuted, &open));
        if (*refuted != ID_NONE && prover->inferences.at[*refuted].level <= floor)
            return STATUS_OK;
        if (*refuted != ID_NONE)
            TRY(refute_supposition(prover, *refuted));
        if (open && (floor > 0 || !prover->withheld || prover->depth >= prover->strategy.deepest))
            return STATUS_OK;
        if (open)
            branch_deepen(prover);
    }
}
