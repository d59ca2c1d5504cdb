// The one grammar of DL notation, Manchester syntax and typed functional syntax.
//
// A text is read in three passes. Parsing gives terms, in which `r ⊑ s` may still be about classes
// or roles. Inference narrows what each name can be, over the whole text. Building makes the
// expressions, and is where a clash of kinds is reported.
#ifndef DLREPL_PARSER_H
#define DLREPL_PARSER_H

#include "core/syntax/phrase.h"
#include "core/syntax/text/lexer.h"
#include "core/syntax/text/lookup.h"
#include "core/syntax/text/vocabulary.h"

typedef uint32_t TermId;

typedef enum TermForm {
    TERM_NAME,     // `value` is a symbol
    TERM_READY,    // `value` is an Expr: a literal, a variable, ⊥
    TERM_TOP,      // ⊤ or rdfs:Literal
    TERM_COMPOUND, // `value` is the cardinality. An entity's op says what its one operand is.
} TermForm;

enum {
    TERM_EXACT = 1,      // the alternatives of its op are not meant
    TERM_ENCLOSED = 2,   // in parentheses
    TERM_WORDS = 4,      // its operands are joined by "and"
    TERM_SYMBOLS = 8,    // or by ⊓
    TERM_BARE = 16,      // a name without quotes or prefix
    TERM_LOOKED_UP = 32, // a short name or label that the knowledge base has
    TERM_FULL_IRI = 64,  // may be new even in a question
    TERM_CONSTANT = 128, // Top, Thing, Bottom or Nothing, unless a class has that name
    TERM_DOUBTFUL = 256, // an assertion that may be a mistyped axiom about classes
};

typedef struct Term {
    uint8_t form, op; // TermForm, Op
    uint16_t flags, depth;
    Kinds possible;
    uint32_t offset, value;
    uint32_t first, count; // in the parser's operands
} Term;

// All that the text's names for one IRI have in common.
typedef struct Symbol {
    Slice iri;
    Kinds kinds;     // the predicate kinds that it can still have
    Kinds preferred; // decides what all else leaves open
    Kinds known;     // what the knowledge base has it as
    uint32_t reason; // the offset of the use that last narrowed it
    bool fixed;      // declared or known: uses do not narrow it
} Symbol;

enum { KINDS_UNDECIDED = KINDS_PREDICATE & ~KIND_ANNOTATION_PROPERTY };

// An axiom, or whatever else is to be built.
typedef struct Sentence {
    TermId term;
    Kinds wanted;
    uint32_t offset;
} Sentence;

typedef struct Parser {
    Arena *arena;
    Task *task;
    Store *store;
    const Names *names;
    const char *file; // NULL for a typed line
    size_t text_length;
    DocumentId document;
    Unknown unknown;
    bool annotated;    // annotations of axioms are kept
    bool owl_strings;  // only \" and \\ are escapes
    Prefixes prefixes; // the text's own
    Lexer lexer;
    Token token;
    uint32_t depth;
    VEC(Term) terms;
    Ids operands;
    Ids stack; // the operands of unfinished terms and expressions
    VEC(Symbol) symbols;
    Index symbol_index;
    VEC(Sentence) sentences;
    Buffer spelled, composed;
} Parser;

static inline Term *term_at(const Parser *parser, TermId term) {
    return &parser->terms.at[term]; // valid until the next term is made
}

static inline TermId term_operand(const Parser *parser, const Term *term, uint32_t position) {
    assert(position < term->count);
    return parser->operands.at[term->first + position];
}

// phrase.c
Status parser_open_phrase(const Phrase *phrase, Parser *parser);

// parser.c: tokens, errors and terms.
void parser_seek(Parser *parser, uint32_t offset);
void parser_advance(Parser *parser);
Token parser_peek(const Parser *parser);
// Whether the token is this symbol, or this word in any case.
bool token_is(const Token *token, const char *word);
bool token_is_name(const Token *token);
bool token_starts_operand(const Token *token);
bool parser_accept(Parser *parser, const char *word);
// Takes the words, separated by spaces, if all come next. A heading counts as a word.
bool parser_accept_words(Parser *parser, const char *words);
bool parser_at_heading(const Parser *parser, const char *word);
bool parser_accept_heading(Parser *parser, const char *word);
Status parser_expect(Parser *parser, const char *symbol);
Status parser_expect_end(Parser *parser);
Status parser_expected(Parser *parser, const char *what);
Status parser_fail(Parser *parser, uint32_t offset, const char *format, ...) PRINTF_LIKE(3);
uint32_t parser_line_of(const Parser *parser, uint32_t offset);
// Brackets a rule that can recur.
Status parser_descend(Parser *parser, Status rule(Parser *));

// The rules of the grammar push their term on the stack.
Status push_term(Parser *parser, Term term);
Status push_ready(Parser *parser, Expr expr, uint32_t offset);
Status push_again(Parser *parser, TermId term);
// Replaces the terms from `base` up by one that has them as operands.
Status reduce_terms(Parser *parser, Op op, uint32_t base, uint32_t offset);
// Replaces the top term by its operands.
Status unfold_top(Parser *parser);
void swap_top(Parser *parser);
// The top term, an axiom or an annotation, takes the annotations that lie between `base` and it.
Status annotate_top(Parser *parser, uint32_t base);
// Takes the top term as something to build.
Status add_sentence(Parser *parser, Kinds wanted, uint32_t offset);

static inline Term *top_term(const Parser *parser) {
    return term_at(parser, VEC_LAST(&parser->stack));
}

// parse_name.c
// The name that a token spells, with escapes undone and accents composed.
Status token_name(Parser *parser, const Token *token, Slice *name);
// The IRI that a token stands for if it is not looked up; valid until the next name is spelled.
Status token_iri(Parser *parser, const Token *token, Slice *iri);
// Whether the text so far or the knowledge base uses this word as a name.
bool parser_knows(const Parser *parser, Slice word);
Status parse_name(Parser *parser);
// Warns of the first two IRIs in a file that differ only in how their accents are composed.
Status warn_of_twin_names(Parser *parser);
Status parse_variable(Parser *parser);
// A name, literal or variable.
Status parse_value(Parser *parser);
// Makes the name on top of the stack an entity of this kind, whatever else it is.
Status declare_top(Parser *parser, Op op);

// parse_expression.c: classes, roles and data ranges.
Status parse_expression(Parser *parser);
Status parse_unary(Parser *parser);
Status parse_primary(Parser *parser);
Status parse_cardinality(Parser *parser, uint32_t *number);
// One or more, separated by commas.
Status parse_list(Parser *parser, Status item(Parser *));
// If the top term is a word such as "integer", it had better be that datatype.
void prefer_datatype(Parser *parser);

// parse_call.c: functional syntax.
bool parser_at_call(const Parser *parser, Kinds kinds);
Status parse_call(Parser *parser);

// parse_sentence.c. A line may hold several sentences, such as declarations.
Status parse_line(Parser *parser);
Status reduce_wording(Parser *parser, const Wording *wording, uint32_t base, uint32_t offset);
// Declares the name on top of the stack, with the annotations from `base` up. Only the name is left
// there, marked with its kind.
Status add_declaration(Parser *parser, Op op, uint32_t base, uint32_t offset);

// parse_rule.c
Status parser_at_rule(const Parser *parser, bool *is_rule);
Status parse_rule(Parser *parser);
// Pushes the variables of "∃ ?x ?y ." or the like, if that comes next.
Status parse_quantifier(Parser *parser, Op quantifier);
// Atoms joined by commas or by ∨, as one term with this op.
Status parse_atoms(Parser *parser, Op op);

// parse_frame.c
bool parser_at_frame(const Parser *parser);
Status parse_frame(Parser *parser);
// Pushes the annotations of any number of "Annotations: ...".
Status parse_annotations(Parser *parser);

// infer_kinds.c
Status infer_kinds(Parser *parser);
Places term_places(Op op);
// What a term is when it is read with this constructor.
Kinds reading_kinds(Op op);
// The first constructor after `previous` that the term can have as one of `wanted`, or OP_NONE.
Op next_reading(const Parser *parser, const Term *term, Kinds wanted, Op previous);

// build.c
Status build_sentence(Parser *parser, const Sentence *sentence, Expr *expr);
// build_name.c
Status build_name(Parser *parser, const Term *term, Kinds wanted, Expr *leaf);

#endif
