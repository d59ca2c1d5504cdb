// Terms are chains of unary functions, so two of them unify only if one is an instance of the
// other. Recursion here is over the depth of a term, which redundancy.c bounds.
#include "core/engines/superposition/saturation.h"

static Status add_term(Vocabulary *vocabulary, uint64_t key, ClosureTerm record, TermId *term) {
    *term = vocabulary->terms.count;
    TRY(VEC_PUSH(vocabulary->arena, &vocabulary->terms, record));
    return map_put(vocabulary->arena, &vocabulary->term_of, key, *term);
}

Status term_variable(Vocabulary *vocabulary, uint32_t variable, TermId *term) {
    const uint64_t key = pair_key(ID_NONE, variable);
    *term = map_get(&vocabulary->term_of, key);
    if (*term != ID_NONE)
        return STATUS_OK;
    const ClosureTerm record = {.symbol = ID_NONE,
                                .argument = ID_NONE,
                                .variable = variable,
                                .general = variable ? TERM_X : ID_NONE};
    return add_term(vocabulary, key, record, term);
}

Status term_make(Vocabulary *vocabulary, SymbolId symbol, TermId argument, TermId *term) {
    const uint64_t key = pair_key(symbol, argument);
    *term = map_get(&vocabulary->term_of, key);
    if (*term != ID_NONE)
        return STATUS_OK;
    ClosureTerm record = {
        .symbol = symbol, .argument = argument, .ground = true, .general = TERM_X};
    if (argument != ID_NONE) {
        const ClosureTerm inner = vocabulary->terms.at[argument];
        record.depth = inner.depth + 1;
        record.ground = inner.ground;
        if (argument != TERM_X)
            TRY(term_make(vocabulary, symbol, inner.general, &record.general));
    }
    return add_term(vocabulary, key, record, term);
}

Status term_instance(Vocabulary *vocabulary, TermId term, const TermId *bindings,
                     TermId *instance) {
    const ClosureTerm record = vocabulary->terms.at[term];
    if (record.ground || record.symbol == ID_NONE) {
        *instance = record.ground ? term : bindings[record.variable];
        return STATUS_OK;
    }
    TRY(term_instance(vocabulary, record.argument, bindings, instance));
    return term_make(vocabulary, record.symbol, *instance, instance);
}

TermId term_match(const Vocabulary *vocabulary, TermId general, TermId specific) {
    const ClosureTerm *terms = vocabulary->terms.at;
    if (general == specific)
        return TERM_X;
    for (; general != TERM_X; general = terms[general].argument) {
        if (terms[general].argument == ID_NONE || terms[general].symbol != terms[specific].symbol)
            return ID_NONE;
        specific = terms[specific].argument;
    }
    return specific;
}

TermId term_unify(const Vocabulary *vocabulary, TermId a, TermId b) {
    if (term_match(vocabulary, a, b) != ID_NONE)
        return b;
    return term_match(vocabulary, b, a) != ID_NONE ? a : ID_NONE;
}

// By depth, then by precedence from the outside in. This is a reduction ordering, and on the terms
// of one closure of the eight types it agrees with the paper's LPO.
int term_compare(const Vocabulary *vocabulary, TermId a, TermId b) {
    const ClosureTerm *terms = vocabulary->terms.at;
    if (a == b)
        return 0;
    if (terms[a].depth != terms[b].depth)
        return terms[a].depth > terms[b].depth ? 1 : -1;
    while (terms[a].depth > 0 && terms[a].symbol == terms[b].symbol) {
        a = terms[a].argument;
        b = terms[b].argument;
    }
    if (term_is_variable(vocabulary, a) || term_is_variable(vocabulary, b))
        return terms[a].variable > terms[b].variable ? 1 : -1;
    const ClosureSymbol *symbols = vocabulary->symbols.at;
    return symbols[terms[a].symbol].rank > symbols[terms[b].symbol].rank ? 1 : -1;
}

const ClosureTerm *saturation_term(const Saturation *saturation, TermId term) {
    assert(term < saturation->vocabulary.terms.count);
    return &saturation->vocabulary.terms.at[term];
}
