// What the files of this folder offer each other.
#ifndef DLREPL_DOMINOES_INTERNAL_H
#define DLREPL_DOMINOES_INTERNAL_H

#include "core/engines/dominoes/dominoes.h"

// A terminology in the making.
typedef struct DominoBuilder {
    Arena *arena, *scratch;
    Task *task;
    DominoTerminology *terminology;
    Index restrictions;
    // Of the axioms that are added next.
    DominoStage stage;
    uint32_t source;
} DominoBuilder;

// symbols.c. Each yields the positive literal over the first half, and adds the symbol if it is
// new. A role, an inverse role, or a class; a negated class gives the negative literal.
Status domino_literal(DominoBuilder *builder, Expr expr, DominoLiteral *literal);
Status domino_restriction(DominoBuilder *builder, DominoKind kind, IdSpan roles, Concept filler,
                          DominoLiteral *literal);
// Adds `guard` ⊔ `last`; `last` may be ID_NONE.
Status domino_add_axiom(DominoBuilder *builder, IdSpan guard, DominoLiteral last);
// The literal over the first half for a known class or its negation.
DominoLiteral domino_filler_literal(const DominoTerminology *terminology, Concept filler);

// reduction.c: Theorem 2 and FLAT.
Status domino_reduce(DominoBuilder *builder, const Theory *theory, const EngineOptions *options);

// order.c
Status domino_order_variables(DominoBuilder *builder);

// fixpoint.c: ⟦T⟧₀, or ⟦T⟧ᵢ₊₁. After a limit, the run is as it was.
Status domino_next_set(DominoRun *run, Task *task);

// invariants.c: holds after each round. It is empty with NDEBUG.
void domino_check(const DominoRun *run);

// compile.c: Definition 12.
Status domino_compile(DominoRun *run, Task *task);

// run.c: from a theory to DD(KB). Only the first `data_count` statements go into the database.
Status domino_compile_theory(const Theory *theory, uint32_t data_count,
                             const EngineOptions *options, Task *task, Database **database);

#endif
