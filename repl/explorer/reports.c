// Panes that show what a command does, with a cursor on its lines.
#include "repl/explorer/state.h"

// A pane scrolls and has keys of its own, so it wants neither cut lists nor the prompt's hints.
// A command that stops early may still succeed, but the pane must then be filled again.
Status report_run(Call *call, Status (*run)(Call *call), const char *arguments) {
    const Output *own = call->output;
    Output output = *own;
    output.interactive = call->session->kb->axioms.count > MOST_AXIOMS_FOR_WHOLE_REPORTS;
    output.notice = output_discard; // news of progress is old when the pane is drawn
    call->output = &output;
    call->line = call->rest = arguments;
    const Status status = run(call);
    call->output = own;
    call->check_failed = false;
    return status == STATUS_OK ? task_check(call->task) : status;
}

void report_show_row(const Explorer *explorer, const Pane *pane, const View *view, uint32_t line,
                     PaneRow *row) {
    (void)explorer, (void)view;
    row->text.open.subject = pane->page.lines.at[line].subject;
    text_add_line(&row->text, &pane->page, &pane->page.lines.at[line]);
}

uint32_t report_subject_above(const Pane *pane, SubjectKind kind) {
    for (uint32_t line = MIN_OF(pane->cursor + 1, pane->rows.count); line-- > 0;)
        if (pane->page.lines.at[line].subject.kind == kind)
            return pane->page.lines.at[line].subject.id;
    return ID_NONE;
}

Subject explorer_selected_subject(Explorer *explorer) {
    const Pane *pane = &explorer->panes[explorer->focus];
    const uint32_t item = pane_selection(explorer, pane);
    return item == ID_NONE                 ? (Subject){0}
           : explorer->focus == PANE_PROOF ? explorer->proof.rows.at[item].subject
                                           : pane_subject(explorer, pane, item);
}
