// The tokens of functional syntax, read through a moving window without being copied.
#ifndef DLREPL_SCANNER_H
#define DLREPL_SCANNER_H

#include "core/syntax/input.h"
#include "core/syntax/text/characters.h"

typedef enum Lexeme {
    LEXEME_END,
    LEXEME_OPEN,
    LEXEME_CLOSE,
    LEXEME_EQUALS,
    LEXEME_CARETS,
    LEXEME_WORD, // a keyword, number, prefixed name or language tag
    LEXEME_IRI,
    LEXEME_STRING,
} Lexeme;

typedef struct Scanner {
    Input *input;
    Task *task;
    Lexeme lexeme;
    Slice text;             // without delimiters; valid until the next lexeme
    const char *start, *at; // of the lexeme, and just past it
    uint32_t line;
    uint32_t extension_line; // the last one with the EXTENSION_MARK
} Scanner;

Status scanner_open(Scanner *scanner, Input *input, Task *task);
Status scanner_next(Scanner *scanner);
// Bad input, with the caret at the lexeme.
Status scanner_fail(const Scanner *scanner, const char *format, ...) PRINTF_LIKE(2);
Status scanner_expected(const Scanner *scanner, const char *what);

#endif
