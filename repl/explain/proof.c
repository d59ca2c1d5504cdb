// `proof` and `enter`: down from an explanation to closures.
#include "repl/explain/state.h"
#include "views/superposition/superposition.h"

#define BEYOND_SUPERPOSITION \
    "superposition cannot follow this step, which takes a rule, large numbers, or more than SHIQ"

typedef struct Visit {
    RefutationVisitor *visit;
    void *context;
} Visit;

static Status visit_denials(Call *call, const Theory *premises, const Question *question,
                            const Goal *goal, Visit visit) {
    VEC_EACH (const Denial, denial, &goal->denials) {
        const Question claim = {denial->claim, question->query};
        Saturation *run;
        TRY(refute_denial(premises, denial, reasoner_options(call->session->reasoner), call->task,
                          &run));
        const Status status = visit.visit(call, visit.context, run, &claim);
        superposition_calculus.close(run);
        TRY(status);
    }
    return STATUS_OK;
}

// Superposition reads only SHIQ and counts one by one, so it cannot follow every step.
static Status visit_step(Call *call, const ArgumentStep *step, Visit visit) {
    const Theory premises = theory_of(call->session->store, &step->premises);
    const Translation *translation;
    Goal goal = step->goal;
    TRY(reasoner_translation(call->session->reasoner, call->task, &translation));
    if (step->conclusion.query)
        TRY(question_goal(call->scratch, translation, &premises, &step->conclusion, call->task,
                          &goal));
    VEC_EACH (const Denial, denial, &goal.denials) {
        Saturation *run;
        TRY(try_refuting(&premises, denial, reasoner_options(call->session->reasoner), call->task,
                         &run));
        if (!run)
            return task_fail(call->task, STATUS_GAVE_UP, BEYOND_SUPERPOSITION);
        const Status status = visit.visit(call, visit.context, run,
                                          &(Question){denial->claim, step->conclusion.query});
        superposition_calculus.close(run);
        TRY(status);
    }
    return STATUS_OK;
}

static Status visit_question(Call *call, Visit visit) {
    Question asked;
    Explanations *state;
    IdSpan axioms;
    const Translation *translation;
    Statements statements = {0};
    Goal goal;
    TRY(explain_take_question(call, &asked));
    TRY(explain_justify(call, &asked, &state, &axioms));
    const Question *question = justifications_question(state->finder);
    TRY(reasoner_translation(call->session->reasoner, call->task, &translation));
    TRY(translation_select(call->scratch, translation, axioms, &statements));
    const Theory premises = theory_of(call->session->store, &statements);
    TRY(question_goal(call->scratch, translation, &premises, question, call->task, &goal));
    return visit_denials(call, &premises, question, &goal, visit);
}

static Status find_step(Call *call, uint32_t number, const Argument **argument) {
    const Explanations *state = last_explanations(call->session);
    if (!state || !stamp_is_current(state->argument_stamp, call->session))
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "there is no explanation of the present axioms to open; ask why first");
    *argument = &state->argument;
    if (number < 1 || number > state->argument.steps.count)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "there is no step %u; the last step of the explanation is %u", number,
                         state->argument.steps.count);
    return call_end(call);
}

// The walk, if stepping it is what the user did last and it has reached a refutation.
static Status refuted_walk(Call *call, Walk **walk) {
    Session *session = call->session;
    const Explanations *state = last_explanations(session);
    const uint32_t asked = MAX_OF(session->question.command_number,
                                  state ? state->justifications_stamp.command_number : 0);
    *walk = NULL;
    if (*call->rest != '\0' || session->last_stepping_command <= asked)
        return STATUS_OK;
    TRY(session_walk(session, call->task, walk));
    const bool refuted = walk_state(*walk).verdict == VERDICT_UNSATISFIABLE;
    if (refuted && (*walk)->calculus == &superposition_calculus)
        return superposition_calculus.check((*walk)->run, call->task);
    if (refuted) // by another calculus, so superposition proves the same anew
        explain_remember(call, &(Question){session->detour ? (*walk)->question : EXPR_NONE, NULL},
                         true);
    *walk = NULL;
    const bool still_asked =
        (session->question.asked && session->question.kb_version == session->kb->version) ||
        (state && stamp_is_current(state->justifications_stamp, session));
    if (refuted || still_asked)
        return STATUS_OK;
    return task_fail(call->task, STATUS_BAD_INPUT,
                     "the derivation has reached no contradiction, and nothing was asked about "
                     "these axioms yet");
}

Status explain_each_refutation(Call *call, RefutationVisitor *visit, void *context) {
    uint32_t number;
    if (call_take_number(call, &number)) {
        const Argument *argument;
        TRY(find_step(call, number, &argument));
        return visit_step(call, &argument->steps.at[number - 1], (Visit){visit, context});
    }
    Walk *walk;
    TRY(refuted_walk(call, &walk));
    return walk ? visit(call, context, walk->run, NULL)
                : visit_question(call, (Visit){visit, context});
}

typedef struct Showing {
    View view;
    uint32_t count;
} Showing;

static Status show_one(Call *call, void *context, const Saturation *run, const Question *claim) {
    Showing *showing = context;
    Ids closures = {0};
    TRY(closure_ancestors(call->scratch, run, saturation_refutation(run), &closures));
    if (call->json) {
        if (showing->count++ == 0)
            json_begin_array(call->json, "refutations");
        json_begin_array(call->json, NULL);
        VEC_EACH (const ClosureId, closure, &closures)
            json_closure(call->json, NULL, &showing->view, run, *closure);
        json_end_array(call->json);
        return STATUS_OK;
    }
    text_put(call->text, STYLE_PLAIN, showing->count++ ? "\n" : "");
    Text words = text_new(call->scratch, showing->view.ascii);
    if (claim && (claim->query || claim->axiom != EXPR_NONE)) {
        text_put(&words, STYLE_PLAIN, "Denying ");
        show_conclusion(&words, &showing->view, claim);
        text_put(&words, STYLE_PLAIN, " leads to □");
    } else {
        text_put(&words, STYLE_PLAIN, "The derivation of □");
    }
    text_put(&words, STYLE_DIM, " (proof checked):");
    show_wrapped(call->text, &showing->view, &words);
    show_refutation(call->text, &showing->view, run);
    return call_flush(call);
}

static void show_step(Call *call, const View *view, const Argument *argument, uint32_t index) {
    const ArgumentStep *step = &argument->steps.at[index];
    show_argument_step(call->text, view, argument, index);
    text_end_line(call->text);
    show_reasoning(call->text, view, step, UINT32_MAX);
    text_put(call->text, STYLE_PLAIN, step->checked ? "\n" : "");
    if (call->json && step->checked) {
        json_string(call->json, "rule", step_rule_name(step->rule));
        json_reasoning(call->json, "reasoning", view, step);
    }
}

Status run_proof(Call *call) {
    Showing showing = {0};
    const ArgumentStep *step = NULL;
    call_take(call, "step");
    const char *arguments = call->rest;
    uint32_t number;
    TRY(call_view(call, &showing.view));
    if (call_take_number(call, &number)) {
        const Argument *argument;
        TRY(find_step(call, number, &argument));
        step = &argument->steps.at[number - 1];
        show_step(call, &showing.view, argument, number - 1);
        TRY(call_flush(call));
        showing.view.unsourced = "assumed";
    }
    call->rest = arguments;
    const Status status = explain_each_refutation(call, show_one, &showing);
    const bool beyond = status == STATUS_GAVE_UP && step && step->checked;
    TRY(beyond ? STATUS_OK : status);
    if (beyond)
        text_wrap(call->text, STYLE_DIM,
                  "There are no closures to show: " BEYOND_SUPERPOSITION ".\n",
                  call->output->width);
    else if (showing.count == 0)
        text_put(call->text, STYLE_PLAIN,
                 step ? "This step only puts its parts together.\n"
                      : "There is nothing to refute: it holds by its form.\n");
    if (!call->json)
        return STATUS_OK;
    if (showing.count == 0)
        json_begin_array(call->json, "refutations");
    json_end_array(call->json);
    json_bool(call->json, "proof_checked", true);
    return STATUS_OK;
}

Status run_enter(Call *call) {
    uint32_t part = 1;
    Question question;
    Explanations *state;
    IdSpan axioms;
    if (call_take(call, "--part"))
        TRY(call_number(call, "the number of a part", &part));
    TRY(explain_take_question(call, &question));
    if (question.query)
        return task_fail(call->task, STATUS_UNSUPPORTED,
                         "the stepper takes no query; proof shows the refutations of a row");
    TRY(explain_justify(call, &question, &state, &axioms));
    TRY(session_begin_detour(call->session, call->task, settings_engine(&call->session->settings),
                             axioms, question.axiom, part - 1));
    return call_introduce_detour(call);
}
