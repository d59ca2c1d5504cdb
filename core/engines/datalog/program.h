// Disjunctive datalog programs with equality (section 2.3): rules A₁ ∨ … ∨ Aₙ ← B₁, …, Bₘ.
#ifndef DLREPL_DATALOG_PROGRAM_H
#define DLREPL_DATALOG_PROGRAM_H

#include "core/logic/logic.h"

typedef enum DatalogKind {
    DATALOG_CLASS,     // C(x); `expr` is a class, or any concept that stands for a predicate
    DATALOG_ROLE,      // R(x, y); `expr` is a role name, since R⁻(x, y) is R(y, x)
    DATALOG_DATA,      // p(x, v)
    DATALOG_EQUAL,     // x ≈ y, a congruence
    DATALOG_UNIVERSE,  // HU(x): every constant but the literals
    DATALOG_NAMED,     // O(x): the individuals with given names
    DATALOG_AUXILIARY, // known only by its `name`
    // The rest is made inside this folder.
    DATALOG_SUCCESSOR,  // S_f(x, x_f); `name` is that of f
    DATALOG_DEFINITION, // Q_{R,f}(x); `expr` is R and `name` that of f
    DATALOG_CLOSED,     // R⁺(x, y): all that holds of a role that is not simple, paths included
    DATALOG_ORIGINAL,   // the individuals that are not of the form a_f
    DATALOG_DENIED,     // the negative assertions about the predicate `base`
    DATALOG_CONSTANT,   // holds of the constant `expr` alone
    DATALOG_NAME,       // name(n, x): n is a given name of x, and equality leaves n alone
    DATALOG_MERGED,     // x ≈ y, read as "x may be replaced by the smaller y"
    DATALOG_GOAL,       // stands for the ground atom `expr`, whose derivation is wanted
    DATALOG_ADORNED,    // the part of `base` that is asked for with the arguments `bound`
    DATALOG_MAGIC,      // the values that those arguments are asked for with
} DatalogKind;

typedef uint32_t DatalogPredicate;

typedef struct DatalogSymbol {
    DatalogKind kind;
    uint8_t arity; // at most 2
    uint8_t bound; // bit i: argument i
    Expr expr;
    DatalogPredicate base;
    const char *name;
} DatalogSymbol;

// An individual or a literal, or a variable. The variables of a rule are numbered from 0.
typedef uint32_t DatalogTerm;
#define DATALOG_VARIABLE(number) (UINT32_C(0x80000000) | (number))

static inline bool datalog_is_variable(DatalogTerm term) {
    return term >= DATALOG_VARIABLE(0);
}

static inline uint32_t datalog_variable_number(DatalogTerm term) {
    assert(datalog_is_variable(term));
    return term - DATALOG_VARIABLE(0);
}

typedef struct DatalogAtom {
    DatalogPredicate predicate;
    DatalogTerm terms[2]; // 0 beyond the arity
} DatalogAtom;

typedef VEC(DatalogAtom) DatalogAtoms;

// Why a rule is there.
typedef enum DatalogOrigin {
    DATALOG_FROM_COMPILER,     // another method compiled it; `note` may say from what
    DATALOG_FROM_CLOSURE,      // Definition 17
    DATALOG_FROM_DEFINITION,   // Q_{R,f}(x) ← R(x, x_f), S_f(x, x_f)
    DATALOG_FROM_DEMAND,       // says where a_f is needed
    DATALOG_FROM_TRANSITIVITY, // T(x, z) ← T(x, y), T(y, z)
    DATALOG_FROM_LOOP,         // T(x, x), by way of an unnamed neighbour
    DATALOG_FROM_RULE,         // a DL-safe rule
    DATALOG_FROM_DATA,         // what follows from a data value
    DATALOG_FROM_DENIAL,       // a fact clashes with a negative assertion
    DATALOG_FROM_EQUALITY,     // equals may replace each other
    DATALOG_FROM_MAGIC,
    DATALOG_FROM_QUERY,
    DATALOG_FROM_GOAL, // stands for the fact whose derivation is wanted
} DatalogOrigin;

// An empty head is false.
typedef struct DatalogRule {
    const DatalogAtom *head, *body;
    uint32_t head_count, body_count;
    const DatalogTerm
        *answer; // DATALOG_FROM_QUERY: the row that a match yields, unless a head atom holds
    uint32_t answer_count;
    uint32_t variable_count;
    const Expr *variables; // as the user named them (OP_VARIABLE or EXPR_NONE), or NULL
    // Not 0: the variables 1 to `counted` are interchangeable, and the head equates each two.
    uint32_t counted;
    DatalogOrigin origin;
    uint32_t closure;   // for DATALOG_FROM_CLOSURE and DATALOG_FROM_LOOP
    AxiomId axiom;      // or AXIOM_NONE
    uint32_t restricts; // DATALOG_FROM_MAGIC: the id of the rule that it is made of plus one, or 0
    const char *note;   // static text, or NULL
} DatalogRule;

typedef struct DatalogProgram {
    Arena arena;
    Store *store;
    VEC(DatalogSymbol) symbols; // by predicate
    VEC(DatalogRule) rules;
    Map predicate_of;
} DatalogProgram;

Status datalog_program_open(Heap *heap, Store *store, DatalogProgram **program);
void datalog_program_close(DatalogProgram *program);

// The one predicate of a kind and an expression, which is EXPR_NONE for ≈, HU and O.
Status datalog_predicate(DatalogProgram *program, DatalogKind kind, Expr expr,
                         DatalogPredicate *predicate);
// A new predicate on each call; the name is copied.
Status datalog_auxiliary(DatalogProgram *program, const char *name, uint8_t arity,
                         DatalogPredicate *predicate);
// The role may be an inverse.
Status datalog_role_atom(DatalogProgram *program, Role role, DatalogTerm from, DatalogTerm to,
                         DatalogAtom *atom);
// Copies the atoms, counts the variables, and adds HU(x) for each variable x that no body atom
// other than an equality binds. Remember to set `axiom`.
Status datalog_add_rule(DatalogProgram *program, const DatalogRule *rule);

// Appends the rules for the DL-safe rules and data properties of a theory; datalog_open does too.
Status datalog_add_theory_rules(DatalogProgram *program, const Theory *theory, Task *task);

static inline const DatalogSymbol *datalog_symbol(const DatalogProgram *program,
                                                  DatalogPredicate predicate) {
    assert(predicate < program->symbols.count);
    return &program->symbols.at[predicate];
}

#endif
