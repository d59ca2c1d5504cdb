// Data values: literals, data ranges, the restrictions on one element's values, SWRL built-ins.
//
// What is not understood is never guessed. A datatype outside the map, a facet that its datatype
// lacks, and a literal without a known value are *opaque*: they could mean anything, so an answer
// that rests on one is TRUTH_UNKNOWN, and the solver finds no contradiction in it.
#ifndef DLREPL_DATATYPES_H
#define DLREPL_DATATYPES_H

#include "core/logic/logic.h"

// In this order, so that ⊓ is the minimum and ⊔ the maximum.
typedef enum Truth { TRUTH_FALSE, TRUTH_UNKNOWN, TRUTH_TRUE } Truth;

static inline Truth truth_of(bool holds) {
    return holds ? TRUTH_TRUE : TRUTH_FALSE;
}

static inline Truth truth_not(Truth truth) {
    return (Truth)(TRUTH_TRUE - truth);
}

static inline Truth truth_and(Truth a, Truth b) {
    return MIN_OF(a, b);
}

static inline Truth truth_or(Truth a, Truth b) {
    return MAX_OF(a, b);
}

// The datatype map, the definitions added to it, and what has been worked out about them.
// Opening it is one allocation. It stays usable after any failure. One thread at a time.
typedef struct Datatypes Datatypes;

Status datatypes_open(Store *store, Datatypes **datatypes);
void datatypes_close(Datatypes *datatypes); // accepts NULL
// One that goes when the arena does, and is not closed.
Status datatypes_open_in(Arena *arena, Store *store, Datatypes **datatypes);

// Takes an OP_DATATYPE_DEFINITION. One that OWL 2 DL forbids is not `accepted` and has no effect:
// of a datatype in the map, of one that is defined already, or in terms of itself.
Status datatypes_define(Datatypes *datatypes, Task *task, Expr definition, bool *accepted);

// The first opaque datatype, facet or literal, or unsupported built-in atom, anywhere in an axiom
// or other expression, definitions included. EXPR_NONE if there is none.
Status datatypes_find_opaque(Datatypes *datatypes, Task *task, Expr expr, Expr *opaque);

// ---- Literals ----

// No two of these share a value.
typedef enum ValueSpace {
    VALUES_OPAQUE,
    VALUES_REAL, // with the rationals, decimals and integers
    VALUES_FLOAT,
    VALUES_DOUBLE,
    VALUES_DATE_TIME,
    VALUES_DATE,
    VALUES_TIME,
    VALUES_YEAR,
    VALUES_YEAR_MONTH,
    VALUES_MONTH,
    VALUES_MONTH_DAY,
    VALUES_DAY,
    VALUES_DURATION,
    VALUES_BOOLEAN,
    VALUES_STRING,
    VALUES_TAGGED_STRING,
    VALUES_URI,
    VALUES_HEX_BINARY,
    VALUES_BASE64_BINARY,
    VALUES_XML,
    VALUES_OTHER, // in no datatype but rdfs:Literal; only samples are
} ValueSpace;

typedef struct LiteralInfo {
    ValueSpace space;
    // Two literals that are not opaque have the same value exactly if this is the same. It is
    // "1"^^xsd:integer for "1.0"^^xsd:decimal. An opaque literal is its own.
    Expr canonical;
    // Why it does not fit its datatype, as in "is above 255", or NULL. Such a literal is opaque.
    const char *defect;
} LiteralInfo;

Status literal_inspect(Datatypes *datatypes, Task *task, Expr literal, LiteralInfo *info);
Status literal_canonical(Datatypes *datatypes, Task *task, Expr literal, Expr *canonical);
// The same, and as cheap when it is asked again.
Status literal_resolve(Datatypes *datatypes, Task *task, Expr literal, Expr *canonical,
                       bool *opaque);
// Identity, as OWL has it: 0.0 and -0.0 differ, as do 1 and 1.0e0, and one instant in two zones.
Status literals_identical(Datatypes *datatypes, Task *task, Expr a, Expr b, Truth *identical);

typedef enum ValueOrder {
    COMPARED_LESS,
    COMPARED_EQUAL,
    COMPARED_GREATER,
    COMPARED_UNORDERED,    // of one kind, but in no order: NaN, P1M and P30D, two different URIs
    COMPARED_INCOMPARABLE, // of different kinds
    COMPARED_UNKNOWN,      // one is opaque
} ValueOrder;

static inline ValueOrder order_of_sign(int sign) {
    return sign < 0 ? COMPARED_LESS : sign > 0 ? COMPARED_GREATER : COMPARED_EQUAL;
}

// Order, as XPath, SPARQL and SWRL have it: numbers of all types compare, strings by code point.
Status literals_compare(Datatypes *datatypes, Task *task, Expr a, Expr b, ValueOrder *order);

// ---- IRIs ----

bool iri_is_absolute(const char *reference);
// Appends the reference, resolved as in section 5.2 of RFC 3986.
void iri_resolve(const char *base, const char *reference, Buffer *iri);
// The length of the scheme and the authority.
size_t iri_path_start(const char *iri);

// ---- Data ranges ----

// Wherever a range is asked for, a literal v may stand for {v}.
typedef struct SignedRange {
    Expr range;
    bool negated;
} SignedRange;

Status range_contains(Datatypes *datatypes, Task *task, Expr range, Expr literal, Truth *contains);

// The two differ only if something is opaque. Neither is above the bound that was asked for.
typedef struct RangeSize {
    uint32_t at_least, at_most;
} RangeSize;

// How many values lie in all of the ranges.
Status ranges_count(Datatypes *datatypes, Task *task, const SignedRange *ranges, uint32_t count,
                    uint32_t bound, RangeSize *size);
// Appends the canonical literals of as many different such values as there surely are, up to
// `wanted`. The same question gives the same values.
Status ranges_sample(Datatypes *datatypes, Task *task, const SignedRange *ranges, uint32_t count,
                     uint32_t wanted, Arena *arena, Exprs *literals);

// Appends the canonical literals that a rule's variable can take because an expression is there:
// its literals, but for the bounds of facets, and all of a range that its bounds leave at most 64.
Status datatypes_mentioned(Datatypes *datatypes, Task *task, Expr expr, Arena *arena,
                           Exprs *literals);

// ---- The values of one element ----

// ≥n p.D or ≤n p.D. So ∀p.D is ≤0 p.¬D, and having the value v is ≥1 p.v.
typedef struct DataRestriction {
    Expr property;
    Expr range; // a data range or a literal
    uint32_t n;
    bool at_most, negated;
} DataRestriction;

typedef struct PropertyValue {
    Expr property, literal;
} PropertyValue;

typedef struct DataQuestion {
    const DataRestriction *restrictions;
    uint32_t count;
    bool wants_witness;
    // Canonical literals for the witness to avoid where it has the choice. It must accept all but
    // finitely many, and must not call the solver. May be NULL.
    bool (*rejects)(void *context, Expr literal);
    void *context;
} DataQuestion;

// Valid until the solver is next used.
typedef struct DataAnswer {
    bool satisfiable;
    // If not: rising positions of restrictions that contradict the axioms. It is empty if the
    // axioms allow no element at all, which takes a misuse of the top property.
    IdSpan core;
    // If so, and wanted: canonical literals, closed under super-properties (but for the top
    // property and those above it), without repeats, and with no value that could be left out.
    const PropertyValue *witness;
    uint32_t witness_count;
} DataAnswer;

typedef struct DataSolver DataSolver;

Status data_solver_open(Store *store, DataSolver **solver);
void data_solver_close(DataSolver *solver); // accepts NULL
// The solver's own, which knows the definitions that it was told.
Datatypes *data_solver_datatypes(DataSolver *solver);

// Sub-properties, equivalent and disjoint properties, ranges, functionality, datatype definitions.
bool data_solver_takes(Op op);
// At any time; to retract one, open a new solver. `accepted` is as for datatypes_define.
Status data_solver_tell(DataSolver *solver, Task *task, Expr axiom, bool *accepted);
// The property itself and all that it implies, but for those that the top property implies. Valid
// until the solver is next told an axiom.
Status data_solver_supers(DataSolver *solver, Task *task, Expr property, IdSpan *supers);
// Complete unless something is opaque, which can only make it say "satisfiable" too often.
Status data_solver_ask(DataSolver *solver, Task *task, const DataQuestion *question,
                       DataAnswer *answer);

// ---- SWRL built-ins ----

typedef struct Builtin Builtin;

// NULL if the built-in is not supported, or not with that many arguments.
const Builtin *builtin_find(const Store *store, Expr iri, uint32_t arity);
// Arguments are literals, or EXPR_NONE where unbound; only which are unbound matters here. It can
// always run with none unbound, and binding more never stops it.
bool builtin_can_run(const Builtin *builtin, IdSpan arguments);
// Appends a row of `arguments.count` literals for each way to make it true: the bound arguments as
// given, the others canonical. A test yields one row or none. Arguments of the wrong type make it
// false. If one is opaque there are no rows, and `certain` is cleared; it is never set.
Status builtin_evaluate(Datatypes *datatypes, Task *task, const Builtin *builtin, IdSpan arguments,
                        Arena *arena, Exprs *rows, bool *certain);

#endif
