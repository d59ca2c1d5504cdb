// The characters of XML.
#include <utf8proc.h>

#include "core/syntax/write/writer.h"

// A parser would turn a raw CR into LF.
static const char *reference_for(char byte, bool in_attribute) {
    switch (byte) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '\r':
        return "&#13;";
    case '"':
        return in_attribute ? "&quot;" : NULL;
    default:
        return NULL;
    }
}

static void write_escaped(Writer *writer, Slice text, bool in_attribute) {
    size_t done = 0;
    if (!printer_spend(&writer->printer, 1 + text.length / BYTES_PER_TICK))
        return;
    for (size_t i = 0; i < text.length; i++) {
        const char *reference = reference_for(text.at[i], in_attribute);
        if (!reference)
            continue;
        buffer_add(writer->out, text.at + done, i - done);
        buffer_put(writer->out, reference);
        done = i + 1;
    }
    buffer_add(writer->out, text.at + done, text.length - done);
}

void write_xml_text(Writer *writer, Slice text) {
    write_escaped(writer, text, false);
}

void write_xml_value(Writer *writer, Slice value) {
    write_escaped(writer, value, true);
}

void write_xml_attribute(Writer *writer, const char *name, Slice value) {
    buffer_printf(writer->out, " %s=\"", name);
    write_escaped(writer, value, true);
    buffer_char(writer->out, '"');
}

Slice relative_iri(const Writer *writer, Slice iri) {
    const Slice base = writer->base;
    const bool below = base.length > 0 && iri.length > base.length && iri.at[base.length] == '#' &&
                       slice_equals(base, (Slice){iri.at, base.length});
    return below ? slice_from(iri, base.length) : iri;
}

// Parsers go by the fourth edition of XML 1.0, so only plain letters below U+10000 are safe.
static bool starts_name(int32_t code) {
    const utf8proc_category_t category = utf8proc_category(code);
    return code == '_' || (code < 0xD800 && (code < 0x80 || code >= 0xC0) &&
                           (category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL ||
                            category == UTF8PROC_CATEGORY_LO));
}

Slice xml_name_at_end(Slice iri) {
    size_t start = iri.length;
    for (size_t at = iri.length; at-- > 1;) {
        int32_t code;
        if ((iri.at[at] & 0xC0) == 0x80)
            continue;
        utf8proc_iterate((const uint8_t *)iri.at + at, (utf8proc_ssize_t)(iri.length - at), &code);
        if (code > 0 && starts_name(code))
            start = at;
        else if (!is_ascii_digit(iri.at[at]) && code != '-' && code != '.')
            break;
    }
    return slice_from(iri, start);
}
