#include "core/logic/translator.h"

// Longer lists of disjoint classes or different individuals become a tree, to stay linear.
enum { MOST_STATED_PAIRWISE = 64 };

Status translator_claim(Translator *translator, StatementKind kind, Expr a, Expr b, Expr c) {
    TRY(task_tick(translator->task));
    return VEC_PUSH(translator->arena, translator->claims,
                    (Statement){kind, a, b, c, translator->origin});
}

Status translator_support(Translator *translator, StatementKind kind, Expr a, Expr b) {
    translator->unrepeated++;
    return VEC_PUSH(translator->arena, translator->support,
                    (Statement){kind, a, b, EXPR_NONE, translator->origin});
}

Status translator_relate(Translator *translator, Role role, Individual from, Individual to) {
    if (translator_is_universal(translator, role))
        return translator_claim(translator, STATEMENT_INSTANCE, EXPR_TOP, from, EXPR_NONE);
    return translator_claim(translator, STATEMENT_RELATED, role, from, to);
}

// Eliminating transitivity loses facts about complex roles, so ¬R(a, b) is put as (∀R.¬{b})(a).
Status translator_unrelate(Translator *translator, Role role, Individual from, Individual to) {
    if (translator_is_universal(translator, role))
        return translator_claim(translator, STATEMENT_INSTANCE, EXPR_BOTTOM, from, EXPR_NONE);
    if (translator->reading == READING_FULL || role_is_simple(translator->roles, role))
        return translator_claim(translator, STATEMENT_UNRELATED, role, from, to);
    Concept concept;
    TRY(translate_nominal(translator, to, &concept));
    TRY(concept_not(translator->store, concept, &concept));
    TRY(MAKE(translator->store, OP_ALL, &concept, role, concept));
    return translator_claim(translator, STATEMENT_INSTANCE, concept, from, EXPR_NONE);
}

static Status include(Translator *translator, Expr sub, Expr super) {
    switch (expr_sort(translator->store, sub)) {
    case SORT_CONCEPT:
        return translator_claim(translator, STATEMENT_SUBCLASS, sub, super, EXPR_NONE);
    case SORT_ROLE:
        if (translator_is_universal(translator, sub) || translator_is_universal(translator, super))
            return translate_complex_inclusion(translator, (IdSpan){&sub, 1}, super);
        return translator_claim(translator, STATEMENT_SUBROLE, sub, super, EXPR_NONE);
    default:
        return translator_claim(translator, STATEMENT_SUBCLASS, valued_class(sub),
                                valued_class(super), sub);
    }
}

// Each member is made equivalent to one hub, a name if there is one, so definitions stay visible.
static Status equate(Translator *translator, IdSpan members) {
    uint32_t hub = 0;
    for (uint32_t i = members.count; i-- > 0;)
        if (op_is_leaf(expr_op(translator->store, members.at[i])))
            hub = i;
    for (uint32_t i = 0; i < members.count; i++) {
        if (i == hub)
            continue;
        TRY(include(translator, members.at[hub], members.at[i]));
        TRY(include(translator, members.at[i], members.at[hub]));
    }
    return STATUS_OK;
}

static Status separate_pair(Translator *translator, Expr left, Expr right) {
    if (expr_sort(translator->store, left) == SORT_INDIVIDUAL)
        return translator_claim(translator, STATEMENT_DIFFERENT, left, right, EXPR_NONE);
    TRY(MAKE(translator->store, OP_NOT, &right, right));
    return include(translator, left, right);
}

// Gives each half of the members a fresh class for its union, and makes the two disjoint.
// `whole` is EXPR_NONE at the root.
static Status separate_halves(Translator *translator, IdSpan members, Concept whole) {
    Store *store = translator->store;
    const bool individuals = expr_sort(store, members.at[0]) == SORT_INDIVIDUAL;
    if (members.count == 1)
        return individuals
                   ? translator_support(translator, STATEMENT_INSTANCE, whole, members.at[0])
                   : STATUS_OK;
    const uint32_t middle = members.count / 2;
    const IdSpan halves[2] = {{members.at, middle}, {members.at + middle, members.count - middle}};
    Concept names[2] = {halves[0].at[0], halves[1].at[0]};
    for (size_t i = 0; i < 2; i++) {
        if (individuals || halves[i].count > 1) {
            TRY(store_make(store, individuals ? OP_ONE_OF : OP_OR, 0, halves[i].at, halves[i].count,
                           &names[i]));
            TRY(store_fresh(store, OP_CLASS, "", names[i], &names[i]));
        }
        TRY(separate_halves(translator, halves[i], names[i]));
        if (whole != EXPR_NONE)
            TRY(include(translator, names[i], whole));
    }
    return separate_pair(translator, names[0], names[1]);
}

static Status separate(Translator *translator, IdSpan members) {
    if (members.count > MOST_STATED_PAIRWISE && !translator->for_goal)
        return separate_halves(translator, members, EXPR_NONE);
    for (uint32_t i = 0; i < members.count; i++)
        for (uint32_t j = i + 1; j < members.count; j++)
            TRY(separate_pair(translator, members.at[i], members.at[j]));
    return STATUS_OK;
}

static Status translate_disjoint_union(Translator *translator, IdSpan operands) {
    const IdSpan parts = {operands.at + 1, operands.count - 1};
    Concept sides[2] = {operands.at[0]};
    TRY(concept_join(translator->store, OP_OR, parts.at, parts.count, &sides[1]));
    TRY(equate(translator, (IdSpan){sides, 2}));
    return separate(translator, parts);
}

static Status make_transitive(Translator *translator, Role role) {
    if (translator_is_universal(translator, role))
        return STATUS_OK;
    return translator_claim(translator, STATEMENT_TRANSITIVE, role, EXPR_NONE, EXPR_NONE);
}

static Status translate_chain(Translator *translator, IdSpan chain, Role super) {
    VEC_EACH (const Role, role, &chain)
        TRY(translate_property(translator, *role));
    if (chain.count == 1)
        return include(translator, chain.at[0], super);
    if (chain.count == 2 && chain.at[0] == super && chain.at[1] == super)
        return make_transitive(translator, super);
    if (!translator_admits(translator, OBSTACLE_CHAIN))
        return STATUS_OK;
    return translate_complex_inclusion(translator, chain, super);
}

// sub ⊑ super, where one of them is a restriction on the role, made just now.
static Status restrict_role(Translator *translator, Role role, Concept sub, Concept super) {
    if (translator_is_universal(translator, role)) {
        TRY(translate_class_expression(translator, sub, &sub));
        TRY(translate_class_expression(translator, super, &super));
    }
    return include(translator, sub, super);
}

static Status make_functional(Translator *translator, Role role) {
    if (!translator_may_count(translator, role))
        return STATUS_OK;
    Concept at_most_one;
    TRY(MAKE_NUMBERED(translator->store, OP_AT_MOST, 1, &at_most_one, role, EXPR_TOP));
    return restrict_role(translator, role, EXPR_TOP, at_most_one);
}

static Status translate_role_axiom(Translator *translator, Op op, IdSpan operands) {
    Store *store = translator->store;
    const Expr *at = operands.at;
    Concept restriction;
    switch (op) {
    case OP_SUBROLE:
        if (expr_op(store, at[0]) == OP_CHAIN)
            return translate_chain(translator, expr_operands(store, at[0]), at[1]);
        return include(translator, at[0], at[1]);
    case OP_INVERSE_ROLES:
        return equate(translator, (IdSpan){(const Role[]){at[0], role_inverse(store, at[1])}, 2});
    case OP_SYMMETRIC:
        return include(translator, role_inverse(store, at[0]), at[0]);
    case OP_TRANSITIVE:
        return make_transitive(translator, at[0]);
    case OP_FUNCTIONAL:
        return make_functional(translator, at[0]);
    case OP_INVERSE_FUNCTIONAL:
        return make_functional(translator, role_inverse(store, at[0]));
    case OP_DOMAIN:
        TRY(MAKE(store, OP_SOME, &restriction, at[0], EXPR_TOP));
        return restrict_role(translator, at[0], restriction, at[1]);
    case OP_RANGE:
        TRY(MAKE(store, OP_ALL, &restriction, at[0], at[1]));
        return restrict_role(translator, at[0], EXPR_TOP, restriction);
    default:
        if (!translator_admits(translator, OBSTACLE_ROLE_PROPERTY))
            return STATUS_OK;
        return translate_role_property(translator, op, operands);
    }
}

static Status translate_assertion(Translator *translator, Op op, IdSpan operands) {
    const Expr *at = operands.at;
    switch (op) {
    case OP_SAME:
        for (uint32_t i = 1; i < operands.count; i++)
            TRY(translator_claim(translator, STATEMENT_SAME, at[0], at[i], EXPR_NONE));
        return STATUS_OK;
    case OP_DIFFERENT:
        return separate(translator, operands);
    case OP_CLASS_ASSERTION:
        return translator_claim(translator, STATEMENT_INSTANCE, at[0], at[1], EXPR_NONE);
    case OP_ROLE_ASSERTION:
        return translator_relate(translator, at[0], at[1], at[2]);
    case OP_DATA_ASSERTION:
        return translator_claim(translator, STATEMENT_INSTANCE, valued_class(at[0]), at[1], at[2]);
    case OP_NEGATIVE_ROLE_ASSERTION:
        if (translator->for_goal && translator->reading == READING_SHIQ)
            return translator_claim(translator, STATEMENT_UNRELATED, at[0], at[1], at[2]);
        return translator_unrelate(translator, at[0], at[1], at[2]);
    default:
        if (!translator_admits(translator, OBSTACLE_DATA))
            return STATUS_OK;
        return translate_data_axiom(translator, op, operands);
    }
}

// `operands` are translated already.
static Status translate_shape(Translator *translator, Op op, IdSpan operands) {
    if (translator->reading == READING_FULL && !translator->for_goal &&
        (op == OP_SUB_DATA_PROPERTY || op == OP_EQUIVALENT_DATA_PROPERTIES))
        TRY(translate_data_axiom(translator, op, operands));
    switch (op) {
    case OP_SUBCLASS:
    case OP_SUB_DATA_PROPERTY:
        return include(translator, operands.at[0], operands.at[1]);
    case OP_EQUIVALENT_CLASSES:
    case OP_EQUIVALENT_ROLES:
    case OP_EQUIVALENT_DATA_PROPERTIES:
        return equate(translator, operands);
    case OP_DISJOINT_CLASSES:
        return separate(translator, operands);
    case OP_DISJOINT_UNION:
        return translate_disjoint_union(translator, operands);
    case OP_DATA_DOMAIN: {
        // Being in the valued class gives nothing a value, so a denial needs the restriction.
        Concept valued = valued_class(operands.at[0]);
        if (translator->for_goal && translator->reading == READING_FULL)
            TRY(MAKE(translator->store, OP_DATA_SOME, &valued, operands.at[0], EXPR_RDFS_LITERAL));
        return include(translator, valued, operands.at[1]);
    }
    case OP_DATA_RANGE:
        return operands.at[1] == EXPR_RDFS_LITERAL ? STATUS_OK
                                                   : translate_assertion(translator, op, operands);
    default:
        if (op >= OP_SUBROLE && op <= OP_TRANSITIVE)
            return translate_role_axiom(translator, op, operands);
        return translate_assertion(translator, op, operands);
    }
}

// Those of a SORT_AXIOM that leave nothing to translate.
static bool is_settled(Translator *translator, Op op, IdSpan operands) {
    const Obstacle obstacle = op == OP_HAS_KEY          ? OBSTACLE_KEY
                              : op == OP_MISSING_IMPORT ? OBSTACLE_MISSING_IMPORT
                              : op == OP_BROKEN_TRIPLE  ? OBSTACLE_BROKEN_TRIPLE
                                                        : OBSTACLE_NONE;
    if (obstacle != OBSTACLE_NONE) {
        translator_meets(translator, obstacle);
        return true;
    }
    return (op == OP_SUBROLE && operands.at[1] == EXPR_TOP_ROLE) ||
           (op == OP_SUB_DATA_PROPERTY && operands.at[1] == EXPR_TOP_DATA_PROPERTY);
}

static Status translate_value(Translator *translator, Expr literal, Expr *representative) {
    if (translator->reading == READING_FULL ||
        leaf_tag(translator->store, literal) == EXPR_XSD_STRING)
        return STATUS_OK;
    if (!literal_is_well_typed(translator->store, literal))
        translator_meets(translator, OBSTACLE_ILL_TYPED);
    return literal_representative(translator->for_goal ? NULL : translator->arena,
                                  translator->store, &translator->values, literal, representative);
}

Status translate_operands(Translator *translator, IdSpan operands, Expr *translated) {
    for (uint32_t i = 0; i < operands.count; i++) {
        TRY(task_tick(translator->task));
        const Sort sort = expr_sort(translator->store, translated[i] = operands.at[i]);
        if (sort == SORT_CONCEPT)
            TRY(translate_class_expression(translator, operands.at[i], &translated[i]));
        else if (sort == SORT_ROLE || sort == SORT_DATA_PROPERTY)
            TRY(translate_property(translator, operands.at[i]));
        else if (sort == SORT_LITERAL)
            TRY(translate_value(translator, operands.at[i], &translated[i]));
    }
    return STATUS_OK;
}

Status translate_axiom(Translator *translator, Expr axiom) {
    const Op op = expr_op(translator->store, axiom);
    const IdSpan operands = expr_operands(translator->store, axiom);
    if (op == OP_RULE)
        return translate_rule(translator, axiom);
    if (op == OP_HAS_KEY && translator->reading == READING_FULL)
        return translate_key(translator, axiom);
    if (op_table[op].sort != SORT_AXIOM || is_settled(translator, op, operands))
        return STATUS_OK;
    Expr few[4], *translated = few;
    if (operands.count > COUNT_OF(few))
        TRY(NEW(translator->arena, translated, operands.count));
    TRY(translate_operands(translator, operands, translated));
    TRY(translate_shape(translator, op, (IdSpan){translated, operands.count}));
    if (translated != few)
        arena_release(translator->arena, translated, operands.count * sizeof *translated);
    return STATUS_OK;
}
