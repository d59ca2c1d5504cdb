// Built-ins on strings and URIs. They go by characters, and their results have no language tag.
#include <math.h>
#include <utf8proc.h>

#include "core/datatypes/builtin.h"

enum { WHOLE, ANYWHERE, AT_START, AT_END, IGNORING_CASE = 4 };
enum { LOWER, UPPER };
enum { BEFORE, AFTER };

static Buffer new_text(Evaluation *evaluation) {
    return buffer_new(&evaluation->call.arena);
}

static Status yield_text(Evaluation *evaluation, const Buffer *text) {
    return yield_first(evaluation, string_value(evaluation, text));
}

static Text in_case(Evaluation *evaluation, const Text *text, bool upper) {
    Buffer out = new_text(evaluation);
    for (Scan scan = text_scan(text); scan.at < scan.end;)
        buffer_character(
            &out, (uint32_t)(upper ? utf8proc_toupper : utf8proc_tolower)(scan_character(&scan)));
    return call_text(&evaluation->call, &out);
}

// Texts end in a zero byte, and have no other.
static Status search(Evaluation *evaluation) {
    const int variant = evaluation->builtin->variant, where = variant & ~IGNORING_CASE;
    Text text = evaluation->given[0].text, part = evaluation->given[1].text;
    if (variant & IGNORING_CASE) {
        text = in_case(evaluation, &text, false);
        part = in_case(evaluation, &part, false);
    }
    if (where == ANYWHERE || part.size > text.size)
        return yield_if(evaluation, strstr(text.bytes, part.bytes) != NULL);
    const char *start = where == AT_END ? text.bytes + text.size - part.size : text.bytes;
    return yield_if(evaluation, memcmp(start, part.bytes, part.size) == 0 &&
                                    (where != WHOLE || part.size == text.size));
}

// A literal of any type gives its canonical spelling.
static Status put_argument(Evaluation *evaluation, uint32_t argument, Buffer *out) {
    Expr canonical;
    TRY(value_literal(&evaluation->call, &evaluation->given[argument], &canonical));
    buffer_put(out, leaf_text(evaluation->call.store, canonical));
    return STATUS_OK;
}

static Status concatenate(Evaluation *evaluation) {
    Buffer out = new_text(evaluation);
    for (uint32_t i = 1; i < evaluation->arguments.count; i++)
        TRY(put_argument(evaluation, i, &out));
    if (out.length > LIMIT_TOKEN_BYTES)
        return task_fail(evaluation->call.task, STATUS_GAVE_UP, "a rule makes ever longer strings");
    return yield_text(evaluation, &out);
}

static double rounded_argument(Evaluation *evaluation, uint32_t argument) {
    return floor(
        value_to_floating(&evaluation->call, &evaluation->given[argument], VALUES_DOUBLE).floating +
        0.5);
}

// Positions count from 1.
static Status take_substring(Evaluation *evaluation) {
    const double first = rounded_argument(evaluation, 2);
    const double end =
        evaluation->arguments.count > 3 ? first + rounded_argument(evaluation, 3) : INFINITY;
    Buffer out = new_text(evaluation);
    Scan scan = text_scan(&evaluation->given[1].text);
    for (uint32_t position = 1; scan.at < scan.end; position++) {
        const int32_t character = scan_character(&scan);
        if (position >= first && position < end)
            buffer_character(&out, (uint32_t)character);
    }
    return yield_text(evaluation, &out);
}

static Status measure(Evaluation *evaluation) {
    return yield_first(
        evaluation,
        real_value(&evaluation->call, rational_of((int64_t)evaluation->given[1].text.length)));
}

static Status normalize_space(Evaluation *evaluation) {
    static const char blanks[] = " \t\r\n";
    Buffer out = new_text(evaluation);
    for (const char *at = evaluation->given[1].text.bytes; *(at += strspn(at, blanks));) {
        buffer_put(&out, out.length ? " " : "");
        buffer_add(&out, at, strcspn(at, blanks));
        at += strcspn(at, blanks);
    }
    return yield_text(evaluation, &out);
}

static Status change_case(Evaluation *evaluation) {
    const Text text =
        in_case(evaluation, &evaluation->given[1].text, evaluation->builtin->variant == UPPER);
    return yield_first(evaluation, (Value){.space = VALUES_STRING, .text = text});
}

static Status translate(Evaluation *evaluation) {
    Buffer out = new_text(evaluation);
    for (Scan scan = text_scan(&evaluation->given[1].text); scan.at < scan.end;) {
        Scan from = text_scan(&evaluation->given[2].text),
             to = text_scan(&evaluation->given[3].text);
        int32_t character = scan_character(&scan);
        TRY(task_spend(evaluation->call.task, 1 + scan_size(from) / 256));
        for (bool found = false; from.at < from.end && !found;) {
            const int32_t replacement = to.at < to.end ? scan_character(&to) : 0;
            found = scan_character(&from) == character;
            character = found ? replacement : character;
        }
        if (character)
            buffer_character(&out, (uint32_t)character);
    }
    return yield_text(evaluation, &out);
}

static Status split(Evaluation *evaluation) {
    const Text *text = &evaluation->given[1].text, *mark = &evaluation->given[2].text;
    const char *found = strstr(text->bytes, mark->bytes);
    Buffer out = new_text(evaluation);
    if (found && evaluation->builtin->variant == BEFORE)
        buffer_add(&out, text->bytes, (size_t)(found - text->bytes));
    else if (found)
        buffer_put(&out, found + mark->size);
    return yield_text(evaluation, &out);
}

// A base that ends in # is a namespace. The result is a URI if an argument is, else a string.
static Status resolve_uri(Evaluation *evaluation) {
    const Value *relative = &evaluation->given[1], *base = &evaluation->given[2];
    Buffer out = new_text(evaluation);
    if (base->text.size && base->text.bytes[base->text.size - 1] == '#' &&
        !strpbrk(relative->text.bytes, ":/?#"))
        buffer_printf(&out, "%s%s", base->text.bytes, relative->text.bytes);
    else
        iri_resolve(base->text.bytes, relative->text.bytes, &out);
    Value result = string_value(evaluation, &out);
    if (relative->space == VALUES_URI || base->space == VALUES_URI)
        result.space = VALUES_URI;
    return yield_first(evaluation, result);
}

// From scheme, host, port, path, query and fragment. It binds a string, and tests a URI as well.
static Status compose_uri(Evaluation *evaluation) {
    static const char *const marks[] = {"", "://", ":", "/", "?", "#"};
    Buffer out = new_text(evaluation);
    for (uint32_t i = 0; i < COUNT_OF(marks); i++) {
        Buffer part = new_text(evaluation);
        TRY(put_argument(evaluation, i + 1, &part));
        const char *text = call_text(&evaluation->call, &part).bytes;
        buffer_printf(&out, "%s%s", i == 1 || (*text && *text != *marks[i]) ? marks[i] : "", text);
    }
    Value result = string_value(evaluation, &out);
    if (evaluation->given[0].space == VALUES_URI)
        result.space = VALUES_URI;
    return yield_first(evaluation, result);
}

const Builtin string_builtins[] = {
    {"stringEqualIgnoreCase", "s", 2, 2, BINDS_NOTHING, search, WHOLE | IGNORING_CASE},
    {"contains", "s", 2, 2, BINDS_NOTHING, search, ANYWHERE},
    {"containsIgnoreCase", "s", 2, 2, BINDS_NOTHING, search, ANYWHERE | IGNORING_CASE},
    {"startsWith", "s", 2, 2, BINDS_NOTHING, search, AT_START},
    {"endsWith", "s", 2, 2, BINDS_NOTHING, search, AT_END},
    {"stringConcat", "s.", 1, 0, BINDS_FIRST, concatenate, 0},
    {"substring", "ssn", 3, 4, BINDS_FIRST, take_substring, 0},
    {"stringLength", "ns", 2, 2, BINDS_FIRST, measure, 0},
    {"normalizeSpace", "s", 2, 2, BINDS_FIRST, normalize_space, 0},
    {"upperCase", "s", 2, 2, BINDS_FIRST, change_case, UPPER},
    {"lowerCase", "s", 2, 2, BINDS_FIRST, change_case, LOWER},
    {"translate", "s", 4, 4, BINDS_FIRST, translate, 0},
    {"substringBefore", "s", 3, 3, BINDS_FIRST, split, BEFORE},
    {"substringAfter", "s", 3, 3, BINDS_FIRST, split, AFTER},
    {"resolveURI", "s", 3, 3, BINDS_FIRST, resolve_uri, 0},
    {"anyURI", "s.", 7, 7, BINDS_FIRST, compose_uri, 0},
    {0},
};
