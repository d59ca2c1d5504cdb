// The outline of a Manchester document.
#include "core/syntax/patch/outline.h"
#include "core/syntax/text/lexer.h"
#include "core/syntax/text/vocabulary.h"

typedef struct Cursor {
    Outline *outline;
    Lexer lexer;
    Token token;
    uint32_t last_end;
} Cursor;

static bool at_symbol(const Cursor *cursor, const char *symbols) {
    return cursor->token.kind == TOKEN_SYMBOL && strchr(symbols, *cursor->token.value.at);
}

static void advance(Cursor *cursor) {
    if (at_symbol(cursor, "[]"))
        cursor->lexer.in_facets = at_symbol(cursor, "[");
    cursor->last_end = cursor->token.end;
    cursor->token = lex_token(&cursor->lexer, cursor->token.end);
}

static bool at_heading(const Cursor *cursor, const char *words) {
    return cursor->token.kind == TOKEN_HEADING && slice_is_among(cursor->token.value, words);
}

static bool at_entity_frame(const Cursor *cursor) {
    return at_heading(cursor,
                      "Class ObjectProperty DataProperty AnnotationProperty Datatype Individual");
}

static bool at_own_frame(const Cursor *cursor) {
    return at_heading(cursor, "EquivalentClasses DisjointClasses EquivalentProperties "
                              "DisjointProperties SameIndividual DifferentIndividuals Rule");
}

// An axiom in functional syntax.
static bool at_call(const Cursor *cursor) {
    return cursor->token.kind == TOKEN_WORD && cursor->lexer.text[cursor->token.end] == '(' &&
           op_kind(op_by_keyword(cursor->token.value)) == KIND_AXIOM;
}

// Each turn passes one annotation. `open` counts the lists that it lies in.
static Status skip_annotations(Cursor *cursor) {
    for (uint32_t open = 0; cursor->token.kind != TOKEN_END;) {
        TRY(task_tick(cursor->outline->task));
        for (; at_heading(cursor, "Annotations"); open++)
            advance(cursor);
        if (open == 0)
            break;
        advance(cursor);
        advance(cursor);
        const bool typed = at_symbol(cursor, "^");
        if (typed || cursor->token.kind == TOKEN_LANGUAGE)
            advance(cursor);
        if (typed)
            advance(cursor);
        if (at_symbol(cursor, ","))
            advance(cursor);
        else
            open--;
    }
    return STATUS_OK;
}

// Up to the next heading or axiom, or with `single` to the next comma.
static Status skip_operands(Cursor *cursor, bool single) {
    TRY(skip_annotations(cursor));
    for (uint32_t depth = 0; cursor->token.kind != TOKEN_END; advance(cursor)) {
        TRY(task_tick(cursor->outline->task));
        if (depth == 0 && (cursor->token.kind == TOKEN_HEADING || at_call(cursor) ||
                           (single && at_symbol(cursor, ","))))
            break;
        depth += at_symbol(cursor, "([{");
        depth -= depth > 0 && at_symbol(cursor, ")]}");
    }
    return STATUS_OK;
}

static Status take_section(Cursor *cursor) {
    Outline *outline = cursor->outline;
    const bool single = !at_heading(cursor, "DisjointUnionOf HasKey");
    TRY(outline_open(outline, ITEM_SECTION, cursor->token.start, cursor->token.end));
    advance(cursor);
    for (bool more = cursor->token.kind != TOKEN_END &&
                     (cursor->token.kind != TOKEN_HEADING || at_heading(cursor, "Annotations"));
         more;) {
        TRY(outline_open(outline, ITEM_ENTRY, cursor->token.start, cursor->token.end));
        TRY(skip_operands(cursor, single));
        more = at_symbol(cursor, ",");
        outline_close(outline, cursor->last_end)->separator = more ? cursor->token.start : 0;
        if (more)
            advance(cursor);
    }
    outline_close(outline, cursor->last_end);
    return STATUS_OK;
}

static Status take_frame(Cursor *cursor) {
    Outline *outline = cursor->outline;
    const bool named = at_entity_frame(cursor);
    TRY(outline_open(outline, named ? ITEM_BLOCK : ITEM_ENTRY, cursor->token.start, 0));
    advance(cursor);
    TRY(skip_operands(cursor, false));
    outline->items.at[outline->open].head_end = cursor->last_end;
    while (named && cursor->token.kind == TOKEN_HEADING && !at_entity_frame(cursor) &&
           !at_own_frame(cursor) && !at_heading(cursor, "Prefix Ontology Import"))
        TRY(take_section(cursor));
    outline_close(outline, cursor->last_end);
    return STATUS_OK;
}

static Status take_call(Cursor *cursor) {
    const uint32_t marked = line_start(cursor->outline->text, cursor->token.start);
    const bool is_extension =
        marked + strlen(EXTENSION_MARK) == cursor->token.start && cursor->lexer.text[marked] == '#';
    TRY(outline_open(cursor->outline, ITEM_ENTRY, is_extension ? marked : cursor->token.start,
                     cursor->token.end));
    advance(cursor);
    uint32_t depth = 0;
    do {
        depth += at_symbol(cursor, "(");
        depth -= at_symbol(cursor, ")");
        TRY(task_tick(cursor->outline->task));
        advance(cursor);
    } while (depth > 0 && cursor->token.kind != TOKEN_END);
    outline_close(cursor->outline, cursor->last_end);
    return STATUS_OK;
}

Status outline_frames(Outline *outline) {
    Cursor cursor = {.outline = outline,
                     .lexer = {outline->text.at, (uint32_t)outline->text.length, true, false}};
    for (advance(&cursor); cursor.token.kind != TOKEN_END;) {
        TRY(task_tick(outline->task));
        if (at_entity_frame(&cursor) || at_own_frame(&cursor))
            TRY(take_frame(&cursor));
        else if (at_call(&cursor))
            TRY(take_call(&cursor));
        else
            advance(&cursor);
    }
    return STATUS_OK;
}
