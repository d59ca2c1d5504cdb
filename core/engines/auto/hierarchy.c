// Classification: which classes need work after an edit, and which core does it.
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

// The shares are fixed in advance, so the links do not depend on timing. If the helper fails, its
// share is done here, where the failure can recur and be reported.
static Status link_subjects(AutoEngine *engine, Memory *found, IdSpan subjects, Task *task) {
    const uint32_t given = (uint32_t)((uint64_t)subjects.count * HELPER_PERCENT / 100);
    const IdSpan kept = {subjects.at, subjects.count - given};
    Helper helper = {.arena = arena_new(found->arena.heap),
                     .task = {.heap = task->heap, .budget = task->budget, .work = task->work},
                     .terminology = theory_of(engine->theory.store, &found->terminology),
                     .classes = &found->classes,
                     .subjects = {given ? subjects.at + kept.count : NULL, given}};
    pthread_t thread;
    bool pays;
    TRY(second_core_pays(engine->compiled, subjects, task, &pays));
    const bool shared = pays && pthread_create(&thread, NULL, help, &helper) == 0;
    Status status = auto_link_subsumers(engine->compiled, &found->classes, shared ? kept : subjects,
                                        task, &found->arena, &found->links);
    if (!shared)
        return status;
    pthread_join(thread, NULL);
    engine->is_exact &= helper.is_exact || helper.status != STATUS_OK;
    task->work = MAX_OF(task->work, helper.task.work);
    if (status == STATUS_OK)
        status = helper.status == STATUS_OK
                     ? append_links(&found->arena, &found->links, &helper.links)
                     : auto_link_subsumers(engine->compiled, &found->classes, helper.subjects, task,
                                           &found->arena, &found->links);
    arena_free(&helper.arena);
    return status;
}

static Status note_input(const Theory *theory, IdSpan classes, Memory *found) {
    VEC_EACH (const Concept, class, &classes)
        TRY(bitset_add(&found->arena, &found->classes, *class));
    VEC_EACH (const Statement, statement, theory)
        if (statement_is_terminological(statement))
            TRY(VEC_PUSH(&found->arena, &found->terminology, *statement));
    return STATUS_OK;
}

static Status classify(AutoEngine *engine, IdSpan classes, Task *task, Arena *scratch,
                       Memory *found) {
    const Memory *old = &engine->memory;
    BitSet affected = {0};
    Exprs subjects = {0};
    TRY(note_input(&engine->theory, classes, found));
    const Theory terminology = theory_of(engine->theory.store, &found->terminology);
    const bool reusable = old->filled && !engine->compiled->has_nominals;
    if (reusable)
        TRY(auto_affected_classes(scratch, old, &terminology, &found->classes, task, &affected));
    const bool all = !reusable || bitset_has(&affected, EXPR_TOP);
    if (all)
        TRY(VEC_PUSH(scratch, &subjects, EXPR_TOP));
    VEC_EACH (const Link, link, &old->links)
        if (!all && !bitset_has(&affected, link->from))
            TRY(VEC_PUSH(&found->arena, &found->links, *link));
    VEC_EACH (const Concept, class, &classes)
        if (all || bitset_has(&affected, *class))
            TRY(VEC_PUSH(scratch, &subjects, *class));
    return link_subjects(engine, found, ids_span(&subjects), task);
}

Status auto_classify(void *solver, IdSpan classes, Task *task, Arena *arena, Links *links) {
    AutoEngine *engine = solver;
    Abox *abox;
    TRY(auto_compile(engine, task));
    if (engine->compiled->has_nominals)
        TRY(auto_plain_abox(engine, task, &abox));
    Arena scratch = arena_new(engine->arena.heap);
    Memory found = {.arena = arena_new(engine->arena.heap),
                    .filled = !engine->compiled->has_nominals};
    const Status status = auto_conclude(engine, &engine->compiled->rules, task,
                                        classify(engine, classes, task, &scratch, &found));
    arena_free(&scratch);
    arena_free(status == STATUS_OK ? &engine->memory.arena : &found.arena);
    TRY(status);
    engine->memory = found;
    return append_links(arena, links, &found.links);
}
