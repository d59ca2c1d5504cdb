// Everything a user has built up: axioms, settings, and a place in a derivation.
#ifndef DLREPL_SESSION_H
#define DLREPL_SESSION_H

#include "core/reason/reason.h"
#include "repl/settings.h"
#include "repl/walk.h"
#include "views/views.h"

// One step of undo.
typedef struct Edit {
    const char *command;
    Ids retracted;
    AxiomId first_added, end_added;
    Ids opened, closed; // documents that it loaded, and those that it withdrew
} Edit;

// State that one group of commands keeps between calls, and that the session closes.
typedef enum AttachmentKind {
    ATTACHMENT_HIERARCHY,
    ATTACHMENT_EXPLAIN,
    ATTACHMENT_QUERY,
    ATTACHMENT_DATALOG,
    ATTACHMENT_LESSON,
    ATTACHMENT_EXPLORER,
    ATTACHMENT_MEND,
    ATTACHMENT_COUNT
} AttachmentKind;

typedef struct Attachment {
    void *state;
    void (*close)(void *state);
} Attachment;

// The last `entails` or `consistent`: what `proof` and a bare `why` refer to.
typedef struct LastQuestion {
    bool asked;
    Expr axiom; // EXPR_NONE: inconsistency
    bool entailed;
    uint64_t kb_version;
    uint32_t command_number;
} LastQuestion;

// The copy of unsaved work; see repl/sessions.
typedef struct Recovery {
    const char *path;
    uint64_t stamp;    // of the state that it holds
    double not_before; // the earliest time for the next one
} Recovery;

typedef struct Session {
    Arena shell; // holds this struct and what outlasts a workspace: `commands` and `recovery`
    Arena arena;
    Store *store;
    Kb *kb;
    Reasoner *reasoner;
    Settings settings;
    uint32_t settings_from_options; // a bit for each; a saved session does not override them
    BitSet locked;                  // by AxiomId: trusted axioms, which no repair removes
    const atomic_bool *cancel;

    Walk *walk;   // through the knowledge base
    Walk *detour; // through a question or a justification, or NULL; it hides `walk`
    uint32_t last_stepping_command;
    LastQuestion question;

    VEC(Edit) edits;
    uint32_t edits_done;     // those after it can be redone
    Strings commands;        // the lines that ran
    uint32_t command_number; // of the line that is running, from 1
    bool quitting;
    bool unsaved;           // axioms were typed or retracted since the last save
    uint32_t files_version; // rises with each write and reload, which may leave the axioms alone
    uint64_t noticed_stamp; // of the changed file that the prompt last warned of
    Recovery recovery;
    struct Session *parked; // the user's own work, during a lesson
    bool guarded;           // a lesson's command is running

    Names *names;
    uint64_t names_version;
    Attachment attachments[ATTACHMENT_COUNT];
} Session;

Status session_open(Heap *heap, const atomic_bool *cancel, Session **session);
void session_close(Session *session);

// Starts afresh with no axioms and default settings. The first call puts the present work aside,
// and session_end_workspace brings it back.
Status session_begin_workspace(Session *session, Task *task);
void session_end_workspace(Session *session);

// A task with the session's limits, starting now.
Task session_task(const Session *session);
Status session_names(Session *session, Task *task, const Names **names);
Status session_view(Session *session, Task *task, Arena *scratch, uint32_t width, View *view);

// How many retractions and additions `write` has to put into files; 0 if no file is loaded.
Status session_pending_edits(Session *session, Task *task, uint32_t *count);

// Changes a setting, and whatever depends on it.
Status session_set(Session *session, Task *task, SettingId id, const char *value);

// The walk that the stepping commands act on, brought up to date with axioms and settings.
Status session_walk(Session *session, Task *task, Walk **walk);
// Leaves the main walk as it is and starts one through the given axioms together with one
// denial of `question` (see goal_of), until session_end_detour.
Status session_begin_detour(Session *session, Task *task, EngineKind engine, IdSpan axioms,
                            Expr question, uint32_t denial);
void session_end_detour(Session *session);
// Forgets the place in the derivation.
void session_drop_walks(Session *session);
// session_walk without making the run, for setting its moves and position first.
Status session_prepare_walk(Session *session, Task *task, Walk **walk);
Status session_prepare_main_walk(Session *session, Task *task);

#endif
