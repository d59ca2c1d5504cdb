// Functional syntax within a line, where names may be short and kinds are checked as elsewhere.
#include "core/syntax/text/parser.h"

static Op keyword_at(const Parser *parser) {
    const Op op = parser->token.kind == TOKEN_WORD ? op_by_keyword(parser->token.value) : OP_NONE;
    if (op == OP_NONE)
        return op;
    const Token next = parser_peek(parser);
    return token_is(&next, "(") ? op : OP_NONE;
}

bool parser_at_call(const Parser *parser, Kinds kinds) {
    const Op op = keyword_at(parser);
    return !op_is_leaf(op) && op_kind(op) & kinds;
}

static Status parse_argument(Parser *parser, Kinds wanted) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    if (wanted == KIND_FACET) {
        TRY(parse_name(parser));
        TRY(parse_value(parser));
        return reduce_terms(parser, OP_FACET, base, offset);
    }
    const Op op = keyword_at(parser);
    if (op != OP_NONE && (op == OP_VARIABLE || op_is_leaf(op) == (wanted == KIND_DECLARED)))
        return parser_descend(parser, parse_call);
    if (wanted & KINDS_PREDICATE && token_starts_operand(&parser->token))
        return token_is_name(&parser->token) ? parse_name(parser) : parse_unary(parser);
    if (wanted & (KIND_INDIVIDUAL | KIND_LITERAL | KIND_IRI | KIND_VARIABLE) &&
        parser->token.kind > TOKEN_BAD && !token_is(&parser->token, ")"))
        return parse_value(parser);
    return parser_expected(parser, wanted ? kind_noun(wanted) : "`)`");
}

// The two lists of a key become one, each property marked with its kind.
static Status parse_key_list(Parser *parser, Op op) {
    TRY(parser_expect(parser, "("));
    while (!parser_accept(parser, ")")) {
        const uint32_t base = parser->stack.count, offset = parser->token.start;
        TRY(parse_argument(parser, op_kind(op)));
        TRY(reduce_terms(parser, op, base, offset));
    }
    return STATUS_OK;
}

static Status parse_arguments(Parser *parser, Op op, const Places *places) {
    if (op == OP_HAS_KEY) {
        TRY(parse_argument(parser, KIND_CLASS));
        TRY(parse_key_list(parser, OP_ROLE));
        return parse_key_list(parser, OP_DATA_PROPERTY);
    }

    for (uint32_t i = 0; i < places->required || !token_is(&parser->token, ")"); i++) {
        if (places->numbered && i == 1 && token_is(&parser->token, ")"))
            return push_ready(parser, places->at[1] == KIND_CLASS ? EXPR_TOP : EXPR_RDFS_LITERAL,
                              parser->token.start);
        if (i > 0)
            parser_accept(parser, ",");
        TRY(parse_argument(parser, place_kinds(places, i)));
    }
    return STATUS_OK;
}

Status parse_call(Parser *parser) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    const Op op = op_by_keyword(parser->token.value);
    const Places places = written_places(op);
    uint32_t number = 0;
    parser_advance(parser);
    TRY(parser_expect(parser, "("));
    if (op_is_leaf(op)) {
        TRY(op == OP_VARIABLE ? parse_variable(parser) : parse_name(parser));
        TRY(op == OP_VARIABLE ? STATUS_OK : declare_top(parser, op));
        return parser_expect(parser, ")");
    }
    while (op_takes_annotations(op) && parser_at_call(parser, KIND_ANNOTATION))
        TRY(parser_descend(parser, parse_call));
    const uint32_t first = parser->stack.count;
    if (places.numbered)
        TRY(parse_cardinality(parser, &number));
    TRY(parse_arguments(parser, op, &places));
    TRY(reduce_terms(parser, op, first, offset));
    top_term(parser)->value = number;
    top_term(parser)->flags = TERM_EXACT | TERM_ENCLOSED;
    TRY(annotate_top(parser, base));
    return parser_expect(parser, ")");
}
