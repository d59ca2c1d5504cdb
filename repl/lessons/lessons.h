// Lessons, practice and homework. docs/lessons.md gives the formats.
#ifndef DLREPL_REPL_LESSONS_H
#define DLREPL_REPL_LESSONS_H

#include "repl/command.h"

// The open page as it was last shown, or NULL if no lesson is open.
const Text *lesson_page(const Session *session);
// dispatch_line, except that a bare answer answers the open exercise, and that a line which
// reaches the page's goal is noticed.
Status lesson_dispatch(Call *call);
// For an empty line in an open lesson: shows the rest of the page, or turns it.
Status lesson_enter(Call *call);

#endif
