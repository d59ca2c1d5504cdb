// Rolled-up unions, and the trees that they imply.
#include "core/query/inquiry.h"

Status inquiry_roll_up_union(Inquiry *inquiry, Disjuncts *rolled) {
    const Disjuncts *disjuncts = &inquiry->current->disjuncts;
    TRY(VEC_RESIZE(&inquiry->arena, rolled, disjuncts->count));
    for (uint32_t i = 0; i < disjuncts->count; i++)
        TRY(rewriter_roll_up(inquiry_rewriter(inquiry), &disjuncts->at[i], &rolled->at[i]));
    return STATUS_OK;
}

bool inquiry_is_all_named(const Inquiry *inquiry, const Disjuncts *rolled) {
    VEC_EACH (const QueryAtoms, atoms, rolled)
        VEC_EACH (const QueryAtom, atom, atoms)
            if (inquiry_is_existential(inquiry, atom->first) ||
                inquiry_is_existential(inquiry, atom->second))
                return false;
    return true;
}

Concept query_concept_of(const QueryAtoms *rolled, Expr term) {
    VEC_EACH (const QueryAtom, atom, rolled)
        if (atom->op == OP_CLASS_ATOM && atom->first == term)
            return atom->predicate;
    return EXPR_TOP;
}

static Status span_tree(Inquiry *inquiry, const QueryAtoms *rolled, Expr term, Exprs *visited,
                        Concept *concept) {
    Exprs parts = {0};
    TRY(task_spend(inquiry->task, rolled->count));
    TRY(VEC_PUSH(&inquiry->arena, visited, term));
    TRY(VEC_PUSH(&inquiry->arena, &parts, query_concept_of(rolled, term)));
    VEC_EACH (const QueryAtom, atom, rolled) {
        const Expr other = query_atom_other(atom, term);
        if (atom->op != OP_ROLE_ATOM || !query_atom_has(atom, term) ||
            !inquiry_is_existential(inquiry, other) ||
            ids_contain(visited->at, visited->count, other))
            continue;
        Concept part;
        TRY(span_tree(inquiry, rolled, other, visited, &part));
        TRY(MAKE(inquiry->store, OP_SOME, &part, query_atom_role(inquiry->store, atom, term),
                 part));
        TRY(VEC_PUSH(&inquiry->arena, &parts, part));
    }
    return concept_join(inquiry->store, OP_AND, parts.at, parts.count, concept);
}

Status inquiry_relax(Inquiry *inquiry, const QueryAtoms *rolled, Expr term, Concept *concept) {
    Exprs visited = {0};
    return span_tree(inquiry, rolled, term, &visited, concept);
}
