#include "repl/explain/state.h"

static void close_state(void *attached) {
    Explanations *state = attached;
    justifications_close(state->finder);
    arena_free(&state->argument_arena);
    arena_free(&state->model_arena);
    arena_free_owner(&state->arena);
}

Status explanations_of(Call *call, Explanations **state) {
    Attachment *attachment = &call->session->attachments[ATTACHMENT_EXPLAIN];
    *state = attachment->state;
    if (*state)
        return STATUS_OK;
    TRY(NEW_OWNER(call->task->heap, *state));
    (*state)->argument_arena = (*state)->model_arena = arena_new(call->task->heap);
    *attachment = (Attachment){*state, close_state};
    return STATUS_OK;
}

void explain_remember(Call *call, const Question *question, bool entailed) {
    Session *session = call->session;
    if (!question->query)
        session->question = (LastQuestion){true, question->axiom, entailed, session->kb->version,
                                           session->command_number};
}

static bool is_about(const Explanations *state, const Question *question) {
    const Question *own = state->finder ? justifications_question(state->finder) : NULL;
    return own && own->axiom == question->axiom && own->query == question->query;
}

Status explain_search(Call *call, const Question *question, Explanations **state) {
    TRY(explanations_of(call, state));
    Explanations *own = *state;
    const EngineKind engine = reasoner_engine(call->session->reasoner);
    if (!is_about(own, question) || own->engine != engine ||
        !stamp_is_current(own->justifications_stamp, call->session)) {
        Justifications *finder;
        TRY(justifications_open(call->session->reasoner, call->task, question, &finder));
        justifications_close(own->finder);
        own->finder = finder;
        own->engine = engine;
        own->justifications_shown = 0;
        own->argument_stamp = (Stamp){0};
    }
    own->justifications_stamp = stamp_now(call->session);
    bool found = justifications_count(own->finder) > 0;
    if (!found)
        TRY(justifications_advance(own->finder, call->task, &found));
    explain_remember(call, justifications_question(own->finder), found);
    return STATUS_OK;
}

Status explain_justify(Call *call, const Question *question, Explanations **state, IdSpan *axioms) {
    TRY(explain_search(call, question, state));
    if (justifications_count((*state)->finder) > 0) {
        *axioms = (*state)->argument_stamp.command_number ? ids_span(&(*state)->argument.axioms)
                                                          : justifications_at((*state)->finder, 0);
        return STATUS_OK;
    }
    View view;
    TRY(call_view(call, &view));
    Text finding = text_new(call->scratch, view.ascii);
    Buffer message = buffer_new(call->scratch);
    show_finding(&finding, &view, justifications_question((*state)->finder), false);
    text_plain(&finding, &message);
    TRY(message.status);
    TRY(justifications_are_complete((*state)->finder, call->task, &call->complete));
    return task_fail(call->task, STATUS_BAD_INPUT, "%s%s", buffer_string(&message),
                     call->complete ? "; whynot shows a model"
                                    : " from the axioms that could be used in full");
}

Status explain_argue(Call *call, Explanations *state, uint32_t justification) {
    assert(justification < justifications_count(state->finder));
    const Question *question = justifications_question(state->finder);
    const IdSpan axioms = justifications_at(state->finder, justification);
    View view;
    TRY(call_view(call, &view));
    arena_free(&state->argument_arena);
    state->argument_stamp = (Stamp){0};
    state->justifications_shown = justification + 1;
    const Status status = argument_build(&state->argument_arena, call->session->reasoner,
                                         call->task, question, axioms, &state->argument);
    if (status != STATUS_OK) {
        show_justification(call->text, &view, question, axioms);
        return status;
    }
    state->argument_stamp = stamp_now(call->session);
    show_argument(call->text, &view, &state->argument);
    return STATUS_OK;
}
