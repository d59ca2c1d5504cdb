// Suppositions as cases.
#include "views/explain/narration.h"

enum { DEEPEST_CASE = 6 };

// Suppositions that follow each other, and the line that concludes from their failure alone.
typedef struct Cases {
    Ids suppositions;
    uint32_t remaining; // that line, or ID_NONE
    bool arrive;
} Cases;

static Status list_cases(const Narration *narration, uint32_t number, Cases *cases) {
    *cases = (Cases){.remaining = ID_NONE};
    for (; move_at(narration, number) == MOVE_SUPPOSE;
         number = next_aloud(narration, narration->plans[number].end + 1)) {
        TRY(VEC_PUSH(narration->arena, &cases->suppositions, number));
        cases->arrive |= narration->plans[number].arrives;
    }
    const DeductionLine *next = line_at(narration, number);
    bool eliminates = is_plain_inference(next) && next->cited.count > cases->suppositions.count &&
                      next->label != MOVE_RESTRICTION && next->label != MOVE_SUBSTITUTION &&
                      next->label != MOVE_WHOLE &&
                      (next->label != MOVE_NUMBER || next->says.kind == ASSERT_SAME);
    VEC_EACH (const uint32_t, supposition, &cases->suppositions)
        eliminates = eliminates && span_position(next->cited, *supposition) != ID_NONE;
    cases->remaining = eliminates ? number : ID_NONE;
    return STATUS_OK;
}

// "Since x has at most 2 r-successors, y is z, y is u or z is u."
static Status tell_alternatives(Narration *narration, Nesting nesting, const Cases *cases) {
    const uint32_t position = cases->suppositions.at[0];
    Support all, support = {0};
    Ids recalled = {0}, alternatives = {0};
    TRY(support_of(narration, cases->remaining, &all));
    support.premises = all.premises;
    VEC_EACH (const uint32_t, ground, &all.grounds)
        if (!ids_contain(cases->suppositions.at, cases->suppositions.count, *ground))
            TRY(VEC_PUSH(narration->arena, &support.grounds, *ground));
    TRY(grounds_to_recall(narration, &support, &recalled));
    if (move_at(narration, cases->remaining) == MOVE_REMAINING && recalled.count == 0 &&
        support.grounds.count == 1)
        return STATUS_OK;
    TRY(begin_inference(narration, nesting, position, &support));
    TRY(ids_append(narration->arena, &alternatives, cases->suppositions.at,
                   cases->suppositions.count));
    TRY(VEC_PUSH(narration->arena, &alternatives, cases->remaining));
    TRY(say_lines(narration, ids_span(&alternatives), position, " or ", false));
    return end_sentence(narration, ".");
}

// Leaves `*nesting` within the case.
static Status begin_case(Narration *narration, Nesting *nesting, uint32_t ordinal, IdSpan lines,
                         uint32_t position) {
    Buffer label = buffer_new(narration->arena);
    TRY(begin_sentence(narration, *nesting, &(Support){0}));
    text_printf(narration->speaker.text, STYLE_KEYWORD, "Case %s%u:", nesting->label, ordinal);
    say(&narration->speaker, " ");
    TRY(say_lines(narration, lines, position, " and ", false));
    mark_said(narration, lines);
    buffer_printf(&label, "%s%u.", nesting->label, ordinal);
    TRY(label.status);
    *nesting = (Nesting){nesting->depth + 1, label.bytes};
    return end_sentence(narration, ".");
}

// The last case is all that is left of the block.
static Status tell_cases(Narration *narration, Nesting *nesting, const Cases *cases,
                         uint32_t *number) {
    const Ids *suppositions = &cases->suppositions;
    if (cases->remaining != ID_NONE)
        TRY(tell_alternatives(narration, *nesting, cases));
    for (uint32_t i = 0; i < suppositions->count; i++) {
        const uint32_t supposition = suppositions->at[i];
        Nesting within = *nesting;
        *number = narration->plans[supposition].end;
        TRY(begin_case(narration, &within, i + 1, (IdSpan){&supposition, 1}, supposition));
        TRY(tell_block(narration, within, supposition + 1, *number));
    }
    *number = cases->remaining == ID_NONE ? *number : cases->remaining;
    return begin_case(narration, nesting, suppositions->count + 1,
                      cases->remaining == ID_NONE ? ids_span(suppositions) : (IdSpan){number, 1},
                      *number + 1);
}

static Status tell_supposition(Narration *narration, Nesting nesting, uint32_t *number) {
    const uint32_t supposition = *number;
    const IdSpan alone = {&supposition, 1};
    *number = narration->plans[supposition].end;
    TRY(begin_sentence(narration, nesting, &(Support){0}));
    say(&narration->speaker, "Suppose that ");
    TRY(say_lines(narration, alone, supposition, "", false));
    mark_said(narration, alone);
    TRY(end_sentence(narration, "."));
    TRY(tell_block(narration, (Nesting){nesting.depth + 1, nesting.label}, supposition + 1,
                   *number));
    TRY(begin_sentence(narration, nesting, &(Support){0}));
    say(&narration->speaker, narration->plans[supposition].arrives ? "Otherwise " : "Hence ");
    TRY(say_lines(narration, alone, *number + 1, "", false));
    mark_said(narration, alone);
    return end_sentence(narration, ".");
}

Status tell_block(Narration *narration, Nesting nesting, uint32_t first, uint32_t last) {
    for (uint32_t number = first; (number = next_aloud(narration, number)) < last; number++) {
        const LineRule rule = line_at(narration, number)->rule;
        Cases cases = {.remaining = ID_NONE};
        if (rule == LINE_SUPPOSE && nesting.depth < DEEPEST_CASE)
            TRY(list_cases(narration, number, &cases));
        TRY(cases.arrive || cases.remaining != ID_NONE
                ? tell_cases(narration, &nesting, &cases, &number)
            : rule == LINE_SUPPOSE ? tell_supposition(narration, nesting, &number)
            : rule == LINE_WITNESS ? tell_witness(narration, nesting, number)
            : rule == LINE_COUNT   ? tell_count(narration, nesting, number)
                                   : tell_inference(narration, nesting, &number));
    }
    return tell_contradiction(narration, nesting, last);
}
