// Interpretations on their way to becoming a countermodel.
#ifndef DLREPL_DRAFT_H
#define DLREPL_DRAFT_H

#include "core/engines/auto/auto.h"
#include "core/explain/oracle.h"

// Its facts hold fresh classes and individuals too. Its edges are closed under the role hierarchy,
// but need not be under transitivity.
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

// With `nominals`, an element that has to be in {a} is a.
Status draft_unravel(Oracle *oracle, const AutoModel *forest, Folding folding, bool nominals,
                     Draft *draft);

// Appends the heads of the instances of the theory's rules that the forest breaks.
Status forest_obey_rules(Oracle *oracle, const Theory *theory, const AutoModel *forest,
                         Statements *assertions);

// Searches all interpretations that have the forest's named elements and a few more.
Status draft_search(Oracle *oracle, const Theory *theory, const AutoModel *forest, Draft *draft,
                    bool *found);

// The interpretation that a draft stands for.
Status draft_complete(Arena *arena, const Oracle *oracle, const Theory *theory, const Draft *draft,
                      Interpretation *complete);

// Fills in both sketches of a countermodel that has its interpretation. `axioms` are the module's.
Status draft_sketch(Arena *arena, Oracle *oracle, const Draft *draft, IdSpan axioms,
                    Countermodel *model);

static inline bool fact_is_edge(const Store *store, const ModelFact *fact) {
    return expr_op(store, fact->entity) == OP_ROLE;
}

#endif
