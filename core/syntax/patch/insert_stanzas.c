// New axioms in an OBO file. What has no tag goes into the header, as owl-axioms.
#include "core/syntax/patch/patcher.h"

// A stanza has one name, one definition and so on.
static bool is_taken(const Outline *outline, uint32_t stanza, Slice tag) {
    for (uint32_t id = stanza + 1; id < outline->items.at[stanza].next; id++)
        if (!outline->items.at[id].removed && slice_equals(outline->items.at[id].heading, tag))
            return slice_is_among(tag, "name def comment domain range intersection_of union_of");
    return false;
}

static uint32_t last_before(const Outline *outline, uint32_t stanza, Slice tag) {
    uint32_t last = stanza + 1;
    for (uint32_t id = last; id < outline->items.at[stanza].next; id++)
        if (obo_tag_rank(outline->items.at[id].heading) <= obo_tag_rank(tag))
            last = id;
    return last;
}

static Status insert_stanza(Patcher *patcher, const Exprs *axioms) {
    begin_block(patcher, ID_NONE);
    write_obo_stanza_head(&patcher->obo, axiom_subject(patcher->store, axioms->at[0]));
    VEC_EACH (const Expr, stated, axioms)
        if (expr_op(patcher->store, *stated) != OP_DECLARATION) {
            buffer_char(patcher->writer.out, '\n');
            write_obo_clauses(&patcher->obo, *stated);
        }
    return end_block(patcher, ID_NONE);
}

static bool opens_stanza(const Store *store, Expr stated) {
    const Op op = expr_op(store, axiom_subject(store, stated));
    return op == OP_CLASS || op == OP_ROLE || op == OP_INDIVIDUAL;
}

static Status insert_clauses(Patcher *patcher, Expr subject, const Addition *addition,
                             Exprs *homeless) {
    const Outline *outline = &patcher->outline;
    const Expr stated = addition->stated;
    const char *tag = obo_tag(patcher->store, stated);
    const bool was_embedded =
        addition->replaced != ID_NONE && outline->items.at[addition->replaced].parent == ID_NONE;
    bool alike;
    const uint32_t anchor =
        subject ? find_anchor(patcher, addition, subject, slice_of(tag ? tag : ""), &alike)
                : ID_NONE;
    if (was_embedded || patcher->second_attempt)
        return VEC_PUSH(&patcher->arena, &patcher->embedded, stated);
    if (anchor == ID_NONE && (tag || expr_op(patcher->store, stated) == OP_DECLARATION) &&
        (homeless->count > 0 || opens_stanza(patcher->store, stated)))
        return VEC_PUSH(&patcher->arena, homeless, stated);
    if (anchor == ID_NONE || !tag || is_taken(outline, top_item(outline, anchor), slice_of(tag)))
        return VEC_PUSH(&patcher->arena, &patcher->embedded, stated);
    const uint32_t line =
        alike ? anchor : last_before(outline, top_item(outline, anchor), slice_of(tag));
    begin_sibling(patcher, line, "");
    write_obo_clauses(&patcher->obo, stated);
    return end_sibling(patcher, line, "");
}

Status insert_in_stanzas(Patcher *patcher, Expr subject, const Additions *additions) {
    Exprs homeless = {0};
    if (!patcher->obo.writer)
        TRY(obo_writer_open(&patcher->obo, &patcher->writer, patcher->kb));
    VEC_EACH (const Addition, addition, additions)
        TRY(insert_clauses(patcher, subject, addition, &homeless));
    return homeless.count > 0 ? insert_stanza(patcher, &homeless) : STATUS_OK;
}

Status insert_embedded(Patcher *patcher) {
    const Outline *outline = &patcher->outline;
    uint32_t clauses = 0;
    while (clauses < outline->items.count && outline->items.at[clauses].kind == ITEM_ENTRY)
        clauses++;
    if (clauses > 0)
        begin_sibling(patcher, clauses - 1, "");
    write_owl_axioms(&patcher->writer, ids_span(&patcher->embedded));
    patcher->embedded.count = 0;
    if (clauses > 0)
        return end_sibling(patcher, clauses - 1, "");
    buffer_put(patcher->writer.out, "\n\n");
    return put_text(patcher, 0, 0, 0);
}
