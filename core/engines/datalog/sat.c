#include "core/engines/datalog/sat.h"

#include <ccadical.h>

// CaDiCaL has no allocation hook, so the heap is charged an estimate, in advance.
enum { START_BYTES = 32 << 10, VARIABLE_BYTES = 320, CLAUSE_BYTES = 96, LITERAL_BYTES = 8 };
enum { SATISFIABLE = 10, TICKS_PER_POLL = 64, VARIABLES_PER_TICK = 16 };

static void start_solver(Sat *sat) {
    sat->solver = ccadical_init();
    // Deciding every variable false keeps models close to minimal.
    ccadical_set_option(sat->solver, "phase", 0);
    ccadical_set_option(sat->solver, "forcephase", 1);
    ccadical_set_option(sat->solver, "lucky", 0);
    // The newest variables are then decided first, which `require_one_false` relies on for speed.
    ccadical_set_option(sat->solver, "stabilize", 0);
    // From version 3.0 on, factoring takes variable numbers for itself. Older ones ignore this.
    ccadical_set_option(sat->solver, "factor", 0);
    ccadical_set_option(sat->solver, "quiet", 1);
}

static Status charge(Sat *sat, size_t bytes) {
    sat->bytes += bytes;
    if (sat->bytes > sat->charged) {
        const size_t more = sat->bytes - sat->charged + sat->bytes / 8 + START_BYTES;
        TRY(heap_charge(sat->heap, more));
        sat->charged += more;
    }
    if (!sat->solver)
        start_solver(sat);
    return STATUS_OK;
}

void sat_close(Sat *sat) {
    if (sat->solver)
        ccadical_release(sat->solver);
    if (sat->charged)
        heap_refund(sat->heap, sat->charged);
    *sat = (Sat){.heap = sat->heap};
}

Status sat_variable(Sat *sat, SatVariable *variable) {
    if (sat->last == INT32_MAX - 1)
        return STATUS_NO_MEMORY;
    TRY(charge(sat, VARIABLE_BYTES));
    *variable = ++sat->last;
    return STATUS_OK;
}

Status sat_imply(Sat *sat, IdSpan premises, IdSpan conclusions) {
    TRY(charge(sat, CLAUSE_BYTES + LITERAL_BYTES * ((size_t)premises.count + conclusions.count)));
    for (uint32_t i = 0; i < premises.count; i++)
        ccadical_add(sat->solver, -(int)premises.at[i]);
    for (uint32_t i = 0; i < conclusions.count; i++)
        ccadical_add(sat->solver, (int)conclusions.at[i]);
    ccadical_add(sat->solver, 0);
    return STATUS_OK;
}

// Each of these variables implies a new helper, so that deciding the helper refutes it. The last
// helper follows from them all and is assumed false.
static Status require_one_false(Sat *sat, IdSpan one_false) {
    SatVariable helper;
    for (uint32_t i = 0; i < one_false.count && one_false.count > 1; i++) {
        TRY(sat_variable(sat, &helper));
        TRY(sat_imply(sat, (IdSpan){one_false.at + i, 1}, (IdSpan){&helper, 1}));
    }
    TRY(sat_variable(sat, &helper));
    TRY(sat_imply(sat, one_false, (IdSpan){&helper, 1}));
    ccadical_assume(sat->solver, -(int)helper);
    return STATUS_OK;
}

typedef struct Poll {
    Task *task;
    Status status;
} Poll;

static int must_stop(void *state) {
    Poll *poll = state;
    poll->task->next_check = 0; // much time may lie between two polls
    if (poll->status == STATUS_OK)
        poll->status = task_spend(poll->task, TICKS_PER_POLL);
    return poll->status != STATUS_OK;
}

Status sat_search(Sat *sat, Task *task, IdSpan assumed, IdSpan one_false, bool *found) {
    *found = true;
    TRY(task_spend(task, 1 + sat->last / VARIABLES_PER_TICK));
    if (!sat->solver)
        return STATUS_OK;
    for (; sat->helpers_start < sat->helpers_end; sat->helpers_start++)
        TRY(sat_imply(sat, (IdSpan){0}, (IdSpan){&sat->helpers_start, 1}));
    sat->helpers_start = sat->last + 1;
    if (one_false.count)
        TRY(require_one_false(sat, one_false));
    sat->helpers_end = sat->last + 1;
    VEC_EACH (const SatVariable, variable, &assumed)
        ccadical_assume(sat->solver, (int)*variable);
    Poll poll = {task, STATUS_OK};
    ccadical_set_terminate(sat->solver, &poll, must_stop);
    const int result = ccadical_solve(sat->solver);
    ccadical_set_terminate(sat->solver, NULL, NULL);
    assert(result != 0 || poll.status != STATUS_OK);
    *found = result == SATISFIABLE;
    return poll.status;
}

bool sat_holds(const Sat *sat, SatVariable variable) {
    return variable == SAT_TRUE || ccadical_val(sat->solver, (int)variable) > 0;
}

bool sat_needed(const Sat *sat, SatVariable assumed) {
    return ccadical_failed(sat->solver, (int)assumed) != 0;
}
