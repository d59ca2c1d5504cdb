// A file is a header and stanzas, and both are made of clauses:
//     tag: value value {qualifier="value", ...} ! comment
// The first failure is remembered in `status`, and all that is made after it is EXPR_NONE.
#ifndef DLREPL_OBO_READER_H
#define DLREPL_OBO_READER_H

#include "core/syntax/obo/obo.h"
#include "core/syntax/text/prefixes.h"

typedef struct Clause {
    Slice text;      // the whole line
    Slice tag, rest; // of a stanza's heading, the tag is "[Term]"
    uint32_t line;
    const char *next; // where the next line starts
    uint32_t next_line;
} Clause;

// The qualifiers that have a logical meaning.
typedef struct Qualifiers {
    uint32_t exactly, at_least, at_most; // ID_NONE if not given
    bool all_only, all_some;
    Role gci_relation;
    Concept gci_filler;
} Qualifiers;

// What a [Typedef] says about how its relation is used.
enum { RELATION_METADATA = 1, RELATION_CLASS_LEVEL = 2 };

typedef struct Obo {
    Reading *reading;
    Store *store;
    Arena *arena;
    Status status;
    Slice text;
    Clause clause;
    Qualifiers qualifiers;
    Exprs annotations; // of the clause
    Slice ontology;    // its id, which ids without a prefix are local to
    Expr default_namespace;
    Prefixes idspaces, relations; // the IRI of each prefix, and of each relation's id
    Ids relation_flags;           // by position in `relations`
    Map tag_properties;           // by the hash of the tag
    Map tag_readers;              // the same, to a position in the table of frames.c
    BitSet declared;
    Buffer unescaped, iri;
} Obo;

// clauses.c
// Remembers the first failure. Returns whether all is well.
bool obo_keep(Obo *obo, Status status);
// Bad input where the clause has been read to.
void obo_fail(Obo *obo, const char *format, ...) PRINTF_LIKE(2);
// False at the end of the file or after a failure.
bool obo_next_clause(Obo *obo);
bool obo_at_heading(const Obo *obo);
bool obo_tag_is(const Obo *obo, const char *tag);
// Whether the next value starts with this byte; with 0, whether there is any.
bool obo_at(Obo *obo, char byte);
// These give a value with its escapes still in it.
Slice obo_word(Obo *obo, const char *what);
Slice obo_quoted(Obo *obo);
Slice obo_prose(Obo *obo); // in quotes, but may hold more quotes without escapes
Slice obo_rest(Obo *obo);
Slice obo_xref(Obo *obo);
bool obo_flag(Obo *obo);
// Valid until the next call.
Slice obo_unescape(Obo *obo, Slice value);
// Makes annotations of an optional [xref, ...].
void obo_xref_list(Obo *obo);
// Reads the qualifiers, and expects the end of the clause.
void obo_finish(Obo *obo);

// names.c
Expr obo_make(Obo *obo, Op op, uint32_t number, const Expr *operands, uint32_t count);
Expr obo_leaf(Obo *obo, Op op, Slice iri);
Expr obo_entity(Obo *obo, Op op, Slice id);
Expr obo_literal(Obo *obo, Slice value, Expr datatype);
Expr obo_string(Obo *obo, Slice value);
Expr obo_boolean(Obo *obo, bool value);
// The annotation property of a tag or a qualifier.
Expr obo_tag_property(Obo *obo, Slice tag);
// Adds an annotation to those of the clause.
void obo_annotate(Obo *obo, Expr property, Expr value);
// An axiom or an annotation of the ontology: with the clause's annotations, or without.
void obo_state(Obo *obo, Expr expr);
void obo_state_bare(Obo *obo, Expr expr);
void obo_declare(Obo *obo, Expr entity);
// Notes the IRI and the flags of each relation, since a term may come before its [Typedef].
void obo_scan_relations(Obo *obo);
unsigned obo_relation_flags(const Obo *obo, Slice id);

#define OBO_MAKE(obo, op, ...)                        \
    obo_make(obo, op, 0, (const Expr[]){__VA_ARGS__}, \
             sizeof((const Expr[]){__VA_ARGS__}) / sizeof(Expr))

// annotations.c
// The value of a clause that only annotates, whose property depends on the tag and the value.
Expr obo_read_annotation(Obo *obo, Expr *property);
// The annotation property of EXACT, BROAD, NARROW or RELATED; otherwise EXPR_NONE.
Expr obo_scope_property(Obo *obo, Slice scope);

// frames.c
// From the heading that has been read to the next one. False at the end of the file.
bool obo_read_frame(Obo *obo);

#endif
