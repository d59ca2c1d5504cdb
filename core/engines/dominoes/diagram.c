#include "core/engines/dominoes/diagram.h"

#include <math.h>

DominoCount diagram_count(const DominoTerminology *terminology, const Diagram *diagram) {
    return ldexpl(diagram->nodes.at[diagram->root].share, (int)domino_variable_count(terminology));
}

void diagram_domino(const DominoTerminology *terminology, const Diagram *diagram, DominoCount rank,
                    uint64_t *domino) {
    assert(diagram->root != DIAGRAM_FALSE);
    const uint32_t count = domino_variable_count(terminology);
    uint32_t at = diagram->root;
    for (uint32_t level = 0; level < count; level++) {
        const DiagramNode *node = &diagram->nodes.at[at];
        const bool is_tested = at > DIAGRAM_TRUE && node->variable == terminology->variables[level];
        const uint32_t low = is_tested ? node->low : at, high = is_tested ? node->high : at;
        const DominoCount below = ldexpl(diagram->nodes.at[low].share, (int)(count - level - 1));
        // Ranks beyond 2⁶⁴ are rounded, and must still not lead to false.
        if (rank < below || high == DIAGRAM_FALSE) {
            at = low;
            continue;
        }
        rank -= below;
        bit_set(domino, terminology->variables[level]);
        at = high;
    }
    assert(at == DIAGRAM_TRUE);
}
