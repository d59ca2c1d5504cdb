// The partitions of a problem, and the nogoods that shape them.
#include "core/engines/auto/counting.h"

static bool is_covered(const Ids *partition, const Partitions *partitions, uint32_t among_first) {
    for (uint32_t i = 0; i < among_first; i++)
        if (ids_sorted_subset(partition, &partitions->at[i]))
            return true;
    return false;
}

// The parts of different partitions cannot cover each other, as the partitions did not.
static Status split_partition(Problem *problem, const Ids *partition, const Ids *excluded,
                              uint32_t whole_count) {
    VEC_EACH (const uint32_t, lost, excluded) {
        Ids part = {0};
        TRY(task_spend(problem->expansion->task, 1 + whole_count / 4));
        VEC_EACH (const uint32_t, feature, partition)
            if (*feature != *lost)
                TRY(VEC_PUSH(&problem->arena, &part, *feature));
        if (is_covered(&part, &problem->partitions, whole_count))
            VEC_RELEASE(&problem->arena, &part);
        else
            TRY(VEC_PUSH(&problem->arena, &problem->partitions, part));
    }
    return STATUS_OK;
}

static Status apply_nogood(Problem *problem, const Nogood *nogood) {
    Partitions broken = {0};
    uint32_t whole_count = 0;

    VEC_EACH (const Ids, partition, &problem->partitions) {
        TRY(task_tick(problem->expansion->task));
        if (ids_sorted_subset(&nogood->features, partition))
            TRY(VEC_PUSH(&problem->arena, &broken, *partition));
        else
            problem->partitions.at[whole_count++] = *partition;
    }
    problem->partitions.count = whole_count;
    VEC_EACH (Ids, partition, &broken) {
        TRY(split_partition(problem, partition, &nogood->features, whole_count));
        VEC_RELEASE(&problem->arena, partition);
    }

    VEC_RELEASE(&problem->arena, &broken);
    return STATUS_OK;
}

static Status note_clash(Problem *problem) {
    Expansion *expansion = problem->expansion;
    Nogood nogood = {0};
    assert(expansion->assertions.count == 0);
    TRY(auto_explain_clash(expansion, &expansion->clashes.at[0], &expansion->assertions));
    while (expansion->assertions.count)
        TRY(VEC_PUSH(&problem->arena, &nogood.grounds, VEC_POP(&expansion->assertions)));
    for (uint32_t i = 0; i < problem->features.count; i++) {
        const Feature *feature = &problem->features.at[i];
        const Ids *core = feature->is_limit ? &expansion->core.limits : &expansion->core.needs;
        if (ids_contain(core->at, core->count, feature->position))
            TRY(VEC_PUSH(&problem->arena, &nogood.features, i));
    }
    return VEC_PUSH(&problem->arena, &problem->nogoods, nogood);
}

Status auto_add_nogood(Problem *problem) {
    TRY(note_clash(problem));
    return apply_nogood(problem, &VEC_LAST(&problem->nogoods));
}

Status auto_request_features(Problem *problem, IdSpan features, TypeId *child) {
    Expansion *expansion = problem->expansion;
    expansion->request.needs.count = expansion->request.limits.count = 0;
    VEC_EACH (const uint32_t, id, &features) {
        const Feature *feature = &problem->features.at[*id];
        Ids *list = feature->is_limit ? &expansion->request.limits : &expansion->request.needs;
        TRY(VEC_PUSH(expansion->arena, list, feature->position));
    }
    return auto_find_successor(expansion, child);
}

// Nogoods that are known before any solution is tried: the need excludes another outright, or a
// limit always counts it.
static Status note_pair(Problem *problem, uint32_t need, uint32_t other) {
    const Expansion *expansion = problem->expansion;
    const Feature *features = problem->features.at;
    const IdSpan pair = {(const uint32_t[]){MIN_OF(need, other), MAX_OF(need, other)}, 2};
    if (!features[other].is_limit) {
        TypeId child;
        TRY(auto_request_features(problem, pair, &child));
        const bool excluded = child == TYPE_NONE && expansion->clashes.at[0].wanted == ATOM_NONE;
        return excluded ? note_clash(problem) : STATUS_OK;
    }
    if (!expansion_always_counts(expansion, &expansion->limits.at[features[other].position],
                                 &expansion->needs.at[features[need].position]))
        return STATUS_OK;
    TRY(VEC_PUSH(&problem->arena, &problem->nogoods, (Nogood){0}));
    return ids_append(&problem->arena, &VEC_LAST(&problem->nogoods).features, pair.at, pair.count);
}

// No nogood has the need yet, so every partition can take it.
Status auto_activate_need(Problem *problem, uint32_t need) {
    const uint32_t known = problem->nogoods.count;
    VEC_EACH (Ids, partition, &problem->partitions) {
        TRY(task_spend(problem->expansion->task, 1 + partition->count / 8));
        TRY(VEC_PUSH(&problem->arena, partition, need));
        ids_sort(partition->at, partition->count);
    }
    for (uint32_t i = 0; i < problem->features.count; i++)
        if (problem->features.at[i].active)
            TRY(note_pair(problem, need, i));
    problem->features.at[need].active = true;
    for (uint32_t i = known; i < problem->nogoods.count; i++)
        TRY(apply_nogood(problem, &problem->nogoods.at[i]));
    return STATUS_OK;
}
