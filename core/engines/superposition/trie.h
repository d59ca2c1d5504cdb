// Sets of literals, arranged so that the subsets of a given set are found quickly.
#ifndef DLREPL_TRIE_H
#define DLREPL_TRIE_H

#include "core/engines/superposition/vocabulary.h"

enum { TRIE_ROOT };

typedef struct TrieEdge {
    uint32_t signed_atom, node;
} TrieEdge;

typedef struct TrieNode {
    VEC(TrieEdge) edges; // by rising atom
    ClosureId closure;   // the first of those that end here, which differ only in marks
    uint32_t closures_below;
} TrieNode;

typedef struct TrieVisit {
    uint32_t node, opposed;
} TrieVisit;

// The kept closures as paths of literals, largest first.
typedef struct Trie {
    VEC(TrieNode) nodes;
    Ids tops; // the root's children by signed atom, or 0: it has too many for a sorted list
    Ids spare_nodes;
    Ids next_variant; // by closure
    VEC(TrieVisit) stack;
    Ids bindings, view;
} Trie;

static inline uint32_t signed_atom(PackedLiteral literal) {
    return literal >> PACKED_SIGN_SHIFT;
}

static inline uint32_t trie_edge_position(const TrieNode *node, uint32_t wanted) {
    uint32_t low = 0, high = node->edges.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (node->edges.at[middle].signed_atom < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Status trie_add(Saturation *saturation, ClosureId closure);
Status trie_remove(Saturation *saturation, ClosureId closure);

#endif
