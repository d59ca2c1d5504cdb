// Which panes a screen has, where they go at each size, and which one has the keys.
#include "repl/explorer/state.h"
#include "repl/lessons/lessons.h"

// From these sizes on, more panes get a place of their own.
enum { TWO_COLUMNS = 72, THREE_COLUMNS = 130, WIDE = 160, TWO_ROWS = 12, TALL = 32 };
enum {
    ROWS_ABOVE = 1,
    ROWS_BELOW = 2,
    INFERENCE_ROWS = 10,
    MOST_INFERENCE_ROWS = 20,
    WIDEST_LESSON = 92
};

static const PaneId main_panes[SCREEN_COUNT] = {PANE_CLOSURES, PANE_PROOF, PANE_CLASSES,
                                                PANE_PROBLEMS};

// Each of these takes a part away from `area`. A line is left between columns.
static Area cut_bottom(Area *area, uint32_t height) {
    const Area part = area_inset(*area, 0, area->height - MIN_OF(height, area->height));
    area->height -= part.height;
    return part;
}

static Area cut_right(Area *area, uint32_t width) {
    const Area part = area_right(*area, width);
    area->width -= MIN_OF(part.width + 1, area->width);
    return part;
}

static Slot *add_slot(Explorer *explorer, Area area) {
    assert(explorer->slot_count < COUNT_OF(explorer->slots));
    Slot *slot = &explorer->slots[explorer->slot_count++];
    *slot = (Slot){.area = area};
    return slot;
}

static void place(Slot *slot, PaneId pane) {
    slot->panes[slot->count++] = pane;
}

static Slot *slot_of(Explorer *explorer, PaneId pane) {
    for (Slot *slot = explorer->slots; slot < explorer->slots + explorer->slot_count; slot++)
        for (uint32_t i = 0; i < slot->count; i++)
            if (slot->panes[i] == pane)
                return slot;
    return NULL;
}

// Without room for a column or a row of its own, a pane takes turns in `shared`.
static Slot *beside(Explorer *explorer, Slot *shared, bool room, uint32_t percent) {
    const uint32_t width = shared->area.width * percent / 100;
    return room ? add_slot(explorer, cut_right(&shared->area, width)) : shared;
}

static Slot *beneath(Explorer *explorer, Slot *shared, bool room, uint32_t height) {
    return room ? add_slot(explorer, cut_bottom(&shared->area, height)) : shared;
}

static uint32_t inference_rows(Area area) {
    return MIN_OF(area.height / 2,
                  MIN_OF(MOST_INFERENCE_ROWS, MAX_OF(INFERENCE_ROWS, area.height * 2 / 5)));
}

static PaneId main_pane(const Explorer *explorer) {
    const PaneId pane = main_panes[explorer->screen];
    return pane == PANE_CLOSURES && !steps_has_closures(explorer) ? PANE_LISTING : pane;
}

// The inference of a step gets the rows it needs, as long as some are left for the rest.
static uint32_t explanation_rows(const Explorer *explorer, Area area) {
    const uint32_t lines = explorer->panes[PANE_INFERENCE].page.lines.count;
    const bool grows = explorer->steps.event != ID_NONE && explorer->focus != PANE_EVENTS;
    return MAX_OF(inference_rows(area), grows ? MIN_OF(lines + 1, area.height * 2 / 3) : 0);
}

// The closures have a column to themselves.
static void arrange_in_two_columns(Explorer *explorer, Slot *first) {
    const uint32_t height = first->area.height;
    Slot *axioms = beside(explorer, first, true, first->area.width >= WIDE ? 50 : 56);
    Slot *inference = beneath(explorer, axioms, true, height - height * 27 / 100);
    place(beneath(explorer, inference, true, inference->area.height - INFERENCE_ROWS * 3 / 2),
          PANE_EVENTS);
    place(beside(explorer, axioms, true, 54), PANE_RULES);
    place(axioms, PANE_AXIOMS);
    place(inference, PANE_INFERENCE);
}

static void arrange_steps(Explorer *explorer, Slot *first) {
    const Area all = first->area;
    const Walk *walk = explorer->steps.walk;
    const bool closures = steps_has_closures(explorer), wide = all.width >= THREE_COLUMNS;
    if (closures && wide && all.height >= TALL) {
        arrange_in_two_columns(explorer, first);
        return;
    }
    Slot *low = beneath(explorer, first, all.height >= TWO_ROWS, explanation_rows(explorer, all));
    Slot *log = beside(explorer, low, wide && low != first, 50);
    Slot *side = beside(explorer, first, all.width >= (closures ? TWO_COLUMNS : THREE_COLUMNS),
                        !wide      ? 36
                        : closures ? 50
                                   : 40);
    place(low, PANE_INFERENCE);
    place(log, PANE_EVENTS);
    place(side, PANE_AXIOMS);
    if (closures)
        place(beside(explorer, side, wide, 54), PANE_RULES);
    const uint32_t listings = walk && !closures ? walk->view->listing_count : 0;
    const uint32_t share = side->area.height / MAX_OF(listings, 1);
    for (uint32_t i = MIN_OF(listings, MOST_LISTINGS); i-- > 1;)
        place(beneath(explorer, side, wide && all.height >= TALL, share), PANE_LISTING + i);
}

// A tree with two panes about its selected row.
static void arrange_tree(Explorer *explorer, Slot *first, PaneId upper, PaneId lower,
                         uint32_t side_by_side_from) {
    const Area all = first->area;
    const bool high = all.height >= TWO_ROWS, wide = all.width >= side_by_side_from;
    Slot *second = wide ? beside(explorer, first, true, 52)
                        : beneath(explorer, first, high, inference_rows(all) * 4 / 5);
    place(second, upper);
    place(beneath(explorer, second, wide && high, all.height * 2 / 5), lower);
}

static void arrange_ontology(Explorer *explorer, Slot *first) {
    arrange_tree(explorer, first, PANE_USES, PANE_INSTANCES, TWO_COLUMNS);
    place(slot_of(explorer, PANE_USES), PANE_FRAME);
    if (explorer->mend.sought.length > 0)
        place(first, PANE_FOUND);
}

static void arrange_mending(Explorer *explorer, Slot *first) {
    const Area all = first->area;
    const bool high = all.height >= TWO_ROWS, wide = all.width >= WIDE;
    Slot *repairs =
        wide ? beside(explorer, first, true, 50) : beneath(explorer, first, high, all.height / 2);
    place(repairs, PANE_REPAIRS);
    place(beneath(explorer, repairs, all.height >= TALL, all.height / 5), PANE_CHANGES);
}

static uint32_t page_rows(const Pane *pane, uint32_t most) {
    return MIN_OF(pane->page.lines.count + 1, most);
}

uint32_t explorer_lesson_width(const Explorer *explorer) {
    const uint32_t width = explorer->grid.width;
    return width >= THREE_COLUMNS ? MIN_OF(width / 2, WIDEST_LESSON) : width;
}

// While it is being read it has all the rows it needs; the other panes keep their titles.
static uint32_t most_lesson_rows(const Explorer *explorer, uint32_t height) {
    const StepsScreen *steps = &explorer->steps;
    if (explorer->focus >= PANE_REPLY)
        return height - 1;
    return steps->event == ID_NONE && steps->closure == ID_NONE ? height / 2 : height / 3;
}

// On the left if there is room, and otherwise on top.
static void arrange_lesson(Explorer *explorer, Slot *first) {
    Area lesson = first->area;
    const uint32_t width = explorer_lesson_width(explorer);
    if (explorer->panes[PANE_LESSON].turn == 0) // it was opened at the prompt
        explorer_focus(explorer, PANE_LESSON);
    if (width < lesson.width)
        first->area = cut_right(&lesson, lesson.width - width - 1);
    else if (lesson.height >= TWO_ROWS / 2)
        first->area = cut_bottom(&lesson, lesson.height -
                                              page_rows(&explorer->panes[PANE_LESSON],
                                                        most_lesson_rows(explorer, lesson.height)));
    else
        place(first, PANE_LESSON);
    if (!slot_of(explorer, PANE_LESSON))
        place(add_slot(explorer, lesson), PANE_LESSON);
}

static void divide(Explorer *explorer, Area all) {
    Slot *first = add_slot(explorer, all);
    if (explorer->helping) {
        place(first, PANE_KEYS);
        return;
    }
    place(first, main_pane(explorer));
    if (explorer->replying)
        place(beneath(explorer, first, all.height >= TWO_ROWS / 2,
                      page_rows(&explorer->panes[PANE_REPLY], all.height * 3 / 5)),
              PANE_REPLY);
    if (lesson_page(explorer->session))
        arrange_lesson(explorer, first);
    if (explorer->screen == SCREEN_STEPS)
        arrange_steps(explorer, first);
    else if (explorer->screen == SCREEN_PROOF)
        arrange_tree(explorer, first, PANE_REASON, PANE_JUSTIFICATION, THREE_COLUMNS);
    else if (explorer->screen == SCREEN_ONTOLOGY)
        arrange_ontology(explorer, first);
    else
        arrange_mending(explorer, first);
}

static void bring_forward(Explorer *explorer, Slot *slot) {
    slot->front = slot->panes[0];
    for (uint32_t i = 0; i < slot->count; i++) {
        Pane *pane = &explorer->panes[slot->panes[i]];
        pane->area = slot->area;
        if (pane->turn > explorer->panes[slot->front].turn)
            slot->front = slot->panes[i];
    }
}

void explorer_arrange(Explorer *explorer) {
    Area all = area_inset((Area){0, 0, explorer->grid.width, explorer->grid.height}, 0, ROWS_ABOVE);
    cut_bottom(&all, ROWS_BELOW);
    explorer->slot_count = 0;
    divide(explorer, all);
    if (!slot_of(explorer, explorer->focus))
        explorer_focus(explorer, explorer->slots[0].panes[0]);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        explorer->panes[id].visible = false;
    const Slot *focused = slot_of(explorer, explorer->focus);
    for (Slot *slot = explorer->slots; slot < explorer->slots + explorer->slot_count; slot++) {
        if (explorer->zoomed && slot == focused)
            slot->area = all;
        bring_forward(explorer, slot);
        Pane *pane = &explorer->panes[slot->front];
        pane->visible = !explorer->zoomed || slot == focused;
        if (pane->visible && pane->kind->reflows && pane->filled_width != pane_text_width(pane))
            pane->stale = true;
    }
}

void explorer_focus(Explorer *explorer, PaneId pane) {
    explorer->focus = pane;
    explorer->panes[pane].turn = ++explorer->turns;
}

void explorer_focus_next(Explorer *explorer, bool backward) {
    PaneId pane = explorer->focus;
    do
        pane = (pane + (backward ? PANE_COUNT - 1 : 1)) % PANE_COUNT;
    while (!slot_of(explorer, pane) && pane != explorer->focus);
    explorer_focus(explorer, pane);
}

void explorer_turn_to(Explorer *explorer, Screen screen) {
    const bool leaves = screen != explorer->screen || explorer->focus >= PANE_REPLY;
    explorer->screen = screen;
    explorer->replying = explorer->helping = false;
    if (leaves) {
        explorer->zoomed = false;
        explorer_focus(explorer, main_pane(explorer));
    }
}
