// A model of the question's ⊥-module is a model of everything once all other names are empty. So
// the engine works on the module, and the model checker then judges by every source axiom.
#include "core/explain/draft.h"
#include "core/explain/lemmas.h"
#include "core/explain/told.h"

enum {
    FOLD_TICKS = 2000000,
    FOLD_TICKS_EACH = 2000,
    SEARCH_TICKS = 500000,
    SHRINK_TICKS = 1000000
};

// Beyond this, the forest is one of the SHIQ reading.
enum { FOREST_TICKS = 200000000 };

typedef struct Builder {
    Oracle oracle;
    Reasoner *reasoner;
    Ids all, module;
    Exprs axioms;          // all, as the model checker wants them
    Statements statements; // of the module, and then of the denial
    Theory theory;
    Theory denial;    // the end of `theory`
    BitSet ill_typed; // by AxiomId. The checker would take such a literal for some value.
    Expr claim;
    bool exact; // the denial says all that the claim's negation does
    AutoModel forest;
    bool overwhelmed; // a draft was too large to judge
} Builder;

typedef struct Judgement {
    bool sound; // nothing is false that the engine should have made true
    Ids unmet;  // the other axioms that are not true; AXIOM_NONE if the claim is not false
} Judgement;

// The claim must fail where the denial says, since the drawing starts there.
static Status keeps_witness(Builder *builder, ModelChecker *checker, bool *keeps) {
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

static Status judge_in(Arena *arena, Builder *builder, const Draft *draft, IdSpan axioms,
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

static Status judge(Builder *builder, const Draft *draft, IdSpan axioms, Judgement *judgement) {
    Arena arena = arena_new(builder->oracle.task->heap);
    const Status status = judge_in(&arena, builder, draft, axioms, judgement);
    arena_free(&arena);
    return status;
}

// Transitivity can square the number of edges.
static Status judge_if_feasible(Builder *builder, const Draft *draft, Judgement *judgement) {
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

static Status fold(Builder *builder, Draft *draft, Judgement *judgement) {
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
static Status copy_without(Builder *builder, const Draft *draft, uint32_t element, uint32_t fact,
                           Draft *smaller) {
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
    Builder *builder;
    Draft *draft, spare;
    const Ids *unmet;
    Judgement judgement;
} Shrinker;

static Status try_without(Shrinker *shrinker, uint32_t element, uint32_t fact, bool *removed) {
    Builder *builder = shrinker->builder;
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
static Status shrink(Builder *builder, Draft *draft, const Ids *unmet) {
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

// Folds the forest and judges it by all axioms. If that fails, the draft is the forest's beginning.
static Status settle(Arena *arena, Builder *builder, Draft *draft, Countermodel *model) {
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

// The drawing may follow fresh names, but the model that is handed out has none.
static Status present(Arena *arena, Builder *builder, const Draft *draft, Countermodel *model) {
    Oracle *oracle = &builder->oracle;
    Interpretation complete = draft->world, *given = &model->interpretation;
    Focus focus;
    if (model->standing != MODEL_TOO_LARGE)
        TRY(draft_complete(oracle->scratch, oracle, &builder->theory, draft, &complete));
    *given = (Interpretation){.size = complete.size, .axioms.count = builder->axioms.count};
    if (builder->axioms.count)
        TRY(NEW_COPY(arena, given->axioms.at, builder->axioms.at, builder->axioms.count));
    complete.axioms = given->axioms;
    VEC_EACH (const ModelFact, fact, &complete.facts)
        if (expr_naming(oracle->store, fact->entity) != NAMING_FRESH)
            TRY(VEC_PUSH(arena, &given->facts, *fact));
    TRY(focus_find(oracle, &complete, model->claim, &builder->denial, ids_span(&builder->all),
                   &focus));
    if (model->standing == MODEL_CHECKED)
        TRY(focus_split_claim(arena, oracle, builder->reasoner, &focus, model));
    return draft_draw(arena, oracle, draft, ids_span(&builder->module), &focus, model);
}

// The part that a denial denies, unless that cannot be said without fresh names.
static Status choose_claim(Builder *builder, Expr part, Expr whole) {
    Oracle *oracle = &builder->oracle;
    Exprs entities = {0};
    builder->claim = part;
    TRY(expr_entities(oracle->scratch, oracle->store, part, &(BitSet){0}, &entities));
    VEC_EACH (const Expr, entity, &entities)
        if (expr_naming(oracle->store, *entity) == NAMING_FRESH)
            builder->claim = whole;
    return STATUS_OK;
}

// Rules and keys apply to the individuals outside the module as well.
static Status add_individuals(Builder *builder) {
    Oracle *oracle = &builder->oracle;
    const Signature *signature;
    TRY(reasoner_signature(builder->reasoner, oracle->task, &signature));
    VEC_EACH (const Individual, individual, &signature->individuals)
        TRY(VEC_PUSH(
            oracle->scratch, &builder->statements,
            (Statement){STATEMENT_INSTANCE, EXPR_TOP, *individual, EXPR_NONE, AXIOM_NONE}));
    return STATUS_OK;
}

static bool is_older(void *first_new, Expr literal) {
    return literal < *(Expr *)first_new;
}

// A value that the axioms about data properties allow, and that nothing mentions if possible.
static Status choose_value(const Builder *builder, DataSolver *data, Expr property, Expr *value) {
    Task *task = builder->oracle.task;
    Expr first_new = builder->oracle.store->nodes.count;
    const DataRestriction some = {property, EXPR_RDFS_LITERAL, 1, false, false};
    DataAnswer answer;
    VEC_EACH (const Expr, axiom, &builder->axioms)
        if (data_solver_takes(expr_op(builder->oracle.store, *axiom)))
            TRY(data_solver_tell(data, task, *axiom, &(bool){false}));
    TRY(data_solver_ask(data, task, &(DataQuestion){&some, 1, true, is_older, &first_new},
                        &answer));
    *value = answer.witness_count ? answer.witness->literal : *value;
    return STATUS_OK;
}

// A key speaks only of named elements, so those that deny one are given names.
static Status name_witnesses(Builder *builder) {
    Oracle *oracle = &builder->oracle;
    Buffer iri = buffer_new(oracle->scratch);
    uint32_t count = 0;
    Expr named, name;
    TRY(named_class(oracle->store, &named));
    VEC_EACH (AutoElement, element, &builder->forest.elements) {
        bool given = false;
        VEC_EACH (const Individual, individual, &element->individuals)
            given |= expr_naming(oracle->store, *individual) == NAMING_GIVEN;
        if (given || !ids_contain(element->classes.at, element->classes.count, named))
            continue;
        buffer_truncate(&iri, 0);
        buffer_printf(&iri, "urn:dlrepl:example#individual%u", ++count);
        TRY(iri.status);
        TRY(store_name(oracle->store, OP_INDIVIDUAL, iri.bytes, iri.length, &name));
        TRY(VEC_PUSH(oracle->scratch, &element->individuals, name));
    }
    return STATUS_OK;
}

// The denial of a key has two individuals share a literal that could be any value. A model that is
// to be checked needs a real one.
static Status deny_key_concretely(Builder *builder, void *solver, bool *found) {
    Oracle *oracle = &builder->oracle;
    Statements concrete = {0};
    Link chosen = {0};
    TRY(statements_append(oracle->scratch, &concrete, &builder->denial));
    VEC_EACH (Statement, statement, &concrete) {
        if (statement->kind != STATEMENT_INSTANCE || statement->c == EXPR_NONE)
            continue;
        if (statement->c != chosen.from) {
            DataSolver *data;
            chosen = (Link){statement->c, statement->c};
            TRY(data_solver_open(oracle->store, &data));
            const Status status =
                choose_value(builder, data, leaf_tag(oracle->store, statement->a), &chosen.to);
            data_solver_close(data);
            TRY(status);
        }
        statement->c = chosen.to;
    }
    const Theory denial = theory_of(oracle->store, &concrete);
    TRY(auto_find_model(solver, &denial, oracle->task, oracle->scratch, found, &builder->forest));
    builder->exact &= *found; // without names, the key holds of the witnesses
    return *found ? name_witnesses(builder) : STATUS_OK;
}

// Finds the forest of the first denial that has one.
static Status ask_engine(Builder *builder, void *solver, const Claim *claim, bool *found) {
    Oracle *oracle = &builder->oracle;
    const Goal *goal = &claim->goal;
    Statements denied = {0};
    TRY(auto_solver.load(solver, &builder->theory, oracle->task));
    for (uint32_t i = 0; i < goal->denials.count && !*found; i++) {
        denied.count = 0;
        TRY(choose_claim(builder, goal->denials.at[i].claim, claim->question.axiom));
        TRY(denial_statements(oracle->scratch, &builder->theory, &goal->denials.at[i], &denied));
        builder->denial = theory_of(oracle->store, &denied);
        if (expr_op(oracle->store, builder->claim) == OP_HAS_KEY)
            TRY(deny_key_concretely(builder, solver, found));
        if (!*found)
            TRY(auto_find_model(solver, &builder->denial, oracle->task, oracle->scratch, found,
                                &builder->forest));
    }
    TRY(statements_append(oracle->scratch, &builder->statements, &builder->denial));
    builder->theory = theory_of(oracle->store, &builder->statements);
    return STATUS_OK;
}

static Status find_forest(Builder *builder, const Translation *reading, Expr axiom, bool *found) {
    Oracle *oracle = &builder->oracle;
    Claim claim;
    void *solver;
    oracle->translation = reading;
    builder->module.count = builder->statements.count = 0;
    *found = false;
    TRY(claim_of(oracle->scratch, oracle, (Question){axiom, NULL}, &claim));
    TRY(claim_module(oracle, builder->reasoner, &claim, &builder->module, &builder->statements));
    if (reading->rule_count > 0)
        TRY(add_individuals(builder));
    builder->theory = theory_of(oracle->store, &builder->statements);
    builder->exact = claim.goal.exact;
    TRY(auto_solver.open(oracle->store, oracle->options, oracle->task, &solver));
    const Status status = ask_engine(builder, solver, &claim, found);
    auto_solver.close(solver);
    return status;
}

static Status list_axioms(Builder *builder, const Translation *reading) {
    Oracle *oracle = &builder->oracle;
    TRY(kb_logical_axioms(oracle->scratch, oracle->kb, &builder->all));
    VEC_EACH (const AxiomId, axiom, &builder->all)
        TRY(VEC_PUSH(oracle->scratch, &builder->axioms, kb_expr(oracle->kb, *axiom)));
    VEC_EACH (const Loss, loss, &reading->losses)
        if (loss->obstacle == OBSTACLE_ILL_TYPED)
            TRY(bitset_add(oracle->scratch, &builder->ill_typed, loss->axiom));
    return STATUS_OK;
}

static Status build(Arena *arena, Builder *builder, Expr axiom, Countermodel *model, bool *found) {
    Task *task = builder->oracle.task;
    const Translation *reading;
    Draft draft;
    bool finished;
    TRY(reasoner_reading(builder->reasoner, task, &reading));
    TRY(list_axioms(builder, reading));
    const uint64_t outer = task_narrow(task, reading->exceeds_shiq ? FOREST_TICKS : UINT64_MAX / 4);
    TRY(task_end_attempt(task, outer, find_forest(builder, reading, axiom, found), &finished));
    if (!finished) {
        TRY(reasoner_translation(builder->reasoner, task, &reading));
        TRY(find_forest(builder, reading, axiom, found));
    }
    if (!*found)
        return STATUS_OK;
    if (reading->reading == READING_SHIQ)
        TRY(forest_supply_values(&builder->oracle, &builder->theory, &builder->forest));
    model->claim = builder->claim;
    TRY(settle(arena, builder, &draft, model));
    return present(arena, builder, &draft, model);
}

Status countermodel_find(Arena *arena, Reasoner *reasoner, Task *task, Expr axiom,
                         Countermodel *model, bool *found) {
    Arena scratch = arena_new(task->heap);
    Builder builder = {.reasoner = reasoner};
    *model = (Countermodel){0};
    *found = false;
    Status status = oracle_open(&scratch, reasoner, task, &builder.oracle);
    if (status == STATUS_OK)
        status = build(arena, &builder, axiom, model, found);
    arena_free(&scratch);
    return status;
}
