// A titled part of the screen. It shows a list or a tree whose rows are made only as they are
// drawn, or else a page of text.
#ifndef DLREPL_EXPLORER_PANE_H
#define DLREPL_EXPLORER_PANE_H

#include "repl/explorer/explorer.h"

typedef struct Pane Pane;

// Why a row stands out.
typedef enum Light {
    LIGHT_NONE,
    LIGHT_NEW,
    LIGHT_DELETED,
    LIGHT_PREMISE,
    LIGHT_DESCENDANT,
    LIGHT_SOURCE,
    LIGHT_RULE,
    LIGHT_DECOMPOSITION,
    LIGHT_LOCKED,
    LIGHT_COUNT
} Light;

typedef struct Highlight {
    int32_t sign;
    Style style;
    const char *word;
    bool loud; // few rows have it at once, so the word is a badge
} Highlight;

extern const Highlight pane_lamps[LIGHT_COUNT];

typedef struct PaneRow {
    Text text; // whole lines
    Text note; // an open line, for the right edge if there is room
    Light light;
    Style tint; // unless STYLE_PLAIN, the one colour of the row
} PaneRow;

// An item is whatever number the kind gives its rows. All but `title` may be NULL.
typedef struct PaneKind {
    const char *title;
    bool tall;    // a row may have several lines
    bool wraps;   // a row of one line is broken if it is a little too long
    bool pans;    // it scrolls sideways by itself to show a deep node
    bool reflows; // it is filled anew when its width changes
    bool reports; // its rows are the lines that `fill` shows
    void (*show_title)(const Explorer *explorer, const Pane *pane, Text *text);
    // Gives a cleared pane its items, nodes or page.
    Status (*fill)(Explorer *explorer, Pane *pane, Call *call);
    // In place of items: the rows are those from 0 to this.
    uint32_t (*count)(const Explorer *explorer, const Pane *pane);
    void (*show_row)(const Explorer *explorer, const Pane *pane, const View *view, uint32_t item,
                     PaneRow *row);
    void (*select)(Explorer *explorer, uint32_t item);
    void (*open)(Explorer *explorer, uint32_t item);
} PaneKind;

// The nodes of a tree stand in the order of its rows.
typedef struct PaneNode {
    uint32_t item, depth;
    bool folded;
} PaneNode;

struct Pane {
    const PaneKind *kind;
    Area area; // with the title's row
    bool visible, stale;
    bool failed;   // the last filling did
    uint32_t turn; // rises when it is brought to the front of a place that it shares

    Arena arena;
    Ids rows; // items; in a tree, the nodes that are not folded away
    VEC(PaneNode) nodes;
    Text page; // shown if there are no rows
    uint32_t filled_width;

    uint32_t cursor, top; // rows, or lines of the page
    uint32_t panned_for;  // the cursor, plus one
    uint32_t skip;        // lines of the top row that are scrolled out
    bool overflows;       // a line was cut on the right when it was last drawn
    uint32_t shift;       // columns that are scrolled out
};

enum { PANE_GUTTER = 2 };

static inline uint32_t pane_text_width(const Pane *pane) {
    enum { NARROWEST = 24 };
    return MAX_OF(pane->area.width, NARROWEST) - PANE_GUTTER;
}

// Keeps the cursor.
void pane_clear(Pane *pane, bool ascii);
uint32_t pane_count(const Explorer *explorer, const Pane *pane);
uint32_t pane_item(const Pane *pane, uint32_t row);
// The item at the cursor, or ID_NONE.
uint32_t pane_selection(const Explorer *explorer, const Pane *pane);
// Appends whole lines to the page, and breaks those that are too long.
void pane_add_wrapped(Pane *pane, const View *view, const Text *text);

// Lists the rows of a tree once its nodes are there.
Status pane_plant(Pane *pane);
bool pane_node_has_children(const Pane *pane, uint32_t node);
void pane_fold(Pane *pane, uint32_t node, bool folded);
// Unfolds what hides the node, and puts the cursor on it.
void pane_reveal_node(Pane *pane, uint32_t node);
// ID_NONE for a root.
uint32_t pane_node_parent(const Pane *pane, uint32_t node);

// Scrolls a page, or moves the cursor of a list and selects its row.
void pane_move(Explorer *explorer, Pane *pane, int64_t rows);
// Selects the row that is drawn on a line of the screen.
void pane_click(Explorer *explorer, Pane *pane, uint32_t y);
// Valid until the next one.
const PaneRow *pane_make_row(Explorer *explorer, const Pane *pane, uint32_t item);
Subject pane_subject(Explorer *explorer, const Pane *pane, uint32_t item);
// All below the title.
void pane_draw(Explorer *explorer, Pane *pane, bool focused);

#endif
