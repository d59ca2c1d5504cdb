// The expressions of FILTER, BIND, SELECT and the solution modifiers.
#include "core/syntax/sparql/reader.h"

typedef struct Callable {
    const char *name;
    SparqlFunction function;
    uint32_t fewest, most;
} Callable;

static const Callable callables[] = {
#define X(name, fewest, most) {#name, FUNCTION_##name, fewest, most},
    SPARQL_FUNCTIONS(X)
#undef X
};

typedef enum Precedence {
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_COMPARISON,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_UNARY
} Precedence;

typedef struct Operator {
    const char *symbol;
    SparqlFunction function;
    Precedence precedence;
} Operator;

static const Operator operators[] = {
    {"||", FUNCTION_OR, PRECEDENCE_OR},
    {"&&", FUNCTION_AND, PRECEDENCE_AND},
    {"=", FUNCTION_EQUAL, PRECEDENCE_COMPARISON},
    {"!=", FUNCTION_UNEQUAL, PRECEDENCE_COMPARISON},
    {"<", FUNCTION_LESS, PRECEDENCE_COMPARISON},
    {"<=", FUNCTION_AT_MOST, PRECEDENCE_COMPARISON},
    {">", FUNCTION_GREATER, PRECEDENCE_COMPARISON},
    {">=", FUNCTION_AT_LEAST, PRECEDENCE_COMPARISON},
    {"+", FUNCTION_ADD, PRECEDENCE_SUM},
    {"-", FUNCTION_SUBTRACT, PRECEDENCE_SUM},
    {"*", FUNCTION_MULTIPLY, PRECEDENCE_PRODUCT},
    {"/", FUNCTION_DIVIDE, PRECEDENCE_PRODUCT},
    {"!", FUNCTION_NOT, PRECEDENCE_UNARY},
    {"+", FUNCTION_PLUS, PRECEDENCE_UNARY},
    {"-", FUNCTION_MINUS, PRECEDENCE_UNARY},
};

static Status apply(SparqlReader *reader, SparqlFunction function, SparqlFormula *formula) {
    const SparqlFormula operand = *formula;
    *formula = (SparqlFormula){.function = function};
    return VEC_PUSH(reader->text.arena, &formula->operands, operand);
}

// Appends to the operands.
static Status read_arguments(SparqlReader *reader, SparqlFormula *call) {
    TRY(sparql_expect(reader, "("));
    for (bool more = !sparql_at(reader, ")"); more; more = sparql_accept(reader, ",")) {
        SparqlFormula argument;
        TRY(sparql_read_formula(reader, &argument));
        TRY(VEC_PUSH(reader->text.arena, &call->operands, argument));
    }
    return sparql_expect(reader, ")");
}

static Status read_separator(SparqlReader *reader, SparqlAggregate *aggregate) {
    Expr separator;
    TRY(sparql_expect(reader, "SEPARATOR"));
    TRY(sparql_expect(reader, "="));
    if (reader->token.kind != SPARQL_STRING)
        return sparql_expected(reader, "a string");
    TRY(sparql_read_constant(reader, &separator));
    aggregate->separator = leaf_text(reader->text.store, separator);
    return STATUS_OK;
}

static Status read_aggregate(SparqlReader *reader, SparqlFunction function,
                             SparqlFormula *formula) {
    SparqlSelection *selection = reader->aggregated;
    SparqlAggregate aggregate = {.function = function, .separator = " "};
    TRY(sparql_expect(reader, "("));
    aggregate.distinct = sparql_accept(reader, "DISTINCT");
    if (function != FUNCTION_COUNT || !sparql_accept(reader, "*")) {
        reader->aggregated = NULL;
        TRY(sparql_read_formula(reader, formula));
        reader->aggregated = selection;
        TRY(NEW_COPY(reader->text.arena, aggregate.argument, formula, 1));
    }
    if (function == FUNCTION_GROUP_CONCAT && sparql_accept(reader, ";"))
        TRY(read_separator(reader, &aggregate));
    TRY(sparql_new_variable(reader, &aggregate.variable));
    *formula = (SparqlFormula){.term = aggregate.variable};
    selection->grouped = true;
    TRY(VEC_PUSH(reader->text.arena, &selection->aggregates, aggregate));
    return sparql_expect(reader, ")");
}

static Status read_call(SparqlReader *reader, const Callable *callable, SparqlFormula *formula) {
    Parser *text = &reader->text;
    const uint32_t start = reader->token.start;
    Expr never_bound;
    sparql_advance(reader);
    if (callable->function >= FUNCTION_COUNT)
        return reader->aggregated ? read_aggregate(reader, callable->function, formula)
                                  : parser_fail(text, start,
                                                "%s can stand only in SELECT, HAVING and ORDER BY, "
                                                "and not inside another aggregate",
                                                callable->name);
    *formula = (SparqlFormula){.function = callable->function};
    TRY(read_arguments(reader, formula));
    if (formula->operands.count < callable->fewest || formula->operands.count > callable->most)
        return parser_fail(text, start, "%s does not take %u argument%s", callable->name,
                           formula->operands.count, formula->operands.count == 1 ? "" : "s");
    if (callable->function == FUNCTION_BOUND &&
        expr_op(text->store, formula->operands.at[0].term) != OP_VARIABLE)
        return parser_fail(text, start, "BOUND takes a variable");
    // This keeps a filter with a random value from being applied early.
    const bool varies = callable->function >= FUNCTION_BNODE && callable->function <= FUNCTION_RAND;
    return varies ? sparql_new_variable(reader, &never_bound) : STATUS_OK;
}

static Status read_cast(SparqlReader *reader, SparqlFormula *formula) {
    const SparqlToken name = reader->token;
    const char *iri = "";
    TRY(name.kind == SPARQL_WORD ? STATUS_OK : sparql_read_iri(reader, &iri));
    if (!slice_starts_with(slice_of(iri), XSD_NS))
        return parser_fail(&reader->text, name.start, "there is no function `%.*s`",
                           QUOTE(name.value));
    *formula = (SparqlFormula){.function = FUNCTION_CAST};
    TRY(store_name(reader->text.store, OP_DATATYPE, iri, strlen(iri), &formula->term));
    TRY(read_arguments(reader, formula));
    return formula->operands.count == 1
               ? STATUS_OK
               : parser_fail(&reader->text, name.start, "a cast takes one argument");
}

static bool next_is(const SparqlReader *reader, const char *spelling) {
    const Lexer *lexer = &reader->text.lexer;
    const SparqlToken next = sparql_token((Slice){lexer->text, lexer->end}, reader->token.end);
    return sparql_token_is(&next, spelling);
}

bool sparql_at_constraint(const SparqlReader *reader) {
    return sparql_at(reader, "(") || sparql_at(reader, "EXISTS") || sparql_at(reader, "NOT") ||
           (sparql_is_name(&reader->token) && next_is(reader, "(") &&
            !sparql_at(reader, "HAVING") && !sparql_at(reader, "VALUES"));
}

static Status read_exists(SparqlReader *reader, SparqlFormula *formula) {
    const bool negated = sparql_accept(reader, "NOT");
    *formula = (SparqlFormula){.function = FUNCTION_EXISTS};
    TRY(sparql_expect(reader, "EXISTS"));
    TRY(sparql_read_group(reader, &formula->group));
    return negated ? apply(reader, FUNCTION_NOT, formula) : STATUS_OK;
}

Status sparql_read_constraint(SparqlReader *reader, SparqlFormula *formula) {
    if (!sparql_at_constraint(reader))
        return sparql_expected(reader, "a function call, or an expression in parentheses");
    if (sparql_accept(reader, "(")) {
        TRY(sparql_read_formula(reader, formula));
        return sparql_expect(reader, ")");
    }
    if (sparql_at(reader, "EXISTS") || sparql_at(reader, "NOT"))
        return read_exists(reader, formula);
    for (size_t i = 0; i < COUNT_OF(callables); i++)
        if (sparql_at(reader, callables[i].name))
            return read_call(reader, &callables[i], formula);
    return read_cast(reader, formula);
}

static Status read_primary(SparqlReader *reader, SparqlFormula *formula) {
    *formula = (SparqlFormula){.function = FUNCTION_TERM};
    if (sparql_at_constraint(reader))
        return sparql_read_constraint(reader, formula);
    if (reader->token.kind == SPARQL_VARIABLE)
        return sparql_read_variable(reader, &formula->term);
    if (sparql_at_literal(reader) || sparql_is_name(&reader->token))
        return sparql_read_constant(reader, &formula->term);
    return sparql_expected(reader, "an expression");
}

// In ?x -1 the sign is the operator.
static const Operator *accept_operator(SparqlReader *reader, Precedence precedence) {
    SparqlToken *token = &reader->token;
    if (precedence == PRECEDENCE_SUM && token->kind == SPARQL_NUMBER &&
        strchr("+-", *token->value.at))
        *token = (SparqlToken){SPARQL_SYMBOL, token->start, token->start + 1, {token->value.at, 1}};
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (operators[i].precedence == precedence && sparql_accept(reader, operators[i].symbol))
            return &operators[i];
    return NULL;
}

static Status read_membership(SparqlReader *reader, SparqlFormula *formula) {
    const bool negated = sparql_accept(reader, "NOT");
    TRY(sparql_expect(reader, "IN"));
    TRY(apply(reader, FUNCTION_IN, formula));
    TRY(read_arguments(reader, formula));
    return negated ? apply(reader, FUNCTION_NOT, formula) : STATUS_OK;
}

static Status read_unary(SparqlReader *reader, SparqlFormula *formula) {
    const Operator *sign = accept_operator(reader, PRECEDENCE_UNARY);
    TRY(read_primary(reader, formula));
    return sign ? apply(reader, sign->function, formula) : STATUS_OK;
}

// A chain of || or && is one formula. Any other operator nests what precedes it.
static Status read_level(SparqlReader *reader, Precedence precedence, SparqlFormula *formula) {
    if (precedence == PRECEDENCE_UNARY)
        return read_unary(reader, formula);
    const uint32_t depth = reader->depth;
    TRY(read_level(reader, precedence + 1, formula));
    if (precedence == PRECEDENCE_COMPARISON &&
        (sparql_at(reader, "IN") || sparql_at(reader, "NOT")))
        return read_membership(reader, formula);
    for (const Operator *infix; (infix = accept_operator(reader, precedence));) {
        SparqlFormula operand;
        if (precedence > PRECEDENCE_AND || reader->depth == depth) {
            TRY(sparql_descend(reader));
            TRY(apply(reader, infix->function, formula));
        }
        TRY(task_tick(reader->text.task));
        TRY(read_level(reader, precedence + 1, &operand));
        TRY(VEC_PUSH(reader->text.arena, &formula->operands, operand));
        if (precedence == PRECEDENCE_COMPARISON)
            break;
    }
    reader->depth = depth;
    return STATUS_OK;
}

static uint32_t height_of(const SparqlFormula *formula) {
    uint32_t height = 0;
    VEC_EACH (const SparqlFormula, operand, &formula->operands) {
        const uint32_t below = height_of(operand);
        height = MAX_OF(height, below);
    }
    return height + 1;
}

// Chains in parentheses can be the start of longer chains, so the height needs a check of its own.
Status sparql_read_formula(SparqlReader *reader, SparqlFormula *formula) {
    const uint32_t depth = reader->depth;
    TRY(sparql_descend(reader));
    TRY(read_level(reader, PRECEDENCE_OR, formula));
    reader->depth = depth + height_of(formula);
    TRY(sparql_descend(reader));
    reader->depth = depth;
    return STATUS_OK;
}
