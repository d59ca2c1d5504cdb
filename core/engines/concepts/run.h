// SHQ-concepts (section 3.4), and the state of their saturation.
#ifndef DLREPL_CONCEPTS_RUN_H
#define DLREPL_CONCEPTS_RUN_H

#include "core/clausify/clausify.h"

// A literal concept, 2 × name + negated, so that integer order is the precedence; or the number of
// a restriction, plus CONCEPTS_RESTRICTION.
typedef uint32_t ConceptsPart;
#define CONCEPTS_RESTRICTION UINT32_C(0x80000000)

// A bool concept in disjunctive normal form. Conjunctions and their literals rise in the ordering.
// ⊥ has no conjunction, and ⊤ has the empty one.
typedef VEC(IdSpan) ConceptsDnf;

typedef struct ConceptsFiller {
    ConceptsDnf dnf;
    uint32_t size;
    // The first model of the bool concepts that satisfies it, as a set of names; NULL for none.
    uint64_t *witness;
    bool searched;
    bool refinable;                // its maximal conjunction contradicts the bool concepts
    uint32_t found_at, checked_at; // how many bool concepts there were
} ConceptsFiller;

typedef struct ConceptsRestriction {
    bool at_least;
    uint32_t number;
    Role role;
    uint32_t filler;
} ConceptsRestriction;

// Rising in the ordering, so the maximal disjunct is the last. Only fillers have conjunctions:
// preprocessing makes none elsewhere, and no rule takes one out of a filler.
typedef struct ConceptsDisjunction {
    const ConceptsPart *parts;
    const uint32_t *individuals; // of each part, in an assertion; otherwise NULL
    uint32_t count, literal_count;
} ConceptsDisjunction;

typedef enum ConceptsForm {
    CONCEPTS_BOOL,
    CONCEPTS_AT_MOST_MAX,
    CONCEPTS_AT_LEAST_MAX,
    CONCEPTS_ASSERTION
} ConceptsForm;

typedef enum ConceptsState { CONCEPTS_WAITING, CONCEPTS_ACTIVE, CONCEPTS_DELETED } ConceptsState;

typedef struct ConceptsConcept {
    ConceptsDisjunction disjunction;
    uint64_t signature; // a bit for each literal
    ConceptsForm form;
    ConceptsState state;
    uint32_t event;     // that brought it in
    uint32_t paired_at; // how many bool concepts there were when it last met the ≤-max concepts
} ConceptsConcept;

typedef enum ConceptsRule {
    CONCEPTS_INPUT,
    CONCEPTS_RULE_1,
    CONCEPTS_RULE_2,
    CONCEPTS_RULE_3,
    CONCEPTS_RULE_4,
    CONCEPTS_RULE_5,
    CONCEPTS_RULE_6,
    CONCEPTS_RULE_7,
    CONCEPTS_RULE_8,
    CONCEPTS_RULE_4_PLUS, // ours, without which the calculus is incomplete
} ConceptsRule;

// Simplification Sn of Figure 2, in a set of them.
#define CONCEPTS_S(n) (1u << (n))

// Of Rules 7 and 8: a role assertion, and the conjunction of C that its object is to falsify.
typedef struct ConceptsChoice {
    uint32_t edge, conjunction;
} ConceptsChoice;

typedef struct ConceptsInference {
    ConceptsRule rule;
    uint32_t premises[2];          // in the paper's order; for CONCEPTS_INPUT, a normal axiom
    uint32_t outside;              // Rules 3, 4 and 4+: the number in the conclusion's ≥-concept
    const ConceptsChoice *choices; // Rules 7 and 8: n + 1 of them
} ConceptsInference;

typedef enum ConceptsFate {
    CONCEPTS_KEPT,
    CONCEPTS_TAUTOLOGY, // by S4 or S7
    CONCEPTS_IMPLIED,   // by the bool concepts
    CONCEPTS_SUBSUMED,
} ConceptsFate;

typedef enum ConceptsEventKind {
    CONCEPTS_EVENT_INPUT,
    CONCEPTS_EVENT_SELECTION,
    CONCEPTS_EVENT_INFERENCE,
    CONCEPTS_EVENT_DELETION,
    CONCEPTS_EVENT_EXTENSION, // only Rule 4+ has inferences left that are not redundant
    CONCEPTS_EVENT_SATURATION,
} ConceptsEventKind;

typedef struct ConceptsEvent {
    ConceptsEventKind kind;
    uint32_t step;
    uint32_t concept; // kept, selected or deleted; otherwise ID_NONE
    uint32_t by;      // what subsumes or replaces it; otherwise ID_NONE
    ConceptsInference inference;
    ConceptsDisjunction conclusion;
    unsigned simplifications;
    ConceptsFate fate;
} ConceptsEvent;

// R(from, to), between positions in the run's individuals.
typedef struct ConceptsEdge {
    Role role;
    uint32_t from, to;
} ConceptsEdge;

// The concepts that a literal leads to. Deleted ones are dropped when a list is next read.
typedef struct ConceptsOccurrences {
    Ids anywhere;
    Ids as_largest_literal;
    Ids maximal_in_bool;
    Ids maximal_in_active;
} ConceptsOccurrences;

// X(field, description)
#define CONCEPTS_COUNTERS(X)                           \
    X(input, "concepts from preprocessing")            \
    X(rule_1, "inferences by Rule 1")                  \
    X(rule_2, "inferences by Rule 2")                  \
    X(rule_3, "inferences by Rule 3")                  \
    X(rule_4, "inferences by Rule 4")                  \
    X(rule_4_plus, "inferences by Rule 4+")            \
    X(abox_rules, "inferences by Rules 5 to 8")        \
    X(discarded, "conclusions that were redundant")    \
    X(deleted, "concepts that became redundant later") \
    X(live, "concepts in the set")

typedef struct ConceptsCounters {
#define X(field, description) uint64_t field;
    CONCEPTS_COUNTERS(X)
#undef X
} ConceptsCounters;

typedef struct ConceptsQueue {
    Ids concepts;
    uint32_t taken;
} ConceptsQueue;

enum { CONCEPTS_BOOL_QUEUES = 16, CONCEPTS_QUEUES = 80 };

typedef VEC(ConceptsInference) ConceptsInferences;

typedef struct ConceptsRun {
    Arena arena;
    Arena scratch; // for one inference
    Store *store;
    NormalForm *normal_form;
    RoleBox roles;
    Exprs names; // rising in the precedence
    Map rank_of; // of a name, role or individual, among its kind
    Exprs individuals;
    VEC(ConceptsEdge) edges;
    Graph edges_from;

    VEC(ConceptsFiller) fillers;
    VEC(ConceptsRestriction) restrictions;
    Index filler_index, restriction_index;
    Map inclusions; // between two fillers

    VEC(ConceptsConcept) concepts;
    ConceptsOccurrences *occurrences; // by literal
    Ids without_literals, with_restrictions;
    Ids bools; // all that were ever kept
    Ids active_at_most, active_at_least;
    uint32_t reviewed_at; // how many bool concepts there were when all witnesses last held

    ConceptsQueue queues[CONCEPTS_QUEUES]; // the waiting concepts, by weight
    ConceptsInferences agenda;             // a stack
    ConceptsInferences postponed;          // a queue, of Rule 4+
    uint32_t postponed_taken;
    bool extended; // Rule 4+ has begun
    Map paired;    // a ≤-max and a ≥-max concept

    VEC(ConceptsEvent) events;
    bool opened; // the input is in
    uint32_t steps;
    Verdict verdict;
    ConceptsCounters counters;
} ConceptsRun;

static inline bool concepts_is_literal(ConceptsPart part) {
    return part < CONCEPTS_RESTRICTION;
}

static inline const ConceptsRestriction *concepts_restriction(const ConceptsRun *run,
                                                              ConceptsPart part) {
    assert(!concepts_is_literal(part));
    return &run->restrictions.at[part - CONCEPTS_RESTRICTION];
}

static inline const ConceptsDnf *concepts_filler(const ConceptsRun *run,
                                                 const ConceptsRestriction *restriction) {
    return &run->fillers.at[restriction->filler].dnf;
}

static inline const ConceptsDisjunction *concepts_disjunction(const ConceptsRun *run,
                                                              uint32_t concept) {
    assert(concept < run->concepts.count);
    return &run->concepts.at[concept].disjunction;
}

// Definition 1.
static inline ConceptsPart concepts_maximal(const ConceptsRun *run, uint32_t concept) {
    const ConceptsDisjunction *disjunction = concepts_disjunction(run, concept);
    assert(disjunction->count > 0);
    return disjunction->parts[disjunction->count - 1];
}

// ID_NONE unless the disjunction is an assertion.
static inline uint32_t concepts_individual(const ConceptsDisjunction *disjunction,
                                           uint32_t position) {
    return disjunction->individuals ? disjunction->individuals[position] : ID_NONE;
}

#endif
