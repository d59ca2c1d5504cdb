// The examples and lessons, compiled in by scripts/bundle.
#ifndef DLREPL_BUNDLED_H
#define DLREPL_BUNDLED_H

#include <stddef.h>

typedef enum BundledKind { BUNDLED_EXAMPLE, BUNDLED_LESSON } BundledKind;

typedef struct Bundled {
    BundledKind kind;
    const char *name; // the file's, without folder, extension and a lesson's number
    const char *text; // terminated by a zero byte
    size_t length;
} Bundled;

// In order of file name; the last entry has no name.
extern const Bundled bundled_files[];

// The index-th file of a kind, or NULL.
const Bundled *bundled_at(BundledKind kind, size_t index);

#endif
