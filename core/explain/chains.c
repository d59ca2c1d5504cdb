#include "core/explain/chains.h"

enum { MOST_LINKS = 500 }; // the search for a common subchain compares each with each

// from ⊑ to, or to(from) for an individual.
typedef struct ChainLink {
    Reason reason;
    Expr from;
    Concept to;
} ChainLink;

typedef VEC(ChainLink) Chain;

typedef struct ChainSet {
    Arena *arena, *scratch;
    Store *store;
    Task *task;
    Argument *argument;
    VEC(Chain) chains; // by step; empty if it is none
    BitSet *changed;
} ChainSet;

typedef struct Subchain {
    const ChainLink *at;
    uint32_t count;
} Subchain;

static Status read_chain(ChainSet *set, const ArgumentStep *step, Chain *chain) {
    const Op op = expr_op(set->store, step->conclusion.axiom);
    bool forward = true;
    if (!step->checked || step->rule != BY_CHAINING ||
        (op != OP_SUBCLASS && op != OP_CLASS_ASSERTION))
        return STATUS_OK;
    const Refutation *lines = step->deduction.at;
    const Concept target = expr_operand(set->store, step->conclusion.axiom, op == OP_SUBCLASS);
    VEC_EACH (const DeductionLine, line, lines) {
        if (line->rule != LINE_PREMISE)
            continue;
        const Assertion start = line->cited.count ? lines->at[line->cited.at[0]].says : line->says;
        const Expr from = line->cited.count       ? start.predicate
                          : line->constants.count ? EXPR_TOP
                                                  : start.a;
        forward &= line->cited.count <= 1 && line->premise == chain->count &&
                   start.kind == ASSERT_MEMBER && !start.negated;
        if (chain->count > 0)
            VEC_LAST(chain).to = from;
        TRY(VEC_PUSH(set->scratch, chain,
                     (ChainLink){step->reasons.at[line->premise], from, target}));
    }
    chain->count = forward && chain->count == step->reasons.count ? chain->count : 0;
    return STATUS_OK;
}

// Puts `links` in the place of `count` links of a step's chain.
static Status splice(ChainSet *set, uint32_t step, uint32_t first, uint32_t count, Subchain links) {
    const Chain old = set->chains.at[step];
    Chain chain = {0};
    TRY(task_spend(set->task, 1 + old.count / 8));
    for (uint32_t i = 0; i < old.count - count + links.count; i++)
        TRY(VEC_PUSH(set->scratch, &chain,
                     i < first                 ? old.at[i]
                     : i < first + links.count ? links.at[i - first]
                                               : old.at[i + count - links.count]));
    set->chains.at[step] = chain;
    return bitset_add(set->scratch, set->changed, step);
}

static Status flatten(ChainSet *set) {
    uint32_t *uses;
    TRY(NEW(set->scratch, uses, set->chains.count));
    VEC_EACH (const ArgumentStep, step, &set->argument->steps)
        VEC_EACH (const Reason, reason, &step->reasons)
            if (reason->axiom == AXIOM_NONE)
                uses[reason->step]++;
    for (uint32_t step = 0; step < set->chains.count; step++)
        for (uint32_t i = 0; i < set->chains.at[step].count;) {
            const Reason reason = set->chains.at[step].at[i].reason;
            Chain *inner = reason.axiom == AXIOM_NONE ? &set->chains.at[reason.step] : NULL;
            if (!inner || inner->count == 0 || uses[reason.step] > 1) {
                i++;
                continue;
            }
            TRY(splice(set, step, i, 1, (Subchain){inner->at, inner->count}));
            inner->count = 0;
        }
    return STATUS_OK;
}

static bool same_links(const ChainLink *a, const ChainLink *b) {
    return a->reason.axiom == b->reason.axiom && a->reason.step == b->reason.step &&
           a->from == b->from && a->to == b->to;
}

// Where a chain has this subchain, or ID_NONE.
static uint32_t find_subchain(const Chain *chain, Subchain subchain) {
    for (uint32_t first = 0; first + subchain.count <= chain->count; first++) {
        uint32_t same = 0;
        while (same < subchain.count && same_links(&chain->at[first + same], &subchain.at[same]))
            same++;
        if (same == subchain.count)
            return first;
    }
    return ID_NONE;
}

// The subchain that saves the most lines: k chains that have its n links take n + k in place of kn.
static Status best_subchain(ChainSet *set, Subchain *best) {
    int64_t most = 0;
    *best = (Subchain){0};
    VEC_EACH (const Chain, chain, &set->chains)
        for (uint32_t first = 0; first < chain->count; first++)
            for (Subchain subchain = {chain->at + first, 2}; first + subchain.count <= chain->count;
                 subchain.count++) {
                int64_t sharing = 0;
                VEC_EACH (const Chain, other, &set->chains)
                    sharing += find_subchain(other, subchain) != ID_NONE;
                TRY(task_spend(set->task, 1 + set->chains.count / 4));
                const int64_t saved =
                    (sharing - 1) * subchain.count - sharing + (subchain.count == chain->count);
                if (sharing == 1)
                    break;
                *best = saved > most ? subchain : *best;
                most = MAX_OF(most, saved);
            }
    return STATUS_OK;
}

static Status step_for(ChainSet *set, Subchain subchain, uint32_t *step) {
    Argument *argument = set->argument;
    const Expr from = subchain.at[0].from, to = VEC_LAST(&subchain).to;
    ArgumentStep lemma = {0};
    TRY(expr_op(set->store, from) == OP_INDIVIDUAL
            ? MAKE(set->store, OP_CLASS_ASSERTION, &lemma.conclusion.axiom, to, from)
            : MAKE(set->store, OP_SUBCLASS, &lemma.conclusion.axiom, from, to));
    for (*step = 0; *step < argument->steps.count; ++*step)
        if (argument->steps.at[*step].conclusion.axiom == lemma.conclusion.axiom &&
            set->chains.at[*step].count == subchain.count &&
            find_subchain(&set->chains.at[*step], subchain) == 0)
            return STATUS_OK;
    TRY(VEC_PUSH(set->arena, &argument->steps, lemma));
    TRY(VEC_PUSH(set->scratch, &set->chains, (Chain){0}));
    return splice(set, *step, 0, 0, subchain);
}

static Status share(ChainSet *set, Subchain subchain) {
    ChainLink link = {{.axiom = AXIOM_NONE}, subchain.at[0].from, VEC_LAST(&subchain).to};
    TRY(step_for(set, subchain, &link.reason.step));
    for (uint32_t step = 0; step < set->chains.count; step++) {
        const uint32_t first = find_subchain(&set->chains.at[step], subchain);
        if (first != ID_NONE && step != link.reason.step)
            TRY(splice(set, step, first, subchain.count, (Subchain){&link, 1}));
    }
    return STATUS_OK;
}

Status share_chains(Arena *arena, Arena *scratch, Store *store, Task *task, Argument *argument,
                    BitSet *changed) {
    ChainSet set = {arena, scratch, store, task, argument, .changed = changed};
    uint32_t links = 0;
    TRY(VEC_RESIZE(scratch, &set.chains, argument->steps.count));
    for (uint32_t i = 0; i < argument->steps.count; i++) {
        TRY(read_chain(&set, &argument->steps.at[i], &set.chains.at[i]));
        links += set.chains.at[i].count;
    }
    TRY(flatten(&set));
    for (Subchain subchain; links <= MOST_LINKS;) {
        TRY(best_subchain(&set, &subchain));
        if (subchain.count == 0)
            break;
        TRY(share(&set, subchain));
    }
    for (uint32_t i = 0; i < argument->steps.count; i++) {
        ArgumentStep *step = &argument->steps.at[i];
        if (set.chains.at[i].count == 0)
            bitset_remove(changed, i);
        if (!bitset_has(changed, i))
            continue;
        step->reasons.count = 0;
        VEC_EACH (const ChainLink, link, &set.chains.at[i])
            TRY(VEC_PUSH(arena, &step->reasons, link->reason));
    }
    return STATUS_OK;
}
