// A graph unfolded into the rows of trees, in preorder. A node has its children only once, and one
// that lies too deep is continued as a tree of its own, so that lines stay short.
#ifndef DLREPL_VIEWS_TREE_H
#define DLREPL_VIEWS_TREE_H

#include "views/wrap.h"

enum { TREE_DEEPEST_DRAWN = 32 };

typedef enum TreeEdgeKind {
    EDGE_BRANCH,
    EDGE_LEAF,    // its target is not unfolded here, and may be any number
    EDGE_MENTION, // its target is unfolded elsewhere
} TreeEdgeKind;

typedef struct TreeEdge {
    uint32_t to, label; // the label is the caller's
    TreeEdgeKind kind;
} TreeEdge;

typedef VEC(TreeEdge) TreeEdges;

// Where the children of a row's node are.
typedef enum TreePlace { TREE_HERE, TREE_ABOVE, TREE_BELOW } TreePlace;

typedef struct TreeLine {
    uint32_t node, label, depth;
    uint32_t last; // bit d: the ancestor at depth d + 1 is the last of its siblings
    TreeEdgeKind edge;
    TreePlace place;
    bool has_children; // in the rows that follow
} TreeLine;

typedef VEC(TreeLine) TreeLines;

// The caller sets the members up to `context`, and leaves the rest zero.
typedef struct Tree {
    Arena *arena;
    Task *task;       // or NULL
    uint32_t deepest; // 0 for no limit
    Status (*children)(const void *context, uint32_t node, Arena *arena, TreeEdges *edges);
    const void *context;

    TreeLines rows;
    BitSet unfolded;
} Tree;

// Appends the tree of `root`, unless it is there, and then the trees that continue it.
Status tree_unfold(Tree *tree, uint32_t root);

// For a tree that is at hand in preorder: a row, given its parent or the row before it.
TreeLine tree_line_after(const TreeLine *before, uint32_t depth, bool is_last);

// Begins the row's line: "│  ├─ ". Beyond the deepest that is drawn, the depth is a number.
void show_tree_branch(Text *text, const TreeLine *row);
// The same, and then `words`, broken at `width`. The line stays open.
void show_tree_words(Text *text, const TreeLine *row, const Text *words, uint32_t width);

#endif
