// The explorer's terminal, through ncurses. There is one for the process.
#ifndef DLREPL_EXPLORER_DISPLAY_H
#define DLREPL_EXPLORER_DISPLAY_H

#include "repl/explorer/explorer.h"

typedef enum InputKind { INPUT_NONE, INPUT_KEY, INPUT_MOUSE, INPUT_RESIZE } InputKind;

typedef struct Input {
    InputKind kind;
    Press key;       // 0 for one that means nothing to the explorer
    char typed[16];  // the bytes that the terminal sent for the key
    Gesture gesture; // at x and y
    uint32_t x, y;
} Input;

// False if the terminal cannot place its cursor.
bool display_open(void);
void display_close(void);
// Leaves the terminal to another program, or takes it back.
void display_lend(bool lent);
void display_set_color(bool color);
void display_paint(const Grid *grid);
// Has the terminal mark pasted text, as readline expects.
void display_bracket_pastes(bool bracketed);

// Waits at most that long; a signal ends the wait. Ctrl-C is a key.
Input display_read(double seconds);
// Makes it the next input again.
void display_unread(Input input);
// While watching, the flag is set within a few milliseconds of a key, Ctrl-C or a resize.
const atomic_bool *display_input_waits(void);
void display_watch(bool watching);

// Edits the line that the explorer asks for, with readline, and answers with it.
void explorer_edit_line(Explorer *explorer);
// Gives the explorer the terminal's size.
Status explorer_fit(Explorer *explorer);

#endif
