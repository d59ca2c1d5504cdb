// The axioms that a run starts from.
#include "repl/explorer/state.h"

// An item with this bit is a statement that a question supposes.
#define SUPPOSED (UINT32_C(1) << 31)

static Status list_axioms(Explorer *explorer, Pane *pane, Call *call) {
    const Walk *detour = call->session->detour;
    if (detour) {
        TRY(ids_append(&pane->arena, &pane->rows, detour->axioms.at, detour->axioms.count));
        ids_sort_unique(&pane->rows);
        for (uint32_t i = 0; i < detour->statements.count; i++)
            if (detour->statements.at[i].origin == AXIOM_NONE)
                TRY(VEC_PUSH(&pane->arena, &pane->rows, SUPPOSED | i));
    } else {
        TRY(kb_logical_axioms(&pane->arena, call->session->kb, &pane->rows));
    }
    steps_reveal(explorer);
    return STATUS_OK;
}

void steps_show_axiom(const View *view, AxiomId axiom, PaneRow *row) {
    row->text.open.subject = (Subject){SUBJECT_AXIOM, axiom};
    text_printf(&row->text, STYLE_DIM, "%*u ", digit_count(view->kb->axioms.count), axiom + 1);
    show_expr(&row->text, view, kb_expr(view->kb, axiom));
    show_source(&row->note, view, axiom);
}

static void show_axiom(const Explorer *explorer, const Pane *pane, const View *view, uint32_t item,
                       PaneRow *row) {
    (void)pane;
    const Ids *sources = &explorer->steps.sources;
    if (item & SUPPOSED) {
        text_put(&row->text, STYLE_NOTICE, "suppose ");
        show_statement(&row->text, view,
                       &explorer->session->detour->statements.at[item & ~SUPPOSED]);
    } else {
        steps_show_axiom(view, item, row);
    }
    if (ids_sorted_contain(sources->at, sources->count, item & SUPPOSED ? AXIOM_NONE : item))
        row->light = LIGHT_SOURCE;
}

const PaneKind axioms_pane = {
    .title = "Axioms", .tall = true, .wraps = true, .fill = list_axioms, .show_row = show_axiom};
