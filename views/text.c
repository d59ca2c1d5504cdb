#include <inttypes.h>
#include <stdio.h>
#include <utf8proc.h>

#include "views/respell.h"
#include "views/text.h"

// A span of no bytes with this style separates the cells of a table.
enum { STYLE_CELL_BREAK = 0x100, COLUMN_GAP = 2, WIDEST_ALIGNED_CELL = 72 };

Text text_new(Arena *arena, bool ascii) {
    return (Text){.bytes = buffer_new(arena), .ascii = ascii};
}

void text_clear(Text *text) {
    buffer_truncate(&text->bytes, 0);
    text->spans.count = text->lines.count = 0;
    text->open = (Line){0};
    text->status = text->bytes.status = STATUS_OK;
}

bool text_note(Text *text, Status status) {
    if (text->status == STATUS_OK)
        text->status = status;
    return text->status == STATUS_OK;
}

// The next character and its length. A stray byte is the character -1.
static size_t decode(const char *bytes, size_t length, int32_t *character) {
    const utf8proc_ssize_t taken =
        utf8proc_iterate((const utf8proc_uint8_t *)bytes, (utf8proc_ssize_t)length, character);
    return taken > 0 ? (size_t)taken : 1;
}

static bool is_printable_ascii(char byte) {
    return byte >= ' ' && byte <= '~';
}

uint32_t string_width(const char *bytes, size_t length) {
    uint32_t width = 0;
    for (size_t i = 0; i < length;) {
        int32_t character = ' ';
        i += is_printable_ascii(bytes[i]) ? 1 : decode(bytes + i, length - i, &character);
        width += character < 0x80 ? 1 : (uint32_t)utf8proc_charwidth(character);
    }
    return width;
}

int digit_count(uint32_t number) {
    return number < 10 ? 1 : 1 + digit_count(number / 10);
}

const char *line_bytes(const Text *text, const Line *line, size_t *length) {
    *length = 0;
    if (line->span_count == 0 || !text->bytes.bytes)
        return "";
    const Span *first = &text->spans.at[line->first_span], *last = first + line->span_count - 1;
    *length = last->start + last->length - first->start;
    return span_bytes(text, first);
}

static void push_span(Text *text, unsigned style, const char *bytes, size_t length) {
    const size_t start = text->bytes.length;
    if (!text_note(text, allocated(start + length < UINT32_MAX)))
        return;
    buffer_add(&text->bytes, bytes, length);
    if (!text_note(text, text->bytes.status))
        return;
    text->open.width += string_width(bytes, length);
    if (length && text->open.span_count && VEC_LAST(&text->spans).style == style) {
        VEC_LAST(&text->spans).length += (uint32_t)length;
        return;
    }
    text_note(text, VEC_PUSH(text->bytes.arena, &text->spans,
                             (Span){(uint32_t)start, (uint32_t)length, style}));
    text->open.span_count = text->spans.count - text->open.first_span;
}

// `bytes` are valid UTF-8.
static void add_span(Text *text, unsigned style, const char *bytes, size_t length) {
    while (text->status == STATUS_OK && !text->open.cut) {
        size_t before, part = MIN_OF(length, (size_t)LONG_LINE_BYTES);
        while (part < length && ((unsigned char)bytes[part] & 0xC0) == 0x80)
            part++;
        line_bytes(text, &text->open, &before);
        text->open.cut = text->cuts_long_lines && before >= LONG_LINE_BYTES;
        if (text->open.cut)
            push_span(text, STYLE_DIM, "...", strlen("..."));
        else
            push_span(text, style, bytes, part);
        text_note(text, check_long_line(text->task, before, before + part));
        if (part == length)
            return;
        bytes += part;
        length -= part;
    }
}

void text_end_line(Text *text) {
    text_note(text, VEC_PUSH(text->bytes.arena, &text->lines, text->open));
    text->open = (Line){.first_span = text->spans.count};
}

// Controls, and the overrides that reorder what a terminal shows.
static bool is_unsafe(int32_t character) {
    return character < ' ' || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

static bool is_users_own(unsigned style) {
    const unsigned meaning = style & STYLE_MEANING_MASK;
    return (style & STYLE_VERBATIM) || (meaning >= STYLE_CONCEPT && meaning <= STYLE_LITERAL);
}

static size_t add_character(Text *text, unsigned style, const char *bytes, size_t length) {
    int32_t character;
    const size_t taken = decode(bytes, length, &character);
    const char *spelling = text->ascii && !is_users_own(style) ? ascii_spelling(character) : NULL;
    char escape[16];
    if (character == '\n') {
        text_end_line(text);
    } else if (character == '\t') {
        add_span(text, style, " ", 1);
    } else if (is_unsafe(character)) {
        snprintf(escape, sizeof escape, character < 0x80 ? "\\x%02X" : "\\u%04X",
                 character < 0 ? (unsigned char)*bytes : (unsigned)character);
        add_span(text, style, escape, strlen(escape));
    } else {
        add_span(text, style, spelling ? spelling : bytes, spelling ? strlen(spelling) : taken);
    }
    return taken;
}

void text_add(Text *text, unsigned style, const char *bytes, size_t length) {
    style |= text->flags;
    for (size_t i = 0; i < length && text->status == STATUS_OK;) {
        size_t run = 0;
        while (i + run < length && run < LONG_LINE_BYTES && is_printable_ascii(bytes[i + run]))
            run++;
        if (run)
            add_span(text, style, bytes + i, run);
        i += run ? run : add_character(text, style, bytes + i, length - i);
    }
}

void text_put(Text *text, unsigned style, const char *string) {
    text_add(text, style, string, strlen(string));
}

void text_printf(Text *text, unsigned style, const char *format, ...) {
    Buffer formatted = buffer_new(text->bytes.arena);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&formatted, format, arguments);
    va_end(arguments);
    text_note(text, formatted.status);
    text_add(text, style, formatted.bytes, formatted.length);
    arena_release(formatted.arena, formatted.bytes, formatted.capacity);
}

static void add_spaces(Text *text, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        add_span(text, STYLE_PLAIN, " ", 1);
}

void text_pad(Text *text, uint32_t column) {
    const uint32_t width = text->open.width;
    add_spaces(text, column > width ? column - width : width > 0);
}

static void add_grouped(Text *text, unsigned style, uint64_t number) {
    if (number >= 1000)
        add_grouped(text, style, number / 1000);
    text_printf(text, style, number >= 1000 ? ",%03" PRIu64 : "%" PRIu64, number % 1000);
}

void text_count(Text *text, unsigned style, uint64_t count, const char *noun, const char *plural) {
    add_grouped(text, style, count);
    if (*noun)
        text_printf(text, style, " %s%s", count != 1 && plural ? plural : noun,
                    count != 1 && !plural ? "s" : "");
}

void text_subscript(Text *text, unsigned style, uint32_t number) {
    if (number >= 10)
        text_subscript(text, style, number / 10);
    if (text->ascii)
        text_printf(text, style, "%u", number % 10);
    else
        text_add(text, style, &"₀₁₂₃₄₅₆₇₈₉"[(sizeof "₀" - 1) * (number % 10)], sizeof "₀" - 1);
}

static void copy_span(Text *text, const Text *other, const Span *span) {
    const bool is_break = span->style == STYLE_CELL_BREAK;
    add_span(text, is_break ? span->style : span->style | text->flags,
             is_break ? "" : span_bytes(other, span), span->length);
}

void text_add_line(Text *text, const Text *other, const Line *line) {
    text_note(text, other->status);
    for (uint32_t i = 0; i < line->span_count && text->status == STATUS_OK && !text->open.cut; i++)
        copy_span(text, other, &other->spans.at[line->first_span + i]);
}

static void end_line_like(Text *text, const Line *line) {
    text->open.depth = line->depth;
    text->open.subject = line->subject;
    text_end_line(text);
}

void text_append(Text *text, const Text *other) {
    VEC_EACH (const Line, line, &other->lines) {
        text_add_line(text, other, line);
        end_line_like(text, line);
    }
    text_add_line(text, other, &other->open);
}

void text_next_cell(Text *table) {
    add_span(table, STYLE_CELL_BREAK, "", 0);
}

// A row's last cell widens no column, and neither does a cell that would push the rest off screen.
static Status measure_columns(Arena *arena, const Text *table, Ids *widths) {
    VEC_EACH (const Line, line, &table->lines) {
        uint32_t column = 0, width = 0;
        for (uint32_t i = 0; i < line->span_count; i++) {
            const Span *span = &table->spans.at[line->first_span + i];
            if (span->style != STYLE_CELL_BREAK) {
                if (width <= WIDEST_ALIGNED_CELL)
                    width += string_width(span_bytes(table, span),
                                          MIN_OF(span->length, (uint32_t)LONG_LINE_BYTES));
                continue;
            }
            if (column == widths->count)
                TRY(VEC_PUSH(arena, widths, 0));
            if (width <= WIDEST_ALIGNED_CELL)
                widths->at[column] = MAX_OF(widths->at[column], width);
            column++;
            width = 0;
        }
    }
    return STATUS_OK;
}

void text_add_table(Text *text, const Text *table) {
    Ids widths = {0};
    text_note(text, table->status);
    text_note(text, measure_columns(text->bytes.arena, table, &widths));
    for (uint32_t row = 0; row < table->lines.count && text->status == STATUS_OK; row++) {
        const Line *line = &table->lines.at[row];
        uint32_t column = 0, edge = 0;
        bool cell_begins = false;
        for (uint32_t i = 0; i < line->span_count; i++) {
            const Span *span = &table->spans.at[line->first_span + i];
            if (span->style == STYLE_CELL_BREAK) {
                edge += widths.at[column++] + COLUMN_GAP;
                cell_begins = true;
                continue;
            }
            if (cell_begins)
                text_pad(text, MAX_OF(edge, text->open.width + COLUMN_GAP));
            cell_begins = false;
            copy_span(text, table, span);
        }
        end_line_like(text, line);
    }
    VEC_RELEASE(text->bytes.arena, &widths);
}

static void add_plain_line(const Text *text, const Line *line, Buffer *plain) {
    size_t length;
    const char *bytes = line_bytes(text, line, &length);
    buffer_add(plain, bytes, length);
}

void text_plain(const Text *text, Buffer *plain) {
    if (text->status != STATUS_OK)
        plain->status = text->status;
    VEC_EACH (const Line, line, &text->lines) {
        add_plain_line(text, line, plain);
        buffer_char(plain, '\n');
    }
    add_plain_line(text, &text->open, plain);
}
