// The rules that we add to the paper's program.
#include "core/engines/datalog/successors.h"

// Whether the generator only restates another one for a super-role or the inverse.
static bool is_restated(const Saturation *saturation, const Generator *generator) {
    const Closure *closure = saturation_closure(saturation, generator->closure);
    if (closure->rule != INFERENCE_HYPERRESOLUTION || closure->premise_count != 2)
        return false;
    const uint32_t type = saturation_closure(saturation, closure->premises[1].closure)->type;
    return (type == 1 || type == 2) && closure_stands(saturation, closure->premises[0].closure);
}

//     linked(x) ← R(x, y), original(x), original(y)        for each counted role R
static Status add_linked(Lambda *lambda, const Successors *successors, DatalogAtom *linked) {
    DatalogProgram *program = lambda->program;
    *linked = (DatalogAtom){.terms = {VARIABLE_X}};
    DatalogPredicate original;
    TRY(datalog_auxiliary(program, "linked", 1, &linked->predicate));
    TRY(datalog_predicate(program, DATALOG_ORIGINAL, EXPR_NONE, &original));
    VEC_EACH (const Role, role, &successors->counted_roles) {
        DatalogAtom body[] = {{0}, {original, {VARIABLE_X}}, {original, {VARIABLE_Y}}};
        TRY(datalog_role_atom(program, *role, VARIABLE_X, VARIABLE_Y, &body[0]));
        TRY(datalog_add_rule(program, &(DatalogRule){.head = linked,
                                                     .head_count = 1,
                                                     .body = body,
                                                     .body_count = COUNT_OF(body),
                                                     .origin = DATALOG_FROM_DEMAND,
                                                     .axiom = AXIOM_NONE}));
    }
    return STATUS_OK;
}

//     S_f(x, x_f) ← linked(x), the body of a generator of f
static Status add_demand(Lambda *lambda, const Generator *generator, DatalogAtom linked) {
    DatalogAtom successor = {.terms = {VARIABLE_X, VARIABLE_Y}};
    TRY(lambda_predicate(lambda, generator->function, &successor.predicate));
    lambda_begin(lambda);
    TRY(VEC_PUSH(lambda->arena, &lambda->body, linked));
    TRY(lambda_add(lambda, generator->closure, true));
    lambda->head.count = 0;
    TRY(VEC_PUSH(lambda->arena, &lambda->head, successor));
    return lambda_finish(lambda, DATALOG_FROM_DEMAND, generator->closure);
}

// The proof of Lemma 14 decomposes ground facts as they are derived. A program needs a rule for it:
//     Q_{R,f}(x) ← R(x, x_f), S_f(x, x_f)
static Status add_decomposition(Lambda *lambda, SymbolId id) {
    const ClosureSymbol *symbol = saturation_symbol(lambda->saturation, id);
    DatalogAtom head = {.terms = {VARIABLE_X}}, edge, successor = {0, {VARIABLE_X, VARIABLE_Y}};
    TRY(lambda_predicate(lambda, id, &head.predicate));
    TRY(lambda_predicate(lambda, symbol->function, &successor.predicate));
    TRY(datalog_role_atom(lambda->program, symbol->expr, VARIABLE_X, VARIABLE_Y, &edge));
    return program_add_horn(lambda->program, DATALOG_FROM_DEFINITION, AXIOM_NONE, &head, &edge,
                            &successor);
}

Status supplement_successors(Lambda *lambda, const Successors *successors, Task *task) {
    const Saturation *saturation = lambda->saturation;
    for (SymbolId id = 0; id < saturation_symbol_count(saturation); id++) {
        const ClosureSymbol *symbol = saturation_symbol(saturation, id);
        TRY(task_tick(task));
        if (symbol->kind == SYMBOL_DEFINITION && successors_keep(successors, symbol->function))
            TRY(add_decomposition(lambda, id));
    }
    DatalogAtom linked = {.predicate = ID_NONE};
    VEC_EACH (const Generator, generator, &successors->generators) {
        TRY(task_tick(task));
        if (!successors_keep(successors, generator->function) || is_restated(saturation, generator))
            continue;
        if (linked.predicate == ID_NONE)
            TRY(add_linked(lambda, successors, &linked));
        TRY(add_demand(lambda, generator, linked));
    }
    return STATUS_OK;
}

// R⁺(x, y) ← R(x, y), once for each role name.
static Status close_role(DatalogProgram *program, Role role) {
    const Role name = role_name(program->store, role);
    if (program_find(program, DATALOG_CLOSED, name) != ID_NONE)
        return STATUS_OK;
    DatalogAtom closed, step;
    TRY(program_edge(program, DATALOG_CLOSED, name, VARIABLE_X, VARIABLE_Y, &closed));
    TRY(datalog_role_atom(program, name, VARIABLE_X, VARIABLE_Y, &step));
    return program_add_horn(program, DATALOG_FROM_TRANSITIVITY, AXIOM_NONE, &closed, &step, NULL);
}

// Ω has done all that concepts need, so paths go into predicates of their own, which only queries
// and DL-safe rules read:
//     T⁺(x, z) ← T⁺(x, y), T(y, z)          R⁺(x, y) ← T⁺(x, y)   for T ⊑* R
static Status add_paths(DatalogProgram *program, const RoleBox *roles, Role role, AxiomId axiom) {
    DatalogAtom longer, path, step;
    TRY(close_role(program, role));
    TRY(program_edge(program, DATALOG_CLOSED, role, VARIABLE_X, VARIABLE_Z, &longer));
    TRY(program_edge(program, DATALOG_CLOSED, role, VARIABLE_X, VARIABLE_Y, &path));
    TRY(datalog_role_atom(program, role, VARIABLE_Y, VARIABLE_Z, &step));
    TRY(program_add_horn(program, DATALOG_FROM_TRANSITIVITY, axiom, &longer, &path, &step));
    const IdSpan supers = role_supers(roles, role);
    for (uint32_t i = 1; i < supers.count; i++) {
        TRY(close_role(program, supers.at[i]));
        TRY(program_edge(program, DATALOG_CLOSED, supers.at[i], VARIABLE_X, VARIABLE_Y, &longer));
        TRY(program_add_horn(program, DATALOG_FROM_TRANSITIVITY, AXIOM_NONE, &longer, &path, NULL));
    }
    return STATUS_OK;
}

// A path between named individuals can leave them only to come back to where it left:
//     P(x) ∨ T(x, f(x))     P′(x) ∨ T(f(x), x)
//     ----------------------------------------
//            P(x) ∨ P′(x) ∨ T⁺(x, x)
static Status add_loops(Lambda *lambda, const Successors *successors, Role role,
                        const Generator *out, Task *task) {
    const Role inverse = role_inverse(lambda->program->store, role);
    const IdSpan others = graph_successors(&successors->generators_of, out->function);
    VEC_EACH (const uint32_t, other, &others) {
        const Generator *back = &successors->generators.at[*other];
        TRY(task_tick(task));
        if (!role_is_subrole(successors->roles, back->role, inverse) ||
            is_restated(lambda->saturation, back))
            continue;
        DatalogAtom loop;
        TRY(program_edge(lambda->program, DATALOG_CLOSED, role, VARIABLE_X, VARIABLE_X, &loop));
        lambda_begin(lambda);
        TRY(VEC_PUSH(lambda->arena, &lambda->head, loop));
        TRY(lambda_add(lambda, out->closure, true));
        if (back != out)
            TRY(lambda_add(lambda, back->closure, true));
        TRY(lambda_finish(lambda, DATALOG_FROM_LOOP, back->closure));
    }
    return STATUS_OK;
}

Status supplement_transitivity(Lambda *lambda, const Successors *successors, Task *task) {
    const RoleBox *roles = successors->roles;
    BitSet done = {0};
    VEC_EACH (const Statement, statement, &roles->statements) {
        if (statement->kind != STATEMENT_TRANSITIVE)
            continue;
        const Role role = role_name(roles->store, statement->a);
        if (bitset_has(&done, role_index(roles->store, role)))
            continue;
        TRY(bitset_add(lambda->arena, &done, role_index(roles->store, role)));
        TRY(task_spend(task, role_supers(roles, role).count + successors->generators.count / 8));
        TRY(add_paths(lambda->program, roles, role, statement->origin));
        VEC_EACH (const Generator, generator, &successors->generators)
            if (role_is_subrole(roles, generator->role, role) &&
                !is_restated(lambda->saturation, generator))
                TRY(add_loops(lambda, successors, role, generator, task));
    }
    return STATUS_OK;
}
