// What each key does, declared once for pressing it, for the hints and for the page of keys.
#include "repl/explorer/state.h"

enum { SIDEWAYS_CELLS = 8, WHEEL_ROWS = 3 };

static Pane *focused(Explorer *explorer) {
    return &explorer->panes[explorer->focus];
}

static void press_motion(Explorer *explorer, Press key) {
    const uint32_t position = motion_position(explorer);
    const MotionKind kind = key == 'r'   ? MOTION_ANIMATED
                            : key == 'R' ? MOTION_FAST
                                         : MOTION_TO_DECOMPOSITION;
    const MotionKind now = explorer->motion.kind;
    if (key == 's' || key == 'b')
        motion_begin(explorer, MOTION_SEEK, key == 's' ? position + 1 : position - (position > 0));
    else if (now == kind || (key == 'r' && now > MOTION_SEEK))
        motion_pause(explorer);
    else if (key == 'd' && !steps_has_closures(explorer))
        explorer_say(explorer, STYLE_NOTICE, "Only superposition decomposes");
    else
        motion_begin(explorer, kind, 0);
}

static void press_pace(Explorer *explorer, Press key) {
    motion_change_pace(explorer, key != '-');
}

static void press_pick(Explorer *explorer, Press key) {
    (void)key;
    motion_pick(explorer);
}

static void press_line(Explorer *explorer, Press key) {
    motion_pause(explorer);
    if (key == 'f' || explorer->helping)
        explorer_turn_to(explorer, key == 'f' ? SCREEN_STEPS : explorer->screen);
    explorer->line_prompt = key == ':'   ? &command_line_prompt
                            : key == '/' ? &search_line_prompt
                            : key == 'f' ? &filter_line_prompt
                                         : &jump_line_prompt;
}

static void press_type(Explorer *explorer, Press key) {
    if (!steps_has_closures(explorer)) {
        explorer_say(explorer, STYLE_NOTICE, "Only the closures of superposition have types");
        return;
    }
    explorer_turn_to(explorer, SCREEN_STEPS);
    steps_toggle_type(explorer, key - '0');
}

static void press_search(Explorer *explorer, Press key) {
    search_again(explorer, key == 'N');
}

static void press_screen(Explorer *explorer, Press key) {
    if (key == 'O')
        ontology_recheck(explorer);
    mend_retry(explorer);
    explorer_turn_to(explorer, key == 'S'   ? SCREEN_STEPS
                               : key == 'P' ? SCREEN_PROOF
                               : key == 'M' ? SCREEN_MEND
                                            : SCREEN_ONTOLOGY);
}

static void press_tab(Explorer *explorer, Press key) {
    explorer_focus_next(explorer, key == PRESS_BACK_TAB);
}

static void press_zoom(Explorer *explorer, Press key) {
    (void)key;
    explorer->zoomed = !explorer->zoomed;
}

static void press_vertical(Explorer *explorer, Press key) {
    const bool up = key == PRESS_UP || key == PRESS_PAGE_UP || key == PRESS_HOME;
    const int64_t page = MAX_OF(focused(explorer)->area.height, 3) - 2;
    const int64_t rows = key <= PRESS_DOWN ? 1 : key <= PRESS_PAGE_DOWN ? page : ID_NONE;
    pane_move(explorer, focused(explorer), up ? -rows : rows);
}

static void press_shift(Explorer *explorer, Press key) {
    Pane *pane = focused(explorer);
    if (key == '>' || key == PRESS_RIGHT)
        pane->shift += pane->overflows ? SIDEWAYS_CELLS : 0;
    else
        pane->shift -= MIN_OF(pane->shift, SIDEWAYS_CELLS);
}

// In a tree, right opens ever further, and left closes and then climbs.
static void press_horizontal(Explorer *explorer, Press key) {
    Pane *pane = focused(explorer);
    if (!pane->nodes.count) {
        press_shift(explorer, key);
        return;
    }
    const bool opening = key == PRESS_RIGHT;
    const uint32_t node = pane->rows.at[MIN_OF(pane->cursor, pane->rows.count - 1)];
    const bool folded = pane->nodes.at[node].folded;
    if (!folded && explorer->focus == PANE_PROOF && proof_open_step(explorer, opening))
        return;
    if (folded == opening && pane_node_has_children(pane, node)) {
        pane_fold(pane, node, !opening);
    } else if (!opening && pane_node_parent(pane, node) != ID_NONE) {
        pane_reveal_node(pane, pane_node_parent(pane, node));
        pane_move(explorer, pane, 0);
    }
}

static void press_enter(Explorer *explorer, Press key) {
    (void)key;
    const Pane *pane = focused(explorer);
    const uint32_t item = pane_selection(explorer, pane);
    if (item != ID_NONE && pane->kind->open)
        pane->kind->open(explorer, item);
    else
        explorer->replying = explorer->helping = false;
}

static void press_why(Explorer *explorer, Press key) {
    (void)key;
    const Walk *walk = explorer->steps.walk;
    if (mend_ask_why(explorer))
        return;
    if (explorer->screen == SCREEN_ONTOLOGY)
        ontology_ask_why(explorer);
    else if (walk && walk_state(walk).verdict == VERDICT_UNSATISFIABLE &&
             (explorer->screen == SCREEN_STEPS || proof_follows_walk(explorer)))
        proof_ask(explorer, (Question){walk->question, NULL}, 0);
    else
        explorer_say(explorer, STYLE_NOTICE,
                     "w explains a contradiction that was reached, or a class in the Ontology");
}

static void press_justification(Explorer *explorer, Press key) {
    proof_switch(explorer, key == ']');
}

static void press_stepper(Explorer *explorer, Press key) {
    (void)key;
    const bool leaving = explorer->screen == SCREEN_STEPS && explorer->session->detour;
    explorer_command(explorer, leaving ? "return" : "enter");
}

static void press_escape(Explorer *explorer, Press key) {
    const bool busy = explorer->motion.kind != MOTION_STILL || explorer->search.going;
    motion_pause(explorer);
    explorer->search.going = false;
    if (busy || key == PRESS_INTERRUPT)
        return;
    if (!explorer->helping && !explorer->replying)
        explorer->zoomed = false;
    explorer->helping = explorer->replying = false;
}

static void press_leave(Explorer *explorer, Press key) {
    if (key == 'q')
        mend_leave(explorer);
    else
        explorer->helping = !explorer->helping;
}

enum {
    ON_STEPS = 1 << SCREEN_STEPS,
    ON_PROOF = 1 << SCREEN_PROOF,
    ON_ONTOLOGY = 1 << SCREEN_ONTOLOGY,
    ON_MEND = 1 << SCREEN_MEND,
    ON_ALL = ON_STEPS | ON_PROOF | ON_ONTOLOGY | ON_MEND,
    WITH_CLOSURES = 1 << SCREEN_COUNT,
};

#define KEYS(...) ((const Press[]){__VA_ARGS__, 0})

// clang-format off
const Binding explorer_bindings[] = {
    {.label = "Stepping"},
    {"s", "step", "make one step", ON_STEPS, KEYS('s'), press_motion},
    {"b", "back", "take one step back", ON_STEPS, KEYS('b'), press_motion},
    {"r", "run", "run slowly, or pause", ON_STEPS, KEYS('r'), press_motion},
    {"+ -", NULL, "run faster, slower", 0, KEYS('+', '=', '-'), press_pace},
    {"R", NULL, "run at full speed", 0, KEYS('R'), press_motion},
    {"d", "decomposition", "run to a decomposition", WITH_CLOSURES, KEYS('d'), press_motion},
    {"t", "to step", "jump to any step", ON_STEPS, KEYS('t'), press_line},
    {"p", "pick", "step with the selected row", WITH_CLOSURES, KEYS('p'), press_pick},
    {"1-8 0", "type", "only one type; all again", WITH_CLOSURES,
     KEYS('0', '1', '2', '3', '4', '5', '6', '7', '8'), press_type},
    {"f", "filter", "filter by state or symbol", WITH_CLOSURES, KEYS('f'), press_line},
    {.label = "Moving"},
    {"↑ ↓ k j", NULL, "a row; so does the wheel", 0, KEYS(PRESS_UP, PRESS_DOWN), press_vertical},
    {"PgUp PgDn", NULL, "a page; also Ctrl-B, Ctrl-F", 0, KEYS(PRESS_PAGE_UP, PRESS_PAGE_DOWN),
     press_vertical},
    {"g G", NULL, "the first row, the last", 0, KEYS(PRESS_HOME, PRESS_END), press_vertical},
    {"← → h l", "fold", "fold, unfold", ON_PROOF | ON_ONTOLOGY, KEYS(PRESS_LEFT, PRESS_RIGHT),
     press_horizontal},
    {"< >", NULL, "scroll sideways", 0, KEYS('<', '>'), press_shift},
    {"/", "search", "search this pane", ON_ALL, KEYS('/'), press_line},
    {"n N", NULL, "the next match, the previous", 0, KEYS('n', 'N'), press_search},
    {.label = "Explaining"},
    {"w", "why", "why this holds", ON_ONTOLOGY | ON_MEND, KEYS('w'), press_why},
    {"Enter", "open", "open a step or a closure", ON_PROOF, KEYS(PRESS_ENTER), press_enter},
    {"[ ]", "justification", "other justifications", ON_PROOF, KEYS('[', ']'),
     press_justification},
    {"e", "step through", "step through it, or return", ON_PROOF, KEYS('e'), press_stepper},
    {"Space B", NULL, "lesson: next page, previous", 0, KEYS(' ', 'B'), lesson_press},
    {"a H", NULL, "lesson: answer, get a hint", 0, KEYS('a', 'H'), lesson_press},
    {.label = "Mending"},
    {"F", "find", "find a name, label or id", ON_ONTOLOGY, KEYS('F'), press_look_up},
    {"i", "frame", "the frame of this entity", ON_ONTOLOGY, KEYS('i'), press_look_up},
    {"D", "diagnose", "repairs; Enter makes one", ON_MEND, KEYS('D'), press_repairs},
    {"X", NULL, "make it with weaker axioms", 0, KEYS('X'), press_repairs},
    {"x", "retract", "retract this axiom", ON_MEND | ON_PROOF, KEYS('x'), press_axiom},
    {"L", "lock", "lock this axiom, or unlock", ON_MEND, KEYS('L'), press_axiom},
    {"E", NULL, "edit its line in the file", 0, KEYS('E'), press_axiom},
    {"u", "undo", "undo; U is redo", ON_MEND, KEYS('u', 'U'), press_history},
    {"W", "write", "write the edits to the file", ON_MEND, KEYS('W'), press_history},
    {.label = "Screen"},
    {"Tab", "pane", "the next pane; or click", ON_ALL, KEYS(PRESS_TAB, PRESS_BACK_TAB), press_tab},
    {"z", "zoom", "zoom in on this pane, or out", ON_ALL, KEYS('z'), press_zoom},
    {"S P O M", "screens", "the screen with that letter", ON_ALL, KEYS('S', 'P', 'O', 'M'),
     press_screen},
    {"Esc", NULL, "pause, or close a reply", 0, KEYS(PRESS_ESCAPE, PRESS_INTERRUPT), press_escape},
    {":", NULL, "a command or an axiom", 0, KEYS(':'), press_line},
    {"? q", NULL, "these keys; leave", 0, KEYS('?', 'q'), press_leave},
    {0},
};
// clang-format on

bool binding_is_hinted(const Explorer *explorer, const Binding *binding, bool everywhere) {
    const bool closures = explorer->screen == SCREEN_STEPS && steps_has_closures(explorer);
    return everywhere == (binding->hinted_on == ON_ALL) &&
           binding->hinted_on & (1U << explorer->screen | (closures ? WITH_CLOSURES : 0));
}

static Press without_vi(Press key) {
    enum { CONTROL = 0x1F };
    static const Press synonyms[][2] = {{'k', PRESS_UP},
                                        {'j', PRESS_DOWN},
                                        {'h', PRESS_LEFT},
                                        {'l', PRESS_RIGHT},
                                        {'g', PRESS_HOME},
                                        {'G', PRESS_END},
                                        {'B' & CONTROL, PRESS_PAGE_UP},
                                        {'U' & CONTROL, PRESS_PAGE_UP},
                                        {'F' & CONTROL, PRESS_PAGE_DOWN},
                                        {'D' & CONTROL, PRESS_PAGE_DOWN}};
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (synonyms[i][0] == key)
            return synonyms[i][1];
    return key;
}

// The saturation of a large ontology may fill the memory. Its keys work only on its own screen, and
// those that run at full speed only when pressed twice.
static bool holds_back(Explorer *explorer, Press key) {
    const bool again = explorer->mend.armed == key;
    explorer->mend.armed = 0;
    if (!explorer->mend.large || explorer->session->detour || key == 0 || key >= PRESS_UP ||
        !strchr("sbrRdtpf012345678", (int)key))
        return false;
    if (explorer->screen != SCREEN_STEPS) {
        explorer_say(explorer, STYLE_NOTICE, "That key is for the saturation, which S shows");
        return true;
    }
    if ((key != 'R' && key != 'd') || again || explorer->motion.kind > MOTION_ANIMATED)
        return false;
    explorer->mend.armed = key;
    explorer_say(explorer, STYLE_NOTICE, "Saturating so many axioms may take very long; ");
    text_printf(&explorer->message, STYLE_NOTICE, "%c again starts it", (char)key);
    return true;
}

void explorer_press(Explorer *explorer, Press key) {
    key = without_vi(key);
    text_clear(&explorer->message);
    if (holds_back(explorer, key))
        return;
    for (const Binding *binding = explorer_bindings; binding->label; binding++)
        for (const Press *own = binding->keys; own && *own; own++)
            if (*own == key && (explorer->view.names || key == 'q' || key == ':'))
                binding->press(explorer, key);
    proof_remember_folds(explorer);
    explorer_arrange(explorer);
}

void explorer_point(Explorer *explorer, Gesture gesture, uint32_t x, uint32_t y) {
    if (y == 0 && gesture == GESTURE_CLICK && explorer_tab_at(explorer, x) < SCREEN_COUNT)
        explorer_turn_to(explorer, explorer_tab_at(explorer, x));
    for (PaneId id = 0; id < PANE_COUNT && explorer->view.names; id++) {
        Pane *pane = &explorer->panes[id];
        if (!pane->visible || !area_holds(pane->area, x, y))
            continue;
        explorer_focus(explorer, id);
        if (gesture == GESTURE_CLICK)
            pane_click(explorer, pane, y);
        else
            pane_move(explorer, pane, gesture == GESTURE_WHEEL_UP ? -WHEEL_ROWS : WHEEL_ROWS);
    }
    explorer_arrange(explorer);
}
