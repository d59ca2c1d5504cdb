// The sentences that bring in a successor: one that is demanded, or one that a count leaves over.
#include "views/explain/narration.h"

Status name_witnesses(Narration *narration, IdSpan witnesses) {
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

Status tell_witness(Narration *narration, Nesting nesting, uint32_t number) {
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
                           narration->plans[source].sentence == narration->reasoning->count;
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

Status tell_count(Narration *narration, Nesting nesting, uint32_t number) {
    const IdSpan users = graph_successors(&narration->users, number);
    Support support, unsaid = {0};
    Ids known = {0};
    TRY(name_witnesses(narration, line_at(narration, number)->constants));
    TRY(support_of(narration, number, &support));
    VEC_EACH (const uint32_t, ground, &support.grounds)
        if (narration->plans[*ground].sentence == 0)
            TRY(VEC_PUSH(narration->arena, &unsaid.grounds, *ground));
    if (unsaid.grounds.count > 0) {
        TRY(begin_sentence(narration, nesting, &support));
        say(&narration->speaker, narration->reasoning->count == 1 ? "First, " : "Now, ");
        TRY(say_lines(narration, ids_span(&unsaid.grounds), number, " and ", false));
        TRY(end_sentence(narration, "."));
        support.premises.count = 0;
    }
    VEC_EACH (const uint32_t, user, &users)
        if (narration->plans[*user].telling == TELL_AT_NEED)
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
