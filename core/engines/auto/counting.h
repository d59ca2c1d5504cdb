// A counting problem: number restrictions that bear on one another.
//
// A child has features: it meets a need, or a limit does not count it. A partition is a largest set
// of features that is not known to be impossible, and the number of children of each partition is
// an unknown. The partitions that a solution uses are then requested as types. Each clash is a
// nogood on a set of features, which splits the partitions that hold it.
#ifndef DLREPL_AUTO_COUNTING_H
#define DLREPL_AUTO_COUNTING_H

#include "core/engines/auto/expansion.h"

typedef struct Feature {
    bool is_limit;
    uint32_t position; // among the expansion's needs or limits
    bool active;       // it takes part in the arithmetic
} Feature;

typedef struct Nogood {
    Ids features; // sorted
    Assertions grounds;
} Nogood;

typedef VEC(Ids) Partitions;

typedef struct Problem {
    Arena arena;
    Expansion *expansion;
    VEC(Feature) features; // needs first
    uint32_t need_count;
    Partitions partitions; // of active features, sorted
    VEC(Nogood) nogoods;
    Ids amounts;          // by partition
    uint32_t first_child; // among the expansion's
    Partitions requests;  // by child from there on: the features that it was requested with
} Problem;

// partitions.c
Status auto_request_features(Problem *problem, IdSpan features, TypeId *child);
// After a request was refused.
Status auto_add_nogood(Problem *problem);
Status auto_activate_need(Problem *problem, uint32_t need);

// packing.c
// Tries to meet all needs with children of one type.
Status auto_pack_together(Problem *problem, bool *packed);
// Adds the other needs to the problem's children, and yields the first that finds no place, or
// ID_NONE.
Status auto_pack_inactive(Problem *problem, uint32_t *unplaced);

#endif
