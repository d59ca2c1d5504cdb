// Extensional reduction (section 2.1), and Theorem 18 (3) for the concepts of rules and queries.
#include "core/engines/datalog/rules.h"

Status signed_class_of(Store *store, Concept concept, SignedClass *signed_class) {
    *signed_class = (SignedClass){concept, false};
    if (!concept_is_literal(store, concept))
        return store_fresh(store, OP_CLASS, "", concept, &signed_class->name);
    if (expr_op(store, concept) == OP_NOT)
        *signed_class = (SignedClass){expr_operand(store, concept, 0), true};
    if (signed_class->name == EXPR_BOTTOM)
        *signed_class = (SignedClass){EXPR_TOP, !signed_class->negative};
    return STATUS_OK;
}

typedef struct Definer {
    Arena *arena;
    Store *store;
    Statements *terminology;
    Map defined;
    AxiomId origin;
} Definer;

// Q ⊑ C where C is asserted, C ⊑ Q where it is asked for.
static Status define(Definer *definer, Concept concept, bool asserted) {
    const uint64_t key = pair_key(concept, asserted);
    if (concept_is_literal(definer->store, concept) || map_get(&definer->defined, key) != ID_NONE)
        return STATUS_OK;
    SignedClass fresh;
    TRY(signed_class_of(definer->store, concept, &fresh));
    TRY(map_put(definer->arena, &definer->defined, key, fresh.name));
    return VEC_PUSH(definer->arena, definer->terminology,
                    (Statement){STATEMENT_SUBCLASS, asserted ? fresh.name : concept,
                                asserted ? concept : fresh.name, EXPR_NONE, definer->origin});
}

static Status define_atoms(Definer *definer, Expr atoms, bool asserted) {
    const IdSpan span = expr_operands(definer->store, atoms);
    VEC_EACH (const Expr, atom, &span)
        if (expr_op(definer->store, *atom) == OP_CLASS_ATOM)
            TRY(define(definer, expr_operand(definer->store, *atom, 0), asserted));
    return STATUS_OK;
}

Status datalog_terminology(Arena *arena, const Theory *theory, Task *task,
                           Statements *terminology) {
    Definer definer = {arena, theory->store, terminology, {0}, AXIOM_NONE};
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(task));
        definer.origin = statement->origin;
        if (statement->kind == STATEMENT_INSTANCE) {
            TRY(define(&definer, statement->a, true));
        } else if (statement->kind == STATEMENT_RULE) {
            TRY(define_atoms(&definer, expr_operand(theory->store, statement->a, 0), false));
            TRY(define_atoms(&definer, expr_operand(theory->store, statement->a, 1), true));
        } else if (!statement_is_assertion(statement)) {
            TRY(VEC_PUSH(arena, terminology, *statement));
        }
    }
    return STATUS_OK;
}

Status terminology_of_query(Arena *arena, Store *store, const Query *query,
                            Statements *terminology) {
    Definer definer = {arena, store, terminology, {0}, AXIOM_NONE};
    VEC_EACH (const Expr, body, &query->disjuncts)
        TRY(define_atoms(&definer, *body, false));
    return STATUS_OK;
}
