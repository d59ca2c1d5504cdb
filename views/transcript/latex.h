// What the LaTeX files share.
#ifndef DLREPL_TRANSCRIPT_LATEX_H
#define DLREPL_TRANSCRIPT_LATEX_H

#include "views/transcript/formula.h"

// For text mode, in ASCII alone, and with no command but our macros and LaTeX's own.
void latex_words(const Transcript *transcript, Words words, Buffer *out);
void latex_glyphs(GlyphSpan line, Buffer *out);
// The same in braces.
void latex_argument(const Transcript *transcript, Words words, Buffer *out);

// Each of these is one line of the source.
void latex_columns(const Transcript *transcript, const Section *section, Buffer *out);
// As its section has it. Not for a tree.
Status latex_entry(const Transcript *transcript, SectionKind kind, EntryId id, Buffer *out);
void latex_inset(const Transcript *transcript, const Inset *inset, Buffer *out);
void latex_element(const Transcript *transcript, const TreeLine *row, Buffer *out);

// Inference figures, each narrow enough for the page, and each between `before` and `after`.
Status latex_proof(const Transcript *transcript, const Section *section, const char *before,
                   const char *after, Buffer *out);

// A document with this head, or a fragment. Only the macros that the body uses are defined.
Status latex_wrap(const Transcript *transcript, const char *head, const Buffer *body, Buffer *out);

#endif
