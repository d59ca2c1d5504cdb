// The functions on strings (section 17.4.3 of the standard), and the hash functions.
#include <math.h>
#include <nettle/nettle-meta.h>
#include <nettle/sha2.h>
#include <stdlib.h>
#include <strings.h>
#include <utf8proc.h>

#include "core/sparql/functions.h"

typedef struct String {
    const char *at;
    size_t length;
    Expr tag;
} String;

static String string_of(const Store *store, RdfTerm term) {
    return (String){leaf_text(store, term), leaf_length(store, term), leaf_tag(store, term)};
}

static bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

static Status apply_length(const Application *application, String string) {
    int64_t length = 0;
    for (size_t i = 0; i < string.length; i++)
        length += starts_character(string.at[i]);
    return make_integer(application->evaluator, length, application->result);
}

// The characters at the positions p, counted from 1, with round(start) ≤ p < that + round(length).
static Status apply_substring(const Application *application, String string) {
    Evaluator *evaluator = application->evaluator;
    double bounds[2] = {0, INFINITY};
    for (uint32_t i = 1; i < application->count; i++) {
        LiteralInfo info;
        TRY(term_inspect(evaluator, application->at[i], &info));
        if (!space_is_number(info.space))
            return STATUS_OK;
        bounds[i - 1] = floor(strtod(leaf_text(evaluator->store, info.canonical), NULL) + 0.5);
    }
    Buffer *text = functions_buffer(evaluator);
    uint32_t position = 0;
    for (size_t i = 0; i < string.length; i++) {
        position += starts_character(string.at[i]);
        if (position >= bounds[0] && position < bounds[0] + bounds[1])
            buffer_char(text, string.at[i]);
    }
    return make_literal(evaluator, text, string.tag, application->result);
}

static Status apply_case(const Application *application, String string) {
    enum { SHARP_S = 0xDF };
    const bool upper = application->function == FUNCTION_UCASE;
    Buffer *text = functions_buffer(application->evaluator);
    for (size_t i = 0; i < string.length;) {
        utf8proc_uint8_t bytes[4];
        utf8proc_int32_t code;
        const utf8proc_ssize_t read = utf8proc_iterate(
            (const utf8proc_uint8_t *)string.at + i, (utf8proc_ssize_t)(string.length - i), &code);
        if (read <= 0)
            return STATUS_OK;
        const utf8proc_ssize_t written =
            utf8proc_encode_char(upper ? utf8proc_toupper(code) : utf8proc_tolower(code), bytes);
        if (upper && code == SHARP_S)
            buffer_put(text, "SS");
        else
            buffer_add(text, (const char *)bytes, (size_t)written);
        i += (size_t)read;
    }
    return make_literal(application->evaluator, text, string.tag, application->result);
}

// The offset of the first occurrence, or SIZE_MAX.
static Status find(Task *task, String string, String part, size_t *offset) {
    for (*offset = 0; *offset + part.length <= string.length; ++*offset) {
        if (part.length > 0 && string.at[*offset] != *part.at)
            continue;
        if (memcmp(string.at + *offset, part.at, part.length) == 0)
            return STATUS_OK;
        TRY(task_spend(task, 1 + part.length / 1024));
    }
    *offset = SIZE_MAX;
    return STATUS_OK;
}

// The second string must have no language, or that of the first.
static Status apply_to_two(const Application *application, String string) {
    Store *store = application->evaluator->store;
    const SparqlFunction function = application->function;
    const String part = string_of(store, application->at[1]);
    size_t at;
    if (!term_is_string(store, application->at[1]) ||
        (part.tag != EXPR_XSD_STRING && part.tag != string.tag))
        return STATUS_OK;
    if (function == FUNCTION_STRSTARTS || function == FUNCTION_STRENDS) {
        at = function == FUNCTION_STRENDS ? string.length - part.length : 0;
        return apply_truth(application, part.length <= string.length &&
                                            memcmp(string.at + at, part.at, part.length) == 0);
    }
    TRY(find(application->evaluator->task, string, part, &at));
    if (function == FUNCTION_CONTAINS)
        return apply_truth(application, at != SIZE_MAX);
    const String rest =
        at == SIZE_MAX ? (String){"", 0, EXPR_XSD_STRING}
        : function == FUNCTION_STRBEFORE
            ? (String){string.at, at, string.tag}
            : (String){string.at + at + part.length, string.length - at - part.length, string.tag};
    return store_literal(store, rest.at, rest.length, rest.tag, application->result);
}

static Status apply_encode(const Application *application, String string) {
    Buffer *text = functions_buffer(application->evaluator);
    for (size_t i = 0; i < string.length; i++) {
        const unsigned char byte = (unsigned char)string.at[i];
        const bool letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
        if (letter || (byte && strchr("0123456789-._~", byte)))
            buffer_char(text, string.at[i]);
        else
            buffer_printf(text, "%%%02X", byte);
    }
    return make_literal(application->evaluator, text, EXPR_XSD_STRING, application->result);
}

// The result has a language if all the parts have that one.
static Status apply_concat(const Application *application) {
    const Store *store = application->evaluator->store;
    Buffer *text = functions_buffer(application->evaluator);
    Expr tag = EXPR_XSD_STRING;
    for (uint32_t i = 0; i < application->count; i++) {
        if (!term_is_string(store, application->at[i]))
            return STATUS_OK;
        const String part = string_of(store, application->at[i]);
        tag = i == 0 || tag == part.tag ? part.tag : EXPR_XSD_STRING;
        buffer_add(text, part.at, part.length);
    }
    return make_literal(application->evaluator, text, tag, application->result);
}

// Basic filtering, as in RFC 4647.
static Status apply_language_range(const Application *application, String tag) {
    const Store *store = application->evaluator->store;
    const String range = string_of(store, application->at[1]);
    if (!term_is_simple(store, application->at[1]))
        return STATUS_OK;
    if (strcmp(range.at, "*") == 0)
        return apply_truth(application, tag.length > 0);
    return apply_truth(application,
                       tag.length >= range.length &&
                           strncasecmp(tag.at, range.at, range.length) == 0 &&
                           (tag.length == range.length || tag.at[range.length] == '-'));
}

static Status apply_hash(const Application *application, String string) {
    static const struct nettle_hash *const hashes[] = {&nettle_md5, &nettle_sha1, &nettle_sha256,
                                                       &nettle_sha384, &nettle_sha512};
    const struct nettle_hash *hash = hashes[application->function - FUNCTION_MD5];
    Buffer *text = functions_buffer(application->evaluator);
    struct sha512_ctx state;
    uint8_t digest[SHA512_DIGEST_SIZE];
    assert(hash->context_size <= sizeof state && hash->digest_size <= sizeof digest);
    hash->init(&state);
    hash->update(&state, string.length, (const uint8_t *)string.at);
    hash->digest(&state, hash->digest_size, digest);
    for (size_t i = 0; i < hash->digest_size; i++)
        buffer_printf(text, "%02x", digest[i]);
    return make_literal(application->evaluator, text, EXPR_XSD_STRING, application->result);
}

Status apply_to_strings(const Application *application) {
    const Store *store = application->evaluator->store;
    if (application->function == FUNCTION_CONCAT)
        return apply_concat(application);
    if (!(application->function >= FUNCTION_LANGMATCHES ? term_is_simple : term_is_string)(
            store, application->at[0]))
        return STATUS_OK;
    const String string = string_of(store, application->at[0]);
    switch (application->function) {
    case FUNCTION_STRLEN:
        return apply_length(application, string);
    case FUNCTION_SUBSTR:
        return apply_substring(application, string);
    case FUNCTION_UCASE:
    case FUNCTION_LCASE:
        return apply_case(application, string);
    case FUNCTION_ENCODE_FOR_URI:
        return apply_encode(application, string);
    case FUNCTION_LANGMATCHES:
        return apply_language_range(application, string);
    default:
        return application->function >= FUNCTION_MD5 ? apply_hash(application, string)
                                                     : apply_to_two(application, string);
    }
}
