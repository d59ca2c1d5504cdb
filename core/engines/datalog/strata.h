// The Horn rules that a query needs, in the form and the order in which a database system can
// evaluate them.
#ifndef DLREPL_DATALOG_STRATA_H
#define DLREPL_DATALOG_STRATA_H

#include "core/engines/datalog/trace.h"

// A strongly connected component of the dependency graph.
typedef struct DatalogStratum {
    Ids predicates; // by rising id
    Ids rules;
    bool recursive;
} DatalogStratum;

// An equation may rewrite any row, so each predicate counts as depending on ≈.
typedef struct DatalogStrata {
    // By the ids of the program's rules, but with only variables in their atoms, and no equality in
    // a body. An individual x of an answer is read as n from name(n, x), which is in no stratum.
    DatalogRule *rules;
    VEC(DatalogStratum) strata; // each after those that it depends on
    uint32_t *stratum_of;       // by predicate; ID_NONE if it is not needed
    Ids constraints, queries;   // rules
    DatalogPredicate equal;     // ID_NONE if no equation can arise
    bool needs_all_individuals; // some rule ranges over them, whatever is said of them
    bool lower_bound;           // a disjunctive rule is needed, and was left out
} DatalogStrata;

// For a database that has not been evaluated, and can only be read afterwards. Any class and
// property of the signature may get facts. Without a query, the answers are all facts about them,
// as triples. The cell of an answer variable that a disjunct lacks is EXPR_NONE.
Status datalog_stratify(Database *database, const Signature *signature, const Query *query,
                        Task *task, Arena *arena, DatalogStrata *strata);

#endif
