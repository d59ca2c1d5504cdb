// From a topic to its transcript.
#include "repl/stepping/stepping.h"
#include "repl/transcript/topic.h"

Status remark_if_incomplete(const Call *call, Transcript *transcript) {
    return call->complete ? STATUS_OK
                          : transcript_add_remark(transcript, "Incomplete: axioms that were not "
                                                              "used in full could change this.");
}

static Status compose_derivation(Call *call, Topic *topic, Transcript *transcript, bool ascii) {
    const Walk *walk;
    View view;
    TRY(topic_walk(call, topic, &walk));
    TRY(call_view(call, &view));
    view.ascii = ascii;
    Text standing = text_new(call->scratch, ascii);
    show_standing(&standing, &view, walk);
    text_put(&standing, STYLE_PLAIN, ".");
    RunLog run_log = {.calculus = walk->calculus,
                      .view = walk->view,
                      .run = walk->run,
                      .theory = theory_of(call->session->store, &walk->statements),
                      .standing = &standing};
    TRY(walk_problem(call, walk, &run_log.problem));
    TRY(transcript_add_derivation(transcript, &run_log));
    call->complete = walk->complete || walk_state(walk).verdict != VERDICT_SATISFIABLE;
    return remark_if_incomplete(call, transcript);
}

typedef struct Composing {
    Transcript *transcript;
    uint32_t refutations;
} Composing;

static Status add_refutation(Call *call, void *context, const Saturation *run,
                             const Question *claim) {
    Composing *composing = context;
    (void)call;
    composing->refutations++;
    return transcript_add_refutation(composing->transcript, run, claim ? claim : &(Question){0});
}

static Status compose_proof(Call *call, const Topic *topic, Transcript *transcript) {
    Composing composing = {transcript, 0};
    TRY(topic_each_refutation(call, topic, add_refutation, &composing));
    return composing.refutations
               ? STATUS_OK
               : transcript_add_remark(transcript,
                                       "There is nothing to refute: it holds by its form");
}

Status topic_compose(Call *call, Topic *topic, TranscriptOptions options, Transcript **transcript) {
    Problem problem;
    View view;
    options.all = topic->all;
    TRY(call_view(call, &view));
    view.unsourced = UNSOURCED;
    TRY(transcript_open(&view, call->task, options, transcript));
    switch (topic->kind) {
    case TOPIC_DERIVATION:
        return compose_derivation(call, topic, *transcript, options.ascii);
    case TOPIC_PROOF:
        return compose_proof(call, topic, *transcript);
    case TOPIC_EXPLANATION:
        TRY(topic->argument ? STATUS_OK : topic_fetch_argument(call, topic));
        return transcript_add_argument(*transcript, topic->argument,
                                       reasoner_options(call->session->reasoner));
    case TOPIC_COUNTERMODEL:
        TRY(topic->model ? STATUS_OK : topic_fetch_model(call, topic));
        TRY(transcript_add_countermodel(*transcript, topic->model, call->complete));
        return remark_if_incomplete(call, *transcript);
    case TOPIC_PROBLEM:
        TRY(topic_problem(call, topic, &problem));
        return transcript_add_problem(*transcript, &problem);
    default:
        return task_fail(call->task, STATUS_UNSUPPORTED,
                         "only tptp writes the closures alone; the derivation begins with them");
    }
}
