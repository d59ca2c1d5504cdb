// Opening and closing, and doing the work that the screen is waiting for.
#include "repl/explorer/state.h"

static const PaneKind reply_pane = {.title = "Reply"};

static const PaneKind *kind_of(PaneId pane) {
    static const PaneKind *const kinds[PANE_COUNT] = {[PANE_CLOSURES] = &closures_pane,
                                                      [PANE_EVENTS] = &events_pane,
                                                      [PANE_INFERENCE] = &inference_pane,
                                                      [PANE_AXIOMS] = &axioms_pane,
                                                      [PANE_RULES] = &rules_pane,
                                                      [PANE_PROOF] = &proof_pane,
                                                      [PANE_REASON] = &reason_pane,
                                                      [PANE_JUSTIFICATION] = &justification_pane,
                                                      [PANE_CLASSES] = &classes_pane,
                                                      [PANE_USES] = &uses_pane,
                                                      [PANE_INSTANCES] = &instances_pane,
                                                      [PANE_REPLY] = &reply_pane,
                                                      [PANE_FOUND] = &found_pane,
                                                      [PANE_FRAME] = &frame_pane,
                                                      [PANE_PROBLEMS] = &problems_pane,
                                                      [PANE_REPAIRS] = &repairs_pane,
                                                      [PANE_CHANGES] = &changes_pane,
                                                      [PANE_LESSON] = &lesson_pane,
                                                      [PANE_KEYS] = &keys_pane};
    return kinds[pane] ? kinds[pane] : &listing_pane;
}

Status explorer_open(Session *session, Host host, Explorer **explorer) {
    Heap *heap = session->arena.heap;
    Explorer *opened;
    TRY(NEW_OWNER(heap, opened));
    opened->session = session;
    opened->host = host;
    opened->scratch = opened->steps.light_arena = arena_new(heap);
    opened->words = opened->said = opened->message = opened->row.text = opened->row.note =
        text_new(&opened->arena, false);
    opened->said.cuts_long_lines = opened->row.text.cuts_long_lines = true;
    opened->search.words = opened->mend.sought = buffer_new(&opened->arena);
    opened->steps.filter.symbol = ID_NONE;
    opened->motion.unsettled = true;
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        opened->panes[id] = (Pane){.kind = kind_of(id), .arena = arena_new(heap)};
        explorer_outdate(opened, id);
    }
    steps_release(opened);
    mend_recheck(opened);
    if (mend_comes_first(opened))
        explorer_turn_to(opened, SCREEN_MEND);
    const Explanations *explained = last_explanations(session);
    if (explained && explained->argument_stamp.command_number > session->last_stepping_command &&
        explained->argument_stamp.command_number + 1 == session->command_number)
        explorer_turn_to(opened, SCREEN_PROOF);
    *explorer = opened;
    return STATUS_OK;
}

void explorer_close(Explorer *explorer) {
    steps_release(explorer);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        arena_free(&explorer->panes[id].arena);
    arena_free(&explorer->scratch);
    arena_free_owner(&explorer->arena);
}

Status explorer_resize(Explorer *explorer, uint32_t width, uint32_t height) {
    TRY(grid_resize(&explorer->arena, &explorer->grid, width, height));
    explorer_arrange(explorer);
    return STATUS_OK;
}

bool explorer_is_done(const Explorer *explorer) {
    return explorer->done || explorer->session->quitting;
}

void explorer_say(Explorer *explorer, unsigned style, const char *message) {
    text_clear(&explorer->message);
    explorer->message.ascii = explorer->grid.ascii;
    text_put(&explorer->message, style, message);
}

bool explorer_check(Explorer *explorer, Status status) {
    if (status != STATUS_OK)
        explorer_say(explorer, STYLE_BAD, status_text(status));
    return status == STATUS_OK;
}

void explorer_outdate(Explorer *explorer, PaneId pane) {
    pane_clear(&explorer->panes[pane], explorer->grid.ascii);
    explorer->panes[pane].stale = explorer->panes[pane].kind->fill != NULL;
}

// Without names nothing can be shown, so no limit applies.
static bool refresh_view(Explorer *explorer) {
    Task task = {.heap = explorer->arena.heap};
    task.heap->limit = 0;
    const Status status =
        session_view(explorer->session, &task, &explorer->scratch, 0, &explorer->view);
    explorer->view.task = NULL;
    explorer->grid.ascii = explorer->view.ascii;
    return explorer_check(explorer, status);
}

static Status fill_pane(Explorer *explorer, Pane *pane, Call *call) {
    TRY(pane->kind->fill(explorer, pane, call));
    return pane->page.status;
}

// The cursor begins at the first line that is about something.
static Status list_lines(Pane *pane) {
    const Text *page = &pane->page;
    for (uint32_t line = 0; line < page->lines.count; line++)
        TRY(VEC_PUSH(&pane->arena, &pane->rows, line));
    uint32_t first = 0;
    while (first < page->lines.count && page->lines.at[first].subject.kind == SUBJECT_NONE)
        first++;
    if (pane->cursor == 0 && first < page->lines.count)
        pane->cursor = first;
    return page->status;
}

// A pane that cannot be filled says why.
static void refresh_pane(Explorer *explorer, Pane *pane, Patience patience) {
    if (pane != &explorer->panes[PANE_EVENTS])
        pane_clear(pane, explorer->grid.ascii);
    pane->filled_width = pane_text_width(pane);
    const Outcome outcome = explorer_perform(explorer, fill_pane, pane, patience);
    pane->stale = outcome == OUTCOME_GAVE_WAY;
    pane->failed = outcome == OUTCOME_FAILED;
    if (outcome != OUTCOME_DONE)
        pane_clear(pane, explorer->grid.ascii);
    if (!pane->stale && pane_count(explorer, pane) == 0)
        pane_add_wrapped(pane, &explorer->view, &explorer->said);
    if (!pane->stale && pane->kind->reports)
        explorer_check(explorer, list_lines(pane));
}

// What takes long to work out would be out of date at once in a fast run.
static bool awaits_filling(const Explorer *explorer, PaneId id) {
    const MotionKind kind = explorer->motion.kind;
    const bool hurried = kind != MOTION_STILL && kind != MOTION_ANIMATED;
    return explorer->panes[id].visible && explorer->panes[id].stale &&
           !(id == PANE_RULES && hurried);
}

void explorer_work(Explorer *explorer, bool brief) {
    const Patience patience = brief ? PATIENCE_BRIEF : PATIENCE_UNTIL_INPUT;
    if (!refresh_view(explorer))
        return;
    if (motion_idle_seconds(explorer) == 0)
        motion_work(explorer, patience);
    explorer_arrange(explorer);
    if (explorer->search.going)
        search_work(explorer, patience);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (awaits_filling(explorer, id))
            refresh_pane(explorer, &explorer->panes[id], patience);
}

double explorer_idle_seconds(const Explorer *explorer) {
    bool busy = explorer->search.going;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        busy |= awaits_filling(explorer, id);
    return !explorer->view.names ? -1 : busy ? 0 : motion_idle_seconds(explorer);
}
