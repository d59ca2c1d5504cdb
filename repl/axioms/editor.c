// The user's own editor, at the line of an axiom.
#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/explain/explain.h"
#include "repl/axioms/axioms.h"

extern char **environ;

// The first axiom about the name, such as its declaration, or else the first that mentions it.
static Status find_entity(Call *call, Expr entity, Ids *axioms) {
    const Kb *kb = call->session->kb;
    Ids uses = {0};
    Expr declaration;
    TRY(MAKE(kb->store, OP_DECLARATION, &declaration, entity));
    TRY(entity_uses(call->scratch, kb, call->task, entity, &uses));
    VEC_EACH (const AxiomId, axiom, &uses)
        if (kb_is_logical(kb, *axiom) && axiom_subject(kb->store, kb_expr(kb, *axiom)) == entity)
            TRY(VEC_PUSH(call->scratch, axioms, *axiom));
    if (kb_find(kb, declaration) != AXIOM_NONE)
        TRY(VEC_PUSH(call->scratch, axioms, kb_find(kb, declaration)));
    return ids_append(call->scratch, axioms, uses.at, uses.count);
}

static Status take_axioms(Call *call, Ids *axioms) {
    const char *start = call->rest;
    Phrase phrase;
    Exprs entities = {0};
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    const Status status = parse_entities(&phrase, &entities);
    if (status == STATUS_OK && entities.count == 1)
        return find_entity(call, entities.at[0], axioms);
    if (status_is_limit(status) ||
        (status != STATUS_OK && !strpbrk(start, " (") && !strchr("0123456789", *start)))
        return status;
    call->task->error = (Error){0};
    call->rest = start;
    return call_axioms(call, axioms);
}

static Status find_place(Call *call, const Document **document, uint32_t *line) {
    const Kb *kb = call->session->kb;
    Ids axioms = {0};
    *document = kb_first_file(kb);
    *line = 1;
    if (!*document)
        return task_fail(call->task, STATUS_BAD_INPUT, "no file is loaded; load FILE does that");
    if (*call->rest == '\0')
        return STATUS_OK;
    TRY(take_axioms(call, &axioms));
    VEC_EACH (const AxiomId, id, &axioms) {
        const Axiom *axiom = &kb->axioms.at[*id];
        *document = &kb->documents.at[axiom->document];
        *line = axiom->line;
        if (document_is_file(*document))
            return STATUS_OK;
    }
    return task_fail(call->task, STATUS_BAD_INPUT,
                     "that is in no file that can be edited; write puts typed axioms into one");
}

// Most editors take +LINE FILE. The editor may come with options, so the shell splits it.
static void compose(const char *editor, uint32_t line, Buffer *script) {
    static const char *const with_colon[][2] = {
        {"code", "--goto "}, {"codium", "--goto "}, {"subl", ""}, {"zed", ""}, {"hx", ""}};
    const char *end = editor + strcspn(editor, " "), *name = end;
    while (name > editor && name[-1] != '/')
        name--;
    for (size_t i = 0; i < COUNT_OF(with_colon); i++)
        if (strlen(with_colon[i][0]) == (size_t)(end - name) &&
            strncmp(name, with_colon[i][0], (size_t)(end - name)) == 0) {
            buffer_printf(script, "%s %s\"$1:%u\"", editor, with_colon[i][1], line);
            return;
        }
    buffer_printf(script, "%s +%u \"$1\"", editor, line);
}

// The exit status, or -1 with errno set.
static int run_shell(char *script, char *path) {
    char shell[] = "sh", option[] = "-c";
    posix_spawnattr_t attributes;
    sigset_t ignored;
    pid_t child;
    int outcome = 0;
    sigemptyset(&ignored);
    sigaddset(&ignored, SIGPIPE);
    sigaddset(&ignored, SIGXFSZ);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &ignored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    const int failure = posix_spawn(&child, "/bin/sh", NULL, &attributes,
                                    (char *[]){shell, option, script, shell, path, NULL}, environ);
    posix_spawnattr_destroy(&attributes);
    errno = failure;
    while (!failure && waitpid(child, &outcome, 0) < 0)
        if (errno != EINTR)
            return -1;
    return failure ? -1 : WIFEXITED(outcome) ? WEXITSTATUS(outcome) : 128 + WTERMSIG(outcome);
}

static const char *chosen_editor(void) {
    const char *visual = getenv("VISUAL"), *editor = getenv("EDITOR");
    if (editor && *editor)
        return editor;
    return visual && *visual ? visual : isatty(STDIN_FILENO) ? "vi" : NULL;
}

Status run_edit(Call *call) {
    const Output *output = call->output;
    const char *editor = chosen_editor();
    const Document *document;
    uint32_t line;
    Buffer script = buffer_new(call->scratch);
    char *path;
    TRY(find_place(call, &document, &line));
    if (!editor)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "set EDITOR to the editor that edit is to run");
    compose(editor, line, &script);
    TRY(script.status);
    TRY(NEW_COPY(call->scratch, path, document->real_path, strlen(document->real_path) + 1));
    if (output->lend_terminal)
        output->lend_terminal(output->context, true);
    const int outcome = run_shell(script.bytes, path), reason = errno;
    if (output->lend_terminal)
        output->lend_terminal(output->context, false);
    call->task->budget = session_task(call->session).budget;
    if (outcome < 0)
        return task_fail(call->task, STATUS_IO_FAILED, "cannot run %s: %s", editor,
                         strerror(reason));
    if (outcome > 0 && !kb_stale_document(call->session->kb))
        return task_fail(call->task, STATUS_IO_FAILED,
                         "the editor, %s, ended with status %d; EDITOR names another", editor,
                         outcome);
    return call_reload(call, (IdSpan){0}, false);
}
