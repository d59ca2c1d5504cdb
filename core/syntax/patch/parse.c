// Readers cite lines, not bytes. So they are given a text in which each item starts a line.
#include "core/syntax/load/document.h"
#include "core/syntax/patch/patcher.h"

void parsed_close(Parsed *parsed) {
    kb_close(parsed->kb);
    arena_free(&parsed->graph.arena);
    *parsed = (Parsed){0};
}

static Status read_input(Patcher *patcher, Reading *reading, Parsed *parsed) {
    Syntax syntax;
    // The same number gives its anonymous individuals the same scope.
    TRY(VEC_RESIZE(&parsed->kb->arena, &parsed->kb->documents, patcher->edits->document));
    TRY(kb_add_document(parsed->kb, reading->task, patcher->path, &reading->document));
    TRY(sniff_syntax(reading->input, reading->task, &syntax));
    TRY(document_read(reading, syntax, &parsed->graph));
    return rdf_map(&parsed->graph, parsed->kb, patcher->context, reading->task);
}

static Status list_assertions(Patcher *patcher, Parsed *parsed) {
    Copies copies = {0};
    for (AxiomId axiom = 0; axiom < parsed->kb->axioms.count; axiom++) {
        TRY(task_tick(patcher->task));
        TRY(kb_copies(&patcher->arena, parsed->kb, axiom, &copies));
        VEC_EACH (const Copy, copy, &copies)
            TRY(VEC_PUSH(&patcher->arena, &parsed->assertions,
                         (Assertion){copy->stated, copy->source.line, ID_NONE, false}));
    }
    return STATUS_OK;
}

// Its warnings have been given when it was loaded.
Status patcher_parse(Patcher *patcher, Slice bytes, Parsed *parsed) {
    Task *task = patcher->task;
    Arena scratch = arena_new(task->heap);
    Input input = {0};
    parsed_close(parsed);
    parsed->graph = rdf_graph_new(task->heap, patcher->store);
    TRY(kb_open(patcher->store, &parsed->kb));
    Reading reading = {.kb = parsed->kb,
                       .context = patcher->context,
                       .task = task,
                       .input = &input,
                       .arena = &scratch};
    const Listener listener = task->listener;
    task->listener.warning = NULL;
    Status status = input_open_text(task, patcher->path, bytes.at, bytes.length, &input);
    if (status == STATUS_OK)
        status = read_input(patcher, &reading, parsed);
    task->listener = listener;
    input_close(&input);
    arena_free(&scratch);
    return status == STATUS_OK ? list_assertions(patcher, parsed) : status;
}

static bool has_own_line(const Patcher *patcher, const Item *item) {
    const bool in_turtle = patcher->format == FORMAT_TURTLE || patcher->format == FORMAT_N_TRIPLES;
    return item->kind == ITEM_ENTRY || (item->kind == ITEM_BLOCK && !in_turtle);
}

// The mark overrules the encoding that an XML declaration names.
static Status spread_out(Patcher *patcher, Buffer *spread, Ids *lines, Ids *items) {
    const Slice text = patcher->draft.text;
    uint32_t done = 0, line = 1;
    buffer_put(spread, "\xEF\xBB\xBF");
    for (uint32_t id = 0; id < patcher->outline.items.count; id++) {
        const Item *item = &patcher->outline.items.at[id];
        if (!has_own_line(patcher, item))
            continue;
        TRY(task_tick(patcher->task));
        buffer_add(spread, text.at + done, item->start - done);
        line += count_line_feeds(slice_between(text, done, item->start));
        done = item->start;
        if (!starts_line(text, done)) {
            buffer_char(spread, '\n');
            line++;
        }
        TRY(VEC_PUSH(&patcher->arena, lines, line));
        TRY(VEC_PUSH(&patcher->arena, items, id));
    }
    buffer_add(spread, text.at + done, text.length - done);
    return spread->status;
}

uint32_t item_at_line(const Patcher *patcher, uint32_t line, Slice predicate) {
    const Parsed *parsed = &patcher->original;
    const Outline *outline = &patcher->outline;
    const uint32_t after = ids_lower_bound(parsed->lines.at, parsed->lines.count, line + 1);
    if (after == 0)
        return ID_NONE;
    const uint32_t element = parsed->items.at[after - 1];
    for (uint32_t id = element + 1;
         id < outline->items.count && outline->items.at[id].kind == ITEM_ATTRIBUTE; id++) {
        const Item *item = &outline->items.at[id];
        const Slice name =
            xml_local_part(slice_between(outline->text, item->start, item->head_end));
        if (predicate.length >= name.length &&
            slice_equals(name, slice_from(predicate, predicate.length - name.length)))
            return id;
    }
    return element;
}

static Status locate_assertions(Patcher *patcher) {
    const Store *store = patcher->store;
    const Parsed *parsed = &patcher->original;
    Ids breaks = {0}; // the lines that were added
    for (uint32_t i = 0; i < parsed->items.count; i++)
        if (!starts_line(patcher->draft.text, patcher->outline.items.at[parsed->items.at[i]].start))
            TRY(VEC_PUSH(&patcher->arena, &breaks, parsed->lines.at[i]));
    VEC_EACH (Assertion, assertion, &parsed->assertions) {
        const Expr axiom = expr_unannotated(store, assertion->stated);
        const Op op = expr_op(store, axiom);
        TRY(task_tick(patcher->task));
        assertion->item = item_at_line(patcher, assertion->line,
                                       op == OP_ANNOTATION_ASSERTION || op == OP_DATA_ASSERTION
                                           ? leaf_slice(store, expr_operand(store, axiom, 0))
                                           : slice_of(""));
        assertion->line -= ids_lower_bound(breaks.at, breaks.count, assertion->line + 1);
    }
    return STATUS_OK;
}

// Gathers the keys of the axioms that this file is known to state, and the other documents' axioms.
static Status divide_axioms(Patcher *patcher, Map *own) {
    const Kb *kb = patcher->kb;
    Copies copies = {0};
    for (AxiomId id = 0; id < kb->axioms.count; id++) {
        const Axiom *axiom = &kb->axioms.at[id];
        TRY(task_tick(patcher->task));
        if (!axiom->stored || expr_op(kb->store, axiom->expr) == OP_MISSING_IMPORT)
            continue;
        TRY(kb_copies(&patcher->arena, kb, id, &copies));
        VEC_EACH (const Copy, copy, &copies)
            if (kb_same_file(kb, copy->source.document, patcher->edits->document))
                TRY(map_put(&patcher->arena, own, unlabelled_key(kb->store, axiom->expr), id));
            else if (copy->source.document != DOCUMENT_PROMPT && axiom->live)
                TRY(kb_add(patcher->others, patcher->task, axiom->expr, (Source){0}));
    }
    VEC_EACH (const Prefix, prefix, &kb->prefixes)
        TRY(kb_add_prefix(patcher->others, prefix->name, strlen(prefix->name), prefix->iri,
                          strlen(prefix->iri)));
    return STATUS_OK;
}

static Status states_just_these(Patcher *patcher, const Map *own, bool *same) {
    const Kb *read = patcher->original.kb;
    Map keys = {0};
    *same = true;
    VEC_EACH (const Axiom, axiom, &read->axioms) {
        const uint64_t key = unlabelled_key(read->store, axiom->expr);
        TRY(task_tick(patcher->task));
        TRY(map_put(&patcher->arena, &keys, key, 0));
        *same &= map_get(own, key) != ID_NONE;
    }
    *same &= keys.count == own->count;
    return STATUS_OK;
}

// What a file means may depend on what was loaded with it, or typed before it.
Status patcher_parse_draft(Patcher *patcher) {
    Buffer spread = buffer_new(&patcher->arena);
    Ids lines = {0}, items = {0};
    Map own = {0};
    TRY(kb_open(patcher->store, &patcher->others));
    TRY(divide_axioms(patcher, &own));
    TRY(spread_out(patcher, &spread, &lines, &items));
    const Kb *const contexts[] = {patcher->others, NULL, patcher->kb};
    for (size_t i = patcher->others->axioms.count == 0; i < COUNT_OF(contexts); i++) {
        bool same;
        patcher->context = contexts[i];
        const Status status = patcher_parse(patcher, buffer_slice(&spread), &patcher->original);
        if (status == STATUS_BAD_INPUT)
            continue;
        TRY(status);
        TRY(states_just_these(patcher, &own, &same));
        patcher->original.lines = lines;
        patcher->original.items = items;
        if (same)
            return locate_assertions(patcher);
    }
    patcher->task->error = (Error){0};
    return task_fail(patcher->task, STATUS_BAD_INPUT,
                     "%s no longer reads as it did when it was loaded; reload takes the "
                     "difference, and keeps your edits",
                     patcher->path);
}
