// The kernel: it checks a natural deduction about elements and values against source axioms.
#ifndef DLREPL_DEDUCTION_H
#define DLREPL_DEDUCTION_H

#include "core/datatypes/datatypes.h"

// An individual, a literal, or a numbered witness, which stands for an element or for a value.
typedef uint32_t Constant;
enum { CONSTANT_WITNESS = 1 << 30, CONSTANT_VALUE = 1 << 29, WITNESS_LIMIT = CONSTANT_VALUE };

static inline Constant witness_numbered(uint32_t number, bool value) {
    return CONSTANT_WITNESS | (value ? CONSTANT_VALUE : 0) | number;
}

static inline bool constant_is_witness(Constant constant) {
    return constant & CONSTANT_WITNESS;
}

static inline uint32_t witness_number(Constant witness) {
    return witness % WITNESS_LIMIT;
}

static inline bool constant_is_value(const Store *store, Constant constant) {
    return constant_is_witness(constant) ? constant & CONSTANT_VALUE
                                         : expr_op(store, constant) == OP_LITERAL;
}

typedef enum AssertionKind {
    ASSERT_FALSE,   // ⊥
    ASSERT_MEMBER,  // C(a), for a concept or a data range
    ASSERT_RELATED, // r(a, b), for a role or a data property
    ASSERT_SAME,    // a ≈ b
    ASSERT_NAMED,   // a has a name, so keys and DL-safe rules apply to it
    ASSERTION_KINDS
} AssertionKind;

// Members that its kind does not use are zero.
typedef struct Assertion {
    AssertionKind kind;
    bool negated;
    Expr predicate;
    Constant a, b;
} Assertion;

typedef VEC(Assertion) Assertions;

static inline Assertion assertion_not(Assertion assertion) {
    assertion.negated = !assertion.negated;
    return assertion;
}

// These move a complement into the sign, and an inverse into the order. For an individual or a
// literal c, to be a member is a ≈ c.
Assertion assert_member(const Store *store, Expr predicate, Constant a);
Assertion assert_related(const Store *store, Expr property, Constant a, Constant b);
Assertion assert_same(Constant a, Constant b);
bool assertions_equal(Assertion a, Assertion b);
// Its truth in all interpretations, as of ⊤(a) and a ≈ a.
Truth assertion_triviality(const Store *store, Assertion assertion);

// `subject` has at least, or at most, n successors along `property` in `filler`, or outside it.
typedef struct Cardinality {
    Constant subject;
    Expr property, filler;
    bool outside, at_most;
    int64_t n;
} Cardinality;

// What a restriction other than =n says: ∀r.C is ≤0 r.¬C, and ¬≥2 r.C is ≤1 r.C.
bool assertion_cardinality(const Store *store, Assertion assertion, Cardinality *cardinality);
// The two things that hold of a successor that it counts.
void cardinality_counts(const Store *store, const Cardinality *cardinality, Constant successor,
                        Assertion both[2]);
// =n r.C as ≥n r.C and ≤n r.C.
Status exact_cardinality_halves(Store *store, Concept exact, Concept halves[2]);

// The conclusion follows from the premises, which are axioms. Without a conclusion they make a
// Boolean query true or, without that too, are inconsistent.
typedef struct Entailment {
    IdSpan premises;
    Expr conclusion;
    const Query *query;
} Entailment;

// One part of what an axiom says: whatever its variables stand for, some literal holds.
typedef struct AxiomClause {
    Ids variables; // the witnesses 0, 1, 2, ...
    Exprs names;   // of the variables of a rule or a query
    Assertions literals;
    uint32_t body_count;  // the first literals deny the conditions
    Exprs tests, results; // built-in atoms: a test fails, or a result holds
    bool exists;          // the axiom has such a part
    bool understood;      // otherwise nothing may be concluded from the clause
} AxiomClause;

// The parts of an axiom are among the pairs of numbers below its extent.
uint32_t axiom_extent(const Store *store, Expr axiom);
// `clause` is all zero, or was filled before in this arena.
Status axiom_clause(Arena *arena, const Store *store, Expr axiom, Link part, AxiomClause *clause);
// After the premises come the denials of the query's disjuncts.
uint32_t entailment_premise_count(const Entailment *entailment);
Status premise_clause(Arena *arena, const Store *store, const Entailment *entailment,
                      uint32_t premise, Link part, AxiomClause *clause);
// The parts of the conclusion that are to be refuted, in order.
Status conclusion_parts(Arena *arena, const Store *store, Task *task, Expr conclusion,
                        Links *parts);
Assertion assertion_instance(Assertion pattern, const Constant *binding);
// The arguments of a built-in atom as literals; EXPR_NONE for those that are bound to none.
Status builtin_arguments(Arena *arena, const Store *store, const AxiomClause *clause, Expr atom,
                         const Constant *binding, Exprs *arguments);

typedef enum LineRule {
    LINE_DENIAL,  // part of what it takes for the conclusion to be false
    LINE_PREMISE, // by a part of a premise, whose variables stand for `constants`
    LINE_MEANING, // by the meaning of a constructor, of ≈, or of the datatypes
    LINE_SUPPOSE, // holds up to the next ⊥; after that, citing the line gives its negation
    LINE_WITNESS, // the new `constants` are different successors that a cited ≥n demands
    LINE_COUNT,   // one new constant is counted more often by the cited ≥n than by the cited ≤n
    LINE_RULES
} LineRule;

// A line that says ⊥ ends the innermost supposition, or else the refutation.
typedef struct DeductionLine {
    LineRule rule;
    Assertion says; // unused by a witness or a count
    IdSpan cited;   // earlier lines
    IdSpan constants;
    IdSpan weights; // of a count: how many times each cited line is taken
    uint32_t premise;
    Link part;
    uint32_t label; // its author's; the kernel does not look at it
} DeductionLine;

static inline bool line_introduces(const DeductionLine *line) {
    return line->rule == LINE_WITNESS || line->rule == LINE_COUNT;
}

static inline bool line_is_contradiction(const DeductionLine *line) {
    return !line_introduces(line) && line->says.kind == ASSERT_FALSE && !line->says.negated;
}

typedef VEC(DeductionLine) Refutation;
// One for each part of the conclusion.
typedef VEC(Refutation) Deduction;

typedef struct DeductionFault {
    const char *reason;        // NULL if the deduction is right
    uint32_t refutation, line; // ID_NONE where none is to blame
} DeductionFault;

// The entailment's expressions must be well formed. The deduction may hold any numbers.
Status deduction_check(Store *store, Task *task, const Entailment *entailment,
                       const Deduction *deduction, DeductionFault *fault);

#endif
