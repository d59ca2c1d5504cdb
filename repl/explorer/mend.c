// The Mend screen, and the keys that change axioms on any screen. Each key stands for a command.
#include <stdio.h>
#include <strings.h>

#include "repl/explorer/state.h"
#include "repl/lessons/lessons.h"
#include "repl/mend/mend.h"

enum { MOST_AXIOMS_OF_AN_EXAMPLE = 30 };

static uint64_t stamp_of(const Session *session) {
    return hash_mix(ontology_stamp(session), session->files_version);
}

static bool is_large(const Kb *kb) {
    uint32_t count = 0;
    for (AxiomId axiom = 0; axiom < kb->axioms.count && count <= MOST_AXIOMS_OF_AN_EXAMPLE; axiom++)
        count += kb_is_logical(kb, axiom);
    return count > MOST_AXIOMS_OF_AN_EXAMPLE;
}

bool explorer_notice_files(Explorer *explorer) {
    const Kb *kb = explorer->session->kb;
    const Document *stale = kb_stale_document(kb);
    const DocumentId before = explorer->mend.changed;
    explorer->mend.changed = stale ? (DocumentId)(stale - kb->documents.at) : DOCUMENT_PROMPT;
    return explorer->mend.changed != before;
}

// The Repairs pane numbers the session's list, which another command may have replaced.
void mend_recheck(Explorer *explorer) {
    Session *session = explorer->session;
    MendScreen *mend = &explorer->mend;
    const Mending *listed = current_repairs(session);
    Task task = {.heap = explorer->arena.heap};
    if (!listed || !listed->diagnosed) {
        explorer_outdate(explorer, PANE_REPAIRS);
        explorer->panes[PANE_REPAIRS].cursor = 0;
    }
    explorer_notice_files(explorer);
    if (mend->stamp == stamp_of(session))
        return;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (explorer->panes[id].kind->reports)
            explorer_outdate(explorer, id);
    mend->large = is_large(session->kb);
    if (mend->store != session->store)
        mend->framed = explorer->ontology.selected = EXPR_NONE;
    mend->store = session->store;
    if (explorer_check(explorer, session_pending_edits(session, &task, &mend->unwritten)))
        mend->stamp = stamp_of(session);
}

void mend_retry(Explorer *explorer) {
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (explorer->panes[id].kind->reports && explorer->panes[id].failed)
            explorer_outdate(explorer, id);
}

bool mend_comes_first(const Explorer *explorer) {
    const Session *session = explorer->session;
    bool from_owl = false;
    VEC_EACH (const Document, document, &session->kb->documents)
        from_owl |= document_is_file(document) && document->syntax &&
                    strncmp(document->syntax, "DL", 2) != 0;
    return (explorer->mend.large || from_owl) && !lesson_page(session) && !session->detour &&
           session->last_stepping_command == 0 && !(session->walk && session->walk->position > 0);
}

static bool shows_patch(const Explorer *explorer) {
    return explorer->replying && explorer->mend.patch_shown > 0 &&
           explorer->mend.patch_shown == explorer->session->command_number;
}

bool mend_has_status(const Explorer *explorer) {
    return explorer->mend.changed != DOCUMENT_PROMPT || shows_patch(explorer) ||
           explorer->screen != SCREEN_STEPS;
}

void mend_show_status(const Explorer *explorer, Text *text) {
    const MendScreen *mend = &explorer->mend;
    if (mend->changed != DOCUMENT_PROMPT) {
        const char *path = explorer->session->kb->documents.at[mend->changed].path;
        text_put(text, STYLE_NOTICE | STYLE_VERBATIM,
                 strrchr(path, '/') ? strrchr(path, '/') + 1 : path);
        text_put(text, STYLE_NOTICE, " has changed on disk; :reload takes the change");
    } else if (shows_patch(explorer)) {
        text_put(text, STYLE_NOTICE, "W again writes this patch; Esc leaves the files as they are");
    } else if (mend->unwritten > 0) {
        text_count(text, STYLE_NOTICE, mend->unwritten, "edit is", "edits are");
        text_put(text, STYLE_NOTICE, " not written; W writes");
    }
}

// The check may replace the explanation that the Proof screen shows.
static Status fill_problems(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    proof_forget(explorer);
    return report_run(call, run_check, "");
}

static Status fill_repairs(Explorer *explorer, Pane *pane, Call *call) {
    (void)explorer, (void)pane;
    return report_run(call, run_diagnose, "");
}

static Status fill_changes(Explorer *explorer, Pane *pane, Call *call) {
    (void)explorer, (void)pane;
    return report_run(call, command_find("changes", strlen("changes"))->run, "");
}

static void run_numbered(Explorer *explorer, const char *command, uint32_t position) {
    char line[48];
    snprintf(line, sizeof line, "%s %u", command, position + 1);
    explorer_command(explorer, line);
}

static void apply_selected(Explorer *explorer, const char *command) {
    const uint32_t position = report_subject_above(&explorer->panes[PANE_REPAIRS], SUBJECT_ITEM);
    if (explorer->focus == PANE_REPAIRS && position != ID_NONE)
        run_numbered(explorer, command, position);
    else
        explorer_say(explorer, STYLE_NOTICE, "Select a repair first; D shows them");
}

static void open_repair(Explorer *explorer, uint32_t line) {
    (void)line;
    apply_selected(explorer, "diagnose --apply");
}

static void open_problem(Explorer *explorer, uint32_t line) {
    (void)line;
    mend_ask_why(explorer);
}

#define REPORT .reflows = true, .reports = true, .show_row = report_show_row
const PaneKind problems_pane = {"Problems", REPORT, .fill = fill_problems, .open = open_problem};
const PaneKind repairs_pane = {"Repairs", REPORT, .fill = fill_repairs, .open = open_repair};
const PaneKind changes_pane = {"Changes", REPORT, .fill = fill_changes};

void press_repairs(Explorer *explorer, Press key) {
    if (key == 'X') {
        apply_selected(explorer, "diagnose --weaken");
        return;
    }
    motion_pause(explorer);
    mend_retry(explorer);
    explorer_turn_to(explorer, SCREEN_MEND);
    explorer_focus(explorer, PANE_REPAIRS);
}

static Status question_about(Store *store, Expr expr, Expr *axiom) {
    const Sort sort = expr_sort(store, expr);
    *axiom = expr;
    return sort == SORT_AXIOM     ? STATUS_OK
           : sort == SORT_CONCEPT ? MAKE(store, OP_SUBCLASS, axiom, expr, EXPR_BOTTOM)
                                  : role_emptiness(store, expr, axiom);
}

// Among the problems, a line without an entity above it belongs to the inconsistency.
bool mend_ask_why(Explorer *explorer) {
    Store *store = explorer->session->store;
    const Subject subject = explorer_selected_subject(explorer);
    const Pane *problems = &explorer->panes[PANE_PROBLEMS];
    Expr axiom = EXPR_NONE;
    if (explorer->focus == PANE_FRAME && subject.kind == SUBJECT_ENTITY &&
        expr_sort(store, subject.id) == SORT_AXIOM) {
        proof_ask(explorer, (Question){.axiom = subject.id}, 0);
        return true;
    }
    if (explorer->screen != SCREEN_MEND)
        return false;
    const Expr about = report_subject_above(problems, SUBJECT_ENTITY);
    if (about == ID_NONE && report_subject_above(problems, SUBJECT_PROOF_STEP) == ID_NONE)
        explorer_say(explorer, STYLE_NOTICE, "w explains the selected one of the Problems");
    else if (about == ID_NONE || explorer_check(explorer, question_about(store, about, &axiom)))
        proof_ask(explorer, (Question){.axiom = axiom}, 0);
    return true;
}

static void toggle_lock(Explorer *explorer, AxiomId axiom, bool locked) {
    run_numbered(explorer, locked ? "unlock" : "lock", axiom);
    if (bitset_has(&explorer->session->locked, axiom) == locked)
        return;
    explorer->replying = false;
    explorer_say(explorer, STYLE_PLAIN, "");
    text_printf(&explorer->message, STYLE_PLAIN, "Axiom %u is %s", axiom + 1,
                locked ? "unlocked" : "locked: no repair removes it");
}

void press_axiom(Explorer *explorer, Press key) {
    const Subject subject = explorer_selected_subject(explorer);
    const bool locked = bitset_has(&explorer->session->locked, subject.id);
    if (subject.kind != SUBJECT_AXIOM)
        explorer_say(explorer, STYLE_NOTICE, "Select the line of an axiom first");
    else if (key == 'L')
        toggle_lock(explorer, subject.id, locked);
    else if (key == 'x' && locked)
        explorer_say(explorer, STYLE_NOTICE, "This axiom is locked; L unlocks it");
    else
        run_numbered(explorer, key == 'x' ? "retract" : "edit", subject.id);
}

static void leave_if_yes(Explorer *explorer, const char *line) {
    explorer->done = strcasecmp(line, "y") == 0 || strcasecmp(line, "yes") == 0;
}

static const LinePrompt leave_line_prompt = {"quit without writing the edits? (y/n) ",
                                             "W writes them", leave_if_yes, false};

static void offer_patch(Explorer *explorer) {
    explorer_command(explorer, "write --dry-run");
    explorer->mend.patch_shown = explorer->succeeded ? explorer->session->command_number : 0;
}

// One undo too many would take back the load that the session began with.
void press_history(Explorer *explorer, Press key) {
    const Session *session = explorer->session;
    if (key == 'u' && session->edits_done == 1 && session->edits.at[0].first_added == 0 &&
        session->kb->documents.count > 1)
        explorer_say(explorer, STYLE_NOTICE, "No edit is left to undo; :undo takes back the load");
    else if (key != 'W')
        explorer_command(explorer, key == 'u' ? "undo" : "redo");
    else if (explorer->mend.unwritten == 0)
        explorer_say(explorer, STYLE_NOTICE, "No edit is waiting to be written");
    else if (shows_patch(explorer))
        explorer_command(explorer, "write");
    else
        offer_patch(explorer);
}

void mend_leave(Explorer *explorer) {
    if (explorer->host.ends_program && explorer->mend.unwritten > 0)
        explorer->line_prompt = &leave_line_prompt;
    else
        explorer->done = true;
}
