// Basic superposition with decomposition, BS⁺_DL (Hustadt, Motik, Sattler: Deciding Expressive
// Description Logics in the Framework of Resolution). A run of `superposition_calculus` is a
// Saturation.
//
// All ids are dense and count from 0. Pointers to records are valid until the run next changes.
#ifndef DLREPL_SUPERPOSITION_H
#define DLREPL_SUPERPOSITION_H

#include "core/clausify/clausify.h"
#include "core/verify/verify.h"

typedef struct Saturation Saturation;
typedef uint32_t SymbolId;
typedef uint32_t TermId;
typedef uint32_t ClosureId; // users see it counted from 1

enum {
    // A run is long once it has drawn this many conclusions. From then on dropped conclusions get
    // no number, and it simplifies more than the paper does.
    SUPERPOSITION_LONG_RUN = 300,
    // ≥n and ≤n make about n²/2 equality literals. Beyond this the answer is STATUS_GAVE_UP.
    SUPERPOSITION_LARGEST_NUMBER = 300,
    // Without decomposition terms grow for ever. Conclusions with deeper ones are dropped.
    SUPERPOSITION_DEEPEST_TERM = 8,
};

extern const Calculus superposition_calculus;

void saturation_close(Saturation *saturation);

const NormalForm *saturation_form(const Saturation *saturation);
const EngineOptions *saturation_options(const Saturation *saturation);

// Symbols.

typedef enum SymbolKind {
    SYMBOL_EQUALITY,
    SYMBOL_CONCEPT,    // expr: a class, which may be fresh; leaf_tag is then its meaning
    SYMBOL_DEFINITION, // Q_{R,f}(x), which means R(x, f(x)). expr: R; function: f
    SYMBOL_ROLE,       // expr: a role; R⁻ is a predicate of its own
    SYMBOL_CONSTANT,   // expr: an individual
    SYMBOL_FUNCTION,   // expr: its designated role; skolem: its number in the normal form
} SymbolKind;

enum { EQUALITY_SYMBOL };

typedef struct ClosureSymbol {
    SymbolKind kind;
    Expr expr;
    SymbolId function;
    uint32_t skolem;
    uint64_t rank; // the precedence: distinct, and higher for a larger symbol
} ClosureSymbol;

uint32_t saturation_symbol_count(const Saturation *saturation);
const ClosureSymbol *saturation_symbol(const Saturation *saturation, SymbolId symbol);
// The symbol of a class, role or individual, or ID_NONE.
SymbolId saturation_find_symbol(const Saturation *saturation, Expr expr);
// Appends a name without the help of labels or prefixes: A, r⁻, f, f₄, Q₁, Q_{r⁻,g}.
void saturation_symbol_name(const Saturation *saturation, SymbolId symbol, Buffer *name);
// Whether a word is that name, its ASCII spelling (r^-, f4, Q1) or the symbol's IRI in <>.
bool saturation_symbol_is_called(const Saturation *saturation, SymbolId symbol, const char *word,
                                 size_t length);

// The first word of a list such as "g > f > 'big cat' > A", or NULL at its end.
const char *next_symbol_word(const char *text, size_t *length);

// Terms, which are shared. The argument of a function is always marked (condition i of Table 4).

typedef struct ClosureTerm {
    SymbolId symbol;   // a function or constant; ID_NONE for a variable
    TermId argument;   // of a function; otherwise ID_NONE
    uint32_t variable; // of a variable: 0 for x, i for yᵢ
    uint32_t depth;    // how many function symbols
    bool ground;
    TermId general; // the next more general term: f(x) for f(a) and f(g(x)); ID_NONE for x
} ClosureTerm;

enum { TERM_X };

const ClosureTerm *saturation_term(const Saturation *saturation, TermId term);

// Closures.

// An equality has its larger side first. A variable is never marked.
typedef struct ClosureLiteral {
    SymbolId predicate;
    bool negative;
    uint32_t arity;
    TermId arguments[2];
    bool marked[2];
} ClosureLiteral;

// Every conclusion has equal literals merged.
typedef enum InferenceRule {
    INFERENCE_INPUT,           // of the normal axiom `source`
    INFERENCE_INVERSE,         // ¬R(x, y) ∨ Inv(R)(y, x), from π(R)
    INFERENCE_HYPERRESOLUTION, // with one side premise and nothing selected: ordered resolution
    INFERENCE_POSITIVE_SUPERPOSITION,
    INFERENCE_NEGATIVE_SUPERPOSITION,
    INFERENCE_REFLEXIVITY_RESOLUTION, // drops one literal t ≉ t
    INFERENCE_EQUALITY_FACTORING,
    INFERENCE_DECOMPOSITION, // the premise with Q_{R,f}(t) for its literal R(t, f(t)) or
                             // Inv(R)(f(t), t)
    INFERENCE_DEFINITION, // ¬Q_{R,f}(x) ∨ R(x, [f(x)]) or ¬Q_{R,f}(x) ∨ Inv(R)([f(x)], x); no
                          // premise
    // A binary resolution whose conclusion is the main premise without one literal, and replaces
    // it. It is not in the paper, and only long runs use it.
    INFERENCE_SUBSUMPTION_RESOLUTION,
    INFERENCE_RULE_COUNT
} InferenceRule;

const char *inference_rule_name(InferenceRule rule);

// Side premises come first and the main premise last. Together they give the unifier, whose terms
// are over the conclusion's x.
typedef struct ClosurePremise {
    ClosureId closure;
    uint32_t literal; // the one acted on; of a main premise with several, the first
    // Side premise: the main premise's literal that it acts on. Equality factoring: s′ ≈ t′.
    uint32_t against;
    uint32_t position; // superposition: the argument that is replaced in the main premise
    TermId x;          // what this premise's x becomes
    TermId y;          // side premise against ¬R(x, yᵢ): what yᵢ becomes; otherwise ID_NONE
} ClosurePremise;

typedef enum ClosureState { CLOSURE_WAITING, CLOSURE_ACTIVE, CLOSURE_DELETED } ClosureState;

typedef enum DeletionReason {
    DELETION_NONE,
    DELETION_TAUTOLOGY,
    DELETION_SUBSUMED,   // by `deleted_by`
    DELETION_SIMPLIFIED, // to `deleted_by`
    DELETION_DECOMPOSED, // `deleted_by` is the variable part
    DELETION_TOO_DEEP,   // only without decomposition; the run then cannot prove satisfiability
} DeletionReason;

enum { CLOSURE_UNTYPED, CLOSURE_TYPE_COUNT = 8 };

// Literals stand in rising order, so without selection the last one is the eligible one. Premises
// have lower ids than their conclusion.
typedef struct Closure {
    const uint32_t *literals; // packed: read them with closure_literal
    const ClosurePremise *premises;
    uint32_t literal_count, premise_count;
    uint32_t selected_count; // negative binary literals
    uint32_t source;         // INFERENCE_INPUT: a normal axiom; otherwise ID_NONE
    uint32_t step;           // that made it; 0 for `open`
    ClosureId deleted_by;
    uint8_t rule;     // InferenceRule
    uint8_t type;     // 1 to 8 of Table 4, or CLOSURE_UNTYPED; the empty closure has type 5
    uint8_t state;    // ClosureState
    uint8_t deletion; // DeletionReason
    bool kept;        // false if it was deleted as soon as it was made
} Closure;

uint32_t saturation_closure_count(const Saturation *saturation);
const Closure *saturation_closure(const Saturation *saturation, ClosureId closure);
ClosureLiteral closure_literal(const Saturation *saturation, ClosureId closure, uint32_t literal);
// Selected, or maximal while nothing is selected (Definition 9).
bool closure_literal_is_eligible(const Saturation *saturation, ClosureId closure, uint32_t literal);
bool closure_mentions(const Saturation *saturation, ClosureId closure, SymbolId symbol);
// The empty closure, or ID_NONE.
ClosureId saturation_refutation(const Saturation *saturation);

// Appends the closure and all that it was derived from, by rising id.
Status closure_ancestors(Arena *arena, const Saturation *saturation, ClosureId closure,
                         Ids *ancestors);
// Appends the closures that have this one as a premise.
Status closure_children(Arena *arena, const Saturation *saturation, ClosureId closure,
                        Ids *children);
// Appends the axioms that the closure depends on, by rising id; AXIOM_NONE is the question.
Status closure_sources(Arena *arena, const Saturation *saturation, ClosureId closure, Ids *sources);

// Some closures as the checker's steps, without marks. They come by rising id, with all their
// premises, and need not end in the empty closure.
Status saturation_certify(Arena *arena, const Saturation *saturation, IdSpan closures, Task *task,
                          Proof *proof);

// The log. A step takes waiting closures in turn until one of them yields a closure that is kept.

typedef enum SaturationEventKind {
    SATURATION_INPUT,
    SATURATION_SELECTION,     // the closure becomes active
    SATURATION_PICK,          // the same, because the user asked for it
    SATURATION_INFERENCE,     // the closure is the conclusion
    SATURATION_DECOMPOSITION, // the closure is replaced by two parts
    SATURATION_DELETION,
    SATURATION_REFUTED,   // the closure is empty
    SATURATION_SATURATED, // no closure
} SaturationEventKind;

typedef struct SaturationEvent {
    SaturationEventKind kind;
    uint32_t step;
    ClosureId closure;
    ClosureId variable_part, fixed_part; // a fixed part with a lower id than `closure` is reused
} SaturationEvent;

const SaturationEvent *saturation_event(const Saturation *saturation, uint32_t event);

void saturation_statistics(const Saturation *saturation, void *context,
                           void (*report)(void *context, const char *name, uint64_t value));

// Inferences on request.

// The side condition of Table 2 that forbids an inference.
typedef enum Objection {
    OBJECTION_NONE,
    OBJECTION_NO_PARTNER, // the side premise has no positive literal with the selected role
    OBJECTION_NOT_UNIFIABLE,
    OBJECTION_PREMISE_COUNT, // not one side premise for each selected literal
    OBJECTION_SIDE_SELECTS,
    OBJECTION_SIDE_NOT_MAXIMAL,
    OBJECTION_MAIN_SELECTS, // other literals
    OBJECTION_MAIN_NOT_MAXIMAL,
    OBJECTION_MARKED,
    OBJECTION_FROM_SMALLER_SIDE,
    OBJECTION_INTO_SMALLER_SIDE,
    OBJECTION_EQUALITY_NOT_SMALLER,
} Objection;

typedef struct Attempt {
    InferenceRule rule;
    ClosureId side, main;
    uint32_t side_literal, main_literal;
    TermId term; // superposition: the main premise's term that would be replaced
    Objection objection;
    ClosureId conclusion; // without an objection
} Attempt;

typedef VEC(Attempt) Attempts;

// `trial` is a copy of the run's closures to which the conclusions are added. It can only be read,
// and is closed before the run changes.
typedef struct Combination {
    Saturation *trial;
    Attempts attempts; // one for each way in which the literals could meet
} Combination;

Status saturation_combine(const Saturation *saturation, Task *task, IdSpan closures,
                          Combination *combination);

// Adds the closure ¬Q_{R,f}(x) ∨ R(x, [f(x)]) of gen(KB) unless it is there, and yields Q_{R,f}.
// It may be called between any two steps, also of a saturated run, and fails only for memory.
Status saturation_add_generator(Saturation *saturation, Role role, SymbolId function,
                                SymbolId *predicate);

#endif
