// The commands that look into a run of basic superposition.
#ifndef DLREPL_REPL_SUPERPOSITION_H
#define DLREPL_REPL_SUPERPOSITION_H

#include "repl/command.h"
#include "views/superposition/superposition.h"

// The run that is being stepped through; an error if it is another calculus's.
Status call_saturation(Call *call, const Saturation **saturation, View *view);

Status stages_command(Call *call);
Status precedence_command(Call *call);
Status predict_command(Call *call);

#endif
