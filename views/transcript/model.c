// A countermodel as a graph of entries, one for each element of its drawing.
#include "views/explain/explain.h"
#include "views/transcript/document.h"

static void put_all(Transcript *transcript, const Exprs *exprs, const char *separator) {
    VEC_EACH (const Expr, expr, exprs) {
        text_put(&transcript->words, STYLE_PLAIN,
                 transcript->words.open.span_count ? separator : "");
        show_expr(&transcript->words, &transcript->view, *expr);
    }
}

static Status add_element(Transcript *transcript, const ModelNode *node, uint32_t *unnamed) {
    Entry entry = {.is_given = node->individuals.count > 0};
    put_all(transcript, &node->individuals, " ≈ ");
    if (!entry.is_given) {
        text_put(&transcript->words, STYLE_FRESH, "x");
        text_subscript(&transcript->words, STYLE_FRESH, ++*unnamed);
    }
    entry.label = words_keep(transcript);
    show_element_label(&transcript->words, &transcript->view, node, "");
    entry.body = words_keep(transcript);
    return entry_add(transcript, entry);
}

static Status note_repeat(Transcript *transcript, EntryId copy, EntryId original) {
    Text name = view_text(&transcript->view);
    words_show(&name, transcript, transcript->entries.at[original].label);
    text_put(&transcript->words, STYLE_NOTICE, "goes on like ");
    text_append(&transcript->words, &name);
    transcript->entries.at[copy].note = words_of(transcript, STYLE_NOTICE, ", without end");
    return entry_tie(transcript, copy, (Tie){TIE_COPY, original, WORDS_NONE});
}

static Status add_drawing(Transcript *transcript, const ModelTree *drawing) {
    EntryId *entry_of;
    Ids path = {0};
    uint32_t unnamed = 0;
    TRY(NEW(transcript->arena, entry_of, (size_t)drawing->count + 1));
    TRY(section_begin(transcript, SECTION_MODEL, ""));
    for (uint32_t id = 0; id < drawing->count; id++) {
        entry_of[id] = transcript->entries.count;
        if (drawing->at[id].kind != MODEL_NODE_SEEN)
            TRY(add_element(transcript, &drawing->at[id], &unnamed));
    }
    for (uint32_t id = 0; id < drawing->count; id++) {
        const ModelNode *node = &drawing->at[id];
        const bool seen = node->kind == MODEL_NODE_SEEN;
        put_all(transcript, &node->roles, ", ");
        const Tie tie = {seen ? TIE_MENTION : TIE_BRANCH, entry_of[seen ? node->same_as : id],
                         words_keep(transcript)};
        path.count = node->depth;
        if (node->depth > 0)
            TRY(entry_tie(transcript, VEC_LAST(&path), tie));
        if (node->kind == MODEL_NODE_REPEAT)
            TRY(note_repeat(transcript, tie.to, entry_of[node->same_as]));
        TRY(VEC_PUSH(transcript->arena, &path, tie.to));
    }
    return transcript->words.status;
}

Status transcript_add_countermodel(Transcript *transcript, const Countermodel *model,
                                   bool complete) {
    Text *words = &transcript->words;
    const ModelTree *drawing = transcript->options.all ? &model->whole : &model->relevant;
    const View view = detail_view(transcript);
    show_finding(words, &view, &(Question){model->claim, NULL}, false);
    text_put(words, STYLE_NOTICE, complete ? "" : " (incomplete)"); // a graph has no other prose
    transcript_entitle(transcript);
    Words first = words->lines.count;
    show_claim_parts(words, &view, model);
    show_model_standing(words, &view, model);
    TRY(prose_add(transcript, first));
    TRY(add_drawing(transcript, drawing));
    first = words->lines.count;
    show_unmet(words, &view, model);
    TRY(prose_add(transcript, first));
    if (drawing->count == model->whole.count)
        return STATUS_OK;
    return transcript_add_remark(transcript, "Only the part that bears on the question is drawn.");
}
