// Data restrictions are atoms. Values have no edges of their own, so the data solver decides the
// restrictions of each element by themselves.
#include "core/engines/auto/rules.h"

Status auto_bound_values(Rules *rules, Expr property) {
    uint32_t position;
    return ids_place(rules->arena, &rules->data.bounded, property, &position);
}

Status auto_add_data_axiom(Rules *rules, Expr axiom) {
    const Op op = expr_op(rules->store, axiom);
    const IdSpan operands = expr_operands(rules->store, axiom);
    assert(data_solver_takes(op));
    rules->data.has_ranges |= op == OP_DATA_RANGE;
    if (op == OP_DATA_FUNCTIONAL || op == OP_DISJOINT_DATA_PROPERTIES)
        VEC_EACH (const Expr, property, &operands)
            TRY(auto_bound_values(rules, *property));
    return VEC_PUSH(rules->arena, &rules->data.axioms, axiom);
}

static Status mention(Rules *rules, Expr expr, Task *task) {
    DataTheory *data = &rules->data;
    data->literals.count = 0;
    TRY(datatypes_mentioned(data_solver_datatypes(data->solver), task, expr, rules->arena,
                            &data->literals));
    VEC_EACH (const Expr, literal, &data->literals)
        TRY(bitset_add(rules->arena, &data->mentioned, *literal));
    return STATUS_OK;
}

Status auto_data_solver(Rules *rules, Task *task, DataSolver **solver) {
    DataTheory *data = &rules->data;
    if (!data->solver) {
        TRY(data_solver_open(rules->store, solver));
        data->solver = *solver;
    }
    for (bool accepted; data->told < data->axioms.count; data->told++) {
        TRY(mention(rules, data->axioms.at[data->told], task));
        TRY(data_solver_tell(data->solver, task, data->axioms.at[data->told], &accepted));
    }
    *solver = data->solver;
    return STATUS_OK;
}

Status auto_mention_literals(Rules *rules, Expr expr, Task *task) {
    DataSolver *solver;
    TRY(auto_data_solver(rules, task, &solver));
    return mention(rules, expr, task);
}

Status auto_data_atom(Rules *rules, DataRestriction restriction, Task *task, Atom *atom) {
    Expr range = restriction.range;
    Atom valued;
    bool made;
    TRY(auto_mention_literals(rules, range, task));
    if (expr_op(rules->store, range) == OP_DATA_ONE_OF &&
        expr_operands(rules->store, range).count == 1)
        range = expr_operand(rules->store, range, 0);
    if (expr_op(rules->store, range) == OP_LITERAL)
        TRY(literal_canonical(data_solver_datatypes(rules->data.solver), task, range, &range));
    const Meaning meaning = {restriction.at_most ? ATOM_DATA_AT_MOST : ATOM_DATA_AT_LEAST,
                             restriction.property, restriction.n,
                             .filler = as_stated(range) ^ restriction.negated};
    rules->data.has_atoms = true;
    TRY(auto_intern(rules, &meaning, atom, &made));
    if (!made)
        return STATUS_OK;
    if (restriction.at_most)
        return auto_bound_values(rules, restriction.property);
    TRY(auto_class_atom(rules, valued_class(restriction.property), &valued));
    return auto_add_implication(rules, *atom, valued);
}

Status auto_read_values(Rules *rules, Expr property) {
    TRY(bitset_add(rules->arena, &rules->data.read, property));
    return auto_bound_values(rules, property);
}

Status auto_is_subproperty(Rules *rules, Expr sub, Expr super, Task *task, bool *is) {
    DataSolver *solver;
    IdSpan supers;
    *is = sub == super || super == EXPR_TOP_DATA_PROPERTY;
    if (*is)
        return STATUS_OK;
    TRY(auto_data_solver(rules, task, &solver));
    TRY(data_solver_supers(solver, task, sub, &supers));
    *is = span_position(supers, super) != ID_NONE;
    return STATUS_OK;
}

// A value that nothing limits can only clash with a range, and does so by itself.
Status auto_value_matters(Rules *rules, Expr property, Expr literal, Task *task, bool *matters) {
    const DataTheory *data = &rules->data;
    const DataRestriction value = {property, literal, .n = 1};
    DataSolver *solver;
    DataAnswer answer;
    IdSpan supers;
    *matters = false;
    if (data->bounded.count == 0 && !data->has_ranges)
        return STATUS_OK;
    TRY(auto_data_solver(rules, task, &solver));
    TRY(data_solver_supers(solver, task, property, &supers));
    VEC_EACH (const Expr, bounded, &data->bounded)
        *matters |=
            *bounded == EXPR_TOP_DATA_PROPERTY || span_position(supers, *bounded) != ID_NONE;
    if (*matters || !data->has_ranges)
        return STATUS_OK;
    TRY(data_solver_ask(solver, task, &(DataQuestion){&value, .count = 1}, &answer));
    *matters = !answer.satisfiable;
    return STATUS_OK;
}

Status auto_ask_data(Rules *rules, IdSpan atoms, DataQuestion question, Task *task,
                     DataAnswer *answer) {
    DataTheory *data = &rules->data;
    DataSolver *solver;
    data->question.count = data->asked.count = 0;
    VEC_EACH (const Atom, atom, &atoms) {
        const Meaning *is = atom_meaning(rules, *atom);
        if (is->kind != ATOM_DATA_AT_LEAST && is->kind != ATOM_DATA_AT_MOST)
            continue;
        TRY(VEC_PUSH(rules->arena, &data->asked, *atom));
        TRY(VEC_PUSH(rules->arena, &data->question,
                     (DataRestriction){is->role, is->filler / 2, is->number,
                                       is->kind == ATOM_DATA_AT_MOST, is->filler % 2}));
    }
    question.restrictions = data->question.at;
    question.count = data->question.count;
    TRY(auto_data_solver(rules, task, &solver));
    return data_solver_ask(solver, task, &question, answer);
}
