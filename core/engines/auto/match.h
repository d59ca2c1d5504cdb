// One DL-safe rule, in the middle of being matched against an Abox.
#ifndef DLREPL_AUTO_MATCH_H
#define DLREPL_AUTO_MATCH_H

#include "core/engines/auto/abox.h"

typedef struct Match {
    Abox *abox;
    Task *task;
    const SafeRule *rule;
    uint32_t *bound; // by slot: an element, a literal or ID_NONE
    uint32_t *order; // the positions of the body; the matched ones come first
} Match;

// heads.c
// Applies a rule whose body holds because of abox->grounds.
Status auto_fire(Match *match);

// matching.c
// Appends to abox->pending a row of literals for each way that a built-in or range atom holds.
// `certain` is cleared if there may be more.
Status auto_evaluate(Match *match, const RuleAtom *atom, bool *certain);

#endif
