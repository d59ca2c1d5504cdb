// A step as superposition reads it.
#ifndef DLREPL_EXPLAIN_SHIQ_H
#define DLREPL_EXPLAIN_SHIQ_H

#include "core/explain/explain.h"

// Sets its `premises` and its `goal`.
Status step_read_in_shiq(Arena *arena, const Translation *translation, Task *task,
                         ArgumentStep *step);

#endif
