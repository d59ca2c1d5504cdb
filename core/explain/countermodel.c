// A model of the question's ⊥-module is a model of everything once all other names are empty. So
// the engine works on the module, and the model checker then judges by every source axiom.
#include "core/explain/model_builder.h"

// Beyond this, the forest is one of the SHIQ reading.
enum { FOREST_TICKS = 200000000 };

// The drawing may follow fresh names, but the model that is handed out has none.
static Status present(Arena *arena, ModelBuilder *builder, const Draft *draft,
                      Countermodel *model) {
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

static Status list_axioms(ModelBuilder *builder, const Translation *reading) {
    Oracle *oracle = &builder->oracle;
    TRY(kb_logical_axioms(oracle->scratch, oracle->kb, &builder->all));
    VEC_EACH (const AxiomId, axiom, &builder->all)
        TRY(VEC_PUSH(oracle->scratch, &builder->axioms, kb_expr(oracle->kb, *axiom)));
    VEC_EACH (const Loss, loss, &reading->losses)
        if (loss->obstacle == OBSTACLE_ILL_TYPED)
            TRY(bitset_add(oracle->scratch, &builder->ill_typed, loss->axiom));
    return STATUS_OK;
}

static Status build(Arena *arena, ModelBuilder *builder, Expr axiom, Countermodel *model,
                    bool *found) {
    Task *task = builder->oracle.task;
    const Translation *reading;
    Draft draft;
    bool finished;
    TRY(reasoner_reading(builder->reasoner, task, &reading));
    TRY(list_axioms(builder, reading));
    const uint64_t outer = task_narrow(task, reading->exceeds_shiq ? FOREST_TICKS : UINT64_MAX / 4);
    TRY(task_end_attempt(task, outer, model_find_forest(builder, reading, axiom, found),
                         &finished));
    if (!finished) {
        TRY(reasoner_translation(builder->reasoner, task, &reading));
        TRY(model_find_forest(builder, reading, axiom, found));
    }
    if (!*found)
        return STATUS_OK;
    if (reading->reading == READING_SHIQ)
        TRY(forest_supply_values(&builder->oracle, &builder->theory, &builder->forest));
    model->claim = builder->claim;
    TRY(model_make_finite(arena, builder, &draft, model));
    return present(arena, builder, &draft, model);
}

Status countermodel_find(Arena *arena, Reasoner *reasoner, Task *task, Expr axiom,
                         Countermodel *model, bool *found) {
    Arena scratch = arena_new(task->heap);
    ModelBuilder builder = {.reasoner = reasoner};
    *model = (Countermodel){0};
    *found = false;
    Status status = oracle_open(&scratch, reasoner, task, &builder.oracle);
    if (status == STATUS_OK)
        status = build(arena, &builder, axiom, model, found);
    arena_free(&scratch);
    return status;
}
