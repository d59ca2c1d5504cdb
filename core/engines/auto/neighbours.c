// What the neighbours that an element already has do for its limits and needs.
#include "core/engines/auto/survey.h"

static bool neighbour_has(const Survey *survey, uint32_t neighbour, Atom atom) {
    if (atom == ATOM_TOP)
        return true;
    if (survey->site.neighbour_has)
        return survey->site.neighbour_has(survey->site.context, neighbour, atom);
    const Atom at_parent = survey->rules->atoms.at[atom].of_parent;
    return at_parent != ATOM_TOP && survey_has(survey, at_parent);
}

// Appends to survey->counted one contact for each `role`-neighbour that has the filler.
static Status gather(Survey *survey, RoleId role, Atom filler) {
    const Contacts *contacts = survey->site.contacts;
    TRY(task_spend(survey->task, contacts->count / 8));
    if (++survey->neighbour_stamp == 0) {
        survey->neighbour_stamps.count = 0;
        survey->neighbour_stamp = 1;
    }
    if (survey->neighbour_stamps.count < survey->site.neighbour_count)
        TRY(VEC_RESIZE(survey->arena, &survey->neighbour_stamps, survey->site.neighbour_count));
    for (uint32_t i = 0; i < contacts->count; i++) {
        const Contact *contact = &contacts->at[i];
        uint32_t *stamp = &survey->neighbour_stamps.at[contact->neighbour];
        if (!rules_subrole(survey->rules, contact->role, role) || *stamp == survey->neighbour_stamp)
            continue;
        *stamp = survey->neighbour_stamp;
        if (neighbour_has(survey, contact->neighbour, filler))
            TRY(VEC_PUSH(survey->arena, &survey->counted, i));
    }
    return STATUS_OK;
}

static const Contact *counted_contact(const Survey *survey, const Limit *limit, uint32_t position) {
    return &survey->site.contacts->at[survey->counted.at[limit->first + position]];
}

static Status claim(Survey *survey, ClaimKind kind, uint32_t neighbour, uint32_t subject,
                    bool concluded) {
    TRY(task_tick(survey->task));
    return VEC_PUSH(survey->arena, &survey->claims, (Claim){kind, neighbour, subject, concluded});
}

static Status claim_contact(Survey *survey, const Limit *limit, const Contact *contact) {
    TRY(claim(survey, CLAIM_EDGE, contact->neighbour, contact->role, false));
    return claim(survey, CLAIM_NEIGHBOUR, contact->neighbour, limit->filler, false);
}

Status auto_claim_counted(Survey *survey, const Limit *limit) {
    TRY(survey_premise(survey, &survey->claims, limit->atom));
    for (uint32_t i = 0; i < limit->counted; i++) {
        const Contact *contact = counted_contact(survey, limit, i);
        TRY(claim_contact(survey, limit, contact));
        for (uint32_t j = 0; j < i; j++)
            TRY(claim(survey, CLAIM_SAME, contact->neighbour,
                      counted_contact(survey, limit, j)->neighbour, true));
    }
    return STATUS_OK;
}

static bool has_edge(const Survey *survey, uint32_t neighbour, RoleId role) {
    VEC_EACH (const Contact, contact, survey->site.contacts)
        if (contact->neighbour == neighbour && rules_subrole(survey->rules, contact->role, role))
            return true;
    return false;
}

// A neighbour meets a need with both the filler and the edge. Concluding just one that it lacks is
// weaker but true, and the next survey asks for the other.
Status auto_claim_unmet(Survey *survey, const Limit *limit, const Need *need) {
    for (uint32_t i = 0; i < limit->counted; i++) {
        const uint32_t neighbour = counted_contact(survey, limit, i)->neighbour;
        TRY(task_spend(survey->task, survey->site.contacts->count / 16));
        if (!neighbour_has(survey, neighbour, need->filler))
            TRY(claim(survey, CLAIM_NEIGHBOUR, neighbour, need->filler, true));
        else if (!has_edge(survey, neighbour, need->role))
            TRY(claim(survey, CLAIM_EDGE, neighbour, need->role, true));
    }
    return STATUS_OK;
}

//    ≤n R.Q(x)   R(x, y₀) … R(x, yₙ)   Q(y₀) … Q(yₙ)
//    ───────────────────────────────────────────────
//                    some yᵢ ≈ yⱼ
// For n = 1 there is no choice, so all the merges are drawn at once.
static Status claim_merges(Survey *survey, const Limit *limit) {
    Limit part = *limit;
    part.counted = limit->room + 1;
    for (uint32_t end = part.counted; end <= limit->counted; end++, part.first++) {
        TRY(auto_claim_counted(survey, &part));
        TRY(survey_end_lemma(survey));
        if (limit->room > 1)
            break;
    }
    return STATUS_OK;
}

static Status count_toward_limit(Survey *survey, Limit *limit) {
    limit->first = survey->counted.count;
    TRY(gather(survey, limit->role, limit->filler));
    limit->counted = survey->counted.count - limit->first;
    if (limit->counted > limit->room)
        return claim_merges(survey, limit);
    limit->room -= limit->counted;
    return STATUS_OK;
}

// A need that a full limit always counts falls to that limit's neighbours.
static Status claim_no_room(Survey *survey, const Need *need) {
    VEC_EACH (const Limit, limit, &survey->limits) {
        if (limit->room > 0 || !survey_always_counts(survey, limit, need))
            continue;
        TRY(survey_premise(survey, &survey->claims, need->atom));
        TRY(auto_claim_counted(survey, limit));
        TRY(auto_claim_unmet(survey, limit, need));
        return survey_end_lemma(survey);
    }
    return STATUS_OK;
}

Status auto_count_neighbours(Survey *survey) {
    survey->counted.count = 0;
    if (survey->site.contacts->count == 0)
        return STATUS_OK;
    VEC_EACH (Limit, limit, &survey->limits)
        TRY(count_toward_limit(survey, limit));
    if (survey->lemma_ends.count)
        return STATUS_OK;
    uint32_t kept = 0;
    VEC_EACH (Need, need, &survey->needs) {
        const uint32_t start = survey->counted.count;
        TRY(gather(survey, need->role, need->filler));
        need->missing -= MIN_OF(need->missing, survey->counted.count - start);
        survey->counted.count = start;
        if (need->missing == 0)
            continue;
        TRY(claim_no_room(survey, need));
        survey->needs.at[kept++] = *need;
    }
    survey->needs.count = kept;
    return STATUS_OK;
}
