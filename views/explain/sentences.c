// Inferences and contradictions as sentences.
#include "views/explain/narration.h"

enum { MOST_IN_A_SENTENCE = 4 };

Status begin_sentence(Narration *narration, Nesting nesting, const Support *support) {
    Reasoning *reasoning = narration->reasoning;
    TRY(view_pace(narration->speaker.view, reasoning->count));
    TRY(VEC_PUSH(narration->arena, reasoning,
                 (ReasoningLine){.depth = nesting.depth,
                                 .words = view_text(narration->speaker.view),
                                 .premises = ids_span(&support->premises)}));
    narration->speaker.text = &VEC_LAST(reasoning).words;
    narration->grounds = support->grounds;
    return STATUS_OK;
}

Status end_sentence(const Narration *narration, const char *ending) {
    say(&narration->speaker, ending);
    return narration->speaker.text->status;
}

void mark_said(Narration *narration, IdSpan lines) {
    VEC_EACH (const uint32_t, line, &lines)
        narration->plans[*line].sentence = narration->reasoning->count;
}

Status say_lines(Narration *narration, IdSpan lines, uint32_t position, const char *conjunction,
                 bool continued) {
    Assertions assertions = {0};
    VEC_EACH (const uint32_t, line, &lines)
        TRY(VEC_PUSH(narration->arena, &assertions, heard_at(narration, *line, position)));
    say_assertions(&narration->speaker, &assertions, conjunction, continued);
    return STATUS_OK;
}

static bool was_said_within(const Narration *narration, uint32_t line, uint32_t sentences) {
    const uint32_t sentence = narration->plans[line].sentence;
    return sentence > 0 && sentence + sentences > narration->reasoning->count;
}

Status grounds_to_recall(const Narration *narration, const Support *support, Ids *recalled) {
    bool in_mind = true;
    VEC_EACH (const uint32_t, ground, &support->grounds)
        in_mind =
            in_mind && was_said_within(narration, *ground,
                                       support->grounds.count > 2 ? support->grounds.count : 1);
    VEC_EACH (const uint32_t, ground, &support->grounds)
        if (!in_mind && !was_said_within(narration, *ground, 1))
            TRY(VEC_PUSH(narration->arena, recalled, *ground));
    return STATUS_OK;
}

// Whether all that is recalled is one more edge, or puts an element in one more class, after
// what the sentence before has said.
static bool adds_to_what_was_said(const Narration *narration, const Support *support,
                                  const Ids *recalled) {
    const Assertion last = line_at(narration, VEC_LAST(recalled))->says;
    if (recalled->count > 1 || last.negated ||
        move_at(narration, VEC_LAST(recalled)) == MOVE_SUPPOSE)
        return false;
    const Op op = expr_op(narration->store, last.predicate);
    VEC_EACH (const uint32_t, ground, &support->grounds) {
        const Assertion said = line_at(narration, *ground)->says;
        if (!ids_contain(recalled->at, recalled->count, *ground) && said.kind == last.kind &&
            !said.negated &&
            (last.kind == ASSERT_RELATED || (last.kind == ASSERT_MEMBER && said.a == last.a &&
                                             op != OP_AT_LEAST && op != OP_AT_MOST)))
            return true;
    }
    return false;
}

Status begin_inference(Narration *narration, Nesting nesting, uint32_t number,
                       const Support *support) {
    const Speaker *speaker = &narration->speaker;
    const Reasoning *reasoning = narration->reasoning;
    const bool again = support->grounds.count > 0 && reasoning->count > 0 &&
                       VEC_LAST(reasoning).depth == nesting.depth &&
                       spans_equal(ids_span(&support->grounds), ids_span(&narration->grounds));
    const bool first = reasoning->count == 0 || VEC_LAST(reasoning).depth < nesting.depth ||
                       narration->grounds.count == 0;
    Ids recalled = {0};
    TRY(grounds_to_recall(narration, support, &recalled));
    TRY(begin_sentence(narration, nesting, support));
    if (again || recalled.count == 0) {
        say(speaker, again ? "Also, "
                     : support->grounds.count > 0 || move_at(narration, number) == MOVE_NUMBER
                         ? (first ? "Then " : "So ")
                     : reasoning->count == 1 ? "First, "
                                             : "Now, ");
        return STATUS_OK;
    }
    say(speaker, "Since ");
    TRY(say_lines(narration, ids_span(&recalled), number, " and ", false));
    say(speaker, adds_to_what_was_said(narration, support, &recalled) ? " too, " : ", ");
    say(speaker, line_at(narration, number)->says.kind == ASSERT_RELATED ? "it follows that " : "");
    return STATUS_OK;
}

// ", as swrlb:greaterThan(20, 17)"
static Status say_tests(Narration *narration, const DeductionLine *line) {
    const Speaker *speaker = &narration->speaker;
    AxiomClause clause = {0};
    if (line->rule != LINE_PREMISE)
        return STATUS_OK;
    TRY(premise_clause(narration->arena, narration->store, narration->entailment, line->premise,
                       line->part, &clause));
    for (uint32_t i = 0; i < clause.tests.count; i++) {
        Exprs arguments = {0}, parts = {0};
        TRY(builtin_arguments(narration->arena, narration->store, &clause, clause.tests.at[i],
                              line->constants.at, &arguments));
        TRY(VEC_PUSH(narration->arena, &parts,
                     expr_operand(narration->store, clause.tests.at[i], 0)));
        TRY(ids_append(narration->arena, &parts, arguments.at, arguments.count));
        say(speaker, i == 0 ? ", as " : "");
        say_separator(speaker, i, clause.tests.count, " and ");
        show_form(speaker->text, speaker->view, OP_BUILTIN_ATOM, ids_span(&parts));
    }
    return STATUS_OK;
}

Status tell_inference(Narration *narration, Nesting nesting, uint32_t *number) {
    Support support, other;
    Ids together = {0};
    TRY(support_of(narration, *number, &support));
    TRY(begin_inference(narration, nesting, *number, &support));
    TRY(VEC_PUSH(narration->arena, &together, *number));
    for (uint32_t next; together.count < MOST_IN_A_SENTENCE; *number = next) {
        next = next_aloud(narration, *number + 1);
        if (!is_plain_inference(line_at(narration, next)))
            break;
        TRY(support_of(narration, next, &other));
        if (!spans_equal(ids_span(&other.grounds), ids_span(&support.grounds)) ||
            !spans_equal(ids_span(&other.premises), ids_span(&support.premises)))
            break;
        TRY(VEC_PUSH(narration->arena, &together, next));
    }
    TRY(say_lines(narration, ids_span(&together), *number, " and ", false));
    TRY(say_tests(narration, line_at(narration, together.at[0])));
    mark_said(narration, ids_span(&together));
    return end_sentence(narration, ".");
}

// "But x is a Plant, and Animal and Plant are disjoint."
static Status say_objection(Narration *narration, uint32_t number, const Support *support,
                            const Ids *recalled) {
    const Speaker *speaker = &narration->speaker;
    const uint32_t premise = line_at(narration, number)->premise;
    say(speaker, "But ");
    TRY(say_lines(narration, ids_span(recalled), number, " and ", false));
    say(speaker, recalled->count == 0                                  ? ""
                 : adds_to_what_was_said(narration, support, recalled) ? " too, and "
                                                                       : ", and ");
    show_expr(speaker->text, speaker->view, premise_as_shown(narration->step, premise));
    VEC_LAST(narration->reasoning).quoted = premise + 1;
    return end_sentence(narration, ": a contradiction.");
}

Status tell_contradiction(Narration *narration, Nesting nesting, uint32_t number) {
    const Speaker *speaker = &narration->speaker;
    const ProofMove move = move_at(narration, number);
    Support support;
    Ids recalled = {0};
    TRY(support_of(narration, number, &support));
    TRY(grounds_to_recall(narration, &support, &recalled));
    if (matches_query(narration, line_at(narration, number))) {
        TRY(begin_inference(narration, nesting, number, &support));
        return end_sentence(narration, "the query has a match.");
    }
    if (move == MOVE_ARRIVAL && recalled.count == 0 && narration->reasoning->count > 0 &&
        VEC_LAST(narration->reasoning).depth == nesting.depth)
        return STATUS_OK;
    TRY(begin_sentence(narration, nesting, &support));
    if (move == MOVE_PREMISE)
        return say_objection(narration, number, &support, &recalled);
    if (recalled.count == 0)
        return end_sentence(narration, move == MOVE_ARRIVAL    ? "That suffices."
                                       : move == MOVE_DATATYPE ? "But there is no such value."
                                       : move == MOVE_OF_COUNT
                                           ? "But then it is not counted more often on the left."
                                           : "But that is impossible.");
    const bool both = move == MOVE_OPPOSITES && recalled.count == 2;
    say(speaker, move == MOVE_ARRIVAL ? "And " : both ? "But then " : "But ");
    for (uint32_t i = both ? 2 : 1; i-- > 0;) {
        TRY(say_lines(narration, both ? (IdSpan){recalled.at + i, 1} : ids_span(&recalled), number,
                      " and ", false));
        say(speaker, i ? ", while " : "");
    }
    say(speaker, move == MOVE_DATATYPE && adds_to_what_was_said(narration, &support, &recalled)
                     ? " too"
                     : "");
    return end_sentence(narration, move == MOVE_ARRIVAL    ? ", as was to be shown."
                                   : move == MOVE_DATATYPE ? ", and there is no such value."
                                   : move == MOVE_OF_COUNT
                                       ? ", so it is not counted more often on the left."
                                       : ": a contradiction.");
}
