// The engine's life: loading a theory, keeping what still holds, and posing questions.
#include "core/engines/auto/engine.h"

// Questions leave atoms behind. Beyond this many, it is time to compile afresh.
enum { LEFTOVER_ATOMS = 1 << 20 };

static void forget_guarded(Compiled *compiled) {
    auto_abox_close(compiled->guarded);
    compiled->guarded = NULL;
    compiled->inclusions.count = 0;
}

static void forget_aboxes(Compiled *compiled) {
    auto_abox_close(compiled->abox);
    auto_abox_close(compiled->guarded);
    compiled->abox = compiled->guarded = NULL;
    compiled->rules.nominals.is_fact = NULL;
}

void auto_close_compiled(Compiled *compiled) {
    if (!compiled)
        return;
    forget_aboxes(compiled);
    data_solver_close(compiled->rules.data.solver);
    arena_free_owner(&compiled->arena);
}

void auto_forget_compiled(AutoEngine *engine) {
    auto_close_compiled(engine->compiled);
    auto_close_compiled(engine->aside);
    engine->compiled = engine->aside = NULL;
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

Status auto_open_compiled(Heap *heap, const Theory *theory, bool with_rules, Task *task,
                          Compiled **opened) {
    TRY(NEW_OWNER(heap, *opened));
    Compiled *compiled = *opened;
    TRY(auto_rules_init(&compiled->arena, theory, task, &compiled->rules));
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_DATA)
            TRY(auto_add_data_axiom(&compiled->rules, statement->a));
    TRY(auto_absorb(&compiled->rules, theory, ATOM_TOP, task));
    compiled->has_nominals = compiled->rules.nominals.needed;
    compiled->has_data = compiled->rules.data.has_atoms;
    if (with_rules)
        TRY(auto_compile_safe_rules(&compiled->rules, theory, task));
    TRY(auto_seal(&compiled->rules, task));
    TRY(find_sole_consequences(compiled));
    return auto_types_init(&compiled->arena, &compiled->rules, &compiled->types);
}

Status auto_compile(AutoEngine *engine, Task *task) {
    const Compiled *old = engine->compiled;
    if (old && old->rules.atoms.count - old->own_atoms < LEFTOVER_ATOMS + engine->theory.count)
        return STATUS_OK;
    auto_forget_compiled(engine);
    const Status status = auto_open_compiled(engine->arena.heap, &engine->theory,
                                             !engine->without_rules, task, &engine->compiled);
    if (status != STATUS_OK)
        auto_forget_compiled(engine);
    return status;
}

static Status open_engine(Store *store, const EngineOptions *options, Task *task, void **solver) {
    AutoEngine *engine;
    TRY(NEW_OWNER(task->heap, engine));
    engine->theory.store = store;
    engine->is_exact = true;
    engine->without_rules = options->without_rules;
    *solver = engine;
    return STATUS_OK;
}

static void close_engine(void *solver) {
    AutoEngine *engine = solver;
    auto_forget_compiled(engine);
    arena_free_owner(&engine->arena);
}

typedef bool Selection(const Statement *statement);

static bool is_any(const Statement *statement) {
    (void)statement;
    return true;
}

static bool is_compiled(const Statement *statement) {
    return !statement_is_assertion(statement);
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
    return is_within(a, b, is_compiled, &first_extra) && first_extra == b->count;
}

static void resume_loading(Abox *abox, uint32_t position) {
    abox->loaded = position;
    abox->values_loaded = MIN_OF(abox->values_loaded, position);
}

// With fewer statements a model stays one. With the same terminology all types stay, and with more
// assertions so does the Abox.
static Status load_theory(void *solver, const Theory *theory, Task *task) {
    AutoEngine *engine = solver;
    const Theory old = engine->theory;
    uint32_t first_new;
    engine->theory = *theory;
    engine->has_model = engine->has_model && is_within(theory, &old, is_any, &first_new);
    if (engine->compiled && !same_terminology(&old, theory))
        auto_forget_compiled(engine);
    Compiled *compiled = engine->compiled;
    if (!compiled)
        return auto_compile(engine, task);
    forget_guarded(compiled);
    if (!compiled->abox)
        return STATUS_OK;
    const bool read_all = compiled->abox->loaded == old.count;
    if (is_within(&old, theory, statement_is_assertion, &first_new))
        resume_loading(compiled->abox, read_all ? first_new : 0);
    else if (compiled->rules.nominals.needed)
        auto_forget_compiled(engine); // its lemmas may rest on facts about nominals
    else
        forget_aboxes(compiled);
    return STATUS_OK;
}

static Status open_plain_abox(Compiled *compiled) {
    TRY(auto_abox_open(&compiled->types, ATOM_TOP, &compiled->abox));
    compiled->rules.nominals.is_fact = auto_is_fact;
    compiled->rules.nominals.context = compiled->abox;
    return STATUS_OK;
}

// A guarded Abox has the facts about nominals that the plain one had when it was opened.
Status auto_plain_abox(AutoEngine *engine, Task *task, Abox **abox) {
    TRY(auto_compile(engine, task));
    Compiled *compiled = engine->compiled;
    if (compiled->rules.nominals.list.count)
        forget_guarded(compiled);
    if (!compiled->abox)
        TRY(open_plain_abox(compiled));
    *abox = compiled->abox;
    return auto_abox_load(*abox, &engine->theory, task);
}

Status auto_open_guarded(AutoEngine *engine, Atom guard, Task *task) {
    Compiled *compiled = engine->compiled;
    forget_guarded(compiled);
    if (compiled->abox) {
        TRY(auto_follow_types(compiled->abox, task));
        TRY(auto_propagate(compiled->abox, task));
    }
    TRY(auto_abox_open(&compiled->types, guard, &compiled->guarded));
    compiled->guarded->plain = compiled->abox;
    // The head of a rule can speak of any element.
    for (ElementId id = 0, copy;
         compiled->abox && compiled->rules.safe && id < compiled->abox->elements.count; id++)
        TRY(auto_element_named(compiled->guarded, abox_element(compiled->abox, id)->name, &copy));
    return STATUS_OK;
}

static Status guarded_abox(AutoEngine *engine, const Theory *extra, Task *task, Abox **abox) {
    TRY(auto_compile(engine, task));
    Compiled *compiled = engine->compiled;
    const Theory known = theory_of(extra->store, &compiled->inclusions);
    if (!compiled->guarded || !same_terminology(&known, extra)) {
        Atom guard;
        TRY(auto_new_atom(&compiled->rules, ATOM_GUARD, &guard));
        TRY(auto_absorb(&compiled->rules, extra, guard, task));
        TRY(auto_open_guarded(engine, guard, task));
        TRY(statements_append(&compiled->arena, &compiled->inclusions, extra));
    }
    *abox = compiled->guarded;
    return auto_abox_load(*abox, &engine->theory, task);
}

// Axioms about properties cannot be switched on and off, so the theory is compiled with them.
static Status abox_aside(AutoEngine *engine, const Theory *extra, Task *task, Abox **abox) {
    Arena scratch = arena_new(task->heap);
    Statements all = {0};
    auto_close_compiled(engine->aside);
    engine->aside = NULL;
    Status status = statements_append(&scratch, &all, &engine->theory);
    if (status == STATUS_OK)
        status = statements_append(&scratch, &all, extra);
    const Theory theory = theory_of(extra->store, &all);
    if (status == STATUS_OK)
        status = auto_open_compiled(engine->arena.heap, &theory, !engine->without_rules, task,
                                    &engine->aside);
    if (status == STATUS_OK)
        status = auto_bound_values(&engine->aside->rules, EXPR_TOP_DATA_PROPERTY);
    if (status == STATUS_OK)
        status = open_plain_abox(engine->aside);
    if (status == STATUS_OK)
        status = auto_abox_load(*abox = engine->aside->abox, &theory, task);
    arena_free(&scratch);
    return status;
}

static Status assume_statement(Abox *abox, const Statement *statement, Task *task) {
    TRY(auto_assertion_variables(abox, statement, task, &abox->assumptions));
    if (statement->kind != STATEMENT_INSTANCE || statement->c == EXPR_NONE)
        return STATUS_OK;
    Statement valued = {STATEMENT_INSTANCE, .b = statement->b};
    TRY(MAKE(abox->rules->store, OP_DATA_HAS_VALUE, &valued.a,
             leaf_tag(abox->rules->store, statement->a), statement->c));
    return auto_assertion_variables(abox, &valued, task, &abox->assumptions);
}

Status auto_pose(AutoEngine *engine, const Theory *extra, Task *task, Abox **abox) {
    VEC_EACH (const Statement, statement, extra)
        if (is_compiled(statement) && statement->kind != STATEMENT_SUBCLASS)
            return abox_aside(engine, extra, task, abox);
    if (!same_terminology(&(Theory){0}, extra))
        TRY(guarded_abox(engine, extra, task, abox));
    else
        TRY(auto_plain_abox(engine, task, abox));
    (*abox)->assumptions.count = 0;
    VEC_EACH (const Statement, statement, extra)
        TRY(assume_statement(*abox, statement, task));
    return auto_abox_load(*abox, &engine->theory, task); // the question may make values matter
}

Status auto_conclude(AutoEngine *engine, Rules *rules, Task *task, Status outcome) {
    return outcome == STATUS_OK ? auto_check_monitor(rules, task, &engine->is_exact) : outcome;
}

bool auto_models_are_exact(const void *solver) {
    return ((const AutoEngine *)solver)->is_exact;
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
    TRY(auto_conclude(engine, abox->rules, task, status));
    engine->has_model |= *satisfiable;
    return STATUS_OK;
}

const Solver auto_solver = {.honours_rules = true,
                            .open = open_engine,
                            .load = load_theory,
                            .satisfiable = is_satisfiable,
                            .close = close_engine,
                            .classify = auto_classify,
                            .realize = auto_realize,
                            .instances = auto_instances};
