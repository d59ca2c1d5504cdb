// Unions of conjunctive queries.
#ifndef DLREPL_LOGIC_QUERY_H
#define DLREPL_LOGIC_QUERY_H

#include "core/logic/store.h"

typedef struct Query {
    Exprs head;      // the answer variables
    Exprs named;     // further variables that range only over given names and literals
    Exprs disjuncts; // each an OP_BODY; variables in neither list above are existential
    uint32_t limit;  // ID_NONE for all rows
    bool blanks;     // the variables of both lists also match the anonymous individuals of the data
} Query;

// Whether a term is a data value in one list of atoms and an individual in the other, as ?v is in
// p(?x, ?v) and ?v ≈ ?w.
bool atoms_mix_sorts(const Store *store, Expr values, Expr individuals);

#endif
