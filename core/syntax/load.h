// Whole documents into a knowledge base.
#ifndef DLREPL_LOAD_H
#define DLREPL_LOAD_H

#include "core/logic/logic.h"

// Reads the files as one knowledge base, with their imports. On failure `kb` is as it was.
Status load_files(Kb *kb, Task *task, const char *const *paths, uint32_t count);
// The same for a document in memory, which is cited as `name`.
Status load_text(Kb *kb, Task *task, const char *name, const char *text, size_t length);
// Reads a file of questions into the empty `questions`, which shares the store of `kb`. Names
// and declarations of `kb` apply.
Status load_questions(const Kb *kb, Task *task, const char *path, Kb *questions);
// A whole text file as UTF-8, decoded like any other input.
Status load_string(Task *task, const char *path, Buffer *text);

// Lines that are decoded like a file, but each given as soon as it has come.
typedef struct Script Script;

Status script_open(Task *task, const char *name, int descriptor, Script **script);
// Without its end, and valid until the next call. NULL after the last.
Status script_next_line(Script *script, Task *task, const char **line);
void script_close(Script *script);

#endif
