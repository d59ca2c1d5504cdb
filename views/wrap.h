// Breaking lines at spaces.
#ifndef DLREPL_VIEWS_WRAP_H
#define DLREPL_VIEWS_WRAP_H

#include "views/text.h"

// Where a line of a tree hangs. Bit d of `last`: its ancestor at depth d + 1 is the last of
// its siblings.
typedef struct Branch {
    uint32_t last, depth;
    bool has_children;
} Branch;

// "│  " for each of the first levels at which a sibling is still to come.
void text_add_stems(Text *text, uint32_t last, uint32_t levels);

// Appends all of `words` in lines of at most `width`, and leaves its open line open. The later
// lines continue the tree or, without a branch, are indented as far as the first.
void text_add_wrapped(Text *text, const Text *words, const Branch *branch, uint32_t width);
// The same for words of one style, without a branch.
void text_wrap(Text *text, unsigned style, const char *words, uint32_t width);

#endif
