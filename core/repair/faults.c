// The unsatisfiable classes with their module, and what is left of them after an edit.
#include "core/repair/internal.h"

// Up to this many classes are tested one by one; for more, auto classifies.
enum { FEW_CLASSES = 24, FIRST_BATCH = 8 };

static Status gather(Faults *faults, Task *task, Arena *scratch) {
    Hierarchy hierarchy;
    Ids axioms = {0};
    TRY(reasoner_classify(faults->reasoner, task, &hierarchy));
    const Taxonomy *taxonomy = hierarchy.taxonomy;
    faults->consistent = taxonomy != NULL;
    faults->complete = hierarchy.complete;
    if (!taxonomy) {
        const Signature *signature;
        TRY(reasoner_signature(faults->reasoner, task, &signature));
        TRY(ids_append(&faults->arena, &faults->classes, signature->classes.at,
                       signature->classes.count));
        TRY(kb_logical_axioms(scratch, reasoner_kb(faults->reasoner), &axioms));
        return sandbox_open(faults->reasoner, task, ids_span(&axioms), &faults->sandbox);
    }
    const IdSpan bottom = graph_successors(&taxonomy->members, taxonomy->bottom);
    const ModuleIndex *index;
    if (bottom.count == 1)
        return STATUS_OK;
    TRY(ids_append(&faults->arena, &faults->classes, bottom.at + 1, bottom.count - 1));
    TRY(reasoner_hierarchy_modules(faults->reasoner, task, &index));
    TRY(module_star(scratch, index, task, ids_span(&faults->classes), &axioms));
    return sandbox_open(faults->reasoner, task, ids_span(&axioms), &faults->sandbox);
}

Status faults_open(Reasoner *reasoner, Task *task, Faults **faults) {
    Faults *opened;
    TRY(NEW_OWNER(task->heap, opened));
    Arena scratch = arena_new(task->heap);
    opened->reasoner = reasoner;
    const Status status = gather(opened, task, &scratch);
    arena_free(&scratch);
    if (status == STATUS_OK)
        *faults = opened;
    else
        faults_close(opened);
    return status;
}

void faults_close(Faults *faults) {
    if (!faults)
        return;
    sandbox_close(faults->sandbox);
    arena_free_owner(&faults->arena);
}

static Status test_each(Arena *arena, const Faults *faults, Task *task, Exprs *left) {
    VEC_EACH (const Concept, concept, &faults->classes) {
        Expr emptiness;
        bool empty;
        TRY(MAKE(faults->sandbox->kb->store, OP_SUBCLASS, &emptiness, *concept, EXPR_BOTTOM));
        TRY(sandbox_entails(faults->sandbox, task, emptiness, &empty));
        if (empty)
            TRY(VEC_PUSH(arena, left, *concept));
    }
    return STATUS_OK;
}

// The classes that are unsatisfiable in the sandbox as it stands; just ⊤ if it is inconsistent.
static Status find_left(Arena *arena, Faults *faults, Task *task, Exprs *left) {
    Hierarchy hierarchy;
    if (faults->consistent &&
        (faults->classes.count <= FEW_CLASSES || reasoner_engine(faults->reasoner) != ENGINE_AUTO))
        return test_each(arena, faults, task, left);
    TRY(reasoner_classify(faults->sandbox->reasoner, task, &hierarchy));
    if (!hierarchy.taxonomy)
        return VEC_PUSH(arena, left, EXPR_TOP);
    faults->sandbox->doubted |= !hierarchy.complete;
    VEC_EACH (const Concept, concept, &faults->classes)
        if (taxonomy_find(hierarchy.taxonomy, *concept) == hierarchy.taxonomy->bottom)
            TRY(VEC_PUSH(arena, left, *concept));
    return STATUS_OK;
}

static Status learn(Faults *faults, Task *task, const Exprs *left, uint32_t most) {
    if (left->count == 0 || most == 0)
        return STATUS_OK;
    if (left->at[0] != EXPR_TOP)
        return find_roots(&faults->arena, faults, task, ids_span(left), most, &faults->conflicts);
    Conflict conflict = {.concept = EXPR_TOP};
    bool found;
    TRY(sandbox_justify(&faults->arena, faults->sandbox, task, EXPR_TOP, &conflict.axioms, &found));
    return found ? VEC_PUSH(&faults->arena, &faults->conflicts, conflict)
                 : task_fail(task, STATUS_GAVE_UP, "no reason was found for the inconsistency");
}

static Status examine(Faults *faults, Task *task, IdSpan removed, IdSpan added, uint32_t most,
                      uint32_t *count) {
    Exprs left = {0};
    TRY(sandbox_edit(faults->sandbox, task, removed, added));
    TRY(find_left(&faults->arena, faults, task, &left));
    faults->complete &= !faults->sandbox->doubted;
    *count = left.count && left.at[0] == EXPR_TOP ? faults->classes.count + 1 : left.count;
    const Status status = learn(faults, task, &left, most);
    VEC_RELEASE(&faults->arena, &left);
    return status;
}

Status faults_remain(Faults *faults, Task *task, IdSpan removed, IdSpan added_exprs, bool *remain) {
    uint32_t count;
    TRY(examine(faults, task, removed, added_exprs, 0, &count));
    *remain = count > 0;
    return STATUS_OK;
}

Status faults_learn(Faults *faults, Task *task, IdSpan removed, uint32_t most, bool *remain) {
    uint32_t count;
    TRY(examine(faults, task, removed, (IdSpan){0}, most, &count));
    *remain = count > 0;
    return STATUS_OK;
}

Gap faults_take_gap(Faults *faults) {
    return faults->sandbox ? reasoner_take_gap(faults->sandbox->reasoner) : (Gap){0};
}

uint32_t faults_batch(const Faults *faults) {
    return MAX_OF(faults->conflicts.count, (uint32_t)FIRST_BATCH);
}

Status faults_find_roots(Faults *faults, Task *task) {
    assert(faults->sandbox && faults->consistent);
    faults->conflicts.count = 0;
    TRY(sandbox_edit(faults->sandbox, task, (IdSpan){0}, (IdSpan){0}));
    return learn(faults, task, &faults->classes, UINT32_MAX);
}

Status faults_count_mended(Faults *faults, Task *task, IdSpan removed, uint32_t *count) {
    uint32_t left;
    TRY(examine(faults, task, removed, (IdSpan){0}, 0, &left));
    *count = faults->classes.count - MIN_OF(left, faults->classes.count);
    return STATUS_OK;
}

Status faults_locks(Arena *arena, const Faults *faults, const BitSet *locked, BitSet *extended) {
    const Graph *mirrors = &faults->sandbox->mirrors;
    for (uint32_t own = 0; own < mirrors->node_count; own++) {
        const IdSpan axioms = graph_successors(mirrors, own);
        VEC_EACH (const AxiomId, axiom, &axioms)
            if (bitset_has(locked, *axiom))
                TRY(bitset_add(arena, extended, axioms.at[0]));
    }
    return STATUS_OK;
}

Status count_distinct_axioms(Arena *scratch, const Kb *kb, IdSpan axioms, uint32_t *count) {
    Map keys = {0};
    VEC_EACH (const AxiomId, axiom, &axioms)
        TRY(map_put(scratch, &keys, axiom_key(kb->store, kb_expr(kb, *axiom)), *axiom));
    *count = keys.count;
    return STATUS_OK;
}
