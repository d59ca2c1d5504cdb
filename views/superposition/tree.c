// A derivation as a tree.
#include "views/tree.h"
#include "views/superposition/parts.h"

enum { DEEPEST_BRANCH = 16 };

typedef struct Derivation {
    const Saturation *saturation;
    const BitSet *leaves;
} Derivation;

static Status list_premises(const void *context, ClosureId closure, Arena *arena,
                            TreeEdges *edges) {
    const Derivation *derivation = context;
    const Closure *record = saturation_closure(derivation->saturation, closure);
    for (uint32_t i = 0; i < record->premise_count; i++) {
        const ClosureId premise = shown_premise(record, i);
        const bool is_leaf = derivation->leaves && bitset_has(derivation->leaves, premise);
        TRY(VEC_PUSH(arena, edges, (TreeEdge){premise, 0, is_leaf ? EDGE_LEAF : EDGE_BRANCH}));
    }
    return STATUS_OK;
}

void show_closure_tree(Text *text, const View *view, const Saturation *saturation, ClosureId root,
                       const BitSet *leaves) {
    const Derivation derivation = {saturation, leaves};
    const Canvas canvas = {text, view, saturation};
    Tree tree = {view->scratch, view->task, DEEPEST_BRANCH, list_premises, .context = &derivation};
    if (!text_note(text, tree_unfold(&tree, root)))
        return;
    VEC_EACH (const TreeLine, row, &tree.rows) {
        if (row->depth == 0 && row != tree.rows.at)
            text_end_line(text);
        show_tree_branch(text, row);
        text->open.subject = (Subject){SUBJECT_ITEM, row->node};
        canvas_number(&canvas, row->node);
        text_put(text, STYLE_PLAIN, "  ");
        canvas_closure(&canvas, row->node);
        text_put(text, STYLE_PLAIN, "   ");
        if (row->place == TREE_HERE)
            show_closure_origin(text, view, saturation, row->node);
        else
            text_put(text, STYLE_DIM, row->place == TREE_ABOVE ? "derived above" : "derived below");
        text_end_line(text);
    }
}
