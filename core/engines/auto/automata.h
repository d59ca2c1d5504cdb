// For each non-simple role, the minimal deterministic automaton of the paths that imply it. A path
// is read as the roles that its edges are labelled with.
#ifndef DLREPL_AUTO_AUTOMATA_H
#define DLREPL_AUTO_AUTOMATA_H

#include "core/logic/logic.h"

// As role_index gives it: the inverse is id ^ 1.
typedef uint32_t RoleId;
typedef uint32_t StateId;

typedef struct State {
    bool accepts;
    Links moves;  // from a role to a state, by rising role
    BitSet roles; // those that it has moves for
} State;

typedef VEC(State) States;

typedef struct Automata {
    Arena *arena;
    const RoleBox *box;
    States states;
    Map start_of, end_of; // by role: its states are those between
} Automata;

// ID_NONE if there is no such move.
static inline StateId automata_move(const Automata *automata, StateId state, RoleId role) {
    const Links *moves = &automata->states.at[state].moves;
    uint32_t low = 0;
    for (uint32_t high = moves->count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (moves->at[middle].from < role)
            low = middle + 1;
        else
            high = middle;
    }
    return low < moves->count && moves->at[low].from == role ? moves->at[low].to : ID_NONE;
}

static inline Status state_add_move(Automata *automata, State *from, RoleId role, StateId to) {
    assert(from->moves.count == 0 || VEC_LAST(&from->moves).from < role);
    TRY(bitset_add(automata->arena, &from->roles, role));
    return VEC_PUSH(automata->arena, &from->moves, (Link){role, to});
}

// A member of a STATEMENT_CHAIN, or of the chain that implies the inverse.
static inline RoleId chain_member(const Store *store, const Statement *chain, bool inverted,
                                  uint32_t position) {
    const IdSpan members = expr_operands(store, chain->a);
    assert(position < members.count);
    return role_index(store, members.at[inverted ? members.count - 1 - position : position]) ^
           inverted;
}

// automata.c
// Builds the automaton if need be. Under irregular chains it accepts only some of the paths.
Status automata_start(Automata *automata, RoleId role, Task *task, StateId *start);

// determinize.c
#define ROLE_EMPTY ID_NONE

typedef struct Transition {
    uint32_t from, to;
    RoleId role; // or ROLE_EMPTY
} Transition;

enum { NODE_START, NODE_END };

typedef struct Nfa {
    uint32_t node_count;
    VEC(Transition) transitions;
} Nfa;

// Appends the states of the minimal automaton, the start first. Every node must lead to the end.
Status automata_add_minimal(Automata *automata, const Nfa *nfa, Arena *scratch, Task *task);

#endif
