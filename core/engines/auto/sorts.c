// The sorts of a pool, and the vetoes that shape them.
#include "core/engines/auto/pool.h"

static bool is_covered(const Ids *sort, const Sorts *sorts, uint32_t among_first) {
    for (uint32_t i = 0; i < among_first; i++)
        if (ids_sorted_subset(sort, &sorts->at[i]))
            return true;
    return false;
}

// The parts of different sorts cannot cover each other, as the sorts did not.
static Status split_sort(Pool *pool, const Ids *sort, const Ids *vetoed, uint32_t whole_count) {
    VEC_EACH (const uint32_t, lost, vetoed) {
        Ids part = {0};
        TRY(task_spend(pool->survey->task, 1 + whole_count / 4));
        VEC_EACH (const uint32_t, feature, sort)
            if (*feature != *lost)
                TRY(VEC_PUSH(&pool->arena, &part, *feature));
        if (is_covered(&part, &pool->sorts, whole_count))
            VEC_RELEASE(&pool->arena, &part);
        else
            TRY(VEC_PUSH(&pool->arena, &pool->sorts, part));
    }
    return STATUS_OK;
}

static Status apply_veto(Pool *pool, const Veto *veto) {
    Sorts broken = {0};
    uint32_t whole_count = 0;

    VEC_EACH (const Ids, sort, &pool->sorts) {
        TRY(task_tick(pool->survey->task));
        if (ids_sorted_subset(&veto->features, sort))
            TRY(VEC_PUSH(&pool->arena, &broken, *sort));
        else
            pool->sorts.at[whole_count++] = *sort;
    }
    pool->sorts.count = whole_count;
    VEC_EACH (Ids, sort, &broken) {
        TRY(split_sort(pool, sort, &veto->features, whole_count));
        VEC_RELEASE(&pool->arena, sort);
    }

    VEC_RELEASE(&pool->arena, &broken);
    return STATUS_OK;
}

static Status note_refusal(Pool *pool) {
    Survey *survey = pool->survey;
    Veto veto = {0};
    assert(survey->claims.count == 0);
    TRY(auto_explain_refusal(survey, &survey->refusals.at[0], &survey->claims));
    while (survey->claims.count)
        TRY(VEC_PUSH(&pool->arena, &veto.grounds, VEC_POP(&survey->claims)));
    for (uint32_t i = 0; i < pool->features.count; i++) {
        const Feature *feature = &pool->features.at[i];
        const Ids *core = feature->is_limit ? &survey->core.limits : &survey->core.needs;
        if (ids_contain(core->at, core->count, feature->position))
            TRY(VEC_PUSH(&pool->arena, &veto.features, i));
    }
    return VEC_PUSH(&pool->arena, &pool->vetoes, veto);
}

Status auto_veto_refusal(Pool *pool) {
    TRY(note_refusal(pool));
    return apply_veto(pool, &VEC_LAST(&pool->vetoes));
}

Status auto_order_features(Pool *pool, IdSpan features, TypeId *child) {
    Survey *survey = pool->survey;
    survey->order.needs.count = survey->order.limits.count = 0;
    VEC_EACH (const uint32_t, id, &features) {
        const Feature *feature = &pool->features.at[*id];
        Ids *list = feature->is_limit ? &survey->order.limits : &survey->order.needs;
        TRY(VEC_PUSH(survey->arena, list, feature->position));
    }
    return auto_fill_order(survey, child);
}

// Vetoes that are known before any solution is tried: the need excludes another outright, or a
// limit always counts it.
static Status note_pair(Pool *pool, uint32_t need, uint32_t other) {
    const Survey *survey = pool->survey;
    const Feature *features = pool->features.at;
    const IdSpan pair = {(const uint32_t[]){MIN_OF(need, other), MAX_OF(need, other)}, 2};
    if (!features[other].is_limit) {
        TypeId child;
        TRY(auto_order_features(pool, pair, &child));
        const bool excluded = child == TYPE_NONE && survey->refusals.at[0].wanted == ATOM_NONE;
        return excluded ? note_refusal(pool) : STATUS_OK;
    }
    if (!survey_always_counts(survey, &survey->limits.at[features[other].position],
                              &survey->needs.at[features[need].position]))
        return STATUS_OK;
    TRY(VEC_PUSH(&pool->arena, &pool->vetoes, (Veto){0}));
    return ids_append(&pool->arena, &VEC_LAST(&pool->vetoes).features, pair.at, pair.count);
}

// No veto has the need yet, so every sort can take it.
Status auto_activate_need(Pool *pool, uint32_t need) {
    const uint32_t known = pool->vetoes.count;
    VEC_EACH (Ids, sort, &pool->sorts) {
        TRY(task_spend(pool->survey->task, 1 + sort->count / 8));
        TRY(VEC_PUSH(&pool->arena, sort, need));
        ids_sort(sort->at, sort->count);
    }
    for (uint32_t i = 0; i < pool->features.count; i++)
        if (pool->features.at[i].active)
            TRY(note_pair(pool, need, i));
    pool->features.at[need].active = true;
    for (uint32_t i = known; i < pool->vetoes.count; i++)
        TRY(apply_veto(pool, &pool->vetoes.at[i]));
    return STATUS_OK;
}
