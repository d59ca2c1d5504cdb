#include "core/explain/justify.h"
#include "core/syntax/syntax.h"

typedef struct Collector {
    Arena *arena, *scratch;
    Store *store;
    Task *task;
    Candidates *candidates;
    Map first;   // axiom_key → the first axiom that has it
    Map visitor; // expression → the position that last walked it
    Links mentions;
} Collector;

static Status note_mentions(Collector *collector, Expr expr, uint32_t position) {
    if (expr < EXPR_BUILT_IN_COUNT || map_get(&collector->visitor, expr) == position)
        return STATUS_OK;
    TRY(task_tick(collector->task));
    TRY(map_put(collector->scratch, &collector->visitor, expr, position));
    const IdSpan operands = expr_operands(collector->store, expr);
    VEC_EACH (const Expr, operand, &operands)
        TRY(note_mentions(collector, *operand, position));
    if (!op_is_entity(expr_op(collector->store, expr)))
        return STATUS_OK;
    Map *slots = &collector->candidates->mentions.slot_of;
    if (map_get(slots, expr) == ID_NONE)
        TRY(map_put(collector->arena, slots, expr, slots->count));
    return VEC_PUSH(collector->scratch, &collector->mentions,
                    (Link){position, map_get(slots, expr)});
}

static Status consider(Collector *collector, AxiomId axiom, Expr expr) {
    Candidates *candidates = collector->candidates;
    const uint64_t key = axiom_key(collector->store, expr);
    TRY(task_tick(collector->task));
    const AxiomId first = map_get(&collector->first, key);
    if (first != AXIOM_NONE)
        return VEC_PUSH(collector->arena, &candidates->mirrors, (Link){first, axiom});
    const uint32_t position = candidates->axioms.count;
    TRY(map_put(collector->scratch, &collector->first, key, axiom));
    TRY(map_put(collector->arena, &candidates->mentions.position_of, axiom, position));
    TRY(note_mentions(collector, expr, position));
    return VEC_PUSH(collector->arena, &candidates->axioms, axiom);
}

static Status collect(Collector *collector, Reasoner *reasoner, IdSpan seeds) {
    Candidates *candidates = collector->candidates;
    Mentions *mentions = &candidates->mentions;
    const ModuleIndex *index;
    const Translation *translation;
    Ids module = {0};
    TRY(reasoner_reading(reasoner, collector->task, &translation));
    TRY(reasoner_modules(reasoner, collector->task, &index));
    TRY(module_star(collector->scratch, index, collector->task, seeds, &module));
    VEC_EACH (const Expr, seed, &seeds)
        TRY(note_mentions(collector, *seed, module.count));
    VEC_EACH (const Link, mention, &collector->mentions)
        TRY(VEC_PUSH(collector->arena, &candidates->seeds, mention->to));
    collector->mentions.count = 0;
    VEC_EACH (const AxiomId, axiom, &module)
        if (translation_of_axiom(translation, *axiom).count > 0)
            TRY(consider(collector, *axiom, kb_expr(index->kb, *axiom)));
    TRY(graph_build(collector->arena, candidates->axioms.count, &collector->mentions,
                    &mentions->entities));
    VEC_EACH (Link, mention, &collector->mentions)
        *mention = (Link){mention->to, mention->from};
    return graph_build(collector->arena, mentions->slot_of.count, &collector->mentions,
                       &mentions->axioms);
}

Status candidates_find(Arena *arena, Reasoner *reasoner, Task *task, const Question *question,
                       Candidates *candidates) {
    Arena scratch = arena_new(task->heap);
    *candidates = (Candidates){0};
    Collector collector = {.arena = arena,
                           .scratch = &scratch,
                           .store = reasoner_kb(reasoner)->store,
                           .task = task,
                           .candidates = candidates};
    const Status status = collect(&collector, reasoner, question_seeds(question));
    arena_free(&scratch);
    return status;
}
