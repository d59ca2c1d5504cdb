// Finds the inferences between the given closure and the active ones, and draws them one by one.
#include "core/engines/superposition/saturation.h"

// What an eligible literal offers. Its term is the first argument, or for a target the open one.
typedef enum Offer { OFFER_POSITIVE, OFFER_NEGATIVE, OFFER_EQUALITY, OFFER_TARGET } Offer;

// `detail` is the predicate, or a target's position.
typedef struct Channel {
    Offer offer;
    uint32_t detail;
} Channel;

// A closure is listed at its own term, and below each more general one.
static uint64_t list_key(Channel channel, TermId term, bool below) {
    return pair_key(channel.detail << 3 | (uint32_t)channel.offer << 1 | below, term);
}

static Status enter(Saturation *saturation, Channel channel, TermId own, ClosureId closure) {
    PartnerIndex *index = &saturation->partners;
    for (TermId term = own; term != ID_NONE; term = saturation_term(saturation, term)->general) {
        const uint64_t key = list_key(channel, term, term != own);
        uint32_t list = map_get(&index->list_of, key);
        if (list == ID_NONE) {
            list = index->lists.count;
            TRY(VEC_PUSH(&saturation->arena, &index->lists, (Ids){0}));
            TRY(map_put(&saturation->arena, &index->list_of, key, list));
        }
        TRY(VEC_PUSH(&saturation->arena, &index->lists.at[list], closure));
    }
    return STATUS_OK;
}

// Appends a list to the candidates, and rids it of deleted closures on the way.
static Status gather(Saturation *saturation, Channel channel, TermId term, bool below) {
    const uint32_t found = map_get(&saturation->partners.list_of, list_key(channel, term, below));
    if (found == ID_NONE)
        return STATUS_OK;
    Ids *list = &saturation->partners.lists.at[found];
    uint32_t live = 0;
    VEC_EACH (const ClosureId, closure, list)
        if (!closure_is_deleted(saturation, *closure))
            list->at[live++] = *closure;
    saturation->effort += list->count / 16;
    list->count = live;
    return ids_append(&saturation->arena, &saturation->agenda.candidates, list->at, live);
}

static Status gather_more_general(Saturation *saturation, Channel channel, TermId term) {
    while ((term = saturation_term(saturation, term)->general) != ID_NONE)
        TRY(gather(saturation, channel, term, false));
    return STATUS_OK;
}

// Sets the candidates to the closures whose term unifies with this one.
static Status gather_unifiable(Saturation *saturation, Channel channel, TermId term) {
    saturation->agenda.candidates.count = 0;
    TRY(gather_more_general(saturation, channel, term));
    TRY(gather(saturation, channel, term, false));
    return gather(saturation, channel, term, true);
}

static Status plan(Saturation *saturation, InferenceRule rule, ClosureId side, ClosureId main,
                   uint32_t detail) {
    return VEC_PUSH(&saturation->arena, &saturation->agenda.jobs, (Job){rule, side, main, detail});
}

static Status plan_hyperresolution(Saturation *saturation, ClosureId side, ClosureId main,
                                   ClosureId second_side) {
    const ClosureAtom negated = *eligible_atom(saturation, main);
    const bool is_assertion =
        atom_is_role(&negated) && !atom_has_y(&saturation->vocabulary, &negated);
    if (is_assertion && eligible_atom(saturation, side)->arguments[1] != negated.arguments[1])
        return STATUS_OK;
    return plan(saturation, INFERENCE_HYPERRESOLUTION, side, main, second_side);
}

static Status plan_as_main(Saturation *saturation, ClosureId given, const ClosureAtom *atom) {
    TRY(enter(saturation, (Channel){OFFER_NEGATIVE, atom->predicate}, atom->arguments[0], given));
    TRY(gather_unifiable(saturation, (Channel){OFFER_POSITIVE, atom->predicate},
                         atom->arguments[0]));
    VEC_EACH (const ClosureId, side, &saturation->agenda.candidates)
        TRY(plan_hyperresolution(saturation, *side, given, ID_NONE));
    return STATUS_OK;
}

// A set of side premises is planned once, under its anchor: the one with the most specific first
// argument, and of those the one that became active last.
static Status plan_as_side(Saturation *saturation, ClosureId given, const ClosureAtom *atom) {
    const Channel positive = {OFFER_POSITIVE, atom->predicate};
    Ids *candidates = &saturation->agenda.candidates;
    TRY(enter(saturation, positive, atom->arguments[0], given));
    TRY(gather_unifiable(saturation, (Channel){OFFER_NEGATIVE, atom->predicate},
                         atom->arguments[0]));
    const uint32_t main_count = candidates->count;
    if (atom_is_role(atom))
        TRY(gather(saturation, positive, atom->arguments[0], true));
    for (uint32_t i = 0; i < main_count; i++) {
        const ClosureId main = candidates->at[i];
        TRY(plan_hyperresolution(saturation, given, main, ID_NONE));
        if (saturation_closure(saturation, main)->selected_count > 1)
            for (uint32_t anchor = main_count; anchor < candidates->count; anchor++)
                TRY(plan_hyperresolution(saturation, candidates->at[anchor], main, given));
    }
    return STATUS_OK;
}

static Status plan_superposition(Saturation *saturation, ClosureId side, ClosureId main,
                                 uint32_t position) {
    return is_smaller_equality(saturation, side, main)
               ? plan(saturation, INFERENCE_POSITIVE_SUPERPOSITION, side, main, position)
               : STATUS_OK;
}

static Status plan_as_equality(Saturation *saturation, ClosureId given, TermId larger) {
    const Vocabulary *vocabulary = &saturation->vocabulary;
    TRY(enter(saturation, (Channel){OFFER_EQUALITY, 0}, larger, given));
    for (uint32_t position = 0; position < 2; position++) {
        TRY(gather_unifiable(saturation, (Channel){OFFER_TARGET, position}, larger));
        VEC_EACH (const ClosureId, main, &saturation->agenda.candidates)
            TRY(plan_superposition(saturation, given, *main, position));
    }
    const IdSpan literals = packed_literals(saturation, given);
    for (uint32_t i = literals.count - 1;
         i-- > 0 && atom_of(vocabulary, literals.at[i])->top == larger;)
        TRY(plan(saturation, INFERENCE_EQUALITY_FACTORING, ID_NONE, given, i));
    return STATUS_OK;
}

static Status plan_as_target(Saturation *saturation, ClosureId given, uint32_t position,
                             TermId term) {
    TRY(enter(saturation, (Channel){OFFER_TARGET, position}, term, given));
    TRY(gather_unifiable(saturation, (Channel){OFFER_EQUALITY, 0}, term));
    VEC_EACH (const ClosureId, side, &saturation->agenda.candidates)
        TRY(plan_superposition(saturation, *side, given, position));
    return STATUS_OK;
}

Status agenda_plan(Saturation *saturation, ClosureId given) {
    const PackedLiteral literal = eligible_literal(saturation, given);
    const ClosureAtom atom = *eligible_atom(saturation, given);
    saturation->agenda.jobs.count = saturation->agenda.next = 0;
    if (!atom_is_equality(&atom))
        TRY(packed_is_negative(literal) ? plan_as_main(saturation, given, &atom)
                                        : plan_as_side(saturation, given, &atom));
    else if (!packed_is_negative(literal))
        TRY(plan_as_equality(saturation, given, atom.arguments[0]));
    for (uint32_t position = 0; position < 2; position++)
        if (is_open_position(&saturation->vocabulary, literal, position))
            TRY(plan_as_target(saturation, given, position, atom.arguments[position]));
    return STATUS_OK;
}

// The candidates become the side premises that may join the anchor, and the choice the first ones.
static Status begin_choosing(Saturation *saturation, const Job *job, uint32_t open_places) {
    Agenda *agenda = &saturation->agenda;
    const ClosureAtom anchor = *eligible_atom(saturation, job->side);
    const Channel channel = {OFFER_POSITIVE, anchor.predicate};
    agenda->candidates.count = agenda->choice.count = 0;
    if (open_places > 0) {
        TRY(gather_more_general(saturation, channel, anchor.arguments[0]));
        TRY(gather(saturation, channel, anchor.arguments[0], false));
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < agenda->candidates.count && agenda->candidates.at[i] != job->side; i++)
        if (agenda->candidates.at[i] != job->detail)
            agenda->candidates.at[count++] = agenda->candidates.at[i];
    agenda->candidates.count = count;
    agenda->choosing = count >= open_places;
    for (uint32_t i = 0; i < open_places; i++)
        TRY(VEC_PUSH(&saturation->arena, &agenda->choice, i));
    return STATUS_OK;
}

static bool next_choice(Agenda *agenda) {
    Ids *choice = &agenda->choice;
    for (uint32_t i = choice->count; i-- > 0;) {
        if (choice->at[i] + choice->count - i == agenda->candidates.count)
            continue;
        for (uint32_t next = choice->at[i] + 1; i < choice->count; i++)
            choice->at[i] = next++;
        return true;
    }
    return false;
}

static Status hyperresolve(Saturation *saturation, const Job *job) {
    Agenda *agenda = &saturation->agenda;
    const uint32_t fixed[] = {job->side, job->detail}, fixed_count = job->detail == ID_NONE ? 1 : 2;
    const uint32_t places = MAX_OF(saturation_closure(saturation, job->main)->selected_count, 1);
    if (!agenda->choosing)
        TRY(begin_choosing(saturation, job, places - fixed_count));
    if (!agenda->choosing)
        return STATUS_OK;
    agenda->sides.count = 0;
    TRY(ids_append(&saturation->arena, &agenda->sides, fixed, fixed_count));
    VEC_EACH (const uint32_t, chosen, &agenda->choice)
        TRY(VEC_PUSH(&saturation->arena, &agenda->sides, agenda->candidates.at[*chosen]));
    ids_sort(agenda->sides.at, agenda->sides.count);
    agenda->choosing = next_choice(agenda);
    TRY(draft_hyperresolution(saturation, ids_span(&agenda->sides), job->main));
    return draft_submit(saturation);
}

static Status carry_out(Saturation *saturation, const Job *job) {
    if (job->rule == INFERENCE_HYPERRESOLUTION)
        return hyperresolve(saturation, job);
    TRY(job->rule == INFERENCE_EQUALITY_FACTORING
            ? draft_equality_factoring(saturation, job->main, job->detail)
            : draft_superposition(saturation, job->side, job->main, job->detail));
    return draft_submit(saturation);
}

Status agenda_work_off(Saturation *saturation, Task *task) {
    Agenda *agenda = &saturation->agenda;
    while (agenda->next < agenda->jobs.count && saturation->refutation == ID_NONE) {
        TRY(carry_out(saturation, &agenda->jobs.at[agenda->next]));
        if (++saturation->drawn == SUPERPOSITION_LONG_RUN) {
            saturation->is_long = true;
            TRY(queue_reweigh(saturation));
        }
        agenda->next += !agenda->choosing;
        TRY(saturation_charge(saturation, task));
    }
    return STATUS_OK;
}
