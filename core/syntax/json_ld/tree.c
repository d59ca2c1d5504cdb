#include "core/syntax/json_ld/tree.h"

#include "core/syntax/text_readers.h"

// A level of an OWL expression may take an object, an array, a list object and its array.
enum { DEEPEST_JSON = 4 * DEEPEST_TEXT };

typedef struct Parser {
    Arena *arena;
    Task *task;
    const char *path, *at, *line_start;
    uint32_t line, depth;
    Buffer unescaped;
} Parser;

static Status refuse(const Parser *parser, const char *problem) {
    const Slice before = {parser->line_start, (size_t)(parser->at - parser->line_start)};
    const Place place = {parser->path, parser->line, count_characters(before) + 1, before.at,
                         strcspn(before.at, "\n")};
    return task_fail_at(parser->task, &place, "bad JSON: %s",
                        *parser->at ? problem : "the file ends too soon; is it cut off?");
}

static char peek(Parser *parser) {
    for (;; parser->at++) {
        if (*parser->at == '\n') {
            parser->line++;
            parser->line_start = parser->at + 1;
        } else if (parser->at[0] == '\xC2' && parser->at[1] == '\xA0') {
            parser->at++;
        } else if (*parser->at != ' ' && *parser->at != '\t') {
            return *parser->at;
        }
    }
}

static bool accept(Parser *parser, char byte) {
    const bool found = peek(parser) == byte;
    parser->at += found;
    return found;
}

static Status add_escape(Parser *parser) {
    enum { LONGEST_ESCAPE = 12 };
    static const char letters[] = "tbnrf\"/\\", bytes[] = "\t\b\n\r\f\"/\\";
    const char *known = parser->at[1] ? strchr(letters, parser->at[1]) : NULL;
    if (known) {
        buffer_char(&parser->unescaped, bytes[known - letters]);
        parser->at += 2;
        return STATUS_OK;
    }
    Slice rest = {parser->at, strnlen(parser->at, LONGEST_ESCAPE)};
    const int32_t code = take_unicode_escape(&rest);
    if (code < 0)
        return refuse(parser, code == HALF_A_CHARACTER
                                  ? "an escape from \\uD800 to \\uDFFF is only half of a character"
                                  : "this starts no escape; a backslash is written \\\\");
    add_character(&parser->unescaped, code);
    parser->at = rest.at;
    return STATUS_OK;
}

static Status parse_string(Parser *parser, Slice *text) {
    Buffer *unescaped = &parser->unescaped;
    if (!accept(parser, '"'))
        return refuse(parser, "expected a key in double quotes");
    buffer_truncate(unescaped, 0);
    for (;;) {
        const size_t plain = strcspn(parser->at, "\"\\\n");
        buffer_add(unescaped, parser->at, plain);
        parser->at += plain;
        TRY(task_spend(parser->task, 1 + plain / BYTES_PER_TICK));
        if (*parser->at != '\\')
            break;
        TRY(add_escape(parser));
    }
    if (*parser->at != '"' || unescaped->length > LIMIT_TOKEN_BYTES)
        return refuse(parser, *parser->at == '"' ? "this string is longer than the limit of 64 MiB"
                                                 : "this string lacks its closing \"");
    parser->at++;
    *text = (Slice){arena_string(parser->arena, buffer_string(unescaped), unescaped->length),
                    unescaped->length};
    return allocated(text->at && unescaped->status == STATUS_OK);
}

static const char *skip_digits(const char *at) {
    return is_ascii_digit(*at) ? at + strspn(at, "0123456789") : NULL;
}

// NULL if none starts here.
static const char *number_end(const char *at) {
    at = skip_digits(at + (*at == '-'));
    if (at && *at == '.')
        at = skip_digits(at + 1);
    if (at && (*at | 0x20) == 'e')
        at = skip_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
    return at;
}

static Status parse_unquoted(Parser *parser, JsonValue *value) {
    const char *end = number_end(parser->at);
    value->text =
        (Slice){parser->at, end ? (size_t)(end - parser->at) : strspn(parser->at, "aeflnrstu")};
    value->kind = end ? JSON_NUMBER : *parser->at == 'n' ? JSON_NULL : JSON_BOOLEAN;
    if (!end && !slice_is_among(value->text, "true false null"))
        return refuse(parser, "expected a value");
    parser->at += value->text.length;
    return STATUS_OK;
}

static Status parse_value(Parser *parser, JsonValue *value);

static Status parse_members(Parser *parser, JsonValue *value, char closer) {
    const JsonValue **last = &value->first;
    if (accept(parser, closer))
        return STATUS_OK;
    do {
        JsonValue *member;
        Slice key = {0};
        TRY(NEW(parser->arena, member, 1));
        if (closer == '}') {
            TRY(parse_string(parser, &key));
            TRY(accept(parser, ':') ? STATUS_OK : refuse(parser, "expected `:`"));
        }
        member->key = key.at;
        TRY(parse_value(parser, member));
        *last = member;
        last = &member->next;
    } while (accept(parser, ','));
    return accept(parser, closer)
               ? STATUS_OK
               : refuse(parser, closer == '}' ? "expected `,` or `}`" : "expected `,` or `]`");
}

static Status parse_value(Parser *parser, JsonValue *value) {
    const char first = peek(parser);
    TRY(task_tick(parser->task));
    value->line = parser->line;
    value->kind = first == '{' ? JSON_OBJECT : first == '[' ? JSON_ARRAY : JSON_STRING;
    if (value->kind == JSON_STRING)
        return first == '"' ? parse_string(parser, &value->text) : parse_unquoted(parser, value);
    if (++parser->depth > DEEPEST_JSON)
        return refuse(parser, "the brackets here are nested deeper than the limit of 4,000");
    parser->at++;
    TRY(parse_members(parser, value, first == '{' ? '}' : ']'));
    parser->depth--;
    return STATUS_OK;
}

Status json_tree_read(Arena *arena, Task *task, Input *input, const JsonValue **root) {
    Buffer text = buffer_new(arena);
    JsonValue *value;
    TRY(input_take_all(input, task, &text));
    Parser parser = {arena, task, input->path,      buffer_string(&text), buffer_string(&text),
                     1,     0,    buffer_new(arena)};
    TRY(NEW(arena, value, 1));
    TRY(parse_value(&parser, value));
    *root = value;
    return peek(&parser) ? refuse(&parser, "expected the end of the file") : STATUS_OK;
}

const JsonValue *json_member(const JsonValue *object, const char *key) {
    JSON_EACH (member, object)
        if (member->key && strcmp(member->key, key) == 0)
            return member;
    return NULL;
}
