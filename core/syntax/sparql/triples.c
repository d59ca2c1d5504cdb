// Triples as they are written, with their abbreviations.
#include "core/syntax/sparql/reader.h"

static Status read_properties(SparqlReader *reader, const WrittenTerm *subject,
                              WrittenTriples *triples);

bool sparql_ends_triples(const SparqlReader *reader) {
    const SparqlToken *token = &reader->token;
    return token->kind == SPARQL_END ||
           (token->kind == SPARQL_SYMBOL && slice_is_among(token->value, ". ] { }")) ||
           (token->kind == SPARQL_WORD &&
            slice_is_among(token->value,
                           "OPTIONAL FILTER MINUS GRAPH SERVICE BIND VALUES SELECT UNION"));
}

static Status read_term(SparqlReader *reader, WrittenTriples *triples, WrittenTerm *written);

static Status read_collection(SparqlReader *reader, WrittenTriples *triples, WrittenTerm *list) {
    while (!sparql_accept(reader, ")")) {
        WrittenTerm member;
        TRY(read_term(reader, triples, &member));
        TRY(VEC_PUSH(reader->text.arena, &list->members, member));
    }
    return STATUS_OK;
}

static Status read_brackets(SparqlReader *reader, WrittenTriples *triples, WrittenTerm *blank) {
    TRY(sparql_read_blank(reader, &blank->term));
    sparql_advance(reader);
    if (!sparql_at(reader, "]"))
        TRY(read_properties(reader, blank, triples));
    return sparql_accept(reader, "]") ? STATUS_OK : sparql_expected(reader, "`;`, `,` or `]`");
}

static Status read_term(SparqlReader *reader, WrittenTriples *triples, WrittenTerm *written) {
    *written = (WrittenTerm){.token = reader->token};
    TRY(sparql_descend(reader));
    if (sparql_at(reader, "["))
        TRY(read_brackets(reader, triples, written));
    else if (sparql_accept(reader, "("))
        TRY(read_collection(reader, triples, written));
    else if (sparql_at_literal(reader))
        TRY(sparql_read_constant(reader, &written->term));
    else if (reader->token.kind == SPARQL_VARIABLE)
        TRY(sparql_read_variable(reader, &written->term));
    else if (reader->token.kind == SPARQL_BLANK)
        TRY(sparql_read_blank(reader, &written->term));
    else if (sparql_is_name(&reader->token))
        sparql_advance(reader);
    else
        return sparql_expected(reader, "a variable, blank node, name or literal");
    reader->depth--;
    return STATUS_OK;
}

// Sequences and inverses become plain triples (section 18.2.2.4 of the standard).
static Status add_triple(SparqlReader *reader, WrittenTriple triple, WrittenTriples *triples) {
    const PropertyPath *path = triple.path;
    if (path && path->kind == PATH_INVERSE)
        return add_triple(
            reader, (WrittenTriple){triple.object, triple.verb, triple.subject, path->parts.at},
            triples);
    if (path && path->kind == PATH_LINK) {
        triple.verb.term = path->link;
        triple.path = NULL;
    }
    if (!path || path->kind != PATH_SEQUENCE)
        return VEC_PUSH(reader->text.arena, triples, triple);
    const WrittenTerm end = triple.object;
    VEC_EACH (const PropertyPath, part, &path->parts) {
        triple.path = part;
        triple.object = end;
        if (part != &VEC_LAST(&path->parts)) {
            triple.object = (WrittenTerm){.token = triple.verb.token};
            TRY(sparql_new_variable(reader, &triple.object.term));
        }
        TRY(add_triple(reader, triple, triples));
        triple.subject = triple.object;
    }
    return STATUS_OK;
}

static Status read_verb(SparqlReader *reader, WrittenTriple *triple) {
    PropertyPath *path;
    triple->verb.token = reader->token;
    if (reader->token.kind == SPARQL_VARIABLE)
        return sparql_read_variable(reader, &triple->verb.term);
    TRY(NEW(reader->text.arena, path, 1));
    triple->path = path;
    return sparql_read_path(reader, path);
}

// A triple comes before those of the [ ... ] that is its object.
static Status read_object(SparqlReader *reader, WrittenTriple triple, WrittenTriples *triples) {
    WrittenTriples nested = {0};
    TRY(read_term(reader, &nested, &triple.object));
    TRY(add_triple(reader, triple, triples));
    TRY(task_spend(reader->text.task, nested.count));
    VEC_EACH (const WrittenTriple, inner, &nested)
        TRY(VEC_PUSH(reader->text.arena, triples, *inner));
    VEC_RELEASE(reader->text.arena, &nested);
    return STATUS_OK;
}

static Status read_properties(SparqlReader *reader, const WrittenTerm *subject,
                              WrittenTriples *triples) {
    for (bool more = true; more;) {
        WrittenTriple triple = {.subject = *subject};
        TRY(read_verb(reader, &triple));
        do
            TRY(read_object(reader, triple, triples));
        while (sparql_accept(reader, ","));
        for (more = false; sparql_accept(reader, ";");)
            more = !sparql_ends_triples(reader);
    }
    return STATUS_OK;
}

Status sparql_read_triples(SparqlReader *reader, WrittenTriples *triples) {
    const uint32_t before = triples->count;
    WrittenTerm subject;
    TRY(read_term(reader, triples, &subject));
    if (triples->count == before || !sparql_ends_triples(reader))
        TRY(read_properties(reader, &subject, triples));
    return sparql_ends_triples(reader) ? STATUS_OK
                                       : sparql_expected(reader, "`.`, `;`, `,` or `}`");
}
