// OWL 2 DL is far harder than SHIQ at its worst, so auto bounds the work that it puts into the full
// reading. What follows from the SHIQ reading follows too, and that answer is marked.
#include "core/reason/reasoner.h"

enum { TICKS = 100000000, TICKS_PER_STATEMENT = 500 };

// Half of the time that is left is kept for the SHIQ reading.
static Status attempt_fully(Reasoner *reasoner, Task *task, const Translation *full,
                            ReasonerWork *work, void *context, bool *finished) {
    const double ticks = TICKS + (double)TICKS_PER_STATEMENT * full->theory.count;
    const double deadline = task->budget.deadline;
    const uint64_t outer =
        task_narrow(task, (uint64_t)MIN_OF(ticks * reasoner->effort, (double)(UINT64_MAX / 4)));
    if (deadline > 0)
        task->budget.deadline = (clock_seconds() + deadline) / 2;
    const Status status = work(reasoner, task, context);
    task->budget.deadline = deadline;
    return task_end_attempt(task, outer, status == STATUS_TIMED_OUT ? STATUS_OUT_OF_WORK : status,
                            finished);
}

Status reasoner_attempt(Reasoner *reasoner, Task *task, ReasonerWork *work, void *context) {
    const Translation *full;
    if (reasoner->attempting || reasoner->effort == 0 || !reasoner_reads_fully(reasoner))
        return work(reasoner, task, context);
    TRY(reasoner_reading(reasoner, task, &full));
    if (!full->exceeds_shiq)
        return work(reasoner, task, context);
    bool finished;
    reasoner->attempting = true;
    Status status = attempt_fully(reasoner, task, full, work, context, &finished);
    if (status == STATUS_OK && !finished) {
        reasoner->weakened = reasoner->fell_back = true;
        status = work(reasoner, task, context);
    }
    reasoner->attempting = reasoner->weakened = false;
    return status;
}

typedef struct Filling {
    CacheKind kind;
    CacheFiller *fill;
} Filling;

static Status fill_cache(Reasoner *reasoner, Task *task, void *context) {
    const Filling *filling = context;
    return reasoner_cache(reasoner, task, filling->kind, filling->fill);
}

Status reasoner_attempt_cache(Reasoner *reasoner, Task *task, CacheKind kind, CacheFiller *fill) {
    return reasoner_attempt(reasoner, task, fill_cache, &(Filling){kind, fill});
}
