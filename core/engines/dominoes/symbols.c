// The roles and the concepts P(T) of a terminology, each listed once.
#include "core/engines/dominoes/internal.h"

static Status add_symbol(DominoBuilder *builder, DominoSymbol symbol, uint32_t *id) {
    DominoTerminology *terminology = builder->terminology;
    if (domino_variable_count(terminology) >= DOMINO_MOST_VARIABLES)
        return task_fail(builder->task, STATUS_GAVE_UP,
                         "the dominoes would need more than %d variables", DOMINO_MOST_VARIABLES);
    *id = terminology->symbols.count;
    TRY(VEC_PUSH(builder->arena, &terminology->symbols, symbol));
    return symbol.expr ? map_put(builder->arena, &terminology->symbol_of, symbol.expr, *id)
                       : STATUS_OK;
}

Status domino_literal(DominoBuilder *builder, Expr expr, DominoLiteral *literal) {
    const Store *store = builder->terminology->store;
    const Op op = expr_op(store, expr);
    const Expr name = op_is_leaf(op) ? expr : expr_operand(store, expr, 0);
    const DominoKind kind = expr_op(store, name) == OP_ROLE ? DOMINO_ROLE : DOMINO_NAME;
    uint32_t id = map_get(&builder->terminology->symbol_of, name);
    if (id == ID_NONE)
        TRY(add_symbol(builder, (DominoSymbol){.kind = kind, .expr = name}, &id));
    *literal = 2 * (2 * id + (op == OP_INVERSE)) + (op == OP_NOT);
    return STATUS_OK;
}

DominoLiteral domino_filler_literal(const DominoTerminology *terminology, Concept filler) {
    const Concept name = literal_class(terminology->store, filler);
    assert(map_get(&terminology->symbol_of, name) != ID_NONE);
    return 4 * map_get(&terminology->symbol_of, name) + (name != filler);
}

static Status add_restriction(DominoBuilder *builder, DominoSymbol symbol, uint32_t *id) {
    const DominoTerminology *terminology = builder->terminology;
    const IdSpan roles = symbol.roles;
    TRY(NEW_COPY(builder->arena, symbol.roles.at, roles.at, roles.count));
    VEC_EACH (const DominoLiteral, role, &roles)
        symbol.column = MAX_OF(symbol.column, domino_symbol(terminology, *role / 2)->column);
    if (roles.count == 1)
        TRY(MAKE(terminology->store, symbol.kind == DOMINO_SOME ? OP_SOME : OP_ALL, &symbol.expr,
                 domino_role(terminology, roles.at[0] / 2), symbol.filler));
    return add_symbol(builder, symbol, id);
}

Status domino_restriction(DominoBuilder *builder, DominoKind kind, IdSpan roles, Concept filler,
                          DominoLiteral *literal) {
    assert(roles.count > 0 && roles.at[0] % 2 == 0); // U is restricted
    TRY(task_spend(builder->task, roles.count));
    if (filler != EXPR_TOP && filler != EXPR_BOTTOM)
        TRY(domino_literal(builder, filler, literal));
    const uint64_t hash =
        hash_bytes(pair_key(kind, filler), roles.at, roles.count * sizeof *roles.at);
    uint32_t id;
    for (Probe probe = index_probe(&builder->restrictions, hash);
         index_next(&builder->restrictions, &probe, &id);) {
        const DominoSymbol *known = &builder->terminology->symbols.at[id];
        *literal = 4 * id;
        if (known->kind == kind && known->filler == filler && spans_equal(known->roles, roles))
            return STATUS_OK;
    }
    TRY(add_restriction(builder, (DominoSymbol){.kind = kind, .roles = roles, .filler = filler},
                        &id));
    *literal = 4 * id;
    return index_add(builder->scratch, &builder->restrictions, hash, id);
}

Status domino_add_axiom(DominoBuilder *builder, IdSpan guard, DominoLiteral last) {
    DominoLiteral *literals;
    TRY(NEW(builder->arena, literals, guard.count + 1));
    for (uint32_t i = 0; i < guard.count; i++)
        literals[i] = guard.at[i];
    literals[guard.count] = last;
    const DominoAxiom axiom = {
        {literals, guard.count + (last != ID_NONE)}, builder->stage, builder->source};
    if (axiom.literals.count == 1 && literals[0] % 2 == 0)
        builder->terminology->symbols.at[literals[0] / 4].is_asserted = true;
    return VEC_PUSH(builder->arena, &builder->terminology->axioms, axiom);
}
