// Expressions and knowledge bases as text that the readers take back.
#ifndef DLREPL_WRITE_H
#define DLREPL_WRITE_H

#include "core/syntax/names.h"
#include "core/syntax/patch.h"

typedef enum Notation { NOTATION_DL, NOTATION_MANCHESTER, NOTATION_FUNCTIONAL } Notation;

// The first line of a file in DL notation is the mark and the version.
#define DL_VERSION_MARK "# dlrepl notation "
#define DL_VERSION "1"

// What a piece of printed text is, for those who give it a style.
typedef enum Piece {
    PIECE_SYMBOL, // also punctuation, spaces and numbers
    PIECE_KEYWORD,
    PIECE_CLASS, // or a datatype
    PIECE_PROPERTY,
    PIECE_INDIVIDUAL, // or a variable or IRI
    PIECE_LITERAL,
    PIECE_FRESH,
} Piece;

typedef struct Printer {
    const Store *store;
    Notation notation;
    bool ascii; // for the few symbols whose ASCII spelling depends on their place
    // With names alone, entities are shown for people. With prefixes too, they are written so that
    // a document means the same wherever it is read. With neither, they are full IRIs.
    const Names *names;
    const struct Prefixes *prefixes;
    bool raw_line_feeds; // in literals
    bool full_variables; // set within a rule whose variables share a short name
    Buffer *out;
    // May be NULL. Called after each piece has been appended to `out`.
    void (*printed)(struct Printer *printer, Piece piece);
    void *context;
    const BitSet *marked;                 // may be NULL
    uint32_t within_marked, within_fresh; // how many such expressions the piece is part of
    // May be NULL. Printing ends as soon as `out` has a bad status, and a stopped task gives it
    // one.
    Task *task;
} Printer;

void print_expr(Printer *printer, Expr expr);
// An expression that need not be in the store.
void print_form(Printer *printer, Op op, IdSpan operands);

// Read back, it gives the same axioms. DL notation and Manchester syntax add the declarations
// without which they could not tell the kinds of names.
Status write_document(const Kb *kb, Notation notation, Task *task, Buffer *text);

#endif
