// SPARQL 1.1 queries as trees. Every variable is an OP_VARIABLE. A blank node is a fresh one that
// no solution binds, and a class expression that is written as triples is one Expr, which may have
// variables in the place of names.
#ifndef DLREPL_SPARQL_SYNTAX_H
#define DLREPL_SPARQL_SYNTAX_H

#include "core/syntax/literal.h"
#include "core/syntax/phrase.h"
#include "core/syntax/sparql/functions.h"
#include "core/syntax/sparql/words.h"

typedef enum PathKind {
    PATH_LINK,
    PATH_INVERSE,
    PATH_SEQUENCE,
    PATH_ALTERNATIVE,
    PATH_ZERO_OR_ONE,
    PATH_ZERO_OR_MORE,
    PATH_ONE_OR_MORE,
    PATH_NEGATED, // any property but its parts, which are links
} PathKind;

typedef struct PropertyPath {
    PathKind kind;
    Expr link;
    VEC(struct PropertyPath) parts;
} PropertyPath;

// It has either a predicate or a path.
typedef struct TriplePattern {
    Expr subject, predicate, object;
    const PropertyPath *path;
} TriplePattern;

typedef VEC(TriplePattern) TriplePatterns;

typedef struct SparqlFormula {
    SparqlFunction function;
    Expr term; // of FUNCTION_TERM; the datatype of a cast
    VEC(struct SparqlFormula) operands;
    const struct GroupPattern *group; // of EXISTS
} SparqlFormula;

// (expression AS ?variable)
typedef struct SparqlAssignment {
    Expr variable;
    SparqlFormula formula;
} SparqlAssignment;

typedef VEC(SparqlAssignment) SparqlAssignments;

typedef struct SparqlFilter {
    SparqlFormula formula;
    Exprs variables; // once these are bound, its value is settled
} SparqlFilter;

typedef enum SparqlElementKind {
    // These are joins, so neighbours among them commute.
    ELEMENT_TRIPLES, // one triple, or assertions that shared variables or blank nodes connect
    ELEMENT_UNION,   // of one or more groups
    ELEMENT_VALUES,
    ELEMENT_SUBQUERY,
    // These apply to all that precedes them.
    ELEMENT_OPTIONAL,
    ELEMENT_MINUS,
    ELEMENT_BIND,
} SparqlElementKind;

typedef struct PatternElement {
    SparqlElementKind kind;
    uint32_t number; // dense in the query
    Exprs variables; // those that it can bind; for MINUS, those that it compares
    TriplePatterns triples;
    VEC(const struct GroupPattern *) groups;
    Rows values; // a column for each variable; EXPR_NONE is UNDEF
    const struct SparqlSelection *selection;
    SparqlAssignment assignment;
} PatternElement;

typedef struct GroupPattern {
    uint32_t number; // dense in the query
    VEC(PatternElement) elements;
    VEC(SparqlFilter) filters;
    Exprs variables; // in scope
} GroupPattern;

// Formulas refer to it by its variable.
typedef struct SparqlAggregate {
    Expr variable;
    SparqlFunction function;
    bool distinct;
    const SparqlFormula *argument; // NULL for *
    const char *separator;
} SparqlAggregate;

typedef struct SparqlOrderKey {
    SparqlFormula formula;
    bool descending;
} SparqlOrderKey;

// In the order in which the parts apply.
typedef struct SparqlSelection {
    const GroupPattern *where;
    bool grouped;
    SparqlAssignments group_by;
    VEC(SparqlAggregate) aggregates;
    VEC(SparqlFormula) having;
    SparqlAssignments assignments;
    VEC(SparqlOrderKey) order_by;
    Exprs projection;
    bool distinct;
    uint32_t offset, limit; // ID_NONE for all rows
} SparqlSelection;

typedef enum SparqlForm { SPARQL_SELECT, SPARQL_ASK, SPARQL_CONSTRUCT } SparqlForm;

typedef struct Sparql {
    SparqlForm form;
    SparqlSelection selection;
    TriplePatterns constructed;
    Exprs variables; // all that a solution can bind, those that the reader made up included
    uint32_t group_count, element_count;
    const char *base; // or NULL
    // NULL if the query is just the union of conjunctive queries in `conjunctive`. Otherwise one
    // thing that it has beyond that, such as "FILTER".
    const char *beyond;
    Query conjunctive;
} Sparql;

// Whether the phrase begins like SPARQL, and so not like a rule or a disjunction.
bool phrase_is_sparql(const Phrase *phrase);
// The phrase may hold several lines. The tree lies in its arena, and does not refer to its text.
Status parse_sparql(const Phrase *phrase, Sparql *sparql);
// Appends an IRI, resolved against the query's base if it has one.
void sparql_add_iri(const Sparql *sparql, const char *reference, Buffer *iri);

// The atom that a triple is if it asserts something of individuals, with no variable in the place
// of a class or property. Otherwise EXPR_NONE.
Status triple_atom(Store *store, Task *task, const TriplePattern *triple, Expr *atom);
// Multiplies an element out into OP_BODYs. If that cannot be done, `beyond` says what is in the
// way.
Status element_bodies(Arena *arena, Store *store, Task *task, const PatternElement *element,
                      Exprs *bodies, const char **beyond);

#endif
