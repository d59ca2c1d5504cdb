// Adds all guesses of one kind at once, drops those that do harm, and if the question then follows
// cuts the rest down to a minimal set. Only if no one kind helps are they tried together.
#include "core/explain/omissions.h"
#include "core/explain/told.h"

enum { HINT_TICKS = 1500000, MOST_AXIOMS_IN_A_HINT = 4, MOST_RETRIES = 6 };

typedef struct HintSearch {
    Arena *arena;
    Oracle oracle;
    Claim claim;
    Claim contradiction; // the knowledge base is inconsistent, or the question's subject
                         // unsatisfiable
    Expr doomed;         // a class that the question itself wants unsatisfiable
    Theory module;
    Guesses guesses;
    Theory *theories; // by guess
    Hints *hints;
} HintSearch;

static Trial trial_of(HintSearch *search, const Claim *claim) {
    return (Trial){&search->oracle, claim, search->theories, search->module};
}

// Sets `part` to a minimal part of the candidates that entails the claim, if there is one.
static Status find_part(HintSearch *search, const Claim *claim, const Ids *candidates, Ids *part,
                        bool *found) {
    const Trial trial = trial_of(search, claim);
    part->count = 0;
    TRY(ids_append(search->oracle.scratch, part, candidates->at, candidates->count));
    TRY(trial_entails(&trial, ids_span(part), found));
    if (*found)
        TRY(trial_minimize(&trial, part));
    ids_sort(part->at, part->count);
    return STATUS_OK;
}

static void drop_last_of(Ids *candidates, const Ids *part) {
    const uint32_t place = ids_lower_bound(candidates->at, candidates->count, VEC_LAST(part));
    memmove(candidates->at + place, candidates->at + place + 1,
            (--candidates->count - place) * sizeof *candidates->at);
}

// Whether the guesses make a class that they speak of unsatisfiable, which it was not before.
static Status does_harm(HintSearch *search, const Ids *chosen, bool *harm) {
    Oracle *oracle = &search->oracle;
    Trial trial = trial_of(search, &search->contradiction);
    BitSet seen = {0};
    Exprs entities = {0};
    TRY(trial_entails(&trial, ids_span(chosen), harm));
    VEC_EACH (const uint32_t, guess, chosen)
        TRY(expr_entities(oracle->scratch, oracle->store,
                          search->guesses.at[*guess].suggestion.axiom, &seen, &entities));
    for (uint32_t i = 0; i < entities.count && !*harm; i++) {
        if (!is_given(oracle->store, entities.at[i], OP_CLASS) || entities.at[i] == search->doomed)
            continue;
        Claim empty;
        trial.claim = &empty;
        TRY(claim_of_emptiness(oracle->scratch, oracle, entities.at[i], &empty));
        TRY(trial_entails(&trial, ids_span(chosen), harm));
    }
    return STATUS_OK;
}

static bool are_kin(const Guess *a, const Guess *b) {
    return a == b || (a->family != EXPR_NONE && a->family == b->family &&
                      a->suggestion.omission == b->suggestion.omission);
}

// States the chosen pairs of one family as a list, and adds to `implied` all the pairs in it. The
// list is EXPR_NONE if it would say what was never guessed.
static Status join_family(HintSearch *search, const Guess *first, const Ids *chosen, Ids *implied,
                          Expr *list) {
    Arena *scratch = search->oracle.scratch;
    Store *store = search->oracle.store;
    BitSet seen = {0};
    Exprs members = {0};
    VEC_EACH (const uint32_t, guess, chosen)
        if (are_kin(first, &search->guesses.at[*guess]))
            TRY(expr_entities(scratch, store, search->guesses.at[*guess].suggestion.axiom, &seen,
                              &members));
    const uint32_t before = implied->count;
    for (uint32_t id = 0; id < search->guesses.count; id++) {
        const IdSpan pair = expr_operands(store, search->guesses.at[id].suggestion.axiom);
        if (are_kin(first, &search->guesses.at[id]) &&
            (!first->family || (bitset_has(&seen, pair.at[0]) && bitset_has(&seen, pair.at[1]))))
            TRY(VEC_PUSH(scratch, implied, id));
    }
    *list = first->family ? EXPR_NONE : first->suggestion.axiom;
    if (!first->family || implied->count - before < members.count * (members.count - 1) / 2)
        return STATUS_OK;
    return store_make(store, expr_op(store, first->suggestion.axiom), 0, members.at, members.count,
                      list);
}

// The hint stays empty if it does harm or is too long.
static Status state_hint(HintSearch *search, const Ids *chosen, bool as_lists, Hint *hint) {
    Ids implied = {0};
    bool bad = false;
    VEC_EACH (const uint32_t, id, chosen) {
        const Guess *guess = &search->guesses.at[*id];
        Suggestion suggestion = guess->suggestion;
        if (ids_contain(implied.at, implied.count, *id))
            continue;
        TRY(as_lists ? join_family(search, guess, chosen, &implied, &suggestion.axiom)
                     : VEC_PUSH(search->oracle.scratch, &implied, *id));
        TRY(VEC_PUSH(search->arena, hint, suggestion));
        bad = bad || suggestion.axiom == EXPR_NONE || hint->count > MOST_AXIOMS_IN_A_HINT;
    }
    if (!bad)
        TRY(does_harm(search, &implied, &bad));
    if (bad)
        hint->count = 0;
    return STATUS_OK;
}

// `omission` is OMISSION_COUNT for all kinds.
static Status advise(HintSearch *search, Omission omission) {
    Ids candidates = {0}, part = {0};
    // Every class can be emptied by some contrivance, so for that only single kinds are tried, and
    // no definitions.
    if (search->doomed && omission >= OMISSION_DEFINITION)
        return STATUS_OK;
    for (uint32_t id = 0; id < search->guesses.count; id++)
        if (omission == OMISSION_COUNT || search->guesses.at[id].suggestion.omission == omission)
            TRY(VEC_PUSH(search->oracle.scratch, &candidates, id));
    for (uint32_t retries = 0; candidates.count > 0 && retries < MOST_RETRIES;) {
        bool contradicts, helps = false;
        TRY(find_part(search, &search->contradiction, &candidates, &part, &contradicts));
        if (!contradicts)
            TRY(find_part(search, &search->claim, &candidates, &part, &helps));
        if ((!contradicts && !helps) || part.count == 0)
            break;
        Hint hint = {0};
        for (uint32_t way = 0; way < 2 && helps && hint.count == 0; way++)
            TRY(state_hint(search, &part, way == 0, &hint));
        if (hint.count > 0)
            return VEC_PUSH(search->arena, search->hints, hint);
        retries += helps;
        drop_last_of(&candidates, &part);
    }
    return STATUS_OK;
}

static Status prepare(HintSearch *search, Reasoner *reasoner, Expr axiom) {
    Oracle *oracle = &search->oracle;
    Ids module = {0};
    Statements statements = {0};
    Sides sides;
    TRY(claim_of(oracle->scratch, oracle, (Question){axiom, NULL}, &search->claim));
    TRY(claim_module(oracle, reasoner, &search->claim, &module, &statements));
    search->module = theory_of(oracle->store, &statements);
    TRY(conclusion_sides(oracle, &search->claim.question, &sides));
    search->doomed = sides.target == EXPR_BOTTOM ? sides.subject : EXPR_NONE;
    const bool guarded = expr_sort(oracle->store, sides.subject) == SORT_CONCEPT && !search->doomed;
    TRY(claim_of_emptiness(oracle->scratch, oracle, guarded ? sides.subject : EXPR_TOP,
                           &search->contradiction));
    return omissions_guess(oracle, &search->claim, &search->module, sides, &search->guesses);
}

static Status find_hints(HintSearch *search, Reasoner *reasoner, Expr axiom) {
    Oracle *oracle = &search->oracle;
    bool finished;
    oracle->engine = ENGINE_AUTO;
    uint64_t outer = task_narrow(oracle->task, 10 * (uint64_t)HINT_TICKS);
    TRY(task_end_attempt(oracle->task, outer, prepare(search, reasoner, axiom), &finished));
    TRY(NEW(oracle->scratch, search->theories, (size_t)search->guesses.count + 1));
    for (uint32_t id = 0; id < search->guesses.count; id++)
        search->theories[id] = (Theory){oracle->store, &search->guesses.at[id].statement, 1};
    for (Omission kind = 0; kind < OMISSION_COUNT + (Omission)!search->hints->count; kind++) {
        outer = task_narrow(oracle->task, HINT_TICKS);
        TRY(task_end_attempt(oracle->task, outer, advise(search, kind), &finished));
    }
    return STATUS_OK;
}

Status hints_find(Arena *arena, Reasoner *reasoner, Task *task, Expr axiom, Hints *hints) {
    Arena scratch = arena_new(task->heap);
    HintSearch search = {.arena = arena, .hints = hints};
    *hints = (Hints){0};
    Status status =
        oracle_open_for(&scratch, reasoner, task, &(Question){axiom, NULL}, &search.oracle);
    if (status == STATUS_OK && axiom != EXPR_NONE)
        status = find_hints(&search, reasoner, axiom);
    arena_free(&scratch);
    return status;
}
