// The neighbours that a type's label names: itself, over a loop, and nominals, over links. What it
// learns of a nominal it says by an ATOM_AT, which its ancestors repeat until one is an individual.
#include "core/engines/auto/expansion.h"

static uint32_t neighbour_of(const Rules *rules, Individual name) {
    assert(rules_nominal(rules, name));
    return NEIGHBOUR_NOMINALS + map_get(&rules->nominals.position_of, name);
}

static const Nominal *nominal_at(const Expansion *expansion, uint32_t neighbour) {
    assert(neighbour >= NEIGHBOUR_NOMINALS);
    return &expansion->rules->nominals.list.at[neighbour - NEIGHBOUR_NOMINALS];
}

// Of the neighbours that are one element, the first stands for the others.
Status auto_locate_nominal(Expansion *expansion, Individual name, bool cited, uint32_t *neighbour) {
    const Edges *edges = &expansion->type_edges;
    *neighbour = neighbour_of(expansion->rules, name);
    for (uint32_t i = 0; i < edges->count && *neighbour != NEIGHBOUR_PARENT;) {
        const uint32_t other = edges->at[i++].neighbour;
        const Atom identity = nominal_at(expansion, *neighbour)->atom;
        if (other >= *neighbour || other == NEIGHBOUR_SELF ||
            !auto_neighbour_has(expansion, other, identity))
            continue;
        if (cited)
            TRY(expansion_cite(expansion, ASSERT_NEIGHBOUR, other, identity, false));
        *neighbour = other;
        i = 0;
    }
    return task_spend(expansion->task, edges->count);
}

static Status cite_edge(Expansion *expansion, Edge edge) {
    return expansion_cite(expansion, ASSERT_EDGE, edge.neighbour, edge.role, false);
}

static Status conclude(Expansion *expansion, uint32_t neighbour, Atom atom) {
    TRY(expansion_cite(expansion, ASSERT_NEIGHBOUR, neighbour, atom, true));
    return expansion_end_lemma(expansion);
}

static Status add_edges(Expansion *expansion) {
    Edges *edges = &expansion->type_edges;
    VEC_EACH (const Atom, atom, &expansion->links) {
        const Meaning *is = atom_meaning(expansion->rules, *atom);
        if (is->kind == ATOM_LINK)
            TRY(VEC_PUSH(expansion->arena, edges,
                         (Edge){is->role, neighbour_of(expansion->rules, is->number)}));
        if (is->kind == ATOM_SELF)
            TRY(rules_note_edge(expansion->rules, is->role, true));
        for (uint32_t inverse = 0; is->kind == ATOM_SELF && inverse < 2; inverse++)
            TRY(VEC_PUSH(expansion->arena, edges, (Edge){is->role ^ inverse, NEIGHBOUR_SELF}));
        if (is->kind == ATOM_AT && auto_is_refuted(expansion->rules, *atom)) {
            TRY(expansion_premise(expansion, &expansion->assertions, *atom));
            TRY(expansion_end_lemma(expansion));
        }
    }
    return STATUS_OK;
}

// The merge rule, for a link.
//
//    R(x, o)   o ≈ y
//    ───────────────
//        R(x, y)
static Status merge_edges(Expansion *expansion) {
    Edges *edges = &expansion->type_edges;
    for (uint32_t i = edges->count, same; i-- > 0;) {
        const Edge edge = edges->at[i];
        if (edge.neighbour < NEIGHBOUR_NOMINALS)
            continue;
        const Individual name = nominal_at(expansion, edge.neighbour)->name;
        TRY(auto_locate_nominal(expansion, name, false, &same));
        if (same == edge.neighbour)
            continue;
        TRY(VEC_PUSH(expansion->arena, &expansion->counted, i));
        if (auto_has_edge(expansion, same, edge.role))
            continue;
        TRY(auto_locate_nominal(expansion, name, true, &same));
        TRY(cite_edge(expansion, edge));
        TRY(expansion_cite(expansion, ASSERT_EDGE, same, edge.role, true));
        TRY(expansion_end_lemma(expansion));
    }
    VEC_EACH (const uint32_t, merged, &expansion->counted) {
        const Edge last = VEC_POP(edges);
        edges->at[*merged] = last;
    }
    return STATUS_OK;
}

// Whether the neighbour has edges with all further roles of a conjunction, read inward or outward.
static bool has_conjuncts(const Expansion *expansion, const Meaning *all, uint32_t neighbour,
                          bool inward) {
    VEC_EACH (const RoleId, role, &all->operands)
        if (!auto_has_edge(expansion, neighbour, *role ^ inward))
            return false;
    return true;
}

// The label may have only a subrole's edge, so that is the one to cite.
static Status cite_conjuncts(Expansion *expansion, IdSpan roles, uint32_t neighbour, bool inward) {
    VEC_EACH (const RoleId, role, &roles)
        VEC_EACH (const Edge, edge, &expansion->type_edges)
            if (edge->neighbour == neighbour &&
                rules_subrole(expansion->rules, edge->role, *role ^ inward)) {
                TRY(cite_edge(expansion, *edge));
                break;
            }
    return STATUS_OK;
}

// The ∀ rule over a loop or link, and the inward rule.
//
//    ∀R.C(x)   R(x, y)          R(x, o)
//    ─────────────────          ──────────────────────
//          C(y)                 C(x)  or  ¬∀R⁻.C(o)
static Status cross(Expansion *expansion, Edge edge, Atom all, bool inward) {
    Rules *rules = expansion->rules;
    const Meaning is = *atom_meaning(rules, all);
    const uint32_t target = inward ? NEIGHBOUR_SELF : edge.neighbour;
    Atom filler, lacking;
    if (!rules_reaches(rules, &is, edge.role ^ inward) ||
        !has_conjuncts(expansion, &is, edge.neighbour, inward))
        return STATUS_OK;
    TRY(auto_filler_over(rules, all, edge.role ^ inward, &filler));
    if (auto_neighbour_has(expansion, target, filler))
        return STATUS_OK;
    if (inward) {
        TRY(auto_not_atom(rules, all, &lacking));
        if (auto_neighbour_has(expansion, edge.neighbour, lacking))
            return STATUS_OK;
    }
    TRY(inward ? expansion_cite(expansion, ASSERT_NEIGHBOUR, edge.neighbour, lacking, true)
               : expansion_premise(expansion, &expansion->assertions, all));
    TRY(cite_edge(expansion, edge));
    TRY(cite_conjuncts(expansion, is.operands, edge.neighbour, inward));
    return conclude(expansion, target, filler);
}

// The NI rule: whatever a nominal counts is one of that many further nominals.
//
//                R(x, o)   Q(x)
//    ─────────────────────────────────────────
//    ¬≤n R⁻.Q(o)  or  x ≈ o₁  or … or  x ≈ oₙ
static Status introduce_nominals(Expansion *expansion, Edge edge, Atom at_most) {
    Rules *rules = expansion->rules;
    const Meaning is = *atom_meaning(rules, at_most);
    const Individual name = nominal_at(expansion, edge.neighbour)->name;
    Atom lacking, identity;
    if (!rules_subrole(rules, edge.role ^ 1, is.role) || !expansion_has(expansion, is.filler))
        return STATUS_OK;
    TRY(auto_not_atom(rules, at_most, &lacking));
    if (auto_neighbour_has(expansion, edge.neighbour, lacking))
        return STATUS_OK;
    TRY(cite_edge(expansion, edge));
    TRY(expansion_premise(expansion, &expansion->assertions, is.filler));
    for (uint32_t i = 0; i < is.number; i++) {
        TRY(auto_introduce_nominal(rules, name, at_most, i, &identity));
        TRY(expansion_cite(expansion, ASSERT_OWN, 0, identity, true));
    }
    return conclude(expansion, edge.neighbour, lacking);
}

// Ends the lemma with   atom(o) or ¬atom(o),   or drops it if the label says which.
static Status decide(Expansion *expansion, uint32_t neighbour, Atom atom) {
    Atom lacking;
    TRY(auto_not_atom(expansion->rules, atom, &lacking));
    if (auto_neighbour_has(expansion, neighbour, atom) ||
        auto_neighbour_has(expansion, neighbour, lacking)) {
        const Ids *ends = &expansion->lemma_ends;
        expansion->assertions.count = ends->count ? VEC_LAST(ends) : 0;
        return STATUS_OK;
    }
    TRY(expansion_cite(expansion, ASSERT_NEIGHBOUR, neighbour, lacking, true));
    return conclude(expansion, neighbour, atom);
}

// The choose rule: a limit has to know whether it counts a nominal.
//
//    ≤n R.Q(x)   R(x, o)
//    ───────────────────
//      Q(o)  or  ¬Q(o)
static Status choose(Expansion *expansion, Edge edge) {
    VEC_EACH (const Limit, limit, &expansion->limits)
        if (limit->filler != ATOM_TOP && rules_subrole(expansion->rules, edge.role, limit->role)) {
            TRY(expansion_premise(expansion, &expansion->assertions, limit->atom));
            TRY(cite_edge(expansion, edge));
            TRY(decide(expansion, edge.neighbour, limit->filler));
        }
    return STATUS_OK;
}

static Status follow_link(Expansion *expansion, Edge edge) {
    const Atom presence = expansion->rules->roles.at[edge.role ^ 1].presence;
    if (!auto_neighbour_has(expansion, edge.neighbour, presence)) {
        TRY(cite_edge(expansion, edge));
        TRY(conclude(expansion, edge.neighbour, presence));
    }
    for (uint32_t i = 0; i < nominal_at(expansion, edge.neighbour)->universals.count; i++) {
        const Atom universal = nominal_at(expansion, edge.neighbour)->universals.at[i];
        TRY(task_tick(expansion->task));
        TRY(atom_meaning(expansion->rules, universal)->kind == ATOM_AT_MOST
                ? introduce_nominals(expansion, edge, universal)
                : cross(expansion, edge, universal, true));
    }
    return choose(expansion, edge);
}

static bool is_conjoined(const Rules *rules, RoleId role) {
    VEC_EACH (const RoleId, conjunct, &rules->conjoined)
        if (rules_subrole(rules, role, *conjunct) || rules_subrole(rules, role ^ 1, *conjunct))
            return true;
    return false;
}

// The atom for which it matters whether the ends of two edges differ, or ATOM_NONE.
static Atom telling_apart(const Expansion *expansion, Edge first, Edge second) {
    const Rules *rules = expansion->rules;
    if (is_conjoined(rules, first.role) && is_conjoined(rules, second.role))
        return ATOM_TOP;
    VEC_EACH (const Need, need, &expansion->needs)
        if (need->number > 1 && rules_subrole(rules, first.role, need->role) &&
            rules_subrole(rules, second.role, need->role))
            return need->atom;
    return ATOM_NONE;
}

// The apart rule.
//
//    ≥n R.C(x)   R(x, o)   R(x, p)
//    ─────────────────────────────
//          o ≈ p  or  o ≉ p
static Status tell_apart(Expansion *expansion, Edge edge) {
    VEC_EACH (const Edge, other, &expansion->type_edges) {
        const Atom reason =
            other->neighbour > edge.neighbour ? telling_apart(expansion, edge, *other) : ATOM_NONE;
        TRY(task_tick(expansion->task));
        if (reason == ATOM_NONE)
            continue;
        TRY(expansion_premise(expansion, &expansion->assertions, reason));
        TRY(cite_edge(expansion, edge));
        TRY(cite_edge(expansion, *other));
        TRY(decide(expansion, edge.neighbour, nominal_at(expansion, other->neighbour)->atom));
    }
    return STATUS_OK;
}

Status auto_follow_links(Expansion *expansion) {
    assert(expansion->site.edges == &expansion->type_edges);
    expansion->site.neighbour_count = NEIGHBOUR_NOMINALS + expansion->rules->nominals.list.count;
    expansion->counted.count = 0;
    TRY(add_edges(expansion));
    TRY(merge_edges(expansion));
    VEC_EACH (const Edge, edge, &expansion->type_edges) {
        if (edge->neighbour == NEIGHBOUR_PARENT)
            continue;
        TRY(task_spend(expansion->task, 1 + expansion->alls.count / 8));
        VEC_EACH (const Atom, all, &expansion->alls)
            TRY(cross(expansion, *edge, *all, false));
        if (edge->neighbour == NEIGHBOUR_SELF)
            continue;
        TRY(follow_link(expansion, *edge));
        TRY(tell_apart(expansion, *edge));
    }
    return STATUS_OK;
}
