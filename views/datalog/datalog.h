// Datalog programs, the stages of the reduction, facts, derivations and join plans.
#ifndef DLREPL_VIEWS_DATALOG_H
#define DLREPL_VIEWS_DATALOG_H

#include "core/engines/datalog/datalog.h"
#include "views/views.h"

// None of these ends the line. `rule` names the variables.
void show_datalog_predicate(Text *text, const View *view, const DatalogProgram *program,
                            DatalogPredicate predicate);
void show_datalog_atom(Text *text, const View *view, const DatalogProgram *program,
                       const DatalogRule *rule, const DatalogAtom *atom);
void show_datalog_rule(Text *text, const View *view, const DatalogProgram *program, uint32_t id);
// The rule as a disjunction of literals.
void show_datalog_clause(Text *text, const View *view, const DatalogProgram *program, uint32_t id);
// The axioms that a closure rests on, and that are still there. A failure is left in `status`.
Ids closure_live_sources(const View *view, const Saturation *saturation, ClosureId closure,
                         Arena *arena, Status *status);
// Where a rule comes from. `saturation` may be NULL if no rule is from a closure.
void show_datalog_origin(Text *text, const View *view, const DatalogProgram *program,
                         const Saturation *saturation, uint32_t id);
void show_datalog_fact(Text *text, const View *view, const Database *database,
                       const DatalogFact *fact);
// "asserted, kb.dl:3", or the rule that gave the fact.
void show_datalog_reason(Text *text, const View *view, const Database *database,
                         const DatalogFact *fact);

// One line, in cells for text_add_table if `in_table`: closure number, rule, origin. Its subject is
// the closure. A rule that only the saturation gave is starred.
void show_datalog_rule_line(Text *text, const View *view, const DatalogProgram *program,
                            const Saturation *saturation, uint32_t id, bool in_table);
// {text, closure, origin, derived, axioms}
void json_datalog_rule(Json *json, const View *view, const DatalogProgram *program,
                       const Saturation *saturation, uint32_t id, bool as_clause);
// The rules of a `const DatalogReduction *`, which takes the place of the run.
extern const Listing reduction_listing;

// Why a closure gave no rule, in a few words.
const char *yield_label(Yield yield);
// How many closures each stage has, in one line.
void show_reduction_stages(Text *text, const DatalogReduction *reduction);
// Whole lines: a closure, its sources, and its rule or why it has none.
void show_closure_yield(Text *text, const View *view, const DatalogReduction *reduction,
                        ClosureId closure);

// {text, predicate, arguments, reason}
void json_datalog_fact(Json *json, const View *view, const Database *database,
                       const DatalogFact *fact);
// Whole lines, for the first `shown` nodes. `atom` is the goal, or EXPR_NONE.
void show_derivation(Text *text, const View *view, const Database *database, Expr atom,
                     const DatalogDerivation *derivation, uint32_t shown);
// The array "steps": {depth, text, kind, rule}.
void json_derivation(Json *json, const View *view, const Database *database,
                     const DatalogDerivation *derivation);

// A table of the steps, or the array "steps".
void show_join(Text *text, const View *view, const DatalogProgram *program, uint32_t rule,
               const DatalogJoin *join);
void json_join(Json *json, const View *view, const DatalogProgram *program, uint32_t rule,
               const DatalogJoin *join);

// The program and the facts of a database that has not been evaluated, in clingo's language.
Status write_clingo(const Database *database, Task *task, Buffer *out);

// "A(a) ∨ B(a) ← C(a)"
void show_ground_rule(Text *text, const View *view, const Database *database,
                      const DatalogInstance *instance);

#endif
