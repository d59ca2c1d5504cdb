// How the axioms of two versions differ.
#include "core/repair/internal.h"

// A rule that is switched off in one version only has changed.
static uint64_t key_of(const Kb *kb, AxiomId axiom) {
    return axiom_key(kb->store, kb_expr(kb, axiom)) ^ kb->axioms.at[axiom].switched_off;
}

static bool is_declaration(const Kb *kb, AxiomId axiom) {
    return expr_op(kb->store, kb_expr(kb, axiom)) == OP_DECLARATION;
}

typedef struct Known {
    Arena *scratch;
    Map keys;
    BitSet mentioned;
    Exprs entities;
} Known;

static Status take_in(Known *known, const Kb *kb, Task *task, AxiomId axiom) {
    TRY(task_tick(task));
    TRY(map_put(known->scratch, &known->keys, key_of(kb, axiom), axiom));
    return expr_entities(known->scratch, kb->store, kb_expr(kb, axiom), &known->mentioned,
                         &known->entities);
}

static Status subtract(Arena *arena, Known *known, const Kb *kb, const Kb *other, Task *task,
                       Ids *axioms) {
    for (AxiomId axiom = 0; axiom < other->axioms.count; axiom++)
        if (other->axioms.at[axiom].live)
            TRY(take_in(known, other, task, axiom));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        TRY(task_tick(task));
        if (!kb->axioms.at[axiom].live || is_declaration(kb, axiom) ||
            map_get(&known->keys, key_of(kb, axiom)) != ID_NONE)
            continue;
        TRY(take_in(known, kb, task, axiom));
        TRY(VEC_PUSH(arena, axioms, axiom));
    }
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        if (!kb->axioms.at[axiom].live || !is_declaration(kb, axiom))
            continue;
        const Expr entity = expr_operand(kb->store, kb_expr(kb, axiom), 0);
        if (entity >= EXPR_BUILT_IN_COUNT && !bitset_has(&known->mentioned, entity))
            TRY(VEC_PUSH(arena, axioms, axiom));
    }
    return STATUS_OK;
}

Status kb_axioms_beyond(Arena *arena, const Kb *kb, const Kb *other, Task *task, Ids *axioms) {
    assert(kb->store == other->store);
    Arena scratch = arena_new(task->heap);
    const Status status = subtract(arena, &(Known){.scratch = &scratch}, kb, other, task, axioms);
    arena_free(&scratch);
    return status;
}
