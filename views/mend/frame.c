// The rows of a frame under their headings.
#include "views/hierarchy/hierarchy.h"
#include "views/mend/mend.h"

enum { NAMES_PER_ROW = 3, SOURCE_COLUMN = 56 };

static const char *heading_of(FramePart part, Sort sort) {
    // For a class, a property and an individual; what is left out is as for a class.
    static const char *const headings[FRAME_PARTS][3] = {
        [FRAME_ANNOTATION] = {"Annotations"},
        [FRAME_EQUIVALENT] = {"Equivalent to", NULL, "Same as"},
        [FRAME_ABOVE] = {"Subclass of", "Subproperty of", "Types"},
        [FRAME_INHERITED] = {"Inherited from ancestors"},
        [FRAME_INVERSE] = {"Inverse of"},
        [FRAME_DOMAIN] = {"Domain"},
        [FRAME_RANGE] = {"Range"},
        [FRAME_DISJOINT] = {"Disjoint with", NULL, "Different from"},
        [FRAME_INSTANCE] = {"Instances"},
        [FRAME_FACT] = {"Facts"},
        [FRAME_OTHER] = {"General axioms", "Characteristics and chains"}};
    const char *own = headings[part][sort == SORT_CONCEPT ? 0 : sort == SORT_INDIVIDUAL ? 2 : 1];
    return own ? own : headings[part][0];
}

// Word by word, so that a definition can be wrapped.
static void show_prose(Text *text, const Store *store, Expr literal) {
    static const char blanks[] = " \t\r\n";
    for (const char *word = leaf_text(store, literal); *(word += strspn(word, blanks));) {
        const size_t length = strcspn(word, blanks);
        text_put(text, STYLE_PLAIN, " ");
        text_add(text, STYLE_LITERAL | STYLE_VERBATIM, word, length);
        word += length;
    }
    if (expr_op(store, leaf_tag(store, literal)) == OP_LANGUAGE)
        text_printf(text, STYLE_DIM | STYLE_VERBATIM, " @%s",
                    leaf_text(store, leaf_tag(store, literal)));
}

static void show_row(Text *text, const View *view, const FrameRow *row) {
    const bool stated = row->source != AXIOM_NONE;
    const int digits = digit_count(MAX_OF(view->kb->axioms.count, 10));
    Text words = view_text(view);
    text->open.subject =
        stated ? (Subject){SUBJECT_AXIOM, row->source} : (Subject){SUBJECT_ENTITY, row->axiom};
    if (stated)
        text_printf(text, STYLE_NUMBER, "%*u", digits + 2, row->source + 1);
    text_pad(text, (uint32_t)digits + 4);
    if (row->part == FRAME_ANNOTATION) {
        show_expr(&words, view, expr_operand(view->kb->store, row->axiom, 0));
        text_put(&words, STYLE_PLAIN,
                 expr_op(view->kb->store, row->value) == OP_LITERAL ? "" : " ");
    }
    if (row->part == FRAME_ANNOTATION && expr_op(view->kb->store, row->value) == OP_LITERAL)
        show_prose(&words, view->kb->store, row->value);
    else
        show_expr(&words, view, row->value);
    text_add_wrapped(text, &words, NULL, view->width ? view->width : UINT16_MAX);
    if (stated && row->part != FRAME_ANNOTATION) {
        text_put(text, STYLE_PLAIN, " ");
        text_pad(text,
                 MIN_OF((uint32_t)SOURCE_COLUMN, view->width ? view->width * 7 / 10 : UINT32_MAX));
        show_source(text, view, row->source);
    }
    text_end_line(text);
}

// One list of names, however many axioms they come from.
static Status show_gathered(Text *text, const View *view, const FrameRows *frame_rows,
                            FramePart part, uint32_t rows) {
    Exprs values = {0};
    VEC_EACH (const FrameRow, row, frame_rows)
        if (row->part == part)
            TRY(VEC_PUSH(view->scratch, &values, row->value));
    ids_sort_unique(&values);
    uint32_t names = 0;
    VEC_EACH (Expr, value, &values)
        if (op_is_leaf(expr_op(view->kb->store, *value))) {
            const Expr name = *value;
            *value = values.at[names];
            values.at[names++] = name;
        }
    TRY(sort_by_name(view, view->task, values.at, names));
    Text words = view_text(view);
    show_entities(&words, view, ids_span(&values), MIN_OF(rows, UINT32_MAX / 4) * NAMES_PER_ROW);
    text_pad(text, (uint32_t)digit_count(MAX_OF(view->kb->axioms.count, 10)) + 4);
    text_add_wrapped(text, &words, NULL, view->width ? view->width : UINT16_MAX);
    text_end_line(text);
    return STATUS_OK;
}

Status show_frame_rows(Text *text, const View *view, Expr entity, const FrameRows *frame_rows,
                       uint32_t rows) {
    for (FramePart part = 0; part < FRAME_PARTS; part++) {
        const bool gathered = part == FRAME_DISJOINT || part == FRAME_INSTANCE;
        uint32_t count = 0;
        VEC_EACH (const FrameRow, row, frame_rows) {
            if (row->part == part && count++ == 0)
                text_printf(text, STYLE_KEYWORD, "%s\n",
                            heading_of(part, expr_sort(view->kb->store, entity)));
            if (row->part != part || gathered || count > rows)
                continue;
            show_row(text, view, row);
            TRY(view_pace(view, count));
        }
        if (gathered && count > 0)
            TRY(show_gathered(text, view, frame_rows, part, rows));
        else if (count > rows)
            text_printf(text, STYLE_DIM, "  … and %u more; --all shows them.\n", count - rows);
    }
    return STATUS_OK;
}

static void json_annotation(Json *json, const Store *store, const FrameRow *row) {
    const Expr tag = expr_op(store, row->value) == OP_LITERAL ? leaf_tag(store, row->value) : 0;
    json_begin_object(json, NULL);
    json_leaf(json, "property", store, expr_operand(store, row->axiom, 0));
    json_leaf(json, "value", store, row->value);
    if (expr_op(store, tag) == OP_LANGUAGE)
        json_leaf(json, "language", store, tag);
    json_end_object(json);
}

Status json_stated(Json *json, const View *view, const Frame *frame) {
    Ids axioms = {0};
    json_begin_array(json, "annotations");
    VEC_EACH (const FrameRow, row, &frame->stated) {
        if (row->part == FRAME_ANNOTATION)
            json_annotation(json, view->kb->store, row);
        else
            TRY(VEC_PUSH(view->scratch, &axioms, row->source));
    }
    json_end_array(json);
    ids_sort_unique(&axioms);
    json_axioms(json, "stated", view, ids_span(&axioms));
    return STATUS_OK;
}
