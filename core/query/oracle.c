// The questions that answering a query puts to an engine.
#include "core/query/inquiry.h"

Status inquiry_settle(const Inquiry *inquiry, Status outcome) {
    return inquiry->reasoner ? reasoner_settle(inquiry->reasoner, inquiry->engine, outcome)
                             : outcome;
}

Status inquiry_load_solver(Inquiry *inquiry) {
    if (!inquiry->reasoner)
        return STATUS_OK;
    return reasoner_solver(inquiry->reasoner, inquiry->engine, inquiry->task, &inquiry->solver);
}

static Status ask(Inquiry *inquiry, const Statements *statements, bool *satisfiable) {
    const Solver *solver = engine_at(inquiry->engine)->solver;
    const Theory extra = theory_of(inquiry->store, statements);
    if (!solver)
        return reasoner_satisfiable(inquiry->reasoner, inquiry->task, &extra, satisfiable);
    TRY(inquiry_load_solver(inquiry));
    return inquiry_settle(inquiry,
                          solver->satisfiable(inquiry->solver, &extra, inquiry->task, satisfiable));
}

Status inquiry_consistent(Inquiry *inquiry, bool *consistent) {
    return ask(inquiry, &(Statements){0}, consistent);
}

static Status test_extension(Inquiry *inquiry, const Sieve *sieve, Link items, Extension *extension,
                             bool *satisfiable) {
    for (bool covered = false; !covered;) {
        for (uint32_t item = items.from; item < items.to; item++) {
            TRY(task_tick(inquiry->task));
            TRY(sieve->deny(sieve->context, item, extension));
        }
        inquiry->counters.extensions++;
        covered = true;
        TRY(sieve->bounds && inquiry->upper.equalities
                ? inquiry_find_model(inquiry, extension, satisfiable, &covered)
                : ask(inquiry, &extension->statements, satisfiable));
    }
    return STATUS_OK;
}

Status inquiry_test(Inquiry *inquiry, const Sieve *sieve, uint32_t start, uint32_t end,
                    bool *satisfiable) {
    Extension extension = {.arena = arena_new(inquiry->task->heap)};
    const Status status =
        test_extension(inquiry, sieve, (Link){start, end}, &extension, satisfiable);
    arena_free(&extension.arena);
    return status;
}

// The batches shrink where items hold and grow where they do not.
Status inquiry_sift(Inquiry *inquiry, const Sieve *sieve) {
    enum { LARGEST_BATCH = 1 << 14 };
    uint32_t batch = LARGEST_BATCH;
    for (uint32_t next = 0; next < sieve->count && !inquiry->enough;) {
        bool satisfiable;
        batch = MIN_OF(batch, sieve->count - next);
        task_progress(inquiry->task, "testing candidates", next, sieve->count);
        TRY(inquiry_test(inquiry, sieve, next, next + batch, &satisfiable));
        if (satisfiable) {
            next += batch;
            batch = MIN_OF(2 * batch, LARGEST_BATCH);
        } else if (batch == 1) {
            TRY(sieve->keep(sieve->context, next++));
        } else {
            batch = (batch + 3) / 4;
        }
    }
    return STATUS_OK;
}

typedef struct Retrieval {
    Inquiry *inquiry;
    Concept concept;
    Ids unknown, found;
} Retrieval;

static Status deny_instance(void *context, uint32_t item, Extension *extension) {
    const Retrieval *retrieval = context;
    return extension_deny(retrieval->inquiry, extension, retrieval->concept,
                          retrieval->unknown.at[item]);
}

static Status keep_instance(void *context, uint32_t item) {
    Retrieval *retrieval = context;
    return VEC_PUSH(&retrieval->inquiry->arena, &retrieval->found, retrieval->unknown.at[item]);
}

// The solver's own retrieval serves unless the concept needs further statements. That of
// datalog knows only given names.
static Status retrieve_unknown(Retrieval *retrieval) {
    Inquiry *inquiry = retrieval->inquiry;
    const Solver *solver = engine_at(inquiry->engine)->solver;
    Extension extension = {.arena = arena_new(inquiry->task->heap)};
    Concept plain;
    const Status status =
        extension_translate(inquiry_rewriter(inquiry), &extension, retrieval->concept, &plain);
    const bool alone = extension.statements.count == 0 && inquiry->support.count == 0 &&
                       (inquiry->engine != ENGINE_DATALOG || !inquiry_names_blanks(inquiry));
    arena_free(&extension.arena);
    TRY(status);
    inquiry->counters.retrievals++;
    if (!alone || !solver || !solver->instances)
        return inquiry_sift(inquiry, &(Sieve){retrieval->unknown.count, retrieval, deny_instance,
                                              keep_instance, false});
    Ids found = {0};
    TRY(inquiry_load_solver(inquiry));
    TRY(inquiry_settle(inquiry,
                       solver->instances(inquiry->solver, plain, ids_span(&retrieval->unknown),
                                         inquiry->task, &inquiry->arena, &found)));
    retrieval->found = found;
    return STATUS_OK;
}

Status inquiry_retrieve(Inquiry *inquiry, Concept concept, IdSpan among, Ids *instances) {
    Arena *arena = &inquiry->arena;
    if (concept == EXPR_TOP)
        return ids_append(arena, instances, among.at, among.count);
    if (map_get(&inquiry->retrieved_of, concept) == ID_NONE) {
        TRY(VEC_PUSH(arena, &inquiry->retrieved, (Retrieved){0}));
        TRY(map_put(arena, &inquiry->retrieved_of, concept, inquiry->retrieved.count - 1));
    }
    Retrieved *known = &inquiry->retrieved.at[map_get(&inquiry->retrieved_of, concept)];
    Retrieval retrieval = {.inquiry = inquiry, .concept = concept};
    VEC_EACH (const Individual, individual, &among)
        if (!bitset_has(&known->asked, *individual)) {
            TRY(bitset_add(arena, &known->asked, *individual));
            TRY(VEC_PUSH(arena, &retrieval.unknown, *individual));
        }
    const Status status = retrieval.unknown.count ? retrieve_unknown(&retrieval) : STATUS_OK;
    VEC_EACH (const Individual, individual, &retrieval.found)
        TRY(bitset_add(arena, &known->instances, *individual));
    VEC_EACH (const Individual, individual, &among)
        if (bitset_has(&known->instances, *individual))
            TRY(VEC_PUSH(arena, instances, *individual));
    return status;
}
