// Structural equivalence, as section 2.1 of the OWL 2 structural specification defines it.
#include "core/syntax/patch/key.h"

// From this position on, the operands form a set.
static uint32_t first_unordered(Op op) {
    const char *letters = op_table[op].operands, *star = strchr(letters, '*');
    if (op == OP_INVERSE_ROLES)
        return 0;
    if (!star || op == OP_CHAIN || op == OP_BUILTIN_ATOM)
        return UINT32_MAX;
    return (uint32_t)(star - letters) - 1;
}

static uint64_t key_of(const Store *store, Expr expr, bool labelled) {
    const Op op = expr_op(store, expr);
    if (op_is_leaf(op))
        return hash_mix(0, labelled || expr_naming(store, expr) != NAMING_ANONYMOUS ? expr : 0);
    IdSpan operands = expr_operands(store, expr);
    Expr turned[3];
    if ((op == OP_ROLE_ASSERTION || op == OP_NEGATIVE_ROLE_ASSERTION) &&
        role_is_inverse(store, operands.at[0])) { // r⁻(a, b) is r(b, a)
        turned[0] = role_name(store, operands.at[0]);
        turned[1] = operands.at[2];
        turned[2] = operands.at[1];
        operands.at = turned;
    }
    const uint32_t ordered = first_unordered(op);
    uint64_t key = hash_mix(op, pair_key(expr_number(store, expr), operands.count)), set = 0;
    for (uint32_t i = 0; i < operands.count; i++) {
        const uint64_t part = key_of(store, operands.at[i], labelled);
        if (i < ordered)
            key = hash_mix(key, part);
        else
            set += part;
    }
    return hash_mix(key, set);
}

uint64_t axiom_key(const Store *store, Expr axiom) {
    return key_of(store, axiom, true);
}

uint64_t unlabelled_key(const Store *store, Expr expr) {
    return key_of(store, expr, false);
}

Status with_annotations(Arena *arena, Store *store, Expr axiom, IdSpan annotations, Expr *stated) {
    Exprs parts = {0};
    *stated = axiom;
    if (annotations.count == 0)
        return STATUS_OK;
    TRY(VEC_PUSH(arena, &parts, axiom));
    TRY(ids_append(arena, &parts, annotations.at, annotations.count));
    TRY(store_make(store, OP_ANNOTATED, 0, parts.at, parts.count, stated));
    VEC_RELEASE(arena, &parts);
    return STATUS_OK;
}

Status kb_mirrors(Arena *arena, const Kb *kb, Task *task, IdSpan axioms, Ids *mirrors) {
    const Store *store = kb->store;
    Map keys = {0};
    bool wanted[OP_COUNT] = {0};
    VEC_EACH (const AxiomId, axiom, &axioms) {
        TRY(task_tick(task));
        TRY(map_put(arena, &keys, axiom_key(store, kb_expr(kb, *axiom)), *axiom));
        wanted[expr_op(store, kb_expr(kb, *axiom))] = true;
    }
    for (AxiomId axiom = 0; axioms.count > 0 && axiom < kb->axioms.count; axiom++) {
        const Expr expr = kb_expr(kb, axiom);
        TRY(task_tick(task));
        if (kb->axioms.at[axiom].live && wanted[expr_op(store, expr)] &&
            map_get(&keys, axiom_key(store, expr)) != ID_NONE)
            TRY(VEC_PUSH(arena, mirrors, axiom));
    }
    return STATUS_OK;
}
