#include "core/query/state.h"

QueryState state_new(Task *task, const Translation *translation, const Query *query) {
    return (QueryState){.arena = arena_new(task->heap),
                        .upper_arena = arena_new(task->heap),
                        .task = task,
                        .store = translation->theory.store,
                        .translation = translation,
                        .theory = translation->theory,
                        .roles = translation->roles,
                        .query = query,
                        .exact = true,
                        .rewriter = {.task = task, .store = translation->theory.store}};
}

static Status attach(Reasoner *reasoner, Task *task, const Query *query, QueryState *state) {
    const Translation *translation;
    *state = (QueryState){0};
    TRY(reasoner_translation(reasoner, task, &translation));
    *state = state_new(task, translation, query);
    state->reasoner = reasoner;
    return STATUS_OK;
}

Status state_open(Reasoner *reasoner, EngineKind engine, Task *task, const Query *query,
                  QueryState *state) {
    TRY(attach(reasoner, task, query, state));
    state->engine = engine;
    state->rewriter.conjoins_roles = engine == ENGINE_AUTO;
    return state_prepare(state);
}

Status state_open_beyond_shiq(Reasoner *reasoner, Task *task, const Query *query,
                              QueryState *state) {
    TRY(attach(reasoner, task, query, state));
    state->beyond_shiq = true;
    return state_prepare(state);
}

void state_close(QueryState *state) {
    datatypes_close(state->datatypes);
    arena_free(&state->arena);
    arena_free(&state->upper_arena);
}

Status state_is_complete(const QueryState *state, bool *complete) {
    TRY(reasoner_is_complete(state->reasoner, state->task, ids_span(&state->query->disjuncts),
                             engine_honours_rules(state->engine), complete));
    *complete &= state->exact;
    return STATUS_OK;
}

static bool store_has_anonymous(const Store *store) {
    VEC_EACH (const Individual, individual, &store->leaves[OP_INDIVIDUAL])
        if (expr_naming(store, *individual) == NAMING_ANONYMOUS)
            return true;
    return false;
}

bool state_names_blanks(const QueryState *state) {
    if (state->query->blanks && store_has_anonymous(state->store))
        VEC_EACH (const Statement, statement, &state->theory)
            if (statement_is_assertion(statement) &&
                (expr_naming(state->store, statement->a) == NAMING_ANONYMOUS ||
                 expr_naming(state->store, statement->b) == NAMING_ANONYMOUS ||
                 expr_naming(state->store, statement->c) == NAMING_ANONYMOUS))
                return true;
    return false;
}

static bool has_name(const Store *store, const Exprs *entities) {
    VEC_EACH (const Expr, entity, entities)
        if (expr_op(store, *entity) == OP_INDIVIDUAL && expr_naming(store, *entity) == NAMING_GIVEN)
            return true;
    return false;
}

// Without a reasoner there is no signature, and the theory's names stand in for it. If it has none,
// one name does for all, since it says the same of each.
Status state_list_individuals(QueryState *state) {
    Arena *arena = &state->arena;
    const Store *store = state->store;
    Exprs entities = {0};
    BitSet seen = {0}, named = {0};
    if (state->individuals.count > 0)
        return STATUS_OK;
    TRY(task_spend(state->task, state->theory.count / 8));
    TRY(theory_entities(arena, &state->theory, &entities));
    VEC_EACH (const Expr, body, &state->query->disjuncts)
        TRY(expr_entities(arena, store, *body, &seen, &entities));
    if (state->reasoner) {
        const Signature *signature;
        TRY(reasoner_signature(state->reasoner, state->task, &signature));
        TRY(ids_append(arena, &entities, signature->individuals.at, signature->individuals.count));
    } else if (state->translation->some_name != EXPR_NONE && !has_name(store, &entities)) {
        TRY(VEC_PUSH(arena, &entities, state->translation->some_name));
    }
    VEC_EACH (const Expr, entity, &entities)
        TRY(bitset_add(arena, &named, *entity));
    VEC_EACH (const Individual, individual, &store->leaves[OP_INDIVIDUAL]) {
        if (!bitset_has(&named, *individual))
            continue;
        TRY(VEC_PUSH(arena, &state->individuals, *individual));
        if (expr_naming(store, *individual) == NAMING_GIVEN ||
            (state->query->blanks && expr_naming(store, *individual) == NAMING_ANONYMOUS))
            TRY(VEC_PUSH(arena, &state->named, *individual));
    }
    return STATUS_OK;
}

Status state_prepare_bounds(QueryState *state) {
    if (state->shape.arena)
        return STATUS_OK;
    Disjuncts all = {0};
    bool has_values = false;
    VEC_EACH (const Union, each, &state->unions)
        VEC_EACH (const QueryAtoms, atoms, &each->disjuncts) {
            TRY(VEC_PUSH(&state->arena, &all, *atoms));
            VEC_EACH (const QueryAtom, atom, atoms)
                has_values |= atom->op == OP_DATA_ATOM;
        }
    const Theory support = theory_of(state->store, &state->support);
    state->shape =
        (ForestShape){.arena = &state->arena, .task = state->task, .roles = state->roles};
    TRY(shape_build(&state->shape, &state->theory, &support, engine_honours_rules(state->engine),
                    &all));
    state->exact &= !(has_values && state->shape.derives_values);
    state->lower = (Network){.arena = &state->arena,
                             .task = state->task,
                             .theory = &state->theory,
                             .roles = state->roles,
                             .individuals = &state->individuals};
    state_reset_upper(state, NULL);
    return state_list_individuals(state);
}
