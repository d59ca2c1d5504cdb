// What the fuzz targets share.
#ifndef DLREPL_FUZZ_H
#define DLREPL_FUZZ_H

#include "core/syntax/syntax.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Aborts unless the condition holds.
void demand(bool condition, const char *what);

// Loads a document within a small budget, and aborts unless either its axioms can be translated and
// written, or there is a message and the knowledge base is as it was. Nothing may leak.
void fuzz_load(const char *bytes, size_t length);
// The same with texts around the bytes, which make them be taken for one syntax.
void fuzz_load_between(const char *start, const uint8_t *data, size_t size, const char *end);

#endif
