// From the engine's forest to a small finite model that the model checker accepts.
#include "core/explain/lemmas.h"
#include "core/explain/model_builder.h"
#include "core/explain/told.h"

enum {
    FOLD_TICKS = 2000000,
    FOLD_TICKS_EACH = 2000,
    SEARCH_TICKS = 500000,
    SHRINK_TICKS = 1000000
};

typedef struct Judgement {
    bool sound; // nothing is false that the engine should have made true
    Ids unmet;  // the other axioms that are not true; AXIOM_NONE if the claim is not false
} Judgement;

// The claim must fail where the denial says, since the drawing starts there.
static Status keeps_witness(ModelBuilder *builder, ModelChecker *checker, bool *keeps) {
    Store *store = builder->oracle.store;
    VEC_EACH (const Statement, statement, &builder->denial) {
        Expr axiom;
        Truth truth;
        if ((statement->kind != STATEMENT_INSTANCE && statement->kind != STATEMENT_RELATED) ||
            expr_naming(store, statement->b) != NAMING_FRESH)
            continue;
        TRY(lemma_as_axiom(store, statement, &axiom));
        TRY(model_satisfies(checker, axiom, &truth));
        *keeps = *keeps && truth == TRUTH_TRUE;
    }
    return STATUS_OK;
}

static Status judge_in(Arena *arena, ModelBuilder *builder, const Draft *draft, IdSpan axioms,
                       Judgement *judgement) {
    const Oracle *oracle = &builder->oracle;
    Interpretation complete;
    ModelChecker *checker;
    Truth truth = TRUTH_FALSE;
    TRY(draft_complete(arena, oracle, &builder->theory, draft, &complete));
    complete.axioms = ids_span(&builder->axioms);
    TRY(model_checker_open(arena, oracle->store, &complete, oracle->task, &checker));
    if (builder->claim != EXPR_NONE)
        TRY(model_satisfies(checker, builder->claim, &truth));
    judgement->sound = truth != TRUTH_TRUE || !builder->exact;
    if (builder->exact || oracle->translation->reading == READING_FULL)
        TRY(keeps_witness(builder, checker, &judgement->sound));
    judgement->unmet.count = 0;
    if (truth != TRUTH_FALSE)
        TRY(VEC_PUSH(oracle->scratch, &judgement->unmet, AXIOM_NONE));
    for (uint32_t i = 0; i < axioms.count && judgement->sound; i++) {
        const Expr axiom = kb_expr(oracle->kb, axioms.at[i]);
        const Loss *loss = translation_loss(oracle->translation, axioms.at[i]);
        TRY(model_satisfies(checker, axiom, &truth));
        judgement->sound = truth != TRUTH_FALSE || loss;
        if (truth != TRUTH_TRUE || (bitset_has(&builder->ill_typed, axioms.at[i])))
            TRY(VEC_PUSH(oracle->scratch, &judgement->unmet, axioms.at[i]));
    }
    return STATUS_OK;
}

static Status judge(ModelBuilder *builder, const Draft *draft, IdSpan axioms,
                    Judgement *judgement) {
    Arena arena = arena_new(builder->oracle.task->heap);
    const Status status = judge_in(&arena, builder, draft, axioms, judgement);
    arena_free(&arena);
    return status;
}

// Transitivity can square the number of edges.
static Status judge_if_feasible(ModelBuilder *builder, const Draft *draft, Judgement *judgement) {
    Task *task = builder->oracle.task;
    bool finished;
    const uint64_t outer =
        task_narrow(task, FOLD_TICKS + FOLD_TICKS_EACH * (uint64_t)builder->forest.elements.count);
    TRY(task_end_attempt(task, outer, judge(builder, draft, ids_span(&builder->module), judgement),
                         &finished));
    judgement->sound = finished && judgement->sound;
    builder->overwhelmed = !finished;
    return STATUS_OK;
}

static Status fold(ModelBuilder *builder, Draft *draft, Judgement *judgement) {
    Oracle *oracle = &builder->oracle;
    // A cycle of three elements breaks no irreflexivity and no asymmetry.
    for (uint32_t way = 0; way < 4 && !judgement->sound && !builder->overwhelmed; way++) {
        TRY(draft_unravel(oracle, &builder->forest, way == 1 ? FOLDING_SHARE : FOLDING_MERGE,
                          MAX_OF(way, 1), draft));
        if (way >= 2 && draft->cut)
            break;
        if (!draft->cut)
            TRY(judge_if_feasible(builder, draft, judgement));
    }
    if (judgement->sound)
        return STATUS_OK;
    bool finished, found;
    const uint64_t outer = task_narrow(oracle->task, SEARCH_TICKS);
    TRY(task_end_attempt(oracle->task, outer,
                         draft_search(oracle, &builder->theory, ids_span(&builder->axioms),
                                      &builder->forest, draft, &found),
                         &finished));
    return finished && found ? judge(builder, draft, ids_span(&builder->module), judgement)
                             : STATUS_OK;
}

// The draft without an element and all below it, or if that is ID_NONE, without one fact.
static Status copy_without(ModelBuilder *builder, const Draft *draft, uint32_t element,
                           uint32_t fact, Draft *smaller) {
    Arena *scratch = builder->oracle.scratch;
    Ids renamed = {0};
    TRY(task_spend(builder->oracle.task, draft->world.facts.count / 16));
    smaller->world.size = smaller->world.facts.count = smaller->parents.count = 0;
    for (uint32_t x = 0; x < draft->world.size; x++) {
        const uint32_t parent = draft->parents.at[x];
        const bool gone = x == element || (parent != ID_NONE && renamed.at[parent] == ID_NONE);
        TRY(VEC_PUSH(scratch, &renamed, gone ? ID_NONE : smaller->world.size++));
        if (!gone)
            TRY(VEC_PUSH(scratch, &smaller->parents,
                         parent == ID_NONE ? ID_NONE : renamed.at[parent]));
    }
    for (uint32_t i = 0; i < draft->world.facts.count; i++) {
        const ModelFact old = draft->world.facts.at[i];
        const bool is_edge = fact_is_edge(builder->oracle.store, &old);
        const ModelFact kept = {old.entity, renamed.at[old.from],
                                is_edge ? renamed.at[old.to] : old.to};
        if (i != fact && kept.from != ID_NONE && kept.to != ID_NONE)
            TRY(VEC_PUSH(scratch, &smaller->world.facts, kept));
    }
    VEC_RELEASE(scratch, &renamed);
    return STATUS_OK;
}

typedef struct Shrinker {
    ModelBuilder *builder;
    Draft *draft, spare;
    const Ids *unmet;
    Judgement judgement;
} Shrinker;

static Status try_without(Shrinker *shrinker, uint32_t element, uint32_t fact, bool *removed) {
    ModelBuilder *builder = shrinker->builder;
    TRY(copy_without(builder, shrinker->draft, element, fact, &shrinker->spare));
    TRY(judge(builder, &shrinker->spare, ids_span(&builder->module), &shrinker->judgement));
    *removed =
        shrinker->judgement.sound && ids_sorted_subset(&shrinker->judgement.unmet, shrinker->unmet);
    if (*removed) {
        const Draft larger = *shrinker->draft;
        *shrinker->draft = shrinker->spare;
        shrinker->spare = larger;
    }
    return STATUS_OK;
}

// Takes away branches, and then memberships and edges, for as long as it stays as good a model.
static Status shrink(ModelBuilder *builder, Draft *draft, const Ids *unmet) {
    Shrinker shrinker = {.builder = builder, .draft = draft, .unmet = unmet};
    const Store *store = builder->oracle.store;
    for (bool again = true; again;) {
        const uint32_t before = draft->world.facts.count;
        bool removed = false;
        for (uint32_t x = 0; x < draft->world.size; x += !removed) {
            removed = false;
            if (draft->parents.at[x] != ID_NONE)
                TRY(try_without(&shrinker, x, ID_NONE, &removed));
        }
        for (uint32_t i = 0; i < draft->world.facts.count; i += !removed) {
            const Expr entity = draft->world.facts.at[i].entity;
            removed = false;
            if (is_given(store, entity, OP_CLASS) || is_given(store, entity, OP_ROLE))
                TRY(try_without(&shrinker, ID_NONE, i, &removed));
        }
        again = draft->world.facts.count < before;
    }
    return STATUS_OK;
}

Status model_make_finite(Arena *arena, ModelBuilder *builder, Draft *draft, Countermodel *model) {
    Oracle *oracle = &builder->oracle;
    Judgement judgement = {0};
    bool finished;
    TRY(fold(builder, draft, &judgement));
    if (judgement.sound) {
        const uint64_t outer = task_narrow(oracle->task, SHRINK_TICKS);
        TRY(task_end_attempt(oracle->task, outer, shrink(builder, draft, &judgement.unmet),
                             &finished));
        TRY(judge(builder, draft, ids_span(&builder->all), &judgement));
        model->standing = judgement.unmet.count ? MODEL_PARTLY_CHECKED : MODEL_CHECKED;
        TRY(ids_append(arena, &model->unmet, judgement.unmet.at, judgement.unmet.count));
    } else {
        TRY(draft_unravel(oracle, &builder->forest, FOLDING_NONE, 1, draft));
        model->standing = draft->cut || builder->overwhelmed ? MODEL_TOO_LARGE : MODEL_REPEATING;
        VEC_EACH (const Link, repeat, &draft->repeats)
            TRY(VEC_PUSH(arena, &model->repeats, *repeat));
    }
    if (!judgement.sound && model->standing != MODEL_TOO_LARGE && draft->repeats.count == 0)
        return task_fail(oracle->task, STATUS_BUG, "the model checker rejects a countermodel");
    return STATUS_OK;
}
