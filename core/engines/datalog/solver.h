// The state of `datalog_solver`.
#ifndef DLREPL_DATALOG_SOLVER_H
#define DLREPL_DATALOG_SOLVER_H

#include "core/engines/datalog/database.h"
#include "core/engines/datalog/schema.h"

typedef struct DatalogSolver {
    Arena arena;
    EngineOptions options;
    Theory theory;
    Arena loaded; // what goes with the theory
    Statements terminology;
    unsigned demands; // SchemaDemand
    bool has_rules;
    bool followed; // `schema` is for this theory
    Schema *schema;
    Schema *extended;    // for the last question that brought concepts of its own
    Database *database;  // of the theory alone; opened when first needed
    Database *transient; // of the theory with a question; closed when that is answered
} DatalogSolver;

// Makes `schema` that of the theory, reduced.
Status solver_reduce(DatalogSolver *solver, unsigned demands, Task *task);
// The database that answers a question: `database`, or else `transient`.
Status solver_database(DatalogSolver *solver, const DatalogQuestion *question, Task *task,
                       Arena *scratch, Database **database);
// Ends a question.
Status solver_finish(DatalogSolver *solver, Arena *scratch, Status outcome);

// taxonomy.c
Status solver_classify(void *solver, IdSpan classes, Task *task, Arena *arena, Links *links);
Status solver_realize(void *solver, IdSpan classes, IdSpan individuals, Task *task, Arena *arena,
                      Links *links);
Status solver_instances(void *solver, Concept concept, IdSpan individuals, Task *task, Arena *arena,
                        Exprs *instances);

#endif
