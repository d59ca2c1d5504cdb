#include "core/syntax/load/sniff.h"

#include <ctype.h>
#include <strings.h>

enum { LOOKAHEAD_BYTES = 16 << 10 };

#define NO_BREAK_SPACE "\xC2\xA0"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static bool starts(const char *at, const char *start) {
    return strncasecmp(at, start, strlen(start)) == 0;
}

const char *sniff_skip_blanks(const char *at) {
    for (;;) {
        if (isspace((unsigned char)*at))
            at++;
        else if (*at == '#')
            at += strcspn(at, "\n");
        else if (starts(at, NO_BREAK_SPACE))
            at += strlen(NO_BREAK_SPACE);
        else if (starts(at, BYTE_ORDER_MARK))
            at += strlen(BYTE_ORDER_MARK);
        else
            return at;
    }
}

static const char *skip_token(const char *at) {
    if (*at == '<') {
        at += strcspn(at, ">\n");
        return at + (*at == '>');
    }
    if (*at == '"' || *at == '\'') {
        const char quote = *at;
        for (at++; *at && *at != quote; at++)
            at += at[0] == '\\' && at[1];
        return at + (*at == quote);
    }
    return at + strcspn(at, " \t\n<\"");
}

static const char *next_token(const char *at) {
    return sniff_skip_blanks(skip_token(at));
}

static bool starts_keyword(const char *at, const char *keyword, char follower) {
    return starts(at, keyword) && *sniff_skip_blanks(at + strlen(keyword)) == follower;
}

bool sniff_starts_word(const char *at, const char *word) {
    return starts(at, word) && isspace((unsigned char)at[strlen(word)]);
}

static const char *foreign_format(const char *at) {
    if (starts(at, "%YAML") || starts(at, "dlrepl-session:"))
        return "this is a saved session, not an ontology; load it on its own";
    if (starts(at, "<!DOCTYPE html") || sniff_starts_word(at, "<html") || starts(at, "<html>"))
        return HTML_COMPLAINT;
    if (starts(at, "version https://git-lfs"))
        return "this is a Git LFS pointer, not the ontology itself; run git lfs pull";
    if (starts(at, "404: Not Found") || starts(at, "404 Not Found") || starts(at, "HTTP/1."))
        return "this is a web server's reply, not an ontology; the download may have failed";
    return NULL;
}

// In DL notation, {"a"} would be a data range, which no axiom starts with.
static bool is_json(const char *at) {
    while (*at == '[')
        at = sniff_skip_blanks(at + 1);
    const char *inside = sniff_skip_blanks(at + (*at != '\0'));
    return (*at == '{' &&
            (*inside == '"' || (*inside == '}' && strchr(",]", *sniff_skip_blanks(inside + 1))))) ||
           (*at == ']' && *inside == '\0');
}

static bool is_manchester(const char *at) {
    static const char *const keywords[] = {"Prefix:",
                                           "Ontology:",
                                           "Namespace:",
                                           "Import:",
                                           "Class:",
                                           "ObjectProperty:",
                                           "DataProperty:",
                                           "AnnotationProperty:",
                                           "Individual:",
                                           "Datatype:",
                                           "EquivalentClasses:",
                                           "DisjointClasses:",
                                           "EquivalentProperties:",
                                           "DisjointProperties:",
                                           "SameIndividual:",
                                           "DifferentIndividuals:",
                                           "Rule:"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (sniff_starts_word(at, keywords[i]) ||
            (starts(at, keywords[i]) && strchr("<:", at[strlen(keywords[i])])))
            return true;
    return false;
}

// Other tags do not tell: in DL notation, "a: B" is an assertion.
static bool is_obo(const char *at) {
    static const char *const starts_of_obo[] = {"format-version:",    "data-version:",
                                                "default-namespace:", "[Term]",
                                                "[Typedef]",          "[Instance]"};
    while (*at) {
        for (size_t i = 0; i < COUNT_OF(starts_of_obo); i++)
            if (strncmp(at, starts_of_obo[i], strlen(starts_of_obo[i])) == 0)
                return true;
        const size_t tag = strspn(at, "abcdefghijklmnopqrstuvwxyz-_");
        if (*at != '!' && (tag == 0 || at[tag] != ':'))
            return false;
        at = sniff_skip_blanks(at + strcspn(at, "\n"));
    }
    return false;
}

static bool is_turtle_name(const char *at) {
    return *at == '<' || memchr(at, ':', strcspn(at, " \t\n<\"("));
}

// DL notation also has "a r b", but ends it with the line and not with punctuation.
static bool is_triple(const char *at) {
    if (*at == '[')
        return true;
    const char *verb = next_token(at), *object = next_token(verb), *end = skip_token(object);
    if (!is_turtle_name(at) || !(is_turtle_name(verb) || sniff_starts_word(verb, "a")))
        return false;
    if (*object == '[' || *object == '(' || starts(object, "\"\"\"") || starts(object, "'''"))
        return true;
    if ((*object == '"' || *object == '\'') && (*end == '@' || *end == '^'))
        end = skip_token(end + (starts(end, "^^<") ? 2 : 0));
    if (*sniff_skip_blanks(end) == '<' || starts(sniff_skip_blanks(end), "_:")) {
        const char *graph = sniff_skip_blanks(end), *after = skip_token(graph);
        if (!memchr(end, '\n', (size_t)(graph - end)) &&
            (after[-1] == '.' || *sniff_skip_blanks(after) == '.'))
            return true;
    }
    const char follower = *sniff_skip_blanks(end);
    return (end > object && strchr(".;,", end[-1])) || (follower && strchr(".;,", follower));
}

// In DL notation, braces hold individuals with commas between them.
static bool is_graph(const char *at) {
    if (sniff_starts_word(at, "GRAPH"))
        at = next_token(at);
    if (*at != '{')
        return is_turtle_name(at) && (*next_token(at) == '{' || skip_token(at)[-1] == '{');
    const char *subject = sniff_skip_blanks(at + 1), *verb = next_token(subject);
    return *subject == '[' ||
           (is_turtle_name(subject) && !strchr(",}", skip_token(subject)[-1]) &&
            !strchr(",}", *verb) && (is_turtle_name(verb) || sniff_starts_word(verb, "a")));
}

// A tag, unlike an IRI in brackets, has attributes, or else is closed later and starts no triple.
static bool is_xml(const char *at) {
    if (at[0] != '<')
        return false;
    const char *stop = at + strcspn(at, " \t\n>/");
    return at[1] == '?' || at[1] == '!' || isspace((unsigned char)*stop) ||
           (*stop == '>' && strstr(stop, "</") && !is_triple(at) && !is_graph(at));
}

static bool is_n_triple(const char *at) {
    const char *end = at + strcspn(at, "\n"), *verb = next_token(at), *object = next_token(verb);
    while (end > at && isspace((unsigned char)end[-1]))
        end--;
    return *verb == '<' && *object && strchr("<\"_", *object) && object < end && end[-1] == '.';
}

// Past PREFIX p: <iri> and BASE <iri>, which Turtle shares with DL notation.
static const char *skip_directives(const char *at) {
    for (;;) {
        if (sniff_starts_word(at, "prefix") && *next_token(next_token(at)) == '<')
            at = next_token(next_token(next_token(at)));
        else if (starts_keyword(at, "base", '<'))
            at = next_token(next_token(at));
        else
            return at;
    }
}

// In DL notation, Ontology(a) says that a is an instance of the class Ontology.
static bool is_functional(const char *at) {
    if (!starts_keyword(at, "Prefix", '(') && !starts_keyword(at, "Ontology", '(') &&
        !starts_keyword(at, "Namespace", '('))
        return false;
    const char *inside = sniff_skip_blanks(strchr(at, '(') + 1);
    const size_t length = strcspn(inside, "()<=");
    return length == 0 || inside[length] != ')' || memchr(inside, ':', length);
}

static Syntax syntax_of(const char *at) {
    if (is_xml(at))
        return SYNTAX_XML;
    if (is_json(at))
        return SYNTAX_JSON_LD;
    if (is_obo(at))
        return SYNTAX_OBO;
    if (is_functional(at))
        return SYNTAX_FUNCTIONAL;
    if (is_manchester(at))
        return SYNTAX_MANCHESTER;
    const char *statement = skip_directives(at);
    if (starts(statement, "@prefix") || starts(statement, "@base") || is_graph(statement))
        return SYNTAX_TURTLE;
    if (!is_triple(statement))
        return SYNTAX_DL;
    return statement == at && is_n_triple(at) ? SYNTAX_N_TRIPLES : SYNTAX_TURTLE;
}

Status sniff_syntax(Input *input, Task *task, Syntax *syntax) {
    while (!input->exhausted &&
           input->end - skip_directives(sniff_skip_blanks(input->at)) < LOOKAHEAD_BYTES)
        TRY(input_more(input, task));
    const char *at = sniff_skip_blanks(input->at), *complaint = foreign_format(at);
    if (complaint)
        return task_fail_at(task,
                            &(Place){.file = input->path, .line = input_place(input, at).line},
                            "%s", complaint);
    *syntax = starts(input->at, "# dlrepl notation") ? SYNTAX_DL : syntax_of(at);
    return STATUS_OK;
}
