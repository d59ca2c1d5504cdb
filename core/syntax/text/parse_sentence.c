// One line: an axiom, a rule, declarations or a frame.
#include "core/syntax/text/parser.h"

Status reduce_wording(Parser *parser, const Wording *wording, uint32_t base, uint32_t offset) {
    if (wording->op == OP_RANGE)
        prefer_datatype(parser);
    if (wording->layout == LAYOUT_REVERSED)
        swap_top(parser);
    TRY(reduce_terms(parser, wording->op, base, offset));
    top_term(parser)->flags = wording->flags & WORDING_EXACT ? TERM_EXACT : 0;
    return STATUS_OK;
}

Status add_declaration(Parser *parser, Op op, uint32_t base, uint32_t offset) {
    TRY(declare_top(parser, op));
    const TermId entity = VEC_LAST(&parser->stack);
    TRY(reduce_terms(parser, OP_DECLARATION, parser->stack.count - 1, offset));
    TRY(annotate_top(parser, base));
    TRY(add_sentence(parser, KIND_AXIOM, offset));
    return push_again(parser, entity);
}

// "role r, s" declares, while "role SubClassOf B" is about a class that is called role.
static Op accept_declaring_words(Parser *parser) {
    const Token start = parser->token;
    for (const EntityWording *wording = entity_wordings; wording->words; wording++) {
        if (start.kind != TOKEN_WORD || !parser_accept_words(parser, wording->words))
            continue;
        const Token next = parser_peek(parser);
        if (token_is_name(&parser->token) && (next.kind == TOKEN_END || token_is(&next, ",")))
            return wording->op;
        parser->token = start;
    }
    return OP_NONE;
}

static Status parse_declarations(Parser *parser, Op op) {
    do {
        const uint32_t offset = parser->token.start;
        TRY(parse_name(parser));
        TRY(add_declaration(parser, op, parser->stack.count - 1, offset));
        parser->stack.count--;
    } while (parser_accept(parser, ","));
    return STATUS_OK;
}

// Symmetric(a) is an assertion if there is a class Symmetric, but Trans(r) never is.
static bool opens_axiom(const Parser *parser, const Wording *wording) {
    if (parser->token.kind == TOKEN_HEADING)
        return true;
    const Token next = parser_peek(parser);
    if (token_is(&next, "("))
        return wording->flags & WORDING_DL || !parser_knows(parser, parser->token.value);
    const Token after = lex_token(&parser->lexer, next.end);
    return wording->layout != LAYOUT_CALL && token_is_name(&next) &&
           !(next.kind == TOKEN_WORD && is_infix_word(next.value) && token_starts_operand(&after));
}

// Ref(r) as in the papers on SROIQ, if r is a property. Otherwise it is an assertion.
static void respell_abbreviation(Parser *parser) {
    static const char *const spellings[][2] = {
        {"Ref Refl", "Reflexive"}, {"Irr Irrefl", "Irreflexive"}, {"Asy Asym", "Asymmetric"},
        {"Tra", "Transitive"},     {"Fun", "Functional"},         {"Dis", "Disjoint"},
    };
    Token *token = &parser->token;
    for (size_t i = 0; i < COUNT_OF(spellings) && !parser->file && token->kind == TOKEN_WORD; i++) {
        if (!slice_is_among(token->value, spellings[i][0]) || parser_knows(parser, token->value))
            continue;
        const Token open = parser_peek(parser), operand = lex_token(&parser->lexer, open.end);
        const Sought property = {operand.value, KIND_ROLE | KIND_DATA_PROPERTY,
                                 operand.kind == TOKEN_QUOTED, false};
        if (token_is(&open, "(") && token_is_name(&operand) &&
            names_find(parser->names, &property).count > 0)
            token->value = slice_of(spellings[i][1]);
    }
}

static const Wording *accept_opening_words(Parser *parser) {
    respell_abbreviation(parser);
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if (wording->layout >= LAYOUT_PREFIX &&
            (token_is(&parser->token, wording->words) ||
             parser_at_heading(parser, wording->words)) &&
            opens_axiom(parser, wording)) {
            parser_advance(parser);
            return wording;
        }
    return NULL;
}

// Whoever knows Turtle means these as axioms, not as assertions about a new role.
static void respell_rdf_predicate(Parser *parser) {
    static const char *const spellings[][2] = {
        {"a", "Type"},
        {"rdf:type", "Type"},
        {"rdfs:subClassOf", "SubClassOf"},
        {"rdfs:subPropertyOf", "SubPropertyOf"},
        {"rdfs:domain", "Domain"},
        {"rdfs:range", "Range"},
        {"owl:equivalentClass", "EquivalentTo"},
        {"owl:disjointWith", "DisjointWith"},
        {"owl:inverseOf", "InverseOf"},
        {"owl:sameAs", "SameAs"},
        {"owl:differentFrom", "DifferentFrom"},
    };
    Token *token = &parser->token;
    const Sought role = {.text = token->value, .kinds = KINDS_PREDICATE & ~(Kinds)KIND_CLASS};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if ((token->kind == TOKEN_PREFIXED || token->kind == TOKEN_WORD) &&
            slice_equals(token->value, slice_of(spellings[i][0])) &&
            names_find(parser->names, &role).count == 0)
            *token = (Token){TOKEN_WORD, token->start, token->end, slice_of(spellings[i][1])};
}

static const Wording *accept_infix_words(Parser *parser) {
    const Token *token = &parser->token;
    respell_rdf_predicate(parser);
    if (token->kind == TOKEN_PREFIXED && token->value.length == 1)
        parser->token = (Token){TOKEN_SYMBOL, token->start, token->end, slice_of("∈")}; // a : A
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if (wording->layout < LAYOUT_PREFIX && parser_accept_words(parser, wording->words))
            return wording;
    return NULL;
}

static bool is_open(const Term *term, Op op) {
    return term->form == TERM_COMPOUND && term->op == op && !(term->flags & TERM_ENCLOSED);
}

// In "A and B are disjoint", what was read as an intersection is the end of the list.
static Status finish_plural(Parser *parser, uint32_t base) {
    const Term *last = top_term(parser);
    if (is_open(last, OP_AND) && last->flags == TERM_WORDS)
        return unfold_top(parser);
    // An "and" that is not the outermost connective could end the list or belong to a member.
    const Term *tail =
        is_open(last, OP_OR) ? term_at(parser, term_operand(parser, last, last->count - 1)) : last;
    if (parser->stack.count - base < 2 || (is_open(tail, OP_AND) && tail->flags & TERM_WORDS))
        return parser_fail(parser, last->offset,
                           "expected a list such as `A, (B ⊓ C) and D`, with each compound member "
                           "in parentheses");
    return STATUS_OK;
}

static Status parse_rest(Parser *parser, const Wording *wording, uint32_t base) {
    switch (wording->layout) {
    case LAYOUT_POSTFIX:
        return STATUS_OK;
    case LAYOUT_PLURAL:
        return finish_plural(parser, base);
    case LAYOUT_CALL:
        TRY(parser_expect(parser, "("));
        TRY(op_places(wording->op).repeats ? parse_list(parser, parse_expression)
                                           : parse_expression(parser));
        return parser_expect(parser, ")");
    case LAYOUT_LISTING:
    case LAYOUT_HEADED:
        return parse_list(parser, parse_expression);
    default:
        do
            TRY(parse_expression(parser));
        while (wording->layout == LAYOUT_CHAINED && parser_accept_words(parser, wording->words));
        return STATUS_OK;
    }
}

// A(a), r(a, b) and ¬r(a, b), from the opening parenthesis on.
static Status parse_assertion(Parser *parser, uint32_t offset) {
    const uint32_t base = parser->stack.count - 1;
    TRY(parse_value(parser));
    Op op = OP_CLASS_ASSERTION;
    if (parser_accept(parser, ",")) {
        const Term *predicate = term_at(parser, parser->stack.at[base]);
        const bool negated = predicate->form == TERM_COMPOUND && predicate->op == OP_NOT;
        op = negated ? OP_NEGATIVE_ROLE_ASSERTION : OP_ROLE_ASSERTION;
        if (negated)
            parser->stack.at[base] = term_operand(parser, predicate, 0);
        TRY(parse_value(parser));
    }
    TRY(parser_expect(parser, ")"));
    return reduce_terms(parser, op, base, offset);
}

// "a r b" and "a not r b", from the role on.
static Status parse_triple(Parser *parser, uint32_t offset) {
    const uint32_t base = parser->stack.count - 1;
    const bool negated = parser_accept(parser, "not");
    TRY(parse_primary(parser));
    swap_top(parser);
    TRY(parse_value(parser));
    TRY(reduce_terms(parser, negated ? OP_NEGATIVE_ROLE_ASSERTION : OP_ROLE_ASSERTION, base,
                     offset));
    top_term(parser)->flags = TERM_DOUBTFUL;
    return STATUS_OK;
}

// A misspelled keyword must not turn "A SubClasOf B" into an assertion about a new role.
static const char *intended_keyword(const Parser *parser) {
    char word[32] = {0};
    const Slice typed = parser->token.value;
    if (parser->token.kind != TOKEN_WORD || typed.length >= sizeof word || typed.length < 8 ||
        *typed.at > 'Z' || parser_knows(parser, typed))
        return NULL;
    memcpy(word, typed.at, typed.length);
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if (wording->flags & WORDING_SECTION && spelling_distance(word, wording->words, 3) < 3)
            return wording->words;
    return NULL;
}

// Nor must "r is transitve" or "tweety is Bird" make one about a role called is.
static bool at_stray_verb(const Parser *parser) {
    const Token *token = &parser->token;
    return (token_is(token, "is") || token_is(token, "are")) && !parser_knows(parser, token->value);
}

static Status parse_without_wording(Parser *parser, uint32_t offset) {
    if (parser_accept(parser, "("))
        return parse_assertion(parser, offset);
    const char *keyword = intended_keyword(parser);
    if (keyword)
        return parser_fail(parser, parser->token.start, "unknown keyword `%.*s`; did you mean %s?",
                           QUOTE(parser->token.value), keyword);
    if (at_stray_verb(parser))
        return parser_fail(parser, parser->token.start,
                           "expected a phrase such as `r is transitive` or `A and B are disjoint`; "
                           "to say that a is an A, write A(a)");
    if (token_is_name(&parser->token) && top_term(parser)->form != TERM_COMPOUND &&
        parser_peek(parser).kind != TOKEN_END)
        return parse_triple(parser, offset);
    return parser_expected(parser, "`⊑`, `≡`, `SubClassOf`, `(` or the like to make an axiom");
}

static bool at_pair(const Parser *parser) {
    const Token first = parser_peek(parser), comma = lex_token(&parser->lexer, first.end);
    return token_is(&parser->token, "(") && token_is_name(&first) && token_is(&comma, ",");
}

// (a, b) : r
static Status parse_pair(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    parser_advance(parser);
    TRY(parse_value(parser));
    TRY(parser_expect(parser, ","));
    TRY(parse_value(parser));
    TRY(parser_expect(parser, ")"));
    if (!token_is(&parser->token, "∈") && parser->lexer.text[parser->token.start] != ':')
        return parser_expected(parser, "`:` and a role");
    parser_seek(parser,
                token_is(&parser->token, "∈") ? parser->token.end : parser->token.start + 1);
    const bool negated = parser_accept(parser, "¬");
    TRY(parse_primary(parser));
    TRY(push_again(parser, parser->stack.at[base]));
    TRY(push_again(parser, parser->stack.at[base + 1]));
    TRY(reduce_terms(parser, negated ? OP_NEGATIVE_ROLE_ASSERTION : OP_ROLE_ASSERTION, base + 2,
                     offset));
    parser->stack.at[base] = VEC_LAST(&parser->stack);
    parser->stack.count = base + 1;
    return STATUS_OK;
}

static Status parse_axiom(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    if (parser_at_call(parser, KIND_AXIOM))
        return parse_call(parser);
    if (at_pair(parser))
        return parse_pair(parser);
    bool is_rule;
    TRY(parser_at_rule(parser, &is_rule));
    if (is_rule)
        return parse_rule(parser);
    const Wording *wording = accept_opening_words(parser);
    bool equals_sign = false;
    if (!wording) {
        if (!token_starts_operand(&parser->token))
            return parser_expected(parser, "an axiom");
        TRY(parse_list(parser, parse_expression));
        const Token after = parser->token;
        equals_sign = token_is(&after, "≈") && parser->lexer.text[after.start] == '=';
        wording = accept_infix_words(parser);
        if (parser->stack.count - base > 1 && (!wording || wording->layout != LAYOUT_PLURAL)) {
            parser->token = after;
            return parser_expected(parser, "`are disjoint` or `are different` after a list");
        }
        if (!wording)
            return parse_without_wording(parser, offset);
    }
    TRY(parse_rest(parser, wording, base));
    TRY(reduce_wording(parser, wording, base, offset));
    top_term(parser)->flags |= equals_sign ? TERM_DOUBTFUL : 0;
    return STATUS_OK;
}

Status parse_line(Parser *parser) {
    const uint32_t offset = parser->token.start;
    const Op declared = accept_declaring_words(parser);
    if (declared != OP_NONE) {
        TRY(parse_declarations(parser, declared));
    } else if (parser_at_frame(parser)) {
        while (parser_at_frame(parser))
            TRY(parse_frame(parser));
    } else {
        TRY(parse_axiom(parser));
        TRY(add_sentence(parser, KIND_AXIOM, offset));
    }
    return parser_expect_end(parser);
}
