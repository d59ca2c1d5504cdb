// Countermodels, in the user's own terms.
#ifndef DLREPL_VIEWS_EXPLAIN_MODEL_H
#define DLREPL_VIEWS_EXPLAIN_MODEL_H

#include "core/explain/explain.h"
#include "views/views.h"

// What kind of model it is, and how far it was checked.
void show_model_standing(Text *text, const View *view, const Countermodel *model);
// The axioms that it is not shown to satisfy, if any.
void show_unmet(Text *text, const View *view, const Countermodel *model);
// Both, and between them at most `rows` nodes of one of its sketches.
void show_countermodel(Text *text, const View *view, const Countermodel *model,
                       const Sketch *sketch, uint32_t rows);
// {finite, witness, elements: [{id, individuals, classes, repeats}], edges: [{role, from, to}]}
void json_countermodel(Json *json, const char *key, const View *view, const Countermodel *model);

#endif
