// When memory runs short, only the types that are being settled and their children are kept. What
// is settled stays true without the types below it, and the rest is found again when needed.
#include "core/engines/auto/types.h"

// Fewer new types than this are not what fills the memory.
enum { FEWEST_TO_FORGET = 1024 };

// With nominals, a settled type may have to be reopened from below.
bool auto_should_forget(const Types *types) {
    const Heap *heap = types->arena->heap;
    return types->index.count >= 2 * (size_t)types->kept + FEWEST_TO_FORGET && heap->limit &&
           heap->used > heap->limit / 2 && types->unused.count == 0 &&
           !types->rules->nominals.needed && !types->keeps_all;
}

static Status mark_needed(const Types *types, Arena *scratch, Task *task, BitSet *needed) {
    for (TypeId id = 0; id < types->types.count; id++) {
        const Type *type = &types->types.at[id];
        TRY(task_tick(task));
        const bool in_work = type->stacked || type->state == TYPE_EXPANDED;
        if (in_work || type->pinned || id == TYPE_ROOT)
            TRY(bitset_add(scratch, needed, id));
        for (uint32_t i = 0; in_work && i < type->children.count; i++)
            TRY(bitset_add(scratch, needed, type->children.at[i].type));
    }
    return STATUS_OK;
}

// Its version goes on rising, so that no old link to its place becomes current.
static void release(Types *types, Type *type) {
    Ids key = {NULL, 0, type->key.count};
    memcpy(&key.at, &type->key.at, sizeof key.at);
    VEC_RELEASE(types->arena, &key);
    VEC_RELEASE(types->arena, &type->label);
    VEC_RELEASE(types->arena, &type->edges);
    VEC_RELEASE(types->arena, &type->demands);
    VEC_RELEASE(types->arena, &type->children);
    VEC_RELEASE(types->arena, &type->users);
    *type = (Type){.state = TYPE_IMPOSSIBLE, .version = type->version + 1};
}

// Nothing here can fail.
static void sweep(Types *types, const BitSet *needed) {
    memset(types->index.slots, 0, types->index.capacity * sizeof *types->index.slots);
    types->index.count = types->touched.count = 0;
    VEC_EACH (Family, family, &types->families)
        family->members.count = 0;
    for (TypeId id = TYPE_ROOT; id < types->types.count; id++) {
        Type *type = &types->types.at[id];
        if (!bitset_has(needed, id)) {
            release(types, type);
            types->unused.at[types->unused.count++] = id;
            continue;
        }
        types->touched.at[types->touched.count++] = id;
        if (type->state != TYPE_EXPANDED)
            type->children.count = 0;
        const Status status = id == TYPE_ROOT
                                  ? STATUS_OK
                                  : index_add(types->arena, &types->index, key_hash(type->key), id);
        assert(status == STATUS_OK);
        (void)status;
    }
    types->kept = types->touched.count;
}

Status auto_forget_types(Types *types, Task *task) {
    Arena scratch = arena_new(task->heap);
    BitSet needed = {0};
    assert(types->unused.count == 0);
    TRY(VEC_RESERVE(types->arena, &types->unused, types->types.count));
    TRY(VEC_RESERVE(types->arena, &types->touched, types->types.count));
    const Status status = mark_needed(types, &scratch, task, &needed);
    if (status == STATUS_OK)
        sweep(types, &needed);
    arena_free(&scratch);
    return status;
}
