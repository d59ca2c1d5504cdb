// Conflicts that share axioms are one cause.
#include "core/repair/internal.h"

static int compare_lengths(const void *context, uint32_t a, uint32_t b) {
    const Conflict *conflicts = context;
    return (conflicts[a].axioms.count > conflicts[b].axioms.count) -
           (conflicts[a].axioms.count < conflicts[b].axioms.count);
}

static int compare_reach(const void *context, uint32_t a, uint32_t b) {
    const Cause *causes = context;
    const uint32_t left = causes[a].roots.count + causes[a].derived.count;
    const uint32_t right = causes[b].roots.count + causes[b].derived.count;
    return (left < right) - (left > right);
}

// Each conflict goes to the first of the hitting axioms that it has.
static Status distribute(Arena *arena, const Faults *faults, Task *task, Causes *causes) {
    Ids hitting = {0};
    Map cause_of = {0};
    TRY(hit_greedily(arena, faults, task, &(BitSet){0}, &hitting));
    VEC_EACH (const AxiomId, axiom, &hitting) {
        TRY(map_put(arena, &cause_of, *axiom, causes->count));
        TRY(VEC_PUSH(arena, causes, (Cause){.axiom = *axiom}));
    }
    for (uint32_t position = 0; position < faults->conflicts.count; position++) {
        uint32_t first = ID_NONE;
        VEC_EACH (const AxiomId, axiom, &faults->conflicts.at[position].axioms)
            first = MIN_OF(first, map_get(&cause_of, *axiom));
        assert(first < causes->count); // no class is unsatisfiable by no axioms
        TRY(VEC_PUSH(arena, &causes->at[first].conflicts, position));
    }
    return STATUS_OK;
}

static void intersect(Ids *shared, const Ids *axioms) {
    uint32_t kept = 0;
    VEC_EACH (const AxiomId, axiom, shared)
        if (ids_sorted_contain(axioms->at, axioms->count, *axiom))
            shared->at[kept++] = *axiom;
    shared->count = kept;
}

// `listed` leads from a class to the axiom of the cause that listed it last.
static Status list_once(Arena *arena, Map *listed, const Cause *cause, Concept concept,
                        Exprs *classes) {
    if (map_get(listed, concept) == cause->axiom)
        return STATUS_OK;
    TRY(map_put(arena, listed, concept, cause->axiom));
    return VEC_PUSH(arena, classes, concept);
}

static Status describe(Arena *arena, const Conflict *conflicts, Map *listed, Cause *cause) {
    assert(cause->conflicts.count > 0);
    TRY(ids_sort_by(arena, cause->conflicts.at, cause->conflicts.count, compare_lengths,
                    conflicts));
    const Ids *shortest = &conflicts[cause->conflicts.at[0]].axioms;
    TRY(ids_append(arena, &cause->shared, shortest->at, shortest->count));
    VEC_EACH (const uint32_t, position, &cause->conflicts) {
        intersect(&cause->shared, &conflicts[*position].axioms);
        TRY(list_once(arena, listed, cause, conflicts[*position].concept, &cause->roots));
    }
    VEC_EACH (const uint32_t, position, &cause->conflicts)
        VEC_EACH (const Concept, concept, &conflicts[*position].derived)
            TRY(list_once(arena, listed, cause, *concept, &cause->derived));
    return STATUS_OK;
}

Status faults_group(Arena *arena, const Faults *faults, Task *task, Causes *causes) {
    Causes found = {0};
    Ids order = {0};
    Map listed = {0};
    TRY(distribute(arena, faults, task, &found));
    for (uint32_t i = 0; i < found.count; i++) {
        TRY(task_spend(task, found.at[i].conflicts.count));
        TRY(describe(arena, faults->conflicts.at, &listed, &found.at[i]));
        TRY(VEC_PUSH(arena, &order, i));
    }
    TRY(ids_sort_by(arena, order.at, order.count, compare_reach, found.at));
    *causes = (Causes){0};
    VEC_EACH (const uint32_t, i, &order)
        TRY(VEC_PUSH(arena, causes, found.at[*i]));
    return STATUS_OK;
}
