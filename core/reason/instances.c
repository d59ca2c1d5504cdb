// Retrieval: the instances of any concept, and the pairs of any property.
#include "core/engines/auto/auto.h"
#include "core/reason/reasoner.h"

typedef struct Retrieval {
    Expr subject;
    IdSpan individuals;
    Arena *arena;
    Exprs *instances;
    Links *pairs;
    uint32_t earlier; // how many results there were before
    bool *complete;
} Retrieval;

static Status test_each(Reasoner *reasoner, Task *task, const Retrieval *retrieval, Concept concept,
                        const Statements *support) {
    const IdSpan individuals = retrieval->individuals;
    for (uint32_t i = 0; i < individuals.count; i++) {
        bool holds;
        task_progress(task, "retrieving", i, individuals.count);
        TRY(reasoner_implies(reasoner, task, support, individuals.at[i], EXPR_TOP, concept,
                             &holds));
        if (holds)
            TRY(VEC_PUSH(retrieval->arena, retrieval->instances, individuals.at[i]));
    }
    return STATUS_OK;
}

static Status retrieve(Reasoner *reasoner, Task *task, void *context) {
    const Retrieval *retrieval = context;
    const Solver *methods = engine_at(reasoner->engine)->solver;
    const Translation *reading;
    Concept concept;
    Statements support = {0};
    void *solver;
    *retrieval->complete = true;
    retrieval->instances->count = retrieval->earlier;
    TRY(reasoner_reading(reasoner, task, &reading));
    TRY(translate_concept(retrieval->arena, reading, task, retrieval->subject, &concept, &support,
                          retrieval->complete));
    if (*retrieval->complete)
        TRY(reasoner_vouches(reasoner, task, (IdSpan){&retrieval->subject, 1},
                             retrieval->complete));
    else
        reasoner_doubt_question(reasoner);
    if (!methods || !methods->instances || support.count)
        return test_each(reasoner, task, retrieval, concept, &support);
    TRY(reasoner_solver(reasoner, reasoner->engine, task, &solver));
    return reasoner_settle(reasoner, reasoner->engine,
                           methods->instances(solver, concept, retrieval->individuals, task,
                                              retrieval->arena, retrieval->instances));
}

Status reasoner_instances_among(Reasoner *reasoner, Task *task, Concept concept, IdSpan individuals,
                                Arena *arena, Exprs *instances, bool *complete) {
    Retrieval retrieval = {concept, individuals,      arena,   instances,
                           NULL,    instances->count, complete};
    bool consistent;
    *complete = true;
    TRY(reasoner_has_model(reasoner, task, &consistent));
    return consistent ? reasoner_attempt(reasoner, task, retrieve, &retrieval)
                      : ids_append(arena, instances, individuals.at, individuals.count);
}

Status reasoner_instances(Reasoner *reasoner, Task *task, Concept concept, Arena *arena,
                          Exprs *instances, bool *complete) {
    const Signature *signature;
    TRY(reasoner_signature(reasoner, task, &signature));
    return reasoner_instances_among(reasoner, task, concept, ids_span(&signature->individuals),
                                    arena, instances, complete);
}

static Status pair_all(Task *task, const Retrieval *retrieval) {
    VEC_EACH (const Individual, from, &retrieval->individuals) {
        TRY(task_spend(task, retrieval->individuals.count));
        VEC_EACH (const Individual, to, &retrieval->individuals)
            TRY(VEC_PUSH(retrieval->arena, retrieval->pairs, (Link){*from, *to}));
    }
    return STATUS_OK;
}

static Status relate(Reasoner *reasoner, Task *task, void *context) {
    const Retrieval *retrieval = context;
    const Expr property = retrieval->subject;
    void *solver;
    retrieval->pairs->count = retrieval->earlier;
    *retrieval->complete = true;
    if (property == EXPR_TOP_ROLE || property == EXPR_TOP_ROLE + 1)
        return pair_all(task, retrieval);
    TRY(reasoner_vouches(reasoner, task, (IdSpan){&property, property != EXPR_NONE},
                         retrieval->complete));
    *retrieval->complete &= property != EXPR_TOP_DATA_PROPERTY; // it has every value
    TRY(reasoner_solver(reasoner, ENGINE_AUTO, task, &solver));
    return reasoner_settle(reasoner, ENGINE_AUTO,
                           auto_pairs(solver, property, retrieval->individuals, task,
                                      retrieval->arena, retrieval->pairs));
}

// The named ones, and the anonymous ones of the logical axioms.
static Status all_individuals(Reasoner *reasoner, Task *task, Arena *arena, Exprs *individuals) {
    const Kb *kb = reasoner->kb;
    const Signature *signature;
    Exprs entities = {0};
    BitSet seen = {0};
    bool any = false;
    TRY(reasoner_signature(reasoner, task, &signature));
    TRY(ids_append(arena, individuals, signature->individuals.at, signature->individuals.count));
    VEC_EACH (const Individual, leaf, &kb->store->leaves[OP_INDIVIDUAL])
        any |= expr_naming(kb->store, *leaf) == NAMING_ANONYMOUS;
    for (AxiomId axiom = 0; any && axiom < kb->axioms.count; axiom++) {
        TRY(task_tick(task));
        if (kb_is_logical(kb, axiom))
            TRY(expr_entities(arena, kb->store, kb_expr(kb, axiom), &seen, &entities));
    }
    VEC_EACH (const Expr, entity, &entities)
        if (expr_naming(kb->store, *entity) == NAMING_ANONYMOUS)
            TRY(VEC_PUSH(arena, individuals, *entity));
    return STATUS_OK;
}

static Status find_pairs(Reasoner *reasoner, Task *task, Arena *scratch, Retrieval *retrieval) {
    Exprs individuals = {0};
    bool consistent;
    TRY(all_individuals(reasoner, task, scratch, &individuals));
    TRY(reasoner_has_model(reasoner, task, &consistent));
    if (!consistent)
        return task_fail(task, STATUS_GAVE_UP, "the knowledge base is inconsistent");
    retrieval->individuals = ids_span(&individuals);
    return reasoner_attempt(reasoner, task, relate, retrieval);
}

Status reasoner_pairs(Reasoner *reasoner, Task *task, Expr property, Arena *arena, Links *pairs,
                      bool *complete) {
    Retrieval retrieval = {property, {0}, arena, NULL, pairs, pairs->count, NULL};
    retrieval.complete = complete;
    if (reasoner->engine != ENGINE_AUTO)
        return task_fail(task, STATUS_UNSUPPORTED, "only the auto engine lists a property's pairs");
    Arena scratch = arena_new(task->heap);
    const Status status = find_pairs(reasoner, task, &scratch, &retrieval);
    arena_free(&scratch);
    return status;
}

Status reasoner_equal_pairs(Reasoner *reasoner, Task *task, Arena *arena, Links *pairs,
                            bool *complete) {
    return reasoner_pairs(reasoner, task, EXPR_NONE, arena, pairs, complete);
}
