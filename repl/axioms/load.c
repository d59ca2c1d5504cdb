// Files and bundled examples.
#include <unistd.h>

#include "repl/axioms/axioms.h"
#include "repl/bundled.h"
#include "repl/ontology/ontology.h"
#include "repl/sessions/sessions.h"

static Status load_new(Call *call, const Strings *paths) {
    Editing editing;
    TRY(edit_begin(call, &editing));
    TRY(edit_end(call, &editing,
                 load_files(call->session->kb, call->task, paths->at, paths->count)));
    TRY(ontology_report_load(call, editing.mark));
    return edit_report_effects(call, &editing);
}

// A file that is loaded already is read anew, and what was retracted from it comes back.
static Status load_ontologies(Call *call, const Strings *paths) {
    Kb *kb = call->session->kb;
    Strings unknown = {0};
    Ids known = {0};
    VEC_EACH (const char *const, path, paths) {
        const Document *document = kb_document_at(kb, *path);
        TRY(document ? VEC_PUSH(call->scratch, &known, (uint32_t)(document - kb->documents.at))
                     : VEC_PUSH(call->scratch, &unknown, *path));
    }
    if (unknown.count > 0)
        TRY(load_new(call, &unknown));
    VEC_EACH (const uint32_t, document, &known)
        kb->documents.at[*document].imported = false;
    return known.count > 0 ? call_reload(call, ids_span(&known), unknown.count > 0 && call->json)
                           : STATUS_OK;
}

Status call_load(Call *call, const Strings *paths) {
    bool is_session;
    TRY(yaml_file_is(call->task, paths->at[0], SESSION_FORMAT, &is_session));
    if (is_session) {
        TRY(call_open_session(call, paths->at[0], paths->at[0]));
        return paths->count > 1 ? call_load(call, &(Strings){paths->at + 1, paths->count - 1, 0})
                                : STATUS_OK;
    }
    return load_ontologies(call, paths);
}

Status run_load(Call *call) {
    Strings paths = {0};
    const char *start = call->rest, *path;
    TRY(call_path(call, true, &path));
    if (*call->rest == '\0' && access(path, F_OK) == 0) {
        TRY(VEC_PUSH(call->scratch, &paths, path));
        return call_load(call, &paths);
    }
    for (call->rest = start; *call->rest;) {
        TRY(call_path(call, false, &path));
        TRY(VEC_PUSH(call->scratch, &paths, path));
    }
    return call_load(call, &paths);
}

static Status replace(Call *call, Editing *editing, const char *name, const char *text,
                      size_t length) {
    Kb *kb = call->session->kb;
    TRY(edit_retract_all(call, editing));
    return length ? load_text(kb, call->task, name, text, length) : STATUS_OK;
}

Status call_replace_axioms(Call *call, const char *name, const char *text, size_t length) {
    Editing editing;
    TRY(edit_begin(call, &editing));
    TRY(edit_end(call, &editing, replace(call, &editing, name, text, length)));
    session_drop_walks(call->session);
    call->session->question = (LastQuestion){0};
    return STATUS_OK;
}

Status run_clear(Call *call) {
    TRY(call_end(call));
    TRY(call_replace_axioms(call, "", "", 0));
    text_put(call->text, STYLE_PLAIN, "The knowledge base is empty; undo brings it back.\n");
    return STATUS_OK;
}

// An example's second line is a comment that describes it.
static const char *description_of(const Bundled *example, size_t *length) {
    const char *line = example->text + strcspn(example->text, "\n");
    line += strspn(line, "\n# ");
    *length = strcspn(line, "\n");
    return line;
}

static Status list_examples(Call *call) {
    const Bundled *example;
    size_t widest = 0;
    for (size_t i = 0; (example = bundled_at(BUNDLED_EXAMPLE, i)); i++)
        widest = MAX_OF(widest, strlen(example->name));
    if (call->json)
        json_begin_array(call->json, "examples");
    for (size_t i = 0, length; (example = bundled_at(BUNDLED_EXAMPLE, i)); i++) {
        const char *description = description_of(example, &length);
        const char *words = arena_string(call->scratch, description, length);
        TRY(allocated(words != NULL));
        text_put(call->text, STYLE_KEYWORD, example->name);
        text_pad(call->text, (uint32_t)widest + 2);
        text_wrap(call->text, STYLE_PLAIN, words, call->output->width);
        text_end_line(call->text);
        if (!call->json)
            continue;
        json_begin_object(call->json, NULL);
        json_string(call->json, "name", example->name);
        json_string(call->json, "description", words);
        json_end_object(call->json);
    }
    return STATUS_OK;
}

Status run_example(Call *call) {
    if (*call->rest == '\0')
        return list_examples(call);
    size_t index, length;
    TRY(call_choice(call, "example", example_name_at, &index));
    TRY(call_end(call));
    const Bundled *example = bundled_at(BUNDLED_EXAMPLE, index);
    const char *description = description_of(example, &length);
    Buffer name = buffer_new(call->scratch);
    buffer_printf(&name, "%s.dl", example->name);
    TRY(name.status);
    TRY(call_replace_axioms(call, name.bytes, example->text, example->length));
    text_add(call->text, STYLE_HEADING, description, length);
    text_end_line(call->text);
    return run_axioms(call);
}
