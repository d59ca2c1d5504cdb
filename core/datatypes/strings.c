// The lexical forms of strings and binary data.
#include <utf8proc.h>

#include "core/datatypes/value.h"

static const char hex_digits[] = "0123456789ABCDEF";
static const char base64_digits[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

int32_t scan_character(Scan *scan) {
    int32_t character = (unsigned char)*scan->at;
    utf8proc_ssize_t size = 1;
    assert(scan->at < scan->end);
    if (character >= 0x80)
        size = utf8proc_iterate((const uint8_t *)scan->at, scan->end - scan->at, &character);
    scan->at += MAX_OF(size, 1);
    return character;
}

void buffer_character(Buffer *out, uint32_t character) {
    uint8_t bytes[4];
    buffer_add(out, (const char *)bytes, (size_t)utf8proc_encode_char((int32_t)character, bytes));
}

const char *read_string(Scan text, Text *string) {
    *string = (Text){.bytes = text.at, .size = scan_size(text)};
    for (; text.at < text.end; string->length++) {
        const int32_t character = scan_character(&text);
        if (character <= 0 || character == 0xFFFE || character == 0xFFFF)
            return "has a character that XML does not allow";
    }
    return NULL;
}

static bool read_hex(Scan text, Buffer *octets) {
    uint32_t bits = 0;
    for (size_t i = 0; i < scan_size(text); i++) {
        const char byte = text.at[i];
        const char *digit = byte ? strchr(hex_digits, byte >= 'a' ? byte - 'a' + 'A' : byte) : NULL;
        if (!digit)
            return false;
        bits = (bits & 15) << 4 | (uint32_t)(digit - hex_digits);
        if (i % 2)
            buffer_char(octets, (char)bits);
    }
    return scan_size(text) % 2 == 0;
}

static bool read_base64(Scan text, Buffer *octets) {
    uint32_t bits = 0, held = 0, padding = 0;
    for (; text.at < text.end; text.at++) {
        const char *digit = *text.at ? strchr(base64_digits, *text.at) : NULL;
        if (digit && padding == 0) {
            bits = bits << 6 | (uint32_t)(digit - base64_digits);
            held += 6;
        } else if (*text.at == '=') {
            padding++;
        } else if (!is_blank(*text.at)) {
            return false;
        }
        if (held >= 8) {
            held -= 8;
            buffer_char(octets, (char)(bits >> held));
            bits &= (1U << held) - 1;
        }
    }
    return bits == 0 && padding <= 2 && held == 2 * padding;
}

const char *read_binary(Call *call, Scan text, Value *value) {
    Buffer octets = buffer_new(&call->arena);
    const bool hex = value->space == VALUES_HEX_BINARY;
    if (!(hex ? read_hex : read_base64)(text, &octets))
        return hex ? "is not pairs of hexadecimal digits" : "is not Base64";
    value->text = call_text(call, &octets);
    return NULL;
}

void write_binary(const Value *value, Buffer *out) {
    const bool hex = value->space == VALUES_HEX_BINARY;
    const char *digits = hex ? hex_digits : base64_digits;
    const uint32_t width = hex ? 4 : 6;
    uint32_t bits = 0, held = 0;
    for (size_t i = 0; i < value->text.size; i++) {
        bits = bits << 8 | (unsigned char)value->text.bytes[i];
        for (held += 8; held >= width; bits &= (1U << held) - 1) {
            held -= width;
            buffer_char(out, digits[bits >> held]);
        }
    }
    if (held > 0) {
        buffer_char(out, digits[bits << (width - held)]);
        buffer_put(out, held == 2 ? "==" : "=");
    }
}
