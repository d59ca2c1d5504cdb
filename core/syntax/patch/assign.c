// Which file each pending edit belongs to.
#include "core/syntax/patch/key.h"
#include "core/syntax/write/writer.h"

typedef struct Assigning {
    Arena *arena;
    const Kb *kb;
    Task *task;
    AllFileEdits *all;
    DocumentId main; // the first file that was given, or DOCUMENT_PROMPT
    Map home;        // by subject: the given file that declares it, or else says something of it
    BitSet known;    // what the files mention
} Assigning;

static Status edits_of(Assigning *assigning, DocumentId document, FileEdits **edits) {
    TRY(task_spend(assigning->task, assigning->all->count));
    VEC_EACH (FileEdits, known, assigning->all)
        if (kb_same_file(assigning->kb, known->document, document)) {
            *edits = known;
            return STATUS_OK;
        }
    TRY(VEC_PUSH(assigning->arena, assigning->all, (FileEdits){.document = document}));
    *edits = &VEC_LAST(assigning->all);
    return STATUS_OK;
}

static bool is_given_file(const Document *document) {
    return document_is_file(document) && !document->imported;
}

static Status find_homes(Assigning *assigning) {
    const Kb *kb = assigning->kb;
    Exprs entities = {0};
    uint32_t files = 0;
    for (uint32_t id = kb->documents.count; id-- > 1;)
        if (is_given_file(&kb->documents.at[id])) {
            assigning->main = (DocumentId)id;
            files++;
        }
    for (AxiomId id = files > 1 ? kb->axioms.count : 0; id-- > 0;) {
        const Axiom *axiom = &kb->axioms.at[id];
        const Expr subject = axiom_subject(kb->store, axiom->expr);
        TRY(task_tick(assigning->task));
        if (axiom->stored)
            TRY(expr_entities(assigning->arena, kb->store, axiom->expr, &assigning->known,
                              &entities));
        if (axiom->stored && is_given_file(&kb->documents.at[axiom->document]) &&
            (expr_op(kb->store, axiom->expr) == OP_DECLARATION ||
             map_get(&assigning->home, subject) == ID_NONE))
            TRY(map_put(assigning->arena, &assigning->home, subject, axiom->document));
    }
    return STATUS_OK;
}

// A new name gets its IRI from the file, so all axioms with new names go to the same.
static Status home_of(Assigning *assigning, Expr stated, uint32_t *document) {
    const Store *store = assigning->kb->store;
    BitSet seen = {0};
    Exprs entities = {0};
    *document = map_get(&assigning->home, axiom_subject(store, stated));
    if (*document != ID_NONE)
        TRY(expr_entities(assigning->arena, store, stated, &seen, &entities));
    VEC_EACH (const Expr, entity, &entities)
        if (!bitset_has(&assigning->known, *entity) && !is_absolute_iri(leaf_slice(store, *entity)))
            *document = ID_NONE;
    VEC_RELEASE(assigning->arena, &seen);
    return STATUS_OK;
}

static Status assign_addition(Assigning *assigning, AxiomId axiom, const Copy *copy) {
    const Kb *kb = assigning->kb;
    uint32_t document = copy->source.document;
    FileEdits *edits;
    if (document != DOCUMENT_PROMPT && kb->axioms.at[axiom].stored)
        return STATUS_OK;
    if (document == DOCUMENT_PROMPT)
        TRY(home_of(assigning, copy->stated, &document));
    document = document == ID_NONE ? assigning->main : document;
    if (document == DOCUMENT_PROMPT)
        return task_fail(assigning->task, STATUS_BAD_INPUT,
                         "no file is loaded that could be edited; export FORMAT FILE writes a new "
                         "one, and save FILE keeps the session");
    TRY(edits_of(assigning, (DocumentId)document, &edits));
    TRY(VEC_PUSH(assigning->arena, &edits->added_axioms, axiom));
    return VEC_PUSH(assigning->arena, &edits->added, *copy);
}

// One that was typed bare and then with annotations is written once.
static bool is_superseded(const Kb *kb, const Copies *copies, const Copy *copy) {
    VEC_EACH (const Copy, other, copies)
        if (copy->source.document == DOCUMENT_PROMPT && other->stated != copy->stated &&
            expr_op(kb->store, copy->stated) != OP_ANNOTATED)
            return true;
    return false;
}

Status kb_assign_changes(Arena *arena, const Kb *kb, Task *task, const Changes *changes,
                         AllFileEdits *all) {
    Assigning assigning = {.arena = arena, .kb = kb, .task = task, .all = all};
    Copies copies = {0};
    TRY(find_homes(&assigning));
    VEC_EACH (const AxiomId, axiom, &changes->retracted) {
        TRY(kb_copies(arena, kb, *axiom, &copies));
        VEC_EACH (const Copy, copy, &copies) {
            FileEdits *edits;
            if (copy->source.document == DOCUMENT_PROMPT)
                continue;
            TRY(edits_of(&assigning, copy->source.document, &edits));
            TRY(VEC_PUSH(arena, &edits->retracted, *copy));
        }
    }
    VEC_EACH (const AxiomId, axiom, &changes->added) {
        TRY(kb_copies(arena, kb, *axiom, &copies));
        if (copies.count == 0) // its document is gone
            TRY(VEC_PUSH(arena, &copies, (Copy){.stated = kb_expr(kb, *axiom)}));
        VEC_EACH (const Copy, copy, &copies)
            if (!is_superseded(kb, &copies, copy))
                TRY(assign_addition(&assigning, *axiom, copy));
    }
    return STATUS_OK;
}
