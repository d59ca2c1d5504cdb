// What the generators of practice share.
#ifndef DLREPL_PRACTICE_H
#define DLREPL_PRACTICE_H

#include "repl/lessons/lesson.h"

enum { DRAFT_CONCEPTS = 6, DRAFT_ROLES = 3 };

// A page in the making.
typedef struct Draft {
    Dice dice;
    uint32_t level;
    uint32_t concepts[DRAFT_CONCEPTS], roles[DRAFT_ROLES]; // the letters that stand for A…F, r…t
    Buffer axioms, ask, subject;
    const char *setup, *text, *kind;
    uint32_t names_used;
} Draft;

struct PracticeTopic {
    const char *name, *summary, *hint;
    void (*draft)(Draft *draft);
    // Chooses the subject from the derivation that the draft leads to. If that has nothing to
    // offer, the subject stays empty and another draft is made. May be NULL.
    Status (*choose)(Call *call, const Saturation *run, Draft *draft);
};

// Appends a pattern in which {a|b|c} is one of a, b and c, and A…F and r…t are renamed.
void draft_expand(Draft *draft, const char *pattern, Buffer *out);

#endif
