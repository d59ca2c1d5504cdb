// SHQ-concepts and their derivations, in DL notation. `concepts_view` is in views/calculus.h.
#ifndef DLREPL_VIEWS_CONCEPTS_H
#define DLREPL_VIEWS_CONCEPTS_H

#include "core/engines/concepts/concepts.h"
#include "views/views.h"

// "bool", "at-most", "at-least" or "assertion".
const char *concepts_form_name(ConceptsForm form);
// "input", "Rule 1", …, "Rule 4+".
const char *concepts_rule_name(ConceptsRule rule);

// A whole line: the number, which counts from 1, the concept, and where it came from.
void show_shq_concept(Text *text, const View *view, const ConceptsRun *run, uint32_t concept);
// {id, form, state, text, maximal, rule, premises}
void json_shq_concept(Json *json, const char *key, const View *view, const ConceptsRun *run,
                      uint32_t id);

#endif
