// Closures as people type them. The engine's own are compared in the same form, by reading back
// what is shown of them. Marks are left out.
#ifndef DLREPL_REPL_TYPED_H
#define DLREPL_REPL_TYPED_H

#include "repl/superposition/superposition.h"

#define TYPED_EQUALITY "="

// Names are in ASCII: y1, r^-, Q_{r^-,f}.
typedef struct TypedLiteral {
    bool negative;
    const char *predicate;
    uint32_t arity;
    Strings terms[2]; // f(g(x)) is f, g, x
    const char *text; // as it was written
} TypedLiteral;

typedef struct TypedClosure {
    VEC(TypedLiteral) literals;
    bool is_rule; // it was written with an arrow
} TypedClosure;
typedef VEC(TypedClosure) TypedClosures;

// All the rest of the call: closures or rules, separated by semicolons.
Status call_typed_closures(Call *call, TypedClosures *closures);
Status call_typed_closure(Call *call, TypedClosure *closure);
Status read_typed_closures(const Call *call, const char *text, TypedClosures *closures);
bool typed_is_variable(const char *symbol);
// As it is shown, but never in ASCII. It lives in the call's scratch arena.
Status closure_string(Call *call, const Saturation *run, ClosureId closure, const char **text);
// "head ← body"
void typed_put_rule(const TypedClosure *closure, Buffer *rule);

// Whether the two sets are equal but for their order and the names of variables. With
// `any_new_names`, function symbols and the predicates Q… may be renamed too.
Status typed_variants(Task *task, const TypedClosures *a, const TypedClosures *b,
                      bool any_new_names, bool *equal);
// For sets that are no variants: a sentence on the first thing that is wrong with `given`.
void typed_difference(const TypedClosures *wanted, const TypedClosures *given, bool any_new_names,
                      Buffer *remark);
// The first variant in the run, or ID_NONE.
Status typed_find(Call *call, const Saturation *run, const TypedClosure *closure, ClosureId *found);

// Whether the closure has the pattern of this type of Table 4. If not, a sentence says why.
bool typed_fits(const TypedClosure *closure, uint32_t type, Buffer *mismatch);

// `closure` for one that the derivation lacks: its type, or why it has none.
Status call_show_foreign_closure(Call *call, const TypedClosure *closure);

// What the next step of the session's derivation will conclude. The derivation stays where it is.
typedef struct Forecast {
    Strings conclusions;
    Strings premises;   // of the first
    const char *origin; // of the first: "resolution 5; 7"
} Forecast;
Status call_forecast(Call *call, Forecast *forecast);
// Leaves `remark` empty if `given` is a variant of one of the `accepted` sets of closures.
Status typed_judge(Call *call, const Strings *accepted, const TypedClosures *given,
                   bool any_new_names, Buffer *remark);

#endif
