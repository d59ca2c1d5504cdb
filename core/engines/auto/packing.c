// First fit: each need in turn joins the first children that can take it, or else gets new ones.
#include "core/engines/auto/counting.h"

static uint32_t first_exceeded(const Problem *problem) {
    const Expansion *expansion = problem->expansion;
    for (uint32_t i = problem->need_count; i < problem->features.count; i++)
        if (auto_is_exceeded(expansion, &expansion->limits.at[problem->features.at[i].position]))
            return i;
    return ID_NONE;
}

// Requests the child anew with the need, keeping it from any limit that it would exceed.
static Status try_child(Problem *problem, uint32_t place, uint32_t need, bool *fits) {
    Child *child = &problem->expansion->children.at[problem->first_child + place];
    Ids *request = &problem->requests.at[place];
    const TypeId old_type = child->type;
    const uint32_t old_count = request->count;
    *fits = true;
    for (uint32_t feature = need; feature != ID_NONE; feature = first_exceeded(problem)) {
        TRY(VEC_PUSH(&problem->arena, request, feature));
        TRY(auto_request_features(problem, ids_span(request), &child->type));
        if (child->type == TYPE_NONE) {
            child->type = old_type;
            request->count = old_count;
            *fits = false;
            break;
        }
    }
    return STATUS_OK;
}

static Status add_child(Problem *problem, uint32_t copies) {
    const Child child = {TYPE_NONE, copies, problem->features.at[0].position};
    TRY(VEC_PUSH(problem->expansion->arena, &problem->expansion->children, child));
    return VEC_PUSH(&problem->arena, &problem->requests, (Ids){0});
}

Status auto_pack_together(Problem *problem, bool *packed) {
    uint32_t copies = 0;
    for (uint32_t need = 0; need < problem->need_count; need++)
        copies = MAX_OF(copies,
                        problem->expansion->needs.at[problem->features.at[need].position].missing);
    TRY(add_child(problem, copies));
    for (uint32_t need = 1; need < problem->need_count; need++)
        TRY(VEC_PUSH(&problem->arena, &problem->requests.at[0], need));
    TRY(try_child(problem, 0, 0, packed));
    if (!*packed) {
        problem->expansion->children.count--;
        problem->requests.count--;
    }
    return STATUS_OK;
}

static Status place_need(Problem *problem, uint32_t need, bool *placed) {
    Expansion *expansion = problem->expansion;
    uint32_t missing = expansion->needs.at[problem->features.at[need].position].missing;
    for (uint32_t place = 0; place < problem->requests.count && missing > 0; place++) {
        TRY(try_child(problem, place, need, placed));
        if (*placed)
            missing -= MIN_OF(missing, expansion->children.at[problem->first_child + place].copies);
    }
    if (missing == 0)
        return STATUS_OK;
    TRY(add_child(problem, missing));
    return try_child(problem, problem->requests.count - 1, need, placed);
}

Status auto_pack_inactive(Problem *problem, uint32_t *unplaced) {
    *unplaced = ID_NONE;
    for (uint32_t need = 0; need < problem->need_count && *unplaced == ID_NONE; need++) {
        bool placed = problem->features.at[need].active;
        if (!placed)
            TRY(place_need(problem, need, &placed));
        if (!placed)
            *unplaced = need;
    }
    return STATUS_OK;
}
