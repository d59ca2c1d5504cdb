// Arguments, repairs and countermodels, in the user's own terms.
#ifndef DLREPL_VIEWS_EXPLAIN_H
#define DLREPL_VIEWS_EXPLAIN_H

#include "core/explain/explain.h"
#include "views/explain/model.h"
#include "views/views.h"

// None of these ends the line.
// An axiom, the body of a query, or "a contradiction".
void show_conclusion(Text *text, const View *view, const Question *question);
// "A is unsatisfiable", "A ⊑ B follows", "The knowledge base is inconsistent", or the opposite.
void show_finding(Text *text, const View *view, const Question *question, bool holds);

// One sentence of the reasoning behind a step.
typedef struct ReasoningLine {
    uint32_t depth;  // in cases and suppositions
    Text words;      // its open line
    IdSpan premises; // positions among the step's reasons
    uint32_t quoted; // one that the words spell out, plus one
} ReasoningLine;

typedef VEC(ReasoningLine) Reasoning;

// In the view's scratch arena. A step that is not checked has none.
Status reasoning_of(const View *view, const ArgumentStep *step, Reasoning *reasoning);
// "by cases", or "not checked".
void show_step_rule(Text *text, const ArgumentStep *step);

// Whole lines. Trees set each line's depth; a line that continues another lies one deeper.
// A sentence with the finding, and the tree.
void show_argument_tree(Text *text, const View *view, const Argument *argument);
// That, the reasoning of the steps that call for it, and the warning below.
void show_argument(Text *text, const View *view, const Argument *argument);
// A warning, if it holds only because a class is empty or the axioms contradict each other.
void show_vacuity(Text *text, const View *view, const Argument *argument);
// In place of an argument that could not be made.
void show_justification(Text *text, const View *view, const Question *question, IdSpan axioms);
// The open line of `words`, broken to fit the screen.
void show_wrapped(Text *text, const View *view, const Text *words);
// At most so many sentences, each with its own subject, from depth 1.
void show_reasoning(Text *text, const View *view, const ArgumentStep *step, uint32_t most);
void show_rule_catalogue(Text *text, const View *view);
// With an example. Returns whether there is a rule of that name.
bool show_rule_help(Text *text, const View *view, const char *name);
// One step with its reasons alone. Users count steps from 1.
void show_argument_step(Text *text, const View *view, const Argument *argument, uint32_t step);
// The tree of a checked refutation, and what the names in it stand for.
void show_refutation(Text *text, const View *view, const Saturation *run);
// "where f gives a successor along r", for each made-up name in the closures.
void show_legend(Text *text, const View *view, const Saturation *run, IdSpan closures);
// Entities, wrapped, after what the open line holds. At most `limit` are spelled out.
void show_listed(Text *text, const View *view, IdSpan exprs, uint32_t limit);
// Which axioms are in how many of the justifications.
void show_involvement(Text *text, const View *view, const Justifications *finder);

void show_hints(Text *text, const View *view, const Hints *hints);

void json_axioms(Json *json, const char *key, const View *view, IdSpan axioms);
// [{text, depth, axioms, steps}]
void json_reasoning(Json *json, const char *key, const View *view, const ArgumentStep *step);
// [{step, conclusion, axioms, steps, checked, rule, reasoning}]
void json_argument(Json *json, const char *key, const View *view, const Argument *argument);
// [{id, count}]
void json_involvement(Json *json, const char *key, const View *view, const Justifications *finder);
// [[{omission, text}]]
void json_hints(Json *json, const char *key, const View *view, const Hints *hints);

#endif
