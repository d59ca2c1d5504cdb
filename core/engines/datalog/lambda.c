// The operator λ (Definition 12), and a closure as a rule (Definition 17):
//     ¬A(x) ∨ B(f(x))   becomes   B(x_f) ← A(x), S_f(x, x_f)
#include "core/engines/datalog/successors.h"

Status lambda_predicate(Lambda *lambda, SymbolId id, DatalogPredicate *predicate) {
    const ClosureSymbol *symbol = saturation_symbol(lambda->saturation, id);
    if (symbol->kind == SYMBOL_EQUALITY)
        return datalog_predicate(lambda->program, DATALOG_EQUAL, EXPR_NONE, predicate);
    if (symbol->kind == SYMBOL_CONCEPT)
        return datalog_predicate(lambda->program, DATALOG_CLASS, symbol->expr, predicate);
    *predicate = map_get(&lambda->predicate_of, id);
    if (*predicate != ID_NONE)
        return STATUS_OK;
    const bool is_function = symbol->kind == SYMBOL_FUNCTION;
    assert(is_function || symbol->kind == SYMBOL_DEFINITION);
    Buffer name = buffer_new(lambda->arena);
    saturation_symbol_name(lambda->saturation, is_function ? id : symbol->function, &name);
    TRY(name.status);
    const DatalogSymbol made = {.kind = is_function ? DATALOG_SUCCESSOR : DATALOG_DEFINITION,
                                .arity = is_function ? 2 : 1,
                                .expr = symbol->expr,
                                .name = buffer_string(&name)};
    TRY(program_add_symbol(lambda->program, made, predicate));
    return map_put(lambda->arena, &lambda->predicate_of, id, *predicate);
}

// A closure with function symbols has no variable but x, so the numbers from 1 on are free.
static Status lambda_term(Lambda *lambda, TermId id, DatalogTerm *result) {
    const ClosureTerm *term = saturation_term(lambda->saturation, id);
    assert(!term->ground && term->depth <= 1);
    if (term->depth == 0) {
        *result = DATALOG_VARIABLE(term->variable);
        return STATUS_OK;
    }
    uint32_t place;
    TRY(ids_place(lambda->arena, &lambda->functions, term->symbol, &place));
    *result = DATALOG_VARIABLE(place + 1);
    return STATUS_OK;
}

static Status lambda_literal(Lambda *lambda, const ClosureLiteral *literal) {
    const ClosureSymbol *symbol = saturation_symbol(lambda->saturation, literal->predicate);
    DatalogAtom atom = {0};
    TRY(task_tick(lambda->task));
    for (uint32_t i = 0; i < literal->arity; i++)
        TRY(lambda_term(lambda, literal->arguments[i], &atom.terms[i]));
    if (symbol->kind == SYMBOL_ROLE)
        TRY(datalog_role_atom(lambda->program, symbol->expr, atom.terms[0], atom.terms[1], &atom));
    else
        TRY(lambda_predicate(lambda, literal->predicate, &atom.predicate));
    if (symbol->kind == SYMBOL_EQUALITY && atom.terms[0] > atom.terms[1])
        atom = (DatalogAtom){atom.predicate, {atom.terms[1], atom.terms[0]}};
    DatalogAtoms *side = literal->negative ? &lambda->body : &lambda->head;
    return VEC_PUSH(lambda->arena, side, atom);
}

void lambda_begin(Lambda *lambda) {
    lambda->functions.count = lambda->head.count = lambda->body.count = 0;
}

Status lambda_add(Lambda *lambda, ClosureId closure, bool guard_only) {
    const uint32_t count = saturation_closure(lambda->saturation, closure)->literal_count;
    for (uint32_t roles = !guard_only; roles <= 1; roles--) // roles first, as people write rules
        for (uint32_t i = 0; i < count; i++) {
            const ClosureLiteral literal = closure_literal(lambda->saturation, closure, i);
            if ((saturation_symbol(lambda->saturation, literal.predicate)->kind == SYMBOL_ROLE) ==
                roles)
                TRY(lambda_literal(lambda, &literal));
        }
    return STATUS_OK;
}

Status lambda_finish(Lambda *lambda, DatalogOrigin origin, ClosureId id) {
    for (uint32_t i = 0; i < lambda->functions.count; i++) {
        DatalogAtom successor = {.terms = {VARIABLE_X, DATALOG_VARIABLE(i + 1)}};
        TRY(lambda_predicate(lambda, lambda->functions.at[i], &successor.predicate));
        TRY(VEC_PUSH(lambda->arena, &lambda->body, successor));
    }
    const Closure *closure = saturation_closure(lambda->saturation, id);
    const bool at_most = closure->rule == INFERENCE_INPUT && closure->selected_count > 1;
    return datalog_add_rule(lambda->program,
                            &(DatalogRule){.head = lambda->head.at,
                                           .head_count = lambda->head.count,
                                           .body = lambda->body.at,
                                           .body_count = lambda->body.count,
                                           .counted = at_most ? closure->selected_count : 0,
                                           .origin = origin,
                                           .closure = id,
                                           .axiom = AXIOM_NONE});
}
