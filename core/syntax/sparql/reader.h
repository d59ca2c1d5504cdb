// The state of reading one SPARQL query.
#ifndef DLREPL_SPARQL_READER_H
#define DLREPL_SPARQL_READER_H

#include "core/syntax/sparql.h"
#include "core/syntax/text/parser.h"

typedef enum SparqlKind {
    SPARQL_END,
    SPARQL_BAD,      // `value` says what is wrong
    SPARQL_SYMBOL,   // one character, or an operator of two
    SPARQL_WORD,     // a keyword or a short name
    SPARQL_PREFIXED, // ub:Student
    SPARQL_IRI,
    SPARQL_VARIABLE,
    SPARQL_BLANK,
    SPARQL_STRING,
    SPARQL_NUMBER,
    SPARQL_LANGUAGE,
} SparqlKind;

typedef struct SparqlToken {
    SparqlKind kind;
    uint32_t start, end;
    Slice value; // without delimiters, and with escapes not yet undone
} SparqlToken;

// A term as it was written. What a name stands for depends on the rest of its triple.
typedef struct WrittenTerm {
    SparqlToken token;
    Expr term; // EXPR_NONE for a name or a collection
    VEC(struct WrittenTerm) members;
} WrittenTerm;

typedef struct WrittenTriple {
    WrittenTerm subject, verb, object; // the verb's term is set unless there is a path
    const PropertyPath *path;
} WrittenTriple;

typedef VEC(WrittenTriple) WrittenTriples;

typedef struct SparqlReader {
    Parser text; // for the phrase, its names and the places of errors
    SparqlToken token;
    Prefixes prefixes;
    Sparql *sparql;
    BitSet bindable;             // the query's variables
    Exprs mentions;              // each occurrence of one so far
    SparqlSelection *aggregated; // where an aggregate belongs; NULL where none may stand
    Map pattern_of;              // blank node → the first basic graph pattern that has it
    uint32_t shared_blank;       // where a second one has it, or 0
    uint32_t depth, made_up, pattern_count;
    bool constructing; // in a template, whose names may be new
} SparqlReader;

// tokens.c
// The first token at or after `at`, past spaces and comments.
SparqlToken sparql_token(Slice text, uint32_t at);
// Keywords are compared ignoring case.
bool sparql_token_is(const SparqlToken *token, const char *spelling);
void sparql_advance(SparqlReader *reader);
bool sparql_accept(SparqlReader *reader, const char *spelling);

static inline bool sparql_at(const SparqlReader *reader, const char *spelling) {
    return sparql_token_is(&reader->token, spelling);
}

static inline bool sparql_is_name(const SparqlToken *token) {
    return token->kind == SPARQL_WORD || token->kind == SPARQL_PREFIXED ||
           token->kind == SPARQL_IRI;
}

// errors.c
// Why the keyword is not supported, or NULL.
const char *sparql_refusal(const SparqlToken *token);
// Bad input at the token. A feature of SPARQL that is not supported is named instead of `what`.
Status sparql_expected(SparqlReader *reader, const char *what);
Status sparql_expect(SparqlReader *reader, const char *spelling);
// Counts one level of nesting, which the caller takes back.
Status sparql_descend(SparqlReader *reader);

// terms.c
Status sparql_read_iri(SparqlReader *reader, const char **iri);
// An IRI or a short name, as an entity of one of the kinds. An unknown IRI becomes a leaf with the
// `usual` op, with a warning unless that is OP_IRI. A SparqlWord is always an OP_IRI.
Status sparql_resolve(SparqlReader *reader, const SparqlToken *name, Kinds kinds, Op usual,
                      Expr *entity);
// A name of any kind, or a literal.
Status sparql_read_constant(SparqlReader *reader, Expr *term);
bool sparql_at_literal(const SparqlReader *reader);
Status sparql_read_variable(SparqlReader *reader, Expr *variable);
// _:label, or a new one if the token is anything else, which is then not taken.
Status sparql_read_blank(SparqlReader *reader, Expr *blank);
// Lets solutions bind a variable or blank node.
Status sparql_make_bindable(SparqlReader *reader, Expr variable);
// One that solutions bind, and that the query cannot mention.
Status sparql_new_variable(SparqlReader *reader, Expr *variable);

static inline bool sparql_is_blank(const Store *store, Expr term) {
    return expr_op(store, term) == OP_VARIABLE && expr_naming(store, term) == NAMING_FRESH &&
           leaf_tag(store, term) != EXPR_NONE;
}

// paths.c
Status sparql_read_path(SparqlReader *reader, PropertyPath *path);

// triples.c
bool sparql_ends_triples(const SparqlReader *reader);
// Appends the triples of one subject.
Status sparql_read_triples(SparqlReader *reader, WrittenTriples *triples);

// basic.c, constructors.c: a basic graph pattern, once all of it is read.
typedef struct BasicPattern {
    SparqlReader *reader;
    const WrittenTriples *written;
    Map node_of;       // a blank node that stands for an expression → its node in `triples_of`
    Graph triples_of;  // → positions in `written`
    Map expression_of; // those blank nodes that have been used
} BasicPattern;

// Appends its elements to the group.
Status sparql_add_triples(SparqlReader *reader, const WrittenTriples *written, GroupPattern *group);
Status basic_find_expressions(BasicPattern *pattern);
// A term for a place where any of `kinds` may stand.
Status basic_term(BasicPattern *pattern, const WrittenTerm *written, Kinds kinds, Expr *term);
// The members of a collection, as the operands of an op.
Status basic_collection(BasicPattern *pattern, const WrittenTerm *list, Op op, Kinds kinds,
                        Expr *expr);
// What a triple such as `:A owl:unionOf ( … )` says its subject is.
Status basic_connective(BasicPattern *pattern, const WrittenTriple *triple, Kinds kinds,
                        Expr *expr);
Kinds letter_kinds(char letter);

// patterns.c
// { ... }
Status sparql_read_group(SparqlReader *reader, const GroupPattern **group);
Status sparql_new_group(SparqlReader *reader, GroupPattern **group);
Status sparql_add_element(SparqlReader *reader, GroupPattern *group, PatternElement element);
// Joins the rows that follow VALUES to the pattern of a selection.
Status sparql_read_final_values(SparqlReader *reader, SparqlSelection *selection);

// formulas.c
Status sparql_read_formula(SparqlReader *reader, SparqlFormula *formula);
// A call, or a formula in parentheses.
bool sparql_at_constraint(const SparqlReader *reader);
Status sparql_read_constraint(SparqlReader *reader, SparqlFormula *formula);

// selection.c
// All that follows the word SELECT.
Status sparql_read_selection(SparqlReader *reader, SparqlSelection *selection);
// All that follows the pattern of any form of query.
Status sparql_read_modifiers(SparqlReader *reader, SparqlSelection *selection);

// conjunctive.c
Status sparql_find_conjunctive(SparqlReader *reader);

#endif
