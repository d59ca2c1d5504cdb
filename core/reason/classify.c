// The hierarchies of classes and of roles.
#include "core/reason/reasoner.h"

// For an engine that only decides satisfiability. Every subsumer of a satisfiable class occurs in
// its ⊥-module, so only those are tested.
static Status link_by_tests(Reasoner *reasoner, Task *task, Arena *scratch, const BitSet *wanted,
                            Concept sub, Arena *arena, Links *links) {
    bool implied = false;
    if (sub != EXPR_TOP)
        TRY(reasoner_implies(reasoner, task, NULL, EXPR_NONE, sub, EXPR_BOTTOM, &implied));
    if (implied)
        return VEC_PUSH(arena, links, (Link){sub, EXPR_BOTTOM});
    const ModuleIndex *index;
    Ids module = {0};
    BitSet seen = {0};
    Exprs candidates = {0};
    TRY(reasoner_modules(reasoner, task, &index));
    TRY(module_bottom(scratch, index, task, (IdSpan){&sub, 1}, &module));
    VEC_EACH (const AxiomId, axiom, &module)
        TRY(expr_entities(scratch, reasoner->kb->store, kb_expr(reasoner->kb, *axiom), &seen,
                          &candidates));
    VEC_EACH (const Expr, super, &candidates) {
        if (*super == sub || !bitset_has(wanted, *super))
            continue;
        TRY(reasoner_implies(reasoner, task, NULL, EXPR_NONE, sub, *super, &implied));
        if (implied)
            TRY(VEC_PUSH(arena, links, (Link){sub, *super}));
    }
    return STATUS_OK;
}

// As Solver.classify, by whatever means the engine has.
static Status find_links(Reasoner *reasoner, Task *task, IdSpan classes, Arena *arena,
                         Links *links) {
    const Solver *methods = engine_at(reasoner->engine)->solver;
    if (methods && methods->classify) {
        void *solver;
        TRY(reasoner_solver(reasoner, reasoner->engine, task, &solver));
        return reasoner_settle(reasoner, reasoner->engine,
                               methods->classify(solver, classes, task, arena, links));
    }
    BitSet wanted = {0};
    VEC_EACH (const Concept, name, &classes)
        TRY(bitset_add(arena, &wanted, *name));
    for (uint32_t i = 0; i <= classes.count; i++) {
        task_progress(task, "classifying", i, classes.count);
        Arena scratch = arena_new(task->heap);
        const Concept sub = i < classes.count ? classes.at[i] : EXPR_TOP;
        const Status status = link_by_tests(reasoner, task, &scratch, &wanted, sub, arena, links);
        arena_free(&scratch);
        TRY(status);
    }
    return STATUS_OK;
}

// Leaves `taxonomy` NULL if the knowledge base is inconsistent.
static Status begin_hierarchy(Reasoner *reasoner, Task *task, Arena *arena, Hierarchy *hierarchy,
                              Taxonomy **taxonomy) {
    bool consistent;
    *taxonomy = NULL;
    *hierarchy = (Hierarchy){.complete = true};
    TRY(reasoner_has_model(reasoner, task, &consistent));
    if (!consistent)
        return STATUS_OK;
    TRY(NEW(arena, *taxonomy, 1));
    hierarchy->taxonomy = *taxonomy;
    return STATUS_OK;
}

// No further axiom changes the place of an unsatisfiable class.
Status reasoner_vouch_for_classes(Reasoner *reasoner, Task *task, Arena *scratch,
                                  Hierarchy *hierarchy) {
    Exprs open = {0};
    VEC_EACH (const Concept, class, &reasoner->signature.classes)
        if (taxonomy_find(hierarchy->taxonomy, *class) != hierarchy->taxonomy->bottom)
            TRY(VEC_PUSH(scratch, &open, *class));
    return reasoner_vouch_for(reasoner, task, ids_span(&open), true, hierarchy);
}

static Status fill_classes(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch) {
    const Signature *signature;
    Taxonomy *taxonomy;
    Links links = {0};
    TRY(reasoner_signature(reasoner, task, &signature));
    const IdSpan classes = ids_span(&signature->classes);
    reasoner->classes_weakened = reasoner->weakened;
    TRY(begin_hierarchy(reasoner, task, arena, &reasoner->classes, &taxonomy));
    if (!taxonomy)
        return STATUS_OK;
    TRY(reasoner_note_axioms(reasoner, task, arena, &reasoner->classified));
    TRY(find_links(reasoner, task, classes, scratch, &links));
    TRY(taxonomy_build(arena, task, classes, EXPR_TOP, EXPR_BOTTOM, &links, taxonomy));
    return reasoner_vouch_for_classes(reasoner, task, scratch, &reasoner->classes);
}

Status reasoner_classify(Reasoner *reasoner, Task *task, Hierarchy *hierarchy) {
    TRY(reasoner_revise_classes(reasoner, task));
    if (!reasoner_is_classified(reasoner))
        TRY(reasoner_attempt_cache(reasoner, task, CACHE_CLASSES, fill_classes));
    reasoner_note_gap(reasoner, reasoner->classes.gap);
    *hierarchy = reasoner->classes;
    return STATUS_OK;
}

bool reasoner_is_classified(const Reasoner *reasoner) {
    return reasoner->version == reasoner->kb->version && reasoner->cached[CACHE_CLASSES];
}

// R ⊑ S exactly if ∃R.B ⊑ ∃S.B for a fresh B, so roles are classified as the fresh classes
// X ≡ ∃R.B. In a consistent knowledge base without nominals, assertions and rules have no say.
static Status define_role_classes(const Kb *kb, bool has_nominals, Task *task, Arena *scratch,
                                  IdSpan roles, Kb *probe, Exprs *classes) {
    const Source source = {DOCUMENT_PROMPT, 0};
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        if (kb_is_logical(kb, axiom) &&
            (has_nominals || expr_op(kb->store, kb_expr(kb, axiom)) < OP_SAME))
            TRY(kb_add(probe, task, kb_expr(kb, axiom), source));
    Concept target, some, name;
    TRY(store_fresh(kb->store, OP_CLASS, "Target", EXPR_NONE, &target));
    VEC_EACH (const Role, role, &roles) {
        Expr definition;
        TRY(MAKE(kb->store, OP_SOME, &some, *role, target));
        TRY(store_fresh(kb->store, OP_CLASS, "", some, &name));
        TRY(MAKE(kb->store, OP_EQUIVALENT_CLASSES, &definition, name, some));
        TRY(kb_add(probe, task, definition, source));
        TRY(VEC_PUSH(scratch, classes, name));
    }
    return STATUS_OK;
}

static Role role_of_class(const Store *store, Concept name) {
    if (name == EXPR_TOP || name == EXPR_BOTTOM)
        return name == EXPR_TOP ? EXPR_TOP_ROLE : EXPR_BOTTOM_ROLE;
    return restriction_role(store, leaf_tag(store, name));
}

static Status link_roles(Reasoner *reasoner, Task *task, Arena *scratch, IdSpan roles, Kb *probe,
                         Links *links) {
    Exprs classes = {0};
    Reasoner *inner;
    bool consistent;
    const Translation *reading;
    Exprs defined = {0};
    TRY(reasoner_reading(reasoner, task, &reading));
    TRY(ids_append(scratch, &defined, roles.at, roles.count));
    if (reading->has_nominals) // only then can a role be the top one
        TRY(VEC_PUSH(scratch, &defined, EXPR_TOP_ROLE));
    TRY(define_role_classes(reasoner->kb, reading->has_nominals, task, scratch, ids_span(&defined),
                            probe, &classes));
    TRY(reasoner_open_like(reasoner, probe, &inner));
    inner->attempting = true;
    inner->weakened = reading->reading == READING_SHIQ;
    Status status = reasoner_has_model(inner, task, &consistent);
    if (status == STATUS_OK)
        status = find_links(inner, task, ids_span(&classes), scratch, links);
    reasoner_close(inner);
    task->error.culprit = 0; // it would be an id of the probe
    VEC_EACH (Link, link, links)
        *link =
            (Link){role_of_class(probe->store, link->from), role_of_class(probe->store, link->to)};
    return status;
}

static Status fill_roles(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch) {
    const Signature *signature;
    Exprs roles = {0};
    Taxonomy *taxonomy;
    TRY(reasoner_signature(reasoner, task, &signature));
    TRY(ids_append(scratch, &roles, signature->roles.at, signature->roles.count));
    VEC_EACH (const Role, role, &signature->roles)
        TRY(VEC_PUSH(scratch, &roles, role_inverse(reasoner->kb->store, *role)));
    TRY(begin_hierarchy(reasoner, task, arena, &reasoner->roles, &taxonomy));
    if (!taxonomy)
        return STATUS_OK;
    TRY(reasoner_vouch_for(reasoner, task, ids_span(&roles), false, &reasoner->roles));
    Kb *probe;
    Links links = {0};
    TRY(kb_open(reasoner->kb->store, &probe));
    const Status status = link_roles(reasoner, task, scratch, ids_span(&roles), probe, &links);
    kb_close(probe);
    TRY(status);
    return taxonomy_build(arena, task, ids_span(&roles), EXPR_TOP_ROLE, EXPR_BOTTOM_ROLE, &links,
                          taxonomy);
}

Status reasoner_classify_roles(Reasoner *reasoner, Task *task, Hierarchy *hierarchy) {
    TRY(reasoner_attempt_cache(reasoner, task, CACHE_ROLES, fill_roles));
    reasoner_note_gap(reasoner, reasoner->roles.gap);
    *hierarchy = reasoner->roles;
    return STATUS_OK;
}
