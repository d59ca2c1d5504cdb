// The answers of one union: first those over named individuals, then an upper bound, and extended
// knowledge bases only for the candidates in between.
#include "core/engines/datalog/datalog.h"
#include "core/engines/dominoes/dominoes.h"
#include "core/query/bounds.h"

// Each rewriting costs retrievals of its own, which pays only if it may settle many candidates.
enum { CANDIDATES_PER_REWRITING = 8 };

Status answering_accept(void *context, const Expr *row) {
    Answering *answering = context;
    if (answering->state->enough || row_set_has(&answering->found, row))
        return STATUS_OK;
    TRY(row_set_add(&answering->state->arena, &answering->found, row));
    return answering->recipient->take(answering->recipient->context, row);
}

bool answering_is_over(const Answering *answering) {
    const Rows *rows = &answering->found.rows;
    const Ids *domain = rows->width == 1 && answering->domains ? answering->domains[0] : NULL;
    return answering->state->enough || (rows->width == 0 && rows->count > 0) ||
           (domain && domain->count == rows->count);
}

// A union of concepts on the one answer variable is an instance retrieval.
static Status retrieve_if_concepts(Answering *answering, const Disjuncts *disjuncts, bool *done) {
    QueryState *state = answering->state;
    const Exprs *variables = &state->current->variables;
    Exprs concepts = {0}, instances = {0};
    *done = variables->count == 1;
    VEC_EACH (const QueryAtoms, atoms, disjuncts) {
        *done = *done && atoms->count == 1 && atoms->at[0].op == OP_CLASS_ATOM &&
                atoms->at[0].first == variables->at[0];
        TRY(VEC_PUSH(&state->arena, &concepts, atoms->at[0].predicate));
    }
    if (!*done)
        return STATUS_OK;
    Concept concept;
    TRY(concept_join(state->store, OP_OR, concepts.at, concepts.count, &concept));
    const Status status = state_retrieve(state, concept, ids_span(&state->named), &instances);
    VEC_EACH (const Individual, instance, &instances)
        TRY(answering_accept(answering, instance));
    return status;
}

static Status ask_program(QueryState *state, const DatalogQuestion *question, Rows *rows) {
    bool consistent;
    if (state->engine == ENGINE_DOMINOES)
        return dominoes_answer(&state->theory, reasoner_options(state->reasoner), question,
                               state->task, &state->arena, rows, &consistent);
    TRY(state_load_solver(state));
    return state_check_solver(state, datalog_answer(state->solver, question, state->task,
                                                    &state->arena, rows, &consistent));
}

static Status evaluate_as_datalog(Answering *answering) {
    QueryState *state = answering->state;
    const Query *asked = state->query;
    Query query = {.head = state->current->variables, .limit = ID_NONE};
    if (state->unions.count == 1 && asked->head.count == query.head.count &&
        asked->named.count == 0 && state->exact)
        query.limit = asked->limit;
    TRY(VEC_RESIZE(&state->arena, &query.disjuncts, answering->rolled.count));
    for (uint32_t i = 0; i < answering->rolled.count; i++)
        TRY(query_atoms_write(state->store, &state->arena, &answering->rolled.at[i],
                              &query.disjuncts.at[i]));
    const Signature *signature = &(Signature){.individuals = state->named};
    if (state->reasoner)
        TRY(reasoner_signature(state->reasoner, state->task, &signature));
    const Theory support = theory_of(state->store, &state->support);
    const DatalogQuestion question = {&query, ids_span(&signature->individuals), &support};
    RowSet answers = {0};
    TRY(ask_program(state, &question, &answers.rows));
    for (uint32_t row = 0; row < answers.rows.count; row++) {
        TRY(task_tick(state->task));
        TRY(answering_accept(answering, row_set_at(&answers, row)));
    }
    return STATUS_OK;
}

static Status answer_over_names(Answering *answering, bool *done) {
    QueryState *state = answering->state;
    if (state->engine == ENGINE_DATALOG || state->engine == ENGINE_DOMINOES) {
        TRY(evaluate_as_datalog(answering));
        *done = state_is_all_named(state, &answering->rolled) || answering_is_over(answering);
        if (!state_names_blanks(state)) // a program's answers are given names
            return *done ? STATUS_OK : state_prepare_bounds(state);
    }
    TRY(state_prepare_bounds(state));
    TRY(retrieve_if_concepts(answering, &answering->rolled, done));
    VEC_EACH (const QueryAtoms, atoms, &answering->rolled)
        if (!*done && !state_is_tree_query(state, atoms))
            TRY(answering_match_told(answering, atoms));
    return STATUS_OK;
}

// The rewritings of the connected disjuncts, each of which implies the union by itself.
static Status list_sufficient(Answering *answering, Disjuncts *sufficient, bool *all) {
    *all = true;
    VEC_EACH (const Rewritten, disjunct, &answering->rewritten) {
        *all &= disjunct->parts.count == 1;
        if (disjunct->parts.count == 1)
            VEC_EACH (const Forest, forest, &disjunct->parts.at[0])
                TRY(VEC_PUSH(&answering->state->arena, sufficient, forest->atoms));
    }
    return STATUS_OK;
}

typedef struct Round {
    Answering *answering;
    RewrittenUnion *rewritten;
    Ids tested, passed; // candidates
    bool last;
} Round;

static Status deny_candidate(void *context, uint32_t item, Extension *extension) {
    const Round *round = context;
    const Answering *answering = round->answering;
    return extension_spoil_conjunct(answering->state, extension, round->rewritten,
                                    row_set_at(&answering->candidates, round->tested.at[item]));
}

static Status pass_candidate(void *context, uint32_t item) {
    Round *round = context;
    Answering *answering = round->answering;
    if (!round->last)
        return VEC_PUSH(&answering->state->arena, &round->passed, round->tested.at[item]);
    return answering_accept(answering, row_set_at(&answering->candidates, round->tested.at[item]));
}

// A candidate must pass each conjunct of Lemma 5 (Definition 22).
static Status test_candidates(Answering *answering, RewrittenUnion *rewritten) {
    QueryState *state = answering->state;
    Round round = {.answering = answering, .rewritten = rewritten};
    for (uint32_t row = 0; row < answering->candidates.rows.count; row++)
        if (!row_set_has(&answering->found, row_set_at(&answering->candidates, row)))
            TRY(VEC_PUSH(&state->arena, &round.tested, row));
    while (round.tested.count > 0) {
        round.last = true;
        VEC_EACH (const Rewritten, disjunct, rewritten)
            round.last &= disjunct->chosen + 1 == disjunct->parts.count;
        TRY(state_keep_refuted(
            state, &(Denials){round.tested.count, &round, deny_candidate, pass_candidate, true}));
        rewritten_next_conjunct(rewritten);
        VEC_RELEASE(&state->arena, &round.tested);
        round = (Round){.answering = answering, .rewritten = rewritten, .tested = round.passed};
    }
    return STATUS_OK;
}

// The conjuncts of a union multiply, while those of its disjuncts only add up.
static Status test_disjuncts_alone(Answering *answering) {
    uint32_t unconnected = 0;
    VEC_EACH (const Rewritten, disjunct, &answering->rewritten)
        unconnected += disjunct->parts.count > 1;
    for (uint32_t i = 0; i < answering->rewritten.count && unconnected > 1; i++) {
        Rewritten alone = answering->rewritten.at[i];
        TRY(test_candidates(answering, &(RewrittenUnion){&alone, 1, 1}));
    }
    return STATUS_OK;
}

static Status use_rewritings(Answering *answering) {
    QueryState *state = answering->state;
    Disjuncts sufficient = {0};
    bool all, done = false;

    TRY(list_sufficient(answering, &sufficient, &all));
    if (all)
        TRY(retrieve_if_concepts(answering, &sufficient, &done));
    if (done)
        return STATUS_OK;
    TRY(answering_bound_by_a_model(answering));
    TRY(answering_list_candidates(answering));
    state->counters.candidates += answering->candidates.rows.count;
    if (answering->candidates.rows.count / CANDIDATES_PER_REWRITING > sufficient.count &&
        !state_is_all_named(state, &answering->rolled))
        VEC_EACH (const QueryAtoms, atoms, &sufficient)
            TRY(answering_match_told(answering, atoms));
    TRY(test_disjuncts_alone(answering));
    return test_candidates(answering, &answering->rewritten);
}

// Where the rewritings are very many, the first few often give all the answers that there can be.
static Status answer_by_rewriting(Answering *answering) {
    for (uint32_t attempt = 0; attempt < 2; attempt++) {
        bool finished;
        answering->candidates = (RowSet){.rows.width = answering->found.rows.width};
        TRY(state_rewrite_some(answering->state, attempt == 0, &answering->rewritten, &finished));
        TRY(use_rewritings(answering));
        if (finished || answering_is_over(answering))
            return STATUS_OK;
    }
    return state_give_up(answering->state);
}

Status state_answer(QueryState *state, const Recipient *recipient) {
    Answering answering = {.state = state, .recipient = recipient};
    answering.found.rows.width = state->current->variables.count;

    bool done;
    TRY(state_roll_up_union(state, &answering.rolled));
    const Status status = answer_over_names(&answering, &done);
    state->counters.named_answers += answering.found.rows.count;
    if (status != STATUS_OK || done || answering_is_over(&answering))
        return status;
    TRY(state_narrow_equalities(state));
    TRY(answering_relax(&answering, &done));
    if (!done)
        TRY(answer_by_rewriting(&answering));
    if (state->upper.equalities)
        state_reset_upper(state, NULL);
    return STATUS_OK;
}
