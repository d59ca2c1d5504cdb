// Disjunctive datalog (Hustadt, Motik, Sattler: Reasoning in Description Logics by a Reduction to
// Disjunctive Datalog): the reduction, and an engine that evaluates any such program over data.
#ifndef DLREPL_DATALOG_H
#define DLREPL_DATALOG_H

#include "core/engines/datalog/program.h"
#include "core/engines/datalog/reduction.h"
#include "core/engines/datalog/sat.h"
#include "core/engines/datalog/strata.h"
#include "core/engines/datalog/trace.h"

extern const Solver datalog_solver;
extern const Calculus datalog_calculus;

// Makes a theory extensionally reduced (section 2.1). `terminology` gets the inclusions and
// transitivity axioms, and Q ⊑ C or C ⊑ Q with a fresh class Q for each complex concept C of an
// assertion or a rule. Only `theory` itself is then needed as the data of datalog_open.
Status datalog_terminology(Arena *arena, const Theory *theory, Task *task, Statements *terminology);

// Copies the program, and adds the assertions, data property inclusions and DL-safe rules of
// `data`, with complex concepts named as by datalog_terminology. Other statements are skipped:
// the program must stand for them, and for the transitivity of roles that DL-safe rules read.
Status datalog_open(const DatalogProgram *program, const Theory *data, Task *task,
                    Database **database);
void datalog_close(Database *database);
// After any limit but memory it can be asked again.
Status datalog_satisfiable(Database *database, Task *task, bool *satisfiable);
// The program with the rules that the data added.
const DatalogProgram *datalog_program(const Database *database);

// Questions to a loaded `datalog_solver`.
typedef struct DatalogQuestion {
    // Its concepts are in SHIQ. Variables of `head` and `named` range over given names and
    // literals, and a row needs one binding of them all that holds in every model. Any other
    // variable is matched only by constants of the program, so that rows may be missed.
    const Query *query;
    IdSpan individuals;    // named individuals that the theory may not mention
    const Theory *support; // further statements, as translate_concept yields them, or NULL
} DatalogQuestion;

// Rows come in no particular order. If the theory is unsatisfiable,
// `consistent` is cleared and there are none.
Status datalog_answer(void *solver, const DatalogQuestion *question, Task *task, Arena *arena,
                      Rows *rows, bool *consistent);
// The same for any program, without `support`. A complex concept C is read as the fresh class Q
// that datalog_terminology gives it in the body of a rule, and the program must stand for C ⊑ Q.
Status datalog_database_answer(Database *database, const DatalogQuestion *question, Task *task,
                               Arena *arena, Rows *rows, bool *consistent);

// From now until it is loaded again, its program also does for assertions that the theory lacks.
void datalog_expect_any_data(void *solver);
// What a loaded solver hands out here is valid until it is next used.
// DD(KB), from the saturated TBox.
Status datalog_solver_reduction(void *solver, Task *task, const DatalogReduction **reduction);
// A database of the caller's own, with nothing evaluated yet, that can answer the question. The
// question's query may be NULL.
Status datalog_inspect(void *solver, const DatalogQuestion *question, bool traced, Task *task,
                       Database **database);
// What the program of such a database came from; NULL after datalog_open.
const DatalogReduction *datalog_reduction(const Database *database);

// How a query is answered. Its rules are the program's last, and follow those of magic sets.
typedef struct DatalogPlan {
    bool consistent; // otherwise the rest is zero
    uint32_t first_rule;
    uint32_t row_count;
} DatalogPlan;

// Answers the query, and leaves its rules in the database, which can only be read afterwards.
Status datalog_plan(Database *database, const Query *query, Task *task, DatalogPlan *plan);

// A run of `datalog_calculus` evaluates every rule. Its events are the opening and one for each
// step.
typedef enum DatalogPhase {
    DATALOG_OPENING,
    DATALOG_LOWER_BOUND,
    DATALOG_UPPER_BOUND,
    DATALOG_SEARCH,
} DatalogPhase;

typedef struct DatalogEvent {
    DatalogPhase phase;
    uint32_t first_fact, end_fact; // positions in datalog_run_facts
    uint32_t first_instance, end_instance;
    Verdict verdict;
} DatalogEvent;

const Database *datalog_run_database(const void *run);
const DatalogEvent *datalog_run_event(const void *run, uint32_t event);
// The facts of the events so far, without bookkeeping.
IdSpan datalog_run_facts(const void *run);

#endif
