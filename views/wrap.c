#include "views/wrap.h"

#include <ctype.h>

typedef struct Wrapper {
    Text *text;
    const Text *words;
    const Branch *branch;
    uint32_t indent, width;
} Wrapper;

void text_add_stems(Text *text, uint32_t last, uint32_t levels) {
    assert(levels <= 32);
    for (uint32_t level = 0; level < levels; level++)
        text_put(text, STYLE_DIM, last >> level & 1 ? "   " : "│  ");
}

static void break_line(const Wrapper *wrapper) {
    Text *text = wrapper->text;
    const Branch *branch = wrapper->branch;
    const Subject subject = text->open.subject;
    text_end_line(text);
    if (!branch) {
        text_pad(text, wrapper->indent);
        return;
    }
    text_add_stems(text, branch->last, branch->depth);
    text_put(text, STYLE_DIM, branch->has_children ? "│   " : "    ");
    text->open.depth = branch->depth + 1;
    text->open.subject = subject;
}

// A name is one word, even with spaces in it.
static size_t word_length(const Span *span, const char *bytes, size_t length) {
    const char *space = span->style & STYLE_VERBATIM ? NULL : memchr(bytes, ' ', length);
    return space ? (size_t)(space - bytes) : length;
}

// Of the word that starts at an offset in a span. A word of one symbol, such as ⊓, goes with the
// next, so that a broken line begins with it.
static uint32_t word_width(const Text *words, const Line *line, uint32_t span, size_t offset) {
    uint32_t width = 0;
    bool symbolic = true;
    while (span < line->first_span + line->span_count) {
        const char *bytes = span_bytes(words, &words->spans.at[span]) + offset;
        const size_t rest = words->spans.at[span].length - offset;
        const size_t length = word_length(&words->spans.at[span], bytes, rest);
        width += string_width(bytes, length);
        symbolic &= length == 0 || !isalnum((unsigned char)*bytes);
        if (length < rest && (width != 1 || !symbolic))
            return width;
        width += length < rest;
        offset = length < rest ? offset + length + 1 : 0;
        span += length == rest;
    }
    return width;
}

static void wrap_line(const Wrapper *wrapper, const Line *line) {
    Text *text = wrapper->text;
    if (line->span_count && text->open.width < wrapper->indent)
        text_pad(text, wrapper->indent);
    uint32_t start = text->open.width;
    size_t done = 0;
    for (uint32_t i = line->first_span; i < line->first_span + line->span_count; i++) {
        const Span *span = &wrapper->words->spans.at[i];
        const char *bytes = span_bytes(wrapper->words, span);
        for (size_t offset = 0; offset < span->length;) {
            const size_t length = word_length(span, bytes + offset, span->length - offset);
            text_add(text, span->style, bytes + offset, length);
            if (!text_note(text, check_long_line(text->task, done, done + length + 1)))
                return;
            done += length + 1;
            offset += length + 1;
            if (offset > span->length)
                break;
            const uint32_t end = text->open.width + 1 + word_width(wrapper->words, line, i, offset);
            if (text->open.width > start + 1 && end > wrapper->width) {
                break_line(wrapper);
                start = text->open.width;
            } else {
                text_put(text, span->style, " ");
            }
        }
    }
}

void text_add_wrapped(Text *text, const Text *words, const Branch *branch, uint32_t width) {
    const Wrapper wrapper = {text, words, branch, text->open.width, width};
    if (!text_note(text, words->status))
        return;
    VEC_EACH (const Line, line, &words->lines) {
        wrap_line(&wrapper, line);
        text_end_line(text);
    }
    wrap_line(&wrapper, &words->open);
}

void text_wrap(Text *text, unsigned style, const char *words, uint32_t width) {
    Arena arena = arena_new(text->bytes.arena->heap);
    Text styled = text_new(&arena, text->ascii);
    text_put(&styled, style | text->flags, words);
    text_add_wrapped(text, &styled, NULL, width);
    arena_free(&arena);
}
