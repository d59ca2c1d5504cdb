// SPARQL 1.1 over what a knowledge base entails. Basic graph patterns follow the OWL 2 Direct
// Semantics entailment regime, and the algebra on top of them is the standard's.
#ifndef DLREPL_SPARQL_H
#define DLREPL_SPARQL_H

#include "core/query/query.h"
#include "core/syntax/syntax.h"

// The rows are distinct, and sorted unless the query orders them. CONSTRUCT has a row for each
// triple, and ASK one empty row if it holds. After a limit, `result` holds rows found so far.
Status sparql_answer(Reasoner *reasoner, Task *task, const Sparql *sparql, Arena *arena,
                     QueryResult *result);

// What one solution behind a row matched.
typedef struct RowFacts {
    // Axioms and notes. Where the pattern has blank nodes or holds only by cases, an OP_LIST of
    // the OP_BODYs of a Boolean query.
    Exprs facts;
    bool absence;  // the row also rests on something not being entailed
    bool abridged; // it sums up more solutions than those whose facts are listed
} RowFacts;

// Evaluates the query again. Bad input if that does not give the row, as with RAND.
Status sparql_row_facts(Reasoner *reasoner, Task *task, const Sparql *sparql, const Expr *row,
                        Arena *arena, RowFacts *facts);

#endif
