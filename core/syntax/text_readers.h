// The readers of the text syntaxes, as the loader calls them.
#ifndef DLREPL_TEXT_READERS_H
#define DLREPL_TEXT_READERS_H

#include "core/syntax/input.h"

// The readers leave the exact limit to kb_add, so that they read whatever can be written.
enum { DEEPEST_TEXT = LIMIT_NESTING + 8 };

typedef struct Reading {
    Kb *kb;
    const Kb *context; // further names and declarations that apply, or NULL
    Task *task;
    Input *input;
    DocumentId document;
    Arena *arena;
    Links imports; // filled by the reader: OP_IRI → line
} Reading;

// Takes an axiom, an Import, or an annotation of the ontology.
Status reading_add(Reading *reading, Expr stated, uint32_t line);

// Each also records the document's prefixes and ontology IRI. Manchester syntax and DL notation
// rely on what the knowledge base declares so far, so the loader reads them last.
Status read_functional(Reading *reading);
Status read_manchester(Reading *reading);
Status read_dl(Reading *reading);

#endif
