// Gives the terminal back to the shell on Ctrl-Z and on a fatal signal. No function of ncurses is
// safe in a handler, its own handlers included, so this uses codes that were looked up beforehand.
#ifndef DLREPL_EXPLORER_SIGNALS_H
#define DLREPL_EXPLORER_SIGNALS_H

#include <stdbool.h>

// Before ncurses changes the terminal's modes and the handlers, and after.
void job_control_prepare(void);
void job_control_install(bool has_mouse);
// Puts back the handlers that job_control_prepare found.
void job_control_restore(void);
// True once after each suspension. ncurses knows nothing of it, and must set the screen up again.
bool job_control_has_resumed(void);

#endif
