// Atoms, and DL-safe rules written as "head :- body" or "body -> head".
#include "core/datatypes/datatypes.h"
#include "core/syntax/text/parser.h"

static Op accept_equality(Parser *parser) {
    if (parser_accept(parser, "≈") || parser_accept(parser, "sameAs"))
        return OP_SAME_ATOM;
    return parser_accept(parser, "≉") || parser_accept(parser, "differentFrom") ? OP_DIFFERENT_ATOM
                                                                                : OP_NONE;
}

static bool at_infix_atom(const Parser *parser) {
    const Token next = parser_peek(parser);
    return token_is(&parser->token, "?") || parser->token.kind == TOKEN_NUMBER ||
           parser->token.kind == TOKEN_STRING ||
           (token_is_name(&parser->token) && !token_is(&parser->token, "not") &&
            (token_is(&next, "≈") || token_is(&next, "≉")));
}

static bool has_literal(const Parser *parser, uint32_t first) {
    for (uint32_t i = first; i < parser->stack.count; i++)
        if (term_at(parser, parser->stack.at[i])->possible == KIND_LITERAL)
            return true;
    return false;
}

static Status built_in_iri(Parser *parser, Slice name, Expr *iri) {
    buffer_truncate(&parser->spelled, 0);
    buffer_printf(&parser->spelled, SWRLB_NS "%.*s", QUOTE(name));
    TRY(parser->spelled.status);
    return store_name(parser->store, OP_IRI, parser->spelled.bytes, parser->spelled.length, iri);
}

// ?x ≈ ?y is about individuals. With a literal, or with another sign, it compares values.
static Status parse_infix_atom(Parser *parser) {
    static const char *const comparisons[][2] = {
        {"≈", "equal"},       {"≉", "notEqual"},
        {"sameAs", "equal"},  {"differentFrom", "notEqual"},
        {"<", "lessThan"},    {"≤", "lessThanOrEqual"},
        {">", "greaterThan"}, {"≥", "greaterThanOrEqual"},
    };
    enum { EQUALITIES = 4 };
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    size_t sign = 0;
    parser->lexer.in_facets = true;
    TRY(parse_value(parser));
    parser->lexer.in_facets = false;
    while (sign < COUNT_OF(comparisons) && !parser_accept(parser, comparisons[sign][0]))
        sign++;
    TRY(sign == COUNT_OF(comparisons)
            ? parser_expected(parser, "`≈`, `≉` or a comparison such as `<`")
            : parse_value(parser));
    if (sign < EQUALITIES && !has_literal(parser, base))
        return reduce_terms(parser, sign % 2 ? OP_DIFFERENT_ATOM : OP_SAME_ATOM, base, offset);
    const TermId second = VEC_POP(&parser->stack);
    Expr iri;
    TRY(built_in_iri(parser, slice_of(comparisons[sign][1]), &iri));
    TRY(push_ready(parser, iri, offset));
    swap_top(parser);
    TRY(push_again(parser, second));
    return reduce_terms(parser, OP_BUILTIN_ATOM, base, offset);
}

// Protégé leaves out swrlb:. Between two variables, contains(?x, ?y) is as likely a new role.
static Status respell_built_in(Parser *parser, uint32_t base, Op *op) {
    const Term predicate = *term_at(parser, parser->stack.at[base]);
    const uint32_t arguments = parser->stack.count - base - 1;
    if (predicate.form != TERM_NAME || !(predicate.flags & TERM_BARE) ||
        predicate.flags & TERM_LOOKED_UP || arguments < 2 || (arguments == 2 && parser->file))
        return STATUS_OK;
    const Slice name = short_name(parser->symbols.at[predicate.value].iri);
    Expr iri;
    TRY(built_in_iri(parser, name, &iri));
    if (!builtin_find(parser->store, iri, arguments))
        return STATUS_OK;
    if (arguments == 2 && !has_literal(parser, base + 1)) {
        task_warn(parser->task, "%.*s is read as a new property; the built-in is swrlb:%.*s",
                  QUOTE(name), QUOTE(name));
        return STATUS_OK;
    }
    *op = OP_BUILTIN_ATOM;
    TRY(push_ready(parser, iri, predicate.offset));
    const TermId ready = VEC_POP(&parser->stack);
    parser->stack.at[base] = ready;
    return STATUS_OK;
}

static Op atom_op(const Parser *parser, uint32_t base) {
    const Term *predicate = term_at(parser, parser->stack.at[base]);
    const uint32_t arguments = parser->stack.count - base - 1;
    if (predicate->form == TERM_NAME) {
        const Slice iri = parser->symbols.at[predicate->value].iri;
        if (slice_starts_with(iri, SWRLB_NS) || (arguments > 2 && is_absolute_iri(iri)))
            return OP_BUILTIN_ATOM;
    }
    return arguments == 1 ? OP_CLASS_ATOM : arguments == 2 ? OP_ROLE_ATOM : OP_NONE;
}

static Status parse_atom(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    if (parser_at_call(parser, KIND_ATOM))
        return parse_call(parser);
    if (at_infix_atom(parser))
        return parse_infix_atom(parser);
    if (!token_starts_operand(&parser->token))
        return parser_expected(parser, "an atom such as `A(?x)` or `r(?x, ?y)`");
    Op op = parser->token.kind == TOKEN_WORD ? accept_equality(parser) : OP_NONE;
    if (op == OP_NONE)
        TRY(parse_unary(parser));
    if (op == OP_NONE && !parser->file)
        prefer_datatype(parser);
    if (!parser_accept(parser, "("))
        return parser_expected(parser, "arguments such as `(?x)`");
    TRY(parse_list(parser, parse_value));
    TRY(parser_expect(parser, ")"));
    if (op == OP_NONE)
        TRY(respell_built_in(parser, base, &op));
    if (op == OP_BUILTIN_ATOM)
        return reduce_terms(parser, op, base, offset);
    if (op == OP_NONE ? (op = atom_op(parser, base)) == OP_NONE : parser->stack.count != base + 2)
        return parser_fail(parser, offset,
                           "a class takes one argument, and a role or equality two");
    return reduce_terms(parser, op, base, offset);
}

static bool accept_joiner(Parser *parser, Op op) {
    if (op == OP_DISJUNCTIVE_HEAD)
        return parser_accept(parser, "⊔") || parser_accept(parser, "or");
    return parser_accept(parser, ",") || parser_accept(parser, "⊓") || parser_accept(parser, "and");
}

Status parse_quantifier(Parser *parser, Op quantifier) {
    const Token *token = &parser->token, next = parser_peek(parser);
    const bool some = quantifier == OP_SOME;
    if (!token_is(&next, "?") ||
        !(token_is(token, some ? "∃" : "∀") || token_is(token, some ? "exists" : "forall")))
        return STATUS_OK;
    parser_advance(parser);
    while (parser_accept(parser, "?")) {
        TRY(parse_variable(parser));
        parser_accept(parser, ",");
    }
    return parser_accept(parser, ".") ? STATUS_OK
                                      : parser_expected(parser, "`.` after the variables");
}

// Adds to the atoms that are on the stack from `base` up.
static Status parse_more_atoms(Parser *parser, Op op, uint32_t base, uint32_t offset) {
    TRY(parse_atom(parser));
    if (op == OP_HEAD && (token_is(&parser->token, "⊔") || token_is(&parser->token, "or")))
        op = OP_DISJUNCTIVE_HEAD;
    while (accept_joiner(parser, op))
        TRY(parse_atom(parser));
    return reduce_terms(parser, op, base, offset);
}

Status parse_atoms(Parser *parser, Op op) {
    return parse_more_atoms(parser, op, parser->stack.count, parser->token.start);
}

static Status parse_body(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    TRY(parse_quantifier(parser, OP_SOME));
    if (parser->stack.count > base)
        TRY(reduce_terms(parser, OP_EXISTS_ATOM, base, offset));
    return parse_more_atoms(parser, OP_BODY, base, offset);
}

static bool ends_side(const Token *token) {
    return token->kind == TOKEN_END || token->kind == TOKEN_HEADING || token_is(token, "←") ||
           token_is(token, "→") || token_is(token, ".");
}

// An empty head may be written as ⊥, and an empty body as ⊤.
static Status parse_side(Parser *parser, Op op) {
    const Token token = parser->token, next = parser_peek(parser);
    const bool head = op == OP_HEAD;
    if (ends_side(&next) &&
        (token_is(&token, head ? "⊥" : "⊤") || token_is(&token, head ? "false" : "true") ||
         (token.kind == TOKEN_WORD &&
          constant_for_word(token.value) == (head ? EXPR_BOTTOM : EXPR_TOP))))
        parser_advance(parser);
    else if (!ends_side(&token) || (!head && !token_is(&token, "→")))
        return head ? parse_atoms(parser, op) : parse_body(parser);
    return reduce_terms(parser, op, parser->stack.count, token.start);
}

// The arrow of the rule that starts here, or the token that shows that none does.
static Status find_arrow(const Parser *parser, Token *token) {
    *token = parser->token;
    while (token->kind > TOKEN_BAD && token->kind != TOKEN_HEADING && !token_is(token, "←") &&
           !token_is(token, "→")) {
        TRY(task_spend(parser->task, 1 + token->value.length / BYTES_PER_TICK));
        *token = lex_token(&parser->lexer, token->end);
    }
    return STATUS_OK;
}

Status parser_at_rule(const Parser *parser, bool *is_rule) {
    Token arrow;
    TRY(find_arrow(parser, &arrow));
    *is_rule = arrow.kind == TOKEN_SYMBOL;
    return STATUS_OK;
}

Status parse_rule(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    Token arrow;
    TRY(parse_quantifier(parser, OP_ALL)); // says nothing new
    parser->stack.count = base;
    TRY(find_arrow(parser, &arrow));
    const bool head_first = token_is(&arrow, "←");
    TRY(parse_side(parser, head_first ? OP_HEAD : OP_BODY));
    if (!parser_accept(parser, head_first ? "←" : "→"))
        return parser_expected(parser, head_first ? "`:-`" : "`->`");
    TRY(parse_side(parser, head_first ? OP_BODY : OP_HEAD));
    if (head_first)
        swap_top(parser);
    return reduce_terms(parser, OP_RULE, base, offset);
}
