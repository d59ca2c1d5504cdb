// Property paths.
#include "core/syntax/sparql/reader.h"

static Status wrap(SparqlReader *reader, PathKind kind, PropertyPath *path) {
    const PropertyPath inner = *path;
    *path = (PropertyPath){.kind = kind};
    return VEC_PUSH(reader->text.arena, &path->parts, inner);
}

static Status read_link(SparqlReader *reader, PropertyPath *path) {
    const SparqlToken token = reader->token;
    Store *store = reader->text.store;
    *path = (PropertyPath){.kind = PATH_LINK};
    if (!sparql_is_name(&token))
        return sparql_expected(reader, "a property or `a`");
    sparql_advance(reader);
    if (token.kind == SPARQL_WORD && slice_equals(token.value, slice_of("a")))
        return store_name(store, OP_IRI, RDF_NS "type", strlen(RDF_NS "type"), &path->link);
    TRY(sparql_resolve(reader, &token, KIND_ROLE | KIND_DATA_PROPERTY | KIND_ANNOTATION_PROPERTY,
                       OP_ROLE, &path->link));
    const SparqlWord *word = sparql_word(store, path->link);
    if (!word || word->use != WORD_SYNTAX || reader->constructing)
        return STATUS_OK;
    return parser_fail(&reader->text, token.start,
                       "`%.*s` is not supported: a query sees what follows from the axioms, not "
                       "the triples that they were written in",
                       QUOTE(token.value));
}

// !(p | ^q) is !p | ^!q.
static Status read_negated_set(SparqlReader *reader, PropertyPath *path) {
    PropertyPath sets[2] = {{.kind = PATH_NEGATED}, {.kind = PATH_NEGATED}};
    const bool enclosed = sparql_accept(reader, "(");
    for (bool more = !enclosed || !sparql_at(reader, ")"); more;) {
        PropertyPath *set = &sets[sparql_accept(reader, "^")], link;
        TRY(read_link(reader, &link));
        TRY(VEC_PUSH(reader->text.arena, &set->parts, link));
        more = enclosed && sparql_accept(reader, "|");
    }
    TRY(enclosed ? sparql_expect(reader, ")") : STATUS_OK);
    *path = sets[sets[1].parts.count > 0];
    if (sets[1].parts.count == 0)
        return STATUS_OK;
    TRY(wrap(reader, PATH_INVERSE, path));
    if (sets[0].parts.count == 0)
        return STATUS_OK;
    TRY(wrap(reader, PATH_ALTERNATIVE, path));
    return VEC_PUSH(reader->text.arena, &path->parts, sets[0]);
}

static Status read_primary(SparqlReader *reader, PropertyPath *path) {
    if (sparql_accept(reader, "!"))
        return read_negated_set(reader, path);
    if (!sparql_accept(reader, "("))
        return read_link(reader, path);
    TRY(sparql_read_path(reader, path));
    return sparql_expect(reader, ")");
}

static Status read_step(SparqlReader *reader, PropertyPath *path) {
    const bool inverse = sparql_accept(reader, "^");
    TRY(read_primary(reader, path));
    if (sparql_accept(reader, "?"))
        TRY(wrap(reader, PATH_ZERO_OR_ONE, path));
    else if (sparql_accept(reader, "*"))
        TRY(wrap(reader, PATH_ZERO_OR_MORE, path));
    else if (sparql_accept(reader, "+"))
        TRY(wrap(reader, PATH_ONE_OR_MORE, path));
    return inverse ? wrap(reader, PATH_INVERSE, path) : STATUS_OK;
}

static Status read_list(SparqlReader *reader, PathKind kind, PropertyPath *path) {
    const char *separator = kind == PATH_SEQUENCE ? "/" : "|";
    PropertyPath list = {.kind = kind};
    do {
        TRY(task_tick(reader->text.task));
        TRY(kind == PATH_SEQUENCE ? read_step(reader, path)
                                  : read_list(reader, PATH_SEQUENCE, path));
        TRY(VEC_PUSH(reader->text.arena, &list.parts, *path));
    } while (sparql_accept(reader, separator));
    if (list.parts.count > 1)
        *path = list;
    return STATUS_OK;
}

Status sparql_read_path(SparqlReader *reader, PropertyPath *path) {
    TRY(sparql_descend(reader));
    TRY(read_list(reader, PATH_ALTERNATIVE, path));
    reader->depth--;
    return STATUS_OK;
}
