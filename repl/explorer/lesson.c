// The page of an open lesson, and the keys that stand for its commands.
#include "repl/explorer/state.h"
#include "repl/lessons/lessons.h"

static Status show_page(Explorer *explorer, Pane *pane, Call *call) {
    (void)explorer, (void)pane;
    text_append(call->text, lesson_page(call->session));
    return STATUS_OK;
}

const PaneKind lesson_pane = {.title = "Lesson", .reflows = true, .fill = show_page};

bool lesson_owns(const Command *command) {
    for (size_t i = 0; i < lesson_commands.command_count; i++)
        if (command == &lesson_commands.commands[i])
            return true;
    return false;
}

static bool ends_with(const Text *text, const Text *end) {
    const Buffer *whole = &text->bytes, *part = &end->bytes;
    return part->length > 0 && whole->length >= part->length &&
           text->lines.count >= end->lines.count &&
           memcmp(whole->bytes + whole->length - part->length, part->bytes, part->length) == 0;
}

void lesson_take_page(Explorer *explorer) {
    const Text *page = lesson_page(explorer->session);
    explorer_outdate(explorer, PANE_LESSON);
    if (!page || !ends_with(&explorer->said, page))
        return;
    explorer->said.lines.count -= page->lines.count;
    explorer->panes[PANE_LESSON].top = 0;
    explorer_focus(explorer, PANE_LESSON);
}

static void answer(Explorer *explorer, const char *line) {
    Buffer command = buffer_new(&explorer->arena);
    buffer_printf(&command, "answer %s", line);
    if (explorer_check(explorer, command.status))
        explorer_command(explorer, command.bytes);
    arena_release(command.arena, command.bytes, command.capacity);
}

static const LinePrompt answer_line_prompt = {"answer ", "the page says what form it takes", answer,
                                              true};

// Space shows the rest of a page before it turns it.
void lesson_press(Explorer *explorer, Press key) {
    Pane *pane = &explorer->panes[PANE_LESSON];
    const uint32_t top = pane->top;
    if (!lesson_page(explorer->session)) {
        explorer_say(explorer, STYLE_NOTICE, "No lesson is open; :tutorial lists them");
        return;
    }
    if (key == 'a') {
        motion_pause(explorer);
        explorer->line_prompt = &answer_line_prompt;
        return;
    }
    if (key == ' ') {
        explorer->replying = explorer->helping = false;
        explorer_focus(explorer, PANE_LESSON);
        explorer_arrange(explorer);
        pane_move(explorer, pane, MAX_OF(pane->area.height, 3) - 2);
    }
    if (pane->top <= top)
        explorer_command(explorer, key == ' ' ? "next" : key == 'B' ? "previous" : "hint");
}
