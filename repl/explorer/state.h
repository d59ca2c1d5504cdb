// What the files of this folder share.
#ifndef DLREPL_EXPLORER_STATE_H
#define DLREPL_EXPLORER_STATE_H

#include "repl/explain/explain.h"
#include "repl/explorer/pane.h"
#include "views/datalog/datalog.h"
#include "views/hierarchy/hierarchy.h"
#include "views/superposition/superposition.h"

typedef enum Screen {
    SCREEN_STEPS,
    SCREEN_PROOF,
    SCREEN_ONTOLOGY,
    SCREEN_MEND,
    SCREEN_COUNT
} Screen;

enum { MOST_LISTINGS = 3 };

// Stale panes are filled in this order.
typedef enum PaneId {
    PANE_CLOSURES,
    PANE_LISTING, // of a calculus other than superposition
    PANE_EVENTS = PANE_LISTING + MOST_LISTINGS,
    PANE_INFERENCE,
    PANE_AXIOMS,
    PANE_RULES,
    PANE_PROOF,
    PANE_REASON,
    PANE_JUSTIFICATION,
    PANE_CLASSES,
    PANE_FOUND,
    PANE_USES,
    PANE_INSTANCES,
    PANE_FRAME,
    PANE_PROBLEMS,
    PANE_REPAIRS,
    PANE_CHANGES,
    PANE_REPLY,
    PANE_LESSON,
    PANE_KEYS,
    PANE_COUNT
} PaneId;

extern const PaneKind closures_pane, listing_pane, events_pane, inference_pane, axioms_pane,
    rules_pane, proof_pane, reason_pane, justification_pane, classes_pane, uses_pane,
    instances_pane, found_pane, frame_pane, problems_pane, repairs_pane, changes_pane, lesson_pane,
    keys_pane;

// A place on the screen, and the panes that take turns in it.
typedef struct Slot {
    Area area;
    PaneId panes[PANE_COUNT];
    uint32_t count;
    PaneId front;
} Slot;

typedef enum MotionKind {
    MOTION_STILL,
    MOTION_SEEK,
    MOTION_ANIMATED,
    MOTION_FAST,
    MOTION_TO_DECOMPOSITION
} MotionKind;

typedef struct Motion {
    MotionKind kind;
    bool unsettled;  // the session's walk may have no run at its position
    uint32_t origin; // the step that it set out from
    uint32_t target; // of MOTION_SEEK
    uint32_t pace;   // of MOTION_ANIMATED
    double started, next_step;
} Motion;

// The run as it is shown.
typedef struct StepsScreen {
    const Walk *walk;             // NULL while there is no run
    const Saturation *saturation; // NULL for another calculus
    uint32_t events_listed;       // how many were looked at for the log
    uint32_t first_of_step;       // the first event of the latest step
    uint32_t event;               // the one that is explained, or ID_NONE for `closure`
    bool of_step;                 // the latest step chose it, not the user
    uint32_t listed;              // the rows that the first listing had
    ClosureId closure;            // the selected one, or ID_NONE
    uint32_t heading;             // the type whose heading is selected, or ID_NONE
    bool detailed;                // the closure is described, instead of its inference
    ClosureFilter filter;
    uint32_t type_counts[CLOSURE_TYPE_COUNT + 1];
    DatalogReduction *reduction;

    Arena light_arena;
    BitSet touched; // the items that the latest step added or deleted
    BitSet descendants;
    Ids sources;
} StepsScreen;

typedef struct LineRange {
    uint32_t first, count;
} LineRange;

typedef struct ProofRow {
    Subject subject;
    uint64_t key;               // the same when the tree is made again
    LineRange lines, inference; // in the proof's two texts
} ProofRow;

// The rows and texts live in the arena of the proof's pane.
typedef struct ProofTree {
    bool requested; // `question` is still to be explained, by `justification`
    Question question;
    uint32_t justification;
    const Explanations *explained; // NULL unless an argument is shown
    VEC(ProofRow) rows;
    Text lines, inferences;
    Ids axioms;
    BitSet opened; // steps whose inferences are shown
    Map folded;    // by a row's key
} ProofTree;

// It lives in the arena of the pane of classes.
typedef struct Ontology {
    uint64_t stamp; // of the axioms and settings
    Taxonomy taxonomy;
    HierarchyTree tree;
    Exprs unsatisfiable;
    bool inconsistent, complete, instances_complete;
    Concept selected;
} Ontology;

// What the keys that look things up and mend work with.
typedef struct MendScreen {
    uint64_t stamp; // of the axioms, settings and files
    bool large;     // too large for a saturation to be started by a slip
    uint32_t unwritten;
    DocumentId changed;   // on disk; DOCUMENT_PROMPT if none is
    Press armed;          // a key that acts if it is pressed again
    uint32_t patch_shown; // the number of the command by which W showed the patch
    Buffer sought;
    const Store *store; // of `framed`; a lesson has its own
    Expr framed;        // EXPR_NONE for the selected class
} MendScreen;

// A line that a key asks for.
typedef struct LinePrompt {
    const char *prompt, *hint;
    void (*answer)(Explorer *explorer, const char *line);
    bool may_be_empty;
} LinePrompt;

extern const LinePrompt command_line_prompt, search_line_prompt, filter_line_prompt,
    jump_line_prompt;

typedef struct Search {
    Buffer words;
    PaneId pane;
    bool going, backward;
    uint32_t at, left; // the candidate looked at last, and how many remain
} Search;

struct Explorer {
    Arena arena;
    Session *session;
    Host host;
    bool done;
    bool succeeded; // the last command

    Screen screen;
    Pane panes[PANE_COUNT];
    PaneId focus;
    uint32_t turns;
    bool zoomed, replying, helping;
    Slot slots[PANE_COUNT];
    uint32_t slot_count;

    Grid grid;
    Arena scratch; // of `view`
    View view;
    PaneRow row;
    Text words;   // a line in the making
    Text said;    // by the last job
    Text message; // stands in the status line until the next key
    double next_progress;

    const LinePrompt *line_prompt;
    const char *echo_prompt, *echo;
    size_t caret;
    Search search;

    Motion motion;
    StepsScreen steps;
    ProofTree proof;
    Ontology ontology;
    MendScreen mend;
};

// Work that runs as a command does, with the session's limits. `pane` may be NULL.
typedef Status Job(Explorer *explorer, Pane *pane, Call *call);
// How soon a job gives way: after milliseconds, when input waits, or only for Ctrl-C.
typedef enum Patience { PATIENCE_BRIEF, PATIENCE_UNTIL_INPUT, PATIENCE_FULL } Patience;
typedef enum Outcome { OUTCOME_DONE, OUTCOME_GAVE_WAY, OUTCOME_FAILED } Outcome;

// What the job wrote, and why it failed, is then in `said`.
Outcome explorer_perform(Explorer *explorer, Job *job, Pane *pane, Patience patience);
// Runs command lines and shows their replies.
void explorer_command(Explorer *explorer, const char *lines);
// Shows `said` in the pane for replies.
void explorer_reply(Explorer *explorer);
void explorer_say(Explorer *explorer, unsigned style, const char *message);
// Says so if the status is a failure.
bool explorer_check(Explorer *explorer, Status status);
// Replaces the status line while work goes on. It does not look at the session.
void explorer_show_progress(Explorer *explorer, const char *phase, uint64_t done, uint64_t total);
// Asks in the status line while a command runs, and waits for a key.
bool explorer_confirm(Explorer *explorer, const char *question);
// Empties a pane until it is next filled.
void explorer_outdate(Explorer *explorer, PaneId pane);

void explorer_arrange(Explorer *explorer);
uint32_t explorer_lesson_width(const Explorer *explorer);
void explorer_focus(Explorer *explorer, PaneId pane);
void explorer_focus_next(Explorer *explorer, bool backward);
void explorer_turn_to(Explorer *explorer, Screen screen);
// The screen whose name is drawn at a column of the first row, or SCREEN_COUNT.
Screen explorer_tab_at(Explorer *explorer, uint32_t x);
// The keys that matter most now, as far as they fit.
void explorer_show_hints(const Explorer *explorer, Text *text, uint32_t width);

// A row without keys is a heading, and one without a label ends the table.
typedef struct Binding {
    const char *label, *hint, *description;
    unsigned hinted_on;
    const Press *keys; // ended by 0
    void (*press)(Explorer *explorer, Press key);
} Binding;

extern const Binding explorer_bindings[];
bool binding_is_hinted(const Explorer *explorer, const Binding *binding, bool everywhere);

// Moving through the run.
uint32_t motion_position(const Explorer *explorer);
void motion_begin(Explorer *explorer, MotionKind kind, uint32_t target);
void motion_pause(Explorer *explorer);
void motion_change_pace(Explorer *explorer, bool faster);
void motion_pick(Explorer *explorer);
double motion_idle_seconds(const Explorer *explorer);
void motion_work(Explorer *explorer, Patience patience);
void motion_show(const Explorer *explorer, Text *text);

// How much an event tells of its step.
typedef enum EventRank { RANK_ROUTINE, RANK_OTHER, RANK_INFERENCE, RANK_DECOMPOSITION } EventRank;
// Finding the items of an event takes writing it out, so only the latest are looked at.
enum { MOST_EVENTS_LIT = 500 };

EventInfo steps_event_info(const StepsScreen *steps, uint32_t event);
EventRank steps_event_rank(const StepsScreen *steps, uint32_t event);
void steps_select_event(Explorer *explorer, uint32_t event);
// Lets go of the run, which may then change or disappear.
void steps_release(Explorer *explorer);
// Shows the walk's run. If it `continues` the one before, the log is only added to.
void steps_follow(Explorer *explorer, const Walk *walk, bool continues);
bool steps_has_closures(const Explorer *explorer);
void steps_select_closure(Explorer *explorer, ClosureId closure);
// Moves the cursors of the panes to the selected closure, its rule and its axioms.
void steps_reveal(Explorer *explorer);
// Type 0 shows all types again.
void steps_toggle_type(Explorer *explorer, uint32_t type);
void steps_show_axiom(const View *view, AxiomId axiom, PaneRow *row);

// Whether the proof is of the stepping, rather than of a question.
bool proof_follows_walk(const Explorer *explorer);
void proof_forget(Explorer *explorer);
void proof_ask(Explorer *explorer, Question question, uint32_t justification);
void proof_switch(Explorer *explorer, bool next);
// Shows or hides the inferences of the selected step; false if that changes nothing.
bool proof_open_step(Explorer *explorer, bool opened);
// Makes the rows and nodes of an argument, or else of the walk's refutation.
Status proof_build(Explorer *explorer, Pane *pane, Call *call);

// So that they last when the tree is made again.
void proof_remember_folds(Explorer *explorer);

// Outdates the hierarchy if axioms or settings have changed.
void ontology_recheck(Explorer *explorer);
void ontology_ask_why(Explorer *explorer);
// Changes with the axioms and the settings.
uint64_t ontology_stamp(const Session *session);
// EXPR_NONE if there is none.
Concept ontology_selected_class(const Explorer *explorer);
// Selects the class, at once or when the hierarchy is there.
void ontology_go_to(Explorer *explorer, Concept concept);

enum { MOST_AXIOMS_FOR_WHOLE_REPORTS = 20000 };

// Gives a pane what a command shows, one row a line.
Status report_run(Call *call, Status (*run)(Call *call), const char *arguments);
void report_show_row(const Explorer *explorer, const Pane *pane, const View *view, uint32_t line,
                     PaneRow *row);
// The nearest subject of this kind at or above the cursor, or ID_NONE.
uint32_t report_subject_above(const Pane *pane, SubjectKind kind);
// What the selected row of the focused pane is about.
Subject explorer_selected_subject(Explorer *explorer);

// Outdates the panes of the Mend screen if what they show has changed.
void mend_recheck(Explorer *explorer);
// Outdates those that were interrupted, or met a limit.
void mend_retry(Explorer *explorer);
// Whether to open on the problems rather than on the saturation.
bool mend_comes_first(const Explorer *explorer);
bool mend_has_status(const Explorer *explorer);
void mend_show_status(const Explorer *explorer, Text *text);
// Whether the focused pane is one of this screen's, which then answers `w`.
bool mend_ask_why(Explorer *explorer);
// The keys D, Enter and X on repairs; x, L and E on an axiom; u, U, W; F and i.
void press_repairs(Explorer *explorer, Press key);
void press_axiom(Explorer *explorer, Press key);
void press_history(Explorer *explorer, Press key);
void press_look_up(Explorer *explorer, Press key);
// Asks first if that would end the program with edits unwritten.
void mend_leave(Explorer *explorer);

void lesson_press(Explorer *explorer, Press key);
bool lesson_owns(const Command *command);
// Moves a page that a command has just shown from its reply to the lesson's pane.
void lesson_take_page(Explorer *explorer);

void search_again(Explorer *explorer, bool backward);
void search_work(Explorer *explorer, Patience patience);

#endif
