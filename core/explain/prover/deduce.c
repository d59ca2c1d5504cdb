// First any refutation, by turns with witnesses and with arithmetic. Then, among the assertions
// that it needed, the case splits that give the one that reads best.
#include "core/explain/prover/prover.h"

enum {
    FIRST_TICKS = 30000,
    POLISH_TICKS = 150000,
    FIRST_WITNESSES = 3,
    MOST_WITNESSES = 48,
    EAGER_DEPTH = 4,
    DEEPEST = 400, // counting recurses over the depth
};

typedef struct Best {
    Refutation lines;
    uint64_t cost; // 0 while there is none
    uint32_t depth;
    bool flawless; // direct, forward, with no case and no counting by hand
} Best;

static Status deny(Prover *prover) {
    const AxiomClause *denied = &prover->denied;
    for (uint32_t i = 0; i < denied->literals.count; i++) {
        const Assertion said = assertion_not(denied->literals.at[i]);
        const bool aim = i >= denied->body_count;
        const uint32_t assigned = prover->trail.count;
        TRY(clause_then_assertion(prover, said));
        TRY(clause_apply(prover,
                         (Clause){.rule = LINE_DENIAL, .move = aim ? MOVE_AIM : MOVE_ASSUMED}));
        if (prover->trail.count > assigned)
            atom_of(prover, VEC_LAST(&prover->trail))->aim =
                aim && said.negated; // to show ¬C, one may well suppose C
    }
    return STATUS_OK;
}

static Status begin(Prover *prover, Strategy strategy) {
    branch_clear(prover);
    prover->strategy = strategy;
    prover->depth = 1;
    prover->truncated = false;
    prover->inferences.count = 0;
    for (uint32_t i = 0; i < prover->given_witnesses; i++)
        TRY(term_appear(prover, prover->terms.at[i].constant));
    VEC_EACH (const Individual, individual, &prover->individuals) {
        Constant constant;
        TRY(constant_for(prover, *individual, &constant));
        TRY(term_appear(prover, constant));
    }
    TRY(deny(prover));
    return match_from_scratch(prover, false);
}

static Status judge(Arena *arena, Prover *prover, uint32_t contradiction, Best *best) {
    Best found = {.depth = prover->depth};
    TRY(branch_extract(arena, prover, contradiction, &found.lines, &found.cost));
    TRY(mark_aims(&prover->arena, prover->store, &found.lines, &found.flawless));
    found.cost += found.flawless ? 0 : COST_OF_INDIRECTION;
    found.flawless = found.cost == found.lines.count;
    VEC_EACH (const DeductionLine, line, &found.lines)
        found.flawless &= line->rule != LINE_SUPPOSE;
    if (best->cost == 0 || found.cost <= best->cost) // the later of two is the more deliberate
        *best = found;
    return STATUS_OK;
}

// `*saturated` is set if a branch stays open with all the successors that it calls for.
static Status attempt(Arena *arena, Prover *prover, Strategy strategy, uint64_t ticks, Best *best,
                      bool *saturated) {
    uint32_t contradiction = ID_NONE;
    bool finished;
    const uint64_t outer = task_narrow(prover->task, ticks);
    Status status = begin(prover, strategy);
    if (status == STATUS_OK)
        status = branch_search(prover, 0, &contradiction);
    TRY(task_end_attempt(prover->task, outer, status, &finished));
    *saturated = finished && contradiction == ID_NONE && !prover->withheld;
    return finished && contradiction != ID_NONE ? judge(arena, prover, contradiction, best)
                                                : STATUS_OK;
}

// Whether there is any successor at all is a plainer question than whether all are in some class.
static Status add_plain_candidates(Prover *prover) {
    Store *store = prover->store;
    for (uint32_t i = prover->candidates.count; i-- > 0;) {
        const Assertion said = prover->atoms.at[prover->candidates.at[i]].assertion;
        const Op op = expr_op(store, said.predicate);
        Concept any;
        Literal literal;
        if (op != OP_ALL && op != OP_DATA_ALL)
            continue;
        TRY(MAKE(store, op == OP_ALL ? OP_SOME : OP_DATA_SOME, &any,
                 expr_operand(store, said.predicate, 0),
                 op == OP_ALL ? EXPR_TOP : EXPR_RDFS_LITERAL));
        TRY(literal_for(prover, assert_member(store, any, said.a), &literal));
        TRY(VEC_PUSH(&prover->arena, &prover->candidates, literal / 2));
    }
    ids_sort_unique(&prover->candidates);
    return STATUS_OK;
}

static bool has_aim(const Prover *prover) {
    for (uint32_t i = prover->denied.body_count; i < prover->denied.literals.count; i++)
        if (!prover->denied.literals.at[i].negated &&
            assertion_triviality(prover->store, prover->denied.literals.at[i]) == TRUTH_UNKNOWN)
            return true;
    return prover->entailment->query;
}

static Status polish(Arena *arena, Prover *prover, Strategy found_by, Best *best) {
    bool saturated;
    Strategy strategy = found_by;
    strategy.eager_depth = best->depth;
    strategy.deepest = best->depth + 1;
    if (prover->met_numbers && !found_by.counts) {
        const uint64_t before = best->cost;
        Strategy counting = strategy;
        counting.counts = true;
        counting.most_witnesses = 1;
        TRY(attempt(arena, prover, counting, POLISH_TICKS, best, &saturated));
        strategy = best->cost < before ? counting : strategy;
    }
    strategy.looks_ahead = true;
    for (uint32_t round = 0; round < 1U + has_aim(prover) && !best->flawless; round++) {
        strategy.direct = round == 1;
        TRY(add_plain_candidates(prover));
        TRY(attempt(arena, prover, strategy, POLISH_TICKS, best, &saturated));
    }
    strategy.looks_ahead = false;
    strategy.direct = strategy.forward = true;
    return best->flawless ? STATUS_OK
                          : attempt(arena, prover, strategy, POLISH_TICKS / 4, best, &saturated);
}

static Status refute(Arena *arena, Prover *prover, Refutation *refutation) {
    Best best = {0};
    Strategy by_hand = {FIRST_WITNESSES, .eager_depth = EAGER_DEPTH, .deepest = DEEPEST};
    Strategy counting = {1, .counts = true, .eager_depth = EAGER_DEPTH, .deepest = DEEPEST};
    bool counting_fails = false;
    for (uint64_t ticks = FIRST_TICKS; best.cost == 0; ticks *= 2) {
        bool saturated;
        TRY(attempt(arena, prover, by_hand, ticks, &best, &saturated));
        const bool hopeless =
            saturated &&
            (!prover->truncated || (counting_fails && by_hand.most_witnesses == MOST_WITNESSES));
        if (hopeless)
            return task_fail(prover->task, STATUS_GAVE_UP, "no deduction was found");
        if (saturated || ticks / FIRST_TICKS > 16)
            by_hand.most_witnesses = MIN_OF(2 * by_hand.most_witnesses, MOST_WITNESSES);
        if (best.cost == 0 && prover->met_numbers && !counting_fails)
            TRY(attempt(arena, prover, counting, ticks, &best, &counting_fails));
    }
    bool finished;
    const uint64_t outer = task_narrow(prover->task, 4 * (uint64_t)POLISH_TICKS);
    const Status status =
        best.flawless ? STATUS_OK : polish(arena, prover, prover->strategy, &best);
    *refutation = best.lines;
    return task_end_attempt(prover->task, outer, status, &finished);
}

// There is always an element to reason about.
static Status make_given_witnesses(Prover *prover) {
    bool has_element = false;
    Constant witness;
    VEC_EACH (const Constant, variable, &prover->denied.variables) {
        const bool value = constant_is_value(prover->store, *variable);
        TRY(witness_for(prover, pair_key(ID_NONE - 2, *variable), value, &witness));
        assert(witness == *variable);
        has_element |= !value;
    }
    if (!has_element && prover->individuals.count == 0)
        TRY(witness_for(prover, pair_key(ID_NONE - 2, 0), false, &witness));
    prover->given_witnesses = prover->terms.count;
    return STATUS_OK;
}

static Status refute_part(Arena *arena, Prover *prover, Link part, Refutation *refutation) {
    TRY(datatypes_open(prover->store, &prover->datatypes));
    TRY(schemas_make(prover));
    TRY(axiom_clause(&prover->arena, prover->store, prover->entailment->conclusion, part,
                     &prover->denied));
    TRY(make_given_witnesses(prover));
    return refute(arena, prover, refutation);
}

Status deduction_find(Arena *arena, Store *store, Task *task, const Entailment *entailment,
                      Deduction *deduction) {
    Links parts = {0};
    *deduction = (Deduction){0};
    TRY(conclusion_parts(arena, store, task, entailment->conclusion, &parts));
    TRY(VEC_RESIZE(arena, deduction, parts.count));
    for (uint32_t i = 0; i < parts.count; i++) {
        Prover *prover;
        TRY(NEW_OWNER(task->heap, prover));
        prover->store = store;
        prover->task = task;
        prover->entailment = entailment;
        const Status status = refute_part(arena, prover, parts.at[i], &deduction->at[i]);
        datatypes_close(prover->datatypes);
        arena_free_owner(&prover->arena);
        TRY(status);
    }
    return STATUS_OK;
}
