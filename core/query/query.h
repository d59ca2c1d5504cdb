// Certain answers to unions of conjunctive queries (Glimm, Horrocks, Lutz, Sattler: Conjunctive
// Query Answering for the Description Logic SHIQ).
#ifndef DLREPL_QUERY_H
#define DLREPL_QUERY_H

#include "core/reason/reason.h"
#include "core/rewrite/rewrite.h"

// X(field, description)
#define QUERY_COUNTERS(X)                                      \
    X(named_answers, "answers found over named individuals")   \
    X(candidates, "further candidates within the upper bound") \
    X(rewritings, "rewritings kept")                           \
    X(dropped, "rewritings dropped as isomorphic or subsumed") \
    X(retrievals, "instance retrievals")                       \
    X(extensions, "extended knowledge bases given to the solver")

typedef struct QueryCounters {
#define X(field, description) uint64_t field;
    QUERY_COUNTERS(X)
#undef X
} QueryCounters;

typedef struct QueryResult {
    Rows rows; // sorted; a cell is EXPR_NONE where a disjunct leaves an answer variable unbound
    bool complete, inconsistent;
    bool beyond_shiq;  // it took more than the SHIQ reading
    EngineKind engine; // the one that answered
    QueryCounters counters;
} QueryResult;

// After a limit, `result` holds the answers found so far.
Status query_answer(Reasoner *reasoner, Task *task, const Query *query, Arena *arena,
                    QueryResult *result);
// By the texts of their cells. Once the user interrupts, the rest is left as it is.
Status query_sort_rows(Arena *arena, const Store *store, Task *task, Rows *rows);
// Whether the query has an answer. Individuals in it are constants, anonymous ones too.
Status query_decide(Reasoner *reasoner, Task *task, const Query *query, Answer *answer);
// Like reasoner_entails, but an anonymous individual in an assertion means "there is one".
Status query_entails(Reasoner *reasoner, Task *task, IdSpan axioms, Answer *answer);

// The axiom that a ground atom is.
Status assertion_of_atom(Store *store, Expr atom, Expr *assertion);
// The Boolean query which says that `row` is an answer.
Status query_of_row(Arena *arena, Store *store, const Query *query, const Expr *row,
                    Query *boolean);

// Appends assertions that are entailed and that make a Boolean query true. It finds none if the
// query holds only by cases, or through a cycle of unnamed elements.
Status query_facts(Reasoner *reasoner, Task *task, const Query *boolean, Arena *arena,
                   Exprs *facts);

// Unless it holds, `facts` can be added to make `row` an answer to the first query alone.
typedef struct Containment {
    Answer answer;
    Exprs facts, row;
} Containment;

// Whether each answer to the first query is one to the second, whatever facts are added. The two
// have equally many answer variables.
Status query_contained(Reasoner *reasoner, Task *task, const Query *first, const Query *second,
                       Arena *arena, Containment *containment);

// Whether a Boolean query follows from `part`, which holds any of the translation's statements.
Status query_follows(const Translation *translation, const Theory *part, const Query *boolean,
                     Task *task, bool *follows);
// Whether all that the query says is taken into account, so that a "no" is certain.
Status query_is_exact(const Translation *translation, const Query *query, Task *task, bool *exact);
// The extended knowledge bases of a Boolean query as denials in plain SHIQ, whose claims are
// EXPR_NONE: it follows from `part` iff `part` is unsatisfiable with each. They rest on the role
// axioms of `part`, so they are not valid for less. STATUS_UNSUPPORTED if SHIQ cannot express them.
Status query_goal(Arena *arena, const Translation *translation, const Theory *part,
                  const Query *boolean, Task *task, Goal *goal);

// A union in SHIQ whose matches among the individuals are answers, and all of them if the theory
// with `support` is Horn. It does not depend on the role assertions. `exact` may be cleared.
Status query_over_individuals(Reasoner *reasoner, Task *task, const Query *query, Arena *arena,
                              Query *rewritten, Statements *support, bool *exact);

typedef struct Inspection {
    Rewritings rewritings; // each after its parent
    bool decided;          // only a query without answer variables is
    bool inconsistent;
    Answer answer;
} Inspection;

// Unless `exhaustive`, rewriting ends with the first one that is equivalent to the query.
Status query_inspect(Reasoner *reasoner, Task *task, const Query *query, bool exhaustive,
                     Arena *arena, Inspection *inspection);

#endif
