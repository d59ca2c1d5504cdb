#include "core/logic/translator.h"

static bool has_built_in(const Store *store, Expr part) {
    const IdSpan atoms = expr_operands(store, part);
    VEC_EACH (const Expr, atom, &atoms)
        if (expr_op(store, *atom) == OP_BUILTIN_ATOM || expr_op(store, *atom) == OP_RANGE_ATOM)
            return true;
    return false;
}

static bool mentions(const Store *store, Expr part, Expr variable) {
    const IdSpan atoms = expr_operands(store, part);
    VEC_EACH (const Expr, atom, &atoms) {
        const IdSpan terms = expr_operands(store, *atom);
        if (ids_contain(terms.at, terms.count, variable))
            return true;
    }
    return false;
}

static bool is_safe(const Store *store, Expr body, Expr head) {
    const IdSpan atoms = expr_operands(store, head);
    VEC_EACH (const Expr, atom, &atoms) {
        const IdSpan terms = expr_operands(store, *atom);
        VEC_EACH (const Expr, term, &terms)
            if (expr_op(store, *term) == OP_VARIABLE && !mentions(store, body, *term))
                return false;
    }
    return true;
}

static bool is_used_as_individual(const Store *store, Expr part, Expr variable) {
    const IdSpan atoms = expr_operands(store, part);
    VEC_EACH (const Expr, atom, &atoms) {
        const IdSpan terms = expr_operands(store, *atom);
        if (ids_contain(terms.at, terms.count - (expr_op(store, *atom) == OP_DATA_ATOM), variable))
            return true;
    }
    return false;
}

bool atoms_mix_sorts(const Store *store, Expr values, Expr individuals) {
    const IdSpan atoms = expr_operands(store, values);
    VEC_EACH (const Expr, atom, &atoms)
        if (expr_op(store, *atom) == OP_DATA_ATOM &&
            is_used_as_individual(store, individuals, expr_operand(store, *atom, 2)))
            return true;
    return false;
}

static Status translate_atoms(Translator *translator, Expr part, Expr *translated) {
    Store *store = translator->store;
    const IdSpan atoms = expr_operands(store, part);
    Expr *parts;
    TRY(NEW(translator->arena, parts, atoms.count));
    for (uint32_t i = 0; i < atoms.count; i++) {
        const IdSpan operands = expr_operands(store, atoms.at[i]);
        Expr terms[3];
        parts[i] = atoms.at[i];
        if (expr_op(store, atoms.at[i]) == OP_BUILTIN_ATOM)
            continue;
        assert(operands.count <= COUNT_OF(terms));
        TRY(translate_operands(translator, operands, terms));
        TRY(store_make(store, expr_op(store, atoms.at[i]), 0, terms, operands.count, &parts[i]));
    }
    return store_make(store, expr_op(store, part), 0, parts, atoms.count, translated);
}

// Whether the atom is p(x, v), and the rule uses v otherwise only in ranges of its body.
static bool only_tests_value(const Store *store, Expr body, Expr head, Expr atom) {
    if (expr_op(store, atom) != OP_DATA_ATOM)
        return false;
    const Expr value = expr_operand(store, atom, 2);
    const IdSpan atoms = expr_operands(store, body);
    VEC_EACH (const Expr, other, &atoms) {
        const IdSpan terms = expr_operands(store, *other);
        if (expr_op(store, *other) != OP_RANGE_ATOM &&
            ids_contain(terms.at, terms.count - (*other == atom), value))
            return false;
    }
    return expr_op(store, value) == OP_VARIABLE && !mentions(store, head, value);
}

static bool is_range_of(const Store *store, Expr atom, Expr value) {
    return expr_op(store, atom) == OP_RANGE_ATOM && expr_operand(store, atom, 1) == value;
}

//     p(x, v), R₁(v), …, Rₙ(v)
//     ────────────────────────   so that v may also be a value that no axiom mentions
//      (∃p.(R₁ ⊓ … ⊓ Rₙ))(x)
static Status roll_up_value(Translator *translator, Expr atom, Expr *body) {
    Store *store = translator->store;
    const IdSpan atoms = expr_operands(store, *body), terms = expr_operands(store, atom);
    Exprs ranges = {0}, rest = {0};
    Expr rolled;
    VEC_EACH (const Expr, other, &atoms) {
        TRY(task_tick(translator->task));
        if (is_range_of(store, *other, terms.at[2]))
            TRY(VEC_PUSH(translator->arena, &ranges, expr_operand(store, *other, 0)));
        else if (*other != atom)
            TRY(VEC_PUSH(translator->arena, &rest, *other));
    }
    rolled = ranges.count ? ranges.at[0] : EXPR_RDFS_LITERAL;
    if (ranges.count > 1)
        TRY(store_make(store, OP_DATA_AND, 0, ranges.at, ranges.count, &rolled));
    TRY(MAKE(store, OP_DATA_SOME, &rolled, terms.at[0], rolled));
    TRY(MAKE(store, OP_CLASS_ATOM, &rolled, rolled, terms.at[1]));
    TRY(VEC_PUSH(translator->arena, &rest, rolled));
    return store_make(store, OP_BODY, 0, rest.at, rest.count, body);
}

static Status translate_weak_rule(Translator *translator, Expr rule) {
    Exprs axioms = {0};
    bool exact = false;
    if (translator->rewrite)
        TRY(translator->rewrite(translator->context, translator->roles, translator->task, rule,
                                translator->arena, &axioms, &exact));
    if (!exact)
        translator_meets(translator, OBSTACLE_EXISTENTIAL_RULE);
    VEC_EACH (const Expr, axiom, &axioms)
        TRY(translate_axiom(translator, *axiom));
    return STATUS_OK;
}

Status translate_rule(Translator *translator, Expr rule) {
    Store *store = translator->store;
    Expr body = expr_operand(store, rule, 0), head = expr_operand(store, rule, 1);
    const IdSpan atoms = expr_operands(store, body);
    translator->exceeds_shiq = translator->restricts_data = true;
    if (atoms.count && expr_op(store, atoms.at[0]) == OP_EXISTS_ATOM)
        return translate_weak_rule(translator, rule);
    if ((has_built_in(store, body) || has_built_in(store, head)) &&
        !translator_admits(translator, OBSTACLE_BUILT_IN))
        return STATUS_OK;
    if (!is_safe(store, body, head) && !translator_admits(translator, OBSTACLE_UNSAFE_RULE))
        return STATUS_OK;
    if ((atoms_mix_sorts(store, body, body) || atoms_mix_sorts(store, body, head) ||
         atoms_mix_sorts(store, head, body)) &&
        translator->reading == READING_SHIQ) {
        translator_meets(translator, OBSTACLE_MIXED_VARIABLE);
        return STATUS_OK;
    }
    VEC_EACH (const Expr, atom, &atoms)
        if (translator->reading == READING_FULL && only_tests_value(store, body, head, *atom))
            TRY(roll_up_value(translator, *atom, &body));
    TRY(translate_atoms(translator, body, &body));
    TRY(translate_atoms(translator, head, &head));
    TRY(MAKE(store, OP_RULE, &rule, body, head));
    return translator_claim(translator, STATEMENT_RULE, rule, EXPR_NONE, EXPR_NONE);
}
