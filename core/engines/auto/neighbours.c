// What the neighbours that an element already has do for its limits and needs.
#include "core/engines/auto/expansion.h"

bool auto_neighbour_has(const Expansion *expansion, uint32_t neighbour, Atom atom) {
    if (atom == ATOM_TOP)
        return true;
    if (expansion->site.neighbour_has)
        return expansion->site.neighbour_has(expansion->site.context, neighbour, atom);
    const Rules *rules = expansion->rules;
    if (neighbour == NEIGHBOUR_SELF)
        return expansion_has(expansion, atom);
    if (neighbour != NEIGHBOUR_PARENT) {
        const Individual name = rules->nominals.list.at[neighbour - NEIGHBOUR_NOMINALS].name;
        return expansion_has(expansion, auto_find_at_atom(rules, name, atom));
    }
    const Atom at_parent = rules->atoms.at[atom].of_parent;
    return at_parent != ATOM_TOP && expansion_has(expansion, at_parent);
}

// Appends to expansion->counted one edge for each `role`-neighbour that has the filler.
static Status gather(Expansion *expansion, RoleId role, Atom filler) {
    const Edges *edges = expansion->site.edges;
    TRY(task_spend(expansion->task, edges->count / 8));
    if (++expansion->neighbour_stamp == 0) {
        expansion->neighbour_stamps.count = 0;
        expansion->neighbour_stamp = 1;
    }
    if (expansion->neighbour_stamps.count < expansion->site.neighbour_count)
        TRY(VEC_RESIZE(expansion->arena, &expansion->neighbour_stamps,
                       expansion->site.neighbour_count));
    for (uint32_t i = 0; i < edges->count; i++) {
        const Edge *edge = &edges->at[i];
        uint32_t *stamp = &expansion->neighbour_stamps.at[edge->neighbour];
        if (!rules_subrole(expansion->rules, edge->role, role) ||
            *stamp == expansion->neighbour_stamp)
            continue;
        *stamp = expansion->neighbour_stamp;
        if (auto_neighbour_has(expansion, edge->neighbour, filler))
            TRY(VEC_PUSH(expansion->arena, &expansion->counted, i));
    }
    return STATUS_OK;
}

static const Edge *counted_edge(const Expansion *expansion, const Limit *limit, uint32_t position) {
    return &expansion->site.edges->at[expansion->counted.at[limit->first + position]];
}

static Status cite_edge(Expansion *expansion, const Limit *limit, const Edge *edge) {
    TRY(expansion_cite(expansion, ASSERT_EDGE, edge->neighbour, edge->role, false));
    return expansion_cite(expansion, ASSERT_NEIGHBOUR, edge->neighbour, limit->filler, false);
}

Status auto_cite_counted(Expansion *expansion, const Limit *limit) {
    TRY(expansion_premise(expansion, &expansion->assertions, limit->atom));
    for (uint32_t i = 0; i < limit->counted; i++) {
        const Edge *edge = counted_edge(expansion, limit, i);
        TRY(cite_edge(expansion, limit, edge));
        for (uint32_t j = 0; j < i; j++)
            TRY(expansion_cite(expansion, ASSERT_SAME, edge->neighbour,
                               counted_edge(expansion, limit, j)->neighbour, true));
    }
    return STATUS_OK;
}

bool auto_has_edge(const Expansion *expansion, uint32_t neighbour, RoleId role) {
    VEC_EACH (const Edge, edge, expansion->site.edges)
        if (edge->neighbour == neighbour && rules_subrole(expansion->rules, edge->role, role))
            return true;
    return false;
}

// A neighbour meets a need with both the filler and the edge. Concluding just one that it lacks is
// weaker but true, and the next expansion asks for the other.
static Status cite_lacking(Expansion *expansion, uint32_t neighbour, RoleId role, Atom filler) {
    TRY(task_spend(expansion->task, expansion->site.edges->count / 16));
    if (!auto_neighbour_has(expansion, neighbour, filler))
        return expansion_cite(expansion, ASSERT_NEIGHBOUR, neighbour, filler, true);
    if (!auto_has_edge(expansion, neighbour, role))
        return expansion_cite(expansion, ASSERT_EDGE, neighbour, role, true);
    return STATUS_OK;
}

Status auto_cite_unmet(Expansion *expansion, const Limit *limit, const Need *need) {
    for (uint32_t i = 0; i < limit->counted; i++)
        TRY(cite_lacking(expansion, counted_edge(expansion, limit, i)->neighbour, need->role,
                         need->filler));
    return STATUS_OK;
}

static Status cite_identity(Expansion *expansion, Atom identity, uint32_t *neighbour) {
    const Meaning *is = atom_meaning(expansion->rules, identity);
    const Site *site = &expansion->site;
    *neighbour = site->locate ? site->locate(site->context, identity) : NEIGHBOUR_SELF;
    if (is->kind == ATOM_IS_PARENT)
        return STATUS_OK;
    return site->locate ? expansion_cite(expansion, ASSERT_NEIGHBOUR, *neighbour, identity, false)
                        : auto_locate_nominal(expansion, is->number, true, neighbour);
}

// The old-element rule.
//
//    N₁ ⊓ … ⊓ Nₖ cannot be met by children other than o
//    ──────────────────────────────────────────────────
//      N₁ ⊓ … ⊓ Nₖ ⊑ o meets some Nᵢ that it does not yet
Status auto_end_child_lemma(Expansion *expansion) {
    Assertions *lemma = &expansion->assertions;
    const uint32_t start = expansion->lemma_ends.count ? VEC_LAST(&expansion->lemma_ends) : 0;
    const uint32_t end = lemma->count;
    for (uint32_t i = start, neighbour; i < end; i++) {
        if (lemma->at[i].kind != ASSERT_NEW)
            continue;
        TRY(cite_identity(expansion, lemma->at[i].subject, &neighbour));
        lemma->at[i] = (Assertion){.kind = ASSERT_OWN, .subject = ATOM_TOP};
        for (uint32_t j = start; j < end; j++) {
            const Assertion premise = lemma->at[j];
            if (premise.kind != ASSERT_OWN || premise.concluded)
                continue;
            const Meaning need = *atom_meaning(expansion->rules, premise.subject);
            if (need.kind == ATOM_AT_LEAST)
                TRY(cite_lacking(expansion, neighbour, need.role, need.filler));
        }
    }
    return expansion_end_lemma(expansion);
}

// The ≤ rule.
//
//    ≤n R.Q(x)   R(x, y₀) … R(x, yₙ)   Q(y₀) … Q(yₙ)
//    ───────────────────────────────────────────────
//                    some yᵢ ≈ yⱼ
// For n = 1 there is no choice, so all the merges are drawn at once.
static Status cite_merges(Expansion *expansion, const Limit *limit) {
    Limit part = *limit;
    part.counted = limit->room + 1;
    for (uint32_t end = part.counted; end <= limit->counted; end++, part.first++) {
        TRY(auto_cite_counted(expansion, &part));
        TRY(expansion_end_lemma(expansion));
        if (limit->room > 1)
            break;
    }
    return STATUS_OK;
}

static Status count_toward_limit(Expansion *expansion, Limit *limit) {
    limit->first = expansion->counted.count;
    TRY(gather(expansion, limit->role, limit->filler));
    limit->counted = expansion->counted.count - limit->first;
    if (limit->counted > limit->room)
        return cite_merges(expansion, limit);
    limit->room -= limit->counted;
    return STATUS_OK;
}

// The no-room rule: a need that a full limit always counts falls to that limit's neighbours.
//
//    ≥m S.C(x)   ≤n R.Q(x)   R(x, y₁) … R(x, yₙ)   Q(y₁) … Q(yₙ)
//    ───────────────────────────────────────────────────────────
//       some yᵢ ≈ yⱼ,  or some further yᵢ is an S-neighbour in C
static Status cite_no_room(Expansion *expansion, const Need *need) {
    VEC_EACH (const Limit, limit, &expansion->limits) {
        if (limit->room > 0 || !expansion_always_counts(expansion, limit, need))
            continue;
        TRY(expansion_premise(expansion, &expansion->assertions, need->atom));
        TRY(auto_cite_counted(expansion, limit));
        TRY(auto_cite_unmet(expansion, limit, need));
        return expansion_end_lemma(expansion);
    }
    return STATUS_OK;
}

Status auto_count_neighbours(Expansion *expansion) {
    expansion->counted.count = 0;
    if (expansion->site.edges->count == 0)
        return STATUS_OK;
    VEC_EACH (Limit, limit, &expansion->limits)
        TRY(count_toward_limit(expansion, limit));
    if (expansion->lemma_ends.count)
        return STATUS_OK;
    uint32_t kept = 0;
    VEC_EACH (Need, need, &expansion->needs) {
        const uint32_t start = expansion->counted.count;
        TRY(gather(expansion, need->role, need->filler));
        need->missing -= MIN_OF(need->missing, expansion->counted.count - start);
        expansion->counted.count = start;
        if (need->missing == 0)
            continue;
        TRY(cite_no_room(expansion, need));
        expansion->needs.at[kept++] = *need;
    }
    expansion->needs.count = kept;
    return STATUS_OK;
}
