// Why something follows, how to stop it from following, and why something does not follow.
#ifndef DLREPL_EXPLAIN_H
#define DLREPL_EXPLAIN_H

#include "core/engines/superposition/superposition.h"
#include "core/explain/countermodel.h"
#include "core/explain/reasoning.h"
#include "core/explain/told.h"
#include "core/reason/reason.h"
#include "core/verify/verify.h"

// Justifications: minimal sets of source axioms from which a question follows.

typedef struct Question {
    Expr axiom;         // EXPR_NONE asks for inconsistency, unless there is a query
    const Query *query; // a Boolean query, or NULL
} Question;

// The search for the justifications of one question. It decides by the reasoner's engine (a query,
// by the auto or the datalog engine), can be resumed after any failure, and is valid while the
// knowledge base stays as it is.
typedef struct Justifications Justifications;

Status justifications_open(Reasoner *reasoner, Task *task, const Question *question,
                           Justifications **finder);
void justifications_close(Justifications *finder);

// Looks for one more. Axioms that differ only in the order of operands count as one.
Status justifications_advance(Justifications *finder, Task *task, bool *found);
uint32_t justifications_count(const Justifications *finder);
// By rising id; valid until the search is closed.
IdSpan justifications_at(const Justifications *finder, uint32_t index);
const Question *justifications_question(const Justifications *finder);
// Whether no weakened or ignored axiom could be part of a further justification.
Status justifications_are_complete(const Justifications *finder, Task *task, bool *complete);

// Repairs: minimal sets of axioms without which the question no longer follows, smallest first.

typedef struct RepairSearch RepairSearch;

// The search lives in the arena, and never removes an axiom in `locked`.
Status repair_search_open(Arena *arena, Justifications *finder, const BitSet *locked,
                          RepairSearch **search);
Status repair_search_next(RepairSearch *search, Task *task, Ids *repair, bool *found);

// Arguments: a justification arranged as a short proof in the user's terms.

// A source axiom, or the conclusion of another step.
typedef struct Reason {
    AxiomId axiom; // or AXIOM_NONE
    uint32_t step; // or ID_NONE
    Expr abridged; // the axiom with … for the operands that this step does not need
    Exprs parts;   // the operands that it does need, in lists where others are idle
} Reason;

typedef struct ArgumentStep {
    Question conclusion;
    VEC(Reason) reasons;   // in the order in which the deduction uses them
    Entailment entailment; // its premises are what the reasons say
    Deduction deduction;   // empty unless the step is checked
    StepRule rule;
    bool plain;   // the rule is applied once, so the reasoning would add nothing
    bool checked; // by the kernel
    // The same in SHIQ, for superposition. A lemma's origin is AXIOM_NONE.
    Statements premises;
    Goal goal; // empty for a query, and if the step only collects the parts of an axiom
} ArgumentStep;

// Step 0 concludes the question, and the others follow in the order of a walk from there. A step
// may be the reason of several.
typedef struct Argument {
    Ids axioms;
    VEC(ArgumentStep) steps;
    bool checked; // every step is
    // If the question follows only because the axioms leave a concept empty, that concept. ⊤ means
    // that they contradict each other. Otherwise EXPR_NONE.
    Concept emptied;
} Argument;

// Whether the question is itself the one axiom.
static inline bool argument_is_stated(const Argument *argument) {
    return argument->steps.count == 1 && entailment_is_stated(&argument->steps.at[0].entailment);
}

// Work is bounded: when it runs short, steps get longer or stay unchecked.
Status argument_build(Arena *arena, Reasoner *reasoner, Task *task, const Question *question,
                      IdSpan justification, Argument *argument);

// Saturates the premises with one denial, and has the refutation checked. The caller closes the
// run. STATUS_GAVE_UP if there is no refutation, as when it takes a rule.
Status refute_denial(const Theory *premises, const Denial *denial, const EngineOptions *options,
                     Task *task, Saturation **run);
// The same within a fixed amount of work; `*run` is NULL if there is no refutation by then.
Status try_refuting(const Theory *premises, const Denial *denial, const EngineOptions *options,
                    Task *task, Saturation **run);
// What is to be refuted to show that the question follows from these premises.
Status question_goal(Arena *arena, const Translation *translation, const Theory *premises,
                     const Question *question, Task *task, Goal *goal);

// What people tend to leave out under the open-world assumption.
typedef enum Omission {
    OMISSION_DIFFERENCE,
    OMISSION_DISJOINTNESS,
    OMISSION_CLOSURE,
    OMISSION_DEFINITION,
    OMISSION_COUNT
} Omission;

typedef struct Suggestion {
    Omission omission;
    Expr axiom;
} Suggestion;

// With these axioms the question follows, the knowledge base is consistent, and the classes that
// they and the question speak of are satisfiable.
typedef VEC(Suggestion) Hint;
typedef VEC(Hint) Hints;

// For an axiom that does not follow. Work is bounded, so finding none proves nothing.
Status hints_find(Arena *arena, Reasoner *reasoner, Task *task, Expr axiom, Hints *hints);

// Appends the live axioms, notes too, that mention an entity.
Status entity_uses(Arena *arena, const Kb *kb, Task *task, Expr entity, Ids *axioms);

#endif
