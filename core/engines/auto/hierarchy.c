// Classification, on one core or two.
#include <pthread.h>

#include "core/engines/auto/engine.h"

// A second thread has to compile for itself and to find shared types again. That pays only for this
// many classes with a type of their own, and it is given the smaller share.
enum { FEWEST_CLASSES_TO_SHARE = 4096, HELPER_PERCENT = 40 };
// Nor is it started unless this many times the memory in use is allowed.
enum { MEMORY_MARGIN = 16 };

typedef struct Helper {
    Arena arena;
    Task task;
    Theory terminology;
    const BitSet *classes;
    IdSpan subjects;
    Links links;
    Status status;
    bool is_exact;
} Helper;

static Status append_links(Arena *arena, Links *links, const Links *more) {
    TRY(VEC_RESERVE(arena, links, (size_t)links->count + more->count));
    VEC_EACH (const Link, link, more)
        links->at[links->count++] = *link;
    return STATUS_OK;
}

static void *help(void *context) {
    Helper *helper = context;
    Compiled *compiled;
    helper->status = auto_open_compiled(helper->arena.heap, &helper->terminology, false,
                                        &helper->task, &compiled);
    if (helper->status == STATUS_OK)
        helper->status = auto_link_subsumers(compiled, helper->classes, helper->subjects,
                                             &helper->task, &helper->arena, &helper->links);
    helper->is_exact = true;
    if (helper->status == STATUS_OK)
        helper->status = auto_check_monitor(&compiled->rules, &helper->task, &helper->is_exact);
    auto_close_compiled(compiled);
    return NULL;
}

// Nominals tie the classes to the one Abox, and the data solver writes to the store.
static Status second_core_pays(const Compiled *compiled, IdSpan subjects, Task *task, bool *pays) {
    const Heap *heap = compiled->arena.heap;
    uint32_t count = 0;
    *pays = false;
    if (subjects.count < FEWEST_CLASSES_TO_SHARE || compiled->has_nominals || compiled->has_data ||
        (heap->limit && heap->used > heap->limit / MEMORY_MARGIN))
        return STATUS_OK;
    for (uint32_t i = 0; i < subjects.count && count < FEWEST_CLASSES_TO_SHARE; i++) {
        TRY(task_tick(task));
        count += auto_needs_type(compiled, subjects.at[i]);
    }
    *pays = count == FEWEST_CLASSES_TO_SHARE;
    return STATUS_OK;
}

static Status start_helper(const AutoEngine *engine, Helper *helper, pthread_t *thread,
                           bool *started) {
    Statements terminology = {0};
    VEC_EACH (const Statement, statement, &engine->theory)
        if (statement->kind <= STATEMENT_TRANSITIVE || statement->kind >= STATEMENT_CHAIN)
            TRY(VEC_PUSH(&helper->arena, &terminology, *statement));
    helper->terminology = theory_of(engine->theory.store, &terminology);
    *started = pthread_create(thread, NULL, help, helper) == 0;
    return STATUS_OK;
}

// The shares are fixed in advance, so the links do not depend on timing. If the helper fails, its
// share is done here, where the failure can recur and be reported.
static Status share_out(AutoEngine *engine, Helper *helper, IdSpan subjects, Task *task,
                        Arena *arena, Links *links) {
    const uint32_t given = (uint32_t)((uint64_t)subjects.count * HELPER_PERCENT / 100);
    const IdSpan kept = {subjects.at, subjects.count - given};
    Compiled *compiled = engine->compiled;
    pthread_t thread;
    bool shared;
    helper->subjects = (IdSpan){subjects.at + kept.count, given};
    TRY(second_core_pays(compiled, subjects, task, &shared));
    if (shared)
        TRY(start_helper(engine, helper, &thread, &shared));
    const Status status = auto_link_subsumers(compiled, helper->classes, shared ? kept : subjects,
                                              task, arena, links);
    if (!shared)
        return status;
    pthread_join(thread, NULL);
    task->work = MAX_OF(task->work, helper->task.work);
    TRY(status);
    if (helper->status != STATUS_OK)
        return auto_link_subsumers(compiled, helper->classes, helper->subjects, task, arena, links);
    engine->is_exact &= helper->is_exact;
    return append_links(arena, links, &helper->links);
}

static Status classify(AutoEngine *engine, IdSpan classes, Task *task, Arena *scratch, Arena *arena,
                       Links *links) {
    BitSet wanted = {0};
    Exprs subjects = {0};
    TRY(VEC_PUSH(scratch, &subjects, EXPR_TOP));
    TRY(ids_append(scratch, &subjects, classes.at, classes.count));
    VEC_EACH (const Concept, class, &classes)
        TRY(bitset_add(scratch, &wanted, *class));
    Helper helper = {.arena = arena_new(task->heap),
                     .task = {.heap = task->heap, .budget = task->budget, .work = task->work},
                     .classes = &wanted};
    const Status status = share_out(engine, &helper, ids_span(&subjects), task, arena, links);
    arena_free(&helper.arena);
    return status;
}

Status auto_classify(void *solver, IdSpan classes, Task *task, Arena *arena, Links *links) {
    AutoEngine *engine = solver;
    Abox *abox;
    TRY(auto_compile(engine, task));
    if (engine->compiled->has_nominals)
        TRY(auto_plain_abox(engine, task, &abox));
    Arena scratch = arena_new(task->heap);
    const Status status = classify(engine, classes, task, &scratch, arena, links);
    arena_free(&scratch);
    return auto_conclude(engine, &engine->compiled->rules, task, status);
}
