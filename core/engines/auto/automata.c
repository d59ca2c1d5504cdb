// The automaton of a role R, put together from those of the roles before it in the regular order
// (Horrocks, Kutz, Sattler: The Even More Irresistible SROIQ).
//
//    S ⊑ R                start ─S→ end              R ∘ R ⊑ R            end ─ε→ start
//    S₁ ∘ … ∘ Sₙ ⊑ R      start ─S₁…Sₙ→ end          R ∘ S₁ ∘ … ⊑ R       end ─S₁…→ end
//                                                    S₁ ∘ … ∘ R ⊑ R       start ─S₁…→ start
#include "core/engines/auto/automata.h"

typedef struct Builder {
    Automata *automata;
    Arena *scratch;
    Task *task;
    Nfa nfa;
    Ids missing;           // roles whose automata have to be built first
    const BitSet *waiting; // roles whose own wait for this one, which only irregular chains allow
} Builder;

static Status add(Builder *builder, uint32_t from, RoleId role, uint32_t to) {
    TRY(task_tick(builder->task));
    return VEC_PUSH(builder->scratch, &builder->nfa.transitions, (Transition){from, to, role});
}

static Status add_edges(Builder *builder, uint32_t from, Role role, uint32_t to) {
    const RoleBox *box = builder->automata->box;
    const IdSpan subs = role_subs(box, role);
    VEC_EACH (const Role, sub, &subs)
        TRY(add(builder, from, role_index(box->store, *sub), to));
    return STATUS_OK;
}

// What can be said of a role without its chains.
static Status add_without_chains(Builder *builder, uint32_t from, Role role, uint32_t to) {
    Exprs transitive = {0};
    TRY(role_transitive_subroles(builder->scratch, builder->automata->box, role, &transitive));
    VEC_EACH (const Role, sub, &transitive) {
        const uint32_t inner = builder->nfa.node_count++;
        TRY(add_edges(builder, from, *sub, inner));
        TRY(add_edges(builder, inner, *sub, inner));
        TRY(add(builder, inner, ROLE_EMPTY, to));
    }
    return add_edges(builder, from, role, to);
}

static Status add_paths(Builder *builder, uint32_t from, RoleId id, uint32_t to) {
    const Automata *automata = builder->automata;
    const Role role = role_at(automata->box->store, id);
    const StateId start = map_get(&automata->start_of, id), end = map_get(&automata->end_of, id);
    if (!role_is_composite(automata->box, role) || bitset_has(builder->waiting, id))
        return add_without_chains(builder, from, role, to);
    if (start == ID_NONE)
        return VEC_PUSH(builder->scratch, &builder->missing, id);
    const uint32_t base = builder->nfa.node_count;
    builder->nfa.node_count += end - start;
    for (StateId state = start; state < end; state++) {
        if (automata->states.at[state].accepts)
            TRY(add(builder, base + state - start, ROLE_EMPTY, to));
        VEC_EACH (const Link, move, &automata->states.at[state].moves)
            TRY(add(builder, base + state - start, move->from, base + move->to - start));
    }
    return add(builder, from, ROLE_EMPTY, base);
}

static Status add_chain(Builder *builder, const Statement *chain, bool inverted) {
    const RoleBox *box = builder->automata->box;
    const Recursion stated = role_chain_recursion(box, chain);
    const bool first = inverted ? stated.last : stated.first;
    const bool last = inverted ? stated.first : stated.last;
    const uint32_t end = expr_operands(box->store, chain->a).count - last;
    uint32_t node = first ? NODE_END : NODE_START;
    for (uint32_t i = first; i < end; i++) {
        const uint32_t next = builder->nfa.node_count++;
        TRY(add_paths(builder, node, chain_member(box->store, chain, inverted, i), next));
        node = next;
    }
    return add(builder, node, ROLE_EMPTY, last ? NODE_START : NODE_END);
}

static Status add_role(Builder *builder, Role role) {
    const RoleBox *box = builder->automata->box;
    const IdSpan subs = role_subs(box, role);
    BitSet equivalent = {0};
    Exprs lower = {0};
    VEC_EACH (const Role, sub, &subs) {
        TRY(task_spend(builder->task, 1 + lower.count));
        if (role_is_subrole(box, role, *sub))
            TRY(bitset_add(builder->scratch, &equivalent, *sub));
        else if (!role_is_simple(box, *sub))
            TRY(role_unite(builder->scratch, box, *sub, &lower));
    }
    VEC_EACH (const Role, sub, &lower)
        TRY(add_paths(builder, NODE_START, role_index(box->store, *sub), NODE_END));
    VEC_EACH (const Statement, chain, &box->statements)
        for (uint32_t inverted = 0; inverted < 2 && chain->kind == STATEMENT_CHAIN; inverted++)
            if (bitset_has(&equivalent, inverted ? role_inverse(box->store, chain->b) : chain->b))
                TRY(add_chain(builder, chain, inverted));
    if (role_is_transitive(box, role))
        TRY(add(builder, NODE_END, ROLE_EMPTY, NODE_START));
    return add_edges(builder, NODE_START, role, NODE_END);
}

// Builds the automaton, or else yields a role that has to come first.
static Status try_role(Builder *builder, RoleId role, RoleId *first) {
    Automata *automata = builder->automata;
    const StateId start = automata->states.count;
    TRY(add_role(builder, role_at(automata->box->store, role)));
    *first = builder->missing.count ? builder->missing.at[0] : ID_NONE;
    if (*first != ID_NONE)
        return STATUS_OK;
    TRY(automata_add_minimal(automata, &builder->nfa, builder->scratch, builder->task));
    TRY(map_put(automata->arena, &automata->end_of, role, automata->states.count));
    return map_put(automata->arena, &automata->start_of, role, start);
}

static Status build(Automata *automata, RoleId wanted, Arena *arena, Task *task) {
    Ids stack = {0};
    BitSet waiting = {0};
    TRY(VEC_PUSH(arena, &stack, wanted));
    while (stack.count) {
        Arena scratch = arena_new(arena->heap);
        Builder builder = {
            automata, &scratch, task, {.node_count = NODE_END + 1}, .waiting = &waiting};
        RoleId first;
        TRY(bitset_add(arena, &waiting, VEC_LAST(&stack)));
        const Status status = try_role(&builder, VEC_LAST(&stack), &first);
        arena_free(&scratch);
        TRY(status);
        if (first == ID_NONE)
            bitset_remove(&waiting, VEC_POP(&stack));
        else
            TRY(VEC_PUSH(arena, &stack, first));
    }
    return STATUS_OK;
}

Status automata_start(Automata *automata, RoleId role, Task *task, StateId *start) {
    Status status = STATUS_OK;
    if (map_get(&automata->start_of, role) == ID_NONE) {
        Arena arena = arena_new(automata->arena->heap);
        status = build(automata, role, &arena, task);
        arena_free(&arena);
    }
    *start = map_get(&automata->start_of, role);
    assert(status != STATUS_OK || !automata->states.at[*start].accepts);
    return status;
}
