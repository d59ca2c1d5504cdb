// From the query as asked to unions of SHIQ conjunctive queries.
#include "core/query/inquiry.h"

// Bounds the depth of rolled-up concepts and of every search over a query's atoms.
enum { LIMIT_QUERY_ATOMS = 500 };

static Status translate_atom(Inquiry *inquiry, QueryAtom atom, QueryAtoms *atoms) {
    const Role role = atom.op == OP_ROLE_ATOM ? role_name(inquiry->store, atom.predicate) : 0;
    if (role == EXPR_TOP_ROLE || role == EXPR_BOTTOM_ROLE) {
        const Concept concept = role == EXPR_TOP_ROLE ? EXPR_TOP : EXPR_BOTTOM;
        TRY(query_atoms_add(&inquiry->arena, atoms, query_class_atom(concept, atom.first)));
        atom = query_class_atom(concept, atom.second);
    } else if (atom.op == OP_CLASS_ATOM) {
        TRY(translate_concept(&inquiry->arena, inquiry->translation, inquiry->task, atom.predicate,
                              &atom.predicate, &inquiry->support, &inquiry->exact));
    } else if (atom.op == OP_DATA_ATOM && atom.predicate == EXPR_TOP_DATA_PROPERTY) {
        return task_fail(inquiry->task, STATUS_UNSUPPORTED,
                         "a query cannot use owl:topDataProperty");
    } else if (atom.op == OP_DATA_ATOM && expr_op(inquiry->store, atom.second) == OP_LITERAL) {
        TRY(translate_literal(inquiry->translation, atom.second, &atom.second));
    }
    return query_atoms_add(&inquiry->arena, atoms, atom);
}

static Status list_named(Inquiry *inquiry, const QueryAtoms *atoms, const Exprs *variables,
                         Exprs *named) {
    VEC_EACH (const Expr, variable, variables) {
        TRY(task_tick(inquiry->task));
        if (query_atoms_uses(atoms, *variable) && !ids_contain(named->at, named->count, *variable))
            TRY(VEC_PUSH(&inquiry->arena, named, *variable));
    }
    return STATUS_OK;
}

// "Has some value" is a class. A value that is shared can only be one that is told.
static Status settle_values(Inquiry *inquiry, QueryAtoms *atoms, Exprs *named) {
    VEC_EACH (QueryAtom, atom, atoms) {
        if (atom->op != OP_DATA_ATOM || !inquiry_is_existential(inquiry, atom->second))
            continue;
        if (atom->first != atom->second && query_atoms_uses(atoms, atom->second) == 1) {
            *atom = query_class_atom(valued_class(atom->predicate), atom->first);
        } else {
            inquiry->exact = false;
            TRY(VEC_PUSH(&inquiry->arena, named, atom->second));
        }
    }
    return STATUS_OK;
}

static Status refuse_inequalities(Inquiry *inquiry, const QueryAtoms *atoms) {
    VEC_EACH (const QueryAtom, atom, atoms)
        if (atom->op == OP_DIFFERENT_ATOM && (inquiry_is_existential(inquiry, atom->first) ||
                                              inquiry_is_existential(inquiry, atom->second)))
            return task_fail(inquiry->task, STATUS_UNSUPPORTED,
                             "an inequality of an existential variable makes queries undecidable; "
                             "make it an answer variable");
    return STATUS_OK;
}

static Status file_disjunct(Inquiry *inquiry, Union own, QueryAtoms atoms) {
    VEC_EACH (Union, old, &inquiry->unions) {
        TRY(task_tick(inquiry->task));
        if (spans_equal(ids_span(&old->variables), ids_span(&own.variables)))
            return VEC_PUSH(&inquiry->arena, &old->disjuncts, atoms);
    }
    TRY(VEC_PUSH(&inquiry->arena, &own.disjuncts, atoms));
    return VEC_PUSH(&inquiry->arena, &inquiry->unions, own);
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

static Status prepare_disjunct(Inquiry *inquiry, Expr body, Union *own) {
    TRY(query_check_body(inquiry->store, inquiry->task, body));
    QueryAtoms asked = {0}, atoms = {0};
    TRY(query_atoms_read(&inquiry->arena, inquiry->store, inquiry->task, body, &asked));
    VEC_EACH (const QueryAtom, atom, &asked)
        TRY(translate_atom(inquiry, *atom, &atoms));
    if (atoms.count == 0) {
        Expr anything;
        TRY(store_fresh(inquiry->store, OP_VARIABLE, "x", EXPR_TOP, &anything));
        TRY(VEC_PUSH(&inquiry->arena, &atoms, query_class_atom(EXPR_TOP, anything)));
    }
    TRY(list_named(inquiry, &atoms, &inquiry->query->head, &own->variables));
    TRY(list_named(inquiry, &atoms, &inquiry->query->named, &own->variables));
    TRY(rewriter_apply_equalities(inquiry_rewriter(inquiry), &atoms));
    TRY(settle_values(inquiry, &atoms, &own->variables));
    TRY(refuse_inequalities(inquiry, &atoms));
    return file_disjunct(inquiry, *own, atoms);
}

Status inquiry_prepare(Inquiry *inquiry) {
    Status status = STATUS_OK;
    for (uint32_t i = 0; i < inquiry->query->disjuncts.count && status == STATUS_OK; i++) {
        Union own = {0};
        inquiry->current = &own;
        status = prepare_disjunct(inquiry, inquiry->query->disjuncts.at[i], &own);
        inquiry->current = NULL;
    }
    return status;
}
