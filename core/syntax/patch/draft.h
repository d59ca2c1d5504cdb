// The text of a file while it is edited, and all it takes to give back its very bytes.
#ifndef DLREPL_PATCH_DRAFT_H
#define DLREPL_PATCH_DRAFT_H

#include "core/syntax/input.h"
#include "core/syntax/text/characters.h"

typedef enum Ending { ENDING_LF, ENDING_CR_LF, ENDING_CR } Ending;

typedef struct LineEnd {
    uint32_t origin; // the line of the file that it ended or was put into, from 0; or ID_NONE
    Ending ending;
} LineEnd;

typedef struct Draft {
    Slice text; // UTF-8 with line feeds, and a zero byte after it
    VEC(LineEnd) ends;
    Encoding encoding;
    Slice mark; // of the byte order
} Draft;

// Puts `text` in place of the bytes from `start` to `end`.
typedef struct Splice {
    uint32_t start, end;
    Slice text;
    uint32_t rank; // orders those that start at one place
} Splice;

typedef VEC(Splice) Splices;

// How a syntax spells a character that the encoding lacks: false if it cannot.
typedef bool Escaper(Buffer *out, int32_t code);

// draft.c
Status draft_decode(Arena *arena, Task *task, const char *path, Slice bytes, Draft *draft);
Status draft_encode(Task *task, const char *path, const Draft *draft, Escaper *escape,
                    Buffer *bytes);

// splice.c
// Sorts the splices, which must not overlap.
Status splices_sort(Arena *arena, Splices *splices);
// Appends the text from `start` to `end` with the sorted splices applied.
void splices_render(const Splices *splices, Slice text, uint32_t start, uint32_t end, Buffer *out);
Status draft_splice(Arena *arena, const Draft *draft, Splices *splices, Draft *result);

// diff.c
// Appends a unified diff, for a draft that came from `before` by splices.
Status draft_diff(Task *task, const char *path, const Draft *before, const Draft *after,
                  Buffer *out);

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

static inline uint32_t skip_blanks(Slice text, uint32_t at) {
    while (is_blank(text.at[at]))
        at++;
    return at;
}

static inline uint32_t skip_blanks_back(Slice text, uint32_t at) {
    while (at > 0 && is_blank(text.at[at - 1]))
        at--;
    return at;
}

static inline uint32_t line_start(Slice text, uint32_t at) {
    while (at > 0 && text.at[at - 1] != '\n')
        at--;
    return at;
}

static inline uint32_t line_end(Slice text, uint32_t at) {
    return at + (uint32_t)strcspn(text.at + at, "\n");
}

static inline bool starts_line(Slice text, uint32_t at) {
    at = skip_blanks_back(text, at);
    return at == 0 || text.at[at - 1] == '\n';
}

static inline bool ends_line(Slice text, uint32_t at) {
    at = skip_blanks(text, at);
    return at == text.length || text.at[at] == '\n';
}

static inline Slice slice_between(Slice text, uint32_t start, uint32_t end) {
    return (Slice){text.at + start, end - start};
}

#endif
