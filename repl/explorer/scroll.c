// Scrolling a pane, and drawing the part of it that is in view.
#include "repl/explorer/state.h"

enum { ROWS_OF_CONTEXT = 2, LEVEL_WIDTH = 3, NOTE_GAP = 2, NARROWEST_WITH_NOTES = 48 };

const Highlight pane_lamps[LIGHT_COUNT] = {
    [LIGHT_NEW] = {'+', STYLE_GOOD, "new", true},
    [LIGHT_DELETED] = {U'−', STYLE_BAD, "deleted", true},
    [LIGHT_PREMISE] = {U'↑', STYLE_KEYWORD, "premise", true},
    [LIGHT_DESCENDANT] = {U'↓', STYLE_MARK, "descendant", false},
    [LIGHT_SOURCE] = {U'↑', STYLE_KEYWORD, "source", false},
    [LIGHT_RULE] = {U'→', STYLE_MARK, "its rule", true},
    [LIGHT_DECOMPOSITION] = {U'█', STYLE_NOTICE, NULL, false},
    [LIGHT_LOCKED] = {'#', STYLE_NOTICE, "locked", false},
};

static Area body_of(const Pane *pane) {
    return area_inset(pane->area, 0, 1);
}

static uint32_t row_height(Explorer *explorer, const Pane *pane, uint32_t row) {
    if (!pane->kind->tall)
        return 1;
    return MAX_OF(1, pane_make_row(explorer, pane, pane_item(pane, row))->text.lines.count);
}

// The first row of a view that ends with `last`.
static uint32_t top_for(Explorer *explorer, const Pane *pane, uint32_t last) {
    uint32_t top = last, used = row_height(explorer, pane, last);
    while (top > 0 && (used += row_height(explorer, pane, top - 1)) <= body_of(pane).height)
        top--;
    return top;
}

static void keep_cursor_in_view(Explorer *explorer, Pane *pane, uint32_t count) {
    const uint32_t height = body_of(pane).height;
    const uint32_t context = pane->kind->tall ? 0 : MIN_OF(ROWS_OF_CONTEXT, height / 4);
    pane->cursor = MIN_OF(pane->cursor, count - 1);
    const uint32_t least = top_for(explorer, pane, MIN_OF(pane->cursor + context, count - 1));
    const uint32_t most = top_for(explorer, pane, count - 1);
    pane->top = MIN_OF(pane->top, pane->cursor - MIN_OF(context, pane->cursor));
    pane->top = MAX_OF(MIN_OF(pane->top, most), least);
    if (pane->top != pane->cursor)
        pane->skip = 0;
}

// No further than is needed, and never past the branch that leads to the node.
static void pan_to_cursor(Explorer *explorer, Pane *pane) {
    const PaneNode node = pane->nodes.at[pane->rows.at[pane->cursor]];
    const Text *text = &pane_make_row(explorer, pane, node.item)->text;
    const uint32_t width = text->lines.count ? text->lines.at[0].width : 0;
    const uint32_t levels = MIN_OF(node.depth, TREE_DEEPEST_DRAWN);
    const uint32_t most = LEVEL_WIDTH * (levels - MIN_OF(levels, 2));
    const uint32_t needed = width - MIN_OF(width, pane_text_width(pane));
    pane->shift = MIN_OF(MAX_OF(pane->shift, needed), most);
    pane->panned_for = pane->cursor + 1;
}

static uint32_t moved(uint32_t from, int64_t by, uint32_t last) {
    const int64_t to = (int64_t)from + by;
    return to < 0 ? 0 : (uint32_t)MIN_OF(to, last);
}

static uint32_t lines_beyond(const Pane *pane, uint32_t lines) {
    return lines - MIN_OF(lines, body_of(pane).height);
}

void pane_move(Explorer *explorer, Pane *pane, int64_t rows) {
    const uint32_t count = pane_count(explorer, pane);
    if (count == 0) {
        pane->top = moved(pane->top, rows, lines_beyond(pane, pane->page.lines.count));
        return;
    }
    pane->cursor = MIN_OF(pane->cursor, count - 1);
    // A row that is taller than the pane is read to its end first.
    const uint32_t skip =
        moved(pane->skip, rows, lines_beyond(pane, row_height(explorer, pane, pane->cursor)));
    if (skip == pane->skip + rows && rows != 0) {
        pane->skip = skip;
        return;
    }
    pane->skip = 0;
    pane->cursor = moved(pane->cursor, rows, count - 1);
    if (pane->kind->select)
        pane->kind->select(explorer, pane_item(pane, pane->cursor));
}

void pane_click(Explorer *explorer, Pane *pane, uint32_t y) {
    const uint32_t count = pane_count(explorer, pane);
    if (y < body_of(pane).y)
        return;
    uint32_t row = pane->top, below = body_of(pane).y;
    while (row < count && (below += row_height(explorer, pane, row)) <= y + pane->skip)
        row++;
    if (row >= count)
        return;
    pane->cursor = row;
    pane_move(explorer, pane, 0);
}

// The word for the row's light and then its note, as far as they fit beside the line.
static void draw_margin(Explorer *explorer, Area area, const PaneRow *row, Brush brush) {
    const Highlight *highlight = &pane_lamps[row->light];
    Text *badge = &explorer->words;
    const bool roomy = area.width >= NARROWEST_WITH_NOTES;
    area = area_inset(area, row->text.lines.at[0].width + 1, 0);
    text_clear(badge);
    if (highlight->word)
        text_printf(badge, highlight->style, " %s ", highlight->word);
    const uint32_t badge_width = badge->open.width <= area.width ? badge->open.width : 0;
    grid_put_line(&explorer->grid, area_right(area, badge_width), badge, &badge->open,
                  highlight->loud ? (Brush){.flags = CELL_REVERSED} : brush);
    area.width -= badge_width;
    if (roomy && row->note.open.width + NOTE_GAP <= area.width)
        grid_put_line(&explorer->grid, area_right(area, row->note.open.width + 1), &row->note,
                      &row->note.open, brush);
}

static int32_t fold_sign(const Pane *pane, uint32_t index) {
    if (!pane->nodes.count || !pane_node_has_children(pane, pane->rows.at[index]))
        return ' ';
    return pane->nodes.at[pane->rows.at[index]].folded ? U'▸' : U'▾';
}

// Returns how many lines it has.
static uint32_t draw_row(Explorer *explorer, Pane *pane, Area area, uint32_t index, bool focused) {
    Grid *grid = &explorer->grid;
    const PaneRow *row = pane_make_row(explorer, pane, pane_item(pane, index));
    const Highlight *highlight = &pane_lamps[row->light];
    const bool selected = index == pane->cursor, barred = selected && focused;
    const bool leads = pane->nodes.count || pane->kind == &closures_pane; // other panes follow it
    const uint32_t skip = index == pane->top ? MIN_OF(pane->skip, row->text.lines.count) : 0;
    for (uint32_t i = skip; i < row->text.lines.count && i - skip < area.height; i++) {
        const Area line = area_row(area, i - skip), words = area_inset(line, PANE_GUTTER, 0);
        const Area gutter = {line.x, line.y, MIN_OF(line.width, 1), 1};
        Brush brush = {.shift = pane->shift, .tinted = row->tint != STYLE_PLAIN, .tint = row->tint};
        if (barred && i == skip) {
            brush = (Brush){pane->shift, CELL_REVERSED, true,
                            row->tint == STYLE_BAD ? STYLE_BAD : STYLE_PLAIN};
            grid_fill(grid, area_inset(line, 1, 0), ' ', brush.tint | CELL_REVERSED);
        }
        if (i == 0 && !pane->shift)
            draw_margin(explorer, words, row, brush);
        if (!brush.tinted && (highlight->word || (selected && leads)))
            brush.flags |= STYLE_STRONG;
        grid_put_line(grid, words, &row->text, &row->text.lines.at[i], brush);
        pane->overflows |= row->text.lines.at[i].width > pane->shift + words.width;
        if (row->light != LIGHT_NONE)
            grid_fill(grid, gutter, highlight->sign, highlight->style);
        else if (i == 0)
            grid_fill(grid, gutter, fold_sign(pane, index),
                      fold_sign(pane, index) == U'▸' ? STYLE_NOTICE : STYLE_DIM);
    }
    return MAX_OF(row->text.lines.count - skip, 1);
}

static void draw_page(Explorer *explorer, Pane *pane) {
    const Area body = area_inset(body_of(pane), 1, 0);
    const Text *page = &pane->page;
    pane->top = MIN_OF(pane->top, lines_beyond(pane, page->lines.count));
    for (uint32_t y = 0; y < body.height && pane->top + y < page->lines.count; y++) {
        const Line *line = &page->lines.at[pane->top + y];
        pane->overflows |= line->width > pane->shift + body.width;
        // Dim sentences cannot be read from the back of a room.
        const bool prose =
            line->span_count == 1 && page->spans.at[line->first_span].style == STYLE_DIM;
        grid_put_line(&explorer->grid, area_row(body, y), page, line,
                      (Brush){.shift = pane->shift, .tinted = prose, .tint = STYLE_PLAIN});
    }
}

void pane_draw(Explorer *explorer, Pane *pane, bool focused) {
    const uint32_t count = pane_count(explorer, pane);
    Area rest = body_of(pane);
    pane->overflows = false;
    if (count == 0) {
        if (!pane->stale)
            draw_page(explorer, pane);
        return;
    }
    keep_cursor_in_view(explorer, pane, count);
    if (pane->kind->pans && pane->panned_for != pane->cursor + 1)
        pan_to_cursor(explorer, pane);
    for (uint32_t row = pane->top; row < count && rest.height > 0; row++)
        rest = area_inset(rest, 0, draw_row(explorer, pane, rest, row, focused));
}
