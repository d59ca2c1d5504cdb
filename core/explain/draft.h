// Interpretations on their way to becoming a countermodel.
#ifndef DLREPL_DRAFT_H
#define DLREPL_DRAFT_H

#include "core/engines/auto/auto.h"
#include "core/explain/focus.h"

// Its facts hold fresh classes and individuals too. Its edges are closed under the role hierarchy,
// but need not be under chains and transitivity.
typedef struct Draft {
    Interpretation world;
    Ids parents;   // by element: an earlier one that needs it, or ID_NONE
    Links repeats; // element → the ancestor that it is a copy of
    bool cut;      // it is too large, and only its beginning is here
} Draft;

// What becomes of an element that would repeat one of its ancestors.
typedef enum Folding {
    FOLDING_MERGE, // it is that ancestor
    FOLDING_SHARE, // it has that ancestor's successors
    FOLDING_NONE,  // it is left as a leaf, and listed in `repeats`
} Folding;

// A branch is folded once it has gone through the same element of the forest `laps` times.
Status draft_unravel(Oracle *oracle, const AutoModel *forest, Folding folding, uint32_t laps,
                     Draft *draft);

// Searches all interpretations that have the forest's named elements and a few more. `axioms`
// are as in an Interpretation.
Status draft_search(Oracle *oracle, const Theory *theory, IdSpan axioms, const AutoModel *forest,
                    Draft *draft, bool *found);

// For a forest of the SHIQ reading.
Status forest_supply_values(Oracle *oracle, const Theory *theory, AutoModel *forest);

// The interpretation that a draft stands for.
Status draft_complete(Arena *arena, const Oracle *oracle, const Theory *theory, const Draft *draft,
                      Interpretation *complete);

// Fills in both drawings of a countermodel. `axioms` are the module's.
Status draft_draw(Arena *arena, Oracle *oracle, const Draft *draft, IdSpan axioms, Focus *focus,
                  Countermodel *model);

static inline bool fact_is_value(const Store *store, const ModelFact *fact) {
    return expr_op(store, fact->entity) == OP_DATA_PROPERTY;
}

static inline bool fact_is_edge(const Store *store, const ModelFact *fact) {
    return expr_op(store, fact->entity) == OP_ROLE;
}

#endif
