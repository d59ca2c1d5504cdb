// One justification.
#ifndef DLREPL_JUSTIFY_H
#define DLREPL_JUSTIFY_H

#include "core/explain/oracle.h"

// Which axioms of a module mention which entities.
typedef struct Mentions {
    Map slot_of;            // entity → slot
    Map position_of;        // axiom → position in the module
    Graph entities, axioms; // position → slots; slot → positions
} Mentions;

// The axioms that can matter to one claim.
typedef struct Candidates {
    Ids axioms;    // by rising id; of those that differ only in the order of operands, the first
    Links mirrors; // that first one → another
    Mentions mentions;
    Ids seeds; // slots
} Candidates;

Status candidates_find(Arena *arena, Reasoner *reasoner, Task *task, const Question *question,
                       Candidates *candidates);

// Cuts some of the candidates down to a justification, by rising id, if the claim follows.
Status justify(Oracle *oracle, const Claim *claim, const Candidates *candidates, Ids *axioms,
               bool *entailed);

#endif
