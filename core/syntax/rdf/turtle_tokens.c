// Each scan_ function gives the end of its token. They rely on the zero byte after the window.
#include "core/syntax/rdf/turtle_tokens.h"

#include <stdio.h>

// A token that ends this near the window's end may be the start of a longer one.
enum { LOOKAHEAD = 4 };

Status turtle_fail(const TurtleTokens *tokens, const char *format, ...) {
    char message[sizeof tokens->task->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const Place place = input_place(tokens->input, tokens->start);
    if (tokens->at == tokens->input->end && tokens->input->exhausted &&
        !(tokens->at > tokens->start && tokens->kind == '}'))
        return task_fail_at(tokens->task, &place,
                            "bad Turtle: the file ends inside a statement; is it cut off, or is a "
                            "final \".\" or a closing quote missing?");
    return task_fail_at(tokens->task, &place, "bad Turtle: %s", message);
}

Status turtle_expected(const TurtleTokens *tokens, const char *what) {
    const Slice found = {tokens->start, (size_t)(tokens->at - tokens->start)};
    return turtle_fail(tokens, "expected %s, but found `%.*s`", what, QUOTE(found));
}

static size_t wide_space(const char *at) {
    return space_length((Slice){at, strnlen(at, LOOKAHEAD)});
}

// Letters, digits, _ - . and all beyond ASCII but the non-breaking space.
static inline bool is_name_byte(const char *at) {
    static const uint64_t by_quarter[] = {UINT64_C(0x03FF600000000000),
                                          UINT64_C(0x07FFFFFE87FFFFFE), UINT64_MAX, ~UINT64_C(4)};
    const unsigned char byte = (unsigned char)*at;
    return by_quarter[byte / 64] >> byte % 64 & 1 || (byte == 0xC2 && at[1] != '\xA0');
}

static const char *scan_label(const char *at) {
    while (is_name_byte(at))
        at++;
    return at;
}

static const char *scan_local_name(const char *at) {
    while (*(at = scan_label(at)) == ':' || *at == '%' || (*at == '\\' && at[1] > ' '))
        at += *at == '\\' ? 2 : 1;
    return at;
}

static const char *scan_name(const char *at, int *kind) {
    const char *end = scan_label(at);
    *kind = *end == ':' && (end == at || end[-1] != '.') ? TURTLE_PREFIXED : TURTLE_WORD;
    if (*kind == TURTLE_WORD)
        return end;
    *kind = *at == '_' && end == at + 1 ? TURTLE_BLANK : TURTLE_PREFIXED;
    return *kind == TURTLE_BLANK ? scan_label(end + 1) : scan_local_name(end + 1);
}

static const char *scan_digits(const char *at) {
    while (is_ascii_digit(*at))
        at++;
    return at;
}

static const char *scan_exponent(const char *at) {
    if ((*at | 0x20) != 'e')
        return at;
    const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
    return is_ascii_digit(*digits) ? scan_digits(digits) : at;
}

// A dot that no digit or exponent follows ends the statement.
static const char *scan_number(const char *at, int *kind) {
    const char *start = at + (*at == '+' || *at == '-'), *end = scan_digits(start);
    const bool dotted = *end == '.' && (is_ascii_digit(end[1]) ||
                                        (end > start && scan_exponent(end + 1) > end + 1));
    end = dotted ? scan_digits(end + 1) : end;
    if (end == start)
        return at + 1;
    *kind = scan_exponent(end) > end ? TURTLE_DOUBLE : dotted ? TURTLE_DECIMAL : TURTLE_INTEGER;
    return scan_exponent(end);
}

static size_t quote_count(const char *at) {
    return at[1] == at[0] && at[2] == at[0] ? 3 : 1;
}

// Stops before the closing quotes, or at what cannot be in the string.
static const char *scan_string(const char *start) {
    const size_t quotes = quote_count(start);
    const char stops[] = {*start, '\\', quotes == 1 ? '\n' : '\0', '\0'};
    for (const char *at = start + quotes;; at++) {
        at += strcspn(at, stops);
        if (*at == '\\' && at[1])
            at++;
        else if (*at != *start || quotes == 1 || (quote_count(at) == 3 && at[3] != *start))
            return at;
    }
}

// With `kind` 0 for a space or a comment.
static const char *scan(const char *at, int *kind) {
    *kind = (unsigned char)*at;
    switch (*at) {
    case '<':
        *kind = TURTLE_IRI;
        return at + 1 + strcspn(at + 1, "> \n\t\"<");
    case '"':
    case '\'':
        *kind = TURTLE_STRING;
        return scan_string(at);
    case '#':
        *kind = 0;
        return at + strcspn(at, "\n");
    case '@':
        *kind = TURTLE_AT_WORD;
        for (at++; is_ascii_letter(*at) || is_ascii_digit(*at) || *at == '-';)
            at++;
        return at;
    case '^':
        *kind = at[1] == '^' ? TURTLE_CARETS : '^';
        return at + 1 + (at[1] == '^');
    case ';':
    case ',':
        return at + 1;
    case '\0':
        *kind = TURTLE_END;
        return at;
    default:
        if (*at & 0x80 && wide_space(at)) {
            *kind = 0;
            return at + wide_space(at);
        }
        if (is_ascii_digit(*at) || *at == '+' || *at == '-' || *at == '.')
            return scan_number(at, kind);
        return is_name_byte(at) || *at == ':' ? scan_name(at, kind) : at + 1;
    }
}

static Status add_escape(TurtleTokens *tokens, Slice *rest) {
    static const char letters[] = "tbnrf\"'\\", bytes[] = "\t\b\n\r\f\"'\\";
    const char letter = rest->at[1], *known = strchr(letters, letter);
    if (tokens->kind == TURTLE_PREFIXED || (tokens->kind == TURTLE_STRING && known)) {
        buffer_char(&tokens->unescaped,
                    (char)(tokens->kind == TURTLE_STRING ? bytes[known - letters] : letter));
        *rest = slice_from(*rest, 2);
        return STATUS_OK;
    }
    const int32_t code = take_unicode_escape(rest);
    if (code == HALF_A_CHARACTER)
        return turtle_fail(tokens, "an escape from \\uD800 to \\uDFFF is only half of a character");
    if (code < 0 || (code == 0 && tokens->kind == TURTLE_IRI))
        return turtle_fail(tokens, "`%.*s` starts no escape; a backslash is written \\\\",
                           QUOTE(slice_start(*rest, 2)));
    add_character(&tokens->unescaped, code);
    return STATUS_OK;
}

static Status unescape(TurtleTokens *tokens) {
    Slice rest = tokens->text;
    buffer_truncate(&tokens->unescaped, 0);
    for (const char *slash; (slash = memchr(rest.at, '\\', rest.length));) {
        buffer_add(&tokens->unescaped, rest.at, (size_t)(slash - rest.at));
        rest = slice_from(rest, (size_t)(slash - rest.at));
        TRY(task_tick(tokens->task));
        TRY(add_escape(tokens, &rest));
    }
    buffer_add(&tokens->unescaped, rest.at, rest.length);
    tokens->text = buffer_slice(&tokens->unescaped);
    return tokens->unescaped.status;
}

static Status take_delimited(TurtleTokens *tokens, const char *end) {
    const bool is_iri = tokens->kind == TURTLE_IRI;
    const size_t marks = is_iri ? 1 : quote_count(tokens->start);
    tokens->text = (Slice){tokens->start + marks, (size_t)(end - tokens->start) - marks};
    tokens->at = end + (*end == '\\');
    if (*end != (is_iri ? '>' : *tokens->start))
        return turtle_fail(
            tokens,
            is_iri
                ? "this IRI lacks its closing >, or holds a space or a quote"
                : "this string lacks its closing quote; one of several lines goes in three quotes");
    tokens->at = end + marks;
    tokens->line += marks > 1 ? count_line_feeds(tokens->text) : 0;
    return STATUS_OK;
}

// A name may hold dots, but does not end in one.
static void take_name(TurtleTokens *tokens, const char *end) {
    const char *start = tokens->start;
    if (tokens->kind == TURTLE_WORD && memchr(start, '.', (size_t)(end - start)))
        end = strchr(start, '.');
    while (end[-1] == '.' && end[-2] != '\\')
        end--;
    const size_t mark =
        tokens->kind == TURTLE_BLANK ? strlen("_:") : tokens->kind == TURTLE_AT_WORD;
    tokens->text = (Slice){start + mark, (size_t)(end - start) - mark};
    tokens->at = end;
}

static Status take(TurtleTokens *tokens, const char *end) {
    tokens->at = end;
    tokens->text = (Slice){tokens->start, (size_t)(end - tokens->start)};
    if (tokens->kind <= TURTLE_END || tokens->kind > TURTLE_STRING)
        return STATUS_OK;
    if (tokens->kind == TURTLE_IRI || tokens->kind == TURTLE_STRING)
        TRY(take_delimited(tokens, end));
    else
        take_name(tokens, end);
    return memchr(tokens->text.at, '\\', tokens->text.length) ? unescape(tokens) : STATUS_OK;
}

Status turtle_next(TurtleTokens *tokens) {
    Input *input = tokens->input;
    tokens->previous_line = tokens->line;
    for (const char *at = tokens->at;;) {
        for (; *at == ' ' || *at == '\n' || *at == '\t'; at++)
            tokens->line += *at == '\n';
        const char *end = scan(at, &tokens->kind);
        tokens->start = at;
        if (input->end - end < LOOKAHEAD && !input->exhausted) {
            input->at = at;
            TRY(input_more(input, tokens->task));
            at = input->at;
        } else if (tokens->kind == 0) {
            at = end;
        } else {
            return take(tokens, end);
        }
    }
}
