// Boolean queries on a part of the knowledge base, as explanations need them.
#include "core/query/state.h"

typedef struct Witness {
    QueryState *state;
    Union *instance;
} Witness;

static Status take_witness(void *context, const Expr *row) {
    Witness *witness = context;
    QueryState *state = witness->state;
    const Union *current = state->current;
    state->enough = true;
    TRY(NEW(&state->arena, witness->instance, 1));
    Disjuncts *disjuncts = &witness->instance->disjuncts;
    TRY(VEC_RESIZE(&state->arena, disjuncts, current->disjuncts.count));
    for (uint32_t i = 0; i < disjuncts->count; i++)
        TRY(query_atoms_bind(&state->arena, &current->disjuncts.at[i],
                             ids_span(&current->variables), row, &disjuncts->at[i]));
    return STATUS_OK;
}

Status state_instantiate(QueryState *state) {
    Witness witness = {.state = state};
    for (uint32_t i = 0; i < state->unions.count && !witness.instance; i++) {
        state->current = &state->unions.at[i];
        TRY(state_answer(state, &(Recipient){&witness, take_witness}));
    }
    state->enough = false;
    state->current = witness.instance;
    return STATUS_OK;
}

static Status add_denial(QueryState *state, const RewrittenUnion *rewritten, Arena *arena,
                         Goal *goal) {
    Extension extension = {.arena = arena_new(state->task->heap)};
    Denial denial = {0};
    Status status = extension_spoil_conjunct(state, &extension, rewritten, NULL);
    const Theory added = theory_of(state->store, &extension.statements);
    if (status == STATUS_OK)
        status = statements_append(arena, &denial.statements, &added);
    arena_free(&extension.arena);
    TRY(status);
    return VEC_PUSH(arena, &goal->denials, denial);
}

static Status list_denials(QueryState *state, Arena *arena, Goal *goal) {
    *goal = (Goal){.exact = state->exact};
    if (!state->current)
        return VEC_PUSH(arena, &goal->denials, (Denial){0});
    RewrittenUnion rewritten = {0};
    state->rewriter.conjoins_roles = false;
    TRY(state_prepare_bounds(state));
    TRY(state_rewrite(state, &rewritten));
    do
        TRY(add_denial(state, &rewritten, arena, goal));
    while (rewritten_next_conjunct(&rewritten));
    return STATUS_OK;
}

static Status decide_part(QueryState *state, bool *follows) {
    RoleBox *roles;
    bool consistent;
    TRY(NEW(&state->arena, roles, 1));
    TRY(role_box_build(&state->arena, &state->theory, state->task, roles));
    state->roles = roles;
    TRY(state_prepare(state));
    TRY(engine_at(state->engine)->solver->load(state->solver, &state->theory, state->task));
    TRY(state_consistent(state, &consistent));
    if (consistent)
        TRY(state_instantiate(state));
    *follows = !consistent || state->current;
    return STATUS_OK;
}

// The goal is made only if there is an arena for it.
static Status ask_part(const Translation *translation, const Theory *part, const Query *boolean,
                       Task *task, bool *follows, Arena *arena, Goal *goal) {
    QueryState state = state_new(task, translation, boolean);
    state.theory = *part;
    state.engine = ENGINE_AUTO;
    state.rewriter.conjoins_roles = true;
    const Solver *solver = engine_at(state.engine)->solver;
    TRY(solver->open(part->store, &(EngineOptions){0}, task, &state.solver));
    Status status = decide_part(&state, follows);
    if (status == STATUS_OK && arena)
        status = list_denials(&state, arena, goal);
    solver->close(state.solver);
    state_close(&state);
    return status;
}

Status query_follows(const Translation *translation, const Theory *part, const Query *boolean,
                     Task *task, bool *follows) {
    return ask_part(translation, part, boolean, task, follows, NULL, NULL);
}

Status query_is_exact(const Translation *translation, const Query *query, Task *task, bool *exact) {
    QueryState state = state_new(task, translation, query);
    Status status = state_prepare(&state);
    if (status == STATUS_OK)
        status = state_prepare_bounds(&state);
    *exact = state.exact;
    state_close(&state);
    return status;
}

Status query_goal(Arena *arena, const Translation *translation, const Theory *part,
                  const Query *boolean, Task *task, Goal *goal) {
    bool follows;
    return ask_part(translation, part, boolean, task, &follows, arena, goal);
}
