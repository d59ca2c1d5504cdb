#include "repl/explain/state.h"

#include "core/repair/repair.h"
#include "repl/query/query.h"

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

static Status take_row(Call *call, Question *question) {
    Query *boolean;
    TRY(NEW(call->scratch, boolean, 1));
    question->query = boolean;
    TRY(call_query_row(call, boolean));
    return call_end(call);
}

static Status take_only_row(Call *call, const LastQuery *query, Question *question) {
    if (query->result.rows.count != 1)
        return task_fail(call->task, STATUS_BAD_INPUT, "the last question was a query, with %s",
                         query->result.rows.count ? "several answers; add row N"
                                                  : "no answer to explain");
    Call first = *call;
    first.line = first.rest = "1";
    return take_row(&first, question);
}

static Status last_question(Call *call, Question *question) {
    const LastQuestion *last = &call->session->question;
    const Explanations *state = last_explanations(call->session);
    const LastQuery *query = last_query(call->session);
    if (query && query->command_number > last->command_number &&
        (!state || query->command_number > state->justifications_stamp.command_number))
        return take_only_row(call, query, question);
    if (state && state->finder &&
        state->justifications_stamp.command_number > last->command_number) {
        *question = *justifications_question(state->finder);
        return STATUS_OK;
    }
    question->axiom = last->axiom;
    return last->asked ? STATUS_OK
                       : call_fail(call, "nothing was asked yet; expected an axiom, a class, or "
                                         "the word inconsistent");
}

// A property alone asks whether it is empty. Anything else gives EXPR_NONE.
static Status take_property(Call *call, Expr *axiom) {
    Store *store = call->session->store;
    Phrase phrase;
    Exprs named = {0};
    *axiom = EXPR_NONE;
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    const Status status = parse_entities(&phrase, &named);
    if (status != STATUS_OK || named.count != 1)
        return status == STATUS_BAD_INPUT ? STATUS_OK : status;
    const Op op = expr_op(store, named.at[0]);
    if (op != OP_ROLE && op != OP_DATA_PROPERTY)
        return STATUS_OK;
    return role_emptiness(store, named.at[0], axiom);
}

static Status take_question(Call *call, Question *question) {
    const char *start = call->rest;
    *question = (Question){0};
    if (*start == '\0')
        return last_question(call, question);
    if (call_take(call, "row") && strspn(call->rest, "0123456789") == strlen(call->rest))
        return take_row(call, question);
    call->rest = start;
    const Status as_axiom = call_question(call, &question->axiom);
    const Error error = call->task->error;
    Concept concept;
    if (as_axiom == STATUS_OK && expr_sort(call->session->store, question->axiom) != SORT_NOTE)
        return STATUS_OK;
    call->rest = start;
    if (as_axiom != STATUS_BAD_INPUT)
        return as_axiom == STATUS_OK ? call_fail(call, "expected a logical axiom") : as_axiom;
    const Status as_concept = call_concept(call, &concept);
    if (as_concept == STATUS_OK)
        return MAKE(call->session->store, OP_SUBCLASS, &question->axiom, concept, EXPR_BOTTOM);
    const Error concept_error = call->task->error;
    call->rest = start;
    TRY(take_property(call, &question->axiom));
    call->task->error = strchr(start, ' ') || strchr(start, '(') ? error : concept_error;
    return question->axiom == EXPR_NONE ? as_concept : STATUS_OK;
}

Status explain_take_question(Call *call, Question *question) {
    TRY(take_question(call, question));
    return call_refuse_anonymous(call, question->axiom);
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

Status explain_inquire(Call *call, const Question *question, Explanations **state) {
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
    TRY(explain_inquire(call, question, state));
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
