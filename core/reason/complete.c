// Whether an answer can be relied on, and if not, why.
#include "core/engines/auto/auto.h"
#include "core/reason/reasoner.h"
#include "core/rewrite/rewrite.h"

static void add_gap(Gap *gap, Gap more) {
    gap->obstacles |= more.obstacles;
    gap->beyond_shiq |= more.beyond_shiq;
    gap->too_hard |= more.too_hard;
    gap->rules |= more.rules;
    gap->question |= more.question;
}

void reasoner_note_gap(Reasoner *reasoner, Gap gap) {
    add_gap(&reasoner->gap, gap);
}

Gap reasoner_take_gap(Reasoner *reasoner) {
    const Gap gap = reasoner->gap;
    reasoner->gap = (Gap){0};
    return gap;
}

static bool gap_is_empty(Gap gap) {
    return !gap.obstacles && !gap.rules && !gap.question;
}

// What the answer rests on: a reading, and the obstacles that made no difference.
typedef struct Basis {
    const Translation *reading;
    bool rules_honoured;
    uint32_t harmless;
} Basis;

static Status search_module(Reasoner *reasoner, Task *task, const Basis *basis, IdSpan seeds,
                            Gap *gap) {
    const Kb *kb = reasoner->kb;
    const ModuleIndex *index;
    TRY(reasoner_modules(reasoner, task, &index));
    Arena scratch = arena_new(task->heap);
    Ids module = {0};
    const Status status = module_star(&scratch, index, task, seeds, &module);
    VEC_EACH (const AxiomId, axiom, &module) {
        const Loss *loss = translation_loss(basis->reading, *axiom);
        gap->obstacles |= loss ? (UINT32_C(1) << loss->obstacle) & ~basis->harmless : 0;
        gap->rules |= !basis->rules_honoured && expr_op(kb->store, kb_expr(kb, *axiom)) == OP_RULE;
    }
    arena_free(&scratch);
    return status;
}

static Status find_gap(Reasoner *reasoner, Task *task, const Basis *basis, IdSpan seeds, Gap *gap) {
    bool doubtful = !basis->rules_honoured && basis->reading->rule_count;
    *gap = (Gap){0};
    VEC_EACH (const Loss, loss, &basis->reading->losses)
        doubtful |= !(basis->harmless >> loss->obstacle & 1);
    if (doubtful)
        TRY(search_module(reasoner, task, basis, seeds, gap));
    gap->beyond_shiq = gap->obstacles && basis->reading->reading == READING_SHIQ;
    return STATUS_OK;
}

Status reasoner_is_complete(Reasoner *reasoner, Task *task, IdSpan seeds, bool rules_honoured,
                            bool *complete) {
    Basis basis = {0};
    Gap gap;
    TRY(reasoner_translation(reasoner, task, &basis.reading));
    basis.rules_honoured = rules_honoured && !reasoner->fell_back;
    TRY(find_gap(reasoner, task, &basis, seeds, &gap));
    *complete = gap_is_empty(gap);
    return STATUS_OK;
}

static Status gap_of_reading(Reasoner *reasoner, Task *task, IdSpan seeds, bool own_models,
                             Gap *gap) {
    const void *solver = reasoner->solvers[ENGINE_AUTO].solver;
    Basis basis = {0};
    Obstacle opaque = OBSTACLE_NONE;
    Reach reach = {0};
    TRY(reasoner_reading(reasoner, task, &basis.reading));
    const bool full = basis.reading->reading == READING_FULL;
    const bool weakened = reasoner->engine == ENGINE_AUTO && !full;
    basis.rules_honoured = !weakened && engine_honours_rules(reasoner->engine);
    if (full && own_models && solver && auto_models_are_exact(solver))
        basis.harmless = 1U << OBSTACLE_NON_SIMPLE_ROLE | 1U << OBSTACLE_NON_SIMPLE_USE;
    TRY(find_gap(reasoner, task, &basis, seeds, gap));
    if (full)
        TRY(find_opaque(basis.reading, task, seeds, &opaque));
    TRY(basis.reading->assumes_forests ? exprs_reach(reasoner->kb->store, task, seeds, &reach)
                                       : STATUS_OK);
    gap->question = opaque != OBSTACLE_NONE || reach.cycles;
    gap->too_hard = weakened && !gap_is_empty(*gap);
    return STATUS_OK;
}

Status reasoner_vouch_for(Reasoner *reasoner, Task *task, IdSpan seeds, bool own_models,
                          Hierarchy *hierarchy) {
    Gap gap;
    TRY(gap_of_reading(reasoner, task, seeds, own_models, &gap));
    add_gap(&hierarchy->gap, gap);
    hierarchy->complete = gap_is_empty(hierarchy->gap);
    return STATUS_OK;
}

static Status vouch(Reasoner *reasoner, Task *task, IdSpan seeds, bool own_models, bool *complete) {
    Gap gap;
    TRY(gap_of_reading(reasoner, task, seeds, own_models, &gap));
    reasoner_note_gap(reasoner, gap);
    *complete = gap_is_empty(gap);
    return STATUS_OK;
}

Status reasoner_vouches(Reasoner *reasoner, Task *task, IdSpan seeds, bool *complete) {
    return vouch(reasoner, task, seeds, false, complete);
}

Status reasoner_vouches_for_models(Reasoner *reasoner, Task *task, IdSpan seeds, bool *complete) {
    return vouch(reasoner, task, seeds, true, complete);
}

void reasoner_doubt_question(Reasoner *reasoner) {
    const bool shiq = !reasoner_reads_fully(reasoner);
    reasoner_note_gap(reasoner, (Gap){.question = true,
                                      .beyond_shiq = shiq,
                                      .too_hard = shiq && reasoner->engine == ENGINE_AUTO});
}
