// The log of a run, and the explanation of what is selected.
#include "repl/explorer/state.h"

enum { MOST_EVENTS_TOLD = 40 };

// The pane is not cleared while the run goes on.
static Status list_events(Explorer *explorer, Pane *pane, Call *call) {
    (void)call;
    StepsScreen *steps = &explorer->steps;
    if (!steps->walk)
        return STATUS_OK;
    if (pane->rows.count == 0)
        steps->events_listed = 0;
    for (; steps->events_listed < walk_state(steps->walk).events; steps->events_listed++)
        if (!steps_event_info(steps, steps->events_listed).routine)
            TRY(VEC_PUSH(&pane->arena, &pane->rows, steps->events_listed));
    pane->cursor = ID_NONE;
    return STATUS_OK;
}

static void show_event(const Explorer *explorer, const Pane *pane, const View *view, uint32_t event,
                       PaneRow *row) {
    const StepsScreen *steps = &explorer->steps;
    const EventInfo info = steps_event_info(steps, event);
    const uint32_t at = ids_lower_bound(pane->rows.at, pane->rows.count, event);
    if (info.step > 0 &&
        (at == 0 || steps_event_info(steps, pane->rows.at[at - 1]).step != info.step))
        text_printf(&row->text, STYLE_KEYWORD, "step %u\n", info.step);
    steps->walk->view->show_event(&row->text, view, steps->walk->run, event);
    if (steps_event_rank(steps, event) == RANK_DECOMPOSITION)
        row->light = LIGHT_DECOMPOSITION;
}

static void jump_to_event(Explorer *explorer, uint32_t event) {
    motion_begin(explorer, MOTION_SEEK, steps_event_info(&explorer->steps, event).step);
}

const PaneKind events_pane = {.title = "Events",
                              .tall = true,
                              .fill = list_events,
                              .show_row = show_event,
                              .select = steps_select_event,
                              .open = jump_to_event};

static void show_inference_title(const Explorer *explorer, const Pane *pane, Text *text) {
    const StepsScreen *steps = &explorer->steps;
    if (steps->closure != ID_NONE && steps->detailed)
        text_printf(text, STYLE_HEADING, "Closure %u", steps->closure + 1);
    else
        text_put(text, STYLE_HEADING, pane->kind->title);
}

// A step that draws no inference, such as a round, is told as a whole.
static void explain_event(Text *text, const View *view, const StepsScreen *steps) {
    const Walk *walk = steps->walk;
    const bool whole = steps->of_step && steps_event_rank(steps, steps->event) == RANK_OTHER;
    const uint32_t first =
        MAX_OF(steps->first_of_step, steps->event - MIN_OF(steps->event, MOST_EVENTS_TOLD));
    for (uint32_t event = first; whole && event < steps->event; event++)
        if (!steps_event_info(steps, event).routine)
            walk->view->show_event(text, view, walk->run, event);
    walk->view->explain_event(text, view, walk->run, steps->event);
}

static Status explain_selection(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    const StepsScreen *steps = &explorer->steps;
    View view;
    TRY(call_view(call, &view));
    if (steps->closure != ID_NONE && steps->detailed)
        show_closure_detail(call->text, &view, steps->saturation, steps->closure);
    else if (steps->event != ID_NONE)
        explain_event(call->text, &view, steps);
    else if (steps->closure != ID_NONE)
        show_closure_inference(call->text, &view, steps->saturation, steps->closure);
    else if (steps->heading != ID_NONE)
        text_printf(call->text, STYLE_PLAIN, "%s\n%s\n", closure_type_pattern(steps->heading),
                    closure_type_meaning(steps->heading));
    else if (steps->walk && steps->walk->statements.count == 0)
        call_hint(call, "There are no axioms yet. Press : and type one, such as A ⊑ ∃r.B, or a "
                        "command, such as example decomposition, load FILE or tutorial.");
    else if (steps->walk)
        call_hint(call, "Press s to make a step, or r to watch the run. The inference that a step "
                        "draws is shown here, and so is that of any row you select.");
    return STATUS_OK;
}

const PaneKind inference_pane = {.title = "Inference",
                                 .reflows = true,
                                 .show_title = show_inference_title,
                                 .fill = explain_selection};
