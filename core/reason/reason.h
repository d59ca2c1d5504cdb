// Questions to a knowledge base, whichever engine answers them.
#ifndef DLREPL_REASON_H
#define DLREPL_REASON_H

#include "core/logic/logic.h"
#include "core/reason/change.h"
#include "core/reason/taxonomy.h"

typedef enum EngineKind {
    ENGINE_AUTO,
    ENGINE_SUPERPOSITION,
    ENGINE_DATALOG,
    ENGINE_CONCEPTS,
    ENGINE_DOMINOES,
    ENGINE_COUNT
} EngineKind;

typedef struct Engine {
    const char *name;
    const Calculus *calculus; // what `step` shows; for auto, superposition
    const Solver *solver;     // NULL: each question is a run of the calculus on its module
} Engine;

const Engine *engine_at(EngineKind kind);
bool engine_honours_rules(EngineKind kind);
bool engine_options_equal(const EngineOptions *a, const EngineOptions *b);

// Follows the changes of its knowledge base by itself, and survives every failure. What it hands
// out stays valid until the knowledge base or the configuration changes.
typedef struct Reasoner Reasoner;

Status reasoner_open(const Kb *kb, Reasoner **reasoner);
// With the engine, options and effort of another.
Status reasoner_open_like(const Reasoner *original, const Kb *kb, Reasoner **reasoner);
void reasoner_close(Reasoner *reasoner);
// The options' strings must outlive their use.
void reasoner_configure(Reasoner *reasoner, EngineKind engine, const EngineOptions *options);

// How much work auto puts into one question before it settles for the SHIQ reading, as a multiple
// of the default. 0 is no limit.
void reasoner_set_effort(Reasoner *reasoner, double effort);

// Has `work` done on the full reading within the effort allowed, or else on the SHIQ reading
// without its rules. Within it, further attempts are part of the first.
typedef Status ReasonerWork(Reasoner *reasoner, Task *task, void *context);
Status reasoner_attempt(Reasoner *reasoner, Task *task, ReasonerWork *work, void *context);

const Kb *reasoner_kb(const Reasoner *reasoner);
EngineKind reasoner_engine(const Reasoner *reasoner);
const EngineOptions *reasoner_options(const Reasoner *reasoner);
// The SHIQ reading.
Status reasoner_translation(Reasoner *reasoner, Task *task, const Translation **translation);
// What the engine reasons with. For auto that is the full reading, unless even its consistency has
// proved too hard.
Status reasoner_reading(Reasoner *reasoner, Task *task, const Translation **translation);
Status reasoner_signature(Reasoner *reasoner, Task *task, const Signature **signature);
Status reasoner_modules(Reasoner *reasoner, Task *task, const ModuleIndex **index);
// An index of the axioms that can bear on the class hierarchy or on consistency.
Status reasoner_hierarchy_modules(Reasoner *reasoner, Task *task, const ModuleIndex **index);

// The solver of an engine that has one, loaded with its reading. Whoever calls it
// directly passes the outcome through reasoner_settle, which drops a solver that is spent.
Status reasoner_solver(Reasoner *reasoner, EngineKind engine, Task *task, void **solver);
Status reasoner_settle(Reasoner *reasoner, EngineKind engine, Status outcome);

// Unless `complete`, axioms that were weakened or ignored could change the answer.
typedef struct Answer {
    bool holds, complete;
} Answer;

Status reasoner_consistent(Reasoner *reasoner, Task *task, Answer *answer);
// Whether all the axioms follow. Anonymous individuals are taken as constants, which makes a "no"
// incomplete; query_entails reads them as "there is one".
Status reasoner_entails(Reasoner *reasoner, Task *task, IdSpan axioms, Answer *answer);
// Whether the reading has a model together with `extra`; see Solver.satisfiable.
Status reasoner_satisfiable(Reasoner *reasoner, Task *task, const Theory *extra, bool *satisfiable);
// Whether the module of the seeds holds nothing that the SHIQ reading weakens or ignores, and no
// rule unless `rules_honoured`.
Status reasoner_is_complete(Reasoner *reasoner, Task *task, IdSpan seeds, bool rules_honoured,
                            bool *complete);
// The same for what the engine reasons with.
Status reasoner_vouches(Reasoner *reasoner, Task *task, IdSpan seeds, bool *complete);

// Why answers were incomplete. All zero says that none of this reasoner's was.
typedef struct Gap {
    uint32_t obstacles; // a bit for each Obstacle that an axiom in the module has
    bool beyond_shiq;   // the answer is that of the SHIQ reading
    bool too_hard;      // because the effort did not suffice for more
    bool rules, question;
} Gap;

void reasoner_note_gap(Reasoner *reasoner, Gap gap);
// The causes since the last call.
Gap reasoner_take_gap(Reasoner *reasoner);

// For an inconsistent knowledge base, `taxonomy` is NULL.
typedef struct Hierarchy {
    const Taxonomy *taxonomy;
    bool complete;
    Gap gap;
} Hierarchy;

Status reasoner_classify(Reasoner *reasoner, Task *task, Hierarchy *hierarchy);
// Whether reasoner_classify has nothing left to compute.
bool reasoner_is_classified(const Reasoner *reasoner);
// Over the roles and their inverses. The top is EXPR_TOP_ROLE; empty roles are with the bottom.
Status reasoner_classify_roles(Reasoner *reasoner, Task *task, Hierarchy *hierarchy);

typedef struct Realization {
    Hierarchy hierarchy;
    IdSpan individuals;
    Graph types; // from a position in `individuals` to its direct taxa
} Realization;

Status reasoner_realize(Reasoner *reasoner, Task *task, const Realization **realization);
// Appends the named instances of any concept.
Status reasoner_instances(Reasoner *reasoner, Task *task, Concept concept, Arena *arena,
                          Exprs *instances, bool *complete);

// These three take any individuals, anonymous ones as constants, and a consistent knowledge base.
Status reasoner_instances_among(Reasoner *reasoner, Task *task, Concept concept, IdSpan individuals,
                                Arena *arena, Exprs *instances, bool *complete);
// Appends all pairs of individuals that a role holds of, or of an individual and a canonical
// literal for a data property. Only under auto.
Status reasoner_pairs(Reasoner *reasoner, Task *task, Expr property, Arena *arena, Links *pairs,
                      bool *complete);
// Appends the pairs of equal individuals, each one way round. Only under auto.
Status reasoner_equal_pairs(Reasoner *reasoner, Task *task, Arena *arena, Links *pairs,
                            bool *complete);

// Where a concept would stand in the class hierarchy of a consistent knowledge base.
typedef struct Position {
    Taxon equivalent; // or TAXON_NONE
    Ids parents, children;
    bool complete;
} Position;

Status reasoner_position(Reasoner *reasoner, Task *task, Concept concept, Arena *arena,
                         Position *position);

// What a calculus is given to decide: the module of the entities of `extra`, then `extra`.
Status reasoner_module_with(Reasoner *reasoner, Task *task, Arena *scratch, const Theory *extra,
                            Theory *theory);
// One theory from scratch, by a calculus: open, step to the end, check, close.
Status calculus_decide(const Calculus *calculus, const Theory *theory, const EngineOptions *options,
                       Task *task, RunState *end, AxiomId *culprit);
// One theory from scratch, by a solver.
Status solver_decide(const Solver *solver, const Theory *theory, const EngineOptions *options,
                     Task *task, bool *satisfiable);

#endif
