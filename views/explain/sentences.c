// A deduction in sentences, as a person would give it at a whiteboard.
#include "views/explain/narration.h"

enum { DEEPEST_CASE = 6, MOST_IN_A_SENTENCE = 4 };

// Where a sentence stands.
typedef struct Nesting {
    uint32_t depth;
    const char *label; // of the case that it lies in: "", "2." or "2.1."
} Nesting;

static const DeductionLine *line_at(const Narration *narration, uint32_t number) {
    return &narration->lines->at[number];
}

static Status begin_sentence(Narration *narration, Nesting nesting, const Support *support) {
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

static Status end_sentence(const Narration *narration, const char *ending) {
    say(&narration->speaker, ending);
    return narration->speaker.text->status;
}

static void mark_said(Narration *narration, IdSpan lines) {
    VEC_EACH (const uint32_t, line, &lines)
        narration->beats[*line].sentence = narration->reasoning->count;
}

static Status say_lines(Narration *narration, IdSpan lines, uint32_t position,
                        const char *conjunction, bool continued) {
    Assertions assertions = {0};
    VEC_EACH (const uint32_t, line, &lines)
        TRY(VEC_PUSH(narration->arena, &assertions, heard_at(narration, *line, position)));
    say_assertions(&narration->speaker, &assertions, conjunction, continued);
    return STATUS_OK;
}

static bool was_said_within(const Narration *narration, uint32_t line, uint32_t sentences) {
    const uint32_t sentence = narration->beats[line].sentence;
    return sentence > 0 && sentence + sentences > narration->reasoning->count;
}

// None, if the last sentences have just given the grounds in turn. Otherwise all that the last one
// has not.
static Status grounds_to_recall(const Narration *narration, const Support *support, Ids *recalled) {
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

// Whether the last that is recalled puts an element in one more class than the sentence before.
static bool adds_to_what_was_said(const Narration *narration, const Support *support,
                                  const Ids *recalled) {
    const Assertion last = line_at(narration, VEC_LAST(recalled))->says;
    VEC_EACH (const uint32_t, ground, &support->grounds) {
        const Assertion said = line_at(narration, *ground)->says;
        if (!ids_contain(recalled->at, recalled->count, *ground) && said.a == last.a &&
            said.kind == ASSERT_MEMBER && !said.negated && !last.negated &&
            last.kind == ASSERT_MEMBER && expr_op(narration->store, last.predicate) < OP_AT_LEAST &&
            move_at(narration, VEC_LAST(recalled)) != MOVE_SUPPOSE)
            return true;
    }
    return false;
}

// "So ", "Also, " or "Since x is a C, "
static Status begin_inference(Narration *narration, Nesting nesting, uint32_t number,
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
    return STATUS_OK;
}

static uint32_t next_aloud(const Narration *narration, uint32_t number) {
    while (number < narration->lines->count && narration->beats[number].telling != TELL_ALOUD)
        number++;
    return number;
}

static bool is_plain_inference(const DeductionLine *line) {
    return (line->rule == LINE_PREMISE || line->rule == LINE_MEANING) &&
           !line_is_contradiction(line);
}

// Lines that follow from the same share a sentence. `*number` is left at the last of them.
static Status tell_inference(Narration *narration, Nesting nesting, uint32_t *number) {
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
    mark_said(narration, ids_span(&together));
    return end_sentence(narration, ".");
}

static Status name_witnesses(Narration *narration, IdSpan witnesses) {
    Ids *named = &narration->speaker.witnesses;
    VEC_EACH (const Constant, witness, &witnesses) {
        TRY(VEC_RESIZE(narration->arena, named, witness_number(*witness) + 1));
        VEC_LAST(named) = *witness;
    }
    return STATUS_OK;
}

// The filler is mentioned only if the reasoning goes on to use it.
static void say_filler(Narration *narration, uint32_t number, const Cardinality *demand) {
    const IdSpan users = graph_successors(&narration->users, number);
    const uint32_t count = line_at(narration, number)->constants.count;
    Assertion both[2];
    bool used = false;
    cardinality_counts(narration->store, demand, demand->subject, both);
    VEC_EACH (const uint32_t, user, &users) {
        const DeductionLine *line = line_at(narration, *user);
        used |= line->label == MOVE_OF_WITNESS &&
                (line->says.kind == ASSERT_MEMBER || line_is_contradiction(line));
    }
    if (!used)
        return;
    say(&narration->speaker, count == 0 ? " that is " : count == 1 ? ", which is " : ", each ");
    say_membership(&narration->speaker, both[1]);
}

// Whether a witness matters beyond the next sentence's using that it is there.
static bool is_mentioned_again(const Narration *narration, uint32_t number) {
    const IdSpan users = graph_successors(&narration->users, number);
    const IdSpan later = graph_successors(&narration->users, users.count ? users.at[0] : number);
    if (users.count != 1 || later.count != 1 || later.at[0] != next_aloud(narration, number + 1))
        return true;
    const Assertion next = line_at(narration, later.at[0])->says;
    const Constant witness = line_at(narration, number)->constants.at[0];
    return next.a == witness || next.b == witness;
}

static Status tell_witness(Narration *narration, Nesting nesting, uint32_t number) {
    const Speaker *speaker = &narration->speaker;
    const DeductionLine *line = line_at(narration, number);
    const uint32_t source = line->cited.at[0];
    const Assertion demanding = heard_at(narration, source, number);
    Support support;
    Cardinality demand;
    assertion_cardinality(narration->store, demanding, &demand);
    TRY(name_witnesses(narration, line->constants));
    TRY(support_of(narration, number, &support));
    const IdSpan users = graph_successors(&narration->users, number);
    const bool just_said = narration->reasoning->count > 0 &&
                           narration->beats[source].sentence == narration->reasoning->count;
    if (move_at(narration, source) == MOVE_AIM) {
        TRY(begin_sentence(narration, nesting, &support));
        say(speaker, "Take any ");
        say_successor(speaker, demand.property, false);
        say(speaker, " ");
        say_constants(speaker, line->constants);
        say(speaker, " of ");
        say_constant(speaker, demand.subject);
    } else if (just_said && asks_for_any_successor(narration->store, demanding.predicate) &&
               line->constants.count == 1) {
        if (!is_mentioned_again(narration, number)) {
            mark_said(narration, users);
            return STATUS_OK;
        }
        TRY(begin_sentence(narration, nesting, &(Support){0}));
        say(speaker, "Call it ");
        say_constants(speaker, line->constants);
    } else {
        TRY(begin_inference(narration, nesting, number, &support));
        say_witnesses(speaker, &demand, line->constants);
        say_filler(narration, number, &demand);
    }
    mark_said(narration, users);
    return end_sentence(narration, ".");
}

// "11 + 2·3", for the bounds from one side. Returns the sum.
static uint64_t say_sum(const Narration *narration, uint32_t number, bool at_most) {
    const DeductionLine *line = line_at(narration, number);
    Text *text = narration->speaker.text;
    uint64_t sum = 0;
    const char *plus = "";
    for (uint32_t i = 0; i < line->cited.count; i++) {
        Cardinality set;
        assertion_cardinality(narration->store, heard_at(narration, line->cited.at[i], number),
                              &set);
        if (set.at_most != at_most)
            continue;
        say(&narration->speaker, plus);
        if (line->weights.at[i] > 1)
            text_printf(text, STYLE_PLAIN, "%u*", line->weights.at[i]);
        text_count(text, STYLE_PLAIN, (uint64_t)set.n, "", NULL);
        sum += (uint64_t)set.n * line->weights.at[i];
        plus = " + ";
    }
    say(&narration->speaker, *plus ? "" : "0");
    return sum;
}

// Where what is known of the successor in excess says it all, that is all that is said.
static Status say_excess(Narration *narration, uint32_t number, const Ids *known, bool says_all) {
    const Speaker *speaker = &narration->speaker;
    const DeductionLine *line = line_at(narration, number);
    Cardinality first;
    Assertion both[2];
    Ids rest = {0};
    assertion_cardinality(narration->store, heard_at(narration, line->cited.at[0], number), &first);
    cardinality_counts(narration->store, &first, line->constants.at[0], both);
    VEC_EACH (const uint32_t, fact, known)
        if (!assertions_equal(line_at(narration, *fact)->says, both[0]))
            TRY(VEC_PUSH(narration->arena, &rest, *fact));
    const bool successor = rest.count < known->count;
    say(speaker, successor || !says_all || rest.count == 0 ? ", some " : ", there is some ");
    if (successor) {
        say_successor(speaker, first.property, false);
        say(speaker, " ");
    }
    say_constants(speaker, line->constants);
    if (successor) {
        say(speaker, " of ");
        say_constant(speaker, first.subject);
    }
    if (!says_all || rest.count == 0)
        say(speaker, " is counted more often on the left than on the right");
    if (rest.count == 0)
        return STATUS_OK;
    const Assertion next = line_at(narration, rest.at[0])->says;
    const bool continued = says_all && next.kind == ASSERT_MEMBER;
    say(speaker, !says_all   ? ", so "
                 : continued ? (successor ? " " : " that ")
                 : successor ? " is such that "
                             : " such that ");
    return say_lines(narration, ids_span(&rest), number, " and ", continued);
}

static Status tell_count(Narration *narration, Nesting nesting, uint32_t number) {
    const IdSpan users = graph_successors(&narration->users, number);
    Support support, unsaid = {0};
    Ids known = {0};
    TRY(name_witnesses(narration, line_at(narration, number)->constants));
    TRY(support_of(narration, number, &support));
    VEC_EACH (const uint32_t, ground, &support.grounds)
        if (narration->beats[*ground].sentence == 0)
            TRY(VEC_PUSH(narration->arena, &unsaid.grounds, *ground));
    if (unsaid.grounds.count > 0) {
        TRY(begin_sentence(narration, nesting, &support));
        say(&narration->speaker, narration->reasoning->count == 1 ? "First, " : "Now, ");
        TRY(say_lines(narration, ids_span(&unsaid.grounds), number, " and ", false));
        TRY(end_sentence(narration, "."));
        support.premises.count = 0;
    }
    VEC_EACH (const uint32_t, user, &users)
        if (narration->beats[*user].telling == TELL_AT_NEED)
            TRY(VEC_PUSH(narration->arena, &known, *user));
    TRY(begin_sentence(narration, nesting, &support));
    say(&narration->speaker, "Since ");
    say_sum(narration, number, false);
    say(&narration->speaker, " > ");
    say_sum(narration, number, true);
    TRY(say_excess(narration, number, &known, known.count == users.count));
    mark_said(narration, ids_span(&known));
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

static Status tell_contradiction(Narration *narration, Nesting nesting, uint32_t number) {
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

static Status tell_block(Narration *narration, Nesting nesting, uint32_t first, uint32_t last);

// Suppositions that follow each other, and the line that concludes from their failure alone.
typedef struct Cases {
    Ids suppositions;
    uint32_t remaining; // that line, or ID_NONE
    bool arrive;
} Cases;

static Status list_cases(const Narration *narration, uint32_t number, Cases *cases) {
    *cases = (Cases){.remaining = ID_NONE};
    for (; move_at(narration, number) == MOVE_SUPPOSE;
         number = next_aloud(narration, narration->beats[number].end + 1)) {
        TRY(VEC_PUSH(narration->arena, &cases->suppositions, number));
        cases->arrive |= narration->beats[number].arrives;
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
        *number = narration->beats[supposition].end;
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
    *number = narration->beats[supposition].end;
    TRY(begin_sentence(narration, nesting, &(Support){0}));
    say(&narration->speaker, "Suppose that ");
    TRY(say_lines(narration, alone, supposition, "", false));
    mark_said(narration, alone);
    TRY(end_sentence(narration, "."));
    TRY(tell_block(narration, (Nesting){nesting.depth + 1, nesting.label}, supposition + 1,
                   *number));
    TRY(begin_sentence(narration, nesting, &(Support){0}));
    say(&narration->speaker, narration->beats[supposition].arrives ? "Otherwise " : "Hence ");
    TRY(say_lines(narration, alone, *number + 1, "", false));
    mark_said(narration, alone);
    return end_sentence(narration, ".");
}

// Recurses as deep as suppositions are nested, which deduction_find bounds.
static Status tell_block(Narration *narration, Nesting nesting, uint32_t first, uint32_t last) {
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
