// Changes as transactions, with undo and redo.
#include "repl/axioms/axioms.h"

enum { MOST_LISTED = 12 };

static void set_withdrawn(Kb *kb, IdSpan documents, bool withdrawn) {
    VEC_EACH (const uint32_t, document, &documents)
        if (kb->documents.at[*document].withdrawn != withdrawn)
            kb_set_withdrawn(kb, (DocumentId)*document, withdrawn);
}

Status edit_begin(Call *call, Editing *editing) {
    Session *session = call->session;
    const Kb *kb = session->kb;
    assert(session->edits_done <= session->edits.count);
    *editing = (Editing){.mark = kb_mark(kb), .edits_done = session->edits_done};
    for (uint32_t document = 1; document < kb->documents.count; document++)
        if (!kb->documents.at[document].withdrawn)
            TRY(bitset_add(call->scratch, &editing->standing, document));
    TRY(VEC_RESERVE(&session->arena, &session->edits, (size_t)session->edits_done + 1));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        if (kb->axioms.at[axiom].live &&
            expr_op(kb->store, kb_expr(kb, axiom)) == OP_MISSING_IMPORT)
            TRY(VEC_PUSH(call->scratch, &editing->missing_imports, axiom));
    if (!reasoner_is_classified(session->reasoner))
        return STATUS_OK;
    Hierarchy hierarchy;
    TRY(reasoner_classify(session->reasoner, call->task, &hierarchy));
    editing->was_classified = true;
    editing->was_complete = hierarchy.complete;
    editing->was_consistent = hierarchy.taxonomy != NULL;
    return hierarchy.taxonomy ? taxonomy_copy(call->scratch, hierarchy.taxonomy, &editing->before)
                              : STATUS_OK;
}

Status edit_retract(Call *call, Editing *editing, AxiomId axiom) {
    if (!call->session->kb->axioms.at[axiom].live)
        return STATUS_OK;
    TRY(VEC_PUSH(call->scratch, &editing->retracted, axiom));
    kb_set_live(call->session->kb, axiom, false);
    return STATUS_OK;
}

Status edit_retract_all(Call *call, Editing *editing) {
    for (AxiomId axiom = 0; axiom < editing->mark.axioms; axiom++)
        TRY(edit_retract(call, editing, axiom));
    for (uint32_t document = 1; document < editing->mark.documents; document++)
        set_withdrawn(call->session->kb, (IdSpan){&document, 1}, true);
    return STATUS_OK;
}

static Status list_documents(Session *session, const Editing *editing, Edit *edit) {
    const Kb *kb = session->kb;
    edit->opened.count = edit->closed.count = 0;
    for (uint32_t document = 1; document < kb->documents.count; document++) {
        const bool withdrawn = kb->documents.at[document].withdrawn;
        if (withdrawn == bitset_has(&editing->standing, document))
            TRY(VEC_PUSH(&session->arena, withdrawn ? &edit->closed : &edit->opened, document));
    }
    return STATUS_OK;
}

Status edit_note_documents(Call *call, const Editing *editing) {
    Session *session = call->session;
    return session->edits_done == editing->edits_done
               ? STATUS_OK
               : list_documents(session, editing, &VEC_LAST(&session->edits));
}

Status edit_join_previous(Call *call, const Editing *editing) {
    Session *session = call->session;
    if (session->edits_done == editing->edits_done || editing->edits_done == 0)
        return STATUS_OK;
    Edit *last = &VEC_LAST(&session->edits), *previous = last - 1;
    if (previous->end_added != last->first_added || last->opened.count + last->closed.count > 0)
        return STATUS_OK;
    TRY(ids_append(&session->arena, &previous->retracted, last->retracted.at,
                   last->retracted.count));
    previous->end_added = last->end_added;
    session->edits.count = --session->edits_done;
    return STATUS_OK;
}

// An opened session brings axioms that are retracted from the start; its edit has them as both
// added and retracted.
static Status record(Call *call, Editing *editing) {
    Session *session = call->session;
    Edit edit = {.first_added = editing->mark.axioms, .end_added = session->kb->axioms.count};
    VEC_EACH (const AxiomId, axiom, &editing->missing_imports)
        if (!session->kb->axioms.at[*axiom].live &&
            !ids_contain(editing->retracted.at, editing->retracted.count, *axiom))
            TRY(VEC_PUSH(call->scratch, &editing->retracted, *axiom));
    TRY(list_documents(session, editing, &edit));
    if (edit.first_added == edit.end_added &&
        editing->retracted.count + edit.opened.count + edit.closed.count == 0)
        return STATUS_OK;
    TRY(ids_append(&session->arena, &edit.retracted, editing->retracted.at,
                   editing->retracted.count));
    for (AxiomId axiom = edit.first_added; axiom < edit.end_added; axiom++)
        if (!session->kb->axioms.at[axiom].live)
            TRY(VEC_PUSH(&session->arena, &edit.retracted, axiom));
    const char *command = *call->line ? call->line : "load";
    TRY(NEW_COPY(&session->arena, edit.command, command, strlen(command) + 1));
    assert(session->edits_done < session->edits.capacity); // edit_begin has made room
    session->edits.at[session->edits_done] = edit;
    session->edits.count = ++session->edits_done;
    return STATUS_OK;
}

Status edit_end(Call *call, Editing *editing, Status outcome) {
    Kb *kb = call->session->kb;
    if (outcome == STATUS_OK)
        outcome = record(call, editing);
    if (outcome == STATUS_OK)
        return STATUS_OK;
    kb_roll_back(kb, editing->mark);
    for (uint32_t document = 1; document < editing->mark.documents; document++)
        set_withdrawn(kb, (IdSpan){&document, 1}, !bitset_has(&editing->standing, document));
    VEC_EACH (const AxiomId, axiom, &editing->retracted)
        kb_set_live(kb, *axiom, true);
    VEC_EACH (const AxiomId, axiom, &editing->missing_imports)
        kb_set_live(kb, *axiom, true);
    return outcome;
}

static Status list_changed(Call *call, const char *key, const char *verb, IdSpan axioms) {
    View view;
    if (call->json)
        return call_list_axioms(call, key, "", axioms, true);
    TRY(call_view(call, &view));
    if (axioms.count > MOST_LISTED) {
        text_printf(call->text, STYLE_DIM, "%s ", verb);
        text_count(call->text, STYLE_PLAIN, axioms.count, "axiom", NULL);
        text_end_line(call->text);
    } else {
        VEC_EACH (const AxiomId, axiom, &axioms) {
            text_printf(call->text, STYLE_DIM, "%s ", verb);
            text_printf(call->text, STYLE_NUMBER, "%u  ", *axiom + 1);
            show_expr(call->text, &view, kb_expr(view.kb, *axiom));
            text_end_line(call->text);
        }
    }
    return STATUS_OK;
}

// The axioms that an edit, or its undoing, takes out and puts in.
typedef struct Change {
    Ids gone, come;
} Change;

static Status change_of(Arena *arena, const Edit *edit, bool undo, Change *change) {
    assert(edit->first_added <= edit->end_added);
    *change = (Change){0};
    Ids *retracted = undo ? &change->come : &change->gone,
        *added = undo ? &change->gone : &change->come;
    BitSet never_live = {0};
    VEC_EACH (const AxiomId, axiom, &edit->retracted)
        TRY(*axiom < edit->first_added ? VEC_PUSH(arena, retracted, *axiom)
                                       : bitset_add(arena, &never_live, *axiom));
    for (AxiomId axiom = edit->first_added; axiom < edit->end_added; axiom++)
        if (!bitset_has(&never_live, axiom))
            TRY(VEC_PUSH(arena, added, axiom));
    return STATUS_OK;
}

static Status list_change(Call *call, const Change *change, bool undo) {
    TRY(list_changed(call, "retracted", "retracted", ids_span(&change->gone)));
    return list_changed(call, "added", undo ? "restored" : "added", ids_span(&change->come));
}

static bool counts_transitive_role(const Translation *translation, const Loss *loss) {
    return loss->obstacle == OBSTACLE_NON_SIMPLE_ROLE &&
           role_has_transitive_subrole(translation->roles, loss->role);
}

static Status find_counted_complex_roles(Call *call, Ids *axioms) {
    const Translation *translation;
    TRY(reasoner_reading(call->session->reasoner, call->task, &translation));
    VEC_EACH (const Loss, loss, &translation->losses)
        if (counts_transitive_role(translation, loss))
            TRY(VEC_PUSH(call->scratch, axioms, loss->axiom));
    return STATUS_OK;
}

// A file is taken as it is, but a typed axiom that makes the logic undecidable is likely a slip.
static Status check_typed(Call *call, const Editing *editing, const Ids *counted_before) {
    const Translation *translation;
    TRY(reasoner_reading(call->session->reasoner, call->task, &translation));
    VEC_EACH (const Loss, loss, &translation->losses)
        if (counts_transitive_role(translation, loss) &&
            !ids_sorted_contain(counted_before->at, counted_before->count, loss->axiom))
            return call_refuse_counting(call, translation, loss->role, loss->axiom);
    VEC_EACH (const Loss, loss, &translation->losses)
        if (loss->axiom >= editing->mark.axioms)
            task_warn(call->task, "axiom %u is outside %s (%s), so it is %s", loss->axiom + 1,
                      translation->reading == READING_FULL ? "OWL 2 DL" : "SHIQ",
                      obstacle_text(loss->obstacle),
                      loss->fidelity == FIDELITY_IGNORED ? "ignored" : "weakened");
    return STATUS_OK;
}

// Such an inclusion is read exactly, and changes the reading of no other axiom.
static bool is_in_alci(const Store *store, Expr expr) {
    static const bool ops[OP_COUNT] = {[OP_CLASS] = true,
                                       [OP_TOP] = true,
                                       [OP_BOTTOM] = true,
                                       [OP_ROLE] = true,
                                       [OP_INVERSE] = true,
                                       [OP_NOT] = true,
                                       [OP_AND] = true,
                                       [OP_OR] = true,
                                       [OP_SOME] = true,
                                       [OP_ALL] = true,
                                       [OP_SUBCLASS] = true,
                                       [OP_EQUIVALENT_CLASSES] = true,
                                       [OP_DISJOINT_CLASSES] = true};
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (!is_in_alci(store, *operand))
            return false;
    return ops[expr_op(store, expr)] && expr != EXPR_TOP_ROLE && expr != EXPR_BOTTOM_ROLE;
}

static Status apply(Call *call, Editing *editing, IdSpan retracted, IdSpan added) {
    Session *session = call->session;
    Ids counted_before = {0};
    bool doubtful = false;
    VEC_EACH (const Expr, axiom, &added)
        doubtful |= expr_node(session->store, *axiom)->tag > LIMIT_NESTING ||
                    !is_in_alci(session->store, *axiom);
    if (doubtful)
        TRY(find_counted_complex_roles(call, &counted_before));
    Ids mirrors = {0};
    TRY(kb_mirrors(call->scratch, session->kb, call->task, retracted, &mirrors));
    VEC_EACH (const AxiomId, axiom, &mirrors)
        TRY(edit_retract(call, editing, *axiom));
    VEC_EACH (const Expr, axiom, &added)
        TRY(edit_add(call, retracted, *axiom));
    return doubtful ? check_typed(call, editing, &counted_before) : STATUS_OK;
}

Status edit_report(Call *call, const Editing *editing, const char *if_unchanged) {
    const Session *session = call->session;
    Change change = {0};
    if (session->edits_done > editing->edits_done)
        TRY(change_of(call->scratch, &VEC_LAST(&session->edits), false, &change));
    TRY(list_change(call, &change, false));
    if (change.gone.count + change.come.count > 0)
        return edit_report_effects(call, editing);
    text_put(call->text, STYLE_PLAIN, if_unchanged);
    return STATUS_OK;
}

Status call_edit(Call *call, IdSpan retracted_axioms, IdSpan added_exprs) {
    Session *session = call->session;
    Editing editing;
    if (call->output->interactive)
        TRY(call_warn_of_lookalikes(call, added_exprs));
    TRY(call_warn_of_constants(call, added_exprs));
    TRY(edit_begin(call, &editing));
    TRY(edit_end(call, &editing, apply(call, &editing, retracted_axioms, added_exprs)));
    const bool annotated = session->kb->copies.count > editing.mark.copies;
    session->unsaved |= session->edits_done > editing.edits_done || annotated;
    return edit_report(call, &editing,
                       annotated ? "The knowledge base has that axiom, and now these annotations.\n"
                                 : "Nothing changed: the knowledge base has that already.\n");
}

static Status travel(Call *call, bool undo) {
    Session *session = call->session;
    Editing editing;
    TRY(call_end(call));
    if (session->edits_done == (undo ? 0 : session->edits.count))
        return task_fail(call->task, STATUS_BAD_INPUT, "there is no change to the axioms to %s",
                         undo ? "undo; back takes back a step" : "redo");
    TRY(edit_begin(call, &editing));
    const Edit *edit = &session->edits.at[session->edits_done - undo];
    Change change;
    TRY(change_of(call->scratch, edit, undo, &change));
    // An axiom may have been retracted and stated again, so what goes comes before what returns.
    VEC_EACH (const AxiomId, axiom, &change.gone)
        kb_set_live(session->kb, *axiom, false);
    VEC_EACH (const AxiomId, axiom, &change.come)
        kb_set_live(session->kb, *axiom, true);
    set_withdrawn(session->kb, ids_span(&edit->opened), undo);
    set_withdrawn(session->kb, ids_span(&edit->closed), !undo);
    session->edits_done = undo ? session->edits_done - 1 : session->edits_done + 1;
    session->unsaved = true;
    text_put(call->text, STYLE_PLAIN, undo ? "Undid: " : "Redid: ");
    text_printf(call->text, STYLE_VERBATIM, "%s\n", edit->command);
    TRY(list_change(call, &change, undo));
    return edit_report_effects(call, &editing);
}

Status run_undo(Call *call) {
    return travel(call, true);
}

Status run_redo(Call *call) {
    return travel(call, false);
}
