// The Proof screen: what it explains, and the panes beside the tree.
#include "repl/explorer/state.h"

static uint32_t last_asked(const Session *session) {
    const Explanations *explained = last_explanations(session);
    return MAX_OF(session->question.command_number,
                  explained ? explained->justifications_stamp.command_number : 0);
}

bool proof_follows_walk(const Explorer *explorer) {
    return !explorer->proof.requested &&
           explorer->session->last_stepping_command > last_asked(explorer->session);
}

static void outdate_panes(Explorer *explorer) {
    explorer_outdate(explorer, PANE_PROOF);
    explorer_outdate(explorer, PANE_REASON);
    explorer_outdate(explorer, PANE_JUSTIFICATION);
}

void proof_forget(Explorer *explorer) {
    ProofTree *proof = &explorer->proof;
    proof->requested = false;
    proof->explained = NULL;
    proof->opened.count = 0;
    map_clear(&proof->folded);
    explorer->panes[PANE_PROOF].cursor = explorer->panes[PANE_PROOF].shift = 0;
    outdate_panes(explorer);
}

void proof_ask(Explorer *explorer, Question question, uint32_t justification) {
    proof_forget(explorer);
    explorer->session->command_number++;
    explorer->proof.requested = true;
    explorer->proof.question = question;
    explorer->proof.justification = justification;
    motion_pause(explorer);
    explorer_turn_to(explorer, SCREEN_PROOF);
}

void proof_switch(Explorer *explorer, bool next) {
    const Explanations *explained = explorer->proof.explained;
    const uint32_t number = explorer->proof.justification + 1;
    if (!explained)
        explorer_say(explorer, STYLE_NOTICE, "No justification is shown; w or :why gives one");
    else if (!next && number == 1)
        explorer_say(explorer, STYLE_NOTICE, "This is the first justification");
    else
        proof_ask(explorer, *justifications_question(explained->finder),
                  next ? number : number - 2);
}

// If there are fewer justifications than were asked for, it is the last one.
static Status argue(Explorer *explorer, Call *call, const Question *question, uint32_t wanted) {
    Explanations *state;
    TRY(explain_search(call, question, &state));
    bool found = justifications_count(state->finder) > 0;
    while (found && justifications_count(state->finder) <= wanted)
        TRY(justifications_advance(state->finder, call->task, &found));
    const uint32_t count = justifications_count(state->finder);
    if (!found)
        TRY(justifications_are_complete(state->finder, call->task, &call->complete));
    if (count == 0) {
        show_finding(call->text, &explorer->view, justifications_question(state->finder), false);
        text_put(call->text, STYLE_PLAIN, ", so there is no proof. :whynot shows a model.\n");
        return STATUS_OK;
    }
    if (!found)
        explorer_say(explorer, STYLE_NOTICE,
                     call->complete ? "There is no other justification"
                                    : "No other justification among the axioms used in full");
    TRY(explain_argue(call, state, MIN_OF(wanted, count - 1)));
    explorer->proof.explained = state;
    return STATUS_OK;
}

// Settles on an argument, which it leaves in `explained`, or on the walk's refutation.
static Status choose(Explorer *explorer, Call *call, bool *of_walk) {
    const Session *session = call->session;
    const Explanations *state = last_explanations(session);
    const Walk *walk = explorer->steps.walk;
    ProofTree *proof = &explorer->proof;
    proof->explained = NULL;
    if (proof->requested) {
        TRY(argue(explorer, call, &proof->question, proof->justification));
        proof->requested = false;
    } else if (proof_follows_walk(explorer) && walk &&
               walk_state(walk).verdict == VERDICT_UNSATISFIABLE) {
        *of_walk = explorer->steps.saturation && walk->checked;
        if (!*of_walk)
            TRY(argue(explorer, call, &(Question){walk->question, NULL}, 0));
    } else if (state && stamp_is_current(state->argument_stamp, session) &&
               state->argument_stamp.command_number >= session->question.command_number) {
        proof->explained = state;
    } else if (session->question.asked) {
        TRY(argue(explorer, call, &(Question){session->question.axiom, NULL}, 0));
    } else {
        call_hint(call, "There is nothing to prove yet. Ask :why AXIOM, press w on a class of the "
                        "Ontology screen, or run the saturation to a contradiction.");
    }
    return STATUS_OK;
}

// Of those found so far, the one that the argument rests on.
static uint32_t argued_justification(const Explanations *state) {
    const Ids *axioms = &state->argument.axioms;
    for (uint32_t index = 0; index < justifications_count(state->finder); index++) {
        const IdSpan other = justifications_at(state->finder, index);
        if (other.count == axioms->count &&
            (!other.count || memcmp(other.at, axioms->at, other.count * sizeof *other.at) == 0))
            return index;
    }
    return 0;
}

static Status fill_proof(Explorer *explorer, Pane *pane, Call *call) {
    ProofTree *proof = &explorer->proof;
    bool of_walk = false;
    explorer_outdate(explorer, PANE_REASON);
    explorer_outdate(explorer, PANE_JUSTIFICATION);
    TRY(choose(explorer, call, &of_walk));
    if (proof->explained)
        proof->justification = argued_justification(proof->explained);
    return proof->explained || of_walk ? proof_build(explorer, pane, call) : STATUS_OK;
}

static void add_lines(Text *text, const Text *other, LineRange range) {
    for (uint32_t i = 0; i < range.count; i++) {
        text_add_line(text, other, &other->lines.at[range.first + i]);
        text_end_line(text);
    }
}

static void show_proof_row(const Explorer *explorer, const Pane *pane, const View *view,
                           uint32_t item, PaneRow *row) {
    (void)pane, (void)view;
    add_lines(&row->text, &explorer->proof.lines, explorer->proof.rows.at[item].lines);
}

static void show_proof_title(const Explorer *explorer, const Pane *pane, Text *text) {
    const ProofTree *proof = &explorer->proof;
    text_put(text, STYLE_HEADING, pane->kind->title);
    if (proof->explained && pane->rows.count)
        text_printf(text, STYLE_HEADING, " from justification %u", proof->justification + 1);
}

static const ProofRow *selected_row(const Explorer *explorer) {
    const uint32_t item = pane_selection(explorer, &explorer->panes[PANE_PROOF]);
    return item == ID_NONE ? NULL : &explorer->proof.rows.at[item];
}

bool proof_open_step(Explorer *explorer, bool opened) {
    const ProofRow *row = selected_row(explorer);
    ProofTree *proof = &explorer->proof;
    if (!row || row->subject.kind != SUBJECT_PROOF_STEP ||
        bitset_has(&proof->opened, row->subject.id) == opened)
        return false;
    if (opened)
        explorer_check(explorer, bitset_add(&explorer->arena, &proof->opened, row->subject.id));
    else
        bitset_remove(&proof->opened, row->subject.id);
    explorer->panes[PANE_PROOF].stale = true;
    return true;
}

static void select_row(Explorer *explorer, uint32_t item) {
    (void)item;
    explorer_outdate(explorer, PANE_REASON);
    explorer->panes[PANE_REASON].top = 0;
}

static void open_row(Explorer *explorer, uint32_t item) {
    Pane *pane = &explorer->panes[PANE_PROOF];
    if (pane->nodes.at[item].folded ||
        (!proof_open_step(explorer, true) && !proof_open_step(explorer, false)))
        pane_fold(pane, item, !pane->nodes.at[item].folded);
}

const PaneKind proof_pane = {.title = "Proof",
                             .tall = true,
                             .reflows = true,
                             .show_title = show_proof_title,
                             .fill = fill_proof,
                             .show_row = show_proof_row,
                             .select = select_row,
                             .open = open_row};

static Status explain_row(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    const ProofTree *proof = &explorer->proof;
    const ProofRow *row = selected_row(explorer);
    View view;
    TRY(call_view(call, &view));
    if (!row)
        return STATUS_OK;
    if (row->subject.kind == SUBJECT_AXIOM) {
        show_axiom_line(call->text, &view, row->subject.id);
    } else if (row->subject.kind == SUBJECT_PROOF_STEP) {
        const Argument *argument = &proof->explained->argument;
        show_argument_step(call->text, &view, argument, row->subject.id);
        if (argument->steps.at[row->subject.id].plain) // the others have theirs in the tree
            show_reasoning(call->text, &view, &argument->steps.at[row->subject.id], UINT32_MAX);
        call_hint(call, "Enter opens the inferences behind this step, and closes them.");
    } else if (row->inference.count) {
        add_lines(call->text, &proof->inferences, row->inference);
    } else {
        call_hint(call, "Each line follows from those that hang from it.");
    }
    return STATUS_OK;
}

const PaneKind reason_pane = {.title = "Inference", .reflows = true, .fill = explain_row};

static Status list_justification(Explorer *explorer, Pane *pane, Call *call) {
    (void)call;
    const Ids *axioms = &explorer->proof.axioms;
    return selected_row(explorer) ? ids_append(&pane->arena, &pane->rows, axioms->at, axioms->count)
                                  : STATUS_OK;
}

static void show_justifying_axiom(const Explorer *explorer, const Pane *pane, const View *view,
                                  uint32_t axiom, PaneRow *row) {
    (void)pane;
    const ProofRow *selected = selected_row(explorer);
    const Subject subject = selected ? selected->subject : (Subject){0};
    steps_show_axiom(view, axiom, row);
    bool used = subject.kind == SUBJECT_AXIOM && subject.id == axiom;
    if (subject.kind == SUBJECT_PROOF_STEP)
        VEC_EACH (const Reason, reason,
                  &explorer->proof.explained->argument.steps.at[subject.id].reasons)
            used |= reason->axiom == axiom;
    row->light = used ? LIGHT_SOURCE : LIGHT_NONE;
}

const PaneKind justification_pane = {.title = "Axioms",
                                     .tall = true,
                                     .wraps = true,
                                     .fill = list_justification,
                                     .show_row = show_justifying_axiom};
