// The contexts of "JSON-LD 1.1 Processing Algorithms and API", section 4. A context holds only its
// own terms, and leads to the one that it extends.
#ifndef DLREPL_JSON_LD_CONTEXT_H
#define DLREPL_JSON_LD_CONTEXT_H

#include "core/syntax/json_ld/tree.h"
#include "core/syntax/rdf/rdf.h"

typedef enum Container {
    CONTAINER_LIST = 1 << 0,
    CONTAINER_LANGUAGE = 1 << 1,
    CONTAINER_INDEX = 1 << 2,
    CONTAINER_ID = 1 << 3,
    CONTAINER_TYPE = 1 << 4,
    CONTAINER_GRAPH = 1 << 5,
} Container;

typedef struct Definition {
    const JsonValue *stated; // its key is the term
    const char *source;      // the file that states it
    const char *iri;         // or a keyword; NULL if the term is switched off
    const char *type;        // an IRI, "@id", "@vocab" or "@json"; or NULL
    const char *language;    // NULL for that of the context
    const char *index;       // the property that the keys of an index map are values of, or NULL
    const JsonValue *scoped; // its own context, or NULL
    unsigned containers;
    bool reverse, is_prefix, begun, done;
} Definition;

typedef struct Context {
    const struct Context *parent;
    const struct Context *previous;           // what applies inside nested nodes, if not this one
    const char *base, *vocabulary, *language; // the first two may be NULL
    VEC(Definition) terms;
    Index index;
    uint32_t length; // of the chain
} Context;

typedef struct JsonLd {
    Reading *reading;
    RdfGraph *graph;
    Arena *arena;
    Task *task;
    Context initial;
    const char *source; // the file whose values are being read
    uint32_t depth;     // of definitions and files that others have called for
    VEC(const Context *) derived;
    Map derived_from; // by the addresses of a context and of what was applied to it
    VEC(struct ContextFile) files;
    GraphNames graphs;
    const JsonValue *first_dropped;
    uint32_t dropped;
    Buffer iri;
} JsonLd;

Status json_ld_fail(const JsonLd *reader, const JsonValue *value, const char *format, ...)
    PRINTF_LIKE(3);

// `local` is the value of an @context in the file `source`.
Status context_extend(JsonLd *reader, const Context *active, const JsonValue *local,
                      const char *source, bool propagates, const Context **extended);
// NULL if the term has none.
Status context_find(JsonLd *reader, const Context *context, const char *term,
                    const Definition **definition);

typedef enum Relative { RELATIVE_TO_VOCABULARY = 1, RELATIVE_TO_BASE = 2 } Relative;

// Gives an IRI, a blank node or a keyword, valid until the next call; NULL if it is none of these.
Status context_expand(JsonLd *reader, const Context *context, const char *text, unsigned relative,
                      const char **iri);

// terms.c
// Of an expanded IRI or blank node.
Status json_ld_term(JsonLd *reader, const char *iri, RdfId *term);
Status json_ld_resource(JsonLd *reader, const Context *context, const JsonValue *value,
                        unsigned relative, RdfId *term);
// `type` may be NULL or a keyword, and the value's own then applies.
Status json_ld_literal(JsonLd *reader, const JsonValue *value, const char *type,
                       const char *language, RdfId *term);

// files.c
// The @context of the file that `reference` names, and its path. Nothing is fetched.
Status context_read_file(JsonLd *reader, const JsonValue *reference, const JsonValue **local,
                         const char **path);

typedef struct ContextFile {
    const char *path;
    const JsonValue *local;
} ContextFile;

#endif
