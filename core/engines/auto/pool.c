// Deciding a pool: first fit, and arithmetic for just those needs at which first fit fails.
#include "core/engines/auto/pool.h"

static Status list_features(Pool *pool, uint32_t id) {
    const Survey *survey = pool->survey;
    Ids limits = {0};
    for (uint32_t i = 0; i < survey->needs.count; i++)
        if (survey->needs.at[i].pool == id)
            TRY(VEC_PUSH(&pool->arena, &pool->features, (Feature){.position = i}));
    pool->need_count = pool->features.count;
    for (uint32_t i = 0; i < survey->limits.count; i++) {
        if (survey->limits.at[i].pool != id)
            continue;
        TRY(VEC_PUSH(&pool->arena, &limits, pool->features.count));
        TRY(VEC_PUSH(&pool->arena, &pool->features,
                     (Feature){.is_limit = true, .position = i, .active = true}));
    }
    return VEC_PUSH(&pool->arena, &pool->sorts, limits);
}

static Status add_tally(const Pool *pool, Arena *arena, uint32_t id, LinearSums *tallies) {
    const Survey *survey = pool->survey;
    const Feature *feature = &pool->features.at[id];
    Ids unknowns = {0};
    for (uint32_t i = 0; i < pool->sorts.count; i++)
        if (ids_sorted_contain(pool->sorts.at[i].at, pool->sorts.at[i].count, id) !=
            feature->is_limit)
            TRY(VEC_PUSH(arena, &unknowns, i));
    const uint32_t bound = feature->is_limit ? survey->limits.at[feature->position].room
                                             : survey->needs.at[feature->position].missing;
    return VEC_PUSH(arena, tallies, (LinearSum){ids_span(&unknowns), bound, feature->is_limit});
}

static Status solve(Pool *pool, bool *solvable) {
    Arena arena = arena_new(pool->arena.heap);
    LinearSums tallies = {0};
    Status status = VEC_RESIZE(&pool->arena, &pool->amounts, pool->sorts.count);
    for (uint32_t i = 0; i < pool->features.count && status == STATUS_OK; i++)
        if (pool->features.at[i].active)
            status = add_tally(pool, &arena, i, &tallies);
    if (status == STATUS_OK)
        status = solve_integer_program(&tallies, pool->sorts.count, pool->survey->task, solvable,
                                       pool->amounts.at);
    arena_free(&arena);
    return status;
}

// Stops at the first sort of the solution that is refused.
static Status order_solution(Pool *pool, bool *filled) {
    Survey *survey = pool->survey;
    survey->children.count = pool->first_child;
    VEC_EACH (Ids, order, &pool->orders)
        VEC_RELEASE(&pool->arena, order);
    pool->orders.count = 0;
    *filled = true;
    for (uint32_t i = 0; i < pool->sorts.count && *filled; i++) {
        const Ids *sort = &pool->sorts.at[i];
        Child child = {.copies = pool->amounts.at[i], .need = pool->features.at[0].position};
        if (child.copies == 0 || sort->count == 0 || sort->at[0] >= pool->need_count)
            continue;
        TRY(auto_order_features(pool, ids_span(sort), &child.type));
        TRY(VEC_PUSH(survey->arena, &survey->children, child));
        TRY(VEC_PUSH(&pool->arena, &pool->orders, (Ids){0}));
        TRY(ids_append(&pool->arena, &VEC_LAST(&pool->orders), sort->at, sort->count));
        *filled = child.type != TYPE_NONE;
    }
    return STATUS_OK;
}

static Status meet_active_needs(Pool *pool, bool *solvable) {
    for (bool filled = false; !filled;) {
        TRY(solve(pool, solvable));
        if (!*solvable)
            break;
        TRY(order_solution(pool, &filled));
        if (!filled)
            TRY(auto_veto_refusal(pool));
    }
    return STATUS_OK;
}

// Leaves active only what the shortage cannot do without.
static Status drop_needless_features(Pool *pool) {
    for (uint32_t i = pool->features.count; i-- > 0;) {
        bool *active = &pool->features.at[i].active;
        if (!*active)
            continue;
        *active = false;
        TRY(solve(pool, active));
    }
    return STATUS_OK;
}

static Status claim_grounds(Pool *pool, const Veto *veto) {
    VEC_EACH (const uint32_t, feature, &veto->features)
        if (!pool->features.at[*feature].active)
            return STATUS_OK;
    VEC_EACH (const Claim, claim, &veto->grounds)
        TRY(VEC_PUSH(pool->survey->arena, &pool->survey->claims, *claim));
    return STATUS_OK;
}

static Status claim_feature(Pool *pool, const Feature *feature) {
    Survey *survey = pool->survey;
    if (!feature->is_limit)
        return survey_premise(survey, &survey->claims, survey->needs.at[feature->position].atom);
    const Limit *limit = &survey->limits.at[feature->position];
    TRY(auto_claim_counted(survey, limit));
    VEC_EACH (const Feature, need, &pool->features)
        if (!need->is_limit && need->active)
            TRY(auto_claim_unmet(survey, limit, &survey->needs.at[need->position]));
    return STATUS_OK;
}

static Status explain_shortage(Pool *pool) {
    TRY(drop_needless_features(pool));
    VEC_EACH (const Veto, veto, &pool->vetoes)
        TRY(claim_grounds(pool, veto));
    VEC_EACH (const Feature, feature, &pool->features)
        if (feature->active)
            TRY(claim_feature(pool, feature));
    return survey_end_lemma(pool->survey);
}

static Status share_children(Pool *pool, uint32_t id) {
    bool packed;
    TRY(list_features(pool, id));
    TRY(auto_pack_together(pool, &packed));
    if (packed)
        return STATUS_OK;
    for (bool solvable = true; solvable;) {
        uint32_t unplaced;
        TRY(auto_pack_inactive(pool, &unplaced));
        if (unplaced == ID_NONE)
            return STATUS_OK;
        TRY(auto_activate_need(pool, unplaced));
        TRY(meet_active_needs(pool, &solvable));
    }
    return explain_shortage(pool);
}

Status auto_share_children(Survey *survey, uint32_t id) {
    Pool pool = {.arena = arena_new(survey->arena->heap),
                 .survey = survey,
                 .first_child = survey->children.count};
    const Status status = share_children(&pool, id);
    arena_free(&pool.arena);
    return status;
}
