// Finds the formulas in a line of words, and writes them as TeX's mathematics.
#ifndef DLREPL_TRANSCRIPT_FORMULA_H
#define DLREPL_TRANSCRIPT_FORMULA_H

#include "views/transcript/document.h"

typedef struct Glyph {
    int32_t character;
    uint8_t style;
    bool lowered;
} Glyph;

typedef struct GlyphSpan {
    const Glyph *at, *end;
} GlyphSpan;

// They live in `arena`. A failure is noted in `out`.
GlyphSpan glyphs_of(const Transcript *transcript, Words words, Arena *arena, Buffer *out);
void glyph_put(const Glyph *glyph, Buffer *out);

// The formula that starts with the first word, which is empty if that word is prose.
GlyphSpan formula_at(GlyphSpan line);
// Whether the renderers of Markdown can be trusted with its names.
bool formula_is_portable(GlyphSpan formula);
typedef void NameWriter(GlyphSpan name, Buffer *out);
// Without the dollar signs. `put_name` writes what is more than letters and digits, as text.
void formula_put(GlyphSpan formula, NameWriter *put_name, Buffer *out);
// The command for a symbol, or NULL.
const char *formula_symbol(int32_t character);

// Two or more spaces or lines of a tree part the cells of a line from the screen. Takes the next
// cell off the line, and counts the columns that it passes; false at the end.
bool take_screen_cell(GlyphSpan *line, GlyphSpan *cell, uint32_t *column);

#endif
