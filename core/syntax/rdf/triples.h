// The triples of the RDF documents of one load. They wait here until every declaration is known.
#ifndef DLREPL_RDF_TRIPLES_H
#define DLREPL_RDF_TRIPLES_H

#include "core/syntax/rdf/vocabulary.h"

// An index into the terms, or RDF_LITERAL_BIT with a literal of the store.
typedef uint32_t RdfId;
#define RDF_LITERAL_BIT (UINT32_C(1) << 31)

// What is known about a term. With punning, it may be several things.
typedef enum RdfKind {
    TERM_CLASS = 1 << 0,
    TERM_DATATYPE = 1 << 1,
    TERM_ROLE = 1 << 2,
    TERM_DATA_PROPERTY = 1 << 3,
    TERM_ANNOTATION_PROPERTY = 1 << 4,
    TERM_INDIVIDUAL = 1 << 5,
    TERM_SOME_PROPERTY = 1 << 6, // used as a property, of whatever kind
    TERM_GUESSED = 1 << 7,       // its kind of property comes from its use
    TERM_ONTOLOGY = 1 << 8,
    TERM_AXIOM = 1 << 9, // stands for an axiom or an annotation
    TERM_VARIABLE = 1 << 10,
    TERM_DISJOINT_CLASSES = 1 << 11,
    TERM_DISJOINT_PROPERTIES = 1 << 12,
    TERM_ALL_DIFFERENT = 1 << 13,
    TERM_BLANK = 1 << 14,
    TERM_LITERAL = 1 << 15,
    TERM_PROPERTIES = TERM_ROLE | TERM_DATA_PROPERTY | TERM_ANNOTATION_PROPERTY,
} RdfKind;

typedef struct RdfTerm {
    const char *text; // NULL for a blank node without a label
    uint32_t length;
    uint32_t parts; // heads a chain in the graph's parts; 0 ends it
    // The latest reading of the term: what it was read as, and the result.
    Expr expr;
    uint16_t kinds;
    DocumentId document; // of a blank node
    uint8_t read_as;     // Op
} RdfTerm;

typedef struct Triple {
    RdfId subject, predicate, object;
    uint32_t line;
} Triple;

typedef struct RdfPart {
    uint32_t triple, next;
} RdfPart;

typedef struct RdfDocument {
    DocumentId id;
    uint32_t first_triple;
    RdfId ontology; // its own, or RDF_NONE
} RdfDocument;

typedef struct RdfGraph {
    Arena arena;
    Store *store;
    VEC(RdfTerm) terms;
    Index index;
    VEC(Triple) triples;
    VEC(RdfPart) parts;
    VEC(RdfDocument) documents; // triples go to the last
} RdfGraph;

static inline RdfGraph rdf_graph_new(Heap *heap, Store *store) {
    return (RdfGraph){.arena = arena_new(heap), .store = store};
}

Status rdf_begin_document(RdfGraph *graph, DocumentId document);

Status rdf_iri(RdfGraph *graph, const char *text, size_t length, RdfId *term);
// RDF_NONE if no triple has it.
RdfId rdf_find_iri(const RdfGraph *graph, const char *text, size_t length);
// A NULL label gives a new node.
Status rdf_blank(RdfGraph *graph, const char *label, size_t length, RdfId *term);
// `datatype` may be RDF_NONE and `language` empty.
Status rdf_literal(RdfGraph *graph, const char *text, size_t length, RdfId datatype,
                   const char *language, RdfId *term);
Status rdf_add(RdfGraph *graph, Triple triple);

// The term as an entity, variable or OP_IRI, or as an anonymous individual if it is blank.
Status rdf_leaf(RdfGraph *graph, RdfId term, Op op, Expr *leaf);

static inline unsigned rdf_kinds(const RdfGraph *graph, RdfId term) {
    return term & RDF_LITERAL_BIT ? TERM_LITERAL : graph->terms.at[term].kinds;
}

static inline bool rdf_is(const RdfGraph *graph, RdfId term, unsigned kinds) {
    return (rdf_kinds(graph, term) & kinds) != 0;
}

static inline bool rdf_is_iri(const RdfGraph *graph, RdfId term) {
    return term != RDF_NONE && !rdf_is(graph, term, TERM_BLANK | TERM_LITERAL);
}

static inline void rdf_mark(RdfGraph *graph, RdfId term, unsigned kinds) {
    if (!(term & RDF_LITERAL_BIT))
        graph->terms.at[term].kinds |= (uint16_t)kinds;
}

bool rdf_in_namespace(const RdfGraph *graph, RdfId term, const char *namespace);

#endif
