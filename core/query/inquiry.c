#include "core/query/inquiry.h"

Inquiry inquiry_new(Task *task, const Translation *translation, const Query *query) {
    return (Inquiry){.arena = arena_new(task->heap),
                     .upper_arena = arena_new(task->heap),
                     .task = task,
                     .store = translation->theory.store,
                     .translation = translation,
                     .theory = translation->theory,
                     .roles = translation->roles,
                     .query = query,
                     .exact = true,
                     .rewriter = {.task = task, .store = translation->theory.store}};
}

Status inquiry_open(Reasoner *reasoner, EngineKind engine, Task *task, const Query *query,
                    Inquiry *inquiry) {
    const Translation *translation;
    *inquiry = (Inquiry){0};
    TRY(reasoner_translation(reasoner, task, &translation));
    *inquiry = inquiry_new(task, translation, query);
    inquiry->reasoner = reasoner;
    inquiry->engine = engine;
    inquiry->rewriter.conjoins_roles = engine == ENGINE_AUTO;
    return inquiry_prepare(inquiry);
}

void inquiry_close(Inquiry *inquiry) {
    arena_free(&inquiry->arena);
    arena_free(&inquiry->upper_arena);
}

Status inquiry_is_complete(const Inquiry *inquiry, bool *complete) {
    TRY(reasoner_is_complete(inquiry->reasoner, inquiry->task, ids_span(&inquiry->query->disjuncts),
                             engine_honours_rules(inquiry->engine), complete));
    *complete &= inquiry->exact;
    return STATUS_OK;
}

bool inquiry_names_blanks(const Inquiry *inquiry) {
    if (inquiry->query->blanks)
        VEC_EACH (const Statement, statement, &inquiry->theory)
            if (statement_is_assertion(statement) &&
                (expr_naming(inquiry->store, statement->a) == NAMING_ANONYMOUS ||
                 expr_naming(inquiry->store, statement->b) == NAMING_ANONYMOUS ||
                 expr_naming(inquiry->store, statement->c) == NAMING_ANONYMOUS))
                return true;
    return false;
}

static bool has_name(const Store *store, const Exprs *entities) {
    VEC_EACH (const Expr, entity, entities)
        if (expr_op(store, *entity) == OP_INDIVIDUAL && expr_naming(store, *entity) == NAMING_GIVEN)
            return true;
    return false;
}

// Without a reasoner there is no signature, and the theory's names stand in for it. If it has none,
// one name does for all, since it says the same of each.
static Status list_individuals(Inquiry *inquiry) {
    Arena *arena = &inquiry->arena;
    const Store *store = inquiry->store;
    Exprs entities = {0};
    BitSet seen = {0}, named = {0};
    TRY(task_spend(inquiry->task, inquiry->theory.count / 8));
    TRY(theory_entities(arena, &inquiry->theory, &entities));
    VEC_EACH (const Expr, body, &inquiry->query->disjuncts)
        TRY(expr_entities(arena, store, *body, &seen, &entities));
    if (inquiry->reasoner) {
        const Signature *signature;
        TRY(reasoner_signature(inquiry->reasoner, inquiry->task, &signature));
        TRY(ids_append(arena, &entities, signature->individuals.at, signature->individuals.count));
    } else if (inquiry->translation->some_name != EXPR_NONE && !has_name(store, &entities)) {
        TRY(VEC_PUSH(arena, &entities, inquiry->translation->some_name));
    }
    VEC_EACH (const Expr, entity, &entities)
        TRY(bitset_add(arena, &named, *entity));
    VEC_EACH (const Individual, individual, &store->leaves[OP_INDIVIDUAL]) {
        if (!bitset_has(&named, *individual))
            continue;
        TRY(VEC_PUSH(arena, &inquiry->individuals, *individual));
        if (expr_naming(store, *individual) == NAMING_GIVEN ||
            (inquiry->query->blanks && expr_naming(store, *individual) == NAMING_ANONYMOUS))
            TRY(VEC_PUSH(arena, &inquiry->named, *individual));
    }
    return STATUS_OK;
}

Status inquiry_survey(Inquiry *inquiry) {
    if (inquiry->outline.arena)
        return STATUS_OK;
    Disjuncts all = {0};
    bool has_values = false;
    VEC_EACH (const Union, each, &inquiry->unions)
        VEC_EACH (const QueryAtoms, atoms, &each->disjuncts) {
            TRY(VEC_PUSH(&inquiry->arena, &all, *atoms));
            VEC_EACH (const QueryAtom, atom, atoms)
                has_values |= atom->op == OP_DATA_ATOM;
        }
    const Theory support = theory_of(inquiry->store, &inquiry->support);
    inquiry->outline =
        (Outline){.arena = &inquiry->arena, .task = inquiry->task, .roles = inquiry->roles};
    TRY(outline_build(&inquiry->outline, &inquiry->theory, &support,
                      engine_honours_rules(inquiry->engine), &all));
    inquiry->exact &= !(has_values && inquiry->outline.derives_values);
    inquiry->lower = (Network){.arena = &inquiry->arena,
                               .task = inquiry->task,
                               .theory = &inquiry->theory,
                               .roles = inquiry->roles,
                               .individuals = &inquiry->individuals};
    inquiry_reset_upper(inquiry, NULL);
    return list_individuals(inquiry);
}
