// Saving a session and opening it again. docs/sessions.md gives the format.
#ifndef DLREPL_REPL_SESSIONS_H
#define DLREPL_REPL_SESSIONS_H

#include "repl/command.h"

#define SESSION_FORMAT "dlrepl-session"
enum { SESSION_VERSION = 2 };

Status session_save(Session *session, Task *task, const char *path);
// Replaces the axioms, as one step of undo, and takes the saved settings and place.
Status call_open_session(Call *call, const char *path, const char *shown_as);

// A copy of unsaved work under the state directory, which outlives a crash or a closed terminal.
// Brings the copy up to date. Unless `last_chance`, a very large one is written less often.
void recovery_keep(Session *session, bool last_chance);
void recovery_drop(Session *session);
// Tells of work that an earlier session left behind.
Status recovery_offer(Call *call);
Status run_recover(Call *call);

#endif
