#include "tests/fuzz/player.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tests/limits/watch.h"

enum { CHECKS_PER_COMMAND = 64 };

static atomic_bool interrupted;
static atomic_uint checks;

Status watched_task_check(Task *task) {
    if (++checks > CHECKS_PER_COMMAND)
        interrupted = true;
    return real_task_check(task);
}

const char *real_status_text(Status status) __asm__("__real_status_text");
const char *watched_status_text(Status status) __asm__("__wrap_status_text");

// A reply could only quote the words for a failed self-check, so it is caught as it is worded.
const char *watched_status_text(Status status) {
    demand(status != STATUS_BUG, "no failed self-check");
    return real_status_text(status);
}

static Status read_reply(void *context, const Text *text) {
    (void)context;
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer plain = buffer_new(&arena);
    text_plain(text, &plain);
    arena_free(&arena);
    return STATUS_OK;
}

static Status read_json(void *context, const char *bytes, size_t length) {
    (void)context;
    demand(length == 0 || !memchr(bytes, '\n', length - 1), "JSON on one line");
    return STATUS_OK;
}

void player_open(Player *player, bool json) {
    *player = (Player){.output = {.result = read_reply,
                                  .json = json ? read_json : NULL,
                                  .notice = read_reply,
                                  .width = 80,
                                  .interactive = !json}};
    demand(session_open(&player->heap, &interrupted, &player->session) == STATUS_OK, "a start");
    demand(player_run(player, "set memory 256") == EXIT_RAN, "a memory limit");
}

void player_close(Player *player) {
    session_close(player->session);
    demand(player->heap.used == 0, "no leak");
}

ExitStatus player_run(Player *player, const char *line) {
    checks = 0;
    interrupted = false;
    return command_run(player->session, &player->output, line);
}

// The file lies where a lesson's progress would, were the folder that of the user's state.
static char folder[] = "/tmp/dlrepl-fuzz-XXXXXX";
static char inner_folder[sizeof folder + sizeof "/dlrepl"];
static char file[sizeof inner_folder + sizeof "/progress.yaml"];

static void remove_folder(void) {
    remove(file);
    remove(inner_folder);
    remove(folder);
}

ExitStatus player_run_on_file(Player *player, const char *command) {
    char line[sizeof file + 64];
    snprintf(line, sizeof line, "%s %s", command, file);
    return player_run(player, line);
}

void player_write_file(const uint8_t *data, size_t size) {
    if (!*file) {
        demand(mkdtemp(folder) && atexit(remove_folder) == 0, "a temporary folder");
        snprintf(inner_folder, sizeof inner_folder, "%s/dlrepl", folder);
        snprintf(file, sizeof file, "%s/progress.yaml", inner_folder);
        demand(mkdir(inner_folder, 0700) == 0, "a folder inside it");
    }
    // No folder can be made under a file, so a lesson's progress is not kept between inputs.
    setenv("XDG_STATE_HOME", file, 1);
    FILE *stream = fopen(file, "wb");
    demand(stream && fwrite(data, 1, size, stream) == size && fclose(stream) == 0, "a file");
}

void player_take_file_as_progress(void) {
    setenv("XDG_STATE_HOME", folder, 1);
}
