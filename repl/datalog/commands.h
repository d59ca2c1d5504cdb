// The commands about the datalog program and its evaluation.
#ifndef DLREPL_REPL_DATALOG_COMMANDS_H
#define DLREPL_REPL_DATALOG_COMMANDS_H

#include "repl/command.h"
#include "views/datalog/datalog.h"

Status run_rules(Call *call);
Status run_horn(Call *call);
Status run_plan(Call *call);
Status run_facts(Call *call);
Status run_derivation(Call *call);
Status export_sql(Call *call, Buffer *contents);

// Bad input that names the axioms which make the theory not Horn, if there are any.
Status call_require_horn(Call *call, const Theory *theory, const char *advice);

// Marks the call incomplete if the program leaves out part of some axiom.
Status call_program_source(Call *call, const Translation **translation);

// Replaces the concept of a class atom by its SHIQ reading; see translate_concept.
Status call_translate_atom(Call *call, Expr *atom, Statements *support);

// Opens a database for the question and the named individuals, hands it to `use`, and closes it.
typedef Status DatabaseUse(Call *call, Database *database, const void *context);
Status call_with_database(Call *call, DatalogQuestion question, bool traced, DatabaseUse *use,
                          const void *context);
// The same with the program of the dominoes method.
Status call_with_domino_database(Call *call, DatabaseUse *use, const void *context);

#endif
