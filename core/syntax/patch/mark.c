// Marks each item with what it states, and with whether that stays.
#include "core/syntax/patch/patcher.h"

// Labels differ between readings, so an axiom with anonymous individuals is known by its line.
static uint64_t identity(const Store *store, Expr stated, uint32_t line) {
    const Expr axiom = expr_unannotated(store, stated);
    return hash_mix(unlabelled_key(store, axiom), has_anonymous(store, axiom) ? line : 0);
}

static Status identify_retracted(Patcher *patcher, Map *retracted) {
    VEC_EACH (const Copy, copy, &patcher->edits->retracted) {
        TRY(task_tick(patcher->task));
        TRY(map_put(&patcher->arena, retracted,
                    identity(patcher->store, copy->stated, copy->source.line), 0));
    }
    return STATUS_OK;
}

// Frames and stanzas are about what they declare; a line is about its own first name.
static Status label_item(Patcher *patcher, Item *item, Expr stated) {
    const Store *store = patcher->store;
    const Expr axiom = expr_unannotated(store, stated), subject = axiom_subject(store, axiom);
    const Op op = expr_op(store, axiom);
    Item *const first = patcher->outline.items.at;
    if (patcher->format == FORMAT_MANCHESTER && item->kind == ITEM_BLOCK) {
        item->subject = subject;
    } else if (patcher->format == FORMAT_OBO) {
        if (op == OP_ANNOTATION_ASSERTION && item->parent != ID_NONE &&
            strcmp(leaf_text(store, expr_operand(store, axiom, 0)), OBO_IN_OWL_NS "id") == 0 &&
            slice_equals(slice_between(patcher->draft.text, item->start, item->head_end),
                         slice_of("id")))
            return subject_key(patcher->store, subject, &first[item->parent].subject);
    } else if (patcher->format != FORMAT_MANCHESTER && !format_is_rdf(patcher->format)) {
        item->heading = line_heading(store, axiom);
        if (op != OP_DECLARATION && op_is_leaf(expr_op(store, subject)))
            return subject_key(patcher->store, subject, &item->subject);
    }
    return STATUS_OK;
}

static void inherit_labels(Outline *outline) {
    VEC_EACH (Item, item, &outline->items) {
        if (item->parent == ID_NONE)
            continue;
        const Item *parent = &outline->items.at[item->parent];
        const Item *headed = parent->kind == ITEM_SECTION ? parent : item;
        item->subject = parent->subject;
        item->heading = (Slice){outline->text.at + headed->start,
                                strcspn(outline->text.at + headed->start, ":")};
    }
}

// `role r, s` is one line, and so is the owl-axioms clause of OBO.
static Status restate_neighbours(Patcher *patcher) {
    VEC_EACH (Assertion, assertion, &patcher->original.assertions)
        if (!assertion->removed && assertion->item != ID_NONE &&
            patcher->outline.items.at[assertion->item].removed &&
            (patcher->format == FORMAT_DL ||
             slice_starts_with(
                 slice_from(patcher->draft.text, patcher->outline.items.at[assertion->item].start),
                 "owl-axioms"))) {
            assertion->removed = true;
            TRY(VEC_PUSH(&patcher->arena, &patcher->additions,
                         (Addition){assertion->stated, assertion->item}));
        }
    return STATUS_OK;
}

// The intersection_of lines of a stanza are one axiom, which is cited at the first. So for
// union_of.
static void mark_whole_definitions(Outline *outline) {
    VEC_EACH (const Item, item, &outline->items) {
        if (!item->removed || !item->states || item->parent == ID_NONE ||
            !slice_is_among(item->heading, "intersection_of union_of"))
            continue;
        for (uint32_t id = item->parent + 1; id < outline->items.at[item->parent].next; id++)
            outline->items.at[id].removed |=
                slice_equals(outline->items.at[id].heading, item->heading);
    }
}

Status mark_retracted_items(Patcher *patcher) {
    Map retracted = {0};
    TRY(identify_retracted(patcher, &retracted));
    VEC_EACH (Assertion, assertion, &patcher->original.assertions) {
        TRY(task_tick(patcher->task));
        assertion->removed = map_get(&retracted, identity(patcher->store, assertion->stated,
                                                          assertion->line)) != ID_NONE;
        if (assertion->item == ID_NONE)
            continue;
        Item *item = &patcher->outline.items.at[assertion->item];
        item->states = true;
        item->removed |= assertion->removed;
        item->survives |= !assertion->removed;
        TRY(label_item(patcher, item, assertion->stated));
    }
    if (format_is_rdf(patcher->format))
        return mark_triples(patcher);
    inherit_labels(&patcher->outline);
    if (patcher->format == FORMAT_OBO)
        mark_whole_definitions(&patcher->outline);
    return patcher->format == FORMAT_DL || patcher->format == FORMAT_OBO
               ? restate_neighbours(patcher)
               : STATUS_OK;
}
