// The search for one countermodel: what countermodel.c, forest.c and finite.c share.
#ifndef DLREPL_MODEL_BUILDER_H
#define DLREPL_MODEL_BUILDER_H

#include "core/explain/draft.h"

typedef struct ModelBuilder {
    Oracle oracle;
    Reasoner *reasoner;
    Ids all, module;
    Exprs axioms;          // all, as the model checker wants them
    Statements statements; // of the module, and then of the denial
    Theory theory;
    Theory denial;    // the end of `theory`
    BitSet ill_typed; // by AxiomId. The checker would take such a literal for some value.
    Expr claim;
    bool exact; // the denial says all that the claim's negation does
    AutoModel forest;
    bool overwhelmed; // a draft was too large to judge
} ModelBuilder;

// Has the engine find a forest model of the module in which the axiom is false.
Status model_find_forest(ModelBuilder *builder, const Translation *reading, Expr axiom,
                         bool *found);
// Folds the forest and judges it by all axioms. If that fails, the draft is the forest's beginning.
Status model_make_finite(Arena *arena, ModelBuilder *builder, Draft *draft, Countermodel *model);

#endif
