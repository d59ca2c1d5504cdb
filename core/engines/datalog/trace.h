// What an evaluation did, for showing it: facts with their reasons, derivations, join plans.
#ifndef DLREPL_DATALOG_TRACE_H
#define DLREPL_DATALOG_TRACE_H

#include "core/engines/datalog/program.h"

// A program together with facts, and what has been derived from them so far.
typedef struct Database Database;

// Dense, in order of first occurrence.
typedef uint32_t DatalogConstant;

// An individual or literal `expr`; or a_f, with a = `owner` and S_f = `successor`; or, with
// neither, the one element that a knowledge base without individuals still has.
typedef struct DatalogElement {
    Expr expr;
    DatalogConstant owner; // or ID_NONE
    DatalogPredicate successor;
} DatalogElement;

uint32_t datalog_constant_count(const Database *database);
const DatalogElement *datalog_element(const Database *database, DatalogConstant constant);

// What is stored for a predicate; before any evaluation, what is asserted.
uint32_t datalog_row_count(const Database *database, DatalogPredicate predicate);
const DatalogConstant *datalog_row(const Database *database, DatalogPredicate predicate,
                                   uint32_t row);

typedef enum DatalogReason {
    DATALOG_GIVEN,     // by the axiom `source`, or by definition with AXIOM_NONE
    DATALOG_DERIVED,   // by the rule `source` from the premises
    DATALOG_REWRITTEN, // the first premise, with equals put for equals by the others
    DATALOG_POSSIBLE,  // in the upper bound only; among entailed facts, it holds in every case
} DatalogReason;

typedef uint32_t DatalogFactId;

typedef struct DatalogFact {
    DatalogPredicate predicate;
    DatalogConstant arguments[2];
    DatalogReason reason;
    uint32_t source;
    uint32_t round; // 0 for what was there before the first
    uint32_t first_premise, premise_count;
} DatalogFact;

typedef VEC(DatalogFact) DatalogFacts;

// A ground rule that went to the SAT solver. Its head facts follow its body facts.
typedef struct DatalogInstance {
    uint32_t rule;
    uint32_t first_fact, body_count, head_count;
} DatalogInstance;

typedef struct DatalogTrace {
    DatalogFacts facts; // in the order in which they were found
    VEC(DatalogInstance) instances;
    Ids links; // the fact ids that facts and instances refer to
} DatalogTrace;

// Empty unless the database is a traced one.
const DatalogTrace *datalog_trace(const Database *database);
// HU, O and the like, which only keep rules safe.
bool datalog_is_bookkeeping(const DatalogProgram *program, DatalogPredicate predicate);
// ≈, and the classes, roles and data properties with given names.
bool datalog_is_users(const DatalogProgram *program, DatalogPredicate predicate);
// Evaluates all rules, needed or not.
Status datalog_materialize(Database *database, Task *task, bool *satisfiable);
// Appends the entailed facts about given names, predicate by predicate. The database must be traced
// and found satisfiable, and can only be read afterwards.
Status datalog_entailed_facts(Database *database, Task *task, Arena *arena, DatalogFacts *facts);

typedef enum DatalogNodeKind {
    DATALOG_NODE_FACT,
    DATALOG_NODE_REPEATED, // a fact whose derivation stands further up
    DATALOG_NODE_INSTANCE, // one of the ground rules that leave no case out
} DatalogNodeKind;

typedef struct DatalogNode {
    DatalogNodeKind kind;
    uint32_t id, depth;
    bool last; // among its siblings
} DatalogNode;

// What a goal rests on, in preorder, with its direct supports at depth 1.
typedef struct DatalogDerivation {
    bool entailed, by_cases;
    bool is_direct;    // the one node at depth 1 is the goal
    bool inconsistent; // the nodes then derive the contradiction
    VEC(DatalogNode) nodes;
} DatalogDerivation;

// `atom` is ground, or EXPR_NONE for the contradiction. The database must be a traced one, and can
// only be read afterwards.
Status datalog_derive(Database *database, Expr atom, Task *task, Arena *arena,
                      DatalogDerivation *derivation);

typedef enum DatalogAccess { DATALOG_SCAN, DATALOG_LOOKUP, DATALOG_CHECK } DatalogAccess;

typedef struct DatalogJoinStep {
    DatalogAtom atom;
    DatalogAccess access;
    uint32_t column; // of a lookup
    uint32_t rows;   // in the relation
    double matches;  // expected for each binding that arrives
} DatalogJoinStep;

typedef VEC(DatalogJoinStep) DatalogJoin;

// The order in which the body of a rule would be joined now.
Status datalog_join_plan(Database *database, uint32_t rule, Task *task, Arena *arena,
                         DatalogJoin *join);
// Whether some question so far has needed the rule.
bool datalog_rule_is_active(const Database *database, uint32_t rule);

// clang-format off
#define DATALOG_COUNTERS(X) \
    X(ASSERTED, "asserted facts") \
    X(ROUNDS, "rounds") \
    X(LOOKED_AT, "join steps") \
    X(MATCHES, "rule matches") \
    X(ROWS, "stored facts") \
    X(MERGES, "merged constants") \
    X(SUCCESSORS, "successor constants") \
    X(POSSIBLE, "possible facts") \
    X(GROUND_RULES, "ground rules") \
    X(SEARCHES, "searches for a model")
// clang-format on

typedef enum DatalogCounter {
#define X(id, name) DATALOG_COUNT_##id,
    DATALOG_COUNTERS(X)
#undef X
        DATALOG_COUNTER_COUNT
} DatalogCounter;

uint64_t datalog_counter(const Database *database, DatalogCounter counter);

#endif
