// Reading a command's arguments.
#include <ctype.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "repl/command.h"

static const char blanks[] = " \t";

static void advance(Call *call, size_t length) {
    call->rest += length;
    call->rest += strspn(call->rest, blanks);
}

Status call_fail(Call *call, const char *format, ...) {
    Place place = {.column = 1, .line_text = call->line, .line_length = strlen(call->line)};
    for (const char *byte = call->line; byte < call->rest; byte++)
        place.column += ((unsigned char)*byte & 0xC0) != 0x80;
    Buffer message = buffer_new(call->scratch);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    TRY(message.status);
    return task_fail_at(call->task, &place, "%s", buffer_string(&message));
}

bool call_take(Call *call, const char *word) {
    const size_t length = strcspn(call->rest, blanks);
    if (length != strlen(word) || strncasecmp(call->rest, word, length) != 0)
        return false;
    advance(call, length);
    return true;
}

bool call_take_number(Call *call, uint32_t *number) {
    const size_t digits = strspn(call->rest, "0123456789");
    const size_t length = digits + (call->rest[digits] == ',');
    if (digits == 0 || (length == digits && digits != strcspn(call->rest, blanks)))
        return false;
    *number = (uint32_t)MIN_OF(strtoull(call->rest, NULL, 10), ID_NONE - 1);
    advance(call, length);
    return true;
}

Status call_number(Call *call, const char *what, uint32_t *number) {
    return call_take_number(call, number) ? STATUS_OK : call_fail(call, "expected %s", what);
}

Status call_word(Call *call, const char *what, const char **word) {
    Buffer text = buffer_new(call->scratch);
    const char *at = call->rest;
    if (*at == '\0')
        return call_fail(call, "expected %s", what);
    const char quote = (char)(*at == '"' || *at == '\'' ? *at++ : '\0');
    for (; *at && (quote ? *at != quote : !strchr(blanks, *at)); at++) {
        at += *at == '\\' && at[1] && strchr(" \"'\\", at[1]);
        buffer_char(&text, *at);
    }
    if (quote && *at++ != quote)
        return call_fail(call, "this quote is not closed");
    advance(call, (size_t)(at - call->rest));
    *word = buffer_string(&text);
    return text.status;
}

Status call_path(Call *call, bool last, const char **path) {
    *path = "";
    if (call->session->guarded)
        return call_fail(call, "a lesson may not use files");
    const bool is_quoted = *call->rest == '"' || *call->rest == '\'' || strstr(call->rest, "\\ ");
    if (last && *call->rest && !is_quoted) {
        *path = call->rest;
        advance(call, strlen(call->rest));
    } else {
        TRY(call_word(call, "a file name", path));
    }
    const char *home = getenv("HOME");
    if (!home || strncmp(*path, "~/", 2) != 0)
        return STATUS_OK;
    Buffer expanded = buffer_new(call->scratch);
    buffer_printf(&expanded, "%s%s", home, *path + 1);
    *path = expanded.bytes;
    return expanded.status;
}

// owlxml names OWL/XML, and dl names DL notation.
static bool names_syntax(const char *format, const char *syntax) {
    for (; format && *format && *syntax; syntax++)
        if (*syntax != '/' && tolower((unsigned char)*syntax) != *format++)
            return false;
    return format && !*format;
}

static Status protect_documents(Call *call, const Kb *kb, const char *path, const char *syntax) {
    struct stat target, source;
    if (stat(path, &target) != 0 || !S_ISREG(target.st_mode))
        return STATUS_OK;
    VEC_EACH (const Document, document, &kb->documents)
        if (document->syntax &&
            stat(document->real_path ? document->real_path : document->path, &source) == 0 &&
            source.st_ino == target.st_ino && source.st_dev == target.st_dev &&
            !names_syntax(syntax, document->syntax))
            return task_fail(
                call->task, STATUS_BAD_INPUT,
                "%s holds the loaded ontology, in %s, and would be lost. Choose another name; "
                "export functional FILE writes the axioms as OWL",
                path, document->syntax);
    return STATUS_OK;
}

Status call_protect_sources(Call *call, const char *path, const char *syntax) {
    const Session *session = call->session;
    if (session->parked)
        TRY(protect_documents(call, session->parked->kb, path, NULL));
    return protect_documents(call, session->kb, path, syntax);
}

Status call_choice(Call *call, const char *what, NameAt *name_at, size_t *index) {
    for (*index = 0; name_at(*index); ++*index)
        if (call_take(call, name_at(*index)))
            return STATUS_OK;
    const char *word = arena_string(call->scratch, call->rest, strcspn(call->rest, blanks));
    TRY(allocated(word != NULL));
    const char *nearest = nearest_name(word, name_at);
    if (nearest)
        return call_fail(call, "there is no %s \"%s\"; did you mean %s?", what, word, nearest);
    Buffer names = buffer_new(call->scratch);
    for (size_t i = 0; name_at(i); i++)
        buffer_printf(&names, "%s%s", i ? ", " : "", name_at(i));
    return call_fail(call, "expected one of these %ss: %s", what, buffer_string(&names));
}

Status call_end(Call *call) {
    return *call->rest ? call_fail(call, "expected the end of the command") : STATUS_OK;
}

Status call_phrase(Call *call, Unknown unknown, Phrase *phrase) {
    *phrase = (Phrase){.kb = call->session->kb,
                       .task = call->task,
                       .arena = call->scratch,
                       .unknown = unknown,
                       .line = call->line,
                       .start = (size_t)(call->rest - call->line),
                       .end = strlen(call->line)};
    advance(call, strlen(call->rest));
    return session_names(call->session, call->task, &phrase->names);
}

static Status check_counting(Call *call, Expr axiom) {
    const Translation *translation;
    Role role;
    TRY(reasoner_reading(call->session->reasoner, call->task, &translation));
    TRY(translation_counted_role(call->scratch, translation, call->task, axiom, &role));
    return role == EXPR_NONE ? STATUS_OK
                             : call_refuse_counting(call, translation, role, AXIOM_NONE);
}

Status call_question(Call *call, Expr *axiom) {
    *axiom = EXPR_NONE;
    if (strcasecmp(call->rest, "inconsistent") == 0 && call_take(call, "inconsistent"))
        return STATUS_OK;
    const char *start = call->rest;
    Phrase phrase;
    Exprs axioms = {0};
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    TRY(parse_axioms(&phrase, &axioms));
    if (axioms.count != 1) {
        call->rest = start;
        return call_fail(call, "expected one axiom");
    }
    *axiom = axioms.at[0];
    return check_counting(call, *axiom);
}

Status call_refuse_anonymous(Call *call, Expr axiom) {
    bool anonymous;
    TRY(expr_mentions_anonymous(call->session->store, call->task, axiom, &anonymous));
    if (!anonymous)
        return STATUS_OK;
    return task_fail(call->task, STATUS_UNSUPPORTED,
                     "an anonymous individual makes this a query; ask it with query and a "
                     "variable, and then why");
}

Status call_concept(Call *call, Concept *concept) {
    Phrase phrase;
    Expr about;
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    TRY(parse_concept(&phrase, concept));
    TRY(MAKE(call->session->store, OP_SUBCLASS, &about, *concept, EXPR_BOTTOM));
    return check_counting(call, about);
}
