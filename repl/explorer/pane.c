// The rows of a pane, and the folding of trees.
#include "repl/explorer/state.h"

void pane_clear(Pane *pane, bool ascii) {
    arena_free(&pane->arena);
    pane->rows = (Ids){0};
    memset(&pane->nodes, 0, sizeof pane->nodes);
    pane->page = text_new(&pane->arena, ascii);
    pane->skip = pane->panned_for = 0;
}

uint32_t pane_count(const Explorer *explorer, const Pane *pane) {
    return pane->kind->count ? pane->kind->count(explorer, pane) : pane->rows.count;
}

uint32_t pane_item(const Pane *pane, uint32_t row) {
    if (pane->kind->count)
        return row;
    assert(row < pane->rows.count);
    return pane->nodes.count ? pane->nodes.at[pane->rows.at[row]].item : pane->rows.at[row];
}

uint32_t pane_selection(const Explorer *explorer, const Pane *pane) {
    const uint32_t count = pane_count(explorer, pane);
    return count ? pane_item(pane, MIN_OF(pane->cursor, count - 1)) : ID_NONE;
}

void pane_add_wrapped(Pane *pane, const View *view, const Text *text) {
    View narrow = *view;
    narrow.width = pane_text_width(pane);
    Text words = view_text(view);
    text_note(&pane->page, text->status);
    VEC_EACH (const Line, line, &text->lines) {
        const bool fits = line->width <= narrow.width;
        text_clear(&words);
        pane->page.open.subject = line->subject;
        text_add_line(fits ? &pane->page : &words, text, line);
        if (fits)
            text_end_line(&pane->page);
        else
            show_wrapped(&pane->page, &narrow, &words);
    }
}

static void list_unfolded(Pane *pane) {
    uint32_t folded_depth = ID_NONE;
    pane->rows.count = 0;
    for (uint32_t node = 0; node < pane->nodes.count; node++) {
        const PaneNode *at = &pane->nodes.at[node];
        if (at->depth > folded_depth)
            continue;
        folded_depth = at->folded ? at->depth : ID_NONE;
        assert(pane->rows.count < pane->rows.capacity);
        pane->rows.at[pane->rows.count++] = node;
    }
}

Status pane_plant(Pane *pane) {
    TRY(VEC_RESERVE(&pane->arena, &pane->rows, pane->nodes.count));
    list_unfolded(pane);
    return STATUS_OK;
}

bool pane_node_has_children(const Pane *pane, uint32_t node) {
    return node + 1 < pane->nodes.count &&
           pane->nodes.at[node + 1].depth > pane->nodes.at[node].depth;
}

void pane_fold(Pane *pane, uint32_t node, bool folded) {
    pane->nodes.at[node].folded = folded && pane_node_has_children(pane, node);
    list_unfolded(pane);
}

uint32_t pane_node_parent(const Pane *pane, uint32_t node) {
    const uint32_t depth = pane->nodes.at[node].depth;
    while (node-- > 0)
        if (pane->nodes.at[node].depth < depth)
            return node;
    return ID_NONE;
}

void pane_reveal_node(Pane *pane, uint32_t node) {
    for (uint32_t above = node; (above = pane_node_parent(pane, above)) != ID_NONE;)
        pane->nodes.at[above].folded = false;
    list_unfolded(pane);
    pane->cursor = ids_lower_bound(pane->rows.at, pane->rows.count, node);
}

static void wrap_row(Text *text, const View *view) {
    enum { MOST_LINES = 6 };
    const Line line = text->lines.at[0];
    if (line.width <= view->width || line.width > MOST_LINES * view->width)
        return;
    Text words = view_text(view);
    text_add_line(&words, text, &line);
    text_clear(text);
    text->open.subject = line.subject;
    show_wrapped(text, view, &words);
}

const PaneRow *pane_make_row(Explorer *explorer, const Pane *pane, uint32_t item) {
    PaneRow *row = &explorer->row;
    View view = explorer->view;
    view.width = pane_text_width(pane);
    arena_free(&explorer->scratch);
    text_clear(&row->text);
    text_clear(&row->note);
    row->text.ascii = row->note.ascii = view.ascii;
    row->light = LIGHT_NONE;
    row->tint = STYLE_PLAIN;
    pane->kind->show_row(explorer, pane, &view, item, row);
    if (row->text.open.span_count || row->text.lines.count == 0)
        text_end_line(&row->text);
    if (pane->kind->wraps && row->text.lines.count == 1)
        wrap_row(&row->text, &view);
    const Subject subject = row->text.lines.count ? row->text.lines.at[0].subject : (Subject){0};
    if (row->light == LIGHT_NONE && subject.kind == SUBJECT_AXIOM &&
        bitset_has(&explorer->session->locked, subject.id))
        row->light = LIGHT_LOCKED;
    explorer_check(explorer, row->text.status);
    return row;
}

Subject pane_subject(Explorer *explorer, const Pane *pane, uint32_t item) {
    const Text *text = &pane_make_row(explorer, pane, item)->text;
    return text->lines.count ? text->lines.at[0].subject : (Subject){0};
}
