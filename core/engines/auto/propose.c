// Proposing a type: the propositional part of the work, for one element and the edge to its parent.
#include "core/engines/auto/expansion.h"

Status auto_types_init(Arena *arena, Rules *rules, Types *types) {
    *types = (Types){.arena = arena, .rules = rules, .search.arena = arena};
    TRY(NEW(arena, types->expansion, 1));
    *types->expansion = (Expansion){.arena = arena, .rules = rules, .types = types};
    TRY(VEC_RESIZE(arena, &types->types, TYPE_ROOT + 1));
    TRY(auto_search_grow(&types->search, rules->atoms.count));
    return auto_imply(&types->search, literal_false(ATOM_BOTTOM), (IdSpan){0});
}

// An edge to the parent that is a `role`-edge, read upward or downward; or ATOM_NONE.
static Atom find_edge(const Types *types, RoleId role, bool downward) {
    VEC_EACH (const Atom, edge, &types->edges)
        if (rules_subrole(types->rules, atom_meaning(types->rules, *edge)->role ^ downward, role))
            return *edge;
    return ATOM_NONE;
}

static Status make_room(Types *types) {
    if (types->rules->atoms.count <= types->blames.count)
        return STATUS_OK;
    TRY(auto_search_grow(&types->search, types->rules->atoms.count));
    return VEC_RESIZE(types->arena, &types->blames, types->search.values.count);
}

// Each edge may lead an automaton to another state.
static Status move_over_edges(Types *types, Atom atom, bool downward) {
    Rules *rules = types->rules;
    const Atom paths = downward ? atom_meaning(rules, atom)->filler : atom;
    VEC_EACH (const Atom, edge, &types->edges) {
        const RoleId role = atom_meaning(rules, *edge)->role ^ downward;
        Atom filler;
        if (!rules_reaches(rules, atom_meaning(rules, paths), role))
            continue;
        TRY(auto_filler_over(rules, paths, role, &filler));
        TRY(make_room(types));
        TRY(auto_imply(&types->search,
                       literal_true(downward ? filler : rules->atoms.at[filler].of_parent),
                       (IdSpan){(const Atom[]){atom, *edge}, 2}));
    }
    return STATUS_OK;
}

// The ∀ rule, over the edge to the parent.
//
//    ∀R.C(x)   R(x, parent)          ∀R.C(parent)   R(parent, x)
//    ──────────────────────          ───────────────────────────
//          C(parent)                            C(x)
static Status cross_edge(Types *types, Atom atom) {
    const Rules *rules = types->rules;
    const Meaning *all = atom_meaning(rules, atom);
    const bool downward = all->kind == ATOM_PARENT;
    if (downward)
        all = atom_meaning(rules, all->filler);
    if (all->kind == ATOM_PATHS)
        return move_over_edges(types, atom, downward);
    const Atom edge = all->kind == ATOM_ALL ? find_edge(types, all->role, downward) : ATOM_NONE;
    if (edge == ATOM_NONE)
        return STATUS_OK;
    types->causes.count = 0;
    TRY(ids_append(types->arena, &types->causes, (const Atom[]){atom, edge}, 2));
    VEC_EACH (const RoleId, role, &all->operands) {
        TRY(VEC_PUSH(types->arena, &types->causes, find_edge(types, *role, downward)));
        if (VEC_LAST(&types->causes) == ATOM_NONE)
            return STATUS_OK;
    }
    const Atom filler = downward ? all->filler : rules->atoms.at[all->filler].of_parent;
    return auto_imply(&types->search, literal_true(filler), ids_span(&types->causes));
}

static Status add_edge(Types *types, Atom edge) {
    const Search *search = &types->search;
    TRY(VEC_PUSH(types->arena, &types->edges, edge));
    for (uint32_t i = search->levels.at[0].trail; i < search->expanded; i++)
        if (!literal_is_negative(search->trail.at[i]))
            TRY(cross_edge(types, literal_variable(search->trail.at[i])));
    return STATUS_OK;
}

// The Horn rule.
//
//    A₁(x) … Aₙ(x)   A₁ ⊓ … ⊓ Aₙ ⊑ B
//    ───────────────────────────────
//                 B(x)
static Status try_rule(Types *types, uint32_t rule) {
    const IdSpan premises = rule_premises(types->rules, rule);
    VEC_EACH (const Atom, premise, &premises)
        if (!search_holds(&types->search, *premise))
            return STATUS_OK;
    return auto_imply(&types->search, literal_true(rule_conclusion(types->rules, rule)), premises);
}

static Status try_joins(Types *types, const AtomInfo *info) {
    for (uint32_t i = info->deferred; i < info->joins.count; i++)
        if (search_holds(&types->search, info->joins.at[i].partner))
            TRY(try_rule(types, info->joins.at[i].rule));
    return STATUS_OK;
}

static Status try_deferred_joins(Types *types) {
    const Search *search = &types->search;
    for (uint32_t i = search->levels.at[0].trail; i < types->deferred_from; i++) {
        const AtomInfo *info = &types->rules->atoms.at[literal_variable(search->trail.at[i])];
        if (!literal_is_negative(search->trail.at[i]) && !info->deferred)
            TRY(try_joins(types, info));
    }
    types->deferred_from = 0;
    return STATUS_OK;
}

static Status propagate_variable(Types *types, Atom atom) {
    Search *search = &types->search;
    const AtomInfo *info = &types->rules->atoms.at[atom];
    VEC_EACH (const Atom, implied, &info->implied)
        TRY(search_derive(search, *implied, atom));
    TRY(try_joins(types, info));
    if (info->deferred)
        types->deferred_from = search->expanded;
    if (info->is.kind == ATOM_EDGE)
        return add_edge(types, atom);
    const bool may_cross = atom_is_universal(&info->is) || info->is.kind == ATOM_PARENT;
    return may_cross && types->edges.count ? cross_edge(types, atom) : STATUS_OK;
}

static Status propagate(Types *types, Task *task) {
    Search *search = &types->search;
    while (!search->clashed && search->expanded < search->trail.count) {
        Literal literal;
        TRY(task_tick(task));
        TRY(search_take(search, &literal));
        if (!literal_is_negative(literal))
            TRY(propagate_variable(types, literal_variable(literal)));
        if (types->deferred_from && search->expanded == search->trail.count)
            TRY(try_deferred_joins(types));
    }
    return STATUS_OK;
}

static void backtrack(Types *types, uint32_t level) {
    auto_backtrack(&types->search, level);
    types->deferred_from = 0;
    // An edge that is kept was expanded in its own level, so those that go are the last ones.
    while (types->edges.count && !search_holds(&types->search, VEC_LAST(&types->edges)))
        types->edges.count--;
}

static bool is_open_disjunction(const Types *types, Literal literal) {
    const Meaning *meaning = atom_meaning(types->rules, literal_variable(literal));
    if (meaning->kind != ATOM_OR || literal_is_negative(literal))
        return false;
    VEC_EACH (const Atom, operand, &meaning->operands)
        if (search_holds(&types->search, *operand))
            return false;
    return true;
}

// The ⊔ rule.
//
//    (A₁ ⊔ … ⊔ Aₙ)(x)
//    ───────────────────
//    A₁(x)  |  …  |  Aₙ(x)
//
// Ends with a complete label, or with a clash that no choice is to blame for.
static Status complete(Types *types, Task *task) {
    Search *search = &types->search;
    for (uint32_t cursor = search->levels.at[0].trail, level;;) {
        TRY(propagate(types, task));
        if (search->clashed) {
            TRY(auto_analyze(search, task, &level));
            if (level == LEVEL_FACTS)
                return STATUS_OK;
            cursor = search->levels.at[level].bookmark;
            backtrack(types, level);
            TRY(auto_assert_learned(search));
            continue;
        }
        const Literal active = auto_most_active(search);
        if (active != ID_NONE) {
            TRY(auto_decide(search, active, cursor));
            continue;
        }
        while (cursor < search->trail.count &&
               !is_open_disjunction(types, search->trail.at[cursor]))
            cursor++;
        if (cursor == search->trail.count)
            return STATUS_OK;
        const Atom atom = literal_variable(search->trail.at[cursor]);
        IdSpan disjuncts;
        TRY(auto_disjuncts(types->rules, atom, &disjuncts));
        TRY(auto_choose_disjunct(search, atom, disjuncts, cursor));
    }
}

static Blame blame_of_all(const Types *types, IdSpan atoms) {
    Blame blame = 0;
    VEC_EACH (const Atom, atom, &atoms)
        if (types->search.assignments.at[*atom].level == LEVEL_ASSUMPTIONS)
            blame |= types->blames.at[*atom];
    return blame;
}

static uint32_t assumptions_end(const Search *search) {
    return search_level(search) > LEVEL_ASSUMPTIONS ? search->levels.at[1].trail
                                                    : search->trail.count;
}

// Finds what each literal of level 1 owes to the key.
static void trace_blame(Types *types, IdSpan key) {
    const Search *search = &types->search;
    for (uint32_t i = search->levels.at[0].trail; i < assumptions_end(search); i++) {
        const Literal literal = search->trail.at[i];
        Atom single, atom = literal_variable(literal);
        const IdSpan causes = auto_causes(search, atom, &single);
        const uint32_t place =
            causes.count ? key.count : ids_lower_bound(key.at, key.count, literal);
        types->blames.at[atom] = place < key.count && key.at[place] == literal
                                     ? blame_of_position(place)
                                     : blame_of_all(types, causes);
    }
}

static Status demand_absent(Types *types, Atom atom) {
    const Atom at_parent = types->rules->atoms.at[atom].of_parent;
    if (at_parent != ATOM_TOP && search_holds(&types->search, at_parent))
        return STATUS_OK;
    return VEC_PUSH(types->arena, &types->demands, (Demand){DEMAND_ABSENT, atom, 0});
}

static Status demand_present(Types *types, Atom atom, Atom subject) {
    const bool certain = search_level_of(&types->search, atom) == LEVEL_ASSUMPTIONS;
    return VEC_PUSH(
        types->arena, &types->demands,
        (Demand){certain ? DEMAND_CERTAIN : DEMAND_CHOSEN, subject, types->blames.at[atom]});
}

// A type takes its parent to be uncounted and none of its nominals, unless it says otherwise.
static Status note_demand(Types *types, IdSpan key, Atom atom) {
    const Meaning *is = atom_meaning(types->rules, atom);
    switch (is->kind) {
    case ATOM_AT_MOST:
        if (is->filler == ATOM_TOP || find_edge(types, is->role, false) == ATOM_NONE)
            return STATUS_OK;
        return demand_absent(types, is->filler);
    case ATOM_LINK:
        return demand_absent(types, rules_nominal(types->rules, is->number)->atom);
    case ATOM_AT:
        return demand_present(types, atom, atom);
    case ATOM_PARENT:
        if (ids_sorted_contain(key.at, key.count, literal_true(atom)))
            return STATUS_OK;
        return demand_present(types, atom, is->filler);
    default:
        return STATUS_OK;
    }
}

static Status record(Types *types, Type *type) {
    const Search *search = &types->search;
    const uint32_t start = search->levels.at[0].trail, certain_end = assumptions_end(search);
    const bool has_parent = types->edges.count > 0;
    type->label.count = type->certain = type->demands.count = types->demands.count = 0;
    if (has_parent)
        trace_blame(types, type->key);
    type->edges.count = 0;
    VEC_EACH (const Atom, edge, &types->edges)
        TRY(VEC_PUSH(types->arena, &type->edges, atom_meaning(types->rules, *edge)->role));
    Monitor *monitor = &types->rules->monitor;
    monitor->alarmed |= monitor->alarm != ATOM_TOP && search_holds(search, monitor->alarm);
    for (uint32_t i = 0; type->edges.count > 1 && i < type->edges.count; i++)
        TRY(rules_note_edge(types->rules, type->edges.at[i], false));
    TRY(VEC_RESERVE(types->arena, &type->label, search->trail.count - start));
    for (uint32_t i = start; i < search->trail.count; i++) {
        if (literal_is_negative(search->trail.at[i]))
            continue;
        const Atom atom = literal_variable(search->trail.at[i]);
        type->label.at[type->label.count++] = atom;
        type->certain += i < certain_end;
        const AtomKind kind = atom_meaning(types->rules, atom)->kind;
        if (kind == ATOM_NOMINAL || kind == ATOM_IS_PARENT)
            type->state = TYPE_NOT_NEW;
        if (has_parent)
            TRY(note_demand(types, type->key, atom));
    }
    assert(auto_label_is_closed(types, type));
    TRY(VEC_RESERVE(types->arena, &type->demands, types->demands.count));
    VEC_EACH (const Demand, demand, &types->demands)
        type->demands.at[type->demands.count++] = *demand;
    return STATUS_OK;
}

static Status watch_lemmas(Types *types) {
    const Rules *rules = types->rules;
    Ids *literals = &types->causes;
    if (types->search.clauses.count == 0)
        types->watched_lemmas = 0;
    for (; types->watched_lemmas < rules->lemmas.count; types->watched_lemmas++) {
        const uint32_t lemma = rules->lemmas.at[types->watched_lemmas];
        const IdSpan premises = rule_premises(rules, lemma);
        literals->count = 0;
        TRY(VEC_PUSH(types->arena, literals, literal_true(rule_conclusion(rules, lemma))));
        for (uint32_t i = premises.count; i-- > 0;)
            TRY(VEC_PUSH(types->arena, literals, literal_false(premises.at[i])));
        TRY(auto_add_clause(&types->search, literals));
    }
    return STATUS_OK;
}

// Every clause holds when all atoms are false, so level 0 only ever makes atoms false.
static Status start_afresh(Types *types, Task *task) {
    backtrack(types, LEVEL_FACTS);
    TRY(make_room(types));
    TRY(auto_tidy_search(&types->search, types->rules->bodies.count));
    TRY(watch_lemmas(types));
    TRY(propagate(types, task));
    assert(!types->search.clashed);
    TRY(auto_open_level(&types->search, 0));
    return auto_imply(&types->search, literal_true(ATOM_TOP), (IdSpan){0});
}

// Changes the type only once nothing but memory can stop it.
static Status propose(Types *types, Type *type, Task *task) {
    Search *search = &types->search;
    Blame refused = 0;
    TRY(start_afresh(types, task));
    for (uint32_t i = 0; i < type->key.count && !search->clashed; i++) {
        TRY(auto_imply(search, type->key.at[i], (IdSpan){0}));
        refused = search->clashed ? blame_of_position(i) : 0;
    }
    TRY(complete(types, task));
    type->state = search->clashed ? TYPE_IMPOSSIBLE : TYPE_PROPOSED;
    if (!search->clashed)
        return record(types, type);
    trace_blame(types, type->key);
    type->core = refused | blame_of_all(types, ids_span(&search->conflict));
    VEC_RELEASE(types->arena, &type->label);
    VEC_RELEASE(types->arena, &type->demands);
    VEC_RELEASE(types->arena, &type->edges);
    return STATUS_OK;
}

Status auto_propose(Types *types, TypeId type, Task *task) {
    return propose(types, &types->types.at[type], task);
}

Status auto_type_of(Types *types, IdSpan key, Task *task, TypeId *type) {
    const uint64_t hash = key_hash(key);
    for (Probe probe = index_probe(&types->index, hash); index_next(&types->index, &probe, type);)
        if (spans_equal(types->types.at[*type].key, key))
            return STATUS_OK;
    Type fresh = {.key = key};
    TRY(propose(types, &fresh, task));
    TRY(NEW_COPY(types->arena, fresh.key.at, key.at, key.count));
    if (types->unused.count == 0)
        TRY(VEC_PUSH(types->arena, &types->types, (Type){0}));
    *type = types->unused.count ? VEC_POP(&types->unused) : types->types.count - 1;
    fresh.version = types->types.at[*type].version;
    types->types.at[*type] = fresh;
    types->made++;
    return index_add(types->arena, &types->index, hash, *type);
}
