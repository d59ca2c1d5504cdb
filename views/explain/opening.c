// A deduction as a person would give it at a whiteboard, from its opening words on.
#include "views/explain/narration.h"

// The witnesses that no line introduces.
static Status list_given(const Narration *narration, Ids *given) {
    uint32_t end = WITNESS_LIMIT;
    VEC_EACH (const DeductionLine, line, narration->lines) {
        const Constant both[] = {line->says.a, line->says.b};
        if (line_introduces(line) && line->constants.count > 0)
            end = MIN_OF(end, witness_number(line->constants.at[0]));
        for (size_t i = 0; i < COUNT_OF(both); i++)
            if (constant_is_witness(both[i]) && witness_number(both[i]) < end &&
                !ids_contain(given->at, given->count, both[i]))
                TRY(VEC_PUSH(narration->arena, given, both[i]));
    }
    ids_sort(given->at, given->count);
    return STATUS_OK;
}

// "Let x be a Squad." or "Take any x and y such that r(x, y)." Then what is denied, if that is
// used.
static Status tell_opening(Narration *narration, Nesting nesting, const AxiomClause *denied) {
    const Speaker *speaker = &narration->speaker;
    Ids given = {0}, assumed[2] = {0};
    TRY(list_given(narration, &given));
    TRY(name_witnesses(narration, ids_span(denied->variables.count ? &denied->variables : &given)));
    for (uint32_t i = 0; i < narration->lines->count; i++) {
        bool condition = false;
        for (uint32_t j = 0; j < denied->body_count && move_at(narration, i) == MOVE_ASSUMED; j++)
            condition |= assertions_equal(assertion_not(denied->literals.at[j]),
                                          line_at(narration, i)->says);
        if (move_at(narration, i) == MOVE_ASSUMED)
            TRY(VEC_PUSH(narration->arena, &assumed[!condition || given.count == 0], i));
    }
    if (given.count > 0) {
        const Assertion *only =
            assumed[0].count == 1 ? &line_at(narration, assumed[0].at[0])->says : NULL;
        const bool let = only && given.count == 1 &&
                         expr_op(narration->store, only->predicate) == OP_CLASS && !only->negated;
        TRY(begin_sentence(narration, nesting, &(Support){0}));
        say(speaker, let ? "Let " : "Take any ");
        say_constants(speaker, ids_span(&given));
        say(speaker, let                                                       ? " be "
                     : assumed[0].count == 0                                   ? ""
                     : given.count == 1 && only && only->kind == ASSERT_MEMBER ? " that "
                                                                               : " such that ");
        if (let)
            say_membership(speaker, *only);
        else
            TRY(say_lines(narration, ids_span(&assumed[0]), 0, " and ",
                          given.count == 1 && only && only->kind == ASSERT_MEMBER));
        mark_said(narration, ids_span(&assumed[0]));
        TRY(end_sentence(narration, "."));
    }
    if (assumed[1].count == 0)
        return STATUS_OK;
    TRY(begin_sentence(narration, nesting, &(Support){0}));
    say(speaker, "Suppose, to the contrary, that ");
    TRY(say_lines(narration, ids_span(&assumed[1]), 0, " and ", false));
    mark_said(narration, ids_span(&assumed[1]));
    return end_sentence(narration, ".");
}

Status reasoning_of(const View *view, const ArgumentStep *step, Reasoning *reasoning) {
    const Store *store = view->kb->store;
    Task unlimited = {.heap = view->scratch->heap};
    Links parts = {0};
    AxiomClause denied = {0};
    *reasoning = (Reasoning){0};
    if (step->checked)
        TRY(conclusion_parts(view->scratch, store, &unlimited, step->entailment.conclusion,
                             &parts));
    for (uint32_t i = 0; i < parts.count; i++) {
        Narration narration = {.speaker = {.view = view},
                               .arena = view->scratch,
                               .store = store,
                               .step = step,
                               .entailment = &step->entailment,
                               .lines = &step->deduction.at[i],
                               .reasoning = reasoning};
        const Nesting nesting = {parts.count > 1, ""};
        TRY(narration_plan(&narration));
        TRY(axiom_clause(view->scratch, store, step->entailment.conclusion, parts.at[i], &denied));
        if (parts.count > 1) {
            TRY(begin_sentence(&narration, (Nesting){0}, &(Support){0}));
            text_printf(narration.speaker.text, STYLE_KEYWORD, "Part %u of %u:", i + 1,
                        parts.count);
        }
        TRY(tell_opening(&narration, nesting, &denied));
        TRY(tell_block(&narration, nesting, 0, narration.lines->count - 1));
    }
    return STATUS_OK;
}
