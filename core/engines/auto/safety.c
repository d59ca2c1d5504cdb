// Whether a rule can be evaluated: its built-ins are known, and something binds each data variable.
#include "core/engines/auto/auto.h"
#include "core/engines/auto/safe_rules.h"

typedef struct Binder {
    Arena *arena;
    const Store *store;
    BitSet bound;
    Exprs arguments;
} Binder;

IdSpan rule_atom_values(const Store *store, Expr atom) {
    const IdSpan operands = expr_operands(store, atom);
    const Op op = expr_op(store, atom);
    const uint32_t first = op == OP_DATA_ATOM                             ? 2
                           : op == OP_RANGE_ATOM || op == OP_BUILTIN_ATOM ? 1
                                                                          : operands.count;
    return (IdSpan){operands.at + first, operands.count - first};
}

static bool is_bound(const Binder *binder, Expr term) {
    return expr_op(binder->store, term) != OP_VARIABLE || bitset_has(&binder->bound, term);
}

static const Builtin *builtin_of(const Store *store, Expr atom) {
    return builtin_find(store, expr_operand(store, atom, 0), rule_atom_values(store, atom).count);
}

static Status bind(Binder *binder, Expr atom, bool *grown) {
    const IdSpan terms = rule_atom_values(binder->store, atom);
    const Op op = expr_op(binder->store, atom);
    binder->arguments.count = 0;
    VEC_EACH (const Expr, term, &terms)
        TRY(VEC_PUSH(binder->arena, &binder->arguments, is_bound(binder, *term) ? *term : 0));
    if (op == OP_RANGE_ATOM ||
        (op == OP_BUILTIN_ATOM &&
         !builtin_can_run(builtin_of(binder->store, atom), ids_span(&binder->arguments))))
        return STATUS_OK;
    VEC_EACH (const Expr, term, &terms) {
        *grown |= !is_bound(binder, *term);
        TRY(bitset_add(binder->arena, &binder->bound, *term));
    }
    return STATUS_OK;
}

// Two values may be compared by ≈ and ≉, like two individuals.
static bool mixes_sorts(const Store *store, const BitSet *values, Expr atom) {
    const IdSpan operands = expr_operands(store, atom);
    const Op op = expr_op(store, atom);
    uint32_t count = 0;
    for (uint32_t i = 0; i < operands.count - rule_atom_values(store, atom).count; i++)
        count += bitset_has(values, operands.at[i]);
    return op == OP_SAME_ATOM || op == OP_DIFFERENT_ATOM ? count == 1 : count > 0;
}

static Status find_obstacle(Binder *binder, const IdSpan parts[2], Task *task, Obstacle *obstacle) {
    const Store *store = binder->store;
    BitSet values = {0};
    for (uint32_t i = 0; i < 2; i++)
        VEC_EACH (const Expr, atom, &parts[i])
            if (expr_op(store, *atom) == OP_BUILTIN_ATOM && !builtin_of(store, *atom))
                *obstacle = OBSTACLE_UNKNOWN_BUILT_IN;
    for (bool grown = true; grown && *obstacle == OBSTACLE_NONE;) {
        grown = false;
        TRY(task_spend(task, parts[0].count));
        VEC_EACH (const Expr, atom, &parts[0])
            TRY(bind(binder, *atom, &grown));
    }
    for (uint32_t i = 0; i < 2 && *obstacle == OBSTACLE_NONE; i++)
        VEC_EACH (const Expr, atom, &parts[i]) {
            const IdSpan terms = rule_atom_values(store, *atom);
            VEC_EACH (const Expr, term, &terms) {
                TRY(bitset_add(binder->arena, &values, *term));
                if (!is_bound(binder, *term))
                    *obstacle = OBSTACLE_UNBOUND_VALUE;
            }
        }
    for (uint32_t i = 0; i < 2; i++)
        VEC_EACH (const Expr, atom, &parts[i])
            if (mixes_sorts(store, &values, *atom))
                *obstacle = OBSTACLE_MIXED_VARIABLE;
    return STATUS_OK;
}

Status auto_rule_obstacle(const Store *store, Expr rule, Task *task, Obstacle *obstacle) {
    const IdSpan parts[] = {expr_operands(store, expr_operand(store, rule, 0)),
                            expr_operands(store, expr_operand(store, rule, 1))};
    *obstacle = OBSTACLE_NONE;
    Arena arena = arena_new(task->heap);
    const Status status = find_obstacle(&(Binder){&arena, store, {0}, {0}}, parts, task, obstacle);
    arena_free(&arena);
    return status;
}
