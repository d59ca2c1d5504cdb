// What the explaining commands share.
#ifndef DLREPL_REPL_EXPLAIN_STATE_H
#define DLREPL_REPL_EXPLAIN_STATE_H

#include "repl/explain/explain.h"

Status explanations_of(Call *call, Explanations **state);

static inline Stamp stamp_now(const Session *session) {
    return (Stamp){session->kb->version, session->command_number};
}

// Takes an axiom, a concept or a property that is supposed to be empty, "inconsistent" or "row N".
// With no arguments left, it is the last question.
Status explain_take_question(Call *call, Question *question);
void explain_remember(Call *call, const Question *question, bool entailed);

// explain_search, where it is an error if the question does not follow. Yields the justification
// that was last argued, or else the first.
Status explain_justify(Call *call, const Question *question, Explanations **state, IdSpan *axioms);

// `why` once its question is taken.
Status explain_why(Call *call, const Question *question);

Status run_why(Call *call);
Status run_proof(Call *call);
Status run_enter(Call *call);
Status run_whynot(Call *call);

#endif
