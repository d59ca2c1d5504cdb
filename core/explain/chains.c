#include "core/explain/chains.h"

enum { MOST_LINKS = 500 }; // the search for a common stretch compares each with each

// from ⊑ to, or to(from) for an individual.
typedef struct ChainLink {
    Reason reason;
    Expr from;
    Concept to;
} ChainLink;

typedef VEC(ChainLink) Chain;

typedef struct Sharer {
    Arena *arena, *scratch;
    Store *store;
    Task *task;
    Argument *argument;
    VEC(Chain) chains; // by step; empty if it is none
    BitSet *changed;
} Sharer;

typedef struct Stretch {
    const ChainLink *at;
    uint32_t count;
} Stretch;

static Status read_chain(Sharer *sharer, const ArgumentStep *step, Chain *chain) {
    const Op op = expr_op(sharer->store, step->conclusion.axiom);
    bool forward = true;
    if (!step->checked || step->rule != BY_CHAINING ||
        (op != OP_SUBCLASS && op != OP_CLASS_ASSERTION))
        return STATUS_OK;
    const Refutation *lines = step->deduction.at;
    const Concept target = expr_operand(sharer->store, step->conclusion.axiom, op == OP_SUBCLASS);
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
        TRY(VEC_PUSH(sharer->scratch, chain,
                     (ChainLink){step->reasons.at[line->premise], from, target}));
    }
    chain->count = forward && chain->count == step->reasons.count ? chain->count : 0;
    return STATUS_OK;
}

// Puts `links` in the place of `count` links of a step's chain.
static Status splice(Sharer *sharer, uint32_t step, uint32_t first, uint32_t count, Stretch links) {
    const Chain old = sharer->chains.at[step];
    Chain chain = {0};
    TRY(task_spend(sharer->task, 1 + old.count / 8));
    for (uint32_t i = 0; i < old.count - count + links.count; i++)
        TRY(VEC_PUSH(sharer->scratch, &chain,
                     i < first                 ? old.at[i]
                     : i < first + links.count ? links.at[i - first]
                                               : old.at[i + count - links.count]));
    sharer->chains.at[step] = chain;
    return bitset_add(sharer->scratch, sharer->changed, step);
}

static Status flatten(Sharer *sharer) {
    uint32_t *uses;
    TRY(NEW(sharer->scratch, uses, sharer->chains.count));
    VEC_EACH (const ArgumentStep, step, &sharer->argument->steps)
        VEC_EACH (const Reason, reason, &step->reasons)
            if (reason->axiom == AXIOM_NONE)
                uses[reason->step]++;
    for (uint32_t step = 0; step < sharer->chains.count; step++)
        for (uint32_t i = 0; i < sharer->chains.at[step].count;) {
            const Reason reason = sharer->chains.at[step].at[i].reason;
            Chain *inner = reason.axiom == AXIOM_NONE ? &sharer->chains.at[reason.step] : NULL;
            if (!inner || inner->count == 0 || uses[reason.step] > 1) {
                i++;
                continue;
            }
            TRY(splice(sharer, step, i, 1, (Stretch){inner->at, inner->count}));
            inner->count = 0;
        }
    return STATUS_OK;
}

static bool same_links(const ChainLink *a, const ChainLink *b) {
    return a->reason.axiom == b->reason.axiom && a->reason.step == b->reason.step &&
           a->from == b->from && a->to == b->to;
}

// Where a chain has this stretch, or ID_NONE.
static uint32_t find_stretch(const Chain *chain, Stretch stretch) {
    for (uint32_t first = 0; first + stretch.count <= chain->count; first++) {
        uint32_t same = 0;
        while (same < stretch.count && same_links(&chain->at[first + same], &stretch.at[same]))
            same++;
        if (same == stretch.count)
            return first;
    }
    return ID_NONE;
}

// The stretch that saves the most lines: k chains that have its n links take n + k in place of kn.
static Status best_stretch(Sharer *sharer, Stretch *best) {
    int64_t most = 0;
    *best = (Stretch){0};
    VEC_EACH (const Chain, chain, &sharer->chains)
        for (uint32_t first = 0; first < chain->count; first++)
            for (Stretch stretch = {chain->at + first, 2}; first + stretch.count <= chain->count;
                 stretch.count++) {
                int64_t sharing = 0;
                VEC_EACH (const Chain, other, &sharer->chains)
                    sharing += find_stretch(other, stretch) != ID_NONE;
                TRY(task_spend(sharer->task, 1 + sharer->chains.count / 4));
                const int64_t saved =
                    (sharing - 1) * stretch.count - sharing + (stretch.count == chain->count);
                if (sharing == 1)
                    break;
                *best = saved > most ? stretch : *best;
                most = MAX_OF(most, saved);
            }
    return STATUS_OK;
}

static Status step_for(Sharer *sharer, Stretch stretch, uint32_t *step) {
    Argument *argument = sharer->argument;
    const Expr from = stretch.at[0].from, to = VEC_LAST(&stretch).to;
    ArgumentStep lemma = {0};
    TRY(expr_op(sharer->store, from) == OP_INDIVIDUAL
            ? MAKE(sharer->store, OP_CLASS_ASSERTION, &lemma.conclusion.axiom, to, from)
            : MAKE(sharer->store, OP_SUBCLASS, &lemma.conclusion.axiom, from, to));
    for (*step = 0; *step < argument->steps.count; ++*step)
        if (argument->steps.at[*step].conclusion.axiom == lemma.conclusion.axiom &&
            sharer->chains.at[*step].count == stretch.count &&
            find_stretch(&sharer->chains.at[*step], stretch) == 0)
            return STATUS_OK;
    TRY(VEC_PUSH(sharer->arena, &argument->steps, lemma));
    TRY(VEC_PUSH(sharer->scratch, &sharer->chains, (Chain){0}));
    return splice(sharer, *step, 0, 0, stretch);
}

static Status share(Sharer *sharer, Stretch stretch) {
    ChainLink link = {{.axiom = AXIOM_NONE}, stretch.at[0].from, VEC_LAST(&stretch).to};
    TRY(step_for(sharer, stretch, &link.reason.step));
    for (uint32_t step = 0; step < sharer->chains.count; step++) {
        const uint32_t first = find_stretch(&sharer->chains.at[step], stretch);
        if (first != ID_NONE && step != link.reason.step)
            TRY(splice(sharer, step, first, stretch.count, (Stretch){&link, 1}));
    }
    return STATUS_OK;
}

Status share_chains(Arena *arena, Arena *scratch, Store *store, Task *task, Argument *argument,
                    BitSet *changed) {
    Sharer sharer = {arena, scratch, store, task, argument, .changed = changed};
    uint32_t links = 0;
    TRY(VEC_RESIZE(scratch, &sharer.chains, argument->steps.count));
    for (uint32_t i = 0; i < argument->steps.count; i++) {
        TRY(read_chain(&sharer, &argument->steps.at[i], &sharer.chains.at[i]));
        links += sharer.chains.at[i].count;
    }
    TRY(flatten(&sharer));
    for (Stretch stretch; links <= MOST_LINKS;) {
        TRY(best_stretch(&sharer, &stretch));
        if (stretch.count == 0)
            break;
        TRY(share(&sharer, stretch));
    }
    for (uint32_t i = 0; i < argument->steps.count; i++) {
        ArgumentStep *step = &argument->steps.at[i];
        if (sharer.chains.at[i].count == 0)
            bitset_remove(changed, i);
        if (!bitset_has(changed, i))
            continue;
        step->reasons.count = 0;
        VEC_EACH (const ChainLink, link, &sharer.chains.at[i])
            TRY(VEC_PUSH(arena, &step->reasons, link->reason));
    }
    return STATUS_OK;
}
