// Searching the rows of a pane, folded ones too, for what they show.
#include <strings.h>

#include "repl/explorer/state.h"

enum { TICKS_PER_ROW = 16 };

// Nodes, rows or lines.
static uint32_t candidate_count(const Explorer *explorer, const Pane *pane) {
    const uint32_t rows = pane_count(explorer, pane);
    return pane->nodes.count ? pane->nodes.count : rows ? rows : pane->page.lines.count;
}

static bool line_holds(const Text *text, const Line *line, const Buffer *words) {
    size_t length;
    const char *bytes = line_bytes(text, line, &length);
    for (size_t at = 0; at + words->length <= length; at++)
        if (strncasecmp(bytes + at, words->bytes, words->length) == 0)
            return true;
    return false;
}

static bool matches(Explorer *explorer, const Pane *pane, uint32_t candidate) {
    const Buffer *words = &explorer->search.words;
    if (pane_count(explorer, pane) == 0)
        return line_holds(&pane->page, &pane->page.lines.at[candidate], words);
    const PaneRow *row = pane_make_row(explorer, pane,
                                       pane->nodes.count ? pane->nodes.at[candidate].item
                                                         : pane_item(pane, candidate));
    VEC_EACH (const Line, line, &row->text.lines)
        if (line_holds(&row->text, line, words))
            return true;
    return false;
}

static void go_to(Explorer *explorer, Pane *pane, uint32_t candidate) {
    if (pane->nodes.count)
        pane_reveal_node(pane, candidate);
    else
        pane->cursor = candidate;
    if (pane_count(explorer, pane) == 0)
        pane->top = candidate;
    pane_move(explorer, pane, 0);
}

static Status look(Explorer *explorer, Pane *pane, Call *call) {
    Search *search = &explorer->search;
    const uint32_t count = candidate_count(explorer, pane);
    for (; search->left > 0 && count > 0; search->left--) {
        TRY(task_spend(call->task, TICKS_PER_ROW));
        search->at = (search->at + (search->backward ? count - 1 : 1)) % count;
        if (matches(explorer, pane, search->at)) {
            go_to(explorer, pane, search->at);
            return STATUS_OK;
        }
    }
    explorer_say(explorer, STYLE_NOTICE, "Not found in this pane: ");
    text_put(&explorer->message, STYLE_VERBATIM, buffer_string(&search->words));
    return STATUS_OK;
}

void search_work(Explorer *explorer, Patience patience) {
    Pane *pane = &explorer->panes[explorer->search.pane];
    explorer->search.going = explorer_perform(explorer, look, pane, patience) == OUTCOME_GAVE_WAY;
}

void search_again(Explorer *explorer, bool backward) {
    Search *search = &explorer->search;
    const Pane *pane = &explorer->panes[explorer->focus];
    const uint32_t rows = pane_count(explorer, pane);
    if (search->words.length == 0) {
        explorer->line_prompt = &search_line_prompt;
        return;
    }
    motion_pause(explorer);
    search->pane = explorer->focus;
    search->going = true;
    search->backward = backward;
    search->left = candidate_count(explorer, pane);
    search->at = rows ? MIN_OF(pane->cursor, rows - 1) : pane->top;
    if (rows && pane->nodes.count)
        search->at = pane->rows.at[search->at];
}

static void begin_search(Explorer *explorer, const char *line) {
    Buffer *words = &explorer->search.words;
    buffer_truncate(words, 0);
    words->status = STATUS_OK;
    buffer_put(words, line);
    if (explorer_check(explorer, words->status))
        search_again(explorer, false);
}

const LinePrompt search_line_prompt = {"/", "text to find in this pane; n and N find it again",
                                       begin_search, false};
