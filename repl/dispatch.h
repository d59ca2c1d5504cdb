#ifndef DLREPL_DISPATCH_H
#define DLREPL_DISPATCH_H

#include "repl/command.h"

// The command that a line starts with, or NULL if the line would be read as an axiom.
const Command *line_command(const char *line, const char **arguments);
// Our command for what other programs call so, or NULL.
const char *command_for_synonym(const char *word);
// Runs the call's line.
Status dispatch_line(Call *call);

#endif
