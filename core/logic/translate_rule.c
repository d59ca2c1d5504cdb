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
    TRY(translate_atoms(translator, body, &body));
    TRY(translate_atoms(translator, head, &head));
    TRY(MAKE(store, OP_RULE, &rule, body, head));
    return translator_claim(translator, STATEMENT_RULE, rule, EXPR_NONE, EXPR_NONE);
}
