// Which classes an edit can affect. The subsumers of a class depend only on its ⊥-module, which
// lies within the statements that it reaches: a class or role reaches each statement that it
// triggers, and a statement all that it mentions. One search backward from the changed statements,
// over the old and the new ones together, finds every class that reaches a change.
#include "core/engines/auto/engine.h"

// An expression is up to three nodes: as mentioned, and as a trigger with either sign.
enum { NODES_PER_EXPR = 3 };

typedef struct Tracer {
    Arena *arena;
    const Store *store;
    Task *task;
    Triggers triggers;
    Links links; // from what is affected to what is affected by that
    BitSet linked, reached;
    Ids pending;
    uint32_t node_count;
} Tracer;

static uint32_t mention_node(Expr expr) {
    return NODES_PER_EXPR * expr;
}

static uint32_t trigger_node(Signed concept) {
    return mention_node(concept / 2) + 1 + concept % 2;
}

static Status add_link(Tracer *tracer, uint32_t from, uint32_t to) {
    TRY(task_tick(tracer->task));
    return VEC_PUSH(tracer->arena, &tracer->links, (Link){from, to});
}

static Status link_mention(Tracer *tracer, Expr expr, uint32_t user) {
    TRY(add_link(tracer, mention_node(expr), user));
    if (bitset_has(&tracer->linked, mention_node(expr)))
        return STATUS_OK;
    TRY(bitset_add(tracer->arena, &tracer->linked, mention_node(expr)));
    const IdSpan operands = expr_operands(tracer->store, expr);
    if (expr_op(tracer->store, expr) == OP_DATA_PROPERTY)
        return add_link(tracer, mention_node(valued_class(expr)), mention_node(expr));
    VEC_EACH (const Expr, operand, &operands)
        TRY(link_mention(tracer, *operand, mention_node(expr)));
    return STATUS_OK;
}

static Status link_role(Tracer *tracer, uint32_t user, Role role) {
    return add_link(tracer, user, mention_node(role_name(tracer->store, role)));
}

// Links `user` to classes and roles without which the concept is empty, if there are such.
static Status link_trigger(Tracer *tracer, uint32_t user, Signed concept, bool *triggered) {
    const uint32_t node = trigger_node(concept);
    TRY(auto_is_triggered(&tracer->triggers, concept, triggered));
    if (!*triggered)
        return STATUS_OK;
    TRY(add_link(tracer, user, node));
    if (bitset_has(&tracer->linked, node))
        return STATUS_OK;
    TRY(bitset_add(tracer->arena, &tracer->linked, node));
    const Outline outline = auto_outline(tracer->store, concept);
    bool found = false;
    if (outline.op == OP_DATA_AT_LEAST)
        return add_link(tracer, node, mention_node(valued_class(outline.subject)));
    if (outline.op == OP_CLASS && expr_op(tracer->store, outline.subject) == OP_HAS_SELF)
        return link_role(tracer, node, restriction_role(tracer->store, outline.subject));
    if (outline.op == OP_CLASS)
        return add_link(tracer, node, mention_node(outline.subject));
    if (outline.op == OP_AT_LEAST) {
        TRY(link_trigger(tracer, node, outline.filler, &found));
        return found ? STATUS_OK : link_role(tracer, node, outline.subject);
    }
    for (uint32_t i = 0; i < outline.operands.count && !(found && outline.op == OP_AND); i++)
        TRY(link_trigger(tracer, node, outline_operand(&outline, i), &found));
    return STATUS_OK;
}

static Status link_statement(Tracer *tracer, const Statement *statement, uint32_t node) {
    bool triggered;
    TRY(link_mention(tracer, statement->a, node));
    if (statement->kind != STATEMENT_TRANSITIVE)
        TRY(link_mention(tracer, statement->b, node));
    if (statement->kind == STATEMENT_DATA)
        return add_link(tracer, node, mention_node(EXPR_TOP));
    if (statement->kind == STATEMENT_CHAIN)
        return link_role(tracer, node, expr_operand(tracer->store, statement->a, 0));
    if (statement->kind != STATEMENT_SUBCLASS)
        return link_role(tracer, node, statement->a);
    TRY(link_trigger(tracer, node, as_stated(statement->a), &triggered));
    if (!triggered)
        TRY(link_trigger(tracer, node, negated(as_stated(statement->b)), &triggered));
    return triggered ? STATUS_OK : add_link(tracer, node, mention_node(EXPR_TOP));
}

static Status reach(Tracer *tracer, uint32_t node) {
    if (bitset_has(&tracer->reached, node))
        return STATUS_OK;
    TRY(bitset_add(tracer->arena, &tracer->reached, node));
    return VEC_PUSH(tracer->arena, &tracer->pending, node);
}

// Statements on one side only are changes. Those on both sides are linked if `with_common`.
static Status link_side(Tracer *tracer, const Theory *side, const Theory *other, bool with_common) {
    Map kinds = {0}; // by operands: a cleared bit for each kind of statement that has them
    VEC_EACH (const Statement, statement, other) {
        const uint64_t key = pair_key(statement->a, statement->b);
        TRY(task_tick(tracer->task));
        TRY(map_put(tracer->arena, &kinds, key, map_get(&kinds, key) & ~(1U << statement->kind)));
    }
    VEC_EACH (const Statement, statement, side) {
        const uint32_t node = tracer->node_count++;
        const bool changed =
            map_get(&kinds, pair_key(statement->a, statement->b)) >> statement->kind & 1;
        if (changed || with_common)
            TRY(link_statement(tracer, statement, node));
        if (changed)
            TRY(reach(tracer, node));
    }
    return STATUS_OK;
}

Status auto_affected_classes(Arena *arena, const Memory *memory, const Theory *theory,
                             const BitSet *classes, Task *task, BitSet *affected) {
    const Store *store = theory->store;
    const Theory old = theory_of(theory->store, &memory->terminology);
    Tracer tracer = {.arena = arena,
                     .store = store,
                     .task = task,
                     .triggers = {.arena = arena, .store = store},
                     .node_count = mention_node(store->nodes.count)};
    Graph graph;
    TRY(link_side(&tracer, theory, &old, true));
    TRY(link_side(&tracer, &old, theory, false));
    VEC_EACH (const Concept, class, &store->leaves[OP_CLASS])
        if (bitset_has(classes, *class) != bitset_has(&memory->classes, *class))
            TRY(reach(&tracer, mention_node(*class)));
    TRY(graph_build(arena, tracer.node_count, &tracer.links, &graph));
    while (tracer.pending.count) {
        const IdSpan next = graph_successors(&graph, VEC_POP(&tracer.pending));
        TRY(task_tick(task));
        VEC_EACH (const uint32_t, node, &next)
            TRY(reach(&tracer, *node));
    }
    VEC_EACH (const Concept, class, &store->leaves[OP_CLASS])
        if (bitset_has(&tracer.reached, mention_node(*class)))
            TRY(bitset_add(arena, affected, *class));
    return STATUS_OK;
}
