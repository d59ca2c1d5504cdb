#include "core/syntax/text/parser.h"

#include <stdio.h>

#include "core/syntax/text_readers.h"

// Each level of an expression may also stand in parentheses.
enum { DEEPEST_DESCENT = 2 * DEEPEST_TEXT + 8 };

void parser_seek(Parser *parser, uint32_t offset) {
    parser->token = lex_token(&parser->lexer, offset);
}

void parser_advance(Parser *parser) {
    parser_seek(parser, parser->token.end);
}

Token parser_peek(const Parser *parser) {
    return lex_token(&parser->lexer, parser->token.end);
}

static bool spells(const Token *token, Slice word) {
    return token->value.length == word.length && slice_resembles(token->value, word);
}

bool token_is(const Token *token, const char *word) {
    return (token->kind == TOKEN_SYMBOL || token->kind == TOKEN_WORD) &&
           (*token->value.at | 0x20) == (*word | 0x20) && spells(token, slice_of(word));
}

bool token_is_name(const Token *token) {
    return token->kind >= TOKEN_WORD && token->kind <= TOKEN_IRI;
}

bool token_starts_operand(const Token *token) {
    return token_is_name(token) ||
           (token->kind == TOKEN_SYMBOL && slice_is_among(token->value, "( { ¬ ∃ ∀ ≥ ≤ ≈ ⊤ ⊥"));
}

bool parser_accept(Parser *parser, const char *word) {
    if (!token_is(&parser->token, word))
        return false;
    parser_advance(parser);
    return true;
}

bool parser_accept_words(Parser *parser, const char *words) {
    Token token = parser->token;
    while (*words) {
        if (token.kind < TOKEN_SYMBOL || token.kind > TOKEN_WORD ||
            (*token.value.at | 0x20) != (*words | 0x20))
            return false;
        const Slice word = {words, strcspn(words, " ")};
        if (!spells(&token, word))
            return false;
        token = lex_token(&parser->lexer, token.end);
        words += word.length + (words[word.length] == ' ');
    }
    parser->token = token;
    return true;
}

bool parser_at_heading(const Parser *parser, const char *word) {
    return parser->token.kind == TOKEN_HEADING && spells(&parser->token, slice_of(word));
}

bool parser_accept_heading(Parser *parser, const char *word) {
    return parser_at_heading(parser, word) && parser_accept_words(parser, word);
}

uint32_t parser_line_of(const Parser *parser, uint32_t offset) {
    return 1 + count_line_feeds((Slice){parser->lexer.text, offset});
}

Status parser_fail(Parser *parser, uint32_t offset, const char *format, ...) {
    char message[sizeof parser->task->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const char *text = parser->lexer.text;
    size_t start = offset, end = offset;
    while (start > 0 && text[start - 1] != '\n')
        start--;
    while (end < parser->text_length && text[end] != '\n')
        end++;
    const Place place = {parser->file, parser_line_of(parser, offset),
                         count_characters((Slice){text + start, offset - start}) + 1, text + start,
                         end - start};
    return task_fail_at(parser->task, &place, "%s", message);
}

Status parser_expected(Parser *parser, const char *what) {
    const Token *token = &parser->token;
    if (token->kind == TOKEN_BAD)
        return parser_fail(parser, token->start, "%s", token->value.at);
    if (token->kind == TOKEN_END)
        return parser_fail(parser, token->start, "expected %s, but the %s ends here", what,
                           parser->lexer.manchester ? "file" : "line");
    const Slice found = {parser->lexer.text + token->start, token->end - token->start};
    return parser_fail(parser, token->start, "expected %s, but found `%.*s`", what, QUOTE(found));
}

Status parser_expect(Parser *parser, const char *symbol) {
    if (parser_accept(parser, symbol))
        return STATUS_OK;
    char what[16];
    snprintf(what, sizeof what, "`%s`", symbol);
    return parser_expected(parser, what);
}

Status parser_expect_end(Parser *parser) {
    if (token_is(&parser->token, ".") && parser_peek(parser).kind == TOKEN_END)
        parser_advance(parser);
    return parser->token.kind == TOKEN_END ? STATUS_OK
                                           : parser_expected(parser, "the end of the line");
}

static Status fail_too_deep(Parser *parser, uint32_t offset) {
    return parser_fail(parser, offset, "this is nested more than %d deep, which is the limit",
                       LIMIT_NESTING);
}

Status parser_descend(Parser *parser, Status rule(Parser *)) {
    if (parser->depth >= DEEPEST_DESCENT)
        return fail_too_deep(parser, parser->token.start);
    parser->depth++;
    const Status status = rule(parser);
    parser->depth--;
    return status;
}

Status push_again(Parser *parser, TermId term) {
    TRY(task_tick(parser->task));
    return VEC_PUSH(parser->arena, &parser->stack, term);
}

Status push_term(Parser *parser, Term term) {
    TRY(VEC_PUSH(parser->arena, &parser->terms, term));
    return push_again(parser, parser->terms.count - 1);
}

Status push_ready(Parser *parser, Expr expr, uint32_t offset) {
    const bool anonymous = expr_naming(parser->store, expr) == NAMING_ANONYMOUS;
    const Kinds kinds = op_kind(expr_op(parser->store, expr)) | (anonymous ? KIND_ANONYMOUS : 0);
    return push_term(
        parser, (Term){.form = TERM_READY, .possible = kinds, .offset = offset, .value = expr});
}

Status reduce_terms(Parser *parser, Op op, uint32_t base, uint32_t offset) {
    Term term = {.form = TERM_COMPOUND, .op = (uint8_t)op, .offset = offset};
    term.first = parser->operands.count;
    term.count = parser->stack.count - base;
    for (uint32_t i = base; i < parser->stack.count; i++) {
        const TermId operand = parser->stack.at[i];
        term.depth = (uint16_t)MAX_OF(term.depth, term_at(parser, operand)->depth + 1);
        TRY(VEC_PUSH(parser->arena, &parser->operands, operand));
    }
    if (term.depth > DEEPEST_TEXT)
        return fail_too_deep(parser, offset);
    parser->stack.count = base;
    return push_term(parser, term);
}

Status unfold_top(Parser *parser) {
    const Term *term = term_at(parser, VEC_POP(&parser->stack));
    for (uint32_t i = 0; i < term->count; i++)
        TRY(push_again(parser, term_operand(parser, term, i)));
    return STATUS_OK;
}

void swap_top(Parser *parser) {
    TermId *pair = &VEC_LAST(&parser->stack) - 1;
    const TermId first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

Status annotate_top(Parser *parser, uint32_t base) {
    const TermId bare = VEC_POP(&parser->stack);
    const uint32_t end = parser->stack.count, offset = term_at(parser, bare)->offset;
    const bool nested = term_at(parser, bare)->op == OP_ANNOTATION;
    TRY(push_again(parser, bare));
    if (end > base && parser->annotated) {
        if (nested)
            TRY(unfold_top(parser));
        for (uint32_t i = base; i < end; i++)
            TRY(push_again(parser, parser->stack.at[i]));
        TRY(reduce_terms(parser, nested ? OP_ANNOTATION : OP_ANNOTATED, end, offset));
    }
    parser->stack.at[base] = VEC_LAST(&parser->stack);
    parser->stack.count = base + 1;
    return STATUS_OK;
}

Status add_sentence(Parser *parser, Kinds wanted, uint32_t offset) {
    const Sentence sentence = {VEC_POP(&parser->stack), wanted, offset};
    return VEC_PUSH(parser->arena, &parser->sentences, sentence);
}
