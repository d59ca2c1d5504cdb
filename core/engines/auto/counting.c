// Deciding a counting problem: first fit, and arithmetic for just those needs at which first fit
// fails.
#include "core/engines/auto/counting.h"

static Status list_features(Problem *problem, uint32_t id) {
    const Expansion *expansion = problem->expansion;
    Ids limits = {0};
    for (uint32_t i = 0; i < expansion->needs.count; i++)
        if (expansion->needs.at[i].problem == id)
            TRY(VEC_PUSH(&problem->arena, &problem->features, (Feature){.position = i}));
    problem->need_count = problem->features.count;
    for (uint32_t i = 0; i < expansion->limits.count; i++) {
        if (expansion->limits.at[i].problem != id)
            continue;
        TRY(VEC_PUSH(&problem->arena, &limits, problem->features.count));
        TRY(VEC_PUSH(&problem->arena, &problem->features,
                     (Feature){.is_limit = true, .position = i, .active = true}));
    }
    return VEC_PUSH(&problem->arena, &problem->partitions, limits);
}

static Status add_tally(const Problem *problem, Arena *arena, uint32_t id, LinearSums *tallies) {
    const Expansion *expansion = problem->expansion;
    const Feature *feature = &problem->features.at[id];
    Ids unknowns = {0};
    for (uint32_t i = 0; i < problem->partitions.count; i++)
        if (ids_sorted_contain(problem->partitions.at[i].at, problem->partitions.at[i].count, id) !=
            feature->is_limit)
            TRY(VEC_PUSH(arena, &unknowns, i));
    const uint32_t bound = feature->is_limit ? expansion->limits.at[feature->position].room
                                             : expansion->needs.at[feature->position].missing;
    return VEC_PUSH(arena, tallies, (LinearSum){ids_span(&unknowns), bound, feature->is_limit});
}

static Status solve(Problem *problem, bool *solvable) {
    Arena arena = arena_new(problem->arena.heap);
    LinearSums tallies = {0};
    Status status = VEC_RESIZE(&problem->arena, &problem->amounts, problem->partitions.count);
    for (uint32_t i = 0; i < problem->features.count && status == STATUS_OK; i++)
        if (problem->features.at[i].active)
            status = add_tally(problem, &arena, i, &tallies);
    if (status == STATUS_OK)
        status = solve_integer_program(&tallies, problem->partitions.count,
                                       problem->expansion->task, solvable, problem->amounts.at);
    arena_free(&arena);
    return status;
}

// Stops at the first partition of the solution that is refused.
static Status request_solution(Problem *problem, bool *filled) {
    Expansion *expansion = problem->expansion;
    expansion->children.count = problem->first_child;
    VEC_EACH (Ids, request, &problem->requests)
        VEC_RELEASE(&problem->arena, request);
    problem->requests.count = 0;
    *filled = true;
    for (uint32_t i = 0; i < problem->partitions.count && *filled; i++) {
        const Ids *partition = &problem->partitions.at[i];
        Child child = {.copies = problem->amounts.at[i], .need = problem->features.at[0].position};
        if (child.copies == 0 || partition->count == 0 || partition->at[0] >= problem->need_count)
            continue;
        TRY(auto_request_features(problem, ids_span(partition), &child.type));
        TRY(VEC_PUSH(expansion->arena, &expansion->children, child));
        TRY(VEC_PUSH(&problem->arena, &problem->requests, (Ids){0}));
        TRY(ids_append(&problem->arena, &VEC_LAST(&problem->requests), partition->at,
                       partition->count));
        *filled = child.type != TYPE_NONE;
    }
    return STATUS_OK;
}

static Status meet_active_needs(Problem *problem, bool *solvable) {
    for (bool filled = false; !filled;) {
        TRY(solve(problem, solvable));
        if (!*solvable)
            break;
        TRY(request_solution(problem, &filled));
        if (!filled)
            TRY(auto_add_nogood(problem));
    }
    return STATUS_OK;
}

// Leaves active only what the shortage cannot do without.
static Status drop_needless_features(Problem *problem) {
    for (uint32_t i = problem->features.count; i-- > 0;) {
        bool *active = &problem->features.at[i].active;
        if (!*active)
            continue;
        *active = false;
        TRY(solve(problem, active));
    }
    return STATUS_OK;
}

static Status cite_grounds(Problem *problem, const Nogood *nogood) {
    VEC_EACH (const uint32_t, feature, &nogood->features)
        if (!problem->features.at[*feature].active)
            return STATUS_OK;
    VEC_EACH (const Assertion, assertion, &nogood->grounds)
        TRY(VEC_PUSH(problem->expansion->arena, &problem->expansion->assertions, *assertion));
    return STATUS_OK;
}

static Status cite_feature(Problem *problem, const Feature *feature) {
    Expansion *expansion = problem->expansion;
    if (!feature->is_limit)
        return expansion_premise(expansion, &expansion->assertions,
                                 expansion->needs.at[feature->position].atom);
    const Limit *limit = &expansion->limits.at[feature->position];
    TRY(auto_cite_counted(expansion, limit));
    VEC_EACH (const Feature, need, &problem->features)
        if (!need->is_limit && need->active)
            TRY(auto_cite_unmet(expansion, limit, &expansion->needs.at[need->position]));
    return STATUS_OK;
}

// The counting rule. G is what the nogoods rest on, and D what they leave as a way out.
//
//    no numbers of children meet N₁ … Nₖ within L₁ … Lₘ
//    ──────────────────────────────────────────────────
//           N₁ ⊓ … ⊓ Nₖ ⊓ L₁ ⊓ … ⊓ Lₘ ⊓ G ⊑ D
static Status explain_shortage(Problem *problem) {
    TRY(drop_needless_features(problem));
    VEC_EACH (const Nogood, nogood, &problem->nogoods)
        TRY(cite_grounds(problem, nogood));
    VEC_EACH (const Feature, feature, &problem->features)
        if (feature->active)
            TRY(cite_feature(problem, feature));
    return auto_end_child_lemma(problem->expansion);
}

static Status share_children(Problem *problem, uint32_t id) {
    bool packed;
    TRY(list_features(problem, id));
    TRY(auto_pack_together(problem, &packed));
    if (packed)
        return STATUS_OK;
    for (bool solvable = true; solvable;) {
        uint32_t unplaced;
        TRY(auto_pack_inactive(problem, &unplaced));
        if (unplaced == ID_NONE)
            return STATUS_OK;
        TRY(auto_activate_need(problem, unplaced));
        TRY(meet_active_needs(problem, &solvable));
    }
    return explain_shortage(problem);
}

Status auto_share_children(Expansion *expansion, uint32_t id) {
    Problem problem = {.arena = arena_new(expansion->arena->heap),
                       .expansion = expansion,
                       .first_child = expansion->children.count};
    const Status status = share_children(&problem, id);
    arena_free(&problem.arena);
    return status;
}
