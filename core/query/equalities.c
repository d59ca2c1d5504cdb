// No unique names, on large data. By its syntax, one ≤2 restriction may make nearly all individuals
// equal, and the upper bound useless. But a model in which the spoilers hold is a countermodel as
// soon as they cover the equalities that it has. So the bound starts without any, and takes on
// those of each model that the auto engine finds.
#include "core/engines/auto/auto.h"
#include "core/query/inquiry.h"

void inquiry_reset_upper(Inquiry *inquiry, const Links *equalities) {
    arena_free(&inquiry->upper_arena);
    inquiry->upper = (Network){.arena = &inquiry->upper_arena,
                               .task = inquiry->task,
                               .theory = &inquiry->theory,
                               .roles = inquiry->roles,
                               .outline = &inquiry->outline,
                               .individuals = &inquiry->individuals,
                               .equalities = equalities};
}

static Status take_equalities(Inquiry *inquiry, const AutoModel *model, bool *covered) {
    const uint32_t before = inquiry->equalities.count;
    TRY(network_build(&inquiry->upper));
    const uint32_t *leader = inquiry->upper.leader;
    VEC_EACH (const AutoElement, element, &model->elements) {
        Individual first = EXPR_NONE;
        TRY(task_spend(inquiry->task, element->individuals.count));
        VEC_EACH (const Individual, name, &element->individuals) {
            if (!ids_sorted_contain(inquiry->individuals.at, inquiry->individuals.count, *name))
                continue;
            first = first ? first : *name;
            if (leader[first] != leader[*name])
                TRY(VEC_PUSH(&inquiry->arena, &inquiry->equalities, (Link){first, *name}));
        }
    }
    *covered = inquiry->equalities.count == before;
    if (!*covered)
        inquiry_reset_upper(inquiry, &inquiry->equalities);
    return STATUS_OK;
}

Status inquiry_find_model(Inquiry *inquiry, const Extension *extension, bool *satisfiable,
                          bool *covered) {
    const Theory extra = theory_of(inquiry->store, &extension->statements);
    AutoModel model;
    Arena arena = arena_new(inquiry->task->heap);
    TRY(inquiry_load_solver(inquiry));
    Status status = inquiry_settle(inquiry, auto_find_model(inquiry->solver, &extra, inquiry->task,
                                                            &arena, satisfiable, &model));
    if (status == STATUS_OK && *satisfiable)
        status = take_equalities(inquiry, &model, covered);
    arena_free(&arena);
    return status;
}

Status inquiry_doubt_equalities(Inquiry *inquiry) {
    bool satisfiable;
    if (inquiry->engine != ENGINE_AUTO || !inquiry_has_much_data(inquiry))
        return STATUS_OK;
    TRY(network_build(&inquiry->upper));
    if (!inquiry->upper.merges)
        return STATUS_OK;
    inquiry_reset_upper(inquiry, &inquiry->equalities);
    return inquiry_test(inquiry, &(Sieve){.bounds = true}, 0, 0, &satisfiable);
}
