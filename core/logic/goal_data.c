// Denying claims that speak of a data value without naming it.
#include "core/logic/translator.h"

static Status state(Translator *translator, Op op, Expr first, Expr second) {
    Expr axiom;
    TRY(MAKE(translator->store, op, &axiom, first, second));
    translator->for_goal = false;
    const Status status = translate_axiom(translator, axiom);
    translator->for_goal = true;
    return status;
}

static Status give_some_value(Translator *translator, Expr property, Individual individual) {
    Concept has;
    TRY(MAKE(translator->store, OP_DATA_SOME, &has, property, EXPR_RDFS_LITERAL));
    return translator_claim(translator, STATEMENT_INSTANCE, has, individual, EXPR_NONE);
}

// A fresh property picks the value out.
Status deny_for_some_value(Translator *translator, Expr inside, Expr other, bool apart,
                           Individual someone) {
    Expr picked;
    TRY(store_fresh(translator->store, OP_DATA_PROPERTY, "value", EXPR_NONE, &picked));
    TRY(state(translator, OP_SUB_DATA_PROPERTY, picked, inside));
    TRY(state(translator, apart ? OP_DISJOINT_DATA_PROPERTIES : OP_SUB_DATA_PROPERTY, picked,
              other));
    return give_some_value(translator, picked, someone);
}

static Status share_neighbour(Translator *translator, Role role, const Individual both[2]) {
    Individual neighbour;
    Concept named;
    TRY(store_fresh(translator->store, OP_INDIVIDUAL, "τ2", role, &neighbour));
    TRY(named_class(translator->store, &named));
    TRY(translator_relate(translator, role, both[0], neighbour));
    TRY(translator_relate(translator, role, both[1], neighbour));
    return translator_claim(translator, STATEMENT_INSTANCE, named, neighbour, EXPR_NONE);
}

// A literal of an unknown datatype could be any value, so what follows for it follows for all.
static Status share_value(Translator *translator, Expr property, const Individual both[2]) {
    Store *store = translator->store;
    Expr unknown, value;
    TRY(store_fresh(store, OP_DATATYPE, "unknown", EXPR_NONE, &unknown));
    TRY(store_literal(store, leaf_text(store, property), leaf_length(store, property), unknown,
                      &value));
    for (uint32_t i = 0; i < 2; i++)
        TRY(translator_claim(translator, STATEMENT_INSTANCE, valued_class(property), both[i],
                             value));
    return give_some_value(translator, property, both[0]);
}

Status deny_key(Translator *translator, Expr key, const Individual both[2], bool *exact) {
    Store *store = translator->store;
    const IdSpan roles = expr_operands(store, expr_operand(store, key, 1));
    const IdSpan properties = expr_operands(store, expr_operand(store, key, 2));
    Concept concept, named;
    TRY(translate_class_expression(translator, expr_operand(store, key, 0), &concept));
    TRY(named_class(store, &named));
    TRY(MAKE(store, OP_AND, &concept, concept, named));
    for (uint32_t i = 0; i < 2; i++)
        TRY(translator_claim(translator, STATEMENT_INSTANCE, concept, both[i], EXPR_NONE));
    VEC_EACH (const Role, role, &roles)
        TRY(share_neighbour(translator, *role, both));
    VEC_EACH (const Expr, property, &properties)
        TRY(share_value(translator, *property, both));
    *exact &= properties.count == 0 || !translator->restricts_data;
    return translator_claim(translator, STATEMENT_DIFFERENT, both[0], both[1], EXPR_NONE);
}
