// Moving the session's walk, a slice of time at once.
#include "repl/explorer/state.h"
#include "repl/stepping/stepping.h"

// Seconds between the steps of an animation, from the default on in both directions.
static const double paces[] = {1, 0.5, 0.2, 0.05, 4, 2};
enum { FASTEST_PACE = 3, SLOWEST_PACE = 4, PACE_COUNT = COUNT_OF(paces) };
static const double slice_seconds = 0.08;

static Walk *current_walk(const Explorer *explorer) {
    const Session *session = explorer->session;
    return session->detour ? session->detour : session->walk;
}

// Where the walk is, or is on its way to.
uint32_t motion_position(const Explorer *explorer) {
    const Walk *walk = current_walk(explorer);
    return explorer->motion.kind == MOTION_SEEK ? explorer->motion.target
           : walk                               ? walk->position
                                                : 0;
}

void motion_begin(Explorer *explorer, MotionKind kind, uint32_t target) {
    Session *session = explorer->session;
    const Walk *walk = current_walk(explorer);
    explorer_turn_to(explorer, SCREEN_STEPS);
    session->last_stepping_command = ++session->command_number;
    explorer->search.going = false;
    explorer->motion = (Motion){.kind = kind,
                                .unsettled = true,
                                .origin = walk ? walk->position : 0,
                                .target = target,
                                .pace = explorer->motion.pace,
                                .started = clock_seconds()};
}

// A replay goes on, since the walk is at its end already.
void motion_pause(Explorer *explorer) {
    const Walk *walk = current_walk(explorer);
    if (explorer->motion.kind != MOTION_SEEK || !walk || explorer->motion.target >= walk->position)
        explorer->motion.kind = MOTION_STILL;
}

void motion_change_pace(Explorer *explorer, bool faster) {
    Motion *motion = &explorer->motion;
    if (motion->pace != (faster ? FASTEST_PACE : SLOWEST_PACE))
        motion->pace = (motion->pace + (faster ? 1 : PACE_COUNT - 1)) % PACE_COUNT;
    motion->next_step = MIN_OF(motion->next_step, clock_seconds() + paces[motion->pace]);
    explorer_say(explorer, STYLE_PLAIN, "");
    text_printf(&explorer->message, STYLE_PLAIN, "r makes a step every %g s", paces[motion->pace]);
}

double motion_idle_seconds(const Explorer *explorer) {
    const Motion *motion = &explorer->motion;
    const bool watched = explorer->screen == SCREEN_STEPS ||
                         (explorer->screen == SCREEN_PROOF && proof_follows_walk(explorer));
    const double wait = motion->next_step - clock_seconds();
    if (motion->kind == MOTION_ANIMATED && !motion->unsettled)
        return MAX_OF(wait, 0);
    return motion->kind != MOTION_STILL || (motion->unsettled && watched) ? 0 : -1;
}

static Status step_once(Explorer *explorer, Walk *walk, Task *task) {
    Motion *motion = &explorer->motion;
    // A step that gave way has logged some of its events already.
    uint32_t event = walk_state(walk).events;
    while (event > 0 && walk->view->event_info(walk->run, event - 1).step > walk->position)
        event--;
    TRY(walk_step(walk, task));
    motion->next_step = clock_seconds() + paces[motion->pace];
    for (; motion->kind == MOTION_TO_DECOMPOSITION && event < walk_state(walk).events; event++) {
        bool met;
        TRY(walk_event_meets(walk, &explorer->view, event, "decomposition", task, &met));
        motion->kind = met ? MOTION_STILL : motion->kind;
    }
    return STATUS_OK;
}

static bool wants_a_step(Motion *motion, const Walk *walk) {
    if (walk_state(walk).verdict != VERDICT_OPEN ||
        (motion->kind == MOTION_SEEK && walk->position >= motion->target))
        motion->kind = MOTION_STILL;
    return motion->kind != MOTION_STILL &&
           (motion->kind != MOTION_ANIMATED || clock_seconds() >= motion->next_step);
}

static Status travel(Explorer *explorer, Walk *walk, Task *task) {
    Motion *motion = &explorer->motion;
    const double end = clock_seconds() + slice_seconds;
    const double timeout = explorer->session->settings.of[SETTING_TIMEOUT].number;
    if (motion->kind == MOTION_SEEK && motion->target < walk->position)
        TRY(walk_seek(walk, task, motion->target));
    TRY(walk_restore(walk, task));
    motion->unsettled = false;
    while (wants_a_step(motion, walk) && clock_seconds() < end) {
        if (timeout > 0 && motion->kind != MOTION_ANIMATED &&
            clock_seconds() > motion->started + timeout)
            return task_fail(task, STATUS_GAVE_UP, "%s", status_text(STATUS_TIMED_OUT));
        TRY(task_check(task));
        motion->unsettled = true;
        TRY(step_once(explorer, walk, task));
        motion->unsettled = false;
    }
    return STATUS_OK;
}

static Status advance(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    Walk *walk;
    TRY(session_prepare_walk(call->session, call->task, &walk));
    const Status status = travel(explorer, walk, call->task);
    if (status == STATUS_NO_MEMORY && !walk->run) // getting there again would take as much
        walk->position = MIN_OF(walk->position, explorer->motion.origin);
    return status;
}

static Status pick(Explorer *explorer, Pane *pane, Call *call) {
    const uint32_t item = pane_selection(explorer, pane);
    const Subject subject = item == ID_NONE ? (Subject){0} : pane_subject(explorer, pane, item);
    Walk *walk;
    if (subject.kind != SUBJECT_ITEM)
        return task_fail(call->task, STATUS_BAD_INPUT, "select something that is waiting first");
    TRY(session_walk(call->session, call->task, &walk));
    return walk_pick(walk, call->task, subject.id + 1);
}

// Runs a job that may change the run or replace it, and then shows what is there.
static Outcome change_run(Explorer *explorer, Job *job, Pane *pane, Patience patience) {
    const Walk *before = explorer->steps.walk;
    const uint32_t generation = before ? before->generation : 0;
    const uint32_t events = before ? walk_state(before).events : 0;
    const uint32_t steps = before ? walk_state(before).steps : 0;
    const Outcome outcome = explorer_perform(explorer, job, pane, patience);
    const Walk *walk = current_walk(explorer);
    const bool current =
        walk && walk->run &&
        (walk == explorer->session->detour || walk->kb_version == explorer->session->kb->version);
    const bool continues = current && walk == before && walk->generation == generation;
    if (!current)
        steps_release(explorer);
    else if (!continues || walk_state(walk).events != events || walk_state(walk).steps != steps)
        steps_follow(explorer, walk, continues);
    explorer_outdate(explorer, PANE_PROOF);
    return outcome;
}

void motion_work(Explorer *explorer, Patience patience) {
    Motion *motion = &explorer->motion;
    if (change_run(explorer, advance, NULL, patience) != OUTCOME_FAILED)
        return;
    motion->kind = MOTION_STILL;
    motion->unsettled = false;
    if (explorer->steps.walk) {
        explorer_reply(explorer);
        return;
    }
    Pane *pane = &explorer->panes[PANE_INFERENCE];
    explorer_arrange(explorer);
    pane_add_wrapped(pane, &explorer->view, &explorer->said);
    pane->filled_width = pane_text_width(pane);
    pane->stale = false;
    pane->turn = ++explorer->turns;
}

void motion_pick(Explorer *explorer) {
    Pane *pane = &explorer->panes[steps_has_closures(explorer) ? PANE_CLOSURES : PANE_LISTING];
    explorer->motion.kind = MOTION_STILL;
    if (change_run(explorer, pick, pane, PATIENCE_FULL) == OUTCOME_DONE)
        motion_begin(explorer, MOTION_SEEK, motion_position(explorer) + 1);
    else
        explorer_reply(explorer);
}

void motion_show(const Explorer *explorer, Text *text) {
    static const char *const doings[] = {[MOTION_SEEK] = "stepping",
                                         [MOTION_ANIMATED] = "running",
                                         [MOTION_FAST] = "running at full speed",
                                         [MOTION_TO_DECOMPOSITION] = "running to a decomposition"};
    if (explorer->motion.kind != MOTION_STILL)
        text_printf(text, STYLE_GOOD, "▶ %s", doings[explorer->motion.kind]);
}
