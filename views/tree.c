#include "views/tree.h"

enum { ROWS_PER_CHECK = 4096 };

typedef struct Unfolding {
    Tree *tree;
    TreeLines stack;
    TreeEdges edges;
    Ids roots;
} Unfolding;

static Status push_children(Unfolding *unfolding, const TreeLine *row) {
    const uint32_t bit = UINT32_C(1) << MIN_OF(row->depth, TREE_DEEPEST_DRAWN - 1);
    for (uint32_t i = unfolding->edges.count; i-- > 0;) {
        const TreeEdge *edge = &unfolding->edges.at[i];
        const bool is_last = i + 1 == unfolding->edges.count;
        TRY(VEC_PUSH(unfolding->tree->arena, &unfolding->stack,
                     (TreeLine){.node = edge->to,
                                .label = edge->label,
                                .edge = edge->kind,
                                .depth = row->depth + 1,
                                .last = is_last ? row->last | bit : row->last & ~bit}));
    }
    return STATUS_OK;
}

static Status place(Unfolding *unfolding, TreeLine *row) {
    Tree *tree = unfolding->tree;
    unfolding->edges.count = 0;
    TRY(tree->children(tree->context, row->node, tree->arena, &unfolding->edges));
    const bool branches = unfolding->edges.count > 0, mentioned = row->edge == EDGE_MENTION;
    if ((branches || mentioned) && bitset_has(&tree->unfolded, row->node)) {
        row->place = TREE_ABOVE;
        return STATUS_OK;
    }
    if (mentioned || (branches && tree->deepest > 0 && row->depth == tree->deepest)) {
        row->place = TREE_BELOW;
        return mentioned ? STATUS_OK : VEC_PUSH(tree->arena, &unfolding->roots, row->node);
    }
    row->has_children = branches;
    TRY(bitset_add(tree->arena, &tree->unfolded, row->node));
    return push_children(unfolding, row);
}

// A small tree is never stopped, so a command that was can still show what it found.
static Status unfold(Unfolding *unfolding, uint32_t root) {
    Tree *tree = unfolding->tree;
    TRY(VEC_PUSH(tree->arena, &unfolding->stack, (TreeLine){.node = root}));
    while (unfolding->stack.count > 0) {
        TreeLine row = VEC_POP(&unfolding->stack);
        if (row.edge != EDGE_LEAF)
            TRY(place(unfolding, &row));
        TRY(VEC_PUSH(tree->arena, &tree->rows, row));
        if (tree->task && tree->rows.count % ROWS_PER_CHECK == 0)
            TRY(task_check(tree->task));
    }
    return STATUS_OK;
}

Status tree_unfold(Tree *tree, uint32_t root) {
    Unfolding unfolding = {.tree = tree};
    TRY(VEC_PUSH(tree->arena, &unfolding.roots, root));
    for (uint32_t i = 0; i < unfolding.roots.count; i++)
        if (!bitset_has(&tree->unfolded, unfolding.roots.at[i]))
            TRY(unfold(&unfolding, unfolding.roots.at[i]));
    VEC_RELEASE(tree->arena, &unfolding.stack);
    VEC_RELEASE(tree->arena, &unfolding.edges);
    VEC_RELEASE(tree->arena, &unfolding.roots);
    return STATUS_OK;
}

static Branch begin_line(Text *text, const TreeLine *row, bool last[TREE_DEEPEST_DRAWN]) {
    const uint32_t drawn = MIN_OF(row->depth, (uint32_t)TREE_DEEPEST_DRAWN);
    for (uint32_t level = 0; level < drawn; level++)
        last[level] = row->last >> level & 1;
    text_tree_branch(text, last, drawn);
    if (row->depth > drawn)
        text_printf(text, STYLE_DIM, "[%u] ", row->depth);
    text->open.depth = row->depth;
    return (Branch){last, drawn, row->has_children};
}

void show_tree_branch(Text *text, const TreeLine *row) {
    bool last[TREE_DEEPEST_DRAWN];
    begin_line(text, row, last);
}

void show_tree_words(Text *text, const TreeLine *row, const Text *words, uint32_t width) {
    bool last[TREE_DEEPEST_DRAWN];
    const Branch branch = begin_line(text, row, last);
    text_add_wrapped(text, words, &branch, width);
}
