// The values of expressions (section 17 of the standard). A result of EXPR_NONE is the error value.
#ifndef DLREPL_SPARQL_EVALUATOR_FUNCTIONS_H
#define DLREPL_SPARQL_EVALUATOR_FUNCTIONS_H

#include "core/sparql/evaluator.h"

// What functions keep from one call to the next.
typedef struct Functions {
    Buffer text;
    RdfTerm truths[2], now;
    Expr integer, decimal; // datatypes
    Map blanks;            // of BNODE in the current solution, by label
    uint64_t random;
    struct Patterns *patterns;
} Functions;

// A function that has a value for each of its arguments.
typedef struct Application {
    Evaluator *evaluator;
    SparqlFunction function;
    const RdfTerm *at;
    uint32_t count;
    RdfTerm *result; // EXPR_NONE until it is set
} Application;

// formula.c
Status formula_value(const SparqlFormula *formula, Solution *solution, RdfTerm *value);
// Whether the effective boolean value is true.
Status formula_holds(const SparqlFormula *formula, Solution *solution, bool *holds);

// terms.c
static inline bool term_is_literal(const Store *store, RdfTerm term) {
    return expr_op(store, term) == OP_LITERAL;
}

static inline bool term_is_blank(const Store *store, RdfTerm term) {
    return expr_naming(store, term) == NAMING_ANONYMOUS;
}

static inline bool term_is_iri(const Store *store, RdfTerm term) {
    return term && !term_is_literal(store, term) && !term_is_blank(store, term);
}

// A string without a language.
static inline bool term_is_simple(const Store *store, RdfTerm term) {
    return term_is_literal(store, term) && leaf_tag(store, term) == EXPR_XSD_STRING;
}

static inline bool term_is_string(const Store *store, RdfTerm term) {
    return term_is_simple(store, term) ||
           (term_is_literal(store, term) && expr_op(store, leaf_tag(store, term)) == OP_LANGUAGE);
}

Status functions_open(Evaluator *evaluator);
void functions_end_solution(Evaluator *evaluator);
// The one buffer for the text of a result, emptied.
Buffer *functions_buffer(Evaluator *evaluator);
// `tag` is a datatype or a language.
Status make_literal(Evaluator *evaluator, const Buffer *text, Expr tag, RdfTerm *literal);
Status make_typed(Evaluator *evaluator, const Buffer *text, const char *datatype, RdfTerm *literal);
Status make_integer(Evaluator *evaluator, int64_t value, RdfTerm *literal);
Status make_blank(Evaluator *evaluator, RdfTerm *blank);
Status apply_truth(const Application *application, bool truth);
// A term that is no literal is opaque.
Status term_inspect(Evaluator *evaluator, RdfTerm term, LiteralInfo *info);
Status apply_to_terms(const Application *application);

// order.c
Status terms_compare(Evaluator *evaluator, SparqlFunction comparison, RdfTerm a, RdfTerm b,
                     Truth *truth);
// The total order of ORDER BY, as a sign.
Status terms_order(Evaluator *evaluator, RdfTerm a, RdfTerm b, int *sign);

// numbers.c
static inline bool space_is_number(ValueSpace space) {
    return space == VALUES_REAL || space == VALUES_FLOAT || space == VALUES_DOUBLE;
}

// Whether the term is an xsd:integer of at most 18 digits.
bool term_small_integer(const Evaluator *evaluator, RdfTerm term, int64_t *value);
// The canonical literal of a real number, rounded if it has no decimal form.
Status number_as_decimal(Evaluator *evaluator, RdfTerm number, RdfTerm *decimal);
Status numbers_total(Evaluator *evaluator, IdSpan numbers, bool average, RdfTerm *result);
Status apply_to_numbers(const Application *application);

// casts.c, strings.c, regex.c, times.c
Status apply_cast(const Application *application, Expr datatype);
Status apply_to_strings(const Application *application);
Status apply_pattern(const Application *application);
Status apply_to_times(const Application *application);

#endif
