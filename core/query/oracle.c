// The questions that answering a query puts to an engine.
#include "core/query/state.h"

Status state_check_solver(const QueryState *state, Status outcome) {
    return state->reasoner ? reasoner_settle(state->reasoner, state->engine, outcome) : outcome;
}

Status state_load_solver(QueryState *state) {
    if (!state->reasoner)
        return STATUS_OK;
    return reasoner_solver(state->reasoner, state->engine, state->task, &state->solver);
}

static Status ask(QueryState *state, const Statements *statements, bool *satisfiable) {
    const Solver *solver = engine_at(state->engine)->solver;
    const Theory extra = theory_of(state->store, statements);
    if (!solver)
        return reasoner_satisfiable(state->reasoner, state->task, &extra, satisfiable);
    TRY(state_load_solver(state));
    return state_check_solver(state,
                              solver->satisfiable(state->solver, &extra, state->task, satisfiable));
}

Status state_consistent(QueryState *state, bool *consistent) {
    return ask(state, &(Statements){0}, consistent);
}

static Status test_extension(QueryState *state, const Denials *denials, Link items,
                             Extension *extension, bool *satisfiable) {
    for (bool covered = false; !covered;) {
        for (uint32_t item = items.from; item < items.to; item++) {
            TRY(task_tick(state->task));
            TRY(denials->deny(denials->context, item, extension));
        }
        state->counters.extensions++;
        covered = true;
        TRY(denials->bounds && state->upper.equalities
                ? state_find_model(state, extension, satisfiable, &covered)
                : ask(state, &extension->statements, satisfiable));
    }
    return STATUS_OK;
}

Status state_test(QueryState *state, const Denials *denials, uint32_t start, uint32_t end,
                  bool *satisfiable) {
    assert(start <= end);
    Extension extension = {.arena = arena_new(state->task->heap)};
    const Status status =
        test_extension(state, denials, (Link){start, end}, &extension, satisfiable);
    arena_free(&extension.arena);
    return status;
}

// The batches shrink where items hold and grow where they do not.
Status state_keep_refuted(QueryState *state, const Denials *denials) {
    enum { LARGEST_BATCH = 1 << 14 };
    uint32_t batch = LARGEST_BATCH;
    for (uint32_t next = 0; next < denials->count && !state->enough;) {
        bool satisfiable;
        batch = MIN_OF(batch, denials->count - next);
        assert(batch > 0);
        task_progress(state->task, "testing candidates", next, denials->count);
        TRY(state_test(state, denials, next, next + batch, &satisfiable));
        if (satisfiable) {
            next += batch;
            batch = MIN_OF(2 * batch, LARGEST_BATCH);
        } else if (batch == 1) {
            TRY(denials->keep(denials->context, next++));
        } else {
            batch = (batch + 3) / 4;
        }
    }
    return STATUS_OK;
}

typedef struct Retrieval {
    QueryState *state;
    Concept concept;
    Ids unknown, found;
} Retrieval;

static Status deny_instance(void *context, uint32_t item, Extension *extension) {
    const Retrieval *retrieval = context;
    return extension_deny(retrieval->state, extension, retrieval->concept,
                          retrieval->unknown.at[item]);
}

static Status keep_instance(void *context, uint32_t item) {
    Retrieval *retrieval = context;
    return VEC_PUSH(&retrieval->state->arena, &retrieval->found, retrieval->unknown.at[item]);
}

// The solver's own retrieval serves unless the concept needs further statements. That of
// datalog knows only given names.
static Status retrieve_unknown(Retrieval *retrieval) {
    QueryState *state = retrieval->state;
    const Solver *solver = engine_at(state->engine)->solver;
    Extension extension = {.arena = arena_new(state->task->heap)};
    Concept plain;
    const Status status =
        extension_translate(state_rewriter(state), &extension, retrieval->concept, &plain);
    const bool alone = extension.statements.count == 0 && state->support.count == 0 &&
                       (state->engine != ENGINE_DATALOG || !state_names_blanks(state));
    arena_free(&extension.arena);
    TRY(status);
    state->counters.retrievals++;
    if (!alone || !solver || !solver->instances)
        return state_keep_refuted(state, &(Denials){retrieval->unknown.count, retrieval,
                                                    deny_instance, keep_instance, false});
    Ids found = {0};
    TRY(state_load_solver(state));
    TRY(state_check_solver(state,
                           solver->instances(state->solver, plain, ids_span(&retrieval->unknown),
                                             state->task, &state->arena, &found)));
    retrieval->found = found;
    return STATUS_OK;
}

Status state_retrieve(QueryState *state, Concept concept, IdSpan among, Ids *instances) {
    Arena *arena = &state->arena;
    if (concept == EXPR_TOP)
        return ids_append(arena, instances, among.at, among.count);
    if (map_get(&state->retrieved_of, concept) == ID_NONE) {
        TRY(VEC_PUSH(arena, &state->retrieved, (Retrieved){0}));
        TRY(map_put(arena, &state->retrieved_of, concept, state->retrieved.count - 1));
    }
    Retrieved *known = &state->retrieved.at[map_get(&state->retrieved_of, concept)];
    Retrieval retrieval = {.state = state, .concept = concept};
    VEC_EACH (const Individual, individual, &among)
        if (!bitset_has(&known->asked, *individual)) {
            TRY(bitset_add(arena, &known->asked, *individual));
            TRY(VEC_PUSH(arena, &retrieval.unknown, *individual));
        }
    const Status status = retrieval.unknown.count ? retrieve_unknown(&retrieval) : STATUS_OK;
    VEC_EACH (const Individual, individual, &retrieval.found)
        TRY(bitset_add(arena, &known->instances, *individual));
    VEC_EACH (const Individual, individual, &among)
        if (bitset_has(&known->instances, *individual))
            TRY(VEC_PUSH(arena, instances, *individual));
    return status;
}
