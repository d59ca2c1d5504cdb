// Conjunctive queries as lists of atoms (Definition 1).
#ifndef DLREPL_REWRITE_ATOMS_H
#define DLREPL_REWRITE_ATOMS_H

#include "core/logic/logic.h"

// An equality has no predicate, and a class atom no second term.
typedef struct QueryAtom {
    Op op;
    Expr predicate, first, second;
} QueryAtom;

typedef VEC(QueryAtom) QueryAtoms;
typedef VEC(QueryAtoms) Disjuncts;

static inline QueryAtom query_class_atom(Concept concept, Expr term) {
    return (QueryAtom){OP_CLASS_ATOM, concept, term, EXPR_NONE};
}

static inline bool query_atom_has(const QueryAtom *atom, Expr term) {
    return atom->first == term || atom->second == term;
}

static inline Expr query_atom_other(const QueryAtom *atom, Expr term) {
    return atom->first == term ? atom->second : atom->first;
}

// The role of a role atom, read from one of its terms.
static inline Role query_atom_role(const Store *store, const QueryAtom *atom, Expr from) {
    return atom->first == from ? atom->predicate : role_inverse(store, atom->predicate);
}

Status query_atom_read(const Store *store, Task *task, Expr expr, QueryAtom *atom);
// The atoms of an OP_BODY, and back.
Status query_atoms_read(Arena *arena, const Store *store, Task *task, Expr body, QueryAtoms *atoms);
Status query_atoms_write(Store *store, Arena *scratch, const QueryAtoms *atoms, Expr *body);
// Appends the atom unless it is there.
Status query_atoms_add(Arena *arena, QueryAtoms *atoms, QueryAtom atom);
// Appends the terms that are not there yet, in order of first occurrence.
Status query_atoms_terms(Arena *arena, const QueryAtoms *atoms, Exprs *terms);
uint32_t query_atoms_uses(const QueryAtoms *atoms, Expr term);
// Whether the term occurs other than as a data value.
bool query_atoms_have_individual(const QueryAtoms *atoms, Expr term);
void query_atoms_replace(QueryAtoms *atoms, Expr term, Expr by);
// A copy with values for the terms. A value of EXPR_NONE leaves its term.
Status query_atoms_bind(Arena *arena, const QueryAtoms *atoms, IdSpan terms, const Expr *values,
                        QueryAtoms *bound);
// Appends the connected parts (Lemma 3).
Status query_atoms_partition(Arena *arena, const Store *store, Task *task, const QueryAtoms *atoms,
                             Disjuncts *parts);

#endif
