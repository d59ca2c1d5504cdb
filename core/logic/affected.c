// Which classes an edit can concern.
#include "core/logic/logic.h"

// In what is said of individuals, the name of one ties nothing.
static bool reaches_across(const Store *store, Expr expr, bool in_fact) {
    const Op op = expr_op(store, expr);
    const IdSpan operands = expr_operands(store, expr);
    if (expr == EXPR_TOP_ROLE || op == OP_EXISTS_ATOM || (op == OP_INDIVIDUAL && !in_fact))
        return true;
    VEC_EACH (const Expr, operand, &operands)
        if (reaches_across(store, *operand, in_fact))
            return true;
    return false;
}

bool axiom_reaches_across(const Store *store, Expr axiom) {
    return reaches_across(store, axiom, op_is_about_individuals(expr_op(store, axiom)));
}

// The search grows a set S of names until the edited axioms, and all that mention a name in S, are
// tautologies when the names in S are empty. Emptying S then turns each model of either version
// into a model of both, so a class outside S keeps its subsumers, and none of them is in S.
typedef struct Affected {
    Arena *arena;
    const Store *store;
    Exprs *names;
    BitSet taken;
    bool all;
} Affected;

// The operands of which one must be empty for the expression to be.
static IdSpan factors(const Store *store, Expr expr) {
    const IdSpan operands = expr_operands(store, expr);
    const IdSpan first = {operands.at, 1}, none = {0};
    switch (expr_op(store, expr)) {
    case OP_AND:
    case OP_SOME:
    case OP_CHAIN:
        return operands;
    case OP_AT_LEAST:
    case OP_EXACTLY:
        return expr_number(store, expr) > 0 ? operands : none;
    case OP_DATA_AT_LEAST:
    case OP_DATA_EXACTLY:
        return expr_number(store, expr) > 0 ? first : none;
    case OP_INVERSE:
    case OP_HAS_VALUE:
    case OP_HAS_SELF:
    case OP_DATA_SOME:
    case OP_DATA_HAS_VALUE:
        return first;
    default:
        return none;
    }
}

typedef enum Emptiness { EMPTY_ALREADY, EMPTY_WITH_MORE_NAMES, EMPTY_NEVER } Emptiness;

static Emptiness emptiness(const Affected *affected, Expr expr);

// Of equals the last, which in a definition tends to be the most specific.
static Emptiness best_factor(const Affected *affected, Expr expr, Expr *factor) {
    const IdSpan choices = factors(affected->store, expr);
    Emptiness best = EMPTY_NEVER;
    VEC_EACH (const Expr, choice, &choices) {
        const Emptiness own = emptiness(affected, *choice);
        *factor = own <= best ? *choice : *factor;
        best = MIN_OF(best, own);
    }
    return best;
}

static bool is_predicate(const Store *store, Expr expr) {
    const Op op = expr_op(store, expr);
    return expr >= EXPR_BUILT_IN_COUNT &&
           (op == OP_CLASS || op == OP_ROLE || op == OP_DATA_PROPERTY);
}

static Emptiness emptiness(const Affected *affected, Expr expr) {
    Expr factor = EXPR_NONE;
    if (expr == EXPR_BOTTOM || bitset_has(&affected->taken, expr))
        return EMPTY_ALREADY;
    if (is_predicate(affected->store, expr))
        return EMPTY_WITH_MORE_NAMES;
    if (expr_op(affected->store, expr) != OP_OR)
        return best_factor(affected, expr, &factor);
    const IdSpan disjuncts = expr_operands(affected->store, expr);
    Emptiness worst = EMPTY_ALREADY;
    VEC_EACH (const Concept, disjunct, &disjuncts) {
        const Emptiness own = emptiness(affected, *disjunct);
        worst = MAX_OF(worst, own);
    }
    return worst;
}

static Status make_empty(Affected *affected, Expr expr) {
    Expr factor = EXPR_NONE;
    if (expr == EXPR_BOTTOM || bitset_has(&affected->taken, expr))
        return STATUS_OK;
    if (is_predicate(affected->store, expr)) {
        TRY(bitset_add(affected->arena, &affected->taken, expr));
        return VEC_PUSH(affected->arena, affected->names, expr);
    }
    if (expr_op(affected->store, expr) == OP_OR) {
        const IdSpan disjuncts = expr_operands(affected->store, expr);
        VEC_EACH (const Concept, disjunct, &disjuncts)
            TRY(make_empty(affected, *disjunct));
        return STATUS_OK;
    }
    affected->all |= best_factor(affected, expr, &factor) == EMPTY_NEVER;
    return affected->all ? STATUS_OK : make_empty(affected, factor);
}

// `spared` operands may stay inhabited.
static Status empty_operands(Affected *affected, IdSpan operands, uint32_t spared) {
    VEC_EACH (const Expr, operand, &operands) {
        if (spared > 0 && emptiness(affected, *operand) != EMPTY_ALREADY)
            spared--;
        else
            TRY(make_empty(affected, *operand));
    }
    return STATUS_OK;
}

static Status make_tautology(Affected *affected, Expr axiom) {
    const IdSpan operands = expr_operands(affected->store, axiom);
    switch (expr_op(affected->store, axiom)) {
    case OP_EQUIVALENT_CLASSES:
    case OP_DISJOINT_UNION:
    case OP_EQUIVALENT_ROLES:
    case OP_INVERSE_ROLES:
    case OP_EQUIVALENT_DATA_PROPERTIES:
        return empty_operands(affected, operands, 0);
    case OP_DISJOINT_CLASSES:
    case OP_DISJOINT_ROLES:
    case OP_DISJOINT_DATA_PROPERTIES:
        return empty_operands(affected, operands, 1);
    case OP_REFLEXIVE:
    case OP_CLASS_ASSERTION:
    case OP_ROLE_ASSERTION:
    case OP_DATA_ASSERTION:
        affected->all = true;
        return STATUS_OK;
    default: // an inclusion, or what speaks only of the members of its first operand
        return make_empty(affected, operands.at[0]);
    }
}

static bool mentions_taken(const Affected *affected, Expr expr) {
    const IdSpan operands = expr_operands(affected->store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (mentions_taken(affected, *operand))
            return true;
    return bitset_has(&affected->taken, expr);
}

Status module_affected_names(Arena *arena, const ModuleIndex *index, Task *task, IdSpan axioms,
                             Exprs *names, bool *all) {
    const Kb *kb = index->kb;
    Affected affected = {.arena = arena, .store = kb->store, .names = names};
    BitSet seen = {0};
    VEC_EACH (const Expr, axiom, &axioms) {
        TRY(task_tick(task));
        TRY(make_tautology(&affected, *axiom));
    }
    for (uint32_t i = 0; i < names->count && !affected.all; i++)
        for (uint32_t use = map_get(&index->last_use, names->at[i]); use != ID_NONE;
             use = index->uses.at[use].to) {
            const AxiomId axiom = module_user(index, use);
            TRY(task_tick(task));
            if (axiom == AXIOM_NONE || bitset_has(&seen, axiom))
                continue;
            TRY(make_tautology(&affected, kb_expr(kb, axiom)));
            TRY(bitset_add(arena, &seen, axiom));
        }
    for (uint32_t i = 0; i < index->global.count && !affected.all; i++) {
        TRY(task_tick(task));
        affected.all = mentions_taken(&affected, kb_expr(kb, index->global.at[i]));
    }
    *all = affected.all;
    return STATUS_OK;
}
