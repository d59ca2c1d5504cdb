// Dominoes, their terminology and their OBDD. `dominoes_view` is in views/calculus.h.
#ifndef DLREPL_VIEWS_DOMINOES_H
#define DLREPL_VIEWS_DOMINOES_H

#include "core/engines/dominoes/dominoes.h"
#include "views/views.h"

// The terminology, stage by stage, and what the made-up names stand for.
void show_domino_reduction(Text *text, const View *view, const DominoTerminology *terminology);
// The fields "axioms": [{text, stage, source}] and "variables", in the OBDD's order.
void json_domino_reduction(Json *json, const View *view, const DominoTerminology *terminology);

// How many of `wanted` samples the current set has.
uint32_t domino_sample_count(const DominoRun *run, uint32_t wanted);
// The size of the current set, and samples that are spread evenly over it.
void show_domino_samples(Text *text, const View *view, const DominoRun *run, uint32_t wanted);
// The fields "count", "nodes" and "dominoes": [{first, roles, second}].
void json_domino_samples(Json *json, const View *view, const DominoRun *run, uint32_t wanted);

// The current OBDD for Graphviz, drawn like the paper's Figure 4.
Status write_domino_dot(const View *view, const DominoRun *run, Task *task, Buffer *dot);

#endif
