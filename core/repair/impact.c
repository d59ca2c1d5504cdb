// Classifies the ⊥-module of the classes that a removal can affect, with and without it.
#include "core/repair/internal.h"

// A part of the knowledge base, and its hierarchy before any removal.
typedef struct Scope {
    Sandbox *sandbox; // holds the rest; NULL until all is ready
    Taxonomy before;  // empty if there is none
    Told told;
} Scope;

struct Impact {
    Arena arena;
    Reasoner *reasoner;
    const ModuleIndex *index;
    Scope whole;
};

Status impact_open(Reasoner *reasoner, Task *task, Impact **impact) {
    Impact *opened;
    TRY(NEW_OWNER(task->heap, opened));
    opened->reasoner = reasoner;
    const Status status = reasoner_hierarchy_modules(reasoner, task, &opened->index);
    if (status == STATUS_OK)
        *impact = opened;
    else
        impact_close(opened);
    return status;
}

void impact_close(Impact *impact) {
    if (!impact)
        return;
    sandbox_close(impact->whole.sandbox);
    arena_free_owner(&impact->arena);
}

static Status classify_without(Sandbox *sandbox, Task *task, IdSpan removed, Hierarchy *hierarchy) {
    TRY(sandbox_edit(sandbox, task, removed, (IdSpan){0}));
    return reasoner_classify(sandbox->reasoner, task, hierarchy);
}

// `known` has the same hierarchy as the sandbox, or is NULL.
static Status classify_before(Scope *scope, Task *task, IdSpan axioms, Reasoner *known) {
    Sandbox *sandbox = scope->sandbox;
    const Kb *kb = sandbox->original;
    const Translation *translation;
    Hierarchy before;
    Ids assertions = {0};
    TRY(reasoner_translation(sandbox->reasoner, task, &translation));
    TRY(told_build(&sandbox->arena, &translation->theory, task, &scope->told));
    TRY(reasoner_classify(known ? known : sandbox->reasoner, task, &before));
    if (!before.taxonomy) {
        VEC_EACH (const AxiomId, axiom, &axioms)
            if (op_is_about_individuals(expr_op(kb->store, kb_expr(kb, *axiom))))
                TRY(VEC_PUSH(&sandbox->arena, &assertions, *axiom));
        TRY(classify_without(sandbox, task, ids_span(&assertions), &before));
    }
    return before.taxonomy ? taxonomy_copy(&sandbox->arena, before.taxonomy, &scope->before)
                           : STATUS_OK;
}

// A class that the axioms do not mention still loses what ⊤ loses.
static Status declare(Sandbox *sandbox, Task *task, IdSpan classes) {
    VEC_EACH (const Concept, concept, &classes) {
        Expr declaration;
        TRY(task_tick(task));
        TRY(MAKE(sandbox->kb->store, OP_DECLARATION, &declaration, *concept));
        TRY(kb_add(sandbox->kb, task, declaration, (Source){0}));
    }
    return STATUS_OK;
}

static Status scope_open(const Impact *impact, Task *task, IdSpan axioms, IdSpan classes,
                         Scope *scope) {
    Scope opened = {0};
    TRY(sandbox_open(impact->reasoner, task, axioms, &opened.sandbox));
    Status status = declare(opened.sandbox, task, classes);
    if (status == STATUS_OK)
        status = classify_before(&opened, task, axioms,
                                 scope == &impact->whole && reasoner_is_classified(impact->reasoner)
                                     ? impact->reasoner
                                     : NULL);
    if (status == STATUS_OK)
        *scope = opened;
    else
        sandbox_close(opened.sandbox);
    return status;
}

// An unsatisfiable class was below everything. It can be said to lose only what it was told.
static Status add_told_losses(const Scope *scope, Task *task, const Taxonomy *after, Arena *arena,
                              Difference *lost) {
    Climber climber;
    Exprs above = {0};
    TRY(climber_init(arena, after, &climber));
    VEC_EACH (const Concept, concept, &lost->emptied) {
        const Taxon sub = taxonomy_find(after, *concept);
        TRY(task_spend(task, climber_ancestors(&climber, sub == TAXON_NONE ? 0 : sub).count));
        above.count = 0;
        TRY(VEC_PUSH(arena, &above, *concept));
        TRY(told_close(arena, &scope->told, task, DIRECTION_UP, &above));
        for (uint32_t i = 1; i < above.count; i++) {
            const Taxon super = taxonomy_find(after, above.at[i]);
            if (!is_given(scope->sandbox->kb->store, above.at[i], OP_CLASS) ||
                (super != TAXON_NONE && climber.stamps[super] == climber.stamp))
                continue;
            lost->count++;
            TRY(VEC_PUSH(arena, &lost->direct, (Link){*concept, above.at[i]}));
        }
    }
    return STATUS_OK;
}

static void leave_out(const Taxonomy *before, Link meant, Difference *lost) {
    const Taxon sub = taxonomy_find(before, meant.from), super = taxonomy_find(before, meant.to);
    lost->count -= lost->count > 0 && sub != TAXON_NONE && super != TAXON_NONE &&
                   sub != before->bottom && super != TAXON_TOP;
    uint32_t kept = 0;
    VEC_EACH (const Link, link, &lost->direct)
        if (link->from != meant.from || link->to != meant.to)
            lost->direct.at[kept++] = *link;
    lost->direct.count = kept;
    kept = 0;
    VEC_EACH (const Concept, concept, &lost->emptied)
        if (*concept != meant.from)
    lost->emptied.at[kept++] = *concept;
    lost->emptied.count = kept;
}

static Status compare(const Scope *scope, Task *task, IdSpan removed, Link meant, Arena *arena,
                      Difference *lost) {
    Hierarchy after = {0};
    if (scope->before.count > 0)
        TRY(classify_without(scope->sandbox, task, removed, &after));
    if (!after.taxonomy)
        return STATUS_OK;
    TRY(taxonomy_difference(arena, task, &scope->before, after.taxonomy, lost));
    TRY(add_told_losses(scope, task, after.taxonomy, arena, lost));
    leave_out(&scope->before, meant, lost);
    return STATUS_OK;
}

// Yields the whole if the module is no great saving: it is classified once for all removals.
static Status choose_scope(Impact *impact, Task *task, Arena *scratch, IdSpan removed, Scope *part,
                           const Scope **scope) {
    const Ids *everything = &impact->index->axioms;
    Exprs gone = {0}, names = {0};
    Ids module = {0};
    bool all;
    VEC_EACH (const AxiomId, axiom, &removed)
        if (bitset_has(&impact->index->members, *axiom))
            TRY(VEC_PUSH(scratch, &gone, kb_expr(impact->index->kb, *axiom)));
    TRY(module_affected_names(scratch, impact->index, task, ids_span(&gone), &names, &all));
    if (!all)
        TRY(module_bottom(scratch, impact->index, task, ids_span(&names), &module));
    *scope = all || module.count > everything->count / 3 * 2 ? &impact->whole : part;
    if (*scope == part)
        return scope_open(impact, task, ids_span(&module), (IdSpan){0}, part);
    if (impact->whole.sandbox)
        return STATUS_OK;
    const Signature *signature;
    TRY(reasoner_signature(impact->reasoner, task, &signature));
    return scope_open(impact, task, ids_span(everything), ids_span(&signature->classes),
                      &impact->whole);
}

Status impact_of_removal(Impact *impact, Task *task, IdSpan axioms, Link meant, Arena *arena,
                         Difference *lost) {
    Arena scratch = arena_new(task->heap);
    Scope part = {0};
    const Scope *scope;
    *lost = (Difference){0};
    Status status = choose_scope(impact, task, &scratch, axioms, &part, &scope);
    arena_free(&scratch);
    if (status == STATUS_OK)
        status = compare(scope, task, axioms, meant, arena, lost);
    sandbox_close(part.sandbox);
    return status;
}
