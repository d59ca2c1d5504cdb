// No unique names, on large data. By its syntax, one ≤2 restriction may make nearly all individuals
// equal, and the upper bound useless. But a model in which the spoilers hold is a countermodel as
// soon as they cover the equalities that it has. So the bound starts without any, and takes on
// those of each model that the auto engine finds.
#include "core/engines/auto/auto.h"
#include "core/query/state.h"

void state_reset_upper(QueryState *state, const Links *equalities) {
    arena_free(&state->upper_arena);
    state->upper = (Network){.arena = &state->upper_arena,
                             .task = state->task,
                             .theory = &state->theory,
                             .roles = state->roles,
                             .shape = &state->shape,
                             .individuals = &state->individuals,
                             .equalities = equalities};
}

static Status take_equalities(QueryState *state, const AutoModel *model, bool *covered) {
    const uint32_t before = state->equalities.count;
    TRY(network_build(&state->upper));
    const uint32_t *leader = state->upper.leader;
    VEC_EACH (const AutoElement, element, &model->elements) {
        Individual first = EXPR_NONE;
        TRY(task_spend(state->task, element->individuals.count));
        VEC_EACH (const Individual, name, &element->individuals) {
            if (!ids_sorted_contain(state->individuals.at, state->individuals.count, *name))
                continue;
            first = first ? first : *name;
            if (leader[first] != leader[*name])
                TRY(VEC_PUSH(&state->arena, &state->equalities, (Link){first, *name}));
        }
    }
    *covered = state->equalities.count == before;
    if (!*covered)
        state_reset_upper(state, &state->equalities);
    return STATUS_OK;
}

Status state_find_model(QueryState *state, const Extension *extension, bool *satisfiable,
                        bool *covered) {
    const Theory extra = theory_of(state->store, &extension->statements);
    AutoModel model;
    Arena arena = arena_new(state->task->heap);
    TRY(state_load_solver(state));
    Status status = state_check_solver(
        state, auto_find_model(state->solver, &extra, state->task, &arena, satisfiable, &model));
    if (status == STATUS_OK && *satisfiable)
        status = take_equalities(state, &model, covered);
    arena_free(&arena);
    return status;
}

Status state_narrow_equalities(QueryState *state) {
    bool satisfiable;
    if (state->engine != ENGINE_AUTO || !state_has_much_data(state))
        return STATUS_OK;
    TRY(network_build(&state->upper));
    if (!state->upper.merges)
        return STATUS_OK;
    state_reset_upper(state, &state->equalities);
    return state_test(state, &(Denials){.bounds = true}, 0, 0, &satisfiable);
}
