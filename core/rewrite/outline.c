#include "core/rewrite/outline.h"

typedef struct Survey {
    Outline *outline;
    const Store *store;
    BitSet seen[2]; // by polarity
    BitSet generating;
    Exprs counted;
} Survey;

static Status note_generating(Survey *survey, Role role) {
    Outline *outline = survey->outline;
    if (bitset_has(&survey->generating, role))
        return STATUS_OK;
    TRY(bitset_add(outline->arena, &survey->generating, role));
    return VEC_PUSH(outline->arena, &outline->generating, role);
}

static Status survey_concept(Survey *survey, Concept concept, bool positive);

// Every restriction is ≥n R.C or its negation.
static Status survey_at_least(Survey *survey, Concept concept, uint32_t number, bool positive,
                              bool filler_positive) {
    const Role role = restriction_role(survey->store, concept);
    if (positive && number >= 1)
        TRY(note_generating(survey, role));
    if (!positive && number >= 2)
        TRY(VEC_PUSH(survey->outline->arena, &survey->counted, role));
    return survey_concept(survey, restriction_filler(survey->store, concept), filler_positive);
}

static Status survey_concept(Survey *survey, Concept concept, bool positive) {
    const Op op = expr_op(survey->store, concept);
    if (op_is_leaf(op) || bitset_has(&survey->seen[positive], concept))
        return STATUS_OK;
    TRY(task_tick(survey->outline->task));
    TRY(bitset_add(survey->outline->arena, &survey->seen[positive], concept));
    const uint32_t number = expr_number(survey->store, concept);
    const IdSpan operands = expr_operands(survey->store, concept);
    switch (op) {
    case OP_SOME:
        return survey_at_least(survey, concept, 1, positive, positive);
    case OP_ALL:
        return survey_at_least(survey, concept, 1, !positive, positive);
    case OP_AT_LEAST:
        return survey_at_least(survey, concept, number, positive, positive);
    case OP_AT_MOST:
        return survey_at_least(survey, concept, number + 1, !positive, !positive);
    default:
        VEC_EACH (const Concept, operand, &operands)
            TRY(survey_concept(survey, *operand, positive != (op == OP_NOT)));
        return STATUS_OK;
    }
}

static Status survey_rule_part(Survey *survey, Expr part, bool is_head) {
    Outline *outline = survey->outline;
    const IdSpan atoms = expr_operands(survey->store, part);
    VEC_EACH (const Expr, atom, &atoms) {
        const Op op = expr_op(survey->store, *atom);
        const Expr predicate = expr_operand(survey->store, *atom, 0);
        if (op == OP_CLASS_ATOM)
            TRY(survey_concept(survey, predicate, is_head));
        if (op == OP_ROLE_ATOM && is_head) {
            TRY(VEC_PUSH(outline->arena, &outline->derived, predicate));
            TRY(VEC_PUSH(outline->arena, &outline->derived,
                         role_inverse(survey->store, predicate)));
        }
        outline->any_equality |= op == (is_head ? OP_SAME_ATOM : OP_DIFFERENT_ATOM);
        outline->derives_values |= op == OP_DATA_ATOM && is_head;
    }
    return STATUS_OK;
}

static Status survey_theory(Survey *survey, const Theory *theory, bool with_rules) {
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(survey->outline->task));
        if (statement->kind == STATEMENT_SUBCLASS) {
            TRY(survey_concept(survey, statement->a, false));
            TRY(survey_concept(survey, statement->b, true));
        } else if (statement->kind == STATEMENT_INSTANCE) {
            TRY(survey_concept(survey, statement->a, true));
        } else if (statement->kind == STATEMENT_RULE && with_rules) {
            TRY(survey_rule_part(survey, expr_operand(survey->store, statement->a, 0), false));
            TRY(survey_rule_part(survey, expr_operand(survey->store, statement->a, 1), true));
        }
    }
    return STATUS_OK;
}

static Status survey_query(Survey *survey, const Disjuncts *denied) {
    VEC_EACH (const QueryAtoms, atoms, denied)
        VEC_EACH (const QueryAtom, atom, atoms) {
            if (atom->op == OP_CLASS_ATOM)
                TRY(survey_concept(survey, atom->predicate, false));
            // Where a ≉ b fails, another disjunct may hold thanks to a ≈ b.
            survey->outline->any_equality |= atom->op == OP_DIFFERENT_ATOM && denied->count > 1;
        }
    return STATUS_OK;
}

static Status group_roles(Outline *outline, const Store *store, const Exprs *counted) {
    const uint32_t count = role_count(store);
    TRY(role_families(outline->arena, outline->roles, outline->task, ids_span(counted),
                      &outline->group_of));
    Links members = {0};
    for (uint32_t i = 0; i < count; i++)
        TRY(VEC_PUSH(outline->arena, &members, (Link){outline->group_of[i], role_at(store, i)}));
    return graph_build(outline->arena, count, &members, &outline->groups);
}

Status outline_build(Outline *outline, const Theory *theory, const Theory *support, bool with_rules,
                     const Disjuncts *denied) {
    Survey survey = {.outline = outline, .store = theory->store};
    TRY(survey_theory(&survey, theory, with_rules));
    TRY(survey_theory(&survey, support, with_rules));
    TRY(survey_query(&survey, denied));
    ids_sort_unique(&survey.counted);
    ids_sort_unique(&outline->derived);
    TRY(group_roles(outline, theory->store, &survey.counted));
    VEC_EACH (const Role, role, &survey.counted)
        TRY(bitset_add(outline->arena, &outline->counted, outline_group(outline, *role)));
    VEC_EACH (const Role, role, &outline->derived)
        outline->any_equality |= bitset_has(&outline->counted, outline_group(outline, *role));
    return STATUS_OK;
}

bool outline_may_carry(const Outline *outline, Role made, Role role) {
    const IdSpan group = graph_successors(&outline->groups, outline_group(outline, made));
    VEC_EACH (const Role, member, &group)
        if (role_is_subrole(outline->roles, *member, role))
            return true;
    return false;
}

bool outline_may_generate(const Outline *outline, Role role, Role other) {
    VEC_EACH (const Role, made, &outline->generating)
        if (outline_may_carry(outline, *made, role) && outline_may_carry(outline, *made, other))
            return true;
    return outline->open;
}
