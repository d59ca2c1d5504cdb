// Inferences on request: what some closures yield, or which side condition of Table 2 is in the
// way.
#include "core/engines/superposition/saturation.h"

typedef struct Combiner {
    Saturation *trial;
    Task *task;
    Attempts attempts;
} Combiner;

#define COPY_VECTOR(arena, v) \
    ((v)->capacity = (v)->count, NEW_COPY(arena, (v)->at, (v)->at, (v)->count))
#define COPY_TABLE(arena, table) NEW_COPY(arena, (table)->slots, (table)->slots, (table)->capacity)

static Status copy_vocabulary(Arena *arena, Vocabulary *vocabulary) {
    vocabulary->arena = arena;
    TRY(COPY_VECTOR(arena, &vocabulary->symbols));
    TRY(COPY_VECTOR(arena, &vocabulary->terms));
    TRY(COPY_VECTOR(arena, &vocabulary->atoms));
    TRY(COPY_VECTOR(arena, &vocabulary->generalizations));
    TRY(COPY_VECTOR(arena, &vocabulary->places));
    TRY(COPY_TABLE(arena, &vocabulary->symbol_of));
    TRY(COPY_TABLE(arena, &vocabulary->term_of));
    return COPY_TABLE(arena, &vocabulary->atom_index);
}

// Even a new term would change the order of later searches, so the run itself is not touched.
static Status copy_run(const Saturation *original, Task *task, Saturation *trial) {
    Arena *arena = &trial->arena;
    trial->options = original->options;
    trial->form = original->form;
    trial->vocabulary = original->vocabulary;
    trial->closures = original->closures;
    trial->fixed_parts = original->fixed_parts;
    trial->refutation = ID_NONE;
    trial->in_step = trial->is_trial = true;
    TRY(copy_vocabulary(arena, &trial->vocabulary));
    TRY(COPY_VECTOR(arena, &trial->closures));
    TRY(COPY_TABLE(arena, &trial->fixed_parts));
    for (ClosureId closure = 0; closure < trial->closures.count; closure++) {
        TRY(task_tick(task));
        if (!closure_is_deleted(trial, closure))
            TRY(trie_add(trial, closure));
    }
    return STATUS_OK;
}

static Objection eligibility(const Saturation *trial, const Attempt *attempt) {
    if (!closure_literal_is_eligible(trial, attempt->side, attempt->side_literal))
        return saturation_closure(trial, attempt->side)->selected_count
                   ? OBJECTION_SIDE_SELECTS
                   : OBJECTION_SIDE_NOT_MAXIMAL;
    if (!closure_literal_is_eligible(trial, attempt->main, attempt->main_literal))
        return saturation_closure(trial, attempt->main)->selected_count
                   ? OBJECTION_MAIN_SELECTS
                   : OBJECTION_MAIN_NOT_MAXIMAL;
    return OBJECTION_NONE;
}

// An attempt without an objection has left its conclusion in the draft.
static Status note(Combiner *combiner, Attempt attempt) {
    attempt.conclusion = attempt.objection ? ID_NONE : combiner->trial->closures.count;
    if (!attempt.objection)
        TRY(draft_submit(combiner->trial));
    return VEC_PUSH(&combiner->trial->arena, &combiner->attempts, attempt);
}

// Joins the side literal's first argument into `common`.
static bool unifies(const Saturation *trial, const Attempt *attempt, TermId *common) {
    const Vocabulary *vocabulary = &trial->vocabulary;
    const ClosureLiteral positive = closure_literal(trial, attempt->side, attempt->side_literal);
    const ClosureLiteral negative = closure_literal(trial, attempt->main, attempt->main_literal);
    if (saturation_term(trial, positive.arguments[0])->variable > 0 ||
        saturation_term(trial, negative.arguments[0])->variable > 0)
        return true; // not eligible anyway
    *common = term_unify(vocabulary, *common == ID_NONE ? negative.arguments[0] : *common,
                         positive.arguments[0]);
    return *common != ID_NONE &&
           (negative.arity == 1 || term_is_variable(vocabulary, negative.arguments[1]) ||
            term_is_variable(vocabulary, positive.arguments[1]) ||
            negative.arguments[1] == positive.arguments[1]);
}

static Objection object_to_resolution(const Saturation *trial, const Attempt *attempt,
                                      uint32_t side_count, TermId *common) {
    const Objection objection = eligibility(trial, attempt);
    if (objection)
        return objection;
    if (MAX_OF(saturation_closure(trial, attempt->main)->selected_count, 1) != side_count)
        return OBJECTION_PREMISE_COUNT;
    return unifies(trial, attempt, common) ? OBJECTION_NONE : OBJECTION_NOT_UNIFIABLE;
}

static Status try_resolution(Combiner *combiner, Attempt attempt) {
    TermId common = ID_NONE;
    attempt.rule = INFERENCE_HYPERRESOLUTION;
    attempt.objection = object_to_resolution(combiner->trial, &attempt, 1, &common);
    if (attempt.objection == OBJECTION_PREMISE_COUNT &&
        attempt.main_literal != eligible_position(combiner->trial, attempt.main))
        return STATUS_OK; // said once
    if (!attempt.objection)
        TRY(draft_hyperresolution(combiner->trial, (IdSpan){&attempt.side, 1}, attempt.main));
    return note(combiner, attempt);
}

static Objection object_to_superposition(const Saturation *trial, const Attempt *attempt,
                                         uint32_t from, uint32_t position) {
    const ClosureLiteral target = closure_literal(trial, attempt->main, attempt->main_literal);
    if (target.marked[position] || target.arguments[position] != attempt->term)
        return OBJECTION_MARKED;
    if (from == 1)
        return OBJECTION_FROM_SMALLER_SIDE;
    if (target.predicate == EQUALITY_SYMBOL && position == 1)
        return OBJECTION_INTO_SMALLER_SIDE;
    const Objection objection = eligibility(trial, attempt);
    return objection || is_smaller_equality(trial, attempt->side, attempt->main)
               ? objection
               : OBJECTION_EQUALITY_NOT_SMALLER;
}

// From one side of an equality into each subterm of one argument that unifies with it.
static Status try_superposition(Combiner *combiner, Attempt attempt, uint32_t from,
                                uint32_t position) {
    Saturation *trial = combiner->trial;
    const TermId left = closure_literal(trial, attempt.side, attempt.side_literal).arguments[from];
    const ClosureLiteral target = closure_literal(trial, attempt.main, attempt.main_literal);
    attempt.rule =
        target.negative ? INFERENCE_NEGATIVE_SUPERPOSITION : INFERENCE_POSITIVE_SUPERPOSITION;
    if (term_is_variable(&trial->vocabulary, left))
        return STATUS_OK;
    for (attempt.term = target.arguments[position]; attempt.term != ID_NONE;
         attempt.term = saturation_term(trial, attempt.term)->argument) {
        if (term_is_variable(&trial->vocabulary, attempt.term) ||
            term_unify(&trial->vocabulary, left, attempt.term) == ID_NONE)
            continue;
        attempt.objection = object_to_superposition(trial, &attempt, from, position);
        if (!attempt.objection)
            TRY(draft_superposition(trial, attempt.side, attempt.main, position));
        TRY(note(combiner, attempt));
    }
    return STATUS_OK;
}

static Status try_literals(Combiner *combiner, Attempt attempt) {
    const ClosureLiteral side =
        closure_literal(combiner->trial, attempt.side, attempt.side_literal);
    const ClosureLiteral main =
        closure_literal(combiner->trial, attempt.main, attempt.main_literal);
    if (side.negative)
        return STATUS_OK;
    if (side.predicate != EQUALITY_SYMBOL)
        return main.negative && main.predicate == side.predicate ? try_resolution(combiner, attempt)
                                                                 : STATUS_OK;
    for (uint32_t from = 0; from < 2; from++)
        for (uint32_t position = 0; position < main.arity; position++)
            TRY(try_superposition(combiner, attempt, from, position));
    return STATUS_OK;
}

static Status try_pair(Combiner *combiner, ClosureId side, ClosureId main) {
    Attempt attempt = {.side = side, .main = main, .term = ID_NONE};
    const uint32_t side_count = saturation_closure(combiner->trial, side)->literal_count;
    const uint32_t main_count = saturation_closure(combiner->trial, main)->literal_count;
    for (attempt.side_literal = side_count; attempt.side_literal-- > 0;)
        for (attempt.main_literal = main_count; attempt.main_literal-- > 0;) {
            TRY(task_tick(combiner->task));
            TRY(try_literals(combiner, attempt));
        }
    return STATUS_OK;
}

// Reflexivity resolution, and equality factoring with the maximal literal.
static Status try_alone(Combiner *combiner, ClosureId closure) {
    Saturation *trial = combiner->trial;
    const uint32_t count = saturation_closure(trial, closure)->literal_count;
    for (uint32_t i = 0; i < count; i++) {
        const ClosureLiteral literal = closure_literal(trial, closure, i);
        const ClosureLiteral last = closure_literal(trial, closure, count - 1);
        Attempt attempt = {.side = closure,
                           .main = closure,
                           .side_literal = count - 1,
                           .main_literal = i,
                           .term = ID_NONE};
        if (literal.predicate != EQUALITY_SYMBOL)
            continue;
        if (literal.negative && literal.arguments[0] == literal.arguments[1]) {
            attempt.rule = INFERENCE_REFLEXIVITY_RESOLUTION;
            TRY(draft_without(trial, attempt.rule, NULL, closure, i));
            TRY(note(combiner, attempt));
        } else if (i + 1 < count && last.predicate == EQUALITY_SYMBOL && !last.negative &&
                   last.arguments[0] == literal.arguments[0]) {
            attempt.rule = INFERENCE_EQUALITY_FACTORING;
            if (saturation_closure(trial, closure)->selected_count)
                attempt.objection = OBJECTION_SIDE_SELECTS;
            else
                TRY(draft_equality_factoring(trial, closure, i));
            TRY(note(combiner, attempt));
        }
    }
    return STATUS_OK;
}

static uint32_t last_positive(const Saturation *trial, ClosureId closure, SymbolId predicate) {
    for (uint32_t i = saturation_closure(trial, closure)->literal_count; i-- > 0;) {
        const ClosureLiteral literal = closure_literal(trial, closure, i);
        if (!literal.negative && literal.predicate == predicate)
            return i;
    }
    return ID_NONE;
}

// The main premise is the one with the most selected literals.
static Status try_hyperresolution(Combiner *combiner, IdSpan closures) {
    Saturation *trial = combiner->trial;
    const ClosureId *main = closures.at;
    VEC_EACH (const ClosureId, closure, &closures)
        if (saturation_closure(trial, *closure)->selected_count >
            saturation_closure(trial, *main)->selected_count)
            main = closure;
    if (saturation_closure(trial, *main)->selected_count == 0)
        return STATUS_OK;
    Attempt attempt = {.rule = INFERENCE_HYPERRESOLUTION,
                       .main = *main,
                       .main_literal = eligible_position(trial, *main),
                       .term = ID_NONE};
    const SymbolId role = closure_literal(trial, *main, attempt.main_literal).predicate;
    Ids sides = {0};
    TermId common = ID_NONE;
    VEC_EACH (const ClosureId, side, &closures) {
        if (side == main)
            continue;
        attempt.side = *side;
        attempt.side_literal = last_positive(trial, *side, role);
        attempt.objection =
            attempt.side_literal == ID_NONE
                ? OBJECTION_NO_PARTNER
                : object_to_resolution(trial, &attempt, closures.count - 1, &common);
        if (attempt.objection)
            return note(combiner, attempt);
        TRY(VEC_PUSH(&trial->arena, &sides, *side));
    }
    TRY(draft_hyperresolution(trial, ids_span(&sides), *main));
    return note(combiner, attempt);
}

static Status try_all(Combiner *combiner, const Saturation *original, IdSpan closures) {
    TRY(copy_run(original, combiner->task, combiner->trial));
    if (closures.count == 1)
        return try_alone(combiner, closures.at[0]);
    if (closures.count > 2)
        return try_hyperresolution(combiner, closures);
    TRY(try_pair(combiner, closures.at[0], closures.at[1]));
    return closures.at[0] == closures.at[1] ? STATUS_OK
                                            : try_pair(combiner, closures.at[1], closures.at[0]);
}

Status saturation_combine(const Saturation *saturation, Task *task, IdSpan closures,
                          Combination *combination) {
    Combiner combiner = {.task = task};
    assert(closures.count > 0);
    TRY(NEW_OWNER(task->heap, combiner.trial));
    const Status status = try_all(&combiner, saturation, closures);
    if (status == STATUS_OK)
        *combination = (Combination){combiner.trial, combiner.attempts};
    else
        saturation_close(combiner.trial);
    return status;
}
