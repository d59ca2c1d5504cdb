// Rolled-up unions, and the trees that they imply.
#include "core/query/state.h"

Status state_roll_up_union(QueryState *state, Disjuncts *rolled) {
    const Disjuncts *disjuncts = &state->current->disjuncts;
    TRY(VEC_RESIZE(&state->arena, rolled, disjuncts->count));
    for (uint32_t i = 0; i < disjuncts->count; i++)
        TRY(rewriter_roll_up(state_rewriter(state), &disjuncts->at[i], &rolled->at[i]));
    return STATUS_OK;
}

bool state_is_all_named(const QueryState *state, const Disjuncts *rolled) {
    VEC_EACH (const QueryAtoms, atoms, rolled)
        VEC_EACH (const QueryAtom, atom, atoms)
            if (state_is_existential(state, atom->first) ||
                state_is_existential(state, atom->second))
                return false;
    return true;
}

Concept query_concept_of(const QueryAtoms *rolled, Expr term) {
    VEC_EACH (const QueryAtom, atom, rolled)
        if (atom->op == OP_CLASS_ATOM && atom->first == term)
            return atom->predicate;
    return EXPR_TOP;
}

static Status span_tree(QueryState *state, const QueryAtoms *rolled, Expr term, Exprs *visited,
                        Concept *concept) {
    Exprs parts = {0};
    TRY(task_spend(state->task, rolled->count));
    TRY(VEC_PUSH(&state->arena, visited, term));
    TRY(VEC_PUSH(&state->arena, &parts, query_concept_of(rolled, term)));
    VEC_EACH (const QueryAtom, atom, rolled) {
        const Expr other = query_atom_other(atom, term);
        if (atom->op != OP_ROLE_ATOM || !query_atom_has(atom, term) ||
            !state_is_existential(state, other) || ids_contain(visited->at, visited->count, other))
            continue;
        Concept part;
        TRY(span_tree(state, rolled, other, visited, &part));
        TRY(MAKE(state->store, OP_SOME, &part, query_atom_role(state->store, atom, term), part));
        TRY(VEC_PUSH(&state->arena, &parts, part));
    }
    return concept_join(state->store, OP_AND, parts.at, parts.count, concept);
}

Status state_relax(QueryState *state, const QueryAtoms *rolled, Expr term, Concept *concept) {
    Exprs visited = {0};
    return span_tree(state, rolled, term, &visited, concept);
}
