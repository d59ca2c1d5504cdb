// Lines of a tree that may be too long for the screen.
#ifndef DLREPL_VIEWS_EXPLAIN_LAYOUT_H
#define DLREPL_VIEWS_EXPLAIN_LAYOUT_H

#include "views/explain/explain.h"

enum { BRANCH_WIDTH = 3 };

static inline uint32_t view_width(const View *view) {
    return view->width ? view->width : 80;
}

static inline Expr premise_as_shown(const ArgumentStep *step, uint32_t premise) {
    const Reason *reason = &step->reasons.at[premise];
    return reason->axiom == AXIOM_NONE ? step->entailment.premises.at[premise] : reason->abridged;
}

#endif
