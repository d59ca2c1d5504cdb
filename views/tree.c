#include "views/tree.h"

enum { ROWS_PER_CHECK = 4096 };

typedef struct Unfolding {
    Tree *tree;
    TreeLines stack;
    TreeEdges edges;
    Ids roots;
} Unfolding;

TreeLine tree_line_after(const TreeLine *before, uint32_t depth, bool is_last) {
    assert(depth <= before->depth + 1);
    const uint32_t bit = depth ? UINT32_C(1) << (MIN_OF(depth, TREE_DEEPEST_DRAWN) - 1) : 0;
    return (TreeLine){.depth = depth, .last = is_last ? before->last | bit : before->last & ~bit};
}

static Status push_children(Unfolding *unfolding, const TreeLine *row) {
    for (uint32_t i = unfolding->edges.count; i-- > 0;) {
        const TreeEdge *edge = &unfolding->edges.at[i];
        TreeLine child = tree_line_after(row, row->depth + 1, i + 1 == unfolding->edges.count);
        child.node = edge->to;
        child.label = edge->label;
        child.edge = edge->kind;
        TRY(VEC_PUSH(unfolding->tree->arena, &unfolding->stack, child));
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

static uint32_t drawn_depth(const TreeLine *row) {
    return MIN_OF(row->depth, (uint32_t)TREE_DEEPEST_DRAWN);
}

void show_tree_branch(Text *text, const TreeLine *row) {
    const uint32_t drawn = drawn_depth(row);
    if (drawn > 0) {
        text_add_stems(text, row->last, drawn - 1);
        text_put(text, STYLE_DIM, row->last >> (drawn - 1) & 1 ? "└─ " : "├─ ");
    }
    if (row->depth > drawn)
        text_printf(text, STYLE_DIM, "[%u] ", row->depth);
    text->open.depth = row->depth;
}

void show_tree_words(Text *text, const TreeLine *row, const Text *words, uint32_t width) {
    show_tree_branch(text, row);
    text_add_wrapped(text, words, &(Branch){row->last, drawn_depth(row), row->has_children}, width);
}
