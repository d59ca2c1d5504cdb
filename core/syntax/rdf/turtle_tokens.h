// The tokens of Turtle and its kin, straight from the input's window.
#ifndef DLREPL_RDF_TURTLE_TOKENS_H
#define DLREPL_RDF_TURTLE_TOKENS_H

#include "core/syntax/input.h"
#include "core/syntax/text/characters.h"

// Any other token is one byte of punctuation, and is its own kind.
enum {
    TURTLE_END = 256,
    TURTLE_IRI,      // <http://example.org/A>
    TURTLE_PREFIXED, // ex:A
    TURTLE_BLANK,    // _:b
    TURTLE_WORD,     // a, true, PREFIX
    TURTLE_AT_WORD,  // @en, @prefix
    TURTLE_STRING,
    TURTLE_INTEGER,
    TURTLE_DECIMAL,
    TURTLE_DOUBLE,
    TURTLE_CARETS,
};

typedef struct TurtleTokens {
    Input *input;
    Task *task;
    int kind;
    Slice text; // without delimiters and with escapes undone; valid until the next token
    const char *start, *at;
    uint32_t line, previous_line; // where this token ends, and where the one before it did
    Buffer unescaped;
} TurtleTokens;

Status turtle_next(TurtleTokens *tokens);
// Bad input at the token.
Status turtle_fail(const TurtleTokens *tokens, const char *format, ...) PRINTF_LIKE(2);
Status turtle_expected(const TurtleTokens *tokens, const char *what);

#endif
