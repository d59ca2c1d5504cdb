// What is refused, and how.
#include "core/syntax/sparql/reader.h"

static const struct {
    const char *keywords, *reason;
} refusals[] = {
    {"INSERT DELETE LOAD CLEAR DROP CREATE WITH ADD MOVE COPY",
     "a query changes nothing; type an axiom to add it, or use `retract`"},
    {"SERVICE", "dlrepl does not use the network; `load` the data instead"},
    {"FROM GRAPH", "the files that are loaded form one graph"},
    {"DESCRIBE", "use CONSTRUCT, or the command `describe`"},
};

const char *sparql_refusal(const SparqlToken *token) {
    for (size_t i = 0; i < COUNT_OF(refusals) && token->kind == SPARQL_WORD; i++)
        if (slice_is_among(token->value, refusals[i].keywords))
            return refusals[i].reason;
    return NULL;
}

Status sparql_expected(SparqlReader *reader, const char *what) {
    const SparqlToken *token = &reader->token;
    Parser *text = &reader->text;
    const Slice found = {text->lexer.text + token->start, token->end - token->start};
    if (sparql_refusal(token))
        return parser_fail(text, token->start, "%.*s is not supported: %s", QUOTE(found),
                           sparql_refusal(token));
    if (token->kind == SPARQL_BAD)
        return parser_fail(text, token->start, "%s", token->value.at);
    if (token->kind == SPARQL_END)
        return parser_fail(text, token->start, "expected %s, but the query ends here", what);
    if (sparql_token_is(token, "<") && token->end < text->lexer.end &&
        is_ascii_letter(text->lexer.text[token->end]))
        return parser_fail(text, token->start,
                           "this IRI lacks its closing >, or has a character that none may");
    return parser_fail(text, token->start, "expected %s, but found `%.*s`", what, QUOTE(found));
}

Status sparql_expect(SparqlReader *reader, const char *spelling) {
    if (sparql_accept(reader, spelling))
        return STATUS_OK;
    Buffer what = buffer_new(reader->text.arena);
    buffer_printf(&what, "`%s`", spelling);
    TRY(what.status);
    return sparql_expected(reader, buffer_string(&what));
}

Status sparql_descend(SparqlReader *reader) {
    if (++reader->depth <= LIMIT_NESTING)
        return task_tick(reader->text.task);
    return parser_fail(&reader->text, reader->token.start,
                       "the query is nested more deeply than the limit of %d", LIMIT_NESTING);
}
