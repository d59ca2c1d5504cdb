// The common case of an expansion: each need gets children of its own, except that those under one
// ≤1 share a child. Only what then exceeds a limit goes to a counting problem.
#include "core/engines/auto/expansion.h"

enum { WASTED_TYPES = 3, COVERED_NEEDS = 64 };

static Status note_atom(Expansion *expansion, Atom atom) {
    const Meaning *is = atom_meaning(expansion->rules, atom);
    Arena *arena = expansion->arena;
    expansion->stamps.at[atom] = expansion->stamp;
    switch (is->kind) {
    case ATOM_AT_LEAST:
        return VEC_PUSH(arena, &expansion->needs,
                        (Need){.atom = atom,
                               .filler = is->filler,
                               .role = is->role,
                               .number = is->number,
                               .missing = is->number,
                               .problem = ID_NONE});
    case ATOM_AT_MOST:
        return VEC_PUSH(arena, &expansion->limits,
                        (Limit){.atom = atom,
                                .filler = is->filler,
                                .role = is->role,
                                .number = is->number,
                                .room = is->number,
                                .problem = ID_NONE});
    case ATOM_SELF:
    case ATOM_LINK:
    case ATOM_AT:
        return VEC_PUSH(arena, &expansion->links, atom);
    case ATOM_DATA_AT_LEAST:
    case ATOM_DATA_AT_MOST:
        expansion->has_data = true;
        return STATUS_OK;
    case ATOM_ALL:
    case ATOM_PATHS:
        return VEC_PUSH(arena, &expansion->alls, atom);
    case ATOM_GUARD:
        return VEC_PUSH(arena, &expansion->guards, atom);
    default:
        return STATUS_OK;
    }
}

static Status read_label(Expansion *expansion) {
    expansion->needs.count = expansion->limits.count = expansion->alls.count =
        expansion->guards.count = 0;
    expansion->assertions.count = expansion->lemma_ends.count = expansion->children.count = 0;
    expansion->links.count = 0;
    expansion->has_data = false;
    if (++expansion->stamp == 0) {
        expansion->stamps.count = expansion->reaching.count = 0;
        expansion->stamp = 1;
    }
    TRY(VEC_RESIZE(expansion->arena, &expansion->stamps, expansion->rules->atoms.count));
    VEC_EACH (const Atom, atom, &expansion->site.label)
        TRY(note_atom(expansion, *atom));
    return task_spend(expansion->task, 1 + expansion->site.label.count / 16);
}

static uint32_t group_of(const Expansion *expansion, uint32_t need) {
    while (expansion->needs.at[need].group != need)
        need = expansion->needs.at[need].group;
    return need;
}

static bool binds(const Expansion *expansion, const Limit *limit, const Need *need) {
    return limit->number == 1 && need->number == 1 &&
           expansion_always_counts(expansion, limit, need);
}

// Has each need name the first of its group, and that one head a list of the others.
static void link_groups(Expansion *expansion) {
    Need *needs = expansion->needs.at;
    VEC_EACH (Need, need, &expansion->needs) {
        need->group = needs[need->group].group;
        need->next = ID_NONE;
    }
    for (uint32_t i = expansion->needs.count; i-- > 0;)
        if (needs[i].group != i) {
            needs[i].next = needs[needs[i].group].next;
            needs[needs[i].group].next = i;
        }
}

static Status form_groups(Expansion *expansion) {
    for (uint32_t i = 0; i < expansion->needs.count; i++) {
        expansion->needs.at[i].group = i;
        TRY(auto_edge_atom(expansion->rules, expansion->needs.at[i].role ^ 1,
                           &expansion->needs.at[i].edge));
    }
    VEC_EACH (const Limit, limit, &expansion->limits) {
        TRY(task_spend(expansion->task, expansion->needs.count / 16));
        for (uint32_t i = 0, first = ID_NONE; i < expansion->needs.count; i++) {
            if (!binds(expansion, limit, &expansion->needs.at[i]))
                continue;
            const uint32_t group = group_of(expansion, i), other = first == ID_NONE ? group : first;
            first = MIN_OF(group, other);
            expansion->needs.at[MAX_OF(group, other)].group = first;
        }
    }
    link_groups(expansion);
    return STATUS_OK;
}

static uint32_t count_bound(const Expansion *expansion, const Limit *limit, const Ids *needs) {
    uint32_t count = 0;
    VEC_EACH (const uint32_t, need, needs)
        count += binds(expansion, limit, &expansion->needs.at[*need]);
    return count;
}

static Status cite_needs(Expansion *expansion, const Ids *needs) {
    VEC_EACH (const uint32_t, need, needs)
        TRY(expansion_premise(expansion, &expansion->assertions, expansion->needs.at[*need].atom));
    return STATUS_OK;
}

// Why the refused needs have to share a child: one limit says so, or the whole group's do.
static Status cite_sharing(Expansion *expansion) {
    const Ids *refused = &expansion->core.needs;
    if (refused->count == 1)
        return cite_needs(expansion, refused);
    VEC_EACH (const Limit, limit, &expansion->limits)
        if (count_bound(expansion, limit, refused) == refused->count) {
            TRY(expansion_premise(expansion, &expansion->assertions, limit->atom));
            return cite_needs(expansion, refused);
        }
    VEC_EACH (const Limit, limit, &expansion->limits)
        if (count_bound(expansion, limit, &expansion->request.needs) > 1)
            TRY(expansion_premise(expansion, &expansion->assertions, limit->atom));
    return cite_needs(expansion, &expansion->request.needs);
}

// The ≥ rule: a need gets a child, or else a lemma. G is what the key took from the element, and D
// what the child would demand of it, or ⊥.
//
//    no R-child of a G has C, unless its parent has D
//    ────────────────────────────────────────────────
//                     ≥n R.C ⊓ G ⊑ D
static Status serve_group(Expansion *expansion, uint32_t group) {
    TypeId child;
    expansion->request.needs.count = expansion->request.limits.count = 0;
    for (uint32_t i = group; i != ID_NONE; i = expansion->needs.at[i].next)
        TRY(VEC_PUSH(expansion->arena, &expansion->request.needs, i));
    TRY(auto_find_successor(expansion, &child));
    if (child != TYPE_NONE)
        return VEC_PUSH(expansion->arena, &expansion->children,
                        (Child){child, expansion->needs.at[group].missing, group});
    VEC_EACH (const Clash, clash, &expansion->clashes) {
        TRY(auto_explain_clash(expansion, clash, &expansion->assertions));
        TRY(cite_sharing(expansion));
        TRY(auto_end_child_lemma(expansion));
    }
    return STATUS_OK;
}

static bool counts_child(const Expansion *expansion, const Limit *limit, const Child *child) {
    const Type *type = &expansion->types->types.at[child->type];
    VEC_EACH (const RoleId, role, &type->edges)
        if (rules_subrole(expansion->rules, *role ^ 1, limit->role))
            return ids_contain(type->label.at, type->label.count, limit->filler);
    return false;
}

bool auto_is_exceeded(const Expansion *expansion, const Limit *limit) {
    uint64_t count = 0;
    expansion->task->work += expansion->children.count / 16;
    VEC_EACH (const Child, child, &expansion->children)
        if (counts_child(expansion, limit, child))
            count += child->copies;
    return count > limit->room;
}

// Brings in the need with its group, or with the whole problem that it is in.
static void enlarge_problem(Expansion *expansion, uint32_t problem, Need joining) {
    VEC_EACH (Need, need, &expansion->needs)
        if (need->group == joining.group ||
            (need->problem == joining.problem && need->problem != ID_NONE))
            need->problem = problem;
    VEC_EACH (Limit, limit, &expansion->limits)
        if (limit->problem == joining.problem && limit->problem != ID_NONE)
            limit->problem = problem;
}

static bool problem_counts_child(const Expansion *expansion, uint32_t problem, const Child *child) {
    VEC_EACH (const Limit, limit, &expansion->limits)
        if (limit->problem == problem && counts_child(expansion, limit, child))
            return true;
    return false;
}

// Takes back all children that a limit of the problem counts, and adds their needs to it.
static Status pose_problem(Expansion *expansion, uint32_t problem) {
    for (bool grown = true; grown;) {
        grown = false;
        VEC_EACH (const Child, child, &expansion->children) {
            const Need need = expansion->needs.at[child->need];
            TRY(task_spend(expansion->task, 1 + expansion->needs.count / 64));
            if (need.problem != problem && problem_counts_child(expansion, problem, child)) {
                enlarge_problem(expansion, problem, need);
                grown = true;
            }
        }
    }
    uint32_t kept = 0;
    VEC_EACH (const Child, child, &expansion->children)
        if (expansion->needs.at[child->need].problem != problem)
            expansion->children.at[kept++] = *child;
    expansion->children.count = kept;
    return STATUS_OK;
}

// Each round brings a limit into a problem or joins two problems, so limits that have nothing to do
// with each other are never solved together.
static Status respect_limits(Expansion *expansion) {
    const uint32_t count = expansion->limits.count;
    for (uint32_t i = 0, respected = 0; respected < count && expansion->lemma_ends.count == 0;
         i = (i + 1) % count, respected++) {
        Limit *limit = &expansion->limits.at[i];
        if (!auto_is_exceeded(expansion, limit))
            continue;
        if (limit->problem == ID_NONE)
            limit->problem = i;
        TRY(pose_problem(expansion, limit->problem));
        TRY(auto_share_children(expansion, limit->problem));
        respected = 0;
    }
    return STATUS_OK;
}

static bool is_limited(const Expansion *expansion, const Type *type) {
    VEC_EACH (const Limit, limit, &expansion->limits)
        VEC_EACH (const RoleId, role, &type->edges)
            if (rules_subrole(expansion->rules, *role ^ 1, limit->role))
                return true;
    return false;
}

// The cover rule, for the latest child. One that a counting problem could take back covers nothing.
//
//    ∃R.C(x)   y is an R-child of x   C(y)
//    ─────────────────────────────────────
//         ∃R.C needs no child of its own
static Status cover_needs(Expansion *expansion) {
    const Child *child = &VEC_LAST(&expansion->children);
    const Type *type = &expansion->types->types.at[child->type];
    const RoleId role = expansion->needs.at[child->need].role;
    const uint32_t end = MIN_OF(expansion->needs.count, child->need + COVERED_NEEDS);
    if (is_limited(expansion, type))
        return STATUS_OK;
    for (uint32_t i = child->need + 1; i < end; i++) {
        Need *need = &expansion->needs.at[i];
        if (!need->covered && need->number == 1 && need->next == ID_NONE &&
            rules_subrole(expansion->rules, role, need->role))
            need->covered = ids_contain(type->label.at, type->label.count, need->filler);
    }
    return task_spend(expansion->task, (end - child->need) / 8);
}

// Lemmas are worth gathering. But once one has ruled out the label, new types made for it are
// likely to be wasted, so the expansion goes on only as long as lemmas keep coming.
static Status serve_groups(Expansion *expansion) {
    const Types *types = expansion->types;
    uint64_t last_type = UINT64_MAX;
    for (uint32_t i = 0; i < expansion->needs.count; i++) {
        if (expansion->needs.at[i].group != i || expansion->needs.at[i].covered)
            continue;
        TRY(serve_group(expansion, i));
        if (expansion->clashes.count == 0)
            TRY(cover_needs(expansion));
        else
            last_type = types->made + WASTED_TYPES;
        if (types->made >= last_type)
            break;
    }
    return STATUS_OK;
}

// The data rule.
//
//    the data solver finds D₁, …, Dₙ contradictory
//    ─────────────────────────────────────────────
//                  D₁ ⊓ … ⊓ Dₙ ⊑ ⊥
static Status check_data(Expansion *expansion) {
    Rules *rules = expansion->rules;
    DataAnswer answer;
    TRY(auto_ask_data(rules, expansion->site.label, (DataQuestion){0}, expansion->task, &answer));
    if (answer.satisfiable)
        return STATUS_OK;
    TRY(expansion_premise(expansion, &expansion->assertions, ATOM_TOP));
    VEC_EACH (const uint32_t, position, &answer.core)
        TRY(expansion_premise(expansion, &expansion->assertions, rules->data.asked.at[*position]));
    return expansion_end_lemma(expansion);
}

Status auto_expand(Expansion *expansion, const Site *site, Task *task) {
    expansion->site = *site;
    expansion->task = task;
    TRY(read_label(expansion));
    if (expansion->has_data)
        TRY(check_data(expansion));
    if (expansion->links.count && !site->neighbour_has)
        TRY(auto_follow_links(expansion));
    if (expansion->lemma_ends.count == 0)
        TRY(auto_count_neighbours(expansion));
    if (expansion->lemma_ends.count)
        return STATUS_OK;
    TRY(form_groups(expansion));
    TRY(serve_groups(expansion));
    return respect_limits(expansion);
}
