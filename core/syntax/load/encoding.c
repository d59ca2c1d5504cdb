#include "core/syntax/load/encoding.h"

#include <stdio.h>
#include <strings.h>
#include <utf8proc.h>

#include "core/syntax/text/characters.h"

enum { SAMPLE_BYTES = 512, TAR_MAGIC = 257 };

typedef struct Magic {
    const char *bytes;
    size_t length;
    const char *meaning;
} Magic;

#define MAGIC(bytes, meaning) \
    { bytes, sizeof(bytes) - 1, meaning }

static const Magic byte_order_marks[] = {
    MAGIC("\xEF\xBB\xBF", ""),         MAGIC("\xFF\xFE\0\0", "UTF-32LE"),
    MAGIC("\0\0\xFE\xFF", "UTF-32BE"), MAGIC("\xFF\xFE", "UTF-16LE"),
    MAGIC("\xFE\xFF", "UTF-16BE"),
};

static const Magic binary_formats[] = {
    MAGIC("\x1F\x8B", "compressed twice; unpack it first"),
    MAGIC("PK\x03\x04", "compressed twice; unpack it first"),
    MAGIC("PK\x05\x06", "an empty zip archive"),
    MAGIC("BZh91AY", "compressed with bzip2; unpack it first"),
    MAGIC("\xFD\x37zXZ", "compressed with xz; unpack it first"),
    MAGIC("\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"),
    MAGIC("7z\xBC\xAF", "a 7-Zip archive; unpack it first"),
    MAGIC("%PDF-", "a PDF document, not an ontology"),
    MAGIC("\x89PNG", "an image, not an ontology"),
    MAGIC("\xFF\xD8\xFF", "an image, not an ontology"),
    MAGIC("\xD0\xCF\x11\xE0", "an Office document, not an ontology"),
    MAGIC("{\\rtf", "in Rich Text Format; save it as plain text"),
};

static const Magic *find_magic(const Magic *table, size_t count, const char *bytes, size_t length) {
    for (size_t i = 0; i < count; i++)
        if (length >= table[i].length && memcmp(bytes, table[i].bytes, table[i].length) == 0)
            return &table[i];
    return NULL;
}

const char *encoding_binary_format(const char *bytes, size_t length) {
    const Magic *magic = find_magic(binary_formats, COUNT_OF(binary_formats), bytes, length);
    if (length > TAR_MAGIC + strlen("ustar") &&
        memcmp(bytes + TAR_MAGIC, "ustar", strlen("ustar")) == 0 && bytes[TAR_MAGIC - 1] == '\0')
        return "a tar archive; unpack it first";
    return magic ? magic->meaning : NULL;
}

// Every syntax is rich in ASCII, whose wide forms have zero bytes in telling positions.
static const char *unmarked_wide_encoding(const char *bytes, size_t length) {
    const size_t sample = MIN_OF(length, (size_t)SAMPLE_BYTES);
    size_t zeros[4] = {0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 4] += bytes[i] == '\0';
    const size_t units = sample / 4, even = zeros[0] + zeros[2], odd = zeros[1] + zeros[3];
    if (units > 0 && zeros[3] == units && 2 * zeros[2] > units && 2 * zeros[0] < units)
        return "UTF-32LE";
    if (units > 0 && zeros[0] == units && 2 * zeros[1] > units && 2 * zeros[3] < units)
        return "UTF-32BE";
    if (odd > sample / 16 && odd > 4 * even)
        return "UTF-16LE";
    return even > sample / 16 && even > 4 * odd ? "UTF-16BE" : NULL;
}

static bool starts_with(const char *name, const char *start) {
    return strncasecmp(name, start, strlen(start)) == 0;
}

// <?xml version="1.0" encoding="ISO-8859-1"?>
static Encoding declared_encoding(const char *bytes, size_t length) {
    char head[SAMPLE_BYTES] = {0};
    memcpy(head, bytes, MIN_OF(length, sizeof head - 1));
    head[strcspn(head, ">")] = '\0';
    const char *attribute = strstr(head, "encoding");
    Encoding found = {0};
    if (!starts_with(head + strspn(head, " \t\r\n"), "<?xml") || !attribute ||
        sscanf(attribute, "encoding%*[ \t\r\n=\"']%47[A-Za-z0-9._-]", found.name) != 1)
        return (Encoding){0};
    // The declaration was legible as ASCII, so the file is not in a wide encoding.
    if (starts_with(found.name, "UTF") || starts_with(found.name, "UCS") ||
        starts_with(found.name, "Unicode") || starts_with(found.name, "US-ASCII") ||
        starts_with(found.name, "ASCII"))
        return (Encoding){0};
    if (strcasecmp(found.name, "ISO-8859-1") == 0 || strcasecmp(found.name, "latin1") == 0 ||
        strcasecmp(found.name, "latin-1") == 0)
        return (Encoding){.name = ENCODING_WESTERN};
    return found;
}

Encoding encoding_detect(const char *bytes, size_t length) {
    const Magic *mark = find_magic(byte_order_marks, COUNT_OF(byte_order_marks), bytes, length);
    const char *name = mark ? mark->meaning : unmarked_wide_encoding(bytes, length);
    if (!name)
        return declared_encoding(bytes, length);
    Encoding encoding = {.mark_bytes = mark ? mark->length : 0};
    snprintf(encoding.name, sizeof encoding.name, "%s", name);
    return encoding;
}

static bool is_utf8(const uint8_t *at, const uint8_t *end) {
    utf8proc_int32_t character;
    for (utf8proc_ssize_t bytes; at < end; at += bytes)
        if ((bytes = utf8proc_iterate(at, end - at, &character)) < 0)
            return false;
    return true;
}

// Accented letters come alone or in short runs inside words. Other scripts make long runs or whole
// words, and Shift JIS starts its kana with bytes that Western text hardly has.
static bool is_western_run(const uint8_t *run, const uint8_t *end, bool in_word) {
    size_t letters = 0;
    for (const uint8_t *at = run; at < end; at++) {
        if (*at >= 0x81 && *at <= 0x83)
            return false;
        letters += *at > 0xA0 && *at != 0xAB && *at != 0xBB;
    }
    return letters <= (in_word ? 3U : 1U) && !is_utf8(run, end);
}

bool encoding_looks_western(WesternEvidence *evidence, const char *bytes, size_t length) {
    const uint8_t *start = (const uint8_t *)bytes, *end = start + length;
    for (const uint8_t *at = start; at < end;) {
        const uint8_t *run = at;
        while (at < end && *at >= 0x80)
            at++;
        if (at == run)
            at++;
        else if (is_western_run(run, at,
                                (run > start && is_ascii_letter((char)run[-1])) ||
                                    (at < end && is_ascii_letter((char)*at))))
            evidence->likely++;
        else
            evidence->unlikely++;
    }
    return evidence->likely > evidence->unlikely;
}
