// Step 5: from trees to concepts.
#include "core/rewrite/rewrite.h"

Status rewriter_apply_equalities(Rewriter *rewriter, QueryAtoms *atoms) {
    VEC_EACH (QueryAtom, atom, atoms) {
        if (atom->op != OP_SAME_ATOM)
            continue;
        TRY(task_tick(rewriter->task));
        if (rewriter_is_existential(rewriter, atom->second))
            query_atoms_replace(atoms, atom->second, atom->first);
        else if (rewriter_is_existential(rewriter, atom->first))
            query_atoms_replace(atoms, atom->first, atom->second);
        if (atom->first == atom->second)
            *atom = query_class_atom(EXPR_TOP, atom->first);
    }
    return STATUS_OK;
}

Status rewriter_roll_up_values(Rewriter *rewriter, QueryAtoms *atoms) {
    VEC_EACH (QueryAtom, atom, atoms) {
        const bool given = expr_op(rewriter->store, atom->second) == OP_LITERAL;
        Concept concept;
        if (atom->op != OP_DATA_ATOM ||
            !rewriter_is_existential(rewriter, given ? atom->first : atom->second) ||
            (!given && (atom->first == atom->second || query_atoms_uses(atoms, atom->second) > 1)))
            continue;
        TRY(MAKE(rewriter->store, given ? OP_DATA_HAS_VALUE : OP_DATA_SOME, &concept,
                 atom->predicate, given ? atom->second : EXPR_RDFS_LITERAL));
        *atom = query_class_atom(concept, atom->first);
    }
    return STATUS_OK;
}

static Status join_classes(Rewriter *rewriter, const QueryAtoms *atoms, Expr term,
                           Concept *concept) {
    Exprs parts = {0};
    VEC_EACH (const QueryAtom, atom, atoms)
        if (atom->op == OP_CLASS_ATOM && atom->first == term)
            TRY(VEC_PUSH(rewriter->arena, &parts, atom->predicate));
    TRY(concept_join(rewriter->store, OP_AND, parts.at, parts.count, concept));
    VEC_RELEASE(rewriter->arena, &parts);
    return STATUS_OK;
}

// The one other term that a leaf has role atoms with, or EXPR_NONE if the term is no leaf.
static Expr parent_of(const QueryAtoms *atoms, Expr term) {
    Expr parent = EXPR_NONE;
    VEC_EACH (const QueryAtom, atom, atoms) {
        if (atom->op == OP_CLASS_ATOM || !query_atom_has(atom, term))
            continue;
        const Expr other = query_atom_other(atom, term);
        if (atom->op != OP_ROLE_ATOM || other == term || (parent && parent != other))
            return EXPR_NONE;
        parent = other;
    }
    return parent;
}

// The conjunction of the roles from the parent to the leaf. It is EXPR_NONE if they might hold
// along different paths, as they can between individuals.
static Status edge_between(Rewriter *rewriter, const QueryAtoms *atoms, Expr parent, Expr leaf,
                           Role *edge) {
    const Store *store = rewriter->store;
    Exprs roles = {0};
    bool one_edge = rewriter->conjoins_roles;
    *edge = EXPR_NONE;
    VEC_EACH (const QueryAtom, atom, atoms) {
        if (atom->op != OP_ROLE_ATOM || !query_atom_has(atom, leaf))
            continue;
        const bool conjoined = expr_op(store, atom->predicate) == OP_ROLE_AND;
        const IdSpan parts =
            conjoined ? expr_operands(store, atom->predicate) : (IdSpan){&atom->predicate, 1};
        if (conjoined)
            *edge = atom->predicate;
        VEC_EACH (const Role, part, &parts)
            TRY(role_conjoin(rewriter->arena, rewriter->roles,
                             atom->first == parent ? *part : role_inverse(store, *part), &roles));
    }
    VEC_EACH (const Role, role, &roles)
        one_edge &= role_is_simple(rewriter->roles, *role);
    if (*edge || one_edge || roles.count == 1)
        TRY(role_make_conjunction(rewriter->store, &roles, edge));
    VEC_RELEASE(rewriter->arena, &roles);
    return STATUS_OK;
}

//     r₁(t, v), …, rₙ(t, v), C(v)
//     ───────────────────────────   v existential, and in no other atom
//      (∃(r₁ ⊓ … ⊓ rₙ).C)(t)
static Status roll_up_leaf(Rewriter *rewriter, QueryAtoms *atoms, Expr leaf, bool *rolled) {
    TRY(task_spend(rewriter->task, 1 + atoms->count / 64));
    const Expr parent =
        rewriter_is_existential(rewriter, leaf) ? parent_of(atoms, leaf) : EXPR_NONE;
    Role edge = EXPR_NONE;
    if (parent)
        TRY(edge_between(rewriter, atoms, parent, leaf, &edge));
    if (!edge)
        return STATUS_OK;
    Concept filler, concept;
    TRY(join_classes(rewriter, atoms, leaf, &filler));
    TRY(MAKE(rewriter->store, OP_SOME, &concept, edge, filler));
    uint32_t count = 0;
    bool placed = false;
    VEC_EACH (const QueryAtom, atom, atoms) {
        if (!query_atom_has(atom, leaf)) {
            atoms->at[count++] = *atom;
        } else if (!placed) {
            atoms->at[count++] = query_class_atom(concept, parent);
            placed = true;
        }
    }
    atoms->count = count;
    *rolled = true;
    return STATUS_OK;
}

static Status gather_classes(Rewriter *rewriter, const QueryAtoms *atoms, QueryAtoms *rolled) {
    VEC_EACH (const QueryAtom, atom, atoms) {
        TRY(task_spend(rewriter->task, 1 + atoms->count / 64));
        QueryAtom gathered = *atom;
        if (atom->op == OP_CLASS_ATOM)
            TRY(join_classes(rewriter, atoms, atom->first, &gathered.predicate));
        bool idle = false;
        if (gathered.predicate == EXPR_TOP)
            VEC_EACH (const QueryAtom, other, atoms)
                idle |= other->op != OP_CLASS_ATOM && query_atom_has(other, atom->first);
        if (!idle)
            TRY(query_atoms_add(rewriter->arena, rolled, gathered));
    }
    return STATUS_OK;
}

Status rewriter_roll_up(Rewriter *rewriter, const QueryAtoms *atoms, QueryAtoms *rolled) {
    QueryAtoms rest;
    Exprs terms = {0};
    TRY(query_atoms_bind(rewriter->arena, atoms, (IdSpan){0}, NULL, &rest));
    TRY(query_atoms_terms(rewriter->arena, atoms, &terms));
    // The first term goes last, so that a tree is seen from where the user began it.
    for (uint32_t spared = 2; spared-- > 0;)
        for (bool changed = true; changed;) {
            changed = false;
            for (uint32_t i = terms.count; i-- > spared;)
                TRY(roll_up_leaf(rewriter, &rest, terms.at[i], &changed));
        }
    *rolled = (QueryAtoms){0};
    return gather_classes(rewriter, &rest, rolled);
}
