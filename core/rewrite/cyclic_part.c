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
        if (!shape_may_generate(rewriter->shape, role, role) &&
            !shape_may_generate(rewriter->shape, inverse, inverse))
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

static Status letter_of_role(Rewriter *rewriter, CyclicPart *cyclic, Role role, Mask *letter) {
    Exprs *roles = &cyclic->roles;
    if (!ids_contain(roles->at, roles->count, role)) {
        if (roles->count == CYCLIC_LETTERS)
            return too_large(rewriter, "roles", CYCLIC_LETTERS / 2);
        const Role name = role_name(rewriter->store, role);
        TRY(VEC_PUSH(rewriter->arena, roles, name));
        TRY(VEC_PUSH(rewriter->arena, roles, role_inverse(rewriter->store, name)));
    }
    *letter = mask_of(span_position(ids_span(roles), role));
    return STATUS_OK;
}

static Status find_shortcuts(Rewriter *rewriter, CyclicPart *cyclic) {
    for (uint32_t i = 0; i < cyclic->roles.count; i += 2) {
        Exprs subroles = {0};
        TRY(role_transitive_subroles(rewriter->arena, rewriter->roles, cyclic->roles.at[i],
                                     &subroles));
        VEC_EACH (const Role, subrole, &subroles) {
            Mask letter;
            TRY(letter_of_role(rewriter, cyclic, *subrole, &letter));
            cyclic->shortcuts[i] |= letter;
            cyclic->transitive |= letter | mask_inverse(letter);
        }
        cyclic->shortcuts[i + 1] = mask_inverse(cyclic->shortcuts[i]);
    }
    return STATUS_OK;
}

static Status relate_roles(Rewriter *rewriter, CyclicPart *cyclic) {
    const Exprs *roles = &cyclic->roles;
    for (uint32_t sub = 0; sub < roles->count; sub++)
        for (uint32_t super = 0; super < roles->count; super++)
            if (role_is_subrole(rewriter->roles, roles->at[sub], roles->at[super]))
                cyclic->supers[sub] |= mask_of(super);
    if (rewriter->shape->open && roles->count > 0)
        TRY(VEC_PUSH(rewriter->arena, &cyclic->tree_edges,
                     ~(Mask)0 >> (CYCLIC_LETTERS - roles->count)));
    VEC_EACH (const Role, made, &rewriter->shape->generating) {
        Mask edge = 0;
        bool covered = false;
        TRY(task_spend(rewriter->task, roles->count));
        for (uint32_t i = 0; i < roles->count; i++)
            if (shape_may_carry(rewriter->shape, *made, roles->at[i]))
                edge |= mask_of(i);
        VEC_EACH (const Mask, old, &cyclic->tree_edges)
            covered |= mask_within(edge, *old);
        if (!covered)
            TRY(VEC_PUSH(rewriter->arena, &cyclic->tree_edges, edge));
    }
    return STATUS_OK;
}

static Status add_role_atom(Rewriter *rewriter, CyclicPart *cyclic, const QueryAtom *atom) {
    Bundle bundle = {.from = (uint8_t)span_position(ids_span(&cyclic->terms), atom->first),
                     .to = (uint8_t)span_position(ids_span(&cyclic->terms), atom->second)};
    TRY(letter_of_role(rewriter, cyclic, atom->predicate, &bundle.roles));
    cyclic->neighbours[bundle.from] |= mask_of(bundle.to);
    cyclic->neighbours[bundle.to] |= mask_of(bundle.from);
    return VEC_PUSH(rewriter->arena, &cyclic->atoms, bundle);
}

static Status add_concepts(Rewriter *rewriter, CyclicPart *cyclic, uint32_t term, Concept concept) {
    const IdSpan parts = expr_op(rewriter->store, concept) == OP_AND
                             ? expr_operands(rewriter->store, concept)
                             : (IdSpan){&concept, concept != EXPR_TOP};
    Exprs *concepts = &cyclic->concepts;
    VEC_EACH (const Concept, part, &parts) {
        if (!ids_contain(concepts->at, concepts->count, *part))
            TRY(VEC_PUSH(rewriter->arena, concepts, *part));
        if (concepts->count > CYCLIC_LETTERS)
            return too_large(rewriter, "concepts", CYCLIC_LETTERS);
        cyclic->concepts_of[term] |= mask_of(span_position(ids_span(concepts), *part));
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
    return chosen->count > CYCLIC_ATOMS ? too_large(rewriter, "atoms", CYCLIC_ATOMS) : STATUS_OK;
}

Status cyclic_part_build(Rewriter *rewriter, const QueryAtoms *rolled, CyclicPart *cyclic) {
    Exprs movable = {0};
    QueryAtoms chosen = {0};
    TRY(choose_atoms(rewriter, rolled, &movable, &chosen));
    TRY(order_terms(rewriter, &chosen, &movable, &cyclic->terms));
    if (cyclic->terms.count > CYCLIC_TERMS)
        return too_large(rewriter, "terms", CYCLIC_TERMS);
    for (uint32_t term = 0; term < cyclic->terms.count; term++)
        if (!ids_contain(movable.at, movable.count, cyclic->terms.at[term]))
            cyclic->fixed |= mask_of(term);
    VEC_EACH (const QueryAtom, atom, rolled) {
        const uint32_t term = span_position(ids_span(&cyclic->terms), atom->first);
        if (atom->op == OP_CLASS_ATOM && term != ID_NONE)
            TRY(add_concepts(rewriter, cyclic, term, atom->predicate));
        else if (atom->op == OP_ROLE_ATOM && (ids_contain(movable.at, movable.count, atom->first) ||
                                              ids_contain(movable.at, movable.count, atom->second)))
            TRY(add_role_atom(rewriter, cyclic, atom));
        else
            TRY(VEC_PUSH(rewriter->arena, &cyclic->rest, *atom));
    }
    TRY(find_shortcuts(rewriter, cyclic));
    return relate_roles(rewriter, cyclic);
}

Mask cyclic_part_supers(const CyclicPart *cyclic, Mask roles) {
    Mask supers = 0;
    for (; roles; roles &= roles - 1)
        supers |= cyclic->supers[mask_first(roles)];
    return supers;
}
