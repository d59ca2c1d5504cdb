// The frame around the panes: tabs, titles, the status line and the hints.
#include "repl/explorer/state.h"
#include "repl/stepping/stepping.h"

enum { TAB_GAP = 1, HINTS_NEED_ROWS = 2, STATUS_NEEDS_ROWS = 3 };
static const double progress_seconds = 0.1;

static Text *fresh_words(Explorer *explorer) {
    text_clear(&explorer->words);
    explorer->words.ascii = explorer->grid.ascii;
    return &explorer->words;
}

static Area whole(const Explorer *explorer) {
    return (Area){0, 0, explorer->grid.width, explorer->grid.height};
}

// In a terminal of one or two rows it takes the place of the tabs.
static Area status_area(const Explorer *explorer) {
    const uint32_t height = explorer->grid.height;
    return area_row(whole(explorer), height >= STATUS_NEEDS_ROWS ? height - 2 : 0);
}

// The underlined letter is the key.
static const Text *tab_label(Explorer *explorer, Screen screen) {
    static const char *const names[SCREEN_COUNT] = {"Saturation", "Proof", "Ontology", "Mend"};
    const char *name =
        screen == SCREEN_STEPS && !steps_has_closures(explorer) ? "Steps" : names[screen];
    Text *text = fresh_words(explorer);
    text_put(text, STYLE_PLAIN, " ");
    text_add(text, STYLE_HEADING | STYLE_UNDERLINED, name, 1);
    text_printf(text, screen == explorer->screen ? STYLE_HEADING : STYLE_PLAIN, "%s ", name + 1);
    return text;
}

Screen explorer_tab_at(Explorer *explorer, uint32_t x) {
    Screen screen = 0;
    uint32_t edge = 0;
    while (screen < SCREEN_COUNT &&
           (edge += tab_label(explorer, screen)->open.width + TAB_GAP) <= x)
        screen++;
    return screen;
}

static void draw_tabs(Explorer *explorer) {
    const Session *session = explorer->session;
    Area area = area_row(whole(explorer), 0);
    for (Screen screen = 0; screen < SCREEN_COUNT; screen++) {
        const Text *label = tab_label(explorer, screen);
        grid_put_line(&explorer->grid, area, label, &label->open,
                      (Brush){.flags = screen == explorer->screen ? CELL_REVERSED : 0});
        area = area_inset(area, label->open.width + TAB_GAP, 0);
    }
    const EngineKind engine =
        session->detour ? session->detour->engine : settings_engine(&session->settings);
    Text *text = fresh_words(explorer);
    motion_show(explorer, text);
    text_printf(text, STYLE_DIM, "  %s ",
                explorer->screen == SCREEN_STEPS
                    ? engine_at(engine)->calculus->name
                    : engine_at(settings_engine(&session->settings))->name);
    grid_put(&explorer->grid, area_right(area, text->open.width), text);
}

static void show_title(const Explorer *explorer, const Pane *pane, Text *text) {
    if (pane->kind->show_title)
        pane->kind->show_title(explorer, pane, text);
    else
        text_put(text, STYLE_HEADING, pane->kind->title);
}

// How far down a pane is scrolled, if it holds more than it shows.
static void draw_position(Explorer *explorer, const Pane *pane, Area area) {
    const uint32_t rows = pane_count(explorer, pane), height = pane->area.height - 1;
    Text *text = fresh_words(explorer);
    if (pane->stale)
        text_put(text, STYLE_NOTICE, " working… ");
    else if (rows > height || (rows && pane->top))
        text_printf(text, STYLE_DIM, " %u/%u ", pane->cursor + 1, rows);
    else if (!rows && pane->page.lines.count > height)
        text_printf(text, STYLE_NOTICE, " %s more ",
                    pane->top + height < pane->page.lines.count ? "↓" : "↑");
    if (text->open.width < area.width)
        grid_put(&explorer->grid, area_right(area, text->open.width + 1), text);
}

static void draw_titles(Explorer *explorer, const Slot *slot) {
    Area area = area_row(slot->area, 0);
    grid_fill(&explorer->grid, area, U'─', STYLE_DIM);
    area = area_inset(area, 1, 0);
    // The pane in front comes first, so that its title is never the one to be cut.
    uint32_t front = 0;
    while (slot->panes[front] != slot->front)
        front++;
    for (uint32_t i = 0; i < slot->count; i++) {
        const PaneId id = slot->panes[(front + i) % slot->count];
        const Pane *pane = &explorer->panes[id];
        Text *text = fresh_words(explorer);
        text_put(text, STYLE_PLAIN, " ");
        if (i == 0 || !pane->kind->title)
            show_title(explorer, pane, text);
        else
            text_put(text, STYLE_DIM, pane->kind->title);
        text_put(text, STYLE_PLAIN, " ");
        if (i > 0 && text->open.width > area.width)
            break;
        const Brush brush = id == explorer->focus
                                ? (Brush){0, CELL_REVERSED | STYLE_STRONG, true, STYLE_KEYWORD}
                                : (Brush){.tinted = i > 0, .tint = STYLE_DIM};
        grid_put_line(&explorer->grid, area, text, &text->open, brush);
        area = area_inset(area, text->open.width + 1, 0);
    }
    draw_position(explorer, &explorer->panes[slot->front], area);
}

static bool has_title_at(const Explorer *explorer, uint32_t x, uint32_t y) {
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (explorer->panes[id].visible && area_holds(area_row(explorer->panes[id].area, 0), x, y))
            return true;
    return false;
}

static bool has_divider_at(const Explorer *explorer, uint32_t x, uint32_t y) {
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        const Area area = explorer->panes[id].area;
        if (explorer->panes[id].visible && area.x == x + 1 && area_holds(area, area.x, y))
            return true;
    }
    return false;
}

// Where the line between two columns meets the lines of titles.
static void draw_joints(Explorer *explorer, const Pane *pane) {
    const uint32_t x = pane->area.x - 1;
    for (uint32_t y = pane->area.y; y < pane->area.y + pane->area.height; y++) {
        const bool left = has_title_at(explorer, x - 1, y), right = y == pane->area.y;
        const uint32_t joint = !has_divider_at(explorer, x, y - 1) ? U'┬'
                               : left && right                     ? U'┼'
                               : left                              ? U'┤'
                                                                   : U'├';
        if (left || right)
            grid_fill(&explorer->grid, (Area){x, y, 1, 1}, (int32_t)joint, STYLE_DIM);
    }
}

static void draw_slot(Explorer *explorer, const Slot *slot) {
    Pane *pane = &explorer->panes[slot->front];
    const Area area = slot->area;
    if (!pane->visible || area.width == 0 || area.height == 0)
        return;
    pane_draw(explorer, pane, slot->front == explorer->focus);
    draw_titles(explorer, slot);
    if (area.x == 0)
        return;
    grid_fill(&explorer->grid, (Area){area.x - 1, area.y, 1, area.height}, U'│', STYLE_DIM);
    draw_joints(explorer, pane);
}

// The line scrolls sideways to keep the caret in view.
static void draw_echo(Explorer *explorer, Area area) {
    Grid *grid = &explorer->grid;
    Text *text = fresh_words(explorer);
    text_put(text, STYLE_HEADING, explorer->echo_prompt);
    uint32_t caret = text->open.width;
    for (size_t at = 0; explorer->echo[at];) {
        const size_t stop = at < explorer->caret ? explorer->caret - at : SIZE_MAX;
        const size_t length = MIN_OF(strcspn(explorer->echo + at, "\n"), stop);
        text_add(text, STYLE_VERBATIM, explorer->echo + at, length);
        text_put(text, STYLE_DIM, length ? "" : " ↺ ");
        at += MAX_OF(length, 1);
        caret = at <= explorer->caret ? text->open.width : caret;
    }
    const uint32_t room = area.width - MIN_OF(area.width, 2), shift = caret - MIN_OF(caret, room);
    grid_put_line(grid, area, text, &text->open, (Brush){.shift = shift});
    grid->has_caret = area.width > 0 && area.height > 0;
    grid->caret_x = area.x + caret - shift;
    grid->caret_y = area.y;
}

static void show_status(Explorer *explorer, Text *text) {
    const Walk *walk = explorer->steps.walk;
    if (explorer->message.open.span_count) {
        text_add_line(text, &explorer->message, &explorer->message.open);
    } else if (walk && walk_state(walk).steps < walk->position) {
        text_printf(text, STYLE_NOTICE, "Replaying: step %u of %u", walk_state(walk).steps,
                    walk->position);
    } else if (mend_has_status(explorer)) {
        mend_show_status(explorer, text);
    } else if (walk) {
        show_standing(text, &explorer->view, walk);
        if (walk_state(walk).verdict == VERDICT_SATISFIABLE && !walk->complete)
            text_put(text, STYLE_NOTICE, " (incomplete: see :ignored)");
    }
}

static void draw_status(Explorer *explorer) {
    const Area area = status_area(explorer);
    grid_fill(&explorer->grid, area, explorer->echo ? ' ' : U'─', STYLE_DIM);
    if (explorer->echo) {
        draw_echo(explorer, area);
        return;
    }
    Text *text = fresh_words(explorer);
    text_put(text, STYLE_PLAIN, " ");
    show_status(explorer, text);
    if (text->open.width + 1 < area.width)
        text_put(text, STYLE_PLAIN, " ");
    // A verdict comes at the end of its line, and must not be the part that is cut.
    const uint32_t excess = text->open.width - MIN_OF(text->open.width, area.width);
    if (text->open.width > 2)
        grid_put_line(&explorer->grid, area_inset(area, text->open.width < area.width, 0), text,
                      &text->open,
                      (Brush){.shift = explorer->message.open.span_count ? 0 : excess,
                              .flags = STYLE_STRONG});
}

const Grid *explorer_draw(Explorer *explorer) {
    Grid *grid = &explorer->grid;
    grid->has_caret = false;
    grid_fill(grid, whole(explorer), ' ', STYLE_PLAIN);
    explorer_arrange(explorer);
    draw_tabs(explorer);
    for (uint32_t i = 0; i < explorer->slot_count && explorer->view.names; i++)
        draw_slot(explorer, &explorer->slots[i]);
    draw_status(explorer);
    if (grid->height >= HINTS_NEED_ROWS) {
        explorer_show_hints(explorer, fresh_words(explorer), grid->width);
        grid_put(grid, area_row(whole(explorer), grid->height - 1), &explorer->words);
    }
    return grid;
}

// While a command runs, the panes may refer to what is gone, so only this line is drawn.
static void paint_status(Explorer *explorer, const Text *text) {
    grid_fill(&explorer->grid, status_area(explorer), U'─', STYLE_DIM);
    grid_put(&explorer->grid, area_inset(status_area(explorer), 1, 0), text);
    explorer->grid.has_caret = false;
    explorer->host.paint(&explorer->grid);
}

// The end of a long question is what matters most.
bool explorer_confirm(Explorer *explorer, const char *question) {
    enum { FRAME_WIDTH = 12 };
    const size_t room = MAX_OF(explorer->grid.width, 2 * FRAME_WIDTH) - FRAME_WIDTH;
    const char *shown = question + strlen(question) - MIN_OF(strlen(question), room);
    Text *text = fresh_words(explorer);
    text_printf(text, STYLE_NOTICE | STYLE_STRONG, " %s%s (y/n) ", shown > question ? "…" : "",
                shown);
    paint_status(explorer, text);
    const Press key = explorer->host.await_key();
    return key == 'y' || key == 'Y';
}

void explorer_show_progress(Explorer *explorer, const char *phase, uint64_t done, uint64_t total) {
    if (!explorer->host.paint || clock_seconds() < explorer->next_progress)
        return;
    explorer->next_progress = clock_seconds() + progress_seconds;
    Text *text = fresh_words(explorer);
    text_printf(text, STYLE_NOTICE, " %s ", phase);
    if (done || total)
        text_count(text, STYLE_NOTICE, done, "", NULL);
    text_put(text, STYLE_NOTICE, total ? " of " : "");
    if (total)
        text_count(text, STYLE_NOTICE, total, "", NULL);
    text_put(text, STYLE_DIM, "  Ctrl-C interrupts ");
    paint_status(explorer, text);
}
