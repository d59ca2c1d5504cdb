// From the atoms of DL-safe rules and queries to those of a program.
#include "core/engines/datalog/rules.h"

Status draft_term(Draft *draft, Expr term, DatalogTerm *result) {
    *result = term;
    if (expr_op(draft->program->store, term) != OP_VARIABLE)
        return STATUS_OK;
    uint32_t number;
    TRY(ids_place(draft->arena, &draft->variables, term, &number));
    *result = DATALOG_VARIABLE(number);
    return STATUS_OK;
}

static Status place(Draft *draft, DatalogAtom atom, bool in_head) {
    DatalogAtoms *side = in_head ? &draft->head : &draft->body;
    return VEC_PUSH(draft->arena, side, atom);
}

static Status class_atom(Draft *draft, Concept concept, DatalogAtom atom, bool in_head) {
    SignedClass signed_class;
    TRY(signed_class_of(draft->program->store, concept, &signed_class));
    in_head ^= signed_class.negative;
    if (signed_class.name == EXPR_TOP) {
        draft->vacuous |= in_head;
        return STATUS_OK;
    }
    TRY(datalog_predicate(draft->program, DATALOG_CLASS, signed_class.name, &atom.predicate));
    return place(draft, atom, in_head);
}

static Status role_atom(Draft *draft, Role role, DatalogAtom atom, bool in_head) {
    DatalogProgram *program = draft->program;
    const Role name = role_name(program->store, role);
    if (name == EXPR_TOP_ROLE || name == EXPR_BOTTOM_ROLE) {
        draft->vacuous |= in_head == (name == EXPR_TOP_ROLE);
        return STATUS_OK;
    }
    const bool closed = !in_head && program_find(program, DATALOG_CLOSED, name) != ID_NONE;
    TRY(program_edge(program, closed ? DATALOG_CLOSED : DATALOG_ROLE, role, atom.terms[0],
                     atom.terms[1], &atom));
    return place(draft, atom, in_head);
}

Status draft_atom(Draft *draft, Expr atom, bool in_head) {
    const Op op = expr_op(draft->program->store, atom);
    const IdSpan operands = expr_operands(draft->program->store, atom);
    const uint32_t first_term = op == OP_SAME_ATOM || op == OP_DIFFERENT_ATOM ? 0 : 1;
    if (op == OP_RANGE_ATOM || op == OP_BUILTIN_ATOM)
        return task_fail(draft->task, STATUS_UNSUPPORTED,
                         "the datalog engine has no built-ins or data ranges");
    TRY(task_spend(draft->task, 1 + draft->variables.count / 64));
    DatalogAtom result = {0};
    for (uint32_t i = first_term; i < operands.count; i++)
        TRY(draft_term(draft, operands.at[i], &result.terms[i - first_term]));
    if (op == OP_CLASS_ATOM)
        return class_atom(draft, operands.at[0], result, in_head);
    if (op == OP_ROLE_ATOM)
        return role_atom(draft, operands.at[0], result, in_head);
    if (op == OP_DATA_ATOM) {
        if (datalog_is_variable(result.terms[1]))
            TRY(bitset_add(draft->arena, &draft->literal_variables,
                           datalog_variable_number(result.terms[1])));
        TRY(datalog_predicate(draft->program, DATALOG_DATA, operands.at[0], &result.predicate));
        return place(draft, result, in_head);
    }
    assert(first_term == 0);
    TRY(datalog_predicate(draft->program, DATALOG_EQUAL, EXPR_NONE, &result.predicate));
    return place(draft, result, in_head != (op == OP_DIFFERENT_ATOM));
}

DatalogRule draft_rule(const Draft *draft, DatalogOrigin origin, AxiomId axiom) {
    return (DatalogRule){.head = draft->head.at,
                         .head_count = draft->head.count,
                         .body = draft->body.at,
                         .body_count = draft->body.count,
                         .variables = draft->variables.at,
                         .origin = origin,
                         .axiom = axiom};
}

// heads ← body, O(x) for each individual variable x
static Status add_safe_rule(Draft *draft, IdSpan body, IdSpan heads, AxiomId axiom) {
    VEC_EACH (const Expr, atom, &body)
        TRY(draft_atom(draft, *atom, false));
    VEC_EACH (const Expr, atom, &heads)
        TRY(draft_atom(draft, *atom, true));
    if (draft->vacuous)
        return STATUS_OK;
    for (uint32_t i = 0; i < draft->variables.count; i++) {
        DatalogAtom guard = {.terms = {DATALOG_VARIABLE(i)}};
        if (bitset_has(&draft->literal_variables, i))
            continue;
        TRY(datalog_predicate(draft->program, DATALOG_NAMED, EXPR_NONE, &guard.predicate));
        TRY(place(draft, guard, false));
    }
    const DatalogRule rule = draft_rule(draft, DATALOG_FROM_RULE, axiom);
    return datalog_add_rule(draft->program, &rule);
}

// A conjunctive head gives one rule for each of its atoms.
static Status add_safe_rules(DatalogProgram *program, Task *task, const Statement *statement) {
    const Store *store = program->store;
    const IdSpan body = expr_operands(store, expr_operand(store, statement->a, 0));
    const Expr head = expr_operand(store, statement->a, 1);
    const IdSpan heads = expr_operands(store, head);
    const bool split = expr_op(store, head) == OP_HEAD && heads.count > 0;
    for (uint32_t i = 0; i < (split ? heads.count : 1); i++) {
        Arena scratch = arena_new(task->heap);
        Draft draft = {.arena = &scratch, .task = task, .program = program};
        const IdSpan part = split ? (IdSpan){heads.at + i, 1} : heads;
        const Status status = add_safe_rule(&draft, body, part, statement->origin);
        arena_free(&scratch);
        TRY(status);
    }
    return STATUS_OK;
}

// q(x, v) ← p(x, v)
static Status add_data_inclusion(DatalogProgram *program, const Statement *statement) {
    DatalogAtom sub = {.terms = {VARIABLE_X, VARIABLE_Y}}, super = sub;
    TRY(datalog_predicate(program, DATALOG_DATA, statement->c, &sub.predicate));
    TRY(datalog_predicate(program, DATALOG_DATA, leaf_tag(program->store, statement->b),
                          &super.predicate));
    return program_add_horn(program, DATALOG_FROM_DATA, statement->origin, &super, &sub, NULL);
}

Status datalog_add_theory_rules(DatalogProgram *program, const Theory *theory, Task *task) {
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(task));
        if (statement->kind == STATEMENT_RULE)
            TRY(add_safe_rules(program, task, statement));
        else if (statement->kind == STATEMENT_SUBCLASS && statement->c != EXPR_NONE)
            TRY(add_data_inclusion(program, statement));
    }
    return STATUS_OK;
}
