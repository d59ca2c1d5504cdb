// What an export is about, and getting hold of it.
#ifndef DLREPL_REPL_TRANSCRIPT_TOPIC_H
#define DLREPL_REPL_TRANSCRIPT_TOPIC_H

#include "repl/explain/explain.h"
#include "views/transcript/transcript.h"

// The source of what no axiom says: a denial, or a lemma in the proof of one step.
#define UNSOURCED "supposed"

typedef enum TopicKind {
    TOPIC_DERIVATION,
    TOPIC_PROOF,
    TOPIC_EXPLANATION,
    TOPIC_COUNTERMODEL,
    TOPIC_PROBLEM,
    TOPIC_CLOSURES,
    TOPIC_KINDS
} TopicKind;

typedef struct Topic {
    TopicKind kind;
    bool named; // the user said which
    bool all, has_arguments;
    bool of_walk;                 // stepping came after the last question
    LastQuestion question_before; // comes back, unless the export asks a question of its own
    // Each is fetched once.
    Walk *own_walk;
    const Argument *argument;
    const Countermodel *model;
} Topic;

// Takes WHAT. The call's rest is then a question, the number of a step, or nothing.
Status topic_open(Call *call, Topic *topic);
void topic_close(Call *call, Topic *topic);

// Each takes the rest of the call.
Status topic_walk(Call *call, Topic *topic, const Walk **walk);
Status topic_problem(Call *call, const Topic *topic, Problem *problem);
Status topic_fetch_argument(Call *call, Topic *topic);
Status topic_fetch_model(Call *call, Topic *topic);
Status topic_each_refutation(Call *call, const Topic *topic, RefutationVisitor *visit,
                             void *context);

// The axioms and the question of a walk.
Status walk_problem(Call *call, const Walk *walk, Problem *problem);
// The question of a walk, or its part that the walk denies.
Status walk_claim(Call *call, const Walk *walk, Question *claim);

Status topic_compose(Call *call, Topic *topic, TranscriptOptions options, Transcript **transcript);

Status remark_if_incomplete(const Call *call, Transcript *transcript);
// The latest line whose reply may still be what the user is looking at, or NULL.
const char *line_shown_last(const Session *session);

// The command line that WHAT is, or that was shown last, if it is exported as it is shown; "page"
// for a lesson's. Otherwise NULL.
const char *report_asked_for(Call *call);
Status report_compose(Call *call, const char *line, TranscriptOptions options,
                      Transcript **transcript);

Status export_tptp(Call *call, Topic *topic, Buffer *contents);
Status export_yaml(Call *call, Topic *topic, Buffer *contents);

#endif
