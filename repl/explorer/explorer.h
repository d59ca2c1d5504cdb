// The full-screen explorer without its terminal: keys go in, and a grid of cells comes out.
//
// Whoever drives it calls explorer_work and explorer_draw after each input, and again for as long
// as explorer_idle_seconds is 0.
#ifndef DLREPL_REPL_EXPLORER_H
#define DLREPL_REPL_EXPLORER_H

#include "repl/command.h"
#include "repl/explorer/grid.h"

typedef struct Explorer Explorer;

// A character, or one of these.
typedef enum Press {
    PRESS_INTERRUPT = 3,
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 0x1B,
    PRESS_UP = 0x100,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_BACK_TAB,
} Press;

typedef enum Gesture { GESTURE_CLICK, GESTURE_WHEEL_UP, GESTURE_WHEEL_DOWN } Gesture;

// What the explorer needs of a terminal while it works. Any pointer may be NULL.
typedef struct Host {
    const atomic_bool *input_waits; // set when there is a key to read
    void (*paint)(const Grid *grid);
    Press (*await_key)(void);
    void (*lend_terminal)(bool lent); // to an editor, and back
    bool ends_program;                // no prompt waits behind the explorer
} Host;

Status explorer_open(Session *session, Host host, Explorer **explorer);
void explorer_close(Explorer *explorer);

Status explorer_resize(Explorer *explorer, uint32_t width, uint32_t height);
void explorer_press(Explorer *explorer, Press key);
void explorer_point(Explorer *explorer, Gesture gesture, uint32_t x, uint32_t y);
bool explorer_is_done(const Explorer *explorer);

// The prompt of a line that a key asked for, or NULL.
const char *explorer_prompt(const Explorer *explorer);
bool explorer_wants_command(const Explorer *explorer);
// The line as it is being edited, with the caret at a byte. It must last until the next draw.
void explorer_echo(Explorer *explorer, const char *prompt, const char *line, size_t caret);
void explorer_offer(Explorer *explorer, char *const *completions, size_t count);
// NULL if the line was given up.
void explorer_answer(Explorer *explorer, const char *line);

// Brief work takes a few milliseconds. Other work goes on until input waits or there is something
// new to show.
void explorer_work(Explorer *explorer, bool brief);
// Whether a file has changed on disk since the last look, so that the screen must say so.
bool explorer_notice_files(Explorer *explorer);
// How long until there is work to do; negative for never.
double explorer_idle_seconds(const Explorer *explorer);
const Grid *explorer_draw(Explorer *explorer);

#endif
