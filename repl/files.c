#include "repl/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool write_all(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno == EAGAIN) // another program left the terminal non-blocking
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (written < 0 && errno != EINTR)
            return false;
        bytes += MAX_OF(written, 0);
        length -= (size_t)MAX_OF(written, 0);
    }
    return true;
}

typedef struct Writing {
    Task *task;
    const Buffer *contents;
    Status stop; // a limit that was met between two pieces
} Writing;

static bool fill(int descriptor, Writing *writing) {
    enum { PIECE_BYTES = 4 << 20 };
    const Buffer *contents = writing->contents;
    for (size_t done = 0; done < contents->length; done += PIECE_BYTES) {
        writing->stop = done ? task_check(writing->task) : STATUS_OK;
        const size_t length = MIN_OF(contents->length - done, (size_t)PIECE_BYTES);
        if (writing->stop != STATUS_OK || !write_all(descriptor, contents->bytes + done, length))
            return false;
    }
    return true;
}

static bool fill_and_close(int descriptor, Writing *writing, bool durable) {
    if (descriptor < 0)
        return false;
    const bool written =
        fill(descriptor, writing) && (!durable || fsync(descriptor) == 0 || errno == EINVAL);
    const int reason = errno;
    const bool closed = close(descriptor) == 0;
    errno = written ? errno : reason;
    return written && closed;
}

static mode_t default_mode(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

// The new text is written beside the file and then renamed over it, which is atomic.
static bool write_beside(const char *path, const struct stat *old, Writing *writing) {
    char draft[PATH_MAX + 16];
    errno = ENAMETOOLONG;
    if (snprintf(draft, sizeof draft, "%s.XXXXXX", path) >= (int)sizeof draft)
        return false;
    const int descriptor = mkstemp(draft);
    if (descriptor < 0)
        return false;
    if (old && fchown(descriptor, old->st_uid, old->st_gid) != 0)
        errno =
            fchown(descriptor, (uid_t)-1, old->st_gid); // at least the group, if that is allowed
    fchmod(descriptor, old ? old->st_mode & 0777 : default_mode());
    if (fill_and_close(descriptor, writing, true) && rename(draft, path) == 0)
        return true;
    const int reason = errno;
    unlink(draft);
    errno = reason;
    return false;
}

Status file_replace(Task *task, const char *path, const Buffer *contents) {
    TRY(contents->status);
    Writing writing = {task, contents, STATUS_OK};
    struct stat old;
    char target[PATH_MAX];
    bool written;
    if (stat(path, &old) != 0)
        written = write_beside(path, NULL, &writing);
    else if (!S_ISREG(old.st_mode)) // a pipe or a device cannot be replaced
        written = fill_and_close(open(path, O_WRONLY), &writing, false);
    else
        written = access(path, W_OK) == 0 && realpath(path, target) &&
                  write_beside(target, &old, &writing);
    if (written || writing.stop != STATUS_OK)
        return writing.stop;
    return task_fail(task, STATUS_IO_FAILED, "cannot write %s: %s", path, strerror(errno));
}

bool state_path(const char *name, Buffer *path) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state && *state == '/')
        buffer_printf(path, "%s/dlrepl/%s", state, name);
    else if (home && *home == '/')
        buffer_printf(path, "%s/.local/state/dlrepl/%s", home, name);
    if (path->length == 0 || path->status != STATUS_OK)
        return false;
    bool exists = true;
    for (char *slash = path->bytes; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        exists = mkdir(path->bytes, 0700) == 0 || errno == EEXIST;
        *slash = '/';
    }
    return exists;
}
