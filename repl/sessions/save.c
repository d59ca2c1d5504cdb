#include <inttypes.h>
#include <stdio.h>

#include "repl/sessions/sessions.h"
#include "views/yaml.h"

typedef struct Saving {
    Session *session;
    Task *task;
    Arena *arena;
} Saving;

static void put_exprs(Yaml *yaml, const char *key, const Store *store, IdSpan exprs) {
    if (exprs.count == 0)
        return;
    yaml_begin_list(yaml, key, true);
    VEC_EACH (const Expr, expr, &exprs)
        yaml_put_expr(yaml, NULL, store, *expr);
    yaml_end_list(yaml);
}

static void put_header(Yaml *yaml, const Store *store, const Document *document) {
    put_exprs(yaml, "annotations", store, ids_span(&document->annotations));
    if (document->imports.count == 0)
        return;
    yaml_begin_list(yaml, "imports", true);
    VEC_EACH (const Expr, iri, &document->imports)
        yaml_put_text(yaml, NULL, leaf_text(store, *iri));
    yaml_end_list(yaml);
}

static void put_location(Yaml *yaml, const Document *document) {
    char stamp[32];
    snprintf(stamp, sizeof stamp, "%" PRIx64, document->stamp);
    if (document->real_path) {
        yaml_put_text(yaml, "real-path", document->real_path);
        yaml_put_text(yaml, "stamp", stamp);
    }
    if (document->imported)
        yaml_put_flag(yaml, "imported", true);
    if (document->withdrawn)
        yaml_put_flag(yaml, "withdrawn", true);
}

static void put_documents(Yaml *yaml, const Kb *kb) {
    yaml_begin_list(yaml, "files", false);
    for (uint32_t i = DOCUMENT_PROMPT + 1; i < kb->documents.count; i++) {
        const Document *document = &kb->documents.at[i];
        yaml_begin_table(yaml, NULL, true);
        yaml_put_text(yaml, "path", document->path);
        if (document->syntax)
            yaml_put_text(yaml, "syntax", document->syntax);
        if (document->ontology_iri)
            yaml_put_text(yaml, "ontology", leaf_text(kb->store, document->ontology_iri));
        if (document->version_iri)
            yaml_put_text(yaml, "version", leaf_text(kb->store, document->version_iri));
        put_header(yaml, kb->store, document);
        put_location(yaml, document);
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
    yaml_begin_list(yaml, "prefixes", false);
    VEC_EACH (const Prefix, prefix, &kb->prefixes) {
        yaml_begin_table(yaml, NULL, true);
        yaml_put_text(yaml, "name", prefix->name);
        yaml_put_text(yaml, "iri", prefix->iri);
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
}

static void put_source(Yaml *yaml, Source source) {
    if (source.document != DOCUMENT_PROMPT)
        yaml_put_number(yaml, "file", source.document);
    yaml_put_number(yaml, "line", source.line);
}

// Those in withdrawn files too, for undo.
static Status put_copies(Yaml *yaml, const Kb *kb, AxiomId axiom, Arena *arena, Ids *chain) {
    for (uint32_t i = map_get(&kb->last_copy, axiom); i != ID_NONE; i = kb->copies.at[i].previous)
        TRY(VEC_PUSH(arena, chain, i));
    if (chain->count == 0)
        return STATUS_OK;
    yaml_begin_list(yaml, "copies", true);
    while (chain->count > 0) {
        const Copy *copy = &kb->copies.at[VEC_POP(chain)].copy;
        yaml_begin_table(yaml, NULL, true);
        put_source(yaml, copy->source);
        put_exprs(yaml, "annotations", kb->store, expr_annotations(kb->store, copy->stated));
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
    return STATUS_OK;
}

// Retracted axioms are saved too: they keep the numbers stable, and undo needs them.
static Status put_axioms(Yaml *yaml, const Session *session, Task *task, Arena *arena) {
    const Kb *kb = session->kb;
    Ids chain = {0};
    yaml_begin_list(yaml, "axioms", false);
    for (AxiomId id = 0; id < kb->axioms.count; id++) {
        const Axiom *axiom = &kb->axioms.at[id];
        TRY(task_spend(task, 5));
        task_progress(task, "saving", id, kb->axioms.count);
        yaml_begin_table(yaml, NULL, true);
        yaml_put_expr(yaml, "is", kb->store, axiom->expr);
        put_source(yaml, (Source){axiom->document, axiom->line});
        TRY(put_copies(yaml, kb, id, arena, &chain));
        if (axiom->stored != (axiom->document != DOCUMENT_PROMPT))
            yaml_put_flag(yaml, "stored", axiom->stored);
        if (!axiom->live)
            yaml_put_flag(yaml, "retracted", true);
        if (bitset_has(&session->locked, id))
            yaml_put_flag(yaml, "locked", true);
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
    return STATUS_OK;
}

static void put_axiom_numbers(Yaml *yaml, const char *key, const Ids *axioms) {
    yaml_begin_list(yaml, key, true);
    VEC_EACH (const AxiomId, axiom, axioms)
        yaml_put_number(yaml, NULL, *axiom + 1);
    yaml_end_list(yaml);
}

static void put_file_numbers(Yaml *yaml, const char *key, const Ids *documents) {
    if (documents->count == 0)
        return;
    yaml_begin_list(yaml, key, true);
    VEC_EACH (const uint32_t, document, documents)
        yaml_put_number(yaml, NULL, *document);
    yaml_end_list(yaml);
}

static void put_history(Yaml *yaml, const Session *session) {
    yaml_begin_list(yaml, "changes", false);
    for (uint32_t i = 0; i < session->edits.count; i++) {
        const Edit *edit = &session->edits.at[i];
        yaml_begin_table(yaml, NULL, true);
        yaml_put_text(yaml, "command", edit->command);
        yaml_put_number(yaml, "after", edit->first_added);
        yaml_put_number(yaml, "added", edit->end_added - edit->first_added);
        if (edit->retracted.count)
            put_axiom_numbers(yaml, "retracted", &edit->retracted);
        put_file_numbers(yaml, "opened", &edit->opened);
        put_file_numbers(yaml, "closed", &edit->closed);
        if (i >= session->edits_done)
            yaml_put_flag(yaml, "undone", true);
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
    yaml_begin_list(yaml, "commands", false);
    for (uint32_t i = 0; i < session->commands.count; i++)
        yaml_put_text(yaml, NULL, session->commands.at[i]);
    yaml_end_list(yaml);
}

// An extension is saved by its first axiom, since statements may be counted otherwise one day.
static void put_place(Yaml *yaml, const Walk *walk) {
    uint32_t statements = walk->opening_count;
    yaml_put_number(yaml, "step", walk->position);
    yaml_begin_list(yaml, "moves", false);
    VEC_EACH (const Move, move, &walk->moves) {
        yaml_begin_table(yaml, NULL, true);
        yaml_put_number(yaml, "step", move->step);
        if (move->kind == MOVE_PICK) {
            yaml_put_number(yaml, "pick", move->value);
        } else {
            yaml_put_number(yaml, "join", walk->statements.at[statements].origin + 1);
            statements = move->value;
        }
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
}

static void put_walks(Yaml *yaml, const Session *session) {
    const Walk *detour = session->detour;
    if (session->walk) {
        yaml_begin_table(yaml, "derivation", false);
        put_place(yaml, session->walk);
        yaml_end_table(yaml);
    }
    if (!detour)
        return;
    yaml_begin_table(yaml, "refutation", false);
    yaml_put_text(yaml, "engine", engine_at(detour->engine)->name);
    if (detour->question != EXPR_NONE)
        yaml_put_expr(yaml, "of", session->store, detour->question);
    yaml_put_number(yaml, "part", detour->denial + 1);
    put_axiom_numbers(yaml, "axioms", &detour->axioms);
    put_place(yaml, detour);
    yaml_end_table(yaml);
}

static Status put_session(Yaml *yaml, void *context) {
    const Saving *saving = context;
    const Session *session = saving->session;
    yaml_begin_table(yaml, "settings", false);
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        yaml_put_text(yaml, setting_table[id].name, session->settings.of[id].text);
    yaml_end_table(yaml);
    put_documents(yaml, session->kb);
    TRY(put_axioms(yaml, session, saving->task, saving->arena));
    put_history(yaml, session);
    put_walks(yaml, session);
    if (session->question.asked) {
        yaml_begin_table(yaml, "question", false);
        if (session->question.axiom != EXPR_NONE)
            yaml_put_expr(yaml, "is", session->store, session->question.axiom);
        yaml_put_flag(yaml, "entailed", session->question.entailed);
        yaml_put_flag(yaml, "current", session->question.kb_version == session->kb->version);
        yaml_end_table(yaml);
    }
    // Comes last, so that a file that was cut off is noticed.
    yaml_put_flag(yaml, "end", true);
    return STATUS_OK;
}

Status session_save(Session *session, Task *task, const char *path) {
    if (session->walk)
        TRY(session_prepare_main_walk(session, task));
    Arena arena = arena_new(task->heap);
    Buffer text = buffer_new(&arena);
    Status status = yaml_write(task, &text, SESSION_FORMAT, SESSION_VERSION, put_session,
                               &(Saving){session, task, &arena});
    if (status == STATUS_OK)
        status = file_replace(task, path, &text);
    arena_free(&arena);
    return status;
}
