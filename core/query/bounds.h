// A lower and an upper bound on the answers of a union.
#ifndef DLREPL_QUERY_BOUNDS_H
#define DLREPL_QUERY_BOUNDS_H

#include "core/query/state.h"

typedef struct Answering {
    QueryState *state;
    const Recipient *recipient;
    Disjuncts rolled;
    RewrittenUnion rewritten;
    const Ids **domains; // by named variable: the values that it may have; NULL for any
    Exprs closed;        // concepts that, in one model, hold of no individual but their instances
    RowSet found, candidates;
} Answering;

// `context` is an Answering.
Status answering_accept(void *context, const Expr *row);
// Whether no more answers are wanted, or possible.
bool answering_is_over(const Answering *answering);

// Accepts the matches of a rolled-up query among the individuals, as they are told to be related.
Status answering_match_told(Answering *answering, const QueryAtoms *rolled);
// Finds the domains from tree-shaped relaxations of the disjuncts. `done` if that leaves nothing.
Status answering_relax(Answering *answering, bool *done);
// Finds the closed concepts, once the union is rewritten.
Status answering_bound_by_a_model(Answering *answering);
// The rows not yet found for which some disjunct has ground queries within the upper bound.
Status answering_list_candidates(Answering *answering);

#endif
