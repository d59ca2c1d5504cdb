// Role conjunctions, made fit for a solver (Definition 26). In a tree, r₁ ⊓ … ⊓ rₙ holds along one
// edge, or along a path whose edges all have some T = t₁ ⊓ … ⊓ tₙ in tc(r₁ ⊓ … ⊓ rₙ):
//
//     ∃R.C  ↦  ∃R.C ⊔ X₁ ⊔ … ⊔ Xₖ     with  ∃Tᵢ.C ⊑ Xᵢ  and  ∃Tᵢ.Xᵢ ⊑ Xᵢ
//
// where the right side speaks of single edges. The paper's X is the negation of this one.
#include "core/rewrite/rewrite.h"

Status extension_add(Extension *extension, StatementKind kind, Expr a, Expr b, Expr c) {
    const uint64_t hash = hash_mix(pair_key(kind, a), pair_key(b, c));
    uint32_t id;
    for (Probe probe = index_probe(&extension->index, hash);
         index_next(&extension->index, &probe, &id);) {
        const Statement *old = &extension->statements.at[id];
        if (old->kind == kind && old->a == a && old->b == b && old->c == c)
            return STATUS_OK;
    }
    TRY(VEC_PUSH(&extension->arena, &extension->statements,
                 (Statement){kind, a, b, c, AXIOM_NONE}));
    return index_add(&extension->arena, &extension->index, hash, extension->statements.count - 1);
}

typedef struct Elimination {
    Rewriter *rewriter;
    Extension *extension;
    IdSpan roles;
    Concept filler;
    Exprs *subroles; // by conjunct: its transitive ones
    Exprs ways;
} Elimination;

static bool is_below_all(const RoleBox *box, Role role, const Exprs *conjunction) {
    VEC_EACH (const Role, conjunct, conjunction)
        if (!role_is_subrole(box, role, *conjunct))
            return false;
    return true;
}

static bool may_arise_by_merging(const ForestShape *shape, const Exprs *conjunction) {
    VEC_EACH (const Role, generating, &shape->generating)
        for (uint32_t up = 0; up < 2; up++) {
            const Role made = up ? role_inverse(shape->roles->store, *generating) : *generating;
            bool may = !is_below_all(shape->roles, made, conjunction);
            VEC_EACH (const Role, conjunct, conjunction)
                may = may && shape_may_carry(shape, made, *conjunct);
            if (may)
                return true;
        }
    return false;
}

// For a solver without role conjunctions: an edge that no merging touched has one least role.
static Status common_subroles(Rewriter *rewriter, Arena *arena, const Exprs *conjunction,
                              Exprs *common) {
    if (may_arise_by_merging(rewriter->shape, conjunction))
        return task_fail(rewriter->task, STATUS_UNSUPPORTED,
                         "this query needs a conjunction of roles that an at-most restriction can "
                         "bring about, which only the auto engine reasons with");
    const IdSpan subs = role_subs(rewriter->roles, conjunction->at[0]);
    TRY(task_spend(rewriter->task, subs.count));
    VEC_EACH (const Role, sub, &subs)
        if (is_below_all(rewriter->roles, *sub, conjunction))
            TRY(role_unite(arena, rewriter->roles, *sub, common));
    return STATUS_OK;
}

static Status along_edge(const Elimination *elimination, const Exprs *conjunction, Concept filler,
                         Concept *concept) {
    Rewriter *rewriter = elimination->rewriter;
    Arena *arena = &elimination->extension->arena;
    Exprs parts = {0};
    if (rewriter->conjoins_roles || conjunction->count == 1) {
        TRY(VEC_RESIZE(arena, &parts, 1));
        TRY(role_make_conjunction(rewriter->store, conjunction, parts.at));
    } else {
        TRY(common_subroles(rewriter, arena, conjunction, &parts));
    }
    VEC_EACH (Expr, part, &parts)
        TRY(MAKE(rewriter->store, OP_SOME, part, *part, filler));
    return concept_join(rewriter->store, OP_OR, parts.at, parts.count, concept);
}

static Status along_path(const Elimination *elimination, const Exprs *transitive,
                         Concept *concept) {
    Store *store = elimination->rewriter->store;
    if (transitive->count == 1)
        return along_edge(elimination, transitive, elimination->filler, concept);
    Expr meaning;
    TRY(role_make_conjunction(store, transitive, &meaning));
    TRY(MAKE(store, OP_SOME, &meaning, meaning, elimination->filler));
    TRY(store_fresh(store, OP_CLASS, "X", meaning, concept));
    const Concept ends[] = {elimination->filler, *concept};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        Concept step;
        TRY(along_edge(elimination, transitive, ends[i], &step));
        TRY(extension_add(elimination->extension, STATEMENT_SUBCLASS, step, *concept, EXPR_NONE));
    }
    return STATUS_OK;
}

// tc, with a transitive subrole chosen for each of the first `done` conjuncts.
static Status list_paths(Elimination *elimination, const Exprs *chosen, uint32_t done) {
    Arena *arena = &elimination->extension->arena;
    TRY(task_tick(elimination->rewriter->task));
    if (done == elimination->roles.count) {
        Concept way;
        TRY(along_path(elimination, chosen, &way));
        return VEC_PUSH(arena, &elimination->ways, way);
    }
    VEC_EACH (const Role, role, &elimination->subroles[done]) {
        Exprs more = {0};
        TRY(ids_append(arena, &more, chosen->at, chosen->count));
        TRY(role_conjoin(arena, elimination->rewriter->roles, *role, &more));
        TRY(list_paths(elimination, &more, done + 1));
    }
    return STATUS_OK;
}

static Status eliminate(Elimination *elimination, Concept *concept) {
    Rewriter *rewriter = elimination->rewriter;
    Arena *arena = &elimination->extension->arena;
    const IdSpan roles = elimination->roles;
    Exprs conjunction = {0};
    bool all_transitive = true;
    TRY(ids_append(arena, &conjunction, roles.at, roles.count));
    TRY(NEW(arena, elimination->subroles, roles.count));
    for (uint32_t i = 0; i < roles.count; i++) {
        all_transitive &= role_is_transitive(rewriter->roles, roles.at[i]);
        TRY(role_transitive_subroles(arena, rewriter->roles, roles.at[i],
                                     &elimination->subroles[i]));
    }
    if (!all_transitive) {
        TRY(along_edge(elimination, &conjunction, elimination->filler, concept));
        TRY(VEC_PUSH(arena, &elimination->ways, *concept));
    }
    TRY(list_paths(elimination, &(Exprs){0}, 0));
    return concept_join(rewriter->store, OP_OR, elimination->ways.at, elimination->ways.count,
                        concept);
}

static Status translate_some(Rewriter *rewriter, Extension *extension, Concept concept,
                             Concept *plain) {
    const Role role = restriction_role(rewriter->store, concept);
    Elimination elimination = {.rewriter = rewriter, .extension = extension};
    TRY(extension_translate(rewriter, extension, restriction_filler(rewriter->store, concept),
                            &elimination.filler));
    if (expr_op(rewriter->store, role) != OP_ROLE_AND)
        return MAKE(rewriter->store, OP_SOME, plain, role, elimination.filler);
    elimination.roles = expr_operands(rewriter->store, role);
    return eliminate(&elimination, plain);
}

static Status translate_operands(Rewriter *rewriter, Extension *extension, Concept concept,
                                 Concept *plain) {
    const IdSpan operands = expr_operands(rewriter->store, concept);
    Exprs parts = {0};
    TRY(ids_append(&extension->arena, &parts, operands.at, operands.count));
    VEC_EACH (Concept, part, &parts)
        TRY(extension_translate(rewriter, extension, *part, part));
    return concept_join(rewriter->store, expr_op(rewriter->store, concept), parts.at, parts.count,
                        plain);
}

Status extension_translate(Rewriter *rewriter, Extension *extension, Concept concept,
                           Concept *plain) {
    const Op op = expr_op(rewriter->store, concept);
    const uint32_t known = map_get(&extension->translated, concept);
    *plain = known == ID_NONE ? concept : known;
    if (known != ID_NONE || (op != OP_SOME && op != OP_AND && op != OP_OR))
        return STATUS_OK;
    TRY(task_tick(rewriter->task));
    TRY(op == OP_SOME ? translate_some(rewriter, extension, concept, plain)
                      : translate_operands(rewriter, extension, concept, plain));
    return map_put(&extension->arena, &extension->translated, concept, *plain);
}
