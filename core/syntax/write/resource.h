// The triples of some axioms, nested as Turtle and RDF/XML write them.
#ifndef DLREPL_WRITE_RESOURCE_H
#define DLREPL_WRITE_RESOURCE_H

#include "core/syntax/write/writer.h"

typedef enum ResourceKind {
    RESOURCE_IRI,
    RESOURCE_LITERAL,
    RESOURCE_BLANK,
    RESOURCE_LIST, // its arcs have no predicates, and lead to the members
} ResourceKind;

typedef struct Arc {
    Slice predicate;
    struct Resource *object;
    struct Arc *next;
} Arc;

// A blank node without a label is written where it is used. One with a label is only referred to
// there, like an IRI.
typedef struct Resource {
    ResourceKind kind;
    bool is_root;
    Slice text; // the IRI, lexical form or label
    Slice datatype, language;
    Arc *first, *last;
} Resource;

// A failure is remembered in the status of the writer's output.
typedef struct Describer {
    Writer *writer;
    Arena arena;
    VEC(Resource *) roots; // what is to be written at the top level
    Resource spare;        // stands in once memory is out
} Describer;

static inline bool resource_is_nested(const Resource *resource) {
    return resource->kind == RESOURCE_BLANK && resource->text.length == 0;
}

// resource.c
Resource *new_resource(Describer *describer, ResourceKind kind, Slice text);
Resource *new_iri(Describer *describer, const char *iri);
Resource *new_blank(Describer *describer, const char *type);
void add_arc(Describer *describer, Resource *subject, const char *predicate, Resource *object);
Resource *add_root(Describer *describer, Resource *resource);
// Gives a nested blank node a label, so that it can be referred to twice.
Resource *shared(Describer *describer, Resource *resource);
Resource *describe(Describer *describer, Expr expr);
Resource *describe_list(Describer *describer, IdSpan members);

// triples.c
// The leaf that is the subject of the axiom's main triple, or EXPR_NONE.
Expr triple_subject(const Store *store, Expr stated);
// `subject` describes the triple_subject, if there is one, and gains one arc.
void describe_axiom(Describer *describer, Expr stated, Resource *subject);
void describe_annotations(Describer *describer, Resource *subject, IdSpan annotations);

// Each writes a root, or one arc as it stands in a description, without a line end at either side.
// graph.c
void write_root(Writer *writer, const Resource *root, uint32_t depth);
// turtle.c, for N-Triples too
void write_turtle_root(Writer *writer, const Resource *root);
void write_turtle_arc(Writer *writer, const Arc *arc, uint32_t depth);
void write_turtle_object(Writer *writer, const Resource *object, uint32_t depth);
// rdf_xml.c
void write_xml_node(Writer *writer, const Resource *node, uint32_t depth);
void write_xml_arc(Writer *writer, const Arc *arc, uint32_t depth);

#endif
