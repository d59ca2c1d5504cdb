// The class hierarchy after an edit. Only the ⊥-module of the classes that the edit can affect is
// classified, and those are put below the others, which keep their places (Cuenca Grau,
// Halaschek-Wiener, Kazakov: History Matters: Incremental Ontology Reasoning Using Modules).
#include "core/reason/reasoner.h"

// A module of more than this share of the axioms saves nothing, unless all is small.
enum { LARGEST_SHARE = 2, FEW_AXIOMS = 64 };

typedef struct Revision {
    Arena *scratch;
    Task *task;
    Reasoner *reasoner;
    const Signature *signature;
    const ModuleIndex *index;
    BitSet stated;
    Exprs names; // affected or new
    bool all;
} Revision;

Status reasoner_note_axioms(const Reasoner *reasoner, Task *task, Arena *arena, BitSet *stated) {
    const Kb *kb = reasoner->kb;
    *stated = (BitSet){0};
    TRY(VEC_RESIZE(arena, stated, kb->store->nodes.count / 64 + 1));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        TRY(task_spend(task, axiom % 16 == 0));
        if (kb_is_logical(kb, axiom))
            TRY(bitset_add(arena, stated, kb_expr(kb, axiom)));
    }
    return STATUS_OK;
}

// What is said about individuals counts only if it can bear on either hierarchy.
static Status list_edits(const Revision *revision, Exprs *edits) {
    const Store *store = revision->reasoner->kb->store;
    const BitSet *before = &revision->reasoner->earlier.stated, *now = &revision->stated;
    assert(before->count <= now->count);
    for (uint32_t word = 0; word < now->count; word++)
        for (uint64_t bits = now->at[word] ^ (word < before->count ? before->at[word] : 0); bits;
             bits &= bits - 1)
            TRY(VEC_PUSH(revision->scratch, edits, 64 * word + (uint32_t)__builtin_ctzll(bits)));
    VEC_EACH (const Expr, edit, edits) {
        TRY(task_tick(revision->task));
        if (!revision->reasoner->separable || axiom_reaches_across(store, *edit))
            return STATUS_OK;
    }
    uint32_t kept = 0;
    VEC_EACH (const Expr, edit, edits)
        if (!op_is_about_individuals(expr_op(store, *edit)))
            edits->at[kept++] = *edit;
    edits->count = kept;
    return STATUS_OK;
}

static Status find_names(Revision *revision) {
    Reasoner *reasoner = revision->reasoner;
    Exprs edits = {0};
    Answer consistent = {true, true};
    TRY(reasoner_signature(reasoner, revision->task, &revision->signature));
    TRY(reasoner_hierarchy_modules(reasoner, revision->task, &revision->index));
    if (reasoner->separable)
        TRY(reasoner_consistent(reasoner, revision->task, &consistent));
    TRY(list_edits(revision, &edits));
    TRY(module_affected_names(revision->scratch, revision->index, revision->task, ids_span(&edits),
                              &revision->names, &revision->all));
    revision->all |= !consistent.complete;
    VEC_EACH (const Concept, class, &revision->signature->classes)
        if (taxonomy_find(reasoner->earlier.taxonomy, *class) == TAXON_NONE)
            TRY(VEC_PUSH(revision->scratch, &revision->names, *class));
    return STATUS_OK;
}

static Status fill_part(const Revision *revision, IdSpan module, Kb *part, BitSet *moved) {
    VEC_EACH (const AxiomId, axiom, &module) {
        TRY(task_tick(revision->task));
        TRY(kb_add(part, revision->task, kb_expr(revision->reasoner->kb, *axiom), (Source){0}));
    }
    VEC_EACH (const Expr, name, &revision->names) {
        Expr declaration;
        TRY(task_tick(revision->task));
        TRY(bitset_add(revision->scratch, moved, *name));
        TRY(MAKE(part->store, OP_DECLARATION, &declaration, *name));
        TRY(kb_add(part, revision->task, declaration, (Source){0}));
    }
    return STATUS_OK;
}

// Leaves `taxonomy` NULL if the part is inconsistent or its hierarchy incomplete.
static Status graft_part(const Revision *revision, IdSpan module, Kb *part, Arena *arena,
                         Taxonomy **taxonomy) {
    BitSet moved = {0};
    Reasoner *inner;
    Hierarchy hierarchy;
    TRY(fill_part(revision, module, part, &moved));
    TRY(reasoner_open_like(revision->reasoner, part, &inner));
    Status status = reasoner_classify(inner, revision->task, &hierarchy);
    revision->task->error.culprit = 0; // it would be an id of the part
    if (status == STATUS_OK && hierarchy.taxonomy && hierarchy.complete &&
        (status = NEW(arena, *taxonomy, 1)) == STATUS_OK)
        status = taxonomy_graft(arena, revision->task, ids_span(&revision->signature->classes),
                                revision->reasoner->earlier.taxonomy, hierarchy.taxonomy, &moved,
                                *taxonomy);
    reasoner_close(inner);
    return status;
}

static Status revise(Revision *revision, Arena *arena, Taxonomy **taxonomy) {
    Ids module = {0};
    Kb *part;
    TRY(reasoner_note_axioms(revision->reasoner, revision->task, arena, &revision->stated));
    TRY(find_names(revision));
    if (revision->all)
        return STATUS_OK;
    TRY(module_bottom(revision->scratch, revision->index, revision->task,
                      ids_span(&revision->names), &module));
    if (module.count > FEW_AXIOMS + revision->index->axioms.count / LARGEST_SHARE)
        return STATUS_OK;
    TRY(kb_open(revision->reasoner->kb->store, &part));
    const Status status = graft_part(revision, ids_span(&module), part, arena, taxonomy);
    kb_close(part);
    return status;
}

Status reasoner_revise_classes(Reasoner *reasoner, Task *task) {
    if (!reasoner_reads_fully(reasoner) || !reasoner->earlier.taxonomy ||
        reasoner->cached[CACHE_CLASSES])
        return STATUS_OK;
    Arena scratch = arena_new(task->heap), *arena = &reasoner->caches[CACHE_CLASSES];
    Revision revision = {.scratch = &scratch, .task = task, .reasoner = reasoner};
    Taxonomy *taxonomy = NULL;
    const Status status = revise(&revision, arena, &taxonomy);
    arena_free(&scratch);
    if (status != STATUS_OK || !taxonomy)
        arena_free(arena);
    TRY(status);
    reasoner_forget_earlier(reasoner);
    reasoner->cached[CACHE_CLASSES] = taxonomy != NULL;
    reasoner->classes = (Hierarchy){.taxonomy = taxonomy, .complete = true};
    reasoner->classes_weakened = false;
    reasoner->classified = revision.stated;
    return STATUS_OK;
}
