// A session for the fuzz targets that run commands.
#ifndef DLREPL_FUZZ_PLAYER_H
#define DLREPL_FUZZ_PLAYER_H

#include "repl/command.h"
#include "tests/fuzz/fuzz.h"

typedef struct Player {
    Heap heap;
    Session *session;
    Output output;
} Player;

void player_open(Player *player, bool json);
// Aborts if memory is still in use.
void player_close(Player *player);
// Interrupts the command after a fixed amount of work. Aborts if it fails a self-check.
ExitStatus player_run(Player *player, const char *line);

// The one file that a target reads and writes, in a temporary folder.
void player_write_file(const uint8_t *data, size_t size);
ExitStatus player_run_on_file(Player *player, const char *command);
// Until the file is next written.
void player_take_file_as_progress(void);

#endif
