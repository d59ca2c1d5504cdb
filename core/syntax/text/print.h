// The parts of the printer.
#ifndef DLREPL_PRINT_H
#define DLREPL_PRINT_H

#include "core/syntax/text/lookup.h"
#include "core/syntax/text/vocabulary.h"
#include "core/syntax/write.h"

// How tightly an expression must hold together to stand in a place without parentheses.
typedef enum Binding {
    BINDING_ANY,
    BINDING_UNION,
    BINDING_INTERSECTION,
    BINDING_UNARY,
    BINDING_PRIMARY
} Binding;

typedef struct Form {
    Op op;
    uint32_t number;
    IdSpan operands;
} Form;

// A cancellation point. Returns whether printing goes on.
bool printer_spend(Printer *printer, uint64_t ticks);
void print_piece(Printer *printer, Piece piece, const char *text);
// A symbol or keyword with a space on either side.
void print_infix(Printer *printer, const char *words);
void print_bound(Printer *printer, Expr expr, Binding binding);
void print_joined(Printer *printer, IdSpan exprs, const char *separator, Binding binding);
void print_leaf(Printer *printer, Expr leaf);
// What the OWL API does not take in a name: a prime, and the symbols of Latin-1 and from U+2000 on.
bool has_unportable_character(Slice name);
// NULL if the facet has no word.
const char *facet_word(const Store *store, Expr name);
// After a data property, rdfs:Literal needs no prefix.
void print_filler(Printer *printer, Expr filler, Binding binding);
// An axiom, an atom or a side of a rule. False if only functional syntax can state it.
bool print_sentence(Printer *printer, const Form *form);
// Whether a reader could take the constructor for one of its alternatives, because of punning.
bool form_is_ambiguous(const Printer *printer, const Form *form);
// How many operands an axiom is written with; 0 for a key that only functional syntax can state.
uint32_t written_operands(const Printer *printer, const Form *form);
// The roles and then the data properties of a key.
void print_key_properties(Printer *printer, IdSpan key);

static inline Form form_of(const Store *store, Expr expr) {
    return (Form){expr_op(store, expr), expr_number(store, expr), expr_operands(store, expr)};
}

static inline IdSpan span_from(IdSpan span, uint32_t start) {
    return (IdSpan){span.at + start, span.count - start};
}

#endif
