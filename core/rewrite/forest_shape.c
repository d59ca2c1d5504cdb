#include "core/rewrite/forest_shape.h"

typedef struct Scan {
    ForestShape *shape;
    const Store *store;
    BitSet seen[2]; // by polarity
    BitSet generating;
    Exprs counted;
} Scan;

static Status note_generating(Scan *scan, Role role) {
    ForestShape *shape = scan->shape;
    if (bitset_has(&scan->generating, role))
        return STATUS_OK;
    TRY(bitset_add(shape->arena, &scan->generating, role));
    return VEC_PUSH(shape->arena, &shape->generating, role);
}

static Status scan_concept(Scan *scan, Concept concept, bool positive);

// Every restriction is ≥n R.C or its negation.
static Status scan_at_least(Scan *scan, Concept concept, uint32_t number, bool positive,
                            bool filler_positive) {
    const Role role = restriction_role(scan->store, concept);
    if (positive && number >= 1)
        TRY(note_generating(scan, role));
    if (!positive && number >= 2)
        TRY(VEC_PUSH(scan->shape->arena, &scan->counted, role));
    return scan_concept(scan, restriction_filler(scan->store, concept), filler_positive);
}

static Status scan_concept(Scan *scan, Concept concept, bool positive) {
    const Op op = expr_op(scan->store, concept);
    if (op_is_leaf(op) || bitset_has(&scan->seen[positive], concept))
        return STATUS_OK;
    TRY(task_tick(scan->shape->task));
    TRY(bitset_add(scan->shape->arena, &scan->seen[positive], concept));
    const uint32_t number = expr_number(scan->store, concept);
    const IdSpan operands = expr_operands(scan->store, concept);
    switch (op) {
    case OP_SOME:
        return scan_at_least(scan, concept, 1, positive, positive);
    case OP_ALL:
        return scan_at_least(scan, concept, 1, !positive, positive);
    case OP_AT_LEAST:
        return scan_at_least(scan, concept, number, positive, positive);
    case OP_AT_MOST:
        return scan_at_least(scan, concept, number + 1, !positive, !positive);
    default:
        VEC_EACH (const Concept, operand, &operands)
            TRY(scan_concept(scan, *operand, positive != (op == OP_NOT)));
        return STATUS_OK;
    }
}

static Status scan_rule_part(Scan *scan, Expr part, bool is_head) {
    ForestShape *shape = scan->shape;
    const IdSpan atoms = expr_operands(scan->store, part);
    VEC_EACH (const Expr, atom, &atoms) {
        const Op op = expr_op(scan->store, *atom);
        const Expr predicate = expr_operand(scan->store, *atom, 0);
        if (op == OP_CLASS_ATOM)
            TRY(scan_concept(scan, predicate, is_head));
        if (op == OP_ROLE_ATOM && is_head) {
            TRY(VEC_PUSH(shape->arena, &shape->derived, predicate));
            TRY(VEC_PUSH(shape->arena, &shape->derived, role_inverse(scan->store, predicate)));
        }
        shape->any_equality |= op == (is_head ? OP_SAME_ATOM : OP_DIFFERENT_ATOM);
        shape->derives_values |= op == OP_DATA_ATOM && is_head;
    }
    return STATUS_OK;
}

static Status scan_theory(Scan *scan, const Theory *theory, bool with_rules) {
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(scan->shape->task));
        if (statement->kind == STATEMENT_SUBCLASS) {
            TRY(scan_concept(scan, statement->a, false));
            TRY(scan_concept(scan, statement->b, true));
        } else if (statement->kind == STATEMENT_INSTANCE) {
            TRY(scan_concept(scan, statement->a, true));
        } else if (statement->kind == STATEMENT_RULE && with_rules) {
            TRY(scan_rule_part(scan, expr_operand(scan->store, statement->a, 0), false));
            TRY(scan_rule_part(scan, expr_operand(scan->store, statement->a, 1), true));
        }
    }
    return STATUS_OK;
}

static Status scan_query(Scan *scan, const Disjuncts *denied) {
    VEC_EACH (const QueryAtoms, atoms, denied)
        VEC_EACH (const QueryAtom, atom, atoms) {
            if (atom->op == OP_CLASS_ATOM)
                TRY(scan_concept(scan, atom->predicate, false));
            // Where a ≉ b fails, another disjunct may hold thanks to a ≈ b.
            scan->shape->any_equality |= atom->op == OP_DIFFERENT_ATOM && denied->count > 1;
        }
    return STATUS_OK;
}

static Status group_roles(ForestShape *shape, const Store *store, const Exprs *counted) {
    const uint32_t count = role_count(store);
    TRY(role_families(shape->arena, shape->roles, shape->task, ids_span(counted),
                      &shape->group_of));
    Links members = {0};
    for (uint32_t i = 0; i < count; i++)
        TRY(VEC_PUSH(shape->arena, &members, (Link){shape->group_of[i], role_at(store, i)}));
    return graph_build(shape->arena, count, &members, &shape->groups);
}

Status shape_build(ForestShape *shape, const Theory *theory, const Theory *support, bool with_rules,
                   const Disjuncts *denied) {
    Scan scan = {.shape = shape, .store = theory->store};
    TRY(scan_theory(&scan, theory, with_rules));
    TRY(scan_theory(&scan, support, with_rules));
    TRY(scan_query(&scan, denied));
    ids_sort_unique(&scan.counted);
    ids_sort_unique(&shape->derived);
    TRY(group_roles(shape, theory->store, &scan.counted));
    VEC_EACH (const Role, role, &scan.counted)
        TRY(bitset_add(shape->arena, &shape->counted, shape_group(shape, *role)));
    VEC_EACH (const Role, role, &shape->derived)
        shape->any_equality |= bitset_has(&shape->counted, shape_group(shape, *role));
    return STATUS_OK;
}

bool shape_may_carry(const ForestShape *shape, Role made, Role role) {
    const IdSpan group = graph_successors(&shape->groups, shape_group(shape, made));
    VEC_EACH (const Role, member, &group)
        if (role_is_subrole(shape->roles, *member, role))
            return true;
    return false;
}

bool shape_may_generate(const ForestShape *shape, Role role, Role other) {
    VEC_EACH (const Role, made, &shape->generating)
        if (shape_may_carry(shape, *made, role) && shape_may_carry(shape, *made, other))
            return true;
    return shape->open;
}
