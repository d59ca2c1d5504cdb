// The statements for what lies beyond SHIQ.
#include "core/logic/translator.h"

static Status include(Translator *translator, Concept sub, Concept super) {
    return translator_claim(translator, STATEMENT_SUBCLASS, sub, super, EXPR_NONE);
}

// With ⊤ ⊑ ∃u.{o} for a fresh u and o, the top role is u ∘ u⁻. `centre` is {o}.
static Status spy_point(Translator *translator, Role *role, Concept *centre) {
    Store *store = translator->store;
    Individual individual;
    Concept linked;
    TRY(store_fresh(store, OP_ROLE, "toCentre", EXPR_NONE, role));
    TRY(store_fresh(store, OP_INDIVIDUAL, "centre", EXPR_NONE, &individual));
    TRY(translate_nominal(translator, individual, centre));
    TRY(MAKE(store, OP_SOME, &linked, *role, *centre));
    return translator_support(translator, STATEMENT_SUBCLASS, EXPR_TOP, linked);
}

// Q U.C is ∃u.({o} ⊓ Q u⁻.C), for any quantifier Q.
Status translate_universal(Translator *translator, Concept restriction, Concept *translated) {
    Store *store = translator->store;
    Role role;
    Concept centre, seen;
    TRY(spy_point(translator, &role, &centre));
    TRY(MAKE_NUMBERED(store, expr_op(store, restriction), expr_number(store, restriction), &seen,
                      role_inverse(store, role), restriction_filler(store, restriction)));
    TRY(translate_class_expression(translator, seen, &seen));
    TRY(MAKE(store, OP_AND, &seen, centre, seen));
    return MAKE(store, OP_SOME, translated, role, seen);
}

// The statement is kept: it is then applied to the edges that need no chain, which is sound.
static void require_simple(Translator *translator, Role role) {
    if (role_is_simple(translator->roles, role) || translator->obstacle != OBSTACLE_NONE)
        return;
    translator_meets(translator, OBSTACLE_NON_SIMPLE_USE);
    translator->counted_complex_role = role;
}

Status translate_self(Translator *translator, Concept self, Concept *translated) {
    const Role role = restriction_role(translator->store, self);
    translator_admits(translator, OBSTACLE_SELF);
    require_simple(translator, role);
    *translated = translator_is_universal(translator, role) ? EXPR_TOP : self;
    return STATUS_OK;
}

Status translate_data_concept(Translator *translator, Concept concept, Concept *translated) {
    Store *store = translator->store;
    const Expr *at = expr_operands(store, concept).at;
    const uint32_t n = expr_number(store, concept);
    Concept least, most;
    translator->restricts_data = translator_admits(translator, OBSTACLE_DATA);
    *translated = concept;
    if (expr_op(store, concept) != OP_DATA_EXACTLY)
        return STATUS_OK;
    TRY(MAKE_NUMBERED(store, OP_DATA_AT_LEAST, n, &least, at[0], at[1]));
    TRY(MAKE_NUMBERED(store, OP_DATA_AT_MOST, n, &most, at[0], at[1]));
    return MAKE(store, OP_AND, translated, least, most);
}

Status translate_complex_inclusion(Translator *translator, IdSpan chain, Role super) {
    Store *store = translator->store;
    Exprs members = {0};
    Expr made;
    if (translator_is_universal(translator, super))
        return STATUS_OK;
    VEC_EACH (const Role, member, &chain) {
        Role role = *member;
        Concept centre;
        if (translator_is_universal(translator, role)) {
            TRY(spy_point(translator, &role, &centre));
            TRY(VEC_PUSH(translator->arena, &members, role));
            role = role_inverse(store, role);
        }
        TRY(VEC_PUSH(translator->arena, &members, role));
    }
    if (members.count == 0) {
        translator_meets(translator, OBSTACLE_IRREGULAR_CHAIN);
        return STATUS_OK;
    }
    TRY(store_make(store, OP_CHAIN, 0, members.at, members.count, &made));
    return translator_claim(translator, STATEMENT_CHAIN, made, super, EXPR_NONE);
}

// ∃R.⊤ ⊑ ∀(R ⊓ S).⊥. A role that is disjoint with the top role is empty.
static Status separate_roles(Translator *translator, Role first, Role second) {
    Store *store = translator->store;
    const bool swap = translator_is_universal(translator, first);
    Concept has, never = EXPR_BOTTOM;
    Role both;
    TRY(MAKE(store, OP_SOME, &has, swap ? second : first, EXPR_TOP));
    TRY(translate_class_expression(translator, has, &has));
    if (!swap && !translator_is_universal(translator, second)) {
        require_simple(translator, first);
        require_simple(translator, second);
        TRY(MAKE(store, OP_ROLE_AND, &both, first, second));
        TRY(MAKE(store, OP_ALL, &never, both, EXPR_BOTTOM));
    }
    return include(translator, has, never);
}

Status translate_role_property(Translator *translator, Op op, IdSpan roles) {
    Concept self;
    if (op == OP_ASYMMETRIC)
        return separate_roles(translator, roles.at[0], role_inverse(translator->store, *roles.at));
    if (op == OP_DISJOINT_ROLES) {
        for (uint32_t i = 0; i < roles.count; i++)
            for (uint32_t j = i + 1; j < roles.count; j++)
                TRY(separate_roles(translator, roles.at[i], roles.at[j]));
        return STATUS_OK;
    }
    TRY(MAKE(translator->store, OP_HAS_SELF, &self, roles.at[0]));
    if (op == OP_REFLEXIVE)
        return translator_is_universal(translator, roles.at[0])
                   ? STATUS_OK
                   : include(translator, EXPR_TOP, self);
    TRY(translate_self(translator, self, &self));
    return include(translator, self, EXPR_BOTTOM);
}

// Two ranges are equal if, for a fresh f, nothing has an f-value in just one of them.
static Status claim_equal_ranges(Translator *translator, const Expr *ranges) {
    Store *store = translator->store;
    Expr property, difference;
    TRY(store_fresh(store, OP_DATA_PROPERTY, "value", EXPR_NONE, &property));
    for (uint32_t i = 0; i < 2; i++) {
        TRY(MAKE(store, OP_DATA_NOT, &difference, ranges[!i]));
        TRY(MAKE(store, OP_DATA_AND, &difference, ranges[i], difference));
        TRY(MAKE(store, OP_DATA_SOME, &difference, property, difference));
        TRY(include(translator, difference, EXPR_BOTTOM));
    }
    return STATUS_OK;
}

// A goal needs claims that it can deny, so there an axiom becomes inclusions if it can.
Status translate_data_axiom(Translator *translator, Op op, IdSpan operands) {
    Store *store = translator->store;
    const Expr *at = operands.at;
    Expr made;
    translator->restricts_data |= op != OP_DATA_RANGE && op > OP_EQUIVALENT_DATA_PROPERTIES;
    if (op == OP_NEGATIVE_DATA_ASSERTION) {
        TRY(MAKE(store, OP_DATA_HAS_VALUE, &made, at[0], at[2]));
        TRY(MAKE(store, OP_NOT, &made, made));
        return translator_claim(translator, STATEMENT_INSTANCE, made, at[1], EXPR_NONE);
    }
    if (!translator->for_goal) {
        TRY(store_make(store, op, 0, at, operands.count, &made));
        return translator_claim(translator, STATEMENT_DATA, made, EXPR_NONE, EXPR_NONE);
    }
    if (op == OP_DATATYPE_DEFINITION)
        return claim_equal_ranges(translator, at);
    if (op == OP_DISJOINT_DATA_PROPERTIES) {
        for (uint32_t i = 0; i < operands.count; i++)
            for (uint32_t j = i + 1; j < operands.count; j++) {
                TRY(MAKE(store, op, &made, at[i], at[j]));
                TRY(translator_claim(translator, STATEMENT_DATA, made, EXPR_NONE, EXPR_NONE));
            }
        return STATUS_OK;
    }
    TRY(op == OP_DATA_RANGE
            ? MAKE(store, OP_DATA_ALL, &made, at[0], at[1])
            : MAKE_NUMBERED(store, OP_DATA_AT_MOST, 1, &made, at[0], EXPR_RDFS_LITERAL));
    return include(translator, EXPR_TOP, made);
}

static Status add_shared_value(Translator *translator, Expr property, const Expr *subjects,
                               Exprs *atoms) {
    Store *store = translator->store;
    const Op op = expr_sort(store, property) == SORT_ROLE ? OP_ROLE_ATOM : OP_DATA_ATOM;
    Buffer name = buffer_new(translator->arena);
    Expr value, atom;
    buffer_printf(&name, "z%u", atoms->count / 2);
    TRY(name.status);
    TRY(store_name(store, OP_VARIABLE, name.bytes, name.length, &value));
    for (uint32_t i = 0; i < 2; i++) {
        TRY(MAKE(store, op, &atom, property, subjects[i], value));
        TRY(VEC_PUSH(translator->arena, atoms, atom));
    }
    return STATUS_OK;
}

// A key is the rule   x ≈ y ← C(x), C(y), P₁(x, z₁), P₁(y, z₁), …
Status translate_key(Translator *translator, Expr key) {
    Store *store = translator->store;
    Exprs atoms = {0};
    Expr subjects[2], body, head;
    for (uint32_t i = 0; i < 2; i++) {
        TRY(store_name(store, OP_VARIABLE, i ? "y" : "x", 1, &subjects[i]));
        TRY(MAKE(store, OP_CLASS_ATOM, &body, expr_operand(store, key, 0), subjects[i]));
        TRY(VEC_PUSH(translator->arena, &atoms, body));
    }
    for (uint32_t list = 1; list <= 2; list++) {
        const IdSpan properties = expr_operands(store, expr_operand(store, key, list));
        VEC_EACH (const Expr, property, &properties)
            TRY(add_shared_value(translator, *property, subjects, &atoms));
    }
    TRY(store_make(store, OP_BODY, 0, atoms.at, atoms.count, &body));
    TRY(MAKE(store, OP_SAME_ATOM, &head, subjects[0], subjects[1]));
    TRY(MAKE(store, OP_HEAD, &head, head));
    TRY(MAKE(store, OP_RULE, &key, body, head));
    const bool restricted = translator->restricts_data;
    TRY(translate_rule(translator, key));
    translator->restricts_data = restricted;
    return STATUS_OK;
}
