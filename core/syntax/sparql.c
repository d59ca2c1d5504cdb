// The forms of a SPARQL query.
#include "core/syntax/sparql/reader.h"

// Evaluation recurses once for each.
enum { LIMIT_ELEMENTS = 1000 };

// A rule or an atom may be named like a keyword, but then a parenthesis touches the name. So it may
// in SELECT(COUNT(*) AS ?n) { ... }, which the brace gives away.
bool phrase_is_sparql(const Phrase *phrase) {
    const Slice text = {phrase->line, MIN_OF(phrase->end, (size_t)LIMIT_TOKEN_BYTES)};
    const SparqlToken first = sparql_token(text, (uint32_t)MIN_OF(phrase->start, text.length));
    const SparqlToken second = sparql_token(text, first.end);
    const bool touched = sparql_token_is(&second, "(") && second.start == first.end;
    if (first.kind != SPARQL_WORD ||
        (touched && !(sparql_token_is(&first, "SELECT") &&
                      memchr(text.at + first.end, '{', text.length - first.end))))
        return false;
    return slice_is_among(first.value, "SELECT ASK CONSTRUCT PREFIX BASE") ||
           sparql_refusal(&first);
}

static Status read_declared_iri(SparqlReader *reader, const char **iri) {
    if (reader->token.kind != SPARQL_IRI)
        return sparql_expected(reader, "an IRI in angle brackets");
    return sparql_read_iri(reader, iri);
}

static Status read_prefix(SparqlReader *reader) {
    const Slice name = reader->token.value;
    const char *iri;
    if (reader->token.kind != SPARQL_PREFIXED ||
        memchr(name.at, ':', name.length) != name.at + name.length - 1)
        return sparql_expected(reader, "a prefix such as `ex:`");
    sparql_advance(reader);
    TRY(read_declared_iri(reader, &iri));
    return prefixes_set(reader->text.arena, &reader->prefixes, (Slice){name.at, name.length - 1},
                        slice_of(iri));
}

static Status read_prologue(SparqlReader *reader) {
    for (;;) {
        const char *base;
        TRY(task_tick(reader->text.task));
        if (sparql_accept(reader, "PREFIX")) {
            TRY(read_prefix(reader));
        } else if (sparql_accept(reader, "BASE")) {
            TRY(read_declared_iri(reader, &base));
            reader->sparql->base = base;
        } else {
            return STATUS_OK;
        }
    }
}

static Status template_term(SparqlReader *reader, const WrittenTerm *written, Expr *term) {
    *term = written->term;
    if (*term)
        return STATUS_OK;
    if (sparql_is_name(&written->token))
        return sparql_resolve(reader, &written->token, KINDS_ENTITY, OP_IRI, term);
    return parser_fail(&reader->text, written->token.start,
                       "a collection is not supported in a template; use rdf:first and rdf:rest");
}

static Status make_template(SparqlReader *reader, const WrittenTriples *triples) {
    VEC_EACH (const WrittenTriple, written, triples) {
        TriplePattern triple = {.predicate = written->verb.term};
        if (written->path || written->object.token.start == written->verb.token.start)
            return parser_fail(&reader->text, written->verb.token.start,
                               "a template cannot have a property path");
        TRY(template_term(reader, &written->subject, &triple.subject));
        TRY(template_term(reader, &written->object, &triple.object));
        TRY(VEC_PUSH(reader->text.arena, &reader->sparql->constructed, triple));
    }
    return STATUS_OK;
}

// In CONSTRUCT WHERE { ... }, the template is also the pattern.
static Status read_construct(SparqlReader *reader) {
    const bool short_form = sparql_accept(reader, "WHERE");
    const SparqlToken brace = reader->token;
    WrittenTriples triples = {0};
    reader->constructing = true;
    TRY(sparql_expect(reader, "{"));
    for (; !sparql_ends_triples(reader); sparql_accept(reader, "."))
        TRY(sparql_read_triples(reader, &triples));
    TRY(sparql_expect(reader, "}"));
    TRY(make_template(reader, &triples));
    reader->constructing = false;
    if (short_form)
        reader->token = brace;
    return STATUS_OK;
}

static Status read_form(SparqlReader *reader) {
    Sparql *sparql = reader->sparql;
    SparqlSelection *selection = &sparql->selection;
    if (sparql_accept(reader, "SELECT"))
        return sparql_read_selection(reader, selection);
    sparql->form = sparql_accept(reader, "CONSTRUCT") ? SPARQL_CONSTRUCT : SPARQL_ASK;
    TRY(sparql->form == SPARQL_CONSTRUCT ? read_construct(reader)
        : sparql_accept(reader, "ASK")   ? STATUS_OK
                                         : sparql_expected(reader, "SELECT, ASK or CONSTRUCT"));
    if (sparql->form == SPARQL_CONSTRUCT)
        TRY(ids_append(reader->text.arena, &selection->projection, sparql->variables.at,
                       sparql->variables.count));
    sparql_accept(reader, "WHERE");
    TRY(sparql_read_group(reader, &selection->where));
    return sparql_read_modifiers(reader, selection);
}

// A union of conjunctive queries is answered as a whole, and so is free of these.
static Status check_algebra(SparqlReader *reader) {
    if (reader->shared_blank)
        return parser_fail(&reader->text, reader->shared_blank,
                           "an earlier basic graph pattern has this blank node; use a variable to "
                           "connect the two");
    if (reader->sparql->element_count + reader->sparql->variables.count > LIMIT_ELEMENTS)
        return parser_fail(&reader->text, reader->token.start,
                           "the query has more patterns and variables than the limit of %d",
                           LIMIT_ELEMENTS);
    return STATUS_OK;
}

Status parse_sparql(const Phrase *phrase, Sparql *sparql) {
    SparqlReader reader = {.token.end = (uint32_t)phrase->start, .sparql = sparql};
    *sparql = (Sparql){.form = SPARQL_SELECT};
    TRY(parser_open_phrase(phrase, &reader.text));
    sparql_advance(&reader);
    TRY(read_prologue(&reader));
    TRY(read_form(&reader));
    if (reader.token.kind != SPARQL_END)
        return sparql_expected(&reader, "the end of the query");
    sparql->selection.distinct = sparql->form == SPARQL_SELECT;
    TRY(sparql_find_conjunctive(&reader));
    return sparql->beyond ? check_algebra(&reader) : STATUS_OK;
}
