// New axioms in a Manchester document.
#include "core/syntax/patch/patcher.h"

static Status insert_alone(Patcher *patcher, const Addition *addition) {
    begin_block(patcher, addition->replaced);
    write_frameless(&patcher->writer, addition->stated);
    return end_block(patcher, addition->replaced);
}

static bool fits_in_frame(Writer *writer, Expr stated) {
    assert(writer->out->length == 0);
    const bool fits =
        expr_op(writer->store, stated) == OP_DECLARATION || write_frame_item(writer, stated);
    buffer_truncate(writer->out, 0);
    return fits;
}

static void write_section(Writer *writer, Expr stated) {
    const char *heading;
    frame_subject(writer, stated, &heading);
    buffer_printf(writer->out, "%s: ", heading);
    write_frame_item(writer, stated);
}

static Status insert_beside(Patcher *patcher, const Addition *addition, uint32_t anchor,
                            bool alike) {
    Writer *writer = &patcher->writer;
    const Item *item = &patcher->outline.items.at[anchor];
    const Op op = expr_op(patcher->store, expr_unannotated(patcher->store, addition->stated));
    if (item->kind == ITEM_BLOCK) {
        begin_child(patcher, anchor);
        write_section(writer, addition->stated);
        return end_child(patcher, anchor);
    }
    if (alike && op != OP_HAS_KEY && op != OP_DISJOINT_UNION && op != OP_SUBROLE) {
        begin_sibling(patcher, anchor, ",");
        write_frame_item(writer, addition->stated);
        return end_sibling(patcher, anchor, ",");
    }
    begin_sibling(patcher, item->parent, "");
    write_section(writer, addition->stated);
    return end_sibling(patcher, item->parent, "");
}

static Status insert_frame(Patcher *patcher, Expr subject, const Exprs *axioms) {
    Writer *writer = &patcher->writer;
    begin_block(patcher, ID_NONE);
    write_frame_heading(writer, subject);
    VEC_EACH (const Expr, stated, axioms)
        if (expr_op(patcher->store, *stated) != OP_DECLARATION) {
            writer_new_line(writer, 1);
            write_section(writer, *stated);
        }
    return end_block(patcher, ID_NONE);
}

Status insert_in_frames(Patcher *patcher, Expr subject, const Additions *additions) {
    Exprs homeless = {0};
    VEC_EACH (const Addition, addition, additions) {
        const char *heading = NULL;
        bool alike;
        if (subject == EXPR_NONE || !fits_in_frame(&patcher->writer, addition->stated)) {
            TRY(insert_alone(patcher, addition));
            continue;
        }
        frame_subject(&patcher->writer, addition->stated, &heading);
        const uint32_t anchor =
            heading ? find_anchor(patcher, addition, subject, slice_of(heading), &alike) : ID_NONE;
        TRY(anchor == ID_NONE ? VEC_PUSH(&patcher->arena, &homeless, addition->stated)
                              : insert_beside(patcher, addition, anchor, alike));
    }
    return homeless.count > 0 ? insert_frame(patcher, subject, &homeless) : STATUS_OK;
}
