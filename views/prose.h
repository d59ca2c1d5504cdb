// Running text, as lessons and feedback write it.
#ifndef DLREPL_VIEWS_PROSE_H
#define DLREPL_VIEWS_PROSE_H

#include "views/text.h"

// Paragraphs are wrapped, `quoted` words stand out, and indented lines stay as they are.
void show_prose(Text *text, const char *prose, size_t length, uint32_t width);

#endif
