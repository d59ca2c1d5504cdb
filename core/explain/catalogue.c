// Which rule of the catalogue a deduction comes to.
#include "core/explain/reasoning.h"

const char *step_rule_name(StepRule rule) {
    static const char *const names[] = {
#define X(constant, name, meaning, premises, conclusion) name,
        STEP_RULES(X)
#undef X
    };
    assert(rule < STEP_RULE_COUNT);
    return names[rule];
}

static StepRule rule_of_premise(const Store *store, Expr axiom) {
    // clang-format off
    switch (expr_op(store, axiom)) {
    case OP_SUBROLE:
        return expr_op(store, expr_operand(store, axiom, 0)) == OP_CHAIN ? BY_COMPOSITION : BY_SUBROLES;
    case OP_EQUIVALENT_ROLES: case OP_INVERSE_ROLES: case OP_SYMMETRIC: case OP_SUB_DATA_PROPERTY:
    case OP_EQUIVALENT_DATA_PROPERTIES: return BY_SUBROLES;
    case OP_DOMAIN: case OP_DATA_DOMAIN: return BY_DOMAIN;
    case OP_RANGE: case OP_DATA_RANGE: return BY_RANGE;
    case OP_TRANSITIVE: return BY_COMPOSITION;
    case OP_DISJOINT_CLASSES: case OP_DISJOINT_ROLES: case OP_DISJOINT_DATA_PROPERTIES:
    case OP_ASYMMETRIC: return BY_DISJOINTNESS;
    case OP_IRREFLEXIVE: return BY_CONTRADICTION;
    case OP_SAME: return BY_EQUALITY;
    case OP_FUNCTIONAL: case OP_INVERSE_FUNCTIONAL: case OP_DATA_FUNCTIONAL: return BY_MERGING;
    case OP_RULE: return BY_RULE;
    case OP_HAS_KEY: return BY_KEY;
    default: return BY_TAUTOLOGY;
    }
    // clang-format on
}

static bool is_about_all(const Store *store, const Refutation *lines, const DeductionLine *line) {
    Cardinality bound;
    VEC_EACH (const uint32_t, cited, &line->cited)
        if (assertion_cardinality(store, lines->at[*cited].says, &bound) && bound.at_most &&
            bound.subject != line->says.a)
            return true;
    const Op op = expr_op(store, line->says.predicate);
    return op == OP_ALL || op == OP_DATA_ALL;
}

// BY_TAUTOLOGY if the line is nothing to speak of.
static StepRule rule_of_line(const Store *store, const Entailment *entailment,
                             const Refutation *lines, const DeductionLine *line) {
    switch ((ProofMove)line->label) {
    case MOVE_PREMISE:
        if (line->premise >= entailment->premises.count)
            return BY_EXISTENCE;
        const Expr axiom = entailment->premises.at[line->premise];
        if (expr_op(store, axiom) == OP_DISJOINT_UNION && line->part.to == line->part.from)
            return BY_ELIMINATION;
        return expr_op(store, axiom) == OP_DISJOINT_UNION && line->part.from > 0
                   ? BY_DISJOINTNESS
                   : rule_of_premise(store, axiom);
    case MOVE_WHOLE:
        return line->cited.count > 1 ? BY_CONJUNCTION : BY_TAUTOLOGY;
    case MOVE_REMAINING:
        return line->cited.count > 1 ? BY_ELIMINATION : BY_TAUTOLOGY;
    case MOVE_RESTRICTION:
        return is_about_all(store, lines, line) ? BY_UNIVERSALITY : BY_EXISTENCE;
    case MOVE_WITNESS:
        return line->constants.count > 1                        ? BY_COUNTING
               : lines->at[line->cited.at[0]].label == MOVE_AIM ? BY_UNIVERSALITY
                                                                : BY_EXISTENCE;
    case MOVE_NUMBER:
        return line->says.kind == ASSERT_SAME ? BY_MERGING : BY_COUNTING;
    case MOVE_DATATYPE:
        return BY_VALUES;
    case MOVE_SUBSTITUTION:
        return BY_EQUALITY;
    case MOVE_COUNT:
        return BY_COUNTING;
    case MOVE_SUPPOSE:
        return BY_CASES;
    case MOVE_OPPOSITES:
        return BY_CONTRADICTION;
    default:
        return BY_TAUTOLOGY;
    }
}

static bool has_builtin(const Store *store, Expr axiom) {
    const IdSpan body = expr_op(store, axiom) == OP_RULE
                            ? expr_operands(store, expr_operand(store, axiom, 0))
                            : (IdSpan){0};
    VEC_EACH (const Expr, atom, &body)
        if (expr_op(store, *atom) == OP_BUILTIN_ATOM)
            return true;
    return false;
}

static uint32_t flag(StepRule rule) {
    return 1U << rule;
}

StepRule step_rule_of(const Store *store, const Entailment *entailment, const Deduction *deduction,
                      bool *plain) {
    const uint32_t premises = entailment->premises.count;
    StepRule rule = premises > 1 ? BY_CHAINING : premises ? BY_WEAKENING : BY_TAUTOLOGY;
    uint32_t used = 0, applications = 0, witnesses = 0;
    *plain = entailment_is_stated(entailment);
    if (*plain)
        return BY_WEAKENING;
    VEC_EACH (const Refutation, lines, deduction)
        VEC_EACH (const DeductionLine, line, lines) {
            const StepRule own = rule_of_line(store, entailment, lines, line);
            rule = MAX_OF(rule, own);
            used |= flag(own);
            applications += line->rule == LINE_PREMISE && line->premise < premises;
            witnesses += line->rule == LINE_WITNESS;
        }
    VEC_EACH (const Expr, premise, &entailment->premises)
        used |= has_builtin(store, *premise) ? flag(BY_VALUES) : 0;
    const uint32_t routine = flag(BY_TAUTOLOGY) | flag(BY_EXISTENCE) |
                             (premises < MOST_PLAIN_PREMISES ? flag(BY_CONJUNCTION) : 0);
    const bool one_rule =
        (used & ~routine & ~flag(rule)) == 0 && applications <= MAX_OF(premises, deduction->count);
    const bool few_elements =
        rule == BY_COMPOSITION ? witnesses <= 2 : witnesses <= (premises < MOST_PLAIN_PREMISES);
    const bool subtle = rule == BY_VALUES || rule == BY_MERGING || rule >= BY_KEY;
    *plain = premises <= MOST_PLAIN_PREMISES && one_rule && few_elements && !subtle;
    return rule;
}
