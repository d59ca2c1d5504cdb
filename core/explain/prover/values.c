// What the datatypes say about a witness for a value.
#include "core/explain/prover/prover.h"

enum { MOST_ENUMERATED = 300 };

// The facts that confine one value, each with its range.
typedef struct ValueRanges {
    Ids facts;
    VEC(SignedRange) ranges;
} ValueRanges;

static Status gather(Prover *prover, Constant value, bool exclusions, ValueRanges *known) {
    VEC_EACH (const Literal, fact, &term_of(prover, value)->facts) {
        const Assertion said = assertion_of(prover, *fact);
        const uint32_t reason = atom_of(prover, *fact)->reason;
        const Constant other = said.a == value ? said.b : said.a;
        const bool excludes = said.kind == ASSERT_SAME && said.negated && exclusions &&
                              is_literal_value(prover, other);
        if ((said.kind != ASSERT_MEMBER && !excludes) ||
            (reason != ID_NONE && prover->clauses.at[reason].move == MOVE_DATATYPE))
            continue;
        TRY(VEC_PUSH(&prover->arena, &known->facts, *fact));
        TRY(VEC_PUSH(&prover->arena, &known->ranges,
                     (SignedRange){excludes ? other : said.predicate, said.negated}));
    }
    return STATUS_OK;
}

static void release(Prover *prover, ValueRanges *known) {
    VEC_RELEASE(&prover->arena, &known->facts);
    VEC_RELEASE(&prover->arena, &known->ranges);
}

static Status measure(Prover *prover, const ValueRanges *known, uint32_t bound, RangeSize *size) {
    TRY(task_spend(prover->task, 1 + known->ranges.count));
    return ranges_count(prover->datatypes, prover->task, known->ranges.at, known->ranges.count,
                        bound, size);
}

// Drops the facts without which there are still no more than `size` values, latest first.
static Status minimize(Prover *prover, ValueRanges *known, uint32_t size) {
    for (uint32_t i = known->facts.count; i-- > 0;) {
        const SignedRange range = known->ranges.at[i];
        RangeSize without;
        known->ranges.at[i] = (SignedRange){EXPR_RDFS_LITERAL, false};
        TRY(measure(prover, known, size + 1, &without));
        if (without.at_most > size) {
            known->ranges.at[i] = range;
            continue;
        }
        const size_t rest = --known->facts.count - i;
        known->ranges.count--;
        memmove(known->facts.at + i, known->facts.at + i + 1, rest * sizeof(Literal));
        memmove(known->ranges.at + i, known->ranges.at + i + 1, rest * sizeof range);
    }
    return STATUS_OK;
}

//   D₁(v), …, Dₖ(v)  →  v ≈ c₁ ∨ … ∨ v ≈ cₙ      if those are all that lie in each Dᵢ
static Status enumerate(Prover *prover, Constant value, uint32_t most) {
    ValueRanges known = {0};
    RangeSize size;
    Exprs literals = {0};
    TRY(gather(prover, value, true, &known));
    TRY(measure(prover, &known, most + 1, &size));
    if (size.at_most <= most && size.at_least == size.at_most) {
        TRY(ranges_sample(prover->datatypes, prover->task, known.ranges.at, known.ranges.count,
                          size.at_most, &prover->arena, &literals));
        TRY(minimize(prover, &known, size.at_most));
        VEC_EACH (const Literal, fact, &known.facts)
            TRY(clause_if(prover, *fact));
        VEC_EACH (const Expr, literal, &literals)
            TRY(clause_then_assertion(prover, assert_same(value, *literal)));
        TRY(clause_add(prover, by_meaning(MOVE_DATATYPE, &value, 1)));
    }
    release(prover, &known);
    return STATUS_OK;
}

static bool is_unknown_value(const Prover *prover, Constant constant) {
    return constant_is_witness(constant) && constant_is_value(prover->store, constant) &&
           !is_merged(prover, constant);
}

Status check_values(Prover *prover) {
    for (uint32_t i = 0; i < prover->present.count && prover->conflict == ID_NONE; i++) {
        Term *term = term_of(prover, prover->present.at[i]);
        if (!is_unknown_value(prover, term->constant) || term->facts_checked == term->facts.count)
            continue;
        term->facts_checked = term->facts.count;
        TRY(enumerate(prover, term->constant, 0));
    }
    return STATUS_OK;
}

// A witness with more values to choose from than there are others can differ from them all.
Status enumerate_values(Prover *prover) {
    const uint32_t clauses = prover->clauses.count;
    uint32_t values = 0;
    VEC_EACH (const Constant, constant, &prover->present)
        values += constant_is_value(prover->store, *constant) && !is_merged(prover, *constant);
    for (uint32_t most = 1; most < 2 * values && most <= MOST_ENUMERATED; most *= 2)
        for (uint32_t i = 0; i < prover->present.count && prover->clauses.count == clauses; i++)
            if (is_unknown_value(prover, prover->present.at[i]))
                TRY(enumerate(prover, prover->present.at[i], most));
    return STATUS_OK;
}

Status small_range_of(Prover *prover, Constant value, uint32_t bound, Expr *range, uint32_t *size) {
    ValueRanges known = {0};
    RangeSize found;
    *range = EXPR_NONE;
    TRY(gather(prover, value, false, &known));
    TRY(measure(prover, &known, bound, &found));
    *size = found.at_most;
    if (*size < bound) {
        TRY(minimize(prover, &known, *size));
        Expr *parts = known.facts.at;
        for (uint32_t i = 0; i < known.ranges.count; i++) {
            parts[i] = known.ranges.at[i].range;
            if (known.ranges.at[i].negated)
                TRY(MAKE(prover->store, OP_DATA_NOT, &parts[i], parts[i]));
        }
        *range = parts[0];
        if (known.ranges.count > 1)
            TRY(store_make(prover->store, OP_DATA_AND, 0, parts, known.ranges.count, range));
    }
    release(prover, &known);
    return STATUS_OK;
}
