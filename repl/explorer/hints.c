// The line of hints, and the page of all keys.
#include "repl/explorer/state.h"
#include "repl/lessons/lessons.h"

enum { HINT_GAP = 2, LABEL_WIDTH = 10, COLUMN_WIDTH = 39 };

static void add_hint(Text *text, const char *keys, const char *meaning) {
    text_printf(text, STYLE_KEYWORD | STYLE_STRONG, " %s", keys);
    text_printf(text, STYLE_PLAIN, " %s ", meaning);
}

static void add_last_hints(Text *text) {
    add_hint(text, ":", "command");
    add_hint(text, "?", "keys");
    add_hint(text, "q", "quit");
}

static void add_fitting_hints(const Explorer *explorer, Text *text, uint32_t room,
                              bool everywhere) {
    for (const Binding *binding = explorer_bindings; binding->label; binding++) {
        if (!binding_is_hinted(explorer, binding, everywhere))
            continue;
        const char *keys = binding->keys[0] == '0'          ? "1-8"
                           : binding->keys[0] == PRESS_LEFT ? "h l"
                                                            : binding->label;
        if (text->open.width + strlen(keys) + strlen(binding->hint) + 1 + HINT_GAP <= room)
            add_hint(text, keys, binding->hint);
    }
}

void explorer_show_hints(const Explorer *explorer, Text *text, uint32_t width) {
    if (explorer->line_prompt) {
        add_hint(text, "Esc", "cancel");
        text_printf(text, STYLE_DIM, " %s", explorer->line_prompt->hint);
        return;
    }
    add_last_hints(text);
    const uint32_t room = width - MIN_OF(width, text->open.width);
    text_clear(text);
    if (explorer->motion.kind > MOTION_SEEK)
        add_hint(text, "Esc", "pause");
    else if (explorer->replying || explorer->helping || explorer->zoomed)
        add_hint(text, "Esc", "close");
    if (explorer->focus == PANE_REPAIRS &&
        report_subject_above(&explorer->panes[PANE_REPAIRS], SUBJECT_ITEM) != ID_NONE) {
        add_hint(text, "Enter", "apply");
        add_hint(text, "X", "weaken");
    }
    if (lesson_page(explorer->session) && !explorer->helping) {
        add_hint(text, "Space", "next");
        add_hint(text, "a", "answer");
    }
    for (int everywhere = 0; everywhere < 2 && !explorer->helping; everywhere++)
        add_fitting_hints(explorer, text, room, everywhere);
    if (room > text->open.width)
        text_pad(text, room);
    add_last_hints(text);
}

static void add_legend(Text *text) {
    text_put(text, STYLE_HEADING, "Signs\n");
    text_put(text, STYLE_GOOD, "●");
    text_put(text, STYLE_PLAIN, " active  ○ waiting  ✗ deleted\n");
    text_put(text, STYLE_MARK, "[t]");
    text_put(text, STYLE_PLAIN, " marked  ");
    text_put(text, STYLE_UNDERLINED, "A(x)");
    text_put(text, STYLE_PLAIN, " may be acted on\n");
    text_put(text, pane_lamps[LIGHT_NEW].style, "+");
    text_put(text, STYLE_PLAIN, " added, ");
    text_put(text, pane_lamps[LIGHT_DELETED].style, "−");
    text_put(text, STYLE_PLAIN, " deleted by the last step\n");
    text_put(text, pane_lamps[LIGHT_PREMISE].style, "↑");
    text_put(text, STYLE_PLAIN, " premise or source  ");
    text_put(text, pane_lamps[LIGHT_DESCENDANT].style, "↓");
    text_put(text, STYLE_PLAIN, " descendant\n");
    text_put(text, pane_lamps[LIGHT_LOCKED].style, "#");
    text_put(text, STYLE_PLAIN, " locked\n");
}

static Status list_keys(Explorer *explorer, Pane *pane, Call *call) {
    (void)explorer;
    Text list = text_new(call->scratch, pane->page.ascii);
    for (const Binding *binding = explorer_bindings; binding->label; binding++) {
        text_put(&list, binding->keys ? STYLE_KEYWORD | STYLE_STRONG : STYLE_HEADING,
                 binding->label);
        if (binding->keys) {
            text_pad(&list, LABEL_WIDTH);
            text_put(&list, STYLE_PLAIN, binding->description);
        }
        text_end_line(&list);
    }
    add_legend(&list);
    TRY(list.status);
    const bool two_columns = pane_text_width(pane) >= 2 * COLUMN_WIDTH;
    const uint32_t rows = two_columns ? (list.lines.count + 1) / 2 : list.lines.count;
    for (uint32_t row = 0; row < rows; row++) {
        text_add_line(&pane->page, &list, &list.lines.at[row]);
        if (rows + row < list.lines.count) {
            text_pad(&pane->page, COLUMN_WIDTH + 1);
            text_add_line(&pane->page, &list, &list.lines.at[rows + row]);
        }
        text_end_line(&pane->page);
    }
    return STATUS_OK;
}

const PaneKind keys_pane = {.title = "Keys", .reflows = true, .fill = list_keys};
