// A tableau for OWL 2 DL and rules that keeps the reason for everything.
//
// A branch is a trail of true literals. What the premises and the constructors say about the terms
// of the branch is written out as ground clauses when they come into play, and units are
// propagated. There is no blocking: successors are made down to a depth that grows, which is fair,
// so a refutation is found if there is one.
#ifndef DLREPL_PROVER_H
#define DLREPL_PROVER_H

#include "core/explain/reasoning.h"

// Twice the number of an atom, plus one if it is negated.
typedef uint32_t Literal;
#define LITERAL_NONE ID_NONE

// The kind of an atom that stands for a witness line or a count.
#define ASSERT_INTRODUCED ASSERTION_KINDS

enum { LARGEST_SCHEMA = 200 }; // variables and conditions, over which matching recurses

typedef struct Atom {
    Assertion assertion; // not negated
    Truth value;
    bool trivial; // it has its value on every branch, and is never on the trail
    bool defined; // the clauses for its constructor are on the branch
    bool aim;     // its value comes from the denial of what is to be shown
    uint32_t position, reason, inference; // on the trail; a clause; ID_NONE until it is needed
    uint32_t activity;
    Ids clauses[2]; // in which it stands, by sign
} Atom;

// A witness has the number of its term.
typedef struct Term {
    Constant constant;
    Constant merged_into; // or EXPR_NONE
    Literal merger;       // the equality that says so
    Literal origin;       // that introduces it, or LITERAL_NONE
    uint32_t depth;
    bool present;
    uint32_t facts_checked; // by the datatypes
    Ids facts;              // the propagated literals that mention it
    Ids restrictions;       // the defined atoms that count its successors
} Term;

// Its first literals deny the conditions. To conclude one of the others is to reason forward.
typedef struct Clause {
    LineRule rule;
    ProofMove move;
    IdSpan literals, constants, weights;
    uint32_t *words; // that hold the first two
    uint32_t body_count;
    uint32_t premise;
    Link part;
} Clause;

// A line of the deduction to be. Its premises are earlier inferences.
typedef struct Inference {
    Clause clause;   // without literals
    Literal literal; // LITERAL_NONE for ⊥
    IdSpan cited;
    IdSpan origins; // the witness lines of the constants that it mentions
    uint32_t level; // of the last supposition that it rests on, or 0
    uint32_t cost;  // of reading it, in lines
    uint32_t size;  // the costs of it and all that it cites, as a tree
    uint32_t visit;
    bool eliminates; // its clause has several alternatives
    // A refuted supposition cites that and the ⊥. This is all that they take from outside.
    IdSpan imports;
} Inference;

// What to return to.
typedef struct Level {
    uint32_t trail, clauses, defined, present, counts;
    Literal supposed; // or LITERAL_NONE
} Level;

// A part of a premise, made ready for matching.
typedef struct Schema {
    AxiomClause clause;
    uint32_t premise;
    Link part;
    uint32_t own_variables; // each of the others stands for a constant of the body
    Ids constants;          // by variable: that constant, or EXPR_NONE
    Ids edges;              // the literals that are matched against edges
    Ids free;               // the variables that nothing binds
    BitSet named;
} Schema;

// One of the sets that a count compares; its weight is negative if it has a bound from above.
typedef struct Summand {
    Literal edge, filler;
    int64_t weight;
} Summand;

typedef struct Count {
    Literal origin;
    VEC(Summand) summands;
} Count;

typedef struct Strategy {
    uint32_t most_witnesses; // for one ≥n
    bool counts;             // by arithmetic
    bool direct;             // nothing is concluded from an aim
    bool forward;            // nor is any step taken backward
    bool looks_ahead;        // among the candidates, for the case split that closes soonest
    uint32_t eager_depth;    // successors down to here come before all but forward reasoning
    uint32_t deepest;
} Strategy;

typedef struct Prover {
    Arena arena;
    Store *store;
    Task *task;
    Datatypes *datatypes;
    const Entailment *entailment;
    VEC(Schema) schemas;
    Map slot_of_property;
    Graph schemas_along; // slot → the schemas with an edge along that property, once for each edge
    Exprs individuals;
    bool has_top_role;
    AxiomClause denied;
    uint32_t given_witnesses; // the first terms, which no line introduces

    // These outlast a branch, so that what was learnt about an atom can be used on another.
    VEC(Atom) atoms;
    Index atom_index;
    VEC(Term) terms;
    Map term_of;    // individual or literal → term
    Map witness_of; // what demands it, and which of its successors it is → term
    VEC(Inference) inferences;
    uint32_t visits, conflicts;
    bool met_numbers;

    Strategy strategy;
    Ids candidates; // atoms
    uint32_t depth; // of the deepest successors that may be made

    // The branch.
    Ids trail, defined, present;
    VEC(Clause) clauses;
    VEC(Count) counts;
    VEC(Level) levels;
    uint32_t propagated, expanded; // positions on the trail
    uint32_t admitted;             // a position among the present
    Ids postponed;                 // clauses that allow a step backward
    uint32_t conflict;             // a clause, or ID_NONE
    bool withheld;                 // a successor, for its depth
    bool truncated;                // some ≥n got fewer than n

    Ids draft; // the literals of the next clause
    uint32_t draft_body;
    Constant binding[3 * LARGEST_SCHEMA]; // of the schema that is being matched
    bool done[LARGEST_SCHEMA];
} Prover;

static inline Atom *atom_of(const Prover *prover, Literal literal) {
    assert(literal / 2 < prover->atoms.count);
    return &prover->atoms.at[literal / 2]; // valid until there is a new one
}

static inline Truth value_of(const Prover *prover, Literal literal) {
    const Truth value = atom_of(prover, literal)->value;
    return literal & 1 ? truth_not(value) : value;
}

static inline Assertion assertion_of(const Prover *prover, Literal literal) {
    const Assertion assertion = atom_of(prover, literal)->assertion;
    return literal & 1 ? assertion_not(assertion) : assertion;
}

static inline Term *term_of(const Prover *prover, Constant constant) {
    const uint32_t term = constant_is_witness(constant) ? witness_number(constant)
                                                        : map_get(&prover->term_of, constant);
    assert(term < prover->terms.count);
    return &prover->terms.at[term]; // valid until there is a new one
}

static inline bool is_merged(const Prover *prover, Constant constant) {
    return constant != EXPR_NONE && term_of(prover, constant)->merged_into != EXPR_NONE;
}

static inline Constant representative(const Prover *prover, Constant constant) {
    while (is_merged(prover, constant))
        constant = term_of(prover, constant)->merged_into;
    return constant;
}

static inline bool is_literal_value(const Prover *prover, Constant constant) {
    return !constant_is_witness(constant) && constant_is_value(prover->store, constant);
}

// The filler of a restriction to one value.
static inline bool is_constant_filler(const Store *store, Expr filler) {
    return expr_op(store, filler) == OP_INDIVIDUAL || expr_op(store, filler) == OP_LITERAL;
}

// Of reading a refutation, in lines.
enum {
    COST_OF_A_STEP_BACKWARD = 3,
    COST_OF_AN_ALTERNATIVE = 1, // a case that some disjunction offers
    COST_OF_A_CASE = 3,
    COST_OF_A_COMPLEX_CASE = 7, // one that turns on a complex concept
    COST_OF_A_FURTHER_WITNESS = 2,
    COST_OF_INDIRECTION = 12,
};

// branch.c
// The constant that stands for an individual, or for all literals with this one's value.
Status constant_for(Prover *prover, Expr name, Constant *constant);
// The same key gives the same witness.
Status witness_for(Prover *prover, uint64_t key, bool value, Constant *witness);
Status literal_for(Prover *prover, Assertion assertion, Literal *literal);
// What the branch says, without making an atom.
Truth branch_says(const Prover *prover, Assertion assertion);
Status term_appear(Prover *prover, Constant constant);
Status branch_assign(Prover *prover, Literal literal, uint32_t reason);
Status level_push(Prover *prover, Literal supposed);
// Leaves so many levels.
void branch_backtrack(Prover *prover, uint32_t level);
void branch_clear(Prover *prover);

// clauses.c: a clause is drafted as conditions and then alternatives.
Status clause_if(Prover *prover, Literal condition);
Status clause_then(Prover *prover, Literal alternative);
Status clause_if_assertion(Prover *prover, Assertion condition);
Status clause_then_assertion(Prover *prover, Assertion alternative);
// Adds the draft, which takes all but its literals from `clause`. It is dropped when one of its
// constants is merged away.
Status clause_add(Prover *prover, Clause clause);
// The same for a clause whose conditions hold, and which has at most one alternative.
Status clause_apply(Prover *prover, Clause clause);
Status clause_examine(Prover *prover, uint32_t id, bool backward);
bool clause_is_live(const Prover *prover, const Clause *clause);

static inline Clause by_meaning(ProofMove move, const Constant *constants, uint32_t count) {
    return (Clause){.rule = LINE_MEANING, .move = move, .constants = {constants, count}};
}

// constructors.c
Status atom_define(Prover *prover, Literal literal);
// For an atom that counts: ≥n r.C, and the literal that says so.
bool threshold_of(const Prover *prover, uint32_t atom, Cardinality *threshold, Literal *reached);
Status restrict_edge(Prover *prover, Assertion edge);
Status restrict_by_top_role(Prover *prover, Constant newcomer);

// premises.c
Status schemas_make(Prover *prover);

// match.c
Status match_from_scratch(Prover *prover, bool after_merge);
Status match_term(Prover *prover, Constant newcomer);
Status match_edge(Prover *prover, Assertion edge);

// successors.c
// Appends the terms that `subject` has an edge to, but for those that are merged away.
Status branch_neighbours(Prover *prover, Constant subject, Expr property, Ids *found);
// Makes the successors that the next ≥n on the trail lacks.
Status branch_expand(Prover *prover);
// Adds the clauses of ≤n that have consequences or, if `any`, the first that is violated.
Status limit_successors(Prover *prover, bool any);

// values.c
Status check_values(Prover *prover);
// Adds a clause with the few values that are left for some witness.
Status enumerate_values(Prover *prover);
// A range that a value is known to lie in, with `size` values, if there is one below `bound`.
Status small_range_of(Prover *prover, Constant value, uint32_t bound, Expr *range, uint32_t *size);

// counting.c
Status propagate_counts(Prover *prover);
// A literal that it takes to settle a count, or LITERAL_NONE.
Literal unsettled_count(const Prover *prover);
// Sets `refuted` to a ⊥ if the numbers at some term do not add up. It may also just add clauses.
Status try_counting(Prover *prover, uint32_t *refuted);

// weights.c: finds weights w ≥ 0 with Σ wᵢ·boundᵢ > 0, while Σ wᵢ·typeᵢ ≤ 0 for each type. The
// types stand one after another.
Status find_weights(Arena *arena, Task *task, const int64_t *bounds, uint32_t count,
                    const int64_t *types, uint32_t type_count, uint32_t *weights, bool *found);

// propagate.c
// Does all that takes no case split.
Status branch_saturate(Prover *prover);
void branch_deepen(Prover *prover);

// evaluate.c
Status branch_evaluate(Prover *prover, Assertion assertion, Truth *truth);

// search.c
// Sets `refuted` to a ⊥ that rests on no level above `floor`, or to ID_NONE if a branch stays open.
Status branch_search(Prover *prover, uint32_t floor, uint32_t *refuted);

// inferences.c
Status infer_conflict(Prover *prover, uint32_t *inference);
Status branch_suppose(Prover *prover, Literal literal);
// Goes back to before the last supposition that a ⊥ rests on, and asserts its negation.
Status refute_supposition(Prover *prover, uint32_t contradiction);

// extract.c
// The lines that a ⊥ needs. Their atoms become the candidates.
Status branch_extract(Arena *arena, Prover *prover, uint32_t contradiction, Refutation *refutation,
                      uint64_t *cost);

// aims.c: labels the lines that are aims, and those that arrive at one.
Status mark_aims(Arena *scratch, const Store *store, Refutation *lines, bool *direct);

#endif
