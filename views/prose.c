#include "views/prose.h"

#include "views/wrap.h"

// `Backquotes` mark what is to be typed.
static void add_words(Text *words, const char *line, size_t length, bool *quoted) {
    text_put(words, STYLE_PLAIN, words->open.span_count ? " " : "");
    for (const char *end = line + length; line < end;) {
        const char *quote = memchr(line, '`', (size_t)(end - line));
        text_add(words, *quoted ? STYLE_KEYWORD : STYLE_PLAIN, line,
                 (size_t)((quote ? quote : end) - line));
        *quoted ^= quote != NULL;
        line = quote ? quote + 1 : end;
    }
}

static void end_paragraph(Text *text, Text *words, uint32_t width) {
    text_put(text, STYLE_PLAIN, text->open.width && words->open.width ? " " : "");
    text_add_wrapped(text, words, NULL, width);
    text_clear(words);
    if (text->open.width > 0)
        text_end_line(text);
}

void show_prose(Text *text, const char *prose, size_t length, uint32_t width) {
    Arena arena = arena_new(text->bytes.arena->heap);
    Text words = text_new(&arena, text->ascii);
    bool quoted = false;
    for (size_t at = 0, line; at < length; at += line + 1) {
        line = strcspn(prose + at, "\n");
        if (line > 0 && prose[at] != ' ') {
            add_words(&words, prose + at, line, &quoted);
            continue;
        }
        end_paragraph(text, &words, width);
        text_add(text, STYLE_PLAIN, prose + at, line);
        text_end_line(text);
    }
    end_paragraph(text, &words, width);
    arena_free(&arena);
}
