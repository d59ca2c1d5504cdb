#include "core/explain/oracle.h"

#include "core/query/query.h"
#include "core/rewrite/rewrite.h"

enum { TICKS_TO_OPEN_AN_ENGINE = 20 };

Status oracle_open(Arena *scratch, Reasoner *reasoner, Task *task, Oracle *oracle) {
    *oracle = (Oracle){.scratch = scratch,
                       .task = task,
                       .reasoner = reasoner,
                       .kb = reasoner_kb(reasoner),
                       .store = reasoner_kb(reasoner)->store,
                       .engine = reasoner_engine(reasoner),
                       .options = reasoner_options(reasoner)};
    return reasoner_translation(reasoner, task, &oracle->translation);
}

Status oracle_open_for(Arena *scratch, Reasoner *reasoner, Task *task, const Question *question,
                       Oracle *oracle) {
    TRY(oracle_open(scratch, reasoner, task, oracle));
    return question->query ? STATUS_OK : reasoner_reading(reasoner, task, &oracle->translation);
}

bool has_weakly_safe_rule(const Oracle *oracle, IdSpan axioms) {
    if (oracle->translation->reading != READING_FULL || !oracle->translation->exceeds_shiq)
        return false;
    VEC_EACH (const AxiomId, axiom, &axioms) {
        const Expr expr = kb_expr(oracle->kb, *axiom);
        if (expr_op(oracle->store, expr) == OP_RULE && rule_is_weakly_safe(oracle->store, expr))
            return true;
    }
    return false;
}

Status claim_of(Arena *arena, const Oracle *oracle, Question question, Claim *claim) {
    *claim = (Claim){.question = question};
    if (question.query)
        return query_is_exact(oracle->translation, question.query, oracle->task,
                              &claim->goal.exact);
    return goal_of(arena, oracle->translation, oracle->task, question.axiom, &claim->goal);
}

Status claim_of_emptiness(Arena *arena, const Oracle *oracle, Concept concept, Claim *claim) {
    Question question = {0};
    TRY(MAKE(oracle->store, OP_SUBCLASS, &question.axiom, concept, EXPR_BOTTOM));
    return claim_of(arena, oracle, question, claim);
}

IdSpan question_seeds(const Question *question) {
    return question->query ? ids_span(&question->query->disjuncts)
                           : (IdSpan){&question->axiom, question->axiom != EXPR_NONE};
}

Status claim_module(const Oracle *oracle, Reasoner *reasoner, const Claim *claim, Ids *module,
                    Statements *statements) {
    const ModuleIndex *index;
    TRY(reasoner_modules(reasoner, oracle->task, &index));
    TRY(module_bottom(oracle->scratch, index, oracle->task, question_seeds(&claim->question),
                      module));
    return translation_select(oracle->scratch, oracle->translation, ids_span(module), statements);
}

static Status decide(const Oracle *oracle, bool *satisfiable) {
    const Theory theory = theory_of(oracle->store, &oracle->theory);
    const Engine *engine = engine_at(oracle->engine);
    const Solver *solver = engine->solver;
    TRY(task_spend(oracle->task, TICKS_TO_OPEN_AN_ENGINE));
    if (solver)
        return solver_decide(solver, &theory, oracle->options, oracle->task, satisfiable);
    RunState end;
    AxiomId culprit;
    TRY(calculus_decide(engine->calculus, &theory, oracle->options, oracle->task, &end, &culprit));
    *satisfiable = end.verdict == VERDICT_SATISFIABLE;
    if (end.verdict == VERDICT_UNPROVEN)
        return task_fail(oracle->task, STATUS_GAVE_UP,
                         "the %s engine cannot show that a set of these axioms is satisfiable",
                         engine->name);
    return STATUS_OK;
}

static Status assume(const Trial *trial, IdSpan items) {
    Oracle *oracle = trial->oracle;
    oracle->theory.count = 0;
    TRY(statements_append(oracle->scratch, &oracle->theory, &trial->background));
    if (!trial->theories)
        return translation_select(oracle->scratch, oracle->translation, items, &oracle->theory);
    VEC_EACH (const uint32_t, item, &items)
        TRY(statements_append(oracle->scratch, &oracle->theory, &trial->theories[*item]));
    return STATUS_OK;
}

static Status refutes(Oracle *oracle, const Denial *denial, bool *refuted) {
    const Theory premises = theory_of(oracle->store, &oracle->theory);
    Statements denied = {0};
    TRY(denial_statements(oracle->scratch, &premises, denial, &denied));
    const Theory added = theory_of(oracle->store, &denied);
    TRY(statements_append(oracle->scratch, &oracle->theory, &added));
    VEC_RELEASE(oracle->scratch, &denied);
    bool satisfiable;
    TRY(decide(oracle, &satisfiable));
    oracle->theory.count = premises.count;
    *refuted = !satisfiable;
    return STATUS_OK;
}

static Status ask_apart(const Trial *trial, IdSpan axioms, Kb *kb, Reasoner **reasoner,
                        bool *entails) {
    const Oracle *oracle = trial->oracle;
    const Expr *claim = &trial->claim->question.axiom;
    Answer answer;
    VEC_EACH (const AxiomId, axiom, &axioms)
        TRY(kb_add(kb, oracle->task, kb_expr(oracle->kb, *axiom), (Source){0}));
    TRY(reasoner_open_like(oracle->reasoner, kb, reasoner));
    TRY(*claim == EXPR_NONE
            ? reasoner_consistent(*reasoner, oracle->task, &answer)
            : reasoner_entails(*reasoner, oracle->task, (IdSpan){claim, 1}, &answer));
    *entails = answer.holds == (*claim != EXPR_NONE);
    return STATUS_OK;
}

// As a knowledge base of their own.
static Status entails_apart(const Trial *trial, IdSpan axioms, bool *entails) {
    Kb *kb;
    Reasoner *reasoner = NULL;
    TRY(kb_open(trial->oracle->store, &kb));
    const Status status = ask_apart(trial, axioms, kb, &reasoner, entails);
    if (reasoner)
        reasoner_close(reasoner);
    kb_close(kb);
    return status;
}

Status trial_entails(const Trial *trial, IdSpan items, bool *entails) {
    Oracle *oracle = trial->oracle;
    const Claim *claim = trial->claim;
    if (!trial->theories && trial->background.count == 0 && has_weakly_safe_rule(oracle, items))
        return entails_apart(trial, items, entails);
    TRY(assume(trial, items));
    const Theory premises = theory_of(oracle->store, &oracle->theory);
    if (claim->question.query)
        return query_follows(oracle->translation, &premises, claim->question.query, oracle->task,
                             entails);
    *entails = true;
    for (uint32_t i = 0; i < claim->goal.denials.count && *entails; i++)
        TRY(refutes(oracle, &claim->goal.denials.at[i], entails));
    return STATUS_OK;
}

Status trial_isolate(const Trial *trial, Ids *items, uint32_t needed, uint32_t too_few) {
    assert(needed <= too_few && too_few < items->count);
    while (items->count - too_few > 1) {
        const uint32_t middle = too_few + (items->count - too_few) / 2;
        bool entails;
        TRY(trial_entails(trial, (IdSpan){items->at, middle}, &entails));
        *(entails ? &items->count : &too_few) = middle;
    }
    const uint32_t found = VEC_LAST(items);
    memmove(items->at + needed + 1, items->at + needed, (too_few - needed) * sizeof found);
    items->at[needed] = found;
    return STATUS_OK;
}

// Drops 1, 2, 4, ... items from the end until that fails. So a set that is minimal already costs
// one test an item, and k needed items among n cost about k log(n/k).
Status trial_contract(const Trial *trial, Ids *items, uint32_t *needed) {
    for (uint32_t stride = 1; *needed < items->count; stride *= 2) {
        const uint32_t rest = items->count - MIN_OF(stride, items->count - *needed);
        bool entails;
        TRY(trial_entails(trial, (IdSpan){items->at, rest}, &entails));
        if (!entails)
            return trial_isolate(trial, items, (*needed)++, rest);
        items->count = rest;
    }
    return STATUS_OK;
}

Status trial_minimize(const Trial *trial, Ids *items) {
    for (uint32_t needed = 0; needed < items->count;)
        TRY(trial_contract(trial, items, &needed));
    return STATUS_OK;
}
