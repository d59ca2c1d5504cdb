// What may stand in each place of a constructor, as the operand letters of op_table say.
#ifndef DLREPL_OPERANDS_H
#define DLREPL_OPERANDS_H

#include "core/logic/logic.h"
#include "core/syntax/text/characters.h"

// A set of sorts, with SORT_PART told apart. Lower bits are preferred where a text leaves a choice.
typedef uint32_t Kinds;
enum {
    KIND_CLASS = 1 << SORT_CONCEPT,
    KIND_ROLE = 1 << SORT_ROLE,
    KIND_DATA_PROPERTY = 1 << SORT_DATA_PROPERTY,
    KIND_ANNOTATION_PROPERTY = 1 << SORT_ANNOTATION_PROPERTY,
    KIND_DATA_RANGE = 1 << SORT_DATA_RANGE,
    KIND_INDIVIDUAL = 1 << SORT_INDIVIDUAL,
    KIND_LITERAL = 1 << SORT_LITERAL,
    KIND_ATOM = 1 << SORT_ATOM,
    KIND_AXIOM = 1 << SORT_AXIOM, // notes too
    KIND_VARIABLE = 1 << (SORT_NOTE + 1),
    KIND_IRI = KIND_VARIABLE << 1,
    KIND_ANONYMOUS = KIND_VARIABLE << 2, // as the subject or value of an annotation
    KIND_CHAIN = KIND_VARIABLE << 3,
    KIND_FACET = KIND_VARIABLE << 4,
    KIND_BODY = KIND_VARIABLE << 5,
    KIND_HEAD = KIND_VARIABLE << 6,
    KIND_LIST = KIND_VARIABLE << 7,
    KIND_DECLARED = KIND_VARIABLE << 8, // Class(A) in a declaration
    KIND_ANNOTATION = KIND_VARIABLE << 9,
    KINDS_PREDICATE =
        KIND_CLASS | KIND_ROLE | KIND_DATA_PROPERTY | KIND_ANNOTATION_PROPERTY | KIND_DATA_RANGE,
    KINDS_ENTITY = KINDS_PREDICATE | KIND_INDIVIDUAL,
};

// What an expression with this constructor is.
Kinds op_kind(Op op);
// The places that an expression fits, in a syntax where each entity comes with its kind.
Kinds expr_kinds(const Store *store, Expr expr);
// The leaf that a name becomes where one of `kinds` is needed; OP_NONE if no name will do.
Op leaf_op_for(Kinds kinds);
// "a class", for the first of the kinds.
const char *kind_noun(Kinds kinds);

// In functional syntax and OWL/XML, its annotations come before its operands.
static inline bool op_takes_annotations(Op op) {
    return op == OP_ANNOTATION || op_table[op].sort >= SORT_AXIOM;
}

// The places of a constructor. Those of an entity's keyword are the one name that it declares.
typedef struct Places {
    Kinds at[3];
    uint8_t count;
    uint8_t required; // how many operands there are at least
    bool repeats;     // the last place, any number of times
    bool numbered;    // a cardinality comes first, and the last place may stay empty
} Places;

Places op_places(Op op);
// The same without the annotations of an annotation, which are written before it.
Places written_places(Op op);

// None if there is no such place.
static inline Kinds place_kinds(const Places *places, uint32_t position) {
    if (position < places->count)
        return places->at[position];
    return places->repeats ? places->at[places->count - 1] : 0;
}

// Whether a rule, body or head has an OP_EXISTS_ATOM anywhere but at the start of a rule's body.
bool misplaces_existentials(const Store *store, Expr expr);
#define MISPLACED_EXISTENTIALS "ExistentialVariables can only come first in the body of a rule"

// Replaces the annotations on the stack from `base` up: `expr`, an axiom or an annotation that has
// none yet, gets them.
Status pop_annotations(Arena *arena, Store *store, Exprs *stack, uint32_t base, Expr *expr);

// The constructor with this keyword of the functional syntax, in any case; else OP_NONE.
Op op_by_keyword(Slice keyword);

// DL notation and Manchester syntax write some constructors alike, and the kinds of the operands
// decide. This is the next one to try, or OP_NONE: ⊑ is between classes, or else roles, ....
Op op_alternative(Op op);
// The first constructor that is written like this one.
Op op_family(Op op);

#endif
