#include "repl/session.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

// A session that is at its memory limit can still run a small command, such as one to raise it.
enum { HEADROOM_BYTES = 256 << 10 };

static Status open_parts(Session *session) {
    settings_reset(&session->settings);
    TRY(store_open(session->arena.heap, &session->store));
    TRY(kb_open(session->store, &session->kb));
    return reasoner_open(session->kb, &session->reasoner);
}

Status session_open(Heap *heap, const atomic_bool *cancel, Session **session) {
    TRY(NEW_OWNER(heap, *session));
    (*session)->arena = arena_new(heap);
    (*session)->cancel = cancel;
    const Status status = open_parts(*session);
    if (status != STATUS_OK) {
        session_close(*session);
        *session = NULL;
    }
    return status;
}

static void drop_names(Session *session) {
    if (session->names)
        names_close(session->names);
    session->names = NULL;
}

void session_close(Session *session) {
    if (!session)
        return;
    for (AttachmentKind kind = 0; kind < ATTACHMENT_COUNT; kind++)
        if (session->attachments[kind].state)
            session->attachments[kind].close(session->attachments[kind].state);
    session_drop_walks(session);
    drop_names(session);
    reasoner_close(session->reasoner);
    kb_close(session->kb);
    store_close(session->store);
    session_close(session->parked);
    arena_free(&session->arena);
    arena_free_owner(&session->shell);
}

// Inside a container, the machine's memory is what its control group allows. A ulimit counts too,
// since some libraries cannot recover when the system refuses them memory.
static size_t machine_memory(void) {
    size_t bytes = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    FILE *limit = fopen("/sys/fs/cgroup/memory.max", "r");
    char line[32];
    if (limit && fgets(line, sizeof line, limit) && strtoull(line, NULL, 10) > 0)
        bytes = MIN_OF(bytes, (size_t)strtoull(line, NULL, 10));
    if (limit)
        fclose(limit);
    struct rlimit allowed;
    if (getrlimit(RLIMIT_AS, &allowed) == 0)
        bytes = MIN_OF(bytes, (size_t)allowed.rlim_cur);
    return bytes;
}

Task session_task(const Session *session) {
    Heap *heap = session->arena.heap;
    const double seconds = session->settings.of[SETTING_TIMEOUT].number;
    const double mebibytes = session->settings.of[SETTING_MEMORY].number;
    const size_t limit = mebibytes > 0 ? (size_t)(mebibytes * (1 << 20)) : machine_memory() / 4;
    heap->limit = MAX_OF(limit, heap->used + HEADROOM_BYTES);
    return (Task){.heap = heap,
                  .budget = {.deadline = seconds > 0 ? clock_seconds() + seconds : 0,
                             .cancel = session->cancel}};
}

Status session_names(Session *session, Task *task, const Names **names) {
    if (session->names_version != session->kb->version)
        drop_names(session);
    if (!session->names) {
        const NameOptions options = {.no_labels =
                                         !setting_is_on(&session->settings, SETTING_LABELS),
                                     .languages = session->settings.of[SETTING_LANGUAGE].text};
        Names *opened;
        TRY(names_open(session->kb, &options, task, &opened));
        session->names = opened;
        session->names_version = session->kb->version;
    }
    *names = session->names;
    return STATUS_OK;
}

Status session_view(Session *session, Task *task, Arena *scratch, uint32_t width, View *view) {
    *view = (View){.kb = session->kb,
                   .notation = (Notation)session->settings.of[SETTING_NOTATION].choice,
                   .ascii = setting_is_on(&session->settings, SETTING_ASCII),
                   .width = width,
                   .scratch = scratch,
                   .task = task};
    return session_names(session, task, &view->names);
}

Status session_pending_edits(Session *session, Task *task, uint32_t *count) {
    const bool has_file = kb_first_file(session->kb);
    Arena arena = arena_new(task->heap);
    Changes changes = {0};
    const Status status = has_file ? kb_changes(&arena, session->kb, task, &changes) : STATUS_OK;
    *count = changes.retracted.count + changes.added.count;
    arena_free(&arena);
    return status;
}

Status session_set(Session *session, Task *task, SettingId id, const char *value) {
    TRY(settings_set(&session->arena, &session->settings, task, id, value));
    const EngineOptions options = settings_engine_options(&session->settings);
    reasoner_configure(session->reasoner, settings_engine(&session->settings), &options);
    reasoner_set_effort(session->reasoner, session->settings.of[SETTING_EFFORT].number);
    if (id == SETTING_LABELS || id == SETTING_LANGUAGE)
        drop_names(session);
    return STATUS_OK;
}
