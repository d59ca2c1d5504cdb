// Outlines in general, and those of the syntaxes that go by lines.
#include "core/syntax/patch/outline.h"

#include "core/syntax/text/lexer.h"

Status outline_open(Outline *outline, ItemKind kind, uint32_t start, uint32_t head_end) {
    TRY(task_tick(outline->task));
    TRY(VEC_PUSH(
        outline->arena, &outline->items,
        (Item){.kind = kind, .start = start, .head_end = head_end, .parent = outline->open}));
    outline->open = outline->items.count - 1;
    return STATUS_OK;
}

Item *outline_close(Outline *outline, uint32_t end) {
    Item *item = &outline->items.at[outline->open];
    item->end = end;
    item->next = outline->items.count;
    outline->open = item->parent;
    return item;
}

// A comment at the end of a line is no part of its axiom.
Status outline_lines(Outline *outline) {
    Lexer lexer = {.text = outline->text.at};
    for (uint32_t start = 0; start < outline->text.length; start = lexer.end + 1) {
        lexer.end = line_end(outline->text, start);
        Token token = lex_token(&lexer, start);
        if (token.kind == TOKEN_END)
            continue;
        TRY(outline_open(outline, ITEM_ENTRY, token.start, token.end));
        for (; token.kind != TOKEN_END; token = lex_token(&lexer, token.end))
            lexer.in_facets = lexer.text[token.start] == '[' ||
                              (lexer.in_facets && lexer.text[token.start] != ']');
        outline_close(outline, token.end);
    }
    return STATUS_OK;
}

// A backslash joins a line to the next.
static uint32_t clause_end(Slice text, uint32_t at) {
    while (at < text.length && text.at[at] != '\n')
        at += text.at[at] == '\\' && at + 1 < text.length ? 2 : 1;
    return at;
}

// The comment at the end of a line only repeats a name, and goes with it.
Status outline_stanzas(Outline *outline) {
    const Slice text = outline->text;
    uint32_t last_end = 0;
    for (uint32_t at = 0, end; at < text.length; at = end + 1) {
        const uint32_t start = skip_blanks(text, at);
        end = clause_end(text, start);
        if (start == end || text.at[start] == '!')
            continue;
        if (text.at[start] == '[' && outline->open != ID_NONE)
            outline_close(outline, last_end);
        TRY(outline_open(outline, text.at[start] == '[' ? ITEM_BLOCK : ITEM_ENTRY, start,
                         start + (uint32_t)strcspn(text.at + start, ":\n")));
        if (text.at[start] != '[')
            outline_close(outline, end);
        last_end = end;
    }
    if (outline->open != ID_NONE)
        outline_close(outline, last_end);
    return STATUS_OK;
}

static Status outline_format(Outline *outline, Format format) {
    switch (format) {
    case FORMAT_DL:
        return outline_lines(outline);
    case FORMAT_OBO:
        return outline_stanzas(outline);
    case FORMAT_FUNCTIONAL:
        return outline_calls(outline);
    case FORMAT_MANCHESTER:
        return outline_frames(outline);
    case FORMAT_OWL_XML:
    case FORMAT_RDF_XML:
        return outline_xml(outline, format == FORMAT_RDF_XML);
    default:
        return outline_turtle(outline);
    }
}

Status outline_make(Arena *arena, Task *task, Format format, Slice text, Outline *outline) {
    *outline = (Outline){
        .arena = arena, .task = task, .text = text, .open = ID_NONE, .tail = (uint32_t)text.length};
    TRY(outline_format(outline, format));
    while (outline->open != ID_NONE) // only in a broken text, which its reader then refuses
        outline_close(outline, (uint32_t)text.length);
    return STATUS_OK;
}
