// From a saturation to DD(KB), sections 3.3 to 3.5.
#ifndef DLREPL_DATALOG_REDUCTION_H
#define DLREPL_DATALOG_REDUCTION_H

#include "core/engines/datalog/program.h"
#include "core/engines/superposition/superposition.h"

// What became of a closure, in the order of the stages: from YIELD_IRRELEVANT on it is in Γ and in
// FF(KB), and with YIELD_RULE also in FF_R(KB) and DD(KB).
typedef enum Yield {
    YIELD_GROUND,     // it is about individuals, and evaluation takes its place
    YIELD_DELETED,    // the saturation found it redundant
    YIELD_UNREACHED,  // type 4 or 6, which never meets a ground closure (Corollary 9)
    YIELD_UNCOUNTED,  // no at-most restriction can bring its function symbols into an equality
    YIELD_INVERSE,    // type 1, a tautology once R⁻(x, y) is written R(y, x)
    YIELD_IRRELEVANT, // Definition 15
    YIELD_RULE,
    YIELD_COUNT
} Yield;

typedef struct DatalogReduction {
    Arena arena;
    const Saturation *saturation;
    uint32_t closure_count; // when it was made
    uint8_t *yields;        // Yield, by closure
    uint32_t totals[YIELD_COUNT];
    DatalogProgram *program; // the rules of closures come first, in their order
    uint32_t closure_rules;
} DatalogReduction;

// Reads a saturation as it is at this moment, and refers to it afterwards. With `keep_irrelevant`
// the program is FF(KB), without it DD(KB).
Status datalog_reduce(const Saturation *saturation, bool keep_irrelevant, Task *task,
                      DatalogReduction **reduction);
void datalog_reduction_close(DatalogReduction *reduction);

#endif
