// Where new axioms go, and how they are indented.
#include "core/syntax/patch/patcher.h"
#include "core/syntax/write/resource.h"

enum { WIDEST_MARGIN = 48 };

static uint64_t anchor_key(Expr subject, Slice heading) {
    return hash_bytes(subject, heading.length ? heading.at : "", heading.length);
}

// The last of its like, unless one of them is about to leave a gap.
static Status offer_anchor(Patcher *patcher, uint64_t key, uint32_t id) {
    const Item *items = patcher->outline.items.at;
    const uint32_t rival = map_get(&patcher->anchors, key);
    if (rival != ID_NONE && items[rival].kind == ITEM_ENTRY &&
        (items[id].kind == ITEM_BLOCK || items[rival].removed))
        return STATUS_OK;
    return map_put(&patcher->arena, &patcher->anchors, key, id);
}

static Status index_anchors(Patcher *patcher) {
    for (uint32_t id = 0; id < patcher->outline.items.count; id++) {
        const Item *item = &patcher->outline.items.at[id];
        TRY(task_tick(patcher->task));
        if (item->kind != ITEM_ENTRY && (item->kind != ITEM_BLOCK || item->parent != ID_NONE))
            continue;
        if (item->subject != EXPR_NONE)
            TRY(offer_anchor(patcher, anchor_key(item->subject, (Slice){0}), id));
        if (item->kind == ITEM_ENTRY && item->heading.length > 0)
            TRY(offer_anchor(patcher, anchor_key(item->subject, item->heading), id));
    }
    return STATUS_OK;
}

uint32_t find_anchor(const Patcher *patcher, const Addition *addition, Expr subject, Slice heading,
                     bool *alike) {
    const Item *items = patcher->outline.items.at;
    uint32_t anchor = addition->replaced;
    if (anchor == ID_NONE || items[anchor].kind != ITEM_ENTRY || items[anchor].subject != subject)
        anchor = map_get(&patcher->anchors, anchor_key(subject, heading));
    if (anchor == ID_NONE)
        anchor = map_get(&patcher->anchors, anchor_key(subject, (Slice){0}));
    *alike = anchor != ID_NONE && items[anchor].kind == ITEM_ENTRY &&
             items[anchor].heading.length > 0 && slice_equals(items[anchor].heading, heading);
    return anchor;
}

uint32_t top_item(const Outline *outline, uint32_t item) {
    item = item == ID_NONE ? outline->items.count - 1 : item;
    while (item != ID_NONE && outline->items.at[item].parent != ID_NONE)
        item = outline->items.at[item].parent;
    return item;
}

// Blanks up to the column of `at`, if that is not too far to the right.
static Slice margin_at(Patcher *patcher, uint32_t at, bool aligned) {
    const Slice text = patcher->draft.text;
    const uint32_t start = line_start(text, at), indented = MIN_OF(skip_blanks(text, start), at);
    Buffer margin = buffer_new(&patcher->arena);
    buffer_add(&margin, text.at + start, indented - start);
    if (aligned && indented < at)
        buffer_printf(&margin, "%*s",
                      at - start > WIDEST_MARGIN
                          ? 4
                          : (int)count_characters(slice_between(text, indented, at)),
                      "");
    if (margin.status != STATUS_OK)
        patcher->writer.out->status = margin.status;
    return buffer_slice(&margin);
}

// Past what is left of the line, if that is only a comment.
static uint32_t past_comment(const Patcher *patcher, uint32_t at) {
    const Slice text = patcher->draft.text;
    const uint32_t end = line_end(text, at);
    const Slice rest = slice_between(text, skip_blanks(text, at), end);
    if (!format_is_xml(patcher->format))
        return rest.length == 0 || *rest.at == '#' ? end : at;
    const char *close = slice_starts_with(rest, "<!--") ? strstr(rest.at, "-->") : NULL;
    return rest.length == 0 || (close && close + 3 == rest.at + rest.length) ? end : at;
}

Status put_text(Patcher *patcher, uint32_t start, uint32_t end, uint32_t rank) {
    Buffer *out = patcher->writer.out;
    TRY(out->status);
    TRY(VEC_PUSH(&patcher->arena, &patcher->splices,
                 (Splice){start, end, buffer_slice(out), rank}));
    *out = buffer_new(&patcher->arena);
    return STATUS_OK;
}

// At one place, what goes inside an item comes before what goes after it.
static uint32_t rank_after(const Outline *outline, uint32_t item) {
    const Item *anchor = &outline->items.at[item];
    return anchor->parent == ID_NONE ? 4 : anchor->kind == ITEM_SECTION ? 3 : 1;
}

void begin_sibling(Patcher *patcher, uint32_t item, const char *separator) {
    const Item *anchor = &patcher->outline.items.at[item];
    const bool aligned = anchor->parent != ID_NONE && !format_is_xml(patcher->format);
    patcher->writer.margin = margin_at(patcher, anchor->start, aligned);
    buffer_put(patcher->writer.out, anchor->separator ? "" : separator);
    writer_new_line(&patcher->writer, 0);
}

Status end_sibling(Patcher *patcher, uint32_t item, const char *separator) {
    const Item *anchor = &patcher->outline.items.at[item];
    buffer_put(patcher->writer.out, anchor->separator ? separator : "");
    const uint32_t at = anchor->separator ? past_comment(patcher, anchor->separator + 1)
                        : *separator      ? anchor->end
                                          : past_comment(patcher, anchor->end);
    return put_text(patcher, at, at, rank_after(&patcher->outline, item));
}

void begin_block(Patcher *patcher, uint32_t item) {
    const Outline *outline = &patcher->outline;
    const uint32_t top = top_item(outline, item);
    const bool spaced = patcher->format == FORMAT_MANCHESTER || patcher->format == FORMAT_OBO ||
                        patcher->format == FORMAT_RDF_XML || patcher->format == FORMAT_TURTLE;
    buffer_put(patcher->writer.out, spaced ? "\n" : "");
    if (top != ID_NONE) {
        begin_sibling(patcher, top, "");
        return;
    }
    patcher->writer.margin = format_is_xml(patcher->format) ? patcher->writer.step : slice_of("");
    if (outline->tail > 0)
        writer_new_line(&patcher->writer, 0);
}

Status end_block(Patcher *patcher, uint32_t item) {
    const Outline *outline = &patcher->outline;
    const uint32_t top = top_item(outline, item);
    if (top != ID_NONE)
        return end_sibling(patcher, top, "");
    const bool after_line = outline->tail > 0 && outline->text.at[outline->tail - 1] == '\n';
    buffer_put(patcher->writer.out, outline->tail == 0 ? "\n" : "");
    return put_text(patcher, outline->tail - after_line, outline->tail - after_line, 0);
}

void begin_child(Patcher *patcher, uint32_t item) {
    Writer *writer = &patcher->writer;
    const Slice outer = margin_at(patcher, patcher->outline.items.at[item].start, false);
    Buffer margin = buffer_new(&patcher->arena);
    buffer_add(&margin, outer.at, outer.length);
    buffer_add(&margin, writer->step.at, writer->step.length);
    if (margin.status != STATUS_OK)
        writer->out->status = margin.status;
    writer->margin = buffer_slice(&margin);
    writer_new_line(writer, 0);
}

// <a/> becomes <a></a>.
static Status open_element(Patcher *patcher, uint32_t item) {
    const Item *element = &patcher->outline.items.at[item];
    const Slice name = xml_tag_name(patcher->draft.text, element->start);
    Writer *writer = &patcher->writer;
    TRY(bitset_add(&patcher->arena, &patcher->opened, item));
    buffer_char(writer->out, '>');
    TRY(put_text(patcher, skip_blanks_back(patcher->draft.text, element->end - 2), element->end,
                 0));
    writer->margin = margin_at(patcher, element->start, false);
    writer_new_line(writer, 0);
    buffer_printf(writer->out, "</%.*s>", (int)name.length, name.at);
    return put_text(patcher, element->end, element->end, 2);
}

Status end_child(Patcher *patcher, uint32_t item) {
    const Item *parent = &patcher->outline.items.at[item];
    const bool is_empty = format_is_xml(patcher->format) && parent->end == parent->head_end;
    const uint32_t at = is_empty ? parent->end : past_comment(patcher, parent->head_end);
    TRY(put_text(patcher, at, at, 1));
    return is_empty && !bitset_has(&patcher->opened, item) ? open_element(patcher, item)
                                                           : STATUS_OK;
}

static void write_axiom(Writer *writer, Expr stated) {
    if (writer->format == FORMAT_OWL_XML)
        write_owl_element(writer, stated, 0);
    else
        write_line(writer, stated);
}

// One that takes the place of another keeps the comment at the end of its line.
static Status insert_line(Patcher *patcher, Expr subject, const Addition *addition) {
    const Expr axiom = expr_unannotated(patcher->store, addition->stated);
    const bool declares = expr_op(patcher->store, axiom) == OP_DECLARATION;
    bool alike;
    const uint32_t replaced = addition->replaced,
                   anchor = replaced != ID_NONE
                                ? replaced
                                : find_anchor(patcher, addition, declares ? EXPR_NONE : subject,
                                              line_heading(patcher->store, axiom), &alike);
    if (replaced == ID_NONE || bitset_has(&patcher->overwritten, replaced)) {
        begin_block(patcher, anchor);
        write_axiom(&patcher->writer, addition->stated);
        return end_block(patcher, anchor);
    }
    const Item *item = &patcher->outline.items.at[replaced];
    TRY(bitset_add(&patcher->arena, &patcher->overwritten, replaced));
    patcher->writer.margin = margin_at(patcher, item->start, false);
    write_axiom(&patcher->writer, addition->stated);
    return put_text(patcher, item->start, item->end, 5);
}

static Status subject_of(Patcher *patcher, Expr stated, Expr *subject) {
    const Store *store = patcher->store;
    const char *heading;
    *subject = format_is_rdf(patcher->format) ? triple_subject(store, stated)
                                              : axiom_subject(store, stated);
    if (patcher->format == FORMAT_MANCHESTER && expr_op(store, stated) != OP_DECLARATION)
        *subject = frame_subject(&patcher->writer, stated, &heading);
    if (!op_is_leaf(expr_op(store, *subject)))
        *subject = EXPR_NONE;
    return patcher->format == FORMAT_MANCHESTER ? STATUS_OK
                                                : subject_key(patcher->store, *subject, subject);
}

static Status insert_about(Patcher *patcher, Expr subject, const Additions *additions) {
    if (format_is_rdf(patcher->format))
        return insert_in_graph(patcher, subject, additions);
    if (patcher->format == FORMAT_MANCHESTER)
        return insert_in_frames(patcher, subject, additions);
    if (patcher->format == FORMAT_OBO)
        return insert_in_stanzas(patcher, subject, additions);
    VEC_EACH (const Addition, addition, additions)
        TRY(insert_line(patcher, subject, addition));
    return STATUS_OK;
}

// Where a syntax has blocks, the axioms about one subject share one.
Status insert_additions(Patcher *patcher) {
    typedef struct Group {
        Expr subject;
        Additions additions;
    } Group;
    VEC(Group) groups = {0};
    Map group_of = {0};
    const uint32_t declarations = patcher->declarations.count;
    const bool has_blocks =
        patcher->format == FORMAT_MANCHESTER || patcher->format >= FORMAT_RDF_XML;
    if (patcher->anchors.count == 0)
        TRY(index_anchors(patcher));
    for (uint32_t i = 0; i < declarations + patcher->additions.count; i++) {
        const Addition *addition = i < declarations ? &patcher->declarations.at[i]
                                                    : &patcher->additions.at[i - declarations];
        Expr subject;
        TRY(task_tick(patcher->task));
        TRY(subject_of(patcher, addition->stated, &subject));
        if (!has_blocks || subject == EXPR_NONE || map_get(&group_of, subject) == ID_NONE) {
            TRY(map_put(&patcher->arena, &group_of, subject, groups.count));
            TRY(VEC_PUSH(&patcher->arena, &groups, (Group){subject, {0}}));
        }
        TRY(VEC_PUSH(&patcher->arena, &groups.at[map_get(&group_of, subject)].additions,
                     *addition));
    }
    VEC_EACH (const Group, group, &groups)
        TRY(insert_about(patcher, group->subject, &group->additions));
    return patcher->embedded.count > 0 ? insert_embedded(patcher) : STATUS_OK;
}
