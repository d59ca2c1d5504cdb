// The waiting closures, lightest first. Only finitely many have each weight, so this is fair.
#include "core/engines/superposition/saturation.h"

enum { LITERAL_WEIGHT = 4, CONCEPT_DELAY = 1 << 30 };

// Inputs come first. A short run then settles roles and equalities before it turns to concepts, as
// the paper's derivations do.
static uint32_t weight_of(const Saturation *saturation, ClosureId closure) {
    const Vocabulary *vocabulary = &saturation->vocabulary;
    const IdSpan literals = packed_literals(saturation, closure);
    if (saturation_closure(saturation, closure)->premise_count == 0 || literals.count == 0)
        return 0;
    const bool is_about_concept = eligible_atom(saturation, closure)->arguments[1] == ID_NONE;
    uint32_t weight = is_about_concept && !saturation->is_long ? CONCEPT_DELAY : 0;
    VEC_EACH (const PackedLiteral, literal, &literals)
        weight += LITERAL_WEIGHT + vocabulary->terms.at[atom_of(vocabulary, *literal)->top].depth;
    return weight;
}

Status queue_add(Saturation *saturation, ClosureId closure) {
    const uint64_t key = pair_key(weight_of(saturation, closure), closure);
    uint32_t hole = saturation->queue.count;
    TRY(VEC_PUSH(&saturation->arena, &saturation->queue, key));
    uint64_t *heap = saturation->queue.at;
    for (; hole > 0 && heap[(hole - 1) / 2] > key; hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = key;
    return STATUS_OK;
}

Status queue_reweigh(Saturation *saturation) {
    saturation->queue.count = 0;
    for (ClosureId closure = 0; closure < saturation->closures.count; closure++)
        if (saturation_closure(saturation, closure)->state == CLOSURE_WAITING)
            TRY(queue_add(saturation, closure));
    return STATUS_OK;
}

static ClosureId pop(Saturation *saturation) {
    uint64_t *heap = saturation->queue.at;
    const uint64_t first = heap[0], last = VEC_POP(&saturation->queue);
    const size_t count = saturation->queue.count;
    size_t hole = 0;
    for (size_t child = 1; child < count; hole = child, child = 2 * hole + 1) {
        child += child + 1 < count && heap[child + 1] < heap[child];
        if (heap[child] >= last)
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = last;
    return (ClosureId)first;
}

ClosureId queue_take(Saturation *saturation) {
    assert(saturation->waiting_count > 0);
    ClosureId closure;
    do
        closure = pop(saturation);
    while (saturation_closure(saturation, closure)->state != CLOSURE_WAITING);
    return closure;
}
