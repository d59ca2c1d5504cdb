// Universal restrictions: over edges, over transitive roles, and over the paths of an automaton.
#include "core/engines/auto/rules.h"

enum { CACHED_STEPS = 16381 };

// The filler may have to go up an edge in the middle of a search.
static Status over_edges(Rules *rules, Meaning meaning, Atom *atom, bool *made) {
    Atom at_parent;
    meaning.kind = ATOM_ALL;
    rules->atoms.at[meaning.filler].fills = true;
    TRY(auto_parent_atom(rules, meaning.filler, &at_parent));
    return auto_intern(rules, &meaning, atom, made);
}

// ∀T.C for a transitive T is ∀T.X, where X ⊑ C and X ⊑ ∀T.X.
static Status over_transitive(Rules *rules, RoleId role, Atom filler, Atom *atom) {
    bool made;
    Atom along;
    TRY(auto_intern(rules, &(Meaning){.kind = ATOM_ALONG, .role = role, .filler = filler}, &along,
                    &made));
    TRY(over_edges(rules, (Meaning){.role = role, .filler = along}, atom, NULL));
    if (!made)
        return STATUS_OK;
    TRY(auto_add_implication(rules, along, filler));
    return auto_add_implication(rules, along, *atom);
}

static Status find_paths(Rules *rules, RoleId role) {
    TRY(auto_make_room_for(rules, role));
    RoleInfo *info = &rules->roles.at[role];
    if (info->has_paths)
        return STATUS_OK;
    TRY(role_transitive_subroles(rules->arena, &rules->box, role_at(rules->store, role),
                                 &info->paths));
    info->has_paths = true;
    return STATUS_OK;
}

// The path rule.
//
//    ∀q.C(x)   q accepts          ∀q.C(x)   R(x, y)   q ─R→ p
//    ───────────────────          ───────────────────────────
//           C(x)                            ∀p.C(y)
Status auto_paths_atom(Rules *rules, StateId state, Atom filler, Atom *atom) {
    const State *from = &rules->automata.states.at[state];
    bool made;
    Atom at_parent;
    *atom = filler;
    assert(from->accepts || from->moves.count);
    if (from->moves.count && !(from->accepts && filler == ATOM_BOTTOM)) {
        TRY(auto_intern(rules, &(Meaning){.kind = ATOM_PATHS, .number = state, .filler = filler},
                        atom, &made));
        if (made && from->accepts)
            TRY(auto_add_implication(rules, *atom, filler));
    }
    rules->atoms.at[*atom].fills = true;
    return auto_parent_atom(rules, *atom, &at_parent);
}

Status auto_filler_over(Rules *rules, Atom all, RoleId role, Atom *filler) {
    const Meaning is = *atom_meaning(rules, all);
    assert(rules_reaches(rules, &is, role));
    *filler = is.filler;
    if (is.kind == ATOM_ALL)
        return STATUS_OK;
    if (rules->steps.count == 0)
        TRY(VEC_RESIZE(rules->arena, &rules->steps, MIN_OF(rules->atoms.count, CACHED_STEPS)));
    Step *step = &rules->steps.at[(all * 31 + role) % rules->steps.count];
    if (step->from != all || step->role != role) {
        TRY(auto_paths_atom(rules, automata_move(&rules->automata, is.number, role), is.filler,
                            filler));
        *step = (Step){all, role, *filler};
    }
    *filler = step->to;
    return STATUS_OK;
}

static Status over_composite(Rules *rules, RoleId role, Atom filler, Task *task, Atom *atom) {
    StateId start;
    TRY(automata_start(&rules->automata, role, task, &start));
    rules->atoms.at[filler].fills = true;
    return auto_paths_atom(rules, start, filler, atom);
}

static Status note_conjunction(Rules *rules, IdSpan roles) {
    uint32_t position;
    VEC_EACH (const RoleId, role, &roles)
        TRY(ids_place(rules->arena, &rules->conjoined, *role, &position));
    return roles.count == 2 ? auto_monitor_apart(rules, roles.at[0], roles.at[1]) : STATUS_OK;
}

Status auto_all_atom(Rules *rules, IdSpan roles, Atom filler, Task *task, Atom *atom) {
    const Meaning meaning = {
        .role = roles.at[0], .filler = filler, .operands = {roles.at + 1, roles.count - 1}};
    const Role role = role_at(rules->store, meaning.role);
    bool made;
    *atom = ATOM_TOP;
    if (filler == ATOM_TOP)
        return STATUS_OK;
    if (roles.count > 1)
        TRY(note_conjunction(rules, roles));
    else if (role_is_composite(&rules->box, role))
        return over_composite(rules, meaning.role, filler, task, atom);
    if (roles.count > 1 || filler == ATOM_BOTTOM || role_is_simple(&rules->box, role))
        return over_edges(rules, meaning, atom, NULL);
    if (role_is_transitive(&rules->box, role))
        return over_transitive(rules, meaning.role, filler, atom);
    TRY(over_edges(rules, meaning, atom, &made));
    TRY(find_paths(rules, meaning.role));
    const IdSpan paths = ids_span(&rules->roles.at[meaning.role].paths);
    for (uint32_t i = 0; made && i < paths.count; i++) {
        Atom part;
        TRY(over_transitive(rules, role_index(rules->store, paths.at[i]), filler, &part));
        TRY(auto_add_implication(rules, *atom, part));
    }
    return STATUS_OK;
}

// The number sets it apart from the true ∀R.¬Q, which a child might take its parent to satisfy.
Status auto_uncounted_atom(Rules *rules, Atom at_most, Atom *atom) {
    const Meaning limit = *atom_meaning(rules, at_most);
    Meaning meaning = {.role = limit.role, .number = 1, .filler = ATOM_BOTTOM};
    if (limit.filler != ATOM_TOP)
        TRY(auto_not_atom(rules, limit.filler, &meaning.filler));
    return over_edges(rules, meaning, atom, NULL);
}

// With S₁ ∘ … ∘ Sₙ ⊑ R, an atom with   ∃Sₙ.⊤ ⊑ ∀Sₙ₋₁⁻.….∀S₁⁻.atom.
static Status recognize_chain(Rules *rules, const Statement *chain, bool inverted, Task *task,
                              Atom *atom) {
    const uint32_t count = expr_operands(rules->store, chain->a).count;
    Atom back, has;
    TRY(auto_new_atom(rules, ATOM_HELPER, &back));
    *atom = back;
    for (uint32_t i = 0; i + 1 < count; i++) {
        const RoleId inverse = chain_member(rules->store, chain, inverted, i) ^ 1;
        TRY(auto_all_atom(rules, (IdSpan){&inverse, 1}, back, task, &back));
    }
    TRY(auto_has_atom(rules, chain_member(rules->store, chain, inverted, count - 1), &has));
    return auto_add_implication(rules, has, back);
}

// A chain whose first member is itself below a superrole adds nothing for that one.
static Status imply_supers(Rules *rules, uint32_t position, bool inverted, Task *task, Map *known,
                           bool *grown) {
    const Store *store = rules->store;
    const Statement *chain = &rules->box.statements.at[position];
    const Role first = role_at(store, chain_member(store, chain, inverted, 0));
    const IdSpan supers =
        role_supers(&rules->box, inverted ? role_inverse(store, chain->b) : chain->b);
    const uint32_t id = 2 * position + inverted;
    VEC_EACH (const Role, super, &supers) {
        const RoleId role = role_index(store, *super);
        const Atom has = role < rules->roles.count ? rules->roles.at[role].has : ATOM_TOP;
        TRY(task_tick(task));
        if (has == ATOM_TOP || map_get(known, pair_key(id, has)) != ID_NONE ||
            role_is_subrole(&rules->box, first, *super))
            continue;
        Atom starts = map_get(known, pair_key(id, ATOM_TOP));
        if (starts == ID_NONE)
            TRY(recognize_chain(rules, chain, inverted, task, &starts));
        TRY(map_put(rules->arena, known, pair_key(id, ATOM_TOP), starts));
        TRY(map_put(rules->arena, known, pair_key(id, has), starts));
        TRY(auto_add_implication(rules, starts, has));
        *grown = true;
    }
    return STATUS_OK;
}

Status auto_recognize_chains(Rules *rules, Task *task) {
    Map known = {0};
    assert(!rules->sealed);
    for (bool grown = rules->box.composite.count > 0; grown;) {
        grown = false;
        for (uint32_t i = 0; i < 2 * rules->box.statements.count; i++)
            if (rules->box.statements.at[i / 2].kind == STATEMENT_CHAIN)
                TRY(imply_supers(rules, i / 2, i % 2, task, &known, &grown));
    }
    return STATUS_OK;
}
