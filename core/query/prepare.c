// From the query as asked to unions of SHIQ conjunctive queries.
#include "core/query/state.h"

// Bounds the depth of rolled-up concepts and of every search over a query's atoms.
enum { LIMIT_QUERY_ATOMS = 500 };

static Status translate_atom(QueryState *state, QueryAtom atom, QueryAtoms *atoms) {
    const Role role = atom.op == OP_ROLE_ATOM ? role_name(state->store, atom.predicate) : 0;
    if (role == EXPR_TOP_ROLE || role == EXPR_BOTTOM_ROLE) {
        const Concept concept = role == EXPR_TOP_ROLE ? EXPR_TOP : EXPR_BOTTOM;
        TRY(query_atoms_add(&state->arena, atoms, query_class_atom(concept, atom.first)));
        atom = query_class_atom(concept, atom.second);
    } else if (atom.op == OP_CLASS_ATOM && !state->beyond_shiq) {
        TRY(translate_concept(&state->arena, state->translation, state->task, atom.predicate,
                              &atom.predicate, &state->support, &state->exact));
    } else if (atom.op == OP_DATA_ATOM && atom.predicate == EXPR_TOP_DATA_PROPERTY) {
        return task_fail(state->task, STATUS_UNSUPPORTED, "a query cannot use owl:topDataProperty");
    } else if (atom.op == OP_DATA_ATOM && expr_op(state->store, atom.second) == OP_LITERAL) {
        TRY(state->beyond_shiq ? state_spell_value(state, &atom.second)
                               : translate_literal(state->translation, atom.second, &atom.second));
    }
    return query_atoms_add(&state->arena, atoms, atom);
}

static Status list_named(QueryState *state, const QueryAtoms *atoms, const Exprs *variables,
                         Exprs *named) {
    VEC_EACH (const Expr, variable, variables) {
        TRY(task_tick(state->task));
        if (query_atoms_uses(atoms, *variable) && !ids_contain(named->at, named->count, *variable))
            TRY(VEC_PUSH(&state->arena, named, *variable));
    }
    return STATUS_OK;
}

// "Has some value" is a class. A value that is shared can only be one that is told.
static Status settle_values(QueryState *state, QueryAtoms *atoms, Exprs *named) {
    VEC_EACH (QueryAtom, atom, atoms) {
        if (atom->op != OP_DATA_ATOM || !state_is_existential(state, atom->second))
            continue;
        if (atom->first != atom->second && query_atoms_uses(atoms, atom->second) == 1) {
            *atom = query_class_atom(valued_class(atom->predicate), atom->first);
        } else {
            state->exact = false;
            TRY(VEC_PUSH(&state->arena, named, atom->second));
        }
    }
    return STATUS_OK;
}

static Status refuse_inequalities(QueryState *state, const QueryAtoms *atoms) {
    VEC_EACH (const QueryAtom, atom, atoms)
        if (atom->op == OP_DIFFERENT_ATOM &&
            (state_is_existential(state, atom->first) || state_is_existential(state, atom->second)))
            return task_fail(state->task, STATUS_UNSUPPORTED,
                             "an inequality of an existential variable makes queries undecidable; "
                             "make it an answer variable");
    return STATUS_OK;
}

static bool has_same_sorts(const Union *old, const QueryAtoms *atoms) {
    VEC_EACH (const Expr, variable, &old->variables)
        if (query_atoms_have_individual(old->disjuncts.at, *variable) !=
            query_atoms_have_individual(atoms, *variable))
            return false;
    return true;
}

static Status file_disjunct(QueryState *state, Union own, QueryAtoms atoms) {
    VEC_EACH (Union, old, &state->unions) {
        TRY(task_tick(state->task));
        if (spans_equal(ids_span(&old->variables), ids_span(&own.variables)) &&
            has_same_sorts(old, &atoms))
            return VEC_PUSH(&state->arena, &old->disjuncts, atoms);
    }
    TRY(VEC_PUSH(&state->arena, &own.disjuncts, atoms));
    return VEC_PUSH(&state->arena, &state->unions, own);
}

Status query_check_body(const Store *store, Task *task, Expr body) {
    const IdSpan atoms = expr_operands(store, body);
    if (atoms.count > LIMIT_QUERY_ATOMS)
        return task_fail(task, STATUS_UNSUPPORTED, "a conjunctive query may have at most %d atoms",
                         LIMIT_QUERY_ATOMS);
    if (atoms_mix_sorts(store, body, body))
        return task_fail(task, STATUS_UNSUPPORTED,
                         "a variable is both a data value and an individual; to compare values, "
                         "use one variable twice");
    return STATUS_OK;
}

static Status prepare_disjunct(QueryState *state, Expr body, Union *own) {
    TRY(query_check_body(state->store, state->task, body));
    QueryAtoms asked = {0}, atoms = {0};
    TRY(query_atoms_read(&state->arena, state->store, state->task, body, &asked));
    VEC_EACH (const QueryAtom, atom, &asked)
        TRY(translate_atom(state, *atom, &atoms));
    if (atoms.count == 0) {
        Expr anything;
        TRY(store_fresh(state->store, OP_VARIABLE, "x", EXPR_TOP, &anything));
        TRY(VEC_PUSH(&state->arena, &atoms, query_class_atom(EXPR_TOP, anything)));
    }
    TRY(list_named(state, &atoms, &state->query->head, &own->variables));
    TRY(list_named(state, &atoms, &state->query->named, &own->variables));
    TRY(rewriter_apply_equalities(state_rewriter(state), &atoms));
    TRY(state->beyond_shiq ? rewriter_roll_up_values(state_rewriter(state), &atoms)
                           : settle_values(state, &atoms, &own->variables));
    TRY(refuse_inequalities(state, &atoms));
    return file_disjunct(state, *own, atoms);
}

Status state_prepare(QueryState *state) {
    Status status = STATUS_OK;
    for (uint32_t i = 0; i < state->query->disjuncts.count && status == STATUS_OK; i++) {
        Union own = {0};
        state->current = &own;
        status = prepare_disjunct(state, state->query->disjuncts.at[i], &own);
        state->current = NULL;
    }
    return status;
}
