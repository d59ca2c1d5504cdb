// Which syntax a document is in, judged by how it starts.
#ifndef DLREPL_SNIFF_H
#define DLREPL_SNIFF_H

#include "core/syntax/input.h"

#define HTML_COMPLAINT                                                                             \
    "this is an HTML page, not an ontology; the download may have saved an error page, or a page " \
    "that only shows the file"

typedef enum Syntax {
    SYNTAX_DL,
    SYNTAX_MANCHESTER,
    SYNTAX_FUNCTIONAL,
    SYNTAX_XML,       // RDF/XML or OWL/XML; the root element tells
    SYNTAX_TURTLE,    // or TriG
    SYNTAX_N_TRIPLES, // or N-Quads, or Turtle that starts like them
    SYNTAX_OBO,
    SYNTAX_JSON_LD,
} Syntax;

// Fills the window but reads nothing. Fails on formats that are known and cannot be read.
Status sniff_syntax(Input *input, Task *task, Syntax *syntax);

// Past white space and # comments.
const char *sniff_skip_blanks(const char *at);
// Whether the word stands here, in any case, with white space after it.
bool sniff_starts_word(const char *at, const char *word);

#endif
