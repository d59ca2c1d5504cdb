// Brings a knowledge base in line with a new reading of its files. An axiom that is still stated
// keeps its number, and so its locks and its place in proofs.
#include "core/syntax/patch/follow.h"

// The old axioms that a fresh one may turn out to be.
typedef struct Candidates {
    Map exact;      // by Expr: those that are retracted but still pending
    Map first;      // by key
    uint32_t *next; // by AxiomId: with the same key
} Candidates;

static bool is_replaced(const Following *following, const Copy *copy) {
    return bitset_has(&following->replaced, copy->source.document);
}

// An anonymous individual belongs to the number of its document.
static Status renumber(Following *following, Expr expr, Expr *result) {
    Store *store = following->kb->store;
    const Node node = *expr_node(store, expr);
    *result = expr;
    if (node.naming == NAMING_ANONYMOUS && node.tag < following->documents.count)
        return store_anonymous(store, node.text, node.size, following->documents.at[node.tag],
                               result);
    if (op_is_leaf((Op)node.op) || !has_anonymous(store, expr))
        return STATUS_OK;
    Expr *operands;
    TRY(NEW(&following->arena, operands, node.size));
    for (uint32_t i = 0; i < node.size; i++)
        TRY(renumber(following, node.operands[i], &operands[i]));
    return store_make(store, (Op)node.op, node.number, operands, node.size, result);
}

// The fresh axiom's copies, as those of `expr` in the old knowledge base.
static Status fresh_copies(Following *following, AxiomId fresh, Expr expr, Copies *copies) {
    Store *store = following->kb->store;
    TRY(kb_copies(&following->arena, following->fresh, fresh, copies));
    VEC_EACH (Copy, copy, copies) {
        copy->source.document = (DocumentId)following->documents.at[copy->source.document];
        TRY(renumber(following, copy->stated, &copy->stated));
        if (expr_unannotated(store, copy->stated) != expr)
            TRY(with_annotations(&following->arena, store, expr,
                                 expr_annotations(store, copy->stated), &copy->stated));
    }
    return STATUS_OK;
}

static uint64_t key_for(const Following *following, Expr expr) {
    return (following->written ? unlabelled_key : axiom_key)(following->kb->store, expr);
}

static Status gather_candidates(Following *following, Candidates *candidates) {
    Arena *arena = &following->arena;
    const Kb *kb = following->kb;
    Copies copies = {0};
    TRY(NEW(arena, candidates->next, kb->axioms.count + 1));
    for (AxiomId id = kb->axioms.count; id-- > 0;) {
        const Axiom *axiom = &kb->axioms.at[id];
        bool in_files = false, keeps = true;
        TRY(task_tick(following->task));
        TRY(kb_copies(arena, kb, id, &copies));
        VEC_EACH (const Copy, copy, &copies) {
            in_files |= axiom->stored && is_replaced(following, copy);
            keeps &= !bitset_has(&following->restored, copy->source.document);
        }
        if (in_files &&
            !(following->written && expr_op(kb->store, axiom->expr) == OP_MISSING_IMPORT))
            TRY(bitset_add(arena, &following->affected, id));
        if (axiom->live ? !in_files && axiom->stored : !in_files || !keeps || following->written)
            continue;
        const uint64_t key = key_for(following, axiom->expr);
        candidates->next[id] = map_get(&candidates->first, key);
        TRY(map_put(arena, &candidates->first, key, id));
        TRY(axiom->live ? STATUS_OK : map_put(arena, &candidates->exact, axiom->expr, id));
    }
    return STATUS_OK;
}

static Status pair(Following *following, AxiomId fresh, AxiomId old) {
    following->partners[fresh] = old;
    return old == AXIOM_NONE ? STATUS_OK : bitset_add(&following->arena, &following->paired, old);
}

// After a write, the same label may belong to another anonymous individual.
static Status pair_equal(Following *following, const Candidates *candidates, Expr *exprs) {
    for (AxiomId fresh = 0; fresh < following->fresh->axioms.count; fresh++) {
        TRY(task_tick(following->task));
        TRY(renumber(following, kb_expr(following->fresh, fresh), &exprs[fresh]));
        AxiomId old = kb_find(following->kb, exprs[fresh]);
        old = old == AXIOM_NONE ? map_get(&candidates->exact, exprs[fresh]) : old;
        if (!following->fresh->axioms.at[fresh].live ||
            (following->written && has_anonymous(following->kb->store, exprs[fresh])))
            old = AXIOM_NONE;
        TRY(pair(following, fresh, old));
    }
    return STATUS_OK;
}

static Status pair_alike(Following *following, Candidates *candidates, AxiomId fresh, Expr expr) {
    const uint64_t key = key_for(following, expr);
    AxiomId old = map_get(&candidates->first, key);
    while (old != AXIOM_NONE && bitset_has(&following->paired, old))
        old = candidates->next[old];
    TRY(old == AXIOM_NONE ? STATUS_OK : map_put(&following->arena, &candidates->first, key, old));
    return pair(following, fresh, old);
}

static Status add_fresh(Following *following, AxiomId fresh, Expr expr, Copies *copies) {
    TRY(fresh_copies(following, fresh, expr, copies));
    VEC_EACH (const Copy, copy, copies)
        TRY(kb_add(following->kb, following->task, copy->stated, copy->source));
    return STATUS_OK;
}

// Appends the copies that the new reading does not speak for.
static Status add_other_copies(Following *following, AxiomId old, const Copies *fresh,
                               Copies *kept) {
    const Axiom *axiom = &following->kb->axioms.at[old];
    TRY(kb_copies(&following->arena, following->kb, old, &following->scratch));
    VEC_EACH (const Copy, copy, &following->scratch) {
        bool keeps = copy->source.document == DOCUMENT_PROMPT
                         ? fresh->count == 0 || copy->stated != axiom->expr
                         : axiom->stored && !is_replaced(following, copy);
        if (copy->source.document == DOCUMENT_PROMPT && fresh->count > 0 && following->written)
            keeps = false;
        VEC_EACH (const Copy, other, fresh)
            keeps &= copy->source.document != DOCUMENT_PROMPT || other->stated != copy->stated;
        if (keeps)
            TRY(VEC_PUSH(&following->arena, kept, *copy));
    }
    return STATUS_OK;
}

// Those that no file states any more, and those that were written in other words.
static Status list_gone(Following *following, AxiomId old_count, Ids *gone) {
    Copies kept = {0};
    for (AxiomId old = 0; old < old_count; old++) {
        if (!bitset_has(&following->affected, old) || bitset_has(&following->paired, old))
            continue;
        kept.count = 0;
        TRY(task_tick(following->task));
        TRY(add_other_copies(following, old, &(Copies){0}, &kept));
        if (kept.count == 0)
            TRY(VEC_PUSH(&following->arena, gone, old));
    }
    if (following->written)
        VEC_EACH (const AxiomId, old, &following->written->added_axioms)
            if (!bitset_has(&following->paired, *old))
                TRY(VEC_PUSH(&following->arena, gone, *old));
    return STATUS_OK;
}

Status following_begin(Following *following, Ids *gone) {
    const Kb *fresh = following->fresh;
    Candidates candidates = {0};
    Copies copies = {0};
    Expr *exprs;
    following->old_count = following->kb->axioms.count;
    TRY(NEW(&following->arena, exprs, fresh->axioms.count + 1));
    TRY(NEW(&following->arena, following->partners, fresh->axioms.count + 1));
    TRY(gather_candidates(following, &candidates));
    TRY(pair_equal(following, &candidates, exprs));
    for (AxiomId id = 0; id < fresh->axioms.count; id++) {
        if (following->partners[id] != AXIOM_NONE || !fresh->axioms.at[id].live)
            continue;
        TRY(task_tick(following->task));
        TRY(pair_alike(following, &candidates, id, exprs[id]));
        if (following->partners[id] == AXIOM_NONE)
            TRY(add_fresh(following, id, exprs[id], &copies));
    }
    return list_gone(following, following->old_count, gone);
}

static Status recite_paired(Following *following) {
    Kb *kb = following->kb;
    Copies fresh = {0}, all = {0};
    for (AxiomId id = 0; id < following->fresh->axioms.count; id++) {
        const AxiomId old = following->partners[id];
        if (old == AXIOM_NONE)
            continue;
        all.count = 0;
        TRY(fresh_copies(following, id, kb_expr(kb, old), &fresh));
        VEC_EACH (const Copy, copy, &fresh)
            TRY(VEC_PUSH(&following->arena, &all, *copy));
        TRY(add_other_copies(following, old, &fresh, &all));
        TRY(kb_set_copies(kb, old, &all));
        kb->axioms.at[old].stored = true;
    }
    return STATUS_OK;
}

// One that is stated nowhere keeps its copies, so that after an undo it goes back where it was.
static Status recite_unpaired(Following *following) {
    Copies kept = {0};
    for (AxiomId old = 0; old < following->old_count; old++) {
        if (!bitset_has(&following->affected, old) || bitset_has(&following->paired, old))
            continue;
        kept.count = 0;
        TRY(add_other_copies(following, old, &(Copies){0}, &kept));
        TRY(kept.count > 0 ? kb_set_copies(following->kb, old, &kept) : STATUS_OK);
        bool stored = false;
        VEC_EACH (const Copy, copy, &kept)
            stored |= copy->source.document != DOCUMENT_PROMPT;
        following->kb->axioms.at[old].stored = stored;
    }
    return STATUS_OK;
}

Status following_finish(Following *following) {
    TRY(recite_paired(following));
    TRY(recite_unpaired(following));
    return following_take_headers(following);
}
