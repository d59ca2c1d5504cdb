// A good diagnosis at once: hit the known conflicts greedily, look for conflicts in what is left,
// and repeat. Then put back what was not needed.
#include "core/repair/internal.h"

// Starting over gives smaller sets, but only adding to the set is sure to end soon.
enum { ROUNDS_FROM_SCRATCH = 8 };

// The axioms of the known conflicts, numbered densely.
typedef struct Incidence {
    Ids axioms;
    Map slot_of;
    Graph conflicts; // slot → positions
    uint32_t *hits;  // by conflict: how many removed axioms it has
} Incidence;

static IdSpan conflicts_with(const Incidence *incidence, AxiomId axiom) {
    return graph_successors(&incidence->conflicts, map_get(&incidence->slot_of, axiom));
}

static void count_removal(Incidence *incidence, AxiomId axiom, bool removed) {
    const IdSpan own = conflicts_with(incidence, axiom);
    VEC_EACH (const uint32_t, position, &own)
        incidence->hits[*position] =
            removed ? incidence->hits[*position] + 1 : incidence->hits[*position] - 1;
}

static Status incidence_build(Arena *arena, const Conflicts *conflicts, Task *task, IdSpan removed,
                              Incidence *incidence) {
    Links links = {0};
    *incidence = (Incidence){0};
    for (uint32_t position = 0; position < conflicts->count; position++)
        VEC_EACH (const AxiomId, axiom, &conflicts->at[position].axioms) {
            TRY(task_tick(task));
            if (map_get(&incidence->slot_of, *axiom) == ID_NONE) {
                TRY(map_put(arena, &incidence->slot_of, *axiom, incidence->axioms.count));
                TRY(VEC_PUSH(arena, &incidence->axioms, *axiom));
            }
            TRY(VEC_PUSH(arena, &links, (Link){map_get(&incidence->slot_of, *axiom), position}));
        }
    TRY(graph_build(arena, incidence->axioms.count, &links, &incidence->conflicts));
    TRY(NEW(arena, incidence->hits, (size_t)conflicts->count + 1));
    VEC_EACH (const AxiomId, axiom, &removed)
        count_removal(incidence, *axiom, true);
    return STATUS_OK;
}

// How many of the axiom's conflicts are hit exactly so often.
static uint32_t count_hit(const Incidence *incidence, AxiomId axiom, uint32_t times) {
    const IdSpan own = conflicts_with(incidence, axiom);
    uint32_t count = 0;
    VEC_EACH (const uint32_t, position, &own)
        count += incidence->hits[*position] == times;
    return count;
}

// Each pass takes the axioms that reach the best gain of the pass before, since gains only fall.
static Status hit_in(Arena *arena, Arena *scratch, const Faults *faults, Task *task,
                     const BitSet *locked, Ids *removed) {
    Incidence incidence;
    TRY(incidence_build(scratch, &faults->conflicts, task, ids_span(removed), &incidence));
    for (uint32_t wanted = UINT32_MAX, best = 0; wanted > 0; wanted = best, best = 0)
        VEC_EACH (const AxiomId, axiom, &incidence.axioms) {
            const IdSpan own = conflicts_with(&incidence, *axiom);
            const uint32_t gain = bitset_has(locked, *axiom) ? 0 : count_hit(&incidence, *axiom, 0);
            TRY(task_spend(task, 1 + own.count / 64));
            if (gain < wanted) {
                best = MAX_OF(best, gain);
                continue;
            }
            TRY(VEC_PUSH(arena, removed, *axiom));
            count_removal(&incidence, *axiom, true);
        }
    return STATUS_OK;
}

Status hit_greedily(Arena *arena, const Faults *faults, Task *task, const BitSet *locked,
                    Ids *removed) {
    Arena scratch = arena_new(task->heap);
    const Status status = hit_in(arena, &scratch, faults, task, locked, removed);
    arena_free(&scratch);
    return status;
}

// An axiom that hits all that `axiom`, which was just put back, leaves open. It may be that one.
static AxiomId pick_substitute(const Incidence *incidence, const Conflicts *conflicts,
                               const BitSet *locked, AxiomId axiom, uint64_t chance) {
    const IdSpan own = conflicts_with(incidence, axiom);
    const uint32_t open = count_hit(incidence, axiom, 0);
    VEC_EACH (const uint32_t, position, &own) {
        const Ids *rivals = &conflicts->at[*position].axioms;
        if (incidence->hits[*position] > 0)
            continue;
        const AxiomId rival = rivals->at[chance % rivals->count];
        return !bitset_has(locked, rival) && count_hit(incidence, rival, 0) == open ? rival : axiom;
    }
    return AXIOM_NONE;
}

// A walk among the hitting sets of one size, which drops an axiom whenever it has become idle.
static Status wander(Arena *scratch, const Faults *faults, Task *task, const BitSet *locked,
                     uint32_t moves, Ids *removed) {
    Incidence incidence;
    TRY(incidence_build(scratch, &faults->conflicts, task, ids_span(removed), &incidence));
    for (uint32_t move = 0; move < moves && removed->count > 0; move++) {
        const uint64_t chance = hash_mix(moves, move);
        AxiomId *axiom = &removed->at[chance % removed->count];
        TRY(task_spend(task, 1 + conflicts_with(&incidence, *axiom).count / 32));
        count_removal(&incidence, *axiom, false);
        *axiom = pick_substitute(&incidence, &faults->conflicts, locked, *axiom, chance >> 32);
        if (*axiom != AXIOM_NONE)
            count_removal(&incidence, *axiom, true);
        else
            *axiom = VEC_POP(removed);
    }
    return STATUS_OK;
}

static uint32_t find_locked_conflict(const Faults *faults, const BitSet *locked) {
    for (uint32_t position = 0; position < faults->conflicts.count; position++) {
        bool all_locked = true;
        VEC_EACH (const AxiomId, axiom, &faults->conflicts.at[position].axioms)
            all_locked &= bitset_has(locked, *axiom);
        if (all_locked)
            return position;
    }
    return ID_NONE;
}

// An axiom that alone hits a known conflict is needed, and takes no test.
static Status put_back(Arena *arena, Faults *faults, Task *task, Ids *removed) {
    Incidence incidence;
    TRY(incidence_build(arena, &faults->conflicts, task, ids_span(removed), &incidence));
    for (uint32_t i = removed->count; i-- > 0;) {
        const AxiomId axiom = removed->at[i];
        bool needed = count_hit(&incidence, axiom, 1) > 0;
        removed->at[i] = VEC_LAST(removed);
        VEC_LAST(removed) = axiom;
        if (!needed)
            TRY(faults_learn(faults, task, (IdSpan){removed->at, removed->count - 1}, 1, &needed));
        if (!needed)
            count_removal(&incidence, VEC_POP(removed), false);
    }
    return STATUS_OK;
}

Status diagnosis_guess(Arena *arena, Faults *faults, Task *task, const BitSet *locked,
                       uint32_t moves, Ids *removed, uint32_t *locked_conflict) {
    BitSet locks = {0};
    assert(faults->sandbox);
    *removed = (Ids){0};
    TRY(faults_locks(arena, faults, locked, &locks));
    bool remain = true;
    for (uint32_t round = 0; remain; round++) {
        *locked_conflict = find_locked_conflict(faults, &locks);
        if (*locked_conflict != ID_NONE)
            return STATUS_OK;
        task_progress(task, "collecting conflicts", faults->conflicts.count, 0);
        removed->count = round < ROUNDS_FROM_SCRATCH ? 0 : removed->count;
        TRY(hit_greedily(arena, faults, task, &locks, removed));
        if (moves > 0 && round < ROUNDS_FROM_SCRATCH)
            TRY(wander(arena, faults, task, &locks, moves, removed));
        TRY(faults_learn(faults, task, ids_span(removed), faults_batch(faults), &remain));
    }
    TRY(put_back(arena, faults, task, removed));
    return sandbox_add_mirrors(arena, faults->sandbox, removed);
}
