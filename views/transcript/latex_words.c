// Any text for pdflatex, with the Computer Modern and AMS fonts alone.
#include <ctype.h>
#include <utf8proc.h>

#include "views/respell.h"
#include "views/transcript/latex.h"

enum { LONGEST_WORD = 24, SOURCE_LINE = 400, MOST_ACCENTS = 4 };

typedef struct LatexCode {
    uint32_t character;
    const char *code;
} LatexCode;

// clang-format off
static const LatexCode letters[] = {
    {U'ß', "\\ss{}"}, {U'æ', "\\ae{}"}, {U'Æ', "\\AE{}"}, {U'ø', "\\o{}"}, {U'Ø', "\\O{}"},
    {U'œ', "\\oe{}"}, {U'Œ', "\\OE{}"}, {U'ł', "\\l{}"}, {U'Ł', "\\L{}"}, {U'ı', "\\i{}"},
    {U'“', "``{}"}, {U'”', "''{}"}, {U'‘', "{}`{}"}, {U'’', "'{}"}, {U'–', "--{}"}, {U'—', "---{}"},
    {U'\'', "\\dlAscii{13}"}, {U'`', "\\dlAscii{18}"}, {U'%', "\\%"}, {U'#', "\\#"},
    {U'&', "\\&"}, {U'_', "\\_"}, {U'ё', "\\dlCyrillic{27}"}, {U'Ё', "\\dlCyrillic{19}"},
};

static const LatexCode accents[] = {
    {0x300, "`"}, {0x301, "'"}, {0x302, "^"}, {0x303, "~"}, {0x304, "="}, {0x306, "u"},
    {0x307, "."}, {0x308, "\""}, {0x30A, "r"}, {0x30B, "H"}, {0x30C, "v"}, {0x323, "d"},
    {0x327, "c"},
};

// A text accent sits only on a plain Latin letter; these sit on anything.
static const LatexCode stacked_accents[] = {
    {0x300, "grave"}, {0x301, "acute"}, {0x302, "hat"}, {0x303, "tilde"}, {0x304, "bar"},
    {0x306, "breve"}, {0x307, "dot"}, {0x308, "ddot"}, {0x30C, "check"},
};

// The places of а to я in the AMS's Cyrillic fonts.
static const uint8_t cyrillic[] = {
    97, 98, 118, 103, 100, 101, 25, 122, 105, 26, 107, 108, 109, 110, 111, 112,
    114, 115, 116, 117, 102, 104, 99, 113, 120, 119, 127, 121, 126, 11, 24, 31,
};
// clang-format on

static const char *find(const LatexCode *table, size_t count, int32_t character) {
    for (size_t i = 0; i < count; i++)
        if (table[i].character == (uint32_t)character)
            return table[i].code;
    return NULL;
}

static void put_character(int32_t character, Buffer *out);

// A letter under accents that TeX has.
static bool put_accented(int32_t character, Buffer *out) {
    int32_t parts[MOST_ACCENTS];
    int boundary = 0;
    const utf8proc_ssize_t count =
        utf8proc_decompose_char(character, parts, MOST_ACCENTS, UTF8PROC_DECOMPOSE, &boundary);
    bool known = count > 1 && count <= MOST_ACCENTS && parts[0] < 0x400;
    for (utf8proc_ssize_t i = 1; known && i < count; i++)
        known = find(accents, COUNT_OF(accents), parts[i]) != NULL;
    if (!known)
        return false;
    const char *stacked[MOST_ACCENTS] = {0};
    for (utf8proc_ssize_t i = count; i-- > 1;) {
        if (i > 1 || parts[0] >= 0x80)
            stacked[i] = find(stacked_accents, COUNT_OF(stacked_accents), parts[i]);
        buffer_printf(out, stacked[i] ? "\\(\\%s{\\mbox{" : "\\%s{",
                      stacked[i] ? stacked[i] : find(accents, COUNT_OF(accents), parts[i]));
    }
    put_character(parts[0] == 'i' ? (int32_t)U'ı' : parts[0], out);
    for (utf8proc_ssize_t i = 1; i < count; i++)
        buffer_put(out, stacked[i] ? "}}\\)" : "}");
    return true;
}

static void put_cyrillic(int32_t character, Buffer *out) {
    const int32_t position = character - (int32_t)U'А', count = COUNT_OF(cyrillic);
    const int small = cyrillic[position % count];
    buffer_printf(out, "\\dlCyrillic{%d}",
                  position >= count ? small : small - (small > 32 ? 32 : 8));
}

static void put_character(int32_t character, Buffer *out) {
    const bool is_ascii = character < 0x80;
    const char *code;
    if (is_ascii && isalnum(character))
        buffer_char(out, (char)character);
    else if ((code = formula_symbol(character)))
        buffer_printf(out, "\\({%s}\\)", code);
    else if ((code = find(letters, COUNT_OF(letters), character)))
        buffer_put(out, code);
    else if (is_ascii)
        buffer_printf(out, strchr("\"$^~", character) ? "\\dlAscii{%d}" : "%c", character);
    else if (character >= (int32_t)U'₀' && character <= (int32_t)U'₉')
        buffer_printf(out, "\\({}_{%s}\\)", ascii_spelling(character));
    else if (character >= (int32_t)U'А' && character <= (int32_t)U'я')
        put_cyrillic(character, out);
    else if (!put_accented(character, out))
        buffer_printf(out, "\\dlUnicode{%04X}", (unsigned)character);
}

// Two hyphens would make a dash.
static void put_text(GlyphSpan text, Buffer *out) {
    for (const Glyph *glyph = text.at; glyph < text.end; glyph++) {
        if (glyph > text.at && glyph->character == '-' && glyph[-1].character == '-')
            buffer_put(out, "{}");
        put_character(glyph->character, out);
    }
}

// Yields the end of the word or formula that the line starts with.
static const Glyph *put_piece(GlyphSpan line, Buffer *out) {
    GlyphSpan piece = formula_at(line);
    if (piece.at < piece.end) {
        buffer_char(out, '$');
        formula_put(piece, put_text, out);
        buffer_char(out, '$');
        return piece.end;
    }
    for (uint32_t length = 0; piece.end < line.end && piece.end->character != ' '; piece.end++) {
        length += piece.end->character < 0x500 ? 1 : 3;
        if (length > LONGEST_WORD) {
            put_text(piece, out);
            buffer_put(out, "\\allowbreak{}");
            piece.at = piece.end;
            length = 0;
        }
    }
    put_text(piece, out);
    return piece.end;
}

void latex_glyphs(GlyphSpan line, Buffer *out) {
    for (size_t line_start = out->length; line.at < line.end;) {
        if (line.at->character != ' ') {
            line.at = put_piece(line, out);
            continue;
        }
        while (line.at < line.end && line.at->character == ' ')
            line.at++;
        buffer_char(out, out->length - line_start > SOURCE_LINE ? '\n' : ' ');
        line_start = out->length - line_start > SOURCE_LINE + 1 ? out->length : line_start;
    }
}

void latex_words(const Transcript *transcript, Words words, Buffer *out) {
    Arena arena = arena_new(transcript->arena->heap);
    latex_glyphs(glyphs_of(transcript, words, &arena, out), out);
    arena_free(&arena);
}

void latex_argument(const Transcript *transcript, Words words, Buffer *out) {
    buffer_char(out, '{');
    latex_words(transcript, words, out);
    buffer_char(out, '}');
}
