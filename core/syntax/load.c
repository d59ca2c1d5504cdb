#include "core/syntax/load.h"

#include "core/syntax/load/loader.h"

static Loader loader_new(Kb *kb, const Kb *context, Task *task) {
    return (Loader){.arena = arena_new(task->heap),
                    .kb = kb,
                    .context = context,
                    .task = task,
                    .before = kb_mark(kb),
                    .graph = rdf_graph_new(task->heap, kb->store)};
}

static Status conclude(Loader *loader, Status opening) {
    const Status status = opening == STATUS_OK ? loader_finish(loader) : opening;
    if (status != STATUS_OK)
        kb_roll_back(loader->kb, loader->before);
    VEC_EACH (Opened *const, opened, &loader->opened)
        input_close(&(*opened)->input);
    arena_free(&loader->graph.arena);
    arena_free(&loader->arena);
    return status;
}

Status load_files(Kb *kb, Task *task, const char *const *paths, uint32_t count) {
    Loader loader = loader_new(kb, NULL, task);
    Status status = STATUS_OK;
    for (uint32_t i = 0; i < count && status == STATUS_OK; i++)
        status = loader_open_file(&loader, paths[i], NULL);
    return conclude(&loader, status);
}

Status load_text(Kb *kb, Task *task, const char *name, const char *text, size_t length) {
    Loader loader = loader_new(kb, NULL, task);
    return conclude(&loader, loader_open_text(&loader, name, text, length));
}

Status load_questions(const Kb *kb, Task *task, const char *path, Kb *questions) {
    Loader loader = loader_new(questions, kb, task);
    return conclude(&loader, loader_open_file(&loader, path, NULL));
}

Status load_string(Task *task, const char *path, Buffer *text) {
    Input input;
    TRY(input_open_file(task, path, &input));
    const Status status = input_take_all(&input, task, text);
    input_close(&input);
    return status;
}

struct Script {
    Arena arena;
    Input input;
    Buffer line;
};

Status script_open(Task *task, const char *name, int descriptor, Script **script) {
    TRY(NEW_OWNER(task->heap, *script));
    (*script)->line = buffer_new(&(*script)->arena);
    const Status status = input_open_lines(task, name, descriptor, &(*script)->input);
    if (status != STATUS_OK) {
        script_close(*script);
        *script = NULL;
    }
    return status;
}

Status script_next_line(Script *script, Task *task, const char **line) {
    bool found = false;
    TRY(input_take_line(&script->input, task, &script->line, &found));
    *line = found ? buffer_string(&script->line) : NULL;
    return STATUS_OK;
}

void script_close(Script *script) {
    if (!script)
        return;
    input_close(&script->input);
    arena_free_owner(&script->arena);
}
