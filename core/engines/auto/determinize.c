// The subset construction, and Moore's minimization.
#include "core/engines/auto/automata.h"

typedef struct Subsets {
    Arena *arena;
    Task *task;
    const Nfa *nfa;
    Graph leaving, empty; // from a node to its transitions with a role; to nodes without one
    VEC(Ids) sets;        // by state: its nodes, sorted
    Index index;
    States states;
    Ids stamps;
    uint32_t stamp;
    Ids block_of; // by state, during minimization
} Subsets;

// Closes the nodes under empty transitions, which may reorder them.
static Status state_of(Subsets *subsets, Ids *nodes, StateId *state) {
    subsets->stamp++;
    VEC_EACH (const uint32_t, node, nodes)
        subsets->stamps.at[*node] = subsets->stamp;
    for (uint32_t i = 0; i < nodes->count; i++) {
        const IdSpan next = graph_successors(&subsets->empty, nodes->at[i]);
        VEC_EACH (const uint32_t, node, &next)
            if (subsets->stamps.at[*node] != subsets->stamp) {
                subsets->stamps.at[*node] = subsets->stamp;
                TRY(VEC_PUSH(subsets->arena, nodes, *node));
            }
    }
    TRY(task_spend(subsets->task, 1 + nodes->count / 2));
    ids_sort_unique(nodes);
    const uint64_t hash = hash_bytes(0, nodes->at, nodes->count * sizeof *nodes->at);
    for (Probe probe = index_probe(&subsets->index, hash);
         index_next(&subsets->index, &probe, state);)
        if (spans_equal(ids_span(&subsets->sets.at[*state]), ids_span(nodes)))
            return STATUS_OK;
    *state = subsets->states.count;
    TRY(VEC_PUSH(subsets->arena, &subsets->states,
                 (State){.accepts = subsets->stamps.at[NODE_END] == subsets->stamp}));
    TRY(VEC_PUSH(subsets->arena, &subsets->sets, (Ids){0}));
    TRY(ids_append(subsets->arena, &VEC_LAST(&subsets->sets), nodes->at, nodes->count));
    return index_add(subsets->arena, &subsets->index, hash, *state);
}

// `targets` is room for the nodes that each role leads to, and is left empty.
static Status add_moves(Subsets *subsets, StateId state, Ids *targets) {
    Ids roles = {0};
    VEC_EACH (const uint32_t, node, &subsets->sets.at[state]) {
        const IdSpan leaving = graph_successors(&subsets->leaving, *node);
        TRY(task_spend(subsets->task, 1 + leaving.count / 8));
        VEC_EACH (const uint32_t, position, &leaving) {
            const Transition *transition = &subsets->nfa->transitions.at[*position];
            if (targets[transition->role].count == 0)
                TRY(VEC_PUSH(subsets->arena, &roles, transition->role));
            TRY(VEC_PUSH(subsets->arena, &targets[transition->role], transition->to));
        }
    }
    ids_sort(roles.at, roles.count);
    VEC_EACH (const RoleId, role, &roles) {
        StateId next;
        TRY(state_of(subsets, &targets[*role], &next));
        TRY(VEC_PUSH(subsets->arena, &subsets->states.at[state].moves, (Link){*role, next}));
        targets[*role].count = 0;
    }
    VEC_RELEASE(subsets->arena, &roles);
    return STATUS_OK;
}

static Status determinize(Subsets *subsets, uint32_t role_count) {
    const Nfa *nfa = subsets->nfa;
    Links leaving = {0}, empty = {0};
    Ids start = {0}, *targets;
    StateId state;
    for (uint32_t i = 0; i < nfa->transitions.count; i++) {
        const Transition *transition = &nfa->transitions.at[i];
        TRY(transition->role == ROLE_EMPTY
                ? VEC_PUSH(subsets->arena, &empty, (Link){transition->from, transition->to})
                : VEC_PUSH(subsets->arena, &leaving, (Link){transition->from, i}));
    }
    TRY(graph_build(subsets->arena, nfa->node_count, &leaving, &subsets->leaving));
    TRY(graph_build(subsets->arena, nfa->node_count, &empty, &subsets->empty));
    TRY(VEC_RESIZE(subsets->arena, &subsets->stamps, nfa->node_count));
    TRY(NEW(subsets->arena, targets, role_count));
    TRY(VEC_PUSH(subsets->arena, &start, NODE_START));
    TRY(state_of(subsets, &start, &state));
    for (; state < subsets->states.count; state++)
        TRY(add_moves(subsets, state, targets));
    return STATUS_OK;
}

static uint64_t behaviour_hash(const Subsets *subsets, StateId state) {
    uint64_t hash = subsets->block_of.at[state];
    VEC_EACH (const Link, move, &subsets->states.at[state].moves)
        hash = hash_mix(hash, pair_key(move->from, subsets->block_of.at[move->to]));
    return hash_mix(hash, 0);
}

static bool behave_alike(const Subsets *subsets, StateId first, StateId second) {
    const Links *a = &subsets->states.at[first].moves, *b = &subsets->states.at[second].moves;
    const uint32_t *block_of = subsets->block_of.at;
    bool alike = block_of[first] == block_of[second] && a->count == b->count;
    for (uint32_t i = 0; alike && i < a->count; i++)
        alike = a->at[i].from == b->at[i].from && block_of[a->at[i].to] == block_of[b->at[i].to];
    return alike;
}

// Splits each block by where its states lead. Yields the first state of each new block.
static Status refine(Subsets *subsets, Ids *firsts) {
    Index index = {0};
    Ids refined = {0};
    firsts->count = 0;
    for (StateId state = 0; state < subsets->states.count; state++) {
        const uint64_t hash = behaviour_hash(subsets, state);
        uint32_t block = ID_NONE, other;
        TRY(task_spend(subsets->task, 1 + subsets->states.at[state].moves.count / 8));
        for (Probe probe = index_probe(&index, hash); index_next(&index, &probe, &other);)
            if (behave_alike(subsets, state, firsts->at[other]))
                block = other;
        if (block == ID_NONE) {
            block = firsts->count;
            TRY(VEC_PUSH(subsets->arena, firsts, state));
            TRY(index_add(subsets->arena, &index, hash, block));
        }
        TRY(VEC_PUSH(subsets->arena, &refined, block));
    }
    VEC_RELEASE(subsets->arena, &subsets->block_of);
    subsets->block_of = refined;
    return STATUS_OK;
}

Status automata_add_minimal(Automata *automata, const Nfa *nfa, Arena *scratch, Task *task) {
    Subsets subsets = {.arena = scratch, .task = task, .nfa = nfa};
    const StateId base = automata->states.count;
    Ids firsts = {0};
    TRY(determinize(&subsets, role_count(automata->box->store)));
    VEC_EACH (const State, state, &subsets.states)
        TRY(VEC_PUSH(scratch, &subsets.block_of, state->accepts));
    for (uint32_t before = ID_NONE; firsts.count != before;) {
        before = firsts.count;
        TRY(refine(&subsets, &firsts));
    }
    VEC_EACH (const StateId, first, &firsts) {
        const State *old = &subsets.states.at[*first];
        State state = {.accepts = old->accepts};
        TRY(VEC_RESERVE(automata->arena, &state.moves, old->moves.count));
        VEC_EACH (const Link, move, &old->moves)
            TRY(state_add_move(automata, &state, move->from, base + subsets.block_of.at[move->to]));
        TRY(VEC_PUSH(automata->arena, &automata->states, state));
    }
    return STATUS_OK;
}
