// From a name to its entity, or to the reason why it has none.
#include <stdio.h>

#include "core/syntax/text/parser.h"

static Slice typed_text(const Parser *parser, const Term *term) {
    const Token token = lex_token(&parser->lexer, term->offset);
    return (Slice){parser->lexer.text + token.start, token.end - token.start};
}

static Status fail_ambiguous(Parser *parser, const Term *term, const Matches *matches) {
    Buffer list = buffer_new(parser->arena);
    names_list(parser->names, matches, &list);
    TRY(list.status);
    const Slice typed = typed_text(parser, term);
    return parser_fail(parser, term->offset, "`%.*s` is ambiguous: it can be %s%s", QUOTE(typed),
                       buffer_string(&list),
                       matches->count == COUNT_OF(matches->at) ? ", among others" : "");
}

static Status fail_unknown(Parser *parser, const Term *term, Kinds kinds) {
    const Symbol *symbol = &parser->symbols.at[term->value];
    const Slice typed = typed_text(parser, term);
    if (symbol->known)
        return parser_fail(parser, term->offset, "expected %s, but `%.*s` is %s", kind_noun(kinds),
                           QUOTE(typed), kind_noun(symbol->known));
    Buffer advice = buffer_new(parser->arena);
    if (kinds & KINDS_PREDICATE)
        kinds |= symbol->kinds;
    TRY(names_suggest(parser->names, parser->task, short_name(symbol->iri), kinds, &advice));
    return parser_fail(parser, term->offset, "unknown name `%.*s`%s", QUOTE(typed),
                       buffer_string(&advice));
}

static Status fail_clash(Parser *parser, const Term *term, Op op) {
    const Symbol *symbol = &parser->symbols.at[term->value];
    const Slice typed = typed_text(parser, term);
    char where[40] = "";
    if (symbol->reason != ID_NONE && parser->file)
        snprintf(where, sizeof where, " (see line %u)", parser_line_of(parser, symbol->reason));
    if (parser->unknown == UNKNOWN_IS_ERROR)
        return parser_fail(parser, term->offset, "expected %s, but `%.*s` is %s",
                           kind_noun(op_kind(op)), QUOTE(typed), kind_noun(symbol->kinds));
    return parser_fail(parser, term->offset,
                       "expected %s, but `%.*s` is %s%s; to use it as both, declare `%s %.*s`",
                       kind_noun(op_kind(op)), QUOTE(typed), kind_noun(symbol->kinds), where,
                       entity_wording_for(op)->words, QUOTE(typed));
}

// Leaves `leaf` alone if the knowledge base has no entity of this kind by that name.
static Status find_entity(Parser *parser, const Term *term, Kinds kinds, Expr *leaf) {
    const Token token = lex_token(&parser->lexer, term->offset);
    Sought sought = {.kinds = kinds, .quoted = token.kind == TOKEN_QUOTED};
    sought.former = !parser->file && !parser->symbols.at[term->value].known;
    TRY(token_name(parser, &token, &sought.text));
    const Matches matches = names_find(parser->names, &sought);
    if (!matches_agree(parser->store, &matches))
        return fail_ambiguous(parser, term, &matches);
    if (matches.count > 0)
        *leaf = matches.at[0];
    return STATUS_OK;
}

// Top, Literal and integer mean what they say unless an entity of that kind has the name.
static Status find_built_in(Parser *parser, const Term *term, Op op, Expr *leaf) {
    const Symbol *symbol = &parser->symbols.at[term->value];
    if (!(term->flags & TERM_BARE) || (symbol->fixed && symbol->kinds & op_kind(op)))
        return STATUS_OK;
    if (term->flags & TERM_CONSTANT) {
        const Expr constant = constant_for_word(typed_text(parser, term));
        if (op == OP_CLASS || (op == OP_DATATYPE && constant == EXPR_TOP))
            *leaf = op == OP_CLASS ? constant : EXPR_RDFS_LITERAL;
        return STATUS_OK;
    }
    const char *iri = op == OP_DATATYPE ? forced_datatype_for_word(typed_text(parser, term)) : NULL;
    return iri ? store_name(parser->store, op, iri, strlen(iri), leaf) : STATUS_OK;
}

// For a name that the knowledge base does not have as this kind.
static Status check_new_use(Parser *parser, const Term *term, Op op) {
    Symbol *symbol = &parser->symbols.at[term->value];
    const Kinds kind = op_kind(op);
    const bool unused = !symbol->fixed && symbol->kinds == KINDS_UNDECIDED;
    // The frames of a document declare what they can, and other tools let the rest pass.
    if (kind & KINDS_PREDICATE && !(symbol->kinds & kind) && !unused && !parser->lexer.manchester)
        return fail_clash(parser, term, op);
    if (op == OP_IRI || term->flags & TERM_FULL_IRI || parser->file)
        return STATUS_OK;
    if (parser->unknown == UNKNOWN_IS_ERROR)
        return fail_unknown(parser, term, kind);
    if (symbol->known && (op == OP_INDIVIDUAL || symbol->known == KIND_INDIVIDUAL)) {
        const Slice typed = typed_text(parser, term);
        task_warn(parser->task, "%.*s is %s, and now also names %s", QUOTE(typed),
                  kind_noun(symbol->known), kind_noun(kind));
        symbol->known |= kind;
    }
    return STATUS_OK;
}

Status build_name(Parser *parser, const Term *term, Kinds wanted, Expr *leaf) {
    const Symbol *symbol = &parser->symbols.at[term->value];
    const Op op = leaf_op_for(wanted & term->possible ? wanted & term->possible : wanted);
    Slice iri = symbol->iri;
    Expr found = EXPR_NONE;
    TRY(task_spend(parser->task, iri.length / BYTES_PER_TICK));
    if (term->flags & TERM_LOOKED_UP)
        TRY(find_entity(parser, term, op == OP_IRI ? KINDS_ENTITY : op_kind(op), &found));
    if (found == EXPR_NONE)
        TRY(find_built_in(parser, term, op, &found));
    if (found != EXPR_NONE)
        iri = leaf_slice(parser->store, found);
    else if (!(symbol->known & op_kind(op)))
        TRY(check_new_use(parser, term, op));
    return store_name(parser->store, op, iri.at, iri.length, leaf);
}
