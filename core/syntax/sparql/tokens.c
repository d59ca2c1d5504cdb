// The terminals of the SPARQL 1.1 grammar.
#include "core/syntax/sparql/reader.h"

static char byte_at(Slice text, size_t at) {
    return (char)(at < text.length ? text.at[at] : 0);
}

static bool is_one_of(char byte, const char *bytes) {
    return byte && strchr(bytes, byte);
}

static uint32_t skip_space(Slice text, size_t at) {
    for (bool comment = false; at < text.length;) {
        const size_t space = space_length(slice_from(text, at));
        comment = text.at[at] == '#' || (comment && text.at[at] != '\n');
        if (!comment && !space && text.at[at] != '\n')
            break;
        at += MAX_OF(space, (size_t)1);
    }
    return (uint32_t)at;
}

// `inner` are further bytes of the name, which may not end in a full stop.
static size_t end_of_name(Slice text, size_t at, const char *inner) {
    size_t end = at;
    while (at < text.length) {
        size_t step = name_character_length(slice_from(text, at));
        if (step == 0 && is_one_of(text.at[at], inner))
            step = text.at[at] == '\\' && at + 1 < text.length ? 2 : 1;
        if (step == 0)
            break;
        end = text.at[at] == '.' ? end : at + step;
        at += step;
    }
    return end;
}

static SparqlToken token_of(SparqlKind kind, Slice text, size_t start, size_t end, size_t opening,
                            size_t closing) {
    return (SparqlToken){kind,
                         (uint32_t)start,
                         (uint32_t)end,
                         {text.at + start + opening, end - start - opening - closing}};
}

static SparqlToken bad_token(uint32_t start, const char *problem) {
    return (SparqlToken){SPARQL_BAD, start, start + 1, slice_of(problem)};
}

static SparqlToken lex_string(Slice text, uint32_t start) {
    const char quote = text.at[start];
    const size_t width =
        byte_at(text, start + 1) == quote && byte_at(text, start + 2) == quote ? 3 : 1;
    for (size_t at = start + width; at + width <= text.length; at += text.at[at] == '\\' ? 2 : 1) {
        if (memcmp(text.at + at, text.at + start, width) == 0)
            return token_of(SPARQL_STRING, text, start, at + width, width, width);
        if (width == 1 && text.at[at] == '\n')
            break;
    }
    return bad_token(start, "this string lacks its closing quote");
}

static SparqlToken lex_symbol(Slice text, uint32_t start) {
    const Slice pair = {text.at + start, MIN_OF(text.length - start, (size_t)2)};
    size_t end = start + (slice_is_among(pair, "^^ && || != <= >=") ? 2 : 1);
    while ((byte_at(text, end) & 0xC0) == 0x80)
        end++;
    return token_of(SPARQL_SYMBOL, text, start, end, 0, 0);
}

static SparqlToken lex_iri(Slice text, uint32_t start) {
    size_t at = start + 1;
    while (at < text.length && (unsigned char)text.at[at] > ' ' &&
           !is_one_of(text.at[at], "<>\"{}|^`"))
        at++;
    if (byte_at(text, at) != '>')
        return lex_symbol(text, start);
    return token_of(SPARQL_IRI, text, start, at + 1, 1, 1);
}

static SparqlToken lex_marked(SparqlKind kind, Slice text, uint32_t start, size_t mark,
                              const char *inner) {
    const size_t end = end_of_name(text, start + mark, inner);
    if (end == start + mark)
        return token_of(SPARQL_SYMBOL, text, start, end, 0, 0);
    return token_of(kind, text, start, end, mark, 0);
}

static SparqlToken lex_name(Slice text, uint32_t start) {
    const size_t prefix = end_of_name(text, start, ".-");
    if (byte_at(text, prefix) == ':')
        return token_of(SPARQL_PREFIXED, text, start,
                        byte_at(text, prefix + 1) == '.' ? prefix + 1
                                                         : end_of_name(text, prefix + 1, ".-:%\\"),
                        0, 0);
    return token_of(SPARQL_WORD, text, start, end_of_name(text, start, "-"), 0, 0);
}

SparqlToken sparql_token(Slice text, uint32_t at) {
    const uint32_t start = skip_space(text, at);
    const char first = byte_at(text, start), second = byte_at(text, start + 1);
    const Slice rest = slice_from(text, start);
    if (rest.length == 0)
        return token_of(SPARQL_END, text, start, start, 0, 0);
    if (first == '"' || first == '\'')
        return lex_string(text, start);
    if (first == '<')
        return lex_iri(text, start);
    if (first == '?' || first == '$')
        return lex_marked(SPARQL_VARIABLE, text, start, 1, "");
    if (first == '@')
        return lex_marked(SPARQL_LANGUAGE, text, start, 1, "-");
    if (first == '_' && second == ':')
        return lex_marked(SPARQL_BLANK, text, start, 2, ".-");
    if (number_length(rest) > 0)
        return token_of(SPARQL_NUMBER, text, start, start + number_length(rest), 0, 0);
    if (first == '.' && is_ascii_digit(second))
        return token_of(SPARQL_NUMBER, text, start, start + 1 + number_length(slice_from(rest, 1)),
                        0, 0);
    if (first == ':' || name_character_length(rest) > 0)
        return lex_name(text, start);
    return lex_symbol(text, start);
}

bool sparql_token_is(const SparqlToken *token, const char *spelling) {
    return (token->kind == SPARQL_SYMBOL || token->kind == SPARQL_WORD) &&
           slice_resembles(token->value, slice_of(spelling));
}

void sparql_advance(SparqlReader *reader) {
    const Lexer *lexer = &reader->text.lexer;
    reader->token = sparql_token((Slice){lexer->text, lexer->end}, reader->token.end);
}

bool sparql_accept(SparqlReader *reader, const char *spelling) {
    if (!sparql_token_is(&reader->token, spelling))
        return false;
    sparql_advance(reader);
    return true;
}
