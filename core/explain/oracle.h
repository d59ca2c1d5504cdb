// Entailment from a few statements at a time, and the search for fewer.
#ifndef DLREPL_ORACLE_H
#define DLREPL_ORACLE_H

#include "core/explain/explain.h"

typedef struct Oracle {
    Arena *scratch;
    Task *task;
    Reasoner *reasoner;
    const Kb *kb;
    Store *store;
    const Translation *translation;
    EngineKind engine;
    const EngineOptions *options;
    Statements theory; // of the current test
} Oracle;

// On the SHIQ reading.
Status oracle_open(Arena *scratch, Reasoner *reasoner, Task *task, Oracle *oracle);
// On what the reasoner's engine reasons with. Only a query is still asked of the SHIQ reading.
Status oracle_open_for(Arena *scratch, Reasoner *reasoner, Task *task, const Question *question,
                       Oracle *oracle);
// The statements of such a rule rest on other axioms, so they cannot be tried apart from those.
bool has_weakly_safe_rule(const Oracle *oracle, IdSpan axioms);

// A question, made ready for the oracle. A query has no goal.
typedef struct Claim {
    Question question;
    Goal goal;
} Claim;

Status claim_of(Arena *arena, const Oracle *oracle, Question question, Claim *claim);
// C ⊑ ⊥
Status claim_of_emptiness(Arena *arena, const Oracle *oracle, Concept concept, Claim *claim);
// Expressions whose entities are the question's.
IdSpan question_seeds(const Question *question);
// The claim's ⊥-module, and its statements.
Status claim_module(const Oracle *oracle, Reasoner *reasoner, const Claim *claim, Ids *module,
                    Statements *statements);

// Asks whether a claim follows from some items together with the background.
typedef struct Trial {
    Oracle *oracle;
    const Claim *claim;
    const Theory *theories; // by item; NULL if the items are axioms
    Theory background;
} Trial;

Status trial_entails(const Trial *trial, IdSpan items, bool *entails);

// These take items that entail the claim, of which the first `needed` are known to be needed.
// Finds one more that is, given that the first `too_few` do not suffice. It is moved to the
// front, and the items after it are dropped.
Status trial_isolate(const Trial *trial, Ids *items, uint32_t needed, uint32_t too_few);
// Drops items from the end until it has found one more that is needed, or none is left.
Status trial_contract(const Trial *trial, Ids *items, uint32_t *needed);
// Leaves a minimal subset, preferring earlier items.
Status trial_minimize(const Trial *trial, Ids *items);

#endif
