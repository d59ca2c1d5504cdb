// Countermodels, in the user's own terms.
#ifndef DLREPL_VIEWS_EXPLAIN_MODEL_H
#define DLREPL_VIEWS_EXPLAIN_MODEL_H

#include "core/explain/explain.h"
#include "views/views.h"

// Which parts of the claim follow and which fail, if it has parts.
void show_claim_parts(Text *text, const View *view, const Countermodel *model);
// An element's classes, lacks and values. The first comes after `separator`.
void show_element_label(Text *text, const View *view, const ModelNode *node, const char *separator);
// What kind of model it is, and how far it was checked.
void show_model_standing(Text *text, const View *view, const Countermodel *model);
// The axioms that it is not shown to satisfy, if any.
void show_unmet(Text *text, const View *view, const Countermodel *model);
// Both, and between them at most `rows` nodes of one of its drawings.
void show_countermodel(Text *text, const View *view, const Countermodel *model,
                       const ModelTree *drawing, uint32_t rows);
// {finite, witness, elements: [{id, individuals, classes, repeats}], edges: [{role, from, to}],
//  values: [{property, from, value, datatype or language}], parts: [{text, follows}]}
void json_countermodel(Json *json, const char *key, const View *view, const Countermodel *model);

#endif
