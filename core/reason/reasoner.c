#include "core/reason/reasoner.h"

Status reasoner_open(const Kb *kb, Reasoner **reasoner) {
    TRY(NEW_OWNER(kb->arena.heap, *reasoner));
    (*reasoner)->kb = kb;
    (*reasoner)->effort = 1;
    (*reasoner)->earlier.arena = arena_new(kb->arena.heap);
    (*reasoner)->modules.kb = (*reasoner)->terminology.kb = kb;
    for (CacheKind kind = 0; kind < CACHE_COUNT; kind++)
        (*reasoner)->caches[kind] = arena_new(kb->arena.heap);
    return STATUS_OK;
}

Status reasoner_open_like(const Reasoner *original, const Kb *kb, Reasoner **reasoner) {
    TRY(reasoner_open(kb, reasoner));
    (*reasoner)->engine = original->engine;
    (*reasoner)->options = original->options;
    (*reasoner)->effort = original->effort;
    return STATUS_OK;
}

static void release_snapshot(Snapshot **snapshot) {
    if (*snapshot && --(*snapshot)->users == 0) {
        release_snapshot(&(*snapshot)->lender);
        arena_free_owner(&(*snapshot)->arena);
    }
    *snapshot = NULL;
}

// An EngineKind, or one more.
static uint32_t slot_of(Reasoner *reasoner, EngineKind engine) {
    return engine == ENGINE_AUTO && reasoner->engine == ENGINE_AUTO &&
                   !reasoner_reads_fully(reasoner)
               ? ENGINE_COUNT
               : engine;
}

static void drop_solver(Reasoner *reasoner, uint32_t position) {
    SolverSlot *slot = &reasoner->solvers[position];
    if (slot->solver)
        engine_at(position % ENGINE_COUNT)->solver->close(slot->solver);
    slot->solver = NULL;
    release_snapshot(&slot->loaded);
}

static void drop_caches(Reasoner *reasoner, CacheKind first) {
    for (CacheKind kind = first; kind < CACHE_COUNT; kind++) {
        arena_free(&reasoner->caches[kind]);
        reasoner->cached[kind] = false;
    }
}

void reasoner_forget_earlier(Reasoner *reasoner) {
    arena_free(&reasoner->earlier.arena);
    reasoner->earlier.taxonomy = NULL;
}

static void keep_as_earlier(Reasoner *reasoner) {
    const Hierarchy *classes = &reasoner->classes;
    Arena *arena = &reasoner->caches[CACHE_CLASSES];
    if (!reasoner->cached[CACHE_CLASSES] || !classes->taxonomy || !classes->complete)
        return;
    reasoner_forget_earlier(reasoner);
    reasoner->earlier = (Earlier){*arena, classes->taxonomy, reasoner->classified};
    *arena = arena_new(arena->heap);
}

static void drop_all_that_follows(Reasoner *reasoner) {
    drop_caches(reasoner, 0);
    release_snapshot(&reasoner->snapshots[READING_SHIQ]);
    release_snapshot(&reasoner->snapshots[READING_FULL]);
    reasoner->fell_back = false;
}

void reasoner_close(Reasoner *reasoner) {
    if (!reasoner)
        return;
    for (uint32_t slot = 0; slot < COUNT_OF(reasoner->solvers); slot++)
        drop_solver(reasoner, slot);
    drop_all_that_follows(reasoner);
    reasoner_forget_earlier(reasoner);
    arena_free_owner(&reasoner->arena);
}

bool engine_options_equal(const EngineOptions *a, const EngineOptions *b) {
    return a->transformation == b->transformation && a->transitivity == b->transitivity &&
           a->no_optional_positions == b->no_optional_positions &&
           a->no_renaming == b->no_renaming &&
           a->no_functional_skolems == b->no_functional_skolems &&
           a->no_decomposition == b->no_decomposition &&
           strcmp(a->precedence ? a->precedence : "", b->precedence ? b->precedence : "") == 0 &&
           a->precedence_seed == b->precedence_seed && a->no_magic_sets == b->no_magic_sets &&
           a->unique_names == b->unique_names;
}

void reasoner_configure(Reasoner *reasoner, EngineKind engine, const EngineOptions *options) {
    const bool same_options = engine_options_equal(&reasoner->options, options);
    if (!same_options || engine != reasoner->engine) {
        drop_caches(reasoner, CACHE_CONSISTENCY);
        reasoner_forget_earlier(reasoner);
    }
    for (uint32_t slot = 0; slot < COUNT_OF(reasoner->solvers) && !same_options; slot++)
        drop_solver(reasoner, slot);
    reasoner->engine = engine;
    reasoner->options = *options;
}

void reasoner_set_effort(Reasoner *reasoner, double effort) {
    if (effort != reasoner->effort && reasoner->fell_back) {
        drop_caches(reasoner, CACHE_CONSISTENCY);
        reasoner->fell_back = false;
    }
    reasoner->effort = effort;
}

const Kb *reasoner_kb(const Reasoner *reasoner) {
    return reasoner->kb;
}

EngineKind reasoner_engine(const Reasoner *reasoner) {
    return reasoner->engine;
}

const EngineOptions *reasoner_options(const Reasoner *reasoner) {
    return &reasoner->options;
}

static void follow_changes(Reasoner *reasoner) {
    if (reasoner->version == reasoner->kb->version)
        return;
    keep_as_earlier(reasoner);
    drop_all_that_follows(reasoner);
    reasoner->version = reasoner->kb->version;
}

bool reasoner_reads_fully(Reasoner *reasoner) {
    follow_changes(reasoner);
    return reasoner->engine == ENGINE_AUTO && !reasoner->weakened &&
           !(reasoner->cached[CACHE_CONSISTENCY] && reasoner->consistency_weakened);
}

Status reasoner_cache(Reasoner *reasoner, Task *task, CacheKind kind, CacheFiller *fill) {
    follow_changes(reasoner);
    if (reasoner->cached[kind])
        return STATUS_OK;
    Arena scratch = arena_new(task->heap);
    const Status status = fill(reasoner, task, &reasoner->caches[kind], &scratch);
    arena_free(&scratch);
    reasoner->cached[kind] = status == STATUS_OK;
    if (status != STATUS_OK)
        arena_free(&reasoner->caches[kind]);
    return status;
}

// Large data is mostly within SHIQ, and is then translated once.
static bool serves_as_shiq(const Translation *full) {
    VEC_EACH (const Statement, statement, &full->theory)
        if (statement->kind == STATEMENT_DATA || statement->kind == STATEMENT_UNRELATED ||
            (statement->kind == STATEMENT_INSTANCE && statement->c != EXPR_NONE &&
             leaf_tag(full->theory.store, statement->c) != EXPR_XSD_STRING))
            return false;
    return !full->exceeds_shiq && full->losses.count == 0;
}

static Status fill_snapshot(Reasoner *reasoner, Task *task, ReadingKind reading,
                            Snapshot *snapshot) {
    Snapshot *full = reasoner->snapshots[READING_FULL];
    if (reading == READING_FULL)
        return translate_for_auto(&snapshot->arena, reasoner->kb, task, &snapshot->translation);
    if (!full || !serves_as_shiq(&full->translation))
        return kb_translate(&snapshot->arena, reasoner->kb, task, &snapshot->translation);
    snapshot->lender = full;
    full->users++;
    snapshot->translation = full->translation;
    snapshot->translation.reading = READING_SHIQ;
    return STATUS_OK;
}

static Status snapshot_of(Reasoner *reasoner, Task *task, ReadingKind reading, Snapshot **found) {
    follow_changes(reasoner);
    if (!reasoner->snapshots[reading]) {
        Snapshot *snapshot;
        TRY(NEW_OWNER(task->heap, snapshot));
        snapshot->users = 1;
        const Status status = fill_snapshot(reasoner, task, reading, snapshot);
        if (status != STATUS_OK) {
            release_snapshot(&snapshot);
            return status;
        }
        reasoner->snapshots[reading] = snapshot;
    }
    *found = reasoner->snapshots[reading];
    return STATUS_OK;
}

Status reasoner_translation(Reasoner *reasoner, Task *task, const Translation **translation) {
    Snapshot *snapshot;
    TRY(snapshot_of(reasoner, task, READING_SHIQ, &snapshot));
    *translation = &snapshot->translation;
    return STATUS_OK;
}

Status reasoner_reading(Reasoner *reasoner, Task *task, const Translation **translation) {
    Snapshot *snapshot;
    TRY(snapshot_of(reasoner, task, reasoner_reads_fully(reasoner) ? READING_FULL : READING_SHIQ,
                    &snapshot));
    *translation = &snapshot->translation;
    return STATUS_OK;
}

static Status fill_signature(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch) {
    (void)scratch;
    return kb_signature(arena, reasoner->kb, task, &reasoner->signature);
}

Status reasoner_signature(Reasoner *reasoner, Task *task, const Signature **signature) {
    *signature = &reasoner->signature;
    return reasoner_cache(reasoner, task, CACHE_SIGNATURE, fill_signature);
}

static Status fill_modules(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch) {
    Ids axioms = {0};
    (void)arena;
    TRY(kb_logical_axioms(scratch, reasoner->kb, &axioms));
    return module_index_update(&reasoner->arena, task, ids_span(&axioms), &reasoner->modules);
}

Status reasoner_modules(Reasoner *reasoner, Task *task, const ModuleIndex **index) {
    *index = &reasoner->modules;
    return reasoner_cache(reasoner, task, CACHE_MODULES, fill_modules);
}

static bool is_about_individuals(const Kb *kb, AxiomId axiom) {
    return op_is_about_individuals(expr_op(kb->store, kb_expr(kb, axiom)));
}

static Status fill_terminology(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch) {
    const Kb *kb = reasoner->kb;
    Ids axioms = {0};
    bool separable = false;
    (void)arena;
    for (AxiomId axiom = 0; axiom < kb->axioms.count && !separable; axiom++)
        separable = kb_is_logical(kb, axiom) && is_about_individuals(kb, axiom);
    for (AxiomId axiom = 0; axiom < kb->axioms.count && separable; axiom++) {
        if (!kb_is_logical(kb, axiom))
            continue;
        TRY(task_tick(task));
        separable = !axiom_reaches_across(kb->store, kb_expr(kb, axiom));
        if (!is_about_individuals(kb, axiom))
            TRY(VEC_PUSH(scratch, &axioms, axiom));
    }
    if (separable)
        TRY(reasoner_has_model(reasoner, task, &separable));
    reasoner->separable = separable;
    return separable ? module_index_update(&reasoner->arena, task, ids_span(&axioms),
                                           &reasoner->terminology)
                     : STATUS_OK;
}

Status reasoner_hierarchy_modules(Reasoner *reasoner, Task *task, const ModuleIndex **index) {
    *index = &reasoner->terminology;
    TRY(reasoner_cache(reasoner, task, CACHE_TERMINOLOGY, fill_terminology));
    return reasoner->separable ? STATUS_OK : reasoner_modules(reasoner, task, index);
}

Status reasoner_solver(Reasoner *reasoner, EngineKind engine, Task *task, void **solver) {
    const Solver *methods = engine_at(engine)->solver;
    const uint32_t position = slot_of(reasoner, engine);
    SolverSlot *slot = &reasoner->solvers[position];
    Snapshot *snapshot;
    TRY(snapshot_of(reasoner, task, position == ENGINE_AUTO ? READING_FULL : READING_SHIQ,
                    &snapshot));
    if (!slot->solver) {
        EngineOptions options = reasoner->options;
        void *opened;
        options.without_rules = position == ENGINE_COUNT;
        TRY(methods->open(reasoner->kb->store, &options, task, &opened));
        slot->solver = opened;
    }
    if (slot->loaded != snapshot) {
        const Status status = methods->load(slot->solver, &snapshot->translation.theory, task);
        if (status != STATUS_OK) {
            drop_solver(reasoner, position);
            return status;
        }
        release_snapshot(&slot->loaded);
        slot->loaded = snapshot;
        slot->loaded->users++;
    }
    *solver = slot->solver;
    return STATUS_OK;
}

Status reasoner_settle(Reasoner *reasoner, EngineKind engine, Status outcome) {
    if (outcome == STATUS_NO_MEMORY || outcome == STATUS_BUG)
        drop_solver(reasoner, slot_of(reasoner, engine));
    return outcome;
}
