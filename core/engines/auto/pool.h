// Number restrictions that bear on one another.
//
// A child has features: it meets a need, or a limit does not count it. A sort is a largest set of
// features that is not known to be impossible, and the number of children of each sort is an
// unknown. The sorts that a solution uses are then ordered as types. Each refusal is a veto on a
// set of features, which splits the sorts that hold it.
#ifndef DLREPL_AUTO_POOL_H
#define DLREPL_AUTO_POOL_H

#include "core/engines/auto/survey.h"

typedef struct Feature {
    bool is_limit;
    uint32_t position; // among the survey's needs or limits
    bool active;       // it takes part in the arithmetic
} Feature;

typedef struct Veto {
    Ids features; // sorted
    Claims grounds;
} Veto;

typedef VEC(Ids) Sorts;

typedef struct Pool {
    Arena arena;
    Survey *survey;
    VEC(Feature) features; // needs first
    uint32_t need_count;
    Sorts sorts; // of active features, sorted
    VEC(Veto) vetoes;
    Ids amounts;          // by sort
    uint32_t first_child; // among the survey's
    Sorts orders;         // by child from there on: the features that it was ordered with
} Pool;

// sorts.c
Status auto_order_features(Pool *pool, IdSpan features, TypeId *child);
// After an order was refused.
Status auto_veto_refusal(Pool *pool);
Status auto_activate_need(Pool *pool, uint32_t need);

// packing.c
// Tries to meet all needs with children of one type.
Status auto_pack_together(Pool *pool, bool *packed);
// Adds the other needs to the pool's children, and yields the first that finds no place, or
// ID_NONE.
Status auto_pack_inactive(Pool *pool, uint32_t *unplaced);

#endif
