// Matching the bodies of DL-safe rules, starting from a fact that has just come true. The order of
// the join is worked out as far as it gets, each time by the atom that is cheapest to match.
#include "core/engines/auto/match.h"

typedef enum Stage { STAGE_APART, STAGE_ON_AGENDA, STAGE_PLANNED } Stage;

// Puts the atoms that share a slot with it on the agenda.
static Status plan(Match *match, uint32_t position, Access access) {
    Abox *abox = match->abox;
    abox->stages.at[position] = STAGE_PLANNED;
    VEC_EACH (const Slot, slot, &match->rule->body.at[position].slots) {
        const IdSpan users = graph_successors(&match->rule->users, *slot);
        for (uint32_t i = 0; match->bound[*slot] == ID_NONE && i < users.count; i++)
            if (abox->stages.at[users.at[i]] == STAGE_APART) {
                abox->stages.at[users.at[i]] = STAGE_ON_AGENDA;
                TRY(VEC_PUSH(&abox->arena, &abox->agenda, users.at[i]));
            }
    }
    return VEC_PUSH(&abox->arena, &abox->steps, (JoinStep){.position = position, .access = access});
}

static Status weigh(Match *match, uint32_t position, JoinStep *best) {
    Access access = ACCESS_NONE;
    if (match->abox->stages.at[position] != STAGE_PLANNED)
        TRY(auto_access_of(match, &match->rule->body.at[position], &access));
    if (access < best->access)
        *best = (JoinStep){.position = position, .access = access};
    return task_tick(match->task);
}

static Status plan_next(Match *match) {
    Ids *agenda = &match->abox->agenda;
    JoinStep best = {.access = ACCESS_NONE};
    uint32_t kept = 0;
    VEC_EACH (const uint32_t, position, agenda)
        if (match->abox->stages.at[*position] != STAGE_PLANNED) {
            TRY(weigh(match, *position, &best));
            agenda->at[kept++] = *position;
        }
    agenda->count = kept;
    for (uint32_t i = 0; best.access > ACCESS_VALUE && i < match->rule->body.count; i++)
        TRY(weigh(match, i, &best));
    assert(best.access != ACCESS_NONE);
    return plan(match, best.position, best.access);
}

static void undo_step(Match *match, const JoinStep *step) {
    Abox *abox = match->abox;
    while (abox->bindings.count > step->bindings)
        match->bound[VEC_POP(&abox->bindings)] = ID_NONE;
    abox->grounds.count = step->grounds;
}

// A match that uses the new fact twice is found from the first of those atoms only.
static Status unify(Match *match, uint32_t position, const Instance *instance, bool *agrees) {
    Abox *abox = match->abox;
    const IdSpan slots = match->rule->body.at[position].slots;
    *agrees = instance->values &&
              (position >= abox->steps.at[0].position || instance->ground != abox->grounds.at[0]);
    for (uint32_t i = 0; i < slots.count && *agrees; i++) {
        if (match->bound[slots.at[i]] == ID_NONE) {
            match->bound[slots.at[i]] = instance->values[i];
            TRY(VEC_PUSH(&abox->arena, &abox->bindings, slots.at[i]));
        }
        *agrees = match->bound[slots.at[i]] == instance->values[i];
    }
    if (!*agrees || instance->ground == ID_NONE)
        return STATUS_OK;
    return VEC_PUSH(&abox->arena, &abox->grounds, instance->ground);
}

static Status enter(Match *match, uint32_t depth) {
    Abox *abox = match->abox;
    if (depth == abox->steps.count)
        TRY(plan_next(match));
    JoinStep *step = &abox->steps.at[depth];
    step->bindings = abox->bindings.count;
    step->grounds = abox->grounds.count;
    step->pending = abox->pending.count;
    return auto_begin_step(match, step);
}

// The first step has been taken.
static Status join(Match *match) {
    Abox *abox = match->abox;
    bool agrees = true;
    for (uint32_t depth = 0; !abox->search.clashed;) {
        if (agrees)
            TRY(depth + 1 == match->rule->body.count ? auto_fire(match) : enter(match, ++depth));
        if (depth == 0)
            break;
        JoinStep *step = &abox->steps.at[depth];
        Instance instance;
        undo_step(match, step);
        TRY(task_tick(match->task));
        agrees = step->cursor != step->end;
        if (agrees) {
            TRY(auto_next_instance(match, step, &instance));
            TRY(unify(match, step->position, &instance, &agrees));
        } else {
            abox->pending.count = step->pending;
            depth--;
        }
    }
    return STATUS_OK;
}

static Status match_from(Match *match, uint32_t position, const Instance *instance) {
    Abox *abox = match->abox;
    const SafeRule *rule = match->rule;
    bool agrees;
    if (!instance->values)
        return STATUS_OK;
    abox->bound.count = abox->stages.count = abox->agenda.count = abox->steps.count = 0;
    abox->bindings.count = abox->grounds.count = abox->pending.count = 0;
    TRY(task_spend(match->task, 1 + rule->body.count / 64));
    TRY(ids_append(&abox->arena, &abox->bound, rule->constants.at, rule->constants.count));
    TRY(VEC_RESIZE(&abox->arena, &abox->stages, rule->body.count));
    match->bound = abox->bound.at;
    TRY(plan(match, position, ACCESS_TEST));
    TRY(unify(match, position, instance, &agrees));
    return agrees ? join(match) : STATUS_OK;
}

static Status start(Abox *abox, uint32_t occurrence, Variable variable, Task *task) {
    const Link place = abox->rules->safe->occurrences.at[occurrence];
    Match match = {abox, task, &abox->rules->safe->rules.at[place.from], NULL};
    const RuleAtom *atom = &match.rule->body.at[place.to];
    const Fact fact = abox->facts.at[variable];
    const uint32_t ends[] = {fact.from, fact.to, fact.from};
    Instance instance = {.values = atom->op == OP_CLASS_ATOM ? ends : NULL, .ground = variable};
    if (atom->op == OP_DATA_ATOM)
        TRY(auto_value_instance(&match, atom->subject, variable, &instance));
    for (uint32_t backward = 0; atom->op == OP_ROLE_ATOM && backward < 2; backward++)
        if (rules_subrole(abox->rules, fact.subject ^ backward, atom->subject))
            TRY(match_from(&match, place.to,
                           &(Instance){.values = ends + backward, .ground = variable}));
    return match_from(&match, place.to, &instance);
}

static Status note_value(Abox *abox, Variable variable, Expr literal) {
    const ElementId holder = map_get(&abox->holder_of, literal);
    if (holder != ELEMENT_NONE)
        TRY(auto_touch(abox, abox_leader(abox, holder)));
    return auto_list_add(&abox->arena, &abox->valued, literal, variable);
}

Status auto_match(Abox *abox, Variable variable, Task *task) {
    const SafeRules *safe = abox->rules->safe;
    const Fact fact = abox->facts.at[variable];
    if (fact.kind == FACT_SAME || element_is_merged(abox_element(abox, fact.from)) ||
        element_is_merged(abox_element(abox, fact.to)))
        return STATUS_OK;
    IdSpan occurrences = fact.kind == FACT_EDGE ? ids_span(&safe->of_roles)
                                                : graph_successors(&safe->of_atom, fact.subject);
    if (fact.kind == FACT_ATOM &&
        atom_is_value(abox->rules, atom_meaning(abox->rules, fact.subject))) {
        TRY(note_value(abox, variable, atom_meaning(abox->rules, fact.subject)->filler / 2));
        occurrences = ids_span(&safe->of_values);
    }
    TRY(task_spend(task, occurrences.count / 8));
    VEC_EACH (const uint32_t, occurrence, &occurrences)
        TRY(start(abox, *occurrence, variable, task));
    return STATUS_OK;
}
