// From the atoms of DL-safe rules and queries to those of a program.
#include "core/engines/datalog/rules.h"

Status builder_term(RuleBuilder *builder, Expr term, DatalogTerm *result) {
    *result = term;
    if (expr_op(builder->program->store, term) != OP_VARIABLE)
        return STATUS_OK;
    uint32_t number;
    TRY(ids_place(builder->arena, &builder->variables, term, &number));
    *result = DATALOG_VARIABLE(number);
    return STATUS_OK;
}

static Status place(RuleBuilder *builder, DatalogAtom atom, bool in_head) {
    DatalogAtoms *side = in_head ? &builder->head : &builder->body;
    return VEC_PUSH(builder->arena, side, atom);
}

static Status class_atom(RuleBuilder *builder, Concept concept, DatalogAtom atom, bool in_head) {
    SignedClass signed_class;
    TRY(signed_class_of(builder->program->store, concept, &signed_class));
    in_head ^= signed_class.negative;
    if (signed_class.name == EXPR_TOP) {
        builder->vacuous |= in_head;
        return STATUS_OK;
    }
    TRY(datalog_predicate(builder->program, DATALOG_CLASS, signed_class.name, &atom.predicate));
    return place(builder, atom, in_head);
}

static Status role_atom(RuleBuilder *builder, Role role, DatalogAtom atom, bool in_head) {
    DatalogProgram *program = builder->program;
    const Role name = role_name(program->store, role);
    if (name == EXPR_TOP_ROLE || name == EXPR_BOTTOM_ROLE) {
        builder->vacuous |= in_head == (name == EXPR_TOP_ROLE);
        return STATUS_OK;
    }
    const bool closed = !in_head && program_find(program, DATALOG_CLOSED, name) != ID_NONE;
    TRY(program_edge(program, closed ? DATALOG_CLOSED : DATALOG_ROLE, role, atom.terms[0],
                     atom.terms[1], &atom));
    return place(builder, atom, in_head);
}

Status builder_add_atom(RuleBuilder *builder, Expr atom, bool in_head) {
    const Op op = expr_op(builder->program->store, atom);
    const IdSpan operands = expr_operands(builder->program->store, atom);
    const uint32_t first_term = op == OP_SAME_ATOM || op == OP_DIFFERENT_ATOM ? 0 : 1;
    if (op == OP_RANGE_ATOM || op == OP_BUILTIN_ATOM)
        return task_fail(builder->task, STATUS_UNSUPPORTED,
                         "the datalog engine has no built-ins or data ranges");
    TRY(task_spend(builder->task, 1 + builder->variables.count / 64));
    DatalogAtom result = {0};
    for (uint32_t i = first_term; i < operands.count; i++)
        TRY(builder_term(builder, operands.at[i], &result.terms[i - first_term]));
    if (op == OP_CLASS_ATOM)
        return class_atom(builder, operands.at[0], result, in_head);
    if (op == OP_ROLE_ATOM)
        return role_atom(builder, operands.at[0], result, in_head);
    if (op == OP_DATA_ATOM) {
        if (datalog_is_variable(result.terms[1]))
            TRY(bitset_add(builder->arena, &builder->literal_variables,
                           datalog_variable_number(result.terms[1])));
        TRY(datalog_predicate(builder->program, DATALOG_DATA, operands.at[0], &result.predicate));
        return place(builder, result, in_head);
    }
    assert(first_term == 0);
    TRY(datalog_predicate(builder->program, DATALOG_EQUAL, EXPR_NONE, &result.predicate));
    return place(builder, result, in_head != (op == OP_DIFFERENT_ATOM));
}

DatalogRule builder_rule(const RuleBuilder *builder, DatalogOrigin origin, AxiomId axiom) {
    return (DatalogRule){.head = builder->head.at,
                         .head_count = builder->head.count,
                         .body = builder->body.at,
                         .body_count = builder->body.count,
                         .variables = builder->variables.at,
                         .origin = origin,
                         .axiom = axiom};
}

// heads ← body, O(x) for each individual variable x
static Status add_safe_rule(RuleBuilder *builder, IdSpan body, IdSpan heads, AxiomId axiom) {
    VEC_EACH (const Expr, atom, &body)
        TRY(builder_add_atom(builder, *atom, false));
    VEC_EACH (const Expr, atom, &heads)
        TRY(builder_add_atom(builder, *atom, true));
    if (builder->vacuous)
        return STATUS_OK;
    for (uint32_t i = 0; i < builder->variables.count; i++) {
        DatalogAtom guard = {.terms = {DATALOG_VARIABLE(i)}};
        if (bitset_has(&builder->literal_variables, i))
            continue;
        TRY(datalog_predicate(builder->program, DATALOG_NAMED, EXPR_NONE, &guard.predicate));
        TRY(place(builder, guard, false));
    }
    const DatalogRule rule = builder_rule(builder, DATALOG_FROM_RULE, axiom);
    return datalog_add_rule(builder->program, &rule);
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
        RuleBuilder builder = {.arena = &scratch, .task = task, .program = program};
        const IdSpan part = split ? (IdSpan){heads.at + i, 1} : heads;
        const Status status = add_safe_rule(&builder, body, part, statement->origin);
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
