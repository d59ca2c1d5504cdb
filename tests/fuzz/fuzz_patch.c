// Editing a file in place, which outlines its syntax apart from the reader. The patch is made or
// refused, and no self-check fails.
#include <stdio.h>

#include "tests/fuzz/player.h"

static void edit(Player *player, size_t choice) {
    static const char *const additions[] = {"<a:A> ⊑ ∃<a:r>.<a:B>", "Book ⊑ <a:é>",
                                            "rdfs:label(<a:A>, \"<\\\"é\"@en)"};
    char line[32];
    for (size_t step = 1; step <= 5; step += 4) {
        snprintf(line, sizeof line, "retract %zu", 1 + choice % (2 * step + 1));
        player_run(player, line);
    }
    player_run(player, additions[choice % COUNT_OF(additions)]);
    player_run(player, "write --dry-run");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Player player;
    player_write_file(data, size);
    player_open(&player, false);
    if (player_run_on_file(&player, "load") == EXIT_RAN)
        edit(&player, size);
    player_close(&player);
    return 0;
}
