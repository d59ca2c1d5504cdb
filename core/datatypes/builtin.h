// The built-ins of SWRL (section 8 of the W3C submission), which XPath's functions define.
#ifndef DLREPL_DATATYPES_BUILTIN_H
#define DLREPL_DATATYPES_BUILTIN_H

#include "core/datatypes/value.h"

typedef struct Evaluation {
    Call call;
    const Builtin *builtin;
    IdSpan arguments;
    Value *given; // by argument; opaque where it is unbound
    Arena *arena;
    Exprs *rows;
} Evaluation;

typedef enum Binds {
    BINDS_NOTHING,
    BINDS_FIRST,        // from the others
    BINDS_FIRST_OR_REST // or else the others from the first
} Binds;

struct Builtin {
    const char *name;
    // A letter for each argument; the last repeats if `most` allows more:
    //     . any     n number     i integer     s string or URI     b boolean
    //     D dateTime     d date     t time     y years and months     h days and hours
    const char *types;
    uint8_t least, most; // arguments; `most` is 0 for any number
    Binds binds;
    Status (*evaluate)(Evaluation *evaluation);
    int variant; // tells apart the built-ins that share a function
};

// Each ends with an entry that has no name.
extern const Builtin number_builtins[], string_builtins[], regex_builtins[], time_builtins[];

// The built-in holds if the arguments from `first` on equal these values, or are bound to them.
Status yield_values(Evaluation *evaluation, uint32_t first, const Value *values, uint32_t count);
Status yield_first(Evaluation *evaluation, Value value);
Status yield_if(Evaluation *evaluation, bool holds);

static inline bool is_bound(const Evaluation *evaluation, uint32_t argument) {
    return evaluation->arguments.at[argument] != EXPR_NONE;
}

static inline Value string_value(Evaluation *evaluation, const Buffer *text) {
    return (Value){.space = VALUES_STRING, .text = call_text(&evaluation->call, text)};
}

// builtin_numbers.c
// To the nearest whole number; a half goes up, or to the even one.
Rational round_rational(Call *call, Rational number, bool to_even);
// Of two decimals it is a decimal, rounded to 18 places if it does not end.
Rational decimal_quotient(Call *call, Rational a, Rational b);

#endif
