// Reiter's hitting-set tree, searched best first. A node removes the axioms on its path, and keeps
// those of its elder siblings, so no set is visited twice. Its bound is its depth plus a number of
// disjoint conflicts that it has yet to hit. Among equal bounds the deepest goes first, so that
// independent faults cost no backtracking. The reasoner is asked only where all known conflicts
// are hit, and either confirms a diagnosis or yields more conflicts.
#include "core/repair/internal.h"

// What may be spent in all on finding out which axioms are the cheapest to lose.
enum { WEIGHING_TICKS = 1000000 };

typedef struct Branching {
    uint32_t parent;
    uint32_t first_sibling; // the children of a node are numbered in a row
    AxiomId axiom;
    uint32_t depth, bound;
} Branching;

typedef enum Standing { STANDING_FREE, STANDING_REMOVED, STANDING_KEPT } Standing;

struct DiagnosisSearch {
    Arena *arena;
    Faults *faults;
    Impact *impact;
    BitSet locked;
    VEC(Branching) nodes;
    Ids queue; // a binary heap of nodes
    VEC(Ids) found;
    Map loss_of; // axiom → subsumptions that go with it
    uint64_t weighing_left;

    // Of the node being visited.
    Ids removed, choices;
    uint8_t *standing; // by AxiomId
    uint32_t *packed, visits;
};

static bool precedes(const DiagnosisSearch *search, uint32_t a, uint32_t b) {
    const Branching *left = &search->nodes.at[a], *right = &search->nodes.at[b];
    return left->bound != right->bound   ? left->bound < right->bound
           : left->depth != right->depth ? left->depth > right->depth
                                         : a < b;
}

static void enqueue(DiagnosisSearch *search, uint32_t node) {
    Ids *queue = &search->queue;
    assert(queue->count < queue->capacity);
    uint32_t at = queue->count++;
    for (; at > 0 && precedes(search, node, queue->at[(at - 1) / 2]); at = (at - 1) / 2)
        queue->at[at] = queue->at[(at - 1) / 2];
    queue->at[at] = node;
}

static void dequeue(DiagnosisSearch *search) {
    Ids *queue = &search->queue;
    const uint32_t node = VEC_POP(queue);
    uint32_t at = 0;
    for (uint32_t child = 1; child < queue->count; at = child, child = 2 * at + 1) {
        child +=
            child + 1 < queue->count && precedes(search, queue->at[child + 1], queue->at[child]);
        if (!precedes(search, queue->at[child], node))
            break;
        queue->at[at] = queue->at[child];
    }
    queue->at[at] = node;
}

static void mark_path(DiagnosisSearch *search, uint32_t node, bool on) {
    for (; node > 0; node = search->nodes.at[node].parent) {
        const Branching *step = &search->nodes.at[node];
        search->standing[step->axiom] = on ? STANDING_REMOVED : STANDING_FREE;
        for (uint32_t elder = step->first_sibling; elder < node; elder++)
            search->standing[search->nodes.at[elder].axiom] = on ? STANDING_KEPT : STANDING_FREE;
    }
}

static bool is_free(const DiagnosisSearch *search, AxiomId axiom) {
    return search->standing[axiom] == STANDING_FREE && !bitset_has(&search->locked, axiom);
}

// How many of its axioms may still be removed; ID_NONE if one is. `apart` tells whether it shares
// none of them with the conflicts that were counted for the bound.
static uint32_t count_choices(const DiagnosisSearch *search, const Conflict *conflict,
                              bool *apart) {
    uint32_t count = 0;
    *apart = true;
    VEC_EACH (const AxiomId, axiom, &conflict->axioms) {
        if (search->standing[*axiom] == STANDING_REMOVED)
            return ID_NONE;
        count += is_free(search, *axiom);
        *apart &= !is_free(search, *axiom) || search->packed[*axiom] != search->visits;
    }
    return count;
}

// Yields how many more axioms must go at least, and the open conflict with the fewest choices.
static uint32_t look_ahead(DiagnosisSearch *search, const Conflict **tightest) {
    uint32_t disjoint = 0, fewest = ID_NONE;
    search->visits++;
    VEC_EACH (const Conflict, conflict, &search->faults->conflicts) {
        bool apart;
        const uint32_t choices = count_choices(search, conflict, &apart);
        *tightest = choices < fewest ? conflict : *tightest;
        fewest = MIN_OF(fewest, choices);
        if (choices == ID_NONE || !apart)
            continue;
        disjoint++;
        VEC_EACH (const AxiomId, axiom, &conflict->axioms)
            search->packed[*axiom] = search->visits;
    }
    return disjoint;
}

static Status weigh(DiagnosisSearch *search, Task *task, AxiomId axiom) {
    if (search->weighing_left == 0 || map_get(&search->loss_of, axiom) != ID_NONE)
        return STATUS_OK;
    Arena scratch = arena_new(task->heap);
    Difference lost;
    bool finished;
    const uint64_t start = task->work, outer = task_narrow(task, search->weighing_left);
    const Status status =
        impact_of_removal(search->impact, task, (IdSpan){&axiom, 1}, (Link){0}, &scratch, &lost);
    arena_free(&scratch);
    search->weighing_left -= MIN_OF(search->weighing_left, task->work - start);
    TRY(task_end_attempt(task, outer, status, &finished));
    return finished ? map_put(search->arena, &search->loss_of, axiom,
                              (uint32_t)MIN_OF(lost.count, ID_NONE - 1))
                    : STATUS_OK;
}

static int compare_losses(const void *loss_of, AxiomId a, AxiomId b) {
    const uint32_t left = map_get(loss_of, a), right = map_get(loss_of, b);
    return (left > right) - (left < right);
}

static Status branch(DiagnosisSearch *search, Task *task, uint32_t node) {
    Ids *choices = &search->choices;
    for (uint32_t i = 0; i < choices->count && choices->count > 1; i++)
        TRY(weigh(search, task, choices->at[i]));
    TRY(ids_sort_by(search->arena, choices->at, choices->count, compare_losses, &search->loss_of));
    TRY(VEC_RESERVE(search->arena, &search->nodes, (size_t)search->nodes.count + choices->count));
    TRY(VEC_RESERVE(search->arena, &search->queue, (size_t)search->queue.count + choices->count));
    const Branching parent = search->nodes.at[node];
    const uint32_t first = search->nodes.count;
    dequeue(search);
    VEC_EACH (const AxiomId, axiom, choices) {
        search->nodes.at[search->nodes.count++] =
            (Branching){node, first, *axiom, parent.depth + 1, parent.bound};
        enqueue(search, search->nodes.count - 1);
    }
    return STATUS_OK;
}

static Status confirm(DiagnosisSearch *search, Task *task, uint32_t node) {
    Ids *removed = &search->removed, copy = {0};
    bool remain, minimal = true;
    removed->count = 0;
    for (; node > 0; node = search->nodes.at[node].parent)
        TRY(VEC_PUSH(search->arena, removed, search->nodes.at[node].axiom));
    ids_sort(removed->at, removed->count);
    TRY(task_spend(task, search->found.count / 16));
    VEC_EACH (const Ids, smaller, &search->found)
        minimal &= !ids_sorted_subset(smaller, removed);
    if (minimal) {
        TRY(faults_learn(search->faults, task, ids_span(removed), faults_batch(search->faults),
                         &remain));
        if (remain)
            return STATUS_OK;
        TRY(ids_append(search->arena, &copy, removed->at, removed->count));
        TRY(VEC_PUSH(search->arena, &search->found, copy));
    }
    dequeue(search);
    return STATUS_OK;
}

// The node leaves the queue only when all is done, so a limit loses nothing.
static Status visit(DiagnosisSearch *search, Task *task) {
    const uint32_t node = search->queue.at[0];
    const Conflict *open = NULL;
    Status status = STATUS_OK;
    TRY(task_spend(task, 1 + search->faults->conflicts.count / 16));
    mark_path(search, node, true);
    const uint32_t bound = search->nodes.at[node].depth + look_ahead(search, &open);
    search->choices.count = 0;
    for (uint32_t i = 0; open && i < open->axioms.count && status == STATUS_OK; i++)
        if (is_free(search, open->axioms.at[i]))
            status = VEC_PUSH(search->arena, &search->choices, open->axioms.at[i]);
    mark_path(search, node, false);
    TRY(status);
    if (bound <= search->nodes.at[node].bound)
        return open ? branch(search, task, node) : confirm(search, task, node);
    dequeue(search);
    search->nodes.at[node].bound = bound;
    enqueue(search, node);
    return STATUS_OK;
}

Status diagnosis_search_open(Arena *arena, Faults *faults, const BitSet *locked, Impact *impact,
                             DiagnosisSearch **search) {
    const size_t axioms = faults->sandbox->original->axioms.count;
    TRY(NEW(arena, *search, 1));
    DiagnosisSearch *opened = *search;
    *opened = (DiagnosisSearch){
        .arena = arena, .faults = faults, .impact = impact, .weighing_left = WEIGHING_TICKS};
    TRY(faults_locks(arena, faults, locked, &opened->locked));
    TRY(NEW(arena, opened->standing, axioms));
    TRY(NEW(arena, opened->packed, axioms));
    TRY(VEC_PUSH(arena, &opened->nodes, (Branching){0}));
    return VEC_PUSH(arena, &opened->queue, 0);
}

Status diagnosis_search_next(DiagnosisSearch *search, Task *task, Ids *removed, bool *found) {
    const uint32_t known = search->found.count;
    while (search->found.count == known && search->queue.count > 0) {
        task_progress(task, "trying removals of size", diagnosis_search_bound(search), 0);
        TRY(visit(search, task));
    }
    *found = search->found.count > known;
    *removed = (Ids){0};
    if (!*found)
        return STATUS_OK;
    TRY(ids_append(search->arena, removed, search->removed.at, search->removed.count));
    return sandbox_add_mirrors(search->arena, search->faults->sandbox, removed);
}

uint32_t diagnosis_search_bound(const DiagnosisSearch *search) {
    return search->queue.count ? search->nodes.at[search->queue.at[0]].bound : UINT32_MAX;
}
