// Propositional clauses, decided by CaDiCaL. One solver serves many questions.
#ifndef DLREPL_DATALOG_SAT_H
#define DLREPL_DATALOG_SAT_H

#include "core/base/base.h"

typedef uint32_t SatVariable; // from 1
enum { SAT_TRUE };            // stands where no variable is needed

// (Sat){.heap = heap} has no clauses; the solver is started with the first one.
typedef struct Sat {
    Heap *heap;
    struct CCaDiCaL *solver;
    SatVariable last;
    SatVariable helpers_start, helpers_end; // of the last search, to be retired before the next
    size_t bytes, charged;
} Sat;

void sat_close(Sat *sat);
Status sat_variable(Sat *sat, SatVariable *variable);
// If all of `premises` hold, then one of `conclusions` does.
Status sat_imply(Sat *sat, IdSpan premises, IdSpan conclusions);

// Looks for a model with few true variables in which all of `assumed` hold. Unless `one_false` is
// empty, one of those must fail in it, and as many as come easily do.
Status sat_search(Sat *sat, Task *task, IdSpan assumed, IdSpan one_false, bool *found);
// Both are valid until the next clause or search: after a model was found, and after none was.
bool sat_holds(const Sat *sat, SatVariable variable);
bool sat_needed(const Sat *sat, SatVariable assumed);

#endif
