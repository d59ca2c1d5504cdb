// A proof or a model as the rows of trees.
#include "views/transcript/document.h"

static Status branches_of(const void *context, uint32_t node, Arena *arena, TreeEdges *edges) {
    const Transcript *transcript = context;
    VEC_EACH (const Tie, tie, &transcript->entries.at[node].ties)
        if (tie->kind != TIE_COPY)
            TRY(VEC_PUSH(arena, edges,
                         (TreeEdge){tie->to, tie->label,
                                    tie->kind == TIE_MENTION ? EDGE_MENTION : EDGE_BRANCH}));
    return STATUS_OK;
}

Status section_tree(const Transcript *transcript, const Section *section, Tree *tree) {
    const uint32_t first = section->kind == SECTION_PROOF ? section->entries.count - 1 : 0;
    *tree = (Tree){transcript->arena, transcript->task, DEEPEST_BRANCH, branches_of,
                   .context = transcript};
    for (uint32_t i = first; i < section->entries.count; i++)
        TRY(tree_unfold(tree, section->entries.at[i]));
    return STATUS_OK;
}

const char *row_reference(const TreeLine *row) {
    return row->place == TREE_ABOVE ? "see above" : row->place == TREE_BELOW ? "see below" : "";
}
