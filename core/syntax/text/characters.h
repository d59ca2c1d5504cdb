// What the text syntaxes agree on below the level of tokens: names, escapes and accents.
#ifndef DLREPL_CHARACTERS_H
#define DLREPL_CHARACTERS_H

#include "core/base/base.h"

// Starts a line that other tools skip as a comment and that we read: what OWL has no form for.
#define EXTENSION_MARK "#dlrepl "

// What a pass over text is charged to a task.
enum { BYTES_PER_TICK = 64 };

typedef struct Slice {
    const char *at;
    size_t length;
} Slice;

// The whole characters among the first bytes.
Slice slice_start(Slice slice, size_t bytes);

// printf("%.*s", QUOTE(slice)) shows no more than a message can bear.
enum { QUOTED_BYTES = 120 };
#define QUOTE(slice) (int)slice_start(slice, QUOTED_BYTES).length, (slice).at

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

static inline Slice slice_from(Slice slice, size_t start) {
    return (Slice){slice.at + start, slice.length - start};
}

static inline Slice buffer_slice(const Buffer *buffer) {
    return (Slice){buffer_string(buffer), buffer->length};
}

static inline bool slice_equals(Slice a, Slice b) {
    return a.length == b.length && memcmp(a.at, b.at, a.length) == 0;
}

static inline bool slice_starts_with(Slice slice, const char *start) {
    return slice.length >= strlen(start) && memcmp(slice.at, start, strlen(start)) == 0;
}

static inline bool is_ascii_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool is_ascii_letter(char byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

// Ignoring the case of ASCII letters.
bool slice_resembles(Slice a, Slice b);
// Whether the word resembles one of those in a list separated by spaces.
bool slice_is_among(Slice word, const char *words);
// Only letters, like every keyword. Most names fail this before any table is searched.
bool is_ascii_word(Slice text);
uint32_t count_characters(Slice text);
uint32_t count_line_feeds(Slice text);

// Each gives the bytes of the first character if it is of that class, or else 0.
size_t space_length(Slice text);
size_t name_character_length(Slice text);

// The bytes of the name at the start of the text. Inner hyphens and primes belong to it.
size_t name_length(Slice text);
// Whether the text is one name that starts with no digit.
bool is_bare_name(Slice text);
// Whether it has a scheme, which a name that was typed without an IRI has not.
bool is_absolute_iri(Slice text);
// What follows the last #, / or : of an IRI; all of any other name.
Slice short_name(Slice text);

// The text in normalization form C: itself, or else the contents of `scratch`.
Status compose_accents(Slice text, Buffer *scratch, Slice *composed);
// Whether typing the text gives exactly this text. False also when memory is out.
bool is_composed(Heap *heap, Slice text);

void add_character(Buffer *out, int32_t code);
// Moves past the \uXXXX or \UXXXXXXXX that the text starts with, and gives its character. Two
// surrogates of UTF-16 are one.
enum { NO_ESCAPE = -1, HALF_A_CHARACTER = -2 };
int32_t take_unicode_escape(Slice *text);

// Appends the text with \"  \' \\ \n \r \t and \uXXXX undone. Other backslashes stay.
void add_unescaped(Buffer *out, Slice text);
// Appends a string of functional or Manchester syntax, where only \" and \\ are escapes.
void add_owl_string(Buffer *out, Slice text);
// Whether a document starts as dlrepl's first exports did, whose strings add_unescaped reads.
bool has_first_export_header(Slice document);
// Appends the text as it must be spelled before the closing mark `close`.
void add_escaped(Buffer *out, char close, Slice text, bool raw_line_feeds);
// Appends the text between `open` and its closing mark, which is > for <.
void add_delimited(Buffer *out, char open, Slice text);

#endif
