// The engine's life: loading a theory, keeping what still holds, and posing questions.
#include "core/engines/auto/engine.h"

// Questions leave atoms behind. Beyond this many, it is time to compile afresh.
enum { LEFTOVER_ATOMS = 1 << 20 };

static void forget_aboxes(Compiled *compiled) {
    auto_abox_close(compiled->abox);
    auto_abox_close(compiled->guarded);
    compiled->abox = compiled->guarded = NULL;
}

void auto_close_compiled(Compiled *compiled) {
    if (!compiled)
        return;
    forget_aboxes(compiled);
    arena_free_owner(&compiled->arena);
}

static void forget_compiled(AutoEngine *engine) {
    auto_close_compiled(engine->compiled);
    engine->compiled = NULL;
}

static Status find_sole_consequences(Compiled *compiled) {
    const Rules *rules = &compiled->rules;
    compiled->own_atoms = rules->atoms.count;
    TRY(NEW(&compiled->arena, compiled->sole_consequence, rules->atoms.count));
    for (Atom atom = 0; atom < rules->atoms.count; atom++) {
        const AtomInfo *info = &rules->atoms.at[atom];
        const bool plain = info->is.kind == ATOM_CLASS && !info->counted &&
                           info->joins.count == 0 && info->implied.count <= 1;
        compiled->sole_consequence[atom] = !plain                ? ATOM_NONE
                                           : info->implied.count ? info->implied.at[0]
                                                                 : ATOM_TOP;
    }
    return STATUS_OK;
}

Status auto_open_compiled(Heap *heap, const Theory *theory, Task *task, Compiled **opened) {
    TRY(NEW_OWNER(heap, *opened));
    Compiled *compiled = *opened;
    TRY(auto_rules_init(&compiled->arena, theory, task, &compiled->rules));
    TRY(auto_absorb(&compiled->rules, theory, ATOM_TOP, task));
    TRY(auto_seal(&compiled->rules, task));
    TRY(find_sole_consequences(compiled));
    return auto_types_init(&compiled->arena, &compiled->rules, &compiled->types);
}

Status auto_compile(AutoEngine *engine, Task *task) {
    const Compiled *old = engine->compiled;
    if (old && old->rules.atoms.count - old->own_atoms < LEFTOVER_ATOMS + engine->theory.count)
        return STATUS_OK;
    forget_compiled(engine);
    const Status status =
        auto_open_compiled(engine->arena.heap, &engine->theory, task, &engine->compiled);
    if (status != STATUS_OK)
        forget_compiled(engine);
    return status;
}

static Status open_engine(Store *store, const EngineOptions *options, Task *task, void **solver) {
    (void)options;
    AutoEngine *engine;
    TRY(NEW_OWNER(task->heap, engine));
    engine->theory.store = store;
    engine->memory.arena = arena_new(task->heap);
    *solver = engine;
    return STATUS_OK;
}

static void close_engine(void *solver) {
    AutoEngine *engine = solver;
    forget_compiled(engine);
    arena_free(&engine->memory.arena);
    arena_free_owner(&engine->arena);
}

typedef bool Selection(const Statement *statement);

static bool is_not_rule(const Statement *statement) {
    return statement->kind != STATEMENT_RULE;
}

// Whether the selected statements of `part` occur in `whole`, in the same order. `first_extra` is
// where `whole` first has another selected one, or its end.
static bool is_within(const Theory *part, const Theory *whole, Selection *selected,
                      uint32_t *first_extra) {
    uint32_t matched = 0;
    *first_extra = whole->count;
    for (uint32_t place = 0;; place++) {
        while (matched < part->count && !selected(&part->at[matched]))
            matched++;
        if (place == whole->count)
            return matched == part->count;
        if (matched < part->count && statements_agree(&part->at[matched], &whole->at[place]))
            matched++;
        else if (selected(&whole->at[place]))
            *first_extra = MIN_OF(*first_extra, place);
    }
}

static bool same_terminology(const Theory *a, const Theory *b) {
    uint32_t first_extra;
    return is_within(a, b, statement_is_terminological, &first_extra) && first_extra == b->count;
}

// With fewer statements a model stays one. With the same terminology all types stay, and with more
// assertions so does the Abox.
static Status load_theory(void *solver, const Theory *theory, Task *task) {
    AutoEngine *engine = solver;
    const Theory old = engine->theory;
    uint32_t first_new;
    engine->theory = *theory;
    engine->has_model = engine->has_model && is_within(theory, &old, is_not_rule, &first_new);
    if (engine->compiled && !same_terminology(&old, theory))
        forget_compiled(engine);
    Compiled *compiled = engine->compiled;
    if (!compiled)
        return auto_compile(engine, task);
    auto_abox_close(compiled->guarded);
    compiled->guarded = NULL;
    if (!compiled->abox)
        return STATUS_OK;
    const bool read_all = compiled->abox->loaded == old.count;
    if (is_within(&old, theory, statement_is_assertion, &first_new))
        compiled->abox->loaded = read_all ? first_new : 0;
    else
        forget_aboxes(compiled);
    return STATUS_OK;
}

Status auto_plain_abox(AutoEngine *engine, Task *task, Abox **abox) {
    TRY(auto_compile(engine, task));
    Compiled *compiled = engine->compiled;
    if (!compiled->abox)
        TRY(auto_abox_open(&compiled->types, ATOM_TOP, &compiled->abox));
    *abox = compiled->abox;
    return auto_abox_load(*abox, &engine->theory, task);
}

Status auto_open_guarded(Compiled *compiled, Atom guard) {
    auto_abox_close(compiled->guarded);
    compiled->guarded = NULL;
    compiled->inclusions.count = 0;
    return auto_abox_open(&compiled->types, guard, &compiled->guarded);
}

static Status guarded_abox(AutoEngine *engine, const Theory *extra, Task *task, Abox **abox) {
    TRY(auto_compile(engine, task));
    Compiled *compiled = engine->compiled;
    const Theory known = theory_of(extra->store, &compiled->inclusions);
    if (!compiled->guarded || !same_terminology(&known, extra)) {
        Atom guard;
        TRY(auto_new_atom(&compiled->rules, ATOM_GUARD, &guard));
        TRY(auto_absorb(&compiled->rules, extra, guard, task));
        TRY(auto_open_guarded(compiled, guard));
        TRY(statements_append(&compiled->arena, &compiled->inclusions, extra));
    }
    *abox = compiled->guarded;
    return auto_abox_load(*abox, &engine->theory, task);
}

Status auto_pose(AutoEngine *engine, const Theory *extra, Task *task, Abox **abox) {
    if (!same_terminology(&(Theory){0}, extra))
        TRY(guarded_abox(engine, extra, task, abox));
    else
        TRY(auto_plain_abox(engine, task, abox));
    (*abox)->assumptions.count = 0;
    VEC_EACH (const Statement, statement, extra)
        TRY(auto_assertion_variables(*abox, statement, task, &(*abox)->assumptions));
    return STATUS_OK;
}

static Status is_satisfiable(void *solver, const Theory *extra, Task *task, bool *satisfiable) {
    AutoEngine *engine = solver;
    Abox *abox;
    *satisfiable = engine->has_model && extra->count == 0;
    if (*satisfiable)
        return STATUS_OK;
    TRY(auto_pose(engine, extra, task, &abox));
    const Status status = auto_abox_assume(abox, task, satisfiable);
    auto_abox_retreat(abox);
    engine->has_model |= *satisfiable;
    return status;
}

const Solver auto_solver = {.open = open_engine,
                            .load = load_theory,
                            .satisfiable = is_satisfiable,
                            .close = close_engine,
                            .classify = auto_classify,
                            .realize = auto_realize,
                            .instances = auto_instances};
