// The run that is shown, of any calculus, and what its latest step did.
#include "repl/explorer/state.h"

bool steps_has_closures(const Explorer *explorer) {
    const Session *session = explorer->session;
    const EngineKind engine =
        session->detour ? session->detour->engine : settings_engine(&session->settings);
    return engine_at(engine)->calculus == &superposition_calculus;
}

static void outdate_contents(Explorer *explorer) {
    StepsScreen *steps = &explorer->steps;
    datalog_reduction_close(steps->reduction);
    steps->reduction = NULL;
    arena_free(&steps->light_arena);
    steps->touched = steps->descendants = (BitSet){0};
    steps->sources = (Ids){0};
    steps->closure = steps->event = steps->heading = ID_NONE;
    explorer_outdate(explorer, PANE_CLOSURES);
    explorer_outdate(explorer, PANE_INFERENCE);
    explorer_outdate(explorer, PANE_RULES);
    explorer->panes[PANE_EVENTS].stale = true;
}

void steps_release(Explorer *explorer) {
    outdate_contents(explorer);
    explorer_outdate(explorer, PANE_EVENTS);
    explorer_outdate(explorer, PANE_AXIOMS);
    explorer->steps.walk = NULL;
    explorer->steps.saturation = NULL;
}

EventInfo steps_event_info(const StepsScreen *steps, uint32_t event) {
    return steps->walk->view->event_info(steps->walk->run, event);
}

EventRank steps_event_rank(const StepsScreen *steps, uint32_t event) {
    const EventInfo info = steps_event_info(steps, event);
    return info.routine                              ? RANK_ROUTINE
           : strcmp(info.kind, "decomposition") == 0 ? RANK_DECOMPOSITION
           : strcmp(info.kind, "inference") == 0     ? RANK_INFERENCE
                                                     : RANK_OTHER;
}

// The event that tells most of the latest step.
static uint32_t headline(const StepsScreen *steps) {
    uint32_t best = steps->first_of_step;
    for (uint32_t event = best, end = walk_state(steps->walk).events; event < end; event++)
        if (steps_event_rank(steps, event) >= steps_event_rank(steps, best))
            best = event;
    return best;
}

static Status note_touched(Explorer *explorer) {
    StepsScreen *steps = &explorer->steps;
    const uint32_t end = walk_state(steps->walk).events;
    for (uint32_t event = steps->first_of_step; event < end; event++) {
        if (steps->saturation) {
            const SaturationEvent *record = saturation_event(steps->saturation, event);
            if (record->kind == SATURATION_DELETION || record->kind == SATURATION_DECOMPOSITION)
                TRY(bitset_add(&steps->light_arena, &steps->touched, record->closure));
        } else if (end - event <= MOST_EVENTS_LIT) {
            const Text *text = &pane_make_row(explorer, &explorer->panes[PANE_EVENTS], event)->text;
            VEC_EACH (const Line, line, &text->lines)
                if (line->subject.kind == SUBJECT_ITEM)
                    TRY(bitset_add(&steps->light_arena, &steps->touched, line->subject.id));
        }
    }
    return STATUS_OK;
}

void steps_select_event(Explorer *explorer, uint32_t event) {
    StepsScreen *steps = &explorer->steps;
    if (steps->saturation && event != ID_NONE)
        steps_select_closure(explorer, saturation_event(steps->saturation, event)->closure);
    steps->event = event;
    steps->of_step = false;
    explorer_outdate(explorer, PANE_INFERENCE);
    explorer->panes[PANE_INFERENCE].top = 0;
}

void steps_follow(Explorer *explorer, const Walk *walk, bool continues) {
    StepsScreen *steps = &explorer->steps;
    if (continues)
        outdate_contents(explorer);
    else
        steps_release(explorer);
    steps->walk = walk;
    steps->saturation = walk->calculus == &superposition_calculus ? walk->run : NULL;
    const uint32_t events = walk_state(walk).events;
    const uint32_t step = events ? steps_event_info(steps, events - 1).step : 0;
    steps->first_of_step = events;
    while (step > 0 && steps->first_of_step > 0 &&
           steps_event_info(steps, steps->first_of_step - 1).step == step)
        steps->first_of_step--;
    explorer_check(explorer, note_touched(explorer));
    Pane *listing = &explorer->panes[PANE_LISTING];
    if (steps->listed > 0 && pane_count(explorer, listing) > steps->listed)
        listing->cursor = ID_NONE;
    steps->listed = pane_count(explorer, listing);
    if (step > 0)
        steps_select_event(explorer, headline(steps));
    else if (events > 0 && !steps->saturation)
        steps_select_event(explorer, events - 1);
    else
        explorer->panes[PANE_CLOSURES].cursor = ID_NONE;
    steps->of_step = step > 0;
}
