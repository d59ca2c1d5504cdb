#include "core/explain/lemmas.h"

#include "core/explain/told.h"

typedef struct Proposer {
    Oracle *oracle;
    Store *store;
    Statements *lemmas;
    bool clash; // the conclusion is ⊥
    bool made_up_sides;
    Map seen;
    Exprs parts;    // subconcepts but conjunctions, which are argued a conjunct at a time
    Exprs subjects; // classes and fillers
    Exprs individuals, roles;
} Proposer;

static Status as_read(Oracle *oracle, Concept concept, Concept *read) {
    Statements support = {0};
    bool exact = true;
    return translate_concept(oracle->scratch, oracle->translation, oracle->task, concept, read,
                             &support, &exact);
}

Status conclusion_sides(Oracle *oracle, const Question *conclusion, Sides *sides) {
    const Op op = expr_op(oracle->store, conclusion->axiom);
    const IdSpan operands = expr_operands(oracle->store, conclusion->axiom);
    *sides = (Sides){EXPR_NONE, EXPR_NONE};
    if (op == OP_CLASS_ASSERTION) {
        sides->subject = operands.at[1];
        return as_read(oracle, operands.at[0], &sides->target);
    }
    if ((op != OP_SUBCLASS && op != OP_DISJOINT_CLASSES) || operands.count != 2)
        return STATUS_OK;
    TRY(as_read(oracle, operands.at[0], &sides->subject));
    TRY(as_read(oracle, operands.at[1], &sides->target));
    return op == OP_SUBCLASS ? STATUS_OK
                             : concept_not(oracle->store, sides->target, &sides->target);
}

Status follows_by_chain(Oracle *oracle, const Theory *premises, Sides sides, bool *follows) {
    Told told;
    Exprs above = {0};
    TRY(told_build(oracle->scratch, premises, oracle->task, &told));
    TRY(VEC_PUSH(oracle->scratch, &above, sides.subject));
    TRY(told_close(oracle->scratch, &told, oracle->task, DIRECTION_UP, &above));
    *follows = sides.target != EXPR_NONE && ids_contain(above.at, above.count, sides.target);
    return STATUS_OK;
}

Status lemma_as_axiom(Store *store, const Statement *lemma, Expr *axiom) {
    if (lemma->kind == STATEMENT_RELATED)
        return MAKE(store, OP_ROLE_ASSERTION, axiom, lemma->a, lemma->b, lemma->c);
    const Op op = lemma->kind == STATEMENT_SUBCLASS   ? OP_SUBCLASS
                  : lemma->kind == STATEMENT_INSTANCE ? OP_CLASS_ASSERTION
                  : lemma->kind == STATEMENT_SUBROLE  ? OP_SUBROLE
                                                      : OP_SAME;
    return MAKE(store, op, axiom, lemma->a, lemma->b);
}

// Whether a reader could be shown it: the readings also make up names and constructors.
static bool has_source_form(const Store *store, Expr expr) {
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (!has_source_form(store, *operand))
            return false;
    if (expr_naming(store, expr) != NAMING_FRESH)
        return expr_op(store, expr) != OP_ROLE_AND;
    const Sort meaning = expr_sort(store, leaf_tag(store, expr));
    return expr_op(store, expr) == OP_CLASS &&
           (meaning == SORT_CONCEPT || meaning == SORT_DATA_PROPERTY);
}

static Status add_once(Proposer *proposer, Exprs *list, Expr expr) {
    TRY(task_spend(proposer->oracle->task,
                   1 + list->count / 64 + expr_node(proposer->store, expr)->depth));
    return expr == EXPR_TOP || expr == EXPR_BOTTOM || ids_contain(list->at, list->count, expr) ||
                   !has_source_form(proposer->store, expr)
               ? STATUS_OK
               : VEC_PUSH(proposer->oracle->scratch, list, expr);
}

static Status gather(Proposer *proposer, Expr expr) {
    const Store *store = proposer->store;
    const Op op = expr_op(store, expr);
    if (expr == EXPR_NONE ||
        is_half_of_list(store, op == OP_NOT ? expr_operand(store, expr, 0) : expr) ||
        map_get(&proposer->seen, expr) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(proposer->oracle->scratch, &proposer->seen, expr, 0));
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        TRY(gather(proposer, *operand));
    if (is_given(store, expr, OP_INDIVIDUAL))
        return add_once(proposer, &proposer->individuals, expr);
    if (expr_sort(store, expr) == SORT_ROLE)
        return add_once(proposer, &proposer->roles, expr);
    if (expr_sort(store, expr) != SORT_CONCEPT || op == OP_AND)
        return STATUS_OK;
    if (op == OP_CLASS || concept_is_restriction(store, expr))
        TRY(add_once(proposer, &proposer->subjects,
                     op == OP_CLASS ? expr : restriction_filler(store, expr)));
    return add_once(proposer, &proposer->parts, expr);
}

static Status propose(Proposer *proposer, StatementKind kind, Expr a, Expr b, Expr c) {
    TRY(task_tick(proposer->oracle->task));
    if (a == b || (kind == STATEMENT_SUBCLASS && b == EXPR_TOP) ||
        (proposer->made_up_sides &&
         !(has_source_form(proposer->store, a) && has_source_form(proposer->store, b))))
        return STATUS_OK;
    return VEC_PUSH(proposer->oracle->scratch, proposer->lemmas,
                    (Statement){kind, a, b, c, AXIOM_NONE});
}

// A clash reads best as being in two classes, with their disjointness last.
static bool is_worth_reaching(const Proposer *proposer, Concept part) {
    return !proposer->clash || expr_op(proposer->store, part) != OP_NOT ||
           !concept_is_literal(proposer->store, part);
}

// subject ⊑ each part
static Status look_up_from(Proposer *proposer, Concept subject) {
    VEC_EACH (const Concept, part, &proposer->parts)
        if (is_worth_reaching(proposer, *part))
            TRY(propose(proposer, STATEMENT_SUBCLASS, subject, *part, EXPR_NONE));
    return STATUS_OK;
}

// each class and filler ⊑ target
static Status look_down_from(Proposer *proposer, Concept target) {
    VEC_EACH (const Concept, subject, &proposer->subjects)
        TRY(propose(proposer, STATEMENT_SUBCLASS, *subject, target, EXPR_NONE));
    return STATUS_OK;
}

// To reach ∃R.C or ∀R.C, something must be shown to be a C. So too under negations.
static Status look_into(Proposer *proposer, Concept target, bool negated) {
    const Op op = expr_op(proposer->store, target);
    const IdSpan operands = expr_operands(proposer->store, target);
    TRY(task_tick(proposer->oracle->task));
    if (op == OP_SOME || op == OP_ALL || op == (negated ? OP_AT_MOST : OP_AT_LEAST)) {
        Concept filler = operands.at[1];
        if (negated && op != OP_AT_MOST)
            TRY(concept_not(proposer->store, filler, &filler));
        return look_down_from(proposer, filler);
    }
    for (uint32_t i = 0; i < operands.count && (op == OP_AND || op == OP_OR || op == OP_NOT); i++)
        TRY(look_into(proposer, operands.at[i], negated != (op == OP_NOT)));
    return STATUS_OK;
}

static Status propose_about_sides(Proposer *proposer, Sides sides) {
    Store *store = proposer->store;
    if (expr_sort(store, sides.subject) == SORT_CONCEPT) {
        const Op op = expr_op(store, sides.subject);
        const IdSpan operands = expr_operands(store, sides.subject);
        for (uint32_t i = 0; i < operands.count && (op == OP_AND || op == OP_OR); i++)
            TRY(op == OP_AND ? look_up_from(proposer, operands.at[i])
                             : propose(proposer, STATEMENT_SUBCLASS, operands.at[i], sides.target,
                                       EXPR_NONE));
        TRY(look_up_from(proposer, sides.subject));
    }
    TRY(look_down_from(proposer, EXPR_BOTTOM));
    if (proposer->clash)
        return STATUS_OK;
    if (expr_op(store, sides.target) == OP_NOT)
        TRY(look_up_from(proposer, expr_operand(store, sides.target, 0)));
    TRY(look_into(proposer, sides.target, false));
    return look_down_from(proposer, sides.target);
}

static Status propose_about_individual(Proposer *proposer, Individual individual) {
    VEC_EACH (const Concept, part, &proposer->parts)
        if (is_worth_reaching(proposer, *part))
            TRY(propose(proposer, STATEMENT_INSTANCE, *part, individual, EXPR_NONE));
    VEC_EACH (const Individual, other, &proposer->individuals) {
        VEC_EACH (const Role, role, &proposer->roles)
            if (!role_is_inverse(proposer->store, *role))
                TRY(propose(proposer, STATEMENT_RELATED, *role, individual, *other));
        if (*other == individual)
            continue;
        if (!ids_contain(proposer->individuals.at, (uint32_t)(other - proposer->individuals.at),
                         individual))
            TRY(propose(proposer, STATEMENT_SAME, *other, individual, EXPR_NONE));
    }
    return STATUS_OK;
}

static Status propose_about_roles(Proposer *proposer, const Theory *premises) {
    uint32_t inclusions = 0;
    VEC_EACH (const Statement, premise, premises)
        inclusions += premise->kind == STATEMENT_SUBROLE;
    for (uint32_t i = 0; i < proposer->roles.count && inclusions >= 2; i++)
        VEC_EACH (const Role, super, &proposer->roles)
            TRY(propose(proposer, STATEMENT_SUBROLE, proposer->roles.at[i], *super, EXPR_NONE));
    return STATUS_OK;
}

static Status propose_between_parts(Proposer *proposer) {
    TRY(look_up_from(proposer, EXPR_TOP));
    VEC_EACH (const Concept, subject, &proposer->subjects)
        TRY(look_up_from(proposer, *subject));
    VEC_EACH (const Concept, subject, &proposer->subjects) {
        Concept complement;
        TRY(concept_not(proposer->store, *subject, &complement));
        TRY(look_down_from(proposer, complement));
    }
    return STATUS_OK;
}

static int compare_depths(const void *store, Concept a, Concept b) {
    return expr_node(store, a)->depth - expr_node(store, b)->depth;
}

Status lemmas_propose(Oracle *oracle, const Theory *premises, Sides sides, Reach reach,
                      Statements *lemmas) {
    Proposer proposer = {.oracle = oracle, .store = oracle->store, .lemmas = lemmas};
    proposer.clash = sides.target == EXPR_NONE || sides.target == EXPR_BOTTOM;
    proposer.made_up_sides = !has_source_form(oracle->store, sides.subject) ||
                             !has_source_form(oracle->store, sides.target);
    VEC_EACH (const Statement, premise, premises) {
        TRY(gather(&proposer, premise->a));
        TRY(gather(&proposer, premise->b));
        TRY(gather(&proposer, premise->kind == STATEMENT_SUBCLASS ? EXPR_NONE : premise->c));
    }
    TRY(gather(&proposer, sides.subject));
    TRY(gather(&proposer, sides.target));
    TRY(ids_sort_by(oracle->scratch, proposer.parts.at, proposer.parts.count, compare_depths,
                    oracle->store));
    if (reach == REACH_FAR)
        return propose_between_parts(&proposer);
    TRY(propose_about_sides(&proposer, sides));
    TRY(propose_about_roles(&proposer, premises));
    VEC_EACH (const Individual, individual, &proposer.individuals)
        TRY(propose_about_individual(&proposer, *individual));
    return STATUS_OK;
}
