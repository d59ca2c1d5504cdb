// IRIs, names, literals and variables.
#include <stdio.h>
#include <utf8proc.h>

#include "core/syntax/literal.h"
#include "core/syntax/rdf/iri.h"
#include "core/syntax/sparql/reader.h"
#include "core/syntax/text/lookup.h"

enum { LIMIT_VARIABLES = 2000 };

// The code of the \u or \U escape that starts the text, after its backslash; otherwise -1.
static int32_t code_point(Slice text, size_t *length) {
    static const char digits[] = "0123456789abcdef";
    uint32_t code = 0;
    *length = text.at[0] == 'u' ? 5 : 9;
    if ((text.at[0] | 0x20) != 'u' || text.length < *length)
        return -1;
    for (size_t i = 1; i < *length; i++) {
        const char *digit = text.at[i] >= '0' ? strchr(digits, text.at[i] | 0x20) : NULL;
        if (!digit)
            return -1;
        code = code << 4 | (uint32_t)(digit - digits);
    }
    return code > 0 && code < 0x110000 && utf8proc_codepoint_valid((int32_t)code) ? (int32_t)code
                                                                                  : -1;
}

// A backslash and one of `letters` stands for the byte at the same place of `bytes`.
static Status unescape(SparqlReader *reader, Slice text, const char *letters, const char *bytes,
                       Buffer *out) {
    for (const char *slash; (slash = memchr(text.at, '\\', text.length));) {
        buffer_add(out, text.at, (size_t)(slash - text.at));
        text = slice_from(text, (size_t)(slash - text.at) + 1);
        const char *letter = text.length && *text.at ? strchr(letters, *text.at) : NULL;
        size_t length = 1;
        const int32_t code = letter        ? bytes[letter - letters]
                             : text.length ? code_point(text, &length)
                                           : -1;
        if (code < 0)
            return parser_fail(&reader->text, (uint32_t)(slash - reader->text.lexer.text),
                               "SPARQL has no such escape here");
        add_character(out, code);
        text = slice_from(text, length);
    }
    buffer_add(out, text.at, text.length);
    return out->status;
}

static Slice local_part(const SparqlToken *token) {
    const char *colon = memchr(token->value.at, ':', token->value.length);
    return slice_from(token->value, colon ? (size_t)(colon + 1 - token->value.at) : 0);
}

// The query's own prefixes, then those of the knowledge base.
static const Abbreviation *prefix_of(const SparqlReader *reader, const SparqlToken *token) {
    const Slice name = {token->value.at, token->value.length - local_part(token).length - 1};
    const Abbreviation *own = prefixes_by_name(&reader->prefixes, name);
    return own ? own : prefixes_by_name(&reader->text.names->prefixes, name);
}

void sparql_add_iri(const Sparql *sparql, const char *reference, Buffer *iri) {
    if (sparql->base && !iri_is_absolute(reference))
        iri_resolve(sparql->base, reference, iri);
    else
        buffer_put(iri, reference);
}

static Status expand(SparqlReader *reader, const SparqlToken *token, const char **iri) {
    static const char reserved[] = "_~.-!$&'()*+,;=/?#@%";
    Buffer text = buffer_new(reader->text.arena), resolved = text;
    const Abbreviation *prefix = token->kind == SPARQL_IRI ? NULL : prefix_of(reader, token);
    if (token->kind == SPARQL_IRI) {
        TRY(unescape(reader, token->value, "", "", &text));
    } else if (prefix) {
        buffer_add(&text, prefix->iri.at, prefix->iri.length);
        TRY(unescape(reader, local_part(token), reserved, reserved, &text));
    } else {
        const Slice name = {token->value.at, token->value.length - local_part(token).length};
        return parser_fail(&reader->text, token->start,
                           "the prefix `%.*s` is not declared; begin with PREFIX %.*s <IRI>",
                           QUOTE(name), QUOTE(name));
    }
    if (!prefix)
        sparql_add_iri(reader->sparql, buffer_string(&text), &resolved);
    *iri = buffer_string(prefix ? &text : &resolved);
    return resolved.status;
}

Status sparql_read_iri(SparqlReader *reader, const char **iri) {
    if (reader->token.kind != SPARQL_IRI && reader->token.kind != SPARQL_PREFIXED)
        return sparql_expected(reader, "an IRI");
    TRY(expand(reader, &reader->token, iri));
    sparql_advance(reader);
    return STATUS_OK;
}

static const char *noun_for(Kinds kinds) {
    return kinds == KINDS_ENTITY ? "an entity" : kind_noun(kinds);
}

static Status find_short_name(SparqlReader *reader, const SparqlToken *token, Kinds kinds,
                              Expr *entity) {
    Parser *text = &reader->text;
    Buffer advice = buffer_new(text->arena);
    Sought sought = {.kinds = kinds, .former = true};
    TRY(compose_accents(local_part(token), &text->composed, &sought.text));
    const Matches matches = names_find(text->names, &sought);
    if (matches.count == 0 && reader->constructing)
        return store_name(text->store, OP_IRI, sought.text.at, sought.text.length, entity);
    if (matches.count == 0) {
        TRY(names_suggest(text->names, text->task, sought.text, kinds, &advice));
        return parser_fail(text, token->start, "expected %s, but none is named `%.*s`%s",
                           noun_for(kinds), QUOTE(token->value), buffer_string(&advice));
    }
    if (!matches_agree(text->store, &matches)) {
        names_list(text->names, &matches, &advice);
        TRY(advice.status);
        return parser_fail(text, token->start, "`%.*s` is ambiguous: it can be %s",
                           QUOTE(token->value), buffer_string(&advice));
    }
    *entity = matches.at[0];
    return STATUS_OK;
}

// The top and bottom entities are what they always are, and so are datatypes.
static Status find_standard_name(Store *store, Slice iri, Kinds known, Expr *entity) {
    for (Op op = OP_CLASS; op <= OP_DATA_PROPERTY; op++) {
        *entity = store_find_name(store, op, iri.at, iri.length);
        if (*entity != EXPR_NONE && *entity < EXPR_BUILT_IN_COUNT)
            return STATUS_OK;
    }
    TRY(store_name(store, OP_IRI, iri.at, iri.length, entity));
    const SparqlWord *word = sparql_word(store, *entity);
    known |= built_in_kinds(iri);
    if (!known || (word && word->use != WORD_SYNTAX))
        return STATUS_OK;
    return store_name(store, leaf_op_for(known), iri.at, iri.length, entity);
}

Status sparql_resolve(SparqlReader *reader, const SparqlToken *name, Kinds kinds, Op usual,
                      Expr *entity) {
    Parser *text = &reader->text;
    if (name->kind == SPARQL_WORD ||
        (name->kind == SPARQL_PREFIXED && *name->value.at == ':' && !prefix_of(reader, name)))
        return find_short_name(reader, name, kinds, entity);
    const char *iri;
    TRY(expand(reader, name, &iri));
    const Kinds known = names_kinds(text->names, slice_of(iri)) & kinds;
    if (is_standard_iri(slice_of(iri)))
        return find_standard_name(text->store, slice_of(iri), known, entity);
    if (!known && usual != OP_IRI && !reader->constructing) {
        Buffer advice = buffer_new(text->arena);
        TRY(names_suggest(text->names, text->task, short_name(slice_of(iri)), kinds, &advice));
        task_warn(text->task, "<%s> is not %s of the knowledge base%s", iri, noun_for(kinds),
                  buffer_string(&advice));
    }
    return store_name(text->store, known ? leaf_op_for(known) : usual, iri, strlen(iri), entity);
}

static Status datatype_named(SparqlReader *reader, const char *iri, Expr *datatype) {
    return store_name(reader->text.store, OP_DATATYPE, iri, strlen(iri), datatype);
}

static Status read_string(SparqlReader *reader, Expr *literal) {
    Buffer lexical = buffer_new(reader->text.arena), language = lexical;
    Expr datatype = EXPR_NONE;
    TRY(unescape(reader, reader->token.value, "tbnrf\"'\\", "\t\b\n\r\f\"'\\", &lexical));
    sparql_advance(reader);
    if (reader->token.kind == SPARQL_LANGUAGE) {
        buffer_add(&language, reader->token.value.at, reader->token.value.length);
        TRY(language.status);
        sparql_advance(reader);
    } else if (sparql_accept(reader, "^^")) {
        const char *iri;
        TRY(sparql_read_iri(reader, &iri));
        TRY(datatype_named(reader, iri, &datatype));
    }
    return literal_of(reader->text.store, buffer_string(&lexical), lexical.length, datatype,
                      buffer_string(&language), literal);
}

bool sparql_at_literal(const SparqlReader *reader) {
    const SparqlToken *token = &reader->token;
    return token->kind == SPARQL_STRING || token->kind == SPARQL_NUMBER ||
           sparql_token_is(token, "true") || sparql_token_is(token, "false");
}

static Status read_literal(SparqlReader *reader, Expr *literal) {
    if (reader->token.kind == SPARQL_STRING)
        return read_string(reader, literal);
    const bool is_number = reader->token.kind == SPARQL_NUMBER;
    const Slice lexical =
        is_number ? reader->token.value
                  : slice_of(sparql_token_is(&reader->token, "true") ? "true" : "false");
    Expr datatype;
    TRY(datatype_named(reader, is_number ? number_datatype(lexical) : XSD_NS "boolean", &datatype));
    sparql_advance(reader);
    return literal_of(reader->text.store, lexical.at, lexical.length, datatype, "", literal);
}

Status sparql_read_constant(SparqlReader *reader, Expr *term) {
    if (sparql_at_literal(reader))
        return read_literal(reader, term);
    if (!sparql_is_name(&reader->token))
        return sparql_expected(reader, "a name or a literal");
    TRY(sparql_resolve(reader, &reader->token, KINDS_ENTITY, OP_IRI, term));
    sparql_advance(reader);
    return STATUS_OK;
}

Status sparql_make_bindable(SparqlReader *reader, Expr variable) {
    Arena *arena = reader->text.arena;
    TRY(VEC_PUSH(arena, &reader->mentions, variable));
    if (bitset_has(&reader->bindable, variable))
        return STATUS_OK;
    if (reader->sparql->variables.count == LIMIT_VARIABLES)
        return parser_fail(&reader->text, reader->token.start,
                           "the query has more variables than the limit of %d", LIMIT_VARIABLES);
    TRY(bitset_add(arena, &reader->bindable, variable));
    return VEC_PUSH(arena, &reader->sparql->variables, variable);
}

Status sparql_read_variable(SparqlReader *reader, Expr *variable) {
    const Slice name = reader->token.value;
    if (reader->token.kind != SPARQL_VARIABLE)
        return sparql_expected(reader, "a variable");
    TRY(store_name(reader->text.store, OP_VARIABLE, name.at, name.length, variable));
    sparql_advance(reader);
    return sparql_make_bindable(reader, *variable);
}

// The meaning keeps the three kinds of fresh variable apart.
static Status make_up(SparqlReader *reader, Expr meaning, Expr *variable) {
    char name[16];
    snprintf(name, sizeof name, "_%u", ++reader->made_up);
    return store_fresh(reader->text.store, OP_VARIABLE, name, meaning, variable);
}

Status sparql_read_blank(SparqlReader *reader, Expr *blank) {
    if (reader->token.kind != SPARQL_BLANK)
        return make_up(reader, EXPR_BOTTOM, blank);
    Buffer name = buffer_new(reader->text.arena);
    buffer_char(&name, '_');
    buffer_add(&name, reader->token.value.at, reader->token.value.length);
    TRY(name.status);
    sparql_advance(reader);
    return store_fresh(reader->text.store, OP_VARIABLE, buffer_string(&name), EXPR_TOP, blank);
}

Status sparql_new_variable(SparqlReader *reader, Expr *variable) {
    TRY(make_up(reader, EXPR_NONE, variable));
    return sparql_make_bindable(reader, *variable);
}
