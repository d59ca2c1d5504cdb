// What the full reading cannot vouch for: data that is not understood, rules that cannot be run.
#include "core/engines/auto/auto.h"
#include "core/reason/reasoner.h"
#include "core/rewrite/rewrite.h"

typedef struct Inspector {
    Arena *arena;
    Task *task;
    Datatypes *datatypes;
    Translation *translation;
    BitSet refused;  // by AxiomId: definitions
    bool has_looked; // for uninterpreted datatypes
} Inspector;

// `refused` may be NULL.
static Status define_datatypes(Datatypes *datatypes, const Theory *theory, Task *task, Arena *arena,
                               BitSet *refused) {
    VEC_EACH (const Statement, statement, theory) {
        bool accepted = true;
        if (statement->kind == STATEMENT_DATA &&
            expr_op(theory->store, statement->a) == OP_DATATYPE_DEFINITION)
            TRY(datatypes_define(datatypes, task, statement->a, &accepted));
        if (!accepted && refused)
            TRY(bitset_add(arena, refused, statement->origin));
    }
    return STATUS_OK;
}

static Status obstacle_in(Datatypes *datatypes, const Store *store, Task *task, Expr expr,
                          Obstacle *obstacle) {
    Expr opaque;
    LiteralInfo info = {0};
    TRY(datatypes_find_opaque(datatypes, task, expr, &opaque));
    if (opaque == EXPR_NONE)
        return STATUS_OK;
    if (expr_op(store, opaque) == OP_LITERAL)
        TRY(literal_inspect(datatypes, task, opaque, &info));
    *obstacle = info.defect                                 ? OBSTACLE_ILL_TYPED
                : expr_op(store, opaque) == OP_BUILTIN_ATOM ? OBSTACLE_UNKNOWN_BUILT_IN
                                                            : OBSTACLE_UNKNOWN_DATATYPE;
    return STATUS_OK;
}

// Whether all of the expression's data is about properties with uninterpreted datatypes, or known.
static Status is_understood(Inspector *inspector, Expr expr, bool *understood) {
    const Store *store = inspector->translation->theory.store;
    const IdSpan operands = expr_operands(store, expr);
    const Sort sort = expr_sort(store, expr);
    Expr opaque;
    if (op_restricts_property(expr_op(store, expr)) &&
        bitset_has(&inspector->translation->uninterpreted, operands.at[0]))
        return STATUS_OK;
    if (sort == SORT_DATA_RANGE || sort == SORT_LITERAL || sort == SORT_ATOM) {
        TRY(datatypes_find_opaque(inspector->datatypes, inspector->task, expr, &opaque));
        *understood &= opaque == EXPR_NONE;
        return STATUS_OK;
    }
    VEC_EACH (const Expr, operand, &operands)
        TRY(is_understood(inspector, *operand, understood));
    return STATUS_OK;
}

static Status inspect_data(Inspector *inspector, Expr expr, Obstacle *obstacle) {
    Translation *translation = inspector->translation;
    Obstacle found = OBSTACLE_NONE;
    TRY(obstacle_in(inspector->datatypes, translation->theory.store, inspector->task, expr,
                    &found));
    bool understood = found == OBSTACLE_NONE || found == OBSTACLE_UNKNOWN_DATATYPE;
    if (found == OBSTACLE_UNKNOWN_DATATYPE) {
        if (!inspector->has_looked)
            TRY(find_uninterpreted(inspector->arena, inspector->datatypes, &translation->theory,
                                   inspector->task, &translation->uninterpreted));
        inspector->has_looked = true;
        TRY(is_understood(inspector, expr, &understood));
    }
    *obstacle = understood ? *obstacle : found;
    return STATUS_OK;
}

static Status inspect(Inspector *inspector, const Statement *statement, Loss *loss) {
    const Store *store = inspector->translation->theory.store;
    Task *task = inspector->task;
    *loss = (Loss){statement->origin, FIDELITY_IGNORED, OBSTACLE_NONE, EXPR_NONE};
    if (statement->kind == STATEMENT_RULE)
        TRY(auto_rule_obstacle(store, statement->a, task, &loss->obstacle));
    if (bitset_has(&inspector->refused, statement->origin))
        loss->obstacle = OBSTACLE_BAD_DEFINITION;
    if (loss->obstacle != OBSTACLE_NONE)
        return STATUS_OK;
    const bool restricts =
        inspector->translation->restricts_data || statement->kind == STATEMENT_DATA;
    const Expr parts[] = {restricts ? statement->a : EXPR_NONE,
                          restricts ? statement->b : EXPR_NONE,
                          statement->kind == STATEMENT_INSTANCE ? statement->c : EXPR_NONE};
    loss->fidelity = FIDELITY_WEAKENED;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (!op_is_leaf(expr_op(store, parts[i])) || (expr_op(store, parts[i]) == OP_LITERAL &&
                                                      leaf_tag(store, parts[i]) != EXPR_XSD_STRING))
            TRY(inspect_data(inspector, parts[i], &loss->obstacle));
    return task_tick(task);
}

// The losses stay in the order of their axioms, as the statements are. One that is found here
// replaces an earlier one, since a non-simple role may prove harmless.
static Status add_losses(Inspector *inspector) {
    Translation *translation = inspector->translation;
    const Losses known = translation->losses;
    Losses *losses = &translation->losses;
    uint32_t taken = 0;
    *losses = (Losses){0};
    TRY(define_datatypes(inspector->datatypes, &translation->theory, inspector->task,
                         inspector->arena, &inspector->refused));
    VEC_EACH (const Statement, statement, &translation->theory) {
        Loss loss;
        for (; taken < known.count && known.at[taken].axiom <= statement->origin; taken++)
            TRY(VEC_PUSH(inspector->arena, losses, known.at[taken]));
        TRY(inspect(inspector, statement, &loss));
        if (loss.obstacle == OBSTACLE_NONE)
            continue;
        losses->count -= losses->count && VEC_LAST(losses).axiom == statement->origin;
        TRY(VEC_PUSH(inspector->arena, losses, loss));
    }
    for (; taken < known.count; taken++)
        TRY(VEC_PUSH(inspector->arena, losses, known.at[taken]));
    return STATUS_OK;
}

Status translate_for_auto(Arena *arena, const Kb *kb, Task *task, Translation *translation) {
    Inspector inspector = {.arena = arena, .task = task, .translation = translation};
    WeakRules weak_rules = {.kb = kb};
    TRY(kb_translate_fully(arena, kb, weak_rule_rewrite, &weak_rules, task, translation));
    translation->assumes_forests = weak_rules.assume_forests;
    if (!translation->exceeds_shiq && kb->store->leaves[OP_DATATYPE].count <= 2)
        return STATUS_OK; // rdfs:Literal and xsd:string
    TRY(datatypes_open(kb->store, &inspector.datatypes));
    const Status status = add_losses(&inspector);
    datatypes_close(inspector.datatypes);
    return status;
}

static bool has_data(const Store *store, Expr expr) {
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (has_data(store, *operand))
            return true;
    return expr_op(store, expr) == OP_LITERAL || expr_op(store, expr) == OP_DATATYPE;
}

static bool mentions_any(const Store *store, Expr expr, const BitSet *entities) {
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (mentions_any(store, *operand, entities))
            return true;
    return bitset_has(entities, expr);
}

Status find_opaque(const Translation *translation, Task *task, IdSpan exprs, Obstacle *obstacle) {
    Store *store = translation->theory.store;
    Datatypes *datatypes = NULL;
    Status status = STATUS_OK;
    *obstacle = OBSTACLE_NONE;
    for (uint32_t i = 0; i < exprs.count && status == STATUS_OK; i++) {
        if (!has_data(store, exprs.at[i]))
            continue;
        if (mentions_any(store, exprs.at[i], &translation->uninterpreted))
            *obstacle = OBSTACLE_UNKNOWN_DATATYPE;
        if (!datatypes && (status = datatypes_open(store, &datatypes)) == STATUS_OK)
            status = define_datatypes(datatypes, &translation->theory, task, NULL, NULL);
        if (status == STATUS_OK)
            status = obstacle_in(datatypes, store, task, exprs.at[i], obstacle);
    }
    datatypes_close(datatypes);
    return status;
}
