// OWL 2 DL forbids counting a non-simple role, and forbidding it loops or shared pairs, since that
// is undecidable. The engine applies such axioms to single edges, which is sound. A model that it
// finds is a true one if no longer path breaks them, and that can often be seen.
#include "core/engines/auto/rules.h"

// The same moves, from a state that does not accept.
static Status add_rejecting_copy(Automata *automata, StateId original, StateId *copy) {
    State state = {.moves = automata->states.at[original].moves};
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
            TRY(VEC_PUSH(automata->arena, &longer.moves, (Link){move->from, second}));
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

// Whether the role's edges form a forest, with one role on each, in which its paths never turn
// back. Such a path is then the only way between its ends, but for loops.
static Status walks_straight(Rules *rules, RoleId role, Arena *scratch, Task *task, StateId *start,
                             bool *straight) {
    const Automata *automata = &rules->automata;
    BitSet letters = {0};
    TRY(automata_start(&rules->automata, role, task, start));
    for (StateId state = *start; state < map_get(&automata->end_of, role); state++)
        VEC_EACH (const Link, move, &automata->states.at[state].moves) {
            TRY(bitset_add(scratch, &letters, move->from));
            *straight &= !bitset_has(&letters, move->from ^ 1) &&
                         !bitset_has(&rules->monitor.tangled, move->from / 2);
        }
    return STATUS_OK;
}

typedef struct Product {
    Arena *scratch;
    Links reached;
    Map seen;
} Product;

static Status reach(Product *product, StateId first, StateId second) {
    if (map_get(&product->seen, pair_key(first, second)) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(product->scratch, &product->seen, pair_key(first, second), 0));
    return VEC_PUSH(product->scratch, &product->reached, (Link){first, second});
}

// Both automata take an edge, or one takes a loop. ID_NONE is the state of the empty path.
static Status step(const Rules *rules, Product *product, Link states) {
    const Automata *automata = &rules->automata;
    VEC_EACH (const Link, move, &automata->states.at[states.from].moves) {
        if (bitset_has(&rules->monitor.looping, move->from / 2))
            TRY(reach(product, move->to, states.to));
        if (states.to != ID_NONE && automata_move(automata, states.to, move->from) != ID_NONE)
            TRY(reach(product, move->to, automata_move(automata, states.to, move->from)));
    }
    if (states.to != ID_NONE)
        VEC_EACH (const Link, move, &automata->states.at[states.to].moves)
            if (bitset_has(&rules->monitor.looping, move->from / 2))
                TRY(reach(product, states.from, move->to));
    return STATUS_OK;
}

static Status stay_apart(Rules *rules, Link roles, Arena *scratch, Task *task, bool *apart) {
    const Automata *automata = &rules->automata;
    Product product = {.scratch = scratch};
    Link starts = {ID_NONE, ID_NONE};
    TRY(walks_straight(rules, roles.from, scratch, task, &starts.from, apart));
    if (roles.to != ID_NONE)
        TRY(walks_straight(rules, roles.to, scratch, task, &starts.to, apart));
    TRY(reach(&product, starts.from, starts.to));
    for (uint32_t i = 0; i < product.reached.count && *apart; i++) {
        const Link states = product.reached.at[i];
        *apart = !automata->states.at[states.from].accepts ||
                 (states.to != ID_NONE && !automata->states.at[states.to].accepts);
        TRY(task_spend(task, 1 + automata->states.at[states.from].moves.count));
        TRY(step(rules, &product, states));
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
