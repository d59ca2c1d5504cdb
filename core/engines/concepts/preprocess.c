// Section 3.1. Transitivity elimination and the structural transformation are those of clausify.
#include "core/engines/concepts/internal.h"

static Status has_inverse(ConceptsRun *run, Task *task, Expr expr, BitSet *clean, bool *found) {
    *found = *found || expr_op(run->store, expr) == OP_INVERSE;
    if (*found || bitset_has(clean, expr))
        return STATUS_OK;
    TRY(task_tick(task));
    const IdSpan operands = expr_operands(run->store, expr);
    VEC_EACH (const Expr, operand, &operands)
        TRY(has_inverse(run, task, *operand, clean, found));
    return bitset_add(&run->scratch, clean, expr);
}

static Status refuse_inverses(ConceptsRun *run, Task *task, const Theory *theory,
                              AxiomId *culprit) {
    BitSet clean = {0};
    VEC_EACH (const Statement, statement, theory) {
        if (statement->kind == STATEMENT_RULE)
            continue;
        bool found = false;
        TRY(has_inverse(run, task, statement->a, &clean, &found));
        TRY(has_inverse(run, task, statement->b, &clean, &found));
        if (!found)
            continue;
        *culprit = statement->origin;
        return task_fail(task, STATUS_UNSUPPORTED,
                         "the concepts engine decides SHQ, and %s an inverse role",
                         *culprit == AXIOM_NONE ? "the question has" : "this axiom has");
    }
    return STATUS_OK;
}

static Status refuse_role_assertions(Task *task, const Theory *theory, AxiomId *culprit) {
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_RELATED) {
            *culprit = statement->origin;
            return task_fail(task, STATUS_UNSUPPORTED,
                             "the concepts engine takes a role assertion only under unique names "
                             "(set unique-names on)");
        }
    return STATUS_OK;
}

// The precedence: by first occurrence, with the names that preprocessing made up at the bottom.
static Status rank_symbols(ConceptsRun *run, Task *task, const Theory *theory) {
    Exprs entities = {0};
    TRY(ids_append(&run->scratch, &entities, run->normal_form->names.at,
                   run->normal_form->names.count));
    TRY(theory_entities(&run->scratch, theory, &entities));
    uint32_t roles = 0;
    VEC_EACH (const Expr, entity, &entities) {
        TRY(task_tick(task));
        if (map_get(&run->rank_of, *entity) != ID_NONE)
            continue;
        if (expr_op(run->store, *entity) == OP_ROLE)
            TRY(map_put(&run->arena, &run->rank_of, *entity, roles++));
        if (expr_op(run->store, *entity) != OP_CLASS)
            continue;
        TRY(map_put(&run->arena, &run->rank_of, *entity, run->names.count));
        TRY(VEC_PUSH(&run->arena, &run->names, *entity));
    }
    return NEW(&run->arena, run->occurrences, 2 * (size_t)run->names.count);
}

Status concepts_preprocess(ConceptsRun *run, Task *task, const Theory *theory,
                           const EngineOptions *options, AxiomId *culprit) {
    TRY(refuse_inverses(run, task, theory, culprit));
    if (!options->unique_names)
        TRY(refuse_role_assertions(task, theory, culprit));
    TRY(role_box_build(&run->arena, theory, task, &run->roles));
    Statements statements = {0};
    TRY(concepts_reduce_assertions(run, task, theory, options->unique_names, &statements));
    const Theory reduced = theory_of(run->store, &statements);
    TRY(normal_form_new(&run->arena, run->store, options, &run->normal_form));
    TRY(normal_form_add(run->normal_form, task, &reduced));
    return rank_symbols(run, task, &reduced);
}

static ConceptsPart literal_of(const ConceptsRun *run, Concept concept) {
    const Concept name = literal_class(run->store, concept);
    assert(map_get(&run->rank_of, name) != ID_NONE);
    return 2 * map_get(&run->rank_of, name) + (name != concept);
}

// ∃R.D is ≥1 R.D, and ∀R.C is ≤0 R.¬C.
static Status add_restriction(ConceptsConclusion *conclusion, Concept concept) {
    const Store *store = conclusion->run->store;
    const Op op = expr_op(store, concept);
    const ConceptsRestriction restriction = {.at_least = op == OP_SOME || op == OP_AT_LEAST,
                                             .number = restriction_number(store, concept),
                                             .role = restriction_role(store, concept)};
    const Concept filler = restriction_filler(store, concept);
    const bool is_constant = filler == EXPR_TOP || filler == EXPR_BOTTOM;
    const ConceptsPart literal =
        is_constant ? 0 : literal_of(conclusion->run, filler) ^ (op == OP_ALL);
    IdSpan conjunction = {&literal, !is_constant};
    const bool is_empty = filler == (op == OP_ALL ? EXPR_TOP : EXPR_BOTTOM);
    return concepts_add_restriction(conclusion, restriction,
                                    &(ConceptsDnf){.at = &conjunction, .count = !is_empty});
}

Status concepts_internalize(ConceptsConclusion *conclusion, const NormalAxiom *axiom) {
    const ConceptsRun *run = conclusion->run;
    const Statement *statement = &axiom->statement;
    if (statement->kind == STATEMENT_INSTANCE) {
        conclusion->tautology = statement->a == EXPR_TOP;
        return statement->a == EXPR_BOTTOM || conclusion->tautology
                   ? STATUS_OK
                   : concepts_add_disjunct(conclusion, literal_of(run, statement->a),
                                           map_get(&run->rank_of, statement->b));
    }
    VEC_EACH (const Concept, literal, &axiom->literals) {
        TRY(task_tick(conclusion->task));
        TRY(concepts_add_disjunct(conclusion, literal_of(run, *literal), ID_NONE));
    }
    return axiom->restriction == EXPR_NONE ? STATUS_OK
                                           : add_restriction(conclusion, axiom->restriction);
}
