// First fit: each need in turn joins the first children that can take it, or else gets new ones.
#include "core/engines/auto/pool.h"

static uint32_t first_exceeded(const Pool *pool) {
    const Survey *survey = pool->survey;
    for (uint32_t i = pool->need_count; i < pool->features.count; i++)
        if (auto_is_exceeded(survey, &survey->limits.at[pool->features.at[i].position]))
            return i;
    return ID_NONE;
}

// Orders the child anew with the need, keeping it from any limit that it would exceed.
static Status try_child(Pool *pool, uint32_t place, uint32_t need, bool *fits) {
    Child *child = &pool->survey->children.at[pool->first_child + place];
    Ids *order = &pool->orders.at[place];
    const TypeId old_type = child->type;
    const uint32_t old_count = order->count;
    *fits = true;
    for (uint32_t feature = need; feature != ID_NONE; feature = first_exceeded(pool)) {
        TRY(VEC_PUSH(&pool->arena, order, feature));
        TRY(auto_order_features(pool, ids_span(order), &child->type));
        if (child->type == TYPE_NONE) {
            child->type = old_type;
            order->count = old_count;
            *fits = false;
            break;
        }
    }
    return STATUS_OK;
}

static Status add_child(Pool *pool, uint32_t copies) {
    const Child child = {TYPE_NONE, copies, pool->features.at[0].position};
    TRY(VEC_PUSH(pool->survey->arena, &pool->survey->children, child));
    return VEC_PUSH(&pool->arena, &pool->orders, (Ids){0});
}

Status auto_pack_together(Pool *pool, bool *packed) {
    uint32_t copies = 0;
    for (uint32_t need = 0; need < pool->need_count; need++)
        copies = MAX_OF(copies, pool->survey->needs.at[pool->features.at[need].position].missing);
    TRY(add_child(pool, copies));
    for (uint32_t need = 1; need < pool->need_count; need++)
        TRY(VEC_PUSH(&pool->arena, &pool->orders.at[0], need));
    TRY(try_child(pool, 0, 0, packed));
    if (!*packed) {
        pool->survey->children.count--;
        pool->orders.count--;
    }
    return STATUS_OK;
}

static Status place_need(Pool *pool, uint32_t need, bool *placed) {
    Survey *survey = pool->survey;
    uint32_t missing = survey->needs.at[pool->features.at[need].position].missing;
    for (uint32_t place = 0; place < pool->orders.count && missing > 0; place++) {
        TRY(try_child(pool, place, need, placed));
        if (*placed)
            missing -= MIN_OF(missing, survey->children.at[pool->first_child + place].copies);
    }
    if (missing == 0)
        return STATUS_OK;
    TRY(add_child(pool, missing));
    return try_child(pool, pool->orders.count - 1, need, placed);
}

Status auto_pack_inactive(Pool *pool, uint32_t *unplaced) {
    *unplaced = ID_NONE;
    for (uint32_t need = 0; need < pool->need_count && *unplaced == ID_NONE; need++) {
        bool placed = pool->features.at[need].active;
        if (!placed)
            TRY(place_need(pool, need, &placed));
        if (!placed)
            *unplaced = need;
    }
    return STATUS_OK;
}
