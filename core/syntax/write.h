// Expressions and knowledge bases as text that the readers take back.
#ifndef DLREPL_WRITE_H
#define DLREPL_WRITE_H

#include "core/syntax/names.h"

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
    bool portable;    // for other tools to read too
    bool raw_strings; // only \" and \\ are escapes in literals, as in the syntaxes of OWL
    bool used_call;   // set when another notation had to resort to functional syntax
    bool in_facet;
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

typedef enum Format {
    FORMAT_DL = NOTATION_DL,
    FORMAT_MANCHESTER = NOTATION_MANCHESTER,
    FORMAT_FUNCTIONAL = NOTATION_FUNCTIONAL,
    FORMAT_OWL_XML,
    FORMAT_RDF_XML,
    FORMAT_TURTLE,
    // These are only edited in place.
    FORMAT_N_TRIPLES,
    FORMAT_OBO,
    FORMAT_COUNT
} Format;

// As a Document's syntax has it.
const char *format_name(Format format);

typedef struct OntologyExport {
    Format format;
    bool merged; // imports are replaced by their axioms
    // Set by write_ontology:
    bool inexact; // read back, the document gives other axioms, or the same in other words
    bool lossy;   // it does not even say the same
} OntologyExport;

// The live axioms with their annotations, under the header of the first file that was loaded.
// Warns of each kind of thing that the format cannot hold. Declarations are added where a reader
// could not tell the kinds of names without them.
Status write_ontology(const Kb *kb, OntologyExport *export, Task *task, Buffer *text);

static inline Status write_document(const Kb *kb, Notation notation, Task *task, Buffer *text) {
    return write_ontology(kb, &(OntologyExport){.format = (Format)notation, .merged = true}, task,
                          text);
}

#endif
