// Finding an entity, and its frame.
#include "repl/ontology/lookup.h"
#include "repl/explorer/state.h"

static Expr framed_entity(const Explorer *explorer) {
    const Expr found = report_subject_above(&explorer->panes[PANE_FOUND], SUBJECT_ENTITY);
    return explorer->mend.framed ? explorer->mend.framed
           : explorer->panes[PANE_FOUND].visible && found != ID_NONE
               ? found
               : ontology_selected_class(explorer);
}

static void frame(Explorer *explorer, Expr entity) {
    explorer->mend.framed = entity;
    if (expr_sort(explorer->session->store, entity) == SORT_CONCEPT)
        ontology_go_to(explorer, entity);
    explorer_outdate(explorer, PANE_FRAME);
    explorer->panes[PANE_FRAME].cursor = 0;
    explorer->panes[PANE_FRAME].turn = ++explorer->turns;
}

// The first one other than `besides`, preferring a class; or EXPR_NONE.
static Expr entity_in(const Store *store, Expr expr, Expr besides) {
    const IdSpan operands = expr_operands(store, expr);
    Expr best = op_is_entity(expr_op(store, expr)) && expr >= EXPR_BUILT_IN_COUNT && expr != besides
                    ? expr
                    : EXPR_NONE;
    for (uint32_t i = 0; i < operands.count && expr_op(store, best) != OP_CLASS; i++) {
        const Expr found = entity_in(store, operands.at[i], besides);
        best = best == EXPR_NONE || expr_op(store, found) == OP_CLASS ? found : best;
    }
    return best;
}

// In a frame, a row leads on to the other entity that it names.
static Expr selected_entity(Explorer *explorer) {
    const Kb *kb = explorer->session->kb;
    Subject subject = explorer_selected_subject(explorer);
    if (explorer->focus == PANE_PROBLEMS && subject.kind != SUBJECT_AXIOM)
        subject = (Subject){SUBJECT_ENTITY,
                            report_subject_above(&explorer->panes[PANE_PROBLEMS], SUBJECT_ENTITY)};
    if (subject.id == ID_NONE || (subject.kind != SUBJECT_AXIOM && subject.kind != SUBJECT_ENTITY))
        return EXPR_NONE;
    const bool about_it = explorer->focus == PANE_FRAME || explorer->focus == PANE_USES;
    return entity_in(kb->store,
                     subject.kind == SUBJECT_AXIOM ? kb_expr(kb, subject.id) : subject.id,
                     about_it ? framed_entity(explorer) : EXPR_NONE);
}

static void follow_row(Explorer *explorer, uint32_t line) {
    (void)line;
    const Expr entity = selected_entity(explorer);
    if (entity != EXPR_NONE)
        frame(explorer, entity);
}

static Status fill_frame(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    const Expr entity = framed_entity(explorer);
    const bool all = call->session->kb->axioms.count <= MOST_AXIOMS_FOR_WHOLE_REPORTS;
    if (entity != EXPR_NONE)
        return call_describe(call, entity, all);
    call_hint(call, "F finds an entity.");
    return STATUS_OK;
}

const PaneKind frame_pane = {.title = "Frame",
                             .reflows = true,
                             .reports = true,
                             .fill = fill_frame,
                             .show_row = report_show_row,
                             .open = follow_row};

static Status fill_found(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    explorer_outdate(explorer, PANE_FRAME);
    return report_run(call, run_find, buffer_string(&explorer->mend.sought));
}

static void show_found_title(const Explorer *explorer, const Pane *pane, Text *text) {
    text_printf(text, STYLE_HEADING, "%s: ", pane->kind->title);
    text_put(text, STYLE_HEADING | STYLE_VERBATIM, buffer_string(&explorer->mend.sought));
}

static void open_found(Explorer *explorer, uint32_t line) {
    follow_row(explorer, line);
    const Expr entity = framed_entity(explorer);
    const bool is_class = expr_sort(explorer->session->store, entity) == SORT_CONCEPT;
    explorer_focus(explorer, is_class ? PANE_CLASSES : PANE_FRAME);
}

const PaneKind found_pane = {.title = "Found",
                             .reports = true,
                             .show_title = show_found_title,
                             .fill = fill_found,
                             .show_row = report_show_row,
                             .select = follow_row,
                             .open = open_found};

static void begin_finding(Explorer *explorer, const char *line) {
    Buffer *sought = &explorer->mend.sought;
    buffer_truncate(sought, 0);
    sought->status = STATUS_OK;
    buffer_put(sought, line + strspn(line, " \t"));
    if (!explorer_check(explorer, sought->status))
        return;
    explorer_turn_to(explorer, SCREEN_ONTOLOGY);
    explorer_outdate(explorer, PANE_FOUND);
    explorer->panes[PANE_FOUND].cursor = 0;
    frame(explorer, EXPR_NONE);
    explorer_focus(explorer, PANE_FOUND);
}

static const LinePrompt find_line_prompt = {"find: ", "any part of a name, label, synonym or id",
                                            begin_finding, false};

void press_look_up(Explorer *explorer, Press key) {
    motion_pause(explorer);
    if (key == 'F') {
        explorer->line_prompt = &find_line_prompt;
        return;
    }
    follow_row(explorer, 0);
    explorer_turn_to(explorer, SCREEN_ONTOLOGY);
    explorer_focus(explorer, PANE_FRAME);
}
