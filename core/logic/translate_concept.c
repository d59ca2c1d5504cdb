// In the SHIQ reading, any other class expression becomes a fresh class that stands for it. That is
// sound in every position, since any model can read the class as its meaning.
#include "core/logic/translator.h"

Status translate_property(Translator *translator, Expr property) {
    if (property >= EXPR_RDFS_LITERAL)
        return STATUS_OK;
    if (property == EXPR_BOTTOM_DATA_PROPERTY)
        return translator_support(translator, STATEMENT_SUBCLASS, valued_class(property),
                                  EXPR_BOTTOM);
    if (role_name(translator->store, property) != EXPR_BOTTOM_ROLE) {
        if (!translator_admits(translator, OBSTACLE_TOP_PROPERTY) ||
            property != EXPR_TOP_DATA_PROPERTY)
            return STATUS_OK;
        Concept has_value;
        TRY(MAKE(translator->store, OP_DATA_SOME, &has_value, property, EXPR_RDFS_LITERAL));
        return translator_support(translator, STATEMENT_SUBCLASS, EXPR_TOP, has_value);
    }
    Concept has_successor;
    TRY(MAKE(translator->store, OP_SOME, &has_successor, EXPR_BOTTOM_ROLE, EXPR_TOP));
    return translator_support(translator, STATEMENT_SUBCLASS, has_successor, EXPR_BOTTOM);
}

bool translator_may_count(Translator *translator, Role role) {
    if (role_is_simple(translator->roles, role))
        return true;
    translator_meets(translator, OBSTACLE_NON_SIMPLE_ROLE);
    translator->counted_complex_role = role;
    // Counting just the edges that need no chain is sound.
    return translator->reading == READING_FULL;
}

// `implied` is a SHIQ concept that the replaced one is included in.
static Status replace(Translator *translator, Concept concept, Obstacle obstacle, Concept implied,
                      Concept *fresh) {
    translator_meets(translator, obstacle);
    TRY(store_fresh(translator->store, OP_CLASS, "", concept, fresh));
    if (implied == EXPR_TOP)
        return STATUS_OK;
    return translator_support(translator, STATEMENT_SUBCLASS, *fresh, implied);
}

Status translate_nominal(Translator *translator, Individual individual, Concept *nominal) {
    Concept one_of;
    TRY(MAKE(translator->store, OP_ONE_OF, &one_of, individual));
    if (translator->reading == READING_FULL) {
        translator->has_nominals = true;
        *nominal = one_of;
        return STATUS_OK;
    }
    TRY(store_fresh(translator->store, OP_CLASS, "", one_of, nominal));
    return translator_support(translator, STATEMENT_INSTANCE, *nominal, individual);
}

static Status translate_junction(Translator *translator, Concept concept, Concept *shiq) {
    Store *store = translator->store;
    const Op op = expr_op(store, concept);
    const IdSpan operands = expr_operands(store, concept);
    Concept *parts;
    TRY(NEW(translator->arena, parts, operands.count));
    if (op == OP_ONE_OF && operands.count > 0)
        translator_admits(translator, OBSTACLE_NOMINAL);
    for (uint32_t i = 0; i < operands.count; i++)
        TRY(op == OP_ONE_OF ? translate_nominal(translator, operands.at[i], &parts[i])
                            : translate_class_expression(translator, operands.at[i], &parts[i]));
    if (operands.count > 1)
        TRY(store_make(store, op == OP_AND ? OP_AND : OP_OR, 0, parts, operands.count, shiq));
    else
        *shiq = operands.count ? parts[0] : op == OP_AND ? EXPR_TOP : EXPR_BOTTOM;
    arena_release(translator->arena, parts, operands.count * sizeof *parts);
    return STATUS_OK;
}

// One bound of a cardinality. ≥0, ≥1 and ≤0 do not count, so they suit any role.
static Status translate_bound(Translator *translator, Concept concept, Op op, Concept filler,
                              Concept *shiq) {
    Store *store = translator->store;
    const Role role = restriction_role(store, concept);
    const uint32_t n = expr_number(store, concept);
    const bool counts = n > (op == OP_AT_LEAST ? 1 : 0);
    if (counts ? translator_may_count(translator, role) : role_is_simple(translator->roles, role))
        return MAKE_NUMBERED(store, op, n, shiq, role, filler);
    Concept some, bound;
    TRY(MAKE(store, OP_SOME, &some, role, filler));
    if (!counts) {
        *shiq = n == 0 ? EXPR_TOP : some;
        return op == OP_AT_MOST ? concept_not(store, some, shiq) : STATUS_OK;
    }
    TRY(MAKE_NUMBERED(store, op, n, &bound, role, restriction_filler(store, concept)));
    return replace(translator, bound, OBSTACLE_NON_SIMPLE_ROLE, op == OP_AT_LEAST ? some : EXPR_TOP,
                   shiq);
}

static Status translate_restriction(Translator *translator, Concept concept, Concept *shiq) {
    Store *store = translator->store;
    const Op op = expr_op(store, concept);
    const Role role = restriction_role(store, concept);
    Concept filler, bounds[2];
    TRY(translate_property(translator, role));
    if (op == OP_HAS_SELF && translator->reading == READING_FULL)
        return translate_self(translator, concept, shiq);
    if (translator_is_universal(translator, role))
        return translate_universal(translator, concept, shiq);
    if (op == OP_HAS_SELF) {
        TRY(MAKE(store, OP_SOME, &filler, role, EXPR_TOP));
        return replace(translator, concept, OBSTACLE_SELF, filler, shiq);
    }
    if (op == OP_HAS_VALUE) {
        translator_admits(translator, OBSTACLE_NOMINAL);
        TRY(translate_nominal(translator, expr_operand(store, concept, 1), &filler));
        return MAKE(store, OP_SOME, shiq, role, filler);
    }
    TRY(translate_class_expression(translator, restriction_filler(store, concept), &filler));
    if (op == OP_SOME || op == OP_ALL) {
        *shiq = concept;
        return filler == restriction_filler(store, concept) ? STATUS_OK
                                                            : MAKE(store, op, shiq, role, filler);
    }
    if (op != OP_EXACTLY)
        return translate_bound(translator, concept, op, filler, shiq);
    TRY(translate_bound(translator, concept, OP_AT_LEAST, filler, &bounds[0]));
    TRY(translate_bound(translator, concept, OP_AT_MOST, filler, &bounds[1]));
    return store_make(store, OP_AND, 0, bounds, 2, shiq);
}

// Only having some value or none can be said exactly.
static Status translate_data_restriction(Translator *translator, Concept concept, Concept *shiq) {
    const Store *store = translator->store;
    const Op op = expr_op(store, concept);
    const Concept valued = valued_class(expr_operand(store, concept, 0));
    const bool any_value = expr_operand(store, concept, 1) == EXPR_RDFS_LITERAL;
    const uint32_t n = expr_number(store, concept);
    const bool bounded_above = op == OP_DATA_AT_MOST || op == OP_DATA_EXACTLY;
    TRY(translate_property(translator, expr_operand(store, concept, 0)));
    if ((op == OP_DATA_AT_LEAST && n == 0) || (op == OP_DATA_ALL && any_value)) {
        *shiq = EXPR_TOP;
        return STATUS_OK;
    }
    if (translator->reading == READING_FULL)
        return translate_data_concept(translator, concept, shiq);
    if (any_value && (op == OP_DATA_SOME || (op == OP_DATA_AT_LEAST && n == 1))) {
        *shiq = valued;
        return STATUS_OK;
    }
    if (any_value && bounded_above && n == 0)
        return concept_not(translator->store, valued, shiq);
    const bool needs_value =
        op == OP_DATA_SOME || op == OP_DATA_HAS_VALUE || (op != OP_DATA_AT_MOST && n > 0);
    return replace(translator, concept, OBSTACLE_DATA, needs_value ? valued : EXPR_TOP, shiq);
}

static Status translate_compound(Translator *translator, Concept concept, Concept *shiq) {
    const Op op = expr_op(translator->store, concept);
    if (op == OP_AND || op == OP_OR || op == OP_ONE_OF)
        return translate_junction(translator, concept, shiq);
    if (op >= OP_DATA_SOME)
        return translate_data_restriction(translator, concept, shiq);
    if (op != OP_NOT)
        return translate_restriction(translator, concept, shiq);
    Concept operand = expr_operand(translator->store, concept, 0);
    TRY(translate_class_expression(translator, operand, &operand));
    return MAKE(translator->store, OP_NOT, shiq, operand);
}

Status translate_class_expression(Translator *translator, Concept concept, Concept *shiq) {
    assert(expr_sort(translator->store, concept) == SORT_CONCEPT);
    if (expr_op(translator->store, concept) == OP_SOME &&
        concept_is_atomic(translator->store, restriction_filler(translator->store, concept)))
        return translate_restriction(translator, concept, shiq); // quicker than looking it up
    *shiq = concept_is_atomic(translator->store, concept) ? concept
                                                          : map_get(&translator->known, concept);
    if (*shiq != ID_NONE)
        return STATUS_OK;
    TRY(task_tick(translator->task));
    const uint32_t unrepeated = translator->unrepeated;
    TRY(translate_compound(translator, concept, shiq));
    if (translator->unrepeated != unrepeated)
        return STATUS_OK;
    return map_put(translator->arena, &translator->known, concept, *shiq);
}
