#include "core/syntax/text/characters.h"

#include <strings.h>
#include <utf8proc.h>

enum { LONGEST_COMPOSED_NAME = 4096, LAST_CODE_POINT = 0x10FFFF, HANGUL_O_YAE = 0x11A7 };

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

Slice slice_start(Slice slice, size_t bytes) {
    size_t length = MIN_OF(slice.length, bytes);
    while (length > 0 && length < slice.length && is_continuation(slice.at[length]))
        length--;
    return (Slice){slice.at, length};
}

bool slice_resembles(Slice a, Slice b) {
    return a.length == b.length && strncasecmp(a.at, b.at, a.length) == 0;
}

bool slice_is_among(Slice word, const char *words) {
    for (const char *start = words, *end = words; *end; start = end + 1) {
        for (end = start; *end && *end != ' ';)
            end++;
        if ((size_t)(end - start) == word.length &&
            slice_resembles(word, (Slice){start, word.length}))
            return true;
    }
    return false;
}

bool is_ascii_word(Slice text) {
    for (size_t i = text.length; i > 0; i--)
        if (!is_ascii_letter(text.at[i - 1]))
            return false;
    return text.length > 0;
}

uint32_t count_characters(Slice text) {
    uint32_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += !is_continuation(text.at[i]);
    return count;
}

uint32_t count_line_feeds(Slice text) {
    uint32_t count = 0;
    for (const char *found; (found = memchr(text.at, '\n', text.length)); count++)
        text = slice_from(text, (size_t)(found - text.at) + 1);
    return count;
}

static size_t decode(Slice text, int32_t *code) {
    const utf8proc_ssize_t length = utf8proc_iterate(
        (const uint8_t *)text.at, (utf8proc_ssize_t)MIN_OF(text.length, (size_t)4), code);
    return length > 0 ? (size_t)length : 0;
}

size_t space_length(Slice text) {
    if (text.length == 0)
        return 0;
    if ((unsigned char)*text.at < 0x80)
        return *text.at == ' ' || (*text.at >= '\t' && *text.at <= '\r');
    int32_t code;
    const size_t length = decode(text, &code);
    if (length == 0)
        return 0;
    const utf8proc_category_t category = utf8proc_category(code);
    const bool invisible = code == 0x200B || code == 0x2060 || code == 0xFEFF;
    return invisible || (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP)
               ? length
               : 0;
}

size_t name_character_length(Slice text) {
    if (text.length == 0)
        return 0;
    if ((unsigned char)*text.at < 0x80)
        return is_ascii_letter(*text.at) || is_ascii_digit(*text.at) || *text.at == '_';
    int32_t code;
    const size_t length = decode(text, &code);
    if (length == 0)
        return 0;
    // Joiners occur inside Persian and Indic words, the middle dots in Catalan and Japanese ones.
    const bool joins = code == 0x200C || code == 0x200D || code == 0xB7 || code == 0x30FB;
    const utf8proc_category_t category = utf8proc_category(code);
    return joins || code == 0x2032 || category == UTF8PROC_CATEGORY_SO ||
                   (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_PC)
               ? length
               : 0;
}

size_t name_length(Slice text) {
    size_t length = 0;
    for (size_t at = 0; at < text.length;) {
        const size_t step =
            is_ascii_letter(text.at[at]) ? 1 : name_character_length(slice_from(text, at));
        if (step > 0 || (at > 0 && at == length && text.at[at] == '\''))
            length = at += MAX_OF(step, (size_t)1);
        else if (at > 0 && text.at[at] == '-')
            at++;
        else
            break;
    }
    return length;
}

bool is_bare_name(Slice text) {
    return text.length > 0 && !is_ascii_digit(*text.at) && name_length(text) == text.length;
}

bool is_absolute_iri(Slice text) {
    if (text.length == 0 || !is_ascii_letter(*text.at))
        return false;
    for (size_t i = 1; i + 1 < text.length; i++) {
        const char byte = text.at[i];
        if (byte == ':')
            return text.at[i + 1] != ' ';
        if (!is_ascii_letter(byte) && !is_ascii_digit(byte) && byte != '+' && byte != '-' &&
            byte != '.')
            break;
    }
    return false;
}

Slice short_name(Slice text) {
    if (!is_absolute_iri(text))
        return text;
    size_t start = text.length - 1; // a separator at the very end belongs to the name
    while (start > 0 && text.at[start - 1] != '#' && text.at[start - 1] != '/' &&
           text.at[start - 1] != ':')
        start--;
    return slice_from(text, start);
}

// Composes decomposed code points, and encodes them in place. Before version 2.11.2, utf8proc
// drops U+11A7 after a Hangul syllable. It composes with nothing, so it is passed as U+0000.
static utf8proc_ssize_t compose(int32_t *codes, size_t count) {
    for (size_t i = 0; i < count; i++)
        codes[i] = codes[i] == HANGUL_O_YAE ? 0 : codes[i];
    const utf8proc_ssize_t composed = utf8proc_normalize_utf32(codes, (utf8proc_ssize_t)count,
                                                               UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    for (utf8proc_ssize_t i = 0; i < composed; i++)
        codes[i] = codes[i] == 0 ? HANGUL_O_YAE : codes[i];
    return composed > 0 ? utf8proc_reencode(codes, composed, 0) : composed;
}

Status compose_accents(Slice text, Buffer *scratch, Slice *composed) {
    *composed = text;
    size_t plain = 0;
    while (plain < text.length && (unsigned char)text.at[plain] < 0xCC) // below U+0300
        plain++;
    if (plain == text.length || text.length > LONGEST_COMPOSED_NAME ||
        memchr(text.at, 0, text.length))
        return STATUS_OK;
    const size_t room = 2 * text.length; // no character decomposes into more code points
    buffer_truncate(scratch, 0);
    if (!buffer_reserve(scratch, (room + 1) * sizeof(int32_t)))
        return STATUS_NO_MEMORY;
    int32_t *codes = (void *)scratch->bytes;
    const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t length =
        utf8proc_decompose((const uint8_t *)text.at, (utf8proc_ssize_t)text.length, codes,
                           (utf8proc_ssize_t)room, options);
    if (length > 0 && (size_t)length <= room && (length = compose(codes, (size_t)length)) > 0) {
        scratch->length = (size_t)length;
        *composed = buffer_slice(scratch);
    }
    return STATUS_OK;
}

bool is_composed(Heap *heap, Slice text) {
    if (count_characters(text) == text.length)
        return true;
    Arena arena = arena_new(heap);
    Buffer scratch = buffer_new(&arena);
    Slice composed;
    const bool same =
        compose_accents(text, &scratch, &composed) == STATUS_OK && slice_equals(text, composed);
    arena_free(&arena);
    return same;
}

void add_character(Buffer *out, int32_t code) {
    uint8_t bytes[4];
    buffer_add(out, (const char *)bytes, (size_t)utf8proc_encode_char(code, bytes));
}

// The value of the hexadecimal digits after a backslash and u or U, or NO_ESCAPE.
static int32_t escaped_code(Slice text, size_t *length) {
    *length = slice_starts_with(text, "\\u") ? strlen("\\u0000") : strlen("\\U00000000");
    if (text.length < *length || text.at[0] != '\\' || (text.at[1] | 0x20) != 'u')
        return NO_ESCAPE;
    uint32_t code = 0;
    for (size_t i = 2; i < *length; i++) {
        const int letter = (text.at[i] | 0x20) - 'a';
        if (!is_ascii_digit(text.at[i]) && (letter < 0 || letter > 5))
            return NO_ESCAPE;
        code = code * 16 + (uint32_t)(is_ascii_digit(text.at[i]) ? text.at[i] - '0' : letter + 10);
    }
    return code > LAST_CODE_POINT ? NO_ESCAPE : (int32_t)code;
}

int32_t take_unicode_escape(Slice *text) {
    size_t length, more = 0;
    int32_t code = escaped_code(*text, &length);
    if (code >= 0xD800 && code <= 0xDFFF) {
        const int32_t low = escaped_code(slice_from(*text, length), &more);
        if (code >= 0xDC00 || low < 0xDC00 || low > 0xDFFF)
            return HALF_A_CHARACTER;
        code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
    }
    if (code >= 0)
        *text = slice_from(*text, length + more);
    return code;
}

static const char escape_letters[] = "\"'\\nrt", escaped_bytes[] = "\"'\\\n\r\t";

void add_unescaped(Buffer *out, Slice text) {
    for (const char *slash; (slash = memchr(text.at, '\\', text.length));) {
        buffer_add(out, text.at, (size_t)(slash - text.at));
        text = slice_from(text, (size_t)(slash - text.at) + 1);
        const char *letter = text.length && *text.at ? strchr(escape_letters, *text.at) : NULL;
        Slice rest = {slash, text.length + 1};
        const int32_t code =
            text.length && *text.at == 'u' ? take_unicode_escape(&rest) : NO_ESCAPE;
        if (letter)
            buffer_char(out, escaped_bytes[letter - escape_letters]);
        else if (code >= 0)
            add_character(out, code);
        else
            buffer_char(out, '\\');
        text = code >= 0 ? rest : slice_from(text, letter != NULL);
    }
    buffer_add(out, text.at, text.length);
}

void add_owl_string(Buffer *out, Slice text) {
    for (const char *slash; (slash = memchr(text.at, '\\', text.length));) {
        const size_t plain = (size_t)(slash - text.at);
        const bool escapes = plain + 1 < text.length && (slash[1] == '"' || slash[1] == '\\');
        buffer_add(out, text.at, plain);
        buffer_char(out, slash[escapes]);
        text = slice_from(text, plain + 1 + escapes);
    }
    buffer_add(out, text.at, text.length);
}

static bool skip_prefix_line(Slice *text, const char *name) {
    const char *end = memchr(text->at, '\n', text->length);
    const size_t keyword = slice_starts_with(*text, "Prefix(")    ? strlen("Prefix(")
                           : slice_starts_with(*text, "Prefix: ") ? strlen("Prefix: ")
                                                                  : 0;
    if (!end || keyword == 0 || !slice_starts_with(slice_from(*text, keyword), name))
        return false;
    *text = slice_from(*text, (size_t)(end + 1 - text->at));
    return true;
}

bool has_first_export_header(Slice document) {
    static const char *const names[] = {"owl:", "rdf:", "rdfs:", "xsd:", "swrlb:"};
    skip_prefix_line(&document, ":");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!skip_prefix_line(&document, names[i]))
            return false;
    return true;
}

void add_escaped(Buffer *out, char close, Slice text, bool raw_line_feeds) {
    size_t done = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.at[i];
        const bool control =
            (unsigned char)byte < ' ' && !(raw_line_feeds && (byte == '\n' || byte == '\t'));
        if (!control && byte != close && byte != '\\')
            continue;
        buffer_add(out, text.at + done, i - done);
        done = i + 1;
        const char *known = byte && close != '>' ? strchr(escaped_bytes, byte) : NULL;
        if (known)
            buffer_add(out, (const char[]){'\\', escape_letters[known - escaped_bytes]}, 2);
        else
            buffer_printf(out, "\\u%04X", (unsigned)byte);
    }
    buffer_add(out, text.at + done, text.length - done);
}

void add_delimited(Buffer *out, char open, Slice text) {
    const char close = (char)(open == '<' ? '>' : open);
    const bool operator_like =
        open == '<' && text.length > 0 && (*text.at == '=' || *text.at == '-' || *text.at == ' ');
    buffer_char(out, open);
    if (operator_like)
        buffer_printf(out, "\\u%04X", (unsigned)*text.at);
    add_escaped(out, close, slice_from(text, operator_like), false);
    buffer_char(out, close);
}
