#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "repl/sessions/sessions.h"

// A copy that takes longer than this is written so seldom that it costs a tenth of the time.
static const double unnoticed_seconds = 0.2, pause_factor = 10;

// The files are called STARTED-PID.yaml.
static Status choose_path(Session *session) {
    Buffer path = buffer_new(&session->shell);
    char name[64];
    snprintf(name, sizeof name, "unsaved/%lld-%d.yaml", (long long)time(NULL), (int)getpid());
    if (!state_path(name, &path))
        return STATUS_IO_FAILED;
    session->recovery.path = path.bytes;
    return STATUS_OK;
}

static uint64_t state_stamp(const Session *session) {
    uint64_t stamp = hash_mix(session->kb->version, session->last_stepping_command);
    stamp = hash_mix(stamp, session->walk ? session->walk->position : 0);
    stamp = hash_mix(stamp, session->detour ? session->detour->position + 1 : 0);
    stamp =
        hash_bytes(stamp, session->locked.at, session->locked.count * sizeof *session->locked.at);
    return settings_hash(stamp, &session->settings);
}

void recovery_keep(Session *session, bool last_chance) {
    Recovery *recovery = &session->recovery;
    const double start = clock_seconds();
    if (session->parked) // the copy holds the user's own work, not a lesson's
        return;
    if (!session->unsaved) {
        recovery_drop(session);
        return;
    }
    if (recovery->stamp == state_stamp(session) || (start < recovery->not_before && !last_chance))
        return;
    Task task = {.heap = session->arena.heap,
                 .budget.cancel = last_chance ? NULL : session->cancel};
    if ((recovery->path || choose_path(session) == STATUS_OK) &&
        session_save(session, &task, recovery->path) == STATUS_OK)
        recovery->stamp = state_stamp(session);
    const double seconds = clock_seconds() - start;
    recovery->not_before = seconds > unnoticed_seconds ? start + pause_factor * seconds : 0;
}

void recovery_drop(Session *session) {
    if (session->recovery.path)
        unlink(session->recovery.path);
    session->recovery = (Recovery){0};
}

static bool is_abandoned(const Session *session, const char *path, const char *name) {
    const char *dash = strchr(name, '-');
    char *end;
    const long pid = dash ? strtol(dash + 1, &end, 10) : 0;
    if (pid <= 0 || strcmp(end, ".yaml") != 0)
        return false;
    if (pid == getpid())
        return !session->recovery.path || strcmp(session->recovery.path, path) != 0;
    return kill((pid_t)pid, 0) != 0;
}

typedef struct Leftover {
    const char *path; // NULL if there is none
    time_t changed;
} Leftover;

static Status newest_leftover(Call *call, Leftover *newest) {
    Buffer folder = buffer_new(call->scratch);
    DIR *listing = state_path("unsaved/", &folder) ? opendir(folder.bytes) : NULL;
    Status status = folder.status;
    *newest = (Leftover){0};
    for (const struct dirent *entry;
         listing && status == STATUS_OK && (entry = readdir(listing));) {
        Buffer path = buffer_new(call->scratch);
        struct stat file;
        buffer_printf(&path, "%s%s", folder.bytes, entry->d_name);
        status = path.status;
        if (status == STATUS_OK && is_abandoned(call->session, path.bytes, entry->d_name) &&
            stat(path.bytes, &file) == 0 && file.st_mtime >= newest->changed)
            *newest = (Leftover){path.bytes, file.st_mtime};
    }
    if (listing)
        closedir(listing);
    return status;
}

Status recovery_offer(Call *call) {
    Leftover leftover;
    struct tm local;
    char when[32];
    TRY(newest_leftover(call, &leftover));
    if (!leftover.path || !localtime_r(&leftover.changed, &local))
        return STATUS_OK;
    strftime(when, sizeof when, "%Y-%m-%d %H:%M", &local);
    text_printf(call->text, STYLE_NOTICE, "A session ended on %s with unsaved work.\n", when);
    text_put(call->text, STYLE_PLAIN, "recover brings it back; recover --discard forgets it.\n");
    return STATUS_OK;
}

Status run_recover(Call *call) {
    const bool discard = call_take(call, "--discard");
    Leftover leftover;
    TRY(call_end(call));
    TRY(newest_leftover(call, &leftover));
    if (call->session->parked && !discard)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "close the lesson first, with tutorial --stop");
    if (!leftover.path) {
        text_put(call->text, STYLE_PLAIN, "No session has left unsaved work behind.\n");
        return STATUS_OK;
    }
    if (discard) {
        text_put(call->text, STYLE_PLAIN, "The unsaved work is forgotten.\n");
    } else {
        TRY(call_open_session(call, leftover.path, "the unsaved session"));
        call->session->unsaved = true;
        recovery_keep(call->session, true);
    }
    // The old copy goes only once this session has one of its own.
    if ((discard || call->session->recovery.stamp) && unlink(leftover.path) != 0)
        return task_fail(call->task, STATUS_IO_FAILED, "cannot remove %s: %s", leftover.path,
                         strerror(errno));
    return discard ? recovery_offer(call) : STATUS_OK;
}
