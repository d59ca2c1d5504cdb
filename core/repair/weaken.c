// For each removed axiom in turn, tries consequences of it that give up one thing:
//
//     A ⊑ B ⊓ C ⊓ D           A ⊑ B ⊓ D                         one conjunct, also in a filler
//     A ⊑ =2 r.B              A ⊑ ≥2 r.B                        one bound
//     A ≡ C                   A ⊑ C                             one direction
//     Disjoint(A, B, C, D)    Disjoint(A, C, D), Disjoint(B, C, D)    one pair
#include "core/repair/internal.h"

// In a longer list, only the members that the rest of a conflict mentions are tried.
enum { SHORT_LIST = 4, MOST_CANDIDATES = 32, WEAKENING_TICKS = 2000000 };

typedef struct Candidate {
    Expr axioms[2]; // the second may be EXPR_NONE
} Candidate;

typedef struct Weakener {
    Arena *arena;
    Task *task;
    const Kb *kb;
    IdSpan removed;
    const Conflicts *conflicts;
    // Either `faults`, or a question, whose sandbox is opened when it is first needed.
    Faults *faults;
    Reasoner *reasoner;
    Expr question;
    Sandbox *sandbox;

    BitSet relevant;
    VEC(Candidate) candidates;
    Exprs added;
} Weakener;

static bool is_relevant(const Weakener *weakener, Expr expr) {
    const IdSpan operands = expr_operands(weakener->kb->store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (is_relevant(weakener, *operand))
            return true;
    return operands.count == 0 && bitset_has(&weakener->relevant, expr);
}

static bool is_worth_trying(const Weakener *weakener, IdSpan list, uint32_t position) {
    return list.count <= SHORT_LIST || is_relevant(weakener, list.at[position]);
}

// The expression with one operand replaced, or left out for EXPR_NONE.
static Status replace(Weakener *weakener, Expr expr, uint32_t position, Expr other, Expr *result) {
    Store *store = weakener->kb->store;
    const IdSpan operands = expr_operands(store, expr);
    Exprs kept = {0};
    TRY(task_spend(weakener->task, 1 + operands.count / 16));
    for (uint32_t i = 0; i < operands.count; i++)
        if (i != position || other != EXPR_NONE)
            TRY(VEC_PUSH(weakener->arena, &kept, i == position ? other : operands.at[i]));
    *result = kept.at[0];
    return kept.count == 1 ? STATUS_OK
                           : store_make(store, expr_op(store, expr), expr_number(store, expr),
                                        kept.at, kept.count, result);
}

static Status weaken_concept(Weakener *weakener, Concept concept, Exprs *weaker);

// Appends the expression with each weakening of one of its operands.
static Status weaken_operand(Weakener *weakener, Expr expr, uint32_t position, Exprs *weaker) {
    const uint32_t first = weaker->count;
    TRY(weaken_concept(weakener, expr_operand(weakener->kb->store, expr, position), weaker));
    for (uint32_t i = first; i < weaker->count; i++)
        TRY(replace(weakener, expr, position, weaker->at[i], &weaker->at[i]));
    return STATUS_OK;
}

// Those that give up less come first.
static Status weaken_concept(Weakener *weakener, Concept concept, Exprs *weaker) {
    Store *store = weakener->kb->store;
    const IdSpan operands = expr_operands(store, concept);
    const Op op = expr_op(store, concept);
    Concept result;
    if (op == OP_SOME || op == OP_ALL || op == OP_AT_LEAST)
        return weaken_operand(weakener, concept, 1, weaker);
    for (Op bound = OP_AT_LEAST; op == OP_EXACTLY && bound <= OP_AT_MOST; bound++) {
        TRY(store_make(store, bound, expr_number(store, concept), operands.at, 2, &result));
        TRY(VEC_PUSH(weakener->arena, weaker, result));
    }
    for (uint32_t i = 0; op == OP_AND && operands.count > 1 && i < operands.count; i++) {
        if (weaker->count >= MOST_CANDIDATES || !is_worth_trying(weakener, operands, i))
            continue;
        TRY(weaken_operand(weakener, concept, i, weaker));
        TRY(replace(weakener, concept, i, EXPR_NONE, &result));
        TRY(VEC_PUSH(weakener->arena, weaker, result));
    }
    return STATUS_OK;
}

static Status drop_pairs(Weakener *weakener, Expr axiom) {
    const IdSpan members = expr_operands(weakener->kb->store, axiom);
    Exprs without = {0};
    for (uint32_t i = 0; members.count > 2 && i < members.count; i++) {
        Expr rest;
        if (weakener->candidates.count >= MOST_CANDIDATES || !is_worth_trying(weakener, members, i))
            continue;
        TRY(replace(weakener, axiom, i, EXPR_NONE, &rest));
        VEC_EACH (const Expr, other, &without)
            TRY(VEC_PUSH(weakener->arena, &weakener->candidates, (Candidate){{rest, *other}}));
        TRY(VEC_PUSH(weakener->arena, &without, rest));
    }
    return STATUS_OK;
}

// The direction that has a class name on its left comes first.
static Status drop_directions(Weakener *weakener, Expr axiom, Exprs *weaker) {
    Store *store = weakener->kb->store;
    const IdSpan sides = expr_operands(store, axiom);
    for (uint32_t i = 0; sides.count == 2 && i < 2; i++) {
        const uint32_t left = i ^ (expr_op(store, sides.at[0]) != OP_CLASS);
        Expr inclusion;
        TRY(MAKE(store, OP_SUBCLASS, &inclusion, sides.at[left], sides.at[!left]));
        TRY(VEC_PUSH(weakener->arena, weaker, inclusion));
    }
    return STATUS_OK;
}

static Status list_candidates(Weakener *weakener, Expr axiom) {
    const Op op = expr_op(weakener->kb->store, axiom);
    Exprs weaker = {0};
    weakener->candidates.count = 0;
    if (op == OP_DISJOINT_CLASSES || op == OP_DISJOINT_ROLES || op == OP_DIFFERENT ||
        op == OP_DISJOINT_DATA_PROPERTIES)
        return drop_pairs(weakener, axiom);
    if (op == OP_EQUIVALENT_CLASSES)
        TRY(drop_directions(weakener, axiom, &weaker));
    else if (op == OP_SUBCLASS || op == OP_DOMAIN || op == OP_RANGE || op == OP_DATA_DOMAIN ||
             op == OP_CLASS_ASSERTION)
        TRY(weaken_operand(weakener, axiom, op != OP_CLASS_ASSERTION, &weaker));
    VEC_EACH (const Expr, one, &weaker)
        TRY(VEC_PUSH(weakener->arena, &weakener->candidates, (Candidate){{*one}}));
    return STATUS_OK;
}

static bool is_hit_only_by(const Weakener *weakener, const Conflict *conflict, AxiomId axiom) {
    VEC_EACH (const AxiomId, own, &conflict->axioms)
        if (*own != axiom &&
            ids_sorted_contain(weakener->removed.at, weakener->removed.count, *own))
            return false;
    return ids_sorted_contain(conflict->axioms.at, conflict->axioms.count, axiom);
}

// What must be given up is what a conflict uses that no other removal ends. A mirror has none.
static Status find_relevant(Weakener *weakener, AxiomId axiom, bool *found) {
    const Kb *kb = weakener->kb;
    const Conflict *conflict = NULL;
    Exprs entities = {0};
    TRY(task_spend(weakener->task, 1 + weakener->conflicts->count / 16));
    VEC_EACH (const Conflict, other, weakener->conflicts)
        conflict = !conflict && is_hit_only_by(weakener, other, axiom) ? other : conflict;
    *found = conflict != NULL;
    weakener->relevant.count = 0;
    if (!conflict)
        return STATUS_OK;
    TRY(expr_entities(weakener->arena, kb->store, conflict->concept, &weakener->relevant,
                      &entities));
    VEC_EACH (const AxiomId, own, &conflict->axioms)
        if (*own != axiom)
            TRY(expr_entities(weakener->arena, kb->store, kb_expr(kb, *own), &weakener->relevant,
                              &entities));
    return STATUS_OK;
}

static Status still_fails(Weakener *weakener, bool *fails) {
    Task *task = weakener->task;
    const IdSpan added = ids_span(&weakener->added);
    if (weakener->faults)
        return faults_remain(weakener->faults, task, weakener->removed, added, fails);
    if (!weakener->sandbox) {
        const IdSpan seeds = {&weakener->question, weakener->question != EXPR_NONE};
        const ModuleIndex *index;
        Ids module = {0};
        TRY(reasoner_modules(weakener->reasoner, task, &index));
        TRY(module_star(weakener->arena, index, task, seeds, &module));
        TRY(sandbox_open(weakener->reasoner, task, ids_span(&module), &weakener->sandbox));
    }
    TRY(sandbox_edit(weakener->sandbox, task, weakener->removed, added));
    return sandbox_entails(weakener->sandbox, task, weakener->question, fails);
}

static Status weaken_axiom(Weakener *weakener, AxiomId axiom, Weakenings *weakenings) {
    const uint32_t settled = weakener->added.count;
    bool needed, fails;
    TRY(find_relevant(weakener, axiom, &needed));
    if (!needed)
        return STATUS_OK;
    TRY(list_candidates(weakener, kb_expr(weakener->kb, axiom)));
    VEC_EACH (const Candidate, candidate, &weakener->candidates) {
        const uint32_t count = candidate->axioms[1] == EXPR_NONE ? 1 : 2;
        TRY(ids_append(weakener->arena, &weakener->added, candidate->axioms, count));
        TRY(still_fails(weakener, &fails));
        if (!fails) {
            Weakening found = {.axiom = axiom};
            TRY(ids_append(weakener->arena, &found.weaker, candidate->axioms, count));
            return VEC_PUSH(weakener->arena, weakenings, found);
        }
        weakener->added.count = settled;
    }
    return STATUS_OK;
}

static Status weaken_all(Weakener *weakener, Weakenings *weakenings) {
    const uint64_t outer = task_narrow(weakener->task, WEAKENING_TICKS);
    Status status = STATUS_OK;
    bool finished;
    *weakenings = (Weakenings){0};
    for (uint32_t i = 0; i < weakener->removed.count && status == STATUS_OK; i++)
        status = weaken_axiom(weakener, weakener->removed.at[i], weakenings);
    sandbox_close(weakener->sandbox);
    VEC_RELEASE(weakener->arena, &weakener->relevant);
    return task_end_attempt(weakener->task, outer, status, &finished);
}

Status diagnosis_weaken(Arena *arena, Faults *faults, Task *task, IdSpan removed,
                        Weakenings *weakenings) {
    return weaken_all(&(Weakener){arena, task, reasoner_kb(faults->reasoner), removed,
                                  &faults->conflicts, .faults = faults},
                      weakenings);
}

Status repair_weaken(Arena *arena, Reasoner *reasoner, Task *task, const Justifications *finder,
                     IdSpan removed, Weakenings *weakenings) {
    const Question *question = justifications_question(finder);
    Conflicts conflicts = {0};
    for (uint32_t i = 0; !question->query && i < justifications_count(finder); i++) {
        const IdSpan axioms = justifications_at(finder, i);
        Conflict conflict = {.concept = question->axiom};
        TRY(ids_append(arena, &conflict.axioms, axioms.at, axioms.count));
        TRY(VEC_PUSH(arena, &conflicts, conflict));
    }
    return weaken_all(&(Weakener){arena, task, reasoner_kb(reasoner), removed, &conflicts,
                                  .reasoner = reasoner, .question = question->axiom},
                      weakenings);
}
