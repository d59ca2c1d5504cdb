// OWL 2 DL forbids counting a non-simple role, and forbidding it loops or shared pairs, since that
// is undecidable. The engine applies such axioms to single edges, which is sound. A model that it
// finds is a true one if no longer path breaks them, and that can often be seen.
#include "core/engines/auto/rules.h"

// The same moves, from a state that does not accept.
static Status add_rejecting_copy(Automata *automata, StateId original, StateId *copy) {
    State state = automata->states.at[original];
    state.accepts = false;
    *copy = automata->states.count;
    return VEC_PUSH(automata->arena, &automata->states, state);
}

// ≤n R.Q ⊑ ∀(R-paths of two or more edges).W   and   W ⊓ Q ⊑ alarm
Status auto_monitor_at_most(Rules *rules, Atom at_most, Task *task) {
    const Meaning is = *atom_meaning(rules, at_most);
    Automata *automata = &rules->automata;
    State longer = {0};
    StateId start, second;
    Atom reached, paths;
    Ids premises = {0};
    if (role_is_simple(&rules->box, role_at(rules->store, is.role)))
        return STATUS_OK;
    TRY(automata_start(automata, is.role, task, &start));
    const Links moves = automata->states.at[start].moves;
    VEC_EACH (const Link, move, &moves)
        if (automata->states.at[move->to].moves.count) {
            TRY(add_rejecting_copy(automata, move->to, &second));
            TRY(state_add_move(automata, &longer, move->from, second));
        }
    if (longer.moves.count == 0)
        return STATUS_OK;
    TRY(VEC_PUSH(automata->arena, &automata->states, longer));
    if (rules->monitor.alarm == ATOM_TOP)
        TRY(auto_new_atom(rules, ATOM_HELPER, &rules->monitor.alarm));
    TRY(auto_new_atom(rules, ATOM_HELPER, &reached));
    rules->atoms.at[reached].fills = true;
    TRY(ids_append(rules->arena, &premises, (const Atom[]){reached, is.filler}, 2));
    TRY(auto_add_rule(rules, &premises, rules->monitor.alarm));
    TRY(auto_paths_atom(rules, automata->states.count - 1, reached, &paths));
    return auto_add_implication(rules, at_most, paths);
}

Status auto_monitor_apart(Rules *rules, RoleId first, RoleId second) {
    if (role_is_simple(&rules->box, role_at(rules->store, first)) &&
        (second == ID_NONE || role_is_simple(&rules->box, role_at(rules->store, second))))
        return STATUS_OK;
    return VEC_PUSH(rules->arena, &rules->monitor.apart, (Link){first, second});
}

// Where the edges that a role's paths use form a forest, with one role on each, a path is the one
// straight way between its ends, with detours that lead back to where they began.
typedef struct Walker {
    Rules *rules;
    Arena *scratch;
    Task *task;
    VEC(Ids) detours; // by state: where one can lead, to the state itself first
    Links reached;    // pairs of states
    Map seen;
} Walker;

static bool is_loop(const Walker *walker, RoleId role) {
    return bitset_has(&walker->rules->monitor.looping, role / 2);
}

static bool is_tree_edge(const Walker *walker, RoleId role) {
    const Rules *rules = walker->rules;
    return role < rules->roles.count &&
           (rules->roles.at[role].edge != ATOM_TOP || rules->roles.at[role ^ 1].edge != ATOM_TOP);
}

static Status add_detour(Walker *walker, StateId from, StateId to, bool *grown) {
    Ids *ends = &walker->detours.at[from];
    TRY(task_spend(walker->task, 1 + ends->count / 16));
    if (to == ID_NONE || ids_contain(ends->at, ends->count, to))
        return STATUS_OK;
    *grown = true;
    return VEC_PUSH(walker->scratch, ends, to);
}

// A detour goes on with a loop, or with an edge, a detour from there, and the same edge back.
static Status extend_detours(Walker *walker, StateId from, bool *grown) {
    const Automata *automata = &walker->rules->automata;
    for (uint32_t i = 0; i < walker->detours.at[from].count; i++)
        VEC_EACH (const Link, move, &automata->states.at[walker->detours.at[from].at[i]].moves) {
            const Ids *beyond = &walker->detours.at[move->to];
            if (is_loop(walker, move->from))
                TRY(add_detour(walker, from, move->to, grown));
            for (uint32_t j = 0; is_tree_edge(walker, move->from) && j < beyond->count; j++)
                TRY(add_detour(walker, from, automata_move(automata, beyond->at[j], move->from ^ 1),
                               grown));
        }
    return STATUS_OK;
}

// Clears `in_forest` if the role's paths may use other edges.
static Status find_detours(Walker *walker, RoleId role, StateId *start, bool *in_forest) {
    Automata *automata = &walker->rules->automata;
    bool grown = true;
    TRY(automata_start(automata, role, walker->task, start));
    const StateId end = map_get(&automata->end_of, role);
    TRY(VEC_RESIZE(walker->scratch, &walker->detours, automata->states.count));
    for (StateId state = *start; state < end; state++) {
        TRY(add_detour(walker, state, state, &grown));
        VEC_EACH (const Link, move, &automata->states.at[state].moves)
            *in_forest &= !bitset_has(&walker->rules->monitor.tangled, move->from / 2);
    }
    while (grown && *in_forest) {
        grown = false;
        for (StateId state = *start; state < end; state++)
            TRY(extend_detours(walker, state, &grown));
    }
    return STATUS_OK;
}

static Status reach(Walker *walker, StateId first, StateId second) {
    TRY(task_tick(walker->task));
    if (map_get(&walker->seen, pair_key(first, second)) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(walker->scratch, &walker->seen, pair_key(first, second), 0));
    return VEC_PUSH(walker->scratch, &walker->reached, (Link){first, second});
}

// Both automata take an edge, or one takes a detour. ID_NONE is the state of the empty path.
static Status step(Walker *walker, Link states) {
    const Automata *automata = &walker->rules->automata;
    VEC_EACH (const StateId, end, &walker->detours.at[states.from])
        TRY(reach(walker, *end, states.to));
    if (states.to == ID_NONE)
        return STATUS_OK;
    VEC_EACH (const StateId, end, &walker->detours.at[states.to])
        TRY(reach(walker, states.from, *end));
    VEC_EACH (const Link, move, &automata->states.at[states.from].moves) {
        const StateId other = automata_move(automata, states.to, move->from);
        if (other != ID_NONE && is_tree_edge(walker, move->from))
            TRY(reach(walker, move->to, other));
    }
    return STATUS_OK;
}

static Status stay_apart(Rules *rules, Link roles, Arena *scratch, Task *task, bool *apart) {
    const Automata *automata = &rules->automata;
    Walker walker = {.rules = rules, .scratch = scratch, .task = task};
    Link starts = {ID_NONE, ID_NONE};
    TRY(find_detours(&walker, roles.from, &starts.from, apart));
    if (roles.to != ID_NONE)
        TRY(find_detours(&walker, roles.to, &starts.to, apart));
    TRY(reach(&walker, starts.from, starts.to));
    for (uint32_t i = 0; i < walker.reached.count && *apart; i++) {
        const Link states = walker.reached.at[i];
        *apart = !automata->states.at[states.from].accepts ||
                 (states.to != ID_NONE && !automata->states.at[states.to].accepts);
        TRY(step(&walker, states));
    }
    return STATUS_OK;
}

Status auto_check_monitor(Rules *rules, Task *task, bool *exact) {
    Arena scratch = arena_new(task->heap);
    Status status = STATUS_OK;
    *exact &= !rules->monitor.alarmed;
    for (uint32_t i = 0; i < rules->monitor.apart.count && *exact && status == STATUS_OK; i++)
        status = stay_apart(rules, rules->monitor.apart.at[i], &scratch, task, exact);
    arena_free(&scratch);
    return status;
}
