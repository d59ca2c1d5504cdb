// Whole documents in DL notation and in Manchester syntax.
#include "core/syntax/text/parser.h"
#include "core/syntax/text_readers.h"
#include "core/syntax/write.h"

static Status parse_iri(Parser *parser, Expr *iri) {
    Slice text;
    if (parser->token.kind != TOKEN_IRI && parser->token.kind != TOKEN_PREFIXED)
        return parser_expected(parser, "an IRI in angle brackets");
    TRY(token_iri(parser, &parser->token, &text));
    parser_advance(parser);
    return store_name(parser->store, OP_IRI, text.at, text.length, iri);
}

static Status parse_prefix(Parser *parser, Reading *reading) {
    const Token token = parser->token;
    const Slice name = {parser->lexer.text + token.start, token.end - token.start - 1};
    if ((token.kind != TOKEN_PREFIXED && token.kind != TOKEN_HEADING) ||
        name.at[name.length] != ':')
        return parser_expected(parser, "a prefix with its colon, such as `ex:`");
    parser_advance(parser);
    parser_accept(parser, "≈");
    Slice iri;
    if (parser->token.kind != TOKEN_IRI)
        return parser_expected(parser, "an IRI in angle brackets");
    TRY(token_iri(parser, &parser->token, &iri));
    parser_advance(parser);
    TRY(prefixes_set(parser->arena, &parser->prefixes, name, iri));
    return kb_add_prefix(reading->kb, name.at, name.length, iri.at, iri.length);
}

// The terms on the stack.
static Status add_ontology_annotations(Parser *parser) {
    VEC_EACH (const TermId, term, &parser->stack)
        TRY(VEC_PUSH(parser->arena, &parser->sentences, (Sentence){*term, KIND_ANNOTATION, 0}));
    parser->stack.count = 0;
    return STATUS_OK;
}

static Status parse_ontology(Parser *parser, Reading *reading) {
    Document *document = &reading->kb->documents.at[reading->document];
    if (parser->token.kind == TOKEN_IRI)
        TRY(parse_iri(parser, &document->ontology_iri));
    if (parser->token.kind == TOKEN_IRI)
        TRY(parse_iri(parser, &document->version_iri));
    while (parser_at_call(parser, KIND_ANNOTATION))
        TRY(parse_call(parser));
    return add_ontology_annotations(parser);
}

// Counts lines while the offsets rise.
typedef struct LineCounter {
    uint32_t offset, line_feeds;
} LineCounter;

static uint32_t line_at(const Parser *parser, LineCounter *counter, uint32_t offset) {
    if (counter->offset < offset) {
        counter->line_feeds += count_line_feeds(
            (Slice){parser->lexer.text + counter->offset, offset - counter->offset});
        counter->offset = offset;
    }
    return counter->line_feeds + 1;
}

typedef struct DocumentParser {
    Parser parser;
    Reading *reading;
    LineCounter imports;
} DocumentParser;

static Status parse_import(DocumentParser *document) {
    Parser *parser = &document->parser;
    Link import = {.to = line_at(parser, &document->imports, parser->token.start)};
    TRY(parse_iri(parser, &import.from));
    return VEC_PUSH(document->reading->arena, &document->reading->imports, import);
}

// In DL notation the colon may be left out, where no axiom could be meant instead.
static bool accept_directive(Parser *parser, const char *word) {
    if (!token_is(&parser->token, word))
        return parser_accept_heading(parser, word);
    const Token next = parser_peek(parser);
    const bool fits = token_is(&parser->token, "prefix")
                          ? next.kind > TOKEN_BAD && parser->lexer.text[next.end - 1] == ':'
                          : next.kind == TOKEN_IRI || (token_is(&parser->token, "ontology") &&
                                                       token_is(&next, "Annotation") &&
                                                       parser->lexer.text[next.end] == '(');
    return fits && parser_accept(parser, word);
}

static Status parse_directive(DocumentParser *document, bool *found) {
    Parser *parser = &document->parser;
    *found = true;
    if (accept_directive(parser, "prefix"))
        return parse_prefix(parser, document->reading);
    if (accept_directive(parser, "ontology"))
        return parse_ontology(parser, document->reading);
    if (accept_directive(parser, "import"))
        return parse_import(document);
    *found = false;
    return STATUS_OK;
}

static Status check_version(Parser *parser) {
    const Slice text = {parser->lexer.text, parser->text_length};
    if (!slice_starts_with(text, DL_VERSION_MARK))
        return STATUS_OK;
    const Slice rest = slice_from(text, strlen(DL_VERSION_MARK));
    const Slice version = {rest.at, number_length(rest)};
    if (version.length == 0 || slice_equals(version, slice_of(DL_VERSION)))
        return STATUS_OK;
    return parser_fail(parser, (uint32_t)strlen(DL_VERSION_MARK),
                       "this file is in version %.*s of DL notation, but this dlrepl reads only "
                       "version " DL_VERSION "; a newer dlrepl is needed",
                       QUOTE(version));
}

static Status parse_dl(DocumentParser *document) {
    Parser *parser = &document->parser;
    const char *text = parser->lexer.text;
    TRY(check_version(parser));
    for (size_t start = 0; start < parser->text_length; start = (size_t)parser->lexer.end + 1) {
        const char *line_end = memchr(text + start, '\n', parser->text_length - start);
        parser->lexer.end = (uint32_t)(line_end ? (size_t)(line_end - text) : parser->text_length);
        if (parser->lexer.end - start > LIMIT_TOKEN_BYTES)
            return parser_fail(parser, (uint32_t)start,
                               "this line is longer than the limit of %d MiB",
                               LIMIT_TOKEN_BYTES >> 20);
        TRY(task_tick(parser->task));
        parser_seek(parser, (uint32_t)start);
        bool directive;
        TRY(parse_directive(document, &directive));
        TRY(directive || parser->token.kind == TOKEN_END ? parser_expect_end(parser)
                                                         : parse_line(parser));
    }
    parser->lexer.end = (uint32_t)parser->text_length;
    return STATUS_OK;
}

static Status parse_manchester_item(DocumentParser *document) {
    Parser *parser = &document->parser;
    const uint32_t offset = parser->token.start;
    if (parser_at_frame(parser))
        return parse_frame(parser);
    if (parser_at_heading(parser, "Annotations")) {
        TRY(parse_annotations(parser));
        return add_ontology_annotations(parser);
    }
    if (parser_at_call(parser, KIND_AXIOM)) {
        TRY(parse_call(parser));
        return add_sentence(parser, KIND_AXIOM, offset);
    }
    bool directive;
    TRY(parse_directive(document, &directive));
    return directive ? STATUS_OK
                     : parser_expected(parser, "a comma, a section such as `SubClassOf:` or a "
                                               "frame such as `Class:`");
}

static Status parse_manchester(DocumentParser *document) {
    Parser *parser = &document->parser;
    parser->lexer.manchester = true;
    parser->owl_strings =
        !has_first_export_header((Slice){parser->lexer.text, parser->text_length});
    parser->lexer.end = (uint32_t)parser->text_length;
    for (parser_seek(parser, 0); parser->token.kind != TOKEN_END;) {
        TRY(task_tick(parser->task));
        TRY(parse_manchester_item(document));
    }
    return STATUS_OK;
}

static Status add_sentences(Parser *parser, Reading *reading) {
    LineCounter counter = {0};
    TRY(infer_kinds(parser));
    VEC_EACH (const Sentence, sentence, &parser->sentences) {
        Expr stated;
        TRY(build_sentence(parser, sentence, &stated));
        TRY(reading_add(reading, stated, line_at(parser, &counter, sentence->offset)));
    }
    return STATUS_OK;
}

static Status read_with(DocumentParser *document, Status parse(DocumentParser *)) {
    Parser *parser = &document->parser;
    Buffer text = buffer_new(parser->arena);
    // The kind of a name may follow from the last line, so all of the text is held.
    TRY(input_take_all(document->reading->input, parser->task, &text));
    parser->lexer.text = buffer_string(&text);
    parser->text_length = text.length;
    TRY(parse(document));
    TRY(warn_of_twin_names(parser));
    return add_sentences(parser, document->reading);
}

static Status read_document(Reading *reading, Status parse(DocumentParser *)) {
    Names *names;
    TRY(names_open(reading->context ? reading->context : reading->kb, NULL, reading->task, &names));
    Arena arena = arena_new(reading->task->heap);
    const char *path = reading->input->path;
    DocumentParser document = {.reading = reading};
    document.parser = (Parser){
        .arena = &arena,
        .task = reading->task,
        .store = reading->kb->store,
        .names = names,
        .file = path ? path : "",
        .document = reading->document,
        .annotated = true,
        .spelled = buffer_new(&arena),
        .composed = buffer_new(&arena),
    };
    const Status status = read_with(&document, parse);
    arena_free(&arena);
    names_close(names);
    return status;
}

Status read_dl(Reading *reading) {
    return read_document(reading, parse_dl);
}

Status read_manchester(Reading *reading) {
    return read_document(reading, parse_manchester);
}
