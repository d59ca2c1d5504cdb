// A countermodel as a tree of elements.
#include "views/explain/layout.h"
#include "views/tree.h"

enum { DEEPEST_ELEMENT = 12, MOST_UNMET_SHOWN = 3 };

typedef struct Layout {
    const View *view;
    const ModelTree *drawing;
    uint32_t *numbers; // by node: which of the unnamed elements it is
    bool *last;        // by node
} Layout;

static void show_element(Text *text, const Layout *layout, uint32_t node) {
    const Exprs *names = &layout->drawing->at[node].individuals;
    VEC_EACH (const Individual, individual, names) {
        text_put(text, STYLE_PLAIN, individual == names->at ? "" : " ≈ ");
        show_expr(text, layout->view, *individual);
    }
    if (names->count > 0)
        return;
    text_put(text, STYLE_FRESH, "x");
    text_subscript(text, STYLE_FRESH, layout->numbers[node]);
}

static void put_separator(Text *text, const char **separator) {
    text_put(text, STYLE_PLAIN, *separator);
    *separator = ", ";
}

void show_element_label(Text *text, const View *view, const ModelNode *node,
                        const char *separator) {
    VEC_EACH (const Concept, concept, &node->classes) {
        put_separator(text, &separator);
        show_expr(text, view, *concept);
    }
    VEC_EACH (const Expr, lacking, &node->lacks) {
        put_separator(text, &separator);
        text_put(text, STYLE_BAD, expr_op(view->kb->store, *lacking) == OP_CLASS ? "not " : "no ");
        show_expr(text, view, *lacking);
    }
    VEC_EACH (const Link, value, &node->values) {
        put_separator(text, &separator);
        if (value->from == EXPR_NONE) {
            text_put(text, STYLE_DIM, "and more values");
            break;
        }
        show_expr(text, view, value->from);
        text_put(text, STYLE_DIM, " = ");
        show_expr(text, view, value->to);
    }
}

static void write_node(Text *words, const Layout *layout, uint32_t id) {
    const ModelNode *node = &layout->drawing->at[id];
    VEC_EACH (const Role, role, &node->roles) {
        text_put(words, STYLE_PLAIN, role == node->roles.at ? "" : ", ");
        show_expr(words, layout->view, *role);
    }
    text_put(words, STYLE_DIM, node->roles.count ? " → " : "");
    show_element(words, layout, node->kind == MODEL_NODE_SEEN ? node->same_as : id);
    show_element_label(words, layout->view, node, ": ");
    if (node->kind != MODEL_NODE_REPEAT)
        return;
    text_put(words, STYLE_NOTICE, " ↺ goes on like ");
    show_element(words, layout, node->same_as);
    text_put(words, STYLE_NOTICE, ", without end");
}

static Status measure(Layout *layout) {
    const ModelTree *drawing = layout->drawing;
    Arena *scratch = layout->view->scratch;
    Ids path = {0};
    TRY(NEW(scratch, layout->numbers, drawing->count));
    TRY(NEW(scratch, layout->last, drawing->count));
    for (uint32_t id = 0, unnamed = 0; id < drawing->count; id++) {
        const ModelNode *node = &drawing->at[id];
        unnamed += node->kind != MODEL_NODE_SEEN && node->individuals.count == 0;
        layout->numbers[id] = unnamed;
        layout->last[id] = true;
        if (node->depth < path.count)
            layout->last[path.at[node->depth]] = false;
        path.count = node->depth;
        TRY(VEC_PUSH(scratch, &path, id));
    }
    return STATUS_OK;
}

// Beyond the deepest level, a line names the element that its edge comes from.
static Status draw(Text *text, Layout *layout, uint32_t rows) {
    const ModelTree *drawing = layout->drawing;
    Text words = view_text(layout->view);
    Ids path = {0};
    TreeLine line = {0};
    TRY(measure(layout));
    for (uint32_t id = 0; id < MIN_OF(rows, drawing->count); id++) {
        const ModelNode *node = &drawing->at[id];
        const uint32_t depth = MIN_OF(node->depth, (uint32_t)DEEPEST_ELEMENT);
        assert(node->depth <= path.count); // the nodes are in preorder
        path.count = node->depth;
        text_clear(&words);
        if (depth < node->depth) {
            show_element(&words, layout, VEC_LAST(&path));
            text_put(&words, STYLE_PLAIN, " ");
        }
        TRY(VEC_PUSH(layout->view->scratch, &path, id));
        line = tree_line_after(&line, depth, layout->last[id]);
        line.has_children = id + 1 < drawing->count && node[1].depth > node->depth;
        write_node(&words, layout, id);
        if (node->individuals.count + node->classes.count > 0)
            text->open.subject =
                (Subject){SUBJECT_ENTITY,
                          node->individuals.count ? node->individuals.at[0] : node->classes.at[0]};
        show_tree_words(text, &line, &words, view_width(layout->view));
        text_end_line(text);
    }
    return STATUS_OK;
}

void show_unmet(Text *text, const View *view, const Countermodel *model) {
    const Ids *unmet = &model->unmet;
    if (unmet->count == 0)
        return;
    const bool claim_unmet = unmet->at[0] == AXIOM_NONE;
    const uint32_t count = unmet->count - claim_unmet;
    if (claim_unmet)
        text_put(text, STYLE_NOTICE, "The question is not shown to be false here.\n");
    if (count == 0)
        return;
    text_put(text, STYLE_NOTICE, "It is not shown to satisfy ");
    text_count(text, STYLE_NOTICE, count, "axiom", NULL);
    text_put(text, STYLE_NOTICE, count > MOST_UNMET_SHOWN ? ", such as\n" : ":\n");
    for (uint32_t i = 0; i < MIN_OF(count, (uint32_t)MOST_UNMET_SHOWN); i++)
        show_axiom_line(text, view, unmet->at[claim_unmet + i]);
}

void show_claim_parts(Text *text, const View *view, const Countermodel *model) {
    if (model->parts.count == 0)
        return;
    if (model->definitions.count > 0)
        text_printf(text, STYLE_PLAIN, "By the definition%s\n",
                    model->definitions.count > 1 ? "s" : "");
    VEC_EACH (const AxiomId, axiom, &model->definitions)
        show_axiom_line(text, view, *axiom);
    text_put(text, STYLE_PLAIN,
             model->definitions.count ? "it comes to this:\n" : "Of its parts:\n");
    VEC_EACH (const ClaimPart, part, &model->parts) {
        Text words = view_text(view);
        text_put(text, part->follows ? STYLE_GOOD : STYLE_BAD,
                 part->follows ? "  follows  " : "  fails    ");
        show_expr(&words, view, part->axiom);
        text_add_wrapped(text, &words, NULL, view_width(view));
        text_end_line(text);
    }
}

void show_model_standing(Text *text, const View *view, const Countermodel *model) {
    static const char *const standings[] = {
        [MODEL_CHECKED] = " (model checked):\n",
        [MODEL_PARTLY_CHECKED] = " (checked in part):\n",
        [MODEL_REPEATING] = ", which is infinite (no finite one was found; not checked):\n",
        [MODEL_TOO_LARGE] = ", too large to check:\n",
    };
    const IdSpan sides = expr_operands(view->kb->store, model->claim);
    const bool of_existence = sides.count == 0 || sides.at[sides.count - 1] == EXPR_BOTTOM;
    text_put(text, STYLE_PLAIN, of_existence ? "A model" : "A counterexample");
    text_put(text, model->standing == MODEL_CHECKED ? STYLE_DIM : STYLE_NOTICE,
             standings[model->standing]);
}

void show_countermodel(Text *text, const View *view, const Countermodel *model,
                       const ModelTree *drawing, uint32_t rows) {
    show_model_standing(text, view, model);
    text_note(text, draw(text, &(Layout){.view = view, .drawing = drawing}, rows));
    show_unmet(text, view, model);
}
