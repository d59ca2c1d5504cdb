// Adding closures to the trie that subsumption searches, and taking them out.
#include "core/engines/superposition/saturation.h"

static Status new_node(Saturation *saturation, uint32_t *node) {
    Trie *trie = &saturation->trie;
    if (trie->spare_nodes.count) {
        *node = VEC_POP(&trie->spare_nodes);
        return STATUS_OK;
    }
    *node = trie->nodes.count;
    return VEC_PUSH(&saturation->arena, &trie->nodes, (TrieNode){.closure = ID_NONE});
}

static Status descend_from_root(Saturation *saturation, uint32_t wanted, uint32_t *node) {
    Ids *tops = &saturation->trie.tops;
    if (wanted >= tops->count)
        TRY(VEC_RESIZE(&saturation->arena, tops, wanted + 1));
    if (!tops->at[wanted])
        TRY(new_node(saturation, &tops->at[wanted]));
    *node = tops->at[wanted];
    return STATUS_OK;
}

static Status descend(Saturation *saturation, uint32_t wanted, uint32_t *node) {
    const uint32_t from = *node;
    if (from == TRIE_ROOT)
        return descend_from_root(saturation, wanted, node);
    TrieNode *parent = &saturation->trie.nodes.at[from];
    const uint32_t position = trie_edge_position(parent, wanted);
    if (position < parent->edges.count && parent->edges.at[position].signed_atom == wanted) {
        *node = parent->edges.at[position].node;
        return STATUS_OK;
    }
    TRY(new_node(saturation, node));
    parent = &saturation->trie.nodes.at[from];
    TRY(VEC_RESERVE(&saturation->arena, &parent->edges, parent->edges.count + 1));
    TrieEdge *edge = &parent->edges.at[position];
    memmove(edge + 1, edge, (parent->edges.count++ - position) * sizeof *edge);
    *edge = (TrieEdge){wanted, *node};
    return STATUS_OK;
}

Status trie_add(Saturation *saturation, ClosureId closure) {
    Trie *trie = &saturation->trie;
    const IdSpan literals = packed_literals(saturation, closure);
    uint32_t node = TRIE_ROOT;
    if (trie->nodes.count == 0)
        TRY(new_node(saturation, &node));
    for (uint32_t i = literals.count; i-- > 0;) {
        TRY(descend(saturation, signed_atom(literals.at[i]), &node));
        trie->nodes.at[node].closures_below++;
    }
    TRY(VEC_RESIZE(&saturation->arena, &trie->next_variant, saturation->closures.count));
    trie->next_variant.at[closure] = trie->nodes.at[node].closure;
    trie->nodes.at[node].closure = closure;
    return STATUS_OK;
}

// Counts one closure less below a child, and cuts it off if that was the last. Returns the child.
static uint32_t leave(Trie *trie, uint32_t from, uint32_t wanted) {
    TrieNode *parent = &trie->nodes.at[from];
    const uint32_t position = trie_edge_position(parent, wanted);
    const uint32_t child =
        from == TRIE_ROOT ? trie->tops.at[wanted] : parent->edges.at[position].node;
    if (--trie->nodes.at[child].closures_below > 0)
        return child;
    if (from == TRIE_ROOT)
        trie->tops.at[wanted] = 0;
    else
        memmove(parent->edges.at + position, parent->edges.at + position + 1,
                (--parent->edges.count - position) * sizeof *parent->edges.at);
    return child;
}

Status trie_remove(Saturation *saturation, ClosureId closure) {
    Trie *trie = &saturation->trie;
    const IdSpan literals = packed_literals(saturation, closure);
    uint32_t node = TRIE_ROOT;
    for (uint32_t i = literals.count; i-- > 0;) {
        node = leave(trie, node, signed_atom(literals.at[i]));
        if (trie->nodes.at[node].closures_below == 0)
            TRY(VEC_PUSH(&saturation->arena, &trie->spare_nodes, node));
    }
    ClosureId *link = &trie->nodes.at[node].closure;
    while (*link != closure)
        link = &trie->next_variant.at[*link];
    *link = trie->next_variant.at[closure];
    return STATUS_OK;
}
