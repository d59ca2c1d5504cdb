// Lines of styled spans. The prompt paints them with ANSI codes and the explorer with ncurses.
//
// Views write the papers' symbols as they are. In ASCII mode those are respelled as they are
// added, except in names. Control characters are always made visible. A failed append is
// remembered in `status`, so views need not check each one.
#ifndef DLREPL_TEXT_H
#define DLREPL_TEXT_H

#include "core/base/base.h"

// One meaning, plus any of the flags.
typedef enum Style {
    STYLE_PLAIN,
    STYLE_HEADING,
    STYLE_DIM, // sources, hints, tree lines
    STYLE_KEYWORD,
    STYLE_NUMBER, // of a closure, rule or axiom
    STYLE_CONCEPT,
    STYLE_ROLE,
    STYLE_INDIVIDUAL,
    STYLE_LITERAL,
    STYLE_FRESH, // names that we made up
    STYLE_MARK,  // marked positions
    STYLE_GOOD,
    STYLE_BAD,
    STYLE_NOTICE, // warnings, decompositions, inferred edges
    STYLE_MEANINGS,
    STYLE_MEANING_MASK = 0x1F,
    STYLE_UNDERLINED = 0x20, // the eligible literal
    STYLE_STRONG = 0x40,     // what is new, or the part that matters
    STYLE_VERBATIM = 0x80,   // the user's own text: never respelled
} Style;

// What a line is about, so that the explorer can select it.
typedef enum SubjectKind {
    SUBJECT_NONE,
    SUBJECT_AXIOM,
    SUBJECT_ENTITY,
    SUBJECT_ITEM, // a closure, or what stands for one in another calculus
    SUBJECT_EVENT,
    SUBJECT_RULE,
    SUBJECT_PROOF_STEP,
} SubjectKind;

typedef struct Subject {
    SubjectKind kind;
    uint32_t id;
} Subject;

typedef struct Span {
    uint32_t start, length; // in the text's bytes
    unsigned style;
} Span;

typedef struct Line {
    uint32_t first_span, span_count;
    uint32_t width; // terminal cells
    uint32_t depth; // in a tree, for folding
    Subject subject;
    bool cut; // it ends in an ellipsis, and takes no more
} Line;

typedef struct Text {
    Buffer bytes;
    VEC(Span) spans;
    VEC(Line) lines; // the finished ones
    Line open;       // the one being written; views may set its depth and subject
    unsigned flags;  // added to the style of all that is appended
    bool ascii;
    bool cuts_long_lines;
    Task *task; // may stop the writing of a long line; or NULL
    Status status;
} Text;

enum { LONG_LINE_BYTES = 64 << 10 };

// The cancellation point of a pass over one line or string, which has come from one offset to
// another. A short one is never stopped, so a command that was can still say what it found.
static inline Status check_long_line(Task *task, size_t from, size_t to) {
    return task && from / LONG_LINE_BYTES != to / LONG_LINE_BYTES ? task_check(task) : STATUS_OK;
}

Text text_new(Arena *arena, bool ascii);
void text_clear(Text *text);
// Remembers the first failure. Returns whether there has been none.
bool text_note(Text *text, Status status);

// A line feed ends the line.
void text_add(Text *text, unsigned style, const char *bytes, size_t length);
void text_put(Text *text, unsigned style, const char *string);
void text_printf(Text *text, unsigned style, const char *format, ...) PRINTF_LIKE(3);
void text_end_line(Text *text);
// Spaces up to a column, counted from 0; at least one if the line is there already.
void text_pad(Text *text, uint32_t column);
// "1 axiom", "2,048 axioms"; just the number for an empty noun. `plural` may be NULL for an added
// s.
void text_count(Text *text, unsigned style, uint64_t count, const char *noun, const char *plural);
// ₁₂
void text_subscript(Text *text, unsigned style, uint32_t number);
// Appends the spans of another text's line, without ending the line.
void text_add_line(Text *text, const Text *other, const Line *line);
// Appends all of another text.
void text_append(Text *text, const Text *other);
// Appends another text whose lines hold cells, separated by text_next_cell, in aligned columns.
void text_next_cell(Text *table);
void text_add_table(Text *text, const Text *table);

static inline const char *span_bytes(const Text *text, const Span *span) {
    return text->bytes.bytes + span->start;
}

// Without styles; not terminated.
const char *line_bytes(const Text *text, const Line *line, size_t *length);
// Terminal cells.
uint32_t string_width(const char *bytes, size_t length);
// For the width in "%*u".
int digit_count(uint32_t number);
// Without styles. Finished lines end in a line feed.
void text_plain(const Text *text, Buffer *plain);

#endif
