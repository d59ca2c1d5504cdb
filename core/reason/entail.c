// Yes-or-no questions.
#include "core/reason/reasoner.h"

Status reasoner_consistent(Reasoner *reasoner, Task *task, Answer *answer) {
    answer->complete = true;
    TRY(reasoner_has_model(reasoner, task, &answer->holds));
    return answer->holds
               ? reasoner_vouches_for_models(reasoner, task, (IdSpan){0}, &answer->complete)
               : STATUS_OK;
}

// Sets `known` if the class hierarchy is at hand and settles the claim.
static Status look_up(Reasoner *reasoner, Arena *scratch, Expr claim, bool *known, bool *holds) {
    const Store *store = reasoner->kb->store;
    const Taxonomy *taxonomy = reasoner->classes.taxonomy;
    *known = false;
    if (!reasoner_is_classified(reasoner) || reasoner->classes_weakened || !taxonomy ||
        expr_op(store, claim) != OP_SUBCLASS)
        return STATUS_OK;
    const Taxon sub = taxonomy_find(taxonomy, expr_operand(store, claim, 0));
    const Taxon super = taxonomy_find(taxonomy, expr_operand(store, claim, 1));
    if (sub == TAXON_NONE || super == TAXON_NONE)
        return STATUS_OK;
    Climber climber;
    TRY(climber_init(scratch, taxonomy, &climber));
    *known = true;
    *holds = climber_is_below(&climber, sub, super);
    return STATUS_OK;
}

static Status refute(Reasoner *reasoner, Task *task, Arena *scratch, const Theory *theory,
                     const Denial *denial, bool *refuted) {
    bool known, satisfiable;
    TRY(look_up(reasoner, scratch, denial->claim, &known, refuted));
    if (known)
        return STATUS_OK;
    Statements statements = {0};
    TRY(denial_statements(scratch, theory, denial, &statements));
    const Theory extra = theory_of(theory->store, &statements);
    TRY(reasoner_satisfiable(reasoner, task, &extra, &satisfiable));
    *refuted = !satisfiable;
    return STATUS_OK;
}

typedef struct Entailment {
    Arena scratch;
    Expr axiom;
    Answer answer;
} Entailment;

static Status entails_one(Reasoner *reasoner, Task *task, void *context) {
    Entailment *entailment = context;
    Arena *scratch = &entailment->scratch;
    const Expr axiom = entailment->axiom;
    Answer *answer = &entailment->answer;
    const Translation *translation;
    Goal goal;
    *answer = (Answer){.holds = true, .complete = true};
    AxiomId stated = kb_find(reasoner->kb, axiom);
    if (stated != AXIOM_NONE && reasoner->kb->axioms.at[stated].switched_off)
        stated = AXIOM_NONE;
    if (stated != AXIOM_NONE && reasoner->engine == ENGINE_AUTO)
        return STATUS_OK;
    TRY(reasoner_reading(reasoner, task, &translation));
    TRY(goal_of(scratch, translation, task, axiom, &goal));
    // A named engine derives even what was stated, unless that lies outside SHIQ.
    if (stated != AXIOM_NONE && (!goal.exact || translation_loss(translation, stated)))
        return STATUS_OK;
    for (uint32_t i = 0; i < goal.denials.count && answer->holds; i++)
        TRY(refute(reasoner, task, scratch, &translation->theory, &goal.denials.at[i],
                   &answer->holds));
    if (answer->holds)
        return STATUS_OK;
    bool anonymous;
    TRY(expr_mentions_anonymous(reasoner->kb->store, task, axiom, &anonymous));
    if (goal.exact && !anonymous)
        return reasoner_vouches_for_models(reasoner, task, (IdSpan){&axiom, 1}, &answer->complete);
    answer->complete = false;
    reasoner_doubt_question(reasoner);
    return STATUS_OK;
}

// An incomplete "no" is not final: a later axiom may give a complete one.
Status reasoner_entails(Reasoner *reasoner, Task *task, IdSpan axioms, Answer *answer) {
    *answer = (Answer){.holds = true, .complete = true};
    for (uint32_t i = 0; i < axioms.count && (answer->holds || !answer->complete); i++) {
        Entailment one = {.scratch = arena_new(task->heap), .axiom = axioms.at[i]};
        const Status status = reasoner_attempt(reasoner, task, entails_one, &one);
        arena_free(&one.scratch);
        TRY(status);
        if (!one.answer.holds)
            *answer = one.answer;
    }
    return STATUS_OK;
}

static Status deny_implication(Arena *scratch, Store *store, Individual individual, Concept sub,
                               Concept super, Statements *statements) {
    if (individual == EXPR_NONE)
        TRY(store_fresh(store, OP_INDIVIDUAL, "τ", EXPR_NONE, &individual));
    Concept sides[2] = {sub};
    TRY(concept_not(store, super, &sides[1]));
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        if (sides[i] != EXPR_TOP)
            TRY(VEC_PUSH(scratch, statements,
                         (Statement){STATEMENT_INSTANCE, sides[i], individual, 0, AXIOM_NONE}));
    return STATUS_OK;
}

static Status test_implication(Reasoner *reasoner, Task *task, Arena *scratch,
                               const Statements *support, Statements *denial, bool *implied) {
    Store *store = reasoner->kb->store;
    if (support)
        TRY(statements_append(scratch, denial, &(Theory){store, support->at, support->count}));
    bool satisfiable;
    TRY(reasoner_satisfiable(reasoner, task, &(Theory){store, denial->at, denial->count},
                             &satisfiable));
    *implied = !satisfiable;
    return STATUS_OK;
}

Status reasoner_implies(Reasoner *reasoner, Task *task, const Statements *support,
                        Individual individual, Concept sub, Concept super, bool *implied) {
    Arena scratch = arena_new(task->heap);
    Statements denial = {0};
    Status status =
        deny_implication(&scratch, reasoner->kb->store, individual, sub, super, &denial);
    if (status == STATUS_OK)
        status = test_implication(reasoner, task, &scratch, support, &denial, implied);
    arena_free(&scratch);
    return status;
}
