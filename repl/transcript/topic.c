#include "repl/transcript/topic.h"

#include "repl/dispatch.h"

// How far a derivation that nobody has stepped is taken for its export.
enum { UNATTENDED_STEPS = 200, UNATTENDED_TICKS = 2000000 };

static const char *topic_name_at(size_t index) {
    static const char *const names[TOPIC_KINDS] = {"derivation",   "proof",   "explanation",
                                                   "countermodel", "problem", "closures"};
    return index < TOPIC_KINDS ? names[index] : NULL;
}

// The last question, if it is a row of a query's answer.
static const Question *last_row(const Session *session) {
    const Explanations *state = last_explanations(session);
    const bool is_latest =
        state && state->finder && justifications_question(state->finder)->query &&
        state->justifications_stamp.kb_version == session->kb->version &&
        state->justifications_stamp.command_number > session->question.command_number;
    return is_latest ? justifications_question(state->finder) : NULL;
}

static bool shows_nothing_new(const Command *command) {
    static const char *const names[] = {"export", "verify", "save", "set", "help"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(command->name, names[i]) == 0)
            return true;
    return false;
}

const char *line_shown_last(const Session *session) {
    for (uint32_t i = session->commands.count; i-- > 0;) {
        const char *arguments;
        const Command *command = line_command(session->commands.at[i], &arguments);
        if (!command || !shows_nothing_new(command))
            return session->commands.at[i];
    }
    return NULL;
}

// `proof` leaves no mark on the session but its line. Yields the line's arguments, or NULL.
static const char *proof_just_shown(const Session *session) {
    const char *arguments, *line = line_shown_last(session);
    const Command *command = line ? line_command(line, &arguments) : NULL;
    return command && strcmp(command->name, "proof") == 0 ? arguments : NULL;
}

// Whether the axiom follows; for EXPR_NONE, whether a contradiction does.
static Status ask(Call *call, Expr axiom, Answer *answer) {
    Reasoner *reasoner = call->session->reasoner;
    TRY(axiom == EXPR_NONE ? reasoner_consistent(reasoner, call->task, answer)
                           : reasoner_entails(reasoner, call->task, (IdSpan){&axiom, 1}, answer));
    answer->holds ^= axiom == EXPR_NONE;
    return STATUS_OK;
}

static Status question_holds(Call *call, bool *holds) {
    Session *session = call->session;
    const LastQuestion *question = &session->question;
    Answer answer;
    *holds = question->entailed || last_row(session);
    if (question->kb_version == session->kb->version || last_row(session))
        return STATUS_OK;
    TRY(ask(call, question->axiom, &answer));
    *holds = answer.holds;
    return STATUS_OK;
}

static Status choose_kind(Call *call, Topic *topic) {
    const Session *session = call->session;
    bool holds;
    topic->kind = proof_just_shown(session) ? TOPIC_PROOF : TOPIC_DERIVATION;
    if (topic->kind == TOPIC_PROOF || topic->of_walk)
        return STATUS_OK;
    TRY(question_holds(call, &holds));
    topic->kind = holds ? TOPIC_EXPLANATION : TOPIC_COUNTERMODEL;
    return STATUS_OK;
}

Status topic_open(Call *call, Topic *topic) {
    const Session *session = call->session;
    const uint32_t asked = last_row(session)
                               ? last_explanations(session)->justifications_stamp.command_number
                               : session->question.command_number;
    size_t kind;
    *topic = (Topic){.all = call_take(call, "--all"),
                     .of_walk = session->last_stepping_command >= asked ||
                                !(session->question.asked || last_row(session)),
                     .question_before = session->question};
    topic->named = *call->rest != '\0';
    if (!topic->named)
        return choose_kind(call, topic);
    const char *word = arena_string(call->scratch, call->rest, strcspn(call->rest, " \t"));
    TRY(allocated(word != NULL));
    if (!nearest_name(word, topic_name_at))
        return call_fail(
            call, "expected derivation, proof, explanation, countermodel, problem or closures; or, "
                  "for a format that people read, a command such as rules or check");
    TRY(call_choice(call, "part", topic_name_at, &kind));
    topic->kind = (TopicKind)kind;
    topic->all |= call_take(call, "--all");
    topic->has_arguments = *call->rest != '\0';
    return STATUS_OK;
}

void topic_close(Call *call, Topic *topic) {
    if (!topic->has_arguments)
        call->session->question = topic->question_before;
    walk_close(topic->own_walk);
}

// The session's walk stays at its start.
static Status walk_unattended(Call *call, const Walk *start, Walk **walk) {
    const Theory theory = theory_of(call->session->store, &start->statements);
    TRY(walk_open(start->kb, start->engine, &start->options, &theory, walk));
    Walk *own = *walk;
    own->complete = start->complete;
    own->question = start->question;
    own->denial = start->denial;
    own->denial_count = start->denial_count;
    TRY(ids_append(&own->arena, &own->axioms, start->axioms.at, start->axioms.count));
    TRY(walk_restore(own, call->task));
    const uint64_t end = call->task->work + UNATTENDED_TICKS;
    const uint64_t outer_limit = task_narrow(call->task, UNATTENDED_TICKS);
    const Status status = walk_seek(own, call->task, UNATTENDED_STEPS);
    task_widen(call->task, outer_limit);
    TRY(status == STATUS_OUT_OF_WORK && call->task->work >= end ? STATUS_OK : status);
    if (walk_state(own).verdict == VERDICT_OPEN)
        task_warn(call->task, "the derivation is written up to step %u; run takes it further",
                  walk_state(own).steps);
    return STATUS_OK;
}

Status topic_walk(Call *call, Topic *topic, const Walk **walk) {
    Walk *current;
    TRY(call_end(call));
    TRY(session_prepare_walk(call->session, call->task, &current));
    if (current->position > 0 || current->moves.count > 0)
        TRY(walk_restore(current, call->task));
    else if (!topic->own_walk)
        TRY(walk_unattended(call, current, &topic->own_walk));
    *walk = topic->own_walk ? topic->own_walk : current;
    return STATUS_OK;
}

Status walk_problem(Call *call, const Walk *walk, Problem *problem) {
    Ids axioms = walk->axioms;
    if (!call->session->detour) {
        axioms = (Ids){0};
        TRY(kb_logical_axioms(call->scratch, walk->kb, &axioms));
    }
    *problem = (Problem){ids_span(&axioms), {walk->question, NULL}};
    return STATUS_OK;
}

Status walk_claim(Call *call, const Walk *walk, Question *claim) {
    const Translation *translation;
    Goal goal;
    TRY(reasoner_translation(call->session->reasoner, call->task, &translation));
    TRY(goal_of(call->scratch, translation, call->task, walk->question, &goal));
    *claim = (Question){walk->denial < goal.denials.count ? goal.denials.at[walk->denial].claim
                                                          : walk->question,
                        NULL};
    return STATUS_OK;
}

Status topic_problem(Call *call, const Topic *topic, Problem *problem) {
    const Session *session = call->session;
    Ids axioms = {0};
    if (topic->of_walk && session->detour && *call->rest == '\0')
        return walk_problem(call, session->detour, problem);
    TRY(kb_logical_axioms(call->scratch, session->kb, &axioms));
    *problem = (Problem){.axioms = ids_span(&axioms)};
    if (*call->rest)
        TRY(call_question(call, &problem->question.axiom));
    else if (!topic->of_walk)
        problem->question =
            last_row(session) ? *last_row(session) : (Question){session->question.axiom, NULL};
    BitSet seen = {0};
    Exprs entities = {0};
    TRY(expr_entities(call->scratch, session->store, problem->question.axiom, &seen, &entities));
    VEC_EACH (const Expr, entity, &entities)
        if (expr_naming(session->store, *entity) == NAMING_ANONYMOUS)
            return task_fail(call->task, STATUS_UNSUPPORTED,
                             "an anonymous individual makes this a query; ask it with query, and "
                             "export after why row 1");
    return STATUS_OK;
}

// Makes the explaining commands take the topic's question as the last one, until topic_close.
static void pose(Call *call, const Topic *topic) {
    Session *session = call->session;
    const Expr of_walk = session->detour ? session->detour->question : EXPR_NONE;
    if (*call->rest == '\0' && (topic->of_walk || !last_row(session)))
        session->question =
            (LastQuestion){.asked = true,
                           .axiom = topic->of_walk ? of_walk : session->question.axiom,
                           .command_number = session->command_number};
}

// Runs a command on the call's rest for what it leaves in the session.
static Status run_quietly(Call *call, const Topic *topic, const char *name) {
    pose(call, topic);
    return call_quietly(call, command_find(name, strlen(name))->run);
}

// Whether what was made at the stamp is the latest of its kind, unless a later question calls for
// a new one.
static bool is_at_hand(const Call *call, Stamp stamp, bool question_calls_for_it) {
    const Session *session = call->session;
    return *call->rest == '\0' && stamp.command_number > 0 &&
           stamp.kb_version == session->kb->version &&
           (stamp.command_number >= session->question.command_number || !question_calls_for_it);
}

static Status refuse(Call *call, bool holds, const char *consequence) {
    View view;
    Buffer finding = buffer_new(call->scratch);
    TRY(call_view(call, &view));
    Text text = text_new(call->scratch, view.ascii);
    show_finding(&text, &view, &(Question){call->session->question.axiom, NULL}, holds);
    text_plain(&text, &finding);
    TRY(finding.status);
    return task_fail(call->task, STATUS_BAD_INPUT, "%s%s, so %s", buffer_string(&finding),
                     call->complete ? "" : " (incomplete)", consequence);
}

Status topic_fetch_argument(Call *call, Topic *topic) {
    const Session *session = call->session;
    const Explanations *state = last_explanations(session);
    const bool same_question =
        state && state->finder &&
        justifications_question(state->finder)->axiom == session->question.axiom;
    if (!state || topic->of_walk ||
        !is_at_hand(call, state->argument_stamp, session->question.entailed && !same_question))
        TRY(run_quietly(call, topic, "why"));
    state = last_explanations(session);
    topic->argument = &state->argument;
    if (state->argument_stamp.command_number == 0)
        return refuse(call, false, "there is no explanation; export the countermodel");
    return STATUS_OK;
}

Status topic_fetch_model(Call *call, Topic *topic) {
    const Explanations *state = last_explanations(call->session);
    if (!state || topic->of_walk ||
        !is_at_hand(call, state->model_stamp, !call->session->question.entailed))
        TRY(run_quietly(call, topic, "whynot"));
    state = last_explanations(call->session);
    topic->model = &state->model;
    if (state->model_stamp.command_number == 0)
        return refuse(call, true, "there is no countermodel; export the explanation");
    Answer answer = {.complete = true};
    if (topic->model->standing != MODEL_CHECKED)
        TRY(ask(call, topic->model->claim, &answer));
    call->complete = answer.complete && !answer.holds;
    return STATUS_OK;
}

Status topic_each_refutation(Call *call, const Topic *topic, RefutationVisitor *visit,
                             void *context) {
    Session *session = call->session;
    const char *shown =
        *call->rest || topic->kind != TOPIC_PROOF ? NULL : proof_just_shown(session);
    if (shown && *shown && shown[strspn(shown, "0123456789")] == '\0')
        call->line = call->rest = shown;
    if (*call->rest == '\0' && topic->of_walk) {
        Walk *walk;
        Question claim;
        TRY(session_walk(session, call->task, &walk));
        TRY(walk_claim(call, walk, &claim));
        if (walk->checked && walk->calculus == &superposition_calculus)
            return visit(call, context, walk->run, &claim);
    }
    pose(call, topic);
    return explain_each_refutation(call, visit, context);
}
