// A step takes the proposed lemmas that follow from a proper part of its axioms, and of these and
// the axioms keeps a minimal set that gives its conclusion, preferring the lemmas that say most.
// Each such lemma is then a smaller problem of the same kind.
#include "core/explain/outline.h"

enum {
    OUTLINE_TICKS = 2000000,
    SEARCH_TICKS = 300000, // for the lemmas of one step, and again for choosing among them
    EASY_AXIOM_COUNT = 3,  // a step with more is worth a wider search
};

static Status add_fact(Outline *outline, const OutlineFact *fact, Theory theory, uint32_t *id) {
    Arena *scratch = outline->oracle->scratch;
    *id = outline->facts.count;
    TRY(VEC_RESERVE(scratch, &outline->facts, (size_t)*id + 1));
    TRY(VEC_PUSH(scratch, &outline->theories, theory));
    return VEC_PUSH(scratch, &outline->facts, *fact);
}

static Trial trial_of(const Outline *outline, const Claim *claim) {
    return (Trial){.oracle = outline->oracle, .claim = claim, .theories = outline->theories.at};
}

// Adds a claim that follows from these axioms.
static Status add_consequence(Outline *outline, const Claim *claim, Ids axioms, Theory theory,
                              uint32_t *id) {
    const Trial trial = trial_of(outline, claim);
    OutlineFact fact = {.axiom = AXIOM_NONE, .claim = *claim};
    TRY(ids_append(outline->oracle->scratch, &fact.support, axioms.at, axioms.count));
    TRY(trial_minimize(&trial, &fact.support));
    ids_sort(fact.support.at, fact.support.count);
    return add_fact(outline, &fact, theory, id);
}

// The lemma as a fact that rests on axioms of `goal`, or ID_NONE if it does not follow from them.
static Status establish(Outline *outline, uint32_t goal, const Statement *lemma, uint32_t *id) {
    Oracle *oracle = outline->oracle;
    const Ids axioms = outline->facts.at[goal].support;
    Question question = {0};
    TRY(lemma_as_axiom(oracle->store, lemma, &question.axiom));
    *id = map_get(&outline->proven, question.axiom);
    if (*id != ID_NONE && ids_sorted_subset(&outline->facts.at[*id].support, &axioms))
        return STATUS_OK;
    *id = ID_NONE;
    const uint32_t refuter = map_get(&outline->refuted, question.axiom);
    if (question.axiom == outline->facts.at[goal].claim.question.axiom ||
        (refuter != ID_NONE && ids_sorted_subset(&axioms, &outline->facts.at[refuter].support)))
        return STATUS_OK;
    Claim claim;
    bool entailed;
    const Trial trial = trial_of(outline, &claim);
    TRY(claim_of(oracle->scratch, oracle, question, &claim));
    TRY(trial_entails(&trial, ids_span(&axioms), &entailed));
    if (!entailed)
        return map_put(oracle->scratch, &outline->refuted, question.axiom, goal);
    Statement *copy;
    TRY(NEW_COPY(oracle->scratch, copy, lemma, 1));
    TRY(add_consequence(outline, &claim, axioms, (Theory){oracle->store, copy, 1}, id));
    return map_put(oracle->scratch, &outline->proven, question.axiom, *id);
}

static Status find_lemmas(Outline *outline, uint32_t goal, const Theory *axioms, Reach reach,
                          Ids *lemmas) {
    Statements proposals = {0};
    TRY(lemmas_propose(outline->oracle, axioms, outline->facts.at[goal].sides, reach, &proposals));
    VEC_EACH (const Statement, proposal, &proposals) {
        uint32_t id;
        TRY(establish(outline, goal, proposal, &id));
        const uint32_t size = id == ID_NONE ? 0 : outline->facts.at[id].support.count;
        if (size >= 2 && size < outline->facts.at[goal].support.count &&
            !ids_contain(lemmas->at, lemmas->count, id))
            TRY(VEC_PUSH(outline->oracle->scratch, lemmas, id));
    }
    return STATUS_OK;
}

static int compare_supports(const void *context, uint32_t a, uint32_t b) {
    const Outline *outline = context;
    return (int)outline->facts.at[b].support.count - (int)outline->facts.at[a].support.count;
}

static Status choose_premises(Outline *outline, uint32_t goal, const Ids *lemmas) {
    Arena *scratch = outline->oracle->scratch;
    OutlineFact *fact = &outline->facts.at[goal];
    const Trial trial = trial_of(outline, &fact->claim);
    Ids chosen = {0};
    TRY(ids_append(scratch, &chosen, lemmas->at, lemmas->count));
    TRY(ids_sort_by(scratch, chosen.at, chosen.count, compare_supports, outline));
    TRY(ids_append(scratch, &chosen, fact->support.at, fact->support.count));
    TRY(trial_minimize(&trial, &chosen));
    if (chosen.count < fact->premises.count)
        fact->premises = chosen;
    return STATUS_OK;
}

static uint32_t count_axioms(const Outline *outline, const Ids *facts) {
    uint32_t count = 0;
    VEC_EACH (const uint32_t, fact, facts)
        count += outline->facts.at[*fact].axiom != AXIOM_NONE;
    return count;
}

static Status search(Outline *outline, uint32_t goal, const Theory *axioms, Reach reach,
                     Ids *lemmas) {
    Task *task = outline->oracle->task;
    const uint32_t known = lemmas->count;
    bool finished;
    uint64_t outer = task_narrow(task, SEARCH_TICKS);
    TRY(task_end_attempt(task, outer, find_lemmas(outline, goal, axioms, reach, lemmas),
                         &finished));
    if (lemmas->count == known)
        return STATUS_OK;
    outer = task_narrow(task, SEARCH_TICKS);
    return task_end_attempt(task, outer, choose_premises(outline, goal, lemmas), &finished);
}

static Status lay_out(Outline *outline, uint32_t goal) {
    Oracle *oracle = outline->oracle;
    OutlineFact *fact = &outline->facts.at[goal];
    Statements statements = {0};
    TRY(conclusion_sides(oracle, &fact->claim.question, &fact->sides));
    TRY(ids_append(oracle->scratch, &fact->premises, fact->support.at, fact->support.count));
    VEC_EACH (const uint32_t, axiom, &fact->support)
        TRY(statements_append(oracle->scratch, &statements, &outline->theories.at[*axiom]));
    const Theory axioms = theory_of(oracle->store, &statements);
    bool plain;
    TRY(follows_by_chain(oracle, &axioms, fact->sides, &plain));
    if (plain || fact->support.count <= 2 || oracle->task->work > outline->work_limit)
        return STATUS_OK;
    Ids lemmas = {0};
    TRY(search(outline, goal, &axioms, REACH_NEAR, &lemmas));
    if (count_axioms(outline, &outline->facts.at[goal].premises) > EASY_AXIOM_COUNT)
        TRY(search(outline, goal, &axioms, REACH_FAR, &lemmas));
    return STATUS_OK;
}

// An axiom that says several things, such as C ≡ D, is argued a part at a time.
static Status split(Outline *outline, uint32_t goal) {
    const OutlineFact whole = outline->facts.at[goal];
    VEC_EACH (Denial, denial, &whole.claim.goal.denials) {
        const Claim part = {{denial->claim, NULL}, {.denials = {denial, 1, 1}}};
        uint32_t id;
        TRY(add_consequence(outline, &part, whole.support, (Theory){0}, &id));
        const Ids support = outline->facts.at[id].support;
        if (support.count == 1 &&
            kb_expr(outline->oracle->kb, outline->facts.at[support.at[0]].axiom) == denial->claim)
            id = support.at[0]; // it is stated
        TRY(VEC_PUSH(outline->oracle->scratch, &outline->facts.at[goal].premises, id));
    }
    outline->facts.at[goal].collects = true;
    return STATUS_OK;
}

Status outline_argument(Oracle *oracle, const Claim *claim, IdSpan justification,
                        Outline *outline) {
    *outline = (Outline){.oracle = oracle, .work_limit = oracle->task->work + OUTLINE_TICKS};
    OutlineFact question = {.axiom = AXIOM_NONE, .claim = *claim};
    VEC_EACH (const AxiomId, axiom, &justification) {
        uint32_t id;
        TRY(add_fact(outline, &(OutlineFact){.axiom = *axiom, .wanted = true},
                     translation_of_axiom(oracle->translation, *axiom), &id));
        TRY(VEC_PUSH(oracle->scratch, &question.support, id));
    }
    TRY(add_fact(outline, &question, (Theory){0}, &outline->question));
    if (has_weakly_safe_rule(oracle, justification)) {
        outline->facts.at[outline->question].premises = question.support;
        return conclusion_sides(oracle, &claim->question,
                                &outline->facts.at[outline->question].sides);
    }
    Ids queue = {0};
    TRY(VEC_PUSH(oracle->scratch, &queue, outline->question));
    for (uint32_t i = 0; i < queue.count; i++) {
        const bool in_parts = i == 0 && claim->goal.denials.count > 1 && justification.count > 1;
        TRY((in_parts ? split : lay_out)(outline, queue.at[i]));
        VEC_EACH (const uint32_t, premise, &outline->facts.at[queue.at[i]].premises) {
            if (!outline->facts.at[*premise].wanted)
                TRY(VEC_PUSH(oracle->scratch, &queue, *premise));
            outline->facts.at[*premise].wanted = true;
        }
    }
    return STATUS_OK;
}
