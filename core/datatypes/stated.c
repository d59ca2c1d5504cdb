// The values that a question states, as ≥1 p.{v}. Every model has them, so what they break is
// broken for good, and what they meet is met.
#include "core/datatypes/solver.h"

Status solver_blame(DataSolver *solver, uint32_t position) {
    solver->refuted = true;
    return VEC_PUSH(&solver->arena, &solver->core, position);
}

static Status blame_both(DataSolver *solver, uint32_t a, uint32_t b) {
    TRY(solver_blame(solver, a));
    return solver_blame(solver, b);
}

Expr restriction_value(const Store *store, const DataRestriction *restriction) {
    const Expr range = restriction->range;
    if (restriction->negated || restriction->n != !restriction->at_most)
        return EXPR_NONE;
    if (expr_op(store, range) == OP_DATA_ONE_OF && expr_operands(store, range).count == 1)
        return expr_operand(store, range, 0);
    return expr_op(store, range) == OP_LITERAL ? range : EXPR_NONE;
}

Status restriction_applies(DataSolver *solver, const DataRestriction *restriction, Expr literal,
                           Truth *applies) {
    TRY(range_contains(solver->datatypes, solver->task, restriction->range, literal, applies));
    *applies = restriction->negated ? truth_not(*applies) : *applies;
    return task_tick(solver->task);
}

static Status check_sides(DataSolver *solver, const DataProperty *property, uint32_t number) {
    const Pair *pair = &solver->pairs.at[number];
    VEC_EACH (const Link, side, &property->sides) {
        const uint64_t key = pair_key(side->from, pair->literal);
        const uint32_t other = map_get(&solver->side_of, key);
        if (other != ID_NONE && solver->pairs.at[other].property != pair->property)
            return blame_both(solver, pair->source, solver->pairs.at[other].source);
        TRY(map_put(&solver->arena, &solver->side_of, key, number));
    }
    return STATUS_OK;
}

// Against the axioms of the pair's own property.
static Status check_pair(DataSolver *solver, DataProperty *property, uint32_t number) {
    const Pair *pair = &solver->pairs.at[number];
    VEC_EACH (const Expr, range, &property->ranges) {
        Truth inside;
        TRY(range_contains(solver->datatypes, solver->task, *range, pair->literal, &inside));
        if (inside == TRUTH_FALSE)
            return solver_blame(solver, pair->source);
    }
    if (!pair->opaque && property->functional && property->known_pair != ID_NONE)
        return blame_both(solver, pair->source, solver->pairs.at[property->known_pair].source);
    if (!pair->opaque)
        property->known_pair = number;
    return check_sides(solver, property, number);
}

Status solver_add_value(DataSolver *solver, PropertyValue value, uint32_t source, bool opaque) {
    DataProperty *property, *super;
    TRY(solver_property(solver, value.property, &property));
    for (uint32_t i = 0; i < property->supers.count && !solver->refuted; i++) {
        const uint64_t key = pair_key(property->supers.at[i], value.literal);
        const uint32_t known = map_get(&solver->pair_of, key), number = solver->pairs.count;
        TRY(task_tick(solver->task));
        if (known != ID_NONE) {
            solver->pairs.at[known].uses++;
            continue;
        }
        TRY(solver_property(solver, property->supers.at[i], &super));
        TRY(VEC_PUSH(&solver->arena, &solver->pairs,
                     (Pair){super->name, value.literal, source, super->last_pair, 1, opaque}));
        TRY(map_put(&solver->arena, &solver->pair_of, key, number));
        super->last_pair = number;
        if (source != ID_NONE)
            TRY(check_pair(solver, super, number));
    }
    return STATUS_OK;
}

static Status state_value(DataSolver *solver, const DataProperty *property, uint32_t position) {
    const DataRestriction *restriction = &solver->asked->restrictions[position];
    Expr value = restriction_value(solver->store, restriction);
    bool opaque;
    if (restriction->at_most || restriction->n == 0)
        return STATUS_OK;
    if (property->empty)
        return solver_blame(solver, position);
    if (value == EXPR_NONE)
        return STATUS_OK;
    TRY(literal_resolve(solver->datatypes, solver->task, value, &value, &opaque));
    return solver_add_value(solver, (PropertyValue){property->name, value}, position, opaque);
}

static Status check_denial(DataSolver *solver, Expr property, Expr value, uint32_t position) {
    TRY(literal_canonical(solver->datatypes, solver->task, value, &value));
    const uint32_t pair = map_get(&solver->pair_of, pair_key(property, value));
    return pair == ID_NONE ? STATUS_OK
                           : blame_both(solver, position, solver->pairs.at[pair].source);
}

// An opaque value may be any of the others, so it only counts where none at all is allowed.
static Status check_limit(DataSolver *solver, const DataProperty *property, uint32_t position) {
    const DataRestriction *limit = &solver->asked->restrictions[position];
    Ids *counted = &solver->core;
    for (uint32_t i = property->last_pair; i != ID_NONE; i = solver->pairs.at[i].previous) {
        const Pair *pair = &solver->pairs.at[i];
        Truth applies;
        TRY(restriction_applies(solver, limit, pair->literal, &applies));
        if (applies == TRUTH_TRUE && (!pair->opaque || limit->n == 0))
            TRY(VEC_PUSH(&solver->arena, counted, pair->source));
        if (counted->count > limit->n)
            return solver_blame(solver, position);
    }
    counted->count = 0;
    return STATUS_OK;
}

// An opaque value meets no need: nothing has shown that the ranges leave room for it.
static Status check_need(DataSolver *solver, const DataProperty *property, uint32_t position) {
    const DataRestriction *need = &solver->asked->restrictions[position];
    uint32_t met = 0;
    for (uint32_t i = property->last_pair; i != ID_NONE && met < need->n;
         i = solver->pairs.at[i].previous) {
        Truth applies;
        TRY(restriction_applies(solver, need, solver->pairs.at[i].literal, &applies));
        met += applies != TRUTH_FALSE && !solver->pairs.at[i].opaque;
    }
    return met < need->n ? VEC_PUSH(&solver->arena, &solver->open, position) : STATUS_OK;
}

static Status check_restriction(DataSolver *solver, DataProperty *property, uint32_t position) {
    const DataRestriction *restriction = &solver->asked->restrictions[position];
    const Expr value = restriction_value(solver->store, restriction);
    if (!restriction->at_most)
        return value ? STATUS_OK : check_need(solver, property, position);
    property->counted |= restriction->n > 0;
    return value ? check_denial(solver, property->name, value, position)
                 : check_limit(solver, property, position);
}

Status solver_check_stated(DataSolver *solver) {
    for (int round = 0; round < 2; round++)
        for (uint32_t i = 0; i < solver->asked->count && !solver->refuted; i++) {
            DataProperty *property;
            TRY(solver_property(solver, solver->asked->restrictions[i].property, &property));
            if (!property->universal)
                TRY(round == 0 ? state_value(solver, property, i)
                               : check_restriction(solver, property, i));
        }
    return STATUS_OK;
}
