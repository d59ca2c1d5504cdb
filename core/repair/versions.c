// How two versions differ.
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

// An individual without types is still in all that is equivalent to ⊤.
static bool has_type(Climber *climber, IdSpan direct, Concept type) {
    const Taxon taxon = taxonomy_find(climber->taxonomy, type);
    VEC_EACH (const Taxon, own, &direct)
        if (taxon != TAXON_NONE && climber_is_below(climber, *own, taxon))
            return true;
    return taxon == TAXON_TOP;
}

Status types_beyond(Arena *arena, const Realization *own, const Realization *other, Task *task,
                    Links *types) {
    Map position_of = {0};
    Climber climber;
    TRY(climber_init(arena, other->hierarchy.taxonomy, &climber));
    for (uint32_t i = 0; i < other->individuals.count; i++)
        TRY(map_put(arena, &position_of, other->individuals.at[i], i));
    for (uint32_t i = 0; i < own->individuals.count; i++) {
        const Individual individual = own->individuals.at[i];
        const IdSpan direct = graph_successors(&own->types, i);
        const IdSpan others = graph_successors(&other->types, map_get(&position_of, individual));
        VEC_EACH (const Taxon, taxon, &direct) {
            const IdSpan members = graph_successors(&own->hierarchy.taxonomy->members, *taxon);
            TRY(task_spend(task, (uint64_t)members.count * (1 + others.count)));
            VEC_EACH (const Concept, type, &members)
                if (*taxon != TAXON_TOP && !has_type(&climber, others, *type))
                    TRY(VEC_PUSH(arena, types, (Link){individual, *type}));
        }
    }
    return STATUS_OK;
}
