// The outlines of functional syntax and Turtle, whose tokens are much alike.
#include "core/syntax/patch/outline.h"

typedef struct Cursor {
    Outline *outline;
    Slice text;
    bool turtle;
    uint32_t start, end; // of the token; it is empty at the end of the text
    uint32_t last_end;   // of the one before
    uint32_t depth;
} Cursor;

static uint32_t skip_gap(const Cursor *cursor, uint32_t at) {
    for (;;) {
        const Slice rest = slice_from(cursor->text, at);
        const size_t space = rest.length ? space_length(rest) : 0;
        if (space > 0)
            at += (uint32_t)space;
        else if (*rest.at == '#' && (cursor->turtle || !slice_starts_with(rest, EXTENSION_MARK)))
            at = line_end(cursor->text, at);
        else
            return at;
    }
}

static uint32_t string_end(const Cursor *cursor, uint32_t start) {
    const char *text = cursor->text.at, triple[] = {text[start], text[start], text[start], '\0'};
    const uint32_t marks = cursor->turtle && strncmp(text + start, triple, 3) == 0 ? 3 : 1;
    uint32_t at = start + marks;
    while (text[at] && strncmp(text + at, triple, marks) != 0)
        at += text[at] == '\\' && text[at + 1] ? 2 : 1;
    return text[at] ? at + marks : at;
}

// In Turtle, a dot at the end of a word ends the statement.
static uint32_t word_end(const Cursor *cursor, uint32_t start) {
    const char *text = cursor->text.at, *stops = cursor->turtle ? "()[],;\"'<#" : "()\"<";
    uint32_t end = start + 1;
    for (uint32_t at = start;
         text[at] && !strchr(stops, text[at]) && !space_length(slice_from(cursor->text, at));) {
        const bool is_dot = cursor->turtle && text[at] == '.';
        at += text[at] == '\\' && text[at + 1] ? 2 : 1;
        end = is_dot ? end : at;
    }
    return end;
}

static uint32_t token_end(const Cursor *cursor, uint32_t start) {
    const char *at = cursor->text.at + start;
    if (*at == '\0')
        return start;
    if (*at == '"' || (*at == '\'' && cursor->turtle))
        return string_end(cursor, start);
    if (*at == '<')
        return MIN_OF(start + (uint32_t)strcspn(at, ">") + 1, (uint32_t)cursor->text.length);
    return *at == '.' && cursor->turtle && !is_ascii_digit(at[1]) ? start + 1
                                                                  : word_end(cursor, start);
}

static void advance(Cursor *cursor) {
    cursor->last_end = cursor->end;
    cursor->start = skip_gap(cursor, cursor->end);
    cursor->end = token_end(cursor, cursor->start);
}

static Cursor cursor_of(Outline *outline, bool turtle) {
    Cursor cursor = {.outline = outline, .text = outline->text, .turtle = turtle};
    advance(&cursor);
    return cursor;
}

static bool at_end(const Cursor *cursor) {
    return cursor->start == cursor->end;
}

// The end of the text counts as any of the marks, so that every loop ends there.
static bool at_mark(const Cursor *cursor, const char *marks) {
    return cursor->end - cursor->start <= 1 && strchr(marks, cursor->text.at[cursor->start]);
}

static bool at_word(const Cursor *cursor, const char *words) {
    return slice_is_among(slice_between(cursor->text, cursor->start, cursor->end), words);
}

static Status skip_call(Cursor *cursor) {
    for (uint32_t depth = 0; !at_end(cursor);) {
        const bool closes = at_mark(cursor, ")");
        depth += at_mark(cursor, "(");
        TRY(task_tick(cursor->outline->task));
        advance(cursor);
        if (closes && depth-- <= 1)
            break;
    }
    return STATUS_OK;
}

static void skip_ontology_head(Cursor *cursor) {
    advance(cursor);
    advance(cursor);
    while (memchr(cursor->text.at + cursor->start, ':', cursor->end - cursor->start) ||
           cursor->text.at[cursor->start] == '<')
        advance(cursor);
}

Status outline_calls(Outline *outline) {
    Cursor cursor = cursor_of(outline, false);
    while (at_word(&cursor, "Prefix Namespace"))
        TRY(skip_call(&cursor));
    if (at_word(&cursor, "Ontology"))
        skip_ontology_head(&cursor);
    outline->tail = cursor.last_end;
    while (!at_mark(&cursor, ")")) {
        TRY(outline_open(outline, ITEM_ENTRY, cursor.start, cursor.end));
        TRY(skip_call(&cursor));
        outline_close(outline, cursor.last_end);
    }
    return STATUS_OK;
}

static Status take_predicates(Cursor *cursor);

// One token, or all between two brackets.
static Status take_term(Cursor *cursor) {
    Outline *outline = cursor->outline;
    const bool is_node = at_mark(cursor, "["), is_list = at_mark(cursor, "(");
    if (at_end(cursor))
        return STATUS_OK;
    if (++cursor->depth > 2 * LIMIT_NESTING + 16)
        return task_fail(outline->task, STATUS_BAD_INPUT, "the brackets are nested too deep");
    TRY(is_node ? outline_open(outline, ITEM_BLOCK, cursor->start, cursor->end)
                : task_tick(outline->task));
    advance(cursor);
    if (is_node)
        TRY(take_predicates(cursor));
    while (is_list && !at_mark(cursor, ")"))
        TRY(take_term(cursor));
    if (is_node || is_list)
        advance(cursor);
    if (is_node)
        outline_close(outline, cursor->last_end);
    cursor->depth--;
    return STATUS_OK;
}

static bool close_before(Cursor *cursor, const char *separator) {
    Item *item = outline_close(cursor->outline, cursor->last_end);
    if (at_end(cursor) || !at_mark(cursor, separator))
        return false;
    item->separator = cursor->start;
    advance(cursor);
    return true;
}

static Status take_predicates(Cursor *cursor) {
    while (!at_mark(cursor, ".]")) {
        if (at_mark(cursor, ";")) {
            advance(cursor);
            continue;
        }
        TRY(outline_open(cursor->outline, ITEM_SECTION, cursor->start, cursor->end));
        advance(cursor);
        do {
            TRY(outline_open(cursor->outline, ITEM_ENTRY, cursor->start, cursor->end));
            while (!at_mark(cursor, ",;.]"))
                TRY(take_term(cursor));
        } while (close_before(cursor, ","));
        close_before(cursor, ";");
    }
    return STATUS_OK;
}

static void skip_directive(Cursor *cursor) {
    const bool dotted = cursor->text.at[cursor->start] == '@';
    cursor->outline->first_prefixes +=
        cursor->outline->items.count == 0 && at_word(cursor, "@prefix prefix");
    while (!at_end(cursor) && cursor->text.at[cursor->start] != '<')
        advance(cursor);
    advance(cursor);
    if (dotted)
        advance(cursor);
}

Status outline_turtle(Outline *outline) {
    Cursor cursor = cursor_of(outline, true);
    while (!at_end(&cursor)) {
        if (at_word(&cursor, "@prefix @base prefix base")) {
            skip_directive(&cursor);
            continue;
        }
        TRY(outline_open(outline, ITEM_BLOCK, cursor.start, cursor.end));
        TRY(take_term(&cursor));
        TRY(take_predicates(&cursor));
        advance(&cursor);
        outline_close(outline, cursor.last_end);
    }
    return STATUS_OK;
}
