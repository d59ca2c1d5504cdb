#include "core/engines/superposition/certify.h"

// The maps lead from the run's ids to the proof's.
typedef struct Certifier {
    Arena *arena;
    const Saturation *saturation;
    Proof *proof;
    Map symbols, terms, steps;
    Map definitions; // (Q, R) → the step ¬Q(x) ∨ R(…)
} Certifier;

static const ProofRule proof_rules[INFERENCE_RULE_COUNT] = {
    [INFERENCE_INPUT] = PROOF_INPUT,
    [INFERENCE_INVERSE] = PROOF_INPUT,
    [INFERENCE_HYPERRESOLUTION] = PROOF_HYPERRESOLUTION,
    [INFERENCE_POSITIVE_SUPERPOSITION] = PROOF_SUPERPOSITION,
    [INFERENCE_NEGATIVE_SUPERPOSITION] = PROOF_SUPERPOSITION,
    [INFERENCE_REFLEXIVITY_RESOLUTION] = PROOF_REFLEXIVITY_RESOLUTION,
    [INFERENCE_EQUALITY_FACTORING] = PROOF_EQUALITY_FACTORING,
    [INFERENCE_DECOMPOSITION] = PROOF_DECOMPOSITION,
    [INFERENCE_DEFINITION] = PROOF_DEFINITION,
    [INFERENCE_SUBSUMPTION_RESOLUTION] = PROOF_HYPERRESOLUTION,
};

static void link_inverse(Certifier *certifier, Role role, uint32_t symbol) {
    const Store *store = saturation_form(certifier->saturation)->store;
    const uint32_t inverse =
        map_get(&certifier->symbols,
                saturation_find_symbol(certifier->saturation, role_inverse(store, role)));
    certifier->proof->symbols.at[symbol].inverse = inverse;
    if (inverse != ID_NONE)
        certifier->proof->symbols.at[inverse].inverse = symbol;
}

static Status export_symbol(Certifier *certifier, SymbolId id, uint32_t *exported) {
    static const ProofSymbolKind kinds[] = {
        [SYMBOL_CONCEPT] = PROOF_UNARY_PREDICATE, [SYMBOL_DEFINITION] = PROOF_UNARY_PREDICATE,
        [SYMBOL_ROLE] = PROOF_BINARY_PREDICATE,   [SYMBOL_CONSTANT] = PROOF_CONSTANT,
        [SYMBOL_FUNCTION] = PROOF_FUNCTION,
    };
    *exported = id == EQUALITY_SYMBOL ? PROOF_EQUALS : map_get(&certifier->symbols, id);
    if (id == EQUALITY_SYMBOL || *exported != ID_NONE)
        return STATUS_OK;
    const ClosureSymbol *symbol = saturation_symbol(certifier->saturation, id);
    Buffer name = buffer_new(certifier->arena);
    saturation_symbol_name(certifier->saturation, id, &name);
    TRY(name.status);
    *exported = certifier->proof->symbols.count;
    TRY(VEC_PUSH(certifier->arena, &certifier->proof->symbols,
                 (ProofSymbol){buffer_string(&name), kinds[symbol->kind], ID_NONE}));
    if (symbol->kind == SYMBOL_ROLE)
        link_inverse(certifier, symbol->expr, *exported);
    return map_put(certifier->arena, &certifier->symbols, id, *exported);
}

static Status add_term(Certifier *certifier, ProofTerm term, uint32_t *id) {
    *id = certifier->proof->terms.count;
    return VEC_PUSH(certifier->arena, &certifier->proof->terms, term);
}

static Status export_term(Certifier *certifier, TermId id, uint32_t *exported) {
    *exported = map_get(&certifier->terms, id);
    if (*exported != ID_NONE)
        return STATUS_OK;
    const ClosureTerm *term = saturation_term(certifier->saturation, id);
    ProofTerm copy = {PROOF_VARIABLE, term->symbol == ID_NONE ? term->variable : ID_NONE};
    if (term->symbol != ID_NONE)
        TRY(export_symbol(certifier, term->symbol, &copy.symbol));
    if (term->argument != ID_NONE)
        TRY(export_term(certifier, term->argument, &copy.argument));
    TRY(add_term(certifier, copy, exported));
    return map_put(certifier->arena, &certifier->terms, id, *exported);
}

static Status export_literals(Certifier *certifier, ClosureId id, ProofStep *step) {
    for (uint32_t i = 0; i < saturation_closure(certifier->saturation, id)->literal_count; i++) {
        const ClosureLiteral literal = closure_literal(certifier->saturation, id, i);
        ProofLiteral copy = {literal.negative, ID_NONE, {ID_NONE, ID_NONE}};
        TRY(export_symbol(certifier, literal.predicate, &copy.predicate));
        for (uint32_t j = 0; j < literal.arity; j++)
            TRY(export_term(certifier, literal.arguments[j], &copy.terms[j]));
        TRY(VEC_PUSH(certifier->arena, &step->literals, copy));
    }
    return STATUS_OK;
}

// ¬Q_{R,f}(x) ∨ R(x, f(x)) or ¬Q_{R,f}(x) ∨ Inv(R)(f(x), x), whichever has the predicate `role`.
static Status define(Certifier *certifier, SymbolId q, SymbolId role, uint32_t *id) {
    *id = map_get(&certifier->definitions, pair_key(q, role));
    if (*id != ID_NONE)
        return STATUS_OK;
    const ClosureSymbol *symbol = saturation_symbol(certifier->saturation, q);
    const bool inverted = saturation_symbol(certifier->saturation, role)->expr != symbol->expr;
    ProofLiteral defined = {.negative = true, .terms[1] = ID_NONE}, fixed = {0};
    ProofTerm successor;
    TRY(export_symbol(certifier, q, &defined.predicate));
    TRY(export_symbol(certifier, role, &fixed.predicate));
    TRY(export_symbol(certifier, symbol->function, &successor.symbol));
    TRY(export_term(certifier, TERM_X, &successor.argument));
    TRY(add_term(certifier, successor, &fixed.terms[!inverted]));
    defined.terms[0] = fixed.terms[inverted] = successor.argument;
    ProofStep step = {.rule = PROOF_DEFINITION, .number = ID_NONE, .origin = ID_NONE};
    TRY(VEC_PUSH(certifier->arena, &step.literals, defined));
    TRY(VEC_PUSH(certifier->arena, &step.literals, fixed));
    *id = certifier->proof->steps.count;
    TRY(VEC_PUSH(certifier->arena, &certifier->proof->steps, step));
    return map_put(certifier->arena, &certifier->definitions, pair_key(q, role), *id);
}

// Whether the literal is Q_{R,f}(t), and `replaced` is R(t, f(t)) or Inv(R)(f(t), t).
static bool stands_for(const Saturation *saturation, const ClosureLiteral *literal,
                       const ClosureLiteral *replaced) {
    const ClosureSymbol *q = saturation_symbol(saturation, literal->predicate);
    const Role role = saturation_symbol(saturation, replaced->predicate)->expr;
    if (literal->negative || q->kind != SYMBOL_DEFINITION || replaced->arity != 2)
        return false;
    const bool inverted = role == role_inverse(saturation_form(saturation)->store, q->expr);
    const ClosureTerm *successor = saturation_term(saturation, replaced->arguments[!inverted]);
    return (inverted || role == q->expr) && successor->symbol == q->function &&
           successor->argument == literal->arguments[0];
}

// The checker wants the definition as a premise. If there is none to be found, it will say so.
static Status cite_definition(Certifier *certifier, ClosureId id, ProofStep *step) {
    const Closure *closure = saturation_closure(certifier->saturation, id);
    const ClosurePremise *whole = &closure->premises[0];
    const ClosureLiteral replaced =
        closure_literal(certifier->saturation, whole->closure, whole->literal);
    for (uint32_t i = 0; i < closure->literal_count; i++) {
        const ClosureLiteral literal = closure_literal(certifier->saturation, id, i);
        if (!stands_for(certifier->saturation, &literal, &replaced))
            continue;
        ProofPremise premise = {.literal = 1, .target = whole->literal};
        TRY(define(certifier, literal.predicate, replaced.predicate, &premise.step));
        return VEC_PUSH(certifier->arena, &step->premises, premise);
    }
    return STATUS_OK;
}

static Status export_closure(Certifier *certifier, ClosureId id) {
    const Closure *closure = saturation_closure(certifier->saturation, id);
    const NormalForm *form = saturation_form(certifier->saturation);
    ProofStep step = {.rule = proof_rules[closure->rule], .number = id + 1, .origin = ID_NONE};
    if (closure->rule == INFERENCE_INPUT)
        step.origin = form->statements.at[form->axioms.at[closure->source].source].origin;
    if (closure->rule == INFERENCE_DECOMPOSITION)
        TRY(cite_definition(certifier, id, &step));
    for (uint32_t i = 0; i < closure->premise_count; i++) {
        const ClosurePremise *premise = &closure->premises[i];
        const bool has_target =
            i + 1 < closure->premise_count || closure->rule == INFERENCE_EQUALITY_FACTORING;
        TRY(VEC_PUSH(certifier->arena, &step.premises,
                     (ProofPremise){map_get(&certifier->steps, premise->closure), premise->literal,
                                    has_target ? premise->against : premise->literal}));
    }
    TRY(export_literals(certifier, id, &step));
    TRY(map_put(certifier->arena, &certifier->steps, id, certifier->proof->steps.count));
    return VEC_PUSH(certifier->arena, &certifier->proof->steps, step);
}

Status saturation_certify(Arena *arena, const Saturation *saturation, IdSpan closures, Task *task,
                          Proof *proof) {
    *proof = (Proof){0};
    Certifier certifier = {.arena = arena, .saturation = saturation, .proof = proof};
    VEC_EACH (const ClosureId, closure, &closures) {
        TRY(task_tick(task));
        TRY(export_closure(&certifier, *closure));
    }
    return STATUS_OK;
}

Status saturation_proof(Arena *arena, const Saturation *saturation, Task *task, Proof *proof) {
    assert(saturation_refutation(saturation) != ID_NONE);
    Ids closures = {0};
    TRY(closure_ancestors(arena, saturation, saturation_refutation(saturation), &closures));
    return saturation_certify(arena, saturation, ids_span(&closures), task, proof);
}

static Status check_in(Arena *scratch, const Saturation *saturation, Task *task) {
    Proof proof;
    ProofFault fault;
    TRY(saturation_proof(scratch, saturation, task, &proof));
    TRY(proof_check(&proof, task, &fault));
    if (!fault.reason)
        return STATUS_OK;
    if (fault.step == ID_NONE)
        return task_fail(task, STATUS_BUG, "the proof checker rejects the refutation: %s",
                         fault.reason);
    const ProofStep *step = &proof.steps.at[fault.step];
    return task_fail(task, STATUS_BUG, "the proof checker rejects closure %u (%s): %s",
                     step->number, proof_rule_name(step->rule), fault.reason);
}

Status superposition_check(void *run, Task *task) {
    Arena scratch = arena_new(task->heap);
    const Status status = check_in(&scratch, run, task);
    arena_free(&scratch);
    return status;
}
