// The state of a calculus other than superposition, as its view lists it.
#include <ctype.h>

#include "repl/explorer/state.h"

static const Listing *listing_of(const Explorer *explorer, const Pane *pane) {
    const Walk *walk = explorer->steps.walk;
    const size_t index = (size_t)(pane - &explorer->panes[PANE_LISTING]);
    return walk && index < walk->view->listing_count ? &walk->view->listings[index] : NULL;
}

static uint32_t count_listed(const Explorer *explorer, const Pane *pane) {
    const Listing *listing = listing_of(explorer, pane);
    return listing ? listing->count(explorer->steps.walk->run) : 0;
}

static void show_listing_title(const Explorer *explorer, const Pane *pane, Text *text) {
    const Listing *listing = listing_of(explorer, pane);
    const char *title = listing ? listing->title : "no run";
    text_printf(text, STYLE_HEADING, "%c%s", toupper((unsigned char)*title), title + 1);
}

static void show_listed_row(const Explorer *explorer, const Pane *pane, const View *view,
                            uint32_t item, PaneRow *row) {
    const StepsScreen *steps = &explorer->steps;
    listing_of(explorer, pane)->show_row(&row->text, view, steps->walk->run, item);
    const Subject subject = (row->text.lines.count ? row->text.lines.at : &row->text.open)->subject;
    if (subject.kind == SUBJECT_ITEM
            ? bitset_has(&steps->touched, subject.id)
            : subject.kind == SUBJECT_EVENT && subject.id >= steps->first_of_step)
        row->light = LIGHT_NEW;
}

// The first event that shows the item, among the latest; ID_NONE if there is none.
static uint32_t event_about(Explorer *explorer, uint32_t item) {
    const uint32_t end = walk_state(explorer->steps.walk).events;
    for (uint32_t event = end - MIN_OF(end, MOST_EVENTS_LIT); event < end; event++) {
        const Text *text = &pane_make_row(explorer, &explorer->panes[PANE_EVENTS], event)->text;
        VEC_EACH (const Line, line, &text->lines)
            if (line->subject.kind == SUBJECT_ITEM && line->subject.id == item)
                return event;
    }
    return ID_NONE;
}

static void select_listed(Explorer *explorer, uint32_t item) {
    const Subject subject = pane_subject(explorer, &explorer->panes[explorer->focus], item);
    if (subject.kind == SUBJECT_EVENT)
        steps_select_event(explorer, subject.id);
    else if (subject.kind == SUBJECT_ITEM)
        steps_select_event(explorer, event_about(explorer, subject.id));
}

const PaneKind listing_pane = {.tall = true,
                               .wraps = true,
                               .show_title = show_listing_title,
                               .count = count_listed,
                               .show_row = show_listed_row,
                               .select = select_listed};
