#define NCURSES_NOMACROS
#define NCURSES_WIDECHAR 1
#include "repl/explorer/display.h"

#include <curses.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <unistd.h>
#include <wchar.h>

#include "repl/explorer/signals.h"
#include "repl/terminal/terminal.h"

enum { ESCAPE_MILLISECONDS = 30, WATCH_MICROSECONDS = 2000, CONTROL_L = 12 };

static struct sigaction outer_resize, outer_alarm;
static SCREEN *terminal;
static bool has_inks, colored, bracketing;
static Input unread;
static atomic_bool input_waits, resized;

static bool is_readable(int milliseconds) {
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, milliseconds) > 0;
}

static void on_watch(int signal_number) {
    (void)signal_number;
    const int outer_error = errno;
    if (*interrupt_flag() || resized || is_readable(0))
        input_waits = true;
    errno = outer_error;
}

static void on_resize(int signal_number) {
    (void)signal_number;
    resized = true;
}

static void take_signal(int signal_number, void (*handler)(int), struct sigaction *outer) {
    sigaction(signal_number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART},
              outer);
}

static bool start_terminal(void) {
    // Readline leaves LINES and COLUMNS in the environment, and they would fix the size.
    use_env(false);
    use_tioctl(true);
    terminal = newterm(NULL, stdout, stdin);
    if (!terminal)
        return false;
    has_inks = has_colors() && start_color() == OK && use_default_colors() == OK;
    for (Ink ink = INK_RED; has_inks && ink <= INK_CYAN; ink++)
        has_inks = init_pair((short)ink, (short)ink, -1) == OK;
    return true;
}

bool display_open(void) {
    job_control_prepare();
    take_signal(SIGWINCH, on_resize, &outer_resize);
    take_signal(SIGALRM, on_watch, &outer_alarm);
    if (terminal)
        def_shell_mode();
    if ((!terminal && !start_terminal()) || !tigetstr("cup")) {
        display_close();
        return false;
    }
    wrefresh(stdscr);
    cbreak();
    noecho();
    nonl();
    meta(stdscr, true);
    keypad(stdscr, true);
    nodelay(stdscr, true);
    typeahead(-1);
    set_escdelay(ESCAPE_MILLISECONDS);
    mouseinterval(0);
    job_control_install(mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL) != 0);
    return true;
}

void display_close(void) {
    display_watch(false);
    display_bracket_pastes(false);
    if (terminal && !isendwin())
        endwin();
    job_control_restore();
    sigaction(SIGWINCH, &outer_resize, NULL);
    sigaction(SIGALRM, &outer_alarm, NULL);
}

// What opened once opens again.
void display_lend(bool lent) {
    if (lent)
        display_close();
    else if (!display_open())
        assert(false);
}

static void recover_from_suspension(void) {
    if (!job_control_has_resumed())
        return;
    const bool bracketed = bracketing;
    endwin();
    wrefresh(stdscr);
    bracketing = false;
    display_bracket_pastes(bracketed);
}

void display_set_color(bool color) {
    colored = color && has_inks;
}

// The size that the terminal has now, which ncurses may not know yet.
static struct winsize measure(void) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        return size;
    return (struct winsize){.ws_row = (unsigned short)getmaxy(stdscr),
                            .ws_col = (unsigned short)getmaxx(stdscr)};
}

static void paint_cell(const Cell *cell, int x, int y, int width) {
    const Look look = style_look(cell->style & ~(unsigned)CELL_REVERSED);
    const attr_t attributes = (look.bold ? A_BOLD : 0) | (look.dim ? A_DIM : 0) |
                              (look.underlined ? A_UNDERLINE : 0) |
                              (cell->style & CELL_REVERSED ? A_REVERSE : 0);
    wchar_t characters[CELL_CHARACTERS + 1] = {cell->characters[0]};
    for (int i = 1, count = 1; i < CELL_CHARACTERS && cell->characters[i]; i++)
        if (wcwidth(cell->characters[i]) == 0)
            characters[count++] = cell->characters[i];
    // The C library may not know a new character, or give it more cells than it has here.
    if (wcwidth(*characters) < 1 || wcwidth(*characters) > width)
        *characters = L'?';
    cchar_t painted;
    setcchar(&painted, characters, attributes, (short)(colored ? look.ink : 0), NULL);
    mvwadd_wch(stdscr, y, x, &painted);
}

void display_paint(const Grid *grid) {
    recover_from_suspension();
    if (is_term_resized((int)grid->height, (int)grid->width))
        resize_term((int)grid->height, (int)grid->width);
    werase(stdscr);
    for (uint32_t y = 0; y < grid->height; y++)
        for (uint32_t x = 0; x < grid->width; x++) {
            const Cell *cell = grid_cell(grid, x, y);
            const bool blank = cell->characters[0] == ' ' && cell->style == STYLE_PLAIN;
            if (cell->characters[0] && !blank)
                paint_cell(cell, (int)x, (int)y,
                           x + 1 < grid->width && !cell[1].characters[0] ? 2 : 1);
        }
    curs_set(grid->has_caret);
    if (grid->has_caret)
        wmove(stdscr, (int)grid->caret_y, (int)grid->caret_x);
    wrefresh(stdscr);
}

void display_bracket_pastes(bool bracketed) {
    const char *code = bracketed ? "\x1B[?2004h" : "\x1B[?2004l";
    if (bracketed != bracketing)
        write_all(STDOUT_FILENO, code, strlen(code));
    bracketing = bracketed;
}

static Press press_of(int code) {
    static const int keys[][2] = {
        {KEY_UP, PRESS_UP},       {KEY_DOWN, PRESS_DOWN},     {KEY_LEFT, PRESS_LEFT},
        {KEY_RIGHT, PRESS_RIGHT}, {KEY_PPAGE, PRESS_PAGE_UP}, {KEY_NPAGE, PRESS_PAGE_DOWN},
        {KEY_HOME, PRESS_HOME},   {KEY_END, PRESS_END},       {KEY_BTAB, PRESS_BACK_TAB},
        {KEY_ENTER, PRESS_ENTER}, {'\r', PRESS_ENTER}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] == code)
            return (Press)keys[i][1];
    return (Press)(code < KEY_MIN ? code : 0);
}

static Input mouse_input(void) {
    MEVENT event;
    if (getmouse(&event) != OK ||
        !(event.bstate & (BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED)))
        return (Input){.kind = INPUT_KEY};
    return (Input){.kind = INPUT_MOUSE,
                   .gesture = event.bstate & BUTTON4_PRESSED   ? GESTURE_WHEEL_UP
                              : event.bstate & BUTTON5_PRESSED ? GESTURE_WHEEL_DOWN
                                                               : GESTURE_CLICK,
                   .x = (uint32_t)event.x,
                   .y = (uint32_t)event.y};
}

static Input key_input(int code) {
    Input input = {.kind = INPUT_KEY, .key = press_of(code), .typed = {(char)code}};
    if (code >= KEY_MIN) {
        char *sent = keybound(code, 0);
        snprintf(input.typed, sizeof input.typed, "%s", sent ? sent : "");
        free(sent);
    }
    if (code == CONTROL_L)
        clearok(curscr, true);
    return input;
}

static Input input_at_hand(void) {
    recover_from_suspension();
    if (!terminal_is_gone() && atomic_exchange(interrupt_flag(), false))
        return (Input){.kind = INPUT_KEY, .key = PRESS_INTERRUPT};
    // A resize while the process was suspended sent it no signal.
    const struct winsize size = measure();
    if (is_term_resized(size.ws_row, size.ws_col))
        resized = true;
    const int code = resized ? KEY_RESIZE : wgetch(stdscr);
    return code == ERR          ? (Input){0}
           : code == KEY_RESIZE ? (Input){.kind = INPUT_RESIZE}
           : code == KEY_MOUSE  ? mouse_input()
                                : key_input(code);
}

Input display_read(double seconds) {
    const Input input = unread.kind == INPUT_NONE ? input_at_hand() : unread;
    unread = (Input){0};
    if (input.kind != INPUT_NONE || seconds <= 0)
        return input;
    is_readable((int)(seconds * 1000) + 1);
    return input_at_hand();
}

void display_unread(Input input) {
    unread = input;
}

const atomic_bool *display_input_waits(void) {
    return &input_waits;
}

void display_watch(bool watching) {
    const struct timeval interval = {.tv_usec = watching ? WATCH_MICROSECONDS : 0};
    setitimer(ITIMER_REAL, &(struct itimerval){interval, interval}, NULL);
    input_waits = false;
}

Status explorer_fit(Explorer *explorer) {
    resized = false;
    const struct winsize size = measure();
    TRY(allocated(resize_term(size.ws_row, size.ws_col) == OK));
    clearok(curscr, true);
    return explorer_resize(explorer, size.ws_col, size.ws_row);
}
