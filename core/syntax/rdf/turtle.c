// The grammar of "RDF 1.1 TriG", which holds Turtle and N-Triples, and the fourth term of N-Quads.
#include "core/syntax/rdf/iri.h"
#include "core/syntax/rdf/rdf.h"
#include "core/syntax/rdf/turtle_tokens.h"

// Each level of an expression takes a blank node and a list.
enum { DEEPEST_BRACKETS = 2 * DEEPEST_TEXT };

// A prefixed name that was met lately. Subjects, predicates and classes come again and again.
enum { MEMOS = 256 };
typedef struct Memo {
    char text[56];
    uint32_t length;
    RdfId term;
} Memo;

typedef struct Turtle {
    Reading *reading;
    RdfGraph *graph;
    TurtleTokens tokens;
    const char *base;
    Prefixes prefixes;
    Buffer iri, reference, lexical;
    Memo memos[MEMOS];
    uint32_t depth;
    bool abbreviated; // it has more than N-Quads can have
    const char *syntax;
    GraphNames graphs;
} Turtle;

static Status read_object(Turtle *turtle, RdfId subject, RdfId predicate);
static Status read_properties(Turtle *turtle, RdfId subject);

static Status expect(Turtle *turtle, int kind, const char *what) {
    TurtleTokens *tokens = &turtle->tokens;
    return tokens->kind == kind ? turtle_next(tokens) : turtle_expected(tokens, what);
}

static bool at_word(const Turtle *turtle, const char *word) {
    return turtle->tokens.kind == TURTLE_WORD &&
           slice_resembles(turtle->tokens.text, slice_of(word));
}

static Status add(Turtle *turtle, RdfId subject, RdfId predicate, RdfId object) {
    TRY(task_tick(turtle->reading->task));
    return rdf_add(turtle->graph,
                   (Triple){subject, predicate, object, turtle->tokens.previous_line});
}

// The token's text, with a zero byte after it.
static Status keep_text(const Turtle *turtle, Buffer *kept) {
    buffer_truncate(kept, 0);
    buffer_add(kept, turtle->tokens.text.at, turtle->tokens.text.length);
    return kept->status;
}

static Status take_iri(Turtle *turtle, RdfId *term) {
    TRY(turtle->iri.status);
    return rdf_iri(turtle->graph, buffer_string(&turtle->iri), turtle->iri.length, term);
}

static Status prefixed_name(Turtle *turtle, Slice name, RdfId *term) {
    Memo *memo = &turtle->memos[hash_bytes(0, name.at, name.length) % MEMOS];
    *term = memo->term;
    if (memo->term != RDF_NONE && slice_equals(name, (Slice){memo->text, memo->length}))
        return STATUS_OK;
    turtle->abbreviated = true;
    buffer_truncate(&turtle->iri, 0);
    if (!iri_expand(&turtle->prefixes, name, &turtle->iri))
        return turtle_fail(&turtle->tokens,
                           "the prefix of %.*s is not declared; add a line such as @prefix %.*s: "
                           "<http://example.org/> .",
                           QUOTE(name), QUOTE(((Slice){name.at, strcspn(name.at, ":")})));
    TRY(take_iri(turtle, term));
    if (name.length <= sizeof memo->text) {
        memcpy(memo->text, name.at, name.length);
        memo->length = (uint32_t)name.length;
        memo->term = *term;
    }
    return STATUS_OK;
}

static Status reference(Turtle *turtle, Slice text, RdfId *term) {
    if (iri_is_absolute(text.at)) // a > or a zero byte follows the text
        return rdf_iri(turtle->graph, text.at, text.length, term);
    turtle->abbreviated = true;
    TRY(keep_text(turtle, &turtle->reference));
    buffer_truncate(&turtle->iri, 0);
    iri_resolve(turtle->base, buffer_string(&turtle->reference), &turtle->iri);
    return take_iri(turtle, term);
}

static Status read_iri(Turtle *turtle, const char *what, RdfId *term) {
    TurtleTokens *tokens = &turtle->tokens;
    if (tokens->kind != TURTLE_IRI && tokens->kind != TURTLE_PREFIXED)
        return turtle_expected(tokens, what);
    TRY((tokens->kind == TURTLE_IRI ? reference : prefixed_name)(turtle, tokens->text, term));
    return turtle_next(tokens);
}

static Status read_resource(Turtle *turtle, const char *what, RdfId *term) {
    TurtleTokens *tokens = &turtle->tokens;
    if (tokens->kind != TURTLE_BLANK || tokens->text.length == 0)
        return read_iri(turtle, what, term);
    TRY(rdf_blank(turtle->graph, tokens->text.at, tokens->text.length, term));
    return turtle_next(tokens);
}

static Status read_string(Turtle *turtle, RdfId *term) {
    TurtleTokens *tokens = &turtle->tokens;
    Buffer *language = &turtle->reference;
    RdfId datatype = RDF_NONE;
    TRY(keep_text(turtle, &turtle->lexical));
    TRY(turtle_next(tokens));
    const bool tagged = tokens->kind == TURTLE_AT_WORD && tokens->text.length > 0;
    if (tagged) {
        TRY(keep_text(turtle, language));
        TRY(turtle_next(tokens));
    } else if (tokens->kind == TURTLE_CARETS) {
        TRY(turtle_next(tokens));
        TRY(read_iri(turtle, "a datatype", &datatype));
    }
    return rdf_literal(turtle->graph, buffer_string(&turtle->lexical), turtle->lexical.length,
                       datatype, tagged ? buffer_string(language) : "", term);
}

static Status read_unquoted(Turtle *turtle, RdfId datatype, RdfId *term) {
    turtle->abbreviated = true;
    TRY(rdf_literal(turtle->graph, turtle->tokens.text.at, turtle->tokens.text.length, datatype, "",
                    term));
    return turtle_next(&turtle->tokens);
}

static Status read_simple_object(Turtle *turtle, RdfId *term) {
    const int kind = turtle->tokens.kind;
    const Slice text = turtle->tokens.text;
    if (kind == TURTLE_STRING)
        return read_string(turtle, term);
    if (kind >= TURTLE_INTEGER && kind <= TURTLE_DOUBLE) {
        const char *iri = kind == TURTLE_INTEGER   ? XSD_NS "integer"
                          : kind == TURTLE_DECIMAL ? XSD_NS "decimal"
                                                   : XSD_NS "double";
        RdfId datatype;
        TRY(rdf_iri(turtle->graph, iri, strlen(iri), &datatype));
        return read_unquoted(turtle, datatype, term);
    }
    if (kind == TURTLE_WORD &&
        (slice_equals(text, slice_of("true")) || slice_equals(text, slice_of("false"))))
        return read_unquoted(turtle, XSD_BOOLEAN, term);
    return read_resource(turtle, "an object", term);
}

// Past the opening bracket.
static Status open_node(Turtle *turtle, RdfId *node) {
    const bool is_list = turtle->tokens.kind == '(';
    if (++turtle->depth > DEEPEST_BRACKETS)
        return turtle_fail(&turtle->tokens,
                           "the brackets here are nested deeper than the limit of %d",
                           LIMIT_NESTING);
    turtle->abbreviated = true;
    TRY(turtle_next(&turtle->tokens));
    *node = RDF_NIL;
    return is_list && turtle->tokens.kind == ')' ? STATUS_OK
                                                 : rdf_blank(turtle->graph, NULL, 0, node);
}

static Status close_node(Turtle *turtle, bool is_list, RdfId node) {
    while (is_list && node != RDF_NIL) {
        RdfId rest = RDF_NIL;
        TRY(read_object(turtle, node, RDF_FIRST));
        if (turtle->tokens.kind != ')')
            TRY(rdf_blank(turtle->graph, NULL, 0, &rest));
        TRY(add(turtle, node, RDF_REST, rest));
        node = rest;
    }
    if (!is_list && turtle->tokens.kind != ']')
        TRY(read_properties(turtle, node));
    turtle->depth--;
    return expect(turtle, is_list ? ')' : ']', "`;` or `]`");
}

// The triple comes before those inside its object.
static Status read_object(Turtle *turtle, RdfId subject, RdfId predicate) {
    const int kind = turtle->tokens.kind;
    const bool bracketed = kind == '[' || kind == '(';
    RdfId object = RDF_NONE;
    TRY(bracketed ? open_node(turtle, &object) : read_simple_object(turtle, &object));
    TRY(add(turtle, subject, predicate, object));
    return bracketed ? close_node(turtle, kind == '(', object) : STATUS_OK;
}

static Status read_properties(Turtle *turtle, RdfId subject) {
    TurtleTokens *tokens = &turtle->tokens;
    for (;;) {
        RdfId predicate = RDF_TYPE;
        const bool is_a = tokens->kind == TURTLE_WORD && slice_equals(tokens->text, slice_of("a"));
        TRY(is_a ? turtle_next(tokens) : read_iri(turtle, "a predicate", &predicate));
        TRY(read_object(turtle, subject, predicate));
        turtle->abbreviated |= is_a || tokens->kind == ',' || tokens->kind == ';';
        while (tokens->kind == ',') {
            TRY(turtle_next(tokens));
            TRY(read_object(turtle, subject, predicate));
        }
        if (tokens->kind != ';')
            return STATUS_OK;
        while (tokens->kind == ';')
            TRY(turtle_next(tokens));
        if (tokens->kind == '.' || tokens->kind == ']' || tokens->kind == '}')
            return STATUS_OK;
    }
}

static Status read_directive(Turtle *turtle) {
    TurtleTokens *tokens = &turtle->tokens;
    const bool dotted = tokens->kind == TURTLE_AT_WORD,
               is_prefix = tokens->text.length == strlen("prefix");
    turtle->abbreviated = true;
    TRY(turtle_next(tokens));
    if (is_prefix) {
        TRY(keep_text(turtle, &turtle->lexical));
        if (tokens->kind != TURTLE_PREFIXED || strchr(turtle->lexical.bytes, ':')[1] != '\0')
            return turtle_expected(tokens, "a prefix with its colon, such as `ex:`");
        TRY(turtle_next(tokens));
    }
    TRY(keep_text(turtle, &turtle->reference));
    TRY(expect(turtle, TURTLE_IRI, "an IRI in angle brackets"));
    const char *stated = buffer_string(&turtle->reference);
    if (is_prefix) {
        memset(turtle->memos, 0, sizeof turtle->memos);
        TRY(iri_declare_prefix(&turtle->prefixes, turtle->reading, turtle->lexical.bytes,
                               turtle->base, stated));
    } else {
        Buffer base = buffer_new(turtle->reading->arena);
        iri_resolve(turtle->base, stated, &base);
        TRY(base.status);
        turtle->base = buffer_string(&base);
    }
    return dotted ? expect(turtle, '.', "`.`") : STATUS_OK;
}

// `described` if it is a bracket with properties inside, which may be a whole statement.
static Status read_subject(Turtle *turtle, RdfId *subject, bool *described) {
    const int kind = turtle->tokens.kind;
    *described = false;
    if (kind != '[' && kind != '(')
        return read_resource(turtle, "a subject", subject);
    TRY(open_node(turtle, subject));
    *described = kind == '[' && turtle->tokens.kind != ']';
    return close_node(turtle, kind == '(', *subject);
}

static Status read_graph(Turtle *turtle, RdfId name);

static Status end_statement(Turtle *turtle, bool in_graph) {
    TurtleTokens *tokens = &turtle->tokens;
    if (!turtle->abbreviated && !in_graph && tokens->line == tokens->previous_line &&
        (tokens->kind == TURTLE_IRI || tokens->kind == TURTLE_BLANK)) {
        RdfId name = RDF_NONE;
        turtle->syntax = "N-Quads";
        TRY(read_resource(turtle, "a graph", &name));
        TRY(graph_names_add(&turtle->graphs, turtle->reading, name, tokens->previous_line));
    }
    if (in_graph && tokens->kind == '}')
        return STATUS_OK;
    return tokens->kind == '.' ? turtle_next(tokens)
                               : turtle_fail(tokens, "missing ';' or '.' before this");
}

static Status read_statement(Turtle *turtle, bool in_graph) {
    TurtleTokens *tokens = &turtle->tokens;
    const bool names_graph = !in_graph && at_word(turtle, "GRAPH");
    RdfId subject = RDF_NONE;
    bool described;
    if (names_graph)
        TRY(turtle_next(tokens));
    TRY(read_subject(turtle, &subject, &described));
    if (names_graph || (!in_graph && !described && tokens->kind == '{'))
        return read_graph(turtle, subject);
    if (!described || (tokens->kind != '.' && tokens->kind != '}'))
        TRY(read_properties(turtle, subject));
    return end_statement(turtle, in_graph);
}

static Status read_graph(Turtle *turtle, RdfId name) {
    turtle->syntax = "TriG";
    TRY(graph_names_add(&turtle->graphs, turtle->reading, name, turtle->tokens.line));
    TRY(expect(turtle, '{', "`{`"));
    while (turtle->tokens.kind != '}')
        TRY(read_statement(turtle, true));
    TRY(turtle_next(&turtle->tokens));
    return turtle->tokens.kind == '.' ? turtle_next(&turtle->tokens) : STATUS_OK;
}

static Status read_statements(Turtle *turtle) {
    TurtleTokens *tokens = &turtle->tokens;
    TRY(turtle_next(tokens));
    while (tokens->kind != TURTLE_END) {
        TRY(task_tick(tokens->task));
        if ((tokens->kind == TURTLE_WORD || tokens->kind == TURTLE_AT_WORD) &&
            slice_is_among(tokens->text, "prefix base"))
            TRY(read_directive(turtle));
        else
            TRY(tokens->kind == '{' ? read_graph(turtle, RDF_NONE) : read_statement(turtle, false));
    }
    return STATUS_OK;
}

Status read_turtle(Reading *reading, const char *base, RdfGraph *graph) {
    const Buffer empty = buffer_new(reading->arena);
    Turtle turtle = {.reading = reading,
                     .graph = graph,
                     .tokens = {reading->input, reading->task, .at = reading->input->at, .line = 1,
                                .unescaped = empty},
                     .base = base,
                     .iri = empty,
                     .reference = empty,
                     .lexical = empty};
    TRY(prefixes_add_standard(reading->arena, &turtle.prefixes));
    TRY(read_statements(&turtle));
    graph_names_report(&turtle.graphs, reading);
    if (turtle.syntax || turtle.abbreviated)
        reading->kb->documents.at[reading->document].syntax =
            turtle.syntax ? turtle.syntax : "Turtle";
    return STATUS_OK;
}
