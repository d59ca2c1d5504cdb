// An OBDD (Definition 8) as plain data, which can be read without BuDDy.
#ifndef DLREPL_DOMINOES_DIAGRAM_H
#define DLREPL_DOMINOES_DIAGRAM_H

#include "core/engines/dominoes/terminology.h"

// Exact up to 2⁶⁴. Arenas align to 8 bytes, which is enough for the hardware.
typedef long double DominoCount __attribute__((aligned(8)));

enum { DIAGRAM_FALSE, DIAGRAM_TRUE };

typedef struct DiagramNode {
    DominoVariable variable;
    uint32_t low, high;
    DominoCount share; // of all assignments, those that lead from here to true
} DiagramNode;

// The terminals come first, and children before their parents.
typedef struct Diagram {
    Arena arena;
    VEC(DiagramNode) nodes;
    uint32_t root;
} Diagram;

// Without the terminals.
static inline uint32_t diagram_size(const Diagram *diagram) {
    return diagram->nodes.count > 2 ? diagram->nodes.count - 2 : 0;
}

// The n of a node's predicate Aₙ. The root has 1, and a child a higher one than its parent.
static inline uint32_t diagram_node_number(const Diagram *diagram, uint32_t node) {
    return diagram->nodes.count - node;
}

DominoCount diagram_count(const DominoTerminology *terminology, const Diagram *diagram);
// Sets the true variables of the domino with this rank, in the order of the OBDD, in a cleared set.
void diagram_domino(const DominoTerminology *terminology, const Diagram *diagram, DominoCount rank,
                    uint64_t *domino);

#endif
