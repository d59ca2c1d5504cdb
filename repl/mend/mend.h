// Finding faults, mending them, and reviewing the result.
#ifndef DLREPL_REPL_MEND_H
#define DLREPL_REPL_MEND_H

#include "repl/explain/explain.h"
#include "views/mend/mend.h"

// The earlier version that `diff` read, and the entailments that it numbered.
typedef struct Baseline {
    Arena arena;
    Kb *kb;
    Reasoner *reasoner;
    Names *names;
    const char *path;
    Exprs changes;
    uint32_t gained; // the first so many follow now, and the others followed then
    Stamp stamp;
} Baseline;

typedef struct Mending {
    Arena arena;
    Arena repair_arena;
    Repairs repairs; // as last listed
    bool diagnosed;  // by `diagnose`, not by `repair`
    Stamp repair_stamp;
    Baseline *baseline; // or NULL
} Mending;

Status mending_of(Call *call, Mending **state);
// The repairs that were listed for the present axioms and locks, or NULL.
const Mending *current_repairs(const Session *session);
void forget_repairs(Session *session);
void baseline_close(Baseline *baseline);

// Ranks repairs and lists them under their numbers.
typedef struct Ranking {
    Call *call;
    Mending *state;
    View view;
    Impact *impact;
    bool all;
    Link meant; // the subsumption whose loss is the purpose
    // One of these.
    Faults *faults;
    const Justifications *justifications;
    Repairs waiting; // found, and not listed yet
} Ranking;

// The caller has set `call`, and the members from `all` to `justifications`. Opens the JSON array.
Status ranking_open(Ranking *ranking);
// Lists what is waiting if a limit was reached, and passes the outcome on.
Status ranking_close(Ranking *ranking, Status outcome, bool more);
Status ranking_need_impact(Ranking *ranking);
Status ranking_add(Ranking *ranking, const Ids *axioms);
// Works out what a repair loses, unless that is known.
Status ranking_assess(Ranking *ranking, Repair *repair);
// Lists the best of those that are waiting, at most `most`, and forgets the others.
Status ranking_flush(Ranking *ranking, uint32_t most);
// Takes --apply N or --weaken N; `number` is 0 if there is neither.
Status take_repair_number(Call *call, uint32_t *number, bool *weakening);
Status apply_repair(Call *call, uint32_t number, bool weakening);

// The causes of unsatisfiable classes, each with one proof.
Status report_causes(Call *call, bool all);

Status run_check(Call *call);
Status run_diagnose(Call *call);
Status run_repair(Call *call);
Status run_lock(Call *call);
Status run_unlock(Call *call);
Status run_expect(Call *call);
Status run_diff(Call *call);
// `why`, which also explains what the last diff found, in whichever version it follows.
Status run_why_of_any_version(Call *call);

#endif
