// What the files of this folder offer each other. None of the show functions ends the line.
#ifndef DLREPL_VIEWS_CONCEPTS_INTERNAL_H
#define DLREPL_VIEWS_CONCEPTS_INTERNAL_H

#include "views/concepts/concepts.h"

// expression.c
// In parentheses unless it is a literal, ⊤ or ⊥.
void show_shq_filler(Text *text, const View *view, const ConceptsRun *run, const ConceptsDnf *dnf);
// "≥2 r."
void show_shq_quantifier(Text *text, const View *view, const ConceptsRestriction *restriction);
// The disjuncts from `first` up to `end`.
void show_shq_disjuncts(Text *text, const View *view, const ConceptsRun *run,
                        const ConceptsDisjunction *disjunction, uint32_t first, uint32_t end);
// With the maximal disjunct marked.
void show_shq_disjunction(Text *text, const View *view, const ConceptsRun *run,
                          const ConceptsDisjunction *disjunction);
void show_shq_edge(Text *text, const View *view, const ConceptsRun *run, uint32_t edge);

// event.c
enum { CONCEPTS_CONCEPT_COLUMN = 6 };
// Of Rules 7 and 8; 0 for the others.
uint32_t concepts_choice_count(const ConceptsRun *run, const ConceptsInference *inference);
void show_shq_event(Text *text, const View *view, const void *state, uint32_t id);
void json_shq_event(Json *json, const View *view, const void *state, uint32_t id);

// explain.c
void explain_shq_event(Text *text, const View *view, const void *state, uint32_t id);

#endif
