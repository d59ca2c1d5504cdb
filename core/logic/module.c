#include "core/logic/locality.h"

enum { PARTS_PER_TICK = 64 };

// Individuals play no part in locality.
static bool affects_locality(Op op) {
    return op == OP_CLASS || op == OP_ROLE || op == OP_DATA_PROPERTY || op == OP_DATATYPE;
}

static Status index_uses(Arena *arena, ModuleIndex *index, Expr expr, Expr axiom) {
    const IdSpan operands = expr_operands(index->kb->store, expr);
    VEC_EACH (const Expr, operand, &operands)
        TRY(index_uses(arena, index, *operand, axiom));
    if (!affects_locality(expr_op(index->kb->store, expr)))
        return STATUS_OK;
    const uint32_t last = map_get(&index->last_use, expr);
    if (last != ID_NONE && index->uses.at[last].from == axiom)
        return STATUS_OK;
    TRY(VEC_PUSH(arena, &index->uses, (Link){axiom, last}));
    return map_put(arena, &index->last_use, expr, index->uses.count - 1);
}

static Status index_axiom(Arena *arena, Task *task, Expr axiom, Extent outside,
                          ModuleIndex *index) {
    const Locality nothing_seeded = {.store = index->kb->store, .outside = outside};
    TRY(task_spend(task, 1 + expr_node(index->kb->store, axiom)->tag / PARTS_PER_TICK));
    TRY(axiom_is_local(&nothing_seeded, axiom) ? index_uses(arena, index, axiom, axiom)
                                               : bitset_add(arena, &index->is_global, axiom));
    return bitset_add(arena, &index->seen, axiom);
}

static Status update_index(Arena *arena, Task *task, IdSpan axioms, Extent outside,
                           ModuleIndex *index) {
    index->axioms.count = index->global.count = index->members.count = 0;
    TRY(ids_append(arena, &index->axioms, axioms.at, axioms.count));
    VEC_EACH (const AxiomId, axiom, &axioms) {
        const Expr expr = kb_expr(index->kb, *axiom);
        assert(kb_find(index->kb, expr) == *axiom);
        TRY(bitset_has(&index->seen, expr) ? task_tick(task)
                                           : index_axiom(arena, task, expr, outside, index));
        TRY(bitset_add(arena, &index->members, *axiom));
        if (bitset_has(&index->is_global, expr))
            TRY(VEC_PUSH(arena, &index->global, *axiom));
    }
    return STATUS_OK;
}

Status module_index_update(Arena *arena, Task *task, IdSpan axioms, ModuleIndex *index) {
    return update_index(arena, task, axioms, EXTENT_EMPTY, index);
}

typedef struct Extraction {
    Arena *scratch;
    const ModuleIndex *index;
    Locality locality;
    Exprs entities; // the signature, in the order it grew
    BitSet taken;
} Extraction;

static Status seed(Extraction *extraction, Expr expr) {
    return expr_entities(extraction->scratch, extraction->locality.store, expr,
                         &extraction->locality.signature, &extraction->entities);
}

static Status take(Extraction *extraction, AxiomId axiom) {
    TRY(bitset_add(extraction->scratch, &extraction->taken, axiom));
    return seed(extraction, kb_expr(extraction->index->kb, axiom));
}

static Status follow_entity(Extraction *extraction, Task *task, Expr entity) {
    const ModuleIndex *index = extraction->index;
    if (expr_naming(index->kb->store, entity) == NAMING_FRESH)
        TRY(seed(extraction, leaf_tag(index->kb->store, entity)));
    for (uint32_t use = map_get(&index->last_use, entity); use != ID_NONE;
         use = index->uses.at[use].to) {
        const AxiomId axiom = module_user(index, use);
        const bool open = axiom != AXIOM_NONE && !bitset_has(&extraction->taken, axiom);
        const Expr expr = index->uses.at[use].from;
        TRY(task_spend(task,
                       open ? 1 + expr_node(index->kb->store, expr)->tag / PARTS_PER_TICK : 1));
        if (open && !axiom_is_local(&extraction->locality, expr))
            TRY(take(extraction, axiom));
    }
    return STATUS_OK;
}

static Status extract(Arena *arena, Extraction *extraction, Task *task, IdSpan seeds, Ids *module) {
    VEC_EACH (const Expr, expr, &seeds)
        TRY(seed(extraction, *expr));
    VEC_EACH (const AxiomId, axiom, &extraction->index->global) {
        TRY(task_tick(task));
        TRY(take(extraction, *axiom));
    }
    for (uint32_t i = 0; i < extraction->entities.count; i++)
        TRY(follow_entity(extraction, task, extraction->entities.at[i]));
    module->count = 0;
    for (uint32_t word = 0; word < extraction->taken.count; word++)
        for (uint64_t bits = extraction->taken.at[word]; bits; bits &= bits - 1)
            TRY(VEC_PUSH(arena, module, 64 * word + (uint32_t)__builtin_ctzll(bits)));
    return STATUS_OK;
}

// Without an index, the module is cut from its own present axioms.
static Status cut_module(Arena *arena, const Kb *kb, const ModuleIndex *index, Task *task,
                         IdSpan seeds, Extent outside, Ids *module) {
    Arena scratch = arena_new(arena->heap);
    ModuleIndex own = {.kb = kb};
    Extraction extraction = {.scratch = &scratch,
                             .index = index ? index : &own,
                             .locality = {.store = kb->store, .outside = outside}};
    Status status =
        index ? STATUS_OK : update_index(&scratch, task, ids_span(module), outside, &own);
    if (status == STATUS_OK)
        status = extract(arena, &extraction, task, seeds, module);
    arena_free(&scratch);
    return status;
}

Status module_bottom(Arena *arena, const ModuleIndex *index, Task *task, IdSpan seeds,
                     Ids *module) {
    return cut_module(arena, index->kb, index, task, seeds, EXTENT_EMPTY, module);
}

Status module_star(Arena *arena, const ModuleIndex *index, Task *task, IdSpan seeds, Ids *module) {
    // Any round leaves a module, and a long chain could take as many rounds as it has links.
    enum { MOST_ROUNDS = 16 };
    TRY(module_bottom(arena, index, task, seeds, module));
    for (uint32_t round = 0, before = ID_NONE; module->count < before && round < MOST_ROUNDS;
         round++) {
        before = module->count;
        const Extent outside = round % 2 ? EXTENT_EMPTY : EXTENT_FULL;
        TRY(cut_module(arena, index->kb, NULL, task, seeds, outside, module));
    }
    return STATUS_OK;
}
