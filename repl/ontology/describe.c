// `describe`: the frame of an entity.
#include "repl/ontology/lookup.h"

enum { ROWS_FOR_A_PERSON = 12 };

static void show_title(Call *call, const View *view, const Frame *frame) {
    const Store *store = view->kb->store;
    const char *iri = leaf_text(store, frame->entity);
    bool obsolete = false;
    VEC_EACH (const FrameRow, row, &frame->stated)
        obsolete |= marks_obsolete(store, row->axiom);
    call->text->open.subject = (Subject){SUBJECT_ENTITY, frame->entity};
    show_expr(call->text, view, frame->entity);
    text_printf(call->text, STYLE_DIM, "  %s", entity_kind(store, frame->entity));
    text_put(call->text, STYLE_NOTICE, obsolete ? ", obsolete" : "");
    text_end_line(call->text);
    if (strchr(iri, ':'))
        text_printf(call->text, STYLE_DIM | STYLE_VERBATIM, "%s\n", iri);
    if (!call->json)
        return;
    json_leaf(call->json, "iri", store, frame->entity);
    json_string(call->json, "kind", entity_kind(store, frame->entity));
    json_bool(call->json, "obsolete", obsolete);
}

static Status report_stated(Call *call, const View *view, const Frame *frame, uint32_t rows) {
    if (call->json)
        return json_stated(call->json, view, frame);
    text_put(call->text, STYLE_HEADING, frame->stated.count ? "\nStated\n" : "");
    TRY(show_frame_rows(call->text, view, frame->entity, &frame->stated, rows));
    if (frame->other_uses > 0) {
        text_count(call->text, STYLE_DIM, frame->other_uses, "other axiom mentions",
                   "other axioms mention");
        text_put(call->text, STYLE_DIM, " it; uses lists all.\n");
    }
    return call_flush(call);
}

static Status report_inferred(Call *call, const View *view, const Frame *frame, uint32_t rows) {
    if (call->json) {
        json_bool(call->json, "consistent", !frame->inconsistent);
        json_begin_array(call->json, "inferred");
        VEC_EACH (const FrameRow, row, &frame->inferred) {
            TRY(task_spend(call->task, 10));
            json_unstated(call->json, NULL, view, row->axiom);
        }
        json_end_array(call->json);
        return STATUS_OK;
    }
    if (frame->inconsistent)
        text_put(call->text, STYLE_BAD,
                 "\nThe knowledge base is inconsistent, so everything follows.\n");
    text_put(call->text, STYLE_HEADING, frame->inferred.count ? "\nInferred\n" : "");
    return show_frame_rows(call->text, view, frame->entity, &frame->inferred, rows);
}

Status call_describe(Call *call, Expr entity, bool all) {
    const uint32_t rows = call->output->interactive && !all ? ROWS_FOR_A_PERSON : UINT32_MAX;
    Frame frame;
    View view;
    TRY(call_view(call, &view));
    TRY(frame_collect(call->scratch, call->session->kb, call->task, entity, &frame));
    show_title(call, &view, &frame);
    TRY(report_stated(call, &view, &frame, rows));
    TRY(frame_infer(call->scratch, call->session->reasoner, call->task, &frame));
    call->complete = frame.complete;
    return report_inferred(call, &view, &frame, rows);
}

Status run_describe(Call *call) {
    const bool all = call_take(call, "--all");
    const char *start = call->rest;
    Phrase phrase;
    Exprs entities = {0};
    if (*start == '\0')
        return call_fail(call, "expected the name of a class, role or individual");
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    TRY(parse_entities(&phrase, &entities));
    const Store *store = call->session->store;
    call->rest = start;
    // An IRI that names several kinds of entity is described once for each; JSON has the first.
    VEC_EACH (const Expr, entity, &entities)
        if (strcmp(leaf_text(store, *entity), leaf_text(store, entities.at[0])) != 0)
            return call_fail(call, "describe takes one name; put a label with spaces in 'quotes'");
    for (uint32_t i = 0; i < (call->json ? MIN_OF(entities.count, 1U) : entities.count); i++) {
        text_put(call->text, STYLE_PLAIN, i ? "\n" : "");
        TRY(call_describe(call, entities.at[i], all));
    }
    return STATUS_OK;
}
