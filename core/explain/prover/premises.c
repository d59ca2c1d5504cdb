// The parts of the premises as schemas.
#include "core/explain/prover/prover.h"

enum { LONG_LIST = 32 }; // of a longer one, only members that occur elsewhere are paired

static bool is_long_list(const Store *store, Expr axiom) {
    const Op op = expr_op(store, axiom);
    return (op == OP_DISJOINT_CLASSES || op == OP_DIFFERENT) &&
           expr_operands(store, axiom).count > LONG_LIST;
}

// Counts up to two mentions of each expression.
static Status note_mentions(Prover *prover, Map *mentions, Expr expr, bool in_long_list) {
    const uint32_t before = map_get(mentions, expr);
    const IdSpan operands = expr_operands(prover->store, expr);
    TRY(task_tick(prover->task));
    TRY(map_put(&prover->arena, mentions, expr, before == ID_NONE ? 1 : 2));
    if (before != ID_NONE)
        return STATUS_OK;
    prover->has_top_role |= role_name(prover->store, expr) == EXPR_TOP_ROLE || //
                            expr == EXPR_TOP_DATA_PROPERTY;
    if (expr_op(prover->store, expr) == OP_INDIVIDUAL && !in_long_list)
        TRY(VEC_PUSH(&prover->arena, &prover->individuals, expr));
    VEC_EACH (const Expr, operand, &operands)
        TRY(note_mentions(prover, mentions, *operand, is_long_list(prover->store, expr)));
    return STATUS_OK;
}

// An individual of the body may be merged away, so a variable stands for whatever it has become.
static Status lift_constant(Prover *prover, Schema *schema, Constant *place) {
    Ids *variables = &schema->clause.variables;
    if (*place == EXPR_NONE || constant_is_witness(*place))
        return STATUS_OK;
    uint32_t variable = ids_position(schema->constants.at, schema->constants.count, *place);
    if (variable == ID_NONE) {
        variable = variables->count;
        TRY(VEC_PUSH(&prover->arena, &schema->constants, *place));
        TRY(VEC_PUSH(&prover->arena, variables,
                     witness_numbered(variable, constant_is_value(prover->store, *place))));
    }
    *place = variables->at[variable];
    return STATUS_OK;
}

static bool is_tested(const Prover *prover, const Schema *schema, uint32_t variable) {
    VEC_EACH (const Expr, test, &schema->clause.tests)
        if (span_position(expr_operands(prover->store, *test), schema->clause.names.at[variable]) !=
            ID_NONE)
            return true;
    return false;
}

static Status plan(Prover *prover, Schema *schema) {
    Arena *arena = &prover->arena;
    BitSet bound = {0};
    schema->own_variables = schema->clause.variables.count;
    TRY(VEC_RESIZE(arena, &schema->constants, schema->own_variables));
    for (uint32_t i = 0; i < schema->clause.body_count; i++) {
        Assertion *literal = &schema->clause.literals.at[i];
        TRY(lift_constant(prover, schema, &literal->a));
        TRY(lift_constant(prover, schema, &literal->b));
        if (literal->kind == ASSERT_NAMED)
            TRY(bitset_add(arena, &schema->named, witness_number(literal->a)));
        if (literal->kind != ASSERT_RELATED ||
            assertion_triviality(prover->store, *literal) == TRUTH_FALSE)
            continue;
        TRY(VEC_PUSH(arena, &schema->edges, i));
        TRY(bitset_add(arena, &bound, witness_number(literal->a)));
        TRY(bitset_add(arena, &bound, witness_number(literal->b)));
    }
    for (uint32_t i = 0; i < schema->own_variables; i++)
        if (!bitset_has(&bound, i) && !is_tested(prover, schema, i))
            TRY(VEC_PUSH(arena, &schema->free, i));
    return STATUS_OK;
}

static Status add_schema(Prover *prover, uint32_t premise, Link part) {
    Schema schema = {.premise = premise, .part = part};
    TRY(task_tick(prover->task));
    TRY(premise_clause(&prover->arena, prover->store, prover->entailment, premise, part,
                       &schema.clause));
    if (!schema.clause.exists || !schema.clause.understood ||
        schema.clause.variables.count + schema.clause.body_count + schema.clause.tests.count >
            LARGEST_SCHEMA)
        return STATUS_OK;
    TRY(plan(prover, &schema));
    return VEC_PUSH(&prover->arena, &prover->schemas, schema);
}

static Status add_schemas(Prover *prover, const Map *mentions, uint32_t premise) {
    const Store *store = prover->store;
    const Expr axiom = prover->entailment->premises.at[premise];
    Ids members = {0};
    for (uint32_t i = 0; i < axiom_extent(store, axiom); i++) {
        const Expr member = is_long_list(store, axiom) ? expr_operand(store, axiom, i) : EXPR_NONE;
        if (member <= EXPR_TOP || !op_is_leaf(expr_op(store, member)) ||
            map_get(mentions, member) > 1)
            TRY(VEC_PUSH(&prover->arena, &members, i));
    }
    VEC_EACH (const uint32_t, first, &members)
        VEC_EACH (const uint32_t, second, &members)
            TRY(add_schema(prover, premise, (Link){*first, *second}));
    return STATUS_OK;
}

static Status index_schemas(Prover *prover) {
    Map *slots = &prover->slot_of_property;
    Links along = {0};
    for (uint32_t i = 0; i < prover->schemas.count; i++)
        VEC_EACH (const uint32_t, edge, &prover->schemas.at[i].edges) {
            const Expr property = prover->schemas.at[i].clause.literals.at[*edge].predicate;
            if (map_get(slots, property) == ID_NONE)
                TRY(map_put(&prover->arena, slots, property, slots->count));
            TRY(VEC_PUSH(&prover->arena, &along, (Link){map_get(slots, property), i}));
        }
    return graph_build(&prover->arena, slots->count, &along, &prover->schemas_along);
}

Status schemas_make(Prover *prover) {
    const Entailment *entailment = prover->entailment;
    Map mentions = {0};
    TRY(note_mentions(prover, &mentions, entailment->conclusion, false));
    if (entailment->query)
        VEC_EACH (const Expr, body, &entailment->query->disjuncts)
            TRY(note_mentions(prover, &mentions, *body, false));
    VEC_EACH (const Expr, premise, &entailment->premises)
        TRY(note_mentions(prover, &mentions, *premise, false));
    for (uint32_t i = 0; i < entailment_premise_count(entailment); i++)
        TRY(i < entailment->premises.count ? add_schemas(prover, &mentions, i)
                                           : add_schema(prover, i, (Link){0}));
    return index_schemas(prover);
}
