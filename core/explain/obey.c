// The auto engine knows no rules. Where its model breaks one, the head is asserted and it is asked
// again.
#include "core/explain/draft.h"

typedef struct Grounder {
    Oracle *oracle;
    Map name_of; // element → an individual with a given name
    Breaches breaches;
} Grounder;

static Individual ground(const Grounder *grounder, const uint32_t *elements, Expr term) {
    for (uint32_t i = 0; i < grounder->breaches.variables.count; i++)
        if (grounder->breaches.variables.at[i] == term)
            return map_get(&grounder->name_of, elements[i]);
    return term;
}

static Status assert_atom(const Grounder *grounder, const uint32_t *elements, Expr atom,
                          Statements *assertions) {
    const Op op = expr_op(grounder->oracle->store, atom);
    const IdSpan parts = expr_operands(grounder->oracle->store, atom);
    if (op == OP_DATA_ATOM)
        return STATUS_OK;
    const Statement assertion = {
        op == OP_CLASS_ATOM  ? STATEMENT_INSTANCE
        : op == OP_ROLE_ATOM ? STATEMENT_RELATED
        : op == OP_SAME_ATOM ? STATEMENT_SAME
                             : STATEMENT_DIFFERENT,
        ground(grounder, elements, parts.at[0]), ground(grounder, elements, parts.at[1]),
        parts.count > 2 ? ground(grounder, elements, parts.at[2]) : EXPR_NONE, AXIOM_NONE};
    return VEC_PUSH(grounder->oracle->scratch, assertions, assertion);
}

// Of a disjunctive head, the first atom is taken.
static Status assert_heads(Grounder *grounder, ModelChecker *checker, Expr rule,
                           Statements *assertions) {
    const Expr head = expr_operand(grounder->oracle->store, rule, 1);
    IdSpan atoms = expr_operands(grounder->oracle->store, head);
    if (expr_op(grounder->oracle->store, head) == OP_DISJUNCTIVE_HEAD)
        atoms.count = MIN_OF(atoms.count, 1U);
    const Breaches *breaches = &grounder->breaches;
    TRY(model_find_breaches(checker, rule, &grounder->breaches));
    VEC_EACH (uint32_t *const, elements, &breaches->assignments)
        VEC_EACH (const Expr, atom, &atoms)
            TRY(assert_atom(grounder, *elements, *atom, assertions));
    return STATUS_OK;
}

Status forest_obey_rules(Oracle *oracle, const Theory *theory, const AutoModel *forest,
                         Statements *assertions) {
    Grounder grounder = {.oracle = oracle};
    Draft draft;
    Interpretation complete;
    ModelChecker *checker;
    TRY(draft_unravel(oracle, forest, FOLDING_MERGE, false, &draft));
    TRY(draft_complete(oracle->scratch, oracle, theory, &draft, &complete));
    TRY(model_checker_open(oracle->scratch, oracle->store, &complete, oracle->task, &checker));
    VEC_EACH (const ModelFact, fact, &draft.world.facts)
        if (expr_op(oracle->store, fact->entity) == OP_INDIVIDUAL &&
            expr_naming(oracle->store, fact->entity) == NAMING_GIVEN)
            TRY(map_put(oracle->scratch, &grounder.name_of, fact->from, fact->entity));
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_RULE)
            TRY(assert_heads(&grounder, checker, statement->a, assertions));
    return STATUS_OK;
}
