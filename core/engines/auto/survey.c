// The common case of a survey: each need gets children of its own, except that those under one ≤1
// share a child. Only what then exceeds a limit goes to the pool.
#include "core/engines/auto/survey.h"

enum { WASTED_TYPES = 3 };

static Status note_atom(Survey *survey, Atom atom) {
    const Meaning *is = atom_meaning(survey->rules, atom);
    Arena *arena = survey->arena;
    survey->stamps.at[atom] = survey->stamp;
    switch (is->kind) {
    case ATOM_AT_LEAST:
        return VEC_PUSH(arena, &survey->needs,
                        (Need){.atom = atom,
                               .filler = is->filler,
                               .role = is->role,
                               .number = is->number,
                               .missing = is->number,
                               .pool = ID_NONE});
    case ATOM_AT_MOST:
        return VEC_PUSH(arena, &survey->limits,
                        (Limit){.atom = atom,
                                .filler = is->filler,
                                .role = is->role,
                                .number = is->number,
                                .room = is->number,
                                .pool = ID_NONE});
    case ATOM_ALL:
        return VEC_PUSH(arena, &survey->alls, atom);
    case ATOM_GUARD:
        return VEC_PUSH(arena, &survey->guards, atom);
    default:
        return STATUS_OK;
    }
}

static Status read_label(Survey *survey) {
    survey->needs.count = survey->limits.count = survey->alls.count = survey->guards.count = 0;
    survey->claims.count = survey->lemma_ends.count = survey->children.count = 0;
    if (++survey->stamp == 0) {
        survey->stamps.count = survey->reaching.count = 0;
        survey->stamp = 1;
    }
    TRY(VEC_RESIZE(survey->arena, &survey->stamps, survey->rules->atoms.count));
    VEC_EACH (const Atom, atom, &survey->site.label)
        TRY(note_atom(survey, *atom));
    return task_spend(survey->task, 1 + survey->site.label.count / 16);
}

static uint32_t group_of(const Survey *survey, uint32_t need) {
    while (survey->needs.at[need].group != need)
        need = survey->needs.at[need].group;
    return need;
}

static bool binds(const Survey *survey, const Limit *limit, const Need *need) {
    return limit->number == 1 && need->number == 1 && survey_always_counts(survey, limit, need);
}

// Has each need name the first of its group, and that one head a list of the others.
static void link_groups(Survey *survey) {
    Need *needs = survey->needs.at;
    VEC_EACH (Need, need, &survey->needs) {
        need->group = needs[need->group].group;
        need->next = ID_NONE;
    }
    for (uint32_t i = survey->needs.count; i-- > 0;)
        if (needs[i].group != i) {
            needs[i].next = needs[needs[i].group].next;
            needs[needs[i].group].next = i;
        }
}

static Status form_groups(Survey *survey) {
    for (uint32_t i = 0; i < survey->needs.count; i++) {
        survey->needs.at[i].group = i;
        TRY(auto_edge_atom(survey->rules, survey->needs.at[i].role ^ 1, &survey->needs.at[i].edge));
    }
    VEC_EACH (const Limit, limit, &survey->limits) {
        TRY(task_spend(survey->task, survey->needs.count / 16));
        for (uint32_t i = 0, first = ID_NONE; i < survey->needs.count; i++) {
            if (!binds(survey, limit, &survey->needs.at[i]))
                continue;
            const uint32_t group = group_of(survey, i), other = first == ID_NONE ? group : first;
            first = MIN_OF(group, other);
            survey->needs.at[MAX_OF(group, other)].group = first;
        }
    }
    link_groups(survey);
    return STATUS_OK;
}

static uint32_t count_bound(const Survey *survey, const Limit *limit, const Ids *needs) {
    uint32_t count = 0;
    VEC_EACH (const uint32_t, need, needs)
        count += binds(survey, limit, &survey->needs.at[*need]);
    return count;
}

static Status claim_needs(Survey *survey, const Ids *needs) {
    VEC_EACH (const uint32_t, need, needs)
        TRY(survey_premise(survey, &survey->claims, survey->needs.at[*need].atom));
    return STATUS_OK;
}

// Why the refused needs have to share a child: one limit says so, or the whole group's do.
static Status claim_sharing(Survey *survey) {
    const Ids *refused = &survey->core.needs;
    if (refused->count == 1)
        return claim_needs(survey, refused);
    VEC_EACH (const Limit, limit, &survey->limits)
        if (count_bound(survey, limit, refused) == refused->count) {
            TRY(survey_premise(survey, &survey->claims, limit->atom));
            return claim_needs(survey, refused);
        }
    VEC_EACH (const Limit, limit, &survey->limits)
        if (count_bound(survey, limit, &survey->order.needs) > 1)
            TRY(survey_premise(survey, &survey->claims, limit->atom));
    return claim_needs(survey, &survey->order.needs);
}

static Status serve_group(Survey *survey, uint32_t group) {
    TypeId child;
    survey->order.needs.count = survey->order.limits.count = 0;
    for (uint32_t i = group; i != ID_NONE; i = survey->needs.at[i].next)
        TRY(VEC_PUSH(survey->arena, &survey->order.needs, i));
    TRY(auto_fill_order(survey, &child));
    if (child != TYPE_NONE)
        return VEC_PUSH(survey->arena, &survey->children,
                        (Child){child, survey->needs.at[group].missing, group});
    VEC_EACH (const Refusal, refusal, &survey->refusals) {
        TRY(auto_explain_refusal(survey, refusal, &survey->claims));
        TRY(claim_sharing(survey));
        TRY(survey_end_lemma(survey));
    }
    return STATUS_OK;
}

static bool counts_child(const Survey *survey, const Limit *limit, const Child *child) {
    const Type *type = &survey->types->types.at[child->type];
    VEC_EACH (const RoleId, role, &type->edges)
        if (rules_subrole(survey->rules, *role ^ 1, limit->role))
            return ids_contain(type->label.at, type->label.count, limit->filler);
    return false;
}

bool auto_is_exceeded(const Survey *survey, const Limit *limit) {
    uint64_t count = 0;
    survey->task->work += survey->children.count / 16;
    VEC_EACH (const Child, child, &survey->children)
        if (counts_child(survey, limit, child))
            count += child->copies;
    return count > limit->room;
}

// Brings in the need with its group, or with the whole pool that it is in.
static void enlarge_pool(Survey *survey, uint32_t pool, Need joining) {
    VEC_EACH (Need, need, &survey->needs)
        if (need->group == joining.group || (need->pool == joining.pool && need->pool != ID_NONE))
            need->pool = pool;
    VEC_EACH (Limit, limit, &survey->limits)
        if (limit->pool == joining.pool && limit->pool != ID_NONE)
            limit->pool = pool;
}

static bool pool_counts_child(const Survey *survey, uint32_t pool, const Child *child) {
    VEC_EACH (const Limit, limit, &survey->limits)
        if (limit->pool == pool && counts_child(survey, limit, child))
            return true;
    return false;
}

// Takes back all children that a limit of the pool counts, and pools their needs.
static Status fill_pool(Survey *survey, uint32_t pool) {
    for (bool grown = true; grown;) {
        grown = false;
        VEC_EACH (const Child, child, &survey->children) {
            const Need need = survey->needs.at[child->need];
            TRY(task_spend(survey->task, 1 + survey->needs.count / 64));
            if (need.pool != pool && pool_counts_child(survey, pool, child)) {
                enlarge_pool(survey, pool, need);
                grown = true;
            }
        }
    }
    uint32_t kept = 0;
    VEC_EACH (const Child, child, &survey->children)
        if (survey->needs.at[child->need].pool != pool)
            survey->children.at[kept++] = *child;
    survey->children.count = kept;
    return STATUS_OK;
}

// Each round brings a limit into a pool or joins two pools, so limits that have nothing to do with
// each other are never solved together.
static Status respect_limits(Survey *survey) {
    const uint32_t count = survey->limits.count;
    for (uint32_t i = 0, respected = 0; respected < count && survey->lemma_ends.count == 0;
         i = (i + 1) % count, respected++) {
        Limit *limit = &survey->limits.at[i];
        if (!auto_is_exceeded(survey, limit))
            continue;
        if (limit->pool == ID_NONE)
            limit->pool = i;
        TRY(fill_pool(survey, limit->pool));
        TRY(auto_share_children(survey, limit->pool));
        respected = 0;
    }
    return STATUS_OK;
}

// Lemmas are worth gathering. But once one has ruled out the label, new types made for it are
// likely to be wasted, so the survey goes on only as long as lemmas keep coming.
static Status serve_groups(Survey *survey) {
    const Types *types = survey->types;
    for (uint32_t i = 0, last_type = UINT32_MAX; i < survey->needs.count; i++) {
        if (survey->needs.at[i].group != i)
            continue;
        TRY(serve_group(survey, i));
        if (survey->refusals.count && survey->refusals.at[0].wanted == ATOM_NONE)
            last_type = types->types.count + WASTED_TYPES;
        if (types->types.count >= last_type)
            break;
    }
    return STATUS_OK;
}

Status auto_survey(Survey *survey, const Site *site, Task *task) {
    survey->site = *site;
    survey->task = task;
    TRY(read_label(survey));
    TRY(auto_count_neighbours(survey));
    if (survey->lemma_ends.count)
        return STATUS_OK;
    TRY(form_groups(survey));
    TRY(serve_groups(survey));
    return respect_limits(survey);
}
