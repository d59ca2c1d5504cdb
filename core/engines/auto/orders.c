// Finding a child that suits its parent. The key starts with as little of the parent as can be, so
// that many parents share the type, and gains only what a proposal turns out to get wrong.
#include "core/engines/auto/survey.h"

// The key is kept sorted.
static Status ask(Survey *survey, Literal literal) {
    Ids *key = &survey->key;
    const uint32_t place = ids_lower_bound(key->at, key->count, literal);
    if (place < key->count && key->at[place] == literal)
        return STATUS_OK;
    TRY(VEC_PUSH(survey->arena, key, literal));
    for (uint32_t i = key->count - 1; i > place; i--)
        key->at[i] = key->at[i - 1];
    key->at[place] = literal;
    return STATUS_OK;
}

static Status ask_of_parent(Survey *survey, Atom atom, bool holds) {
    Atom at_parent;
    TRY(auto_parent_atom(survey->rules, atom, &at_parent));
    return ask(survey, holds ? literal_true(at_parent) : literal_false(at_parent));
}

static bool reaches(const Survey *survey, Atom all, RoleId role) {
    return rules_subrole(survey->rules, role, atom_meaning(survey->rules, all)->role);
}

// The element's ∀ that reach a child over the role, as sorted literals; found once a survey.
static Status find_reaching(Survey *survey, RoleId role, IdSpan *literals) {
    if (role >= survey->reaching.count)
        TRY(VEC_RESIZE(survey->arena, &survey->reaching, (size_t)role + 1));
    Reaching *reaching = &survey->reaching.at[role];
    if (reaching->stamp != survey->stamp) {
        reaching->literals.count = 0;
        VEC_EACH (const Atom, all, &survey->alls) {
            Atom at_parent;
            if (!reaches(survey, *all, role))
                continue;
            TRY(auto_parent_atom(survey->rules, *all, &at_parent));
            TRY(VEC_PUSH(survey->arena, &reaching->literals, literal_true(at_parent)));
        }
        ids_sort(reaching->literals.at, reaching->literals.count);
        reaching->stamp = survey->stamp;
    }
    *literals = ids_span(&reaching->literals);
    return task_spend(survey->task, 1 + literals->count / 16);
}

static Status ask_over(Survey *survey, RoleId role) {
    IdSpan literals;
    TRY(find_reaching(survey, role, &literals));
    if (survey->key.count == 0)
        TRY(ids_append(survey->arena, &survey->key, literals.at, literals.count));
    else
        VEC_EACH (const Literal, literal, &literals)
            TRY(ask(survey, *literal));
    VEC_EACH (const Atom, all, &survey->uncounted)
        if (reaches(survey, *all, role))
            TRY(ask_of_parent(survey, *all, true));
    return STATUS_OK;
}

static bool orders_role(const Survey *survey, RoleId role, uint32_t among_first) {
    for (uint32_t i = 0; i < among_first; i++)
        if (survey->needs.at[survey->order.needs.at[i]].role == role)
            return true;
    return false;
}

static Status first_key(Survey *survey) {
    survey->key.count = survey->uncounted.count = 0;

    VEC_EACH (const uint32_t, limit, &survey->order.limits) {
        Atom uncounted;
        TRY(auto_uncounted_atom(survey->rules, survey->limits.at[*limit].atom, &uncounted));
        TRY(VEC_PUSH(survey->arena, &survey->uncounted, uncounted));
    }
    for (uint32_t i = 0; i < survey->order.needs.count; i++) {
        const Need *need = &survey->needs.at[survey->order.needs.at[i]];
        if (!orders_role(survey, need->role, i))
            TRY(ask_over(survey, need->role));
        TRY(ask(survey, literal_true(need->edge)));
        TRY(ask(survey, literal_true(need->filler)));
    }
    VEC_EACH (const Atom, guard, &survey->guards)
        TRY(ask(survey, literal_true(*guard)));
    return STATUS_OK;
}

static Status weigh_demand(Survey *survey, TypeId child, const Demand *demand) {
    const bool has = survey_has(survey, demand->subject);
    if (has == (demand->kind != DEMAND_ABSENT))
        return STATUS_OK;
    if (demand->kind != DEMAND_CERTAIN)
        return ask_of_parent(survey, demand->subject, has);
    return VEC_PUSH(survey->arena, &survey->refusals,
                    (Refusal){child, demand->blame, demand->subject});
}

Status auto_fill_order(Survey *survey, TypeId *child) {
    survey->refusals.count = 0;
    TRY(first_key(survey));
    for (;;) {
        TRY(auto_type_of(survey->types, ids_span(&survey->key), survey->task, child));

        const Type *type = &survey->types->types.at[*child];
        if (type->state == TYPE_IMPOSSIBLE)
            TRY(VEC_PUSH(survey->arena, &survey->refusals,
                         (Refusal){*child, type->core, ATOM_NONE}));
        VEC_EACH (const RoleId, role, &type->edges)
            if (!orders_role(survey, *role ^ 1, survey->order.needs.count))
                TRY(ask_over(survey, *role ^ 1));
        VEC_EACH (const Demand, demand, &type->demands)
            TRY(weigh_demand(survey, *child, demand));
        if (survey->refusals.count)
            *child = TYPE_NONE;
        if (survey->refusals.count || survey->key.count == type->key.count)
            return STATUS_OK;
    }
}

// Puts an ordered need with this filler or edge into the core, if none is there yet.
static Status blame_need(Survey *survey, Atom atom) {
    const Ids *lists[] = {&survey->core.needs, &survey->order.needs};
    for (uint32_t i = 0; i < COUNT_OF(lists); i++)
        VEC_EACH (const uint32_t, need, lists[i])
            if (survey->needs.at[*need].filler == atom || survey->needs.at[*need].edge == atom)
                return i == 0 ? STATUS_OK : VEC_PUSH(survey->arena, &survey->core.needs, *need);
    assert(false);
    return STATUS_BUG;
}

static Status blame_literal(Survey *survey, Literal literal, Claims *claims) {
    const Atom atom = literal_variable(literal);
    const Meaning *is = atom_meaning(survey->rules, atom);
    if (is->kind == ATOM_GUARD)
        return survey_premise(survey, claims, atom);
    if (is->kind != ATOM_PARENT)
        return blame_need(survey, atom);
    for (uint32_t i = 0; i < survey->uncounted.count; i++)
        if (survey->uncounted.at[i] == is->filler)
            return VEC_PUSH(survey->arena, &survey->core.limits, survey->order.limits.at[i]);
    return VEC_PUSH(survey->arena, claims,
                    (Claim){CLAIM_OWN, 0, is->filler, literal_is_negative(literal)});
}

// Edges are blamed last, since a need that is blamed for its filler brings its edge along.
Status auto_explain_refusal(Survey *survey, const Refusal *refusal, Claims *claims) {
    const IdSpan key = survey->types->types.at[refusal->type].key;
    survey->core.needs.count = survey->core.limits.count = 0;
    for (uint32_t edges = 0; edges < 2; edges++)
        for (uint32_t i = 0; i < key.count; i++)
            if ((refusal->blame & blame_of_position(i)) &&
                (atom_meaning(survey->rules, literal_variable(key.at[i]))->kind == ATOM_EDGE) ==
                    edges)
                TRY(blame_literal(survey, key.at[i], claims));
    if (survey->core.needs.count == 0)
        TRY(VEC_PUSH(survey->arena, &survey->core.needs, survey->order.needs.at[0]));
    if (refusal->wanted == ATOM_NONE)
        return STATUS_OK;
    return VEC_PUSH(survey->arena, claims, (Claim){CLAIM_OWN, 0, refusal->wanted, true});
}
