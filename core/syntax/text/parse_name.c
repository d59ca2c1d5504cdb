// Names, literals and variables.
#include "core/syntax/literal.h"
#include "core/syntax/text/parser.h"

static Status unescape(Parser *parser, Slice text, Slice *plain) {
    buffer_truncate(&parser->spelled, 0);
    add_unescaped(&parser->spelled, text);
    *plain = buffer_slice(&parser->spelled);
    return parser->spelled.status;
}

Status token_name(Parser *parser, const Token *token, Slice *name) {
    *name = token->value;
    if (token->kind == TOKEN_QUOTED)
        TRY(unescape(parser, token->value, name));
    return compose_accents(*name, &parser->composed, name);
}

static const Abbreviation *default_namespace(const Parser *parser) {
    return prefixes_by_name(&parser->prefixes, slice_of(""));
}

static Status join(Parser *parser, Slice base, Slice local, Slice *iri) {
    buffer_truncate(&parser->spelled, 0);
    buffer_add(&parser->spelled, base.at, base.length);
    buffer_add(&parser->spelled, local.at, local.length);
    *iri = buffer_slice(&parser->spelled);
    return parser->spelled.status;
}

static Status expand(Parser *parser, const Token *token, Slice *iri) {
    const char *colon = memchr(token->value.at, ':', token->value.length);
    const Slice name = {token->value.at, (size_t)(colon - token->value.at)};
    const Slice local = slice_from(token->value, name.length + 1);
    const Abbreviation *prefix = prefixes_by_name(&parser->prefixes, name);
    if (!prefix)
        prefix = prefixes_by_name(&parser->names->prefixes, name);
    if (prefix || (name.length == 0 && local.length > 0))
        return join(parser, prefix ? prefix->iri : name, local, iri);
    if (slice_is_among(name, "http https urn file"))
        return parser_fail(parser, token->start, "a full IRI goes in angle brackets: <%.*s:...>",
                           QUOTE(name));
    return parser_fail(parser, token->start, "the prefix `%.*s:` is not declared", QUOTE(name));
}

// OBO ontologies cite PATO_0000001 as PATO:0000001, without declaring such a prefix.
static Status expand_or_cite(Parser *parser, const Token *token, Slice *iri) {
    const Status status = expand(parser, token, iri);
    if (status != STATUS_BAD_INPUT)
        return status;
    char *name;
    TRY(NEW_COPY(parser->arena, name, token->value.at, token->value.length));
    for (size_t i = 0; i < token->value.length; i++)
        name[i] = (char)(name[i] == ':' ? '_' : name[i]);
    const Sought sought = {.text = {name, token->value.length}, .kinds = KINDS_ENTITY};
    const Matches matches = names_find(parser->names, &sought);
    if (matches.count == 0 || !matches_agree(parser->store, &matches))
        return status;
    *iri = leaf_slice(parser->store, matches.at[0]);
    return STATUS_OK;
}

Status token_iri(Parser *parser, const Token *token, Slice *iri) {
    if (token->kind == TOKEN_IRI)
        return unescape(parser, token->value, iri);
    if (token->kind == TOKEN_PREFIXED)
        return expand_or_cite(parser, token, iri);
    const Abbreviation *base = token->kind == TOKEN_WORD ? default_namespace(parser) : NULL;
    *iri = token->value;
    if (!base || !parser->lexer.manchester) // there, an IRI is exactly what is written
        TRY(token_name(parser, token, iri));
    return base ? join(parser, base->iri, *iri, iri) : STATUS_OK;
}

static uint32_t find_symbol(const Parser *parser, Slice iri) {
    const Index *index = &parser->symbol_index;
    uint32_t id;
    for (Probe probe = index_probe(index, hash_bytes(0, iri.at, iri.length));
         index_next(index, &probe, &id);)
        if (slice_equals(parser->symbols.at[id].iri, iri))
            return id;
    return ID_NONE;
}

bool parser_knows(const Parser *parser, Slice word) {
    return find_symbol(parser, word) != ID_NONE ||
           names_find(parser->names, &(Sought){.text = word, .kinds = KINDS_ENTITY}).count > 0;
}

Status warn_of_twin_names(Parser *parser) {
    VEC_EACH (const Symbol, symbol, &parser->symbols) {
        Slice composed;
        TRY(task_tick(parser->task));
        TRY(compose_accents(symbol->iri, &parser->composed, &composed));
        if (slice_equals(composed, symbol->iri) || find_symbol(parser, composed) == ID_NONE)
            continue;
        task_warn(parser->task,
                  "%s: `%.*s` is written both with composed and with decomposed accents, which "
                  "makes two IRIs",
                  parser->file, QUOTE(short_name(composed)));
        break;
    }
    return STATUS_OK;
}

// `matches` are the entities that a short name stands for.
static Status intern_symbol(Parser *parser, Slice iri, const Matches *matches, uint32_t *id) {
    *id = find_symbol(parser, iri);
    if (*id != ID_NONE)
        return STATUS_OK;
    Symbol symbol = {.iri = {arena_string(parser->arena, iri.at, iri.length), iri.length}};
    if (!symbol.iri.at)
        return STATUS_NO_MEMORY;
    symbol.known = matches_agree(parser->store, matches)
                       ? names_kinds(parser->names, iri) | built_in_kinds(iri)
                       : matches->kinds;
    symbol.fixed = symbol.known & KINDS_PREDICATE;
    symbol.kinds = symbol.fixed ? symbol.known & KINDS_PREDICATE : KINDS_UNDECIDED;
    symbol.preferred = matches->kinds & KINDS_PREDICATE;
    symbol.reason = ID_NONE;
    *id = parser->symbols.count;
    TRY(VEC_PUSH(parser->arena, &parser->symbols, symbol));
    return index_add(parser->arena, &parser->symbol_index, hash_bytes(0, iri.at, iri.length), *id);
}

// A file is read the same whatever was retracted before it.
static Matches look_up(const Parser *parser, Slice name, bool quoted) {
    Sought sought = {name, KINDS_PREDICATE, quoted, false};
    Matches matches = names_find(parser->names, &sought);
    sought = (Sought){name, KINDS_ENTITY, quoted, !parser->file};
    return matches.count ? matches : names_find(parser->names, &sought);
}

// An IRI that differs from a known one only in how its accents are composed is that one.
static Status match_accents(Parser *parser, Slice *iri) {
    Slice name;
    const Slice typed = short_name(*iri), base = {iri->at, iri->length - typed.length};
    TRY(compose_accents(typed, &parser->composed, &name));
    if (parser->file || count_characters(typed) == typed.length || names_kinds(parser->names, *iri))
        return STATUS_OK;
    for (uint32_t id = names_first_key(parser->names, name, TIER_SHORT); id != ID_NONE;
         id = parser->names->keys.at[id].next) {
        const Slice known = leaf_slice(parser->store, parser->names->keys.at[id].leaf);
        if (slice_equals(base, (Slice){known.at, known.length - short_name(known).length}))
            *iri = known;
    }
    return STATUS_OK;
}

static Status parse_anonymous(Parser *parser, const Token *token) {
    const Slice label = slice_from(token->value, strlen("_:"));
    const Matches matches =
        names_find(parser->names, &(Sought){label, KIND_ANONYMOUS, false, true});
    Expr individual = matches.at[0];
    if (!parser->file && matches.count > 1)
        return parser_fail(parser, token->start, "several files have a blank node `%.*s`",
                           QUOTE(token->value));
    if (parser->file || matches.count == 0)
        TRY(store_anonymous(parser->store, label.at, label.length, parser->document, &individual));
    return push_ready(parser, individual, token->start);
}

// topObjectProperty and its kin need no prefix.
static void respell_built_in_property(const Store *store, Slice *name) {
    for (Expr property = EXPR_TOP_ROLE; property <= EXPR_BOTTOM_DATA_PROPERTY; property += 2)
        if (slice_equals(*name, short_name(leaf_slice(store, property))))
            *name = leaf_slice(store, property);
}

Status parse_name(Parser *parser) {
    const Token token = parser->token;
    if (!token_is_name(&token))
        return parser_expected(parser, "a name");
    TRY(task_spend(parser->task, token.value.length / BYTES_PER_TICK));
    parser_advance(parser);
    if (token.kind == TOKEN_PREFIXED && slice_starts_with(token.value, "_:"))
        return parse_anonymous(parser, &token);
    Term term = {.form = TERM_NAME, .offset = token.start};
    Slice iri;
    Matches matches = {0};
    TRY(token_iri(parser, &token, &iri));
    if (token.kind == TOKEN_QUOTED || (token.kind == TOKEN_WORD && !default_namespace(parser)))
        matches = look_up(parser, iri, token.kind == TOKEN_QUOTED);
    else
        TRY(match_accents(parser, &iri));
    if (matches.count > 0 && matches_agree(parser->store, &matches))
        iri = leaf_slice(parser->store, matches.at[0]);
    else if (matches.count == 0 && token.kind == TOKEN_WORD && !parser->file)
        respell_built_in_property(parser->store, &iri);
    TRY(intern_symbol(parser, iri, &matches, &term.value));
    term.flags =
        (matches.count ? TERM_LOOKED_UP : 0) | (token.kind == TOKEN_IRI ? TERM_FULL_IRI : 0);
    if (token.kind == TOKEN_WORD)
        term.flags |= TERM_BARE | (constant_for_word(token.value) ? TERM_CONSTANT : 0);
    return push_term(parser, term);
}

Status declare_top(Parser *parser, Op op) {
    const Term term = *top_term(parser);
    const Kinds kind = op_kind(op) & KINDS_PREDICATE;
    if (term.form == TERM_NAME && kind) {
        Symbol *symbol = &parser->symbols.at[term.value];
        symbol->kinds = kind | (symbol->fixed ? symbol->kinds : 0);
        symbol->reason = symbol->fixed ? symbol->reason : term.offset;
        symbol->fixed = true;
    }
    return reduce_terms(parser, op, parser->stack.count - 1, term.offset);
}

Status parse_variable(Parser *parser) {
    const Token token = parser->token;
    if (!token_is_name(&token) && token.kind != TOKEN_NUMBER)
        return parser_expected(parser, "the name of a variable");
    Slice name;
    Expr variable;
    TRY(token.kind == TOKEN_IRI || token.kind == TOKEN_PREFIXED
            ? token_iri(parser, &token, &name)
            : token_name(parser, &token, &name));
    TRY(store_name(parser->store, OP_VARIABLE, name.at, name.length, &variable));
    parser_advance(parser);
    return push_ready(parser, variable, token.start - (parser->lexer.text[token.start - 1] == '?'));
}

static Status parse_datatype(Parser *parser, Expr *datatype) {
    const Token token = parser->token;
    if (!token_is_name(&token))
        return parser_expected(parser, "a datatype");
    Slice iri;
    TRY(token_iri(parser, &token, &iri));
    const bool bare = token.kind == TOKEN_WORD;
    const char *built_in = bare ? forced_datatype_for_word(token.value) : NULL;
    const Matches known = names_find(parser->names, &(Sought){iri, KIND_DATA_RANGE, !bare, false});
    if (known.count == 1 && token.kind <= TOKEN_QUOTED)
        iri = leaf_slice(parser->store, known.at[0]);
    else if (built_in)
        iri = slice_of(built_in);
    parser_advance(parser);
    return store_name(parser->store, OP_DATATYPE, iri.at, iri.length, datatype);
}

// An extension line is a comment to other tools, so it cannot hold a line feed as it is.
static bool has_owl_escapes(const Parser *parser, Slice string) {
    if (!parser->owl_strings || !memchr(string.at, '\\', string.length))
        return false;
    const char *start = string.at;
    while (start > parser->lexer.text && start[-1] != '\n')
        start--;
    parser->task->work += (size_t)(string.at - start) / BYTES_PER_TICK;
    return strncmp(start + strspn(start, " \t"), EXTENSION_MARK, strlen(EXTENSION_MARK)) != 0;
}

// "text", "text"@en or "text"^^xsd:token
static Status parse_string(Parser *parser, Expr *literal) {
    Slice lexical = parser->token.value;
    Expr datatype = EXPR_NONE;
    Buffer *language = &parser->composed;
    parser_advance(parser);
    if (parser_accept(parser, "^^"))
        TRY(parse_datatype(parser, &datatype));
    buffer_truncate(language, 0);
    if (datatype == EXPR_NONE && parser->token.kind == TOKEN_LANGUAGE) {
        buffer_add(language, parser->token.value.at, parser->token.value.length);
        parser_advance(parser);
    }
    TRY(language->status);
    buffer_truncate(&parser->spelled, 0);
    (has_owl_escapes(parser, lexical) ? add_owl_string : add_unescaped)(&parser->spelled, lexical);
    TRY(parser->spelled.status);
    lexical = buffer_slice(&parser->spelled);
    TRY(task_spend(parser->task, lexical.length / BYTES_PER_TICK));
    return literal_of(parser->store, lexical.at, lexical.length, datatype, buffer_string(language),
                      literal);
}

// A number, true or false.
static Status parse_unquoted(Parser *parser, Expr *literal) {
    Slice lexical = parser->token.value;
    const bool number = parser->token.kind == TOKEN_NUMBER;
    const char *iri = number ? number_datatype(lexical) : XSD_NS "boolean";
    Expr datatype;
    if (number)
        lexical.length -= is_ascii_letter(lexical.at[lexical.length - 1]); // the f of a float
    else
        lexical = slice_of(token_is(&parser->token, "true") ? "true" : "false");
    parser_advance(parser);
    TRY(store_name(parser->store, OP_DATATYPE, iri, strlen(iri), &datatype));
    return store_literal(parser->store, lexical.at, lexical.length, datatype, literal);
}

static Status parse_literal(Parser *parser) {
    const Token token = parser->token;
    Expr literal;
    TRY(task_spend(parser->task, token.value.length / BYTES_PER_TICK));
    TRY(token.kind == TOKEN_STRING ? parse_string(parser, &literal)
                                   : parse_unquoted(parser, &literal));
    return push_ready(parser, literal, token.start);
}

Status parse_value(Parser *parser) {
    const Token *token = &parser->token;
    if (token->kind == TOKEN_STRING || token->kind == TOKEN_NUMBER || token_is(token, "true") ||
        token_is(token, "false"))
        return parse_literal(parser);
    if (parser_accept(parser, "?"))
        return parse_variable(parser);
    return token_is_name(token) ? parse_name(parser)
                                : parser_expected(parser, "an individual or a value");
}
