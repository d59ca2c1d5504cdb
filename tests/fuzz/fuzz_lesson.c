// Any bytes as a lesson, a sheet, a submission or a record of progress. However it goes, the
// student's own axioms come back.
#include "tests/fuzz/player.h"

enum { MOST_PAGES = 8 };

static void play(Player *player) {
    static const char *const lines[] = {"hint", "answer 1", "answer A ⊑ B"};
    for (uint32_t page = 0; page < MOST_PAGES; page++) {
        for (size_t i = 0; i < COUNT_OF(lines); i++)
            player_run(player, lines[i]);
        if (player_run(player, "next") != EXIT_RAN)
            return;
    }
}

static bool starts_with(const uint8_t *data, size_t size, const char *start) {
    return size >= strlen(start) && memcmp(data, start, strlen(start)) == 0;
}

static void use(Player *player, const uint8_t *data, size_t size) {
    if (starts_with(data, size, "dlrepl-submission")) {
        player_run_on_file(player, "mark tests/samples/lesson-2.yaml --csv -");
    } else if (starts_with(data, size, "dlrepl-progress")) {
        player_take_file_as_progress();
        demand(player_run(player, "tutorial first-steps") != EXIT_BAD_INPUT, "a lesson anyway");
        player_run(player, "next");
    } else if (player_run_on_file(player, "tutorial") == EXIT_RAN) {
        play(player);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Player player;
    player_write_file(data, size);
    player_open(&player, false);
    player_run(&player, "Mine ⊑ Kept");
    use(&player, data, size);
    player_run(&player, "tutorial --stop");
    demand(player_run(&player, "retract Mine ⊑ Kept") == EXIT_RAN, "the student's own axioms");
    player_close(&player);
    return 0;
}
