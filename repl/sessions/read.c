#include <stdlib.h>

#include "repl/sessions/opening.h"

static Status read_settings(Opening *opening) {
    const YamlFile *file = &opening->file;
    Call *call = opening->call;
    const YamlNode *table;
    settings_reset(&opening->settings);
    TRY(yaml_get(file, &file->root, "settings", YAML_TABLE, false, &table));
    for (uint32_t i = 0; i < table->count; i += 2) {
        const YamlNode *key = &table->at[i], *value = key + 1;
        const SettingId id = setting_find(key->text);
        if (id == SETTING_COUNT)
            return yaml_fail(file, key, "there is no setting \"%.60s\"", key->text);
        TRY(yaml_expect(file, value, YAML_TEXT));
        const Status status =
            settings_set(&call->session->arena, &opening->settings, call->task, id, value->text);
        TRY(status == STATUS_BAD_INPUT ? yaml_fail(file, value, "%s", call->task->error.message)
                                       : status);
    }
    return STATUS_OK;
}

static Status read_iri(const Opening *opening, const YamlNode *table, const char *key, Expr *iri) {
    const char *text;
    TRY(yaml_get_text(&opening->file, table, key, false, &text));
    return *text ? store_name(opening->call->session->store, OP_IRI, text, strlen(text), iri)
                 : STATUS_OK;
}

static Status read_annotations(const Opening *opening, const YamlNode *table, Arena *arena,
                               Exprs *annotations) {
    const YamlNode *list;
    TRY(yaml_get(&opening->file, table, "annotations", YAML_LIST, false, &list));
    VEC_EACH (const YamlNode, node, list) {
        Expr annotation;
        TRY(yaml_annotation(&opening->file, node, opening->call->session->store,
                            opening->base.documents - 1, &annotation));
        TRY(VEC_PUSH(arena, annotations, annotation));
    }
    return STATUS_OK;
}

static Status read_header(const Opening *opening, const YamlNode *table, Kb *kb,
                          Document *document) {
    const YamlNode *list;
    TRY(yaml_get(&opening->file, table, "imports", YAML_LIST, false, &list));
    VEC_EACH (const YamlNode, node, list) {
        Expr iri;
        TRY(yaml_expect(&opening->file, node, YAML_TEXT));
        TRY(store_name(kb->store, OP_IRI, node->text, node->count, &iri));
        TRY(VEC_PUSH(&kb->arena, &document->imports, iri));
    }
    return read_annotations(opening, table, &kb->arena, &document->annotations);
}

static Status read_location(const YamlFile *file, const YamlNode *table, Kb *kb,
                            Document *document) {
    const char *real_path, *stamp;
    TRY(yaml_get_text(file, table, "real-path", false, &real_path));
    TRY(yaml_get_text(file, table, "stamp", false, &stamp));
    if (*real_path)
        TRY(NEW_COPY(&kb->arena, document->real_path, real_path, strlen(real_path) + 1));
    document->stamp = strtoull(stamp, NULL, 16);
    TRY(yaml_get_flag(file, table, "imported", &document->imported));
    return yaml_get_flag(file, table, "withdrawn", &document->withdrawn);
}

static Status read_document(Opening *opening, const YamlNode *node) {
    Kb *kb = opening->call->session->kb;
    const char *path, *syntax;
    DocumentId id;
    TRY(yaml_expect_keys(
        &opening->file, node,
        "path syntax ontology version annotations imports real-path stamp imported withdrawn"));
    TRY(yaml_get_text(&opening->file, node, "path", true, &path));
    TRY(yaml_get_text(&opening->file, node, "syntax", false, &syntax));
    TRY(kb_add_document(kb, opening->call->task, path, &id));
    Document *document = &kb->documents.at[id];
    if (*syntax)
        TRY(NEW_COPY(&kb->arena, document->syntax, syntax, strlen(syntax) + 1));
    TRY(read_header(opening, node, kb, document));
    TRY(read_location(&opening->file, node, kb, document));
    TRY(read_iri(opening, node, "ontology", &document->ontology_iri));
    return read_iri(opening, node, "version", &document->version_iri);
}

static Status read_prefix(Opening *opening, const YamlNode *node) {
    const char *name, *iri;
    TRY(yaml_get_text(&opening->file, node, "name", true, &name));
    TRY(yaml_get_text(&opening->file, node, "iri", true, &iri));
    return kb_add_prefix(opening->call->session->kb, name, strlen(name), iri, strlen(iri));
}

static Status read_expr(const Opening *opening, const YamlNode *table, const char *key,
                        Expr *axiom) {
    const YamlNode *node = yaml_find(table, key);
    *axiom = EXPR_NONE;
    return node ? yaml_axiom(&opening->file, node, opening->call->session->store,
                             opening->base.documents - 1, axiom)
                : STATUS_OK;
}

static Status read_source(const Opening *opening, const YamlNode *table, Source *source) {
    uint32_t document;
    TRY(yaml_get_number(&opening->file, table, "file", false, &document));
    if (document > opening->call->session->kb->documents.count - opening->base.documents)
        return yaml_fail(&opening->file, table, "there is no file with this number");
    source->document =
        (DocumentId)(document ? opening->base.documents + document - 1 : DOCUMENT_PROMPT);
    return yaml_get_number(&opening->file, table, "line", false, &source->line);
}

static Status read_copy(const Opening *opening, const YamlNode *node, Expr axiom) {
    Call *call = opening->call;
    Exprs operands = {0};
    Source source;
    TRY(yaml_expect_keys(&opening->file, node, "file line annotations"));
    TRY(read_source(opening, node, &source));
    TRY(VEC_PUSH(call->scratch, &operands, axiom));
    TRY(read_annotations(opening, node, call->scratch, &operands));
    if (operands.count > 1)
        TRY(store_make(call->session->store, OP_ANNOTATED, 0, operands.at, operands.count, &axiom));
    VEC_RELEASE(call->scratch, &operands);
    return kb_add(call->session->kb, call->task, axiom, source);
}

static Status add_axiom(const Opening *opening, const YamlNode *node, Expr expr) {
    Kb *kb = opening->call->session->kb;
    const YamlNode *copies;
    Source source;
    bool stored;
    TRY(read_source(opening, node, &source));
    TRY(yaml_get_flag(&opening->file, node, "stored", &stored));
    TRY(yaml_get(&opening->file, node, "copies", YAML_LIST, false, &copies));
    VEC_EACH (const YamlNode, copy, copies)
        TRY(read_copy(opening, copy, expr));
    if (copies->count == 0)
        TRY(kb_add(kb, opening->call->task, expr, source));
    Axiom *axiom = &VEC_LAST(&kb->axioms);
    assert(axiom->expr == expr);
    axiom->document = source.document;
    axiom->line = source.line;
    axiom->stored = yaml_find(node, "stored") ? stored : source.document != DOCUMENT_PROMPT;
    return STATUS_OK;
}

// An axiom may be there twice, retracted once, so each stays retracted until all have their
// numbers.
static Status read_axiom(Opening *opening, const YamlNode *node, Ids *live) {
    const YamlFile *file = &opening->file;
    Call *call = opening->call;
    Kb *kb = call->session->kb;
    Expr axiom;
    bool retracted, locked;
    TRY(yaml_expect_keys(file, node, "is file line copies stored retracted locked"));
    TRY(read_expr(opening, node, "is", &axiom));
    TRY(yaml_get_flag(file, node, "retracted", &retracted));
    TRY(yaml_get_flag(file, node, "locked", &locked));
    if (axiom == EXPR_NONE)
        return yaml_fail(file, node, "the key \"is\" is missing here");
    const AxiomId id = kb->axioms.count;
    TRY(add_axiom(opening, node, axiom));
    kb_set_live(kb, id, false);
    if (locked)
        TRY(VEC_PUSH(call->scratch, &opening->locked, id));
    return retracted ? STATUS_OK : VEC_PUSH(call->scratch, live, id);
}

static Status read_axioms(Opening *opening) {
    const YamlNode *list;
    Ids live = {0};
    TRY(yaml_get(&opening->file, &opening->file.root, "axioms", YAML_LIST, true, &list));
    VEC_EACH (const YamlNode, node, list)
        TRY(read_axiom(opening, node, &live));
    VEC_EACH (const AxiomId, axiom, &live)
        kb_set_live(opening->call->session->kb, *axiom, true);
    return STATUS_OK;
}

static uint32_t saved_axiom_count(const Opening *opening) {
    return opening->call->session->kb->axioms.count - opening->base.axioms;
}

static Status read_axiom_number(const Opening *opening, const YamlNode *node, AxiomId *axiom) {
    TRY(yaml_number(&opening->file, node, axiom));
    if (*axiom == 0 || *axiom > saved_axiom_count(opening))
        return yaml_fail(&opening->file, node, "there is no axiom with this number");
    *axiom += opening->base.axioms - 1;
    return STATUS_OK;
}

static Status read_axiom_numbers(const Opening *opening, const YamlNode *table, const char *key,
                                 Ids *axioms) {
    const YamlNode *list;
    TRY(yaml_get(&opening->file, table, key, YAML_LIST, false, &list));
    TRY(VEC_RESIZE(&opening->call->session->arena, axioms, list->count));
    for (uint32_t i = 0; i < list->count; i++)
        TRY(read_axiom_number(opening, &list->at[i], &axioms->at[i]));
    return STATUS_OK;
}

static Status read_file_numbers(const Opening *opening, const YamlNode *table, const char *key,
                                Ids *documents) {
    Session *session = opening->call->session;
    const YamlNode *list;
    TRY(yaml_get(&opening->file, table, key, YAML_LIST, false, &list));
    VEC_EACH (const YamlNode, node, list) {
        uint32_t number;
        TRY(yaml_number(&opening->file, node, &number));
        if (number == 0 || number > session->kb->documents.count - opening->base.documents)
            return yaml_fail(&opening->file, node, "there is no file with this number");
        TRY(VEC_PUSH(&session->arena, documents, opening->base.documents + number - 1));
    }
    return STATUS_OK;
}

static Status keep_text(const Opening *opening, const char **text) {
    return NEW_COPY(&opening->call->session->shell, *text, *text, strlen(*text) + 1);
}

static Status read_change(Opening *opening, const YamlNode *node) {
    const YamlFile *file = &opening->file;
    Edit edit = {0};
    uint32_t after, added;
    bool undone;
    TRY(yaml_expect_keys(file, node, "command after added retracted opened closed undone"));
    TRY(yaml_get_text(file, node, "command", true, &edit.command));
    TRY(yaml_get_number(file, node, "after", true, &after));
    TRY(yaml_get_number(file, node, "added", true, &added));
    TRY(yaml_get_flag(file, node, "undone", &undone));
    TRY(read_axiom_numbers(opening, node, "retracted", &edit.retracted));
    TRY(read_file_numbers(opening, node, "opened", &edit.opened));
    TRY(read_file_numbers(opening, node, "closed", &edit.closed));
    if ((uint64_t)after + added > saved_axiom_count(opening))
        return yaml_fail(file, node, "this change adds axioms that are not in the file");
    edit.first_added = opening->base.axioms + after;
    edit.end_added = edit.first_added + added;
    opening->edits_done += !undone;
    TRY(keep_text(opening, &edit.command));
    return VEC_PUSH(opening->call->scratch, &opening->edits, edit);
}

static Status read_command(Opening *opening, const YamlNode *node) {
    const char *command = node->text;
    TRY(yaml_expect(&opening->file, node, YAML_TEXT));
    TRY(keep_text(opening, &command));
    return VEC_PUSH(opening->call->scratch, &opening->commands, command);
}

static Status read_place(Opening *opening, const YamlNode *table, SavedPlace *place) {
    const YamlFile *file = &opening->file;
    const YamlNode *moves;
    uint32_t earliest = 0;
    place->present = table->count > 0;
    TRY(yaml_get_number(file, table, "step", false, &place->step));
    TRY(yaml_get(file, table, "moves", YAML_LIST, false, &moves));
    VEC_EACH (const YamlNode, node, moves) {
        const YamlNode *join = place == &opening->derivation ? yaml_find(node, "join") : NULL;
        Move move = {.kind = join ? MOVE_EXTEND : MOVE_PICK};
        TRY(yaml_get_number(file, node, "step", true, &move.step));
        TRY(join ? read_axiom_number(opening, join, &move.value)
                 : yaml_get_number(file, node, "pick", true, &move.value));
        if (move.step < earliest || move.step > place->step)
            return yaml_fail(file, node, "this move is out of order");
        earliest = move.step;
        TRY(VEC_PUSH(opening->call->scratch, &place->moves, move));
    }
    return STATUS_OK;
}

static Status read_walks(Opening *opening) {
    const YamlFile *file = &opening->file;
    const YamlNode *table;
    const char *engine;
    TRY(yaml_get(file, &file->root, "derivation", YAML_TABLE, false, &table));
    TRY(read_place(opening, table, &opening->derivation));
    TRY(yaml_get(file, &file->root, "refutation", YAML_TABLE, false, &table));
    TRY(read_place(opening, table, &opening->refutation));
    if (!opening->refutation.present)
        return STATUS_OK;
    TRY(yaml_get_text(file, table, "engine", true, &engine));
    while (strcmp(engine_at(opening->refutation_engine)->name, engine) != 0)
        if (++opening->refutation_engine == ENGINE_COUNT)
            return yaml_fail(file, table, "there is no engine \"%.60s\"", engine);
    TRY(read_expr(opening, table, "of", &opening->refuted));
    TRY(yaml_get_number(file, table, "part", true, &opening->refuted_part));
    return read_axiom_numbers(opening, table, "axioms", &opening->refutation_axioms);
}

static Status read_question(Opening *opening) {
    const YamlFile *file = &opening->file;
    const YamlNode *table;
    TRY(yaml_get(file, &file->root, "question", YAML_TABLE, false, &table));
    opening->question.asked = table->count > 0;
    TRY(read_expr(opening, table, "is", &opening->question.axiom));
    TRY(yaml_get_flag(file, table, "entailed", &opening->question.entailed));
    return yaml_get_flag(file, table, "current", &opening->question_is_current);
}

static Status read_each(Opening *opening, const char *key,
                        Status (*read_one)(Opening *, const YamlNode *)) {
    const YamlNode *list;
    TRY(yaml_get(&opening->file, &opening->file.root, key, YAML_LIST, false, &list));
    VEC_EACH (const YamlNode, node, list)
        TRY(read_one(opening, node));
    return STATUS_OK;
}

Status opening_read(Opening *opening) {
    const YamlFile *file = &opening->file;
    if (!yaml_find(&file->root, "end"))
        return task_fail(file->task, STATUS_BAD_INPUT,
                         "%s: the session is cut off: its last line, \"end: true\", is missing",
                         file->name);
    TRY(yaml_expect_keys(
        file, &file->root,
        SESSION_FORMAT
        " settings files prefixes axioms changes commands derivation refutation question end"));
    TRY(read_settings(opening));
    TRY(read_each(opening, "files", read_document));
    TRY(read_each(opening, "prefixes", read_prefix));
    TRY(read_axioms(opening));
    TRY(read_each(opening, "changes", read_change));
    TRY(read_each(opening, "commands", read_command));
    TRY(read_walks(opening));
    return read_question(opening);
}
