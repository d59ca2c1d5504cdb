#include "views/explain/narration.h"

Assertion heard_at(const Narration *narration, uint32_t line, uint32_t position) {
    const Assertion says = narration->lines->at[line].says;
    const bool ended =
        move_at(narration, line) == MOVE_SUPPOSE && narration->plans[line].end < position;
    return ended ? assertion_not(says) : says;
}

static bool is_role_inclusion(const Narration *narration, uint32_t number) {
    const DeductionLine *line = &narration->lines->at[number];
    return line->rule == LINE_PREMISE && line->says.kind == ASSERT_RELATED &&
           line->cited.count == 1 && line->constants.count == 2 &&
           expr_op(narration->store, narration->entailment->premises.at[line->premise]) != OP_RULE;
}

// Whether a reader can go from the grounds of a line to one that cites it, without a stop.
static bool is_skipped_by(const Narration *narration, uint32_t number, uint32_t user) {
    const ProofMove move = move_at(narration, number), next = move_at(narration, user);
    const DeductionLine *line = &narration->lines->at[number];
    const Op op = expr_op(narration->store, line->says.predicate);
    if (next == MOVE_PART && !line_is_contradiction(&narration->lines->at[user]))
        return line->says.kind == ASSERT_MEMBER && op != OP_CLASS && !line->says.negated;
    if (next == MOVE_WITNESS)
        return move != MOVE_RESTRICTION && !line->says.negated &&
               (op == OP_SOME || op == OP_DATA_SOME);
    if (next == MOVE_OPPOSITES || next == MOVE_ARRIVAL) // each case need only reach a disjunct
        return next == MOVE_ARRIVAL && move == MOVE_WHOLE && op == OP_OR && !line->says.negated &&
               graph_successors(&narration->users, narration->lines->at[user].cited.at[0]).count >
                   1;
    if (move == MOVE_WHOLE ||
        (move == MOVE_RESTRICTION && op >= OP_HAS_VALUE && op <= OP_HAS_SELF) ||
        (move == MOVE_RESTRICTION && op == OP_DATA_HAS_VALUE))
        return !line->says.negated && line->says.kind == ASSERT_MEMBER && next != MOVE_COUNT;
    return is_role_inclusion(narration, number) && is_role_inclusion(narration, user);
}

// What follows from a count at once is said with it.
static bool follows_count(const Narration *narration, const DeductionLine *line) {
    for (uint32_t i = 1; i < line->cited.count; i++)
        if (move_at(narration, line->cited.at[i]) != MOVE_OF_COUNT ||
            narration->plans[line->cited.at[i]].telling != TELL_AT_NEED)
            return false;
    return true;
}

static Telling telling_of(const Narration *narration, uint32_t number) {
    const DeductionLine *line = &narration->lines->at[number];
    const ProofMove move = (ProofMove)line->label;
    const IdSpan users = graph_successors(&narration->users, number);
    if (line_is_contradiction(line) || line_introduces(line) || move == MOVE_SUPPOSE)
        return TELL_ALOUD;
    if (move == MOVE_ASSUMED || move == MOVE_AIM || move == MOVE_OF_WITNESS ||
        move == MOVE_CAPACITY || (move == MOVE_OF_COUNT && follows_count(narration, line)) ||
        (move == MOVE_DATATYPE && line->cited.count == 0))
        return TELL_AT_NEED;
    bool skipped = users.count == 1 || move_at(narration, users.at[0]) == MOVE_PART;
    VEC_EACH (const uint32_t, user, &users)
        skipped = skipped && is_skipped_by(narration, number, *user);
    VEC_EACH (const uint32_t, cited, &line->cited) // or the last case would go unsaid
        skipped =
            skipped && !(line->cited.count > 1 && move_at(narration, *cited) == MOVE_SUPPOSE &&
                         narration->plans[*cited].end < number);
    if (skipped)
        return TELL_THROUGH;
    const bool stated =
        move == MOVE_PREMISE && line->cited.count == 0 && line->constants.count == 0;
    const bool about_names =
        move == MOVE_SUBSTITUTION &&
        (line->says.kind == ASSERT_RELATED ||
         (users.count == 1 && move_at(narration, users.at[0]) != MOVE_ARRIVAL &&
          line_is_contradiction(&narration->lines->at[users.at[0]]) &&
          narration->lines->at[line->cited.at[1]].rule == LINE_SUPPOSE));
    const bool evident = move == MOVE_PART && !line->says.negated &&
                         line->says.kind == ASSERT_MEMBER &&
                         narration->plans[line->cited.at[0]].telling != TELL_THROUGH;
    return stated || about_names || evident ? TELL_AT_NEED : TELL_ALOUD;
}

Status narration_plan(Narration *narration) {
    const Refutation *lines = narration->lines;
    Links citations = {0};
    Ids open = {0};
    TRY(NEW(narration->arena, narration->plans, lines->count));
    for (uint32_t i = 0; i < lines->count; i++) {
        const DeductionLine *line = &lines->at[i];
        TRY(view_pace(narration->speaker.view, i));
        reserve_name(&narration->speaker, line->says.a);
        reserve_name(&narration->speaker, line->says.b);
        VEC_EACH (const uint32_t, cited, &line->cited)
            TRY(VEC_PUSH(narration->arena, &citations, (Link){*cited, i}));
        if (line->rule == LINE_SUPPOSE)
            TRY(VEC_PUSH(narration->arena, &open, i));
        if (line->label == MOVE_ARRIVAL || matches_query(narration, line))
            VEC_EACH (const uint32_t, supposition, &open)
                narration->plans[*supposition].arrives = true;
        if (line_is_contradiction(line) && open.count > 0)
            narration->plans[VEC_POP(&open)].end = i;
    }
    TRY(graph_build(narration->arena, lines->count, &citations, &narration->users));
    for (uint32_t i = 0; i < lines->count; i++)
        narration->plans[i].telling =
            graph_successors(&narration->users, i).count ? telling_of(narration, i) : TELL_ALOUD;
    return STATUS_OK;
}

// That a witness is a successor, and differs from its fellows, goes without saying where a
// restriction is applied to it. So do the differences that a count has just called for.
static bool goes_without_saying(const Narration *narration, uint32_t ground, ProofMove use) {
    const DeductionLine *line = &narration->lines->at[ground];
    if (line_introduces(line) || line->label == MOVE_AIM)
        return true;
    if (use == MOVE_NUMBER && line->says.kind == ASSERT_SAME &&
        narration->plans[ground].sentence > 0)
        return true;
    return line->label == MOVE_OF_WITNESS &&
           (use == MOVE_NUMBER || (use == MOVE_RESTRICTION && line->says.kind == ASSERT_RELATED));
}

static Status note_premise(Narration *narration, uint32_t number, Support *support) {
    const DeductionLine *line = &narration->lines->at[number];
    if (line->rule != LINE_PREMISE || line->premise >= narration->entailment->premises.count)
        return STATUS_OK;
    return VEC_PUSH(narration->arena, &support->premises, line->premise);
}

Status support_of(Narration *narration, uint32_t line, Support *support) {
    Ids stack = {0};
    *support = (Support){0};
    narration->visits++;
    TRY(VEC_PUSH(narration->arena, &stack, line));
    while (stack.count > 0) {
        const uint32_t user = VEC_POP(&stack);
        TRY(note_premise(narration, user, support));
        VEC_EACH (const uint32_t, cited, &narration->lines->at[user].cited) {
            LinePlan *plan = &narration->plans[*cited];
            if (plan->visit == narration->visits ||
                goes_without_saying(narration, *cited, move_at(narration, user)))
                continue;
            plan->visit = narration->visits;
            TRY(VEC_PUSH(narration->arena,
                         plan->telling == TELL_THROUGH ? &stack : &support->grounds, *cited));
            if (plan->telling == TELL_AT_NEED)
                TRY(note_premise(narration, *cited, support));
        }
    }
    VEC_RELEASE(narration->arena, &stack);
    ids_sort_unique(&support->premises);
    return STATUS_OK;
}
