#include "core/rewrite/pattern.h"

static Status too_large(Rewriter *rewriter, const char *what, int limit) {
    return task_fail(rewriter->task, STATUS_GAVE_UP,
                     "the cycles of this query have more than %d %s, too many to rewrite", limit,
                     what);
}

static bool may_be_unnamed(const Rewriter *rewriter, const QueryAtoms *atoms, Expr term) {
    if (!rewriter_is_existential(rewriter, term))
        return false;
    VEC_EACH (const QueryAtom, atom, atoms) {
        if (atom->op == OP_CLASS_ATOM || !query_atom_has(atom, term))
            continue;
        if (atom->op != OP_ROLE_ATOM)
            return false;
        const Role role = atom->predicate, inverse = role_inverse(rewriter->store, role);
        if (!outline_may_generate(rewriter->outline, role, role) &&
            !outline_may_generate(rewriter->outline, inverse, inverse))
            return false;
    }
    return true;
}

// Breadth first, from a term that only a root can match if there is one.
static Status order_terms(Rewriter *rewriter, const QueryAtoms *atoms, const Exprs *movable,
                          Exprs *ordered) {
    Exprs terms = {0};
    TRY(query_atoms_terms(rewriter->arena, atoms, &terms));
    for (uint32_t pass = 0; pass < 2; pass++)
        VEC_EACH (const Expr, start, &terms) {
            if (ids_contain(ordered->at, ordered->count, *start) ||
                (pass == 0 && ids_contain(movable->at, movable->count, *start)))
                continue;
            uint32_t next = ordered->count;
            TRY(VEC_PUSH(rewriter->arena, ordered, *start));
            for (; next < ordered->count; next++)
                VEC_EACH (const QueryAtom, atom, atoms) {
                    const Expr other = query_atom_other(atom, ordered->at[next]);
                    if (query_atom_has(atom, ordered->at[next]) &&
                        !ids_contain(ordered->at, ordered->count, other))
                        TRY(VEC_PUSH(rewriter->arena, ordered, other));
                }
        }
    return STATUS_OK;
}

static Status letter_of_role(Rewriter *rewriter, Skeleton *skeleton, Role role, Mask *letter) {
    Exprs *roles = &skeleton->roles;
    if (!ids_contain(roles->at, roles->count, role)) {
        if (roles->count == SKELETON_LETTERS)
            return too_large(rewriter, "roles", SKELETON_LETTERS / 2);
        const Role name = role_name(rewriter->store, role);
        TRY(VEC_PUSH(rewriter->arena, roles, name));
        TRY(VEC_PUSH(rewriter->arena, roles, role_inverse(rewriter->store, name)));
    }
    *letter = mask_of(span_position(ids_span(roles), role));
    return STATUS_OK;
}

static Status find_shortcuts(Rewriter *rewriter, Skeleton *skeleton) {
    for (uint32_t i = 0; i < skeleton->roles.count; i += 2) {
        Exprs subroles = {0};
        TRY(role_transitive_subroles(rewriter->arena, rewriter->roles, skeleton->roles.at[i],
                                     &subroles));
        VEC_EACH (const Role, subrole, &subroles) {
            Mask letter;
            TRY(letter_of_role(rewriter, skeleton, *subrole, &letter));
            skeleton->shortcuts[i] |= letter;
            skeleton->transitive |= letter | mask_inverse(letter);
        }
        skeleton->shortcuts[i + 1] = mask_inverse(skeleton->shortcuts[i]);
    }
    return STATUS_OK;
}

static Status relate_roles(Rewriter *rewriter, Skeleton *skeleton) {
    const Exprs *roles = &skeleton->roles;
    for (uint32_t sub = 0; sub < roles->count; sub++)
        for (uint32_t super = 0; super < roles->count; super++)
            if (role_is_subrole(rewriter->roles, roles->at[sub], roles->at[super]))
                skeleton->supers[sub] |= mask_of(super);
    if (rewriter->outline->open && roles->count > 0)
        TRY(VEC_PUSH(rewriter->arena, &skeleton->tree_edges,
                     ~(Mask)0 >> (SKELETON_LETTERS - roles->count)));
    VEC_EACH (const Role, made, &rewriter->outline->generating) {
        Mask edge = 0;
        bool covered = false;
        TRY(task_spend(rewriter->task, roles->count));
        for (uint32_t i = 0; i < roles->count; i++)
            if (outline_may_carry(rewriter->outline, *made, roles->at[i]))
                edge |= mask_of(i);
        VEC_EACH (const Mask, old, &skeleton->tree_edges)
            covered |= mask_within(edge, *old);
        if (!covered)
            TRY(VEC_PUSH(rewriter->arena, &skeleton->tree_edges, edge));
    }
    return STATUS_OK;
}

static Status add_role_atom(Rewriter *rewriter, Skeleton *skeleton, const QueryAtom *atom) {
    Bundle bundle = {.from = (uint8_t)span_position(ids_span(&skeleton->terms), atom->first),
                     .to = (uint8_t)span_position(ids_span(&skeleton->terms), atom->second)};
    TRY(letter_of_role(rewriter, skeleton, atom->predicate, &bundle.roles));
    skeleton->neighbours[bundle.from] |= mask_of(bundle.to);
    skeleton->neighbours[bundle.to] |= mask_of(bundle.from);
    return VEC_PUSH(rewriter->arena, &skeleton->atoms, bundle);
}

static Status add_concepts(Rewriter *rewriter, Skeleton *skeleton, uint32_t term, Concept concept) {
    const IdSpan parts = expr_op(rewriter->store, concept) == OP_AND
                             ? expr_operands(rewriter->store, concept)
                             : (IdSpan){&concept, concept != EXPR_TOP};
    Exprs *concepts = &skeleton->concepts;
    VEC_EACH (const Concept, part, &parts) {
        if (!ids_contain(concepts->at, concepts->count, *part))
            TRY(VEC_PUSH(rewriter->arena, concepts, *part));
        if (concepts->count > SKELETON_LETTERS)
            return too_large(rewriter, "concepts", SKELETON_LETTERS);
        skeleton->concepts_of[term] |= mask_of(span_position(ids_span(concepts), *part));
    }
    return STATUS_OK;
}

static Status choose_atoms(Rewriter *rewriter, const QueryAtoms *rolled, Exprs *movable,
                           QueryAtoms *chosen) {
    Exprs terms = {0};
    TRY(query_atoms_terms(rewriter->arena, rolled, &terms));
    VEC_EACH (const Expr, term, &terms) {
        TRY(task_spend(rewriter->task, rolled->count));
        if (may_be_unnamed(rewriter, rolled, *term))
            TRY(VEC_PUSH(rewriter->arena, movable, *term));
    }
    VEC_EACH (const QueryAtom, atom, rolled)
        if (atom->op == OP_ROLE_ATOM && (ids_contain(movable->at, movable->count, atom->first) ||
                                         ids_contain(movable->at, movable->count, atom->second)))
            TRY(VEC_PUSH(rewriter->arena, chosen, *atom));
    return chosen->count > SKELETON_ATOMS ? too_large(rewriter, "atoms", SKELETON_ATOMS)
                                          : STATUS_OK;
}

Status skeleton_build(Rewriter *rewriter, const QueryAtoms *rolled, Skeleton *skeleton) {
    Exprs movable = {0};
    QueryAtoms chosen = {0};
    TRY(choose_atoms(rewriter, rolled, &movable, &chosen));
    TRY(order_terms(rewriter, &chosen, &movable, &skeleton->terms));
    if (skeleton->terms.count > SKELETON_TERMS)
        return too_large(rewriter, "terms", SKELETON_TERMS);
    for (uint32_t term = 0; term < skeleton->terms.count; term++)
        if (!ids_contain(movable.at, movable.count, skeleton->terms.at[term]))
            skeleton->fixed |= mask_of(term);
    VEC_EACH (const QueryAtom, atom, rolled) {
        const uint32_t term = span_position(ids_span(&skeleton->terms), atom->first);
        if (atom->op == OP_CLASS_ATOM && term != ID_NONE)
            TRY(add_concepts(rewriter, skeleton, term, atom->predicate));
        else if (atom->op == OP_ROLE_ATOM && (ids_contain(movable.at, movable.count, atom->first) ||
                                              ids_contain(movable.at, movable.count, atom->second)))
            TRY(add_role_atom(rewriter, skeleton, atom));
        else
            TRY(VEC_PUSH(rewriter->arena, &skeleton->rest, *atom));
    }
    TRY(find_shortcuts(rewriter, skeleton));
    return relate_roles(rewriter, skeleton);
}

Mask skeleton_supers(const Skeleton *skeleton, Mask roles) {
    Mask supers = 0;
    for (; roles; roles &= roles - 1)
        supers |= skeleton->supers[mask_first(roles)];
    return supers;
}
