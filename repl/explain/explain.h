// What other commands may know of the last explanations.
#ifndef DLREPL_REPL_EXPLAIN_H
#define DLREPL_REPL_EXPLAIN_H

#include "repl/command.h"
#include "views/explain/explain.h"

// When something was made. It is out of date once the knowledge base has another version.
typedef struct Stamp {
    uint64_t kb_version;
    uint32_t command_number; // 0: there is none
} Stamp;

// Each part lives in the arena next to it, and is replaced as a whole.
typedef struct Explanations {
    Arena arena;

    Justifications *finder; // about the last question explained, or NULL
    Stamp justifications_stamp;
    EngineKind engine;
    uint32_t justifications_shown;
    uint32_t introductions; // how often there was occasion to say how a tree is read

    Arena argument_arena;
    Argument argument; // for the search's question; users count its steps from 1
    Stamp argument_stamp;

    Arena model_arena;
    Countermodel model;
    Hints hints;
    Stamp model_stamp;
} Explanations;

// NULL if nothing was explained yet.
static inline const Explanations *last_explanations(const Session *session) {
    return session->attachments[ATTACHMENT_EXPLAIN].state;
}

static inline bool stamp_is_current(Stamp stamp, const Session *session) {
    return stamp.command_number > 0 && stamp.kb_version == session->kb->version;
}

// Makes the state's search one about this question, with a justification if it follows.
Status explain_search(Call *call, const Question *question, Explanations **state);
// Shows one of the justifications as an argument, which the state keeps.
Status explain_argue(Call *call, Explanations *state, uint32_t justification);

// For a knowledge base that is inconsistent: shows why.
Status explain_report_faults(Call *call);

// Calls `visit` for each checked refutation that `proof` would show with the call's arguments: one
// for each part of a question. `claim` is that part, or NULL for the refutation of a walk. The run
// is valid only during the visit.
typedef Status RefutationVisitor(Call *call, void *context, const Saturation *run,
                                 const Question *claim);
Status explain_each_refutation(Call *call, RefutationVisitor *visit, void *context);

#endif
