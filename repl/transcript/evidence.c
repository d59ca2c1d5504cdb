// The formats that a program checks: TPTP and YAML.
#include "repl/transcript/topic.h"
#include "views/explain/certificate.h"

// For a proof by superposition of what another calculus has shown.
enum { SECOND_PROOF_TICKS = 20000000 };

static Status add_certificate(Call *call, Certificates *certificates, const Saturation *run,
                              const Ids *closures, const Question *claim) {
    View view;
    Certificate certificate;
    TRY(call_view(call, &view));
    view.unsourced = UNSOURCED;
    TRY(certificate_make(&view, call->task, run, ids_span(closures), claim, &certificate));
    return VEC_PUSH(call->scratch, certificates, certificate);
}

static Status certify_refutation(Call *call, void *context, const Saturation *run,
                                 const Question *claim) {
    Ids closures = {0};
    TRY(closure_ancestors(call->scratch, run, saturation_refutation(run), &closures));
    return add_certificate(call, context, run, &closures, claim ? claim : &(Question){0});
}

// All closures but those that were dropped and led to nothing. A refutation ends the list.
static Status certify_run(Call *call, const Saturation *run, const Question *claim,
                          Certificates *certificates) {
    const ClosureId refutation = saturation_refutation(run);
    const uint32_t end = refutation == ID_NONE ? saturation_closure_count(run) : refutation + 1;
    BitSet needed = {0};
    Ids closures = {0};
    for (ClosureId id = end; id-- > 0;) {
        const Closure *closure = saturation_closure(run, id);
        TRY(task_tick(call->task));
        if (!closure->kept && id != refutation && !bitset_has(&needed, id))
            continue;
        TRY(VEC_PUSH(call->scratch, &closures, id));
        for (uint32_t i = 0; i < closure->premise_count; i++)
            TRY(bitset_add(call->scratch, &needed, closure->premises[i].closure));
    }
    ids_sort(closures.at, closures.count);
    return add_certificate(call, certificates, run, &closures, claim);
}

static Status certify_walk(Call *call, const Walk *walk, Certificates *certificates) {
    Question claim;
    TRY(walk_claim(call, walk, &claim));
    return certify_run(call, walk->run, &claim, certificates);
}

static Status choose_denial(Call *call, const Goal *goal, uint32_t part, const Denial **denial) {
    if (goal->denials.count == 0)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "there is nothing to refute: it holds by its form");
    if (part == 0 && goal->denials.count > 1)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "the question has %u parts, each with its own closures; choose one with "
                         "closures --part N",
                         goal->denials.count);
    if (part > goal->denials.count)
        return task_fail(call->task, STATUS_BAD_INPUT, "the question has no part %u", part);
    *denial = &goal->denials.at[part ? part - 1 : 0];
    return STATUS_OK;
}

// The closures that a run would start from.
static Status certify_input(Call *call, const Topic *topic, Certificates *certificates) {
    Session *session = call->session;
    const Translation *translation;
    const Denial *denial = NULL;
    Problem problem;
    Goal goal;
    Statements axioms = {0}, all = {0};
    uint32_t part = topic->of_walk && session->detour ? session->detour->denial + 1 : 0;
    if (call_take(call, "--part"))
        TRY(call_number(call, "the number of a part", &part));
    TRY(topic_problem(call, topic, &problem));
    TRY(reasoner_translation(session->reasoner, call->task, &translation));
    TRY(translation_select(call->scratch, translation, problem.axioms, &axioms));
    const Theory premises = theory_of(session->store, &axioms);
    TRY(question_goal(call->scratch, translation, &premises, &problem.question, call->task, &goal));
    TRY(choose_denial(call, &goal, part, &denial));
    TRY(statements_append(call->scratch, &all, &premises));
    TRY(denial_statements(call->scratch, &premises, denial, &all));
    if (translation->losses.count > 0 || translation->rule_count > 0 || !goal.exact)
        task_warn(call->task, "closures leave out rules and what goes beyond SHIQ, so only a "
                              "refutation of them is conclusive");
    void *run;
    AxiomId culprit;
    TRY(superposition_calculus.open(&(Theory){session->store, all.at, all.count},
                                    reasoner_options(session->reasoner), call->task, &run,
                                    &culprit));
    const Status status =
        certify_run(call, run, &(Question){denial->claim, problem.question.query}, certificates);
    saturation_close(run);
    return status;
}

static Status export_problem(Call *call, const Topic *topic, Buffer *contents) {
    const Translation *translation;
    Problem problem;
    View view;
    TRY(topic_problem(call, topic, &problem));
    TRY(reasoner_translation(call->session->reasoner, call->task, &translation));
    TRY(call_view(call, &view));
    return write_tptp_problem(&view, call->task, translation, &problem, contents);
}

Status export_tptp(Call *call, Topic *topic, Buffer *contents) {
    Certificates certificates = {0};
    const Walk *walk;
    switch (topic->named || topic->kind == TOPIC_PROOF ? topic->kind : TOPIC_PROBLEM) {
    case TOPIC_PROBLEM:
        return export_problem(call, topic, contents);
    case TOPIC_CLOSURES:
        TRY(certify_input(call, topic, &certificates));
        break;
    case TOPIC_DERIVATION:
        TRY(topic_walk(call, topic, &walk));
        if (walk->calculus != &superposition_calculus)
            return task_fail(call->task, STATUS_UNSUPPORTED,
                             "the %s engine derives no clauses; tptp can write its problem, or a "
                             "proof by superposition",
                             walk->calculus->name);
        TRY(certify_walk(call, walk, &certificates));
        break;
    case TOPIC_COUNTERMODEL:
        return task_fail(call->task, STATUS_UNSUPPORTED,
                         "tptp writes a problem, closures, a derivation or a proof; for a "
                         "countermodel that can be checked, export yaml");
    default:
        TRY(topic_each_refutation(call, topic, certify_refutation, &certificates));
    }
    return write_tptp_clauses(&certificates, call->task, contents);
}

// The account is worth having even if no proof can be found to go with it.
static Status certify_anew(Call *call, const Topic *topic, Certificates *certificates) {
    const uint64_t end = call->task->work + SECOND_PROOF_TICKS;
    const uint64_t outer_limit = task_narrow(call->task, SECOND_PROOF_TICKS);
    const Status status = topic_each_refutation(call, topic, certify_refutation, certificates);
    task_widen(call->task, outer_limit);
    if (status != STATUS_GAVE_UP && (status != STATUS_OUT_OF_WORK || call->task->work < end))
        return status;
    certificates->count = 0;
    task_warn(call->task, "superposition found no proof of this, so verify has nothing to check");
    return STATUS_OK;
}

// Steps of superposition are written once, in the form that is checked.
static Status gather(Call *call, Topic *topic, Evidence *evidence, bool *needs_account) {
    const Walk *walk;
    *needs_account = topic->kind != TOPIC_PROOF;
    switch (topic->kind) {
    case TOPIC_PROOF:
        return topic_each_refutation(call, topic, certify_refutation, &evidence->certificates);
    case TOPIC_EXPLANATION:
        TRY(topic_fetch_argument(call, topic));
        if (argument_can_be_written(call->session->store, topic->argument))
            evidence->argument = topic->argument;
        else
            task_warn(call->task, "this proof is not checked, so verify has nothing to check");
        return STATUS_OK;
    case TOPIC_COUNTERMODEL:
        TRY(topic_fetch_model(call, topic));
        if (topic->model->standing == MODEL_CHECKED)
            evidence->model = topic->model;
        else
            task_warn(call->task, "this model is not checked, so verify has nothing to check");
        return STATUS_OK;
    case TOPIC_DERIVATION:
        TRY(topic_walk(call, topic, &walk));
        *needs_account = walk->calculus != &superposition_calculus;
        topic->of_walk = true;
        if (!*needs_account)
            return certify_walk(call, walk, &evidence->certificates);
        return walk_state(walk).verdict == VERDICT_UNSATISFIABLE
                   ? certify_anew(call, topic, &evidence->certificates)
                   : STATUS_OK;
    default:
        return STATUS_OK;
    }
}

Status export_yaml(Call *call, Topic *topic, Buffer *contents) {
    Evidence evidence = {0};
    Transcript *transcript;
    bool needs_account;
    View view;
    TRY(gather(call, topic, &evidence, &needs_account));
    TRY(call_view(call, &view));
    TRY(needs_account ? topic_compose(call, topic, (TranscriptOptions){0}, &transcript)
                      : transcript_open(&view, call->task, (TranscriptOptions){0}, &transcript));
    return transcript_yaml(transcript, &evidence, contents);
}
