#include "tests/explorer/pilot.h"

#include <stdio.h>
#include <stdlib.h>
#include <utf8proc.h>

Pilot *pilot_open(const char *commands, uint32_t width, uint32_t height) {
    Pilot *pilot = calloc(1, sizeof *pilot);
    pilot->console = console_open(false);
    pilot->session = console_session(pilot->console);
    console_run(pilot->console, commands);
    REQUIRE_OK(explorer_open(pilot->session,
                             (Host){.input_waits = &pilot->input_waits, .ends_program = true},
                             &pilot->explorer));
    REQUIRE_OK(explorer_resize(pilot->explorer, width, height));
    pilot_keys(pilot, "");
    return pilot;
}

void pilot_close(Pilot *pilot) {
    explorer_close(pilot->explorer);
    console_close(pilot->console);
    free(pilot);
}

const char *pilot_screen(Pilot *pilot) {
    const Grid *grid = explorer_draw(pilot->explorer);
    char *end = pilot->screen;
    for (uint32_t y = 0; y < grid->height; y++) {
        for (uint32_t x = 0; x < grid->width; x++) {
            const int32_t *characters = grid_cell(grid, x, y)->characters;
            for (uint32_t i = 0; i < CELL_CHARACTERS && characters[i]; i++)
                end += utf8proc_encode_char(characters[i], (utf8proc_uint8_t *)end);
        }
        *end++ = '\n';
    }
    *end = '\0';
    return pilot->screen;
}

static void settle(Pilot *pilot) {
    do
        explorer_work(pilot->explorer, false);
    while (explorer_idle_seconds(pilot->explorer) == 0);
    explorer_draw(pilot->explorer);
}

const char *pilot_keys(Pilot *pilot, const char *keys) {
    settle(pilot);
    while (*keys) {
        explorer_press(pilot->explorer, (Press)*keys++);
        if (explorer_prompt(pilot->explorer)) {
            char line[1024];
            const size_t length = strcspn(keys, "\n");
            snprintf(line, sizeof line, "%.*s", (int)length, keys);
            keys += length + (keys[length] == '\n');
            explorer_answer(pilot->explorer, line);
        }
        settle(pilot);
    }
    return pilot_screen(pilot);
}

const Cell *pilot_cell(Pilot *pilot, const char *text) {
    const Grid *grid = explorer_draw(pilot->explorer);
    for (uint32_t start = 0; start + strlen(text) <= grid->cells.count; start++) {
        size_t same = 0;
        while (text[same] && grid->cells.at[start + same].characters[0] == text[same])
            same++;
        if (!text[same])
            return &grid->cells.at[start];
    }
    ck_abort_msg("the screen lacks %s", text);
}

const char *pilot_line(Pilot *pilot, const char *text) {
    static char line[2048];
    ASSERT_CONTAINS(pilot_screen(pilot), text);
    const char *start = strstr(pilot->screen, text);
    while (start > pilot->screen && start[-1] != '\n')
        start--;
    snprintf(line, sizeof line, "%.*s", (int)strcspn(start, "\n"), start);
    return line;
}
