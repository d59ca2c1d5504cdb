// Reasoning with domino sets as OBDDs (Rudolph, Krötzsch, Hitzler: Description Logic Reasoning with
// Decision Diagrams).
#ifndef DLREPL_DOMINOES_H
#define DLREPL_DOMINOES_H

#include "core/engines/datalog/datalog.h"
#include "core/engines/dominoes/diagram.h"

// Its runs are of type DominoRun. The first step builds ⟦T⟧₀, and each further one is a round of
// Definition 10. If there are assertions or rules, two more compile DD(KB) and evaluate it.
extern const Calculus dominoes_calculus;

typedef enum DominoEventKind {
    DOMINO_EVENT_AXIOM,
    DOMINO_EVENT_VARIABLES,
    DOMINO_EVENT_INITIAL,
    DOMINO_EVENT_DELEX,
    DOMINO_EVENT_DELUNI,
    DOMINO_EVENT_SYM,
    DOMINO_EVENT_ROUND,
    DOMINO_EVENT_FIXPOINT,
    DOMINO_EVENT_PROGRAM,
    DOMINO_EVENT_EVALUATION,
} DominoEventKind;

typedef struct DominoEvent {
    DominoEventKind kind;
    uint32_t step;
    // The axiom; or the restriction that the example has no partner for, as a symbol.
    uint32_t item;
    DominoCount before, after; // dominoes
    uint32_t nodes;
    const uint64_t *example; // the true variables of a removed domino; NULL if none was removed
} DominoEvent;

typedef enum DominoPhase {
    DOMINO_BEGINNING,
    DOMINO_ELIMINATING,
    DOMINO_COMPILING,
    DOMINO_EVALUATING,
    DOMINO_FINISHED,
} DominoPhase;

// X(field, description)
#define DOMINO_COUNTERS(X)                           \
    X(axioms, "axioms of the ALCIb terminology")     \
    X(variables, "Boolean variables")                \
    X(rounds, "rounds of elimination")               \
    X(nodes, "nodes of the OBDD")                    \
    X(most_nodes, "nodes of the largest OBDD")       \
    X(pairs, "pairs of individuals to be evaluated") \
    X(rules, "rules of the program")

typedef struct DominoCounters {
#define X(field, description) uint64_t field;
    DOMINO_COUNTERS(X)
#undef X
} DominoCounters;

typedef struct DominoRun {
    Arena arena;
    Statements statements;
    uint32_t data_count; // the statements after these are rules that only name what is asked
    DominoTerminology terminology;
    Diagram dominoes; // ⟦T⟧ᵢ; it has no nodes before the first step
    Diagram halves;   // the conditions that its first halves have passed
    Database *database;
    DominoPhase phase;
    Verdict verdict;
    uint32_t steps;
    VEC(DominoEvent) events;
    DominoCounters counters;
} DominoRun;

// DD(KB) and the data in one go, whether or not the theory has assertions. The caller closes it.
Status dominoes_compile(const Theory *theory, const EngineOptions *options, Task *task,
                        Database **database);

// A query over named individuals, as datalog_answer takes it.
Status dominoes_answer(const Theory *theory, const EngineOptions *options,
                       const DatalogQuestion *question, Task *task, Arena *arena, Rows *rows,
                       bool *consistent);

#endif
