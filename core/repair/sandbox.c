#include "core/repair/internal.h"

static Status fill(Sandbox *sandbox, const Reasoner *reasoner, Task *task, IdSpan axioms) {
    Arena *arena = &sandbox->arena;
    Map own_of_key = {0};
    Links mirrors = {0};
    TRY(kb_open(sandbox->original->store, &sandbox->kb));
    VEC_EACH (const AxiomId, axiom, &axioms) {
        const Expr expr = kb_expr(sandbox->original, *axiom);
        const uint64_t key = axiom_key(sandbox->kb->store, expr);
        AxiomId own = map_get(&own_of_key, key);
        TRY(task_tick(task));
        if (own == AXIOM_NONE) {
            own = sandbox->kb->axioms.count;
            TRY(kb_add(sandbox->kb, task, expr, (Source){0}));
            TRY(map_put(arena, &own_of_key, key, own));
        }
        TRY(map_put(arena, &sandbox->own_id, *axiom, own));
        TRY(VEC_PUSH(arena, &mirrors, (Link){own, *axiom}));
    }
    TRY(graph_build(arena, sandbox->kb->axioms.count, &mirrors, &sandbox->mirrors));
    return reasoner_open_like(reasoner, sandbox->kb, &sandbox->reasoner);
}

Status sandbox_open(const Reasoner *reasoner, Task *task, IdSpan axioms, Sandbox **sandbox) {
    Sandbox *opened;
    TRY(NEW_OWNER(task->heap, opened));
    opened->original = reasoner_kb(reasoner);
    const Status status = fill(opened, reasoner, task, axioms);
    if (status == STATUS_OK)
        *sandbox = opened;
    else
        sandbox_close(opened);
    return status;
}

void sandbox_close(Sandbox *sandbox) {
    if (!sandbox)
        return;
    reasoner_close(sandbox->reasoner);
    if (sandbox->kb)
        kb_close(sandbox->kb);
    arena_free_owner(&sandbox->arena);
}

// An axiom that stays as it is must not be touched, or the reasoner would forget what it knows.
Status sandbox_edit(Sandbox *sandbox, Task *task, IdSpan removed, IdSpan added_exprs) {
    Kb *kb = sandbox->kb;
    BitSet gone = {0};
    VEC_EACH (const AxiomId, axiom, &removed)
        if (map_get(&sandbox->own_id, *axiom) != AXIOM_NONE)
            TRY(bitset_add(&sandbox->arena, &gone, map_get(&sandbox->own_id, *axiom)));
    for (AxiomId own = kb->axioms.count; own-- > 0;) {
        const bool live = own < sandbox->mirrors.node_count
                              ? !bitset_has(&gone, own)
                              : expr_op(kb->store, kb_expr(kb, own)) == OP_DECLARATION;
        if (kb->axioms.at[own].live != live)
            kb_set_live(kb, own, live);
    }
    VEC_RELEASE(&sandbox->arena, &gone);
    VEC_EACH (const Expr, expr, &added_exprs)
        TRY(kb_add(kb, task, *expr, (Source){0}));
    return task_spend(task, 1 + kb->axioms.count / 64);
}

IdSpan sandbox_mirrors(const Sandbox *sandbox, AxiomId axiom) {
    return graph_successors(&sandbox->mirrors, map_get(&sandbox->own_id, axiom));
}

Status sandbox_add_mirrors(Arena *arena, const Sandbox *sandbox, Ids *axioms) {
    for (uint32_t i = axioms->count; i-- > 0;) {
        const IdSpan mirrors = sandbox_mirrors(sandbox, axioms->at[i]);
        TRY(ids_append(arena, axioms, mirrors.at, mirrors.count));
    }
    ids_sort_unique(axioms);
    return STATUS_OK;
}

Status sandbox_entails(Sandbox *sandbox, Task *task, Expr axiom, bool *entailed) {
    Answer answer;
    TRY(axiom == EXPR_NONE
            ? reasoner_consistent(sandbox->reasoner, task, &answer)
            : reasoner_entails(sandbox->reasoner, task, (IdSpan){&axiom, 1}, &answer));
    sandbox->doubted |= !answer.complete;
    *entailed = answer.holds == (axiom != EXPR_NONE);
    return STATUS_OK;
}

static Status take_first(Arena *arena, const Sandbox *sandbox, Task *task, Justifications *search,
                         Ids *axioms, bool *found) {
    TRY(justifications_advance(search, task, found));
    const IdSpan own = *found ? justifications_at(search, 0) : (IdSpan){0};
    VEC_EACH (const AxiomId, axiom, &own) {
        assert(*axiom < sandbox->mirrors.node_count);
        TRY(VEC_PUSH(arena, axioms, graph_successors(&sandbox->mirrors, *axiom).at[0]));
    }
    return STATUS_OK;
}

Status sandbox_justify(Arena *arena, Sandbox *sandbox, Task *task, Concept concept, Ids *axioms,
                       bool *found) {
    Question question = {0};
    Justifications *search;
    *axioms = (Ids){0};
    if (concept != EXPR_TOP)
        TRY(MAKE(sandbox->kb->store, OP_SUBCLASS, &question.axiom, concept, EXPR_BOTTOM));
    TRY(justifications_open(sandbox->reasoner, task, &question, &search));
    const Status status = take_first(arena, sandbox, task, search, axioms, found);
    justifications_close(search);
    return status;
}
