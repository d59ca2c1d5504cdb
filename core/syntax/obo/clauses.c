#include <stdio.h>

#include "core/syntax/obo/reader.h"
#include "core/syntax/rdf/operands.h"
#include "core/syntax/text/operands.h"

bool obo_keep(Obo *obo, Status status) {
    if (obo->status == STATUS_OK)
        obo->status = status;
    return obo->status == STATUS_OK;
}

void obo_fail(Obo *obo, const char *format, ...) {
    if (obo->status != STATUS_OK)
        return;
    const Clause *clause = &obo->clause;
    char message[sizeof obo->reading->task->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const Slice before = {clause->text.at, (size_t)(clause->rest.at - clause->text.at)};
    const Place place = {obo->reading->input->path, clause->line, count_characters(before) + 1,
                         clause->text.at, clause->text.length};
    obo->status = task_fail_at(obo->reading->task, &place, "%s", message);
}

static size_t blank_length(Slice text) {
    return text.length > 0 && (*text.at <= ' ' || *text.at & 0x80) ? space_length(text) : 0;
}

static Slice trimmed(Slice text) {
    for (size_t blank; (blank = blank_length(text));)
        text = slice_from(text, blank);
    return text;
}

static bool ends_in_escape(Slice text) {
    size_t slashes = 0;
    while (slashes < text.length && text.at[text.length - 1 - slashes] == '\\')
        slashes++;
    return slashes % 2;
}

// A backslash at the end joins the next line.
static void take_line(Obo *obo) {
    Clause *clause = &obo->clause;
    const char *end = obo->text.at + obo->text.length;
    clause->text.at = clause->next;
    clause->line = clause->next_line;
    do {
        const char *stop = memchr(clause->next, '\n', (size_t)(end - clause->next));
        clause->text.length = (size_t)((stop ? stop : end) - clause->text.at);
        clause->next = stop ? stop + 1 : end;
        clause->next_line++;
    } while (clause->next < end && *clause->text.at != '!' && ends_in_escape(clause->text));
    clause->rest = trimmed(clause->text);
    obo_keep(obo, task_spend(obo->reading->task, 1 + clause->text.length / BYTES_PER_TICK));
    if (clause->text.length > LIMIT_TOKEN_BYTES)
        obo_fail(obo, "this line is longer than the limit of %d MiB", LIMIT_TOKEN_BYTES >> 20);
}

static void take_tag(Obo *obo) {
    Clause *clause = &obo->clause;
    const bool heading = *clause->rest.at == '[';
    const char *end = memchr(clause->rest.at, heading ? ']' : ':', clause->rest.length);
    Slice tag = {clause->rest.at, end ? (size_t)(end - clause->rest.at) + heading : 0};
    while (tag.length > 0 && tag.at[tag.length - 1] == ' ')
        tag.length--;
    if (tag.length == 0 || memchr(tag.at, ' ', tag.length)) {
        obo_fail(obo, "expected a clause such as `is_a: GO:1`, or a heading such as `[Term]`");
        return;
    }
    clause->tag = tag;
    clause->rest = slice_from(clause->rest, (size_t)(end + 1 - clause->rest.at));
}

bool obo_next_clause(Obo *obo) {
    const Clause *clause = &obo->clause;
    obo->annotations.count = 0;
    while (obo->status == STATUS_OK && clause->next < obo->text.at + obo->text.length) {
        take_line(obo);
        if (clause->rest.length == 0 || *clause->rest.at == '!' || *clause->rest.at == '#')
            continue;
        take_tag(obo);
        return obo->status == STATUS_OK;
    }
    return false;
}

bool obo_at_heading(const Obo *obo) {
    return *obo->clause.tag.at == '[';
}

bool obo_tag_is(const Obo *obo, const char *tag) {
    return *obo->clause.tag.at == *tag && slice_equals(obo->clause.tag, slice_of(tag));
}

bool obo_at(Obo *obo, char byte) {
    const Slice rest = obo->clause.rest = trimmed(obo->clause.rest);
    if (rest.length == 0 || obo->status != STATUS_OK)
        return false;
    return byte ? *rest.at == byte : *rest.at != '!' && *rest.at != '{';
}

static bool accept(Obo *obo, char byte) {
    const bool found = obo_at(obo, byte);
    obo->clause.rest = slice_from(obo->clause.rest, found);
    return found;
}

// Where the first of the bytes stands without a backslash before it, or the end.
static size_t find_unescaped(Slice text, const char *bytes) {
    size_t at = 0;
    while (at < text.length && (is_ascii_letter(text.at[at]) || is_ascii_digit(text.at[at]) ||
                                !strchr(bytes, text.at[at])))
        at += text.at[at] == '\\' ? 2 : 1;
    return MIN_OF(at, text.length);
}

static Slice take(Obo *obo, size_t length) {
    Slice value = {obo->clause.rest.at, length};
    obo->clause.rest = slice_from(obo->clause.rest, length);
    while (value.length > 0 &&
           (value.at[value.length - 1] == ' ' || value.at[value.length - 1] == '\t'))
        value.length--;
    return value;
}

Slice obo_word(Obo *obo, const char *what) {
    if (!obo_at(obo, 0) || obo_at(obo, '['))
        obo_fail(obo, "expected %s", what);
    const Slice rest = obo->clause.rest;
    const size_t end = find_unescaped(rest, " \t!{[");
    size_t length = 0;
    while (length < end && !(rest.at[length] & 0x80 && space_length(slice_from(rest, length))))
        length++;
    return take(obo, length);
}

static size_t quoted_length(Slice text) {
    for (size_t at = 0; at < text.length; at++) {
        const char *quote = memchr(text.at + at, '"', text.length - at);
        at = quote ? (size_t)(quote - text.at) : text.length;
        if (!ends_in_escape((Slice){text.at, at}))
            return at;
    }
    return text.length;
}

Slice obo_quoted(Obo *obo) {
    if (!accept(obo, '"'))
        obo_fail(obo, "expected a text in double quotes");
    const Slice value = {obo->clause.rest.at, quoted_length(obo->clause.rest)};
    if (value.length == obo->clause.rest.length)
        obo_fail(obo, "this text lacks its closing \"");
    else
        obo->clause.rest = slice_from(obo->clause.rest, value.length + 1);
    return value;
}

Slice obo_prose(Obo *obo) {
    Slice value = obo_quoted(obo);
    while (obo_at(obo, 0) && !obo_at(obo, '[') &&
           quoted_length(obo->clause.rest) < obo->clause.rest.length) {
        const size_t more = quoted_length(obo->clause.rest);
        value.length = (size_t)(obo->clause.rest.at + more - value.at);
        obo->clause.rest = slice_from(obo->clause.rest, more + 1);
    }
    return value;
}

// Names such as N-{2-...} often have braces without escapes, but no `name=` follows those.
static bool starts_qualifiers(Slice text) {
    text = trimmed(slice_from(text, 1));
    const size_t name = find_unescaped(text, " ={}\",()");
    return name > 0 && is_ascii_letter(*text.at) &&
           slice_starts_with(trimmed(slice_from(text, name)), "=");
}

// A ! inside a word is likewise taken for text.
static size_t text_length(Slice text, const char *ends) {
    for (size_t at = 0;; at++) {
        at += find_unescaped(slice_from(text, at), ends);
        if (at == text.length ||
            (text.at[at] == '{' ? starts_qualifiers(slice_from(text, at))
                                : text.at[at] != '!' || at == 0 || text.at[at - 1] == ' ' ||
                                      text.at[at - 1] == '\t'))
            return at;
    }
}

Slice obo_rest(Obo *obo) {
    obo_at(obo, 0);
    return take(obo, text_length(obo->clause.rest, "!{"));
}

static Slice xref_until(Obo *obo, const char *ends) {
    obo_at(obo, 0);
    return take(obo, text_length(obo->clause.rest, ends));
}

Slice obo_xref(Obo *obo) {
    return xref_until(obo, "\"!{");
}

bool obo_flag(Obo *obo) {
    const Slice word = obo_word(obo, "true or false");
    if (!slice_is_among(word, "true false")) {
        obo->clause.rest = (Slice){word.at, word.length};
        obo_fail(obo, "expected true or false");
    }
    return word.length == strlen("true");
}

Slice obo_unescape(Obo *obo, Slice value) {
    if (!memchr(value.at, '\\', value.length))
        return value;
    buffer_truncate(&obo->unescaped, 0);
    for (const char *slash;
         (slash = memchr(value.at, '\\', value.length)) && slash + 1 < value.at + value.length;) {
        const char letter = slash[1];
        buffer_add(&obo->unescaped, value.at, (size_t)(slash - value.at));
        if (letter != '\n')
            buffer_char(&obo->unescaped, (char)(letter == 'n'   ? '\n'
                                                : letter == 't' ? '\t'
                                                : letter == 'W' ? ' '
                                                                : letter));
        value = slice_from(value, (size_t)(slash + 2 - value.at));
    }
    buffer_add(&obo->unescaped, value.at, value.length);
    obo_keep(obo, obo->unescaped.status);
    return buffer_slice(&obo->unescaped);
}

static uint32_t cardinality(Obo *obo, Slice value) {
    char text[16] = "";
    uint32_t number = 0;
    if (value.length < sizeof text)
        memcpy(text, value.at, value.length);
    if (!cardinality_of(text, &number) || number > LIMIT_CARDINALITY)
        obo_fail(obo, "a cardinality is a number from 0 to %d", LIMIT_CARDINALITY);
    return number;
}

static void note_qualifier(Obo *obo, Slice name, Slice value) {
    Qualifiers *qualifiers = &obo->qualifiers;
    if (slice_equals(name, slice_of("cardinality")))
        qualifiers->exactly = cardinality(obo, value);
    else if (slice_equals(name, slice_of("minCardinality")))
        qualifiers->at_least = cardinality(obo, value);
    else if (slice_equals(name, slice_of("maxCardinality")))
        qualifiers->at_most = cardinality(obo, value);
    else if (slice_equals(name, slice_of("all_only")))
        qualifiers->all_only = slice_is_among(value, "true");
    else if (slice_equals(name, slice_of("all_some")))
        qualifiers->all_some = slice_is_among(value, "true");
    else if (slice_equals(name, slice_of("gci_relation")))
        qualifiers->gci_relation = obo_entity(obo, OP_ROLE, value);
    else if (slice_equals(name, slice_of("gci_filler")))
        qualifiers->gci_filler = obo_entity(obo, OP_CLASS, value);
    else
        obo_annotate(obo, obo_tag_property(obo, name), obo_string(obo, value));
}

static void read_qualifiers(Obo *obo) {
    if (!accept(obo, '{'))
        return;
    while (!accept(obo, '}') && obo_keep(obo, task_tick(obo->reading->task))) {
        const Slice name = take(obo, find_unescaped(obo->clause.rest, "=,}"));
        if (name.length == 0 || !accept(obo, '='))
            obo_fail(obo, "expected a qualifier such as source=\"...\", or `}`");
        note_qualifier(obo, name,
                       obo_at(obo, '"') ? obo_quoted(obo)
                                        : take(obo, find_unescaped(obo->clause.rest, ",}")));
        accept(obo, ',');
    }
}

// Its description and qualifiers annotate the annotation.
static void read_listed_xref(Obo *obo) {
    const Slice id = xref_until(obo, ",]\"{");
    const uint32_t base = obo->annotations.count;
    Expr xref =
        OBO_MAKE(obo, OP_ANNOTATION, obo_tag_property(obo, slice_of("xref")), obo_string(obo, id));
    if (obo_at(obo, '"'))
        obo_annotate(obo, EXPR_RDFS_LABEL, obo_string(obo, obo_quoted(obo)));
    read_qualifiers(obo);
    if ((id.length > 0 || obo->annotations.count > base) && obo->status == STATUS_OK &&
        obo_keep(obo, pop_annotations(obo->arena, obo->store, &obo->annotations, base, &xref)))
        obo_keep(obo, VEC_PUSH(obo->arena, &obo->annotations, xref));
}

void obo_xref_list(Obo *obo) {
    if (!accept(obo, '[') || accept(obo, ']'))
        return;
    do
        read_listed_xref(obo);
    while (obo_keep(obo, task_tick(obo->reading->task)) && accept(obo, ','));
    if (!accept(obo, ']'))
        obo_fail(obo, "expected `,` or the `]` that ends the cross-references");
}

void obo_finish(Obo *obo) {
    obo->qualifiers = (Qualifiers){.exactly = ID_NONE, .at_least = ID_NONE, .at_most = ID_NONE};
    read_qualifiers(obo);
    if (!obo_at(obo, '!') && obo->clause.rest.length > 0)
        obo_fail(obo, "expected the end of the line, or a comment after `!`");
    if (!obo->qualifiers.gci_relation != !obo->qualifiers.gci_filler)
        obo_fail(obo, "gci_relation and gci_filler go together");
}
