#include "core/syntax/rdf/triples.h"

#include <stdio.h>

#include "core/syntax/literal.h"

static const char *const vocabulary[] = {
#define X(name, iri) iri,
    RDF_VOCABULARY(X)
#undef X
};

static Status add_vocabulary(RdfGraph *graph) {
    TRY(VEC_PUSH(&graph->arena, &graph->terms, (RdfTerm){.text = ""}));
    TRY(VEC_PUSH(&graph->arena, &graph->parts, (RdfPart){0}));
    for (size_t i = 0; i < COUNT_OF(vocabulary); i++) {
        RdfId term;
        TRY(rdf_iri(graph, vocabulary[i], strlen(vocabulary[i]), &term));
        assert(term == i + 1);
    }
    return STATUS_OK;
}

Status rdf_begin_document(RdfGraph *graph, DocumentId document) {
    if (graph->terms.count == 0)
        TRY(add_vocabulary(graph));
    return VEC_PUSH(&graph->arena, &graph->documents,
                    (RdfDocument){document, graph->triples.count, RDF_NONE});
}

static uint64_t term_hash(const RdfTerm *term) {
    return hash_bytes(term->document, term->text, term->length);
}

static RdfId find_term(const RdfGraph *graph, const RdfTerm *wanted, uint64_t hash) {
    RdfId id;
    for (Probe probe = index_probe(&graph->index, hash); index_next(&graph->index, &probe, &id);) {
        const RdfTerm *term = &graph->terms.at[id];
        if (term->length == wanted->length && term->document == wanted->document &&
            memcmp(term->text, wanted->text, term->length) == 0)
            return id;
    }
    return RDF_NONE;
}

static Status push_term(RdfGraph *graph, RdfTerm term, RdfId *id) {
    *id = graph->terms.count;
    return *id & RDF_LITERAL_BIT ? STATUS_NO_MEMORY : VEC_PUSH(&graph->arena, &graph->terms, term);
}

static Status intern(RdfGraph *graph, RdfTerm term, RdfId *id) {
    const uint64_t hash = term_hash(&term);
    *id = find_term(graph, &term, hash);
    if (*id != RDF_NONE)
        return STATUS_OK;
    term.text = arena_string(&graph->arena, term.text, term.length);
    if (!term.text)
        return STATUS_NO_MEMORY;
    TRY(push_term(graph, term, id));
    if (rdf_in_namespace(graph, *id, XSD_NS))
        rdf_mark(graph, *id, TERM_DATATYPE);
    return index_add(&graph->arena, &graph->index, hash, *id);
}

Status rdf_iri(RdfGraph *graph, const char *text, size_t length, RdfId *term) {
    return intern(graph, (RdfTerm){.text = text, .length = (uint32_t)length}, term);
}

RdfId rdf_find_iri(const RdfGraph *graph, const char *text, size_t length) {
    const RdfTerm term = {.text = text, .length = (uint32_t)length};
    return find_term(graph, &term, term_hash(&term));
}

Status rdf_blank(RdfGraph *graph, const char *label, size_t length, RdfId *term) {
    const RdfTerm blank = {.text = label,
                           .length = (uint32_t)length,
                           .kinds = TERM_BLANK,
                           .document = VEC_LAST(&graph->documents).id};
    assert(blank.document != 0); // which tells IRIs apart
    return label ? intern(graph, blank, term) : push_term(graph, blank, term);
}

Status rdf_literal(RdfGraph *graph, const char *text, size_t length, RdfId datatype,
                   const char *language, RdfId *term) {
    Expr type = EXPR_NONE, literal;
    if (datatype != RDF_NONE)
        TRY(rdf_leaf(graph, datatype, OP_DATATYPE, &type));
    TRY(literal_of(graph->store, text, length, type, language, &literal));
    *term = literal | RDF_LITERAL_BIT;
    return STATUS_OK;
}

Status rdf_add(RdfGraph *graph, Triple triple) {
    if (rdf_is_part(triple.predicate) ||
        (triple.predicate == RDF_TYPE && rdf_is_atom_type(triple.object))) {
        uint32_t *head = &graph->terms.at[triple.subject].parts;
        TRY(VEC_PUSH(&graph->arena, &graph->parts, (RdfPart){graph->triples.count, *head}));
        *head = graph->parts.count - 1;
    }
    return VEC_PUSH(&graph->arena, &graph->triples, triple);
}

static Status anonymous_individual(RdfGraph *graph, RdfId id, Expr *individual) {
    RdfTerm term = graph->terms.at[id];
    char label[32];
    for (uint64_t number = id; !term.text; number += graph->terms.count) {
        term.length =
            (uint32_t)snprintf(label, sizeof label, "node%llu", (unsigned long long)number);
        term.text = label;
        if (find_term(graph, &term, term_hash(&term)) != RDF_NONE)
            term.text = NULL;
    }
    return store_anonymous(graph->store, term.text, term.length, term.document, individual);
}

Status rdf_leaf(RdfGraph *graph, RdfId term, Op op, Expr *leaf) {
    RdfTerm *entry = &graph->terms.at[term];
    if (entry->kinds & TERM_BLANK)
        return anonymous_individual(graph, term, leaf);
    if (entry->read_as != op) {
        TRY(store_name(graph->store, op, entry->text, entry->length, &entry->expr));
        entry->read_as = (uint8_t)op;
    }
    *leaf = entry->expr;
    return STATUS_OK;
}

bool rdf_in_namespace(const RdfGraph *graph, RdfId term, const char *namespace) {
    return rdf_is_iri(graph, term) &&
           strncmp(graph->terms.at[term].text, namespace, strlen(namespace)) == 0;
}
