// A group of data restrictions as an integer program.
//
// A value lies in one cell, and is a value for some of the *generators*: the properties of the ≥
// restrictions. A cell and a set of generators make a column, and the number of values of each
// column is an unknown. Each restriction bounds a sum of them, and so does the size of each cell.
#ifndef DLREPL_DATATYPES_COUNTING_H
#define DLREPL_DATATYPES_COUNTING_H

#include "core/datatypes/solver.h"

// A set of generators is `words` words of bits.
typedef uint64_t *Generators;

// Its range has the same position in the partition.
typedef struct Constraint {
    DataRestriction restriction;
    Generators below; // those whose values it counts
} Constraint;

typedef struct Column {
    uint32_t cell, variant;
    const uint64_t *generators;
} Column;

typedef struct Counting {
    Call call;
    DataSolver *solver;
    VEC(DataProperty *) generators;
    size_t words;
    Generators disjoint; // for each generator, those that are disjoint with it
    VEC(Constraint) constraints;
    // A cell's label, less one, is a row: the generators that are stated to have its values, and
    // then those that are denied them.
    RowSet labels;
    Partition partition;
    VEC(Column) columns;
} Counting;

// Uncertainty meets needs and escapes limits.
static inline bool constraint_applies(const Counting *counting, uint32_t constraint, uint32_t cell,
                                      uint32_t variant) {
    const DataRestriction *restriction = &counting->constraints.at[constraint].restriction;
    const Truth inside = cell_in_range(&counting->partition, cell, variant, constraint);
    const Truth applies = restriction->negated ? truth_not(inside) : inside;
    return restriction->at_most ? applies == TRUTH_TRUE : applies != TRUTH_FALSE;
}

static inline bool generators_meet(const Counting *counting, const uint64_t *a, const uint64_t *b) {
    for (size_t i = 0; i < counting->words; i++)
        if (a[i] & b[i])
            return true;
    return false;
}

static inline void generators_add(const Counting *counting, Generators set, const uint64_t *more) {
    for (size_t i = 0; i < counting->words; i++)
        set[i] |= more[i];
}

// constraints.c
// With `avoid`, a stated value that the caller rejects is denied to all other generators.
Status counting_set_up(Counting *counting, const DataRestrictions *group, bool avoid);
bool cell_is_stated(const Counting *counting, uint32_t cell);

// columns.c
// Unless `all`, only a few sets for each generator, which mostly suffice.
Status counting_find_columns(Counting *counting, bool all);

#endif
