// Classes, roles and data ranges, which share one grammar:
//
//     expression   intersection (⊔ intersection)*  |  primary (∘ primary)*
//     intersection unary (⊓ unary)*
//     unary        ¬unary  |  ∃primary.unary  |  ≥n primary.unary  |  primary some unary  |  ...
//     primary      (name | ⊤ | ⊥ | (expression) | {values} | inverse primary) (⁻ | [facets])*
#include "core/syntax/text/parser.h"

Status parse_list(Parser *parser, Status item(Parser *)) {
    do
        TRY(item(parser));
    while (parser_accept(parser, ","));
    return STATUS_OK;
}

// A keyword such as "not" is a name where no operand follows it.
static bool accept_prefix_word(Parser *parser, const char *word) {
    if (!token_is(&parser->token, word))
        return false;
    const Token next = parser_peek(parser);
    return token_starts_operand(&next) && parser_accept(parser, word);
}

static Status push_top(Parser *parser) {
    return push_term(parser, (Term){.form = TERM_TOP,
                                    .possible = KIND_CLASS | KIND_DATA_RANGE,
                                    .offset = parser->token.start});
}

void prefer_datatype(Parser *parser) {
    const Term *term = top_term(parser);
    if (term->form != TERM_NAME || !(term->flags & TERM_BARE))
        return;
    Symbol *symbol = &parser->symbols.at[term->value];
    const Slice word = short_name(symbol->iri);
    if (datatype_for_word(word) && *word.at != 'L') // Literal is as likely a class
        symbol->preferred = KIND_DATA_RANGE;
}

// By its sign or word, or by its name in XML Schema.
static Status accept_facet(Parser *parser, const FacetWording *facet, bool *accepted) {
    const Token *token = &parser->token;
    Slice iri = token->value;
    if (token->kind == TOKEN_PREFIXED)
        TRY(token_iri(parser, token, &iri));
    *accepted = token_is(token, facet->word) ||
                token_is(token, short_name(slice_of(facet->iri)).at) ||
                (token_is_name(token) && slice_equals(iri, slice_of(facet->iri)));
    if (*accepted)
        parser_advance(parser);
    return STATUS_OK;
}

static Status parse_facet(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    const FacetWording *facet = facet_wordings;
    for (bool accepted = false; facet->word; facet++) {
        TRY(accept_facet(parser, facet, &accepted));
        if (accepted)
            break;
    }
    if (!facet->word)
        return parser_expected(parser, "a facet such as `>=`, `<`, `length` or `pattern`");
    Expr iri;
    TRY(store_name(parser->store, OP_IRI, facet->iri, strlen(facet->iri), &iri));
    TRY(push_ready(parser, iri, offset));
    TRY(parse_value(parser));
    return reduce_terms(parser, OP_FACET, base, offset);
}

static Status parse_facets(Parser *parser) {
    parser->lexer.in_facets = true;
    parser_advance(parser);
    TRY(parse_list(parser, parse_facet));
    parser->lexer.in_facets = false;
    return parser_expect(parser, "]");
}

static Status parse_core(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    if (parser_accept(parser, "(")) {
        TRY(parse_expression(parser));
        top_term(parser)->flags |= TERM_ENCLOSED;
        return parser_expect(parser, ")");
    }
    if (parser_accept(parser, "{")) {
        if (!token_is(&parser->token, "}"))
            TRY(parse_list(parser, parse_value));
        TRY(parser_expect(parser, "}"));
        return reduce_terms(parser, OP_ONE_OF, base, offset);
    }
    if (token_is(&parser->token, "⊤")) {
        TRY(push_top(parser));
        return parser_expect(parser, "⊤");
    }
    if (parser_accept(parser, "⊥"))
        return push_ready(parser, EXPR_BOTTOM, offset);
    if (accept_prefix_word(parser, "inverse")) {
        TRY(parser_descend(parser, parse_primary));
        return reduce_terms(parser, OP_INVERSE, base, offset);
    }
    if (parser_at_call(parser, KINDS_PREDICATE | KIND_CHAIN))
        return parse_call(parser);
    return token_is_name(&parser->token) ? parse_name(parser)
                                         : parser_expected(parser, "a class or a role");
}

Status parse_primary(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    TRY(parse_core(parser));
    if (token_is(&parser->token, "[")) {
        TRY(parse_facets(parser));
        return reduce_terms(parser, OP_DATA_RESTRICTION, base, offset);
    }
    while (parser_accept(parser, "⁻"))
        TRY(reduce_terms(parser, OP_INVERSE, base, offset));
    return STATUS_OK;
}

// Takes only the digits, so that ≥2r.C needs no space.
Status parse_cardinality(Parser *parser, uint32_t *number) {
    const char *text = parser->lexer.text;
    uint32_t at = parser->token.start;
    if (parser->token.kind == TOKEN_END || !is_ascii_digit(text[at]) ||
        memchr(text + at, '.', parser->token.end - at))
        return parser_expected(parser, "a number, 0 or more");
    for (*number = 0; at < parser->token.end && is_ascii_digit(text[at]); at++) {
        *number = *number * 10 + (uint32_t)(text[at] - '0');
        if (*number > LIMIT_CARDINALITY)
            return parser_fail(parser, parser->token.start, "this number is above the limit of %d",
                               LIMIT_CARDINALITY);
    }
    parser_seek(parser, at);
    return STATUS_OK;
}

// What follows the role and the number. `present` tells whether a filler is written.
static Status finish_restriction(Parser *parser, Op op, uint32_t number, bool present,
                                 uint32_t offset) {
    const uint32_t base = parser->stack.count - 1;
    if (op == OP_HAS_SELF || (op == OP_SOME && present && parser_accept(parser, "Self")))
        return reduce_terms(parser, OP_HAS_SELF, base, offset);
    TRY(op == OP_HAS_VALUE ? parse_value(parser)
        : present          ? parse_unary(parser)
                           : push_top(parser));
    if (op != OP_HAS_VALUE)
        prefer_datatype(parser);
    TRY(reduce_terms(parser, op, base, offset));
    top_term(parser)->value = number;
    return STATUS_OK;
}

static Op accept_quantifier(Parser *parser) {
    if (parser->token.kind != TOKEN_SYMBOL)
        return accept_prefix_word(parser, "exists")   ? OP_SOME
               : accept_prefix_word(parser, "forall") ? OP_ALL
                                                      : OP_NONE;
    for (size_t i = 0; i < RESTRICTION_COUNT; i++)
        if (restriction_wordings[i].symbol && parser_accept(parser, restriction_wordings[i].symbol))
            return restriction_wordings[i].op;
    return parser_accept(parser, "≈") ? OP_EXACTLY : OP_NONE; // as = is read
}

static bool at_optional_filler(const Parser *parser) {
    const Token *token = &parser->token;
    return token_starts_operand(token) && !parser_at_call(parser, KIND_AXIOM) &&
           !(token->kind == TOKEN_WORD && is_infix_word(token->value));
}

static Status parse_quantified(Parser *parser, Op op, uint32_t offset) {
    uint32_t number = 0;
    if (op_places(op).numbered)
        TRY(parse_cardinality(parser, &number));
    if (!token_starts_operand(&parser->token))
        return parser_expected(parser, "a role");
    TRY(parse_primary(parser));
    const bool dotted = token_is(&parser->token, ".");
    if (!dotted && op == OP_ALL && (token_is(&parser->token, "(") || token_is(&parser->token, ",")))
        return parser_fail(parser, parser->token.start,
                           "expected `.` and a class; a rule needs no quantifier, and its "
                           "variables have a question mark: A(?x) -> B(?x)");
    if (!dotted && (op == OP_ALL || (token_is_name(&parser->token) && at_optional_filler(parser))))
        return parser_expected(parser, "`.` and a class");
    if (dotted)
        parser_advance(parser);
    return finish_restriction(parser, op, number, dotted, offset);
}

static Status parse_restriction(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    if (parser_accept(parser, "¬") || accept_prefix_word(parser, "not")) {
        TRY(parse_unary(parser));
        return reduce_terms(parser, OP_NOT, base, offset);
    }
    Op op = accept_quantifier(parser);
    if (op != OP_NONE)
        return parse_quantified(parser, op, offset);
    TRY(parse_primary(parser));
    for (size_t i = 0; i < RESTRICTION_COUNT && op == OP_NONE; i++)
        if (parser_accept(parser, restriction_wordings[i].word))
            op = restriction_wordings[i].op;
    if (op == OP_NONE)
        return STATUS_OK;
    uint32_t number = 0;
    const bool numbered = op_places(op).numbered;
    if (numbered)
        TRY(parse_cardinality(parser, &number));
    return finish_restriction(parser, op, number, !numbered || at_optional_filler(parser), offset);
}

Status parse_unary(Parser *parser) {
    return parser_descend(parser, parse_restriction);
}

static Status parse_joined(Parser *parser, Op op, Status operand(Parser *), const char *joiners) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    const Token *token = &parser->token;
    uint8_t flags = 0;
    TRY(operand(parser));
    while ((token->kind == TOKEN_SYMBOL || token->kind == TOKEN_WORD) &&
           slice_is_among(token->value, joiners)) {
        flags |= token->kind == TOKEN_WORD ? TERM_WORDS : TERM_SYMBOLS;
        parser_advance(parser);
        TRY(operand(parser));
    }
    if (flags == 0)
        return STATUS_OK;
    TRY(reduce_terms(parser, op, base, offset));
    top_term(parser)->flags = flags;
    return STATUS_OK;
}

static Status parse_intersection(Parser *parser) {
    return parse_joined(parser, OP_AND, parse_unary, "⊓ and that");
}

static Status parse_union(Parser *parser) {
    return parse_joined(parser, OP_OR, parse_intersection, "⊔ or");
}

Status parse_expression(Parser *parser) {
    return parse_joined(parser, OP_CHAIN, parse_union, "∘ o");
}
