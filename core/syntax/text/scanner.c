#include "core/syntax/text/scanner.h"

#include <stdio.h>

// A lexeme starts with this many bytes in view, so that only long ones meet the window's end.
enum { LOOKAHEAD = 16, KEPT_LINE_BYTES = 1024 };

// 0xC2, 0xE2, 0xE3 and 0xEF start the spaces beyond ASCII.
static const bool may_end_word[256] = {
    [0] = 1,   ['\t'] = 1, ['\n'] = 1, ['\v'] = 1, ['\f'] = 1, ['\r'] = 1,
    [' '] = 1, ['('] = 1,  [')'] = 1,  ['<'] = 1,  ['>'] = 1,  ['"'] = 1,
    ['='] = 1, ['^'] = 1,  [0xC2] = 1, [0xE2] = 1, [0xE3] = 1, [0xEF] = 1,
};

Status scanner_fail(const Scanner *scanner, const char *format, ...) {
    char message[sizeof scanner->task->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const Place place = input_place(scanner->input, scanner->start);
    return task_fail_at(scanner->task, &place, "%s", message);
}

Status scanner_expected(const Scanner *scanner, const char *what) {
    if (scanner->lexeme == LEXEME_END)
        return scanner_fail(scanner, "expected %s, but the file ends here; is it cut off?", what);
    const Slice found = {scanner->start, (size_t)(scanner->at - scanner->start)};
    return scanner_fail(scanner, "expected %s, but found `%.*s`", what, QUOTE(found));
}

// Keeps the text from `start` on and doubles it, so that scanning a long lexeme again is linear.
// The start of a short line stays too, for the excerpt of an error.
static Status refill(Scanner *scanner) {
    Input *input = scanner->input;
    const size_t available = MIN_OF((size_t)(scanner->start - input->at), (size_t)KEPT_LINE_BYTES);
    size_t before = 0;
    while (before < available && *(scanner->start - before - 1) != '\n')
        before++;
    before = before == KEPT_LINE_BYTES ? 0 : before;
    input->at = scanner->start - before;
    const size_t held = (size_t)(input->end - scanner->start);
    const size_t wanted = before + MIN_OF(2 * held + LOOKAHEAD, (size_t)LIMIT_TOKEN_BYTES);
    do
        TRY(input_more(input, scanner->task));
    while (!input->exhausted && (size_t)(input->end - input->at) < wanted);
    scanner->start = scanner->at = input->at + before;
    return STATUS_OK;
}

static Slice rest_from(const Scanner *scanner, const char *at) {
    return (Slice){at, (size_t)(scanner->input->end - at)};
}

// Each of these three gives the end of what it scans, or the window's end if that comes first.
static const char *word_end(const Scanner *scanner, const char *at) {
    for (;; at++) {
        while (!may_end_word[(unsigned char)*at])
            at++;
        if ((unsigned char)*at < 0x80 || space_length(rest_from(scanner, at)))
            return at;
    }
}

static const char *find_byte(const Scanner *scanner, const char *at, char byte) {
    const char *found = memchr(at, byte, (size_t)(scanner->input->end - at));
    return found ? found : scanner->input->end;
}

static const char *string_end(const Scanner *scanner, const char *start) {
    for (const char *at = start;; at++) {
        at = find_byte(scanner, at, '"');
        const char *slashes = at;
        while (slashes > start && slashes[-1] == '\\')
            slashes--;
        if (at == scanner->input->end || (at - slashes) % 2 == 0)
            return at;
    }
}

static Status take(Scanner *scanner, Lexeme lexeme, const char *end) {
    const size_t delimiter = lexeme == LEXEME_IRI || lexeme == LEXEME_STRING;
    scanner->lexeme = lexeme;
    scanner->text = (Slice){scanner->start + delimiter, (size_t)(end - scanner->start) - delimiter};
    scanner->at = end + delimiter;
    if (delimiter &&
        (end == scanner->input->end ||
         (lexeme == LEXEME_IRI && memchr(scanner->text.at, '\n', scanner->text.length))))
        return scanner_fail(scanner,
                            lexeme == LEXEME_IRI
                                ? "this IRI lacks its closing >"
                                : "this string lacks its closing \"; is the file cut off?");
    return STATUS_OK;
}

// What starts at `at`, with LEXEME_END for a space or a comment.
static Lexeme scan(const Scanner *scanner, const char *at, const char **end) {
    *end = at + 1;
    switch (*at) {
    case '(':
        return LEXEME_OPEN;
    case ')':
        return LEXEME_CLOSE;
    case '=':
        return LEXEME_EQUALS;
    case '^':
        *end += at[1] == '^';
        return at[1] == '^' ? LEXEME_CARETS : LEXEME_EQUALS;
    case '<':
        *end = find_byte(scanner, at, '>');
        return LEXEME_IRI;
    case '"':
        *end = string_end(scanner, at + 1);
        return LEXEME_STRING;
    case '#':
        *end = slice_starts_with(rest_from(scanner, at), EXTENSION_MARK)
                   ? at + strlen(EXTENSION_MARK)
                   : find_byte(scanner, at, '\n');
        return LEXEME_END;
    default:
        *end = word_end(scanner, at);
        if (*end > at)
            return LEXEME_WORD;
        const size_t space = space_length(rest_from(scanner, at));
        *end += MAX_OF(space, (size_t)1);
        return space ? LEXEME_END : LEXEME_EQUALS; // a stray byte, which nothing expects
    }
}

static void skip(Scanner *scanner, const char *end) {
    if (slice_starts_with(rest_from(scanner, scanner->start), EXTENSION_MARK))
        scanner->extension_line = scanner->line;
    scanner->at = end;
}

Status scanner_next(Scanner *scanner) {
    const Input *input = scanner->input;
    if (scanner->lexeme == LEXEME_STRING)
        scanner->line += count_line_feeds(scanner->text);
    for (;;) {
        const char *at = scanner->at, *end;
        for (; *at == ' ' || *at == '\n'; at++)
            scanner->line += *at == '\n';
        scanner->start = at;
        if (input->end - at < LOOKAHEAD && !input->exhausted) {
            TRY(refill(scanner));
            continue;
        }
        if (at == input->end)
            return take(scanner, LEXEME_END, at);
        const Lexeme lexeme = scan(scanner, at, &end);
        if (end == input->end && !input->exhausted)
            TRY(refill(scanner));
        else if (lexeme != LEXEME_END)
            return take(scanner, lexeme, end);
        else
            skip(scanner, end);
    }
}

Status scanner_open(Scanner *scanner, Input *input, Task *task) {
    *scanner = (Scanner){.input = input, .task = task, .at = input->at, .line = 1};
    return scanner_next(scanner);
}
